// The physics that the library has built in.
#pragma once

#include "physics/physics.hpp"

namespace axibie {

std::shared_ptr<const Physics> laplace();
std::shared_ptr<const Physics> helmholtz();
std::shared_ptr<const Physics> stokes();
std::shared_ptr<const Physics> maxwell();

// By its name, as a file gives it; null if there is none. A custom physics comes without its kernel.
std::shared_ptr<const Physics> physics_named(std::string_view name);

}  // namespace axibie
