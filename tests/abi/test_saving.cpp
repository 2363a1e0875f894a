// Solutions as files and bytes.
#include <sys/resource.h>

#include <csignal>
#include <filesystem>
#include <fstream>

#include "../mie/mie.hpp"
#include "fixture/model.hpp"
#include "fixture/series.hpp"
#include "scratch_folder.hpp"

using namespace fixture;

namespace {

const std::string stored = AXIBIE_STORED;

Solution small_solution() {
    const Solver solver(laplace_exterior, sphere(), {{"tolerance", 1e-3}});
    return Loads(solver).value(0, "0", {1}).run();
}

std::string contents_of(const std::string &path) {
    std::ifstream file(path, std::ios::binary);
    return {std::istreambuf_iterator<char>(file), {}};
}

void every_problem_comes_back_with_the_same_results() {
    const ScratchFolder folder;
    for (const char *problem : built_in_problems) {
        in_case(problem, [&] {
            const Scene scene{"", {{cone(), {1, 2, 3}, {0, 1, 0}}}, {{1, 2, 3}}, {{1, 6, 3}}};
            KnownProblem known(problem, scene, {{"tolerance", 1e-3}});
            Solution saved = run(known);
            accepted(axibie_solution_save(saved.get(), folder.path("cône").c_str()));
            Solution loaded = Solution::from_file(folder.path("cône"));
            expect(loaded.bytes() == contents_of(folder.path("cône")) &&
                   loaded.word("summary") == saved.word("summary"));
            const Points x = known.targets({0.1, 1e-6, 0}, known.solver.is("interior"));
            expect(loaded.at("gradient", x) == saved.at("gradient", x) &&
                   loaded.on("0", "charge") == saved.on("0", "charge"));
            expect(loaded.on("0", "field") == saved.on("0", "field") && loaded.message == saved.message);
        });
    }
}

// Two sources 1 / R, in a cylinder and in a tilted torus, with a disk above the cylinder. Each is a load.
void version_1_of_a_laplace_solution_opens() {
    Solution solution = Solution::from_file(stored + "/solution-1-laplace.axibie");
    const Sources first{{{0.1, 0, 0.1}}}, second{{{6, 0, 1}}};
    const Points x = joined(sphere_of_points(1.3), {{0.2, 0, 2.001}, {6, 0, 0}});
    expect_close(solution.at("field", x), joined(first.values(x), second.values(x)), 1e-3);
    expect_close(solution.on("2", "charge"), (Values{0, 4 * pi}), 1e-3);
    const Vector apart = second.places[0] - first.places[0], force = 4 * pi / std::pow(norm(apart), 3) * apart;
    expect_close(solution.combined({1, 1}).on("2", "force"), (Values{force.x, force.y, force.z}), 1e-2);
    expect(solution.status == AXIBIE_OK && solution.number("tolerance") == 1e-4 && solution.number("bodies") == 3);
    expect_near(std::abs(solution.faces("1").normals.back().z), 1, 1e-15);
    expect(std::isinf(solution.reals("1", "peak-gradient")[0]));
    solution.at("gradient", {{0.5 + 1e-7, 0, 2}});
    expect(solution.message.find("(r = 0.5, z = 2)") != std::string::npos);
}

// A spheroid with k = 2 + 0.1i outside, 3 inside and a contrast of 2, on too coarse a grid for its tolerance of 1e-9.
void version_1_of_a_helmholtz_solution_opens() {
    Solution solution = Solution::from_file(stored + "/solution-1-helmholtz.axibie");
    expect(solution.status == AXIBIE_WARNING_UNRESOLVED && solution.message.starts_with("too few panels"));
    const Sources outer{{{0.1, 0, 0.2}}, {2, 0.1}}, inner{{{0.3, 0, 3}}, 3};
    expect_close(solution.at("gradient", sphere_of_points(1.5)), outer.gradients(sphere_of_points(1.5)), 1e-4);
    expect_close(solution.at("field", sphere_of_points(0.7)), inner.values(sphere_of_points(0.7)), 1e-4);
    expect_close(solution.at("far-field", sphere_of_points(1)), outer.far_field(sphere_of_points(1)), 1e-4);
}

// In a coefficient of 2 over a grounded plane, a floating ball has the charge 3, and a point source has -1.
void version_2_of_a_real_model_opens() {
    Solution solution = Solution::from_file(stored + "/solution-2-laplace.axibie");
    const SphereOverGround ball{{0, 0, 1.5}, 0.5};
    const Charges source{{{0.1, 0, 3.5}, -0.5}};
    const double potential = ball.floating_potential(1.5, source);
    const Charges above = joined(ball.at_potential(potential, source), source);
    const Points x = sphere_of_points(0.8, ball.centre);
    expect_close(solution.at("field", x), potentials(joined(above, mirrored(above)), x), 1e-4);
    expect_near(solution.on("ball", "mean")[0], potential, 1e-4);
    expect_close(joined(solution.on("ball", "charge"), solution.on("ground", "charge")), (Values{3, -2}), 1e-4);
    expect(solution.word("problem") == "laplace" && solution.number("complex") == 0);
    expect_quiet(solution);
    expect(std::isnan(solution.at("field", {{1, 0, -1}})[0].real()));
}

// A plane wave along z with k = 1, on a unit ball with k = 1.5 and a coefficient of 2 - 0.5i.
void version_2_of_a_complex_model_opens() {
    Solution solution = Solution::from_file(stored + "/solution-2-helmholtz.axibie");
    const MieSeries series(1, MieSeries::penetrable(1.5, {2, -0.5}), {0, 0, 1});
    const Points x = sphere_of_points(1.5);
    const Values incident = values_at(x, [](Vector at) { return std::polar(1.0, at.z); });
    expect_close(solution.at("field", x), sum(series.scattered(x), incident), 1e-4);
    expect_close(solution.at("far-field", x), series.far_field(x), 1e-4);
    expect_near(solution.reals(nullptr, "extinction")[0], series.extinction(), 1e-4);
    expect_near(solution.reals(nullptr, "scattering")[0], series.scattering(), 1e-4);
    expect_quiet(solution);
}

// A unit disk at the potential 1, with graded panels at its rim.
void version_3_of_a_disk_opens() {
    Solution solution = Solution::from_file(stored + "/solution-3-laplace.axibie");
    const Points x = joined(sphere_of_points(1.5), Points{{0.999, 0, 1e-3}, {1.0001, 0, 0}});
    const auto potential = [](Vector at) {
        const double r = std::hypot(at.x, at.y);
        return Complex(2 / pi * std::asin(2 / (std::hypot(r - 1, at.z) + std::hypot(r + 1, at.z))));
    };
    expect_close(solution.at("field", x), values_at(x, potential), 1e-6);
    expect_near(solution.on("0", "charge")[0], 8, 1e-6);
    expect_quiet(solution);
}

// A free unit ball under the force (0, 0, -3), in a viscosity of 2 and a uniform flow.
void version_4_of_a_flow_opens() {
    Solution solution = Solution::from_file(stored + "/solution-4-stokes.axibie");
    expect_close(solution.on("ball", "motion"), (Values{0.5, 0, -1 / (4 * pi), 0, 0, 0}), 1e-4);
    expect_close(solution.on("ball", "force"), (Values{0, 0, 3}), 1e-4);
    expect_near(solution.at("pressure", {{1, 0, -2}})[0], 3 / (16 * pi), 1e-4);
    expect_quiet(solution);
}

// A conducting unit ball in a coat of the permittivity 3 and the radius 1.5, at k = 0.5, under exp(ikz) along x.
void version_5_of_a_maxwell_model_opens() {
    Solution solution = Solution::from_file(stored + "/solution-5-maxwell.axibie");
    const mie::Series series({{0.5}, {0.75, 3}});
    expect_near(solution.at("far-field", {{0, 0, -1}})[0], Complex(0, 2) * series.amplitudes(-1)[0], 1e-3);
    expect_near(solution.reals(nullptr, "extinction")[0], 4 * series.extinction(), 1e-3);
    expect_quiet(solution);
}

void version_1_is_saved_anew_with_the_same_results() {
    for (const char *name : {"/solution-1-laplace.axibie", "/solution-1-helmholtz.axibie"}) {
        Solution old = Solution::from_file(stored + name), anew = Solution::from_bytes(old.bytes());
        const Points x = sphere_of_points(1.5);
        expect(anew.at("gradient", x) == old.at("gradient", x) && anew.on("0", "charge") == old.on("0", "charge"));
        expect(anew.bytes() == old.bytes() && anew.bytes()[16] == 5);
    }
}

void a_custom_solution_keeps_its_density_alone() {
    // With the kernel 1 on the unit sphere, s + 4 pi mean(s) = 1.
    const auto constant = [](Index count, const double *, const double *, const double *, const double *,
                             double *values, void *) {
        std::fill_n(values, count, 1.0);
        return 0;
    };
    const Solver solver("custom-real", sphere(), {{"tolerance", 1e-6}, {"kernel", "smooth"}});
    accepted(axibie_set_kernel(solver.get(), constant, nullptr));
    Solution solution = Loads(solver).value(0, "0", {1}).run(), loaded = Solution::from_bytes(solution.bytes());
    expect_near(solution.at("field", {{5, 0, 0}})[0], 4 * pi / (1 + 4 * pi), 1e-5);
    expect_close(loaded.on("0", "density"), Values(solver.integer("points"), 1 / (1 + 4 * pi)), 1e-5);
    expect_refused(loaded.at("field", {{5, 0, 0}}), AXIBIE_ERROR_UNSUPPORTED, "cannot hold the kernel");
    expect_refused(solution + loaded, AXIBIE_ERROR_ARGUMENT, "kernels");
    expect_refused(solution.at("gradient", {{5, 0, 0}}), AXIBIE_ERROR_UNSUPPORTED, "gradient");
    expect_refused(solution.on("0", "charge"), AXIBIE_ERROR_UNSUPPORTED, "density is the solution");
}

void any_damage_is_refused() {
    const std::string whole = small_solution().bytes();
    for (std::size_t place = 0; place < whole.size(); place += place < 64 || place + 64 > whole.size() ? 1 : 13) {
        std::string flipped = whole;
        flipped[place] = static_cast<char>(flipped[place] ^ (1 << place % 8));
        expect_refused(Solution::from_bytes(flipped), AXIBIE_ERROR_FILE, "cannot load");
        expect_refused(Solution::from_bytes(whole.substr(0, place)), AXIBIE_ERROR_FILE,
                       place == 0 ? "empty" : "damaged");
    }
    expect_refused(Solution::from_bytes(whole + "\n"), AXIBIE_ERROR_FILE, "should have");
    expect_refused(Solution::from_bytes("z,r\n0,1\n"), AXIBIE_ERROR_FILE, "not a solution");
    std::string newer = whole;
    newer[16] = 100;
    expect_refused(Solution::from_bytes(newer), AXIBIE_ERROR_FILE, "version 100");
}

// Neither is read: the first would not fit in memory, and both would take hours.
void a_huge_file_is_refused_by_its_head() {
    const ScratchFolder folder;
    const std::string path = folder.path("huge");
    for (const bool states_its_size : {true, false}) {
        std::string head = small_solution().bytes();
        if (states_its_size) head.replace(24, 8, std::string("\0\0\0\0\0\1\0\0", 8));
        std::ofstream(path, std::ios::binary) << head;
        std::filesystem::resize_file(path, std::uintmax_t{1} << 40U);
        expect_refused(Solution::from_file(path), states_its_size ? AXIBIE_ERROR_MEMORY : AXIBIE_ERROR_FILE, "it has");
    }
    expect_refused(Solution::from_file(folder.path("none")), AXIBIE_ERROR_FILE, "No such file");
    expect_refused(Solution::from_file(folder.path("")), AXIBIE_ERROR_FILE, "directory");
    expect_refused(Solution::from_file("/dev/zero"), AXIBIE_ERROR_FILE, "not a regular file");
}

void a_failed_write_leaves_the_old_file_whole() {
    const ScratchFolder folder;
    const std::string path = folder.path("solution");
    const Solution solution = small_solution(), other = solution * 2;
    accepted(axibie_solution_save(solution.get(), path.c_str()));

    rlimit before{};
    getrlimit(RLIMIT_FSIZE, &before);
    const rlimit small{1000, before.rlim_max};
    const auto handler = std::signal(SIGXFSZ, SIG_IGN);
    setrlimit(RLIMIT_FSIZE, &small);
    const int status = axibie_solution_save(other.get(), path.c_str());
    setrlimit(RLIMIT_FSIZE, &before);
    static_cast<void>(std::signal(SIGXFSZ, handler));

    expect(status == AXIBIE_ERROR_FILE && contents_of(path) == solution.bytes());
    expect(std::distance(std::filesystem::directory_iterator(folder.path("")), {}) == 1);
    std::array<char, 8> room{};
    expect_error(axibie_solution_save_bytes(solution.get(), room.size(), room.data()), AXIBIE_ERROR_ARGUMENT,
                 "size is 8");
}

}  // namespace

int main(int argc, char **argv) {
    return run_all(
        argc, argv,
        {TEST(every_problem_comes_back_with_the_same_results), TEST(version_1_of_a_laplace_solution_opens),
         TEST(version_1_of_a_helmholtz_solution_opens), TEST(version_2_of_a_real_model_opens),
         TEST(version_2_of_a_complex_model_opens), TEST(version_3_of_a_disk_opens), TEST(version_4_of_a_flow_opens),
         TEST(version_5_of_a_maxwell_model_opens), TEST(version_1_is_saved_anew_with_the_same_results),
         TEST(a_custom_solution_keeps_its_density_alone), TEST(any_damage_is_refused),
         TEST(a_huge_file_is_refused_by_its_head), TEST(a_failed_write_leaves_the_old_file_whole)});
}
