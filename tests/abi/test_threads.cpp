// Handles on several threads, one handle on several threads, and the library's own threads.
#include <thread>

#include "fixture/exact.hpp"

using namespace fixture;

namespace {

void on_threads(int count, const std::function<void(int)> &body) {
    std::vector<std::jthread> threads;
    threads.reserve(count);
    for (int i = 0; i < count; ++i)
        threads.emplace_back([&body, i] { in_case(text("thread %d", i), [&] { body(i); }); });
}

// First, so that the threads race to make the shared rules and FFT plans.
void handles_on_their_own_threads() {
    on_threads(built_in_problems.size(), [](int i) {
        KnownProblem known(built_in_problems[i], solid_scene("spheroid", spheroid(0.9, 1.1)),
                           {{"tolerance", 1e-5}, {"n_theta", 20 + i}, {"threads", 2}});
        known.adapt();
        expect_below(known.error(), 1e-4);
        expect_quiet(known.solver);
    });
}

const Scene skew_pair{"skew pair", {{sphere(0.7)}, {sphere(0.7), {3, 0, 0}}}, {{0.1, 0, 0}}, {{0, 3, 3}}};

void one_handle_solves_and_evaluates_on_many() {
    for (const Scene &scene : {solid_scene("cone", cone()), skew_pair}) {
        KnownProblem known(scene.bodies.size() > 1 ? laplace_exterior : "helmholtz-dirichlet-exterior", scene,
                           {{"tolerance", 1e-4}, {"method", "fast"}, {"threads", 2}});
        known.adapt();
        const Values data = known.data()(known.solver.grid());
        const Points x = known.targets({0.1, 1e-6}, false);
        const auto results = [&](double factor) {
            Solver &solver = known.solver;
            const Values density = solver.solve(scaled(factor, data));
            return joined(joined(solver.field(density, x), solver.gradients(density, x)), solver.fluxes(density));
        };
        const Values want = results(1);
        // The wrapper writes to itself only on a warning, and none is due.
        on_threads(4, [&](int i) {
            expect_close(results(i + 1), scaled(i + 1, want), 1e-10);
            expect_below(known.solver.real("error_estimate"), 1e-3);
        });
        expect_quiet(known.solver);
    }
}

void one_curve_serves_many_threads() {
    const Curve curve(wavy_block());
    const double area = Curve(wavy_block()).real("area");
    on_threads(4, [&](int /*thread*/) {
        const Solver solver(laplace_exterior, std::vector<Body>{});
        accepted(axibie_add_body(solver.get(), curve.get(), nullptr, nullptr));
        expect(curve.real("area") == area);
    });
}

void each_thread_has_its_own_message() {
    const Solver solver(laplace_exterior, sphere());
    expect_refused(solver.integer("mine"), AXIBIE_ERROR_KEY, "mine");
    on_threads(4, [&](int i) {
        const std::string key = text("key%d", i);
        for (int round = 0; round < 50; ++round) expect_refused(solver.integer(key.c_str()), AXIBIE_ERROR_KEY, key);
    });
    expect(std::string(axibie_last_message()).find("mine") != std::string::npos);
}

void any_number_of_threads_gives_one_answer_and_calls_back_on_the_caller() {
    std::thread::id caller = std::this_thread::get_id();
    const auto progress = [](const char * /*phase*/, double /*fraction*/, void *user) {
        expect(std::this_thread::get_id() == *static_cast<std::thread::id *>(user));
        return 0;
    };
    for (const Scene &scene : {solid_scene("wavy", wavy_block()), skew_pair}) {
        for (const char *method : {"dense", "fast"}) {
            KnownProblem known(laplace_exterior, scene,
                               {{"panels", 24 / static_cast<int>(scene.bodies.size())},
                                {"order", 10},
                                {"n_theta", 32},
                                {"tolerance", 1e-7},
                                {"method", method}});
            accepted(axibie_set_progress(known.solver.get(), progress, &caller));
            std::vector<Values> fields;
            for (const int threads : {1, 5}) {
                known.solver.set({{"threads", threads}});
                known.solve_on_grid();
                fields.push_back(known.solver.field(known.density, sphere_of_points(1.3, {}, 200)));
            }
            expect_close(fields[1], fields[0], 1e-13);
        }
    }
}

}  // namespace

int main(int argc, char **argv) {
    return run_all(argc, argv,
                   {TEST(handles_on_their_own_threads), TEST(one_handle_solves_and_evaluates_on_many),
                    TEST(one_curve_serves_many_threads), TEST(each_thread_has_its_own_message),
                    TEST(any_number_of_threads_gives_one_answer_and_calls_back_on_the_caller)});
}
