// Solves problems, and spares the work that a saved solution or the last set-up has done.
#pragma once

#include <map>
#include <optional>
#include <string>

#include "base/text.hpp"
#include "case/archive.hpp"
#include "case/problem.hpp"
#include "library.hpp"

namespace cli {

class Runner {
  public:
    // Of the request it takes the threads, and the files to load and to save.
    explicit Runner(const Request &request);

    // Forgets all but the solutions of the step before. The first step is 1.
    void begin_step(std::size_t step);
    // With a file to load, a problem that is the case's own must be in it. One for a report is solved if it is not.
    enum class Role { field, report };
    Solution solve(const Problem &problem, Role role);
    // The same with enough angles for its surfaces to look round, which may take another solve.
    Solution solve_round(const Problem &problem);
    void save() const;

  private:
    const Request &request_;
    std::optional<Archive> loaded_;
    Archive saved_;
    std::size_t step_ = 1;
    std::map<std::string, Solution> solutions_, earlier_;
    std::optional<Solver> solver_;
    std::string solver_fingerprint_;
};

// Throws what the library would of the surfaces and regions, but does not solve.
void check_problem(const Problem &problem);
// The named regions that a surface borders.
Words regions_beside(const Layout &layout, const std::string &surface);

}  // namespace cli
