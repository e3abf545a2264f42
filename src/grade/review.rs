//! Why a person should look at a submission before trusting its grade.

use crate::diagnostic::Message;

catalog! {
    phrases {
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

    pub fn rejects_every_program() -> Self {
        Self::new("rejects_every_program", &REJECTS_EVERY_PROGRAM)
    }
}
