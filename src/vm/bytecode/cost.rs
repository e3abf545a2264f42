//! What calls count towards the limits.

/// A number of calls and a number of cells, side by side so that one subtraction pays both.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[repr(C, packed(4))]
pub(in crate::vm) struct Cost(u64);

impl Cost {
    /// Each half stays below its sign bit, which a subtraction then sets if it falls short.
    const MAX: u64 = i32::MAX as u64;
    const SIGNS: u64 = 1 << 63 | 1 << 31;

    pub const UNBOUNDED: Self = Self(!Self::SIGNS);

    pub fn new(calls: u64, cells: u64) -> Self {
        Self(calls.min(Self::MAX) << 32 | cells.min(Self::MAX))
    }

    pub fn calls(self) -> u64 {
        self.0 >> 32
    }

    pub fn cells(self) -> u64 {
        self.0 & Self::MAX
    }

    pub fn plus(self, other: Self) -> Self {
        Self::new(self.calls() + other.calls(), self.cells() + other.cells())
    }

    pub fn max(self, other: Self) -> Self {
        Self::new(self.calls().max(other.calls()), self.cells().max(other.cells()))
    }

    /// What is left after paying `cost`, if there is enough.
    #[inline]
    pub fn pay(self, cost: Self) -> Option<Self> {
        let left = self.0.wrapping_sub(cost.0);
        (left & Self::SIGNS == 0).then_some(Self(left))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn either_half_can_fall_short() {
        let allowance = Cost::new(2, 10);
        assert_eq!(allowance.pay(Cost::new(2, 10)), Some(Cost::new(0, 0)));
        for too_much in [Cost::new(3, 0), Cost::new(0, 11), Cost::new(1, u64::MAX), Cost::UNBOUNDED]
        {
            assert_eq!(allowance.pay(too_much), None);
        }
    }
}
