// The fields between bands that are too close for spheres, as sums between clouds of points on their patches.
// A cloud has the rings of a skeleton at the angles of an arc's rule, and is the smaller the farther its partners are.
#pragma once

#include <map>

#include "nystrom/coupling/patches/arcs.hpp"
#include "nystrom/coupling/patches/close_rows.hpp"
#include "nystrom/coupling/ring_skeleton.hpp"
#include "support/fft.hpp"

namespace axibie {

class PatchSums {
  public:
    // Each pair of bands acts both ways. The members must outlive it.
    PatchSums(const Ensemble &members, std::span<const std::pair<Band, Band>> pairs, const Workers &workers);

    [[nodiscard]] const CloseRows &close_rows() const { return close_rows_; }
    [[nodiscard]] double point_pairs(Index level) const { return point_pairs_[level]; }

    // `charges` are the densities' single and double layers, times the nodes' weights.
    void add_fields(std::span<const Spectrum> densities, std::span<const Spectrum> charges, const FieldRequest &request,
                    const KeptRows *kept, std::span<Spectrum> fields, const Workers &workers) const;

  private:
    struct Cloud {
        SurfacePatch patch;
        int tier = 0;
        const std::vector<RingSkeleton> *skeletons = nullptr;  // by level
        std::vector<const ArcRule *> rules{};                  // by level
        std::vector<Index> sources{};                          // of a target
    };
    // What adds to the field on one panel.
    struct Destination {
        Index member = 0, panel = 0;
        std::vector<Index> clouds{}, close_pairs{};
    };
    struct Charged {
        OrientedPoints points;
        std::vector<double> strengths;
        bool has_dipoles = false;
    };

    void make_clouds(const std::vector<PatchLinks> &plans);
    void make_rules(const Workers &workers);
    void find_destinations();

    [[nodiscard]] OrientedPoints points_of(const Cloud &cloud, Index level) const;
    // Between the directions of the rings and those of space.
    void turn_vectors(const Cloud &cloud, Index level, Index parts, bool to_space, std::vector<double> &numbers) const;
    void charge(Index first, Index last, const Spectrum &charges, const FieldRequest &request,
                std::vector<Charged> &clouds) const;
    void add_to_panel(const Destination &destination, std::span<const std::vector<double>> at_clouds,
                      std::span<const double> at_close_pairs, const FieldRequest &request, RingTransform &transform,
                      Spectrum &fields) const;

    const Ensemble &members_;
    std::vector<Cloud> sources_, targets_;  // in order of band and tier
    std::vector<Index> source_runs_;        // where the band or the tier changes, and the end
    std::vector<Destination> destinations_;
    std::map<std::tuple<const Grid *, Index, int>, std::vector<RingSkeleton>> skeletons_;
    std::map<std::tuple<Arc, Index, Index>, std::unique_ptr<const ArcRule>> rules_;
    std::vector<double> point_pairs_;  // by level
    CloseRows close_rows_;
};

}  // namespace axibie
