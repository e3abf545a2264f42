"""doblock.exe under Wine. `.ci/windows` builds the program and runs these."""

import json
import os
import pty
import re
import select
import shutil
import subprocess
import tempfile
import time
import tty
import unittest
import zipfile
from pathlib import Path

HERE = Path(__file__).resolve().parent
PROGRAM = os.environ["DOBLOCK_EXE"]
PREFIX = HERE.parents[1] / "target" / "wine"
WINE = shutil.which("wine64", path="/usr/lib/wine") or "wine"
ENVIRONMENT = {
    **os.environ,
    "WINEPREFIX": str(PREFIX),
    "WINEDEBUG": "-all",
    "WINEDLLOVERRIDES": "mscoree,mshtml=",
    "LC_ALL": "C.UTF-8",
}
STUDENT = PREFIX / "student.exe"
SQUARE = "block main\n  int n\n\n  getint n\n  n = n * n\n  putint n\nendblock\n"
PRINTS = '// shows = "It prints."\n// clauses = ["2.1.put"]\n// output = "0"\n\n'
PRINTS += "block main\n  int n\n  putint n\nendblock\n"


def mingw(source, output, *flags):
    compiler = ["x86_64-w64-mingw32-gcc", "-Wall", "-Wextra", "-Werror"]
    subprocess.run([*compiler, HERE / source, "-o", output, *flags], check=True)


def setUpModule():
    PREFIX.mkdir(parents=True, exist_ok=True)
    # A server that stays up saves seconds on every run.
    subprocess.run(["wineserver", "--persistent"], env=ENVIRONMENT, check=False)
    unittest.addModuleCleanup(subprocess.run, ["wineserver", "--kill"], env=ENVIRONMENT)
    quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    subprocess.run([WINE, "wineboot"], env=ENVIRONMENT, check=True, **quiet)
    library = PREFIX / "drive_c/windows/system32/bcryptprimitives.dll"
    if not library.exists():
        mingw("random.c", library, "-shared", "-ladvapi32")
    mingw("student.c", STUDENT)


class InAFolder(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory(suffix=" João")))

    def write(self, name, contents):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(contents.encode() if isinstance(contents, str) else contents)

    def wine(self, *arguments, given=b"", code=0, **variables):
        run = subprocess.run(
            [WINE, *arguments],
            input=given,
            capture_output=True,
            cwd=self.folder,
            env=ENVIRONMENT | variables,
            timeout=900,
            check=False,
        )
        self.assertEqual(run.returncode, code, (run.stdout[-3000:], run.stderr[-3000:]))
        return run

    def doblock(self, *arguments, **options):
        return self.wine(PROGRAM, "--locale", "en", *arguments, **options)

    def on_console(self, *arguments, typed="", code=0, **variables):
        """What the screen is sent, without the sequences that move its cursor."""
        ours, theirs = pty.openpty()
        tty.setraw(theirs)
        streams = {"stdin": theirs, "stdout": theirs, "stderr": theirs}
        command = ["setsid", "--ctty", "--wait", WINE, PROGRAM, "--locale=en", *arguments]
        with subprocess.Popen(
            command, cwd=self.folder, env=ENVIRONMENT | variables, **streams
        ) as run:
            shown = b""
            while select.select([ours], [], [], 1)[0] or run.poll() is None:
                if select.select([ours], [], [], 0)[0]:
                    shown += os.read(ours, 4096)
                if typed and b">" in shown:
                    os.write(ours, typed.encode() + b"\r")
                    typed = ""
        os.close(ours)
        os.close(theirs)
        self.assertEqual(run.returncode, code, shown)
        return re.sub(r"\x1b\[[0-9;?]*[a-zA-Z]", "", shown.decode())


class Engines(InAFolder):
    def test_the_suite_passes(self):
        report = json.loads(self.doblock("conformance", "--timeout=60", "--format=json").stdout)
        self.assertGreater(report["summary"]["passed"], 1400)

    def test_generated_programs_agree(self):
        for language in ["doblock", "pcs", "dtr2", "blocky", "l2021"]:
            self.doblock("difftest", "--lang", language, "--count=20", "--timeout=60")

    def test_calls_reach_their_limit(self):
        self.write("p.dbk", "block R block main do R endblock block R do R endblock")
        self.write(
            "p.pcs",
            "function int f(int n) begin return f(n + 1) + 1; end function "
            "program begin print f(0); end program",
        )
        for engine in ["interp", "vm"]:
            for name in ["p.dbk", "p.pcs"]:
                self.assertIn(b"E0406", self.doblock(engine, name, code=3).stderr)

    def test_an_endless_loop_is_ended(self):
        self.write("p.dbk", "block main int n putint n while (1) n = n + 1 endwhile endblock")
        self.assertEqual(self.doblock("vm", "--timeout=1", "p.dbk", code=3).stdout, b"0")

    def test_machine_code_is_given_back(self):
        loop = "do n = n + i varying i from 1 to 3000000"
        self.write("p.dbk", f"block main int n, i {loop} putint n endblock")
        calls = self.doblock("vm", "p.dbk", WINEDEBUG="-all,+relay").stderr
        # 0x20 is PAGE_EXECUTE_READ.
        made = set(re.findall(rb"\.VirtualProtect\((\w+),\w+,0+20,", calls))
        freed = set(re.findall(rb"\.(?:UnmapViewOfFile|VirtualFree)\((\w+)", calls))
        self.assertTrue(made)
        self.assertLessEqual(made, freed)

    def test_input_in_utf_16(self):
        self.write("p.dbk", SQUARE)
        self.write("entrada.txt", "12\r\n".encode("utf-16"))
        self.assertEqual(self.doblock("vm", "p.dbk", "--input", "entrada.txt").stdout, b"144")


class Files(InAFolder):
    def test_wildcards_are_expanded(self):
        self.write("tidy.dbk", SQUARE)
        self.write("untidy.dbk", SQUARE.replace("  ", ""))
        self.doblock("check", "*.dbk")
        self.assertIn(b"untidy.dbk", self.doblock("fmt", "--check", "*.dbk", code=1).stdout)
        self.assertIn(b"E0005", self.doblock("check", "*.pcs", code=2).stderr)

    def test_fmt_keeps_the_encoding_and_the_line_ends(self):
        tidy = ("// ação\n" + SQUARE).replace("\n", "\r\n").encode("cp1252")
        self.write("lição.dbk", tidy.replace(b"  ", b""))
        self.doblock("fmt", "lição.dbk")
        self.assertEqual((self.folder / "lição.dbk").read_bytes(), tidy)

    def test_the_language_server_reports_an_error(self):
        uri = "file:///c%3A/Users/João/[1].dbk"
        document = {"uri": uri, "languageId": "doblock", "version": 1}
        document["text"] = "block main\r\n  n = 1\r\nendblock\r\n"
        messages = [
            {"id": 1, "method": "initialize", "params": {"capabilities": {}}},
            {"method": "initialized", "params": {}},
            {"method": "textDocument/didOpen", "params": {"textDocument": document}},
            {
                "id": 2,
                "method": "textDocument/documentSymbol",
                "params": {"textDocument": document},
            },
            {"id": 3, "method": "shutdown"},
            {"method": "exit"},
        ]
        bodies = [json.dumps({"jsonrpc": "2.0", **message}).encode() for message in messages]
        given = b"".join(b"Content-Length: %d\r\n\r\n%s" % (len(body), body) for body in bodies)
        self.assertIn(b'"E0301"', self.doblock("lsp", given=given).stdout)


class Console(InAFolder):
    def shown_by(self, program, typed=""):
        self.write("p.dbk", program)
        return self.on_console("vm", "--timeout=60", "p.dbk", typed=typed)

    def test_any_byte_can_be_written(self):
        self.assertIn("È", self.shown_by("block main int n = 200 putchar n endblock"))

    def test_a_typed_word_comes_back_and_can_be_reversed(self):
        program = """block main
          char word[4], letter = '>'
          int i
          putchar letter
          while (i < 4) getchar letter word[i] = letter i = i + 1 endwhile
          do if (1) letter = word[i] putchar letter endif varying i from 3 downto 0
          do if (1) letter = word[i] putchar letter endif varying i from 0 to 3
        endblock"""
        self.assertIn("oãçaação", self.shown_by(program, "ação"))


class OutsideCompiler(InAFolder):
    def setUp(self):
        super().setUp()
        self.write("meu compilador/student.exe", STUDENT.read_bytes())
        self.write("cases/prints.dbk", PRINTS)

    def outcome(self, command="meu compilador\\student.exe", **options):
        arguments = ["--suite=cases", "--stage=parse", "--source-name=codigo.dat", "--format=json"]
        run = self.doblock("conformance", *arguments, "--timeout=3", "--impl", command, **options)
        return json.loads(run.stdout)["cases"][0]["results"]["impl"]["outcome"]

    def test_a_path_may_have_a_space_and_lack_its_extension(self):
        for command in ["meu compilador\\student.exe", "./meu compilador/student {}"]:
            self.assertEqual(self.outcome(command), "accepted")

    def test_the_documented_command_works_in_cmd(self):
        self.write("mine.exe", STUDENT.read_bytes())
        self.write("doblock.exe", Path(PROGRAM).read_bytes())
        line = 'doblock conformance --impl "./mine {}" --source-name codigo.dat'
        self.write("try.bat", line + " --suite cases --stage parse\r\n")
        self.wine("cmd", "/c", "try.bat")

    def test_a_failed_assertion_is_a_crash(self):
        self.assertEqual(self.outcome(HABIT="assert", code=1), "crash")

    def test_a_time_out_ends_the_compiler_and_its_children(self):
        mark = self.folder / "child started"
        outcome = self.outcome(HABIT="hang", CHILD_MARK="Z:" + str(mark), code=1)
        self.assertEqual((outcome, mark.exists()), ("timeout", True))
        self.assert_no_compiler_runs()

    def assert_no_compiler_runs(self):
        deadline = time.monotonic() + 20
        while b"student.exe" in self.wine("tasklist").stdout:
            self.assertLess(time.monotonic(), deadline, "the compiler or its child still runs")

    def test_the_compiler_and_its_children_end_when_doblock_is_killed(self):
        mark = self.folder / "child started"
        arguments = ["--suite=cases", "--stage=parse", "--source-name=codigo.dat", "--timeout=300"]
        command = [WINE, PROGRAM, "conformance", *arguments, "--impl=meu compilador\\student.exe"]
        variables = ENVIRONMENT | {"HABIT": "hang", "CHILD_MARK": "Z:" + str(mark)}
        with subprocess.Popen(command, cwd=self.folder, env=variables) as run:
            while not mark.exists():
                self.assertIsNone(run.poll())
                time.sleep(0.1)
            run.kill()
        self.assert_no_compiler_runs()

    def test_a_wait_for_a_key_is_explained(self):
        arguments = ["--suite=cases", "--stage=parse", "--source-name=codigo.dat", "--timeout=3"]
        command = "--impl=meu compilador\\student.exe"
        shown = self.on_console("conformance", *arguments, command, HABIT="getch", code=1)
        self.assertIn("getch", shown)


class Grade(InAFolder):
    def test_a_class_is_built_and_graded(self):
        shutil.copytree(HERE.parents[1] / "tests/grade", self.folder, dirs_exist_ok=True)
        for tool in ["gcc", "nm"]:
            mingw("forward.c", self.folder / f"{tool}.exe", f'-DTOOL="{tool}"')
        arguments = ["grade", "class\\*", "--suite=suite", "--stage=parse", "--format=json"]
        run = self.doblock(*arguments, CC=f"Z:{self.folder}/gcc.exe", code=1)
        students = json.loads(run.stdout)["students"]
        grades = {each["name"]: each["grade"] for each in students}
        working = {"=1+1": 1, "Ana Lúcia": 1, "bruno": 1, "carla": 0.5, "gil": 1}
        reasons = [(each["name"], each["reason"], each["details"]) for each in students]
        self.assertEqual(grades, working | {"davi": None, "eva": None, "fábio": 0}, reasons)

    def test_a_download_is_graded_with_names_that_windows_bars(self):
        names = ["a:b", "a_b", "Aux", "Ana Lúcia"]
        recipe = 'run = "student.exe"\nsource-name = "codigo.dat"\n'
        with zipfile.ZipFile(self.folder / "entregas.zip", "w") as download:
            for number, name in enumerate(names):
                folder = f"{name}_{number}_assignsubmission_file_"
                download.writestr(f"{folder}\\doblock.toml", recipe)
                download.writestr(f"{folder}\\nul.txt", "Not the device.")
                download.write(STUDENT, f"{folder}/student.exe")
        self.write("cases/prints.dbk", PRINTS)
        arguments = ["--suite=cases", "--stage=parse", "--format=json", "--reports=back"]
        run = self.doblock("grade", "entregas.zip", *arguments)
        self.assertIn(b"No sandbox on this system", run.stderr)
        self.assertEqual([each["grade"] for each in json.loads(run.stdout)["students"]], [1] * 4)
        self.assertEqual(len(list((self.folder / "back").iterdir())), 4)
