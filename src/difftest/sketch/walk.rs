//! Visiting and rewriting a sketch without matching on every kind of command.

use std::collections::BTreeSet;

use super::{Block, BlockId, Body, Clause, Command, Expression, Kind, MAIN, Sketch, VariableId};

/// The parts of a command, shared or exclusive as the command is.
macro_rules! parts {
    (bodies of $kind:expr) => {
        match $kind {
            Kind::If(arms, otherwise) => {
                IntoIterator::into_iter(arms).map(|(_, body)| body).chain([otherwise]).collect()
            }
            Kind::While(_, body) | Kind::Do(body, _) => vec![body],
            _ => Vec::new(),
        }
    };
    (expressions of $kind:expr) => {
        match $kind {
            Kind::Assign(super::Place { indexes, .. }, value) => {
                IntoIterator::into_iter(indexes).chain([value]).collect()
            }
            Kind::If(arms, _) => {
                IntoIterator::into_iter(arms).map(|(condition, _)| condition).collect()
            }
            Kind::While(only, _)
            | Kind::Do(_, Clause::While(only) | Clause::Times(only))
            | Kind::Show(only) => vec![only],
            Kind::Do(_, Clause::Varying { first, last, .. }) => vec![first, last],
            _ => Vec::new(),
        }
    };
}

impl Sketch {
    /// Every command, outer ones first.
    pub fn commands(&self) -> Vec<&Command> {
        self.blocks.iter().flat_map(|block| all_in(&block.body)).collect()
    }

    /// Every expression, outer ones first, in the order of [`Self::edit_expressions`].
    pub fn expressions(&self) -> Vec<&Expression> {
        let roots = self.commands().into_iter().flat_map(Command::expressions);
        roots.flat_map(Expression::all).collect()
    }

    /// Replaces each command for which `replacement` has commands, and looks inside the rest.
    pub fn rewrite(&mut self, mut replacement: impl FnMut(&Command) -> Option<Body>) {
        self.blocks.iter_mut().for_each(|block| rewrite(&mut block.body, &mut replacement));
    }

    pub fn remove(&mut self, is_doomed: impl Fn(&Command) -> bool) {
        self.rewrite(|command| is_doomed(command).then(Vec::new));
    }

    pub fn edit_commands(&mut self, mut edit: impl FnMut(&mut Command)) {
        self.blocks.iter_mut().for_each(|block| edit_commands(&mut block.body, &mut edit));
    }

    pub fn edit_expressions(&mut self, mut edit: impl FnMut(&mut Expression)) {
        self.edit_commands(|command| {
            command.expressions_mut().into_iter().for_each(|root| root.edit(&mut edit))
        });
    }

    /// Makes every command that names `old` name `new`.
    pub fn rename(&mut self, old: VariableId, new: VariableId) {
        self.edit_names(|name| *name = if *name == old { new } else { *name });
    }

    /// Each variable as often as commands name it.
    pub fn mentions(&self) -> Vec<VariableId> {
        let mut mentions = Vec::new();
        self.clone().edit_names(|name| mentions.push(*name));
        mentions
    }

    fn edit_names(&mut self, mut edit: impl FnMut(&mut VariableId)) {
        self.edit_commands(|command| match &mut command.kind {
            Kind::Assign(target, _) => edit(&mut target.variable),
            Kind::Call(_, arguments) => arguments.iter_mut().for_each(&mut edit),
            Kind::Do(_, Clause::Varying { counter: name, .. })
            | Kind::Get(_, name, _)
            | Kind::Put(_, name) => edit(name),
            _ => {}
        });
        self.edit_expressions(|expression| {
            if let Expression::Load(place) = expression {
                edit(&mut place.variable);
            }
        });
    }

    pub fn declared(&self) -> impl Iterator<Item = VariableId> {
        let own = self.blocks.iter().flat_map(|block| block.parameters.iter().chain(&block.locals));
        self.globals.iter().chain(own).copied()
    }

    /// The blocks that no chain of calls from main leads to.
    pub fn unreachable_blocks(&self) -> Vec<BlockId> {
        let (mut reached, mut pending) = (BTreeSet::from([MAIN]), vec![MAIN]);
        while let Some(block) = pending.pop() {
            let callees = all_in(&self.blocks[block].body).into_iter().filter_map(Command::callee);
            pending.extend(callees.filter(|&callee| reached.insert(callee)));
        }
        (0..self.blocks.len()).filter(|block| !reached.contains(block)).collect()
    }

    /// With the calls of it. Later blocks move down.
    pub fn remove_block(&mut self, doomed: BlockId) {
        self.blocks.remove(doomed);
        self.remove(|command| command.callee() == Some(doomed));
        self.edit_commands(|command| match &mut command.kind {
            Kind::Call(callee, _) if *callee > doomed => *callee -= 1,
            _ => {}
        });
    }
}

impl Block {
    pub fn commands(&self) -> Vec<&Command> {
        all_in(&self.body)
    }
}

impl Command {
    pub fn bodies(&self) -> Vec<&Body> {
        parts!(bodies of &self.kind)
    }

    fn bodies_mut(&mut self) -> Vec<&mut Body> {
        parts!(bodies of &mut self.kind)
    }

    /// Its own, and not those of the commands inside it.
    pub fn expressions(&self) -> Vec<&Expression> {
        parts!(expressions of &self.kind)
    }

    fn expressions_mut(&mut self) -> Vec<&mut Expression> {
        parts!(expressions of &mut self.kind)
    }

    pub fn callee(&self) -> Option<BlockId> {
        match self.kind {
            Kind::Call(block, _) => Some(block),
            _ => None,
        }
    }
}

impl Expression {
    /// Itself, and then all inside it.
    pub fn all(&self) -> Vec<&Self> {
        std::iter::once(self).chain(self.operands().iter().flat_map(Self::all)).collect()
    }

    pub fn operands(&self) -> &[Self] {
        match self {
            Self::Number(_) | Self::Char(_) => &[],
            Self::Load(place) => &place.indexes,
            Self::Unary(_, operand) => std::slice::from_ref(operand),
            Self::Binary(_, operands) => &operands[..],
        }
    }

    fn edit(&mut self, edit: &mut dyn FnMut(&mut Self)) {
        edit(self);
        match self {
            Self::Number(_) | Self::Char(_) => {}
            Self::Load(place) => place.indexes.iter_mut().for_each(|index| index.edit(edit)),
            Self::Unary(_, operand) => operand.edit(edit),
            Self::Binary(_, operands) => operands.iter_mut().for_each(|operand| operand.edit(edit)),
        }
    }
}

fn all_in(body: &Body) -> Vec<&Command> {
    let with_inner = |command| {
        std::iter::once(command).chain(Command::bodies(command).into_iter().flat_map(all_in))
    };
    body.iter().flat_map(with_inner).collect()
}

fn rewrite(body: &mut Body, replacement: &mut dyn FnMut(&Command) -> Option<Body>) {
    for mut command in std::mem::take(body) {
        if let Some(commands) = replacement(&command) {
            body.extend(commands);
        } else {
            command.bodies_mut().into_iter().for_each(|inner| rewrite(inner, replacement));
            body.push(command);
        }
    }
}

fn edit_commands(body: &mut Body, edit: &mut dyn FnMut(&mut Command)) {
    for command in body {
        edit(command);
        command.bodies_mut().into_iter().for_each(|inner| edit_commands(inner, edit));
    }
}
