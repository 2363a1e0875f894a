#include "run.hpp"

#include <algorithm>
#include <stdexcept>

#include "joints.hpp"

namespace property {
namespace {

void require(int status) {
    if (status != AXIBIE_OK) throw std::runtime_error(std::to_string(status) + ", " + axibie_last_message());
}

void note(int status, Warnings &warnings) {
    if (status < 0) require(status);
    if (status > 0) warnings.push_back({status, axibie_last_message()});
}

// Laplace's double layer. With the diagonal -1/2 it solves the interior Dirichlet problem.
int double_layer(std::int64_t count, const double * /*x*/, const double *difference, const double * /*normal_x*/,
                 const double *normal_y, double *values, void * /*user*/) {
    for (std::int64_t i = 0; i < count; ++i) {
        const Vector d = vector_at(difference + 3 * i);
        values[i] = dot(d, vector_at(normal_y + 3 * i)) / (4 * pi * dot(d, d) * norm(d));
    }
    return 0;
}

}  // namespace

Run::Run(const Case &problem, Variant variant) : case_(problem), variant_(std::move(variant)) {
    define();
    const auto data = [](std::int64_t count, const double *xyz, const double *normals, double *values, void *self) {
        const Run &run = *static_cast<const Run *>(self);
        run.write_data(run.case_, count, xyz, normals, values);
        return 0;
    };
    note(axibie_adapt(solver_.get(), data, this), warnings_);
    solve(data_of(case_), 1);
}

void Run::define() {
    axibie_solver *solver = nullptr;
    require(axibie_create(&solver, case_.problem.c_str()));
    solver_.reset(solver);
    const Motion &motion = variant_.motion;
    for (const Body &body : case_.bodies) {
        axibie_curve *curve = nullptr;
        require(axibie_curve_create(&curve));
        const std::unique_ptr<axibie_curve, decltype(&axibie_curve_destroy)> owner(curve, axibie_curve_destroy);
        require(body.shape.draw_on(curve, motion.scale * body.place.scale, variant_.reversed));
        const Vector o = motion.apply(body.place.origin), a = motion.turn(body.place.turn({0, 0, 1}));
        require(axibie_add_body(solver, curve, std::array{o.x, o.y, o.z}.data(), std::array{a.x, a.y, a.z}.data()));
    }

    require(axibie_set_real(solver, "tolerance", case_.tolerance));
    require(axibie_set_string(solver, "method", variant_.method.c_str()));
    require(axibie_set_string(solver, "formulation", variant_.formulation.c_str()));
    for (const auto &[key, count] : variant_.counts) require(axibie_set_int(solver, key.c_str(), count));
    const auto set_wavenumber = [&](const std::string &key, Complex k) {
        require(axibie_set_real(solver, key.c_str(), k.real() / motion.scale));
        require(axibie_set_real(solver, (key + "_imag").c_str(), k.imag() / motion.scale));
    };
    if (case_.is_complex) set_wavenumber("wavenumber", case_.field(case_.is_interior).wavenumber);
    if (case_.condition == Condition::transmission) {
        require(axibie_set_real(solver, "contrast", case_.contrast));
        if (case_.is_complex) set_wavenumber("inner_wavenumber", case_.interior.wavenumber);
    }
    if (case_.condition == Condition::custom) {
        require(axibie_set_real(solver, "diagonal", -0.5));
        require(axibie_set_kernel(solver, double_layer, nullptr));
    }
}

std::int64_t Run::query(const char *key) const {
    std::int64_t value = 0;
    require(axibie_get_int(solver_.get(), key, &value));
    return value;
}

void Run::write_data(const Case &fields, std::int64_t count, const double *xyz, const double *normals,
                     double *data) const {
    const auto put = [&](std::int64_t i, Complex value) {
        data[case_.is_complex ? 2 * i : i] = value.real();
        if (case_.is_complex) data[2 * i + 1] = value.imag();
    };
    const Motion &motion = variant_.motion;
    const Field &own = fields.field(case_.is_interior), &inner = fields.interior;
    for (std::int64_t i = 0; i < count; ++i) {
        const Vector x = motion.undo(vector_at(xyz + 3 * i));
        const Vector n = 1 / motion.scale * motion.turn(vector_at(normals + 3 * i));
        if (case_.condition == Condition::transmission) {
            put(i, own.value(x) - inner.value(x));
            put(count + i, own.derivative(x, n) - case_.contrast * inner.derivative(x, n));
        } else {
            put(i, case_.condition == Condition::neumann ? own.derivative(x, n) : own.value(x));
        }
    }
}

std::vector<double> Run::data_of(const Case &fields) const {
    const std::int64_t count = query("points");
    std::vector<double> xyz(3 * count), normals(3 * count), data(query("length"));
    require(axibie_get_points(solver_.get(), count, xyz.data(), normals.data(), nullptr));
    write_data(fields, count, xyz.data(), normals.data(), data.data());
    return data;
}

void Run::solve(std::vector<double> data, int functions) {
    note(axibie_solve(solver_.get(), query("length"), functions, data.data(), data.data()), warnings_);
    densities_ = std::move(data);
    functions_ = functions;
}

Result Run::fetch(std::size_t count, const std::function<int(double *)> &call) const {
    const std::size_t width = case_.is_complex ? 2 : 1;
    std::vector<double> out(width * count);
    Result result;
    note(call(out.data()), result.warnings);
    for (std::size_t i = 0; i < count; ++i) result.values.emplace_back(out[width * i], width == 2 ? out[2 * i + 1] : 0);
    return result;
}

Result Run::with_solve(Result result) const {
    result.warnings.insert(result.warnings.end(), warnings_.begin(), warnings_.end());
    return result;
}

Result Run::fetch_at(const std::vector<Vector> &places, bool gradients) const {
    const Motion &motion = variant_.motion;
    std::vector<double> xyz;
    for (const Vector place : places) {
        const Vector x = motion.apply(place);
        xyz.insert(xyz.end(), {x.x, x.y, x.z});
    }
    const std::size_t count = places.size() * functions_ * (gradients ? 3 : 1);
    Result result = fetch(count, [&](double *out) {
        return axibie_eval(solver_.get(), query("length"), functions_, densities_.data(), std::ssize(places),
                           xyz.data(), gradients ? nullptr : out, gradients ? out : nullptr);
    });
    for (std::size_t i = 0; gradients && i < count; i += 3) {
        Complex *g = &result.values[i];
        const Vector re = motion.scale * motion.turn({g[0].real(), g[1].real(), g[2].real()});
        const Vector im = motion.scale * motion.turn({g[0].imag(), g[1].imag(), g[2].imag()});
        g[0] = {re.x, im.x}, g[1] = {re.y, im.y}, g[2] = {re.z, im.z};
    }
    return result;
}

Result Run::evaluate(const std::vector<Target> &targets, bool gradients) const {
    std::vector<Vector> places(targets.size());
    std::transform(targets.begin(), targets.end(), places.begin(), [](const Target &t) { return t.place; });
    Result result = fetch_at(places, gradients);
    result.own.resize(places.size());
    for (std::size_t i = 0; i < places.size() && !result.warnings.empty(); ++i)
        result.own[i] = fetch_at({places[i]}, gradients).warnings;
    // A warning that no target draws by itself stands against them all.
    if (std::all_of(result.own.begin(), result.own.end(), [](const Warnings &own) { return own.empty(); }))
        result.own.assign(places.size(), result.warnings);
    result.warnings = warnings_;
    result.places = std::move(places);
    result.are_gradients = gradients;
    return result;
}

std::vector<Warnings> Run::share_out(const Warning &warning, const std::vector<Vector> &rings, bool derivatives) const {
    const auto draws_it = [&](std::size_t ring) {
        return has_status(fetch_at({rings[ring]}, derivatives).warnings, warning.status);
    };
    std::vector<Warnings> own(rings.size());
    if (warning.status != AXIBIE_WARNING_NEAR_CORNER) {
        for (std::size_t ring = 0; ring < rings.size(); ++ring) {
            if (draws_it(ring)) own[ring] = {warning};
        }
        return own;
    }
    // Graded grids have too many rings to ask each, so the radius about each joint is found by bisection.
    const std::vector<NearestJoint> nearest = nearest_joints(case_, rings);
    std::map<int, std::vector<std::size_t>> by_joint;
    for (std::size_t ring = 0; ring < rings.size(); ++ring) by_joint[nearest[ring].number].push_back(ring);
    for (auto &[joint, around] : by_joint) {
        std::sort(around.begin(), around.end(),
                  [&](std::size_t a, std::size_t b) { return nearest[a].distance < nearest[b].distance; });
        std::for_each(around.begin(), std::partition_point(around.begin(), around.end(), draws_it),
                      [&](std::size_t ring) { own[ring] = {warning}; });
    }
    return own;
}

Result Run::on_surface(const std::vector<Vector> &points, bool derivatives) const {
    Result result = fetch(points.size(), [&](double *out) {
        return axibie_eval_surface(solver_.get(), query("length"), 1, densities_.data(), derivatives ? nullptr : out,
                                   derivatives ? out : nullptr);
    });
    std::vector<Vector> rings;
    std::vector<std::size_t> ring_of;
    for (std::int64_t body = 0; body < std::ssize(case_.bodies); ++body) {
        std::int64_t nodes = 0, angles = 0;
        require(axibie_get_body_int(solver_.get(), body, "nodes", &nodes));
        require(axibie_get_body_int(solver_.get(), body, "n_theta", &angles));
        for (std::int64_t node = 0; node < nodes; ++node) {
            rings.push_back(points[ring_of.size()]);
            ring_of.insert(ring_of.end(), angles, rings.size() - 1);
        }
    }
    result.own.resize(points.size());
    if (!result.warnings.empty()) {
        const std::vector<Warnings> of_rings = share_out(result.warnings[0], rings, derivatives);
        for (std::size_t i = 0; i < points.size(); ++i) result.own[i] = of_rings[ring_of[i]];
    }
    result.warnings = warnings_;
    result.places = points;
    result.are_gradients = derivatives;
    return result;
}

Surface Run::surface() const {
    axibie_solver *solver = solver_.get();
    const std::int64_t count = query("points");
    std::vector<double> xyz(3 * count), normals(3 * count);
    Surface surface;
    surface.weights.resize(count), surface.bodies.resize(count);
    require(axibie_get_points(solver, count, xyz.data(), normals.data(), surface.weights.data()));
    require(axibie_get_labels(solver, count, surface.bodies.data(), nullptr));
    for (std::int64_t i = 0; i < count; ++i) {
        surface.points.push_back(variant_.motion.undo(vector_at(&xyz[3 * i])));
        surface.normals.push_back(variant_.motion.turn(vector_at(&normals[3 * i])));
    }
    surface.values = on_surface(surface.points, false);
    surface.normal_derivatives = on_surface(surface.points, true);
    return surface;
}

Result Run::fluxes() const {
    return with_solve(fetch(case_.bodies.size(), [&](double *out) {
        return axibie_eval_flux(solver_.get(), query("length"), 1, densities_.data(), out);
    }));
}

Result Run::far_field(const std::vector<Vector> &directions) const {
    std::vector<double> xyz;
    for (const Vector direction : directions) {
        const Vector d = variant_.motion.turn(direction);
        xyz.insert(xyz.end(), {d.x, d.y, d.z});
    }
    return with_solve(fetch(directions.size(), [&](double *out) {
        return axibie_eval_far_field(solver_.get(), query("length"), 1, densities_.data(), std::ssize(directions),
                                     xyz.data(), out);
    }));
}

}  // namespace property
