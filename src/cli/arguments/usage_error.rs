//! The parser's errors, said in Portuguese from the facts that each one carries.

use std::error::Error;

use clap::error::{ContextKind, ContextValue, ErrorKind};

use super::portuguese::Glossary;
use crate::cli::session::error_line;
use crate::diagnostic::{Locale, printable};

/// `None` for help and the version, which the parser also gives as errors.
pub(super) fn describe(error: &clap::Error, glossary: &Glossary) -> Option<String> {
    let fact = |kind| error.get(kind).map(|value| printable(&value.to_string()));
    let argument = fact(ContextKind::InvalidArg).unwrap_or_default();
    let value = fact(ContextKind::InvalidValue).unwrap_or_default();
    let message = match error.kind() {
        ErrorKind::DisplayHelp
        | ErrorKind::DisplayVersion
        | ErrorKind::DisplayHelpOnMissingArgumentOrSubcommand => return None,
        ErrorKind::InvalidValue if value.is_empty() => format!("falta o valor de `{argument}`"),
        ErrorKind::InvalidValue | ErrorKind::ValueValidation => {
            let cause = error.source().map(|cause| glossary.translate(&cause.to_string()));
            let cause = cause.map(|cause| format!(": {cause}")).unwrap_or_default();
            format!("o valor `{value}` não serve para `{argument}`{cause}")
        }
        ErrorKind::UnknownArgument => format!("o argumento `{argument}` não era esperado"),
        ErrorKind::InvalidSubcommand => {
            format!(
                "o comando `{}` não existe",
                fact(ContextKind::InvalidSubcommand).unwrap_or_default()
            )
        }
        ErrorKind::MissingSubcommand => "falta dizer o comando".to_owned(),
        ErrorKind::MissingRequiredArgument => format!("falta informar {argument}"),
        ErrorKind::TooManyValues => format!("o valor `{value}` sobra em `{argument}`"),
        ErrorKind::ArgumentConflict => match fact(ContextKind::PriorArg) {
            Some(other) if other == argument => format!("`{argument}` só pode aparecer uma vez"),
            Some(other) => format!("`{argument}` não pode ser usado junto com `{other}`"),
            None => format!("`{argument}` não pode ser usado junto com os outros argumentos"),
        },
        ErrorKind::InvalidUtf8 => "um dos argumentos não é um texto válido".to_owned(),
        _ => "os argumentos não estão corretos".to_owned(),
    };

    let mut text = error_line(&message, Locale::Portuguese) + "\n";
    if let Some(choices) = fact(ContextKind::ValidValue).filter(|choices| !choices.is_empty()) {
        text += &format!("  [valores possíveis: {choices}]\n");
    }
    let suggestions =
        [ContextKind::SuggestedSubcommand, ContextKind::SuggestedArg, ContextKind::SuggestedValue];
    for nearest in suggestions.into_iter().filter_map(fact) {
        text += &format!("\n  dica: você quis dizer `{nearest}`?\n");
    }
    if let Some(ContextValue::StyledStr(usage)) = error.get(ContextKind::Usage) {
        text += &format!("\n{}\n", glossary.translate(&usage.ansi().to_string()));
    }
    Some(text + "\nPara saber mais, use `--help`.\n")
}
