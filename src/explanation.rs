//! What explains a code, a clause or a decision: rules from the manifest, and examples
//! from the suite. `doblock explain` and the playground each lay it out in their own way.

use indexmap::IndexSet;

use crate::diagnostic::{Code, Locale};
use crate::lang::{self};
use crate::machine;
use crate::suite::Suite;
use crate::suite::case::Case;
use crate::suite::language::SuiteLanguage;
use crate::suite::manifest::{Clause, Decision, is_within};

pub(crate) struct Explanation<'suite> {
    pub language: &'static SuiteLanguage,
    /// The other languages that have the topic.
    pub also_in: Vec<&'static SuiteLanguage>,
    pub sections: Vec<Section<'suite>>,
}

pub(crate) enum Section<'suite> {
    Code(&'static Code),
    Clause(&'suite Clause),
    Decision(&'suite Decision),
    Example(&'suite Case),
    /// The clauses whose ids start with the topic.
    ClausesUnder(Vec<&'suite Clause>),
}

impl<'suite> Explanation<'suite> {
    /// In the chosen language, or else the first that has the topic.
    pub fn of(
        topic: &str,
        chosen: Option<&'static SuiteLanguage>,
        suite: &'suite Suite,
    ) -> Option<Self> {
        let manifest = suite.manifest();
        let mut codes = lang::codes().chain(machine::CATALOG.iter().copied());
        let code = codes.find(|code| code.id.eq_ignore_ascii_case(topic));
        let has_topic = |language: &&SuiteLanguage| match code {
            Some(code) => language.front_end().is_some_and(|own| own.clause_of(code).is_some()),
            None => {
                manifest.decision(language, topic).is_some()
                    || manifest.clauses_of(language).any(|clause| is_within(&clause.id, topic))
            }
        };
        let mut also_in: Vec<_> = suite.languages.iter().copied().filter(has_topic).collect();
        let found = also_in.iter().find(|&&each| chosen.is_none_or(|chosen| chosen == each));
        // A code means one thing everywhere, so it is explained whatever language is chosen.
        let language = *found.or(code.and(also_in.first().or(suite.languages.first())))?;
        also_in.retain(|&other| other != language);

        let finder = Finder { suite, language };
        let sections = code.map_or_else(|| finder.on_id(topic), |code| finder.on_code(code));
        Some(Self { language, also_in, sections })
    }
}

/// A code's message, with an ellipsis for each value that a real one would have.
pub(crate) fn outline(code: &Code, locale: Locale) -> String {
    let is_name = |hole: &str| {
        !hole.is_empty() && hole.bytes().all(|byte| byte.is_ascii_lowercase() || byte == b'_')
    };
    let mut pieces = code.phrase.text(locale).split('{');
    let first = pieces.next().unwrap_or_default().to_owned();
    pieces.fold(first, |text, piece| match piece.split_once('}') {
        Some((hole, rest)) if is_name(hole) => text + "…" + rest,
        _ => text + "{" + piece,
    })
}

struct Finder<'suite> {
    suite: &'suite Suite,
    language: &'static SuiteLanguage,
}

impl<'suite> Finder<'suite> {
    fn on_code(&self, code: &'static Code) -> Vec<Section<'suite>> {
        let (manifest, language) = (self.suite.manifest(), self.language);
        let mut sections = vec![Section::Code(code)];
        let Some(front_end) = language.front_end() else { return sections };
        let Some(usual) = front_end.clause_of(code).filter(|_| code.is_about_the_program()) else {
            return sections;
        };
        let cases = self.cases_where(|case| {
            case.header.expected.findings().iter().any(|finding| finding.code == code.id)
        });
        // One code may cite a closer clause than its usual one, by where it is raised.
        let raised = cases.iter().flat_map(|case| front_end.analyse(&case.source).diagnostics);
        let cited = raised.filter(|found| found.code == code).filter_map(|found| found.clause);
        let clauses: IndexSet<_> = std::iter::once(usual).chain(cited).collect();
        sections.extend(clauses.iter().filter_map(|id| self.clause(id)));

        let example = cases.iter().copied().min_by_key(|case| {
            (!case.tests(usual), case.header.expected.findings().len(), case.complexity())
        });
        let bears_on_it = |decision: &&Decision| {
            let rests_on_it = |case: &Case| case.rests_on(&decision.id);
            match decision.clauses.iter().any(|id| clauses.contains(id.as_str())) {
                true => cases.iter().copied().any(rests_on_it),
                false => example.is_some_and(rests_on_it),
            }
        };
        sections.extend(manifest.decisions_of(language).filter(bears_on_it).map(Section::Decision));
        sections.extend(example.map(Section::Example));
        sections
    }

    /// One id may be a clause, a decision and the start of other clauses' ids.
    fn on_id(&self, id: &str) -> Vec<Section<'suite>> {
        let (manifest, language) = (self.suite.manifest(), self.language);
        let mut sections = Vec::new();
        if let Some(clause) = manifest.clause(language, id) {
            sections.push(Section::Clause(clause));
            let settles_it = |decision: &&Decision| decision.clauses.contains(&clause.id);
            let decisions = manifest.decisions_of(language).filter(settles_it);
            sections.extend(decisions.map(Section::Decision));
            sections.extend(self.examples(|case| case.tests(id), &[id.to_owned()]));
        }
        if let Some(decision) = manifest.decision(language, id) {
            sections.push(Section::Decision(decision));
            sections.extend(decision.clauses.iter().filter_map(|id| self.clause(id)));
            sections.extend(self.examples(|case| case.rests_on(id), &decision.clauses));
        }
        let is_under = |clause: &&Clause| clause.id != id && is_within(&clause.id, id);
        let under: Vec<_> = manifest.clauses_of(language).filter(is_under).collect();
        if !under.is_empty() {
            sections.push(Section::ClausesUnder(under));
        }
        sections
    }

    fn clause(&self, id: &str) -> Option<Section<'suite>> {
        self.suite.manifest().clause(self.language, id).map(Section::Clause)
    }

    /// The simplest case on each side of a rule, preferring those mainly about `clauses`.
    fn examples(
        &self,
        is_relevant: impl Fn(&Case) -> bool,
        clauses: &[String],
    ) -> Vec<Section<'suite>> {
        let cases = self.cases_where(is_relevant).into_iter();
        let (valid, invalid) = cases.partition(|case| case.header.expected.error.is_none());
        let simplest = |side: Vec<&'suite Case>| {
            side.into_iter().min_by_key(|case| {
                let is_central = clauses.contains(&case.header.clauses[0]);
                let is_silent = case.header.expected.output.is_empty();
                (!is_central, case.complexity().0, is_silent, case.complexity())
            })
        };
        [valid, invalid].into_iter().filter_map(simplest).map(Section::Example).collect()
    }

    fn cases_where(&self, condition: impl Fn(&Case) -> bool) -> Vec<&'suite Case> {
        let cases = self.suite.cases.iter();
        cases.filter(|case| case.language == self.language && condition(case)).collect()
    }
}
