// Ways of solving and keeping a model that must not change its results.
#include <bit>
#include <fstream>
#include <iterator>

#include "fixture/model.hpp"
#include "scratch_folder.hpp"

using namespace fixture;

namespace {

constexpr double tolerance = 1e-6, limit = 10 * tolerance;

const Points targets{{0.2, 0.1, 0.5}, {0, 0.3, 1.2}, {2, 1, 0.5}, {0.1, 0, 4}};

// A drop stands on a plane and covers an electrode. Above it is a floating ball, and beside that a source.
struct Drop : Model {
    explicit Drop(const char *problem, const Options &options = {})
        : Model(problem, joined({{"tolerance", tolerance}}, options)) {
        if (solver.is("helmholtz")) solver.set({{"wavenumber", 1.2}});
        plane("floor", "neumann").surface("pad", "dirichlet", {line({0, 0}, {0.5, 0})});
        surface("skin", "interface", {arc({0, 0}, 1, 1, 0, pi / 2)})
            .surface("ball", "floating", sphere(0.5), {0, 0, 2});
        region("air").region("water", Vector{0, 0, 0.5}, 4);
        loads.value(0, "pad", {1}).value(0, "ball", {2}).source(0, "point", {0.3, 0, 3.5, 5});
    }
};

Values results_of(Solution &solution) {
    return joined(joined(solution.at("field", targets), solution.at("gradient", targets)),
                  joined(solution.on("pad", "charge"), solution.on("ball", "mean")));
}

void the_fast_method_agrees_with_the_dense_one() {
    for (const char *problem : {"laplace", "helmholtz"}) {
        Drop dense(problem, {{"method", "dense"}}), fast(problem, {{"method", "fast"}});
        Solution of_dense = dense.loads.run(), of_fast = fast.loads.run();
        expect(dense.solver.word("method_used") == "dense" && fast.solver.word("method_used") == "fast");
        expect_close(results_of(of_fast), results_of(of_dense), limit);
        expect_quiet(of_fast);
    }
}

void shares_of_the_modes_merge_into_the_whole() {
    for (const char *problem : {"laplace", "helmholtz"}) {
        Solution whole = Drop(problem).loads.run();
        Solution even = Drop(problem, {{"mode_stride", 2}, {"mode_offset", 0}}).loads.run();
        Solution odd = Drop(problem, {{"mode_stride", 2}, {"mode_offset", 1}}).loads.run();
        const std::array<const axibie_solution *, 2> shares{odd.get(), even.get()};
        Solution merged([&](axibie_solution **made) { return axibie_solution_merge(2, shares.data(), made); });
        expect_close(results_of(merged), results_of(whole), limit);
        expect_close(sum(results_of(even), results_of(odd)), results_of(whole), limit);
        expect_quiet(merged);
    }
}

void a_saved_model_has_the_same_results() {
    for (const char *problem : {"laplace", "helmholtz"}) {
        Solution saved = Drop(problem).loads.run(), loaded = Solution::from_bytes(saved.bytes());
        expect(results_of(loaded) == results_of(saved) && loaded.bytes() == saved.bytes());
        expect(loaded.on("skin", "normal-derivative") == saved.on("skin", "normal-derivative"));
        expect(loaded.word("surfaces") == saved.word("surfaces") && loaded.word("summary") == saved.word("summary"));
    }
}

// The big-endian doubles that follow the line which starts with these words and a count of points.
std::vector<double> numbers_after(const std::string &path, const std::string &start, Index per_point) {
    std::ifstream file(path, std::ios::binary);
    const std::string all{std::istreambuf_iterator<char>(file), {}};
    const std::size_t head = all.find('\n' + start) + 1;
    std::vector<double> numbers(per_point * std::stol(all.substr(head + start.size(), 20)));
    std::size_t next = all.find('\n', head) + 1;
    for (double &number : numbers) {
        std::uint64_t bits = 0;
        for (int byte = 0; byte < 8; ++byte) bits = bits << 8U | static_cast<unsigned char>(all.at(next++));
        number = std::bit_cast<double>(bits);
    }
    return numbers;
}

// The boss is half of a sphere in a uniform field, with du/dn = 3 z.
void a_vtk_file_holds_the_total_field_and_no_images() {
    const ScratchFolder folder;
    const std::string path = folder.path("boss.vtk");
    Model model("laplace", {{"tolerance", tolerance}});
    model.plane("ground", "dirichlet").surface("boss", "dirichlet", {arc({0, 0}, 1, 1, 0, pi / 2)}).region("air");
    accepted(axibie_solution_write_vtk(model.loads.source(0, "uniform", {0, 0, 1}).run().get(), path.c_str(), 0));
    const std::vector<double> xyz = numbers_after(path, "POINTS ", 3), slopes = numbers_after(path, "dudn 1 ", 1);
    Values exact;
    for (Index i = 2; i < count_of(xyz); i += 3) exact.emplace_back(3 * std::abs(xyz[i]));
    expect_close(Values(slopes.begin(), slopes.end()), exact, limit);
}

// A coated bead beside a held sphere. Its region must travel with it.
struct Bead : Model {
    Bead(Vector origin, Vector axis) : Model("laplace", {{"tolerance", tolerance}}) {
        surface("ball", "dirichlet", sphere()).surface("bead", "interface", spheroid(0.5, 0.7), origin, axis);
        region("air").region("glass", origin, 5).loads.value(0, "ball", {1});
    }
};

void a_moved_surface_gives_what_a_fresh_solver_does() {
    Bead moved({3, 0, 0}, {0, 1, 1});
    expect_quiet(moved.loads.run());
    struct Place {
        Vector origin, axis;
        Index kept;
    };
    // The last is on the sphere's own axis, where the two share one factorization.
    for (const auto &[origin, axis, kept] :
         {Place{{0, 3.5, 1}, {1, 0, 1}, 2}, {{-4, 0, 0}, {0, 0, 1}, 2}, {{0, 0, 3}, {0, 0, 1}, 0}}) {
        move(moved.solver, "bead", origin, axis);
        Solution got = moved.loads.run(), fresh = Bead(origin, axis).loads.run();
        const Points x{origin, origin + Vector{0.9, 0, 0}, {0, 0, -2}};
        expect_close(got.at("field", x), fresh.at("field", x), limit);
        expect_near(got.on("ball", "charge")[0], fresh.on("ball", "charge")[0], limit);
        expect_near(moved.solver.real("factorizations_kept") + 1, kept + 1.0, 0);
        expect_quiet(got);
    }
}

void a_moved_body_of_a_ready_made_problem_keeps_its_factors() {
    const Solver solver(laplace_exterior, {{sphere()}, {sphere(), {3, 0, 0}}}, {{"tolerance", tolerance}});
    Loads loads(solver);
    expect_quiet(loads.value(0, "0", {1}).run());
    move(solver, "1", {0, 3.5, 0});
    Solution solution = loads.run();
    const Values matrix = two_sphere_capacitances(1.5);
    expect_close(joined(solution.on("0", "charge"), solution.on("1", "charge")), scaled(4 * pi, {matrix[0], matrix[1]}),
                 limit);
    expect(solver.integer("factorizations_kept") == solver.integer("factorizations"));
}

void a_new_load_keeps_the_set_up_and_a_new_property_does_not() {
    Model model("laplace", {{"tolerance", tolerance}});
    model.surface("ball", "dirichlet", sphere()).region("air");
    expect_near(model.loads.value(0, "ball", {1}).run().on("ball", "charge")[0], 4 * pi, limit);
    const Index setups = model.solver.integer("setups");
    expect_near(model.loads.value(0, "ball", {2}).run().on("ball", "charge")[0], 8 * pi, limit);
    expect(model.solver.integer("setups") == setups);
    expect_near(model.set("air.coefficient", 3).loads.run().on("ball", "charge")[0], 24 * pi, limit);
    model.solver.set({{"ball.condition", "floating"}});
    expect_near(model.loads.run().on("ball", "mean")[0], 2 / (12 * pi), limit);
}

}  // namespace

int main(int argc, char **argv) {
    return run_all(argc, argv,
                   {TEST(the_fast_method_agrees_with_the_dense_one), TEST(shares_of_the_modes_merge_into_the_whole),
                    TEST(a_saved_model_has_the_same_results), TEST(a_vtk_file_holds_the_total_field_and_no_images),
                    TEST(a_moved_surface_gives_what_a_fresh_solver_does),
                    TEST(a_moved_body_of_a_ready_made_problem_keeps_its_factors),
                    TEST(a_new_load_keeps_the_set_up_and_a_new_property_does_not)});
}
