"""Installing with pip, from a checkout, from git and from a wheel that `make dist` made."""

import hashlib
import os
import shutil
import subprocess
import sys
import sysconfig
import venv
from pathlib import Path

import nbformat
import pytest

from conftest import ROOT


def run(*command, **options):
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True, **options).stdout


class Environment:
    """A new Python environment under a path with spaces. It borrows the tests' Jupyter instead of fetching one."""

    def __init__(self, folder):
        self.folder, self.prefix = folder, folder / "my class" / "the env"
        venv.create(self.prefix, symlinks=True)
        (packages,) = self.prefix.glob("lib/*/site-packages")
        (packages / "borrowed.pth").write_text(sysconfig.get_path("purelib"))
        self.variables = {**os.environ, "JUPYTER_DATA_DIR": str(folder / "no kernels")}

    def python(self, *args, **options):
        return run(self.prefix / "bin" / "python", *args, cwd=self.folder, env=self.variables, **options)

    def pip(self, *args):
        self.python("-m", "pip", "--disable-pip-version-check", "--quiet", *args)

    def install(self, what):
        self.pip("install", "--no-index", "--no-build-isolation", what)

    def leave_only_itself_on_path(self):
        self.variables["PATH"] = str(self.prefix / "bin")
        assert shutil.which("go", path=self.variables["PATH"]) is None

    def run_cell(self, code):
        return self.python("-c", "from jupyter_client.runapp import main; main()", "--kernel=lectern", input=code)


@pytest.fixture
def environment(tmp_path):
    return Environment(tmp_path)


@pytest.fixture
def checkout(tmp_path):
    """The files of this checkout, as a repository of their own that the test may delete."""
    copy = tmp_path / "checkout"
    for name in run("git", "ls-files", "-z", "--cached", "--others", "--exclude-standard", cwd=ROOT).split("\0"):
        if (ROOT / name).is_file():
            (copy / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(ROOT / name, copy / name)
    git = ["git", "-C", copy, "-c", "user.name=test", "-c", "user.email=test@example.org", "-c", "commit.gpgsign=false"]
    for command in (["init", "--quiet"], ["add", "."], ["commit", "--quiet", "-m", "Test"]):
        run(*git, *command)
    return copy


@pytest.mark.parametrize("form", ["{}", "git+file://{}"])
def test_pip_install(environment, checkout, form):
    environment.install(form.format(checkout))
    shutil.rmtree(checkout)
    assert environment.run_cell("(display (* 6 7))") == "42"
    kernelspec = environment.prefix / "share/jupyter/kernels/lectern"
    assert {file.name for file in kernelspec.iterdir()} == {
        file.name for file in (ROOT / "kernelspec/resources").iterdir()
    }
    editor = environment.prefix / "share/jupyter/labextensions/lectern-editor"
    assert {file.name for file in editor.rglob("*.js*")} == {
        file.name for file in (ROOT / "web/editor/extension").rglob("*.js*")
    }
    environment.pip("uninstall", "--yes", "lectern-scheme")
    assert not kernelspec.exists() and not editor.exists() and not (environment.prefix / "bin/lectern").exists()


def test_a_wheel_needs_no_go(environment, tmp_path):
    dist = tmp_path / "dist"
    platform = "/".join(run("go", "env", "GOOS", "GOARCH").split())
    wheel, program, notices = map(
        Path, run(sys.executable, ROOT / "python/dist.py", platform, env={**os.environ, "DIST": dist}).splitlines()
    )
    assert f"{hashlib.sha256(wheel.read_bytes()).hexdigest()}  {wheel.name}" in (dist / "SHA256SUMS").read_text()
    assert wheel.name.split("-")[1] in run(program, "version", env={}).split()

    environment.leave_only_itself_on_path()
    environment.install(wheel)
    assert "github.com/go-zeromq/zmq4" in notices.read_text()
    assert (environment.prefix / "share/lectern/NOTICES.txt").read_text() == notices.read_text()
    assert "the Lectern authors" in (environment.prefix / "share/lectern/browser/NOTICES.txt").read_text()
    assert environment.run_cell("(display (* 6 7))") == "42"

    # Papermill finds the wheel's plug-in by itself.
    nbformat.write(nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell("(* n 2)")]), tmp_path / "in.ipynb")
    environment.python("-m", "papermill", "-k", "lectern", "-l", "scheme", "-p", "n", "21", "in.ipynb", "out.ipynb")
    assert nbformat.read(tmp_path / "out.ipynb", as_version=4).cells[-1].outputs[0].data == {"text/plain": "42"}
