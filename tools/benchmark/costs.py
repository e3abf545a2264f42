"""What does not depend on the speed of loops: start-up, compile time, growth and arrays."""

from collections.abc import Callable
from dataclasses import replace

from measure import Bench, Command, print_table

# Ten lines each. The numbers differ from copy to copy, and the inner loop seldom runs.
DOBLOCK_LINES = """\
  a = a + {n} - b / 7
  if (a > b)
    b = b + v[3] * 2
  else
    v[5] = a - {n}
  endif
  while (c < 3)
    c = c + v[c] * a + 1
  endwhile
  a = a - b
"""
LUA_LINES = """\
  a = a + {n} - b // 7
  if a > b then
    b = b + v[3] * 2
  else
    v[5] = a - {n}
  end
  while c < 3 do
    c = c + v[c] * a + 1
  end
  a = a - b
"""
COPIES_IN_A_BLOCK = 4


def report(bench: Bench) -> None:
    """Prints all four."""
    start_up(replace(bench, runs=bench.runs * 40))
    compile_time(bench)
    growth(bench)
    array_size(replace(bench, runs=1))


def start_up(bench: Bench) -> None:
    """Times a program that writes one number."""
    program = bench.write("trivial.dbk", "block main\n  int n = 1\n  putint n\nendblock\n")
    results = bench.compare(
        {
            "vm": [bench.doblock, "vm", program],
            "interp": [bench.doblock, "interp", program],
            "lua5.4": ["lua5.4", bench.write("trivial.lua", "io.write(1)\n")],
        }
    )
    lua = results["lua5.4"].seconds
    rows = [
        [name, f"{result.seconds * 1000:.2f}", f"{result.seconds / lua:.2f}"]
        for name, result in results.items()
    ]
    print_table("Start-up", ["Engine", "Milliseconds", "Over lua5.4"], rows)


def lines_of(template: str, numbers: range) -> str:
    """One copy of the template for each number."""
    return "".join(template.format(n=n) for n in numbers)


def one_block(lines: int) -> tuple[str, str]:
    """A Do::Block program that is all `main`, and its like in Lua."""
    numbers = range(lines // 10)
    return (
        f"int v[9], a, b, c\nblock main\n{lines_of(DOBLOCK_LINES, numbers)}endblock\n",
        f"local v, a, b, c = {{}}, 0, 0, 0\n{lines_of(LUA_LINES, numbers)}",
    )


def many_blocks(lines: int) -> tuple[str, str]:
    """A Do::Block program of short blocks that `main` runs once each, and its like in Lua."""
    blocks = range(lines // (COPIES_IN_A_BLOCK * 10 + 5))
    doblock = ["int v[9]\n", *(f"block B{n} with &int\n" for n in blocks), "block main\n  int a\n"]
    doblock += [*(f"  do B{n} with a\n" for n in blocks), "endblock\n"]
    lua = ["local v = {}\n"]
    for n in blocks:
        numbers = range(n * COPIES_IN_A_BLOCK, (n + 1) * COPIES_IN_A_BLOCK)
        doblock += [f"block B{n} with int a\n  int b, c\n", lines_of(DOBLOCK_LINES, numbers)]
        doblock += ["endblock\n"]
        lua += [f"function B{n}(a)\n  local b, c = 0, 0\n", lines_of(LUA_LINES, numbers)]
        lua += ["  return a\nend\n"]
    lua += ["local a = 0\n", *(f"a = B{n}(a)\n" for n in blocks)]
    return "".join(doblock), "".join(lua)


def compile_time(bench: Bench) -> None:
    """Times long programs that do next to nothing when they run."""
    shapes: dict[str, Callable[[int], tuple[str, str]]] = {
        "one block": one_block,
        "many blocks": many_blocks,
    }
    rows = []
    for shape, generate in shapes.items():
        for lines in (10_000, 100_000):
            doblock, lua = generate(lines)
            program = bench.write("long.dbk", doblock)
            check, vm, luac = bench.compare(
                {
                    "check": [bench.doblock, "check", program],
                    "vm": [bench.doblock, "vm", program],
                    "luac": ["luac5.4", "-p", bench.write("long.lua", lua)],
                }
            ).values()
            times = (f"{each.seconds * 1000:.1f}" for each in (check, vm, luac))
            ratios = (f"{each.seconds / luac.seconds:.1f}" for each in (check, vm))
            rows.append([f"{lines:,} lines, {shape}", *times, *ratios, f"{vm.mebibytes:.1f}"])
    header = ["Program", "check", "vm", "luac5.4", "check / luac5.4", "vm / luac5.4", "vm's MiB"]
    print_table("Compile time in milliseconds", header, rows)


def appends(count: int) -> tuple[str, str]:
    """A DTR² program that makes a string one character at a time."""
    return "dtr", f'var s = ""; for i := 1 to {count} do {{ s := s ++ "x" }}; write(s == "")'


def chain(count: int) -> tuple[str, str]:
    """A loop in which each variable is computed from the next."""
    names = ", ".join(f"a{n}" for n in range(count + 1))
    lines = "".join(f"a{n} = a{n + 1} + i\n" for n in range(count))
    loop = f"do if (1)\n{lines}endif varying i from 1 to 9"
    return "dbk", f"block main\nint i, {names}\n{loop}\nputint a0\nendblock\n"


def unreached_array(count: int) -> tuple[str, str]:
    """A PCS function, called as many times as the array that it never reaches has elements."""
    return "pcs", (
        f"function void f(int n) begin if n < 0 then int v[{count}]; v[0] = n; end if end function "
        f"program begin int n; while n < {count} do f(n); n += 1; end while end program"
    )


def initialiser(count: int) -> tuple[str, str]:
    """A table with initial values, which a loop in `main` adds up a thousand times."""
    values = ", ".join(str(n % 97) for n in range(count))
    loop = f"do do sum = sum + t[i] * (2 + 3) varying i from 0 to {count - 1} for 1000 times"
    return "dbk", f"int t[{count}] = {{{values}}}\nblock main\nint i, sum\n{loop}\nendblock\n"


def growth(bench: Bench) -> None:
    """Times the shapes of program that could take more than linear time, at two sizes."""
    shapes: dict[str, tuple[Callable[[int], tuple[str, str]], int]] = {
        "Appends to a string": (appends, 400_000),
        "Assignments in a chain": (chain, 1_800),
        "Calls, and an array never reached": (unreached_array, 1_000_000),
        "Initial values": (initialiser, 5_000),
    }
    rows = []
    for shape, (generate, count) in shapes.items():
        commands: dict[str, Command] = {}
        for size in (count, count * 10):
            extension, text = generate(size)
            program = bench.write(f"{size}.{extension}", text)
            commands[str(size)] = [bench.doblock, "vm", "--no-native", program]
        small, large = (each.seconds * 1000 for each in bench.compare(commands).values())
        rows.append([shape, f"{count:,}", f"{small:.1f}", f"{large:.1f}", f"{large / small:.1f}"])
    header = ["Shape", "Count", "Milliseconds", "At ten times the count", "Ratio"]
    print_table("Growth", header, rows)


def array_size(bench: Bench) -> None:
    """Compares the peak memory of programs that fill a small array and a large one."""
    small, large = 1_000_000, 21_000_000
    rows = []
    for type_, value in {"bool": "1", "char": "'a'", "int": "1", "real": "1.0"}.items():
        row = [type_]
        for engine in ("vm", "interp"):
            peaks = []
            for size in (small, large):
                fill = f"do v[i] = {value} varying i from 0 to {size - 1}"
                text = f"{type_} v[{size}]\nblock main\n  int i\n  {fill}\nendblock\n"
                program = bench.write("array.dbk", text)
                peaks.append(bench.check([bench.doblock, engine, program], program).mebibytes)
            row.append(f"{(peaks[1] - peaks[0]) * 2**20 / (large - small):.1f}")
        rows.append(row)
    print_table("Bytes an element", ["Type", "vm", "interp"], rows)
