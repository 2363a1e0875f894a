// Curves as bytes. tests/stored/curve-1.axibie is vase() in version 1 of the format: it and its test stay for ever.
#include <unistd.h>

#include <bit>
#include <filesystem>
#include <fstream>
#include <sstream>

#include "fixture/exact.hpp"

using namespace fixture;

namespace {

using Handle = std::unique_ptr<axibie_curve, void (*)(axibie_curve *)>;
constexpr std::size_t field = 8, head_bytes = 4 * field;

std::string bytes_of(const axibie_curve *curve) {
    Index size = 0;
    accepted(axibie_curve_get_int(curve, "bytes", &size));
    std::string bytes(size, '\0');
    accepted(axibie_curve_save_bytes(curve, size, bytes.data()));
    return bytes;
}

Handle loaded(const std::string &bytes) {
    axibie_curve *curve = nullptr;
    accepted(axibie_curve_load_bytes(&curve, count_of(bytes), bytes.data()));
    return {curve, axibie_curve_destroy};
}

double real_of(const axibie_curve *curve, const char *key) {
    double value = 0;
    accepted(axibie_curve_get_real(curve, key, &value));
    return value;
}

std::string word_of(const axibie_curve *curve, const char *key) {
    std::array<char, 64> value{};
    accepted(axibie_curve_get_string(curve, key, count_of(value), value.data()));
    return value.data();
}

std::vector<double> points_of(const axibie_curve *curve) {
    const Solver solver(laplace_exterior, std::vector<Body>{}, {{"tolerance", 1e-4}});
    accepted(axibie_add_body(solver.get(), curve, nullptr, nullptr));
    const Index count = solver.integer("points");
    std::vector<double> numbers(6 * count);
    accepted(axibie_get_points(solver.get(), count, numbers.data(), &numbers[3 * count], nullptr));
    return numbers;
}

void add_table(const Curve &curve, const std::string &rows) {
    const std::string path = text("table-%d.csv", getpid());
    std::ofstream(path) << "z (mm),r (mm)\n" << rows;
    const int status = axibie_curve_add_file(curve.get(), path.c_str(), nullptr);
    std::filesystem::remove(path);
    accepted(status);
}

// A spline, a line given backwards, an arc, a function and a cap, drawn in mm and converted to cm.
Curve vase() {
    Curve curve;
    std::string rows;
    for (int i = 0; i <= 32; ++i)
        rows += text("%.15f,%.15f\n", -10 * std::cos(i * pi / 64), 10 * std::sin(i * pi / 64));
    add_table(curve, rows);
    curve.add(line({10, 10}, {10, 0}));
    curve.add(arc({5, 10}, 5, 5, 0, pi / 2));
    curve.add({[](double t) { return Jet{5, 10 + 5 * std::exp(t), 0, 5 * std::exp(t)}; }, 0, std::numbers::ln2});
    accepted(axibie_curve_close(curve.get()));
    accepted(axibie_curve_convert(curve.get(), "cm"));
    return curve;
}

void expect_vase(const axibie_curve *curve) {
    expect_near(real_of(curve, "arc_length"), 2 + 0.75 * pi, 1e-9);
    expect_near(real_of(curve, "area"), pi * (5.25 + pi / 4), 1e-9);
    expect_near(real_of(curve, "volume"), pi * (2 + pi / 16), 1e-9);
    expect_near(real_of(curve, "z_max"), 2.0, 1e-14);
    expect(real_of(curve, "segments") == 5 && real_of(curve, "corners") == 2 && real_of(curve, "table_rows") == 33);
    expect(word_of(curve, "unit") == "cm" && word_of(curve, "columns") == "z,r" && word_of(curve, "closure") == "caps");
}

void put(std::string &bytes, std::size_t place, std::uint64_t bits) {
    for (std::size_t i = 0; i < field; ++i) bytes[place + i] = static_cast<char>(bits >> (8 * i));
}

// With the size and the CRC-32 that its contents call for.
std::string resealed(std::string bytes) {
    put(bytes, head_bytes - field, bytes.size());
    std::uint32_t remainder = 0xFFFFFFFF;
    for (std::size_t i = 0; i + field < bytes.size(); ++i) {
        remainder ^= static_cast<unsigned char>(bytes[i]);
        for (int bit = 0; bit < 8; ++bit) remainder = (remainder >> 1U) ^ ((remainder & 1U) * 0xEDB88320);
    }
    put(bytes, bytes.size() - field, ~remainder);
    return bytes;
}

void version_1_still_loads() {
    std::ostringstream bytes;
    bytes << std::ifstream(std::filesystem::path(__FILE__).parent_path() / "../stored/curve-1.axibie").rdbuf();
    expect_vase(loaded(bytes.str()).get());
}

void every_kind_of_segment_comes_back_exactly() {
    const Curve curve = vase();
    const Handle copy = loaded(bytes_of(curve.get()));
    expect_vase(copy.get());
    expect(bytes_of(copy.get()) == bytes_of(curve.get()));
    expect(points_of(copy.get()) == points_of(curve.get()));
    for (const Shape &shape : {starfish_torus(), wavy_block(), Shape{arc({0, 0}, 1, 2, pi / 2, -pi / 2)}}) {
        const Curve other(shape);
        expect(points_of(loaded(bytes_of(other.get())).get()) == points_of(other.get()));
    }
}

void an_unfinished_curve_can_be_finished_after_loading() {
    Handle curve = loaded(bytes_of(Curve().get()));
    expect_refused(real_of(curve.get(), "area"), AXIBIE_ERROR_GEOMETRY, "no segments");
    accepted(axibie_curve_add_line(curve.get(), 1, 0, 1, 3));
    curve = loaded(bytes_of(curve.get()));
    accepted(axibie_curve_close(curve.get()));
    expect_near(real_of(curve.get(), "volume"), 3 * pi, 1e-14);
}

void a_loaded_curve_still_names_the_lines_of_its_table() {
    const Curve curve;
    add_table(curve, "0,0\n0,4\n3,4\n");
    curve.add(line({5, 3}, {0, 3}));
    expect_refused(real_of(loaded(bytes_of(curve.get())).get(), "area"), AXIBIE_ERROR_GEOMETRY, ".csv\", line 4");
}

void wrong_arguments_and_damage_are_refused() {
    const Curve curve(sphere());
    std::string bytes = bytes_of(curve.get());
    expect_error(axibie_curve_save_bytes(curve.get(), 8, bytes.data()), AXIBIE_ERROR_ARGUMENT, "the curve takes");
    expect_error(axibie_curve_save_bytes(curve.get(), count_of(bytes), nullptr), AXIBIE_ERROR_ARGUMENT, "null");
    axibie_curve *result = curve.get();
    expect_error(axibie_curve_load_bytes(&result, -1, bytes.data()), AXIBIE_ERROR_ARGUMENT, "negative");
    expect(result == nullptr);
    expect_error(axibie_curve_load_bytes(&result, 8, nullptr), AXIBIE_ERROR_ARGUMENT, "null");
    for (std::size_t i = 0; i < bytes.size(); ++i) {
        expect_refused(loaded(bytes.substr(0, i)), AXIBIE_ERROR_FILE, "cannot load this curve");
        std::string damaged = bytes;
        damaged[i] = static_cast<char>(~damaged[i]);
        expect_refused(loaded(damaged), AXIBIE_ERROR_FILE, "cannot load this curve");
    }
    put(bytes, 2 * field, 1000);
    expect_refused(loaded(resealed(bytes)), AXIBIE_ERROR_FILE, "newer axibie");
}

void wrong_numbers_behind_a_right_checksum_do_no_harm() {
    Curve curve({line({1, 1}, {1, 0}), arc({0, 1}, 1, 1, 0, 1)});
    curve.add({[](double t) { return Jet{std::cos(1) * (1 - t), 1 + std::sin(1) + t, -std::cos(1), 1}; }});
    accepted(axibie_curve_close(curve.get()));
    const std::string sound = bytes_of(curve.get());
    const std::size_t first = sound.find("caps") + 4;  // the numbers follow the words
    Index refusals = 0;
    for (std::size_t place = first; place + field < sound.size(); place += field) {
        for (const double value : {0.0, 5e-324, 2e-323, -1.0, 1e59, 1e300, std::nan("")}) {
            std::string bytes = sound;
            put(bytes, place, std::bit_cast<std::uint64_t>(value));
            try {
                expect(std::isfinite(real_of(loaded(resealed(bytes)).get(), "volume")));
            } catch (const Refusal &refusal) {
                expect(refusal.status == AXIBIE_ERROR_FILE || refusal.status == AXIBIE_ERROR_GEOMETRY);
                ++refusals;
            }
        }
    }
    expect(refusals >= 2 * static_cast<Index>((sound.size() - first) / field - 1));  // 1e300 and NaN fit nowhere
}

void what_could_not_be_loaded_is_not_saved() {
    const Curve curve = vase();
    for (int i = 0; i < 200; ++i) accepted(axibie_curve_convert(curve.get(), i % 2 == 0 ? "m" : "cm"));
    expect_near(real_of(loaded(bytes_of(curve.get())).get(), "z_max"), 2.0, 1e-13);
    for (int i = 0; i < 100; ++i) accepted(axibie_curve_convert(curve.get(), i % 2 == 0 ? "m" : "cm"));
    expect_refused(bytes_of(curve.get()), AXIBIE_ERROR_UNSUPPORTED, "too often to store");
}

}  // namespace

int main(int argc, char **argv) {
    return run_all(
        argc, argv,
        {TEST(version_1_still_loads), TEST(every_kind_of_segment_comes_back_exactly),
         TEST(an_unfinished_curve_can_be_finished_after_loading),
         TEST(a_loaded_curve_still_names_the_lines_of_its_table), TEST(wrong_arguments_and_damage_are_refused),
         TEST(wrong_numbers_behind_a_right_checksum_do_no_harm), TEST(what_could_not_be_loaded_is_not_saved)});
}
