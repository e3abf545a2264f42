//! The decisions that a program's text rests on, so that the suite can tell a case
//! that the specification requires from one that only looks it.

use super::syntax::{Command, CommandKind, File};
use crate::lang::Context;
use crate::lang::shared::lex::TokenKind;
use crate::source::Span;

/// The parser records precedence and while-after-do as it meets them.
pub(super) fn record(context: &Context, file: &File) {
    let blocks = &file.definitions;
    let declarations = file.globals.iter().chain(blocks.iter().flat_map(|block| &block.locals));
    let headers = file.prototypes.iter().chain(blocks.iter().map(|block| &block.header));
    let mut spans =
        declarations.map(|declaration| declaration.span).chain(headers.map(|header| header.span));
    if spans.any(|span: Span| context.source.slice(span).contains('\n')) {
        context.rests_on("line-breaks");
    }
    blocks.iter().for_each(|block| commands(context, &block.commands));

    if !context.source.text().is_ascii() {
        context.rests_on("non-ascii");
    }
    if context
        .lexed
        .tokens
        .iter()
        .any(|token| token.kind == TokenKind::String && token.text.contains('\\'))
    {
        context.rests_on("string-escapes");
    }
}

fn commands(context: &Context, list: &[Command]) {
    // Recovery from an error leaves pieces of one command side by side.
    let shares_line = |command: &Command| {
        !command.first.starts_line && !context.is_faulty_line(command.first.line as usize)
    };
    if list.iter().skip(1).any(shares_line) {
        context.rests_on("line-breaks");
    }
    list.iter().for_each(|each| command(context, each));
}

fn command(context: &Context, whole: &Command) {
    let is_broken = match &whole.kind {
        CommandKind::Do { body, clause } => {
            if clause.is_none() && matches!(body.kind, CommandKind::Do { clause: Some(_), .. }) {
                context.rests_on("nearest-do");
            }
            command(context, body);
            body.first.line != whole.first.line || body.last.line != whole.last.line
        }
        CommandKind::If(branches) => {
            return branches.iter().for_each(|branch| commands(context, &branch.body));
        }
        CommandKind::While { body, .. } => return commands(context, body),
        _ => whole.first.line != whole.last.line,
    };
    if is_broken {
        context.rests_on("line-breaks");
    }
    if whole.first.is("putreal") {
        context.rests_on("output");
    }
}
