//! The token checks of a language.
//!
//! A check is a program of a token or two, and how its output must compare with that of related
//! programs. The token in question comes first, since a parser reads at least that one.

use super::vocabulary::Vocabulary;
use crate::diagnostic::{Locale, Phrase};
use crate::lang::shared::lex::{Quote, TokenKind};
use crate::source::Source;
use crate::suite::Suite;
use crate::suite::case::Case;
use crate::suite::header::Header;
use crate::suite::language::SuiteLanguage;
use crate::suite::manifest::TokenTopic;

/// Of several lengths, and unlike any word, line number or code that a lexer prints of its own.
pub(super) const NAMES: [&str; 3] = ["xyz", "kiwi", "jabuti"];
pub(super) const INTEGERS: [&str; 2] = ["865", "74"];
/// Exact in binary, and with one decimal.
const REAL: &str = "86.5";
/// How many of the smallest valid programs are kept.
const SAMPLES: usize = 3;

catalog! {
    phrases {
        IS_KEYWORD:
            "`{lexeme}` is a keyword, so its token is not that of a name.",
            "`{lexeme}` é palavra reservada, logo seu token não é o de um nome.";
        IS_NAME: "`{lexeme}` is a name like any other.", "`{lexeme}` é um nome como qualquer outro.";
        IS_OPERATOR: "`{lexeme}` is one token.", "`{lexeme}` é um único token.";
        IS_LITERAL:
            "`{lexeme}` is one token, of a kind of its own.",
            "`{lexeme}` é um único token, de uma categoria própria.";
        NEEDS_NO_SPACES:
            "`{lexeme}` has the same tokens with spaces and without them.",
            "`{lexeme}` tem os mesmos tokens com e sem espaços.";
        IS_COMMENT:
            "The words in a `{lexeme}` comment are not tokens, and those after it are.",
            "As palavras de um comentário `{lexeme}` não são tokens, e as que vêm depois dele são.";

        TAKEN_FOR_NAME: "`{lexeme}` is taken for a name", "`{lexeme}` é tratado como um nome";
        NOT_ONE_NAME: "`{lexeme}` is not read as one name", "`{lexeme}` não é lido como um único nome";
        NOT_ONE_TOKEN: "`{lexeme}` is not read as one token", "`{lexeme}` não é lido como um único token";
        NO_TOKEN: "`{lexeme}` gives no token", "`{lexeme}` não gera token";
        CONFUSED:
            "`{lexeme}` gives the same kind of token as `{other}`",
            "`{lexeme}` gera um token da mesma categoria que `{other}`";
        SPACES_MATTER:
            "`{lexeme}` does not give the tokens of `{other}`",
            "`{lexeme}` não gera os mesmos tokens que `{other}`";
        COMMENT_IS_READ:
            "The words in a `{lexeme}` comment are read as tokens",
            "As palavras de um comentário `{lexeme}` são lidas como tokens";
        COMMENT_GOES_ON:
            "A name after a `{lexeme}` comment gives no token",
            "Um nome depois de um comentário `{lexeme}` não gera token";
    }
}

/// All that is needed to judge lexers for one language.
pub(crate) struct Checks {
    pub(super) language: &'static SuiteLanguage,
    pub(super) list: Vec<Check>,
    /// The smallest valid programs.
    pub(super) samples: Vec<String>,
}

pub(super) struct Check {
    /// Its program, which the lexer must accept.
    pub case: Case,
    pub topic: TokenTopic,
    /// What a title calls it.
    pub lexeme: String,
    pub comparisons: Vec<Comparison>,
}

pub(super) struct Comparison {
    pub relation: Relation,
    /// Programs that every lexer treats alike. A report shows the first.
    pub controls: Vec<String>,
    /// The title if it fails.
    pub failure: &'static Phrase,
}

/// How the output for a check's program must stand to the output for the controls.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Relation {
    SameKind,
    OtherKind,
    /// The same but for numbers, since the positions differ.
    SameTokens,
    /// Unlike that for its parts with spaces between them.
    OneToken,
    /// Unlike that for another operator, if the format tells operators apart.
    OtherOperator,
    /// Unlike that for an empty program.
    SomeToken,
}

/// A check without its case.
struct Draft {
    topic: TokenTopic,
    lexeme: String,
    text: String,
    comparisons: Vec<Comparison>,
}

impl Checks {
    /// Those of the chosen clauses.
    pub fn new(suite: &Suite, language: &'static SuiteLanguage) -> Self {
        let required =
            || suite.every_case().filter(|case| case.language == language && case.is_required());
        let twins: Vec<_> = required().filter_map(Case::twin).collect();
        let mut valid: Vec<_> = required().chain(&twins).collect();
        valid.retain(|case| !case.header.expected.is_rejection());
        valid.sort_by_key(|case| case.complexity());
        valid.dedup_by_key(|case| case.program());
        let check = |draft: Draft| {
            let clauses =
                suite.clauses_of(language).filter(|each| each.tokens.contains(&draft.topic));
            let clauses: Vec<_> = clauses.map(|clause| clause.id.clone()).collect();
            (!clauses.is_empty()).then(|| draft.into_check(language, clauses))
        };
        let drafts = drafts(language, &Vocabulary::new(language, &valid));
        Self {
            language,
            list: drafts.into_iter().filter_map(check).collect(),
            samples: valid.iter().take(SAMPLES).map(|case| case.program().to_owned()).collect(),
        }
    }
}

/// `text` as a line of its own.
pub(super) fn program(text: &str) -> String {
    format!("{text}\n")
}

/// A program that must be accepted.
pub(super) fn case_of(language: &'static SuiteLanguage, name: &str, program: &str) -> Case {
    Case {
        language,
        source: Source::of_text(name, program),
        header: Header::default(),
        header_lines: 0,
    }
}

fn drafts(language: &SuiteLanguage, vocabulary: &Vocabulary) -> Vec<Draft> {
    // Every check uses names in lower case.
    if !vocabulary.has_name(|name| name.starts_with(|first: char| first.is_ascii_lowercase())) {
        return Vec::new();
    }
    let mut drafts = Vec::from_iter(vocabulary.keywords.iter().copied().map(keyword));
    drafts.extend(names(language, vocabulary));
    drafts.extend(vocabulary.operators.iter().map(|text| operator(text, vocabulary)));
    drafts.extend(vocabulary.has_integers.then(integer));
    drafts.extend(vocabulary.has_reals.then(real));
    drafts.extend(vocabulary.quotes.iter().map(|quote| quoted(quote, vocabulary)));
    drafts.extend(spacings(language, vocabulary));
    let lines = vocabulary.line_comments.iter();
    drafts.extend(lines.map(|opener| comment(TokenTopic::LineComments, opener, "\n")));
    for (opener, closer) in &vocabulary.block_comments {
        drafts.push(comment(TokenTopic::BlockComments, opener, &format!(" {closer} ")));
    }
    drafts
}

fn keyword(text: &str) -> Draft {
    Draft::new(TokenTopic::Keywords, text).must(Relation::SomeToken, [""], &NO_TOKEN).must(
        Relation::OtherKind,
        NAMES,
        &TAKEN_FOR_NAME,
    )
}

/// Names that are nearly keywords, and each form of name that a valid program has.
fn names(language: &SuiteLanguage, vocabulary: &Vocabulary) -> Vec<Draft> {
    let is_plain = |word: &&str| word.bytes().all(|byte| byte.is_ascii_lowercase());
    let keywords = || vocabulary.keywords.iter().copied().filter(is_plain);
    let long = keywords().find(|word| word.len() > 3).unwrap_or(NAMES[1]);
    let short = keywords().min_by_key(|word| word.len()).unwrap_or(NAMES[0]);
    let has_inner_underscore = |name: &str| name.trim_matches('_').contains('_');
    let forms = [
        (format!("{long}s"), true),
        (long[..long.len() - 1].to_owned(), true),
        (format!("x{short}"), true),
        (format!("_{short}"), vocabulary.has_name(|name| name.starts_with('_'))),
        (format!("{short}_x"), vocabulary.has_name(has_inner_underscore)),
        (format!("{short}2x"), vocabulary.has_name(|name| name.contains(char::is_numeric))),
        ("Zebra".to_owned(), vocabulary.has_name(|name| name.starts_with(char::is_uppercase))),
    ];
    let is_name = |text: &str| {
        language.lexicon.keyword(text).is_none() && !language.lexicon.symbols.contains(&text)
    };
    let forms = forms.iter().filter(|(text, is_allowed)| *is_allowed && is_name(text));
    let name =
        |text| Draft::new(TokenTopic::Names, text).must(Relation::SameKind, NAMES, &NOT_ONE_NAME);
    forms.map(|(text, _)| name(text)).collect()
}

fn operator(text: &str, vocabulary: &Vocabulary) -> Draft {
    let mut draft =
        Draft::new(TokenTopic::Operators, text).must(Relation::SomeToken, [""], &NO_TOKEN);
    if let Some((first, rest)) = text.split_at_checked(1).filter(|(_, rest)| !rest.is_empty()) {
        draft = draft.must(Relation::OneToken, [format!("{first} {rest}")], &NOT_ONE_TOKEN);
        if vocabulary.operators.contains(&first) {
            draft = draft.must(Relation::OtherOperator, [first], &CONFUSED);
        }
    }
    draft
}

fn integer() -> Draft {
    Draft::new(TokenTopic::Integers, INTEGERS[0])
        .must(Relation::OtherKind, NAMES, &TAKEN_FOR_NAME)
        .must(Relation::SameTokens, [INTEGERS[1]], &NOT_ONE_TOKEN)
}

fn real() -> Draft {
    Draft::new(TokenTopic::Reals, REAL)
        .must(Relation::SomeToken, [""], &NO_TOKEN)
        .must(Relation::OneToken, [REAL.replace('.', " . ")], &NOT_ONE_TOKEN)
        .must(Relation::OtherKind, INTEGERS, &CONFUSED)
}

/// A literal is one token if its output is the same whatever tokens it seems to hold.
fn quoted(quote: &Quote, vocabulary: &Vocabulary) -> Draft {
    let between = |quote: &Quote, text: &str| format!("{0}{text}{0}", quote.mark);
    let (topic, text, other) = match quote.kind {
        TokenKind::Character => (TokenTopic::Characters, "k", "7".to_owned()),
        _ => (TokenTopic::Strings, NAMES[0], NAMES.join(" ")),
    };
    let mut draft = Draft::new(topic, &between(quote, text))
        .must(Relation::SomeToken, [""], &NO_TOKEN)
        .must(Relation::OtherKind, NAMES, &TAKEN_FOR_NAME)
        .must(Relation::SameTokens, [between(quote, &other)], &NOT_ONE_TOKEN);
    let string = vocabulary.quotes.iter().find(|other| other.kind == TokenKind::String);
    if let Some(string) = string.filter(|_| topic == TokenTopic::Characters) {
        draft = draft.must(Relation::OtherKind, NAMES.map(|name| between(string, name)), &CONFUSED);
    }
    draft
}

/// Where a lexer must read one character too many, and give it back.
fn spacings(language: &SuiteLanguage, vocabulary: &Vocabulary) -> Vec<Draft> {
    let lexicon = language.lexicon;
    let block_comments = lexicon.block_comments.iter().map(|(opener, _)| opener);
    let longer = lexicon.symbols.iter().chain(lexicon.line_comments).chain(block_comments);
    let starts_another =
        |text: &str| longer.clone().any(|other| *other != text && other.starts_with(text));
    // A hyphen is a part of a name in some languages.
    let is_checked = |text: &&str| *text == "+" || (*text != "-" && starts_another(text));
    let operators = vocabulary.operators.iter().copied().filter(is_checked);
    let mut triples: Vec<_> = operators.map(|operator| ["k", operator, "w"]).collect();
    if vocabulary.operators.contains(&"*") {
        triples.extend(vocabulary.has_integers.then_some([INTEGERS[0], "*", INTEGERS[1]]));
        triples.extend(vocabulary.has_reals.then_some([REAL, "*", "w"]));
    }
    let spacing = |parts: [&str; 3]| {
        let draft = Draft::new(TokenTopic::Spacing, &parts.concat());
        draft.must(Relation::SameTokens, [parts.join(" ")], &SPACES_MATTER)
    };
    triples.into_iter().map(spacing).collect()
}

/// A lexer may report a comment, as long as it does not cut it into tokens.
fn comment(topic: TokenTopic, opener: &str, closer: &str) -> Draft {
    let (whole, name) = (format!("{opener} {}{closer}", NAMES.join(" ")), NAMES[1]);
    Draft { text: format!("{whole}{name}"), ..Draft::new(topic, opener) }
        .must(
            Relation::SameTokens,
            [format!("{opener} {}{closer}{name}", NAMES[0])],
            &COMMENT_IS_READ,
        )
        .must(Relation::OtherKind, [whole], &COMMENT_GOES_ON)
}

impl Draft {
    fn new(topic: TokenTopic, text: &str) -> Self {
        Self { topic, lexeme: text.to_owned(), text: text.to_owned(), comparisons: Vec::new() }
    }

    fn must(
        mut self,
        relation: Relation,
        controls: impl IntoIterator<Item: AsRef<str>>,
        failure: &'static Phrase,
    ) -> Self {
        let controls = controls.into_iter().map(|text| program(text.as_ref())).collect();
        self.comparisons.push(Comparison { relation, controls, failure });
        self
    }

    fn into_check(self, language: &'static SuiteLanguage, clauses: Vec<String>) -> Check {
        use TokenTopic::*;
        let Self { topic, lexeme, text, comparisons } = self;
        let (kind, shows) = match topic {
            Keywords => ("keyword", &IS_KEYWORD),
            Names => ("name", &IS_NAME),
            Operators => ("operator", &IS_OPERATOR),
            Integers | Reals | Characters | Strings => ("literal", &IS_LITERAL),
            Spacing => ("spacing", &NEEDS_NO_SPACES),
            LineComments | BlockComments => ("comment", &IS_COMMENT),
        };
        let name = format!("{}/tokens/{kind} {lexeme}", language.id);
        let mut case = case_of(language, &name, &program(&text));
        let shows = shows.with("lexeme", &lexeme);
        case.header.shows = shows.text(Locale::English);
        case.header.shows_in_portuguese = Some(shows.text(Locale::Portuguese));
        case.header.clauses = clauses;
        Check { case, topic, lexeme, comparisons }
    }
}
