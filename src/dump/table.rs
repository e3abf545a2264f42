//! Rows of text in aligned columns.

use std::io::{self, Write};

use super::Dump;
use crate::diagnostic::{Phrase, printable};

/// A longer cell pushes its own row out, and does not widen all the others.
const WIDEST_COLUMN: usize = 40;

impl Dump<'_> {
    pub(super) fn table<const COLUMNS: usize>(
        &self,
        headings: [&Phrase; COLUMNS],
        rows: impl Iterator<Item = [String; COLUMNS]> + Clone,
        sink: &mut dyn Write,
    ) -> io::Result<()> {
        let headings = headings.map(|heading| heading.text(self.locale).to_owned());
        let mut rows = std::iter::once(headings).chain(rows);
        let mut widths = [0; COLUMNS];
        for row in rows.clone() {
            for (width, cell) in widths.iter_mut().zip(row) {
                *width = cell.chars().count().clamp(*width, WIDEST_COLUMN);
            }
        }
        rows.try_for_each(|row| {
            let cells = row.iter().zip(widths).map(|(cell, width)| format!("{cell:width$}  "));
            writeln!(sink, "{}", printable(&cells.collect::<String>()).trim_end())
        })
    }
}
