#!/usr/bin/env python3
"""Measures doblock against Lua and C, and prints the tables of docs/performance.md."""

import argparse
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import costs
import grading
import speed
from measure import Bench

ROOT = Path(__file__).resolve().parents[2]
TOOLS = ["luajit", "lua5.4", "luac5.4", "gcc", "time"]


def main() -> None:
    """Runs what the command line asks for."""
    parts = [*speed.PROGRAMS, "costs", "grading"]
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", help=f"any of: {', '.join(parts)} (default: all)")
    parser.add_argument("--runs", type=int, default=5, help="the most runs of each (default: 5)")
    parser.add_argument(
        "--seconds", type=float, default=1.2, help="no more runs after this long (default: 1.2)"
    )
    parser.add_argument("--doblock", type=Path, help="a binary to measure, instead of building one")
    parser.add_argument("--quick", action="store_true", help="run only vm and luajit")
    parser.add_argument("--interp", action="store_true", help="also run interp, which is slow")
    arguments = parser.parse_args()
    if unknown := set(arguments.parts) - set(parts):
        parser.error(f"no such part: {', '.join(sorted(unknown))}")
    if arguments.runs < 1:
        parser.error("--runs must be at least 1")
    if missing := [tool for tool in TOOLS if not shutil.which(tool)]:
        sys.exit(f"missing {', '.join(missing)}; on Debian: apt install luajit lua5.4 gcc time")

    chosen = arguments.parts or parts
    engines = ["vm", "luajit"] if arguments.quick else speed.ENGINES
    engines = [*engines, "interp"] if arguments.interp else engines
    doblock = arguments.doblock.resolve() if arguments.doblock else build()
    with tempfile.TemporaryDirectory() as scratch:
        bench = Bench(doblock, Path(scratch), arguments.runs, arguments.seconds)
        if programs := [part for part in chosen if part in speed.PROGRAMS]:
            speed.report(bench, programs, engines)
        if "costs" in chosen:
            costs.report(bench)
        if "grading" in chosen:
            grading.report(bench)


def build() -> Path:
    """Builds the release binary, and gives its path."""
    target = ROOT / "target"
    command = ["cargo", "build", "--release", "--locked", "--features", "native"]
    subprocess.run([*command, "--target-dir", target], cwd=ROOT, check=True)
    return target / "release" / "doblock"


if __name__ == "__main__":
    main()
