// The fields of panels at the points of other axes that are in their near zones. Each such pair has a row: the panel's
// near quadrature, for every node and mode. Rows do not depend on the density, so an iteration may keep them.
#pragma once

#include "nystrom/coupling/patches/patch_links.hpp"
#include "support/workers.hpp"

namespace axibie {

class CloseRows {
  public:
    CloseRows() = default;
    CloseRows(const Ensemble &members, std::vector<ClosePair> pairs);

    [[nodiscard]] const std::vector<ClosePair> &pairs() const { return pairs_; }

    // As many as fit in `bytes`, from which it takes them.
    [[nodiscard]] KeptRows keep(const Ensemble &members, const FieldRequest &request, double &bytes,
                                const Workers &workers) const;
    // As [pair][load][value or derivative][component][part]. The rows that are not kept are made for the occasion.
    [[nodiscard]] std::vector<double> fields(const Ensemble &members, std::span<const Spectrum> densities,
                                             const FieldRequest &request, const KeptRows *kept,
                                             const Workers &workers) const;

  private:
    // A pair's target, as its source's axis sees it.
    struct Probe {
        Index pair = 0;
        Point ring;
        Complex angle;
        Vector normal;                   // along r, theta and z
        double share = 1, distance = 0;  // from the panel
        Complex target_angle{};          // about its own axis
    };
    // Consecutive probes of one panel.
    struct Run {
        Index member = 0, panel = 0, first = 0, last = 0;
    };

    void add_probes(const Ensemble &members, Index pair);
    [[nodiscard]] KeptRows::Run integrate(const Ensemble &members, const FieldRequest &request, const Run &run,
                                          Index modes) const;

    // `kept` may be null.
    void add_run(const Ensemble &members, const Run &run, const Spectrum &density, const FieldRequest &request,
                 const KeptRows::Run *kept, double *fields) const;

    std::vector<ClosePair> pairs_;
    std::vector<Probe> probes_;
    std::vector<Run> runs_;
};

}  // namespace axibie
