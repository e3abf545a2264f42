//! How places move when a text is edited.

use crate::diagnostic::Fix;
use crate::source::Span;

/// For each edit in order, what it replaced in the old text and what it put in the new.
pub(super) struct Shift(Vec<Change>);

#[derive(Clone, Copy)]
struct Change {
    old: Span,
    new: Span,
}

impl Shift {
    pub fn of(fix: &Fix) -> Self {
        let mut last = Change { old: Span::default(), new: Span::default() };
        let changes = fix.edits().iter().map(|edit| {
            let start = last.new.end + (edit.span.start - last.old.end);
            last =
                Change { old: edit.span, new: Span { start, end: start + edit.text.len() as u32 } };
            last
        });
        Self(changes.collect())
    }

    /// Where a part of the new text came from. What an edit put in came from what it replaced.
    pub fn back(&self, span: Span) -> Span {
        let end = self.back_from(self.0.partition_point(|it| it.new.start < span.end), span.end);
        let start =
            self.back_from(self.0.partition_point(|it| it.new.start <= span.start), span.start);
        let end = end.unwrap_or_else(|replaced| replaced.end);
        Span { start: start.unwrap_or_else(|replaced| replaced.start).min(end), end }
    }

    /// Like [`Self::back`], but only for text that no edit has touched.
    pub fn back_untouched(&self, span: Span) -> Option<Span> {
        let before = self.0.partition_point(|change| change.new.end <= span.start);
        if self.0.get(before).is_some_and(|next| next.new.start < span.end) {
            return None;
        }
        let start = self.back_from(before, span.start).ok()?;
        Some(Span { start, end: start + (span.end - span.start) })
    }

    /// Where a part of the old text went, with all that was put in at its ends.
    pub fn forward(&self, span: Span) -> Span {
        let before = self.0.partition_point(|change| change.old.start < span.start);
        let up_to_end = self.0.partition_point(|change| change.old.start <= span.end);
        let moved = |changes: usize, offset: u32| match self.0[..changes].last() {
            Some(last) => last.new.end + offset.saturating_sub(last.old.end),
            None => offset,
        };
        Span { start: moved(before, span.start), end: moved(up_to_end, span.end) }
    }

    /// Where the token that started at `offset` went, past all that was put in before it.
    pub fn forward_token(&self, offset: u32) -> u32 {
        self.forward(Span { start: offset, end: offset }).end
    }

    /// What each edit put in the new text.
    pub fn written(&self) -> impl Iterator<Item = Span> {
        self.0.iter().map(|change| change.new)
    }

    /// The old offset for a new one that follows so many `changes`, or else the span that
    /// the last of them replaced with the text around it.
    fn back_from(&self, changes: usize, offset: u32) -> Result<u32, Span> {
        match self.0[..changes].last() {
            Some(last) if offset < last.new.end => Err(last.old),
            Some(last) => Ok(last.old.end + (offset - last.new.end)),
            None => Ok(offset),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::diagnostic::Edit;

    #[test]
    fn places_are_followed_both_ways() {
        let span = Span::new;
        let fix = Fix::new([Edit::new(span(2..4), "and"), Edit::new(span(6..7), "")]).unwrap();
        assert_eq!(fix.apply("a && b; c"), "a and b c");
        let shift = Shift::of(&fix);
        assert_eq!(shift.back(span(8..9)), span(8..9));
        assert_eq!(shift.back(span(6..7)), span(5..6));
        assert_eq!(shift.back(span(3..4)), span(2..4));
        assert_eq!(shift.forward(span(2..4)), span(2..5));
        assert_eq!(shift.back_untouched(span(6..7)), Some(span(5..6)));
        assert_eq!(shift.back_untouched(span(3..3)), None);
        assert_eq!(shift.back_untouched(span(6..9)), None);
    }
}
