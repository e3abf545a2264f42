//! From a sketch to source text.
//!
//! A clause stays on the line where its body ends and a loop's `while` starts a line,
//! so the text has one reading.

use std::collections::{BTreeSet, HashMap};

use super::*;
use crate::ast::OutputFormat;
use crate::runtime::format_real;

const NAMES_PER_LINE: usize = 4;

impl Sketch {
    pub fn text(&self) -> String {
        let mut printer = Printer {
            sketch: self,
            names: names(self),
            lines: Vec::new(),
            helpers: BTreeSet::new(),
        };
        printer.declarations(&self.globals, 0);
        let after_globals = printer.lines.len();
        for (id, block) in self.blocks.iter().enumerate().skip(1) {
            let parameters = block.parameters.iter().map(|&parameter| prototype(&self[parameter]));
            printer.line(0, format!("block P{id}{}", with(parameters)));
        }
        (0..self.blocks.len()).for_each(|id| printer.definition(id));
        let Printer { mut lines, helpers, .. } = printer;
        lines.splice(after_globals..after_globals, helpers.into_iter().map(str::to_owned));
        lines.join("\n") + "\n"
    }
}

struct Printer<'sketch> {
    sketch: &'sketch Sketch,
    names: Vec<String>,
    lines: Vec<String>,
    /// The declarations that [`Kind::Show`] has needed.
    helpers: BTreeSet<&'static str>,
}

/// Each name says what kind of variable it is, and the numbers leave no gaps.
fn names(sketch: &Sketch) -> Vec<String> {
    let (mut names, mut counts) = (vec![String::new(); sketch.variables.len()], HashMap::new());
    for id in sketch.declared() {
        let variable = &sketch[id];
        let letter = match (variable.sizes.len(), variable.scalar) {
            _ if variable.constant => 'K',
            (1, _) => 'v',
            (2.., _) => 'm',
            (_, Scalar::Int) => 'n',
            (_, Scalar::Real) => 'x',
            (_, Scalar::Char) => 'c',
            (_, Scalar::Bool) => 'b',
        };
        let hidden = variable.hides.map(|global| names[global].clone());
        names[id] = hidden.filter(|name| !name.is_empty()).unwrap_or_else(|| {
            format!("{letter}{}", counts.entry(letter).and_modify(|count| *count += 1).or_insert(1))
        });
    }
    names
}

impl Printer<'_> {
    fn definition(&mut self, id: BlockId) {
        let block = &self.sketch.blocks[id];
        let parameters = block.parameters.iter().map(|&parameter| {
            format!("{} {}", keyword(self.sketch[parameter].scalar), self.declarator(parameter))
        });
        let name = if id == MAIN { "main".to_owned() } else { format!("P{id}") };
        self.line(0, format!("block {name}{}", with(parameters)));
        self.declarations(&block.locals, 1);
        self.body(&block.body, 1);
        self.line(0, "endblock".to_owned());
    }

    fn declarations(&mut self, variables: &[VariableId], depth: usize) {
        let sketch = self.sketch;
        let kind = |id: VariableId| (!sketch[id].constant, sketch[id].scalar);
        let mut sorted = variables.to_vec();
        sorted.sort_by_key(|&id| kind(id));
        let groups = sorted.chunk_by(|&one, &other| kind(one) == kind(other));
        for group in groups.flat_map(|group| group.chunks(NAMES_PER_LINE)) {
            let first = &sketch[group[0]];
            let declarators = list(group.iter().map(|&id| self.declarator(id)));
            let qualifier = if first.constant { "const " } else { "" };
            self.line(depth, format!("{qualifier}{} {declarators}", keyword(first.scalar)));
        }
    }

    fn declarator(&self, id: VariableId) -> String {
        let variable = &self.sketch[id];
        let sizes =
            variable.sizes.iter().enumerate().map(|(dimension, size)| match variable.size_name {
                Some(constant) if dimension == 0 => format!("[{}]", self.names[constant]),
                _ => format!("[{size}]"),
            });
        let values = match &variable.initial {
            Initial::Literals(literals) => {
                list(literals.iter().map(|literal| self.expression(literal)))
            }
            Initial::Strings(strings) => list(strings.iter().map(|string| format!("\"{string}\""))),
        };
        let is_one_string =
            matches!(variable.initial, Initial::Strings(_)) && variable.sizes.len() == 1;
        let initialiser = match values.is_empty() {
            true => values,
            false if variable.is_array() && !is_one_string => format!(" = {{{values}}}"),
            false => format!(" = {values}"),
        };
        format!("{}{}{initialiser}", self.names[id], sizes.collect::<String>())
    }

    fn body(&mut self, body: &[Command], depth: usize) {
        body.iter().for_each(|command| self.command(command, depth));
    }

    fn command(&mut self, command: &Command, depth: usize) {
        let line = match &command.kind {
            Kind::Assign(target, value) => {
                format!("{} = {}", self.place(target), self.expression(value))
            }
            Kind::If(arms, otherwise) => {
                for (position, (condition, body)) in arms.iter().enumerate() {
                    let word = if position == 0 { "if" } else { "elseif" };
                    self.line(depth, format!("{word} ({})", self.expression(condition)));
                    self.body(body, depth + 1);
                }
                if !otherwise.is_empty() {
                    self.line(depth, "else".to_owned());
                    self.body(otherwise, depth + 1);
                }
                "endif".to_owned()
            }
            Kind::While(condition, body) => {
                self.line(depth, format!("while ({})", self.expression(condition)));
                self.body(body, depth + 1);
                "endwhile".to_owned()
            }
            Kind::Do(body, clause) => return self.repetition(body, clause, depth),
            Kind::Call(block, arguments) => {
                format!("do P{block}{}", with(arguments.iter().map(|&id| self.names[id].clone())))
            }
            Kind::GoBack => "goback".to_owned(),
            Kind::Get(scalar, variable, _) => {
                format!("get{} {}", keyword(*scalar), self.names[*variable])
            }
            Kind::Put(scalar, variable) => {
                format!("put{} {}", keyword(*scalar), self.names[*variable])
            }
            Kind::Show(value) => return self.show(value, depth),
        };
        self.line(depth, line);
    }

    /// A `do` takes one command, so several go inside an `if` that always holds.
    fn repetition(&mut self, body: &[Command], clause: &Clause, depth: usize) {
        let only = if let [only] = body { Some(&only.kind) } else { None };
        let is_one_command = match only {
            None | Some(Kind::While(..) | Kind::Do(_, Clause::Once)) => false,
            Some(Kind::Show(value)) => !self.sketch.separates && self.put_directly(value).is_some(),
            Some(_) => true,
        };
        let first = self.lines.len();
        if is_one_command {
            self.body(body, depth);
        } else {
            self.line(depth, "if (1 == 1)".to_owned());
            self.body(body, depth + 1);
            self.line(depth, "endif".to_owned());
        }
        if !matches!(only, Some(Kind::Call(..))) {
            self.lines[first].insert_str(indent(depth).len(), "do ");
        }
        let clause = match clause {
            Clause::Once => String::new(),
            Clause::While(condition) => format!(" while ({})", self.expression(condition)),
            Clause::Times(count) => format!(" for {} times", self.expression(count)),
            Clause::Varying { counter, first, direction, last } => {
                let (first, last) = (self.expression(first), self.expression(last));
                let word = if *direction == Direction::Up { "to" } else { "downto" };
                format!(" varying {} from {first} {word} {last}", self.names[*counter])
            }
        };
        let last = self.lines.len() - 1;
        self.lines[last] += &clause;
    }

    fn show(&mut self, value: &Expression, depth: usize) {
        let put = self.put_directly(value).unwrap_or_else(|| {
            let (declaration, name, put) = match value.scalar(self.sketch) {
                Scalar::Real => ("real amount", "amount", "putreal"),
                _ => ("int shown", "shown", "putint"),
            };
            self.helpers.insert(declaration);
            self.line(depth, format!("{name} = {}", self.expression(value)));
            format!("{put} {name}")
        });
        self.line(depth, put);
        if self.sketch.separates {
            self.helpers.insert("char space = ' '");
            self.line(depth, "putchar space".to_owned());
        }
    }

    fn put_directly(&self, value: &Expression) -> Option<String> {
        let (variable, scalar) = (value.as_variable()?, value.scalar(self.sketch));
        matches!(scalar, Scalar::Int | Scalar::Real)
            .then(|| format!("put{} {}", keyword(scalar), self.names[variable]))
    }

    fn place(&self, place: &Place) -> String {
        let indexes = place.indexes.iter().map(|index| format!("[{}]", self.expression(index)));
        self.names[place.variable].clone() + &indexes.collect::<String>()
    }

    fn expression(&self, expression: &Expression) -> String {
        match expression {
            Expression::Number(value) => number(*value),
            Expression::Char(b'\n') => "'\\n'".to_owned(),
            Expression::Char(0) => "'\\0'".to_owned(),
            Expression::Char(byte) => format!("'{}'", char::from(*byte)),
            Expression::Load(place) => self.place(place),
            Expression::Unary(operator, operand) => {
                let sign = match operator {
                    Unary::Plus => '+',
                    Unary::Minus => '-',
                    Unary::Not => '!',
                };
                format!("{sign}{}", self.operand(operand, Level::Factor))
            }
            Expression::Binary(operator, operands) => {
                let (symbol, level) = spelling(*operator);
                let [left, right] = operand_levels(level, self.sketch.trusts_table);
                format!(
                    "{} {symbol} {}",
                    self.operand(&operands[0], left),
                    self.operand(&operands[1], right)
                )
            }
        }
    }

    fn operand(&self, operand: &Expression, least: Level) -> String {
        let text = self.expression(operand);
        let level = match operand {
            Expression::Binary(operator, _) => spelling(*operator).1,
            // The grammar takes a sign only at the start of an expression.
            _ if text.starts_with(['+', '-']) && self.sketch.trusts_table => Level::Sign,
            _ if text.starts_with(['+', '-']) => Level::Or,
            _ => Level::Factor,
        };
        if level < least { format!("({text})") } else { text }
    }

    fn line(&mut self, depth: usize, text: String) {
        self.lines.push(indent(depth) + &text);
    }
}

/// The rows of the table of precedence (2.2), loosest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Level {
    Or,
    And,
    Equality,
    Order,
    Sum,
    Product,
    Sign,
    Factor,
}

/// The loosest operands that need no parentheses: by the table, or by it and the grammar alike.
fn operand_levels(level: Level, trusts_table: bool) -> [Level; 2] {
    match level {
        Level::Or | Level::And if !trusts_table => [Level::Factor; 2],
        Level::Equality | Level::Order if !trusts_table => [Level::Sum; 2],
        Level::Or => [level, Level::And],
        Level::And => [level, Level::Equality],
        Level::Equality => [level, Level::Order],
        Level::Order => [level, Level::Sum],
        Level::Sum => [level, Level::Product],
        _ => [level, Level::Sign],
    }
}

fn spelling(operator: Operator) -> (&'static str, Level) {
    match operator {
        Operator::Add => ("+", Level::Sum),
        Operator::Subtract => ("-", Level::Sum),
        Operator::Multiply => ("*", Level::Product),
        Operator::Divide => ("/", Level::Product),
        Operator::Less => ("<", Level::Order),
        Operator::LessOrEqual => ("<=", Level::Order),
        Operator::Greater => (">", Level::Order),
        Operator::GreaterOrEqual => (">=", Level::Order),
        Operator::Equal => ("==", Level::Equality),
        Operator::NotEqual => ("!=", Level::Equality),
        Operator::And => ("&&", Level::And),
        Operator::Or => ("||", Level::Or),
    }
}

fn number(value: Value) -> String {
    match value {
        Value::Int(i32::MIN) => "(-2147483647 - 1)".to_owned(),
        Value::Int(value) => value.to_string(),
        Value::Real(value) if value.is_nan() => "(0.0 / 0.0)".to_owned(),
        Value::Real(value) if value.is_infinite() => format!("({:.1} / 0.0)", value.signum()),
        Value::Real(value) => format_real(value, OutputFormat::Shortest),
    }
}

fn prototype(parameter: &Variable) -> String {
    let mark = if parameter.by_reference { "&" } else { "" };
    format!("{mark}{}{}", keyword(parameter.scalar), "[]".repeat(parameter.sizes.len()))
}

fn keyword(scalar: Scalar) -> &'static str {
    match scalar {
        Scalar::Int => "int",
        Scalar::Real => "real",
        Scalar::Char => "char",
        Scalar::Bool => "bool",
    }
}

fn with(items: impl Iterator<Item = String>) -> String {
    let items = list(items);
    if items.is_empty() { items } else { format!(" with {items}") }
}

fn list(items: impl Iterator<Item = String>) -> String {
    items.collect::<Vec<_>>().join(", ")
}

fn indent(depth: usize) -> String {
    "  ".repeat(depth)
}
