//! A run of the command: streams, exit codes, time limits and the trace.

use std::io::Read;

use crate::support::{Folder, Run};

const ENGINES: [&str; 2] = ["interp", "vm"];
const ENDLESS_OUTPUT: &str = "block main int n while (1) putint n endwhile endblock";
const PROMPT: &str = "block main char c = '?' int n putchar c getint n n = n * 2 putint n endblock";

#[test]
fn input_may_come_from_windows() {
    let folder = Folder::with(
        "p.dbk",
        "block main real r char c getreal r getchar c putreal r putint c endblock",
    );
    for engine in ENGINES {
        assert_eq!(folder.feed(&[engine, "p.dbk"], "\u{feff}2,5\r\n").success(), "2.50000010");
    }
}

#[test]
fn a_run_time_error_follows_the_output_and_names_the_calls() {
    let program = "block Down with int\nblock main\nint n = 3\ndo Down with n\nendblock\n\
                   block Down with int n\nputint n\nn = n - 1 + 0 / n\ndo Down with n\nendblock";
    let folder = Folder::with("p.dbk", program);
    for engine in ENGINES {
        let run = folder.run(&[engine, "--message-format", "json", "p.dbk"]);
        assert_eq!((run.code, run.output.as_str()), (Some(3), "3210"));
        let expected = serde_json::json!({
            "severity": "error", "code": "E0401", "phase": "run", "clause": "4.2.1.arithmetic",
            "message": "division by zero", "file": "p.dbk",
            "line": 8, "column": 13, "end_line": 8, "end_column": 18, "hints": [], "fix": null,
            "calls": [
                { "name": "Down", "line": 9, "column": 4, "times": 3 },
                { "name": "Down", "line": 4, "column": 4, "times": 1 },
            ],
        });
        assert_eq!(run.messages(), [expected]);
    }
}

#[test]
fn warnings_reject_a_program_only_when_denied() {
    let folder = Folder::with("p.dbk", "block main int unused, n = 1 putint n endblock");
    let allowed = folder.run(&["vm", "p.dbk"]);
    assert!(allowed.errors.contains("W0301") && !allowed.errors.contains('\u{1b}'));
    assert_eq!(allowed.success(), "1");
    let denied = folder.run(&["vm", "--deny-warnings", "p.dbk"]);
    assert_eq!((denied.code, denied.output.as_str()), (Some(1), ""));
}

#[test]
fn the_flag_outranks_the_extension_and_a_dash_is_standard_input() {
    assert_eq!(
        Folder::with("p.dbk", "write (1)").run(&["vm", "--lang", "dtr2", "p.dbk"]).success(),
        "1\n"
    );
    assert_eq!(
        Folder::new().feed(&["vm", "-"], "program begin print 2; end program").success(),
        "2"
    );
}

#[test]
fn a_timeout_keeps_the_output_so_far() {
    let endless = [
        "block main int n = 7 putint n while (1) endwhile endblock",
        "block main int n = 7 putint n do n = 0 varying n from 0 to 9 endblock",
        "block Fork with int block main int n = 7 putint n n = 90 do Fork with n endblock \
         block Fork with int n n = n - 1 if (n) do Fork with n do Fork with n endif endblock",
        // Its input stays open and never comes.
        "block main int n = 7 putint n getint n endblock",
    ];
    for (program, engine) in
        endless.iter().flat_map(|program| ENGINES.map(|engine| (program, engine)))
    {
        let folder = Folder::with("p.dbk", program);
        let mut child = folder.command(&[engine, "--timeout", "0.2", "p.dbk"]).spawn().unwrap();
        let _open = child.stdin.take();
        let run = Run::from(child.wait_with_output().unwrap());
        assert_eq!((run.code, run.output.as_str()), (Some(3), "7"), "{program}");
        assert!(run.errors.contains("E0501"), "{run:?}");
    }
}

#[test]
fn a_closed_pipe_ends_the_run_quietly() {
    let folder = Folder::with("p.dbk", ENDLESS_OUTPUT);
    folder.run(&["compile", "p.dbk", "-o", "p.obj"]).success();
    for arguments in [["interp", "p.dbk"], ["vm", "p.dbk"], ["exec", "p.obj"]] {
        let mut child = folder.command(&arguments).spawn().unwrap();
        child.stdout.take().unwrap().read_exact(&mut [0]).unwrap();
        let run = Run::from(child.wait_with_output().unwrap());
        assert_eq!((run.code, run.errors.as_str()), (Some(0), ""));
    }
}

#[test]
fn a_trace_that_nobody_reads_ends_the_run() {
    let folder = Folder::with("p.dbk", "block main while (1) endwhile endblock");
    let mut child =
        folder.command(&["interp", "--trace", "--timeout", "30", "p.dbk"]).spawn().unwrap();
    child.stderr.take().unwrap().read_exact(&mut [0]).unwrap();
    assert_eq!(child.wait().unwrap().code(), Some(0));
}

#[test]
fn a_timeout_ends_a_run_whose_output_is_never_read() {
    let folder = Folder::with("p.dbk", ENDLESS_OUTPUT);
    let mut child = folder.command(&["vm", "--timeout", "0.2", "p.dbk"]).spawn().unwrap();
    let _unread = child.stdout.take();
    let run = Run::from(child.wait_with_output().unwrap());
    assert!(run.code == Some(3) && run.errors.contains("E0501"), "{run:?}");
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_is_an_error() {
    for program in [ENDLESS_OUTPUT, "block main int n putint n endblock"] {
        let folder = Folder::with("p.dbk", program);
        folder.run(&["compile", "p.dbk", "-o", "p.obj"]).success();
        for arguments in [["interp", "p.dbk"], ["vm", "p.dbk"], ["exec", "p.obj"]] {
            let full = std::fs::File::create("/dev/full").unwrap();
            let run = Run::from(folder.command(&arguments).stdout(full).output().unwrap());
            assert!(run.code == Some(3) && run.errors.contains("E0502"), "{run:?}");
        }
    }
}

#[test]
#[cfg(unix)]
fn a_prompt_shows_on_a_terminal_before_the_read_waits() {
    use std::fs::File;
    use std::io::Write;

    use rustix::pty::{OpenptFlags, grantpt, openpt, ptsname, unlockpt};

    let folder = Folder::with("p.dbk", PROMPT);
    folder.run(&["compile", "p.dbk", "-o", "p.obj"]).success();
    for (command, file) in [("interp", "p.dbk"), ("vm", "p.dbk"), ("exec", "p.obj")] {
        let mut keyboard = File::from(openpt(OpenptFlags::RDWR | OpenptFlags::NOCTTY).unwrap());
        grantpt(&keyboard).and_then(|()| unlockpt(&keyboard)).unwrap();
        let name = ptsname(&keyboard, Vec::new()).unwrap().into_string().unwrap();
        let terminal = || File::options().read(true).write(true).open(&name).unwrap();
        let _kept_open = terminal();
        // Without the prompt this test would hang; the limit makes it fail instead.
        let mut child = folder
            .command(&[command, "--timeout", "30", file])
            .stdin(terminal())
            .stdout(terminal())
            .spawn()
            .unwrap();

        let mut screen = [0; 7];
        keyboard.read_exact(&mut screen[..1]).unwrap();
        keyboard.write_all(b"21\n").unwrap();
        assert!(child.wait().unwrap().success());
        keyboard.read_exact(&mut screen[1..]).unwrap();
        assert_eq!(&screen, b"?21\r\n42");
    }
}

#[test]
fn the_trace_is_a_desk_check() {
    let program = "\
block Twice with &int, int[]
block main
  int i, n = 1, seen[3]
  do Twice with n, seen varying i from 1 to 2
  if (n > 3)
    putint n
  endif
endblock
block Twice with int x, int log[9]
  log[x] = x
  x = x * 2
endblock";
    let run = Folder::with("p.dbk", program).run(&["interp", "--trace", "p.dbk"]);
    let rows: Vec<Vec<&str>> =
        run.errors.lines().map(|row| row.split(" | ").map(str::trim_end).collect()).collect();
    let call = "do Twice with n, seen varying i from 1 to 2";
    let expected = [
        vec!["   4", call, "i = 1"],
        vec!["   4", call, "&x = 1, &log = […]"],
        vec!["  10", "  log[x] = x", "log[1] = 1"],
        vec!["  11", "  x = x * 2", "x = 2"],
        vec!["   4", call, "i = 2"],
        vec!["   4", call, "&x = 2, &log = […]"],
        vec!["  10", "  log[x] = x", "log[2] = 2"],
        vec!["  11", "  x = x * 2", "x = 4"],
        vec!["   5", "if (n > 3)", "true"],
        vec!["   6", "putint n"],
    ];
    assert_eq!(rows, expected);
    assert_eq!(run.success(), "4");
}

#[test]
fn completions_know_the_subcommands() {
    for shell in ["bash", "zsh", "fish", "powershell"] {
        assert!(Folder::new().run(&["completions", shell]).success().contains("difftest"));
    }
}

#[test]
fn input_comes_from_a_file_however_it_was_saved() {
    let folder = Folder::with("p.dbk", "block main int n getint n n = n * n putint n endblock");
    folder.write("plain.txt", "12\n");
    folder.write("from powershell.txt", b"\xff\xfe1\x002\x00\r\x00\n\x00");
    for engine in ["interp", "vm"] {
        for file in ["plain.txt", "from powershell.txt"] {
            assert_eq!(folder.feed(&[engine, "p.dbk", "--input", file], "5").success(), "144");
        }
        for (file, complaint) in [("absent.txt", "absent.txt"), (".", "folder")] {
            let run = folder.run(&[engine, "p.dbk", "--input", file]);
            assert_eq!((run.code, run.errors.contains(complaint)), (Some(2), true), "{run:?}");
        }
    }
}

#[test]
fn strings_that_share_their_start_compare_as_different() {
    let program = r#"var s = "a"; write(s == s ++ "b"); write(s ++ "b" == s ++ "b")"#;
    for engine in ["interp", "vm"] {
        let run = Folder::with("p.dtr", program).run(&[engine, "p.dtr"]);
        assert_eq!(run.success(), "False\nTrue\n");
    }
}
