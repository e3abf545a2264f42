//! The translator's only way to use range analysis. Each answer is recorded for `check`.

use super::Translator;
use crate::vm::analysis::interval::Interval;
use crate::vm::bytecode::{Element, Register};
use crate::vm::execute::native::record::{Assumption, Point};

impl Translator<'_> {
    pub(super) fn range_of(&mut self, register: Register) -> Interval {
        let range = self.known.int(register);
        self.assume((range != Interval::ANY).then_some(Assumption::Within(register, range)));
        range
    }

    pub(super) fn length_of(&mut self, view: Register) -> Option<u32> {
        let length = self.known.length(view);
        self.assume(length.map(|length| Assumption::Length(view, length)));
        length
    }

    pub(super) fn is_in_range(&mut self, element: Element) -> bool {
        let is_in_range = self.known.is_in_range(element);
        self.assume(is_in_range.then_some(Assumption::InRange(element)));
        is_in_range
    }

    fn assume(&mut self, assumption: Option<Assumption>) {
        let Some(assumption) = assumption else { return };
        let selection = self.superblock.speculation.as_ref().map(|each| each.branch);
        let point = Point { item: self.current, selection };
        self.record.assumptions.entry(point).or_default().push(assumption);
    }
}
