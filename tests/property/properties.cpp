#include "properties.hpp"

#include <algorithm>

#include "errors.hpp"

namespace property {
namespace {

Values exact(const Case &c, const std::vector<Target> &targets, bool gradients) {
    return sample(targets, gradients, [&](const Target &target) { return c.field(target.is_interior); }).values;
}

// In a bounded region, Laplace's Neumann problem fixes u only up to a constant.
void match_constants(const std::vector<Target> &targets, const Values &wanted, Values &got) {
    std::map<int, Complex> sums;
    std::map<int, double> counts;
    for (std::size_t i = 0; i < targets.size(); ++i)
        sums[targets[i].region] += got[i] - wanted[i], ++counts[targets[i].region];
    for (std::size_t i = 0; i < targets.size(); ++i) {
        if (const int region = targets[i].region; region > 0) got[i] -= sums[region] / counts[region];
    }
}

class Judge {
  public:
    explicit Judge(const Case &c) : case_(c) {}

    void against_exact(const Run &run, const std::string &prefix, bool gradients) {
        if (!case_.is_exact || (gradients && (!case_.exterior.discs.empty() || case_.condition == Condition::custom)))
            return;
        const Values far = exact(case_, case_.far, gradients), close = exact(case_, case_.close, gradients);
        const double size = std::max(largest(far), largest(close));
        const std::string name = prefix + (gradients ? "gradients" : "values");
        add(&run, name + " far", case_.far, run.evaluate(case_.far, gradients), {far}, size);
        add(&run, name + " close", case_.close, run.evaluate(case_.close, gradients), {close}, size);
    }

    // A flux is measured against the integral of |du/dn|.
    void on_the_surface(const Run &run) {
        const Surface got = run.surface();
        const Field &field = case_.field(case_.is_interior);
        Values values, derivatives, fluxes(case_.bodies.size());
        double gross = 0;
        for (std::size_t i = 0; i < got.points.size(); ++i) {
            values.push_back(field.value(got.points[i]));
            derivatives.push_back(field.derivative(got.points[i], got.normals[i]));
            fluxes[got.bodies[i]] += got.weights[i] * derivatives[i];
            gross += got.weights[i] * std::abs(derivatives[i]);
        }
        const double size = std::max(largest(values), size_of({})),
                     slope = std::max(largest(derivatives), largest(exact(case_, all_targets(), true)));
        if (!floats()) add(&run, "surface values", {}, got.values, {values}, size);
        add(&run, "normal gradients", {}, got.normal_derivatives, {derivatives}, slope);
        add(&run, "fluxes", {}, run.fluxes(), {fluxes}, gross * slope / largest(derivatives));
    }

    void at_infinity(const Run &run, Draw &draw) {
        std::vector<Vector> directions;
        Values wanted;
        for (int i = 0; i < 10; ++i)
            wanted.push_back(case_.exterior.far_field(directions.emplace_back(draw.direction())));
        add(&run, "far field", {}, run.far_field(directions), {wanted}, std::max(largest(wanted), size_of({})));
    }

    void against_run(const Run &run, const Run &other, const std::string &name) {
        const std::vector<Target> targets = all_targets();
        const Result wanted = other.evaluate(targets);
        add(&run, name, targets, run.evaluate(targets), wanted, size_of(wanted.values));
    }

    // u[2 f - 3 g] = 2 u[f] - 3 u[g], where f is solved alone and the others together. It needs no resolution.
    void linearity(Run &run, Draw &draw) {
        Case other = case_;
        for (Field *field : {&other.exterior, &other.interior}) {
            for (Source &source : field->sources) source.strength *= draw.between(-1, 1);
        }
        const std::vector<Target> targets = all_targets();
        const Values first = run.evaluate(targets).values;
        const std::vector<double> f = run.data_of(case_);
        std::vector<double> data = run.data_of(other);
        for (std::size_t i = 0; i < f.size(); ++i) data.push_back(2 * f[i] - 3 * data[i]);
        run.solve(data, 2);
        const Values both = run.evaluate(targets).values;
        Values wanted;
        for (std::size_t i = 0; i < first.size(); ++i) wanted.push_back(2.0 * first[i] - 3.0 * both[i]);
        add(nullptr, "linearity", targets, {{both.begin() + std::ssize(first), both.end()}}, {wanted},
            5 * size_of(first));
    }

    std::vector<Comparison> comparisons;

  private:
    [[nodiscard]] bool floats() const { return case_.condition == Condition::neumann && !case_.is_complex; }

    [[nodiscard]] std::vector<Target> all_targets() const {
        std::vector<Target> targets = case_.far;
        targets.insert(targets.end(), case_.close.begin(), case_.close.end());
        return targets;
    }

    [[nodiscard]] double size_of(const Values &computed) const {
        return largest(case_.is_exact ? exact(case_, all_targets(), false) : computed);
    }

    // `run` is the one whose accuracy this measures, if any.
    void add(const Run *run, const std::string &name, const std::vector<Target> &targets, Result got,
             const Result &wanted, double size) {
        if (floats() && wanted.values.size() == targets.size()) match_constants(targets, wanted.values, got.values);
        Comparison &comparison = comparisons.emplace_back(measure(case_, name, got, wanted, size));
        if (run == nullptr) return;
        comparison.run = run_numbers_.emplace(run, run_numbers_.size()).first->second;
        comparison.has_fixed_grid = run->has_fixed_grid();
    }

    const Case &case_;
    std::map<const Run *, int> run_numbers_;
};

}  // namespace

std::vector<Comparison> compare(const Case &c, std::uint64_t seed, Draw &draw) {
    constexpr std::array identities{"scaled",   "moved", "reversed",     "linearity", "fast",
                                    "threaded", "fixed", "single layer", "surface"};
    std::string identity = identities[seed % identities.size()];
    const bool has_sheet =
        std::any_of(c.bodies.begin(), c.bodies.end(), [](const Body &b) { return b.shape.is_sheet(); });
    const bool is_custom = c.condition == Condition::custom;
    if (identity == "single layer" && (is_custom || c.condition == Condition::transmission)) identity = "fixed";
    if (identity == "surface" && (is_custom || has_sheet)) identity = "fixed";

    Variant plain, changed;
    if (identity == "scaled") changed.motion.scale = draw.decades(-9, 9);
    if (identity == "moved") changed.motion = {3 * draw.direction(), draw.direction()};
    if (identity == "reversed") changed.reversed = true;
    if (identity == "fast") plain.method = "dense", changed.method = "fast";
    if (identity == "threaded") changed.counts["threads"] = 2 + draw.below(4);
    if (identity == "single layer") changed.formulation = "single-layer";
    if (identity == "fixed") {
        changed.counts["panels"] = 5 + draw.below(20);
        changed.counts["order"] = 4 + draw.below(13);
        changed.counts["n_theta"] = 8 + draw.below(60);
    }

    Judge judge(c);
    Run run(c, plain);
    judge.against_exact(run, "", false);
    judge.against_exact(run, "", true);
    if (identity == "linearity") {
        judge.linearity(run, draw);
    } else if (identity == "surface") {
        judge.on_the_surface(run);
        if (c.is_complex && !c.is_interior) judge.at_infinity(run, draw);
    } else {
        const Run other(c, changed);
        judge.against_exact(other, identity + ": ", false);
        // A coarse grid often gives good values and poor gradients, and its warning is then not needless.
        if (identity == "fixed") judge.against_exact(other, identity + ": ", true);
        judge.against_run(other, run, identity + " against plain");
    }
    return judge.comparisons;
}

}  // namespace property
