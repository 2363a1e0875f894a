#include "lattice.hpp"

#include <algorithm>

namespace property::models {

bool Lattice::holds(Cell cell) const {
    return cell[0] >= 0 && cell[0] < count(0) && cell[1] >= 0 && cell[1] < count(1);
}

std::vector<Cell> Lattice::cells() const {
    std::vector<Cell> all;
    for (int i = 0; i < count(0); ++i) {
        for (int j = 0; j < count(1); ++j) all.push_back({i, j});
    }
    return all;
}

std::vector<Edge> Lattice::edges() const {
    std::vector<Edge> all;
    for (const auto [i, j] : cells()) all.push_back({0, {i + 1, j}});
    for (int j = 0; j <= count(1); ++j) {
        if (is_polar && (lines[1][j] == 0 || lines[1][j] == pi)) continue;
        for (int i = 0; i < count(0); ++i) all.push_back({1, {i, j}});
    }
    return all;
}

Point Lattice::at(Coordinates c) const {
    const auto [s, t] = c;
    return is_polar ? Point{s * std::sin(t), -aspect * s * std::cos(t)} : Point{s, t + shear * s};
}

Coordinates Lattice::coordinates_of(Vector x) const {
    const double r = std::hypot(x.x, x.y);
    if (is_polar) return {std::hypot(r, x.z / aspect), std::atan2(r, -x.z / aspect)};
    return {r, x.z - shear * r};
}

Point Lattice::within(Cell cell, Coordinates fractions) const {
    const auto part = [&](int f) { return std::lerp(lines[f][cell[f]], lines[f][cell[f] + 1], fractions[f]); };
    return at({part(0), part(1)});
}

Segment Lattice::between(Cell first_node, Cell last_node) const {
    const Coordinates from{lines[0][first_node[0]], lines[1][first_node[1]]};
    const Coordinates to{lines[0][last_node[0]], lines[1][last_node[1]]};
    if (is_polar && from[0] == to[0]) return {{}, {}, {from[0], aspect * from[0]}, from[1] - pi / 2, to[1] - pi / 2};
    return {at(from), at(to)};
}

Cell Lattice::cell_of(Vector x) const {
    const Coordinates c = coordinates_of(x);
    const auto index = [&](int f) {
        const auto end = lines[f].end() - (is_polar && f == 1 ? 1 : 0);  // t = pi is in the last cell
        return static_cast<int>(std::upper_bound(lines[f].begin(), end, c[f]) - lines[f].begin()) - 1;
    };
    return {index(0), index(1)};
}

Cell Lattice::cell_beside(Vector x, Vector normal) const {
    const Coordinates c = coordinates_of(x), ahead = coordinates_of(x + 1e-3 * std::hypot(x.x, x.y) * normal);
    double least = INFINITY;
    Cell beside{};
    for (const int family : {0, 1}) {
        for (int line = 0; line <= count(family); ++line) {
            const double distance = std::abs(c[family] - lines[family][line]);
            if (distance >= least) continue;
            least = distance;
            beside = cell_of(x);
            beside[family] = ahead[family] > c[family] ? line : line - 1;
        }
    }
    return beside;
}

}  // namespace property::models
