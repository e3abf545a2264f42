//! Saying why a compiler could not be given its program, and what to try.

use std::sync::LazyLock;

use regex::Regex;

use super::inputs::{Input, Kind};
use super::invocation::is_configured;
use super::search::Search;
use super::target::Target;
use crate::conformance::run::external::compiler_output;
use crate::conformance::run::external::observation::Observation;
use crate::conformance::run::external::process::Status;
use crate::grade::setup_error::SetupError;

/// Python, Java, Node.js, Ruby and the dynamic linker. The group has what is missing.
static MISSING_MODULE: LazyLock<Regex> = LazyLock::new(|| {
    compiler_output::regex(concat!(
        r"(?:No module named|ImportError: cannot import name|NoClassDefFoundError:|UnsupportedClassVersionError:",
        r"|Could not find or load main class|Unable to access jarfile|Cannot find (?:module|package)",
        r"|cannot load such file --|while loading shared libraries:) '?([^'\s:]+)",
    ))
});

catalog! {
    phrases {
        LACKS_MODULE:
            "`{command}` cannot load `{name}`; install it or hand it in, or correct the line `{line}` in doblock.toml",
            "`{command}` não consegue carregar `{name}`; instale-o ou entregue-o junto, ou corrija a linha `{line}` em doblock.toml";
        LACKS_TABLE:
            "it needs the file `{name}`, which was not handed in",
            "o compilador precisa do arquivo `{name}`, que não foi entregue";
        ABSOLUTE_PATH:
            "{place} opens a file by an absolute path, which could not be replaced; write just the file's name there",
            "{place} abre um arquivo por um caminho absoluto, que não pôde ser substituído; escreva ali apenas o nome do arquivo";
        CRASHES:
            "it crashes in the same way whatever the program is ({status}); fix that, or if it needs other arguments, write `{line}` in doblock.toml",
            "o compilador termina de forma anormal, do mesmo modo, com qualquer programa ({status}); corrija isso ou, se ele precisa de outros argumentos, escreva `{line}` em doblock.toml";
        INDIFFERENT:
            "it does the same whatever program is in `{name}`; if it needs an argument, write `{line}` in doblock.toml, and if it has a menu, set `answers` there",
            "o compilador faz o mesmo com qualquer programa em `{name}`; se ele precisa de um argumento, escreva `{line}` em doblock.toml, e se tem um menu, defina `answers` ali";
        NOT_FOUND:
            "no way was found to give it a program; make it open a file by a fixed name, such as `codigo.dat`, or write `{line}` in doblock.toml, and set `answers` there if it has a menu",
            "não foi possível descobrir como entregar um programa ao compilador; faça-o abrir um arquivo de nome fixo, como `codigo.dat`, ou escreva `{line}` em doblock.toml, e defina `answers` ali se ele tem um menu";
        WRONG_NAME:
            "it does the same whatever the program is, so it does not find it where doblock.toml puts it; correct `source-name` there, or try `{line}`",
            "o compilador faz o mesmo com qualquer programa, logo não o encontra onde doblock.toml o coloca; corrija ali `source-name`, ou tente `{line}`";
        ARGUMENTS: "ARGUMENTS", "ARGUMENTOS";
    }
}

pub(super) fn missing_module(target: &Target, observation: &Observation) -> Option<SetupError> {
    let said = observation.said();
    let name =
        MISSING_MODULE.captures(&said).filter(|_| observation.status != Status::Exited(0))?;
    let reason = LACKS_MODULE.with("command", target.shown_command).with("name", &name[1]);
    let reason = reason.with("line", run_line(target.shown_command));
    Some(SetupError::not_set_up(reason).showing(observation.last_lines()))
}

/// A table that it opens, and that is not in the folder.
pub(super) fn missing_table<'input>(
    target: &Target,
    mut unread: impl Iterator<Item = &'input Input>,
) -> Option<&'input Input> {
    unread.find(|input| {
        target.is_fully_traced
            && input.kind == Kind::Table
            && input.contents.is_none()
            && !input.is_output
    })
}

pub(super) fn lacks_table(table: &Input) -> SetupError {
    SetupError::not_set_up(LACKS_TABLE.with("name", &table.as_written))
}

/// For a search that found nothing.
pub(super) fn explain(target: &Target, search: &Search) -> SetupError {
    let (inputs, run) = match &search.first_reading {
        Some((inputs, run)) => (inputs.as_slice(), Some(run)),
        None => (&[][..], search.first_run.as_ref()),
    };
    if let Some(error) = run.and_then(|run| missing_module(target, run)) {
        return error;
    }
    if let Some(table) = missing_table(target, inputs.iter().skip(1)) {
        return lacks_table(table);
    }
    let (given, hints) = (target.settings, target.hints);
    let placeholder = ARGUMENTS.text(given.locale).to_owned();
    let word = hints.compared_words.first().unwrap_or(&placeholder);
    let program = target.shown_command.replace("{}", "");
    let line = run_line(&format!("{} {word} {{}}", program.trim_end()));
    let opened = inputs.first().filter(|_| target.is_fully_traced);
    let reason = match (run.map(|run| &run.status), opened, &hints.absolute_path) {
        (Some(Status::Crashed(status)), ..) => CRASHES.with("status", status).with("line", line),
        (_, Some(input), _) => INDIFFERENT.with("name", &input.as_written).with("line", line),
        (_, _, Some(place)) if !target.has_runtime => ABSOLUTE_PATH.with("place", place),
        _ if is_configured(given) => WRONG_NAME.with("line", line),
        _ => NOT_FOUND.with("line", line),
    };
    SetupError::not_set_up(reason).showing(run.map(Observation::last_lines).unwrap_or_default())
}

fn run_line(command: &str) -> String {
    format!("run = {}", toml::Value::from(command))
}
