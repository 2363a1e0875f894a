#include "physics/study.hpp"

namespace cli {

Physics electrostatics();
Physics currents();
Physics heat();
Physics potential_flow();
Physics acoustics();
Physics stokes_flow();
Physics light();

const std::vector<Physics> &known_physics() {
    static const std::vector<Physics> all{electrostatics(), currents(),    heat(), potential_flow(),
                                          acoustics(),      stokes_flow(), light()};
    return all;
}

}  // namespace cli
