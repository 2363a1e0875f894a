// The library with the fallbacks of support/platform.cpp, as on a system that is not Linux.
#include <sys/resource.h>

#include <thread>

#include "all_jobs.hpp"
#include "child.hpp"
#include "sphere.hpp"
#include "support/machine.hpp"
#include "support/platform.hpp"

#include "check.hpp"

using namespace axibie;

namespace {

void the_fallbacks_are_in_use(void ** /*state*/) {
    assert_true(platform::loaded_libraries().empty());
    assert_false(platform::bind_thread(platform::thread_cores()));
}

void the_default_is_every_core(void ** /*state*/) {
    assert_int_equal(hosts::Sphere(4, 8, 0).integer("threads"), std::thread::hardware_concurrency());
}

void memory_has_its_limits(void ** /*state*/) {
    assert_true(usable_bytes() > 1e8 && usable_bytes() < infinity);
    const auto under_a_limit = [] {
        constexpr rlim_t bytes = rlim_t{1} << 30;
        const rlimit limit{bytes, bytes};
        return setrlimit(RLIMIT_DATA, &limit) == 0 && usable_bytes() <= bytes && !has_address_space(2.0 * bytes) ? 0
                                                                                                                 : 1;
    };
    assert_int_equal(faults::in_child(under_a_limit), 0);
}

void problems_are_solved(void ** /*state*/) {
    assert_false(hosts::results_of_all(2).empty());
    assert_true(hosts::Sphere(24, 32, 0).is_solved_rightly());  // large enough for mapped buffers
}

}  // namespace

int main() {
    const CMUnitTest tests[] = {
        cmocka_unit_test(the_fallbacks_are_in_use),
        cmocka_unit_test(the_default_is_every_core),
        cmocka_unit_test(memory_has_its_limits),
        cmocka_unit_test(problems_are_solved),
    };
    return cmocka_run_group_tests(tests, nullptr, nullptr);
}
