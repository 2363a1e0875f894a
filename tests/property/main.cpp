// Runs the random cases of a range of seeds, and prints a line for each that fails.
#include <algorithm>
#include <charconv>
#include <ctime>
#include <iostream>
#include <string_view>

#include "properties.hpp"

using namespace property;

namespace {

constexpr const char *usage =
    "usage: properties FIRST_SEED COUNT [--all] [--hard]\n"
    "  --hard  asks for more digits, at seconds a case\n"
    "  --all   prints every case, with its time, its errors in tolerances, and its warnings\n";

bool parse(std::string_view word, std::uint64_t &number) {
    const auto [end, error] = std::from_chars(word.begin(), word.end(), number);
    return error == std::errc() && end == word.end();
}

std::string warning_name(int status) {
    constexpr std::array names{
        "", "unresolved", "outside the domain", "ill-conditioned", "not converged", "near a corner"};
    return status < std::ssize(names) ? names[status] : "status " + std::to_string(status);
}

struct Tally {
    int failed = 0, warned = 0, excused = 0;
    std::map<int, int> warnings;
    double worst_unwarned = 0;
};

void try_case(const char *program, std::uint64_t seed, bool show_all, bool hard, Tally &tally) {
    Draw draw(seed);
    const Case c = random_case(draw, hard);
    const std::clock_t start = std::clock();
    std::vector<Comparison> comparisons;
    std::string refusal;
    try {
        comparisons = compare(c, seed, draw);
    } catch (const std::runtime_error &error) {
        refusal = error.what();
    }

    Warnings warnings;
    bool failed = !refusal.empty(), excused = false;
    for (const Comparison &comparison : comparisons) {
        warnings.insert(comparison.warnings.begin(), comparison.warnings.end());
        failed |= comparison.fails();
        excused |= !comparison.fails() && comparison.error > 10;
        if (comparison.warnings.empty()) tally.worst_unwarned = std::max(tally.worst_unwarned, comparison.error);
    }
    tally.failed += failed, tally.warned += !warnings.empty(), tally.excused += excused;
    for (const auto &warning : warnings) ++tally.warnings[warning.first];
    if (!failed && !show_all) return;

    std::cout << (failed ? "FAILED " : "ok ") << program << " " << seed << (hard ? " 1 --hard | " : " 1 | ")
              << c.description();
    if (show_all) std::cout << " | " << double(std::clock() - start) / CLOCKS_PER_SEC << " s";
    if (!refusal.empty()) std::cout << " | refused: " << refusal;
    for (const Comparison &comparison : comparisons) {
        if (show_all || comparison.fails()) std::cout << " | " << comparison.name << " " << comparison.error;
    }
    for (const auto &warning : warnings) std::cout << " | warning: " << warning.second;
    std::cout << std::endl;
}

}  // namespace

int main(int argc, char **argv) {
    std::uint64_t first = 0, count = 0;
    const auto has = [&](std::string_view flag) { return std::find(argv, argv + argc, flag) != argv + argc; };
    const bool show_all = has("--all"), hard = has("--hard");
    if (argc != 3 + show_all + hard || !parse(argv[1], first) || !parse(argv[2], count)) {
        std::cerr << usage;
        return 2;
    }
    std::cout.precision(3);
    Tally tally;
    for (std::uint64_t i = 0; i < count; ++i) try_case(argv[0], first + i, show_all, hard, tally);

    std::cout << count << " cases: " << tally.failed << " failed, and " << tally.warned
              << " carried a warning, of which " << tally.excused
              << " missed ten times the tolerance. The worst error with no warning was " << tally.worst_unwarned
              << " times the tolerance.\n";
    for (const auto &[status, cases] : tally.warnings)
        std::cout << "  " << warning_name(status) << ": " << cases << "\n";
    return tally.failed > 0 ? 1 : 0;
}
