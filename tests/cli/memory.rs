//! Under a cap on memory, a command succeeds or gives E0504. It never crashes.

#![cfg(target_os = "linux")]

use std::io::{Read, Write};
use std::process::Command;

use crate::support::{Folder, Run};

/// In MiB. Unoptimised, the native tier's own code takes most of the usual figure.
const SMALLEST_CAP: usize = if cfg!(all(feature = "native", not(optimised))) { 80 } else { 64 };
const ENGINES: [&str; 2] = ["interp", "vm"];

const SQUARE: &str = "block main int n = 12 n = n * n putint n endblock";

/// Runs after `ulimit -v`, in MiB, and `ulimit -s`.
fn limited(folder: &Folder, cap: usize, stack: &str, arguments: &[&str], input: &[u8]) -> Run {
    // The hard limit may be lower than what is asked, and then the limit stays as it is.
    let script = format!("ulimit -v {} && {{ ulimit -s {stack} 2>&-; exec \"$@\"; }}", cap << 10);
    folder.write("input", input);
    let mut shell = Command::new("sh");
    shell.args(["-c", &script, "sh", env!("CARGO_BIN_EXE_doblock"), "--locale", "en"]);
    shell.args(arguments).current_dir(folder.path(""));
    shell.stdin(std::fs::File::open(folder.path("input")).unwrap()).output().unwrap().into()
}

fn capped(folder: &Folder, cap: usize, arguments: &[&str]) -> Run {
    limited(folder, cap, "8192", arguments, b"")
}

fn is_out_of_memory(run: &Run) -> bool {
    run.code == Some(3) && run.errors.contains("E0504")
}

fn wrapped(levels: usize, before: &str, inside: &str, after: &str) -> String {
    format!("{}{inside}{}", before.repeat(levels), after.repeat(levels))
}

/// A function `f` with so many variables that live across its call of itself.
fn wide_function(width: usize) -> String {
    let each = |text: fn(usize) -> String| (0..width).map(text).collect::<String>();
    format!(
        "function int f(int n) begin int {} r; if n == 0 then return 1; end if {} r = f(n - 1); \
         return r {}; end function",
        each(|k| format!("v{k},")),
        each(|k| format!("v{k} = n + {k};")),
        each(|k| format!("+ v{k} * (r - 1)")),
    )
}

#[test]
fn every_subcommand_takes_a_small_program_under_the_smallest_cap() {
    let folder = Folder::with("p.dbk", SQUARE);
    for stack in ["64", "8192", "4000000", "unlimited"] {
        let run =
            |arguments: &[&str]| limited(&folder, SMALLEST_CAP, stack, arguments, b"").success();
        run(&["compile", "p.dbk", "-o", "p.obj"]);
        for (engine, file) in [("interp", "p.dbk"), ("vm", "p.dbk"), ("exec", "p.obj")] {
            assert_eq!(run(&[engine, file]), "144");
            assert_eq!(run(&[engine, file, "--timeout", "600"]), "144");
        }
        for stage in ["tokens", "ast", "symbols", "bytecode"] {
            assert_ne!(run(&["dump", stage, "p.dbk"]), "");
        }
        run(&["check", "p.dbk"]);
        run(&["fmt", "p.dbk"]);
        run(&["explain", "E0301"]);
        run(&["--help"]);
    }
}

#[test]
fn a_run_that_lacks_memory_keeps_its_output() {
    let recursion = |variables: &str, result: &str| {
        format!(
            "function int f(int n) begin int {variables}; return {result}; end function \
             program begin print 7; print f(1); end program"
        )
    };
    let wide = (0..80).map(|k| format!("v{k}")).collect::<Vec<_>>().join(",");
    let strings = (0..12).map(|k| format!(r#"var t{k} = "{k}" ++ s;"#)).collect::<String>();
    let filled = "block F block main int n = 7 putint n do F endblock \
        block F int v[100000000] = {1} v[5] = v[9] endblock";
    let table = [
        (&ENGINES[..], "filled.dbk", filled.to_owned()),
        (&ENGINES, "arrays.pcs", recursion("a[1000]; a[0] = n", "f(n + 1) + a[0]")),
        (&ENGINES, "long.dtr", r#"write(7); var s = "ab"; while true do s := s ++ s"#.to_owned()),
        (
            &ENGINES,
            "many.dtr",
            format!(
                r#"proc p(s string) {{ {strings} call p(s) }}; write(7); call p("{}")"#,
                "x".repeat(40)
            ),
        ),
        // `vm` keeps neither unused variables nor waiting constants.
        (&["interp"], "wide.pcs", recursion(&wide, "f(n + 1)")),
        (&["interp"], "deep.pcs", recursion("v", &wrapped(30, "1 + (", "f(n + 1)", ")"))),
    ];
    for (engines, name, source) in table {
        let folder = Folder::with(name, source);
        for engine in engines {
            let run = limited(&folder, SMALLEST_CAP, "unlimited", &[engine, name], b"");
            assert!(is_out_of_memory(&run), "{engine} {name}: {run:?}");
            assert_eq!(run.output.trim(), "7", "{engine} {name}: {run:?}");
        }
    }
}

#[test]
fn stack_code_that_lacks_memory_keeps_its_output() {
    let table = [
        "PUSH 7|PUT_I|AMEM 100000000|HALT",
        "PUSH 7|PUT_I|LABEL L|AMEM 1000|GOTO L",
        "LDI 7|WRT 0|ALI 100|JMP 3",
        "LDI 7|WRT 0|ALI 513|JMP 3",
    ];
    for code in table {
        let folder = Folder::with("p.obj", code.replace('|', "\n"));
        let run = capped(&folder, SMALLEST_CAP, &["exec", "p.obj", "--jumps-from", "1"]);
        assert!(is_out_of_memory(&run) && run.output.trim() == "7", "{code}: {run:?}");
    }
}

#[test]
fn a_source_that_is_deep_or_dense_is_compiled_or_refused() {
    let main = |body: String| format!("block main int x, v[1] char c\n{body}\nendblock");
    let deepest = format!("x = {}", wrapped(999, "v[", "0", "]"));
    let table = [
        main(wrapped(999, "if (1) ", &deepest, " endif")),
        main(format!("x = {}", "(".repeat(900))),
        main("c = c + c\n".repeat(4_000)),
        main("c = c + + y\n".repeat(3_000)),
        main("\n".repeat(3_000_000)),
    ];
    for source in table {
        let folder = Folder::with("p.dbk", &source);
        for command in ["vm", "compile"] {
            // Up to the first cap that is enough, which leaves the least to spare.
            let mut caps = std::iter::successors(Some(SMALLEST_CAP), |cap| Some(cap + cap / 8));
            let run = caps.find_map(|cap| {
                Some(capped(&folder, cap, &[command, "p.dbk"]))
                    .filter(|run| cap > 600 || !is_out_of_memory(run))
            });
            let run = run.unwrap();
            assert!(matches!(run.code, Some(0 | 1)), "{command} {source:.60}: {}", run.errors);
        }
    }
}

#[test]
fn a_short_source_whose_captures_multiply_is_refused() {
    let each = |before: &str, after: &str| {
        (0..700).map(|k| format!("{before}a{k}{after}\n")).collect::<String>()
    };
    let (variables, uses, calls) =
        (each("var ", " = 0"), each("", " := 1"), "call q()\n".repeat(1_400));
    let folder =
        Folder::with("p.dtr", format!("proc p() {{ {variables} proc q() {{ {uses} }} {calls} }}"));
    // Only an optimised build has stack enough to get as far as the captures.
    let run = capped(&folder, SMALLEST_CAP, &["check", "p.dtr"]);
    assert!(is_out_of_memory(&run), "{run:?}");
}

#[test]
fn the_language_server_outlives_a_document_that_does_not_fit() {
    let text = format!("block main int x {} endblock", "x = x + 1 ".repeat(100_000));
    let document = serde_json::json!({"uri": "file:///p.dbk", "languageId": "doblock", "version": 1, "text": text});
    let messages = [
        serde_json::json!({"id": 1, "method": "initialize", "params": {}}),
        serde_json::json!({"method": "textDocument/didOpen", "params": {"textDocument": document}}),
        serde_json::json!({"id": 2, "method": "shutdown"}),
    ];
    let framed =
        messages.map(|each| format!("Content-Length: {}\r\n\r\n{each}", each.to_string().len()));
    let run = limited(&Folder::new(), SMALLEST_CAP, "8192", &["lsp"], framed.concat().as_bytes());
    assert!(run.success().contains("E0504"));
}

#[test]
fn a_hot_recursion_whose_machine_code_has_no_room_stays_in_bytecode() {
    let main = "program begin int t, sum; while t < 3000 do sum += f(2); t += 1; end while \
        print sum; end program";
    let folder = Folder::with("p.pcs", format!("{} {main}", wide_function(150)));
    // `f` always gives 1.
    assert_eq!(capped(&folder, SMALLEST_CAP + 192, &["vm", "p.pcs"]).success(), "3000");
}

/// The most memory in MiB that a run has had, when it writes `7` and waits for its input.
fn peak_use(engine: &str, name: &str, source: &str) -> usize {
    let folder = Folder::with(name, source);
    let mut child = folder.command(&[engine, name]).spawn().unwrap();
    let mut first = [0];
    child.stdout.as_mut().unwrap().read_exact(&mut first).unwrap();
    assert_eq!(&first, b"7");
    let status = std::fs::read_to_string(format!("/proc/{}/status", child.id())).unwrap();
    child.stdin.take().unwrap().write_all(b"1\n").unwrap();
    assert!(child.wait().unwrap().success());
    let peak = status.lines().find_map(|line| line.strip_prefix("VmHWM:")).unwrap();
    peak.trim_end_matches("kB").trim().parse::<usize>().unwrap() >> 10
}

#[test]
fn the_unwritten_parts_of_an_array_take_no_memory() {
    let doblock = |globals: &str, locals: &str| {
        format!(
            "{globals} block F with int block main int n = 3 do F with n n = 7 putint n getint n endblock \
             block F with int n {locals} v[n][n] = 'a' n = n - 1 if (n) do F with n endif endblock"
        )
    };
    let pcs = |functions: &str, statements: &str| {
        format!("{functions} program begin int n; {statements} print 7; scan n; end program")
    };
    let table = [
        ("global.dbk", doblock("char v[1000][120000]", "")),
        ("local.dbk", doblock("", "char v[300][120000]")),
        ("strings.dbk", doblock("", r#"char v[300][120000] = {"a", "b"}"#)),
        (
            "frames.pcs",
            pcs(
                "function int f(int n) begin int a[50000]; a[n] = n; if n == 0 then return 0; end if \
             return f(n - 1) + a[n]; end function",
                "n = f(600);",
            ),
        ),
        ("loop.pcs", pcs("", "while n < 2 do int a[30000000]; a[n] = 1; n += a[n]; end while")),
        (
            "record.pcs",
            pcs(
                "struct s begin int a[15000000]; end struct \
             function s f(s copy) begin copy.a[1] = 1; return copy; end function",
                "s one; one = f(one);",
            ),
        ),
        (
            "p.l21",
            "program { define { variable natural is n, v[30000000]. char is w[30000000]. } \
            execute { set 7 to v[9]. set \"a\" to w[9]. put { v[9] }. get { n }. } }"
                .to_owned(),
        ),
    ];
    let baseline = peak_use("vm", "p.dbk", "block main int n = 7 putint n getint n endblock");
    for (name, source) in &table {
        // `interp` makes the whole of a value that it copies.
        for engine in ENGINES.into_iter().filter(|&each| each == "vm" || *name != "record.pcs") {
            let peak = peak_use(engine, name, source);
            assert!(peak < baseline + 40, "{engine} {name}: {peak} MiB");
        }
    }
    let code = "AMEM 15000000|DMEM 15000000|AMEM 15000000|AMEM 9000000|PUSH 7|PUT_I|GET_I|HALT";
    assert!(peak_use("exec", "p.obj", &code.replace('|', "\n")) < baseline + 40);
}
