"""The Windows build under Wine, and the arm64 build under qemu: the kernel, `run`, grading and a double click."""

import json
import os
import shlex
import shutil
import subprocess
import tempfile
from pathlib import Path

import pytest

from conftest import ROOT
from test_kernel import started
from test_repl import Terminal

pytestmark = pytest.mark.platforms

# The grader starts the program again, so the kernel must know how to run arm64 files. It is told so in a
# namespace of the test's own, which needs Linux 6.7.
WITH_QEMU = """
mount -t binfmt_misc none "$0" && cat /usr/lib/binfmt.d/qemu-aarch64.conf > "$0/register" && exec "$@"
"""


def need(*programs):
    if missing := [program for program in programs if not shutil.which(program)]:
        pytest.fail(f"{', '.join(missing)} must be on PATH; .ci/run names the Debian packages")


def build(system, architecture, program, package="./cmd/lectern"):
    environment = {**os.environ, "GOOS": system, "GOARCH": architecture, "CGO_ENABLED": "0"}
    subprocess.run(["go", "build", "-o", program, package], cwd=ROOT, env=environment, check=True)


@pytest.fixture(scope="module")
def windows(tmp_path_factory):
    need("wine", "wineserver", "x86_64-w64-mingw32-ld")
    folder = tmp_path_factory.mktemp("windows")
    program = folder / "lectern.exe"
    build("windows", "amd64", program)
    # Wine 8's VirtualAlloc2 lacks what go-sqlite3 needs. Not finding the function makes it take its other path.
    program.write_bytes(program.read_bytes().replace(b"VirtualAlloc2", b"VirtualAllocX"))
    settings = ["env", f"WINEPREFIX={folder / 'prefix'}", "WINEDEBUG=-all", "LANG=C.UTF-8"]
    subprocess.run([*settings, "wine", "wineboot", "--init"], stdin=subprocess.DEVNULL, check=True)
    # Go's runtime asks this library for random bytes, and Wine 8 does not have it.
    exports = folder / "random.def"
    exports.write_text("LIBRARY bcryptprimitives\nEXPORTS\nProcessPrng = advapi32.SystemFunction036\n")
    library = folder / "prefix/drive_c/windows/system32/bcryptprimitives.dll"
    if not library.exists():
        subprocess.run(["x86_64-w64-mingw32-ld", "--shared", "-e", "0", "-o", library, exports], check=True)
    yield [*settings, "wine", str(program)]
    subprocess.run([*settings, "wineserver", "--kill"], check=False)


@pytest.fixture(scope="module")
def arm64(tmp_path_factory):
    need("qemu-aarch64-static", "unshare")
    folder = tmp_path_factory.mktemp("arm64")
    build("linux", "arm64", folder / "lectern")
    (folder / "formats").mkdir()
    return ["unshare", "-Urm", "sh", "-c", WITH_QEMU, str(folder / "formats"), str(folder / "lectern")]


@pytest.fixture(params=["windows", "arm64"])
def foreign(request):
    """The command that starts the program."""
    return request.getfixturevalue(request.param)


def output(command, *args, cwd):
    """What a command prints. It goes to a file, because Wine's server would keep a pipe open."""
    log = cwd / "output.log"
    with log.open("w") as file:
        status = subprocess.call(
            [*command, *args], cwd=cwd, stdin=subprocess.DEVNULL, stdout=file, stderr=file, timeout=600
        )
    assert status == 0, log.read_text()
    return log.read_text()


def test_run_prints_what_the_native_program_does(foreign, lectern, tmp_path):
    (tmp_path / "helper.scm").write_bytes(b"(define (square x)\r\n  (* x x))\r\n")
    (tmp_path / "program.scm").write_text(
        """
        (load "helper.scm")
        (define (sum n) (if (= n 0) 0 (+ (/ 1. (square n)) (sum (- n 1)))))
        (call-with-output-file "λ.txt" (lambda (port) (write (list 'λ (expt 2 100)) port)))
        (write (list (sum 100000) (exp 1) (sin 1e10) (call-with-input-file "λ.txt" read)))
        """,
        encoding="utf-8",
    )
    native = output([lectern], "run", "program.scm", cwd=tmp_path)
    assert "(λ 1267650600228229401496703205376)" in native
    assert output(foreign, "run", "program.scm", cwd=tmp_path) == native


def test_grading_gives_the_native_scores(foreign, lectern, tmp_path):
    def grades(command, name):
        output(command, "notebooks", name, cwd=tmp_path)
        course = tmp_path / name / "course"
        output(command, "assign", "ps1", "--due", "2030-01-15 23:59 UTC", "--timeout", "300", cwd=course)
        output(command, "grade", "ps1", "--timeout", "300", cwd=course)
        output(command, "export", cwd=course)
        return (course / "grades.csv").read_text().splitlines()

    native = grades([lectern], "native")
    assert len({line.split(",")[-2] for line in native[1:]}) > 2, "the sample must have a spread of scores"
    assert grades(foreign, "foreign") == native


def test_the_kernel_serves_jupyter(foreign, tmp_path):
    spec = json.loads((ROOT / "kernelspec/resources/kernel.json").read_text())
    spec["argv"][:1] = foreign
    folder = Path(os.environ["JUPYTER_DATA_DIR"], "kernels", "foreign")
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "kernel.json").write_text(json.dumps(spec))
    with started("foreign") as kernel:
        assert kernel.run("(define x 6) (* x (read))", typed=["7"]).endswith("42")
        rest = kernel.start_endless_loop()
        kernel.manager.interrupt_kernel()
        assert next(rest).startswith("Interrupted")
        list(rest)
        assert kernel.run("x") == "6"


def test_a_double_click_opens_the_repl(windows, tmp_path):
    need("tmux")
    *wine, program = windows
    explorer = tmp_path / "explorer.exe"
    build("windows", "amd64", explorer, "./tests/testdata/explorer")
    double_click = tmp_path / "double-click"
    double_click.write_text(f"#!/bin/sh\nexec {shlex.join([*wine, str(explorer), 'Z:' + program])}\n")
    double_click.chmod(0o755)
    with tempfile.TemporaryDirectory() as folder:  # pytest's own paths are too long for a socket.
        terminal = Terminal(double_click, Path(folder))
        try:
            terminal.expect("Ctrl-D leaves.\n>", seconds=300)  # Wine may have to start first.
            terminal.enter("(* 6 7)")
            terminal.expect("\n42\n>")
            terminal.press("C-d")
            terminal.expect("\nstatus 0.*")
        finally:
            terminal.tmux("kill-server")


@pytest.mark.parametrize("platform", ["darwin/amd64", "darwin/arm64", "windows/arm64"])
def test_the_other_platforms_compile(platform, tmp_path):
    build(*platform.split("/"), tmp_path / "lectern")
    assert (tmp_path / "lectern").read_bytes()[:2] == (b"MZ" if platform.startswith("windows") else b"\xcf\xfa")
