// The modal kernels of Stokes flow against quadrature in long double, and its exponents against their closed forms.
#include "physics/known.hpp"
#include "physics/stokes/kernel.hpp"
#include "problems/flow/wedges.hpp"
#include "ring_integrals.hpp"
#include "simd_sweep.hpp"

#include "check.hpp"

namespace {

using namespace axibie;
using namespace axibie::reference;

// The rows of S, of D, and of the pressure and the stress of S, each by three columns.
constexpr Index rows = 13, first_of_stress = 6;
using Triple = std::array<Long, 3>;

struct Entries {
    std::array<std::array<Long, checked_modes.size()>, 3 * rows> values{};
    std::array<Long, 4> masses{};  // of the four kernels
};

Index kernel_of(Index row) { return row < first_of_stress ? row / 3 : row == first_of_stress ? 2 : 3; }

// The target lies at the angle 0, and the source at theta, where its density is cos, sin and cos of n theta. The
// target's row along theta is then a sine, and is seen by turning the density back a quarter of its period.
void add_source(const RingPairs &p, Index i, Long theta, Long weight, Entries &entries) {
    const Long sine = std::sin(theta), versine = 2 * std::pow(std::sin(theta / 2), 2), cosine = 1 - versine;
    const Triple d{p.dr[i] + p.source_r[i] * versine, -p.source_r[i] * sine, p.dz[i]};
    const std::array<Triple, 3> directions{{{cosine, sine, 0}, {-sine, cosine, 0}, {0, 0, 1}}};
    const auto dot = [](const Triple &a, const Triple &b) { return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]; };
    const Long square = dot(d, d), inverse = weight / (4 * std::numbers::pi_v<Long> * std::sqrt(square));
    const Long facing = p.source_nr[i] * dot(d, directions[0]) + p.source_nz[i] * d[2];
    std::array<LongComplex, checked_modes.size()> turns{};
    for (Index m = 0; m < count_of(turns); ++m) turns[m] = std::polar(1.0L, checked_modes[m] * theta);
    for (Index k = 0; k < 3 * rows; ++k) {
        const Index row = k / 3, column = k % 3;
        const auto [a, b] =
            row > first_of_stress ? stress_rows[row - first_of_stress - 1] : std::array{row % 3, Index{0}};
        const Long along = dot(d, directions[column]) / square;
        const std::array kernels{(directions[column][a] + d[a] * along) / 2, 3 * d[a] * along * facing / square, along,
                                 -3 * d[a] * d[b] * along / square};
        const Long value = inverse * kernels[kernel_of(row)];
        entries.masses[kernel_of(row)] += std::abs(value);
        for (Index m = 0; m < count_of(turns); ++m) {
            const LongComplex turn = (a == 1) != (b == 1) ? turns[m] * LongComplex(0, 1) : turns[m];
            entries.values[k][m] += value * (column == 1 ? turn.imag() : turn.real());
        }
    }
}

Entries integrate(const RingPairs &p, Index i) {
    const Long alpha = decay_rate(std::hypot(p.dr[i], p.dz[i]), p.r[i], p.source_r[i]),
               longest = 8.0L / checked_modes.back();
    const std::vector<std::array<Long, 2>> rule = fejer_rule(32);
    Entries entries;
    for (Long from = 0; from < std::numbers::pi_v<Long>;) {
        const Long to = std::min(from + std::min(longest, std::max(from, alpha) / 2), std::numbers::pi_v<Long>);
        for (const auto &[node, weight] : rule)
            add_source(p, i, from + (to - from) * node, 2 * (to - from) * weight, entries);
        from = to;
    }
    return entries;
}

// Close, either side of the change of formulas, far, and by the axis. The last SIMD vector is part full.
RingPairs mixed_pairs(Index first, Index count) {
    constexpr std::array<std::array<double, 3>, 11> places{{{1, 1 - 1e-14, 1e-14},
                                                            {1, 1 - 1e-9, 0},
                                                            {1, 1, 1e-4},
                                                            {1, 0.988, 0.01},
                                                            {1, 0.8, 1.2},
                                                            {1, 0.8, -1.3},
                                                            {0.3, 1, 9},
                                                            {1e-12, 0.7, 0.2},
                                                            {0.7, 1e-12, 0.2},
                                                            {1e-7, 2e-7, 1e-7},
                                                            {1e-6, 1e-6, 1}}};
    RingPairs pairs;
    for (Index i = first; i < std::min(first + count, count_of(places)); ++i) {
        const auto [r, source_r, dz] = places[i];
        pairs.add({r, 0}, source_r, {r - source_r, dz}, {}, {0.28, -0.96});
    }
    return pairs;
}

void check_batch(ModalKernel &kernel, Index first_row, const RingPairs &pairs, const Entries *want, Index modes) {
    const double limit = std::max(1e-13, kernel.traits().accuracy);
    std::vector<double> values(kernel.traits().planes() * modes * batch_size, std::nan(""));
    const Index live = kernel.evaluate(pairs, modes, values.data());
    for (Index k = 0; k < kernel.traits().planes() * pairs.count; ++k) {
        const Index plane = k / pairs.count, i = k % pairs.count;
        for (Index m = 0; m < count_of(checked_modes) && checked_modes[m] < modes; ++m) {
            const double got =
                checked_modes[m] < live ? values[(plane * modes + checked_modes[m]) * batch_size + i] : 0;
            const Long error = std::abs(got - want[i].values[3 * first_row + plane][m]) /
                               want[i].masses[kernel_of(first_row + plane / 3)];
            if (error <= limit) continue;
            assert_that(false, "row ", first_row + plane / 3, ", column ", plane % 3, ", of the rings ", pairs.r[i],
                        " and ", pairs.source_r[i], ": mode ", checked_modes[m], " of ", modes, " has the error ",
                        error);
        }
    }
}

void the_modal_kernels_are_the_integrals(void ** /*state*/) {
    const RingPairs all = mixed_pairs(0, batch_size);
    std::vector<Entries> want(all.count);
    for (Index i = 0; i < all.count; ++i) want[i] = integrate(all, i);
    const auto layer_kernel = [](Layer layer, double accuracy) {
        return stokes()->kernel({{0.0},
                                 std::vector(3, Direction::normal),
                                 3,
                                 false,
                                 {{std::vector(3, Trace{1, 0}), std::vector(3, layer)}}},
                                accuracy);
    };
    on_every_simd_target([&](const char * /*target*/) {
        for (const double accuracy : {1e-16, 1e-8}) {
            const std::array kernels{layer_kernel({1, 0}, accuracy), layer_kernel({0, 1}, accuracy)->clone(),
                                     stokes_stress_kernel(false, accuracy)};
            for (Index k = 0; k < 12; ++k) {
                const Index which = k / 4, modes = std::array{1, 200, 4, 40}[k % 4];
                check_batch(*kernels[which], 3 * which, all, want.data(), modes);
                for (Index i = 0; i < all.count; ++i)
                    check_batch(*kernels[which], 3 * which, mixed_pairs(i, 1), &want[i], modes);
            }
        }
    });
}

double exponent_between_walls(std::vector<Wedge> wedges) {
    return least_flow_exponent({std::move(wedges), false, {true, true}}).value_or(0).real();
}

// Between walls, sin(p angle) = -p sin(angle) (Dean and Montagnon 1949).
void edges_have_the_exponents_of_planar_flow(void ** /*state*/) {
    for (const double angle : {1.1 * pi, 1.5 * pi, 1.75 * pi}) {
        const double p = exponent_between_walls({{angle, 7}});
        assert_close(std::sin(p * angle), -p * std::sin(angle), 1e-8);
        assert_close(exponent_between_walls({{1, 2}, {angle - 1, 2}}), p, 1e-8);
    }
    assert_close(exponent_between_walls({{1.5 * pi}}), 0.5444837368, 1e-8);
    assert_close(exponent_between_walls({{2 * pi}}), 0.5, 1e-6);
    assert_close(exponent_between_walls({{pi}}), 1, 0);
    // A wedge of a very viscous fluid is a solid to the other.
    assert_close(exponent_between_walls({{0.3, 1e9}, {1.5 * pi, 1}}), 0.5444837368, 1e-5);
}

}  // namespace

int main() {
    const CMUnitTest tests[] = {
        cmocka_unit_test(the_modal_kernels_are_the_integrals),
        cmocka_unit_test(edges_have_the_exponents_of_planar_flow),
    };
    return cmocka_run_group_tests(tests, nullptr, nullptr);
}
