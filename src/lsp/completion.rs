//! Completion. The tokens before the cursor decide, so the line need not parse.

use lsp_types::{CompletionItem, CompletionItemKind, CompletionParams, CompletionResponse};

use super::Answer;
use super::document::Document;
use super::hover::declaration;
use super::signature::Signatures;
use super::view::View;
use crate::ast::Type;
use crate::lang::shared::lex::{Token, TokenKind};
use crate::lang::{Meaning, Symbol};

type Words = &'static [&'static str];

const TYPES: Words = &["int", "real", "char", "bool"];
const TRANSFERS: Words = &["getint", "getreal", "getchar", "putint", "putreal", "putchar"];
const COMMANDS: Words = &["do", "if", "while", "goback"];
const CLOSERS: Words = &["elseif", "else", "endif", "endwhile", "endblock"];
const CLAUSES: Words = &["varying", "for"];
/// The keywords that a variable or an expression follows.
const BEFORE_VALUE: Words = &["with", "varying", "from", "to", "downto", "for"];

/// What can be written at some point.
struct Expected(Names, &'static [Words]);

#[derive(Clone, Copy)]
enum Names {
    None,
    Variables,
    VariablesAndBlocks,
    /// The scalar `const int`s.
    Sizes,
    /// The blocks that still lack a definition.
    Prototypes,
}

pub(super) fn complete(
    document: &Document,
    params: CompletionParams,
) -> Answer<Option<CompletionResponse>> {
    let offset = document.offset(params.text_document_position.position);
    Ok(document.view(|view| {
        let Expected(names, keywords) = expected(view, offset);
        let signatures = Signatures::new(view);
        let is_visible = |symbol: &&Symbol| {
            view.look_up(&symbol.name, offset).is_some_and(|found| found.span == symbol.span)
        };
        let visible = view.reading.analysis.symbols.iter().filter(is_visible);
        let names = visible.filter_map(|symbol| name_item(view, &signatures, symbol, names));
        let keywords = keywords.iter().copied().flatten();
        let keywords = keywords.map(|word| item(word, CompletionItemKind::KEYWORD, None));
        Some(CompletionResponse::Array(names.chain(keywords).collect()))
    }))
}

fn expected(view: &View, offset: u32) -> Expected {
    let before = match view.before(offset) {
        _ if view.is_in_comment(offset) => return Expected(Names::None, &[]),
        [earlier @ .., typed] if offset <= typed.span.end => match typed.kind {
            TokenKind::Name | TokenKind::Keyword => earlier,
            TokenKind::Symbol => view.before(offset),
            _ => return Expected(Names::None, &[]),
        },
        before => before,
    };
    let line = view.reading.source.line_of(offset);
    let on_line = &before[before.partition_point(|token| (token.line as usize) < line)..];
    let is_in_body = is_in_body(view, before);
    match on_line {
        [] if !is_in_body => Expected(Names::None, &[&["block", "const"], TYPES]),
        [] if before.last().is_some_and(|last| last.is("do")) => in_command(before),
        [] => {
            Expected(Names::Variables, &[COMMANDS, TRANSFERS, CLAUSES, CLOSERS, &["const"], TYPES])
        }
        [.., last] if last.is("block") => Expected(Names::Prototypes, &[&["main"]]),
        _ if is_declaring(on_line) => in_declaration(on_line),
        _ => in_command(on_line),
    }
}

/// Whether these tokens end inside a definition, rather than among the globals and prototypes.
fn is_in_body(view: &View, before: &[Token]) -> bool {
    let Some(mark) = before.iter().rposition(|token| token.is_any(&["block", "endblock"])) else {
        return false;
    };
    let is_prototype =
        view.file.prototypes.iter().any(|each| each.span.start == before[mark].span.start);
    before[mark].is("block") && !is_prototype
}

/// Whether the line ends in a declaration or a header, rather than a command.
fn is_declaring(line: &[Token]) -> bool {
    let is_telling = |token: &&Token| token.kind == TokenKind::Keyword && !token.is("with");
    let keyword = line.iter().rfind(is_telling);
    keyword.is_some_and(|word| word.is_any(TYPES) || word.is_any(&["const", "block", "main"]))
}

fn in_declaration(line: &[Token]) -> Expected {
    let is_header = line.iter().any(|token| token.is("with"));
    match line {
        [.., last] if last.is("[") => Expected(Names::Sizes, &[]),
        [.., last] if last.is("const") => Expected(Names::None, &[TYPES]),
        [.., last] if is_header && last.is_any(&["with", ",", "&"]) => {
            Expected(Names::None, &[TYPES])
        }
        [.., opener, name] if opener.is("block") && name.is_name() => {
            Expected(Names::None, &[&["with"]])
        }
        // A new name or a literal.
        _ => Expected(Names::None, &[]),
    }
}

fn in_command(line: &[Token]) -> Expected {
    let wants_value = |last: &Token| match last.kind {
        TokenKind::Symbol => !last.is_any(&[")", "]"]),
        _ => last.is_any(BEFORE_VALUE) || last.is_any(TRANSFERS),
    };
    let keyword = line.iter().rfind(|token| token.kind == TokenKind::Keyword);
    match (line, keyword.map(|keyword| keyword.text)) {
        ([.., last], _) if last.is("do") => {
            Expected(Names::VariablesAndBlocks, &[COMMANDS, TRANSFERS])
        }
        ([.., last], _) if wants_value(last) => Expected(Names::Variables, &[]),
        ([.., opener, _], Some("do")) if opener.is("do") => {
            Expected(Names::None, &[&["with", "while"], CLAUSES])
        }
        (_, Some("varying")) => Expected(Names::None, &[&["from"]]),
        (_, Some("from")) => Expected(Names::None, &[&["to", "downto"]]),
        (_, Some("for")) => Expected(Names::None, &[&["times"]]),
        _ => Expected(Names::Variables, &[CLAUSES, COMMANDS, TRANSFERS, CLOSERS]),
    }
}

fn name_item(
    view: &View,
    signatures: &Signatures,
    symbol: &Symbol,
    names: Names,
) -> Option<CompletionItem> {
    let wants_variables = matches!(names, Names::Variables | Names::VariablesAndBlocks);
    let (is_wanted, kind, detail) = match (&symbol.meaning, signatures.of(symbol)) {
        (_, Some(signature)) => {
            let is_wanted = match names {
                Names::Prototypes => !signatures.is_defined(&symbol.name),
                _ => matches!(names, Names::VariablesAndBlocks),
            };
            (is_wanted, CompletionItemKind::FUNCTION, Some(signature.label))
        }
        (Meaning::Variable(id), _) => {
            let variable = &view.reading.analysis.tree[*id];
            let is_size = variable.constant && variable.type_ == Type::Int;
            let kind = match variable.constant {
                true => CompletionItemKind::CONSTANT,
                false => CompletionItemKind::VARIABLE,
            };
            let is_wanted = wants_variables || (is_size && matches!(names, Names::Sizes));
            (is_wanted, kind, Some(declaration(variable)))
        }
        _ => (wants_variables, CompletionItemKind::VARIABLE, None),
    };
    is_wanted.then(|| item(&symbol.name, kind, detail))
}

fn item(label: &str, kind: CompletionItemKind, detail: Option<String>) -> CompletionItem {
    CompletionItem { label: label.to_owned(), kind: Some(kind), detail, ..Default::default() }
}
