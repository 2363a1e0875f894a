#include "nystrom/coupling/spheres/translations.hpp"

#include <map>

#include "support/small_matrices.hpp"

namespace axibie {
namespace {

// A range spans at most this share of the gap between its spheres, and this many radians of a wave. About ten terms
// then give ten digits, and the later ones are so small that they have few degrees.
constexpr double widest_in_gaps = 0.4, widest_phase = 3;
// Of the accuracy, for each entry that is dropped, which a derivative multiplies by its degree; and for the distance,
// in gaps or in radians.
constexpr double entry_share = 0.02, distance_share = 0.01;

struct Measured {
    double distance;
    SphereTree::Link link;
};

class RangeMaker {
  public:
    RangeMaker(const Ensemble &members, std::vector<DistanceRange> &ranges, std::vector<Transit> &transits)
        : wavenumber_(members.fastest()), accuracy_(members.accuracies()[0]), ranges_(ranges), transits_(transits) {}

    // For links between the two radii, in order of distance.
    void add(double first_radius, double second_radius, std::span<const Measured> links) {
        radii_ = {first_radius, second_radius};
        while (!links.empty()) {
            const double nearest = links[0].distance, gap = nearest - first_radius - second_radius;
            const double scale = 1 / std::max(1 / gap, wavenumber_ * widest_in_gaps / widest_phase);
            std::span<const Measured> taken = take_to(nearest + widest_in_gaps * scale, links);
            const double half = (taken.back().distance - nearest) / 2;
            const auto terms = static_cast<Index>(
                terms_needed(std::acosh(1 + gap / half), wavenumber_ * half, -std::log(entry_share * accuracy_)));

            std::vector<std::span<const Measured>> alike;
            const double same = std::max(distance_share * accuracy_ / (1 / gap + wavenumber_), 2 * epsilon * nearest);
            for (std::span<const Measured> rest = taken; !rest.empty() && count_of(alike) <= terms;)
                alike.push_back(take_to(rest[0].distance + same, rest));
            if (count_of(alike) > terms) {
                add_range(taken, terms);
                continue;
            }
            for (const std::span<const Measured> some : alike) add_range(some, 1);
        }
    }

  private:
    static std::span<const Measured> take_to(double distance, std::span<const Measured> &links) {
        const std::span<const Measured> taken(links.begin(),
                                              std::ranges::upper_bound(links, distance, {}, &Measured::distance));
        links = links.subspan(taken.size());
        return taken;
    }

    void add_range(std::span<const Measured> links, Index terms) {
        const double nearest = links.front().distance, half = (links.back().distance - nearest) / 2;
        const auto reach = [&](int side) {
            const Index degree =
                degree_needed(radii_[side], (nearest - radii_[1 - side]) / radii_[side], wavenumber_, accuracy_);
            return Reach{radii_[side], std::min(degree, highest_degree)};
        };
        for (const int side : {0, 1}) {
            if (side == 0 || radii_[0] != radii_[1])
                ranges_.push_back({reach(side), reach(1 - side), nearest + half, half, terms});
            const auto range = static_cast<std::int32_t>(count_of(ranges_) - 1);
            for (const auto &[distance, link] : links)
                transits_.push_back(side == 0 ? Transit{link.first, link.second, range}
                                              : Transit{link.second, link.first, range});
        }
    }

    double wavenumber_, accuracy_;
    std::array<double, 2> radii_{};
    std::vector<DistanceRange> &ranges_;
    std::vector<Transit> &transits_;
};

std::vector<ModeMatrices> chebyshev_series(const PointKernel &kernel, const DistanceRange &range) {
    std::vector<ModeMatrices> terms(range.terms);
    for (Index j = 0; j < range.terms; ++j) {
        const double angle = pi * (real(j) + 0.5) / real(range.terms);
        const ModeMatrices sample =
            translation(kernel, range.target, range.source, range.middle + range.half_width * std::cos(angle));
        for (Index m = 0; m < count_of(sample); ++m) {
            const Planes own = sample[m].transposed();
            for (Index k = 0; k < range.terms; ++k) {
                if (j == 0) terms[k].emplace_back(own.rows, own.columns, own.parts);
                const double weight = (k == 0 ? 1 : 2) * std::cos(real(k) * angle) / real(range.terms);
                for (Index i = 0; i < count_of(own.values); ++i) terms[k][m].values[i] += weight * own.values[i];
            }
        }
    }
    return terms;
}

// The leading rows and columns that hold every entry above a size.
std::pair<Index, Index> extent(const Planes &matrix, double negligible) {
    Index rows = 0, columns = 0;
    for (Index j = 0; j < matrix.columns; ++j) {
        for (Index i = matrix.rows - 1; i >= 0; --i) {
            if (std::abs(matrix.at(i, j).real()) + std::abs(matrix.at(i, j).imag()) <= negligible) continue;
            rows = std::max(rows, i + 1);
            columns = j + 1;
            break;
        }
    }
    return {rows, columns};
}

Planes corner_of(const Planes &whole, Index rows, Index columns) {
    Planes corner(rows, columns, whole.parts);
    for (Index j = 0; j < columns; ++j) {
        for (Index part = 0; part < whole.parts; ++part) std::copy_n(&whole[part](0, j), rows, &corner[part](0, j));
    }
    return corner;
}

}  // namespace

std::vector<Transit> sort_into_ranges(const Ensemble &members, const SphereTree &tree,
                                      std::vector<DistanceRange> &ranges) {
    std::map<std::pair<double, double>, std::vector<Measured>> by_radii;
    for (SphereTree::Link link : tree.links) {
        if (tree.spheres[link.first].radius > tree.spheres[link.second].radius) std::swap(link.first, link.second);
        const SphereTree::Sphere &first = tree.spheres[link.first], &second = tree.spheres[link.second];
        by_radii[{first.radius, second.radius}].push_back({norm(first.centre - second.centre), link});
    }
    std::vector<Transit> transits;
    transits.reserve(2 * tree.links.size());
    RangeMaker maker(members, ranges, transits);
    for (auto &[radii, links] : by_radii) {
        std::ranges::stable_sort(links, {}, &Measured::distance);
        maker.add(radii.first, radii.second, links);
    }
    return transits;
}

Translation::Translation(const PointKernel &kernel, const DistanceRange &range, std::span<const double> accuracies)
    : terms_(chebyshev_series(kernel, range)) {
    for (const double accuracy : accuracies) {
        // Without loss, the first entry is about 1 / distance.
        const double negligible = std::max(entry_share * accuracy, epsilon / 4) / range.middle;
        Level &level = levels_.emplace_back();
        for (Index m = 0; m < count_of(terms_[0]); ++m) {
            for (Index term = 0; term < range.terms; ++term) {
                const auto [sources, targets] = extent(terms_[term][m], negligible);
                if (levels_.size() == 1) terms_[term][m] = corner_of(terms_[term][m], sources, targets);
                if (sources == 0) continue;
                level.blocks.push_back({term, m, sources, targets});
                level.source_degree = std::max(level.source_degree, m + sources - 1);
                level.target_degree = std::max(level.target_degree, m + targets - 1);
            }
        }
    }
}

void Translation::apply(Index level, Index parts, std::span<const double> places, ExpansionBatch &sources,
                        ExpansionBatch &targets, std::vector<double> &scratch) const {
    const Index width = sources.width(), height = 2 * width;
    scratch.assign((count_of(terms_) + sources.degree() + 1) * height, 0.0);
    const MatrixView<double> chebyshev = matrix(scratch.data(), height, count_of(terms_));
    double *scaled = scratch.data() + count_of(terms_) * height;
    for (Index lane = 0; lane < count_of(places); ++lane) {
        for (Index k = 0; k < chebyshev.columns; ++k) {
            chebyshev(lane, k) = chebyshev(width + lane, k) =
                k == 0   ? 1
                : k == 1 ? places[lane]
                         : 2 * places[lane] * chebyshev(lane, k - 1) - chebyshev(lane, k - 2);
        }
    }
    for (const Block &block : levels_[level].blocks) {
        const Planes &own = terms_[block.term][block.mode];
        for (Index part = 0; part < parts; ++part) {
            MatrixView<double> from = sources.mode(part, block.mode).column_range(0, block.sources);
            if (block.term > 0) {
                const double *weights = &chebyshev(0, block.term);
                for (Index l = 0; l < block.sources; ++l) {
                    for (Index i = 0; i < height; ++i) scaled[l * height + i] = weights[i] * from(i, l);
                }
                from = matrix(scaled, height, block.sources);
            }
            for (Index own_part = 0; own_part < own.parts; ++own_part) {
                add_small_product(part + own_part == 2 ? -1 : 1, from,
                                  own[own_part].block(0, 0, block.sources, block.targets),
                                  targets.mode(part ^ own_part, block.mode).column_range(0, block.targets));
            }
        }
    }
}

}  // namespace axibie
