//! Actions #3 to #20, and the types of operators.
//!
//! The tree keeps what the listing needs: a `Reset` for each declaration, and one
//! evaluation for a `set` with several targets.

use super::messages::*;
use super::syntax::{self, Declaration, Set};
use crate::ast::*;
use crate::diagnostic::Diagnostic;
use crate::lang::shared::check::{
    Checker, Dialect, LineEnds, Rules, Scope, common_number, constant_value, plain_literal,
    same_scalar,
};
use crate::lang::shared::lex::{Token, TokenKind, quoted_text};
use crate::lang::shared::parse::{self, Binary};
use crate::lang::{Context, Symbol};
use crate::source::Span;

pub(super) fn program<'source>(
    context: &'source Context<'source>,
    syntax: syntax::Program<'source>,
) -> (Program, Vec<Symbol>) {
    let mut checker = Checker::new(context, &L2021);
    let resets: Block =
        syntax.declarations.iter().map(|declaration| declare(&mut checker, declaration)).collect();
    let main = checker.add_procedure("program", Span::default(), Type::Void);
    checker.define(main, Scope::default(), context.lexed.end.span, |checker| {
        let mut statements = checker.outermost_statements(syntax.statements);
        statements.splice(..0, resets);
        statements
    });
    checker.finish(main)
}

fn declare<'source>(
    checker: &mut Checker<'source>,
    declaration: &Declaration<'source>,
) -> Statement {
    let first = checker.program.globals.len();
    let scalar = checker.scalar(declaration.type_);
    let value = declaration.value.map(|literal| {
        scalar.as_ref().and_then(|scalar| constant(checker, declaration, literal, scalar))
    });
    for &(name, size) in &declaration.names {
        match &value {
            Some(value) => {
                checker.citing("#11", |checker| checker.declare_constant(name, value.clone()))
            }
            None => {
                let type_ =
                    match size {
                        Some(size) => integer(checker, size).zip(scalar.clone()).and_then(
                            |(length, scalar)| checker.array_type(scalar, &[(length, size.span)]),
                        ),
                        None => scalar.clone(),
                    };
                checker.declare_variable(name, type_);
            }
        }
    }
    Statement {
        kind: StatementKind::Reset(checker.program.globals[first..].to_vec()),
        span: declaration.span,
    }
}

/// #5 loads the value with the instruction for the constant's own type.
fn constant(
    checker: &mut Checker,
    declaration: &Declaration,
    literal: &Token,
    type_: &Type,
) -> Option<Expression> {
    if *type_ == Type::Bool {
        return checker.reject(BOOLEAN_CONSTANT.at(declaration.type_.span));
    }
    match (checker.literal(literal)?, type_) {
        (
            Expression { kind: ExpressionKind::Constant(Constant::Int(whole)), span, .. },
            Type::Real,
        ) => Some(Expression::constant(Constant::Real(whole.into()), Type::Real, span)),
        (value, _) => checker.citing("#5", |checker| checker.coerce(value, type_)),
    }
}

fn integer(checker: &Checker, literal: &Token) -> Option<i32> {
    constant_value(&checker.program, &checker.literal(literal)?)
}

impl<'source> Dialect<'source> for Set<'source> {
    const LINE_ENDS: LineEnds = LineEnds::AfterEachValue;
    const READ_TARGET_CLAUSE: Option<&'static str> = Some("#13");

    fn input_unit(type_: &Type) -> Option<InputUnit> {
        (*type_ != Type::Bool).then_some(InputUnit::Line)
    }

    /// #15, #16
    fn check(&self, checker: &mut Checker<'source>, span: Span, block: &mut Block) -> Option<()> {
        let value = checker.expression(&self.value);
        let targets: Vec<_> = self
            .targets
            .iter()
            .map(|target| checker.citing("#13", |checker| checker.target(target)))
            .collect();
        let value = if targets.len() > 1 {
            checker.store_in_temporary(value?, block).load()
        } else {
            value?
        };
        for (target, value) in
            targets.into_iter().zip(std::iter::repeat_n(value, self.targets.len()))
        {
            let target = target?;
            let value = checker.coerce(value, &target.type_)?;
            block.push(Statement { kind: StatementKind::Assign { target, value }, span });
        }
        Some(())
    }
}

struct L2021;

impl Rules for L2021 {
    fn scalar_name(&self, scalar: &Type) -> &'static str {
        match scalar {
            Type::Int => "natural",
            Type::Real => "real",
            Type::Text => "char",
            Type::Bool => "boolean",
            _ => "?",
        }
    }

    /// Decisions types, division and power.
    fn operands(&self, operator: Binary, left: &Type, right: &Type) -> Option<Type> {
        let number = common_number(left, right);
        match operator {
            Binary::Logic(_) => (*left == Type::Bool && *right == Type::Bool).then_some(Type::Bool),
            Binary::Arithmetic(Arithmetic::CheckedDivide) => number.map(|_| Type::Real),
            Binary::Arithmetic(Arithmetic::Divide | Arithmetic::Remainder) => {
                number.filter(|type_| *type_ == Type::Int)
            }
            _ => number.or_else(|| same_scalar(operator, left, right)),
        }
    }

    fn converts(&self, from: &Type, to: &Type) -> bool {
        *from == Type::Int && *to == Type::Real
    }

    fn literal(&self, token: &Token) -> Result<(Constant, Type), Box<Diagnostic>> {
        if token.kind != TokenKind::String {
            return plain_literal(token);
        }
        let text = quoted_text(token).replace("\\\"", "\"").replace("\\'", "'");
        Ok((Constant::Text(text.into()), Type::Text))
    }

    /// Decision indexes: an index is a literal, counted from 1.
    fn place<'source>(
        &self,
        checker: &mut Checker<'source>,
        syntax: &parse::Expression<'source>,
    ) -> Option<Place> {
        let mut place = checker.plain_place(syntax)?;
        let variable = &checker.program[place.variable];
        if let [
            Step::Index(Expression {
                kind: ExpressionKind::Constant(Constant::Int(index)),
                span,
                ..
            }),
        ] = &mut place.steps[..]
        {
            let size = variable.type_.cells();
            if !(1..=size).contains(&(*index as u64)) {
                return checker.reject(
                    INDEX_OUTSIDE
                        .at(*span)
                        .clause("#14")
                        .with("index", *index)
                        .with("name", &variable.name)
                        .with("size", size),
                );
            }
            *index -= 1;
        }
        Some(place)
    }

    fn clause_of_word(&self, word: &Token) -> Option<&'static str> {
        const ACTIONS: [(&str, &str); 15] = [
            ("==", "#33"),
            ("!=", "#34"),
            ("<", "#35"),
            (">", "#36"),
            ("<=", "#37"),
            (">=", "#38"),
            ("+", "#39"),
            ("-", "#40"),
            ("|", "#41"),
            ("*", "#42"),
            ("/", "#43"),
            ("%", "#44"),
            ("%%", "#45"),
            ("&", "#46"),
            ("**", "#47"),
        ];
        ACTIONS.iter().find(|(operator, _)| word.is(operator)).map(|(_, action)| *action)
    }
}
