//! Text for a terminal: styled, indented and wrapped, with nothing raw from outside.

use anstyle::{AnsiColor, Style};

use crate::diagnostic::{printable, printable_lines};

const WIDTH: usize = 96;

pub(crate) const PLAIN: Style = Style::new();
pub(crate) const BOLD: Style = Style::new().bold();
pub(crate) const GOOD: Style = AnsiColor::Green.on_default();
pub(crate) const BAD: Style = AnsiColor::Red.on_default();

#[derive(Clone, Default)]
pub(crate) struct Page {
    text: String,
}

impl Page {
    /// One line made of styled pieces.
    pub fn pieces(&mut self, pieces: &[(Style, String)]) {
        for (style, piece) in pieces {
            self.text += &format!("{style}{}{style:#}", printable_lines(&piece.replace('\n', " ")));
        }
        self.text.push('\n');
    }

    pub fn line(&mut self, indent: usize, style: Style, line: &str) {
        self.pieces(&[(PLAIN, " ".repeat(indent)), (style, line.to_owned())]);
    }

    pub fn lines(&mut self, indent: usize, lines: impl IntoIterator<Item = impl AsRef<str>>) {
        lines.into_iter().for_each(|line| self.line(indent, PLAIN, line.as_ref()));
    }

    pub fn heading(&mut self, heading: &str) {
        self.gap();
        self.line(0, BOLD, heading);
    }

    /// Prose, wrapped between words.
    pub fn paragraph(&mut self, indent: usize, prose: &str) {
        self.item(indent, "", prose);
    }

    /// Prose that hangs from a marker.
    pub fn item(&mut self, indent: usize, marker: &str, prose: &str) {
        let hanging = indent + marker.chars().count();
        let mut lines: Vec<String> = Vec::new();
        for word in prose.split_whitespace().map(printable) {
            match lines.last_mut() {
                Some(line) if hanging + line.chars().count() + word.chars().count() < WIDTH => {
                    *line += &format!(" {word}");
                }
                _ => lines.push(word),
            }
        }
        if let Some((first, rest)) = lines.split_first() {
            self.line(indent, PLAIN, &format!("{marker}{first}"));
            self.lines(hanging, rest);
        }
    }

    /// One blank line, unless there is one already or nothing above it.
    pub fn gap(&mut self) {
        if !self.text.is_empty() && !self.text.ends_with("\n\n") {
            self.text.push('\n');
        }
    }

    pub fn height(&self) -> usize {
        self.text.lines().count()
    }

    pub fn finish(self) -> String {
        self.text
    }
}

pub(crate) fn without_styles(text: &str) -> String {
    anstream::adapter::strip_str(text).to_string()
}
