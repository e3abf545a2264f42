//! A procedure's signature, and help with the arguments of a call.

use std::ops::Range;

use lsp_types::{
    Documentation, ParameterInformation, ParameterLabel, SignatureHelp, SignatureHelpParams,
    SignatureInformation,
};

use super::Answer;
use super::document::Document;
use super::messages::{BY_REFERENCE, BY_VALUE};
use super::notation::Parameters;
use super::view::{Entity, Kind, View, written};
use crate::lang::shared::lex::{Token, TokenKind};

/// The keywords that an argument may hold.
const IN_EXPRESSIONS: &[&str] = &["true", "false", "and", "or", "callfuncao"];

/// A header as it is written, on one line.
pub(super) struct Signature {
    pub label: String,
    /// Where each stands in the label, and whether it goes by reference.
    parameters: Vec<(Range<usize>, bool)>,
}

pub(super) fn help(
    document: &Document,
    params: SignatureHelpParams,
) -> Answer<Option<SignatureHelp>> {
    let offset = document.offset(params.text_document_position_params.position);
    Ok(document.view(|view| {
        let (name, commas) = match view.notation.parameters {
            _ if view.is_in_comment(offset) => None,
            Parameters::AfterWith => call_after_with(view, offset),
            Parameters::InParentheses(_) => call_in_parentheses(view, offset),
        }?;
        let procedure =
            view.entity_of(name).filter(|entity| matches!(entity.kind, Kind::Procedure))?;
        let Signature { label, parameters } = Signature::of(view, procedure);
        let units = |end| label[..end].chars().map(|each| document.client.unit.width(each)).sum();
        let parameters = parameters.into_iter().map(|(range, is_reference)| {
            let passing = if is_reference { &BY_REFERENCE } else { &BY_VALUE };
            let passing = passing.text(document.client.locale).to_owned();
            let label = match document.client.takes_label_offsets {
                true => ParameterLabel::LabelOffsets([units(range.start), units(range.end)]),
                false => ParameterLabel::Simple(label[range].to_owned()),
            };
            ParameterInformation { label, documentation: Some(Documentation::String(passing)) }
        });
        let (parameters, active_parameter) = (Some(parameters.collect()), Some(commas as u32));
        let signature =
            SignatureInformation { label, documentation: None, parameters, active_parameter };
        Some(SignatureHelp {
            signatures: vec![signature],
            active_signature: Some(0),
            active_parameter,
        })
    }))
}

/// The block's name and the commas so far, if the cursor is after `do name with`.
fn call_after_with(view: &View, offset: u32) -> Option<(usize, usize)> {
    let before = view.before(offset);
    let last = before.last()?;
    let is_past_the_line = view.snapshot.source.line_of(offset) > last.line as usize;
    let is_argument = |token: &Token| token.is_name() || token.is_literal();
    let count = before.iter().rev().take_while(|token| token.is(",") || is_argument(token)).count();
    let (start, arguments) = before.split_at(before.len() - count);
    let [.., opener, _, with] = start else { return None };
    let has_ended = (is_past_the_line && is_argument(last))
        || arguments.windows(2).any(|pair| pair.iter().all(is_argument));
    let commas = arguments.iter().filter(|token| token.is(",")).count();
    let is_call = Some(opener.text) == view.notation.call_word && with.is("with");
    (is_call && !has_ended).then(|| (start.len() - 2, commas))
}

/// The name before the innermost open parenthesis that has one, and the commas since.
fn call_in_parentheses(view: &View, offset: u32) -> Option<(usize, usize)> {
    let (mut index, mut commas) = (view.before(offset).len(), 0);
    loop {
        index = index.checked_sub(1)?;
        let token = &view.tokens[index];
        match token.text {
            ")" | "]" => index = *view.structure.partners.get(&index)?,
            "," => commas += 1,
            "(" if view.tokens[..index].last().is_some_and(Token::is_name) => {
                let is_header = view.entity_of(index - 1)?.definition == index - 1;
                return (!is_header).then_some((index - 1, commas));
            }
            "(" => commas = 0,
            ";" | "{" | "}" => return None,
            _ if token.kind == TokenKind::Keyword && !token.is_any(IN_EXPRESSIONS) => return None,
            _ => {}
        }
    }
}

impl Signature {
    pub fn of(view: &View, procedure: &Entity) -> Self {
        let name = procedure.definition;
        let label = written(&view.tokens[view.header_start(name)..=name]);
        let mut signature = Self { label, parameters: Vec::new() };
        match view.notation.parameters {
            Parameters::AfterWith => signature.add_after_with(view, procedure),
            Parameters::InParentheses(separator) => {
                signature.add_in_parentheses(view, name, separator)
            }
        }
        signature
    }

    /// The parameters alone.
    pub fn parameter_list(&self) -> Option<&str> {
        Some(&self.label[self.parameters.first()?.0.start..self.parameters.last()?.0.end])
    }

    /// Joins a prototype's `&`s to its definition's names and limits. Either header will do
    /// while the other is still to be written.
    fn add_after_with(&mut self, view: &View, block: &Entity) {
        let [declared, defined] =
            [block.declaration, block.definition].map(|name| parameters_after_with(view, name));
        let defined = if defined.len() == declared.len() { &defined } else { &declared };
        for (declared, defined) in declared.iter().zip(defined) {
            let is_marked = |parameter: &[Token]| parameter[0].is("&");
            let mark = if is_marked(declared) { "&" } else { "" };
            let text = mark.to_owned() + &written(&defined[usize::from(is_marked(defined))..]);
            self.label += if self.parameters.is_empty() { " with " } else { ", " };
            self.add(&text, declared.iter().any(|token| token.is_any(&["&", "["])));
        }
    }

    fn add_in_parentheses(&mut self, view: &View, name: usize, separator: &str) {
        let closer = view.structure.partners.get(&(name + 1));
        let Some(&closer) = closer.filter(|_| view.tokens[name + 1].is("(")) else { return };
        self.label.push('(');
        let parameters = view.tokens[name + 2..closer].split(|token| token.is_any(&[",", ";"]));
        for parameter in parameters.filter(|parameter| !parameter.is_empty()) {
            self.label += if self.parameters.is_empty() { "" } else { separator };
            self.add(&written(parameter), parameter.iter().any(|token| token.is("byref")));
        }
        self.label.push(')');
    }

    fn add(&mut self, parameter: &str, is_reference: bool) {
        let start = self.label.len();
        self.label += parameter;
        self.parameters.push((start..self.label.len(), is_reference));
    }
}

/// The tokens of each `[&] type [name] { [ limit ] }` after a block's name.
fn parameters_after_with<'source>(
    view: &View<'source>,
    name: usize,
) -> Vec<&'source [Token<'source>]> {
    let is = |index: usize, text| view.tokens.get(index).is_some_and(|token| token.is(text));
    let is_type = |token: &Token| view.notation.scalars.iter().any(|(_, word)| token.is(word));
    let (mut parameters, mut next) = (Vec::new(), name + 1);
    while is(next, if parameters.is_empty() { "with" } else { "," }) {
        let start = next + 1;
        next = start + usize::from(is(start, "&"));
        if !view.tokens.get(next).is_some_and(|token| is_type(token) || token.is_name()) {
            break;
        }
        next += 1 + usize::from(view.tokens.get(next + 1).is_some_and(Token::is_name));
        while let Some(closer) = view.structure.partners.get(&next).filter(|_| is(next, "[")) {
            next = closer + 1;
        }
        parameters.push(&view.tokens[start..next]);
    }
    parameters
}
