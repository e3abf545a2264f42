//! The symbol table, as a compilers course draws it.

use std::io::{self, Write};

use serde::Serialize;

use super::{Dump, TableFormat, brackets, type_name};
use crate::ast::{Binding, ProcedureId, Program, Type};
use crate::diagnostic::{Locale, Phrase};
use crate::lang::{Analysis, Meaning, Symbol, doblock};
use crate::machine::{Layout, Slot};
use crate::source::Position;

catalog! {
    phrases {
        NAME: "name", "nome";
        CATEGORY: "category", "categoria";
        TYPE: "type", "tipo";
        SCOPE: "scope", "escopo";
        DIMENSIONS: "dimensions", "dimensões";
        PASSED_BY: "passed by", "passagem";
        ADDRESS: "address", "endereço";
        LINE: "line", "linha";
        VARIABLE: "variable", "variável";
        CONSTANT: "constant", "constante";
        PARAMETER: "parameter", "parâmetro";
        BLOCK: "block", "bloco";
        PROCEDURE: "procedure", "procedimento";
        FUNCTION: "function", "função";
        GLOBAL: "(global)", "(global)";
        VALUE: "value", "valor";
        REFERENCE: "reference", "referência";
    }
}

#[derive(Serialize)]
struct Row<'analysis> {
    name: &'analysis str,
    category: &'static str,
    /// Of the elements, for an array.
    #[serde(rename = "type")]
    type_: Option<String>,
    /// `None` for a global.
    scope: Option<&'analysis str>,
    dimensions: Vec<u32>,
    by_reference: bool,
    address: Option<Address>,
    line: usize,
    column: usize,
}

/// As in the course machine's `LOAD level,offset`.
#[derive(Clone, Copy, Serialize)]
struct Address {
    level: u8,
    offset: i64,
}

impl Address {
    /// Only parameters lie below a frame's base.
    fn is_parameter(self) -> bool {
        self.offset < 0
    }
}

impl Dump<'_> {
    pub fn symbols(
        &self,
        analysis: &Analysis,
        format: TableFormat,
        sink: &mut dyn Write,
    ) -> io::Result<()> {
        let program = &analysis.tree;
        let main = self.unlisted_main(analysis);
        let mut symbols: Vec<_> = analysis.symbols.iter().chain(&main).collect();
        symbols.sort_by_key(|symbol| symbol.span);
        let layout = Layout::new(program);
        let rows = |locale| -> Vec<_> {
            symbols.iter().filter_map(|symbol| self.row(symbol, program, &layout, locale)).collect()
        };
        match format {
            TableFormat::Json => self.json("symbols", &rows(Locale::English), sink),
            TableFormat::Text => {
                let headings =
                    [&NAME, &CATEGORY, &TYPE, &SCOPE, &DIMENSIONS, &PASSED_BY, &ADDRESS, &LINE];
                self.table(headings, rows(self.locale).iter().map(|row| self.cells(row)), sink)
            }
        }
    }

    /// Do::Block's `main` is a keyword and so no symbol, but a student's table lists it.
    fn unlisted_main(&self, analysis: &Analysis) -> Option<Symbol> {
        let main = &analysis.tree[analysis.tree.main];
        (*self.language == doblock::LANGUAGE).then(|| Symbol {
            name: main.name.clone(),
            span: main.span,
            meaning: Meaning::Procedure(analysis.tree.main),
            owner: None,
            depth: 0,
            uses: Vec::new(),
        })
    }

    fn row<'analysis>(
        &self,
        symbol: &'analysis Symbol,
        program: &'analysis Program,
        layout: &Layout,
        locale: Locale,
    ) -> Option<Row<'analysis>> {
        let (category, type_, address, binding) = match &symbol.meaning {
            Meaning::Variable(id) => {
                let Slot { level, offset } = layout[*id];
                let (variable, address) = (&program[*id], Address { level, offset });
                let category = match variable.constant {
                    _ if address.is_parameter() => &PARAMETER,
                    true => &CONSTANT,
                    false => &VARIABLE,
                };
                (category, &variable.type_, Some(address), variable.binding)
            }
            Meaning::Procedure(id) => {
                (self.procedure_kind(program, *id), &program[*id].result, None, Binding::Value)
            }
            Meaning::Type(type_) => (&TYPE, type_, None, Binding::Value),
            Meaning::Erroneous => return None,
        };
        let Position { line, column } = self.position(symbol.span.start);
        Some(Row {
            name: &symbol.name,
            category: category.text(locale),
            type_: (*type_ != Type::Void).then(|| type_name(type_.innermost())),
            scope: symbol.owner.map(|owner| program[owner].name.as_str()),
            dimensions: type_.dimensions().collect(),
            by_reference: binding != Binding::Value,
            address,
            line,
            column,
        })
    }

    fn procedure_kind(&self, program: &Program, procedure: ProcedureId) -> &'static Phrase {
        match program[procedure].result {
            _ if *self.language == doblock::LANGUAGE => &BLOCK,
            Type::Void => &PROCEDURE,
            _ => &FUNCTION,
        }
    }

    fn cells(&self, row: &Row) -> [String; 8] {
        let passing = if row.by_reference { &REFERENCE } else { &VALUE };
        let is_parameter = row.address.is_some_and(Address::is_parameter);
        let cells = [
            Some(row.name.to_owned()),
            Some(row.category.to_owned()),
            row.type_.clone(),
            Some(row.scope.unwrap_or(GLOBAL.text(self.locale)).to_owned()),
            (!row.dimensions.is_empty()).then(|| brackets(row.dimensions.iter().copied())),
            is_parameter.then(|| passing.text(self.locale).to_owned()),
            row.address.map(|Address { level, offset }| format!("{level},{offset}")),
            Some(row.line.to_string()),
        ];
        cells.map(|cell| cell.unwrap_or_else(|| "-".to_owned()))
    }
}
