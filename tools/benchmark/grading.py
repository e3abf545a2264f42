"""How long `doblock grade` takes on one folder, against the least that any grader must do."""

import json
import os
import shutil
import subprocess
from pathlib import Path

from measure import Bench, Command, print_table

STUDENT = Path(__file__).resolve().parent / "student"
# Builds the compiler, and runs it once on each program. The shell's own commands copy the program,
# so that the compiler is the only process started.
BARE_LOOP = """\
cd "$1" && gcc -w "$2"/*.c -o compiler || exit 1
for program in "$3"/*.dbk; do
  while IFS= read -r line; do printf '%s\\n' "$line"; done < "$program" > codigo.dat
  ./compiler > /dev/null
done
exit 0
"""
# `grade` exits with 1 when a case fails, as some must for a compiler that writes no code.
GRADE = '"$1" grade "$2" --format json; [ $? -le 1 ]'


def report(bench: Bench) -> None:
    """Prints the least processor time of each, and their ratio."""
    programs = export_programs(bench)
    work = bench.scratch / "bare"
    work.mkdir()
    commands: dict[str, Command] = {
        "bare loop": ["sh", "-c", BARE_LOOP, "sh", work, STUDENT, programs],
        "doblock grade": ["sh", "-c", GRADE, "sh", bench.doblock, STUDENT],
    }
    rounds = [[processor_time(each) for each in commands.values()] for _ in range(bench.runs)]
    least = [min(times) for times in zip(*rounds, strict=True)]
    rows = [
        [name, f"{seconds:.2f}", f"{seconds / least[0]:.2f}"]
        for name, seconds in zip(commands, least, strict=True)
    ]
    count = len(list(programs.iterdir()))
    print_table(f"Grading one folder ({count} programs)", ["", "seconds", "ratio"], rows)


def processor_time(command: Command) -> float:
    """Counts every core and every child, so that `grade` gains nothing by using several."""
    before = os.times()
    subprocess.run(command, check=True, capture_output=True)
    after = os.times()
    user = after.children_user - before.children_user
    return user + after.children_system - before.children_system


def export_programs(bench: Bench) -> Path:
    """Gives a folder with the program of each required case of Do::Block, and of each twin."""
    exported, programs = bench.scratch / "exported", bench.scratch / "programs"
    command: list[str | Path] = [bench.doblock, "conformance", "--lang", "doblock"]
    subprocess.run([*command, "--export", exported], check=True, capture_output=True)
    programs.mkdir()
    cases = json.loads((exported / "doblock-cases.json").read_text(encoding="utf-8"))["cases"]
    for number, case in enumerate(case for case in cases if case["required"]):
        shutil.copy(exported / case["name"], programs / f"{number}.dbk")
        if twin := case.get("twin"):
            (programs / f"{number}-twin.dbk").write_text(twin, encoding="utf-8")
    return programs
