#include "handle/solution_queries.hpp"

#include "results/file/format.hpp"
#include "support/names.hpp"

namespace axibie {
namespace {

struct Held {
    const Solution &solution;
    Index threads;
    double surface_margin;

    [[nodiscard]] const Basis &basis() const { return solution.basis(); }
    [[nodiscard]] const Solution::Contents &contents() const { return solution.contents(); }
};

std::string counted(Index count, const char *one, const char *several) {
    return text(count, " ", count == 1 ? one : several);
}

std::string summary(const Held &held) {
    const Basis &basis = held.basis();
    const Solution::Contents &contents = held.contents();
    std::string line = text(basis.description().problem, ", ",
                            basis.is_model() ? counted(count_of(basis.names()), "surface", "surfaces")
                                             : counted(basis.bodies(), "body", "bodies"),
                            ", ", counted(held.solution.loads(), "load", "loads"), ", ", basis.real_points(),
                            " points, tolerance ", basis.description().budget.tolerance);
    if (!std::isnan(contents.error_estimate)) line += ", estimated error " + rounded(contents.error_estimate);
    if (contents.share.stride > 1) line += text(", share ", contents.share.offset, " of ", contents.share.stride);
    return contents.warning ? line + ", with a warning" : line;
}

std::string names(const Held &held) {
    std::string lines;
    for (const std::string_view name : held.basis().names()) lines.append(lines.empty() ? "" : "\n").append(name);
    return lines;
}

struct Query {
    std::string_view name;
    Value (*answer)(const Held &);
};

constexpr std::array<Query, 19> queries{{
    {"loads", [](const Held &h) -> Value { return h.solution.loads(); }},
    {"complex", [](const Held &h) -> Value { return h.basis().parts() - 1; }},
    {"bodies", [](const Held &h) -> Value { return count_of(h.basis().bodies_named(nullptr)); }},
    {"points", [](const Held &h) -> Value { return h.basis().real_points(); }},
    {"unknowns", [](const Held &h) -> Value { return h.basis().description().layers.columns; }},
    {"mode_offset", [](const Held &h) -> Value { return h.contents().share.offset; }},
    {"mode_stride", [](const Held &h) -> Value { return h.contents().share.stride; }},
    {"status", [](const Held &h) -> Value { return Index{h.contents().warning.status}; }},
    {"bytes", [](const Held &h) -> Value { return saved_size(h.solution); }},
    {"threads", [](const Held &h) -> Value { return h.threads; }},
    {"tolerance", [](const Held &h) -> Value { return h.basis().description().budget.tolerance; }},
    {"error_estimate", [](const Held &h) -> Value { return h.contents().error_estimate; }},
    {"surface_margin", [](const Held &h) -> Value { return h.surface_margin; }},
    {"problem", [](const Held &h) -> Value { return h.basis().description().problem; }},
    {"surfaces", [](const Held &h) -> Value { return names(h); }},
    {"surfaces_bytes", [](const Held &h) -> Value { return count_of(names(h)) + 1; }},
    {"plane", [](const Held &h) -> Value { return h.basis().description().plane; }},
    {"warning", [](const Held &h) -> Value { return h.contents().warning.message.substr(0, most_text_bytes); }},
    {"summary", [](const Held &h) -> Value { return summary(h); }},
}};

}  // namespace

Value query(const Solution &solution, std::string_view key, Index threads, double surface_margin) {
    return look_up(queries, "query of a solution", key).answer({solution, threads, surface_margin});
}

}  // namespace axibie
