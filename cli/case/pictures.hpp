// The panels of --plot for a case.
#pragma once

#include "case/case.hpp"
#include "case/tables.hpp"
#include "plot/section.hpp"

namespace cli {

// With its regions, corners and faults, and no field.
Section section_of(const Case &step);
// The solutions must outlive the section.
void add_field(Section &section, const Case &step, Solutions &solutions);
// A chart for each quantity that runs over the sweep or along a probe.
void draw_charts(Svg &svg, const Outcome &outcome, const CaseFile &file);

}  // namespace cli
