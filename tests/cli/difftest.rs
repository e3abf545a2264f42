//! `doblock difftest`, on our engines and on an external command.

use crate::support::Folder;

/// `DIFFTEST_COUNT` sets the programs for each language, for a longer run.
#[test]
fn our_engines_agree() {
    let count = std::env::var("DIFFTEST_COUNT").unwrap_or_else(|_| "24".to_owned());
    let runners = [
        ("doblock", "vm, MP"),
        ("pcs", "vm"),
        ("dtr2", "vm"),
        ("blocky", "vm"),
        ("l2021", "vm, exec"),
    ];
    for (language, others) in runners {
        let output =
            Folder::new().run(&["difftest", "--lang", language, "--count", &count]).success();
        assert_eq!(
            output,
            format!(
                "no difference between interp, {others} in {count} programs (seeds 1 to {count})\n"
            )
        );
    }
}

#[test]
fn a_printed_program_is_a_case_that_passes() {
    let folder = Folder::new();
    for (language, extension) in [
        ("doblock", "dbk"),
        ("pcs", "pcs"),
        ("dtr2", "dtr"),
        ("blocky", "blocky"),
        ("l2021", "l21"),
    ] {
        let case =
            folder.run(&["difftest", "--lang", language, "--seed", "9", "--print"]).success();
        folder.write(&format!("cases/a.{extension}"), case);
    }
    folder.run(&["conformance", "--suite", "cases"]).success();
}

#[test]
fn a_difference_is_shrunk_shown_and_saved() {
    // Our own interpreter, made to refuse what it only warns of: a loop with equal bounds.
    let command = shell_words::join([env!("CARGO_BIN_EXE_doblock"), "interp", "{}"]);
    let folder = Folder::new();
    let buggy = ["--impl", &command, "--reject-pattern", "W0330"];
    let run = folder.run(&[&["difftest", "--portable", "--save", "found"], &buggy[..]].concat());
    assert_eq!(run.code, Some(1), "{}", run.errors);
    for part in [" varying ", "reference:\n", "[accepted]", "impl:\n    [rejected]"] {
        assert!(run.output.contains(part), "no {part:?} in:\n{}", run.output);
    }

    let saved = std::fs::read_dir(folder.path("found")).unwrap().next().unwrap().unwrap();
    let case = std::fs::read_to_string(saved.path()).unwrap();
    let (header, program) = case.split_once("\n\n").unwrap();
    assert!(program.lines().count() <= 6 && !header.contains("decisions"), "{case}");
    folder.run(&["conformance", "--suite", "found"]).success();
    assert_eq!(
        folder.run(&[&["conformance", "--suite", "found"], &buggy[..]].concat()).code,
        Some(1)
    );
}

/// `--impl` for a shell script, in which `$0` is our own binary and `$1` the program.
#[cfg(unix)]
fn script(text: &str) -> String {
    shell_words::join(["sh", "-c", text, env!("CARGO_BIN_EXE_doblock")]) + " {}"
}

#[cfg(unix)]
#[test]
fn white_space_after_a_number_is_not_judged_in_portable_programs() {
    let padding = script(r#""$0" interp "$1" | sed 's/^-*[0-9][0-9]*$/& /'"#);
    let options = ["difftest", "--lang", "dtr2", "--count", "3", "--impl", &padding];
    Folder::new().run(&[&options[..], &["--portable"]].concat()).success();
}

#[cfg(unix)]
#[test]
fn a_listing_in_a_teams_own_notation_is_judged_rightly() {
    let untupled =
        r"s/^([0-9]*, \([A-Z]*\), \(.*\))$/\1 \2/; s/^DVI/IDV/; s/^MOD/DPC/; s/^POW/PWR/";
    let compiler = script(&format!(r#""$0" compile "$1" | sed '{untupled}' > code.txt"#));
    let options = ["difftest", "--lang", "l2021", "--count", "8", "--object", "code.txt"];
    let options = [&options[..], &["--impl", &compiler]].concat();
    let names = ["--instruction", "IDV=DVI,DPC=MOD,PWR=POW"];
    Folder::new().run(&[&options[..], &names].concat()).success();

    let run = Folder::new().run(&options);
    assert!(run.code == Some(1) && run.output.contains("--instruction"), "{}", run.output);
}
