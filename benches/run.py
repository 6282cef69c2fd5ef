#!/usr/bin/env python3
"""Measures rnr beside its peers, and prints the tables of docs/performance.md.

Needs `cargo build --release`, rustc, a C compiler, and Debian's qemu-user, lua5.4, luajit and time.
"""

import argparse
import os
import re
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from pathlib import Path
from statistics import geometric_mean

from shapes import SHAPES

ROOT = Path(__file__).resolve().parent.parent
RNR = Path(os.environ.get("RNR", ROOT / "target/release/rnr")).resolve()
PROGRAMS = sorted((ROOT / "benches/programs").glob("*.rs"))
# These mostly measure the library.
LIBRARY_BOUND = {"trees", "words"}

Command = list[str | Path]
Row = list[str]


def run(command: Command, stdin: bytes = b"") -> subprocess.CompletedProcess[bytes]:
    done = subprocess.run(command, input=stdin, capture_output=True, timeout=300, check=False)
    if done.returncode != 0:
        sys.exit(f"{' '.join(map(str, command))} failed:\n{done.stderr.decode(errors='replace')[-500:]}")
    return done


def seconds(command: Command, stdin: bytes = b"", answer: bytes | None = None, runs: int = 3) -> float:
    """The least wall-clock time of several runs, each of which must print the answer."""
    times = []
    for _ in range(runs):
        start = time.perf_counter()
        printed = run(command, stdin).stdout
        times.append(time.perf_counter() - start)
        if answer not in (None, printed):
            sys.exit(f"{' '.join(map(str, command))} gave a wrong answer")
    return min(times)


def megabytes(command: Command, stdin: bytes = b"") -> float:
    return int(run(["time", "-f", "%M", *command], stdin).stderr.split()[-1]) / 1024


def case(program: Path, size: str) -> tuple[bytes, bytes]:
    """The input that the program's first line gives for a size, and what its Lua twin prints for that."""
    stdin = re.findall(rf"{size} (\d+)", program.read_text())[0].encode() + b"\n"
    return stdin, run(["luajit", program.with_suffix(".lua")], stdin).stdout


def compared(headings: Row, measure: Callable[[Path], tuple[Row, float]]) -> Iterator[Row]:
    yield ["Program", *headings, "Ratio"]
    ratios = {}
    for program in PROGRAMS:
        cells, ratios[program.stem] = measure(program)
        yield [program.stem, *cells, f"{ratios[program.stem]:.3f}"]
    rest = [ratio for name, ratio in ratios.items() if name not in LIBRARY_BOUND]
    yield ["**Geometric mean**", *[""] * len(headings), f"**{geometric_mean(ratios.values()):.3f}**"]
    yield ["Without trees and words", *[""] * len(headings), f"{geometric_mean(rest):.3f}"]


def code() -> Iterator[Row]:
    run(["cc", "-O2", "-shared", "-fPIC", ROOT / "benches/count.c", "-o", "count.so"])
    lines = (ROOT / "benches/programs/rustc-mips.tsv").read_text().splitlines()
    by_rustc = {line.split()[0]: int(line.split()[1]) for line in lines if not line.startswith("#")}

    def measure(program: Path) -> tuple[Row, float]:
        stdin, answer = case(program, "counted")
        run([RNR, program, "-o", "--elf", "program"])
        done = run(["qemu-mipsel", "-plugin", "./count.so", "program"], stdin)
        if done.stdout != answer:
            sys.exit(f"{program.name} gave a wrong answer")
        ours, theirs = int(done.stderr.split()[-1]), by_rustc[program.stem]
        return [f"{ours:,}", f"{theirs:,}"], ours / theirs

    return compared(["rnr -o", "rustc -O"], measure)


def vm() -> Iterator[Row]:
    def measure(program: Path) -> tuple[Row, float]:
        stdin, answer = case(program, "timed")
        twin = program.with_suffix(".lua")
        commands: list[Command] = [[RNR, "run", program], ["lua5.4", twin], ["luajit", "-joff", twin]]
        times = [seconds(command, stdin, answer) for command in commands]
        return [f"{each:.3f} s" for each in times], times[0] / min(times[1:])

    return compared(["rnr run", "Lua 5.4", "LuaJIT -joff"], measure)


def simulator() -> Iterator[Row]:
    def measure(program: Path) -> tuple[Row, float]:
        stdin, answer = case(program, "timed")
        run([RNR, program, "-o", "--elf", "program"])
        ours = seconds([RNR, program, "-or"], stdin, answer, runs=2)
        theirs = seconds(["qemu-mipsel", "program"], stdin, answer, runs=2)
        return [f"{ours:.3f} s", f"{theirs:.3f} s"], ours / theirs

    return compared(["rnr -or", "QEMU"], measure)


def start() -> Iterator[Row]:
    def measure(program: Path) -> tuple[Row, float]:
        ours = seconds([RNR, "run", program], b"1\n", runs=9)
        theirs = seconds(["rustc", "--edition", "2024", program, "-o", "native"]) + seconds(["./native"], b"1\n")
        memory = megabytes([RNR, "run", program], b"1\n")
        return [f"{ours * 1000:.1f} ms", f"{memory:.0f} MB", f"{theirs * 1000:.0f} ms"], ours / theirs

    return compared(["rnr run", "Resident", "rustc and its binary"], measure)


def scale() -> Iterator[Row]:
    yield ["Shape", "Time", "Memory", "Time at a tenth of the size", "Growth of time", "Growth of memory"]
    command: Command = [RNR, "shape.rs", "-o", "--asm", "shape.s"]
    for name, generate, size in SHAPES:
        costs = []
        for text in (generate(size), generate(size // 10)):
            Path("shape.rs").write_text(text)
            costs.append((seconds(command), megabytes(command)))
        (slow, large), (quick, small) = costs
        growth = [f"{slow / quick:.1f}", f"{large / small:.1f}"]
        yield [name, f"{slow * 1000:.0f} ms", f"{large:.0f} MB", f"{quick * 1000:.0f} ms", *growth]


def printing() -> Iterator[Row]:
    Path("lines.rs").write_text('fn main() { for i in 0..1_000_000 { println!("line {i}"); } }')
    answer = "".join(f"line {i}\n" for i in range(1_000_000)).encode()
    run(["rustc", "-O", "lines.rs", "-o", "native"])
    commands: list[Command] = [[RNR, "run", "lines.rs"], [RNR, "lines.rs", "-or"], ["./native"]]
    yield ["rnr run", "rnr -or", "The binary of rustc -O"]
    yield [f"{seconds(command, answer=answer):.3f} s" for command in commands]


def record(name: str, table: str) -> None:
    """Replaces the table that follows the measure's mark in the manual."""
    page = ROOT / "docs/performance.md"
    text, count = re.subn(rf"(<!-- {name} -->\n)(\|.*\n)*", lambda found: found[1] + table, page.read_text())
    if count != 1:
        sys.exit(f"{page} needs one mark for `{name}`")
    page.write_text(text)


def main() -> None:
    measures = {measure.__name__: measure for measure in (start, scale, vm, printing, code, simulator)}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("measures", nargs="*", metavar="MEASURE", help=f"any of {', '.join(measures)}; all if none")
    parser.add_argument("--write", action="store_true", help="put the tables in docs/performance.md")
    arguments = parser.parse_args()
    if unknown := set(arguments.measures) - set(measures):
        parser.error(f"there is no measure {unknown.pop()}")
    with tempfile.TemporaryDirectory() as scratch:
        os.chdir(scratch)
        for name in arguments.measures or measures:
            rows = list(measures[name]())
            rows.insert(1, ["---", *["--:"] * (len(rows[0]) - 1)])
            table = "".join(f"| {' | '.join(row)} |\n" for row in rows)
            print(f"{name}\n{table}", flush=True)
            if arguments.write:
                record(name, table)
        os.chdir(ROOT)


if __name__ == "__main__":
    main()
