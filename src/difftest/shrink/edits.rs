//! The changes, other than removals, that may make a program simpler.
//!
//! None need keep its meaning, or even leave it valid: each candidate is checked and run.

use crate::difftest::Specimen;
use crate::difftest::sketch::*;

pub(super) type Edits = fn(&Specimen) -> Vec<Sketch>;

/// Those that remove most come first.
pub(super) const ALL: [Edits; 7] =
    [layout, commands, blocks, parameters, snapshots, expressions, variables];

fn edited(sketch: &Sketch, edit: impl FnOnce(&mut Sketch)) -> Sketch {
    let mut copy = sketch.clone();
    edit(&mut copy);
    copy
}

fn layout(Specimen { sketch, .. }: &Specimen) -> Vec<Sketch> {
    vec![
        edited(sketch, |sketch| sketch.separates = false),
        edited(sketch, |sketch| sketch.trusts_table = false),
    ]
}

fn commands(Specimen { sketch, .. }: &Specimen) -> Vec<Sketch> {
    let mut candidates = Vec::new();
    for command in sketch.commands() {
        let replaced = |body: Body| {
            edited(sketch, |sketch| {
                sketch.rewrite(|old| (old.id == command.id).then(|| body.clone()))
            })
        };
        // The fault may lie in one of its expressions, and then nothing else need be shown.
        for value in command.expressions() {
            let mut candidate =
                replaced(vec![Command { id: command.id, kind: Kind::Show(value.clone()) }]);
            candidate.remove(|other| {
                other.id != command.id && matches!(other.kind, Kind::Show(_) | Kind::Put(..))
            });
            candidates.push(candidate);
        }
        candidates.extend(simpler_commands(command).into_iter().map(replaced));
        if let Kind::Assign(
            Place { variable, .. },
            literal @ (Expression::Number(_) | Expression::Char(_)),
        ) = &command.kind
        {
            let mut candidate = replaced(Vec::new());
            candidate.variables[*variable].initial = Initial::Literals(vec![literal.clone()]);
            candidates.push(candidate);
        }
    }
    candidates
}

fn simpler_commands(command: &Command) -> Vec<Body> {
    let only = |kind| vec![Command { id: command.id, kind }];
    let mut simpler: Vec<_> =
        command.bodies().into_iter().filter(|body| !body.is_empty()).cloned().collect();
    match &command.kind {
        Kind::If(arms, otherwise) if arms.len() > 1 => {
            simpler.extend((0..arms.len()).map(|doomed| {
                only(Kind::If([&arms[..doomed], &arms[doomed + 1..]].concat(), otherwise.clone()))
            }))
        }
        Kind::If(arms, otherwise) if !otherwise.is_empty() => {
            let opposite = Unary::Not.of(arms[0].0.clone());
            simpler.push(only(Kind::If(vec![(opposite, otherwise.clone())], Vec::new())));
        }
        Kind::Do(body, Clause::Varying { counter, first, last, .. }) => {
            let one_pass = |at: &Expression| {
                [only(Kind::Assign((*counter).into(), at.clone())), body.clone()].concat()
            };
            simpler.extend([first, last].map(one_pass));
        }
        Kind::While(condition, body) => {
            simpler.push(only(Kind::Do(body.clone(), Clause::While(condition.clone()))))
        }
        Kind::Get(_, variable, Some(datum)) => {
            simpler.push(only(Kind::Assign((*variable).into(), Expression::Number(*datum))))
        }
        _ => {}
    }
    simpler
}

/// Puts the body of a block in place of the only call of it from outside. With no such
/// call it goes at the end of main, as a compiler can fail on commands that never run.
fn blocks(Specimen { sketch, .. }: &Specimen) -> Vec<Sketch> {
    let inlined = |callee: BlockId| {
        let others = sketch.blocks.iter().enumerate().filter(|(caller, _)| *caller != callee);
        let calls = others.flat_map(|(caller, block)| {
            block.commands().into_iter().map(move |command| (caller, command))
        });
        let calls: Vec<_> = calls.filter(|(_, command)| command.callee() == Some(callee)).collect();
        if calls.is_empty() {
            return Some(edited(sketch, |sketch| {
                let Block { parameters, locals, body } = std::mem::take(&mut sketch.blocks[callee]);
                sketch.blocks[MAIN].locals.extend(parameters.into_iter().chain(locals));
                sketch.blocks[MAIN].body.extend(body);
                sketch.remove_block(callee);
            }));
        }
        let [(caller, Command { id, kind: Kind::Call(_, arguments) })] = calls[..] else {
            return None;
        };
        Some(edited(sketch, |sketch| {
            for (parameter, &argument) in
                sketch.blocks[callee].parameters.clone().into_iter().zip(arguments)
            {
                sketch.rename(parameter, argument);
            }
            let Block { locals, body, .. } = std::mem::take(&mut sketch.blocks[callee]);
            locals.iter().for_each(|&local| sketch.variables[local].hides = None);
            sketch.blocks[caller].locals.extend(locals);
            sketch.rewrite(|command| (command.id == *id).then(|| body.clone()));
            sketch.remove_block(callee);
        }))
    };
    (1..sketch.blocks.len()).filter_map(inlined).collect()
}

/// Makes a parameter a local, or has the block name the global that it is given.
fn parameters(Specimen { sketch, .. }: &Specimen) -> Vec<Sketch> {
    let mut candidates = Vec::new();
    for (callee, block) in sketch.blocks.iter().enumerate() {
        for (position, &parameter) in block.parameters.iter().enumerate() {
            let (mut without, mut given) = (sketch.clone(), None);
            without.blocks[callee].parameters.remove(position);
            without.edit_commands(|command| match &mut command.kind {
                Kind::Call(block, arguments) if *block == callee => {
                    given = given.or(Some(arguments.remove(position)))
                }
                _ => {}
            });
            if !without.mentions().contains(&parameter) {
                candidates.push(without);
                continue;
            }
            if let Some(global) = given.filter(|given| sketch.globals.contains(given)) {
                candidates.push(edited(&without, |sketch| sketch.rename(parameter, global)));
            }
            without.blocks[callee].locals.push(parameter);
            candidates.push(without);
        }
    }
    candidates
}

/// Fixes the variables of an expression at the values that they had on its last evaluation,
/// which is the one that matters when a run fails.
fn snapshots(Specimen { sketch, audit, .. }: &Specimen) -> Vec<Sketch> {
    let mut candidates = Vec::new();
    let mut start = 0;
    for root in sketch.commands().into_iter().flat_map(Command::expressions) {
        let (parts, mut positions) = (root.all(), 0..);
        let value_of = |variable| {
            let mention = parts.iter().find(|part| part.as_variable() == Some(variable))?;
            audit.values(mention).map(|[_, last]| Expression::Number(last))
        };
        let within = start..start + parts.len();
        candidates.push(edited(sketch, |sketch| {
            sketch.edit_expressions(|part| {
                if positions.next().is_some_and(|position| within.contains(&position))
                    && let Some(value) = part.as_variable().and_then(value_of)
                {
                    *part = value;
                }
            })
        }));
        start = within.end;
    }
    candidates
}

/// The value that an expression had cuts it off from the commands that led to it.
fn expressions(Specimen { sketch, audit, .. }: &Specimen) -> Vec<Sketch> {
    let mut candidates = Vec::new();
    for (position, expression) in sketch.expressions().into_iter().enumerate() {
        let scalar = expression.scalar(sketch);
        let one = if scalar == Scalar::Real { Value::Real(1.0) } else { Value::Int(1) };
        let values = match expression {
            Expression::Number(_) | Expression::Char(_) => vec![one],
            _ => audit.values(expression).into_iter().flatten().chain([one]).collect(),
        };
        let literals = values.into_iter().flat_map(|value| {
            // A portable program has no int for a condition.
            let truth = Operator::Equal.of(Expression::Number(value), Expression::int(1));
            std::iter::once(Expression::Number(value))
                .chain((scalar == Scalar::Bool).then_some(truth))
        });
        for simpler in literals.chain(expression.operands().iter().cloned()) {
            let mut positions = 0..;
            candidates.push(edited(sketch, |sketch| {
                sketch.edit_expressions(|old| {
                    if positions.next() == Some(position) {
                        *old = simpler.clone();
                    }
                })
            }));
        }
    }
    candidates
}

fn variables(Specimen { sketch, .. }: &Specimen) -> Vec<Sketch> {
    let mut candidates = Vec::new();
    for id in sketch.declared() {
        let old = &sketch[id];
        let shorter: Vec<_> = match &old.initial {
            Initial::Literals(literals) => {
                let lists = [0, 1, literals.len() / 2]
                    .map(|length| literals.iter().take(length).cloned().collect());
                lists.into_iter().map(Initial::Literals).collect()
            }
            Initial::Strings(strings) => {
                vec![Initial::Literals(Vec::new()), Initial::Strings(strings[..1].to_vec())]
            }
        };
        let plainer = [
            Variable { hides: None, ..old.clone() },
            Variable { size_name: None, ..old.clone() },
            Variable { by_reference: false, ..old.clone() },
            Variable { constant: false, ..old.clone() },
            Variable { scalar: Scalar::Int, ..old.clone() },
        ];
        let simpler =
            shorter.into_iter().map(|initial| Variable { initial, ..old.clone() }).chain(plainer);
        candidates.extend(simpler.map(|new| edited(sketch, |sketch| sketch.variables[id] = new)));
    }
    candidates
}
