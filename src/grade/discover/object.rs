//! Finding what a compiler makes of a valid program: stack code in a file, or its output.

use std::path::{Path, PathBuf};

use super::Seen;
use super::samples::computes_its_output;
use crate::conformance::run::external::Settings;
use crate::conformance::run::external::folder::is_same_name;
use crate::grade::source_hints::{Role, SourceHints};
use crate::machine::Code;
use crate::source::Source;

const EXTENSIONS: [&str; 4] = ["obj", "mp", "asm", "maq"];

/// The file that reads as stack code most often, or else one that is named like it.
pub(super) fn find(seen: &[Seen], hints: &SourceHints, settings: &Settings) -> Option<PathBuf> {
    settings.language.stack_machine?;
    let is_code = |bytes: &[u8]| {
        Source::decode("", bytes).is_ok_and(|source| {
            Code::read_as(&source, &settings.notation).0.is_some()
                || source.text().trim_start().to_uppercase().starts_with("INIP")
        })
    };
    let is_source =
        |name: &Path| settings.source_name.as_ref().is_some_and(|own| is_same_name(own, name));
    let written = || seen.iter().flat_map(|run| &run.files).filter(|(name, _)| !is_source(name));
    let code: Vec<_> =
        written().filter(|(_, bytes)| is_code(bytes)).map(|(name, _)| name).collect();
    let commonest =
        code.iter().max_by_key(|&name| code.iter().filter(|&other| other == name).count());

    let mut named =
        written().map(|(name, _)| name).chain(hints.relative(Role::Written).map(|hint| &hint.name));
    let is_named_like_code = |name: &&PathBuf| {
        name.extension()
            .is_some_and(|end| EXTENSIONS.iter().any(|usual| end.eq_ignore_ascii_case(usual)))
    };
    commonest.copied().or_else(|| named.find(is_named_like_code)).cloned()
}

/// Whether a run has printed what the program itself would, spacing aside.
pub(super) fn shows_a_result(run: &Seen) -> bool {
    let squeezed = |bytes: &[u8]| String::from_utf8_lossy(bytes).replace(char::is_whitespace, "");
    computes_its_output(run.case)
        && squeezed(&run.observation.output).contains(&squeezed(&run.case.header.expected.output))
}
