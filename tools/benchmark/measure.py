"""Timing whole processes, and printing tables."""

import hashlib
import os
import subprocess
import sys
import time
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

Command = Sequence[str | Path]


@dataclass(frozen=True)
class Result:
    """The best of several runs of one command."""

    seconds: float
    mebibytes: float
    output_digest: str


@dataclass(frozen=True)
class Bench:
    """What every measurement needs."""

    doblock: Path
    scratch: Path
    runs: int
    seconds_each: float

    def compare(
        self, commands: Mapping[str, Command], stdin: Path = Path(os.devnull)
    ) -> dict[str, Result]:
        """Runs the commands in turn, so that a noisy moment falls on all of them alike.

        A command that has taken `seconds_each` in all is not run again.
        """
        checked = {name: self.check(command, stdin) for name, command in commands.items()}
        times = {name: [result.seconds] for name, result in checked.items()}
        for _ in range(self.runs - 1):
            for name, command in commands.items():
                if sum(times[name]) < self.seconds_each:
                    times[name].append(self.time(command, stdin))
        return {name: replace(checked[name], seconds=min(times[name])) for name in commands}

    def check(self, command: Command, stdin: Path) -> Result:
        """Runs a command once, and also takes its peak memory and a digest of its output.

        GNU time starts the command, since a child of Python's would count Python's memory.
        """
        report = self.scratch / "memory"
        seconds = self.time(["time", "--format=%M", f"--output={report}", *command], stdin)
        digest = hashlib.sha256((self.scratch / "output").read_bytes()).hexdigest()
        return Result(seconds, int(report.read_text()) / 1024, digest)

    def time(self, command: Command, stdin: Path) -> float:
        """Gives the time on the clock, from start to exit."""
        with stdin.open("rb") as source, (self.scratch / "output").open("wb") as sink:
            start = time.perf_counter()
            done = subprocess.run(
                command, stdin=source, stdout=sink, stderr=subprocess.PIPE, check=False
            )
            seconds = time.perf_counter() - start
        if done.returncode != 0:
            sys.exit(f"{' '.join(map(str, command))} failed:\n{done.stderr.decode()}")
        return seconds

    def write(self, name: str, text: str) -> Path:
        """Makes a file that lasts as long as the benchmark."""
        path = self.scratch / name
        path.write_text(text, encoding="utf-8")
        return path


def print_table(title: str, header: Sequence[str], rows: Sequence[Sequence[str]]) -> None:
    """Prints Markdown that also lines up in a terminal."""
    widths = [max(map(len, column)) for column in zip(header, *rows, strict=True)]
    rule = ["-" * widths[0], *("-" * (width - 1) + ":" for width in widths[1:])]
    print(f"### {title}\n")
    for name, *figures in [header, rule, *rows]:
        cells = map(str.rjust, figures, widths[1:])
        print("|", " | ".join([name.ljust(widths[0]), *cells]), "|")
    print(flush=True)
