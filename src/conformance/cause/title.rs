//! A cause in one line, which claims no more than the runs have shown.

use super::code::Comparison;
use super::failure::{Example, Symptom};
use crate::conformance::run::outcome::Ending;
use crate::diagnostic::{Argument, Locale, Phase, Phrase};

catalog! {
    phrases {
        VALID_PROGRAM: "a valid program", "um programa válido";
        INVALID_PROGRAM: "an invalid program", "um programa inválido";
        THIS_PROGRAM: "this program", "este programa";
        PROGRAM_WITH: "a program with {what}", "um programa com {what}";
        TOGETHER: "{one} together with {other}", "{one} junto com {other}";
        REJECTED: "{what} is rejected", "o compilador rejeita {what}";
        CRASHES: "{what} crashes the compiler", "o compilador aborta diante de {what}";
        HANGS: "{what} hangs the compiler", "o compilador trava diante de {what}";
        FLOODS: "{what} makes the compiler print without end", "o compilador imprime sem parar diante de {what}";
        NOT_STARTED: "the compiler cannot be started for {what}", "não foi possível iniciar o compilador para {what}";
        WRONG_OUTPUT: "{what} gives wrong output", "a saída fica errada com {what}";
        NO_CODE: "no code is written for {what}", "nenhum código é gerado para {what}";
        BAD_CODE: "the code for {what} is invalid", "o código gerado para {what} é inválido";
        CODE_TRAPS: "the code for {what} stops with an error", "o código gerado para {what} para com um erro";
        ENDLESS_CODE: "the code for {what} never ends", "o código gerado para {what} não termina";
        WITH_MESSAGE: "{title}: {message}", "{title}: {message}";
        MISSED: "an error is not reported: {message}", "um erro não é detectado: {message}";
        ALL_MISSED: "{errors} are not reported", "os {errors} não são detectados";
        SOME_MISSED: "{missed} of {count} {errors} are not reported", "{missed} de {count} {errors} não são detectados";
        LEXICAL: "lexical errors", "erros léxicos";
        SYNTAX: "syntax errors", "erros sintáticos";
        SEMANTIC: "semantic errors", "erros semânticos";
        AT_RUN: "run-time errors", "erros de execução";
        DIFFERS: "it differs from decision `{id}`", "o compilador diverge da decisão `{id}`";
    }
}

/// What the failures of a cause have in common, besides their symptom.
#[derive(Debug, PartialEq)]
pub(super) enum Link {
    /// The names of one construct, or of two.
    Construct(Vec<String>),
    /// The compiler's message, which may be empty.
    Message(String),
    /// The error's code, and the clause if the compiler mostly does report that error.
    Error(String, Option<String>),
    /// The compiler lets through `missed` of the `count` invalid programs of a phase: nearly all.
    Phase {
        phase: Phase,
        missed: usize,
        count: usize,
    },
    Decision(String),
    /// The title of the step of the ladder that they all need.
    Step(String),
}

/// What is known of a cause, besides its link.
#[derive(Clone, Copy)]
pub(super) struct Facts<'cause> {
    pub symptom: Symptom,
    pub example: &'cause Example,
    pub code: Option<&'cause Comparison>,
    /// Whether the construct was left when the example was shrunk, and no program with it passes.
    pub always_fails: bool,
}

impl Link {
    pub fn title(&self, facts: Facts, locale: Locale) -> String {
        let Facts { symptom, example, code, always_fails } = facts;
        let title = match self {
            Self::Construct(names) => {
                let what: Argument = match &names[..] {
                    [one, other] => TOGETHER.with("one", one).with("other", other).into(),
                    _ => names.concat().into(),
                };
                match always_fails {
                    true => about(symptom).with("what", what),
                    false => about(symptom).with("what", PROGRAM_WITH.with("what", what)),
                }
            }
            Self::Message(message) => {
                let is_invalid = matches!(symptom, Symptom::Mishandled(_));
                let title = about(symptom)
                    .with("what", if is_invalid { &INVALID_PROGRAM } else { &VALID_PROGRAM });
                match message.is_empty() {
                    true => title,
                    false => WITH_MESSAGE.with("title", title).with("message", message),
                }
            }
            Self::Error(..) => {
                MISSED.with("message", example.error_message(locale).unwrap_or_default())
            }
            &Self::Phase { phase, missed, count } => {
                let errors = match phase {
                    Phase::Lex => &LEXICAL,
                    Phase::Parse => &SYNTAX,
                    Phase::Check => &SEMANTIC,
                    Phase::Run => &AT_RUN,
                };
                match missed == count {
                    true => ALL_MISSED.with("errors", errors),
                    false => SOME_MISSED
                        .with("missed", missed)
                        .with("count", count)
                        .with("errors", errors),
                }
            }
            Self::Step(title) => {
                let symptom = about(symptom).with("what", &THIS_PROGRAM).text(locale);
                return format!("{title}: {}", code.map_or(&symptom, |code| &code.finding));
            }
            Self::Decision(id) => DIFFERS.with("id", id),
        };
        let title = title.text(locale);
        let mut characters = title.chars();
        characters.next().into_iter().flat_map(char::to_uppercase).chain(characters).collect()
    }
}

fn about(symptom: Symptom) -> &'static Phrase {
    match symptom {
        Symptom::Refused(ending) | Symptom::Mishandled(ending) => match ending {
            Ending::Crashed => &CRASHES,
            Ending::TimedOut => &HANGS,
            Ending::Flooded => &FLOODS,
            Ending::NotStarted => &NOT_STARTED,
            _ => &REJECTED,
        },
        Symptom::Misrun(Ending::NoObject) => &NO_CODE,
        Symptom::Misrun(Ending::BadObject) => &BAD_CODE,
        Symptom::Misrun(Ending::RunTimeError) => &CODE_TRAPS,
        Symptom::Misrun(Ending::TimedOut | Ending::Flooded) => &ENDLESS_CODE,
        Symptom::Misrun(_) | Symptom::Missed => &WRONG_OUTPUT,
    }
}
