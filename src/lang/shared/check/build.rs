//! Adding variables and procedures to the tree, and finishing it.

use super::{Checker, Meaning, Scope, Symbol};
use crate::ast::*;
use crate::diagnostic::catalog::*;
use crate::lang::shared::lex::Token;
use crate::lang::shared::parse::too_deep;
use crate::source::Span;

impl<'source> Checker<'source> {
    /// Declares a local of the current procedure, or a global if there is none.
    /// With no type, the name is declared as erroneous.
    pub fn declare_variable(
        &mut self,
        name: &'source Token<'source>,
        type_: Option<Type>,
    ) -> Option<VariableId> {
        let variable = type_.map(|type_| self.add_local(name.text, name.span, type_));
        self.declare(name, variable.map_or(Meaning::Erroneous, Meaning::Variable));
        variable
    }

    /// Declares the next parameter of the current procedure.
    pub fn declare_parameter(
        &mut self,
        name: &'source Token<'source>,
        type_: Option<Type>,
        binding: Binding,
    ) {
        let parameter =
            self.add_parameter(name.text, name.span, type_.clone().unwrap_or(Type::Void), binding);
        self.declare(name, type_.map_or(Meaning::Erroneous, |_| Meaning::Variable(parameter)));
    }

    /// A parameter whose type is erroneous has the type `Void`.
    pub fn add_parameter(
        &mut self,
        name: &str,
        span: Span,
        type_: Type,
        binding: Binding,
    ) -> VariableId {
        let parameter = self.add_variable(name, span, type_, binding);
        if let Some(procedure) = self.procedure {
            self.program.procedures[procedure.index()].parameters.push(parameter);
        }
        parameter
    }

    /// A variable that no name stands for yet.
    pub fn add_local(&mut self, name: &str, span: Span, type_: Type) -> VariableId {
        let variable = self.add_variable(name, span, type_, Binding::Value);
        match self.procedure {
            Some(procedure) => self.program.procedures[procedure.index()].locals.push(variable),
            None => self.program.globals.push(variable),
        }
        variable
    }

    fn add_variable(
        &mut self,
        name: &str,
        span: Span,
        type_: Type,
        binding: Binding,
    ) -> VariableId {
        let (name, owner, initial) = (name.to_owned(), self.procedure, Vec::new());
        self.program.variables.push(Variable {
            name,
            span,
            type_,
            owner,
            binding,
            constant: false,
            initial,
        });
        VariableId(self.program.variables.len() as u32 - 1)
    }

    pub fn variable_mut(&mut self, variable: VariableId) -> &mut Variable {
        &mut self.program.variables[variable.index()]
    }

    /// Declares a name for the value of a literal, or as erroneous if there is none.
    pub fn declare_constant(&mut self, name: &'source Token<'source>, value: Option<Expression>) {
        let declared = self.declare_variable(name, value.as_ref().map(|value| value.type_.clone()));
        if let Some((variable, ExpressionKind::Constant(value))) =
            declared.zip(value.map(|value| value.kind))
        {
            let variable = self.variable_mut(variable);
            variable.constant = true;
            variable.initial = vec![Fill { values: vec![value], padding: 0, times: 1 }];
        }
    }

    /// Adds to `block` the storing of `value` in a new nameless variable, and gives that.
    pub fn store_in_temporary(&mut self, value: Expression, block: &mut Block) -> Place {
        let span = value.span;
        let temporary = self.add_local("", span, value.type_.clone());
        block.push(Statement {
            kind: StatementKind::Assign { target: self.variable_place(temporary, span), value },
            span,
        });
        self.variable_place(temporary, span)
    }

    /// A procedure with no parameters, locals or body yet.
    pub fn add_procedure(&mut self, name: &str, span: Span, result: Type) -> ProcedureId {
        let (name, (parameters, locals, body)) = (name.to_owned(), Default::default());
        self.program.procedures.push(Procedure {
            name,
            span,
            parameters,
            locals,
            result,
            body,
            end: span,
            cells: 0,
        });
        ProcedureId(self.program.procedures.len() as u32 - 1)
    }

    /// Runs `work` with `procedure` as the current one.
    pub(super) fn inside<Output>(
        &mut self,
        procedure: ProcedureId,
        work: impl FnOnce(&mut Self) -> Output,
    ) -> Output {
        let outer = self.procedure.replace(procedure);
        let output = work(self);
        self.procedure = outer;
        output
    }

    /// Runs `declare`, which declares a procedure's parameters, and gives their scope.
    pub fn parameters(
        &mut self,
        procedure: ProcedureId,
        declare: impl FnOnce(&mut Self),
    ) -> Scope<'source> {
        self.inside(procedure, |checker| checker.scoped_from(Scope::default(), declare).1)
    }

    /// Gives a procedure the body that `check` makes in the scope of its parameters.
    pub fn define(
        &mut self,
        procedure: ProcedureId,
        parameters: Scope<'source>,
        end: Span,
        check: impl FnOnce(&mut Self) -> Block,
    ) {
        let (body, _) = self.inside(procedure, |checker| checker.scoped_from(parameters, check));
        let procedure = &mut self.program.procedures[procedure.index()];
        (procedure.body, procedure.end) = (body, end);
    }

    /// An array with these lengths, outermost first, each with its span.
    pub fn array_type(&self, element: Type, lengths: &[(i32, Span)]) -> Option<Type> {
        lengths.iter().rev().try_fold(element, |element, &(length, span)| {
            if length < 1 {
                return self.reject(SIZE_NOT_POSITIVE.at(span).with("size", length));
            }
            self.within_depth(Type::array(element, length as u32), span)
        })
    }

    pub fn within_depth(&self, type_: Type, span: Span) -> Option<Type> {
        if type_.depth() > MAX_NESTING { self.reject(too_deep(span)) } else { Some(type_) }
    }

    pub fn finish(mut self, main: ProcedureId) -> (Program, Vec<Symbol>) {
        self.program.main = main;
        if !self.context.has_errors() && self.lift_captures().is_some() {
            self.count_cells();
        }
        (self.program, self.scopes.symbols)
    }

    /// Rejects what could not fit under the limit on live data even with nothing else running.
    fn count_cells(&mut self) {
        let Some(globals) = self.add_cells(0, &self.program.globals) else { return };
        for index in 0..self.program.procedures.len() {
            let procedure = &self.program.procedures[index];
            let cells = match self.callers.contains(&ProcedureId(index as u32)) {
                true => self.program.footprint(procedure),
                false => (self.program.cells_of(&procedure.parameters))
                    .saturating_add(self.program.cells_of(&procedure.locals)),
            };
            let variables = procedure.parameters.iter().chain(&procedure.locals);
            if self.add_cells(globals, variables).is_some() && cells > MAX_CELLS - globals {
                self.report(DATA_TOO_LARGE.at(procedure.span).with("name", &procedure.name));
            }
            self.program.procedures[index].cells = cells;
        }
    }

    fn add_cells<'list>(
        &self,
        start: u64,
        variables: impl IntoIterator<Item = &'list VariableId>,
    ) -> Option<u64> {
        variables.into_iter().map(|&id| &self.program[id]).try_fold(start, |sum, variable| {
            let sum = sum.saturating_add(variable.cells());
            let too_large =
                || self.reject(DATA_TOO_LARGE.at(variable.span).with("name", &variable.name));
            if sum > MAX_CELLS { too_large() } else { Some(sum) }
        })
    }
}
