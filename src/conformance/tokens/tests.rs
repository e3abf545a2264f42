//! Lexers in many formats, right and wrong, judged on the built-in suite without any process.

use std::sync::LazyLock;

use super::recorder::{Recorder, Recording};
use super::{Checks, Lexer};
use crate::conformance::report::tally::Marks;
use crate::conformance::run::outcome::{Ending, Outcome};
use crate::conformance::run::trial::{Runner, Trial, Tried};
use crate::diagnostic::{Locale, Phase, Reporter};
use crate::lang::Extras;
use crate::lang::shared::lex::{Lexicon, Token, TokenKind};
use crate::suite::Suite;
use crate::suite::case::Case;
use crate::suite::language::SuiteLanguage;
use crate::suite::manifest::is_within;

static SUITE: LazyLock<Suite> = LazyLock::new(Suite::built_in);

fn checks_of(language: &SuiteLanguage) -> &'static Checks {
    static ALL: LazyLock<Vec<Checks>> = LazyLock::new(|| {
        SuiteLanguage::all_built_in().map(|each| Checks::new(&SUITE, each)).collect()
    });
    ALL.iter().find(|checks| checks.language == language).unwrap()
}

/// A token with all that a format may print of it.
struct Fields<'text> {
    token: Token<'text>,
    /// Without its quotes.
    text: &'text str,
    kind: u8,
    /// Of a keyword or an operator; of any other token, its place among the different ones.
    code: usize,
    count: usize,
}

type Format = fn(&[Fields]) -> String;

fn each(tokens: &[Fields], print: impl Fn(&Fields) -> String) -> String {
    tokens.iter().map(print).collect()
}

fn pairs(tokens: &[Fields]) -> String {
    each(tokens, |it| format!("<{:?}, {}> ", it.token.kind, it.text)) + "<EOF>\n"
}

const FORMATS: [(&str, Format); 13] = [
    ("pairs", pairs),
    ("codes", |tokens| each(tokens, |it| format!("<{:?}, {}>\n", it.token.kind, it.code))),
    ("kinds only", |tokens| each(tokens, |it| format!("{:?}\n", it.token.kind))),
    ("numbers only", |tokens| each(tokens, |it| format!("{} {}\n", it.kind, it.code)) + "-1\n"),
    ("one number", |tokens| {
        let is_fixed = |it: &Fields| it.token.is_keyword() || it.token.is_symbol();
        each(tokens, |it| {
            format!("{} ", usize::from(it.kind) * 100 + if is_fixed(it) { it.code } else { 0 })
        })
    }),
    ("table", |tokens| {
        let row = |it: &Fields| {
            let Token { kind, line, column, .. } = it.token;
            let rule = "-".repeat(20 + it.text.len());
            format!("│{:>4} │ {:<10} │ {kind:?} │ {line}:{column} │\n{rule}\n", it.count, it.text)
        };
        format!("Total: {}\n{}", tokens.len(), each(tokens, row))
    }),
    ("several lines", |tokens| {
        each(tokens, |it| {
            let (length, end) = (it.text.len(), it.token.span.end);
            format!(
                "Lexema: {}\nCategoria: {}\nTamanho: {length}\nFim: {end}\n\n",
                it.token.text, it.kind
            )
        })
    }),
    ("values", |tokens| {
        each(tokens, |it| match it.token.kind {
            TokenKind::Real => format!("CT_R({:.6})", it.text.parse().unwrap_or(0.0)),
            TokenKind::Character => format!("CT_C({})", it.text.as_bytes()[0]),
            TokenKind::Keyword => format!("{} ", it.text.to_uppercase()),
            kind => format!("{kind:?}({})", it.text),
        })
    }),
    ("line ends", |tokens| {
        let start = |it: &Fields| format!("<FIM_EXPR>\nLINHA {}: ", it.token.line);
        each(tokens, |it| {
            let start = if it.token.starts_line { start(it) } else { String::new() };
            format!("{start}<{:?}_{}>", it.token.kind, it.text)
        })
    }),
    ("banner of keywords", |tokens| {
        format!("Reservadas: int, real, if, to, do, while\n{}", pairs(tokens))
    }),
    ("hash table", |tokens| {
        let hash = |it: &Fields| it.text.bytes().map(usize::from).sum::<usize>() % 7;
        let bucket = |slot| {
            let is_here = |it: &&Fields| it.token.is_name() && hash(it) == slot;
            let names = tokens.iter().filter(is_here).map(|it| format!(" -> {} (var)", it.text));
            format!("[{slot}]{}\n", names.collect::<String>())
        };
        pairs(tokens) + &(0..7).map(bucket).collect::<String>()
    }),
    ("echo first", |tokens| {
        each(tokens, |it| format!("{} ", it.token.text)) + "\n\n" + &pairs(tokens)
    }),
    ("trace", |tokens| {
        each(tokens, |it| {
            let steps: String =
                it.text.chars().map(|read| format!("lido {read}, estado {}\n", it.kind)).collect();
            match it.token.kind {
                TokenKind::Name | TokenKind::Keyword => format!("{steps}{:?}\n", it.token.kind),
                kind => format!("{kind:?} {}\n", it.text),
            }
        })
    }),
];

#[derive(Clone, Copy, PartialEq)]
enum Parser {
    None,
    /// It runs after every token has been printed.
    Afterwards,
    /// No token is read after its error.
    OnDemand,
}

#[derive(Clone, Copy)]
struct Compiler {
    language: &'static SuiteLanguage,
    lexicon: &'static Lexicon,
    format: Format,
    /// Plants a bug in the tokens.
    change: fn(&mut Vec<Token>),
    /// A token that the lexer wrongly rejects.
    refuses: fn(&Token) -> bool,
    parser: Parser,
    /// The parser fails at this token, and for every program that reaches it.
    stumbles: fn(usize, &Token) -> bool,
    parser_ending: Ending,
    messages: [&'static str; 2],
}

impl Compiler {
    fn right(id: &str) -> Self {
        let language = SUITE.language_named(id).unwrap();
        Self {
            language,
            lexicon: language.lexicon,
            format: pairs,
            change: |_| (),
            refuses: |_| false,
            parser: Parser::None,
            stumbles: |_, _| false,
            parser_ending: Ending::Rejected,
            messages: ["Caracter invalido", "Esperado outro simbolo"],
        }
    }

    fn run(&self, case: &Case) -> Recording {
        let reporter = Reporter::default();
        let mut tokens = self.lexicon.scan(case.program(), &reporter).tokens;
        (self.change)(&mut tokens);
        let errors = reporter.finish().into_iter().filter(|each| each.is_error());
        let refused = tokens.iter().filter(|token| (self.refuses)(token)).map(|token| token.span);
        let lexical =
            errors.filter_map(|error| error.span).chain(refused).map(|span| span.start).min();
        let syntactic =
            (self.parser != Parser::None).then(|| self.syntax_error(case, &tokens)).flatten();
        let stops_lexer = syntactic.filter(|_| self.parser == Parser::OnDemand);
        let lexical = lexical.filter(|&at| stops_lexer.is_none_or(|stop| at <= stop));
        tokens.retain(|token| {
            lexical.is_none_or(|at| token.span.end <= at)
                && stops_lexer.is_none_or(|at| token.span.start <= at)
        });
        let (ending, complaint) = match (lexical, syntactic) {
            (Some(_), _) => (Ending::Rejected, self.messages[0]),
            (None, Some(_)) => (self.parser_ending, self.messages[1]),
            (None, None) => (Ending::Accepted, ""),
        };
        let outcome = Outcome {
            complaint: complaint.to_owned(),
            ..Outcome::new(ending, Vec::new(), String::new())
        };
        Recording {
            outcome,
            printed: (self.format)(&self.fields(&tokens)) + complaint,
            is_cut: false,
        }
    }

    /// Where it is.
    fn syntax_error(&self, case: &Case, tokens: &[Token]) -> Option<u32> {
        let stumbled =
            tokens.iter().enumerate().find(|(index, token)| (self.stumbles)(*index, token));
        let source = case.program_source().unwrap_or_else(|| case.source.clone());
        let analysis = case.front_end().analyse_with(&source, Extras::NONE);
        let is_syntactic = |each: &&crate::diagnostic::Diagnostic| {
            each.is_error() && each.code.phase() == Phase::Parse
        };
        let found = analysis.diagnostics.iter().filter(is_syntactic).filter_map(|error| error.span);
        found.chain(stumbled.map(|(_, token)| token.span)).map(|span| span.start).min()
    }

    fn fields<'text>(&self, tokens: &[Token<'text>]) -> Vec<Fields<'text>> {
        let mut seen = indexmap::IndexSet::new();
        let fields = |(count, &token): (usize, &Token<'text>)| {
            let code = match token.kind {
                TokenKind::Keyword => {
                    self.lexicon.keywords.iter().position(|text| *text == token.text)
                }
                TokenKind::Symbol => {
                    self.lexicon.symbols.iter().position(|text| *text == token.text)
                }
                _ => None,
            };
            let text = match token.kind {
                TokenKind::Character | TokenKind::String => &token.text[1..token.text.len() - 1],
                _ => token.text,
            };
            let code = code.unwrap_or_else(|| seen.insert_full(token.text).0);
            Fields { token, text, kind: token.kind as u8, code, count }
        };
        tokens.iter().enumerate().map(fields).collect()
    }

    /// By the token checks alone.
    fn checked(&self) -> Judged {
        self.judged_on(&[])
    }

    /// By the cases of the lexical rules too.
    fn judged(&self) -> Judged {
        let is_graded = |case: &&Case| {
            let phase = case.header.expected.error.as_ref().map(|error| error.phase);
            let is_lexical = case.header.clauses.iter().any(|id| is_within(id, "1"));
            case.language == self.language
                && case.is_required()
                && is_lexical
                && phase.is_none_or(|it| it == Phase::Lex)
        };
        self.judged_on(&Vec::from_iter(SUITE.cases.iter().filter(is_graded).cloned()))
    }

    fn judged_on(&self, cases: &[Case]) -> Judged {
        let checks = checks_of(self.language);
        let lexer = Lexer::with_recorder(
            Recorder::new(self.language, |case| self.run(case)),
            checks,
            cases,
        );
        let try_case = |case| {
            let trial = Trial::by_ending(
                Runner::External,
                self.run(case).outcome,
                &case.header.expected,
                false,
            );
            Tried::with_twin(case, trial, |twin| self.run(twin).outcome)
        };
        let tried = lexer.judge(cases.iter().map(try_case).collect());
        let mismatches = tried.iter().filter_map(|tried| tried.trials[0].mismatch.as_ref());
        Judged {
            marks: Marks::of(tried.iter()),
            titles: mismatches.map(|mismatch| mismatch.title.text(Locale::English)).collect(),
            failed: tried
                .iter()
                .filter(|tried| !tried.passed())
                .map(|tried| tried.case.name().to_owned())
                .collect(),
            prints_tokens: lexer.prints_tokens(),
        }
    }
}

#[derive(Debug)]
struct Judged {
    marks: Marks,
    titles: Vec<String>,
    /// The names of cases and checks.
    failed: Vec<String>,
    prints_tokens: bool,
}

impl Judged {
    fn grade(&self) -> f64 {
        self.marks.grade().unwrap()
    }

    #[track_caller]
    fn assert_full(&self, name: &str) {
        assert!(self.prints_tokens && self.failed.is_empty(), "{name}: {self:?}");
    }
}

/// Makes each token that `is_hit` into one of `kind`.
fn retype(tokens: &mut [Token], is_hit: fn(&Token) -> bool, kind: TokenKind) {
    tokens.iter_mut().filter(|token| is_hit(token)).for_each(|token| token.kind = kind);
}

/// Cuts the token `text` in two.
fn split(tokens: &mut Vec<Token>, text: &str, at: usize, kinds: [TokenKind; 2]) {
    if let Some(index) = tokens.iter().position(|token| token.text == text) {
        let whole = tokens[index];
        let parts = [&whole.text[..at], &whole.text[at..]].into_iter().zip(kinds);
        tokens.splice(index..=index, parts.map(|(text, kind)| Token { text, kind, ..whole }));
    }
}

#[test]
fn a_right_lexer_gets_full_marks_in_every_format() {
    for (name, format) in FORMATS {
        Compiler { format, ..Compiler::right("doblock") }.checked().assert_full(name);
    }
}

#[test]
fn every_language_has_checks_that_its_own_lexer_passes() {
    for language in SuiteLanguage::all_built_in() {
        for (name, format) in &FORMATS[..4] {
            let judged = Compiler { format: *format, ..Compiler::right(language.id) }.checked();
            assert_eq!(judged.titles, [""; 0], "{language:?}, {name}");
            assert!(
                judged.marks.keywords.cases > 15 && judged.marks.other_tokens.cases > 15,
                "{judged:?}"
            );
        }
    }
}

#[test]
fn only_what_a_specification_requires_is_checked() {
    let names = |id| {
        let checks = checks_of(SUITE.language_named(id).unwrap());
        checks.list.iter().map(|check| check.lexeme.clone()).collect::<Vec<_>>()
    };
    let has = |id, lexeme: &str| names(id).iter().any(|each| each == lexeme);
    let lexicon = Compiler::right("doblock").lexicon;
    let others = ["_do", "do_x", "do2x", "Zebra", "blocks", "86.5", "'k'", "\"xyz\"", "//", "k<w"];
    for lexeme in lexicon.keywords.iter().chain(lexicon.symbols).chain(&others) {
        assert!(has("doblock", lexeme), "{lexeme}");
    }
    // Blocky's names have no underscore. The others are ours by a decision.
    assert!(!names("blocky").iter().any(|lexeme| lexeme.contains('_')));
    assert!(
        !has("dtr2", "//") && !has("l2021", "/*") && !has("l2021", "'xyz'") && !has("pcs", "86.5")
    );
}

#[test]
fn missing_keywords_cost_their_share_in_every_format() {
    for (name, format) in FORMATS {
        let judged = |change| Compiler { format, change, ..Compiler::right("doblock") }.checked();
        let one = judged(|tokens| retype(tokens, |token| token.is("downto"), TokenKind::Name));
        assert_eq!(one.titles, ["`downto` is taken for a name"], "{name}");
        assert!(one.grade() > 0.95 && one.grade() < 1.0, "{name}");
        let all = judged(|tokens| retype(tokens, |token| token.is_keyword(), TokenKind::Name));
        assert_eq!(all.marks.keywords.passed, 0, "{name}");
        assert!(all.grade() <= 0.25, "{name}");
    }
}

#[test]
fn each_bug_is_named_and_no_other() {
    use TokenKind::*;
    type Change = fn(&mut Vec<Token>);
    let bugs: [(Change, &str); 9] = [
        (|tokens| split(tokens, "<=", 1, [Symbol; 2]), "`<=` is not read as one token"),
        (|tokens| split(tokens, "blocks", 5, [Keyword, Name]), "`blocks` is not read as one name"),
        (
            |tokens| retype(tokens, |token| token.is("bloc"), Keyword),
            "`bloc` is not read as one name",
        ),
        (|tokens| tokens.retain(|token| !token.is(",")), "`,` gives no token"),
        (
            |tokens| retype(tokens, |token| token.kind == Real, Integer),
            "`86.5` gives the same kind of token as `865`",
        ),
        (
            |tokens| retype(tokens, |token| token.kind == Character, String),
            "`'k'` gives the same kind of token as `\"xyz\"`",
        ),
        (
            |tokens| {
                tokens.iter_mut().filter(|token| token.is(">=")).for_each(|token| token.text = ">")
            },
            "`>=` gives the same kind of token as `>`",
        ),
        (
            |tokens| tokens.dedup_by(|next, last| last.is("<") && last.span.end == next.span.start),
            "`k<w` does not give the tokens of `k < w`",
        ),
        (
            |tokens| retype(tokens, |token| token.is("_do"), Keyword),
            "`_do` is not read as one name",
        ),
    ];
    for (change, title) in bugs {
        for (name, format) in [FORMATS[0], FORMATS[3], FORMATS[5]] {
            let judged = Compiler { format, change, ..Compiler::right("doblock") }.checked();
            assert_eq!(judged.titles, [title], "{name}");
        }
    }
}

#[test]
fn a_comment_may_be_reported_but_not_cut_into_tokens() {
    let right = Compiler::right("doblock");
    let lexicon = Box::leak(Box::new(Lexicon { line_comments: &[], ..*right.lexicon }));
    let titles = Compiler { lexicon, ..right }.checked().titles;
    assert_eq!(titles, ["The words in a `//` comment are read as tokens"]);

    let reports = |case: &Case| {
        let comments = case.program().lines().filter_map(|line| line.strip_prefix("//"));
        let reported: String = comments.map(|text| format!("<COMENTARIO,{text}>\n")).collect();
        let recording = right.run(case);
        Recording { printed: reported + &recording.printed, ..recording }
    };
    let checks = checks_of(right.language);
    let tried =
        Lexer::with_recorder(Recorder::new(right.language, reports), checks, &[]).judge(Vec::new());
    assert!(tried.len() > 50 && tried.iter().all(Tried::passed));
}

#[test]
fn an_echo_or_a_lexer_for_another_language_scores_low() {
    let right = Compiler::right("doblock");
    let echo =
        Compiler { format: |tokens| each(tokens, |it| format!("{} ", it.token.text)), ..right }
            .checked();
    assert!(!echo.prints_tokens && echo.grade() < 0.2, "{echo:#?}");
    let keywords = Compiler::right("pcs").lexicon.keywords;
    let lexicon = Box::leak(Box::new(Lexicon { keywords, ..*right.lexicon }));
    assert!(Compiler { lexicon, ..right }.checked().grade() < 0.5);
}

#[test]
fn a_parser_s_failures_are_not_the_lexer_s() {
    let right = Compiler::right("doblock");
    let one_message = ["Erro na linha 1"; 2];
    for parser in [Parser::Afterwards, Parser::OnDemand] {
        let broken = Compiler { parser, stumbles: |index, _| index == 3, ..right };
        broken.judged().assert_full("rejects");
        Compiler { format: FORMATS[3].1, messages: one_message, ..broken }
            .judged()
            .assert_full("one message");
    }
    let crashes = Compiler {
        parser: Parser::Afterwards,
        parser_ending: Ending::Crashed,
        stumbles: |_, _| true,
        ..right
    };
    crashes.judged().assert_full("crashes");
}

#[test]
fn a_lexer_has_the_same_grade_with_a_parser_after_it() {
    let alone = Compiler {
        change: |tokens| retype(tokens, |token| token.is("to"), TokenKind::Name),
        refuses: |token| token.is("["),
        ..Compiler::right("doblock")
    };
    let finished =
        Compiler { parser: Parser::Afterwards, stumbles: |index, _| index == 1, ..alone }.judged();
    let alone = alone.judged();
    assert_eq!(alone.titles, ["`to` is taken for a name", "`[` is rejected"]);
    assert!(alone.marks.valid.failed() > 0);
    assert_eq!((finished.failed, finished.titles), (alone.failed, alone.titles));
}

#[test]
fn a_compiler_that_prints_no_tokens_has_no_checks() {
    let right = Compiler::right("doblock");
    let silent = Compiler { format: |_| String::new(), ..right };
    let counts = Compiler { format: |tokens| format!("{} tokens\n", tokens.len()), ..right };
    for compiler in [silent, counts, Compiler { parser: Parser::Afterwards, ..silent }] {
        let judged = compiler.checked();
        assert!(!judged.prints_tokens && judged.marks.tokens().cases == 0, "{judged:?}");
    }

    // Its syntax errors name the token that it found.
    let parser = Compiler { parser: Parser::OnDemand, ..right };
    let names_the_token = |case: &Case| match parser.run(case) {
        recording if recording.outcome.is_accepted() => {
            Recording { printed: String::new(), ..recording }
        }
        recording => recording,
    };
    let checks = checks_of(right.language);
    assert!(
        !Lexer::with_recorder(Recorder::new(right.language, names_the_token), checks, &[])
            .prints_tokens()
    );
}
