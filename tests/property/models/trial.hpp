// One random model under test, and the comparisons that it has given.
#pragma once

#include <algorithm>
#include <sstream>

#include "../errors.hpp"
#include "random_model.hpp"
#include "solution.hpp"

namespace property::models {

struct Trial {
    Draw &draw;
    const Model model;
    std::string &description;
    std::vector<Comparison> comparisons{};

    Solution solve(const std::vector<Load> &loads) {
        std::ostringstream out;
        for (const Load &load : loads) {
            out << "; load " << (load.data || load.vectors || load.electric ? "of functions " : "") << load.surface
                << load.source;
            for (const double number : load.surface.empty() ? load.parameters : load.value) out << " " << number;
        }
        description += out.str();
        return {model, loads};
    }

    Comparison &open(const char *name, const Solution &solution, bool of_gradients = false) {
        return comparisons.emplace_back(
            Comparison{name, 0, false, of_gradients, model.tolerance, solution.warnings, {}, {}});
    }

    std::vector<Vector> sources_in_field() {
        std::vector<Vector> places = places_for_sources(model, draw);
        std::erase_if(places, [&](Vector x) { return model.material_at(x) == no_field; });
        return places;
    }

    // Those that can take the value 1 with a finite charge, in random order.
    std::vector<std::string> drivable_surfaces() {
        std::vector<std::string> names;
        for (const auto &[surface, condition] : model.conditions) {
            if (surface == "grounded" || condition == "interface") continue;
            names.push_back(surface);
            std::swap(names.back(), names[draw.below(names.size())]);
        }
        return names;
    }
};

inline Finding finding(const Values &got, const Values &wanted, double size, Warnings own = {},
                       Warnings of_reference = {}) {
    Values errors;
    for (std::size_t i = 0; i < got.size(); ++i) errors.push_back(got[i] - wanted[i]);
    return {largest(errors) == 0 ? 0 : largest(errors) / size, false, std::move(own), std::move(of_reference)};
}

inline Values of_load(const Values &all, std::size_t load, std::size_t loads) {
    const std::ptrdiff_t each = std::ssize(all) / static_cast<std::ptrdiff_t>(loads);
    return {all.begin() + static_cast<std::ptrdiff_t>(load) * each,
            all.begin() + static_cast<std::ptrdiff_t>(load + 1) * each};
}

}  // namespace property::models
