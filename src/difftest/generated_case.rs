//! Makes a suite case of a tree: prints it, runs the oracle and `interp` on it, and writes the
//! result, the clauses and the decisions into the case's header.

use std::collections::BTreeSet;

use super::languages;
use super::oracle::{Halt, Prediction};
use super::print::Printed;
use super::tree::SourceTree;
use crate::conformance::run::outcome::Ending;
use crate::conformance::run::reference::Reference;
use crate::diagnostic::Locale;
use crate::lang::{Extras, Language};
use crate::source::Source;
use crate::suite::case::Case;
use crate::suite::expectation::Expectation;
use crate::suite::header::Header;
use crate::suite::language::SuiteLanguage;

/// Most candidates of the shrinker are rejected, and nobody reads why.
const DECISIONS_ONLY: Extras = Extras { fixes: false, decisions: true };

pub(super) struct GeneratedCase {
    pub language: &'static Language,
    pub tree: SourceTree,
    pub prediction: Prediction,
    /// Its source has no header.
    pub case: Case,
    /// False if the front end or the interpreter disagrees with the oracle.
    pub matches_oracle: bool,
}

/// What shrinking reduces, most important first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Size {
    pub lines: usize,
    decisions: usize,
    mentions: usize,
    /// Reusing a global's name is shorter, but no simpler.
    hidden: usize,
    characters: usize,
}

impl GeneratedCase {
    /// For a generated tree. If the reference disagrees with the oracle, the case expects the
    /// oracle's result.
    pub fn new(language: &'static Language, tree: SourceTree, prediction: Prediction) -> Self {
        let printed = languages::print(&tree);
        let source = source_of(language, &printed);
        let decisions = language.analyse_with(&source, DECISIONS_ONLY).decisions;
        Self::with(language, tree, prediction, printed, source, decisions)
    }

    /// For a tree that may be invalid or endless.
    pub fn if_accepted(
        language: &'static Language,
        tree: SourceTree,
        printed: Printed,
    ) -> Option<Self> {
        let source = source_of(language, &printed);
        let analysis = language.analyse_with(&source, DECISIONS_ONLY);
        analysis.program()?;
        let prediction = Prediction::of(&tree);
        Some(Self::with(language, tree, prediction, printed, source, analysis.decisions))
    }

    fn with(
        language: &'static Language,
        tree: SourceTree,
        prediction: Prediction,
        printed: Printed,
        source: Source,
        mut decisions: BTreeSet<&'static str>,
    ) -> Self {
        let ending = match prediction.halt {
            None => Some(Ending::Accepted),
            Some(Halt::RunTimeError) => Some(Ending::RunTimeError),
            Some(Halt::GaveUp) => None,
        };
        let expected = ending.and_then(|ending| {
            // The locale does not matter: only codes and lines are kept.
            let expected = Reference::new(Locale::English).expectation(
                language,
                &source,
                &prediction.input,
            )?;
            (Ending::expected(&expected) == ending && expected.output == prediction.output)
                .then_some(expected)
        });
        let matches_oracle = expected.is_some();
        let decision_uses = printed.decision_uses.iter().chain(&prediction.decision_uses);
        decisions.extend(decision_uses.map(|(decision, _)| *decision));
        let header = Header {
            clauses: printed.clauses.into_iter().map(str::to_owned).collect(),
            decisions: decisions.into_iter().map(str::to_owned).collect(),
            input: prediction.input.clone(),
            expected: expected.unwrap_or_else(|| Expectation {
                output: prediction.output.clone(),
                ..Default::default()
            }),
            ..Header::default()
        };
        Self {
            tree,
            language,
            prediction,
            case: Case { language: SuiteLanguage::of(language), source, header, header_lines: 0 },
            matches_oracle,
        }
    }

    pub fn text(&self) -> &str {
        self.case.source.text()
    }

    pub fn size(&self) -> Size {
        Size {
            lines: self.text().lines().count(),
            decisions: self.case.header.decisions.len(),
            mentions: self.tree.mentions().len(),
            hidden: self.tree.declared().filter(|&id| self.tree[id].hides.is_some()).count(),
            characters: self.text().len(),
        }
    }

    /// As a file of the suite.
    pub fn case_file(&self, shows: String) -> String {
        Header { shows, ..self.case.header.clone() }.to_case_file(self.case.language, self.text())
    }
}

fn source_of(language: &Language, printed: &Printed) -> Source {
    let name = format!("program.{}", language.extension);
    Source::decode(&name, printed.text.as_bytes()).unwrap_or_else(|_| Source::blank(&name))
}
