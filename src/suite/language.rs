//! A language as the suite's runner knows it: one of the five built-in ones, or one that a
//! suite's manifest declares.

use std::cmp::Reverse;
use std::fmt;
use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use serde::de::Error;
use serde::{Deserialize, Deserializer};

use crate::diagnostic::Phase;
use crate::lang::shared::lex::{Lexicon, Quote, TokenKind};
use crate::lang::{LANGUAGES, Language, StackMachine};

pub(crate) struct SuiteLanguage {
    pub id: &'static str,
    pub title: &'static str,
    pub extension: &'static str,
    /// What goes before and after each line of a case's header.
    pub header_comment: (&'static str, &'static str),
    /// A declared language has only the keywords and symbols that it lists, which may be none.
    pub lexicon: &'static Lexicon,
    pub stack_machine: Option<StackMachine>,
    pub authority: Authority,
}

/// What can say how a program that is not a case must behave.
pub(crate) enum Authority {
    BuiltIn(&'static Language),
    Command(ReferenceCommand),
    None,
}

/// The instructor's own implementation. Each key is as in `doblock.toml`.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(deny_unknown_fields, rename_all = "kebab-case")]
pub(crate) struct ReferenceCommand {
    pub run: String,
    pub source_name: Option<PathBuf>,
    pub object: Option<PathBuf>,
    pub reject_pattern: Option<String>,
    pub stage: Option<Phase>,
    /// The manifest's folder, where the command's relative paths start.
    #[serde(skip)]
    pub home: PathBuf,
}

/// A `[[language]]` of a manifest.
#[derive(Debug, Default, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Declaration {
    pub id: String,
    pub name: Option<String>,
    pub extension: String,
    #[serde(default)]
    pub keywords: Vec<String>,
    #[serde(default)]
    pub operators: Vec<String>,
    #[serde(default, deserialize_with = "command_or_table")]
    pub reference: Option<ReferenceCommand>,
}

impl SuiteLanguage {
    /// In the order of [`LANGUAGES`].
    pub fn all_built_in() -> impl Iterator<Item = &'static Self> + Clone {
        static ALL: LazyLock<Vec<SuiteLanguage>> = LazyLock::new(|| {
            let describe = |&language: &&'static Language| SuiteLanguage {
                id: language.id,
                title: language.title,
                extension: language.extension,
                header_comment: language.header_comment,
                lexicon: language.lexicon,
                stack_machine: language.stack_machine,
                authority: Authority::BuiltIn(language),
            };
            LANGUAGES.iter().map(describe).collect()
        });
        ALL.iter()
    }

    pub fn of(language: &Language) -> &'static Self {
        Self::all_built_in().find(|each| each.id == language.id).expect("it is in LANGUAGES")
    }

    /// Our own front end, if the language is a built-in one.
    pub fn front_end(&self) -> Option<&'static Language> {
        match self.authority {
            Authority::BuiltIn(language) => Some(language),
            Authority::Command(_) | Authority::None => None,
        }
    }

    /// Whether its keywords or symbols are known.
    pub fn has_vocabulary(&self) -> bool {
        !self.lexicon.keywords.is_empty() || !self.lexicon.symbols.is_empty()
    }

    pub fn owns(&self, file: &Path) -> bool {
        file.extension().is_some_and(|found| found.eq_ignore_ascii_case(self.extension))
    }
}

impl Declaration {
    /// The language lasts as long as the process, as a built-in one does.
    pub fn declare(self, folder: &Path) -> &'static SuiteLanguage {
        let Self { id, name, extension, keywords, mut operators, reference } = self;
        let keep = |text: String| &*text.leak();
        let keep_all = |mut texts: Vec<String>| {
            texts.retain(|text| !text.is_empty());
            &*texts.into_iter().map(keep).collect::<Vec<_>>().leak()
        };
        operators.sort_by_key(|operator| Reverse(operator.len()));
        let lexicon =
            Lexicon { keywords: keep_all(keywords), symbols: keep_all(operators), ..LIKE_C };
        let command = |command| ReferenceCommand { home: folder.to_owned(), ..command };
        Box::leak(Box::new(SuiteLanguage {
            title: keep(name.unwrap_or_else(|| id.clone())),
            id: keep(id),
            extension: keep(extension).trim_start_matches('.'),
            header_comment: ("// ", ""),
            lexicon: Box::leak(Box::new(lexicon)),
            stack_machine: Some(StackMachine::Mp),
            authority: reference.map(command).map_or(Authority::None, Authority::Command),
        }))
    }
}

/// Enough to cut a declared language's programs into tokens. Nothing is judged by it.
const LIKE_C: Lexicon = Lexicon {
    keywords: &[],
    keywords_ignore_case: false,
    symbols: &[],
    line_comments: &["//"],
    block_comments: &[("/*", "*/")],
    quotes: &[
        Quote { mark: "'", kind: TokenKind::Character, escapes: true, clause: "" },
        Quote { mark: "\"", kind: TokenKind::String, escapes: true, clause: "" },
    ],
    has_full_stop: true,
    check: |_| None,
    foreign: |_| None,
};

fn command_or_table<'text, Format: Deserializer<'text>>(
    format: Format,
) -> Result<Option<ReferenceCommand>, Format::Error> {
    match toml::Value::deserialize(format)? {
        toml::Value::String(run) => Ok(Some(ReferenceCommand { run, ..Default::default() })),
        table => table.try_into().map(Some).map_err(|error| Error::custom(error.message())),
    }
}

impl fmt::Debug for SuiteLanguage {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(self.id)
    }
}

impl PartialEq for SuiteLanguage {
    fn eq(&self, other: &Self) -> bool {
        self.id == other.id
    }
}

impl PartialEq<Language> for SuiteLanguage {
    fn eq(&self, other: &Language) -> bool {
        self.id == other.id
    }
}
