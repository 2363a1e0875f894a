// Callbacks that cancel, fail, throw, write NaN or call back in. Afterwards the same handle must give the same numbers.

#include <cstring>
#include <limits>
#include <map>
#include <set>
#include <thread>

#include "job.hpp"
#include "scratch_folder.hpp"

#include "check.hpp"

using namespace faults;

namespace {

std::vector<double> clean_results(Kind kind, const ScratchFolder &folder) {
    Job job(kind, folder.path(""));
    assert_string_equal(job.run().c_str(), "");
    assert_true(job.meets_tolerance());
    return job.results();
}

void assert_harmless_refusal(const Job &job, const Step &step, int wanted, const std::string &phrase) {
    const std::string before = job.state();
    const int status = step.call();
    const std::string message = axibie_last_message();
    assert_that(status == wanted && strcasestr(message.c_str(), phrase.c_str()) != nullptr, step.name, " gave ", status,
                ": ", message);
    assert_that(job.state() == before, step.name, " changed ", before, " to ", job.state());
}

// Cancels each step at the first, the middle and the last report of each of its phases.
void cancel_throughout(Kind kind, int threads, std::set<std::string> &phases) {
    const ScratchFolder folder;
    Job clean(kind, folder.path(""), threads), job(kind, folder.path(""), threads);
    for (std::size_t index = 0; index < job.steps().size(); ++index) {
        std::map<std::string, int> reports;
        bool in_range = true;
        clean.on_progress = [&](std::string_view phase, double fraction) {
            ++reports[std::string(phase)];
            in_range &= fraction >= 0 && fraction <= 1;
            return 0;
        };
        assert_int_equal(clean.steps()[index].call(), AXIBIE_OK);
        assert_true(in_range);
        for (const auto &report : reports) {
            phases.insert(report.first);
            // How many reports come is known only for one thread.
            for (int left : threads > 1 ? std::set{0} : std::set{0, report.second / 2, report.second - 1}) {
                job.on_progress = [&](std::string_view phase, double) { return phase == report.first && left-- == 0; };
                assert_harmless_refusal(job, job.steps()[index], AXIBIE_ERROR_CANCELLED, "progress callback");
            }
        }
        job.on_progress = nullptr;
        assert_int_equal(job.steps()[index].call(), AXIBIE_OK);
    }
    assert_true(job.meets_tolerance());
    assert_true(job.results() == clean.results());
}

void every_phase_can_be_cancelled(void ** /*state*/) {
    std::set<std::string> phases;
    for (const Kind kind : all_kinds) cancel_throughout(kind, 1, phases);
    for (const Kind kind : {Kind::cornered, Kind::two_axes}) cancel_throughout(kind, 3, phases);
    for (const char *phase : {"refine", "compress", "assemble", "factor", "couple", "solve", "iterate", "evaluate"})
        assert_that(phases.contains(phase), "nothing was cancelled in the phase ", phase);
}

// Lets `fault` loose on the first, the middle and the last call of each callback in each step.
void spoil_throughout(const std::function<int(double *)> &fault, int status, const std::string &phrase) {
    const ScratchFolder folder;
    std::set<std::string> spoilt;
    for (const Kind kind : {Kind::waves, Kind::custom}) {
        Job clean(kind, folder.path("")), job(kind, folder.path(""));
        for (std::size_t index = 0; index < job.steps().size(); ++index) {
            std::map<std::string, int> calls;
            clean.on_callback = [&](std::string_view name, double *) { return ++calls[std::string(name)], 0; };
            assert_int_equal(clean.steps()[index].call(), AXIBIE_OK);
            for (const auto &call : calls) {
                spoilt.insert(call.first);
                for (int left : std::set{0, call.second / 2, call.second - 1}) {
                    job.on_callback = [&](std::string_view name, double *values) {
                        return name == call.first && left-- == 0 ? fault(values) : 0;
                    };
                    assert_harmless_refusal(job, job.steps()[index], status, phrase);
                }
            }
            job.on_callback = nullptr;
            assert_int_equal(job.steps()[index].call(), AXIBIE_OK);
        }
        assert_true(job.meets_tolerance());
        assert_true(job.results() == clean.results());
    }
    assert_true((spoilt == std::set<std::string>{"curve", "data", "kernel"}));
}

void callbacks_fail(void ** /*state*/) {
    spoil_throughout([](double *) { return 42; }, AXIBIE_ERROR_CANCELLED, "returned 42");
}

void callbacks_write_nan(void ** /*state*/) {
    spoil_throughout([](double *values) { return *values = std::nan(""), 0; }, AXIBIE_ERROR_ARGUMENT, "NaN");
}

void callbacks_write_infinity(void ** /*state*/) {
    spoil_throughout([](double *values) { return *values = HUGE_VAL, 0; }, AXIBIE_ERROR_ARGUMENT, "inf");
}

void callbacks_throw(void ** /*state*/) {
    spoil_throughout([](double *) -> int { throw std::logic_error("oops"); }, AXIBIE_ERROR_INTERNAL, "oops");
}

void callbacks_may_query_but_not_change(void ** /*state*/) {
    const ScratchFolder folder;
    Job job(Kind::cornered, folder.path(""));
    std::set<int> queries, changes;
    job.on_progress = [&](std::string_view, double) {
        std::int64_t points = 0;
        queries.insert(axibie_get_int(job.solver(), "points", &points));
        changes.insert({axibie_set_int(job.solver(), "panels", 3), axibie_setup(job.solver())});
        return 0;
    };
    assert_string_equal(job.run().c_str(), "");
    assert_true(queries == std::set<int>{AXIBIE_OK});
    assert_true(changes == std::set<int>{AXIBIE_ERROR_STATE});
    assert_true(job.results() == clean_results(Kind::cornered, folder));
}

void other_threads_are_kept_out_during_a_change(void ** /*state*/) {
    const ScratchFolder folder;
    Job job(Kind::waves, folder.path(""));
    std::map<std::string, std::set<int>> statuses;  // by phase
    job.on_progress = [&](std::string_view phase, double) {
        std::int64_t points = 0;
        std::thread([&] {
            statuses[std::string(phase)].insert(axibie_get_int(job.solver(), "points", &points));
        }).join();
        return 0;
    };
    assert_string_equal(job.run().c_str(), "");
    assert_true(statuses["refine"] == std::set<int>{AXIBIE_ERROR_STATE});
    assert_true(statuses["evaluate"] == std::set<int>{AXIBIE_OK});
}

}  // namespace

int main() {
    const CMUnitTest tests[] = {
        cmocka_unit_test(every_phase_can_be_cancelled),
        cmocka_unit_test(callbacks_fail),
        cmocka_unit_test(callbacks_write_nan),
        cmocka_unit_test(callbacks_write_infinity),
        cmocka_unit_test(callbacks_throw),
        cmocka_unit_test(callbacks_may_query_but_not_change),
        cmocka_unit_test(other_threads_are_kept_out_during_a_change),
    };
    return cmocka_run_group_tests(tests, nullptr, nullptr);
}
