//! What the page in `tools/playground` asks of the front ends and engines.
//!
//! A request and its answer are JSON, whose types `tools/playground/src/engine/protocol.ts`
//! repeats. No request depends on an earlier one, so the page may end a worker at any time.
//! Only `browser` and `deadline` need WebAssembly: the rest is checked and tested with the crate.

mod backend;
#[cfg(target_family = "wasm")]
pub(crate) mod browser;
mod check;
mod document;
mod explanation;
mod file;
mod machine_steps;
mod names;
mod problem;
mod replay;
mod run;
mod source_steps;
mod stack_picture;
#[cfg(test)]
mod tests;
mod utf16;
mod variables;

use std::io::Write;

use serde::{Deserialize, Serialize};

use self::backend::{Backend, View};
use self::document::Document;
use self::replay::Goal;
use self::run::Streams;
use crate::diagnostic::Locale;
use crate::lang::{LANGUAGES, Language};

#[derive(Deserialize)]
struct Request {
    locale: String,
    /// Any id that no language has means stack code.
    language: String,
    text: String,
    action: Action,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
enum Action {
    Languages,
    /// The text is the file's name.
    Decode,
    /// The text is a code, a clause or a decision.
    Explain,
    Check,
    Run(Backend),
    Measure(View),
    Seek(View, Goal),
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct LanguageSummary {
    id: &'static str,
    title: &'static str,
    extension: &'static str,
    has_machine: bool,
}

/// `bytes` are the program's input, or the file to decode.
#[cfg_attr(not(target_family = "wasm"), allow(dead_code))]
fn answer(request: &str, bytes: &[u8], output: &mut dyn Write) -> serde_json::Result<String> {
    let Request { locale, language, text, action } = serde_json::from_str(request)?;
    let (locale, language) = (Locale::from_tag(&locale), Language::named(&language));
    let document = || Document::new(&text, language, locale);
    let streams = Streams { input: bytes, output };
    match action {
        Action::Languages => serde_json::to_string(&languages()),
        Action::Decode => serde_json::to_string(&file::decode(&text, bytes, locale)),
        Action::Explain => serde_json::to_string(&explanation::of(&text, language, locale)),
        Action::Check => serde_json::to_string(&document().check()),
        Action::Run(backend) => serde_json::to_string(&document().run(backend, streams)),
        Action::Measure(view) => serde_json::to_string(&document().measure(view, streams)),
        Action::Seek(view, goal) => serde_json::to_string(&document().seek(view, &goal, streams)),
    }
}

fn languages() -> Vec<LanguageSummary> {
    let summary = |language: &&Language| LanguageSummary {
        id: language.id,
        title: language.title,
        extension: language.extension,
        has_machine: language.stack_machine.is_some(),
    };
    LANGUAGES.iter().map(summary).collect()
}
