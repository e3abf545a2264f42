//! `conformance.toml`: every clause and every decision, and any language that a suite declares.

use std::path::Path;
use std::sync::LazyLock;

use serde::Deserialize;

use super::header::{Header, general_clause};
use super::language::{Declaration, SuiteLanguage};
use super::problem::{NEWER_FORMAT, Problem};
use crate::diagnostic::{Locale, Phase, Phrase};

pub(crate) const FILE_NAME: &str = "conformance.toml";
const FORMAT: u64 = 1;

catalog! {
    phrases {
        VALID_TITLE: "Valid programs", "Programas válidos";
        VALID_RULE: "A valid program is accepted, and gives its output.", "Um programa válido é aceito e produz a saída esperada.";
        TOKENS_TITLE: "Tokens", "Tokens";
        TOKENS_RULE:
            "Each keyword, operator, name and literal is one token.",
            "Cada palavra reservada, operador, nome e literal é um único token.";
        INVALID_TITLE: "Invalid programs", "Programas inválidos";
        INVALID_RULE: "An invalid program is rejected.", "Um programa inválido é rejeitado.";
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Manifest {
    pub declared: Vec<&'static SuiteLanguage>,
    pub clauses: Vec<Clause>,
    pub decisions: Vec<Decision>,
}

/// A manifest as it is written.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Tables {
    #[serde(rename = "format")]
    _format: u64,
    #[serde(default)]
    language: Vec<Declaration>,
    #[serde(default)]
    clause: Vec<Clause>,
    #[serde(default)]
    decision: Vec<Decision>,
}

/// One normative statement of a specification.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Clause {
    /// It may be left out of a manifest that declares one language.
    #[serde(default)]
    pub language: String,
    pub id: String,
    /// The stage of a compiler that it belongs to, if its cases should not decide that.
    pub stage: Option<Phase>,
    /// The token checks that count under it.
    #[serde(default)]
    pub tokens: Vec<TokenTopic>,
    title: String,
    rule: String,
    untestable: Option<String>,
    #[serde(default)]
    pt: ClauseTranslation,
}

/// What a token check is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum TokenTopic {
    Keywords,
    Names,
    Operators,
    Integers,
    Reals,
    Characters,
    Strings,
    Spacing,
    LineComments,
    BlockComments,
}

impl TokenTopic {
    const ALL: [Self; 10] = {
        use TokenTopic::*;
        [
            Keywords,
            Names,
            Operators,
            Integers,
            Reals,
            Characters,
            Strings,
            Spacing,
            LineComments,
            BlockComments,
        ]
    };
}

#[derive(Clone, Debug, Default, Deserialize)]
#[serde(deny_unknown_fields)]
struct ClauseTranslation {
    title: Option<String>,
    rule: Option<String>,
    untestable: Option<String>,
}

/// What we make of a point that a specification leaves open.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Decision {
    #[serde(default)]
    pub language: String,
    pub id: String,
    pub clauses: Vec<String>,
    question: String,
    answer: String,
    reason: String,
    #[serde(default)]
    rejected: Vec<String>,
    assumed: Option<String>,
    #[serde(default)]
    pt: DecisionTranslation,
}

#[derive(Clone, Debug, Default, Deserialize)]
#[serde(deny_unknown_fields)]
struct DecisionTranslation {
    question: Option<String>,
    answer: Option<String>,
    reason: Option<String>,
    rejected: Option<Vec<String>>,
    assumed: Option<String>,
}

impl Manifest {
    pub fn built_in() -> &'static Self {
        static MANIFEST: LazyLock<Manifest> = LazyLock::new(|| {
            Manifest::parse(FILE_NAME, include_str!("../../conformance.toml"))
                .unwrap_or_else(|problem| panic!("{}", problem.text(Locale::English)))
        });
        &MANIFEST
    }

    pub fn parse(file: &str, text: &str) -> Result<Self, Problem> {
        /// Read first and alone, since a newer format may have any other shape.
        #[derive(Deserialize)]
        struct Version {
            format: u64,
        }
        let malformed = |error| Problem::from_toml(file, text, &error);
        let Version { format } = toml::from_str(text).map_err(malformed)?;
        if format > FORMAT {
            return Err(Problem::new(
                file,
                NEWER_FORMAT.with("found", format).with("known", FORMAT),
            ));
        }
        let Tables { language, clause: mut clauses, decision: mut decisions, .. } =
            toml::from_str(text).map_err(malformed)?;
        let folder = Path::new(file).parent().unwrap_or(Path::new(""));
        let declared: Vec<_> = language.into_iter().map(|each| each.declare(folder)).collect();
        if let [only] = declared[..] {
            let of_decisions = decisions.iter_mut().map(|decision| &mut decision.language);
            let languages =
                clauses.iter_mut().map(|clause| &mut clause.language).chain(of_decisions);
            languages.filter(|id| id.is_empty()).for_each(|id| only.id.clone_into(id));
        }
        Ok(Self { declared, clauses, decisions })
    }

    /// The declared ones come first.
    pub fn languages(&self) -> impl Iterator<Item = &'static SuiteLanguage> + Clone {
        self.declared.iter().copied().chain(SuiteLanguage::all_built_in())
    }

    /// Lists the general clauses that cases fall under. For a declared language without any
    /// clause, it lists whatever they cite.
    pub(super) fn add_unlisted_clauses<'case>(
        &mut self,
        headers: impl Iterator<Item = (&'static SuiteLanguage, &'case Header)>,
    ) {
        let mut open = self.declared.clone();
        open.retain(|language| self.clauses_of(language).next().is_none());
        for (language, header) in headers {
            let expected = &header.expected;
            for id in &header.clauses {
                let is_general = id == general_clause(expected);
                if self.clause(language, id).is_some() || !(is_general || open.contains(&language))
                {
                    continue;
                }
                let mut clause = Clause {
                    language: language.id.to_owned(),
                    id: id.clone(),
                    ..Clause::default()
                };
                if is_general {
                    let [title, rule] = match expected.is_rejection() {
                        true => [&INVALID_TITLE, &INVALID_RULE],
                        false => [&VALID_TITLE, &VALID_RULE],
                    };
                    clause.describe(title, rule);
                }
                self.clauses.push(clause);
            }
        }
        self.declared.clone().into_iter().for_each(|language| self.add_token_clause(language));
    }

    /// A declared language that lists its words, and has no clause with `tokens`, gets every
    /// token check under the clause of that name.
    fn add_token_clause(&mut self, language: &SuiteLanguage) {
        const ID: &str = "tokens";
        if !language.has_vocabulary()
            || self.clauses_of(language).any(|each| !each.tokens.is_empty())
        {
            return;
        }
        if self.clause(language, ID).is_none() {
            let (language, id) = (language.id.to_owned(), ID.to_owned());
            let mut clause = Clause { language, id, stage: Some(Phase::Lex), ..Clause::default() };
            clause.describe(&TOKENS_TITLE, &TOKENS_RULE);
            self.clauses.push(clause);
        }
        let own =
            self.clauses.iter_mut().filter(|each| each.language == language.id && each.id == ID);
        own.for_each(|clause| clause.tokens = TokenTopic::ALL.to_vec());
    }

    pub fn clauses_of(&self, language: &SuiteLanguage) -> impl Iterator<Item = &Clause> {
        self.clauses.iter().filter(|clause| clause.language == language.id)
    }

    pub fn decisions_of(&self, language: &SuiteLanguage) -> impl Iterator<Item = &Decision> {
        self.decisions.iter().filter(|decision| decision.language == language.id)
    }

    /// What every case of a language may take for granted, each with its decision's id.
    pub fn assumptions(
        &self,
        language: &SuiteLanguage,
        locale: Locale,
    ) -> impl Iterator<Item = (&str, &str)> {
        self.decisions_of(language)
            .filter_map(move |decision| Some((decision.id.as_str(), decision.assumed(locale)?)))
    }

    pub fn clause(&self, language: &SuiteLanguage, id: &str) -> Option<&Clause> {
        self.clauses_of(language).find(|clause| clause.id == id)
    }

    pub fn decision(&self, language: &SuiteLanguage, id: &str) -> Option<&Decision> {
        self.decisions_of(language).find(|decision| decision.id == id)
    }
}

impl Clause {
    fn describe(&mut self, title: &Phrase, rule: &Phrase) {
        (self.title, self.rule) = (title.english.into(), rule.english.into());
        (self.pt.title, self.pt.rule) =
            (Some(title.portuguese.into()), Some(rule.portuguese.into()));
    }

    pub fn title(&self, locale: Locale) -> &str {
        translated(locale, &self.title, &self.pt.title).as_str()
    }

    pub fn rule(&self, locale: Locale) -> &str {
        translated(locale, &self.rule, &self.pt.rule).as_str()
    }

    /// Why no case can test it, if none can.
    pub fn untestable(&self, locale: Locale) -> Option<&str> {
        Some(translated(locale, self.untestable.as_ref()?, &self.pt.untestable).as_str())
    }
}

impl Decision {
    pub fn question(&self, locale: Locale) -> &str {
        translated(locale, &self.question, &self.pt.question).as_str()
    }

    pub fn answer(&self, locale: Locale) -> &str {
        translated(locale, &self.answer, &self.pt.answer).as_str()
    }

    pub fn reason(&self, locale: Locale) -> &str {
        translated(locale, &self.reason, &self.pt.reason).as_str()
    }

    /// The part of the answer that every case may take for granted, even a required one.
    pub fn assumed(&self, locale: Locale) -> Option<&str> {
        Some(translated(locale, self.assumed.as_ref()?, &self.pt.assumed).as_str())
    }

    /// The readings turned down.
    pub fn rejected(&self, locale: Locale) -> &[String] {
        translated(locale, &self.rejected, &self.pt.rejected).as_slice()
    }
}

/// Whether `prefix` is whole leading parts of a clause's id: `3.1.1` is not of `3.1.10`.
pub(crate) fn is_within(id: &str, prefix: &str) -> bool {
    id.strip_prefix(prefix).is_some_and(|rest| rest.is_empty() || rest.starts_with('.'))
}

/// An instructor's manifest or case may be in one human language only.
fn translated<'text, Text>(
    locale: Locale,
    original: &'text Text,
    portuguese: &'text Option<Text>,
) -> &'text Text {
    portuguese.as_ref().filter(|_| locale == Locale::Portuguese).unwrap_or(original)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_built_in_manifest_is_all_translated() {
        for Clause { id, untestable, pt, .. } in &Manifest::built_in().clauses {
            assert!(pt.title.is_some() && pt.rule.is_some(), "{id}");
            assert_eq!(pt.untestable.is_some(), untestable.is_some(), "{id}");
        }
        for Decision { id, rejected, assumed, pt, .. } in &Manifest::built_in().decisions {
            assert!(pt.question.is_some() && pt.answer.is_some() && pt.reason.is_some(), "{id}");
            assert_eq!(pt.rejected.as_ref().map_or(0, Vec::len), rejected.len(), "{id}");
            assert_eq!(pt.assumed.is_some(), assumed.is_some(), "{id}");
        }
    }

    #[test]
    fn a_prefix_is_whole_parts() {
        assert!(is_within("3.1.1", "3.1.1") && is_within("4.1.3.fill", "4.1"));
        assert!(!is_within("3.1.10", "3.1.1") && !is_within("#13", "#1"));
    }
}
