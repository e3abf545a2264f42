"""The same programs on both engines, on two Lua interpreters and in C."""

import random
import subprocess
import sys
from collections.abc import Callable, Sequence
from pathlib import Path
from statistics import geometric_mean

from measure import Bench, Command, Result, print_table

PROGRAMS = {
    path.stem: path
    for path in sorted((Path(__file__).parent / "programs").iterdir())
    if path.suffix not in {".lua", ".c"}
}
ENGINES = ["vm", "interp", "luajit -joff", "lua5.4", "gcc -O2"]
# Each ratio is the first engine's time over the second's.
RATIOS = [("luajit -joff", "vm"), ("lua5.4", "vm"), ("vm", "gcc -O2"), ("interp", "lua5.4")]


def prose(chance: random.Random) -> str:
    """About 13 MB of lines of made-up words and numbers."""
    letters = "aaabcddeeefghiilmmnnooopqrrsssttuuvxz"
    words = ["".join(chance.choices(letters, k=chance.randint(1, 9))) for _ in range(2000)]
    words += [word.title() + "," for word in words[:200]] + [str(n) for n in range(1950, 2000)]
    return "".join(" ".join(chance.choices(words, k=11)) + "\n" for _ in range(200_000))


def sales(chance: random.Random) -> str:
    """A count, and then that many pairs of an int and a real."""
    pairs = [f"{chance.randint(-999, 2999)} {chance.uniform(0, 500):.2f}\n" for _ in range(500_000)]
    return f"{len(pairs)}\n{''.join(pairs)}"


INPUTS: dict[str, Callable[[random.Random], str]] = {"words": prose, "totals": sales}


def report(bench: Bench, names: Sequence[str], engines: Sequence[str]) -> None:
    """Prints time, with ratios, and peak memory."""
    results = {name: measure(bench, PROGRAMS[name], engines) for name in names}
    pairs = [pair for pair in RATIOS if set(pair) <= set(engines)]
    ratios = {
        name: [result[over].seconds / result[under].seconds for over, under in pairs]
        for name, result in results.items()
    }
    means = [geometric_mean(column) for column in zip(*ratios.values(), strict=True)]
    times = [
        [name, *(f"{each.seconds:.3f}" for each in result.values()), *two_places(ratios[name])]
        for name, result in results.items()
    ]
    print_table(
        "Time in seconds, and ratios of times",
        ["Program", *engines, *(f"{over} / {under}" for over, under in pairs)],
        [*times, ["Geometric mean", *("" for _ in engines), *two_places(means)]],
    )
    memory = [
        [name, *(f"{each.mebibytes:.1f}" for each in result.values())]
        for name, result in results.items()
    ]
    print_table("Peak memory in MiB", ["Program", *engines], memory)


def two_places(figures: Sequence[float]) -> list[str]:
    """Formats ratios."""
    return [f"{figure:.2f}" for figure in figures]


def measure(bench: Bench, program: Path, engines: Sequence[str]) -> dict[str, Result]:
    """Runs one program on each engine, and stops if their outputs differ."""
    print(program.stem, file=sys.stderr)
    native, lua = bench.scratch / program.stem, program.with_suffix(".lua")
    if "gcc -O2" in engines:
        # Fused multiply-adds would round reals differently from the other engines.
        flags = ["-O2", "-ffp-contract=off"]
        subprocess.run(["gcc", *flags, "-o", native, program.with_suffix(".c")], check=True)
    commands: dict[str, Command] = {
        "vm": [bench.doblock, "vm", program],
        "interp": [bench.doblock, "interp", program],
        "luajit -joff": ["luajit", "-joff", lua],
        "lua5.4": ["lua5.4", lua],
        "gcc -O2": [native],
    }
    text = INPUTS[program.stem](random.Random(1)) if program.stem in INPUTS else ""
    chosen = {engine: commands[engine] for engine in engines}
    results = bench.compare(chosen, bench.write("input", text))
    digests = {engine: result.output_digest[:8] for engine, result in results.items()}
    if len(set(digests.values())) > 1:
        sys.exit(f"the outputs of {program.stem} differ: {digests}")
    return results
