#include "adaptivity/corner_error.hpp"

namespace axibie {

// A needle has an exponent near 0 where a blade has 1/2.
double least_exponent_at(const Joint &joint) { return joint.on_axis() ? 2 * joint.exponent() - 0.9 : joint.exponent(); }

// The last Legendre coefficients of s^exponent.
double corner_forecast(const Joint &joint, double length, Index order, double scale) {
    return 0.5 * joint.strength() * std::pow(length / (square(real(order)) * scale), least_exponent_at(joint));
}

// The error crowds into one end, which makes it count more for a potential, and far less for a flux.
double corner_crowding(bool is_flux, bool is_first_kind) {
    if (!is_flux) return 4;
    return is_first_kind ? 0.04 : 0.01;
}

// Fitted to converged fields where an electrode, an interface and an insulating wall meet, at exponents down to 0.05.
double corner_hiding(const Joint &joint) { return std::max(1.0, std::pow(0.5 / joint.exponent(), 2.5)); }

// The panel's nodes reach to 1 / order^2 of its length.
double corner_reach(const Joint &joint, double length, Index order, double distance) {
    return std::min(1.0, std::pow(4 * length / (square(real(order)) * distance), joint.fading()));
}

double share_felt(const Chain &chain, const Panel &panel) {
    double share = 1;
    for (const int end : {0, 1}) {
        const Joint &joint = chain.joints[panel.span.piece + end];
        if (!joint.is_corner()) continue;
        const double distance = norm(panel.ends[1 - end] - PrecisePoint::at(joint.place));
        share = std::min(share, corner_reach(joint, std::max(distance, panel.length), 2, corner_aim * chain.size));
    }
    return share;
}

double farther_end(const Panel &panel, Point place) {
    const PrecisePoint from = PrecisePoint::at(place);
    return std::max(norm(panel.ends[0] - from), norm(panel.ends[1] - from));
}

}  // namespace axibie
