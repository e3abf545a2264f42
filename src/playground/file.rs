//! A file that is opened or dropped, or text that is pasted.

use std::path::Path;

use serde::Serialize;

use crate::diagnostic::{Diagnostic, Locale};
use crate::lang::{LANGUAGES, Language};
use crate::machine::Code;
use crate::source::Source;

/// What the page calls stack code, in the place of a language's id.
const STACK_CODE: &str = "stack";

#[derive(Serialize)]
#[serde(untagged)]
pub(super) enum Decoded {
    Text {
        text: String,
        language: &'static str,
        /// False if it is rejected, and so may be in any language.
        certain: bool,
    },
    Unreadable {
        message: String,
    },
}

pub(super) fn decode(name: &str, bytes: &[u8], locale: Locale) -> Decoded {
    let source = match Source::decode(name, bytes) {
        Ok(source) => source,
        Err(reason) => {
            return Decoded::Unreadable { message: Diagnostic::from(reason).message(locale) };
        }
    };
    let (language, certain) = if is_stack_code(&source) {
        (STACK_CODE, true)
    } else {
        let language = Language::detect(&source);
        (language.id, language.analyse(&source).program().is_some())
    };
    Decoded::Text { text: source.text().to_owned(), language, certain }
}

/// The page has no subcommand to tell it. Stack code with errors is still stack code.
fn is_stack_code(source: &Source) -> bool {
    let extension = Path::new(source.name()).extension().unwrap_or_default();
    if LANGUAGES.iter().any(|language| extension.eq_ignore_ascii_case(language.extension)) {
        return false;
    }
    let first_line = source.text().trim_start().lines().next().unwrap_or_default().trim_end();
    extension.eq_ignore_ascii_case("obj")
        || first_line.eq_ignore_ascii_case("INIP")
        || first_line.starts_with("(1")
        || Code::read(source).0.is_some()
}
