#include "case/range.hpp"

namespace cli {
namespace {

// Of a step. It keeps the last value where rounding has put that just out of reach.
constexpr double step_slack = 1e-9;

std::string unit_in(const Entry &entry) { return entry.is(Node::Kind::text) ? unit_written_in(entry.text()) : ""; }

// For a value that a formula gave, which has no unit as written.
std::string si_unit_of(const Dimension &dimension) {
    constexpr const char *bases[]{"m", "kg", "s", "A", "K", "rad"};
    Words factors;
    for (std::size_t i = 0; i < dimension.size(); ++i) {
        if (dimension[i] != 0)
            factors.push_back(bases[i] + (dimension[i] == 1 ? "" : "^" + std::to_string(dimension[i])));
    }
    return joined(factors, " ");
}

Range starting_at(const Entry &first) {
    const std::string unit = unit_in(first);
    return {{first.amount()}, unit.empty() ? si_unit_of(first.amount().dimension) : unit};
}

double value_like(const Entry &entry, const Range &range) {
    const Amount amount = entry.amount();
    if (amount.dimension != range.values.front().dimension)
        entry.fail(range.unit.empty() ? "the first value has no unit, so this can have none"
                                      : "this needs a unit like the " + range.unit + " of the first value");
    return amount.value;
}

Range listed_range(const Entry &list) {
    const std::vector<Entry> items = list.items();
    if (items.size() > longest_range) list.fail("a list holds at most " + std::to_string(longest_range) + " values");
    Range range = starting_at(items.front());
    for (std::size_t i = 1; i < items.size(); ++i)
        range.values.push_back({value_like(items[i], range), range.values.front().dimension});
    return range;
}

}  // namespace

const Words &range_keys() {
    static const Words keys{"values", "from", "to", "step", "points", "spacing"};
    return keys;
}

Range read_range(const Entry &entry) {
    if (!entry.is(Node::Kind::table)) return listed_range(entry);
    const std::optional<Entry> how = entry.one_of({"values", "step", "points"});
    if (!how) entry.fail("give the 'values', or else 'from' and 'to' with a 'step' or a number of 'points'");
    const bool is_logarithmic =
        entry.has("spacing") && entry.at("spacing").choice({"linear", "log"}, "spacings") == "log";
    if (is_logarithmic && how->key() == "step") how->fail("a log spacing takes a number of 'points', and no step");
    if (how->key() == "values") {
        for (const char *end : {"from", "to"}) static_cast<void>(entry.one_of({"values", end}));
    }
    Range range = how->key() == "values" ? listed_range(*how) : starting_at(entry.at("from"));
    range.is_logarithmic = is_logarithmic;
    if (how->key() != "values") {
        const Amount first = range.values.front();
        const double last = value_like(entry.at("to"), range);
        double steps = 0, step = 0;
        if (how->key() == "step") {
            // A step of 10 degC is one of 10 K.
            step = std::copysign(value_like(*how, range) - unit_of(unit_in(*how)).zero, last - first.value);
            steps = std::floor((last - first.value) / step + step_slack);
            if (!(steps >= 1 && steps < longest_range))
                how->fail("a range takes from 1 to " + std::to_string(longest_range - 1) + " steps");
        } else {
            steps = static_cast<double>(how->count(2, longest_range) - 1);
            step = (last - first.value) / steps;
        }
        for (int i = 1; i <= static_cast<int>(steps); ++i)
            range.values.push_back(
                {is_logarithmic ? first.value * std::pow(last / first.value, i / steps) : first.value + i * step,
                 first.dimension});
    }
    for (Amount &amount : range.values) {
        if (is_logarithmic && !(amount.value > 0 && std::isfinite(amount.value)))
            entry.at("spacing").fail("a log spacing needs positive values");
        if (how->key() != "values" && !is_logarithmic &&
            std::abs(amount.value) < 1e-3 * step_slack * std::abs(range.values.front().value))
            amount.value = 0;
    }
    return range;
}

}  // namespace cli
