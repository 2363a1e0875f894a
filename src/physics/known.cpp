#include "physics/known.hpp"

#include "physics/custom/physics.hpp"

namespace axibie {

std::shared_ptr<const Physics> physics_named(std::string_view name) {
    for (const auto &physics : {laplace(), helmholtz(), stokes(), maxwell(), custom_physics({})}) {
        if (physics->name() == name) return physics;
    }
    return nullptr;
}

}  // namespace axibie
