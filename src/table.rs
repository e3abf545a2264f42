//! Rows of text in aligned columns.

use std::ops::Range;

/// The width of each column, and which columns hold figures.
pub(crate) struct Columns {
    widths: Vec<usize>,
    figures: Range<usize>,
}

impl Columns {
    /// Each column is as wide as its widest cell, and its text is aligned to the left.
    pub fn fitting(rows: impl IntoIterator<Item = impl AsRef<[String]>>) -> Self {
        let mut widths = Vec::new();
        for row in rows {
            let row = row.as_ref();
            widths.resize(widths.len().max(row.len()), 0);
            for (width, cell) in widths.iter_mut().zip(row) {
                *width = cell.chars().count().max(*width);
            }
        }
        Self { widths, figures: 0..0 }
    }

    /// Aligns these columns to the right.
    pub fn with_figures(self, figures: Range<usize>) -> Self {
        Self { figures, ..self }
    }

    /// A longer cell then pushes its own row out, and does not widen all the others.
    pub fn with_max_width(mut self, limit: usize) -> Self {
        self.widths.iter_mut().for_each(|width| *width = limit.min(*width));
        self
    }

    /// One row, with two spaces between cells and none at the end.
    pub fn line(&self, row: &[String]) -> String {
        let cells = row.iter().zip(&self.widths).enumerate().map(|(column, (cell, &width))| {
            match self.figures.contains(&column) {
                true => format!("{cell:>width$}  "),
                false => format!("{cell:width$}  "),
            }
        });
        cells.collect::<String>().trim_end_matches(' ').to_owned()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_goes_left_figures_go_right_and_a_long_cell_pushes_its_row_out() {
        let rows = [["name", "n", "note"], ["João", "100", ""], ["Bartolomeu", "7", "late"]];
        let rows = rows.map(|row| row.map(str::to_owned));
        let columns = Columns::fitting(&rows).with_figures(1..2).with_max_width(5);
        let lines = rows.map(|row| columns.line(&row));
        assert_eq!(lines, ["name     n  note", "João   100", "Bartolomeu    7  late"]);
    }
}
