//! The help in Portuguese. The parser writes it in English, and each text is then replaced.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use clap::Command;
use regex::{Captures, Regex};

#[derive(serde::Deserialize)]
pub(super) struct Glossary {
    values: BTreeMap<String, String>,
    texts: BTreeMap<String, String>,
}

impl Glossary {
    pub fn load() -> Self {
        toml::from_str(include_str!("portuguese.toml")).expect("a test reads the glossary")
    }

    /// Names such as `<FILE>` are changed beforehand, so that the columns line up.
    pub fn rename_values(&self, command: Command) -> Command {
        let command = command.mut_args(|argument| {
            let name = argument.get_value_names().and_then(|names| names.first());
            match name.and_then(|name| self.values.get(name.as_str())) {
                // The process is about to end.
                Some(name) => argument.value_name(&*name.clone().leak()),
                None => argument,
            }
        });
        command.mut_subcommands(|subcommand| self.rename_values(subcommand))
    }

    pub fn translate(&self, english: &str) -> String {
        let mut texts: Vec<_> = self.texts.keys().map(|text| regex::escape(text)).collect();
        texts.sort_by_key(|text| Reverse(text.len()));
        let any_text = Regex::new(&texts.join("|")).expect("escaped texts are a valid pattern");
        any_text.replace_all(english, |found: &Captures| &self.texts[&found[0]]).into_owned()
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use clap::CommandFactory;

    use super::*;
    use crate::cli::CommandLine;
    use crate::lang::LANGUAGES;

    /// The names of values, and the lines of prose, in the help of a command and those under it.
    fn gather(command: &Command, values: &mut BTreeSet<String>, texts: &mut BTreeSet<String>) {
        let mut prose =
            vec![command.get_about(), command.get_long_about(), command.get_after_help()];
        for argument in command.get_arguments() {
            prose.extend([argument.get_help(), argument.get_long_help()]);
            texts.extend(argument.get_help_heading().map(str::to_owned));
            let choices = argument.get_possible_values();
            texts.extend(choices.iter().filter_map(|choice| Some(choice.get_help()?.to_string())));
            if argument.get_action().takes_values() {
                values.extend(
                    argument.get_value_names().into_iter().flatten().map(ToString::to_string),
                );
            }
        }
        for text in prose.into_iter().flatten().map(ToString::to_string) {
            // An example is indented, and may have a description after it.
            let lines = text.lines().filter_map(|line| match line.strip_prefix("  ") {
                Some(example) => {
                    example.split_once("  ").map(|(_, description)| description.trim())
                }
                None => Some(line).filter(|line| !line.is_empty()),
            });
            texts.extend(lines.map(str::to_owned));
        }
        command.get_subcommands().for_each(|subcommand| gather(subcommand, values, texts));
    }

    #[test]
    fn all_of_the_help_is_in_the_glossary() {
        let (mut values, mut texts) = Default::default();
        let mut command = CommandLine::command();
        command.build();
        gather(&command, &mut values, &mut texts);

        let glossary = Glossary::load();
        values.retain(|name| !glossary.values.contains_key(name));
        texts.retain(|text| {
            !glossary.texts.contains_key(text) && LANGUAGES.iter().all(|each| each.title != text)
        });
        assert!(values.is_empty() && texts.is_empty(), "not translated: {values:#?} {texts:#?}");
    }
}
