// The stated limits: what meets one is taken, and what exceeds it is refused, with the limit, before it costs anything.
#include <array>
#include <cstring>
#include <filesystem>
#include <fstream>
#include <numbers>
#include <vector>

#include "scratch_folder.hpp"

#include "check.hpp"

namespace {

constexpr double pi = std::numbers::pi;

struct Handles {
    Handles() {
        axibie_curve_create(&curve);
        axibie_create(&solver, "laplace-dirichlet-exterior");
    }
    ~Handles() {
        axibie_destroy(solver);
        axibie_curve_destroy(curve);
    }
    Handles(const Handles &) = delete;
    Handles &operator=(const Handles &) = delete;

    axibie_curve *curve = nullptr;
    axibie_solver *solver = nullptr;
};

void assert_status(int status, int wanted, const char *phrase) {
    assert_that(status == wanted && std::strstr(axibie_last_message(), phrase) != nullptr, "expected ", wanted,
                " and \"", phrase, "\", but got ", status, ": ", axibie_last_message());
}

void too_many_points_are_refused_unread(void ** /*state*/) {
    const Handles h;
    const double one = 1;
    for (const std::int64_t count : {std::int64_t{10'000'001}, INT64_MAX})
        assert_status(axibie_curve_add_points(h.curve, count, &one, &one, 0), AXIBIE_ERROR_ARGUMENT, "10000000");
}

void too_large_a_file_is_refused(void ** /*state*/) {
    const Handles h;
    const ScratchFolder folder;
    const std::string path = folder.path("huge.csv");
    std::ofstream(path) << "r,z\n0,0\n1,0\n";
    std::filesystem::resize_file(path, std::uintmax_t{257} << 20);
    assert_status(axibie_curve_add_file(h.curve, path.c_str(), nullptr), AXIBIE_ERROR_FILE, "256");
}

void a_curve_holds_a_million_segments(void ** /*state*/) {
    const Handles h;
    for (int i = 0; i < 1'000'000; ++i) assert_int_equal(axibie_curve_add_line(h.curve, 1, i, 1, i + 1), AXIBIE_OK);
    assert_status(axibie_curve_add_line(h.curve, 1, 1e6, 0, 1e6), AXIBIE_ERROR_GEOMETRY, "1000000");
}

void a_solver_holds_ten_thousand_bodies(void ** /*state*/) {
    const Handles h;
    assert_int_equal(axibie_curve_add_arc(h.curve, 0, 0, 1, 1, -pi / 2, pi / 2), AXIBIE_OK);
    const auto add = [&](int i) {
        return axibie_add_body(h.solver, h.curve, std::array{0.0, 0.0, 3.0 * i}.data(), nullptr);
    };
    for (int i = 0; i < 10'000; ++i) assert_int_equal(add(i), AXIBIE_OK);
    assert_status(add(10'000), AXIBIE_ERROR_ARGUMENT, "10000");
}

void a_grid_that_cannot_fit_is_refused(void ** /*state*/) {
    const Handles h;
    assert_int_equal(axibie_curve_add_arc(h.curve, 0, 0, 1, 1, -pi / 2, pi / 2), AXIBIE_OK);
    assert_int_equal(axibie_add_body(h.solver, h.curve, nullptr, nullptr), AXIBIE_OK);
    for (const char *key : {"panels", "n_theta"}) {
        assert_status(axibie_set_int(h.solver, key, INT64_MAX), AXIBIE_ERROR_ARGUMENT, "100000000");
        assert_int_equal(axibie_set_int(h.solver, key, 100'000'000), AXIBIE_OK);
        assert_status(axibie_setup(h.solver), AXIBIE_ERROR_MEMORY, "GB");
    }
}

// A check that compared every side with every other would not end within the test's time limit.
void long_tables_are_checked(void ** /*state*/) {
    constexpr int count = 100'000;
    std::vector<double> r, z;
    for (int i = 0; i < count; ++i)
        r.push_back(std::sin(pi * i / (count - 1))), z.push_back(-std::cos(pi * i / (count - 1)));
    for (const double corner_angle : {0.0, 0.5}) {
        const Handles h;
        assert_int_equal(axibie_curve_add_points(h.curve, count, r.data(), z.data(), corner_angle), AXIBIE_OK);
        assert_int_equal(axibie_add_body(h.solver, h.curve, nullptr, nullptr), AXIBIE_OK);
        double volume = 0;
        assert_int_equal(axibie_curve_get_real(h.curve, "volume", &volume), AXIBIE_OK);
        assert_close(volume, 4 * pi / 3, 1e-8);
    }
}

}  // namespace

int main() {
    const CMUnitTest tests[] = {
        cmocka_unit_test(too_many_points_are_refused_unread), cmocka_unit_test(too_large_a_file_is_refused),
        cmocka_unit_test(a_curve_holds_a_million_segments),   cmocka_unit_test(a_solver_holds_ten_thousand_bodies),
        cmocka_unit_test(a_grid_that_cannot_fit_is_refused),  cmocka_unit_test(long_tables_are_checked),
    };
    return cmocka_run_group_tests(tests, nullptr, nullptr);
}
