#include "plot/raster.hpp"

#include <map>

namespace cli {
namespace {

constexpr int unnumbered = -2;
// Pixels. The steps of an area's outline then stay under the line that bounds it.
constexpr double area_spacing = 0.5;

// Marching squares. Node (i, j) of a lattice with a rim of low values around it.
class Marcher {
  public:
    Marcher(const Lattice &lattice, const std::vector<double> &values, double level)
        : lattice_(lattice), values_(values), level_(level) {
        for (std::size_t j = 0; j <= lattice.rows; ++j) {
            for (std::size_t i = 0; i <= lattice.columns; ++i)
                march({{{i, j}, {i + 1, j}, {i + 1, j + 1}, {i, j + 1}}});
        }
    }

    std::vector<Polyline> loops() {
        std::vector<Polyline> all;
        while (!steps_.empty()) {
            Polyline &loop = all.emplace_back();
            for (auto step = steps_.begin(); step != steps_.end();) {
                loop.push_back(step->second.place);
                const std::size_t next = step->second.next;
                steps_.erase(step);
                step = steps_.find(next);
            }
            loop.push_back(loop.front());
        }
        return all;
    }

  private:
    struct Node {
        std::size_t i, j;
    };
    struct Step {
        Point place;
        std::size_t next;
    };

    [[nodiscard]] double excess(Node node) const {
        const bool is_rim = node.i == 0 || node.j == 0 || node.i > lattice_.columns || node.j > lattice_.rows;
        return is_rim ? -infinity : values_[(node.j - 1) * lattice_.columns + node.i - 1] - level_;
    }

    [[nodiscard]] std::size_t side(Node a, Node b) const {
        return (a.j + b.j) * 2 * (lattice_.columns + 2) + a.i + b.i;
    }

    // Within a cell, a line goes from each side that leaves the high nodes to the next side that enters them.
    void march(const std::array<Node, 4> &cell) {
        std::array<bool, 4> is_high{};
        for (std::size_t k = 0; k < 4; ++k) is_high[k] = excess(cell[k]) >= 0;
        for (std::size_t k = 0; k < 4; ++k) {
            const Node a = cell[k], b = cell[(k + 1) % 4];
            if (!is_high[k] || is_high[(k + 1) % 4]) continue;
            std::size_t last = (k + 1) % 4;
            while (!is_high[(last + 1) % 4]) last = (last + 1) % 4;
            const double drop = excess(a) - excess(b), share = std::isfinite(drop) ? excess(a) / drop : 0.5;
            const auto between = [&](std::size_t from, std::size_t to) {
                return (1 - share) * static_cast<double>(from) + share * static_cast<double>(to) - 1;
            };
            steps_[side(a, b)] = {lattice_.corner + lattice_.spacing * Point{between(a.i, b.i), between(a.j, b.j)},
                                  side(cell[last], cell[(last + 1) % 4])};
        }
    }

    const Lattice &lattice_;
    const std::vector<double> &values_;
    double level_;
    std::map<std::size_t, Step> steps_;
};

// Two passes of a mean over three points take out the steps of the pixels.
Polyline smoothed(Polyline loop) {
    for (int pass = 0; pass < 2; ++pass) {
        const Polyline rough = loop;
        for (std::size_t i = 1; i + 1 < loop.size(); ++i) loop[i] = 1.0 / 3 * (rough[i - 1] + rough[i] + rough[i + 1]);
    }
    return loop;
}

}  // namespace

Lattice::Lattice(const Box &box, double spacing)
    : corner(box.low - Point{spacing, spacing}),
      spacing(spacing),
      columns(static_cast<std::size_t>(box.extent().x / spacing) + 3),
      rows(static_cast<std::size_t>(box.extent().y / spacing) + 3) {}

Point Lattice::place(std::size_t node) const {
    const std::size_t row = node / columns;
    return corner + spacing * Point{static_cast<double>(node % columns), static_cast<double>(row)};
}

std::size_t Lattice::node_at(Point point) const {
    const auto along = [&](double offset, std::size_t count) {
        return static_cast<std::size_t>(std::clamp(std::round(offset / spacing), 0.0, static_cast<double>(count - 1)));
    };
    return along(point.y - corner.y, rows) * columns + along(point.x - corner.x, columns);
}

std::vector<Polyline> outlines_above(const Lattice &lattice, const std::vector<double> &values, double level) {
    return Marcher(lattice, values, level).loops();
}

void extend(const Lattice &lattice, std::vector<double> &values, int rings) {
    for (int ring = 0; ring < rings; ++ring) {
        const std::vector<double> known = values;
        for (std::size_t node = 0; node < known.size(); ++node) {
            if (!std::isnan(known[node])) continue;
            double sum = 0, count = 0;
            lattice.for_neighbours(node, [&](std::size_t other) {
                if (!std::isfinite(known[other])) return;
                sum += known[other];
                ++count;
            });
            if (count > 0) values[node] = sum / count;
        }
    }
}

Areas::Areas(const Box &box, const std::vector<Polyline> &lines)
    : lattice_(box, area_spacing), areas_(lattice_.size(), unnumbered) {
    const Point rim{2 * area_spacing, 2 * area_spacing};
    for (const Polyline &line : lines) {
        // These steps leave no hole that a move along x or y could pass.
        for (const Polyline &part : clipped(line, {box.low - rim, box.high + rim}, area_spacing / 2)) {
            for (const Point point : part) areas_[lattice_.node_at(point)] = on_line;
        }
    }
    number_areas();
    measure_clearances();
}

void Areas::number_areas() {
    std::vector<std::size_t> front;
    for (std::size_t seed = 0; seed < areas_.size(); ++seed) {
        if (areas_[seed] != unnumbered) continue;
        const auto reach = [&](std::size_t node) {
            if (areas_[node] != unnumbered) return;
            areas_[node] = static_cast<int>(count_);
            front.push_back(node);
        };
        for (reach(seed); !front.empty();) {
            const std::size_t node = front.back();
            front.pop_back();
            lattice_.for_neighbours(node, reach);
        }
        ++count_;
    }
}

void Areas::measure_clearances() {
    const std::size_t columns = lattice_.columns;
    clearances_.assign(areas_.size(), 0);
    for (std::size_t node = columns; node + columns < areas_.size(); ++node) {
        if (areas_[node] != on_line && node % columns != 0 && (node + 1) % columns != 0)
            clearances_[node] = 1 + std::min(clearances_[node - 1], clearances_[node - columns]);
    }
    for (std::size_t node = areas_.size() - columns - 1; node >= columns; --node)
        clearances_[node] =
            std::min(clearances_[node], 1 + std::min(clearances_[node + 1], clearances_[node + columns]));
}

std::vector<Polyline> Areas::outlines(const std::vector<bool> &is_chosen) const {
    std::vector<double> mask(areas_.size());
    for (std::size_t node = 0; node < mask.size(); ++node)
        mask[node] = areas_[node] != on_line && is_chosen[areas_[node]] ? 1 : 0;
    std::vector<Polyline> loops = outlines_above(lattice_, mask, 0.5);
    for (Polyline &loop : loops) loop = smoothed(loop);
    return loops;
}

std::vector<Polyline> clipped(const Polyline &line, const Box &box, double step) {
    std::vector<Polyline> parts;
    bool is_joined = false;
    for (std::size_t i = 1; i < line.size(); ++i) {
        const Point from = line[i - 1], span = line[i] - from;
        double enters = 0, leaves = 1;
        for (const auto coordinate : {&Point::x, &Point::y}) {
            const double low = box.low.*coordinate - from.*coordinate, high = box.high.*coordinate - from.*coordinate,
                         rate = span.*coordinate;
            if (rate == 0 && (low > 0 || high < 0)) leaves = -1;
            if (rate == 0) continue;
            enters = std::max(enters, std::min(low / rate, high / rate));
            leaves = std::min(leaves, std::max(low / rate, high / rate));
        }
        const bool is_inside = enters <= leaves;
        if (is_inside && !(is_joined && enters == 0)) parts.push_back({from + enters * span});
        const int steps = is_inside ? static_cast<int>(std::ceil((leaves - enters) * norm(span) / step)) : 0;
        for (int k = 1; k <= steps; ++k) parts.back().push_back(from + (enters + (leaves - enters) * k / steps) * span);
        is_joined = is_inside && leaves == 1;
    }
    return parts;
}

}  // namespace cli
