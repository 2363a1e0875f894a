// Functions on a grid by their modes: f = sum of a_n cos(n theta) + b_n sin(n theta) at each node.
#pragma once

#include <vector>

#include "geometry/grid.hpp"
#include "support/buffer.hpp"
#include "support/lapack.hpp"

namespace axibie {

// The modes that a handle solves, rising.
using ModeList = std::vector<Index>;

ModeList first_modes(Index count);

// Every number is real. A load's cosine and sine coefficients, its components, and their real and imaginary parts
// are separate columns, so that an even kernel acts on all of them alike.
class Spectrum {
  public:
    struct Shape {
        // A load is one right-hand side. A value has one part, or a real and an imaginary one.
        Index modes = 0, nodes = 0, loads = 0, components = 1, parts = 1;

        [[nodiscard]] Shape with_components(Index count) const { return {modes, nodes, loads, count, parts}; }
    };
    // One real number of each component, at all nodes.
    struct Row {
        Index mode, load, sine, part;
    };

    Spectrum() = default;
    explicit Spectrum(const Shape &shape) : shape_(shape), values_(shape.modes * columns() * shape.nodes) {}

    [[nodiscard]] const Shape &shape() const { return shape_; }
    [[nodiscard]] Index columns() const { return shape_.loads * 2 * shape_.components * shape_.parts; }
    [[nodiscard]] Index column(Index load, Index sine, Index component, Index part) const {
        return ((load * 2 + sine) * shape_.components + component) * shape_.parts + part;
    }
    [[nodiscard]] Index mode_stride() const { return columns() * shape_.nodes; }
    [[nodiscard]] Index size() const { return values_.size(); }

    // The values at all nodes.
    [[nodiscard]] double *at(Index mode, Index column = 0) {
        return values_.data() + mode * mode_stride() + column * shape_.nodes;
    }
    [[nodiscard]] const double *at(Index mode, Index column = 0) const {
        return values_.data() + mode * mode_stride() + column * shape_.nodes;
    }
    [[nodiscard]] double *at(const Row &row, Index component) {
        return at(row.mode, column(row.load, row.sine, component, row.part));
    }
    [[nodiscard]] const double *at(const Row &row, Index component) const {
        return at(row.mode, column(row.load, row.sine, component, row.part));
    }
    template <class Use>
    void for_each_row(Use &&use) const {
        for (Index mode = 0; mode < shape_.modes; ++mode) {
            for (Index load = 0; load < shape_.loads; ++load) {
                for (const Index sine : {0, 1}) {
                    for (Index part = 0; part < shape_.parts; ++part) use(Row{mode, load, sine, part});
                }
            }
        }
    }
    // a_n + i b_n
    [[nodiscard]] Complex coefficient(Index mode, Index load, Index component, Index part, Index node) const {
        return {at({mode, load, 0, part}, component)[node], at({mode, load, 1, part}, component)[node]};
    }
    // Nodes by all modes and columns.
    [[nodiscard]] MatrixView<double> all() { return matrix(at(0), shape_.nodes, shape_.modes * columns()); }
    [[nodiscard]] MatrixView<const double> all() const { return matrix(at(0), shape_.nodes, shape_.modes * columns()); }

    // A copy of some loads and their first modes.
    [[nodiscard]] Spectrum part(Index first_load, Index loads, Index modes) const;
    [[nodiscard]] Spectrum copy() const { return part(0, shape_.loads, shape_.modes); }
    // A copy of some components. Those past the last are zero.
    [[nodiscard]] Spectrum components(Index first, Index count) const;
    // Overwrites as many loads as `some` has, from the one given.
    void assign_load(Index load, const Spectrum &some);
    // A load += weight times a load of another spectrum, which may have fewer modes.
    void add_load(Index load, Complex weight, const Spectrum &other, Index other_load);
    // Of one component of one load, over the surface of a range of nodes.
    [[nodiscard]] Complex integral(const Grid &grid, Index load, Index component, Index first_node,
                                   Index last_node) const;
    // A component += factor times a component of another spectrum, over a range of nodes.
    void add_scaled(Index component, Complex factor, const Spectrum &other, Index other_component, Index first_node,
                    Index last_node);
    void keep_only(const ModeList &modes);
    // How many modes hold more than this fraction of some load's largest coefficient.
    [[nodiscard]] Index significant_modes(double fraction) const;

  private:
    Shape shape_;
    Buffer<double> values_;
};

std::vector<Spectrum> copy_of(const std::vector<Spectrum> &spectra);
std::vector<Spectrum> loads_of(const std::vector<Spectrum> &spectra, Index first, Index count);

}  // namespace axibie
