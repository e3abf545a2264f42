//! Errors about a block that has no prototype, with the one to add.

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
    error.hint(&ADD_PROTOTYPE).edits(before_main(checker, prototype))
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
    error.edits(
        before_main(checker, &prototype).map(|edit| [edit, empty_definition]).into_iter().flatten(),
    )
}

fn before_main(checker: &Checker, prototype: &str) -> Option<Edit> {
    let (context, main) = (checker.context, checker.context.occurrences("main").first()?);
    let block = context.lexed.get(context.lexed.index_at(main.span.start).checked_sub(1)?);
    Some(Edit::new(block.span.before(), format!("{prototype}\n")))
}
