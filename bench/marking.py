"""Measures `lectern mark` beside nbgrader's formgrader, and `lectern similar`, on a large made-up class."""

from __future__ import annotations

import argparse
import json
import os
import random
import re
import secrets
import shutil
import sqlite3
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager, suppress
from pathlib import Path

import psutil
from playwright.sync_api import Page, sync_playwright

from grading import ROOT, children_time, code_cell, write_notebook

QUESTIONS = [f"q{number}" for number in range(5)]
WORDS = ["each", "call", "makes", "a", "frame", "whose", "parent", "is", "where", "the", "procedure", "was", "made"]
OPERATORS = ["+", "-", "*", "max", "min", "gcd", "remainder", "expt"]

# The time from a key to the frame after the page has finished with it.
TIME_KEY = """key => new Promise(done => {
    const start = performance.now()
    new MutationObserver((_, observer) => {
        if (document.body.ariaBusy !== "false") return
        observer.disconnect()
        requestAnimationFrame(() => setTimeout(() => done(performance.now() - start)))
    }).observe(document.body, {attributes: true})
    document.dispatchEvent(new KeyboardEvent("keydown", {key}))
})"""


def expression(chance: random.Random, depth: int) -> str:
    if depth == 0:
        return chance.choice(["a", "b", "0", "1", "2"])
    parts = [expression(chance, depth - 1), expression(chance, chance.randrange(depth))]
    if depth > 2 and chance.random() < 0.3:
        return f"(if (< a {expression(chance, 1)})\n      {parts[0]}\n      {parts[1]})"
    return f"({chance.choice(OPERATORS)} {parts[0]} {parts[1]})"


def write_class(program: Path, course: Path, students: int) -> None:
    """Every answer is different, but for those of the last student, who has renamed the first's."""
    cells = []
    for name in QUESTIONS:
        cells += [code_cell(f"(define ({name} n) n)", name, solution=True)]
        cells += [code_cell(f"(check-expect ({name} 1) 1)", f"{name}-test", grade=True, locked=True, points=1)]
    essay = code_cell("A model essay.", "essay", grade=True, solution=True, points=5)
    cells.append({"cell_type": "markdown", "source": essay["source"], "metadata": essay["metadata"]})
    metadata = {"kernelspec": {"name": "lectern", "display_name": "Scheme", "language": "scheme"}}
    notebook = {"cells": cells, "metadata": metadata, "nbformat": 4, "nbformat_minor": 4}
    write_notebook(course / "source/ps1/work.ipynb", notebook)
    subprocess.run([program, "assign", "ps1"], cwd=course, check=True, capture_output=True)
    release = json.loads((course / "release/ps1/work.ipynb").read_text())
    by_id = {cell["metadata"]["nbgrader"]["grade_id"]: cell for cell in release["cells"]}
    for number in range(students):
        chance, copies = random.Random(number % (students - 1)), number == students - 1
        for name in QUESTIONS:
            helpers = "".join(f"  (define (step{i} a b)\n    {expression(chance, 5)})\n" for i in range(4))
            code = f"(define ({name} n)\n{helpers}  {chance.choice(['n', 'n', '0', '(+ n n)'])})"
            by_id[name]["source"] = re.sub(r"\b(a|b|step\d)\b", r"my-\1", code) if copies else code
        by_id["essay"]["source"] = " ".join(random.Random(number).choices(WORDS, k=150))
        write_notebook(course / f"submitted/sample{number}/ps1/work.ipynb", release)


@contextmanager
def serving(command: list[str | Path], course: Path, **environment: str) -> Iterator[str]:
    """Starts a server, and gives the first address that it prints."""
    log = course / "server.log"
    with (
        log.open("w") as out,
        subprocess.Popen(command, cwd=course, stdout=out, stderr=out, env={**os.environ, **environment}) as server,
    ):
        try:
            while not (found := re.search(r"(http://127\.0\.0\.1:[1-9]\S+)\s", log.read_text())):
                if server.poll() is not None:
                    sys.exit(log.read_text())
                time.sleep(0.05)
            yield found[1]
        finally:
            server.terminate()


def processor_time() -> float:
    """Adds up the seconds that the server, the browser and its driver have used."""
    total = 0.0
    for child in psutil.Process().children(recursive=True):
        with suppress(psutil.NoSuchProcess):
            total += sum(child.cpu_times()[:4])
    return total


def measure(what: str, step: Callable[[], float], count: int) -> float:
    """Repeats a step that gives its own time in milliseconds, and returns the median."""
    before = processor_time()
    times = [step() for _ in range(count)]
    figures = [
        statistics.median(times),
        statistics.quantiles(times, n=20, method="inclusive")[-1],
        1000 * (processor_time() - before) / count,
    ]
    print(f"| {what} |", *(f"{figure:.0f} |" for figure in figures), flush=True)
    return figures[0]


def measure_page(program: Path, course: Path, page: Page) -> float:
    start = time.perf_counter()
    with serving([program, "mark", "ps1"], course) as url:
        print(f"`lectern mark` starts in {time.perf_counter() - start:.1f} s.\n")
        page.goto(url)
        page.wait_for_selector("body[aria-busy=false]")
        page.keyboard.type("a5\nRight\n")
        page.wait_for_selector(".item")
        page.wait_for_selector("body[aria-busy=false]")

        def press(keys: str) -> float:
            return sum(float(page.evaluate(TIME_KEY, key)) for key in keys)

        print("| Step | Median ms | 95th percentile | Processor ms |\n|---|---|---|---|")
        measure("`lectern mark`: choosing an item, saving it, and moving on", lambda: press("1n"), 50)
        if not page.inner_text("#progress").startswith("50 of"):
            sys.exit("the page did not mark 50 essays: " + page.inner_text("#progress"))
        return measure("`lectern mark`: the next answer", lambda: press("n"), 50)


def measure_formgrader(course: Path, page: Page) -> float:
    with closing(sqlite3.connect(course / "gradebook.db")) as db:
        [(first,)] = db.execute("SELECT min(id) FROM submitted_notebook")
    token = secrets.token_hex()
    options = ["--no-browser", "--allow-root", "--ip=127.0.0.1", "--port=0", "--LabApp.news_url=None"]
    with serving([sys.executable, "-m", "jupyterlab", *options], course, JUPYTER_TOKEN=token) as url:
        page.set_extra_http_headers({"Authorization": f"token {token}"})
        origin = "/".join(url.split("/")[:3])
        page.goto(f"{origin}/formgrader/submissions/{first}/")

        def move_on() -> float:
            start = time.perf_counter()
            page.goto(page.url.split("?")[0] + "next")
            page.wait_for_function("document.querySelector('#q0-test').placeholder != ''")
            return 1000 * (time.perf_counter() - start)

        return measure("The formgrader: the next submission", move_on, 10)


def measure_similar(program: Path, course: Path, students: int) -> None:
    start, before = time.perf_counter(), children_time()
    listed = subprocess.run([program, "similar", "ps1"], cwd=course, check=True, capture_output=True, text=True).stdout
    if listed.splitlines()[1].split()[1:3] != ["sample0", f"sample{students - 1}"]:
        sys.exit(f"the copy is not listed first:\n{listed}")
    seconds, processor_seconds = time.perf_counter() - start, children_time() - before
    print(f"`lectern similar` takes {seconds:.1f} s ({processor_seconds:.1f} s of processor time).")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--lectern", type=Path, default=ROOT / "bin/lectern", help="the program to measure")
    parser.add_argument("--students", type=int, default=1000, help="the size of the class, at least 101")
    args = parser.parse_args()
    program, chromium = args.lectern.resolve(), shutil.which("chromium") or shutil.which("chromium-browser")
    with tempfile.TemporaryDirectory() as folder:
        course = Path(folder)
        write_class(program, course, args.students)
        measure_similar(program, course, args.students)
        if chromium is None:
            print("NOT MEASURED: the marking page needs chromium on PATH.")
            return
        subprocess.run([program, "grade", "ps1"], cwd=course, check=True, capture_output=True)
        with sync_playwright() as playwright:
            only_loopback = "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"
            page = playwright.chromium.launch(
                executable_path=chromium, args=["--disable-gpu", only_loopback]
            ).new_page()
            page.set_default_timeout(120_000)
            ours, theirs = measure_page(program, course, page), measure_formgrader(course, page)
    print(f"\nWith {args.students} submissions, the formgrader takes {theirs / ours:.0f} times as long to move on.")


if __name__ == "__main__":
    main()
