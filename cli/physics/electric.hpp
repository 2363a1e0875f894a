// What electrostatics and steady currents share: electrodes, the potential u in volts, and the field -grad u.
#pragma once

#include "physics/study.hpp"

namespace cli {

struct ElectricNames {
    std::string flux, flux_unit;              // of a surface, and the key of a floating conductor or a point source
    std::string admittance, admittance_unit;  // the flux for each volt
    std::string field_unit;
    double flux_scale;  // the flux in SI is this times the case's unit of length times the library's charge
};

// With each region's coefficient, the electrodes, floating conductors, insulating walls, the plane and the sources.
Study electric_study(const Device &device, const ElectricNames &names,
                     const std::function<double(const Part &)> &coefficient);

}  // namespace cli
