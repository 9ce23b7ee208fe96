"""The real program through jupyter_client: Scheme over the wire, and the life of the process."""

import json
import os
import signal
import subprocess
import sys
from contextlib import contextmanager

import psutil
import pytest
from jupyter_client import KernelManager
from jupyter_client.session import Session

from conftest import ROOT
from frontend import wait_for

TIMEOUT = 60


class Kernel:
    def __init__(self, manager):
        self.manager, self.client = manager, manager.client()
        self.client.start_channels()
        self.client.wait_for_ready(TIMEOUT)
        self.process = manager.provisioner.process

    def outputs(self, request):
        """What a cell shows, as text, until it ends."""
        while True:
            message = self.client.get_iopub_msg(timeout=TIMEOUT)
            content = message["content"]
            if message["parent_header"].get("msg_id") != request:
                continue
            if content.get("execution_state") == "idle":
                return
            if message["msg_type"] == "stream":
                yield content["text"]
            elif message["msg_type"] == "display_data":
                yield content["data"]["text/plain"]
            elif message["msg_type"] == "error":
                yield f"{content['ename']}: {content['evalue']}"

    def run(self, code, typed=(), **options):
        request = self.client.execute(code, **options)
        for line in typed:
            self.client.get_stdin_msg(timeout=TIMEOUT)
            self.client.input(line)
        return "".join(self.outputs(request))

    def start_endless_loop(self):
        outputs = self.outputs(self.client.execute('(display "going") (let loop () (loop))'))
        assert next(outputs) == "going"  # So output is streamed, too.
        return outputs


@contextmanager
def started(name, **options):
    manager = KernelManager(kernel_name=name, **options)
    manager.start_kernel()
    try:
        kernel = Kernel(manager)
        yield kernel
        kernel.client.stop_channels()
    finally:
        manager.shutdown_kernel(now=True)


@pytest.fixture
def kernel(kernelspec):
    with started(kernelspec) as running:
        assert running.run("(define kept 42)") == ""
        yield running


@pytest.mark.parametrize(
    ("code", "said"),
    [
        ("(car 5)", "car"),
        ("(define (f n) (+ 1 (f n))) (f 0)", "recursion"),
        ("(define kept 0) (+ 1 2", "never closed"),
        ("(exit)", "exit"),
        ("(emergency-exit 3)", "exit"),
        ("(make-vector 100000000000 0)", "memory"),
    ],
)
def test_the_session_outlives_an_error(kernel, code, said):
    assert said in kernel.run(code).lower()
    assert kernel.client.get_shell_msg(timeout=TIMEOUT)["content"]["status"] == "ok"  # The fixture's.
    assert kernel.client.get_shell_msg(timeout=TIMEOUT)["content"]["status"] == "error"
    assert kernel.run("kept") == "42"


@pytest.mark.parametrize("how", ["message", "signal"])
def test_interrupt(kernel, how):
    outputs = kernel.start_endless_loop()
    if how == "message":
        kernel.manager.interrupt_kernel()
    else:
        kernel.manager.signal_kernel(signal.SIGINT)
    assert "interrupt" in "".join(outputs).lower()
    assert kernel.run("kept") == "42"


def test_input(kernel):
    assert kernel.run("(read)", typed=["(a", " b)"]) == "(a b)"
    assert kernel.run("(list (read-char) (read-line))", typed=["λx y"]) == '(#\\λ "x y")'
    assert "input" in kernel.run("(read)", allow_stdin=False)


@pytest.mark.parametrize("last", [",quit", "\x04", None])
def test_leaving_a_driver_loop_keeps_definitions(kernel, last):
    request = kernel.client.execute("(let loop () (set! kept (read)) (loop))")
    assert ",quit" in kernel.client.get_stdin_msg(timeout=TIMEOUT)["content"]["prompt"]
    kernel.client.input("7")
    kernel.client.get_stdin_msg(timeout=TIMEOUT)
    if last is None:
        kernel.manager.interrupt_kernel()
    else:
        kernel.client.input(last)
    list(kernel.outputs(request))
    assert kernel.run("kept") == "7"


def test_the_input_box_has_the_loops_prompt_and_the_way_out(kernel):
    request = kernel.client.execute('(let loop () (display "guest> ") (write-line (read)) (loop))')
    for prompt, line in [
        ("(,quit to leave) guest> ", "1 ; a comment"),
        ("guest> ", ""),
        ("(,quit to leave) guest> ", ")"),
        ("guest> ", "(a"),
        ("... ", ""),
        ("(,quit to leave) ... ", "b)"),
        ("guest> ", ",quit"),
    ]:
        assert kernel.client.get_stdin_msg(timeout=TIMEOUT)["content"]["prompt"] == prompt
        kernel.client.input(line)
    assert "".join(kernel.outputs(request)) == "1\n[Not read: this ) closes nothing. Remove it.]\n(a b)\n"


def test_a_second_client_is_told_of_a_waiting_input_box(kernel):
    request = kernel.client.execute("(read)")
    kernel.client.get_stdin_msg(timeout=TIMEOUT)
    other = kernel.manager.client(session=Session(key=kernel.manager.session.key))
    other.start_channels()
    try:
        behind = other.execute("1")
        assert "waiting for input in another page" in next(kernel.outputs(behind))
        kernel.client.input("answered")
        assert "".join(kernel.outputs(request)) == "answered"
    finally:
        other.stop_channels()


def test_an_error_is_marked_in_its_own_cell_and_in_the_calling_one(kernel):
    definition, call = '(define (head x) "😀" (car x))', "(list 1\n  (head 2))"
    kernel.run(definition)
    marks = kernel.client.execute(call, reply=True, timeout=TIMEOUT)["metadata"]["lectern_marks"]
    marked = [(mark["code"], mark["code"][mark["start"] : mark["end"]]) for mark in marks]
    assert marked == [(definition, "(car x)"), (call, "(head 2)")]


def test_completion_starts_after_what_jupyterlab_would_escape(kernel):
    completion = kernel.client.complete("(string->sy", reply=True, timeout=TIMEOUT)["content"]
    assert (completion["matches"], completion["cursor_start"], completion["cursor_end"]) == (["symbol"], 9, 11)


def test_completion_and_inspection_know_the_users_names(kernel):
    kernel.run("(define (λ-twice x) (* 2 x))")
    completion = kernel.client.complete('"😀" (λ-t', reply=True, timeout=TIMEOUT)["content"]
    assert (completion["matches"], completion["cursor_start"], completion["cursor_end"]) == (["λ-twice"], 5, 8)
    inspection = kernel.client.inspect("(λ-twice", detail_level=1, reply=True, timeout=TIMEOUT)["content"]
    assert "(* 2 x)" in inspection["data"]["text/plain"]


def test_user_expressions(kernel):
    reply = kernel.client.execute("", user_expressions={"a": "kept", "b": "(car 1)"}, reply=True, timeout=TIMEOUT)
    answers = reply["content"]["user_expressions"]
    assert (answers["a"]["data"], answers["b"]["status"]) == ({"text/plain": "42"}, "error")


def test_restart_in_the_middle_of_a_cell(kernel):
    kernel.start_endless_loop()
    kernel.manager.restart_kernel()
    assert kernel.process.returncode == 0  # It was not killed.
    kernel.client.wait_for_ready(TIMEOUT)
    assert "unbound" in kernel.run("kept").lower()


def test_sigterm_ends_the_kernel_cleanly(kernel):
    kernel.start_endless_loop()
    kernel.process.terminate()
    assert kernel.process.wait(TIMEOUT) == 0


def test_ipc_and_installed_options(install_kernel, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)  # The path of a socket must be short.
    with started(install_kernel("folding", "--dialect", "mit"), transport="ipc", ip="k") as kernel:
        assert kernel.run("(list 'ABC .5)") == "(abc .5)"


def test_an_orphan_exits(kernelspec):
    launcher = """from jupyter_client.manager import start_new_kernel
manager, client = start_new_kernel(kernel_name="lectern")
print(manager.provisioner.pid, flush=True)
input()"""
    with subprocess.Popen([sys.executable, "-c", launcher], stdin=subprocess.PIPE, stdout=subprocess.PIPE) as parent:
        orphan = psutil.Process(int(parent.stdout.readline()))
        parent.kill()

    def has_gone():
        try:
            return orphan.status() == psutil.STATUS_ZOMBIE
        except psutil.NoSuchProcess:
            return True

    wait_for(has_gone, "the kernel to exit")


@pytest.mark.parametrize(
    ("text", "cause"), [("", "not a JSON object"), (json.dumps({"transport": "udp"}), "tcp or ipc")]
)
def test_a_bad_connection_file_gives_one_line(lectern, tmp_path, text, cause):
    (tmp_path / "bad.json").write_text(text)
    ended = subprocess.run([lectern, "kernel", "-f", tmp_path / "bad.json"], capture_output=True, text=True)
    assert ended.returncode == 1
    assert cause in ended.stderr and ended.stderr.count(os.linesep) == 1


@pytest.mark.alone
def test_a_class_of_200_kernels(lectern):
    """The benchmark fails unless each kernel gives the right value for each cell."""
    command = [sys.executable, ROOT / "bench/kernel.py", "--lectern", lectern, "--launches=0"]
    report = subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout
    assert "200 kernels" in report and "after the homework" in report
