// A forked copy of the test.
#pragma once

#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <cstdio>
#include <functional>

namespace faults {

// What `body` returns in the child, or minus the signal that ends it. SIGALRM ends one that hangs.
inline int in_child(const std::function<int()> &body) {
    std::fflush(nullptr);
    const pid_t child = fork();
    if (child == 0) {
        for (const int crash : {SIGSEGV, SIGFPE, SIGBUS, SIGILL}) std::signal(crash, SIG_DFL);  // CMocka catches these
        alarm(120);
        _exit(body());
    }
    int status = 0;
    if (child < 0 || waitpid(child, &status, 0) != child) return -SIGCHLD;
    return WIFEXITED(status) ? WEXITSTATUS(status) : -WTERMSIG(status);
}

}  // namespace faults
