//! Files as students save them, and things that are not programs at all.

use crate::support::Folder;

/// In each language: a comment with an accent, then on line 2 a tab and an undeclared `z`.
const ERRONEOUS: [(&str, &str, u64); 5] = [
    ("dbk", "block main // ação\n\tputint\u{a0}z endblock", 9),
    ("pcs", "program begin % ação %\n\tprint\u{a0}z; end program", 8),
    ("dtr", "skip // ação\n\twrite\u{a0}(z)", 9),
    ("blocky", "void main { inicio % ação\n\tcout <<\u{a0}z fim }", 10),
    ("l21", "program { execute { // ação\n\tput {\u{a0}z }. } }", 8),
];

fn ways_of_saving(text: &str) -> Vec<Vec<u8>> {
    let marked = format!("\u{feff}{text}");
    let latin: Vec<u8> = text.chars().map(|character| character as u8).collect();
    let code_page_850 = latin.iter().map(|&byte| match byte {
        0xe7 => 0x87,
        0xe3 => 0xc6,
        other => other,
    });
    let mut ways = vec![text.into(), marked.clone().into(), code_page_850.collect(), latin];
    ways.extend(
        ["\r\n", "\r"].map(|line_end| (text.replace('\n', line_end) + line_end + "\u{1a}").into()),
    );
    for text in [text, &marked] {
        ways.push(text.encode_utf16().flat_map(u16::to_le_bytes).collect());
        ways.push(text.encode_utf16().flat_map(u16::to_be_bytes).collect());
    }
    ways
}

#[test]
fn an_error_keeps_its_place_however_the_file_was_saved() {
    for (extension, text, column) in ERRONEOUS {
        for bytes in ways_of_saving(text) {
            // With an extension that says nothing, the first tokens tell the language.
            for name in [format!("minha lição/programa.{extension}"), "código.txt".to_owned()] {
                let messages = Folder::with(&name, &bytes)
                    .run(&["check", "--message-format", "json", &name])
                    .messages();
                let found: Vec<_> = messages
                    .iter()
                    .map(|one| (one["code"].as_str(), one["line"].as_u64(), one["column"].as_u64()))
                    .collect();
                assert_eq!(found, [(Some("E0301"), Some(2), Some(column))], "{name}: {bytes:?}");
            }
        }
    }
}

#[test]
fn stack_code_runs_however_it_was_saved() {
    for text in ["INIP\nPUSH\u{a0}7\n\tPUT_I\nHALT", "(1, LDI,\u{a0}7)\n(2, WRT, 0)\n(3, STP, 0)"] {
        for bytes in ways_of_saving(text) {
            assert_eq!(
                Folder::with("code.obj", &bytes).run(&["exec", "code.obj"]).success().trim(),
                "7"
            );
        }
    }
}

#[test]
fn what_is_no_program_gets_one_line() {
    let folder = Folder::with("empty.dbk", "");
    folder.write("paper.dbk", "%PDF-1.7\n");
    folder.write("a.exe", b"MZ\x90\0\x03\0\0\0\x04\0\0\0\xff\xff\0\0");
    folder.write("large.dbk", " ".repeat((16 << 20) + 1));
    folder.write("folder/inside", "");
    let table = [
        ("empty.dbk", 1, "empty"),
        ("paper.dbk", 1, "PDF"),
        ("a.exe", 1, "binary"),
        ("large.dbk", 1, "16 MiB"),
        ("folder", 2, "folder, not a file"),
        ("absent.dbk", 2, "no such file"),
    ];
    for (name, code, cause) in table {
        for command in ["check", "interp", "vm", "exec"] {
            let run = folder.run(&[command, name]);
            assert_eq!((run.code, run.errors.lines().count()), (Some(code), 1), "{run:?}");
            assert!(run.errors.contains(name) && run.errors.contains(cause), "{run:?}");
        }
    }
}

#[test]
fn check_goes_through_every_file_and_gives_the_worst_code() {
    let folder = Folder::with("good.dbk", "block main endblock");
    folder.write("bad.dbk", "block main x = 1 endblock");
    assert_eq!(folder.run(&["check", "good.dbk", "bad.dbk"]).code, Some(1));
    let run = folder.run(&["check", "absent.dbk", "bad.dbk"]);
    assert!(run.code == Some(2) && run.errors.contains("E0301"), "{run:?}");
}

#[test]
fn a_failed_command_leaves_its_output_file_alone() {
    let folder = Folder::with("bad.dbk", "block main x = 1 endblock");
    folder.write("old.obj", "earlier");
    assert_eq!(folder.run(&["compile", "bad.dbk", "-o", "old.obj"]).code, Some(1));
    assert_eq!(folder.read("old.obj"), "earlier");
}
