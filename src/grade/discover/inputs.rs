//! The files that a compiler reads. Each gets either the program under test, or what the student
//! handed in under that name, such as a table of keywords.

use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use indexmap::IndexSet;
use regex::Regex;

use crate::conformance::run::external::compiler_output::{self, decoded};
use crate::grade::source_hints::paths::{closest_path, folded_parts};
use crate::grade::submission::Submission;
use crate::suite::language::SuiteLanguage;

const MAX_INPUTS: usize = 12;

/// The first that matches a file's name decides.
static KINDS_BY_NAME: LazyLock<[(Regex, Kind); 4]> = LazyLock::new(|| {
    [
        ("test", Kind::Program),
        (
            r"keyword|palavra|reserv|tabela|table|afd|dfa|aut.mat|transi|gram.?[ma]|config|mensage|message|matri|\.(csv|ini|json|cfg|jff|xml)$",
            Kind::Table,
        ),
        (r"prog|c.digo[^s]|code|fonte|entrada|input|source|exemplo|example|express|^in\.", Kind::Program),
        ("token|erros|errors|s.mbol|estado|operador", Kind::Table),
    ]
    .map(|(words, kind)| (compiler_output::regex(words), kind))
});

/// From the likeliest to be the program to the least.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Kind {
    /// The compiler was told this name.
    Told,
    /// Its name or its text is like a program's.
    Program,
    Unknown,
    /// Each of its lines has the same number of fields.
    TableShaped,
    /// It is named like a table, or the compiler writes it later.
    Table,
}

#[derive(Clone, Debug)]
pub(super) struct Input {
    /// In the working folder.
    pub name: PathBuf,
    /// As the compiler spells it.
    pub as_written: String,
    pub kind: Kind,
    /// What the student handed in under that name.
    pub contents: Option<Vec<u8>>,
    /// Whether it is read only to see if it is there, before it is written.
    pub is_output: bool,
}

impl Input {
    pub fn new(
        name: &Path,
        as_written: String,
        told: Option<&PathBuf>,
        language: &SuiteLanguage,
        submission: &Submission,
    ) -> Self {
        let file_name = |path: &Path| folded_parts(path).pop().unwrap_or_default();
        let own_name = file_name(name);
        let contents =
            closest_path(name, &submission.files).and_then(|path| submission.contents(path));
        let by_name = KINDS_BY_NAME.iter().find(|(words, _)| words.is_match(&own_name));
        let kind = match (by_name, &contents) {
            _ if told.is_some_and(|told| own_name.starts_with(&file_name(told))) => Kind::Told,
            _ if language.owns(name) => Kind::Program,
            (Some((_, kind)), _) => *kind,
            (None, Some(contents)) => kind_of_text(&decoded(contents)),
            (None, None) => Kind::Unknown,
        };
        Self {
            name: name.to_owned(),
            as_written,
            kind,
            contents: contents.map(as_in_text_mode),
            is_output: false,
        }
    }
}

/// Adds an input unless its name is known, and says whether it did. The likeliest stay first.
pub(super) fn add(inputs: &mut Vec<Input>, input: Input) -> bool {
    let is_new = inputs.len() < MAX_INPUTS && inputs.iter().all(|known| known.name != input.name);
    if is_new {
        inputs.insert(inputs.partition_point(|known| known.kind <= input.kind), input);
    }
    is_new
}

/// The choices of which inputs get the program, as indexes, in the order to try them.
///
/// Where a trace shows that each is opened, all that look like programs get it at once, since each
/// stage may read its own. A name that is only a string in the sources is first tried alone.
pub(super) fn assignments(inputs: &[Input], are_opened: bool) -> IndexSet<Vec<usize>> {
    let up_to =
        |kind| (0..inputs.len()).filter(|&index| inputs[index].kind <= kind).collect::<Vec<_>>();
    let told = up_to(Kind::Told);
    let alone = match up_to(Kind::TableShaped) {
        _ if !told.is_empty() => vec![told],
        candidates if candidates.is_empty() => {
            up_to(Kind::Table).into_iter().map(|index| vec![index]).collect()
        }
        candidates => candidates.into_iter().map(|index| vec![index]).collect(),
    };
    let together = vec![up_to(Kind::Program), up_to(Kind::Unknown)];
    let all = if are_opened { [together, alone] } else { [alone, together] };
    all.into_iter().flatten().filter(|chosen| !chosen.is_empty()).collect()
}

fn kind_of_text(text: &str) -> Kind {
    let fields =
        |line: &str| line.split([' ', '\t', ',', ';']).filter(|field| !field.is_empty()).count();
    let counts: Vec<_> = text.lines().map(fields).filter(|&count| count > 0).collect();
    // The first line may be a heading or a size.
    let is_regular = counts.iter().skip(1).all(|count| Some(count) == counts.last());
    match (is_regular && counts.len() > 2, text.contains(['=', '('])) {
        (true, _) => Kind::TableShaped,
        (false, true) => Kind::Program,
        (false, false) => Kind::Unknown,
    }
}

/// C's text mode drops the carriage return of each line's end, but only on Windows.
fn as_in_text_mode(contents: Vec<u8>) -> Vec<u8> {
    match cfg!(windows) || contents.contains(&0) {
        true => contents,
        false => compiler_output::without_carriage_returns(&contents),
    }
}
