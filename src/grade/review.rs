//! Why a person should look at a submission before trusting its grade.

use crate::diagnostic::Message;

catalog! {
    phrases {
        NO_TOKENS:
            "It prints no tokens and does not parse, so nothing shows that it has a lexer. Read its sources before you give this grade.",
            "O compilador não imprime tokens nem faz a análise sintática, então nada mostra que ele tem um analisador léxico. Leia o código antes de dar esta nota.";
        REJECTS_EVERY_PROGRAM:
            "It accepts no program at all. One small bug can do that, so read the first cause before you give this grade.",
            "O compilador não aceita programa nenhum. Um único defeito pequeno pode causar isso: leia a primeira causa antes de dar esta nota.";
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

    pub fn rejects_every_program() -> Self {
        Self::new("rejects_every_program", &REJECTS_EVERY_PROGRAM)
    }
}
