"""The package as a user gets it: built, installed, and run far from this checkout."""

import os
import subprocess
import sys
import sysconfig
import venv
from pathlib import Path

CHECKOUT = Path(__file__).resolve().parents[1]


def test_an_installed_wheel_runs_the_demo_and_the_rule_tests(tmp_path):
    def run(*words):
        clean = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
        done = subprocess.run(
            words, cwd=tmp_path, env=clean, capture_output=True, text=True, errors="replace"
        )
        assert done.returncode == 0, done.stdout + done.stderr
        return done.stdout

    run(sys.executable, "-m", "build", "--no-isolation", "--outdir", tmp_path, CHECKOUT)
    (wheel,) = tmp_path.glob("*.whl")
    home = tmp_path / "venv"
    venv.create(home)
    paths = sysconfig.get_paths("venv", vars={"base": home, "platbase": home})
    scripts = Path(paths["scripts"])
    run(sys.executable, "-m", "pip", "--python", home, "install", "--no-deps", "--no-index", wheel)
    # This lends the dependencies, but not the editable install, which lives in a .pth file too.
    Path(paths["purelib"], "lent.pth").write_text(sysconfig.get_path("purelib"))

    assert str(home) in run(scripts / "python", "-c", "import ecgrules; print(ecgrules.__file__)")
    assert "Highest risk" in run(scripts / "ecgrules", "demo")
    assert (tmp_path / "ecgrules-demo.html").exists()
    for kb in ("clinical", "published"):
        assert "passed" in run(scripts / "ecgrules", "test", "--kb", kb)
