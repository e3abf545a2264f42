//! The calls under way and their variables, with arrays as grids.

use std::collections::BTreeSet;

use serde::Serialize;

use super::document::Document;
use super::names::{Target, part_name};
use super::replay::frames_shown;
use crate::ast::{Binding, Type, VariableId};
use crate::interp::{Location, State};

/// What a picture has room for. It also shows the elements around the latest assignment.
const MAX_VARIABLES: usize = 200;
const MAX_ELEMENTS: u64 = 100;
const MAX_ROWS: u64 = 20;
const MAX_COLUMNS: u64 = 20;
const MAX_RECORD_DEPTH: usize = 3;
const MAX_FIELDS: usize = 12;

#[derive(Serialize)]
pub(super) struct CallFrame {
    /// How many calls lie below it.
    depth: usize,
    name: String,
    /// The line that called it.
    line: Option<u32>,
    parameters: Vec<VariablePicture>,
    locals: Vec<VariablePicture>,
}

#[derive(Serialize)]
pub(super) struct VariablePicture {
    name: String,
    constant: bool,
    target: Option<Target>,
    value: ValuePicture,
}

#[derive(Serialize)]
#[serde(tag = "kind", rename_all = "camelCase")]
enum ValuePicture {
    Scalar {
        text: String,
    },
    Record {
        fields: Vec<(String, ValuePicture)>,
    },
    /// The last dimension gives the columns, and the others the rows.
    Grid {
        dimensions: Vec<u32>,
        columns: Vec<u64>,
        rows: Vec<Row>,
        /// The row and column of the latest assignment.
        assigned: Option<(u64, u64)>,
    },
}

#[derive(Serialize)]
struct Row {
    index: u64,
    /// Such as `[1][2]`.
    label: String,
    cells: Vec<String>,
}

pub(super) struct VariablePainter<'run> {
    pub document: &'run Document,
    pub state: &'run State<'run>,
    pub assigned: Option<usize>,
}

impl<'run> VariablePainter<'run> {
    pub fn globals(&self) -> Vec<VariablePicture> {
        self.variables(0, &self.state.program.globals)
    }

    pub fn frames(&self) -> Vec<CallFrame> {
        let picture = |depth: usize| {
            let frame = &self.state.frames[depth];
            let procedure = &self.state.program[frame.procedure];
            CallFrame {
                depth,
                name: procedure.name.clone(),
                line: frame.call.map(|call| self.document.line_of(call)),
                parameters: self.variables(depth, &procedure.parameters),
                locals: self.variables(depth, &procedure.locals),
            }
        };
        frames_shown(self.state.frames.len()).map(picture).collect()
    }

    fn variables(&self, depth: usize, ids: &[VariableId]) -> Vec<VariablePicture> {
        let frame = &self.state.frames[depth];
        let picture = |&id| {
            let (declared, location) = (&self.state.program[id], self.state.locate_in(frame, id));
            let (target, value) = match (declared.binding, self.pointee(location)) {
                (_, Some(pointee)) => (self.target(pointee), self.value(pointee, 0)),
                (Binding::Value, None) => (None, self.value(location, 0)),
                _ => (self.target(location), self.value(location, 0)),
            };
            VariablePicture {
                name: declared.name.clone(),
                constant: declared.constant,
                target,
                value,
            }
        };
        // A temporary that a front end added has no name.
        let named = ids.iter().filter(|&&id| !self.state.program[id].name.is_empty());
        named.take(MAX_VARIABLES).map(picture).collect()
    }

    fn pointee(&self, location: Location<'run>) -> Option<Location<'run>> {
        let Type::Pointer(type_) = location.type_ else { return None };
        Some(Location { address: self.state.memory.load(location).ok()?.pointer()?, type_ })
    }

    /// The variable that owns a location's cells, or the part of it that they are.
    fn target(&self, Location { address, type_ }: Location) -> Option<Target> {
        let program = self.state.program;
        self.state.frames.iter().enumerate().find_map(|(depth, frame)| {
            let procedure = &program[frame.procedure];
            let globals = if depth == 0 { &program.globals[..] } else { &[] };
            let ids = globals.iter().chain(&procedure.parameters).chain(&procedure.locals);
            ids.filter(|&&id| program[id].binding == Binding::Value).find_map(|&id| {
                let (variable, start) = (&program[id], self.state.locate_in(frame, id).address);
                let offset = address.checked_sub(start)? as u64;
                (offset < variable.cells()).then(|| Target {
                    name: part_name(&variable.name, &variable.type_, offset, Some(type_)),
                    owner: variable.owner.map(|_| procedure.name.clone()),
                    depth,
                })
            })
        })
    }

    fn value(&self, location: Location<'run>, depth: usize) -> ValuePicture {
        match location.type_ {
            Type::Array(_) if depth < MAX_RECORD_DEPTH => self.grid(location),
            Type::Record(record) if depth < MAX_RECORD_DEPTH => {
                let fields = record.fields.iter().take(MAX_VARIABLES >> (2 * depth));
                let fields = fields.map(|field| {
                    let part = location.part(field.offset, &field.type_);
                    (field.name.clone(), self.value(part, depth + 1))
                });
                ValuePicture::Record { fields: fields.collect() }
            }
            _ => ValuePicture::Scalar { text: self.text(location) },
        }
    }

    fn grid(&self, array: Location<'run>) -> ValuePicture {
        let (dimensions, element) =
            (array.type_.dimensions().collect::<Vec<_>>(), array.type_.innermost());
        let (stride, width) =
            (element.cells().max(1), dimensions.last().map_or(1, |&last| last.into()));
        let height = array.type_.cells() / stride / width;
        let assigned = (self.assigned.and_then(|address| address.checked_sub(array.address)))
            .map(|offset| (offset as u64 / stride / width, offset as u64 / stride % width))
            .filter(|(row, _)| *row < height);

        let most = if height == 1 { MAX_ELEMENTS } else { MAX_COLUMNS };
        let columns = window(width, most, assigned.map(|(_, column)| column));
        let row = |index: u64| {
            let cell = |column| self.text(array.part((index * width + column) * stride, element));
            let name = part_name("", array.type_, index * width * stride, Some(element));
            let label = name.rsplit_once('[').map_or("", |(rows, _)| rows).to_owned();
            Row { index, label, cells: columns.iter().map(cell).collect() }
        };
        let rows = window(height, MAX_ROWS, assigned.map(|(row, _)| row));
        let rows = rows.into_iter().map(row).collect();
        ValuePicture::Grid { dimensions, columns, rows, assigned }
    }

    /// A value that must fit in one cell of a grid.
    fn text(&self, location: Location<'run>) -> String {
        match location.type_ {
            Type::Record(record) if record.fields.len() <= MAX_FIELDS => {
                let parts = record.fields.iter().map(|it| location.part(it.offset, &it.type_));
                let fields: Vec<_> = parts.map(|part| self.state.show(part)).collect();
                format!("{{{}}}", fields.join(", "))
            }
            Type::Pointer(_) => {
                let target = self.pointee(location).and_then(|pointee| self.target(pointee));
                format!("→ {}", target.as_ref().map_or("∅", |target| &target.name))
            }
            _ => self.state.show(location),
        }
    }
}

/// The first `limit` indexes, the last, and those around `focus`.
fn window(length: u64, limit: u64, focus: Option<u64>) -> Vec<u64> {
    let near = focus.into_iter().flat_map(|focus| focus.saturating_sub(1)..=focus + 1);
    let all: BTreeSet<_> = (0..limit).chain(near).chain([length.saturating_sub(1)]).collect();
    all.into_iter().filter(|&index| index < length).collect()
}
