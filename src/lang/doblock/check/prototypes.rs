//! Errors about a block that has no prototype, with the one to add.

use std::collections::HashSet;

use crate::ast::Type;
use crate::diagnostic::{Diagnostic, Edit};
use crate::lang::Meaning;
use crate::lang::doblock::messages::*;
use crate::lang::doblock::syntax::Word;
use crate::lang::shared::check::{Checker, undeclared};
use crate::lang::shared::parse::Expression;
use crate::source::Span;

/// The block `name` is defined, and lacks only its `prototype`.
pub(super) fn no_prototype(checker: &Checker, name: Word, prototype: &str) -> Diagnostic {
    let error = NO_PROTOTYPE.at(name.span).with("name", name.text).with("prototype", prototype);
    let error = error.hint(&ADD_PROTOTYPE);
    match changes_a_parameter(checker, name) {
        true => error.hint(&MAY_NEED_AMPERSAND),
        false => error.edits(before_main(checker, prototype)),
    }
}

/// Whether the definition of `block` assigns to a scalar parameter, reads one in or passes one on.
/// Only its author knows whether that one goes by reference.
fn changes_a_parameter(checker: &Checker, block: Word) -> bool {
    let lexed = checker.context.lexed;
    let rest = &lexed.tokens[lexed.index_at(block.span.start) + 1..];
    let definition =
        rest.split(|token| token.is_any(&["block", "endblock"])).next().unwrap_or_default();
    let (header, body) =
        definition.split_at(definition.partition_point(|it| it.line == block.line));
    let scalars = header.iter().zip(1..).filter(|(token, next)| {
        token.is_name() && !rest.get(*next).is_some_and(|it| it.is_any(&["[", "]"]))
    });
    let parameters: HashSet<_> = scalars.map(|(token, _)| token.text).collect();
    body.windows(2).any(|pair| {
        let sets_next = pair[0].is_any(&["getint", "getreal", "getchar", "varying", "with", ","]);
        (sets_next && parameters.contains(pair[1].text))
            || (pair[1].is("=") && parameters.contains(pair[0].text))
    })
}

/// A `do` runs the block `name`, which is neither declared nor defined.
pub(super) fn undeclared_block(
    checker: &Checker,
    name: Word,
    arguments: &[Expression],
) -> Diagnostic {
    let typed = |argument: &Expression| {
        let name = argument.as_name()?.text;
        let Meaning::Variable(variable) = checker.find(name)?.meaning else { return None };
        Some((&checker.program[variable].type_, checker.text(argument.span)))
    };
    let Some(parameters) = arguments.iter().map(typed).collect::<Option<Vec<_>>>() else {
        return undeclared(name).hint(&DECLARE_BLOCK);
    };
    let header = |parameter: &dyn Fn(&Type, &str) -> String| {
        let list: Vec<_> = parameters.iter().map(|(type_, name)| parameter(type_, name)).collect();
        format!(
            "block {}{}{}",
            name.text,
            if list.is_empty() { "" } else { " with " },
            list.join(", ")
        )
    };
    let scalar = |type_: &Type| checker.type_name(type_.innermost());
    let prototype = header(&|type_, _| scalar(type_) + &"[]".repeat(type_.dimensions().count()));
    let definition = header(&|type_, name| {
        let limits: Vec<_> = type_.dimensions().map(|length| format!("[{length}]")).collect();
        format!("{} {name}{}", scalar(type_), limits.concat())
    });
    let text = checker.context.source.text();
    let end = Span::new(text.trim_end().len()..text.trim_end().len());
    let empty_definition = Edit::new(end, format!("\n\n{definition}\nendblock"));
    let error =
        undeclared(name).with("prototype", &prototype).hint(&ADD_PROTOTYPE).hint(&DEFINE_BLOCK);
    // A block that is there already may be the one meant, and an empty one would hide that.
    if checker.context.occurrences("block").len() > 1 {
        return error;
    }
    error.edits(
        before_main(checker, &prototype).map(|edit| [edit, empty_definition]).into_iter().flatten(),
    )
}

fn before_main(checker: &Checker, prototype: &str) -> Option<Edit> {
    let (context, main) = (checker.context, checker.context.occurrences("main").first()?);
    let block = context.lexed.get(context.lexed.index_at(main.span.start).checked_sub(1)?);
    Some(Edit::new(block.span.before(), format!("{prototype}\n")))
}
