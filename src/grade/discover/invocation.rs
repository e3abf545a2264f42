//! The command lines and keyboard answers to try on a compiler, the likeliest first.
//!
//! A [`Mode`] is a word among the arguments or a key of a menu, such as `parse` or `2`. In each
//! mode the program may come by a fixed name, as an argument, at a prompt or on standard input.

use std::path::PathBuf;
use std::sync::LazyLock;

use indexmap::IndexSet;
use regex::Regex;

use crate::conformance::run::external::command::PLACEHOLDER;
use crate::conformance::run::external::{Settings, compiler_output};
use crate::diagnostic::Phase;
use crate::grade::source_hints::SourceHints;
use crate::grade::source_hints::modes::MenuItem;

/// Short, since the buffer for a name often is.
const STEM: &str = "prog";
const OUTPUT_NAME: &str = "prog.obj";
const MAX_EXTENSIONS: usize = 3;
const MAX_MODES: usize = 8;
/// A pause may take the key that was meant to leave a menu, so it is typed again.
const QUIT_REPEATS: usize = 3;

static QUITS: LazyLock<Regex> = LazyLock::new(|| {
    compiler_output::regex("(?i)^(sair|exit|quit|encerr|finaliz|termin|fechar|fim)")
});
/// The words that name each stage, the latest first.
static STAGE_WORDS: LazyLock<[(Phase, Regex); 4]> = LazyLock::new(|| {
    [
        (Phase::Run, "compil|gera|gen|run|exec|interp|^-*all|tudo|todas|complet"),
        (Phase::Check, "sem.?n|^-*sem|check"),
        (Phase::Parse, "sint|synt|pars"),
        (Phase::Lex, "l.x|token|scan"),
    ]
    .map(|(stage, words)| (stage, compiler_output::regex(&format!("(?i){words}"))))
});

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Mode {
    Default,
    Argument(String),
    Key(MenuItem),
    /// Every key of the menu in turn, where one loads the file and the next analyses it.
    AllKeys(Vec<String>),
}

#[derive(Clone, Debug, Default)]
pub(super) struct Invocation {
    /// After those of the command.
    pub arguments: Vec<String>,
    pub answers: Vec<String>,
    pub channel: Channel,
}

/// How the compiler learns where its program is.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) enum Channel {
    #[default]
    FixedName,
    /// These have the file that it then opens.
    Argument(PathBuf),
    Prompt(PathBuf),
    /// As `source-name` says.
    Configured(PathBuf),
    StandardInput,
}

impl Channel {
    pub fn file(&self) -> Option<&PathBuf> {
        match self {
            Self::Argument(file) | Self::Prompt(file) | Self::Configured(file) => Some(file),
            Self::FixedName | Self::StandardInput => None,
        }
    }
}

impl Mode {
    /// Those that the sources offer, after the default.
    pub fn offered(given: &Settings, hints: &SourceHints) -> Vec<Self> {
        let words = hints.compared_words.iter().filter(|_| !is_configured(given));
        let words = words.filter(|word| {
            !["h", "help", "ajuda", "version"].contains(&word.trim_start_matches('-'))
        });
        let mut items: Vec<_> =
            hints.menu.iter().filter(|item| !QUITS.is_match(&item.label)).collect();
        let mut keys = IndexSet::new();
        items.retain(|item| {
            given.answers.is_empty() && hints.menu.len() > 1 && keys.insert(item.key.clone())
        });
        let mut modes = vec![Self::Default];
        modes.extend(words.take(MAX_MODES).cloned().map(Self::Argument));
        modes.extend(items.into_iter().take(MAX_MODES).cloned().map(Self::Key));
        modes
    }

    /// For when none of those works. `usage` is what the compiler says without arguments.
    pub fn guessed(given: &Settings, hints: &SourceHints, usage: &str) -> Vec<Self> {
        let mut modes = Vec::new();
        if hints.reads_keyboard && given.answers.is_empty() {
            let items = hints.menu.iter().filter(|item| !QUITS.is_match(&item.label));
            let keys: IndexSet<_> = items.map(|item| item.key.clone()).take(MAX_MODES).collect();
            modes.extend((keys.len() > 1).then(|| Self::AllKeys(keys.into_iter().collect())));
            let key = |key: &str| Self::Key(MenuItem { key: key.to_owned(), label: String::new() });
            modes.extend(["3", "2", "1", "s"].map(key));
        }
        if !is_configured(given) {
            let said = usage.split(|letter: char| !letter.is_ascii_alphanumeric() && letter != '-');
            let (options, others): (Vec<_>, Vec<_>) =
                said.partition(|word| word.starts_with('-') && word.len() > 1);
            let in_sources = hints.possible_words.iter().map(String::as_str);
            let named = others.into_iter().filter(|word| {
                hints.strings.iter().any(|string| string == word && !word.is_empty())
            });
            let words: IndexSet<_> = named.chain(options).chain(in_sources).collect();
            modes.extend(words.into_iter().map(|word| Self::Argument(word.to_owned())));
        }
        modes
    }

    /// The stage that its word or its line of the menu names.
    pub fn stage(&self) -> Option<Phase> {
        let (Self::Argument(name) | Self::Key(MenuItem { label: name, .. })) = self else {
            return None;
        };
        STAGE_WORDS.iter().find(|(_, words)| words.is_match(name)).map(|(stage, _)| *stage)
    }

    pub fn invocations(&self, given: &Settings, hints: &SourceHints) -> Vec<Invocation> {
        let quit = hints.menu.iter().find(|item| QUITS.is_match(&item.label));
        let quit = [quit.map_or("0", |item| &item.key); QUIT_REPEATS];
        let names = names(given, hints);
        let (name, file) = (names[0].0.as_str(), &names[0].1);
        let (argument, prompt) = (Channel::Argument(file.clone()), Channel::Prompt(file.clone()));
        let mut all = Vec::new();
        let mut add = |arguments: &[&str], answers: &[&[&str]], channel: &Channel| {
            let owned = |words: &[&str]| words.iter().map(|&word| word.to_owned()).collect();
            all.push(Invocation {
                arguments: owned(arguments),
                answers: owned(&answers.concat()),
                channel: channel.clone(),
            });
        };
        let configured = configured_channel(given);
        let fixed = configured.as_ref().unwrap_or(&Channel::FixedName);
        match self {
            Self::Default => {
                add(&[], &[], fixed);
                if configured.is_none() {
                    for (name, file) in &names {
                        add(&[name], &[], &Channel::Argument(file.clone()));
                        add(&[], &[&[name]], &Channel::Prompt(file.clone()));
                    }
                    add(&[name, OUTPUT_NAME], &[], &argument);
                    add(&[], &[&[name, OUTPUT_NAME]], &prompt);
                }
                // A pause before the prompt, or a question after the work.
                if hints.reads_keyboard && given.answers.is_empty() {
                    for quit in [quit, ["n"; QUIT_REPEATS], ["N"; QUIT_REPEATS]] {
                        add(&[], &[&quit], fixed);
                        if configured.is_none() {
                            add(&[], &[&[name], &quit], &prompt);
                        }
                    }
                    if configured.is_none() {
                        add(&[], &[&["", name]], &prompt);
                    }
                }
                if configured.is_none() {
                    add(&[], &[], &Channel::StandardInput);
                }
            }
            Self::Argument(option) if ["-o", "--output", "--out"].contains(&option.as_str()) => {
                add(&[name, option, OUTPUT_NAME], &[], &argument);
                add(&[option, OUTPUT_NAME, name], &[], &argument);
            }
            Self::Argument(word) => {
                add(&[word], &[], fixed);
                add(&[word, name], &[], &argument);
                add(&[name, word], &[], &argument);
                add(&[word, name, OUTPUT_NAME], &[], &argument);
            }
            Self::Key(MenuItem { key, .. }) => {
                add(&[], &[&[key], &quit], fixed);
                if configured.is_none() {
                    add(&[], &[&[key, name], &quit], &prompt);
                    add(&[], &[&[name, key], &quit], &prompt);
                    add(&[], &[&[key, name, OUTPUT_NAME], &quit], &prompt);
                    add(&[name], &[&[key], &quit], &argument);
                }
            }
            Self::AllKeys(keys) => {
                let keys: Vec<_> = keys.iter().map(String::as_str).collect();
                add(&[], &[&keys, &quit], fixed);
                if configured.is_none() {
                    add(&[], &[&[keys[0], name], &keys[1..], &quit], &prompt);
                }
            }
        }
        all
    }
}

/// Whether the user has said how it takes its program.
pub(super) fn is_configured(given: &Settings) -> bool {
    configured_channel(given).is_some()
}

fn configured_channel(given: &Settings) -> Option<Channel> {
    match &given.source_name {
        _ if given.reads_standard_input() => Some(Channel::StandardInput),
        Some(name) => Some(Channel::Configured(name.clone())),
        None => (given.command.contains(PLACEHOLDER))
            .then(|| Channel::Argument(format!("program.{}", given.language.extension).into())),
    }
}

/// Each name to tell it, with the file that it then opens. It may demand an extension, or add one.
fn names(given: &Settings, hints: &SourceHints) -> Vec<(String, PathBuf)> {
    let usual = format!("{STEM}.{}", given.language.extension);
    let mut names = IndexSet::from([(usual.clone(), usual.into())]);
    for extension in hints.extensions.iter().take(MAX_EXTENSIONS) {
        let file = format!("{STEM}{extension}");
        names.extend([(file.clone(), file.clone().into()), (STEM.to_owned(), file.into())]);
    }
    names.into_iter().collect()
}
