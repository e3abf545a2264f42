//! An explanation, as the page lays it out.

use std::sync::LazyLock;

use serde::Serialize;

use crate::diagnostic::Locale;
use crate::explanation::{self, Explanation, outline};
use crate::lang::Language;
use crate::machine;
use crate::suite::Suite;
use crate::suite::expectation::phase_name;
use crate::suite::language::SuiteLanguage;
use crate::suite::manifest::Clause;

static SUITE: LazyLock<Suite> = LazyLock::new(Suite::built_in);

#[derive(Serialize)]
#[serde(tag = "kind", rename_all = "camelCase")]
pub(super) enum Section {
    Code {
        id: &'static str,
        message: String,
        /// The phase that finds it, or what it is about if that is not the program.
        about: &'static str,
    },
    Clause {
        id: &'static str,
        title: &'static str,
        rule: &'static str,
    },
    Decision {
        id: &'static str,
        question: &'static str,
        answer: &'static str,
        reason: &'static str,
        rejected: &'static [String],
    },
    Example {
        language: &'static str,
        shows: &'static str,
        text: &'static str,
        input: String,
        output: String,
        /// The error and the warnings that it has.
        codes: Vec<String>,
    },
}

/// Empty if nothing has that name.
pub(super) fn of(topic: &str, language: Option<&'static Language>, locale: Locale) -> Vec<Section> {
    let sections =
        Explanation::of(topic, language.map(SuiteLanguage::of), &SUITE).map(|found| found.sections);
    sections.into_iter().flatten().flat_map(|section| lay_out(section, locale)).collect()
}

fn lay_out(section: explanation::Section<'static>, locale: Locale) -> Vec<Section> {
    let of_clause = |clause: &'static Clause| Section::Clause {
        id: &clause.id,
        title: clause.title(locale),
        rule: clause.rule(locale),
    };
    let text = |bytes| String::from_utf8_lossy(bytes).into_owned();
    vec![match section {
        explanation::Section::ClausesUnder(clauses) => {
            return clauses.into_iter().map(of_clause).collect();
        }
        explanation::Section::Clause(clause) => of_clause(clause),
        explanation::Section::Code(code) => Section::Code {
            id: code.id,
            message: outline(code, locale),
            about: match code.is_about_the_program() {
                _ if machine::CATALOG.contains(&code) => "stackCode",
                true => phase_name(code.phase()),
                false => "surroundings",
            },
        },
        explanation::Section::Decision(decision) => Section::Decision {
            id: &decision.id,
            question: decision.question(locale),
            answer: decision.answer(locale),
            reason: decision.reason(locale),
            rejected: decision.rejected(locale),
        },
        explanation::Section::Example(case) => Section::Example {
            language: case.language.id,
            shows: case.shows(locale),
            text: case.program(),
            input: text(&case.header.input),
            output: text(&case.header.expected.output),
            codes: case.header.expected.findings().into_iter().map(|found| found.code).collect(),
        },
    }]
}
