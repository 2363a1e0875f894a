#include "problems/problem.hpp"

#include "physics/known.hpp"
#include "support/error.hpp"
#include "support/names.hpp"

namespace axibie {
namespace {

using Kind = Problem::Kind;

constexpr std::array<Problem, 16> problems{{
    {"laplace-dirichlet-interior", Kind::dirichlet, false, true, dirichlet},
    {"laplace-dirichlet-exterior", Kind::dirichlet, false, false, dirichlet},
    {"laplace-neumann-interior", Kind::neumann, false, true, neumann},
    {"laplace-neumann-exterior", Kind::neumann, false, false, neumann},
    {"laplace-transmission", Kind::transmission, false, false, transmission},
    {"helmholtz-dirichlet-interior", Kind::dirichlet, true, true, dirichlet},
    {"helmholtz-dirichlet-exterior", Kind::dirichlet, true, false, dirichlet},
    {"helmholtz-neumann-interior", Kind::neumann, true, true, neumann},
    {"helmholtz-neumann-exterior", Kind::neumann, true, false, neumann},
    {"helmholtz-transmission", Kind::transmission, true, false, transmission},
    {"custom-real", Kind::custom, false, false, custom},
    {"custom-complex", Kind::custom, true, false, custom},
    {"laplace", Kind::model, false, false, nullptr},
    {"helmholtz", Kind::model, true, false, nullptr},
    {"stokes", Kind::model, false, false, nullptr, Problem::Field::flow},
    {"maxwell", Kind::model, true, false, nullptr, Problem::Field::electromagnetic},
}};

// Why a sheet cannot be, or null.
const char *objection_to_sheet(const Problem &problem, Index depth, Representation representation) {
    if (problem.is_custom()) return nullptr;
    if (problem.kind == Kind::neumann) return "Neumann data need a solid with an inside and an outside";
    if (problem.is_transmission()) return "a transmission problem needs a solid to hold the inner medium";
    if (problem.medium_at(depth) < 0)
        return depth == 0 ? "it encloses no interior and lies in none" : "it lies inside a solid, outside the domain";
    if (representation == Representation::double_layer)
        return "a double layer cannot give both of its faces the same value";
    return nullptr;
}

}  // namespace

const Problem &Problem::named(std::string_view name) { return look_up(problems, "problem", name); }

std::shared_ptr<const Physics> Problem::physics() const {
    if (field != Field::scalar) return is_flow() ? stokes() : maxwell();
    return is_custom() ? nullptr : has_waves() ? helmholtz() : laplace();
}

Index Problem::medium_at(Index depth) const {
    if (is_custom()) return 0;
    if (is_transmission()) return depth % 2;
    return (depth % 2 == 1) == is_interior ? 0 : -1;
}

void Problem::require_meaning(const Scene &scene, Representation representation) const {
    for (Index body = 0; body < count_of(scene.bodies()); ++body) {
        const Chain &chain = scene.profile(body).chain;
        const char *objection = chain.solid() ? nullptr : objection_to_sheet(*this, scene.depth(body), representation);
        if (objection == nullptr) continue;
        fail(AXIBIE_ERROR_UNSUPPORTED, "body ", body, " is an open sheet, from ", chain.joints.front().place, " to ",
             chain.joints.back().place, ", and ", objection, "; axibie_curve_close makes a solid of it");
    }
}

std::vector<BodyRole> Problem::roles(const Scene &scene) const {
    std::vector<BodyRole> result;
    for (Index body = 0; body < count_of(scene.bodies()); ++body) {
        const Profile &profile = scene.profile(body);
        result.push_back({!profile.chain.solid(), medium_at(scene.depth(body)) == 0 ? 1.0 : -1.0, profile.girth(),
                          profile.area, profile.extent.high.r, profile.extent.high.z - profile.extent.low.z,
                          profile.section_area});
    }
    return result;
}

}  // namespace axibie
