//! Writing a dump as a table with headings.

use std::io::{self, Write};

use super::Dump;
use crate::diagnostic::{Phrase, printable};
use crate::table::Columns;

const MAX_COLUMN_WIDTH: usize = 40;

impl Dump<'_> {
    pub(super) fn table<const COLUMNS: usize>(
        &self,
        headings: [&Phrase; COLUMNS],
        rows: impl Iterator<Item = [String; COLUMNS]> + Clone,
        sink: &mut dyn Write,
    ) -> io::Result<()> {
        let headings = headings.map(|heading| heading.text(self.locale).to_owned());
        let mut rows = std::iter::once(headings).chain(rows);
        let columns = Columns::fitting(rows.clone()).with_max_width(MAX_COLUMN_WIDTH);
        rows.try_for_each(|row| writeln!(sink, "{}", printable(&columns.line(&row)).trim_end()))
    }
}
