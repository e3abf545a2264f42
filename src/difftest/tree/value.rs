//! What a literal or a cell holds.

use std::sync::Arc;

use super::Type;

#[derive(Clone, Debug, PartialEq)]
pub(in crate::difftest) enum Value {
    Int(i32),
    Real(f64),
    Char(u8),
    Bool(bool),
    Text(Arc<str>),
}

impl Value {
    pub fn zero(type_: Type) -> Self {
        Self::Int(0).converted(type_)
    }

    pub fn type_(&self) -> Type {
        match self {
            Self::Int(_) => Type::Int,
            Self::Real(_) => Type::Real,
            Self::Char(_) => Type::Char,
            Self::Bool(_) => Type::Bool,
            Self::Text(_) => Type::Text,
        }
    }

    /// As a variable of this type keeps it. Any other than a string is an empty string.
    pub fn converted(self, type_: Type) -> Self {
        match type_ {
            Type::Int => Self::Int(self.int()),
            Type::Real => Self::Real(self.real()),
            Type::Char => Self::Char(self.int() as u8),
            Type::Bool => Self::Bool(self.int() != 0),
            Type::Text => Self::Text(self.text().into()),
            Type::Struct(_) => self,
        }
    }

    /// No checker lets a real or a string in where this is asked for.
    pub fn int(&self) -> i32 {
        match *self {
            Self::Int(value) => value,
            Self::Real(value) => value as i32,
            Self::Char(byte) => (byte as i8).into(),
            Self::Bool(truth) => truth.into(),
            Self::Text(_) => 0,
        }
    }

    pub fn real(&self) -> f64 {
        if let Self::Real(value) = self { *value } else { self.int().into() }
    }

    pub fn text(&self) -> &str {
        if let Self::Text(text) = self { text } else { "" }
    }
}
