//! A sketch made into a suite case, with the reference's result as what is expected.

use std::collections::BTreeSet;

use super::audit::{Audit, Halt};
use super::sketch::{Clause, Expression, Kind, Operator, Sketch};
use crate::conformance::run::outcome::Ending;
use crate::conformance::run::reference::Reference;
use crate::conformance::suite::case::Case;
use crate::conformance::suite::expectation::Expectation;
use crate::conformance::suite::header::Header;
use crate::diagnostic::Locale;
use crate::lang::doblock::LANGUAGE;
use crate::source::Source;

/// Only its findings are kept, and those have no words.
const REFERENCE: Reference =
    Reference { timeout: Reference::DEFAULT_TIMEOUT, locale: Locale::English };

pub(super) struct Specimen {
    pub sketch: Sketch,
    pub audit: Audit,
    /// Its source has no header.
    pub case: Case,
    /// False if the front end or the interpreter disagrees with the audit.
    is_vouched_for: bool,
}

/// What shrinking lessens, most important first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Size {
    pub lines: usize,
    decisions: usize,
    mentions: usize,
    /// Reusing a global's name is shorter, but no simpler.
    hidden: usize,
    characters: usize,
}

impl Specimen {
    /// For a generated sketch. Should the reference get it wrong, the case says so.
    pub fn new(sketch: Sketch) -> Self {
        let source = source_of(&sketch);
        let decisions = LANGUAGE.analyse(&source).decisions;
        Self::with(sketch, source, decisions)
    }

    /// For a sketch that may be invalid or endless.
    pub fn if_sound(sketch: Sketch) -> Option<Self> {
        let source = source_of(&sketch);
        let analysis = LANGUAGE.analyse(&source);
        analysis.program()?;
        Some(Self::with(sketch, source, analysis.decisions))
            .filter(|specimen| specimen.is_vouched_for)
    }

    fn with(sketch: Sketch, source: Source, mut decisions: BTreeSet<&'static str>) -> Self {
        let audit = Audit::of(&sketch);
        let ending = match audit.halt {
            None => Ending::Accepted,
            Some((Halt::RunTimeError, _)) => Ending::RunTimeError,
            Some((Halt::TooLong, _)) => Ending::TimedOut,
        };
        let expected = (ending != Ending::TimedOut)
            .then(|| REFERENCE.expectation(&LANGUAGE, &source, &audit.input));
        let expected = expected.flatten().filter(|expected| {
            Ending::expected(expected) == ending && expected.output == audit.output
        });
        let is_vouched_for = expected.is_some();
        decisions.extend(audit.decisions());
        let header = Header {
            clauses: clauses(&sketch).into_iter().map(str::to_owned).collect(),
            decisions: decisions.into_iter().map(str::to_owned).collect(),
            input: audit.input.clone(),
            expected: expected.unwrap_or_else(|| Expectation {
                output: audit.output.clone(),
                ..Default::default()
            }),
            ..Header::default()
        };
        Self {
            sketch,
            audit,
            case: Case { language: &LANGUAGE, source, header, header_lines: 0 },
            is_vouched_for,
        }
    }

    pub fn text(&self) -> &str {
        self.case.source.text()
    }

    pub fn size(&self) -> Size {
        Size {
            lines: self.text().lines().count(),
            decisions: self.case.header.decisions.len(),
            mentions: self.sketch.mentions().len(),
            hidden: self.sketch.declared().filter(|&id| self.sketch[id].hides.is_some()).count(),
            characters: self.text().len(),
        }
    }

    /// As a file of the suite.
    pub fn case_file(&self, shows: String) -> String {
        Header { shows, ..self.case.header.clone() }.to_case_file(&LANGUAGE, self.text())
    }
}

fn source_of(sketch: &Sketch) -> Source {
    const NAME: &str = "program.dbk";
    Source::decode(NAME, sketch.text().as_bytes()).unwrap_or_else(|_| Source::blank(NAME))
}

/// Those of the constructs that it has. In a shrunk program these are the suspects.
fn clauses(sketch: &Sketch) -> BTreeSet<&'static str> {
    let of_commands = sketch.commands().into_iter().filter_map(|command| match &command.kind {
        Kind::If(..) => Some("2.1.if"),
        Kind::While(..) | Kind::Do(_, Clause::While(_)) => Some("3.3.3.2"),
        Kind::Do(_, Clause::Varying { .. }) => Some("3.3.3.3"),
        Kind::Do(_, Clause::Times(_)) => Some("4.4.1.clauses"),
        Kind::GoBack => Some("4.4.4"),
        Kind::Get(..) => Some("2.1.get"),
        _ => None,
    });
    let of_expressions =
        sketch.expressions().into_iter().filter_map(|expression| match expression {
            Expression::Binary(Operator::And | Operator::Or, _) => Some("4.2.1.short-circuit"),
            Expression::Load(place) if !place.indexes.is_empty() => Some("4.1.4.index"),
            _ => None,
        });
    let of_parameters =
        sketch.blocks.iter().flat_map(|block| &block.parameters).map(|&id| match &sketch[id] {
            parameter if parameter.is_array() => "4.4.3.arrays",
            parameter if parameter.by_reference => "4.4.3.reference",
            _ => "4.4.3.value",
        });
    let clauses: BTreeSet<_> = of_commands.chain(of_expressions).chain(of_parameters).collect();
    if clauses.is_empty() { ["4.model"].into() } else { clauses }
}
