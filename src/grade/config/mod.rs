//! `doblock.toml`: how a compiler is built and run, and for a class also what is graded.

mod backslashes;

use std::path::{Path, PathBuf};
use std::time::Duration;

use regex::bytes::Regex;
use serde::de::{DeserializeOwned, Error};
use serde::{Deserialize, Deserializer};

use super::weights::Weights;
use crate::conformance::run::external::settings::{Signals, SuccessCode, pattern};
use crate::diagnostic::{Diagnostic, Phase};
use crate::machine::Renaming;
use crate::source::{Source, Unreadable};
use crate::suite::files::read_bytes;
use crate::suite::problem::{NEWER_FORMAT, Problem, with_suggestion};

pub(crate) const FILE_NAME: &str = "doblock.toml";
const FORMAT: u64 = 1;

const COMPILER_KEYS: &[&str] = &[
    "format",
    "build",
    "run",
    "impl",
    "main",
    "source-name",
    "object",
    "answers",
    "reject-pattern",
    "accept-pattern",
    "success-code",
    "instruction",
    "jumps-from",
    "timeout",
    "memory",
];
/// Only the instructor's file may have these.
const SCOPE_KEYS: &[&str] = &[
    "lang",
    "stage",
    "suite",
    "clause",
    "clauses",
    "decisions",
    "adopt",
    "weights",
    "hide-cases",
    "allow",
    "build-timeout",
];

catalog! {
    phrases {
        UNKNOWN_KEY: "unknown key `{name}`", "chave desconhecida: `{name}`";
        BACKSLASH:
            "TOML cannot read a backslash in double quotes; write the line as: {line}",
            "o TOML não aceita barra invertida entre aspas duplas; escreva a linha assim: {line}";
    }
}

/// How to build and run a compiler. What is left out is found out.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, rename_all = "kebab-case")]
pub(crate) struct CompilerOptions {
    #[serde(deserialize_with = "backslashes::command")]
    pub build: Option<String>,
    #[serde(alias = "impl", deserialize_with = "backslashes::command")]
    pub run: Option<String>,
    #[serde(deserialize_with = "backslashes::path")]
    pub main: Option<PathBuf>,
    #[serde(deserialize_with = "backslashes::path")]
    pub source_name: Option<PathBuf>,
    #[serde(deserialize_with = "backslashes::path")]
    pub object: Option<PathBuf>,
    pub answers: Option<Vec<String>>,
    #[serde(deserialize_with = "regex")]
    reject_pattern: Option<Regex>,
    #[serde(deserialize_with = "regex")]
    accept_pattern: Option<Regex>,
    #[serde(deserialize_with = "success_code")]
    success_code: Option<SuccessCode>,
    #[serde(deserialize_with = "renamings")]
    pub instruction: Option<Vec<Renaming>>,
    pub jumps_from: Option<u32>,
    #[serde(deserialize_with = "seconds")]
    pub timeout: Option<Duration>,
    pub memory: Option<u32>,
}

/// What is graded.
#[derive(Debug, Default, Deserialize)]
#[serde(default, rename_all = "kebab-case")]
pub(crate) struct Scope {
    pub lang: Option<String>,
    pub stage: Option<Phase>,
    #[serde(deserialize_with = "backslashes::path")]
    pub suite: Option<PathBuf>,
    #[serde(alias = "clause")]
    pub clauses: Vec<String>,
    #[serde(alias = "adopt")]
    pub decisions: Vec<String>,
    pub weights: Weights,
    pub hide_cases: bool,
    /// More that students' code may read.
    pub allow: Vec<PathBuf>,
    #[serde(deserialize_with = "seconds")]
    pub build_timeout: Option<Duration>,
}

/// A file whose keys are all known.
pub(crate) struct Config {
    name: String,
    table: toml::Table,
}

impl Config {
    /// `name` is how messages refer to the file.
    pub fn read(path: &Path, name: &str) -> Result<Self, Problem> {
        let source = match Source::decode(name, &read_bytes(path)?) {
            Err(Unreadable::Empty) => Source::blank(name),
            other => {
                other.map_err(|reason| Problem::new(name, &Diagnostic::from(reason).code.phrase))?
            }
        };
        let written: toml::Table = source.text().parse().map_err(|error| {
            let problem = Problem::from_toml(name, source.text(), &error);
            let line = problem.line.and_then(|line| source.text().lines().nth(line - 1));
            match line.and_then(backslashes::corrected_line) {
                Some(line) => Problem { message: BACKSLASH.with("line", line), ..problem },
                None => problem,
            }
        })?;
        let table: toml::Table =
            written.into_iter().map(|(key, value)| (key.replace('_', "-"), value)).collect();
        let format = table.get("format").and_then(toml::Value::as_integer).unwrap_or_default();
        if format > FORMAT as i64 {
            return Err(Problem::new(
                name,
                NEWER_FORMAT.with("found", format).with("known", FORMAT),
            ));
        }
        let known = || COMPILER_KEYS.iter().chain(SCOPE_KEYS).copied();
        match table.keys().find(|key| !known().any(|known| known == *key)) {
            Some(key) => Err(Problem::new(
                name,
                with_suggestion(UNKNOWN_KEY.with("name", key), key, known()),
            )),
            None => Ok(Self { name: name.to_owned(), table }),
        }
    }

    /// Its [`CompilerOptions`] or its [`Scope`].
    pub fn part<Part: DeserializeOwned>(&self) -> Result<Part, Problem> {
        self.table.clone().try_into().map_err(|error: toml::de::Error| {
            let reason = error.to_string().split_whitespace().collect::<Vec<_>>().join(" ");
            Problem::from_toml(&self.name, "", &Error::custom(reason))
        })
    }

    pub fn scope_keys(&self) -> Vec<&'static str> {
        SCOPE_KEYS.iter().copied().filter(|&key| self.table.contains_key(key)).collect()
    }
}

impl CompilerOptions {
    /// The most time that a student may ask for, so that none can hold the class up.
    const MAX_OWN_TIMEOUT: Duration = Duration::from_secs(30);

    /// A student's options laid over the class's, whose limits still hold.
    pub fn over(self, class: &Self) -> Self {
        let class = class.clone();
        Self {
            build: self.build.or(class.build),
            run: self.run.or(class.run),
            main: self.main.or(class.main),
            source_name: self.source_name.or(class.source_name),
            object: self.object.or(class.object),
            answers: self.answers.or(class.answers),
            reject_pattern: self.reject_pattern.or(class.reject_pattern),
            accept_pattern: self.accept_pattern.or(class.accept_pattern),
            success_code: self.success_code.or(class.success_code),
            instruction: self.instruction.or(class.instruction),
            jumps_from: self.jumps_from.or(class.jumps_from),
            timeout: class.timeout.or(self.timeout.map(|own| own.min(Self::MAX_OWN_TIMEOUT))),
            memory: class.memory,
        }
    }

    /// None if it says nothing about them.
    pub fn signals(&self) -> Option<Signals> {
        let Self { reject_pattern, accept_pattern, success_code, .. } = self.clone();
        (reject_pattern.is_some() || accept_pattern.is_some() || success_code.is_some()).then(
            || {
                let success_code = success_code.unwrap_or(Signals::default().success_code);
                Signals { success_code, reject_pattern, accept_pattern }
            },
        )
    }
}

fn regex<'de, Input: Deserializer<'de>>(input: Input) -> Result<Option<Regex>, Input::Error> {
    pattern(&backslashes::pattern(&String::deserialize(input)?)).map(Some).map_err(Error::custom)
}

fn success_code<'de, Input: Deserializer<'de>>(
    input: Input,
) -> Result<Option<SuccessCode>, Input::Error> {
    let value = toml::Value::deserialize(input)?;
    let text = value.as_str().map_or_else(|| value.to_string(), str::to_owned);
    text.parse().map(Some).map_err(|_| Error::custom("expected a number or \"any\""))
}

fn renamings<'de, Input: Deserializer<'de>>(
    input: Input,
) -> Result<Option<Vec<Renaming>>, Input::Error> {
    let text = String::deserialize(input)?;
    let renamings: Result<_, ()> = text.split(',').map(|each| each.trim().parse()).collect();
    renamings.map(Some).map_err(|()| Error::custom("expected names such as \"IDV=DVI,PWR=POW\""))
}

fn seconds<'de, Input: Deserializer<'de>>(input: Input) -> Result<Option<Duration>, Input::Error> {
    let seconds =
        Duration::try_from_secs_f64(f64::deserialize(input)?).ok().filter(|time| !time.is_zero());
    seconds.map(Some).ok_or_else(|| Error::custom("expected a positive number of seconds"))
}
