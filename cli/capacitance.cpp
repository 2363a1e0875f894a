// axibie capacitance: Maxwell's matrix of conductors on one axis.
#include <algorithm>
#include <iomanip>
#include <iostream>
#include <numbers>

#include "commands.hpp"
#include "library.hpp"
#include "output.hpp"

namespace cli {
namespace {

using Matrix = std::vector<std::vector<double>>;

// A point of `inner` is tried as a target outside `outer`. Bodies that cross are refused later, when they are solved.
bool encloses(const Profile &outer, const Profile &inner, const Request &request) {
    if (!outer.closed() || inner.real("r_max") >= outer.real("r_max") || inner.real("z_min") <= outer.real("z_min") ||
        inner.real("z_max") >= outer.real("z_max")) {
        return false;
    }
    const auto alone = [&](const Profile &profile) {
        Solver solver("laplace-dirichlet-exterior", request);
        solver.add(profile);
        solver.fix_angles(1);
        return solver;
    };
    const Vector point = alone(inner).grid().points.front();
    const Solver solver = alone(outer);
    check(axibie_setup(solver.get()));
    const std::vector<double> density(solver.length());
    double value = 0;
    const int status = axibie_eval(solver.get(), solver.length(), 1, density.data(), 1, point.data(), &value, nullptr);
    if (status < AXIBIE_OK) check(status);
    return status == AXIBIE_WARNING_OUTSIDE_DOMAIN;
}

class Conductors {
  public:
    explicit Conductors(const Request &request) : request_(request) {
        for (const std::string &file : request.files) {
            for (const Profile &profile : Profile::all_in(file, request)) profiles_.push_back(profile);
        }
        unit_ = request.units ? request.units->name : share_one_unit(profiles_);
        for (const Profile &inner : profiles_) {
            depths_.push_back(std::count_if(profiles_.begin(), profiles_.end(),
                                            [&](const Profile &outer) { return encloses(outer, inner, request); }));
        }
        matrix_.assign(profiles_.size(), std::vector<double>(profiles_.size()));
    }

    [[nodiscard]] const std::vector<Profile> &profiles() const { return profiles_; }
    // Of length; empty if no table names one.
    [[nodiscard]] const std::string &unit() const { return unit_; }
    [[nodiscard]] const Matrix &matrix() const { return matrix_; }
    [[nodiscard]] bool in_picofarads() const { return request_.units.has_value(); }
    [[nodiscard]] bool nested() const { return *std::max_element(depths_.begin(), depths_.end()) > 0; }

    // Adds the charges that face one region: the exterior (parity 0) or the interior (parity 1), which is what an odd
    // number of solids enclose.
    Solution add_charges(Index parity) {
        Solver solver(parity == 0 ? "laplace-dirichlet-exterior" : "laplace-dirichlet-interior", request_);
        std::vector<Index> members;
        for (Index i = 0; i < std::ssize(profiles_); ++i) {
            if (!profiles_[i].closed() && depths_[i] % 2 != parity) continue;
            members.push_back(i);
            solver.add(profiles_[i]);
        }
        solver.fix_angles(request_.vtk && parity == 0 ? picture_angles : 1);

        const Index count = std::ssize(members);
        Solution solution = solver.solve_for_each_body();

        // Q / (4 pi eps0) = -flux / (4 pi), where the normal points into the region.
        const double scale =
            in_picofarads() ? 4 * std::numbers::pi * vacuum_permittivity * request_.metres() * 1e12 : 1;
        for (Index i = 0; i < count; ++i) {
            const double sign = depths_[members[i]] % 2 == parity ? -1 : 1;
            const std::vector<double> fluxes = solution.flux(i);
            for (Index j = 0; j < count; ++j) {
                matrix_[members[i]][members[j]] += scale * sign * fluxes[j] / (4 * std::numbers::pi);
            }
        }
        return solution;
    }

  private:
    const Request &request_;
    std::vector<Profile> profiles_;
    std::string unit_;
    std::vector<Index> depths_;  // how many solids enclose each conductor
    Matrix matrix_;
};

std::string units_of(const Conductors &conductors) {
    if (conductors.in_picofarads()) return "in vacuum, in pF";
    const bool alike = std::all_of(conductors.profiles().begin(), conductors.profiles().end(),
                                   [&](const Profile &profile) { return profile.table_unit() == conductors.unit(); });
    return "C / (4 pi eps0), in " + (alike ? "the table's unit of length" : conductors.unit());
}

void print_json(const Conductors &conductors, double tolerance) {
    std::vector<std::string> files, rows;
    for (const Profile &profile : conductors.profiles()) {
        files.push_back(json::object(profile.members({{"closed", json::boolean(profile.closed())}})));
    }
    for (const auto &row : conductors.matrix()) {
        std::vector<std::string> entries(row.size());
        std::transform(row.begin(), row.end(), entries.begin(), json::number);
        rows.push_back(json::array(entries));
    }
    json::print({{"conductors", json::array(files)},
                 {"capacitance", json::array(rows)},
                 {"units", json::string(conductors.in_picofarads() ? "pF" : units_of(conductors))},
                 {"tolerance", json::number(tolerance)},
                 {"length_unit", json::string(conductors.unit())}});
}

void print_text(const Conductors &conductors, double tolerance) {
    for (const Profile &profile : conductors.profiles()) std::cout << profile.summary() << '\n';
    const Matrix &matrix = conductors.matrix();
    std::cout << (matrix.size() == 1 ? "capacitance " : "capacitance matrix ") << units_of(conductors) << ":\n";
    const int width = static_cast<int>(rounded(-1e-100 / 3, tolerance).size());
    for (const auto &row : matrix) {
        for (const double entry : row) std::cout << ' ' << std::setw(width) << rounded(entry, tolerance);
        std::cout << '\n';
    }
}

}  // namespace

void capacitance(const Request &request) {
    Conductors conductors(request);
    const Solution exterior = conductors.add_charges(0);
    if (conductors.nested()) conductors.add_charges(1);
    (request.json ? print_json : print_text)(conductors, request.tolerance);
    if (request.vtk) exterior.write_vtk(*request.vtk);
}

}  // namespace cli
