//! VS Code's grammars for the four other languages, made from their lexicons.
//!
//! The test fails when a file is out of date, and writes it anew if `UPDATE_GRAMMARS` is set.

use std::path::Path;
use std::{env, fs};

use serde_json::{Value, json};

use crate::lang::shared::lex::{Lexicon, Quote, TokenKind};
use crate::lang::{LANGUAGES, Language};
use crate::lsp::notation::Notation;

const NAME: &str = r"[A-Za-z_]\w*";
const BRACKETS: [[&str; 2]; 3] = [["(", ")"], ["[", "]"], ["{", "}"]];
const PUNCTUATION: &[&str] = &["(", ")", "[", "]", "{", "}", ",", ";", ":", "."];
const MODIFIERS: &[&str] = &[
    "const", "typedef", "struct", "function", "byref", "var", "pointer", "proc", "not", "variable",
];
const INPUT_OUTPUT: &[&str] = &["scan", "print", "read", "write", "cin", "cout", "get", "put"];

#[test]
fn the_extensions_grammars_follow_the_lexicons() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tools/vscode/languages");
    // Do::Block's is written by hand, and marks malformed literals too.
    for language in &LANGUAGES[1..] {
        let files = [("tmLanguage", grammar(language)), ("configuration", configuration(language))];
        for (kind, wanted) in files {
            let path = folder.join(format!("{}.{kind}.json", language.id));
            if env::var_os("UPDATE_GRAMMARS").is_some() {
                fs::write(&path, format!("{wanted:#}\n")).unwrap();
            }
            let found: Value = serde_json::from_slice(&fs::read(&path).unwrap()).unwrap();
            assert!(found == wanted, "{}: run again with UPDATE_GRAMMARS=1", path.display());
        }
    }
}

fn grammar(language: &Language) -> Value {
    let (lexicon, notation) = (language.lexicon, Notation::of(language));
    let scope = |name: &str| format!("{name}.{}", language.id);
    let rule = |name, pattern: String| json!({ "name": scope(name), "match": pattern });
    let mut patterns = Vec::new();
    for (opener, closer) in lexicon.block_comments {
        let (begin, end) = (escaped(opener), escaped(closer));
        patterns.push(json!({ "name": scope("comment.block"), "begin": begin, "end": end }));
    }
    let line_comments = lexicon.line_comments.iter();
    patterns.extend(line_comments.map(|opener| rule("comment.line", escaped(opener) + ".*")));
    patterns.extend(lexicon.quotes.iter().map(|quote| {
        let is_character = quote.kind == TokenKind::Character;
        rule(
            if is_character { "string.quoted.single" } else { "string.quoted.double" },
            quoted(quote),
        )
    }));
    patterns.push(rule("constant.numeric", r"\b\d+(?:\.\d+)?\b|(?<![\w\]])\.\d+\b".to_owned()));

    if let Some(word) = notation.call_word {
        let captures = json!({
            "1": { "name": scope("keyword.control") },
            "2": { "name": scope("entity.name.function") },
        });
        let pattern = format!(r"({})\s+({NAME})", any_word(lexicon, &[word]));
        patterns.push(json!({ "match": pattern, "captures": captures }));
    }
    let class_of = |word: &str| match word {
        "true" | "false" => "constant.language",
        _ if word == "void" || notation.scalars.iter().any(|(_, name)| *name == word) => {
            "storage.type"
        }
        _ if MODIFIERS.contains(&word) => "storage.modifier",
        _ if INPUT_OUTPUT.contains(&word) => "support.function",
        _ => "keyword.control",
    };
    let mut keywords = lexicon.keywords.to_vec();
    keywords.sort_by_key(|word| class_of(word));
    let classes = keywords.chunk_by(|one, other| class_of(one) == class_of(other));
    patterns.extend(classes.map(|words| rule(class_of(words[0]), any_word(lexicon, words))));
    if !notation.header_words.is_empty() {
        patterns.push(rule("entity.name.function", format!(r"\b{NAME}(?=\s*[({{])")));
    }
    patterns.push(rule("variable.other", format!(r"\b{NAME}")));

    let operators = lexicon.symbols.iter().filter(|symbol| !PUNCTUATION.contains(symbol));
    let operators: Vec<_> = operators.map(|operator| escaped(operator)).collect();
    patterns.push(rule("keyword.operator", operators.join("|")));
    json!({ "name": language.title, "scopeName": scope("source"), "patterns": patterns })
}

fn configuration(language: &Language) -> Value {
    let lexicon = language.lexicon;
    let mut comments = json!({});
    if let Some(opener) = lexicon.line_comments.first() {
        comments["lineComment"] = json!(opener);
    }
    if let Some(marks) = lexicon.block_comments.first() {
        comments["blockComment"] = json!(marks);
    }
    let brackets = BRACKETS.into_iter().filter(|[opener, _]| lexicon.symbols.contains(opener));
    let pairs = brackets.clone().chain(lexicon.quotes.iter().map(|quote| [quote.mark; 2]));
    let closing = |[open, close]: [&str; 2]| json!({ "open": open, "close": close, "notIn": ["string", "comment"] });
    json!({
        "comments": comments,
        "brackets": brackets.collect::<Vec<_>>(),
        "autoClosingPairs": pairs.map(closing).collect::<Vec<_>>(),
    })
}

/// A literal, up to the end of its line if it is not closed.
fn quoted(quote: &Quote) -> String {
    let mark = escaped(quote.mark);
    let escape = if quote.escapes { r"\\.|" } else { "" };
    format!("{mark}(?:{escape}[^{mark}])*{mark}?")
}

fn any_word(lexicon: &Lexicon, words: &[&str]) -> String {
    let flags = if lexicon.keywords_ignore_case { "i" } else { "" };
    format!(r"\b(?{flags}:{})\b", words.join("|"))
}

fn escaped(text: &str) -> String {
    let escape = |mark: char| {
        if r"\^$.|?*+()[]{}".contains(mark) { format!(r"\{mark}") } else { mark.into() }
    };
    text.chars().map(escape).collect()
}
