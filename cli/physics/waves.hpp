// What sound and light share. Time goes as exp(-i omega t), so that the argument of an amplitude is its lag.
#pragma once

#include "physics/study.hpp"

namespace cli {

// The factor for a source's or a surface's 'phase_lag'.
Complex lag_of(const Entry &entry);
// Of a plane wave.
Vector heading_of(const Entry &wave);

std::vector<Complex> as_complex(const std::vector<double> &parts);
std::vector<double> amplitudes_and_lags(const std::vector<double> &parts);

}  // namespace cli
