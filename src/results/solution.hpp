// The densities of some loads, with all that results need. It never changes, and any number of threads may use it.
// What it prepares for evaluation it keeps, so that a call for one point costs little more than the point.
#pragma once

#include <atomic>

#include "nystrom/ring_field.hpp"
#include "results/basis.hpp"
#include "results/weak_spots.hpp"
#include "spectra/modal_data.hpp"

namespace axibie {

// The modes n with n % stride = offset.
struct ModeShare {
    Index offset = 0, stride = 1;
    bool operator==(const ModeShare &) const = default;
};

// Some consecutive loads, which are evaluated together.
struct Pass {
    // More would push the charges out of the cache.
    static constexpr Index most_loads = 16;
    Index first = 0, loads = 0;
};

// What drives one load.
struct Drive {
    std::vector<Source> sources;
    bool has_data = false;  // on any surface
};

class Solution {
  public:
    struct Contents {
        std::shared_ptr<const Basis> basis;
        std::shared_ptr<const ModalData> densities;
        WeakSpots spots;
        ModeShare share;
        double error_estimate = std::nan("");  // if it is not known
        Warning warning{};                     // of the solve
        std::vector<Drive> drives{};           // by load, or empty if there are data alone
    };

    // Room for the gradients of one load on ten million points.
    static constexpr double usual_cache_bytes = 5e8;

    // Fields are prepared anew in each call once those that are kept fill `cache_bytes`.
    explicit Solution(Contents contents, double cache_bytes = usual_cache_bytes);

    [[nodiscard]] const Contents &contents() const { return contents_; }
    [[nodiscard]] const Basis &basis() const { return *contents_.basis; }
    [[nodiscard]] const ModalData &densities() const { return *contents_.densities; }
    [[nodiscard]] Index loads() const { return densities().loads(); }
    [[nodiscard]] const std::vector<Pass> &passes() const { return passes_; }
    [[nodiscard]] std::span<const Source> sources(Index load) const {
        return contents_.drives.empty() ? std::span<const Source>() : contents_.drives[load].sources;
    }
    [[nodiscard]] Caveats caveats(bool for_gradients) const { return {contents_.spots, basis(), for_gradients}; }

    // Results from these are in each load's own unit; see ModalData.
    // One group's densities, times the medium's coefficient if the field has it.
    [[nodiscard]] Spectrum densities_for(Index group, Index medium, Index field, Pass pass) const;
    // The field of one group's layers.
    [[nodiscard]] std::shared_ptr<const RingField> prepared(Index group, Index medium, Index field, Pass pass) const;
    // The two traces, on each group, of the field of all other groups. The second is zero unless it is asked for.
    [[nodiscard]] std::shared_ptr<const ModalData> foreign_traces(Index medium, bool with_derivative,
                                                                  const Workers &workers) const;
    // By medium; see totals.hpp.
    [[nodiscard]] const Memo<Index, std::vector<double>> &fluxes() const { return fluxes_; }

    // See flow/pressure_levels.hpp.
    [[nodiscard]] const Memo<int, std::shared_ptr<const Solution>> &levelled() const { return levelled_; }

  private:
    Contents contents_;
    std::vector<Pass> passes_;
    mutable std::atomic<double> spare_bytes_;
    Memo<std::array<Index, 4>, RingField> fields_;
    Memo<std::pair<Index, bool>, ModalData> foreign_traces_;
    Memo<Index, std::vector<double>> fluxes_;
    Memo<int, std::shared_ptr<const Solution>> levelled_;
};

}  // namespace axibie
