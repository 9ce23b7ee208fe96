"""The REPL in a real terminal, which tmux provides."""

from __future__ import annotations

import re
import shutil
import subprocess
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

import pytest

from frontend import wait_for

pytestmark = pytest.mark.skipif(not shutil.which("tmux"), reason="TERMINAL TESTS NOT RUN: there is no tmux on PATH")


class Terminal:
    """Runs the REPL again each time it ends, after showing its exit status."""

    def __init__(self, lectern: Path, folder: Path) -> None:
        self.socket = folder / "tmux"
        script = 'trap : INT; export LECTERN_HISTORY="$1"; while :; do "$0"; echo "status $?"; done'
        self.tmux("new-session", "-d", "-x", "100", "-y", "60", "sh", "-c", script, lectern, folder / "history")

    def tmux(self, *args: str | Path) -> str:
        command = ["tmux", "-u", "-f", "/dev/null", "-S", self.socket, *args]
        return subprocess.run(command, check=True, capture_output=True, encoding="utf-8").stdout

    def press(self, *keys: str) -> None:
        self.tmux("send-keys", *keys)

    def enter(self, line: str) -> None:
        """Types a line, slowly enough not to be taken for a paste."""
        self.press("-l", line)
        time.sleep(0.2)
        self.press("Enter")

    def paste(self, text: str) -> None:
        self.tmux("set-buffer", text)
        self.tmux("paste-buffer")

    def expect(self, ending: str, seconds: int = 30) -> None:
        """Waits until the text on the screen ends with this pattern."""

        def screen() -> str:
            return self.tmux("capture-pane", "-p").rstrip()

        try:
            wait_for(lambda: re.search(ending + r"\Z", screen(), re.DOTALL), ending, seconds)
        except AssertionError:
            pytest.fail(f"the screen does not end with {ending!r}:\n{screen()}")


@pytest.fixture
def terminal(lectern: Path) -> Iterator[Terminal]:
    with tempfile.TemporaryDirectory() as folder:  # pytest's own paths are too long for a socket.
        terminal = Terminal(lectern, Path(folder))
        try:
            terminal.expect("Ctrl-D leaves.\n>")
            yield terminal
        finally:
            terminal.tmux("kill-server")


def test_indents_and_completes(terminal: Terminal) -> None:
    terminal.enter("(define (λ-twice x)")
    terminal.enter("(* 2 x))")
    terminal.expect(r"\n> \(define \(λ-twice x\)\n    \(\* 2 x\)\)\n>")
    terminal.press("(λ-tw", "Tab")
    terminal.enter(" 21)")
    terminal.expect(r"> \(λ-twice 21\)\n42\n>")


def test_pasted_code_keeps_its_own_indentation(terminal: Terminal) -> None:
    terminal.paste('(define (f)\n\t(string-length "a\n b"))\n(f)\n')
    terminal.expect(r"\n4\n>")


def test_history_outlives_the_process(terminal: Terminal) -> None:
    terminal.enter("(+ 1")
    terminal.enter("2)")
    terminal.expect("\n3\n>")
    terminal.press("C-d")
    terminal.expect("status 0\nLectern.*\n>")
    terminal.press("Up", "Enter")
    terminal.expect(r"> \(\+ 1 2\)\n3\n>")


def test_interrupts_and_errors_keep_definitions(terminal: Terminal) -> None:
    terminal.enter('(define kept 7) (display "looping") (let loop () (loop))')
    terminal.expect("\nlooping")
    terminal.press("C-c")
    terminal.expect("Interrupt.*\n>")
    terminal.enter("(car kept)")
    terminal.expect("must be a pair.*\n>")
    terminal.enter("(abandoned")
    terminal.press("C-c")
    terminal.expect(r"\^C\n>")
    terminal.enter("(exit kept)")
    terminal.expect("status 7\n.*")


@pytest.mark.parametrize("leave", [("C-c",), ("C-d",), (",quit", "Enter")])
def test_a_driver_loop_reads_from_the_terminal(terminal: Terminal, leave: tuple[str, ...]) -> None:
    terminal.enter('(let loop () (display "guest> ") (display (length (read))) (newline) (loop))')
    terminal.expect("\nguest>")
    terminal.enter("(a b")
    terminal.enter("c)")
    terminal.expect(r"\nguest> \(a b\n.*c\)\n3\nguest>")
    terminal.press(*leave)
    terminal.expect("\n>")
    terminal.enter("(* 6 7)")
    terminal.expect("\n42\n>")
