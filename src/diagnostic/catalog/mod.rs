//! The messages that all languages share. Each language keeps its own beside its parser.

mod file;
mod lexical;
mod repair;
mod run;
mod semantic;
mod syntax;

pub(crate) use self::{file::*, lexical::*, repair::*, run::*, semantic::*, syntax::*};
use super::Catalog;

pub(crate) static SHARED: [Catalog; 5] =
    [file::CATALOG, lexical::CATALOG, syntax::CATALOG, semantic::CATALOG, run::CATALOG];

catalog! {
    phrases {
        ERROR: "error", "erro";
        WARNING: "warning", "aviso";
        HELP: "help", "ajuda";
        FIX: "fix", "correção";
        NOTE: "note", "nota";
        SEE_CLAUSE:
            "clause {clause}; `doblock explain {code}` shows the rule",
            "cláusula {clause}; `doblock explain {code}` mostra a regra";
        CALLED_FROM:
            "in `{name}`, called from line {line}",
            "em `{name}`, chamado na linha {line}";
        CALLED_REPEATEDLY:
            "in `{name}`, called from line {line} ({times} times)",
            "em `{name}`, chamado na linha {line} ({times} vezes)";
        WRITE_INSTEAD: "write `{fix}`", "escreva `{fix}`";
        REMOVE_IT: "remove it", "apague este trecho";
        QUOTED: "`{text}`", "`{text}`";
    }
}
