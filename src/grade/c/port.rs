//! Making copies of a project's files that build on any system and run unattended.
//!
//! The copies lie side by side under plain names, since gcc for Windows trips on accents, and
//! `#line` keeps the student's own names in the C compiler's messages. In each copy:
//!
//! - an `#include` names the copy that it means, or our substitute for a header of Windows;
//! - calls that open files or read characters go to `runtime.c`, and absolute paths are shortened;
//! - calls that only pause or set up the console are left out;
//! - `main` returns an `int`, so that its exit code is not whatever a register held.

use std::collections::BTreeSet;
use std::ops::Range;
use std::path::Path;
use std::sync::LazyLock;
use std::{fs, io};

use regex::bytes::Regex;

use super::project::{CPP_EXTENSIONS, Project};
use crate::grade::source_hints::file::{Edit, SourceFile, regex};
use crate::grade::source_hints::launches::is_for_the_console;
use crate::grade::source_hints::paths::shorten_absolute_paths;
use crate::grade::submission::shown;

pub(super) const SUPPORT_NAME: &str = "doblock-support.h";
pub(super) const RUNTIME_NAME: &str = "doblock-runtime.c";
const WINDOWS_H_NAME: &str = "doblock-windows.h";
const SUPPORT: &str = include_str!("support.h");
/// What these declare is in `support.h`, or else in the standard header given here.
const WINDOWS_HEADERS: [(&str, &str); 8] = [
    ("conio.h", "<stdio.h>"),
    ("dos.h", "<stddef.h>"),
    ("tchar.h", "<string.h>"),
    ("mem.h", "<string.h>"),
    ("malloc.h", "<stdlib.h>"),
    ("process.h", "<stdlib.h>"),
    ("io.h", "<unistd.h>"),
    ("direct.h", "<unistd.h>"),
];

static CALL: LazyLock<Regex> = LazyLock::new(|| {
    regex(concat!(
        r"(?:\bstd::|\b)(f(?:re)?open(?:_s)?|fclose|f?getc|fflush|(?:__)?fpurge|setbuf|getchar|_?getche?",
        r"|system|Sleep|u?sleep|_?mkdir|main)\s*\(",
    ))
});
static DECLARATION_START: LazyLock<Regex> =
    LazyLock::new(|| regex(r"(?:\b(?:int|void|char|define)|\bFILE\s*\*|\.|->|::)$"));
static WAIT_FOR_ENTER: LazyLock<Regex> = LazyLock::new(|| regex(r"^[\s)]*!=\s*'\\n'[\s)]*[;{]"));
static BARE_RETURN: LazyLock<Regex> = LazyLock::new(|| regex(r"\breturn\s*;"));

/// Writes the copies, the runtime and the headers. Gives, for each file, the calls left out of it.
pub(super) fn write(project: &Project, folder: &Path) -> io::Result<Vec<BTreeSet<String>>> {
    fs::write(folder.join(SUPPORT_NAME), support(project))?;
    fs::write(folder.join(RUNTIME_NAME), runtime(project))?;
    fs::write(folder.join(WINDOWS_H_NAME), include_str!("windows.h"))?;
    let write_copy = |(index, file): (usize, &SourceFile)| {
        let mut omitted = BTreeSet::new();
        let calls = calls(project, file, &mut omitted);
        let edits = [includes(project, index), calls, shorten_absolute_paths(file)].concat();
        let name = shown(&file.path).replace(['"', '\\', '\n', '\r'], "_");
        let copy = [format!("#line 1 \"{name}\"\n").into_bytes(), file.edited(edits)].concat();
        fs::write(folder.join(name_of_copy(project, index)), copy).map(|()| omitted)
    };
    project.files.iter().enumerate().map(write_copy).collect()
}

/// Writes the files where they were, with no change but to absolute paths.
pub(super) fn write_unported(project: &Project, folder: &Path) -> io::Result<()> {
    project.files.iter().try_for_each(|file| {
        let path = folder.join(&file.path);
        fs::create_dir_all(path.parent().unwrap_or(folder))?;
        fs::write(path, file.edited(shorten_absolute_paths(file)))
    })
}

pub(super) fn name_of_copy(project: &Project, index: usize) -> String {
    let file = &project.files[index];
    let stem = file.path.file_stem().unwrap_or_default().to_string_lossy();
    let stem = stem.replace(|letter: char| !letter.is_ascii_alphanumeric(), "_");
    format!("{index}-{stem}.{}", if file.has_extension(&CPP_EXTENSIONS) { "cpp" } else { "c" })
}

fn includes(project: &Project, index: usize) -> Vec<Edit> {
    let file = &project.files[index];
    let edit = |name: &Range<usize>| {
        let standard = String::from_utf8_lossy(file.inside(name)).to_lowercase().replace('\\', "/");
        let substitute = WINDOWS_HEADERS.iter().find(|(header, _)| *header == standard);
        let replacement = match (project.resolve(index, name), substitute) {
            (Some(own), _) => format!("\"{}\"", name_of_copy(project, own)),
            (None, Some((_, substitute))) if !cfg!(windows) => (*substitute).to_owned(),
            _ if standard == "windows.h" && !cfg!(windows) => format!("\"{WINDOWS_H_NAME}\""),
            // Visual Studio's precompiled header is seldom handed in.
            _ if ["stdafx.h", "pch.h"].contains(&standard.as_str()) => "<stdio.h>".to_owned(),
            _ if file.bytes[name.start] == b'<' && standard != "flexlexer.h" => {
                format!("<{standard}>")
            }
            _ => return None,
        };
        Some((name.clone(), replacement.into_bytes()))
    };
    file.includes.iter().filter_map(edit).collect()
}

fn calls(project: &Project, file: &SourceFile, omitted: &mut BTreeSet<String>) -> Vec<Edit> {
    let mut edits = Vec::new();
    for call in CALL.captures_iter(&file.code) {
        let (start, name) = (call.get_match().start(), String::from_utf8_lossy(&call[1]));
        let Some(arguments) = file.arguments_after(call.get_match().end() - 1) else { continue };
        let before = file.code[..start].trim_ascii_end();
        if name == "main" {
            edits.extend(main_returning_int(file, before, arguments.start));
            continue;
        }
        // A lexer may have a `getch` of its own, and a prototype is no call.
        if DECLARATION_START.is_match(&before[before.len().saturating_sub(16)..])
            || project.files.iter().any(|source| source.defines(&name))
        {
            continue;
        }
        let (callee, whole) = (start..arguments.start, start..arguments.end);
        let inside = file.code[arguments.start + 1..arguments.end - 1].trim_ascii();
        let is_statement = (before.last().is_none_or(|last| b";{}):".contains(last))
            || before.ends_with(b"else"))
            && file.code[arguments.end..].trim_ascii_start().starts_with(b";");
        let mut omit = |range, replacement: &str| {
            omitted.insert(name.to_string());
            (range, replacement.to_owned())
        };
        let (range, replacement) = match &*name {
            "system" if is_for_the_console(file, arguments.clone()) => omit(whole, "0"),
            "Sleep" | "sleep" | "usleep" => omit(callee, "(void)"),
            "getch" | "getche" | "_getch" | "_getche" if !inside.is_empty() => continue,
            "getch" | "getche" | "_getch" | "_getche" if is_statement => omit(whole, "0"),
            "getch" | "getche" | "_getch" | "_getche" => (callee, "doblock_key".to_owned()),
            "getchar" if WAIT_FOR_ENTER.is_match(&file.bytes[arguments.end..]) => {
                (callee, "doblock_key_or_enter".to_owned())
            }
            "fflush" | "fpurge" | "__fpurge" | "setbuf" if inside.starts_with(b"stdin") => {
                (whole, "doblock_end_line()".to_owned())
            }
            // On Windows it takes no permissions. The runtime makes the folder when it is needed.
            "mkdir" | "_mkdir" if !cfg!(windows) && !inside.contains(&b',') => {
                (whole, "0".to_owned())
            }
            "fopen" | "fopen_s" | "freopen" | "freopen_s" | "fclose" | "fgetc" | "getc" => {
                (callee, format!("doblock_{name}"))
            }
            _ => continue,
        };
        edits.push((range, replacement.into_bytes()));
    }
    edits
}

fn main_returning_int(file: &SourceFile, before: &[u8], parameters: usize) -> Vec<Edit> {
    let void = before.strip_suffix(b"void").map(|rest| (rest.len()..before.len(), b"int".to_vec()));
    let body =
        file.body_after(parameters).and_then(|open| file.brackets_after(open, *b"{}", usize::MAX));
    let Range { start, end } = body.unwrap_or_default();
    let returns = BARE_RETURN.find_iter(&file.code[start..end]);
    let returns =
        returns.map(|found| (start + found.start()..start + found.end(), b"return 0;".to_vec()));
    void.into_iter().chain(returns).collect()
}

/// It looks for endless loops only if nothing outside the program's own memory could end one.
fn runtime(project: &Project) -> String {
    const OUTSIDE_STATE: &str = "clock time times ftime gettimeofday clock_gettime timespec_get \
        getrusage chrono GetTickCount __rdtsc asm __asm__ rand random drand48 random_device signal \
        sigaction mmap pthread_create thread fork syscall access stat";
    let is_mentioned = |name: &str| project.files.iter().any(|file| file.mentions(name));
    let sees_outside = OUTSIDE_STATE.split_whitespace().any(is_mentioned);
    let switch = if sees_outside { "" } else { "#define DOBLOCK_READS_NO_CLOCK\n" };
    [switch, include_str!("runtime.c")].concat()
}

/// Turns on each substitute that the project uses and does not define.
fn support(project: &Project) -> String {
    let is_needed = |name: &&str| {
        project.files.iter().any(|file| file.mentions(name))
            && !project.files.iter().any(|file| file.defines(name))
    };
    let offered = SUPPORT.lines().filter_map(|line| line.strip_prefix("#ifdef DOBLOCK_"));
    offered.filter(is_needed).map(|name| format!("#define DOBLOCK_{name}\n")).collect::<String>()
        + SUPPORT
}
