#include "case/problem.hpp"

#include <bit>
#include <cinttypes>
#include <cstdio>
#include <span>

namespace cli {
namespace {

// FNV-1a, in 64 bits.
class Hash {
  public:
    void add(std::string_view bytes) {
        add_bits(bytes.size());
        for (const char byte : bytes) add_byte(static_cast<unsigned char>(byte));
    }

    void add(std::span<const double> numbers) {
        add_bits(numbers.size());
        for (const double number : numbers) add_bits(std::bit_cast<std::uint64_t>(number + 0.0));
    }

    void add(const std::string &name, std::span<const double> numbers) {
        add(name);
        add(numbers);
    }

    [[nodiscard]] std::string digits() const {
        std::array<char, 17> buffer{};
        std::snprintf(buffer.data(), buffer.size(), "%016" PRIx64, state_);
        return buffer.data();
    }

  private:
    void add_byte(std::uint64_t byte) { state_ = (state_ ^ byte) * 0x100000001b3U; }

    void add_bits(std::uint64_t bits) {
        for (unsigned shift = 0; shift < 64; shift += 8) add_byte(bits >> shift & 0xFFU);
    }

    std::uint64_t state_ = 0xcbf29ce484222325U;
};

Hash hash_without_loads(const Problem &problem) {
    Hash hash;
    hash.add(problem.equation);
    for (const PlacedCurve &placed : problem.layout.curves) {
        hash.add(placed.surface, placed.origin);
        hash.add(placed.curve.shape_bytes(), placed.axis);
    }
    if (problem.layout.plane) hash.add(problem.layout.plane->name, std::array{problem.layout.plane->z});
    for (const Layout::Mark &mark : problem.layout.marks)
        hash.add(mark.region, mark.point ? std::span<const double>(*mark.point) : std::span<const double>());
    for (const auto &number : problem.numbers) hash.add(number.first, std::array{number.second});
    for (const auto &condition : problem.conditions) hash.add(condition.first + "." + condition.second);
    return hash;
}

}  // namespace

bool Layout::is_about_z() const {
    return std::all_of(curves.begin(), curves.end(), [](const PlacedCurve &placed) {
        return placed.origin[0] == 0 && placed.origin[1] == 0 && placed.axis[0] == 0 && placed.axis[1] == 0;
    });
}

void Problem::set(const std::string &key, std::complex<double> value) {
    set(key, value.real());
    if (value.imag() != 0) set(key + "_imag", value.imag());
}

std::string fingerprint(const Problem &problem) {
    Hash hash = hash_without_loads(problem);
    for (const Load &load : problem.loads) {
        hash.add("load");
        for (const Load::Numbers &value : load.values) hash.add(value.first, value.second);
        hash.add("sources");
        for (const Load::Numbers &source : load.sources) hash.add(source.first, source.second);
        for (const NormalMotion &motion : load.motions) {
            hash.add(motion.surface, std::array{motion.factor.real(), motion.factor.imag()});
            for (const Vector &part : {motion.velocity, motion.spin, motion.origin}) hash.add(part);
        }
    }
    return hash.digits();
}

std::string fingerprint_without_loads(const Problem &problem) { return hash_without_loads(problem).digits(); }

}  // namespace cli
