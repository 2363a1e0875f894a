#include "closed_forms.hpp"

namespace property {
namespace {

using Wide = std::complex<long double>;
constexpr long double half_turn = std::numbers::pi_v<long double>;

// The oblate spheroidal coordinate about the unit disc: xi^4 + (1 - r^2 - z^2) xi^2 = z^2.
Wide oblate(Wide r_squared, Wide z) {
    const Wide half = (r_squared + z * z - 1.0L) / 2.0L, root = std::sqrt(half * half + z * z);
    return half.real() > 0 ? std::sqrt(half + root) : (z.real() < 0 ? -z : z) / std::sqrt(root - half);
}

Wide arccot(Wide xi) { return half_turn / 2 - std::atan(xi); }

// W = arccot xi about the disc that spans the rim, continued through that disc as far as the bowl.
Wide through_the_mouth(Wide r_squared, Wide z, long double rim) {
    const long double mouth = std::sqrt(1 - rim * rim);
    const Wide xi = oblate(r_squared / (mouth * mouth), (z - rim) / mouth);
    return arccot((r_squared + z * z).real() < 1 && z.real() < rim ? -xi : xi);
}

}  // namespace

// Disc: (2 / pi) (level arccot xi + (slope . x) (arccot xi - xi / (1 + xi^2))), with the slope's part in the plane.
// Bowl: level (W(x) + W(x / R^2) / R) / pi, by Kelvin's inversion, since W on the two faces adds up to pi.
Wide ClosedForm::continued(Vector x, Vector step) const {
    const Wide a(x.x, step.x), b(x.y, step.y), z(x.z, step.z), r_squared = a * a + b * b;
    if (is_bowl_) {
        const Wide squared = r_squared + z * z;
        const Wide image = through_the_mouth(r_squared / (squared * squared), z / squared, rim_);
        return Wide(level_) * (through_the_mouth(r_squared, z, rim_) + image / std::sqrt(squared)) / half_turn;
    }
    const Wide xi = oblate(r_squared, z), tilt = Wide(slope_.x) * a + Wide(slope_.y) * b;
    return 2 / half_turn * (Wide(level_) * arccot(xi) + tilt * (arccot(xi) - xi / (1.0L + xi * xi)));
}

double ClosedForm::value(Vector x) const { return static_cast<double>(continued(x, {}).real()); }

// Im u(x + i h d) / h has no cancellation, so h can be far below every distance.
double ClosedForm::derivative(Vector x, Vector direction) const {
    constexpr double step = 1e-40;
    return static_cast<double>(continued(x, step * direction).imag() / step);
}

// Kelvin's capacitances, over 4 pi: 2 / pi for the disc, and (a + sin a) / pi for a bowl of half-angle a.
double ClosedForm::flux() const {
    const double angle = std::acos(-rim_);
    return -4 * level_ * (is_bowl_ ? angle + std::sin(angle) : 2);
}

}  // namespace property
