#include "nystrom/coupling/patches/patch.hpp"

#include "nystrom/coupling/ring_skeleton.hpp"

namespace axibie {
namespace {

// Samples this many distances apart come within 12% of the least distance between flat patches, and a descent from the
// best of them then comes within the margin.
constexpr double sample_spacing = 0.7, distance_margin = 0.95;
constexpr double most_lengths_in_a_distance = 8;

struct Closest {
    double distance = infinity;
    Vector place;
};

class Surface {
  public:
    Surface(const Ensemble &members, const SurfacePatch &patch)
        : member_(members[patch.band.member]),
          box_(patch.band.box),
          half_angle_(patch.arc.half_angle()),
          middle_(std::polar(1.0, patch.arc.middle())),
          edge_(std::polar(1.0, half_angle_)),
          longest_(std::max(members.box(patch.band).is_leaf() ? 0 : length_along(members, patch),
                            length_around(members, patch))) {}

    // But for the length of a single panel, whose nodes are few.
    [[nodiscard]] double longest() const { return longest_; }

    [[nodiscard]] Vector centre() const {
        const NodeRun run(*member_.grid, box_);
        return member_.frame.place(ring(run.first + run.count / 2), middle_);
    }

    // The nearest point of every ring's arc is at the same angle.
    [[nodiscard]] Closest closest_to(Vector point) const {
        Complex angle;
        const Point own = member_.frame.ring_of(point, &angle);
        const Complex from_middle = angle * std::conj(middle_);
        const Complex nearest = from_middle.real() >= edge_.real() ? angle
                                : from_middle.imag() > 0           ? middle_ * edge_
                                                                   : middle_ * std::conj(edge_);
        std::pair<double, Index> best{infinity, 0};
        find_nearest_node(box_, {own.r * (angle * std::conj(nearest)).real(), own.z}, best);
        const Vector place = member_.frame.place(ring(best.second), nearest);
        return {norm(place - point), place};
    }

    template <class Use>
    void sample(double spacing, Use &&use) const {
        const NodeRun run(*member_.grid, box_);
        Point last{infinity, 0};
        for (Index node = run.first, end = run.first + run.count; node < end; ++node) {
            if (node + 1 < end && norm(ring(node + 1) - last) < spacing) continue;
            last = ring(node);
            const double steps = std::ceil(2 * half_angle_ * last.r / spacing + 1e-9);
            const Complex step = std::polar(1.0, 2 * half_angle_ / steps);
            Complex angle = middle_ * std::conj(edge_);
            for (Index j = 0; real(j) <= steps; ++j, angle *= step) use(member_.frame.place(last, angle));
        }
    }

  private:
    [[nodiscard]] Point ring(Index node) const { return member_.grid->nodes()[node].position.value(); }

    // `best` holds the square of the distance, and the node.
    void find_nearest_node(Index index, Point point, std::pair<double, Index> &best) const {
        const std::vector<Outline::Box> &boxes = member_.grid->outline().boxes();
        if (boxes[index].is_leaf()) {
            const NodeRun run(*member_.grid, index);
            for (Index node = run.first; node < run.first + run.count; ++node) {
                const Point step = ring(node) - point;
                if (dot(step, step) < best.first) best = {dot(step, step), node};
            }
            return;
        }
        const Index second = boxes[index].second_child;
        std::array<std::pair<double, Index>, 2> children{
            {{boxes[index + 1].bounds.distance(point), index + 1}, {boxes[second].bounds.distance(point), second}}};
        if (children[1] < children[0]) std::swap(children[0], children[1]);
        for (const auto &[bound, child] : children) {
            if (square(bound) < best.first) find_nearest_node(child, point, best);
        }
    }

    const Member &member_;
    Index box_;
    double half_angle_;
    Complex middle_, edge_;
    double longest_;
};

// Projects to and fro from a point of `own`.
double descend(const Surface &own, const Surface &other, Vector start) {
    Closest there = other.closest_to(start);
    for (int round = 0; round < 8; ++round) {
        const double before = there.distance;
        there = other.closest_to(own.closest_to(there.place).place);
        if (there.distance > 0.995 * before) break;
    }
    return there.distance;
}

}  // namespace

std::array<Arc, 2> Arc::halves() const {
    if (is_target) return {{{first, count / 2, steps, true}, {first + count / 2, count - count / 2, steps, true}}};
    return {{{2 * first, 1, 2 * steps}, {2 * first + 1, 1, 2 * steps}}};
}

double length_along(const Ensemble &members, const SurfacePatch &patch) {
    return std::min(members.length(patch.band), 2 * members.box(patch.band).bounds.diameter());
}

// A Fourier series needs 2 / pi of the points that polynomials do.
double length_around(const Ensemble &members, const SurfacePatch &patch) {
    return members.box(patch.band).bounds.high.r * (patch.arc.is_ring() ? 4 : 2 * patch.arc.half_angle());
}

double patch_distance(const Ensemble &members, const SurfacePatch &first, const SurfacePatch &second) {
    const Surface a(members, first), b(members, second);
    const Surface &small = a.longest() < b.longest() ? a : b, &large = a.longest() < b.longest() ? b : a;
    double distance = descend(small, large, small.centre());
    for (double sampled_for = infinity; distance < 0.8 * sampled_for;) {
        if (!(small.longest() < most_lengths_in_a_distance * distance)) return 0;
        sampled_for = distance;
        Closest best;
        small.sample(sample_spacing * distance, [&](Vector point) {
            if (const double own = large.closest_to(point).distance; own < best.distance) best = {own, point};
        });
        if (best.distance < 1.2 * distance) distance = std::min(distance, descend(small, large, best.place));
    }
    return distance_margin * distance;
}

Index angles_at_distance(const Ensemble &members, const SurfacePatch &patch, double distance, double accuracy) {
    constexpr double beyond_use = 1e6;
    const double r = members.box(patch.band).bounds.high.r, modes = real(members[patch.band.member].modes());
    const Arc &arc = patch.arc;
    if (arc.is_ring()) {
        // A normal derivative has one mode more than the value. The trapezoidal rule must hold the charges' modes times
        // the field's.
        const double field =
            std::floor(std::min(beyond_use, modes_at_distance(r, distance, members.fastest(), accuracy) + 1));
        return static_cast<Index>(arc.is_target ? std::min(2 * field - 1, real(arc.count))
                                                : field + std::min(field, modes) - 1);
    }
    if (arc.is_target && arc.count <= 2) return arc.count;
    // The kernel is analytic for imaginary angles up to the first bound, and grows as the exponential of them.
    const double imaginary = std::min(std::log1p(distance / r), 1.5), half = arc.half_angle();
    const double rate = std::asinh(imaginary / half), e_folds = imaginary - std::log(accuracy);
    const double kernel = std::min(beyond_use, terms_needed(rate, 1.3 * members.fastest() * r * half, e_folds));
    if (arc.is_target) return std::min(static_cast<Index>(kernel), arc.count);
    // Where the charges are smoother than the kernel, Gauss points integrate the product at half its degree.
    const double charges = std::min(modes * imaginary / rate, bessel_bandwidth(modes * half, e_folds));
    return static_cast<Index>(std::min(kernel, (kernel + charges) / 2 + 1));
}

}  // namespace axibie
