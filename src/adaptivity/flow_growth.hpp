// In a thin film a flow's tractions far exceed its velocities, and its layers cancel. In a thin solid they could, but
// nothing drives them to. So the error follows what the tractions are, and not the condition of the equations.
#pragma once

#include "adaptivity/flux_loss.hpp"
#include "adaptivity/resolution.hpp"
#include "systems/system.hpp"

namespace axibie {

// How many times the densities exceed what the largest velocity of their load, given or solved for, would make.
double flow_amplification(const System &system, const ModalData &densities, const Resolution &of_data,
                          const Resolution &of_density);

// What rounding and compression then leave.
double least_flow_error(const System &system, double amplification);

// A viscous fluid that is nearly at rest, beside a thin one that is driven, turns the errors of the thin one's speeds
// into stresses.
FluxLoss judge_stresses(const System &system, const ModalData &densities, ErrorBudget budget);

// How many times the stresses of such a fluid, or of one that moves almost rigidly, are smaller than the speeds
// suggest.
double slope_loss(const System &system, const ModalData &densities);

}  // namespace axibie
