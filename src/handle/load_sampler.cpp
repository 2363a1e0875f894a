#include "handle/load_sampler.hpp"
#include <numeric>
#include <set>
#include "physics/incident.hpp"
#include "spectra/vectors.hpp"

namespace axibie {
namespace {

// NaN shows what the function leaves unwritten. `point_of` gives the point of an index among the values.
template <class PointOf>
std::vector<double> call(const Loads::Function &function, Index load, Index points, const double *xyz,
                         const double *normals, Index per_point, PointOf point_of) {
    std::vector<double> values(points * per_point, std::nan(""));
    function(points, xyz, normals, values.data());
    const auto bad = std::find_if(values.begin(), values.end(), [](double value) { return !std::isfinite(value); });
    if (bad == values.end()) return values;
    const Index index = bad - values.begin();
    fail(AXIBIE_ERROR_ARGUMENT, "data has ", std::isnan(*bad) ? "NaN" : "an infinite value", " at index ", index,
         " of load ", load, " (both from 0), which is at ", Vector::from(xyz + 3 * point_of(index)),
         "; every value must be finite");
}

Complex along(Vector direction, const Complex *vector) {
    return direction.x * vector[0] + direction.y * vector[1] + direction.z * vector[2];
}

}  // namespace

std::vector<double> LoadSampler::operator()(Index first_load, Index loads, const Workers &workers) {
    std::vector<double> data(loads * length());
    const std::map<Index, Loads::Load> &all = loads_.loads().all();
    for (auto entry = all.lower_bound(first_load); entry != all.end() && entry->first < first_load + loads; ++entry) {
        const auto &[number, load] = *entry;
        double *own = &data[(number - first_load) * length()];
        if (!load.functions.empty() || !load.sources.empty() || dimension_ > 1) find_points();
        for (const auto &[surface, function] : load.functions) {
            formulation_.is_direct() ? add_function_on_faces(number, surface, function, own)
                                     : add_function_on_grid(number, surface, function, own);
        }
        const std::vector<Source> &sources = loads_.drives()[number].sources;
        std::set<Index> media;
        for (const Source &source : sources) media.insert(source.medium);
        for (Index body = 0; body < count_of(grid_.bodies()); ++body) {
            if (const std::vector<Complex> *value = load.value_on(formulation_.parts[body].surface))
                dimension_ > 1 ? add_vector_value(body, *value, own) : add_value(body, *value, own);
            for (const Index medium : media) subtract_sources(sources, body, medium, own, workers);
        }
        if (dimension_ > 1 && !is_local_) turn_to_rings(own);
    }
    return data;
}

void LoadSampler::add(double *data, Index component, Index point, Complex value) const {
    double *to = data + (component * grid_.points() + point) * parts_;
    to[0] += value.real();
    if (parts_ == 2) to[1] += value.imag();
}

void LoadSampler::find_points() {
    if (!xyz_.empty()) return;
    normals_.resize(3 * grid_.points());
    xyz_.resize(3 * grid_.points());
    grid_.write_points(xyz_.data(), normals_.data(), nullptr);
    for (const SurfaceGrid::GroupGrid &group : grid_.groups()) {
        if (dimension_ > 1 && !circles_.contains(group.angles)) circles_[group.angles] = ring_angles(group.angles);
    }
}

void LoadSampler::add_value(Index body, const std::vector<Complex> &value, double *data) const {
    const std::optional<DirectTerms> &direct = formulation_.bodies[body].direct;
    const Index first = grid_.bodies()[body].first_point;
    for (Index k = 0; k < count_of(direct ? direct->data_weights : value); ++k) {
        const Complex own = direct ? parity_of(body) * direct->data_weights[k] * value[0] : value[k];
        for (Index point = first; point < first + grid_.points_of(body); ++point)
            add(data, direct ? formulation_.unknowns + k : k, point, own);
    }
}

// A free body's value is no datum, but the charge of its balances.
void LoadSampler::add_vector_value(Index body, const std::vector<Complex> &value, double *data) const {
    const BodyPart &part = formulation_.parts[body];
    if (part.condition == Condition::floating) return;
    const Index first = grid_.bodies()[body].first_point,
                faces = count_of(formulation_.bodies[body].direct->data_weights);
    std::array<Complex, 3> own{value[0], value[1], value[2]};
    for (Index point = first; point < first + grid_.points_of(body); ++point) {
        if (!is_local_) {
            const Vector moved =
                RigidMotion{vector_in(value, 0), vector_in(value, 3), part.origin}.at(Vector::from(&xyz_[3 * point]));
            own = {moved.x, moved.y, moved.z};
        }
        for (Index face = 0; face < faces; ++face) add_datum(body, face, point, own.data(), data);
    }
}

LocalTrace LoadSampler::trace_at(Index body, Index point, Index column, bool is_derivative) const {
    const SurfaceGrid::GroupGrid &group = grid_.group_of(body);
    const SurfaceGrid::BodyPlace &place = grid_.bodies()[body];
    const Index own = point - place.first_point;
    const LocalTrace trace =
        formulation_.physics->local_trace(formulation_.components[column], is_derivative,
                                          group.grid->nodes()[place.first_node + own / group.angles].normal);
    return {trace.field, group.frame.from_ring(trace.direction, circles_.at(group.angles)[own % group.angles])};
}

// In the surface's frame, a datum is the two tangential derivative traces. The solve derives a third.
void LoadSampler::add_datum(Index body, Index face, Index point, const Complex *value, double *data) const {
    const Complex weight = parity_of(body) * formulation_.bodies[body].direct->data_weights[face];
    const Index count = is_local_ ? 2 : dimension_, first = formulation_.unknowns + face * dimension_;
    for (Index c = 0; c < count; ++c)
        add(data, first + c, point,
            weight * (is_local_ ? along(trace_at(body, point, first + c, true).direction, value) : value[c]));
}

void LoadSampler::turn_to_rings(double *data) const {
    for (Index body = 0; body < count_of(grid_.bodies()); ++body) {
        const SurfaceGrid::GroupGrid &group = grid_.group_of(body);
        const std::vector<Complex> &circle = circles_.at(group.angles);
        for (Index k = 0; k < components_ / 3 * parts_; ++k) {
            double *to =
                data + (k / parts_ * 3 * grid_.points() + grid_.bodies()[body].first_point) * parts_ + k % parts_;
            for (Index node = 0; node < grid_.bodies()[body].nodes; ++node) {
                for (const Complex angle : circle) {
                    turn_components(to, 3, grid_.points() * parts_,
                                    [&](Vector v) { return group.frame.to_ring(v, angle); });
                    to += parts_;
                }
            }
        }
    }
}

void LoadSampler::add_function_on_grid(Index load, Index body, const Loads::Function &function, double *data) const {
    const bool is_whole = body == Loads::every_surface;
    const Index first = is_whole ? 0 : grid_.bodies()[body].first_point,
                points = is_whole ? grid_.points() : grid_.points_of(body);
    const std::vector<double> values =
        call(function, load, points, &xyz_[3 * first], &normals_[3 * first], components_ * parts_,
             [&](Index index) { return is_whole ? index / parts_ % points : index / parts_ / components_; });
    if (is_whole) {
        for (Index k = 0; k < length(); ++k) data[k] += values[k];
        return;
    }
    const double *from = values.data();
    for (Index point = first; point < first + points; ++point) {
        for (Index component = 0; component < components_; ++component, from += parts_)
            add(data, component, point, {from[0], parts_ == 2 ? from[1] : 0});
    }
}

// One call takes every face of the surface. An image asks for the data of the place that it mirrors.
void LoadSampler::add_function_on_faces(Index load, Index surface, const Loads::Function &function,
                                        double *data) const {
    const auto for_each_point = [&](const auto &use) {
        for (Index body = 0; body < count_of(grid_.bodies()); ++body) {
            const Index first = grid_.bodies()[body].first_point,
                        faces = count_of(formulation_.bodies[body].direct->data_weights);
            for (Index k = 0; k < faces * grid_.points_of(body) && formulation_.parts[body].surface == surface; ++k)
                use(body, k / grid_.points_of(body), first + k % grid_.points_of(body));
        }
    };
    std::vector<double> xyz, normals;
    for_each_point([&](Index body, Index face, Index point) {
        const BodyPart &part = formulation_.parts[body];
        Vector place = Vector::from(&xyz_[3 * point]),
               normal = part.faces[face].side * Vector::from(&normals_[3 * point]);
        if (part.is_image)
            std::tie(place, normal) = std::pair(formulation_.mirror->of_point(place), Mirror::of_direction(normal));
        xyz.insert(xyz.end(), {place.x, place.y, place.z});
        normals.insert(normals.end(), {normal.x, normal.y, normal.z});
    });
    const std::vector<double> values =
        call(function, load, count_of(xyz) / 3, xyz.data(), normals.data(), dimension_ * parts_,
             [&](Index index) { return index / parts_ / dimension_; });
    const double *from = values.data();
    for_each_point([&](Index body, Index face, Index point) {
        std::array<Complex, 3> value{};
        for (Index c = 0; c < dimension_; ++c, from += parts_) value[c] = {from[0], parts_ == 2 ? from[1] : 0};
        add_datum(body, face, point, value.data(), data);
    });
}

void LoadSampler::subtract_local_traces(const Incident &incident, std::span<const Source> sources, Index body,
                                        Index medium, Index point, double *data) const {
    std::array<Incident::Values, 2> fields{};
    for (const Index field : {value_field, derivative_field}) {
        fields[field] = incident.at(sources, medium, field, Vector::from(&xyz_[3 * point]));
        for (Index c = 0; c < dimension_ && incident.physics.fields()[field].has_coefficient; ++c)
            fields[field][c] /= incident.coefficients[medium];
    }
    const BodyLayers &layers = formulation_.bodies[body].layers;
    if (layers.turning != 0.0 && layers.traces[medium] != Trace{}) {
        const LocalTrace form = trace_at(body, point, formulation_.columns() - 1, true);
        add(data, formulation_.columns() - 1, point, -along(form.direction, fields[form.field].data()));
    }
    for (Index k = 0; k < 2 * formulation_.unknowns; ++k) {
        const Index row = k / 2;
        const bool is_derivative = k % 2 == 1;
        const Trace &trace = layers.traces[row * count_of(formulation_.wavenumbers) + medium];
        const Complex factor = is_derivative ? trace.derivative : trace.value;
        if (factor == 0.0) continue;
        const LocalTrace form = trace_at(body, point, row, is_derivative);
        add(data, is_derivative && formulation_.is_hypersingular ? formulation_.columns() + row : row, point,
            -factor * along(form.direction, fields[form.field].data()));
    }
}

// The layers make up what the sources leave of each row.
void LoadSampler::subtract_sources(std::span<const Source> sources, Index body, Index medium, double *data,
                                   const Workers &workers) const {
    constexpr Index per_task = 1024;
    constexpr double work_per_source = 50;  // nanoseconds
    const BodyFormulation &own = formulation_.bodies[body];
    const Incident incident{*formulation_.physics, formulation_.wavenumbers, formulation_.coefficients,
                            formulation_.mirror};
    const Index first = grid_.bodies()[body].first_point, points = grid_.points_of(body);
    const auto for_each_point = [&](const auto &use) {
        workers.for_work(work_per_source * real(points * count_of(sources)))
            .for_each(chunks(points, per_task), {}, [&](Index task, Index) {
                for (Index point = task * per_task; point < std::min(points, (task + 1) * per_task); ++point)
                    use(first + point);
            });
    };
    if (is_local_)
        return for_each_point(
            [&](Index point) { subtract_local_traces(incident, sources, body, medium, point, data); });
    for (Index row = 0; row < (own.direct ? formulation_.unknowns : components_); row += dimension_) {
        const Trace &trace = own.layers.traces[row * count_of(formulation_.wavenumbers) + medium];
        if (trace == Trace{}) continue;
        const double factor = own.direct ? -1 : -1 / own.data_scales[row];
        for_each_point([&](Index point) {
            const Vector place = Vector::from(&xyz_[3 * point]);
            if (trace.value != 0.0) {
                const Incident::Values values = incident.at(sources, medium, value_field, place);
                for (Index c = 0; c < dimension_; ++c) add(data, row + c, point, factor * trace.value * values[c]);
            }
            if (trace.derivative == 0.0) return;
            const Incident::Values gradient = incident.at(sources, medium, derivative_field, place);
            const Complex slope =
                std::inner_product(gradient.begin(), gradient.begin() + 3, &normals_[3 * point], Complex());
            add(data, own.direct ? formulation_.columns() + row : row, point, factor * trace.derivative * slope);
        });
    }
}

}  // namespace axibie
