//! Fixes: edits to the source, as data.

use crate::source::Span;

/// Puts `text` in the place of `span`. An empty span inserts, and an empty text deletes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Edit {
    pub span: Span,
    pub text: String,
}

/// The edits that fix one error. They are all made at once, to the text as it was.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Fix {
    /// At least one, in source order. None overlaps another.
    edits: Vec<Edit>,
}

impl Edit {
    pub fn new(span: Span, text: impl Into<String>) -> Self {
        Self { span, text: text.into() }
    }
}

impl Fix {
    /// `None` if there are no edits, or if two overlap.
    pub fn new(edits: impl IntoIterator<Item = Edit>) -> Option<Self> {
        let mut edits: Vec<_> = edits.into_iter().collect();
        edits.sort_by_key(|edit| edit.span);
        let are_apart = edits.windows(2).all(|pair| pair[0].span.end <= pair[1].span.start);
        (are_apart && !edits.is_empty()).then_some(Self { edits })
    }

    pub fn edits(&self) -> &[Edit] {
        &self.edits
    }

    /// The whole of `text`, fixed.
    pub fn apply(&self, text: &str) -> String {
        apply(&self.edits, text, Span::new(0..text.len()))
    }
}

/// The part `within` of `text`, after edits that all lie in that part.
pub(super) fn apply(edits: &[Edit], text: &str, within: Span) -> String {
    let (mut fixed, mut copied) = (String::new(), within.start as usize);
    for edit in edits {
        fixed += &text[copied..edit.span.start as usize];
        fixed += &edit.text;
        copied = edit.span.end as usize;
    }
    fixed + &text[copied..within.end as usize]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn edits_are_made_at_once_and_may_not_overlap() {
        let edit = |range, text| Edit::new(Span::new(range), text);
        let fix = Fix::new([edit(4..5, ""), edit(0..0, "("), edit(1..3, "+")]).unwrap();
        assert_eq!(fix.apply("a--b;"), "(a+b");
        assert_eq!(Fix::new([edit(0..2, ""), edit(1..3, "")]), None);
        assert_eq!(Fix::new([]), None);
    }
}
