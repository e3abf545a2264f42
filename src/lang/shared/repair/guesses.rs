//! Edits of a token or two near an error, which know nothing of the grammar.

use self::GuessKind::*;
use super::layout;
use super::search::Search;
use crate::diagnostic::Phrase;
use crate::diagnostic::catalog::*;
use crate::lang::shared::lex::Token;
use crate::lang::shared::spelling::keyword_distance;

/// Stands for a missing value. The lexer makes it a literal of no type.
pub(super) const STAND_IN_VALUE: &str = "0standin";
pub(super) const STAND_IN_NAME: &str = "standin";
const INVENTIONS: [(&str, &Phrase); 4] = [
    (STAND_IN_NAME, &A_NAME),
    (STAND_IN_VALUE, &A_VALUE),
    ("+", &AN_OPERATOR),
    ("==", &AN_OPERATOR),
];

/// These fit almost anywhere, so that fitting is no sign that one was meant.
const WHOLE_STATEMENTS: &[&str] = &["goback", "skip"];

/// How many tokens before an error are searched for a misspelling.
const REACH: usize = 10;
/// The most places far from an error that are tried for each kind of guess.
const FAR_PLACES: usize = 6;

/// Puts `text` in the place of so many `removed` tokens, from the one `at` a position on.
#[derive(Clone)]
pub(super) struct Guess {
    pub kind: GuessKind,
    pub at: usize,
    pub removed: usize,
    pub text: String,
}

#[derive(Clone, Copy)]
pub(super) enum GuessKind {
    Respell,
    Undouble,
    /// Inserts the closer of the opener at a position.
    Close(usize),
    Insert,
    /// Inserts a symbol into a name, which is then two tokens.
    Split(&'static str),
    /// Inserts a stand-in for what the phrase names.
    Invent(&'static Phrase),
    /// Puts a stand-in for a name in the place of a keyword.
    Rename,
    Replace,
    Swap,
    Delete,
}

impl Guess {
    fn new(kind: GuessKind, at: usize, removed: usize, text: impl Into<String>) -> Self {
        Self { kind, at, removed, text: text.into() }
    }

    /// See [`super::remedy::Repair::is_evident`].
    pub fn is_evident(&self) -> bool {
        match self.kind {
            // A short name is one mistake from some keyword by chance.
            Respell => self.text.len() > 3,
            Rename => true,
            _ => false,
        }
    }

    /// Whether both put a word of one sort in one place. If both work, neither is known to be meant.
    pub fn rivals(&self, other: &Self, types: &[&str]) -> bool {
        let is_word = |guess: &Self| {
            matches!(guess.kind, Insert | Replace) && guess.text.starts_with(char::is_alphabetic)
        };
        (self.at, self.removed) == (other.at, other.removed)
            && is_word(self)
            && is_word(other)
            && types.contains(&&*self.text) == types.contains(&&*other.text)
    }
}

/// The guesses that fix a mistake of the fingers, which any error may come from.
pub(super) fn typing_slips(search: &Search) -> Vec<Guess> {
    let (lexed, lexicon) = (search.lexed, search.language.lexicon);
    let (stuck, blamed) = (search.stuck(), search.blamed());
    let doubles = (1..lexed.tokens.len().min(stuck + 3)).rev().filter(|&at| is_double(search, at));
    let mut guesses: Vec<_> =
        doubles.take(FAR_PLACES).map(|at| Guess::new(Undouble, at, 1, "")).collect();

    let mut near = distinct((stuck.saturating_sub(REACH)..stuck + 3).chain(blamed..blamed + 3));
    near.sort_by_key(|&at| at.abs_diff(stuck));
    for at in near {
        let (token, next) = (lexed.get(at), lexed.get(at + 1));
        let joined = format!("{}{}", token.text, next.text);
        if !next.starts_line
            && [lexicon.keywords, lexicon.symbols].iter().any(|all| all.contains(&&*joined))
        {
            guesses.push(Guess::new(Respell, at, 2, joined));
        }
        let mut meant: Vec<_> = words(search)
            .filter(|_| token.is_name())
            .filter_map(|word| Some((keyword_distance(token.text, word)?, word)))
            .collect();
        meant.sort_by_key(|(mistakes, _)| *mistakes);
        guesses.extend(meant.iter().map(|(_, word)| Guess::new(Respell, at, 1, *word)));
    }
    guesses
}

/// Whether the token `at` a position seems to repeat the one before by accident.
fn is_double(search: &Search, at: usize) -> bool {
    let (first, second) = (search.lexed.get(at - 1), search.lexed.get(at));
    let is_closer = || search.language.repairs.pairs.iter().any(|(_, closer)| first.is(closer));
    first.text == second.text
        && !first.is_any(&["-", "!"])
        && match second.starts_line {
            true => first.column == second.column && is_closer(),
            // Brackets do come in runs, and `**` is one operator of another language.
            false => first.span.end < second.span.start || first.is_any(&[",", ";", ".", "="]),
        }
}

/// The other guesses for a syntax error, the likeliest first. Those that take something away
/// change what the author said, and are left out unless the search `may_remove`.
pub(super) fn others(search: &Search, may_remove: bool) -> Vec<Guess> {
    let mut guesses = far_insertions(search);
    if search.error.code == &RESERVED_WORD {
        let name = format!("{}{STAND_IN_NAME}", search.lexed.get(search.stuck()).text);
        guesses.push(Guess::new(Rename, search.stuck(), 1, name));
    }
    let (stuck, punctuation) = (search.stuck(), search.language.repairs.punctuation);
    let (here, elsewhere) = insertions(search, may_remove);
    guesses.extend(here);
    if may_remove && search.lexed.get(stuck).is_any(punctuation) {
        guesses.push(Guess::new(Delete, stuck, 1, ""));
    }
    guesses.extend(elsewhere);
    guesses.extend(splits(search));
    if may_remove {
        guesses.extend(removals(search));
    }
    guesses.retain(|guess| guess.at + guess.removed <= search.lexed.tokens.len());
    guesses
}

/// The closers and braces that the indentation shows to be missing.
fn far_insertions(search: &Search) -> Vec<Guess> {
    let (lexed, pairs, stuck) = (search.lexed, search.language.repairs.pairs, search.stuck());
    let unclosed = layout::unclosed(lexed, stuck, pairs).into_iter().rev().take(FAR_PLACES).rev();
    let closers = unclosed.map(|it| Guess::new(Close(it.opener), it.ends_before, 0, it.closer));
    let has_braces = pairs.contains(&("{", "}"));
    let unopened = layout::unopened(&lexed.tokens, stuck).into_iter().rev().take(FAR_PLACES);
    closers
        .chain(unopened.filter(|_| has_braces).map(|at| Guess::new(Insert, at, 0, "{")))
        .collect()
}

/// The likely insertions at the error, and then the rest.
fn insertions(search: &Search, is_thorough: bool) -> (Vec<Guess>, Vec<Guess>) {
    let (lexed, repairs, stuck) = (search.lexed, search.language.repairs, search.stuck());
    let starts_line = |at: &usize| lexed.get(*at).starts_line;
    let line_start = |at: usize| (0..=at).rev().find(starts_line).unwrap_or(0);
    // A declaration that lacks a word may read as a statement about an unknown name.
    let unknown_names = search.draft.unknown_names.iter().map(|name| lexed.index_at(name.start));
    let unknown_name =
        unknown_names.take(FAR_PLACES).find(|&at| at < stuck && stuck - at < 4 * REACH);
    let beside = [stuck.saturating_sub(1), stuck + 1, stuck.saturating_sub(2)];
    let starts = [stuck, search.blamed(), line_start(stuck).saturating_sub(1)].map(line_start);
    let starts = starts.into_iter().chain((stuck + 1..).find(starts_line)).chain(unknown_name);
    let places =
        distinct([stuck].into_iter().chain(beside).chain([search.blamed()]).chain(starts.clone()));

    // A statement seldom ends within a line, and a list seldom breaks off at the end of one.
    let is_likely = |guess: &Guess| match starts_line(&guess.at) {
        true => guess.text != ",",
        false => Some(&*guess.text) != repairs.terminator,
    };
    let punctuation =
        |at| repairs.punctuation.iter().map(move |text| Guess::new(Insert, at, 0, *text));
    let keywords = |at| insertable_words(search).map(move |text| Guess::new(Insert, at, 0, text));
    let inventions = |at| INVENTIONS.map(|(text, what)| Guess::new(Invent(what), at, 0, text));
    let word_places = match is_thorough {
        true => places.clone(),
        false => distinct([stuck, stuck + 1].into_iter().chain(starts)),
    };

    let here = punctuation(stuck).filter(is_likely).chain(inventions(stuck)).chain(keywords(stuck));
    let rest = (places[1..].iter().copied().flat_map(punctuation).filter(is_likely))
        .chain(distinct(beside).into_iter().flat_map(inventions))
        .chain(word_places[1..].iter().copied().flat_map(keywords))
        .chain(places.iter().copied().flat_map(punctuation).filter(|guess| !is_likely(guess)));
    (here.collect(), rest.collect())
}

/// `v2]` for `v[2]`: a name just before the error that starts with another name.
fn splits(search: &Search) -> Vec<Guess> {
    let (lexed, stuck) = (search.lexed, search.stuck());
    let mut guesses = Vec::new();
    for at in (stuck.saturating_sub(2)..=stuck).filter(|&at| lexed.get(at).is_name()) {
        let whole = lexed.get(at).text;
        let is_start =
            |name: &&Token| name.is_name() && name.text != whole && whole.starts_with(name.text);
        let lengths = distinct(lexed.tokens.iter().filter(is_start).map(|name| name.text.len()));
        for (start, rest) in
            lengths.into_iter().take(FAR_PLACES).map(|length| whole.split_at(length))
        {
            let split = |symbol| Guess::new(Split(symbol), at, 1, format!("{start}{symbol}{rest}"));
            guesses.extend(["[", "("].map(split));
        }
    }
    guesses
}

fn removals(search: &Search) -> Vec<Guess> {
    let (lexed, repairs, stuck) = (search.lexed, search.language.repairs, search.stuck());
    // The token before counts if the error may be about it, but not if it is all of its line.
    let previous = stuck.checked_sub(1).filter(|&at| {
        let is_blamed = [&EXPECTED, &EXPECTED_VALUE].contains(&search.error.code);
        !lexed.get(stuck).starts_line || (is_blamed && !lexed.get(at).starts_line)
    });
    let places = |wanted: &dyn Fn(&Token) -> bool| -> Vec<_> {
        [stuck].into_iter().chain(previous).filter(|&at| wanted(lexed.get(at))).collect()
    };
    let delete = |at| Guess::new(Delete, at, 1, "");
    let replace = |at, text| Guess::new(Replace, at, 1, text);
    let swap = |at| {
        let words = [at + 1, at].map(|at| search.draft.source.slice(lexed.get(at).span));
        Guess::new(Swap, at, 2, words.join(" "))
    };
    let closers = || repairs.pairs.iter().map(|(_, closer)| *closer);
    // A word that starts a line is the point of its statement, whatever else would fit there.
    let is_inner_word =
        |token: &Token| !token.starts_line && (token.is_keyword() || token.is_name());

    let is_punctuation = |token: &Token| token.is_any(repairs.punctuation);
    let mut guesses: Vec<_> = places(&is_punctuation).into_iter().map(delete).collect();
    guesses.extend(
        places(&|_| true).into_iter().filter(|at| !lexed.get(at + 1).starts_line).map(swap),
    );
    for at in places(&|token| is_punctuation(token) || token.is("==")) {
        guesses.extend(repairs.punctuation.iter().map(|text| replace(at, *text)));
    }
    for at in places(&|token| is_inner_word(token) || token.is_any(&["=", ","])) {
        guesses.extend(insertable_words(search).map(|text| replace(at, text)));
    }
    for at in places(&|token| closers().any(|closer| token.is(closer))) {
        guesses.extend(closers().map(|text| replace(at, text)));
    }
    guesses.extend(
        places(&|token| token.is_keyword() || is_inner_word(token)).into_iter().map(delete),
    );
    guesses
}

/// The keywords, and the closers that are several.
fn words(search: &Search) -> impl Iterator<Item = &'static str> + use<> {
    let closers = search.language.repairs.pairs.iter().map(|(_, closer)| *closer);
    search.language.lexicon.keywords.iter().copied().chain(closers.filter(|it| it.contains(' ')))
}

/// Types come last, since one makes a valid declaration of almost any name.
fn insertable_words(search: &Search) -> impl Iterator<Item = &'static str> + use<> {
    let types = search.language.repairs.types;
    let others =
        words(search).filter(|word| !types.contains(word) && !WHOLE_STATEMENTS.contains(word));
    others.chain(types.iter().copied())
}

fn distinct(places: impl IntoIterator<Item = usize>) -> Vec<usize> {
    places.into_iter().collect::<indexmap::IndexSet<_>>().into_iter().collect()
}
