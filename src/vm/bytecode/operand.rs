//! What instructions name.

use super::CELL_BYTES;
use crate::ast::VariableId;

/// A cell at a fixed address.
///
/// While a function is compiled each [`Bank`] has its own numbering. The assembler
/// lays the banks out in memory, after which every register is `Static`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(in crate::vm) struct Register(u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::vm) enum Bank {
    /// Has a known address, so any call or store through a pointer may change it.
    Static,
    /// Never changes.
    Constant,
    /// Private to a function, and may be live across a recursive call.
    Local,
    /// Private to a function, and never live across a recursive call.
    Temporary,
}

/// The cell at which each of a function's banks starts.
#[derive(Clone, Copy, Debug)]
pub(in crate::vm) struct Banks {
    pub constants: u32,
    pub locals: u32,
    pub temporaries: u32,
}

impl Banks {
    /// The `Static` register that one of the function's own becomes.
    pub fn place(self, register: Register) -> Register {
        let start = match register.bank() {
            Bank::Static => 0,
            Bank::Constant => self.constants,
            Bank::Local => self.locals,
            Bank::Temporary => self.temporaries,
        };
        Register::new(Bank::Static, start + register.index())
    }
}

impl Register {
    const INDEX_BITS: u32 = 30;

    /// The first constant. As a base it makes an address absolute.
    pub const ZERO: Self = Self::new(Bank::Constant, 0);
    /// The address of the running call's frame. The cell before it is where null points.
    pub const FRAME: Self = Self::new(Bank::Static, 1);

    /// Placeholders with which the executor's handlers say where an operand really is.
    pub const LATEST: Self = Self(u32::MAX);
    pub const LATEST_REAL: Self = Self(u32::MAX - 1);
    pub const IMMEDIATE: Self = Self(u32::MAX - 2);

    pub const fn new(bank: Bank, index: u32) -> Self {
        assert!(index < 1 << Self::INDEX_BITS, "the limits on source and data bound registers");
        Self((bank as u32) << Self::INDEX_BITS | index)
    }

    /// The static register that a variable has if it needs one.
    pub fn of_variable(variable: VariableId) -> Self {
        Self::new(Bank::Static, Self::FRAME.0 + 1 + variable.0)
    }

    /// The reverse of [`Self::of_variable`], before assembly.
    pub fn variable(self) -> Option<VariableId> {
        self.is_shared().then(|| VariableId(self.0 - Self::FRAME.0 - 1))
    }

    #[inline]
    pub fn bank(self) -> Bank {
        [Bank::Static, Bank::Constant, Bank::Local, Bank::Temporary]
            [(self.0 >> Self::INDEX_BITS) as usize]
    }

    /// Its number within its bank.
    #[inline]
    pub fn index(self) -> u32 {
        self.0 & ((1 << Self::INDEX_BITS) - 1)
    }

    /// Which cell of memory a `Static` register is. For any other this is out of range.
    #[inline]
    pub fn cell(self) -> usize {
        self.0 as usize
    }

    #[inline]
    pub fn is_assembled(self) -> bool {
        self.0 < 1 << Self::INDEX_BITS
    }

    /// Where a `Static` register lies.
    pub fn address(self) -> Address {
        Address::absolute(self.index() * CELL_BYTES)
    }

    /// Whether code outside the function, or a pointer, can change it.
    #[inline]
    pub fn is_shared(self) -> bool {
        self.bank() == Bank::Static && self != Self::FRAME
    }
}

/// Where a jump goes: a name within a function and, once assembled, a position in the code.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(in crate::vm) struct Label(pub u32);

impl Label {
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// What stands for a string in a cell. As an int it is negative, unless the string is a literal.
/// The empty literal's is 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(in crate::vm) struct Handle(pub u32);

impl Handle {
    const SIGN: u32 = 1 << 31;

    #[inline]
    pub fn owned(index: usize) -> Self {
        Self(index as u32 | Self::SIGN)
    }

    #[inline]
    pub fn index(self) -> usize {
        (self.0 & !Self::SIGN) as usize
    }
}

/// `offset` bytes past the address in `base`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(in crate::vm) struct Address {
    pub base: Register,
    pub offset: u32,
}

impl Address {
    pub fn absolute(offset: u32) -> Self {
        Self { base: Register::ZERO, offset }
    }

    pub fn in_register(base: Register) -> Self {
        Self { base, offset: 0 }
    }

    /// Saturates: an address that large is past any memory, and so fails when it is used.
    pub fn plus(self, bytes: u32) -> Self {
        Self { offset: self.offset.saturating_add(bytes), ..self }
    }
}

/// A few registers that a call moves at once, to or from neighbouring cells.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(in crate::vm) struct Group(pub [Register; Self::MAX]);

impl Group {
    pub const MAX: usize = 4;

    /// Those that are missing repeat the first.
    pub fn of(registers: &[Register]) -> Self {
        Self(std::array::from_fn(|index| *registers.get(index).unwrap_or(&registers[0])))
    }
}

/// `view[index + offset]`. The sum wraps, as the program's own would.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(in crate::vm) struct Element {
    pub view: Register,
    pub index: Register,
    pub offset: i32,
}

/// Divides by a constant with a multiplication (Granlund and Montgomery, 1994).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(in crate::vm) struct Reciprocal {
    pub multiplier: u32,
    pub shift: u32,
    pub divisor: i32,
}

impl Reciprocal {
    /// `None` for a divisor below 2.
    pub fn of(divisor: i32) -> Option<Self> {
        (divisor >= 2).then(|| {
            let shift = 31 + (divisor as u32).next_power_of_two().ilog2();
            Self { multiplier: ((1_u64 << shift) / divisor as u64 + 1) as u32, shift, divisor }
        })
    }

    #[inline]
    pub fn quotient(self, dividend: i32) -> i32 {
        let floor = (i64::from(dividend) * i64::from(self.multiplier)) >> self.shift;
        floor as i32 - (dividend >> 31)
    }

    #[inline]
    pub fn remainder(self, dividend: i32) -> i32 {
        dividend - self.quotient(dividend) * self.divisor
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_reciprocal_divides_exactly() {
        let mut random = fastrand::Rng::with_seed(1);
        let large = [1 << 30, (1 << 30) + 1, 1_000_000_007, i32::MAX - 1, i32::MAX];
        for divisor in (2..300).chain(large) {
            let reciprocal = Reciprocal::of(divisor).unwrap();
            let multiples = [0, divisor, i32::MAX / divisor * divisor, i32::MAX, random.i32(0..)];
            let near = multiples.into_iter().flat_map(|near| [near - 1, near, -near, -near - 1]);
            for dividend in near {
                assert_eq!(reciprocal.quotient(dividend), dividend / divisor);
                assert_eq!(reciprocal.remainder(dividend), dividend % divisor);
            }
        }
    }
}
