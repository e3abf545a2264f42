//! How both pictures name the parts of variables.

use serde::Serialize;

use crate::ast::Type;

/// What a reference stands for, or a pointer points at.
#[derive(Serialize)]
pub(super) struct Target {
    pub name: String,
    /// The procedure that it belongs to. Absent for a global.
    pub owner: Option<String>,
    /// How many calls lie below that procedure's.
    pub depth: usize,
}

/// The part of a variable at `offset`, such as `grid[1][2].x`: the outermost that has the
/// type `wanted`, or else the scalar.
pub(super) fn part_name(
    name: &str,
    whole: &Type,
    mut offset: u64,
    wanted: Option<&Type>,
) -> String {
    let (mut name, mut type_) = (name.to_owned(), whole);
    while offset > 0 || wanted != Some(type_) {
        match type_ {
            Type::Array(array) => {
                name += &format!("[{}]", offset / array.stride);
                (type_, offset) = (&array.element, offset % array.stride);
            }
            Type::Record(record) => {
                let Some(field) = record.fields.iter().rfind(|field| field.offset <= offset) else {
                    break;
                };
                name += &format!(".{}", field.name);
                (type_, offset) = (&field.type_, offset - field.offset);
            }
            _ => break,
        }
    }
    name
}

pub(super) fn character(value: i32) -> String {
    match value as u8 {
        0 => r"'\0'".to_owned(),
        byte => format!("'{}'", byte.escape_ascii()),
    }
}
