//! Reading the process's arguments, and answering with help or a usage error in their locale.

mod portuguese;
mod quotes;
mod usage_error;

use std::ffi::OsString;
use std::io::Write;

use self::portuguese::Glossary;
use self::quotes::rejoin_single_quotes;
use super::session::system_locale;
use crate::diagnostic::Locale;

/// Expands wildcards first, which the shells of Windows leave to the program.
pub(super) fn parse<CommandLine: clap::Parser>() -> CommandLine {
    let arguments = rejoin_single_quotes(wild::args_os());
    CommandLine::try_parse_from(&arguments).unwrap_or_else(|answer| {
        if locale_among(&arguments) != Locale::Portuguese {
            answer.exit();
        }
        let text = in_portuguese(CommandLine::command(), &arguments);
        // If the stream has failed there is nowhere left to say so.
        let _ = match answer.use_stderr() {
            true => anstream::stderr().write_all(text.as_bytes()),
            false => anstream::stdout().write_all(text.as_bytes()),
        };
        std::process::exit(answer.exit_code())
    })
}

/// The parser stops at `--help` or at an error, and may not have reached `--locale`.
fn locale_among(arguments: &[OsString]) -> Locale {
    let words = arguments.iter().map(|argument| argument.to_string_lossy());
    let mut words = words.take_while(|word| word != "--");
    while let Some(word) = words.next() {
        match word.strip_prefix("--locale") {
            Some("") => {
                return words.next().map_or_else(system_locale, |tag| Locale::from_tag(&tag));
            }
            Some(rest) if rest.starts_with('=') => return Locale::from_tag(&rest[1..]),
            _ => {}
        }
    }
    system_locale()
}

/// What the parser has to say about arguments that start no subcommand.
fn in_portuguese(command: clap::Command, arguments: &[OsString]) -> String {
    let glossary = Glossary::load();
    match glossary.rename_values(command).try_get_matches_from(arguments) {
        Ok(_) => String::new(),
        Err(answer) => usage_error::describe(&answer, &glossary)
            .unwrap_or_else(|| glossary.translate(&answer.render().ansi().to_string())),
    }
}
