"""pip brings the library with the package. This builds the library again, from the last commit."""

import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).parents[2]
ENVIRONMENT = {name: value for name, value in os.environ.items() if name not in ("AXIBIE_LIBRARY", "PYTHONPATH")}


def test_a_wheel_built_from_a_git_url_stands_alone(tmp_path):
    def run(*command):
        return subprocess.run(
            command, cwd=tmp_path, env=ENVIRONMENT, check=True, stdout=subprocess.PIPE, text=True
        ).stdout

    python = tmp_path / "venv/bin/python"
    run(sys.executable, "-m", "venv", "venv")
    run(python, "-m", "pip", "wheel", "--no-deps", "--no-cache-dir", f"git+{ROOT.as_uri()}")
    (wheel,) = tmp_path.glob("axibie-*.whl")
    run(python, "-m", "pip", "install", wheel)

    assert run(python, ROOT / "examples/python/sphere.py") == "u(0, 0, 2) = 0.2500000000\n"
    loaded = run(python, "-c", "import axibie; print(open('/proc/self/maps').read())")
    (library,) = {Path(line.split(maxsplit=5)[-1]) for line in loaded.splitlines() if "libaxibie" in line}
    assert library.is_relative_to(tmp_path / "venv")
    assert library.with_name("py.typed").exists()
