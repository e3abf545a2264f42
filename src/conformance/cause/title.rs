//! A cause in one line.

use super::failure::{Example, Symptom};
use crate::conformance::run::outcome::Ending;
use crate::diagnostic::{Locale, Message, Phase, Phrase};

catalog! {
    phrases {
        VALID_PROGRAM: "a valid program", "um programa válido";
        INVALID_PROGRAM: "an invalid program", "um programa inválido";
        TOGETHER: "{one} together with {other}", "{one} junto com {other}";
        REJECTED: "{what} is rejected", "o compilador rejeita {what}";
        CRASHES: "{what} crashes the compiler", "o compilador aborta diante de {what}";
        HANGS: "{what} hangs the compiler", "o compilador trava diante de {what}";
        FLOODS: "{what} makes the compiler print without end", "o compilador imprime sem parar diante de {what}";
        NOT_STARTED: "the compiler cannot be started for {what}", "não foi possível iniciar o compilador para {what}";
        WRONG_OUTPUT: "{what} gives wrong output", "a saída fica errada com {what}";
        NO_CODE: "no code is written for {what}", "nenhum código é gerado para {what}";
        BAD_CODE: "the code for {what} is faulty", "o código gerado para {what} tem defeito";
        CODE_TRAPS: "the code for {what} stops with an error", "o código gerado para {what} para com um erro";
        ENDLESS_CODE: "the code for {what} never ends", "o código gerado para {what} não termina";
        WITH_MESSAGE: "{title}: {message}", "{title}: {message}";
        MISSED: "an error is not reported: {message}", "um erro não é detectado: {message}";
        MISSED_LEXICAL: "lexical errors are not reported", "os erros léxicos não são detectados";
        MISSED_SYNTAX: "syntax errors are not reported", "os erros sintáticos não são detectados";
        MISSED_SEMANTIC: "semantic errors are not reported", "os erros semânticos não são detectados";
        MISSED_AT_RUN: "run-time errors are not reported", "os erros de execução não são detectados";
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
    EveryError(Phase),
    Decision(String),
}

impl Link {
    pub fn title(&self, symptom: Symptom, example: &Example, locale: Locale) -> String {
        let title = match self {
            Self::Construct(names) => match &names[..] {
                [one, other] => {
                    about(symptom).with("what", TOGETHER.with("one", one).with("other", other))
                }
                _ => about(symptom).with("what", names.concat()),
            },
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
            Self::EveryError(phase) => Message::from(match phase {
                Phase::Lex => &MISSED_LEXICAL,
                Phase::Parse => &MISSED_SYNTAX,
                Phase::Check => &MISSED_SEMANTIC,
                Phase::Run => &MISSED_AT_RUN,
            }),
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
