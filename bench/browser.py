"""Times the programs in bench/programs on the site and on the native program, and times Stop on the site.

It needs `make build browser`, and Chromium or Firefox on PATH.
"""

from __future__ import annotations

import argparse
import importlib
import json
import shutil
import statistics
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import psutil
from playwright.sync_api import sync_playwright

import run

sys.path.append(str(run.BENCH.parent / "tests"))
sites: Any = importlib.import_module("sites")
firefox: Any = importlib.import_module("firefox")

KERNEL = "jupyterapp.shell.currentWidget.sessionContext.session.kernel"
RUN = f"""async code => {{
    const future = {KERNEL}.requestExecute({{code}})
    let text = ''
    future.onIOPub = message => void (text += message.content.text ?? message.content.evalue ?? '')
    await future.done
    return text
}}"""
STOP = f"""async code => {{
    const future = {KERNEL}.requestExecute({{code, stop_on_error: false}})
    await new Promise(done => setTimeout(done, 500 + 20 * Math.random()))
    const start = performance.now()
    void {KERNEL}.interrupt()
    const reply = await future.done
    return reply.content.ename === 'Interrupted' ? performance.now() - start : reply.content
}}"""
ENDLESS = {
    "a loop": "(let loop () (loop))",
    "printing": '(let loop () (display "line\\n") (loop))',
    "allocating": "(let loop () (make-list 100000 0) (loop))",
    "bignums": "(let loop () (expt 7 30000) (loop))",
    "a growing heap": "(let loop ((all '())) (loop (cons 0 all)))",
}


@contextmanager
def open_page(browser: str, scratch: Path) -> Iterator[Any]:
    if browser == "firefox":
        with firefox.firefox_page(shutil.which("firefox-esr") or "firefox", scratch) as page:
            yield page
    else:
        with sync_playwright() as playwright:
            flags = ["--disable-gpu", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"]
            yield playwright.chromium.launch(executable_path=shutil.which("chromium"), args=flags).new_page()


def browser_time() -> float:
    """The processor time of all of the browser's processes, its compilers and its page included."""
    return sum(sum(child.cpu_times()[:2]) for child in psutil.Process().children(recursive=True))


def compare(tab: Any, name: str, options: argparse.Namespace, scratch: Path) -> tuple[float, float]:
    """Gives the time of a program's first and best runs in a new kernel, as multiples of the best native run."""
    work = run.job(name, "size")
    assert work, f"{name} has no size"
    native = run.Contestant(run.lectern(options.lectern), work, scratch)
    clock, times = browser_time if options.cpu else time.perf_counter, []
    tab.restart()
    for _ in range(options.runs):
        native.run(run.processor_time if options.cpu else time.perf_counter)
        start = clock()
        printed = tab.page.evaluate(RUN, work.text())
        times.append(clock() - start)
        if printed.strip() != work.result:
            sys.exit(f"{name} printed {printed!r} on the site, not {work.result}")
    return times[0] / native.best, min(times) / native.best


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    everything = sorted(path.stem for path in (run.BENCH / "programs").glob("*.scm"))
    parser.add_argument("programs", nargs="*", default=everything)
    parser.add_argument("--lectern", default=str(run.BENCH.parent / "bin" / "lectern"))
    parser.add_argument("--browser", choices=["chromium", "firefox"], default="chromium")
    parser.add_argument("--runs", type=int, default=3)
    parser.add_argument("--cpu", action="store_true", help="count processor time on all cores, not elapsed time")
    options = parser.parse_args()

    with tempfile.TemporaryDirectory() as folder:
        scratch = Path(folder)
        sites.write_notebook(scratch / "in" / "bench.ipynb", [""])
        site = sites.build(options.lectern, scratch / "in", scratch / "site", "--max-memory", "2GiB")
        with sites.Host(site) as host, open_page(options.browser, scratch) as page:
            tab = sites.Tab(page).open(host, "bench.ipynb")
            print(f"The time in {options.browser} as a multiple of the native program's best of {options.runs}.")
            print(f"{'program':<16}{'first':>8}{'best':>8}")
            rows = []
            for name in options.programs:
                rows.append(compare(tab, name, options, scratch))
                print(f"{name:<16}{rows[-1][0]:>8.1f}{rows[-1][1]:>8.1f}", flush=True)
            first, best = (statistics.geometric_mean(row[i] for row in rows) for i in (0, 1))
            print(f"{'geometric mean':<16}{first:>8.1f}{best:>8.1f}")

            print(f"\nMilliseconds from Stop to the cell's reply, of 10.\n{'while':<16}{'median':>8}{'worst':>8}")
            tab.restart()
            for name, code in ENDLESS.items():
                delays = [page.evaluate(STOP, code) for _ in range(10)]
                if not all(isinstance(delay, (int, float)) for delay in delays):
                    sys.exit(f"{name} was not interrupted: {json.dumps(delays)}")
                print(f"{name:<16}{statistics.median(delays):>8.0f}{max(delays):>8.0f}", flush=True)


if __name__ == "__main__":
    main()
