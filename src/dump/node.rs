//! A tree of labelled nodes, written as indented text, JSON or Graphviz DOT.

use std::io::{self, Write};

use serde::Serialize;

use crate::diagnostic::{clipped, printable};

/// Deeper nodes show their depth as a number, which keeps the text linear in the tree.
const MAX_INDENT: usize = 60;
/// Graphviz refuses a very long string.
const MAX_LABEL_LENGTH: usize = 200;

#[derive(Default, Serialize)]
pub(super) struct Node {
    pub kind: &'static str,
    /// What it is to its parent, where order alone would not say.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub role: Option<&'static str>,
    /// A name, an operator, a literal or a mode, according to the kind.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub value: Option<String>,
    #[serde(rename = "type", skip_serializing_if = "Option::is_none")]
    pub type_: Option<String>,
    #[serde(flatten)]
    pub start: Option<Start>,
    pub children: Vec<Node>,
}

#[derive(Serialize)]
pub(super) struct Start {
    pub line: usize,
    pub column: usize,
}

impl Node {
    pub fn new(kind: &'static str) -> Self {
        Self { kind, ..Self::default() }
    }

    pub fn role(self, role: &'static str) -> Self {
        Self { role: Some(role), ..self }
    }

    pub fn value(self, value: impl ToString) -> Self {
        Self { value: Some(value.to_string()).filter(|value| !value.is_empty()), ..self }
    }

    pub fn with(mut self, children: impl IntoIterator<Item = Self>) -> Self {
        self.children.extend(children);
        self.children.shrink_to_fit();
        self
    }

    pub fn write_text(&self, depth: usize, sink: &mut dyn Write) -> io::Result<()> {
        write!(sink, "{:1$}", "", 2 * depth.min(MAX_INDENT))?;
        if depth > MAX_INDENT {
            write!(sink, "({depth}) ")?;
        }
        if let Some(role) = self.role {
            write!(sink, "{role}: ")?;
        }
        write!(sink, "{}", self.label())?;
        if let Some(Start { line, column }) = self.start {
            write!(sink, "  @{line}:{column}")?;
        }
        writeln!(sink)?;
        self.children.iter().try_for_each(|child| child.write_text(depth + 1, sink))
    }

    pub fn write_dot(&self, sink: &mut dyn Write) -> io::Result<()> {
        writeln!(sink, "digraph ast {{\n  ordering=out\n  node [shape=box]")?;
        self.write_dot_from(0, sink)?;
        writeln!(sink, "}}")
    }

    /// Numbers this node `id` and its descendants from there, and gives the next free number.
    fn write_dot_from(&self, id: usize, sink: &mut dyn Write) -> io::Result<usize> {
        let label = clipped(&self.label(), MAX_LABEL_LENGTH).replace('\\', r"\\");
        let label = label.replace('"', "\\\"").replace('&', "&amp;");
        writeln!(sink, "  n{id} [label=\"{label}\"]")?;
        self.children.iter().try_fold(id + 1, |next, child| {
            let role = child.role.map(|role| format!(" [label=\"{role}\"]"));
            writeln!(sink, "  n{id} -> n{next}{}", role.unwrap_or_default())?;
            child.write_dot_from(next, sink)
        })
    }

    fn label(&self) -> String {
        let value = self.value.as_ref().map(|value| format!(" {value}")).unwrap_or_default();
        let type_ = self.type_.as_ref().map(|type_| format!(" : {type_}")).unwrap_or_default();
        printable(&format!("{}{value}{type_}", self.kind))
    }
}
