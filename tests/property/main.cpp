// Runs the random cases of a range of seeds, and prints a line for each that fails.
#include <algorithm>
#include <charconv>
#include <ctime>
#include <iostream>
#include <map>
#include <string_view>

#include "models/properties.hpp"
#include "needless.hpp"
#include "physical_cases.hpp"
#include "physical_properties.hpp"
#include "properties.hpp"

using namespace property;

namespace {

constexpr const char *usage =
    "usage: properties FIRST_SEED COUNT [--physical | --models | --flows | --maxwell] [--hard] [--all]\n"
    "  --physical  puts bodies with edges in uniform fields and plane waves, in place of the fields of sources\n"
    "  --models    draws models, with regions, mixed conditions, planes and sources\n"
    "  --flows     draws such models of Stokes flow, with free bodies\n"
    "  --maxwell   draws such models of Maxwell's equations, and spheres for Mie's series\n"
    "  --hard      asks for more digits, at seconds a case\n"
    "  --all       prints every case, with its time, its errors in tolerances, and its warnings\n";

struct Settings {
    const char *program;
    bool physical, models, flows, maxwell, hard, show_all;
};

bool parse(std::string_view word, std::uint64_t &number) {
    const auto [end, error] = std::from_chars(word.begin(), word.end(), number);
    return error == std::errc() && end == word.end();
}

std::string warning_name(int status) {
    constexpr std::array names{
        "", "unresolved", "outside the domain", "ill-conditioned", "not converged", "near a corner"};
    return status < std::ssize(names) ? names[status] : "status " + std::to_string(status);
}

// The first message of each status.
std::map<int, std::string> warnings_in(const std::vector<Comparison> &comparisons) {
    std::map<int, std::string> messages;
    const auto add = [&](const Warnings &warnings) {
        for (const Warning &warning : warnings) messages.emplace(warning.status, warning.message);
    };
    for (const Comparison &comparison : comparisons) {
        add(comparison.of_solve), add(comparison.of_reference);
        for (const Finding &finding : comparison.findings) add(finding.own), add(finding.of_reference);
    }
    return messages;
}

struct Tally {
    int failed = 0, warned = 0;
    std::map<int, int> warnings;
    Verdict worst;
    NeedlessWarnings needless;
};

void print(const Comparison &comparison, const Verdict &verdict) {
    std::cout << " | " << comparison.name << " " << verdict.unwarned;
    if (verdict.warned > 0) std::cout << ", and " << verdict.warned << " times a warning's figure";
    if (!verdict.misplaced.empty()) std::cout << ", with a misplaced warning: " << verdict.misplaced[0].message;
}

std::vector<Comparison> compare_case(const Settings &settings, std::uint64_t seed, std::string &description) {
    if (settings.flows) return models::compare_flow(seed, settings.hard, description);
    if (settings.maxwell) return models::compare_light(seed, settings.hard, description);
    if (settings.models) return models::compare_model(seed, settings.hard, description);
    Draw draw(settings.physical ? ~seed : seed);  // each family has a stream of its own
    const Case c = settings.physical ? physical_case(draw, settings.hard) : random_case(draw, settings.hard);
    description = c.description();
    return settings.physical ? compare_physical(c) : compare(c, seed, draw);
}

void try_case(const Settings &settings, std::uint64_t seed, Tally &tally) {
    const std::clock_t start = std::clock();
    std::vector<Comparison> comparisons;
    std::string description, refusal;
    try {
        comparisons = compare_case(settings, seed, description);
    } catch (const std::runtime_error &error) {
        refusal = error.what();
    }

    bool failed = !refusal.empty();
    for (const Comparison &comparison : comparisons) {
        const Verdict verdict = verdict_on(comparison);
        failed |= verdict.fails();
        tally.worst.unwarned = std::max(tally.worst.unwarned, verdict.unwarned);
        tally.worst.warned = std::max(tally.worst.warned, verdict.warned);
    }
    const std::map<int, std::string> warnings = warnings_in(comparisons);
    const std::vector<std::string> needless = tally.needless.add(comparisons);
    tally.failed += failed, tally.warned += !warnings.empty();
    for (const auto &warning : warnings) ++tally.warnings[warning.first];
    if (!failed && !settings.show_all) return;

    std::cout << (failed ? "FAILED " : "ok ") << settings.program << " " << seed << " 1"
              << (settings.physical ? " --physical" : "") << (settings.models ? " --models" : "")
              << (settings.flows ? " --flows" : "") << (settings.maxwell ? " --maxwell" : "")
              << (settings.hard ? " --hard | " : " | ") << description;
    if (settings.show_all) std::cout << " | " << double(std::clock() - start) / CLOCKS_PER_SEC << " s";
    if (!refusal.empty()) std::cout << " | refused: " << refusal;
    for (const Comparison &comparison : comparisons) {
        if (const Verdict verdict = verdict_on(comparison); settings.show_all || verdict.fails())
            print(comparison, verdict);
    }
    for (const std::string &kind : needless) std::cout << " | needless: " << kind;
    for (const auto &warning : warnings) std::cout << " | warning: " << warning.second;
    std::cout << std::endl;
}

}  // namespace

int main(int argc, char **argv) {
    std::uint64_t first = 0, count = 0;
    const auto has = [&](std::string_view flag) { return std::find(argv, argv + argc, flag) != argv + argc; };
    const Settings settings{argv[0],          has("--physical"), has("--models"), has("--flows"),
                            has("--maxwell"), has("--hard"),     has("--all")};
    if (argc != 3 + (settings.physical || settings.models || settings.flows || settings.maxwell) + settings.hard +
                    settings.show_all ||
        !parse(argv[1], first) || !parse(argv[2], count)) {
        std::cerr << usage;
        return 2;
    }
    std::cout.precision(3);
    Tally tally;
    for (std::uint64_t i = 0; i < count; ++i) try_case(settings, first + i, tally);

    std::cout << count << " cases: " << tally.failed << " failed, and " << tally.warned
              << " carried a warning. The worst error with no warning was " << tally.worst.unwarned
              << " times the tolerance, and the worst with one was " << tally.worst.warned << " times its figure.\n";
    for (const auto &[status, cases] : tally.warnings)
        std::cout << "  " << warning_name(status) << ": " << cases << "\n";
    tally.needless.print(std::cout);
    return tally.failed > 0 || tally.needless.are_too_many() ? 1 : 0;
}
