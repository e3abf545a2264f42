//! The stack as frames of cells, each with what it is for.

use std::collections::BTreeSet;
use std::ops::Range;

use serde::Serialize;

use super::names::{Target, character, part_name};
use super::replay::frames_shown;
use crate::ast::{Binding, Type, VariableId};
use crate::machine::Code;
use crate::machine::watch::{OpenCall, Origin, Role, Scene, TiedCode};
use crate::source::Source;

/// A longer frame shows only the cells around its boundaries and its latest accesses.
const MAX_WHOLE_FRAME_CELLS: usize = 32;
const CELLS_AFTER_BOUNDARY: usize = 8;
const MAX_BOUNDARIES: usize = 200;
/// The return address and the saved base lie just below a frame's base.
const LINK_CELLS: usize = 2;

#[derive(Serialize)]
pub(super) struct StackFrame {
    /// How many calls lie below it.
    depth: usize,
    /// The block, or the label that was called. Absent at the bottom of a student's code.
    name: Option<String>,
    /// From the bottom up.
    cells: Vec<CellPicture>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct CellPicture {
    address: usize,
    value: String,
    role: Role,
    /// The variable or element.
    name: Option<String>,
    /// The value as a character, if it is one.
    character: Option<String>,
    /// For a reference parameter.
    target: Option<Target>,
    /// For the length that goes with an array parameter, from 1.
    dimension: Option<usize>,
    /// For a return address, a line of the code.
    returns_to: Option<usize>,
}

pub(super) struct StackPainter<'run> {
    pub code: &'run Code,
    /// The text of the code.
    pub source: &'run Source,
    /// What gives cells their names.
    pub compiled: Option<&'run TiedCode<'run>>,
}

/// The cells of one frame, and the variables in them.
struct Extent {
    cells: Range<usize>,
    call: Option<OpenCall>,
    name: Option<String>,
    variables: Vec<(VariableId, Range<usize>)>,
    /// How many loop bounds it holds.
    held: usize,
}

impl StackPainter<'_> {
    pub fn frames(&self, scene: &Scene) -> Vec<StackFrame> {
        let frame = |depth| {
            let extent = self.extent(scene, depth);
            let cells = cells_shown(scene, &extent).map(|cell| self.cell(scene, &extent, cell));
            StackFrame { depth, cells: cells.collect(), name: extent.name }
        };
        frames_shown(scene.history.calls.len() + 1).map(frame).collect()
    }

    /// The name and the operands, without a listing's punctuation.
    pub fn instruction(&self, position: usize) -> (&str, &str) {
        let (name, rest) = self.code.name_and_rest(position);
        let rest = self.source.slice(rest).trim_start().trim_start_matches(',');
        (self.source.slice(name), rest.strip_suffix(')').unwrap_or(rest).trim())
    }

    fn extent(&self, scene: &Scene, depth: usize) -> Extent {
        let calls = &scene.history.calls;
        let (call, next) = (depth.checked_sub(1).map(|index| calls[index]), calls.get(depth));
        let cells = self.start_of(scene, depth)..self.start_of(scene, depth + 1);
        let Some(compiled) = self.compiled else {
            let name = call.map(|call| self.instruction(call.site).1.to_owned());
            return Extent { cells, call, name, variables: Vec::new(), held: 0 };
        };
        let origin = |position| -> Origin { compiled.origins[self.line_of(position) - 1] };
        let procedure = call.map_or(compiled.program.main, |call| origin(call.target).procedure);
        let base = call.map_or(0, |call| call.link + LINK_CELLS);
        Extent {
            cells,
            call,
            name: Some(compiled.program[procedure].name.clone()),
            variables: compiled.variables(procedure, base).collect(),
            held: origin(next.map_or(scene.position, |call| call.site)).held,
        }
    }

    /// Wrong code may push fewer arguments than its `RET` drops.
    fn start_of(&self, scene: &Scene, depth: usize) -> usize {
        let calls = &scene.history.calls;
        let Some(index) = depth.checked_sub(1) else { return 0 };
        let Some(&call) = calls.get(index) else { return scene.height() };
        let floor = calls[..index].last().map_or(0, |outer| outer.link + 1);
        call.link.saturating_sub(self.code.arguments_of(call)).max(floor)
    }

    fn cell(&self, scene: &Scene, extent: &Extent, index: usize) -> CellPicture {
        let role = match extent.call {
            Some(call) if index < call.link => Role::Parameter,
            _ => scene.history.role_of(index),
        };
        let after_call = extent
            .call
            .map(|call| call.site + 1)
            .filter(|&next| role == Role::ReturnAddress && next < self.code.spans().len());
        let mut cell = CellPicture {
            address: self.code.first_address() + index,
            value: scene.cell(index),
            role,
            name: None,
            character: None,
            target: None,
            dimension: None,
            returns_to: after_call.map(|position| self.line_of(position)),
        };
        if let Some(compiled) = self.compiled {
            self.name_cell(&mut cell, index, compiled, scene, extent);
        }
        cell
    }

    fn name_cell(
        &self,
        cell: &mut CellPicture,
        index: usize,
        compiled: &TiedCode,
        scene: &Scene,
        extent: &Extent,
    ) {
        if cell.role == Role::Operand {
            // Bounds are the lowest operands of a frame.
            let below = index.checked_sub(extent.held).filter(|_| extent.held > 0);
            if below.is_some_and(|below| scene.history.role_of(below) != Role::Operand) {
                cell.role = Role::LoopBound;
            }
            return;
        }
        let Some((id, offset)) = extent.variable_at(index) else {
            if cell.role == Role::Global {
                cell.role = Role::Scratch;
            }
            return;
        };
        let variable = &compiled.program[id];
        if cell.role == Role::Global && variable.owner.is_some() {
            cell.role = Role::Local;
        }
        let number = cell.value.parse::<i32>().ok();
        if variable.binding == Binding::Value {
            cell.name = Some(part_name(&variable.name, &variable.type_, offset as u64, None));
            let is_character = *variable.type_.innermost() == Type::Char;
            cell.character = number.filter(|_| is_character).map(character);
            return;
        }
        cell.name = Some(variable.name.clone());
        match offset {
            0 => cell.target = number.and_then(|address| self.target(compiled, scene, address)),
            _ => cell.dimension = Some(offset),
        }
    }

    /// Do::Block passes only whole variables by reference.
    fn target(&self, compiled: &TiedCode, scene: &Scene, address: i32) -> Option<Target> {
        let (calls, cell) = (&scene.history.calls, usize::try_from(address).ok()?);
        let below = calls.partition_point(|call| call.link <= cell);
        // A parameter lies below the link of its own call.
        let depth = below + usize::from(cell >= self.start_of(scene, below + 1));
        let extent = self.extent(scene, depth.min(calls.len()));
        let variable = &compiled.program[extent.variable_at(cell)?.0];
        Some(Target { name: variable.name.clone(), owner: variable.owner.and(extent.name), depth })
    }

    fn line_of(&self, position: usize) -> usize {
        self.source.line_of(self.code.spans()[position].start)
    }
}

impl Extent {
    /// With the cell's offset in it.
    fn variable_at(&self, cell: usize) -> Option<(VariableId, usize)> {
        let (id, cells) = self.variables.iter().find(|(_, cells)| cells.contains(&cell))?;
        Some((*id, cell - cells.start))
    }
}

fn cells_shown(scene: &Scene, extent: &Extent) -> impl Iterator<Item = usize> {
    let Range { start, end } = extent.cells;
    let mut shown: BTreeSet<_> = (start..end).rev().take(CELLS_AFTER_BOUNDARY).collect();
    if end - start <= MAX_WHOLE_FRAME_CELLS {
        shown.extend(start..end);
    }
    let variables = extent.variables.iter().map(|(_, cells)| cells.start);
    let regions = scene.history.boundaries_from(start).take_while(|&cell| cell < end);
    for boundary in [start].into_iter().chain(variables).chain(regions).take(MAX_BOUNDARIES) {
        shown.extend(boundary.saturating_sub(1)..boundary + CELLS_AFTER_BOUNDARY);
    }
    for accessed in scene.accessed.into_iter().chain(scene.last_accessed) {
        shown.extend(accessed.saturating_sub(1)..=accessed.saturating_add(1));
    }
    shown.into_iter().filter(move |cell| (start..end).contains(cell))
}
