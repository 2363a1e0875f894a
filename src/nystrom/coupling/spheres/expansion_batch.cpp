#include "nystrom/coupling/spheres/expansion_batch.hpp"

#include "support/small_matrices.hpp"

namespace axibie {
namespace {

// Wigner's d(l, m, n) at a right angle, as n x m for m, n >= 0, by the recurrence of Trapani and Navaza (2006).
// `edge` holds the column m = l of the degree before, and then of this one.
Planes wigner_at_right_angle(Index l, std::vector<double> &edge) {
    edge.insert(edge.begin(), l == 0 ? 1 : -std::sqrt(real(2 * l - 1) / real(2 * l)) * edge[0]);
    for (Index n = 1; n <= l; ++n) edge[n] *= std::sqrt(real(l * (2 * l - 1)) / real(2 * (l + n) * (l + n - 1)));
    Planes result(l + 1, l + 1, 1);
    const MatrixView<double> d = result[0];
    std::ranges::copy(edge, &d(0, l));
    for (Index m = l - 1; m >= 0; --m) {
        const double scale = 1 / std::sqrt(real((l - m) * (l + m + 1))),
                     beyond = std::sqrt(real((l - m - 1) * (l + m + 2)));
        for (Index n = 0; n <= l; ++n)
            d(n, m) = scale * (real(2 * n) * d(n, m + 1) - (m + 2 <= l ? beyond * d(n, m + 2) : 0));
    }
    return result;
}

// Turns the frame about z. `waves` holds the cosines and the sines of each mode's angle, as the values do.
void spin(double *__restrict values, const double *__restrict waves, Index l, Index width) {
    for (Index m = 1; m <= l; ++m) {
        double *own = values + 2 * m * width;
        const double *wave = waves + 2 * m * width;
        for (Index i = 0; i < width; ++i) {
            const double a = own[i], b = own[width + i];
            own[i] = wave[i] * a + wave[width + i] * b;
            own[width + i] = wave[i] * b - wave[width + i] * a;
        }
    }
}

// The inverse is the transpose, which differs only in the sign of some blocks.
void turn_by_quarter(const QuarterTurn &quarter, Index l, bool is_inverse, const double *from, double *to,
                     Index width) {
    std::fill_n(to, 2 * (l + 1) * width, 0.0);
    for (const Index sine : {0, 1}) {
        for (const Index parity : {0, 1}) {
            const MatrixView<const double> block = quarter.block(l, sine, parity);
            add_small_product(
                is_inverse && (l + sine) % 2 == 1 ? -1 : 1,
                {from + (2 * QuarterTurn::parity_from(l, sine, parity) + sine) * width, width, block.rows, 4 * width},
                block, {to + (2 * parity + sine) * width, width, block.columns, 4 * width});
        }
    }
}

}  // namespace

Turn::Turn(Vector direction) {
    if (direction == Vector{}) return;
    const Vector d = unit(direction);
    const double across = std::hypot(d.x, d.y);
    angles = {across > 0 ? Complex(-d.y, d.x) / across : 1, Complex(d.z, across), 1};
}

Turn::Turn(const Frame &frame) : Turn(frame.axis) {
    const Vector nodes{angles[0].real(), angles[0].imag(), 0};
    angles[2] = {dot(frame.first, nodes), dot(frame.first, cross(frame.axis, nodes))};
}

QuarterTurn::QuarterTurn(Index degree) {
    std::vector<double> edge;
    for (Index l = 0; l <= degree; ++l) {
        const Planes d = wigner_at_right_angle(l, edge);
        for (Index k = 0; k < 4; ++k) {
            const Index sine = k / 2, first_to = k % 2, first_from = parity_from(l, sine, first_to);
            const auto scale = [sine](Index m) { return m > 0 ? std::sqrt(2.0) : sine == 0 ? 1 : 0; };
            const MatrixView<double> block =
                blocks_.emplace_back((l + 2 - first_from) / 2, (l + 2 - first_to) / 2, 1)[0];
            for (Index to = first_to; to <= l; to += 2) {
                for (Index from = first_from; from <= l; from += 2)
                    block(from / 2, to / 2) = scale(from) * scale(to) * d[0](from, to);
            }
        }
    }
}

void ExpansionBatch::reset(Index degree, Index parts, Index lanes) {
    degree_ = degree;
    parts_ = parts;
    width_ = OrientedPoints::padded_for(lanes);
    slots_ = 2 * degree + 3;  // odd, so that the degrees of one mode do not fall in one set of the cache
    values_.at_least(parts * (degree + 1) * slots_ * width_);
    for (Index k = 0; k < parts * (degree + 1); ++k) std::fill_n(at(0, k, 0), 2 * (k % (degree + 1) + 1) * width_, 0.0);
}

void ExpansionBatch::take(Index lane, Expansion<const double> from) {
    for (Index part = 0; part < parts_; ++part) {
        for (Index l = 0; l <= std::min(degree_, from.degree); ++l) {
            const double *values = from.at(part, l);
            double *own = at(part, l, 0) + lane;
            for (Index slot = 0; slot < 2 * (l + 1); ++slot) own[slot * width_] = values[slot];
        }
    }
}

void ExpansionBatch::add_to(Index lane, Expansion<double> to, double factor) {
    for (Index part = 0; part < parts_; ++part) {
        for (Index l = 0; l <= std::min(degree_, to.degree); ++l) {
            double *values = to.at(part, l);
            const double *own = at(part, l, 0) + lane;
            for (Index slot = 0; slot < 2 * (l + 1); ++slot) values[slot] += factor * own[slot * width_];
        }
    }
}

void ExpansionBatch::turn(std::span<const Turn> turns, const QuarterTurn &quarter, bool is_back) {
    const Index table = 2 * (degree_ + 1) * width_;
    waves_.assign(3 * table, 0.0);
    turned_.resize(table);
    std::array<bool, 3> is_needed{};
    for (Index step = 0; step < 3; ++step) {
        std::array<double, most_lanes> c{}, s{};
        for (Index lane = 0; lane < count_of(turns); ++lane) {
            const Complex angle = is_back ? std::conj(turns[lane].angles[2 - step]) : turns[lane].angles[step];
            c[lane] = angle.real();
            s[lane] = angle.imag();
            is_needed[step] |= angle != 1.0;
        }
        double *wave = &waves_[step * table];
        std::fill_n(wave, width_, 1.0);
        for (Index m = 1; m <= degree_ && is_needed[step]; ++m, wave += 2 * width_) {
            for (Index i = 0; i < width_; ++i) {
                wave[2 * width_ + i] = c[i] * wave[i] - s[i] * wave[width_ + i];
                wave[3 * width_ + i] = s[i] * wave[i] + c[i] * wave[width_ + i];
            }
        }
    }
    for (Index part = 0; part < parts_; ++part) {
        for (Index l = 1; l <= degree_; ++l) {
            double *own = at(part, l, 0);
            if (is_needed[0]) spin(own, waves_.data(), l, width_);
            if (is_needed[1]) {
                turn_by_quarter(quarter, l, false, own, turned_.data(), width_);
                spin(turned_.data(), &waves_[table], l, width_);
                turn_by_quarter(quarter, l, true, turned_.data(), own, width_);
            }
            if (is_needed[2]) spin(own, &waves_[2 * table], l, width_);
        }
    }
}

}  // namespace axibie
