// What a physics gives to `axibie solve`. A new one is a file that defines its Physics, and a line in known.cpp.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "case/device.hpp"
#include "library.hpp"

namespace cli {

// The solutions of one step of a case, each made when it is first asked for.
class Solutions {
  public:
    virtual ~Solutions() = default;

    // With the problem's own loads.
    virtual Solution loads() = 0;
    // The one load that is the case's field.
    virtual Solution field() = 0;
    // Of the same device with other loads.
    virtual Solution with(const std::vector<Load> &loads) = 0;
};

// What a report asks of a quantity.
struct Query {
    std::string surface{}, other_surface{};
    std::vector<Vector> points{};  // in the case's unit; or directions, and then perhaps none
    double distance = 1;           // in metres, along the directions
};

struct Component {
    // A unit that starts with dB is not converted.
    std::string name, unit;
    // The place of a maximum, which has half the digits.
    bool is_place = false;
};

struct Quantity {
    // Two quantities may share a name if one is at points and the other is not.
    enum class Where { device, surface, pair, points, directions };
    using Compute = std::function<std::vector<double>(Solutions &, const Query &)>;

    std::string name;
    Where where;
    std::vector<Component> components;
    // In SI, the components of each point in turn.
    Compute compute;
    // Those of the surfaces that it is for; none for any. The plane counts only if "plane " and its condition is here.
    Words conditions{};
    // Why this case cannot have it; empty if it can.
    std::string refusal{};
};

struct Study {
    Problem problem;
    // If the field is a sum of the loads, their weights. Otherwise there is one load.
    std::vector<Complex> weights{};
    std::vector<Quantity> quantities{};
    // For a case that names none: the quantities to report, each with the conditions of its surfaces, and to plot.
    std::vector<Option> usual_reports{};
    std::string usual_plot{};
    // The units of the arrays in the library's VTK file, where L is the case's unit of length.
    std::string vtk_units{};
};

struct Physics {
    std::string name;
    Vocabulary vocabulary;
    // Throws, through the entries of the device, for values that make no sense.
    Study (*study)(const Device &device);
};

const std::vector<Physics> &known_physics();

// ---- For writing one

std::vector<Component> scalar_in(const std::string &unit);
// x, y and z
std::vector<Component> vector_in(const std::string &unit);
// The size, and then x, y and z
std::vector<Component> sized_vector_in(const std::string &unit);
std::vector<double> times(double factor, std::vector<double> values);
std::vector<double> with_sizes(const std::vector<double> &vectors);
// A total of the library for the surface, times a factor.
Quantity::Compute total(const char *quantity, double factor);
// The largest size of the gradient on a surface, times a factor, and its place. The problem has its loads.
Quantity peak_gradient(const Device &device, const Problem &problem, const std::string &name, const std::string &unit,
                       double factor);
std::vector<double> numbers_of(const Vector &first);
std::vector<double> numbers_of(const Vector &first, const Vector &second);
std::vector<double> numbers_of(const Vector &first, double second);

}  // namespace cli
