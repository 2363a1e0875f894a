#include "nystrom/map/patch.hpp"

#include "support/small_matrices.hpp"

namespace axibie {
namespace {

// cos(pi multiple / (2 order)), from an angle of at most pi / 2.
double cosine(Index multiple, Index order) {
    const Index turned = multiple % (4 * order), from_zero = std::min(turned, 4 * order - turned);
    return std::sin(pi * real(order - from_zero) / real(2 * order));
}

double node_at(Index j, Index order) { return cosine(2 * j + 1, order); }

void write_polynomials(double x, Index order, double *to) {
    for (Index n = 0; n < order; ++n) to[n] = n == 0 ? 1 : n == 1 ? x : 2 * x * to[n - 1] - to[n - 2];
}

double coordinate(double offset, double half) { return half > 0 ? offset / half : 0; }

// (node, term): from values to coefficients
std::vector<double> fitting(Index order) {
    std::vector<double> cosines(4 * order), weights(order * order);
    for (Index m = 0; m < 4 * order; ++m) cosines[m] = cosine(m, order) / real(order);
    for (Index n = 0; n < order; ++n) {
        for (Index j = 0; j < order; ++j)
            weights[j + n * order] = (n == 0 ? 1 : 2) * cosines[n * (2 * j + 1) % (4 * order)];
    }
    return weights;
}

// (old term, new term): the coefficients of T_n(shift + scale x), by the recurrence of the T_n and 2 x T_m = T_(m + 1)
// + T_|m - 1|.
std::vector<double> narrowing(Index order, double shift, double scale) {
    std::vector<double> weights(order * order);
    const MatrixView<double> of = matrix(weights.data(), order, order);
    of(0, 0) = 1;
    for (Index n = 1; n < order; ++n) {
        const double factor = n == 1 ? 1 : 2;
        for (Index m = 0; m < n; ++m) {
            const double last = factor * of(n - 1, m);
            of(n, m) += shift * last - (n > 1 ? of(n - 2, m) : 0);
            of(n, m + 1) += scale * last / 2;
            of(n, std::abs(m - 1)) += scale * last / 2;
        }
    }
    return weights;
}

// Some rows at a time, which then stay in the cache.
void add_in_strips(MatrixView<const double> a, MatrixView<const double> b, MatrixView<double> c) {
    constexpr Index strip = 96;
    for (Index row = 0; row < c.rows; row += strip) {
        const Index rows = std::min(strip, c.rows - row);
        add_small_product(1, a.row_range(row, rows), b, c.row_range(row, rows));
    }
}

double sum_of_squares(const double *numbers, Index count) {
    std::array<double, 4> sums{};
    Index i = 0;
    for (; i + 4 <= count; i += 4) {
        for (Index k = 0; k < 4; ++k) sums[k] += square(numbers[i + k]);
    }
    for (; i < count; ++i) sums[0] += square(numbers[i]);
    return (sums[0] + sums[1]) + (sums[2] + sums[3]);
}

}  // namespace

Patch::Box Patch::Box::around(const Bounds &bounds) {
    const Point centre = 0.5 * (bounds.low + bounds.high), half = 0.5 * (bounds.high - bounds.low);
    return {centre, half + 2 * epsilon * (half + Point{std::abs(centre.r), std::abs(centre.z)})};
}

Patch::Patch(Box box, Orders orders, Index groups, Index functions)
    : box_(box), orders_(orders), groups_(groups), functions_(functions), numbers_(orders.terms() * functions) {}

PrecisePoint Patch::node(Index index) const {
    return PrecisePoint::at(box_.centre) + Point{box_.half.r * node_at(index % orders_.r, orders_.r),
                                                 box_.half.z * node_at(index / orders_.r, orders_.z)};
}

Patch Patch::transformed(Box box, MatrixView<const double> along_r, MatrixView<const double> along_z) const {
    Patch result(box, orders_, groups_, functions_);
    const Index slab = functions_ * orders_.r;
    std::vector<double> halfway(numbers_.size());
    add_in_strips(matrix(numbers_.data(), slab, orders_.z), along_z, matrix(halfway.data(), slab, orders_.z));
    for (Index j = 0; j < orders_.z; ++j) {
        add_in_strips(matrix(&halfway[j * slab], functions_, orders_.r), along_r,
                      matrix(&result.numbers_[j * slab], functions_, orders_.r));
    }
    return result;
}

std::vector<double> Patch::fit() {
    const Index per_group = functions_ / groups_;
    std::vector<double> sizes(groups_);
    for (Index k = 0; k < orders_.terms() * groups_; ++k)
        sizes[k % groups_] =
            std::max(sizes[k % groups_], std::sqrt(sum_of_squares(&numbers_[k * per_group], per_group)));
    const std::vector<double> along_r = fitting(orders_.r), along_z = fitting(orders_.z);
    *this =
        transformed(box_, matrix(along_r.data(), orders_.r, orders_.r), matrix(along_z.data(), orders_.z, orders_.z));
    return sizes;
}

std::array<std::vector<double>, 2> Patch::squares_by_term() const {
    const Index per_group = functions_ / groups_;
    std::array<std::vector<double>, 2> sums{std::vector<double>(groups_ * orders_.r),
                                            std::vector<double>(groups_ * orders_.z)};
    const double *from = numbers_.data();
    for (Index j = 0; j < orders_.z; ++j) {
        for (Index i = 0; i < orders_.r; ++i) {
            for (Index group = 0; group < groups_; ++group, from += per_group) {
                const double own = sum_of_squares(from, per_group);
                sums[0][group * orders_.r + i] += own;
                sums[1][group * orders_.z + j] += own;
            }
        }
    }
    return sums;
}

std::vector<double> Patch::tails() const {
    std::vector<double> sizes(groups_);
    for (const std::vector<double> &sums : squares_by_term()) {
        const Index order = count_of(sums) / groups_;
        for (Index group = 0; group < groups_ && order > 1; ++group)
            sizes[group] += sums[(group + 1) * order - 1] + sums[(group + 1) * order - 2];
    }
    for (double &size : sizes) size = std::sqrt(size);
    return sizes;
}

Patch Patch::with_orders(Orders orders) const {
    Patch result(box_, orders, groups_, functions_);
    for (Index j = 0; j < std::min(orders.z, orders_.z); ++j) {
        std::copy_n(&numbers_[j * orders_.r * functions_], std::min(orders.r, orders_.r) * functions_,
                    &result.numbers_[j * orders.r * functions_]);
    }
    return result;
}

Patch Patch::within(Box part, std::span<const double> negligible) const {
    const Point shift = part.centre - box_.centre;
    const std::vector<double> along_r =
        narrowing(orders_.r, coordinate(shift.r, box_.half.r), coordinate(part.half.r, box_.half.r));
    const std::vector<double> along_z =
        narrowing(orders_.z, coordinate(shift.z, box_.half.z), coordinate(part.half.z, box_.half.z));
    const Patch whole =
        transformed(part, matrix(along_r.data(), orders_.r, orders_.r), matrix(along_z.data(), orders_.z, orders_.z));
    const auto needed = [&](const std::vector<double> &sums) {
        const Index order = count_of(sums) / groups_;
        Index most = 1;
        for (Index group = 0; group < groups_; ++group) {
            Index kept = order;
            for (double dropped = 0; kept > most; --kept) {
                dropped += sums[group * order + kept - 1];
                if (dropped > square(negligible[group])) break;
            }
            most = kept;
        }
        return most;
    };
    const std::array<std::vector<double>, 2> sums = whole.squares_by_term();
    return whole.with_orders({needed(sums[0]), needed(sums[1])});
}

Patch Patch::plus(const Patch &other) const {
    Patch sum = with_orders({std::max(orders_.r, other.orders_.r), std::max(orders_.z, other.orders_.z)});
    const Index slab = other.orders_.r * functions_;
    for (Index j = 0; j < other.orders_.z; ++j) {
        double *to = &sum.numbers_[j * sum.orders_.r * functions_];
        for (Index k = 0; k < slab; ++k) to[k] += other.numbers_[j * slab + k];
    }
    return sum;
}

void Patch::evaluate(std::span<const PrecisePoint> points, MatrixView<double> values,
                     std::vector<double> &scratch) const {
    const Index terms = orders_.terms();
    scratch.resize(terms * points.size());
    std::array<double, highest_order> in_r{}, in_z{};
    for (Index k = 0; k < count_of(points); ++k) {
        const Point offset = points[k] - PrecisePoint::at(box_.centre);
        write_polynomials(coordinate(offset.r, box_.half.r), orders_.r, in_r.data());
        write_polynomials(coordinate(offset.z, box_.half.z), orders_.z, in_z.data());
        for (Index j = 0; j < orders_.z; ++j) {
            for (Index i = 0; i < orders_.r; ++i) scratch[k * terms + j * orders_.r + i] = in_r[i] * in_z[j];
        }
        std::fill_n(&values(0, k), functions_, 0.0);
    }
    // Added to the first and largest terms, each small one would round. So the last rows of terms are summed first.
    for (Index end = orders_.z; end > 0; end /= 3) {
        const Index first = end / 3 * orders_.r, count = end * orders_.r - first;
        add_in_strips(matrix(&numbers_[first * functions_], functions_, count),
                      {&scratch[first], count, count_of(points), terms}, values);
    }
}

}  // namespace axibie
