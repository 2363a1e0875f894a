"""What only Linux has stays in the one file that has fallbacks for it."""

import re

from harness import SOURCE

LINUX_ONLY = re.compile(
    r'sched_[gs]et|cpu_set_t|\w+_np\(|MADV_HUGE|MAP_NORESERVE|MAP_POPULATE|O_TMPFILE|O_PATH\b|_SC_PHYS_PAGES|"/proc/|"/sys/'
    r"|dl_iterate_phdr|\b(gettid|prctl|mremap|memfd_create|renameat2|pipe2|sysinfo|mallinfo2?|feenableexcept)\(|<linux/"
)


def test_linux_only_calls_are_in_one_file():
    sources = [path for folder in ("src", "cli") for path in (SOURCE / folder).rglob("*.[ch]pp")]
    assert [path.name for path in sources if LINUX_ONLY.search(path.read_text())] == ["platform.cpp"]
