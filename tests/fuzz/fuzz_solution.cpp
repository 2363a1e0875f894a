// Any contents in a sound envelope must give either a clear refusal, or a solution that can be used and saved again.
#include <array>
#include <cstdio>
#include <cstdlib>

#include "io/archive.hpp"

namespace {

void require(bool holds, const char *what) {
    if (holds) return;
    std::fprintf(stderr, "not true: %s (%s)\n", what, axibie_last_message());
    std::abort();
}

// Mends the size and the checksum, which would otherwise stop nearly every input.
std::string sealed(std::string bytes) {
    const auto put = [&](std::size_t place, std::uint64_t value) {
        for (std::size_t i = 0; i < 8; ++i) bytes[place + i] = static_cast<char>(value >> (8 * i));
    };
    if (bytes.size() < 40) return bytes;
    put(24, bytes.size());
    put(bytes.size() - 8, axibie::checksum(std::string_view(bytes).substr(0, bytes.size() - 8)));
    return bytes;
}

void use(axibie_solution *solution) {
    const auto answers = [](int status) { require(status != AXIBIE_ERROR_INTERNAL, "a call answers or refuses"); };
    axibie_solution_set_real(solution, "threads", 1);
    constexpr std::array targets{2.0, 1.0, 3.0, 0.0, 0.0, 0.0, 1.0, 0.0, 0.001};
    std::int64_t size = 0;
    for (const char *quantity : {"field", "gradient", "far-field", "velocity", "pressure", "stress"}) {
        if (axibie_solution_size(solution, quantity, nullptr, &size) != AXIBIE_OK) continue;
        std::vector<double> values(3 * size);
        answers(axibie_solution_eval(solution, quantity, 3, targets.data(), 3 * size, values.data()));
    }
    for (const char *quantity :
         {"normals", "density", "grid-segment", "charge", "force", "peak-gradient", "traction", "motion"}) {
        if (axibie_solution_size(solution, quantity, "0", &size) != AXIBIE_OK) continue;
        std::vector<double> values(size);
        answers(axibie_solution_get(solution, quantity, "0", size, values.data()));
    }
    axibie_solution *twice = nullptr;
    answers(axibie_solution_add(solution, solution, &twice));
    axibie_solution_destroy(twice);
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t *data, std::size_t size) {
    std::string bytes = sealed({reinterpret_cast<const char *>(data), size});
    axibie_solution *solution = nullptr;
    const int status = axibie_solution_load_bytes(&solution, std::ssize(bytes), bytes.data());
    require(status >= 0 ? solution != nullptr : status == AXIBIE_ERROR_FILE && solution == nullptr,
            "it loads or is refused");
    if (solution == nullptr) return 0;
    use(solution);
    require(axibie_solution_save_bytes(solution, std::ssize(bytes), bytes.data()) == AXIBIE_OK,
            "it saves at the same size");
    axibie_solution_destroy(solution);
    return 0;
}
