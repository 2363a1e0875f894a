// The modal kernels of Maxwell's equations against quadrature in long double, and its exponents against closed forms.
#include "physics/known.hpp"
#include "problems/electromagnetic/media.hpp"
#include "ring_integrals.hpp"
#include "simd_sweep.hpp"

#include "check.hpp"

namespace {

using namespace axibie;
using namespace axibie::reference;
using Triple = std::array<Long, 3>;
using Field = std::array<LongComplex, 3>;

// The rows are E along the curve, round the axis and across, and then n x H along and round. The columns are currents
// along the curve and round the axis, which bring their own charges.
constexpr Index rows = 5, columns = 2;
constexpr std::array<bool, rows> is_odd_row{false, true, false, false, true};

struct Entries {
    std::array<std::array<LongComplex, checked_modes.size()>, rows * columns> values{};
    std::array<Long, rows> masses{};
};

template <class Vector>
auto dot(const Triple &a, const Vector &b) {
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

// The target lies at the angle 0, and the source at theta, where its density is a cosine along the curve and a sine
// round the axis. An odd row is then a sine, and is seen by turning the density back a quarter of its period.
void add_source(const RingPairs &p, Index i, Complex k, Long theta, Long weight, Entries &entries) {
    const Long sine = std::sin(theta), versine = 2 * std::pow(std::sin(theta / 2), 2), cosine = 1 - versine;
    const Triple d{p.dr[i] + p.source_r[i] * versine, -p.source_r[i] * sine, p.dz[i]};
    const Triple tangent{p.target_nz[i], 0, -p.target_nr[i]}, around{0, 1, 0},
        normal{p.target_nr[i], 0, p.target_nz[i]};
    const std::array<Triple, columns> currents{
        {{p.source_nz[i] * cosine, p.source_nz[i] * sine, -p.source_nr[i]}, {-sine, cosine, 0}}};
    const Long square = dot(d, d), distance = std::sqrt(square);
    const LongComplex ik(-k.imag(), k.real()), w = ik * distance,
                                               green = weight * std::exp(w) / (4 * std::numbers::pi_v<Long> * distance);
    const LongComplex slope = green * (w - 1.0L) / square,
                      curve = green * (w * w - 3.0L * w + 3.0L) / (square * square);
    for (Index column = 0; column < columns; ++column) {
        const Triple &j = currents[column];
        Field e{}, h{};
        for (const Index c : {0, 1, 2}) {
            e[c] = ik * green * j[c] - (slope * j[c] + curve * dot(d, j) * d[c]) / ik;
            h[c] = slope * (d[(c + 1) % 3] * j[(c + 2) % 3] - d[(c + 2) % 3] * j[(c + 1) % 3]);
        }
        const std::array<LongComplex, rows> kernels{dot(tangent, e), dot(around, e), dot(normal, e), -dot(around, h),
                                                    dot(tangent, h)};
        for (Index row = 0; row < rows; ++row) {
            entries.masses[row] +=
                row < 3 ? std::abs(ik * green) + std::abs(curve / ik) * square : std::abs(slope) * distance;
            for (Index m = 0; m < count_of(checked_modes); ++m) {
                const LongComplex turn =
                    std::polar(1.0L, checked_modes[m] * theta) * (is_odd_row[row] ? LongComplex(0, 1) : 1);
                entries.values[row * columns + column][m] += kernels[row] * (column == 1 ? turn.imag() : turn.real());
            }
        }
    }
}

Entries integrate(const RingPairs &p, Index i, Complex k) {
    const Long alpha = decay_rate(std::hypot(p.dr[i], p.dz[i]), p.r[i], p.source_r[i]),
               longest = 12.0L / (checked_modes.back() + std::abs(k));
    const std::vector<std::array<Long, 2>> rule = fejer_rule(32);
    Entries entries;
    for (Long from = 0; from < std::numbers::pi_v<Long>;) {
        const Long to = std::min(from + std::min(longest, std::max(from, alpha) / 2), std::numbers::pi_v<Long>);
        for (const auto &[node, weight] : rule)
            add_source(p, i, k, from + (to - from) * node, 2 * (to - from) * weight, entries);
        from = to;
    }
    return entries;
}

// Close, either side of the changes of formulas, far, and by the axis. The last SIMD vector is part full.
RingPairs mixed_pairs(Index first, Index count) {
    constexpr std::array<std::array<double, 3>, 7> places{{{1, 1 - 1e-9, 1e-9},
                                                           {1, 0.988, 0.01},
                                                           {1, 0.8, -1.3},
                                                           {0.3, 1, 9},
                                                           {1e-9, 0.7, 0.2},
                                                           {0.7, 1e-9, 0.2},
                                                           {1e-4, 2e-4, 1e-4}}};
    RingPairs pairs;
    for (Index i = first; i < std::min(first + count, count_of(places)); ++i) {
        const auto [r, source_r, dz] = places[i];
        pairs.add({r, 0}, source_r, {r - source_r, dz}, {0.6, 0.8}, {0.28, -0.96});
    }
    return pairs;
}

void check_batch(ModalKernel &kernel, const RingPairs &pairs, const Entries *want, Index modes) {
    const double limit = std::max(2e-13, kernel.traits().accuracy);
    std::vector<double> values(kernel.traits().planes() * modes * batch_size, std::nan(""));
    const Index live = kernel.evaluate(pairs, modes, values.data());
    for (Index k = 0; k < rows * columns * pairs.count; ++k) {
        const Index entry = k / pairs.count, i = k % pairs.count;
        for (Index m = 0; m < count_of(checked_modes) && checked_modes[m] < modes; ++m) {
            const double *got = &values[(2 * entry * modes + checked_modes[m]) * batch_size + i];
            const LongComplex value = checked_modes[m] < live ? LongComplex(got[0], got[modes * batch_size]) : 0;
            // A lossy wave is taken as the static field plus the rest, so it has no more digits than that.
            const Long distance = std::hypot(pairs.dr[i], pairs.dz[i]),
                       least = 0.1L / (distance * std::pow(distance + pairs.r[i], 2));
            const Long error =
                std::abs(value - want[i].values[entry][m]) / std::max(want[i].masses[entry / columns], least);
            assert_that(error <= limit, "entry ", entry, " of the rings ", pairs.r[i], " and ", pairs.source_r[i],
                        " at |k| = ", kernel.traits().wavenumber, ": mode ", checked_modes[m], " of ", modes,
                        " has the error ", error);
        }
    }
}

void the_modal_kernels_are_the_integrals(void ** /*state*/) {
    using enum LocalComponent;
    const RingPairs all = mixed_pairs(0, batch_size);
    for (const Complex k : {Complex(0.01), Complex(12), Complex(2, 0.5), Complex(1, 4)}) {
        std::vector<Entries> want(all.count);
        for (Index i = 0; i < all.count; ++i) want[i] = integrate(all, i, k);
        Layers layers{{k},
                      std::vector(rows, Direction::normal),
                      columns,
                      true,
                      {{{{0, 1}, {0, 1}, {1, 0}, {1, 0}, {1, 0}}, {{0, 1}, {0, 1}}}}};
        layers.row_components = {along, around, across, along, around};
        layers.column_components = {along, around};
        on_every_simd_target([&](const char * /*target*/) {
            for (const double accuracy : {1e-16, 1e-8}) {
                const std::unique_ptr<ModalKernel> kernel = maxwell()->kernel(layers, accuracy)->clone();
                for (const Index modes : {1, 200, 4, 40}) {
                    check_batch(*kernel, all, want.data(), modes);
                    for (Index i = 0; i < all.count; ++i) check_batch(*kernel, mixed_pairs(i, 1), &want[i], modes);
                }
            }
        });
    }
}

// Meixner (1972). The last two are right-angled wedges, where cos(p pi / 2) = (a - 1) / (2 (a + 1)).
void edges_have_the_lesser_of_two_exponents(void ** /*state*/) {
    const auto exponent = [](std::vector<Wedge> wedges, bool is_closed) {
        return least_electromagnetic_exponent({std::move(wedges), is_closed, {}}).value_or(0).real();
    };
    assert_close(exponent({{1.5 * pi}}, false), 2.0 / 3, 1e-8);
    assert_close(exponent({{pi / 2, 4, 1}, {1.5 * pi}}, true), std::acos(0.3) * 2 / pi, 1e-8);
    assert_close(exponent({{pi / 2, 4, 9}, {1.5 * pi}}, true), std::acos(0.4) * 2 / pi, 1e-8);
}

}  // namespace

int main() {
    const CMUnitTest tests[] = {
        cmocka_unit_test(the_modal_kernels_are_the_integrals),
        cmocka_unit_test(edges_have_the_lesser_of_two_exponents),
    };
    return cmocka_run_group_tests(tests, nullptr, nullptr);
}
