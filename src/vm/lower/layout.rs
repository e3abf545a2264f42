//! How many bytes a value takes.

use super::Lowering;
use crate::ast::Type;
use crate::vm::bytecode::Width;

impl Lowering<'_> {
    /// The width of the scalars in `type_`.
    pub(super) fn width_of(&self, type_: &Type) -> Width {
        if type_.is_aggregate() { self.element_width(type_.innermost()) } else { Width::Cell }
    }

    pub(super) fn element_width(&self, scalar: &Type) -> Width {
        match scalar {
            Type::Char | Type::Bool if self.plan.packs_arrays() => Width::Byte,
            Type::Int if self.plan.packs_arrays() => Width::Word,
            _ => Width::Cell,
        }
    }

    pub(super) fn size_of(&self, type_: &Type) -> u32 {
        match type_.as_array() {
            Some(array) => self.stride_of(&array.element).saturating_mul(array.length),
            None => bytes_of(type_.cells(), Width::Cell),
        }
    }

    /// How far apart elements of this type lie in an array.
    pub(super) fn stride_of(&self, element: &Type) -> u32 {
        match element.as_array() {
            Some(_) => self.size_of(element),
            None => bytes_of(element.cells(), self.element_width(element)),
        }
    }
}

pub(super) fn bytes_of(cells: u64, width: Width) -> u32 {
    cells.saturating_mul(width as u64).try_into().unwrap_or(u32::MAX)
}
