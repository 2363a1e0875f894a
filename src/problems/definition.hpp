// All that the caller has said of a problem, short of its data.
#pragma once

#include "physics/custom/kernel.hpp"
#include "problems/model/arrangement.hpp"
#include "problems/options.hpp"
#include "support/error.hpp"

namespace axibie {

struct Definition {
    const Problem &problem;
    Options options;
    Scene scene;  // of a model, once it is arranged
    KernelFunction kernel;
    KernelIdentity kernel_identity{};

    std::vector<Body> moved{};  // all the bodies of a ready-made problem, from a move until they are arranged

    Model model{};
    std::vector<Index> carriers{};  // by mark, once they are needed: the one surface that bounds its region, or -1
    // Each is null until it is needed, and again after a change that bears on it.
    std::shared_ptr<const Partition> partition{}, earlier_partition{};
    std::shared_ptr<const Arrangement> arrangement{};
    // The caller's, while the options hold the finest that the arrangement can reach.
    std::optional<double> asked_tolerance{};

    // Cuts a model's surfaces into walls; and makes bodies and equations of those. Neither repeats its work. Moved
    // bodies are checked only then, as they may cross in between.
    const Partition &divide();
    void arrange();
    // The regions that no other surface bounds go with it.
    void move_surface(Index surface, const Frame &frame);

    // Says that the tolerance was raised, if that is by more than results may miss it anyway.
    [[nodiscard]] Warning tolerance_warning() const;

    // Refuses a missing wavenumber, and bodies on which the problem has no meaning.
    [[nodiscard]] Formulation formulation() const;
    [[nodiscard]] std::shared_ptr<const Physics> physics() const;
    [[nodiscard]] bool is_complex() const { return problem.is_complex || model.has_complex_property(); }
    [[nodiscard]] Index parts() const { return is_complex() ? 2 : 1; }

    // A grid has a size even while a ready-made problem is incomplete, so these refuse nothing.
    // At each point.
    [[nodiscard]] Index unknowns() const;
    [[nodiscard]] Index data_components() const;
    // The largest real part of a wavenumber in the media that meet a body, or any body; and the largest size of one.
    [[nodiscard]] double oscillation(Index body) const;
    [[nodiscard]] double oscillation() const;
    [[nodiscard]] double largest_wavenumber() const;

    // For messages, like: body 2, or surface "wire".
    [[nodiscard]] std::string label_of(Index body) const;

    // The medium and the region of a point, or of infinity; nothing if there is no field or it lies on a surface.
    [[nodiscard]] std::optional<Face> place_of(std::optional<Vector> point) const;
};

}  // namespace axibie
