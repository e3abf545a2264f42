//! A compiler's stack code laid out beside ours.
//!
//! Instructions of the same name are put on the same row, as in a diff, and only the rows near the
//! two marked instructions are kept.

use similar::{Algorithm, capture_diff_slices};

use crate::conformance::cause::code::Comparison;
use crate::diagnostic::{Locale, clipped, printable};

/// How many rows are shown before and after a marked one.
const ROWS_BEFORE: usize = 14;
const ROWS_AFTER: usize = 8;
const MAX_INSTRUCTION_LENGTH: usize = 26;
const MAX_SOURCE_LENGTH: usize = 28;
/// The instructions that push a constant, which helps to line the two texts up.
const CONSTANTS: [&str; 6] = ["PUSH", "PUSHF", "LDI", "LDR", "LDS", "LDB"];

catalog! {
    phrases {
        ALONE: "the code", "o código";
        BESIDE_OURS:
            "the code beside doblock's, which is only one right way and may use other cells",
            "o código ao lado do código do doblock, que é só uma das formas certas e pode usar outras células";
    }
}

/// All its text is printable.
pub(crate) struct CodeTable {
    pub label: &'static str,
    pub file: String,
    pub rows: Vec<Row>,
    pub has_ours: bool,
}

/// Where rows are left out, there is one with `…`.
#[derive(Default)]
pub(crate) struct Row {
    pub line: String,
    pub theirs: Instruction,
    pub ours: Instruction,
    /// The line of the program, where our code for it starts.
    pub source: String,
}

#[derive(Default)]
pub(crate) struct Instruction {
    pub text: String,
    pub is_marked: bool,
}

impl CodeTable {
    pub fn of(comparison: &Comparison, program: &str, locale: Locale) -> Self {
        let Comparison { code, reference_code, line, reference_line, source_lines, .. } =
            comparison;
        let pairs = aligned(code, reference_code);
        let is_marked = |&(theirs, ours): &(Option<usize>, Option<usize>)| {
            theirs == Some(line - 1) || (ours.is_some() && ours == reference_line.map(|at| at - 1))
        };
        let marks: Vec<_> = (0..pairs.len()).filter(|&row| is_marked(&pairs[row])).collect();
        let is_near =
            |row: usize, &mark: &usize| row + ROWS_BEFORE >= mark && row <= mark + ROWS_AFTER;
        let is_shown = |row: usize| {
            marks.iter().chain(marks.is_empty().then_some(&0)).any(|mark| is_near(row, mark))
        };
        let instruction =
            |lines: &[String], index: Option<usize>, marked: Option<usize>| Instruction {
                text: index.map_or("".into(), |at| {
                    clipped(&lines[at], MAX_INSTRUCTION_LENGTH).to_string()
                }),
                is_marked: index.is_some() && index.map(|at| at + 1) == marked,
            };
        let (mut rows, mut last_source_line) = (Vec::new(), None);
        for (row, &(theirs, ours)) in pairs.iter().enumerate() {
            if !is_shown(row) {
                if row == 0 || is_shown(row - 1) {
                    rows.push(Row { line: "…".to_owned(), ..Row::default() });
                }
                continue;
            }
            let source_line = ours.and_then(|index| *source_lines.get(index)?);
            let new_line = source_line.filter(|&line| last_source_line.replace(line) != Some(line));
            let source = new_line.and_then(|line| program.lines().nth(line - 1));
            rows.push(Row {
                line: theirs.map(|index| (index + 1).to_string()).unwrap_or_default(),
                theirs: instruction(code, theirs, Some(*line)),
                ours: instruction(reference_code, ours, *reference_line),
                source: printable(&clipped(source.unwrap_or_default().trim(), MAX_SOURCE_LENGTH)),
            });
        }
        let has_ours = !reference_code.is_empty();
        let label = if has_ours { &BESIDE_OURS } else { &ALONE };
        Self { label: label.text(locale), file: comparison.file.clone(), rows, has_ours }
    }

    /// As plain text, with `>` before each marked instruction.
    pub fn lines(&self) -> Vec<String> {
        let heading = |text: &str| Instruction { text: text.to_owned(), is_marked: false };
        let ours = heading(if self.has_ours { "doblock" } else { "" });
        let headings = Row { theirs: heading(&self.file), ours, ..Row::default() };
        let rows = || [&headings].into_iter().chain(&self.rows);
        let width =
            |of: fn(&Row) -> &String| rows().map(|row| of(row).chars().count()).max().unwrap_or(0);
        let (left, right) = (width(|row| &row.theirs.text), width(|row| &row.ours.text));
        let marked = |Instruction { text, is_marked }: &Instruction, width: usize| {
            format!("{} {text:width$}", if *is_marked { '>' } else { ' ' })
        };
        let line = |Row { line, theirs, ours, source }: &Row| {
            let (theirs, ours) = (marked(theirs, left), marked(ours, right));
            let rule = if self.has_ours { '|' } else { ' ' };
            format!("{line:>3} {theirs}  {rule} {ours}   {source}").trim_end().to_owned()
        };
        rows().map(line).collect()
    }
}

/// For each row, an index into each text. Blank lines are left out.
fn aligned(theirs: &[String], ours: &[String]) -> Vec<(Option<usize>, Option<usize>)> {
    let keyed = |lines: &[String]| -> (Vec<usize>, Vec<String>) {
        let lines = lines.iter().enumerate().filter(|(_, line)| !line.is_empty());
        lines.map(|(index, line)| (index, key(line))).unzip()
    };
    let ((their_lines, their_keys), (our_lines, our_keys)) = (keyed(theirs), keyed(ours));
    let mut rows = Vec::new();
    for change in capture_diff_slices(Algorithm::Myers, &their_keys, &our_keys) {
        let (left, right) = (&their_lines[change.old_range()], &our_lines[change.new_range()]);
        let row = |index| (left.get(index).copied(), right.get(index).copied());
        rows.extend((0..left.len().max(right.len())).map(row));
    }
    rows
}

/// An instruction's name, and its operand if that is a constant.
fn key(line: &str) -> String {
    let words = line.split([' ', ',', '(', ')', ':']).filter(|word| !word.is_empty());
    let mut words = words.skip_while(|word| word.bytes().all(|byte| byte.is_ascii_digit()));
    let name = words.next().unwrap_or_default().to_ascii_uppercase();
    let constant = words.next().filter(|_| CONSTANTS.contains(&name.as_str()));
    name + constant.unwrap_or_default()
}
