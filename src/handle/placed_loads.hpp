// Loads that have been checked against a problem, with each source in its medium.
#pragma once

#include "handle/loads.hpp"
#include "problems/definition.hpp"
#include "results/solution.hpp"

namespace axibie {

class PlacedLoads {
  public:
    // Refuses a source or a value that has no meaning where it is. All three must outlive it.
    PlacedLoads(const Loads &loads, const Definition &definition, const Formulation &formulation);

    [[nodiscard]] const Loads &loads() const { return loads_; }
    [[nodiscard]] const Definition &definition() const { return definition_; }
    [[nodiscard]] const Formulation &formulation() const { return formulation_; }
    // By load.
    [[nodiscard]] const std::vector<Drive> &drives() const { return drives_; }
    // As ModalData holds them.
    [[nodiscard]] std::vector<Complex> charges() const;

  private:
    void require_meaning(Index number, const Loads::Load &load) const;
    [[nodiscard]] Source placed(Index number, Source source) const;

    const Loads &loads_;
    const Definition &definition_;
    const Formulation &formulation_;
    std::vector<Drive> drives_;
    std::vector<Condition> conditions_;  // by surface
    std::vector<bool> meets_field_;
};

}  // namespace axibie
