"""Times the programs in bench/programs on Lectern and on its peers, and checks every result.

A program defines (work n). Its header gives the sizes to run and their results: "size" for all,
"small" for Calysto Scheme, which is far slower. "after" names a program that it builds on.
"""

from __future__ import annotations

import argparse
import importlib.util
import re
import resource
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

BENCH = Path(__file__).resolve().parent
# How often Lectern repeats a small size, to run long enough to be timed beside Calysto.
SMALL_ROUNDS = 5000


@dataclass(frozen=True)
class Job:
    code: str
    size: int
    result: str

    def text(self, rounds: int = 1) -> str:
        repeat = "(define (repeat-work k) (if (= k 1) (work N) (begin (work N) (repeat-work (- k 1)))))"
        return f"{self.code}\n{repeat.replace('N', str(self.size))}\n(display (repeat-work {rounds}))\n"


EMPTY = Job("(define (work n) n)", 1, "1")


def job(name: str, which: str) -> Job | None:
    code = (BENCH / "programs" / f"{name}.scm").read_text()
    header = re.search(rf"^;; {which}: (\d+) => (\S+)$", code, re.MULTILINE)
    if base := re.search(r"^;; after: (\S+)$", code, re.MULTILINE):
        shared = (BENCH / "programs" / f"{base[1]}.scm").read_text().partition("(define (work ")[0]
        code = f"{shared}\n(define {base[1]}-source '({shared}))\n{code}"
    return Job(code, int(header[1]), header[2]) if header else None


# A peer takes a program's text and a file for it, compiles it if it can, and returns the command to run.
Peer = Callable[[str, Path], list[str]]


def lectern(binary: str) -> Peer:
    def prepare(text: str, file: Path) -> list[str]:
        file.write_text(text)
        return [binary, "run", str(file)]

    return prepare


def guile(text: str, file: Path) -> list[str]:
    file.write_text((BENCH / "preludes" / "guile.scm").read_text() + text)
    compiling = f'(compile-file "{file.name}" #:output-file "compiled.go")'
    subprocess.run(["guile", "-c", compiling], cwd=file.parent, check=True, capture_output=True)
    return ["guile", "-c", '(load-compiled "./compiled.go")']


def chez(text: str, file: Path) -> list[str]:
    prelude = (BENCH / "preludes" / "chez.scm").read_text()
    file.write_text(f"(let ()\n{prelude}{text.replace('(define-record-type ', '(define-r7rs-record ')})")
    compiling = f'(compile-file "{file.name}" "compiled.so")'
    subprocess.run(["chezscheme", "-q"], input=compiling, text=True, cwd=file.parent, check=True, capture_output=True)
    return ["chezscheme", "--script", "compiled.so"]


def calysto(text: str, file: Path) -> list[str]:
    file.write_text(text)
    running = "import sys; from calysto_scheme import scheme; scheme.execute_file_rm(sys.argv[1])"
    return [sys.executable, "-c", running, str(file)]


class WrongResult(Exception):
    pass


class Contestant:
    """A job that is ready to run on one peer, and its best time."""

    def __init__(self, peer: Peer, work: Job, scratch: Path, rounds: int = 1) -> None:
        self.folder = Path(tempfile.mkdtemp(dir=scratch))
        self.command = peer(work.text(rounds), self.folder / "program.scm")
        self.expected = work.result
        self.best = float("inf")

    def run(self, clock: Callable[[], float]) -> None:
        start = clock()
        done = subprocess.run(self.command, cwd=self.folder, capture_output=True, text=True, stdin=subprocess.DEVNULL)
        self.best = min(self.best, clock() - start)
        if done.stdout.strip() != self.expected:
            raise WrongResult(f"{self.command[0]} printed {done.stdout!r}, not {self.expected}\n{done.stderr}")


def processor_time() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


@dataclass
class Race:
    peers: dict[str, Peer]
    scratch: Path
    runs: int
    clock: Callable[[], float]

    def best(self, work: Job, rounds: dict[str, int]) -> dict[str, float]:
        """Runs the peers in turn, so that a busy moment hits them alike."""
        field = {name: Contestant(self.peers[name], work, self.scratch, n) for name, n in rounds.items()}
        for _ in range(self.runs):
            for contestant in field.values():
                contestant.run(self.clock)
        return {name: contestant.best for name, contestant in field.items()}

    def seconds(self, work: Job, rounds: dict[str, int], start_up: dict[str, float]) -> dict[str, float]:
        return {name: max(t - start_up[name], 1e-3) / rounds[name] for name, t in self.best(work, rounds).items()}


def ratios(race: Race, name: str, start_up: dict[str, float]) -> tuple[float, dict[str, float]]:
    """Returns Lectern's seconds, and its time as a multiple of each peer's."""
    full, small = job(name, "size"), job(name, "small")
    assert full, f"{name} has no size"
    times = race.seconds(full, {peer: 1 for peer in race.peers if peer != "Calysto"}, start_up)
    found = {peer: times["Lectern"] / t for peer, t in times.items() if peer != "Lectern"}
    if small and "Calysto" in race.peers:
        slow = race.seconds(small, {"Lectern": SMALL_ROUNDS, "Calysto": 1}, start_up)
        found["Calysto"] = slow["Lectern"] / slow["Calysto"]
    return times["Lectern"], found


def row(label: str, seconds: str, figures: list[float | None]) -> str:
    cells = ["-" if r is None else f"{r:.2f}" if r > 0.01 else f"1/{1 / r:.0f}" for r in figures]
    return f"{label:<16}{seconds:>9}" + "".join(f"{cell:>10}" for cell in cells)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("programs", nargs="*", default=sorted(p.stem for p in (BENCH / "programs").glob("*.scm")))
    parser.add_argument("--lectern", default=str(BENCH.parent / "bin" / "lectern"))
    parser.add_argument("--peers", default="Guile,Chez,Calysto")
    parser.add_argument("--runs", type=int, default=5)
    parser.add_argument("--cpu", action="store_true", help="count processor time on all cores, not elapsed time")
    options = parser.parse_args()

    peers: dict[str, Peer] = {"Lectern": lectern(str(Path(options.lectern).resolve()))}
    for name, peer, package, present in [
        ("Guile", guile, "Debian's guile-3.0", shutil.which("guile")),
        ("Chez", chez, "Debian's chezscheme", shutil.which("chezscheme")),
        ("Calysto", calysto, "Python's calysto-scheme", importlib.util.find_spec("calysto_scheme")),
    ]:
        if not present:
            print(f"{name} is missing: install {package}.")
        elif name in options.peers.split(","):
            peers[name] = peer
    others = list(peers)[1:]
    columns: dict[str, list[float]] = {name: [] for name in others}
    print(f"Lectern's time as a multiple of each peer's: the best of {options.runs} runs, less start-up.")
    print(f"{'program':<16}{'seconds':>9}" + "".join(f"{name:>10}" for name in others))
    with tempfile.TemporaryDirectory() as scratch:
        race = Race(peers, Path(scratch), options.runs, processor_time if options.cpu else time.perf_counter)
        start_up = race.best(EMPTY, dict.fromkeys(peers, 1))
        for program in options.programs:
            seconds, found = ratios(race, program, start_up)
            print(row(program, f"{seconds:.2f}", [found.get(name) for name in others]), flush=True)
            for name, ratio in found.items():
                columns[name].append(ratio)
    print(row("geometric mean", "", [statistics.geometric_mean(c) if c else None for c in columns.values()]))
    return 0


if __name__ == "__main__":
    try:
        sys.exit(main())
    except WrongResult as wrong:
        sys.exit(f"wrong result: {wrong}")
