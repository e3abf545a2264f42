//! Section 3: declarations, assignment, `for` and calls, and the types of operators.

use super::pointers;
use super::syntax::{self, Declaration, Own, Word};
use crate::ast::*;
use crate::diagnostic::Diagnostic;
use crate::diagnostic::catalog::BAD_COUNTER;
use crate::lang::shared::check::{Checker, Dialect, LineEnds, Rules, Scope, same_scalar};
use crate::lang::shared::lex::Token;
use crate::lang::shared::parse::{self, Binary};
use crate::lang::{Context, Meaning, Symbol};
use crate::source::Span;

pub(super) fn program<'source>(
    context: &'source Context<'source>,
    statements: Vec<syntax::Statement<'source>>,
) -> (Program, Vec<Symbol>) {
    let mut checker = Checker::new(context, &Dtr2);
    let main = checker.add_procedure("main", Span::default(), Type::Void);
    checker.define(main, Scope::default(), context.lexed.end.span, |checker| {
        checker.outermost_statements(statements)
    });
    checker.finish(main)
}

impl<'source> Dialect<'source> for Own<'source> {
    const LINE_ENDS: LineEnds = LineEnds::AfterStatement;
    const TRUTH: OutputFormat = OutputFormat::CapitalisedTruth;

    fn input_unit(_: &Type) -> Option<InputUnit> {
        Some(InputUnit::Line)
    }

    fn check(&self, checker: &mut Checker<'source>, span: Span, block: &mut Block) -> Option<()> {
        let kind = match self {
            Self::Declare(declarations) => {
                block.extend(
                    declarations
                        .iter()
                        .filter_map(|declaration| declare(checker, declaration, span)),
                );
                return Some(());
            }
            Self::Assign { name, value } => match pointers::addressed(checker, value) {
                Some(source) if pointers::is_pointer(checker, name) => {
                    pointers::repoint(checker, name, source, value)?
                }
                _ => checker.assignment(&parse::Expression::leaf(name), value)?,
            },
            Self::Call { name, arguments } => {
                let procedure = checker.resolve_procedure(name)?;
                StatementKind::Evaluate(checker.call_with(
                    procedure,
                    name,
                    arguments,
                    span,
                    pointers::argument,
                )?)
            }
            Self::For { counter, first, last, body } => {
                checker.scoped(|checker| for_loop(checker, counter, [first, last], body, block))?
            }
        };
        block.push(Statement { kind, span });
        Some(())
    }
}

/// 3.4.1. Gives what must be done each time that the declaration is reached.
fn declare<'source>(
    checker: &mut Checker<'source>,
    declaration: &Declaration<'source>,
    span: Span,
) -> Option<Statement> {
    match declaration {
        Declaration::Variable { name, value: syntax } => {
            let value = match syntax.ungrouped().kind {
                parse::ExpressionKind::Unary(parse::Unary::Address, ..) => {
                    pointers::address(checker, syntax)
                }
                _ => checker.expression(syntax),
            };
            let variable =
                variable(checker, name, value.as_ref().map(|value| value.type_.clone()))?;
            let kind = StatementKind::Assign {
                target: checker.variable_place(variable, name.span),
                value: value?,
            };
            Some(Statement { kind, span: name.span.to(syntax.span) })
        }
        Declaration::Pointer { name, target } => {
            let pointer = variable(checker, name, checker.scalar(target).map(Type::pointer))?;
            Some(Statement { kind: StatementKind::Reset(vec![pointer]), span: name.span })
        }
        Declaration::Procedure { name, parameters, body } => {
            let procedure = checker.add_procedure(name.text, name.span, Type::Void);
            checker.declare(name, Meaning::Procedure(procedure));
            let scope = checker.parameters(procedure, |checker| {
                for parameter in parameters {
                    let type_ = checker.scalar(parameter.type_).map(|type_| {
                        if parameter.is_pointer { Type::pointer(type_) } else { type_ }
                    });
                    checker.declare_parameter(parameter.name, type_, Binding::Value);
                }
            });
            checker.define(procedure, scope, span.after(), |checker| checker.statements(body));
            None
        }
    }
}

/// 3.4.1.unique: a variable may not take a name that is in scope.
fn variable<'source>(
    checker: &mut Checker<'source>,
    name: Word<'source>,
    type_: Option<Type>,
) -> Option<VariableId> {
    let variable = type_.map(|type_| checker.add_local(name.text, name.span, type_));
    checker.declare_unique(name, variable.map_or(Meaning::Erroneous, Meaning::Variable));
    variable
}

/// 3.4.4: the assignment is made even if no pass is.
fn for_loop<'source>(
    checker: &mut Checker<'source>,
    name: Word<'source>,
    bounds: [&parse::Expression<'source>; 2],
    body: &[syntax::Statement<'source>],
    block: &mut Block,
) -> Option<StatementKind> {
    let [first, last] = bounds.map(|bound| checker.expression(bound));
    let counter = match checker.find(name.text) {
        Some(_) => checker.resolve_variable(name),
        None => checker.declare_variable(name, Some(Type::Int)),
    };
    let body = checker.statements(body);
    let target = checker.variable_place(counter?, name.span);
    if target.type_ != Type::Int {
        return checker
            .reject(BAD_COUNTER.at(name.span).with("found", checker.type_name(&target.type_)));
    }
    let value = checker.coerce(first?, &Type::Int)?;
    let count = Count {
        counter: target.variable,
        first: target.clone().load(),
        last: last?,
        direction: Direction::Up,
        runs_on_equal_bounds: true,
        body,
    };
    block.push(Statement {
        span: name.span.to(value.span),
        kind: StatementKind::Assign { target, value },
    });
    Some(StatementKind::Count(Box::new(count)))
}

struct Dtr2;

impl Rules for Dtr2 {
    fn scalar_name(&self, scalar: &Type) -> &'static str {
        match scalar {
            Type::Int => "int",
            Type::Bool => "boolean",
            Type::Text => "string",
            _ => "?",
        }
    }

    /// 3.3.2
    fn operands(&self, operator: Binary, left: &Type, right: &Type) -> Option<Type> {
        let wanted = match operator {
            Binary::Logic(_) => Type::Bool,
            Binary::Concatenate => Type::Text,
            Binary::Arithmetic(_) | Binary::Compare(_) => Type::Int,
        };
        (*left == wanted && *right == wanted)
            .then_some(wanted)
            .or_else(|| same_scalar(operator, left, right))
    }

    fn place<'source>(
        &self,
        checker: &mut Checker<'source>,
        syntax: &parse::Expression<'source>,
    ) -> Option<Place> {
        pointers::place(checker, syntax)
    }

    fn advise(
        &self,
        checker: &Checker,
        error: Diagnostic,
        value: &Expression,
        wanted: &Type,
    ) -> Diagnostic {
        pointers::advise(checker, error, value, wanted)
    }

    fn argument_clause(&self) -> Option<&'static str> {
        Some("3.4.9")
    }

    fn clause_of_word(&self, word: &Token) -> Option<&'static str> {
        Some(match word.text {
            "!" => "3.3.1.not",
            "&&" | "||" => "3.3.2.logic",
            "==" | "!=" => "3.3.2.equality",
            "++" => "3.3.2.concatenation",
            "&" => "3.3.4",
            "write" => "3.4.7.write",
            _ => "3.3.2.arithmetic",
        })
    }
}
