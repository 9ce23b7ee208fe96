"""Measures `lectern grade` beside nbgrader with Calysto Scheme, and how it scales with the class.

Both grade the same kind of course, write feedback, and must arrive at the known scores.
"""

from __future__ import annotations

import argparse
import csv
import importlib.util
import json
import os
import shutil
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import psutil

ROOT = Path(__file__).resolve().parent.parent
CONFIG = """c.ClearSolutions.code_stub = {"scheme": '(error "answer" "missing")'}\n"""
JUDGE = '(define (expect got want) (if (equal? got want) "ok" (error "expect" "wrong value")))'


@dataclass
class Problem:
    """Worth one point. The Scheme is plain enough for Calysto."""

    name: str
    right: str
    wrong: str
    visible: str
    hidden: str


PROBLEMS = [
    Problem(
        "triangle",
        "(define (triangle n) (if (= n 0) 0 (+ n (triangle (- n 1)))))",
        "(define (triangle n) (* n 2))",
        "(expect (triangle 3) 6)",
        "(expect (triangle 200) 20100)",
    ),
    Problem(
        "euclid",
        "(define (euclid a b) (if (= b 0) a (euclid b (remainder a b))))",
        "(define (euclid a b) (car a))",
        "(expect (euclid 12 18) 6)",
        "(expect (euclid 832040 514229) 1)",
    ),
    Problem(
        "leaves",
        "(define (leaves t) (cond ((null? t) 0) ((pair? t) (+ (leaves (car t)) (leaves (cdr t)))) (else 1)))",
        "(define (leaves t) (length t))",
        "(expect (leaves '(a b)) 2)",
        "(expect (leaves '(a (b (c d)) () e)) 5)",
    ),
    Problem(
        "repeated",
        "(define (repeated f n) (lambda (x) (if (= n 0) x (f ((repeated f (- n 1)) x)))))",
        "(define (repeated f n) f",
        "(expect ((repeated cdr 2) '(1 2 3)) '(3))",
        "(expect ((repeated (lambda (x) (* x 2)) 20) 1) 1048576)",
    ),
    Problem(
        "counter",
        "(define (counter) (let ((n 0)) (lambda () (set! n (+ n 1)) n)))",
        "(define (counter) (lambda () 1))",
        "(expect ((counter)) 1)",
        "(expect (let ((c (counter))) (c) (c) (c)) 3)",
    ),
]


def code_cell(source: str, grade_id: str, **role: float) -> dict[str, Any]:
    flags = {"schema_version": 3, "grade_id": grade_id, "grade": False, "solution": False, "locked": False, **role}
    metadata = {"nbgrader": flags}
    return {"cell_type": "code", "source": source, "metadata": metadata, "outputs": [], "execution_count": None}


def write_notebook(path: Path, notebook: dict[str, Any]) -> None:
    path.parent.mkdir(parents=True)
    path.write_text(json.dumps(notebook, indent=1))


def write_source(course: Path, kernel: str) -> None:
    cells = [code_cell(JUDGE, "judge", locked=True)]
    for p in PROBLEMS:
        tests = f"{p.visible}\n; BEGIN HIDDEN TESTS\n{p.hidden}\n; END HIDDEN TESTS\n(newline)"
        cells += [
            {"cell_type": "markdown", "source": f"## Write `{p.name}`", "metadata": {}},
            code_cell(p.right, p.name, solution=True),
            code_cell(tests, p.name + "-test", grade=True, locked=True, points=1),
        ]
    metadata = {"kernelspec": {"name": kernel, "display_name": kernel, "language": "scheme"}}
    notebook = {"cells": cells, "metadata": metadata, "nbformat": 4, "nbformat_minor": 4}
    write_notebook(course / "source/ps1/work.ipynb", notebook)
    (course / "nbgrader_config.py").write_text(CONFIG)


def write_submissions(course: Path, count: int) -> dict[str, float]:
    """Gives each student a different mix of right and wrong answers, and returns their scores."""
    notebook = json.loads((course / "release/ps1/work.ipynb").read_text())
    cells = {cell["metadata"].get("nbgrader", {}).get("grade_id"): cell for cell in notebook["cells"]}
    expected = {}
    for number in range(count):
        mistakes = [number >> bit & 1 for bit in range(len(PROBLEMS))]
        for problem, mistaken in zip(PROBLEMS, mistakes):
            cells[problem.name]["source"] = f"; by sample {number}\n{problem.wrong if mistaken else problem.right}"
        write_notebook(course / f"submitted/sample{number}/ps1/work.ipynb", notebook)
        expected[f"sample{number}"] = float(mistakes.count(0))
    return expected


def children_time() -> float:
    return os.times().children_user + os.times().children_system


@dataclass
class Run:
    students: int
    seconds: float = 0
    processor_seconds: float = 0
    peak_bytes: int = 0

    def time(self, command: list[str], course: Path) -> None:
        """Adds a command's time, and samples the memory of its main process."""
        start, before = time.perf_counter(), children_time()
        with tempfile.TemporaryFile() as log, psutil.Popen(command, cwd=course, stdout=log, stderr=log) as process:
            while process.poll() is None:
                self.peak_bytes = max(self.peak_bytes, process.memory_info().rss)
                time.sleep(0.02)
            if process.returncode:
                log.seek(0)
                sys.exit(f"{command} failed:\n{log.read().decode()}")
        self.seconds += time.perf_counter() - start
        self.processor_seconds += children_time() - before

    @property
    def rate(self) -> float:
        return self.students / self.seconds


def measure(program: str, kernel: str, assign: str, steps: list[str], students: int) -> Run:
    with tempfile.TemporaryDirectory() as folder:
        course, run = Path(folder), Run(students)
        write_source(course, kernel)
        subprocess.run([program, assign, "ps1"], cwd=course, check=True, capture_output=True)
        expected = write_submissions(course, students)
        for step in steps:
            run.time([program, step, "ps1"], course)
        subprocess.run([program, "export"], cwd=course, check=True, capture_output=True)
        with (course / "grades.csv").open() as grades:
            scores = {row["student_id"]: float(row["score"]) for row in csv.DictReader(grades)}
        if scores != expected or len(list(course.glob("feedback/*/ps1/work.html"))) != students:
            sys.exit(f"{program} gave wrong scores, or left out feedback")
    figures = [run.seconds, run.rate, 1000 * run.processor_seconds / students, run.peak_bytes / 2**20]
    print(f"| {Path(program).name} | {students} |", *(f"{figure:.2f} |" for figure in figures), flush=True)
    return run


def measure_nbgrader(students: int) -> Run | None:
    if not (shutil.which("nbgrader") and importlib.util.find_spec("calysto_scheme")):
        return None
    with tempfile.TemporaryDirectory() as data:
        spec = Path(data, "kernels/calysto/kernel.json")
        spec.parent.mkdir(parents=True)
        argv = [sys.executable, "-m", "calysto_scheme", "-f", "{connection_file}"]
        spec.write_text(json.dumps({"argv": argv, "display_name": "calysto", "language": "scheme"}))
        os.environ["JUPYTER_PATH"] = data
        return measure("nbgrader", "calysto", "generate_assignment", ["autograde", "generate_feedback"], students)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--lectern", type=Path, default=ROOT / "bin/lectern", help="the program to measure")
    parser.add_argument("--students", type=int, default=300, help="the smaller class; the larger is ten times that")
    parser.add_argument("--peer-students", type=int, default=32, help="the class that nbgrader grades")
    args = parser.parse_args()

    print("| Grader | Submissions | Seconds | Per second | Processor ms each | Peak MiB |\n|---|---|---|---|---|---|")
    small, large = (
        measure(str(args.lectern.resolve()), "lectern", "assign", ["grade"], students)
        for students in (args.students, 10 * args.students)
    )
    peer = measure_nbgrader(args.peer_students)
    slower, larger = large.seconds / small.seconds, large.peak_bytes / small.peak_bytes
    print(f"\nTen times the class takes {slower:.1f} times as long, in {larger:.2f} times the memory.")
    if peer:
        print(f"On {os.cpu_count()} cores, Lectern has {small.rate / peer.rate:.0f} times nbgrader's rate.")
    else:
        print("NOT COMPARED: nbgrader or calysto-scheme is missing.")


if __name__ == "__main__":
    main()
