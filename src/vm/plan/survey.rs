//! One walk over the tree, to gather the facts that planning needs.

use crate::ast::{
    Argument, Binding, Call, ExpressionKind, Node, Place, ProcedureId, Program, StatementKind,
    Step, Type, VariableId,
};

pub(super) struct Survey {
    pub procedures: Vec<ProcedureFacts>,
    pub variables: Vec<VariableFacts>,
    /// Every argument for a scalar reference parameter.
    pub aliases: Vec<Alias>,
    /// There are records, or pointers to elements, and those work on whole cells.
    pub needs_whole_cells: bool,
    pub has_functions: bool,
}

#[derive(Clone, Default)]
pub(super) struct ProcedureFacts {
    /// One for each call in its text.
    pub callees: Vec<ProcedureId>,
    /// Its nodes, variables and initial values.
    pub size: usize,
    pub has_loops: bool,
    /// Its own statements may write to an array or record that is not its own.
    pub writes_outside: bool,
}

#[derive(Clone, Copy, Default)]
pub(super) struct VariableFacts {
    pub written: bool,
    /// A `Reset` names it.
    pub reset: bool,
    /// The program makes a pointer to it, which may outlive a call.
    pub pointed_at: bool,
    /// A global that a procedure other than `main` names.
    pub shared: bool,
    /// An array or record parameter. At some call, a later argument makes a call too.
    pub precedes_a_call: bool,
}

#[derive(Clone, Copy)]
pub(super) struct Alias {
    pub parameter: VariableId,
    /// `None` if the argument is only a part of a variable.
    pub argument: Option<VariableId>,
    /// The same call passes the same variable by reference again.
    pub repeated: bool,
}

impl Survey {
    pub fn of(program: &Program) -> Self {
        let is_record = |type_: &Type| matches!(type_.innermost(), Type::Record(_));
        let has_records = program.variables.iter().any(|variable| is_record(&variable.type_));
        let mut survey = Self {
            procedures: vec![ProcedureFacts::default(); program.procedures.len()],
            variables: vec![VariableFacts::default(); program.variables.len()],
            aliases: Vec::new(),
            needs_whole_cells: has_records,
            has_functions: program.procedures.iter().any(|each| each.result != Type::Void),
        };
        for variable in &program.variables {
            let values: usize = variable.initial.iter().map(|fill| fill.values.len()).sum();
            if let Some(owner) = variable.owner {
                survey.procedures[owner.index()].size += 1 + values;
            }
        }
        for (id, procedure) in (0..).map(ProcedureId).zip(&program.procedures) {
            for statement in &procedure.body {
                Node::Statement(statement).walk(&mut |node| survey.note(program, id, node));
            }
        }
        survey
    }

    fn note(&mut self, program: &Program, within: ProcedureId, node: Node) {
        self.procedures[within.index()].size += 1;
        self.procedures[within.index()].has_loops |=
            matches!(node, Node::Statement(statement) if statement.kind.is_loop());
        let mut mention = |variable: VariableId| {
            self.variables[variable.index()].shared |=
                program[variable].owner.is_none() && within != program.main;
        };
        match node {
            Node::Place(place) => mention(place.variable),
            Node::Statement(statement) => match &statement.kind {
                StatementKind::Assign { target, .. } => {
                    self.note_assignment(program, within, target.variable, &target.steps)
                }
                StatementKind::Count(count) => {
                    mention(count.counter);
                    self.note_assignment(program, within, count.counter, &[]);
                }
                StatementKind::Reset(variables) => {
                    variables.iter().for_each(|id| self.variables[id.index()].reset = true)
                }
                _ => {}
            },
            Node::Expression(expression) => match &expression.kind {
                ExpressionKind::Address(place) => {
                    self.note_reference(place);
                    self.variables[place.variable.index()].pointed_at = true;
                }
                ExpressionKind::Call(call) => self.note_call(program, within, call),
                _ => {}
            },
        }
    }

    fn note_call(&mut self, program: &Program, within: ProcedureId, call: &Call) {
        self.procedures[within.index()].callees.push(call.procedure);
        let parameters = &program[call.procedure].parameters;
        if parameters.iter().any(|&each| program[each].type_.is_aggregate()) {
            let last_to_call = call.arguments.iter().rposition(makes_a_call).unwrap_or(0);
            for parameter in &parameters[..last_to_call] {
                self.variables[parameter.index()].precedes_a_call = true;
            }
        }
        let first = self.aliases.len();
        for (&parameter, argument) in parameters.iter().zip(&call.arguments) {
            let Argument::Reference(place) = argument else { continue };
            self.note_reference(place);
            if program[parameter].binding == Binding::Reference && !place.type_.is_aggregate() {
                let argument = place.steps.is_empty().then_some(place.variable);
                self.aliases.push(Alias { parameter, argument, repeated: false });
            }
        }
        let aliases = &mut self.aliases[first..];
        aliases.sort_by_key(|alias| alias.argument);
        for same in aliases.chunk_by_mut(|one, other| one.argument == other.argument) {
            let repeated = same.len() > 1;
            same.iter_mut().for_each(|alias| alias.repeated = repeated);
        }
    }

    fn note_reference(&mut self, place: &Place) {
        self.note_write(place.variable);
        self.needs_whole_cells |=
            !place.type_.is_aggregate() && matches!(place.steps.last(), Some(Step::Index(_)));
    }

    fn note_assignment(
        &mut self,
        program: &Program,
        within: ProcedureId,
        id: VariableId,
        steps: &[Step],
    ) {
        let variable = &program[id];
        self.note_write(id);
        self.procedures[within.index()].writes_outside |= variable.binding != Binding::Value
            || (variable.owner != Some(within) && variable.type_.is_aggregate())
            || steps.iter().any(|step| matches!(step, Step::Follow));
    }

    fn note_write(&mut self, variable: VariableId) {
        self.variables[variable.index()].written = true;
    }
}

fn makes_a_call(argument: &Argument) -> bool {
    let node = match argument {
        Argument::Value(value) => Node::Expression(value),
        Argument::Reference(place) => Node::Place(place),
    };
    let mut found = false;
    node.walk(&mut |node| {
        found |=
            matches!(node, Node::Expression(each) if matches!(each.kind, ExpressionKind::Call(_)))
    });
    found
}
