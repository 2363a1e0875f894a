#include "needless.hpp"

#include <cmath>
#include <map>
#include <ostream>

namespace property {
namespace {

struct Limit {
    const char *name;
    double share;
};

// By kind. These are demands, not fits. On its own grid and away from joints the solver has little excuse. A fixed
// grid and a zone about a joint are judged by their worst place, so there a warning may be needless as often as not.
constexpr std::array<Limit, kinds> limits{{{"solves on a chosen grid", 0.05},
                                           {"solves on a fixed grid", 0.5},
                                           {"values away from joints", 0.01},
                                           {"gradients away from joints", 0.02},
                                           {"values near joints", 0.25},
                                           {"gradients near joints", 0.5}}};

// The chance that a library which keeps to a limit fails it on random seeds.
constexpr double false_alarm = 1e-3;

struct Count {
    int accurate = 0, warned = 0;

    void add(bool has_warning) { ++accurate, warned += has_warning ? 1 : 0; }
};

struct Solve {
    bool is_accurate = true, has_warning = false, has_fixed_grid = false;
};

std::array<Count, kinds> count(const std::vector<Comparison> &comparisons) {
    std::array<Count, kinds> counts;
    std::map<int, Solve> solves;
    for (const Comparison &comparison : comparisons) {
        if (comparison.run < 0) continue;
        Solve &solve = solves[comparison.run];
        solve.has_warning |= !comparison.of_solve.empty();
        solve.has_fixed_grid = comparison.has_fixed_grid;
        const auto [near, away] =
            comparison.of_gradients ? std::pair(gradients_near, gradients_away) : std::pair(values_near, values_away);
        for (const Finding &finding : comparison.findings) {
            if (finding.error <= comparison.tolerance) {
                counts[finding.is_near_joint ? near : away].add(!finding.own.empty());
            } else if (finding.own.empty()) {
                solve.is_accurate = false;
            }
        }
    }
    for (const auto &[run, solve] : solves) {
        if (solve.is_accurate) counts[solve.has_fixed_grid ? on_fixed_grid : on_chosen_grid].add(solve.has_warning);
    }
    return counts;
}

}  // namespace

// Hoeffding: the mean of n numbers in [0, 1] with expectation p reaches q with a chance below exp(-n KL(q, p)).
bool NeedlessWarnings::Share::exceeds(double limit) const {
    if (sum <= limit * cases) return false;
    const auto term = [](double q, double p) { return q > 0 ? q * std::log(q / p) : 0; };
    return cases * (term(sum / cases, limit) + term(1 - sum / cases, 1 - limit)) > -std::log(false_alarm);
}

std::vector<std::string> NeedlessWarnings::add(const std::vector<Comparison> &comparisons) {
    const std::array<Count, kinds> counts = count(comparisons);
    std::vector<std::string> drawn;
    for (int kind = 0; kind < kinds; ++kind) {
        if (counts[kind].accurate == 0) continue;
        shares_[kind].sum += double(counts[kind].warned) / counts[kind].accurate;
        ++shares_[kind].cases;
        if (counts[kind].warned > 0) drawn.emplace_back(limits[kind].name);
    }
    return drawn;
}

bool NeedlessWarnings::are_too_many() const {
    for (int kind = 0; kind < kinds; ++kind) {
        if (shares_[kind].exceeds(limits[kind].share)) return true;
    }
    return false;
}

void NeedlessWarnings::print(std::ostream &out) const {
    out << "Needless warnings, as a share of what met the tolerance:\n";
    for (int kind = 0; kind < kinds; ++kind) {
        const Share &share = shares_[kind];
        if (share.cases == 0) continue;
        out << "  " << limits[kind].name << ": " << 100 * share.sum / share.cases << " % in " << share.cases
            << " cases (limit " << 100 * limits[kind].share << " %)"
            << (share.exceeds(limits[kind].share) ? " FAILED\n" : "\n");
    }
}

}  // namespace property
