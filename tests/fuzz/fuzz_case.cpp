// Any bytes must give either a refusal with its line, or a case whose numbers are finite. Nothing is solved.
#include <cstdint>
#include <stdexcept>

#include "case/archive.hpp"
#include "case/case.hpp"
#include "require.hpp"

namespace {

using namespace cli;

// Whatever file a case names, it gets one of these two.
std::string sample_for(const std::string &path) {
    return path.ends_with(".dxf") ? "examples/cases/insulator.dxf" : "tests/fuzz/seeds/table/sphere.csv";
}

void check_case(const Case &step) {
    require(!step.device.layout.curves.empty() && !step.study.problem.loads.empty(), "there is something to solve");
    for (const auto &number : step.study.problem.numbers) require(!std::isnan(number.second), "a property is a number");
    for (const Report &report : step.reports) {
        for (const Vector &point : report.query.points) require(std::isfinite(norm(point)), "a target is finite");
    }
    require(fingerprint(step.study.problem).size() == 16, "a fingerprint has 16 digits");
}

void try_as_case(std::string_view bytes) {
    try {
        CaseFile file(bytes, {}, Inputs(sample_for),
                      [](const Layout &layout, const std::string &) { return Words{layout.marks.front().region}; });
        check_case(file.at(0));
        if (file.swept()) check_case(file.at(file.steps() - 1));
    } catch (const std::runtime_error &error) {
        const std::string_view message = error.what();
        require(message.starts_with("line ") || message.find("UTF-8") != std::string_view::npos, error.what());
    }
}

void try_as_archive(std::string_view bytes) {
    try {
        const std::string written = Archive(bytes).bytes();
        require(Archive(written).bytes() == written, "an archive comes back as it was written");
    } catch (const std::runtime_error &) {
    }
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t *data, std::size_t size) {
    try_as_case({reinterpret_cast<const char *>(data), size});
    try_as_archive({reinterpret_cast<const char *>(data), size});
    return 0;
}
