//! Finding where a compiler's sources start other programs, which could do its work for it.

use std::ops::Range;
use std::sync::LazyLock;

use regex::bytes::Regex;

use super::file::{SourceFile, regex};

const C_FUNCTIONS: &str = concat!(
    r"_?w?system|_?popen|_?exec[lv]p?e?|_?spawn[lv]p?e?|posix_spawnp?|v?fork|dlopen",
    r"|CreateProcess[AW]?|ShellExecute(?:Ex)?[AW]?|WinExec|LoadLibrary[AW]?",
);
/// Python, Java, JavaScript, Rust, Go, C#, PHP.
const OTHER_FUNCTIONS: &str = concat!(
    r"subprocess\.\w+|Popen|check_output|os\.(?:spawn|exec)\w+|startfile|pty\.spawn",
    r"|ProcessBuilder|(?i:runtime|\brt)(?:\(\))?\s*\.\s*exec|(?:exec|execFile|spawn)Sync|Command::new",
    r"|exec\.Command|Process\.Start|ProcessStartInfo|shell_exec|proc_open",
);

static CALL: LazyLock<Regex> = LazyLock::new(|| {
    regex(&format!(
        r"(?:\b|get)({C_FUNCTIONS}|{OTHER_FUNCTIONS})\s*\(|\bfrom\s+(subprocess)\b|\b(subprocess)\s+as\b"
    ))
});
static C_SYMBOL: LazyLock<Regex> =
    LazyLock::new(|| regex(&format!("^(?:__imp_)?_?(?:{C_FUNCTIONS})$")));
/// One command that only pauses or sets up the console, or a word that goes with one.
static CONSOLE_COMMAND: LazyLock<Regex> = LazyLock::new(|| {
    regex(concat!(
        r"(?i)^\s*(?:cmd(?:\.exe)?\s*)?(?:/c\s*)?@?(?:(?:pause|read|cls|clear|reset|chc?p|color|title|mode|timeout|sleep|stty)",
        r"(?:[\s>][^`$]*)?|nt|posix|win32|windows|\d*)\s*$",
    ))
});
/// A line of a shell script or a batch file that starts no program.
static SHELL_BUILT_IN: LazyLock<Regex> = LazyLock::new(|| {
    regex(concat!(
        r"(?i)^\s*@?(?:$|[#:{}]|(?:rem|echo|printf|exit|set|cd|shift|fi|done|esac|else|then|do|pause|cls|read)\b",
        r"[^|&;`(]*$|\w+=[^\s`(]*\s*$)",
    ))
});

/// Where the file first starts a program, other than to pause or set up the console.
pub(super) fn first_launch(file: &SourceFile) -> Option<usize> {
    let mut calls =
        CALL.captures_iter(&file.code).filter_map(|found| found.iter().skip(1).flatten().next());
    let call = calls.find(|name| {
        let is_own = file.defines(&String::from_utf8_lossy(name.as_bytes()));
        let arguments = file.arguments_after(name.end());
        !is_own && !arguments.is_some_and(|arguments| is_for_the_console(file, arguments))
    });
    let module =
        || file.strings.iter().find(|string| file.inside(string).ends_with(b"child_process"));
    call.map(|name| name.start()).or_else(|| Some(module()?.start))
}

/// Where a shell script or a batch file first starts a program.
pub(super) fn first_command(script: &SourceFile) -> Option<usize> {
    let mut offset = 0;
    for line in script.bytes.split_inclusive(|&byte| byte == b'\n') {
        if !SHELL_BUILT_IN.is_match(line) {
            return Some(offset);
        }
        offset += line.len();
    }
    None
}

/// Whether a symbol that a C program imports starts programs.
pub(in crate::grade) fn is_launcher(symbol: &str) -> bool {
    C_SYMBOL.is_match(symbol.as_bytes())
}

/// Whether a call's arguments are only commands such as `pause` and `cls`, or a macro for one.
pub(in crate::grade) fn is_for_the_console(file: &SourceFile, arguments: Range<usize>) -> bool {
    let code = file.code[arguments.start + 1..arguments.end - 1].trim_ascii();
    let mut commands: Vec<_> = file.strings_in(arguments).collect();
    if commands.is_empty() && code.iter().all(|&byte| byte.is_ascii_alphanumeric() || byte == b'_')
    {
        static DEFINITION: LazyLock<Regex> = LazyLock::new(|| regex(r"#\s*define\s+(\w+)[^\n]*"));
        let definitions = DEFINITION.captures_iter(&file.code).filter(|found| &found[1] == code);
        commands.extend(definitions.flat_map(|found| file.strings_in(found.get_match().range())));
    }
    let mut parts = commands.iter().flat_map(|command| command.split(|byte| b"&|;".contains(byte)));
    !commands.is_empty()
        && !code.iter().any(|byte| b"+%".contains(byte))
        && parts.all(|part| {
            CONSOLE_COMMAND.is_match(part) && !part.windows(2).any(|pair| pair == br"\n")
        })
}
