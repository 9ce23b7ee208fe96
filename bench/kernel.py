"""Measures the kernel beside ipykernel and Calysto Scheme, and then a whole class of kernels at once."""

from __future__ import annotations

import argparse
import importlib.util
import resource
import statistics
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from pathlib import Path

import psutil
import zmq
from jupyter_client.blocking.client import BlockingKernelClient
from jupyter_client.kernelspec import KernelSpec
from jupyter_client.manager import KernelManager

ROOT = Path(__file__).resolve().parent.parent
TIMEOUT = 120
MIB = 1 << 20

FIGURES = ["launch (ms)", "round trip (ms)", "idle memory (MiB)"]

HOMEWORK = """(define (fib n) (if (< n 2) n (+ (fib (- n 1)) (fib (- n 2)))))
(define squares (map (lambda (n) (* n n)) (iota 10000)))
(fib 25)"""


@dataclass(frozen=True)
class Contender:
    name: str
    command: list[str]
    small_cell: str


class Running:
    """One kernel and a client of it."""

    def __init__(self, client: BlockingKernelClient, process: psutil.Process, launch_seconds: float) -> None:
        self.client, self.process, self.launch_seconds = client, process, launch_seconds

    def finish(self, request: str, expected: str) -> None:
        """Waits for a cell's reply and its idle status, and checks its value."""
        values = []
        while True:
            message = self.client.get_iopub_msg(timeout=TIMEOUT)
            if message["parent_header"].get("msg_id") != request:
                continue
            if "data" in message["content"]:
                values.append(message["content"]["data"]["text/plain"])
            if message["content"].get("execution_state") == "idle":
                break
        while self.client.get_shell_msg(timeout=TIMEOUT)["parent_header"]["msg_id"] != request:
            pass
        if values != [expected]:
            sys.exit(f"a cell gave {values}, not {expected}")

    def round_trip(self, code: str, expected: str) -> float:
        start = time.perf_counter()
        self.finish(self.client.execute(code), expected)
        return time.perf_counter() - start


@contextmanager
def launch(contender: Contender) -> Iterator[Running]:
    context: zmq.Context[zmq.Socket[bytes]] = zmq.Context.instance()
    context.setsockopt(zmq.RECONNECT_IVL, 1)  # The usual 100 ms would be measured in place of the launch.
    manager = KernelManager(context=context)
    manager._kernel_spec = KernelSpec(argv=[*contender.command, "-f", "{connection_file}"], interrupt_mode="message")
    start = time.perf_counter()
    manager.start_kernel(stderr=subprocess.DEVNULL)
    client = manager.blocking_client()
    client.context = context
    try:
        client.start_channels(stdin=False, hb=False, control=False)
        client.kernel_info()
        client.get_shell_msg(timeout=TIMEOUT)
        seconds = time.perf_counter() - start
        client.get_iopub_msg(timeout=TIMEOUT)  # The welcome: from here on no output is missed.
        yield Running(client, psutil.Process(getattr(manager.provisioner, "pid", None)), seconds)
    finally:
        for channel in (client.shell_channel, client.iopub_channel):
            channel.stop()
        manager.shutdown_kernel(now=True)


def sample(contender: Contender, cells: int) -> list[float]:
    """The figures of one launch, in the order of FIGURES."""
    with launch(contender) as kernel:
        kernel.round_trip(contender.small_cell, "3")
        time.sleep(0.5)
        memory = kernel.process.memory_info().rss
        trip = statistics.median(kernel.round_trip(contender.small_cell, "3") for _ in range(cells))
        return [kernel.launch_seconds * 1000, trip * 1000, memory / MIB]


def compare(lectern: Contender, launches: int, cells: int) -> None:
    contenders = [lectern]
    for name, module, cell in (("ipykernel", "ipykernel_launcher", "1 + 2"), ("Calysto", "calysto_scheme", "(+ 1 2)")):
        if importlib.util.find_spec(module):
            contenders.append(Contender(name, [sys.executable, "-m", module], cell))
        else:
            print(f"MISSING: {name} is not installed")
    # Taking turns spreads any other load on the machine over all of them.
    rounds = [[sample(contender, cells) for contender in contenders] for _ in range(launches)]
    print(f"Medians of {launches} launches, with {cells} small cells in each")
    print(f"{'':20}" + "".join(f"{heading:>11}" for heading in [*(c.name for c in contenders), "ratio"]))
    for row, label in enumerate(FIGURES):
        ours, *peers = (statistics.median(r[column][row] for r in rounds) for column in range(len(contenders)))
        line = f"{label:20}" + "".join(f"{figure:11.2f}" for figure in (ours, *peers))
        if peers:
            line += f"{ours / min(peers):11.3f}"
        print(line, flush=True)


def report_memory(when: str, kernels: list[Running]) -> None:
    """Resident memory counts the program's shared pages in every kernel; private memory is what one more costs."""
    usage = [kernel.process.memory_full_info() for kernel in kernels]
    resident, private = [u.rss / MIB for u in usage], [u.uss / MIB for u in usage]
    print(
        f"  memory of each, {when}: resident {statistics.median(resident):.1f} MiB (most {max(resident):.1f}),"
        f" private {statistics.median(private):.1f} MiB (most {max(private):.1f})"
    )


def report_trips(what: str, seconds: list[float]) -> None:
    print(f"  {what}: median {statistics.median(seconds) * 1000:.1f} ms, slowest {max(seconds) * 1000:.1f} ms")


def all_at_once(kernels: list[Running], code: str, expected: str) -> list[float]:
    """Round trips when everyone sends a cell together. They include waiting for this one client's turn."""
    sent = [(time.perf_counter(), kernel.client.execute(code)) for kernel in kernels]
    seconds = []
    for kernel, (start, request) in zip(kernels, sent):
        kernel.finish(request, expected)
        seconds.append(time.perf_counter() - start)
    return seconds


def classroom(lectern: Contender, size: int) -> None:
    _, most = resource.getrlimit(resource.RLIMIT_NOFILE)
    wanted = 1024 + 10 * size
    resource.setrlimit(resource.RLIMIT_NOFILE, (wanted if most == resource.RLIM_INFINITY else min(wanted, most), most))
    with ExitStack() as stack:
        start = time.perf_counter()
        kernels = [stack.enter_context(launch(lectern)) for _ in range(size)]
        print(f"\nA class of {size} kernels on {psutil.cpu_count()} cores, up in {time.perf_counter() - start:.1f} s")
        report_trips("a small cell, in turn", [kernel.round_trip(lectern.small_cell, "3") for kernel in kernels])
        report_memory("idle", kernels)
        report_trips("a small cell, all at once", all_at_once(kernels, lectern.small_cell, "3"))
        report_trips("homework, all at once", all_at_once(kernels, HOMEWORK, "75025"))
        report_memory("after the homework", kernels)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--lectern", type=Path, default=ROOT / "bin" / "lectern", help="the program to measure")
    parser.add_argument("--launches", type=int, default=7, help="launches of each kernel; 0 skips the comparison")
    parser.add_argument("--cells", type=int, default=200, help="round trips in each launch")
    parser.add_argument("--class-size", type=int, default=200, help="kernels to run at once; 0 skips the class")
    options = parser.parse_args()
    if not options.lectern.is_file():
        parser.error(f"there is no {options.lectern}; run `make build`")
    lectern = Contender("Lectern", [str(options.lectern.resolve()), "kernel"], "(+ 1 2)")
    zmq.Context.instance().set(zmq.MAX_SOCKETS, 1024 + 4 * options.class_size)
    if options.launches:
        compare(lectern, options.launches, options.cells)
    if options.class_size:
        classroom(lectern, options.class_size)


if __name__ == "__main__":
    main()
