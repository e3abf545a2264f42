//! Finding what a compiler makes of a valid program: stack code in a file, or the program's output.

use std::path::PathBuf;

use super::target::Target;
use super::trial_programs::computes_its_output;
use super::trial_run::TrialRun;
use crate::grade::source_hints::Access;
use crate::grade::source_hints::file::has_extension;
use crate::grade::source_hints::paths::closest_path;
use crate::machine::Code;
use crate::source::Source;

const EXTENSIONS: [&str; 4] = ["obj", "mp", "asm", "maq"];
/// The instruction that opens all code for the course's machine.
const FIRST_INSTRUCTION: &str = "INIP";

/// The file that doblock.toml names, as the compiler spells it. Without one, the file that reads as
/// stack code most often, or else one that is named like it.
pub(super) fn find(target: &Target, runs: &[TrialRun]) -> Option<PathBuf> {
    let Target { settings, hints, .. } = target;
    let written = || runs.iter().flat_map(|run| &run.files);
    let unwritten: Vec<_> =
        hints.names(Access::Written).map(|name| target.opened_as(name)).collect();
    let names = || written().map(|(name, _)| name).chain(&unwritten);
    if let Some(given) = &settings.object {
        return Some(
            closest_path(given, names()).cloned().unwrap_or_else(|| target.opened_as(given)),
        );
    }
    settings.language.stack_machine?;
    let is_code = |bytes: &[u8]| {
        Source::decode("", bytes).is_ok_and(|source| {
            source.text().trim_start().to_uppercase().starts_with(FIRST_INSTRUCTION)
                || Code::read_as(&source, &settings.notation).0.is_some()
        })
    };
    let code: Vec<_> =
        written().filter(|(_, bytes)| is_code(bytes)).map(|(name, _)| name).collect();
    let commonest =
        code.iter().max_by_key(|&name| code.iter().filter(|&other| other == name).count());
    let named = || names().find(|name| has_extension(name, &EXTENSIONS));
    // It may reject every trial program, and still write code for others.
    let only_output = || {
        let writes_code =
            hints.strings.iter().any(|string| string.trim_start().starts_with(FIRST_INSTRUCTION));
        names()
            .next()
            .filter(|first| writes_code && !prints_code(runs) && names().all(|name| name == *first))
    };
    commonest.copied().or_else(named).or_else(only_output).cloned()
}

/// Whether a run has printed what the program itself would, spacing aside.
pub(super) fn shows_a_result(run: &TrialRun) -> bool {
    let squeezed = |bytes: &[u8]| String::from_utf8_lossy(bytes).replace(char::is_whitespace, "");
    computes_its_output(run.case)
        && squeezed(&run.observation.output).contains(&squeezed(&run.case.header.expected.output))
}

pub(super) fn prints_code(runs: &[TrialRun]) -> bool {
    runs.iter()
        .any(|run| run.observation.said().lines().any(|line| line.trim() == FIRST_INSTRUCTION))
}
