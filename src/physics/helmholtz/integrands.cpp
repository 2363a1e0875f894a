#include "physics/helmholtz/integrands.hpp"

#include <algorithm>

namespace axibie {
namespace {

struct Component {
    Index index;
    Complex unit;
    bool is_over_r;
};

// For a real k the even part is real and the odd one imaginary, and for an imaginary k both are real.
std::span<const Component> components_of(Complex k, bool split) {
    constexpr Complex i(0, 1);
    static constexpr std::array<Component, 2> whole{{{0, 1, false}, {1, i, false}}},
        real_k{{{0, 1, true}, {1, i, false}}};
    static constexpr std::array<Component, 4> complex_k{{{0, 1, true}, {2, 1, false}, {1, i, true}, {3, i, false}}};
    if (k == 0.0) return {};
    if (!split) return std::span(whole).first(k.real() == 0 ? 1 : 2);
    if (k.imag() == 0) return real_k;
    return std::span(complex_k).first(k.real() == 0 ? 2 : 4);
}

}  // namespace

void Integrands::assign(bool split, std::span<const Complex> wavenumbers, std::span<const Terms> terms,
                        std::span<const Direction> directions) {
    const Index media = count_of(wavenumbers);
    is_split = split;
    is_radial = false;
    list.clear();
    shares.clear();
    const auto add = [&](Index plane, bool is_over_r) {
        const Index earlier = count_of(shares);
        for (Index medium = 0; medium < media; ++medium) {
            const Complex k = wavenumbers[medium];
            const Terms &own = terms[plane / 2 * media + medium];
            for (const Component &component : components_of(k, split)) {
                if (component.is_over_r != is_over_r) continue;
                const RealTerms part = part_of(own, component.unit / (4 * pi), plane % 2);
                const double steep =
                    is_over_r && component.index == 0 ? part_of(own, k * k / (16 * pi), plane % 2).hypersingular : 0;
                if (part != RealTerms{} || steep != 0)
                    shares.push_back(
                        {medium, component.index, count_of(list), count_of(shares) == earlier, part, steep});
            }
        }
        if (count_of(shares) > earlier) list.push_back({plane, directions[plane / 2]});
    };
    for (Index plane = 0; plane < 2 * count_of(directions); ++plane) add(plane, true);
    over_r = count_of(list);
    for (Index plane = 0; plane < 2 * count_of(directions); ++plane) add(plane, false);
    std::sort(shares.begin(), shares.end(), [](const Share &a, const Share &b) {
        return std::tuple(a.medium, a.integrand, !a.is_first, a.component) <
               std::tuple(b.medium, b.integrand, !b.is_first, b.component);
    });
}

void Integrands::assign_radial(bool split, Complex wavenumber, Index functions) {
    const std::vector<Terms> terms(functions, Terms{1, 0, 0, 0});
    assign(split, {&wavenumber, 1}, terms, std::vector(functions, Direction::normal));
    is_radial = true;
    for (Share &share : shares) share.derivative = list[share.integrand].plane / 2;
}

}  // namespace axibie
