"""Runs the project's programs, and installs the build, as a user would. Meson sets AXIBIE_BUILD."""

import fcntl
import os
import re
import subprocess
from pathlib import Path

SOURCE = Path(__file__).resolve().parents[1]
BUILD = Path(os.environ.get("AXIBIE_BUILD", SOURCE / "build")).resolve()
NUMBER = r"(?<![\w.])[-+]?\d+(?:\.\d*)?(?:[eE][-+]?\d+)?"

# Open MPI on this machine alone: no remote launcher, shared memory between ranks, and loopback to mpirun.
LOCAL_MPI = {
    "OMPI_ALLOW_RUN_AS_ROOT": "1",
    "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM": "1",
    "OMPI_MCA_plm": "isolated",
    "OMPI_MCA_pml": "ob1",
    "OMPI_MCA_btl": "self,vader",
    "OMPI_MCA_btl_vader_single_copy_mechanism": "none",
    "OMPI_MCA_oob_tcp_if_include": "lo",
    "OMPI_MCA_rmaps_base_oversubscribe": "1",
}


def attempt(*command, **options):
    return subprocess.run([str(word) for word in command], capture_output=True, text=True, check=False, **options)


def run(*command, **options):
    """The output of a command that must succeed."""
    result = attempt(*command, **options)
    assert result.returncode == 0, f"{command} gave {result.returncode}:\n{result.stdout}{result.stderr}"
    return result.stdout


def run_silently(*command, **options):
    """The output of a command that must succeed with no warning."""
    result = attempt(*command, **options)
    assert (result.returncode, result.stderr) == (0, ""), result.stderr
    return result.stdout


def numbers(text):
    return [float(word) for word in re.findall(NUMBER, text)]


def user_environment(prefix):
    """What a user sets after installing under a prefix, and nothing that leads to the build."""
    (pkgconfig,) = {path.parent for path in prefix.rglob("axibie.pc")}
    environment = {key: value for key, value in os.environ.items() if key not in ("PYTHONPATH", "AXIBIE_BUILD")}
    return environment | {
        "PATH": f"{prefix / 'bin'}{os.pathsep}{os.environ['PATH']}",
        "PKG_CONFIG_PATH": str(pkgconfig),
        "LD_LIBRARY_PATH": str(pkgconfig.parent),
    }


def install_build(directory):
    """Installs the existing build under a directory, and returns the prefix, to which the pkg-config files now lead."""
    # `ninja uninstall` goes by this log, so that of a real installation has to survive.
    log = BUILD / "meson-logs/install-log.txt"
    with (BUILD / "meson-logs/install-test.lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        saved = log.read_bytes() if log.exists() else None
        try:
            run("meson", "install", "-C", BUILD, "--no-rebuild", "--tags", "runtime,devel", "--destdir", directory)
        finally:
            log.unlink(missing_ok=True)
            if saved is not None:
                log.write_bytes(saved)

    files = list(directory.rglob("*.pc"))
    prefix = directory / re.search(r"^prefix=/(.*)$", files[0].read_text(), re.MULTILINE)[1]
    for file in files:
        file.write_text(re.sub(r"^prefix=.*$", f"prefix={prefix}", file.read_text(), flags=re.MULTILINE))
    return prefix
