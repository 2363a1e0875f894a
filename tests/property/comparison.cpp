#include "comparison.hpp"

#include <algorithm>
#include <cmath>

#include "axibie.h"

namespace property {

Verdict verdict_on(const Comparison &comparison) {
    Verdict verdict;
    const double of_all = std::max(stated_error(comparison.of_solve), stated_error(comparison.of_reference));
    for (const Finding &finding : comparison.findings) {
        bool is_at_corner = false;
        for (const Warnings *warnings : {&finding.own, &finding.of_reference}) {
            const bool says_corner = has_status(*warnings, AXIBIE_WARNING_NEAR_CORNER);
            if (has_status(*warnings, AXIBIE_WARNING_OUTSIDE_DOMAIN) || (says_corner && !finding.is_near_joint))
                verdict.misplaced = *warnings;
            is_at_corner |= says_corner;
        }
        if (is_at_corner && std::isfinite(finding.error)) continue;
        const double figure = std::max({of_all, stated_error(finding.own), stated_error(finding.of_reference)});
        double &worst = figure > comparison.tolerance ? verdict.warned : verdict.unwarned;
        worst = std::max(worst, finding.error / std::max(figure, comparison.tolerance));
    }
    return verdict;
}

}  // namespace property
