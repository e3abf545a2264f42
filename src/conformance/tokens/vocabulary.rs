//! What a language's valid programs are made of.
//!
//! Every keyword is the specification's, but a lexicon also has operators, literals and comments
//! that a decision adds. So those are checked only if a required valid case or a twin has them.

use std::collections::BTreeSet;

use crate::diagnostic::Reporter;
use crate::lang::shared::lex::{Quote, Token, TokenKind};
use crate::suite::case::Case;
use crate::suite::language::SuiteLanguage;

#[derive(Default)]
pub(super) struct Vocabulary<'suite> {
    /// In the order of the lexicon.
    pub keywords: Vec<&'static str>,
    pub operators: Vec<&'static str>,
    pub quotes: Vec<&'static Quote>,
    pub line_comments: Vec<&'static str>,
    pub block_comments: Vec<(&'static str, &'static str)>,
    pub has_integers: bool,
    pub has_reals: bool,
    names: BTreeSet<&'suite str>,
}

impl<'suite> Vocabulary<'suite> {
    pub fn new(language: &SuiteLanguage, valid: &[&'suite Case]) -> Self {
        let lexicon = language.lexicon;
        let (mut tokens, mut comments) = (Vec::new(), Vec::new());
        for program in valid.iter().map(|case| case.program()) {
            let lexed = lexicon.scan(program, &Reporter::default());
            comments.extend(lexed.comments.iter().map(|span| &program[span.range()]));
            tokens.extend(lexed.tokens);
        }
        let of_kind = |kind| tokens.iter().filter(move |token| token.kind == kind);

        // A declared language lists only what its specification has, and may list `div` as an operator.
        let texts: BTreeSet<_> = tokens.iter().map(|token| token.text).collect();
        let is_used = |text: &&str| language.front_end().is_none() || texts.contains(text);
        let listed =
            lexicon.keywords.iter().copied().chain(lexicon.symbols.iter().copied().filter(is_used));
        let listed: indexmap::IndexSet<_> = listed.collect();
        let (keywords, operators) =
            listed.into_iter().partition(|text| text.starts_with(char::is_alphabetic));

        let is_quoted = |quote: &&Quote| {
            let holds_one = |token: &Token| token.text.len() == 2 * quote.mark.len() + 1;
            of_kind(quote.kind).any(|token| {
                token.text.starts_with(quote.mark)
                    && (quote.kind == TokenKind::String || holds_one(token))
            })
        };
        let opens_block = |comment: &str| {
            lexicon.block_comments.iter().any(|(mark, _)| comment.starts_with(mark))
        };
        let opens = |mark: &str, is_block| {
            !lexicon.symbols.contains(&mark)
                && comments
                    .iter()
                    .any(|text| text.starts_with(mark) && opens_block(text) == is_block)
        };
        let (lines, blocks) = (lexicon.line_comments.iter(), lexicon.block_comments.iter());
        Self {
            keywords,
            operators,
            quotes: lexicon.quotes.iter().filter(is_quoted).collect(),
            line_comments: lines.copied().filter(|mark| opens(mark, false)).collect(),
            block_comments: blocks.copied().filter(|(mark, _)| opens(mark, true)).collect(),
            has_integers: of_kind(TokenKind::Integer).next().is_some(),
            has_reals: of_kind(TokenKind::Real).next().is_some(),
            names: of_kind(TokenKind::Name).map(|token| token.text).collect(),
        }
    }

    pub fn has_name(&self, is_so: impl Fn(&str) -> bool) -> bool {
        self.names.iter().any(|name| is_so(name))
    }
}
