"""The same programs on the VM, on LuaJIT and in C."""

import random
import subprocess
import sys
from collections.abc import Callable, Iterable, Mapping, Sequence
from pathlib import Path
from statistics import geometric_mean, median

from measure import Bench, Command, Result, print_table

# The VM was tuned on the first folder. It is never tuned on the second.
FOLDERS = {"programs": "The programs used for tuning", "untuned": "The programs kept apart"}
PROGRAMS = {
    path.stem: path
    for folder in FOLDERS
    for path in sorted((Path(__file__).parent / folder).iterdir())
    if path.suffix not in {".lua", ".c"}
}
# The second is the limit: the best that a compiler does for this processor.
C_COMPILERS = ["gcc -O2", "gcc -O3 -march=native"]
ENGINES = ["vm", "luajit", *C_COMPILERS, "vm --no-native", "luajit -joff"]
# Each ratio is the first engine's time over the second's.
RATIOS = [
    ("luajit", "vm"),
    *(("vm", compiler) for compiler in C_COMPILERS),
    ("luajit", "vm --no-native"),
    ("luajit -joff", "vm --no-native"),
]

SUMMARIES: dict[str, Callable[[Iterable[float]], float]] = {"Median": median, "Largest": max}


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
    """Prints the ratios and the times for each folder, and then peak memory."""
    results = {name: measure(bench, PROGRAMS[name], engines) for name in names}
    for folder, title in FOLDERS.items():
        if chosen := [name for name in names if PROGRAMS[name].parent.name == folder]:
            print_times(title, {name: results[name] for name in chosen}, engines)
    memory = [
        [
            label,
            *(
                f"{pick(each[engine].mebibytes for each in results.values()):.1f}"
                for engine in engines
            ),
        ]
        for label, pick in SUMMARIES.items()
    ]
    print_table("Peak memory in MiB", ["Of all programs", *engines], memory)


def print_times(
    title: str, results: Mapping[str, Mapping[str, Result]], engines: Sequence[str]
) -> None:
    """Prints each ratio's mean and its worst case for the VM, and then seconds."""
    summary = []
    for over, under in (pair for pair in RATIOS if set(pair) <= set(engines)):
        ratios = {name: each[over].seconds / each[under].seconds for name, each in results.items()}
        worst = (max if over == "vm" else min)(ratios, key=ratios.__getitem__)
        mean = geometric_mean(ratios.values())
        summary.append([f"{over} / {under}", f"{mean:.2f}", f"{ratios[worst]:.2f}", worst])
    print_table(f"{title}: ratios", ["Ratio", "Geometric mean", "Worst", "Worst program"], summary)
    times = [
        [name, *(f"{each.seconds:.3f}" for each in result.values())]
        for name, result in results.items()
    ]
    print_table(f"{title}: seconds", ["Program", *engines], times)


def measure(bench: Bench, program: Path, engines: Sequence[str]) -> dict[str, Result]:
    """Runs one program on each engine, and stops if their outputs differ."""
    print(program.stem, file=sys.stderr)
    lua = program.with_suffix(".lua")
    commands: dict[str, Command] = {
        "vm": [bench.doblock, "vm", program],
        "vm --no-native": [bench.doblock, "vm", "--no-native", program],
        "interp": [bench.doblock, "interp", program],
        "luajit -joff": ["luajit", "-joff", lua],
        "luajit": ["luajit", lua],
    }
    for compiler in set(C_COMPILERS) & set(engines):
        compiled = bench.scratch / compiler.replace(" ", "")
        # Fused multiply-adds would round reals differently from the other engines.
        flags = ["-ffp-contract=off", "-o", str(compiled)]
        subprocess.run([*compiler.split(), *flags, program.with_suffix(".c")], check=True)
        commands[compiler] = [compiled]
    text = INPUTS[program.stem](random.Random(1)) if program.stem in INPUTS else ""
    chosen = {engine: commands[engine] for engine in engines}
    results = bench.compare(chosen, bench.write("input", text))
    digests = {engine: result.output_digest[:8] for engine, result in results.items()}
    if len(set(digests.values())) > 1:
        sys.exit(f"the outputs of {program.stem} differ: {digests}")
    return results
