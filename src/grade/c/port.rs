//! Making copies of a program's files that build on any system and run unattended.
//!
//! The copies lie side by side under plain names, and `#line` keeps the student's own names in
//! the C compiler's messages. No change touches what the program decides or computes.

use std::collections::BTreeSet;
use std::ops::Range;
use std::path::Path;
use std::sync::LazyLock;
use std::{fs, io};

use regex::bytes::Regex;

use super::file::{CFile, regex};
use super::project::Project;
use crate::grade::source_hints::is_absolute;
use crate::grade::submission::shown;

/// Included before each file. It has stand-ins for what Windows has and other systems lack.
pub(super) const SUPPORT_NAME: &str = "doblock-support.h";
const SUPPORT: &str = include_str!("support.h");
const WINDOWS_HEADERS: [&str; 7] =
    ["conio.h", "windows.h", "io.h", "direct.h", "process.h", "dos.h", "tchar.h"];

/// A call that only serves a person at a console: its name, and its opening or its whole.
static CONSOLE_CALL: LazyLock<Regex> = LazyLock::new(|| {
    regex(r#"\b(?:(_?getche?)\s*\(\s*\)|(system)\s*\(\s*"[ ]*"\s*\)|(Sleep|u?sleep)\s*\()"#)
});
static CONSOLE_COMMAND: LazyLock<Regex> =
    LazyLock::new(|| regex(r#"(?i)"\s*@?(pause|read|cls|clear|chcp|color|title|mode|timeout)\b"#));
static VOID_MAIN: LazyLock<Regex> = LazyLock::new(|| regex(r"\b(void)\s+main\s*\("));

/// Writes the copies, and gives the calls that were taken out of them.
pub(super) fn write(
    project: &Project,
    units: &[usize],
    scratch: &Path,
) -> io::Result<BTreeSet<String>> {
    let sources: Vec<_> = project.sources_of(units).collect();
    let mut removed = BTreeSet::new();
    for index in project.reach(units) {
        let file = &project.files[index];
        let mut edits = includes(project, index);
        edits.extend(console_calls(file, &sources, &mut removed));
        // Its exit code would be whatever a register held.
        let void = VOID_MAIN.captures_iter(&file.code).filter_map(|found| found.get(1));
        edits.extend(void.map(|word| (word.range(), "int".to_owned())));
        // The program must not reach into the student's own folders.
        let absolute = file.strings.iter().filter(|string| is_absolute(file.inside(string)));
        edits.extend(absolute.map(|string| (string.clone(), "\"?/?\"".to_owned())));
        let name = shown(&file.path).replace(['"', '\\', '\n', '\r'], "_");
        let mut copy = format!("#line 1 \"{name}\"\n").into_bytes();
        copy.extend(edited(&file.bytes, edits));
        fs::write(scratch.join(name_of_copy(project, index)), copy)?;
    }
    fs::write(scratch.join(SUPPORT_NAME), support(&sources))?;
    Ok(removed)
}

pub(super) fn name_of_copy(project: &Project, index: usize) -> String {
    let file = &project.files[index];
    let stem = file.path.file_stem().unwrap_or_default().to_string_lossy();
    let stem = stem.replace(|letter: char| !letter.is_ascii_alphanumeric(), "_");
    let extension = if file.is_header() {
        "h"
    } else if file.is_cpp() {
        "cpp"
    } else {
        "c"
    };
    format!("{index}-{stem}.{extension}")
}

fn includes(project: &Project, index: usize) -> Vec<(Range<usize>, String)> {
    let file = &project.files[index];
    let mend = |name: &Range<usize>| {
        let standard = String::from_utf8_lossy(file.inside(name)).to_lowercase();
        let mended = match project.resolve(index, name) {
            Some(own) => format!("\"{}\"", name_of_copy(project, own)),
            None if !cfg!(windows) && WINDOWS_HEADERS.contains(&standard.as_str()) => {
                format!("\"{SUPPORT_NAME}\"")
            }
            None if file.bytes[name.start] == b'<' => format!("<{}>", standard.replace('\\', "/")),
            None => return None,
        };
        Some((name.clone(), mended))
    };
    file.includes.iter().filter_map(mend).collect()
}

fn console_calls(
    file: &CFile,
    sources: &[&CFile],
    removed: &mut BTreeSet<String>,
) -> Vec<(Range<usize>, String)> {
    let mut edits = Vec::new();
    for call in CONSOLE_CALL.captures_iter(&file.code) {
        let (whole, [name]) = (call.get_match().range(), call.extract().1);
        let name = String::from_utf8_lossy(name);
        // A lexer may have a `getch` of its own, and a prototype is no call.
        let before = file.code[..whole.start].trim_ascii_end();
        let is_declared =
            [b"int".as_slice(), b"void", b"char"].iter().any(|word| before.ends_with(word));
        if is_declared || sources.iter().any(|source| source.defines(&name)) {
            continue;
        }
        let replacement = match &*name {
            "system" if !CONSOLE_COMMAND.is_match(&file.bytes[whole.clone()]) => continue,
            "system" => "0",
            "Sleep" | "sleep" | "usleep" => "(void)(",
            _ => r"'\r'",
        };
        removed.insert(name.into_owned());
        edits.push((whole, replacement.to_owned()));
    }
    edits
}

/// Turns on each stand-in that the program uses and does not define.
fn support(sources: &[&CFile]) -> String {
    let is_needed = |name: &&str| {
        let declaration = regex(&format!(r"(?m)^\s*#\s*define\s+{name}\b"));
        let defines = |file: &&CFile| file.defines(name) || declaration.is_match(&file.code);
        sources.iter().any(|file| file.mentions.contains(*name)) && !sources.iter().any(defines)
    };
    let includes_windows = sources.iter().any(|file| {
        file.includes.iter().any(|name| file.inside(name).eq_ignore_ascii_case(b"windows.h"))
    });
    let offered = SUPPORT.lines().filter_map(|line| line.strip_prefix("#ifdef DOBLOCK_"));
    let needed = offered.filter(is_needed).chain(includes_windows.then_some("WINDOWS_H"));
    needed.map(|name| format!("#define DOBLOCK_{name}\n")).collect::<String>() + SUPPORT
}

/// Line numbers stay as they were. An edit inside an earlier one is dropped.
fn edited(bytes: &[u8], mut edits: Vec<(Range<usize>, String)>) -> Vec<u8> {
    edits.sort_by_key(|(range, _)| range.start);
    let (mut copy, mut done) = (Vec::new(), 0);
    for (range, replacement) in edits {
        if range.start >= done {
            copy.extend(&bytes[done..range.start]);
            copy.extend(replacement.bytes());
            copy.extend(bytes[range.clone()].iter().filter(|&&byte| byte == b'\n'));
            done = range.end;
        }
    }
    copy.extend(&bytes[done..]);
    copy
}
