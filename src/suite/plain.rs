//! Cases without headers: `valid/NAME.EXT`, with `NAME.in` and `NAME.out` beside it, and
//! `invalid/NAME.EXT`.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use super::case::Case;
use super::expectation::{Expectation, ExpectedError, phase_name};
use super::files::{decode, may_be_any_language, read_bytes};
use super::header::{Header, OutputRule, general_clause, is_attempted};
use super::language::{Declaration, SuiteLanguage};
use super::problem::Problem;
use crate::diagnostic::Phase;
use crate::source::Source;

/// The extensions of files that may lie beside the programs, and are not programs.
const COMPANIONS: [&str; 6] = ["in", "out", "err", "md", "obj", "toml"];

/// Which folder a file is in.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Placement {
    Valid,
    /// With the phase that a subfolder names, or else the last one before the run.
    Invalid(Phase),
}

impl Placement {
    /// `path` is from the root of the suite.
    pub fn of(path: &Path) -> Option<Self> {
        let mut folders = path.parent()?.iter().map(|name| name.to_ascii_lowercase());
        let (top, below) = (folders.next()?, folders.next().unwrap_or_default());
        let phase = [Phase::Lex, Phase::Parse].into_iter().find(|&each| below == phase_name(each));
        match top.to_str()? {
            "valid" => Some(Self::Valid),
            "invalid" => Some(Self::Invalid(phase.unwrap_or(Phase::Check))),
            _ => None,
        }
    }
}

/// The language of the commonest extension among the programs, unless that is a built-in one.
pub(super) fn unknown_language(root: &Path, files: &[PathBuf]) -> Option<&'static SuiteLanguage> {
    let mut by_extension = BTreeMap::<_, Vec<_>>::new();
    for file in files.iter().filter(|file| Placement::of(file).is_some()) {
        let extension = file.extension().unwrap_or_default().to_string_lossy().to_lowercase();
        if !extension.is_empty() && !COMPANIONS.contains(&extension.as_str()) {
            by_extension.entry(extension).or_default().push(file);
        }
    }
    let (extension, programs) = by_extension.into_iter().max_by_key(|(_, files)| files.len())?;
    let has_header = |file: &&PathBuf| {
        let source = read_bytes(&root.join(file)).and_then(|bytes| decode("", &bytes));
        let mut languages = SuiteLanguage::all_built_in();
        source.is_ok_and(|text| languages.any(|each| is_attempted(each, &text)))
    };
    let is_built_in = SuiteLanguage::all_built_in().any(|language| language.owns(programs[0]))
        || (may_be_any_language(programs[0]) && programs.iter().any(has_header));
    let declaration = Declaration { id: extension.clone(), extension, ..Declaration::default() };
    (!is_built_in).then(|| declaration.declare(root))
}

/// `file` is where the program is on disk.
pub(super) fn case(
    language: &'static SuiteLanguage,
    source: Source,
    placement: Placement,
    file: &Path,
) -> Result<Case, Problem> {
    let (expected, output_rule) = match (placement, companion(file, "out")?) {
        (Placement::Invalid(phase), _) => {
            let error = Some(ExpectedError::in_phase(phase));
            (Expectation { error, ..Expectation::default() }, OutputRule::Unstated)
        }
        (Placement::Valid, Some(output)) => {
            let output = output.trim_ascii_end().to_vec();
            (Expectation { output, ..Expectation::default() }, OutputRule::Trimmed)
        }
        (Placement::Valid, None) => (Expectation::default(), OutputRule::Unstated),
    };
    let header = Header {
        shows: source.name().to_owned(),
        clauses: vec![general_clause(&expected).to_owned()],
        input: companion(file, "in")?.unwrap_or_default(),
        expected,
        output_rule,
        ..Header::default()
    };
    Ok(Case { language, source, header, header_lines: 0 })
}

/// As UTF-8 with LF line ends, however it was saved.
fn companion(program: &Path, extension: &str) -> Result<Option<Vec<u8>>, Problem> {
    let names = [extension.to_owned(), extension.to_uppercase()];
    let mut files = names.iter().map(|extension| program.with_extension(extension));
    let Some(file) = files.find(|file| file.is_file()) else { return Ok(None) };
    let bytes = read_bytes(&file)?;
    let text = Source::decode("", &bytes).map(|source| source.text().as_bytes().to_vec());
    Ok(Some(text.unwrap_or(bytes)))
}
