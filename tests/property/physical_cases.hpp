// Bodies with edges in the fields that users put them in. Unlike those of sources, the solutions are singular there.
#pragma once

#include "cases.hpp"

namespace property {

Case physical_case(Draw &draw, bool hard);

}  // namespace property
