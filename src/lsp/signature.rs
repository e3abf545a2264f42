//! A block's signature, and help with its arguments after `with`.

use std::collections::HashMap;
use std::ops::Range;

use lsp_types::{
    Documentation, ParameterInformation, ParameterLabel, SignatureHelp, SignatureHelpParams,
    SignatureInformation,
};

use super::Answer;
use super::document::Document;
use super::messages::{BY_REFERENCE, BY_VALUE};
use super::view::View;
use crate::lang::doblock::syntax::{Header, Parameter, Word};
use crate::lang::shared::lex::Token;
use crate::lang::{Meaning, Symbol};

/// A prototype's `&`s together with its definition's names and limits.
pub(super) struct Signature {
    pub label: String,
    /// Where each stands in the label, and whether it goes by reference.
    parameters: Vec<(Range<usize>, bool)>,
}

/// The headers of a file, by name.
pub(super) struct Signatures<'view> {
    prototypes: HashMap<&'view str, &'view Header<'view>>,
    definitions: HashMap<&'view str, &'view Header<'view>>,
}

pub(super) fn help(
    document: &Document,
    params: SignatureHelpParams,
) -> Answer<Option<SignatureHelp>> {
    let offset = document.offset(params.text_document_position_params.position);
    Ok(document.view(|view| {
        let (name, active) = call_at(view, offset)?;
        let Signature { label, parameters } = Signatures::new(view).of(view.symbol_of(name)?)?;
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
        let (parameters, active_parameter) = (Some(parameters.collect()), Some(active));
        let signature =
            SignatureInformation { label, documentation: None, parameters, active_parameter };
        Some(SignatureHelp {
            signatures: vec![signature],
            active_signature: Some(0),
            active_parameter,
        })
    }))
}

/// The block's name and the argument's position, if the cursor is after `do name with`.
fn call_at<'source>(view: &View<'source>, offset: u32) -> Option<(Word<'source>, u32)> {
    let before = view.before(offset);
    let last = before.last().filter(|_| !view.is_in_comment(offset))?;
    let is_past_the_line = view.reading.source.line_of(offset) > last.line as usize;
    let is_argument = |token: &Token| token.is_name() || token.is_literal();
    let count = before.iter().rev().take_while(|token| token.is(",") || is_argument(token)).count();
    let (start, arguments) = before.split_at(before.len() - count);
    let [.., opener, name, with] = start else { return None };
    let has_ended = (is_past_the_line && is_argument(last))
        || arguments.windows(2).any(|pair| pair.iter().all(is_argument));
    let commas = arguments.iter().filter(|token| token.is(",")).count();
    (opener.is("do") && with.is("with") && !has_ended).then_some((name, commas as u32))
}

impl<'view> Signatures<'view> {
    pub fn new(view: &'view View) -> Self {
        // Backwards, so that the first of two with one name is the one kept.
        let named = |header: &'view Header<'view>| (header.name.text, header);
        let definitions = view.file.definitions.iter().rev().map(|each| named(&each.header));
        Self {
            prototypes: view.file.prototypes.iter().rev().map(named).collect(),
            definitions: definitions.collect(),
        }
    }

    /// `None` if the symbol is not a block.
    pub fn of(&self, symbol: &Symbol) -> Option<Signature> {
        let may_be_block = matches!(symbol.meaning, Meaning::Procedure(_) | Meaning::Faulty);
        self.named(&symbol.name).filter(|_| may_be_block && symbol.owner.is_none())
    }

    pub fn is_defined(&self, name: &str) -> bool {
        self.definitions.contains_key(name)
    }

    /// Either header will do while the other is still to be written.
    pub fn named(&self, name: &str) -> Option<Signature> {
        let definition = self.definitions.get(name);
        let declared = &self.prototypes.get(name).or(definition)?.parameters;
        let defined = definition.map(|header| &header.parameters);
        let defined = defined.filter(|list| list.len() == declared.len()).unwrap_or(declared);

        let mut signature = Signature { label: format!("block {name}"), parameters: Vec::new() };
        for (declared, defined) in declared.iter().zip(defined) {
            let label = &mut signature.label;
            *label += if signature.parameters.is_empty() { " with " } else { ", " };
            let start = label.len();
            label.extend(declared.ampersand.map(|_| '&'));
            *label += &parameter_text(defined);
            let is_reference = declared.ampersand.is_some() || !declared.limits.is_empty();
            signature.parameters.push((start..label.len(), is_reference));
        }
        Some(signature)
    }
}

fn parameter_text(parameter: &Parameter) -> String {
    let mut text = parameter.type_.text.to_owned();
    text.extend(parameter.name.into_iter().flat_map(|name| [" ", name.text]));
    text + &sizes_text(parameter.limits.iter().copied())
}

/// `[N][3]`, as written.
pub(super) fn sizes_text<'source>(sizes: impl Iterator<Item = Option<Word<'source>>>) -> String {
    sizes.flat_map(|size| ["[", size.map_or("", |size| size.text), "]"]).collect()
}
