//! Why a person should look at a submission before trusting its grade.

use crate::conformance::report::tally::Tally;
use crate::diagnostic::Message;

const MIN_PERCENT_ACCEPTED: usize = 5;

catalog! {
    phrases {
        NO_TOKENS:
            "It prints no tokens and does not parse, so nothing shows that it has a lexer. Read its sources before you give this grade.",
            "O compilador não imprime tokens nem faz a análise sintática, então nada mostra que ele tem um analisador léxico. Leia o código antes de dar esta nota.";
        REJECTS_EVERY_PROGRAM:
            "It accepts no program at all. One small bug can do that, so read the first cause before you give this grade.",
            "O compilador não aceita programa nenhum. Um único defeito pequeno pode causar isso: leia a primeira causa antes de dar esta nota.";
        REJECTS_NEARLY_ALL:
            "It accepts only {count} of {total} valid programs. One small bug can do that, so read the first cause before you give this grade.",
            "O compilador só aceita {count} de {total} programas válidos. Um único defeito pequeno pode causar isso: leia a primeira causa antes de dar esta nota.";
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Review {
    /// Its name in JSON, which is stable. `docs/grade.md` lists them.
    pub id: &'static str,
    pub message: Message,
}

impl Review {
    pub fn new(id: &'static str, message: impl Into<Message>) -> Self {
        Self { id, message: message.into() }
    }

    pub fn no_tokens() -> Self {
        Self::new("no_tokens", &NO_TOKENS)
    }

    /// For a compiler that accepts none of the valid programs, or hardly any.
    pub fn of_accepted(accepted: Tally) -> Option<Self> {
        let message = match accepted.passed {
            0 => (&REJECTS_EVERY_PROGRAM).into(),
            count => REJECTS_NEARLY_ALL.with("count", count).with("total", accepted.cases),
        };
        let is_low = accepted.percent()? < MIN_PERCENT_ACCEPTED;
        is_low.then(|| Self::new("rejects_every_program", message))
    }
}

#[test]
fn accepting_hardly_any_program_is_a_reason() {
    let is_marked = |passed, cases| Review::of_accepted(Tally { cases, passed }).is_some();
    assert!(is_marked(0, 1) && is_marked(1, 36));
    assert!(!is_marked(0, 0) && !is_marked(1, 20));
}
