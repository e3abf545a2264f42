//! What is wrong with the suite itself, as opposed to an implementation.

use crate::diagnostic::{Locale, Message, printable};
use crate::lang::nearest;

catalog! {
    phrases {
        MALFORMED: "{reason}", "formato inválido: {reason}";
        SUGGESTION: "{problem}; did you mean `{nearest}`?", "{problem}; você quis dizer `{nearest}`?";
        NEWER_FORMAT:
            "this file is in format {found}, and this version of doblock reads up to format {known}; install a newer one",
            "este arquivo está no formato {found}, e esta versão do doblock lê até o formato {known}; instale uma mais nova";
        NO_CASES: "there are no cases here", "não há casos aqui";
        NO_CASES_IN: "the suite has no cases in {language}", "a suíte não tem casos de {language}";
        LANGUAGE_TAKEN:
            "there is already a language with the id `{name}`; choose another id",
            "já existe uma linguagem com o id `{name}`; escolha outro id";
        NO_HEADER:
            "a case starts with a header in comments, such as `{example}`",
            "um caso começa com um cabeçalho em comentários, como `{example}`";
        UNKNOWN_KEY: "unknown header key `{name}`", "chave desconhecida no cabeçalho: `{name}`";
        MISSING_KEY: "the header needs `{name}`", "o cabeçalho precisa de `{name}`";
        KEY_TWICE:
            "give `{name}` or `{name}_bytes`, not both",
            "informe `{name}` ou `{name}_bytes`, não os dois";
        NO_EXPECTATION:
            "the header needs `output` or `error`",
            "o cabeçalho precisa de `output` ou `error`";
        REJECTED_YET_RUNS:
            "a rejected program has no output and no warnings",
            "um programa rejeitado não tem saída nem avisos";
        TWIN_OF_VALID_CASE:
            "only a rejected program has a twin",
            "só um programa rejeitado tem gêmeo";
        TWIN_TEXT_NOT_UNIQUE:
            "the text that a twin replaces must occur once in the program, and `{text}` occurs {count} times",
            "o trecho que o gêmeo substitui deve aparecer uma só vez no programa, e `{text}` aparece {count} vezes";
        TWIN_EDITS_OVERLAP:
            "two of the twin's edits overlap at `{text}`",
            "duas trocas do gêmeo se sobrepõem em `{text}`";
        TWIN_REJECTED: "the twin is rejected too: {code}", "o gêmeo também é rejeitado: {code}";
        TWIN_TOO_DIFFERENT:
            "the twin changes {count} lines, and may change {limit} at most",
            "o gêmeo muda {count} linhas, e só pode mudar até {limit}";
        TWIN_RESTS_ON_DECISION:
            "the case is required, but its twin rests on the decision `{name}`",
            "o caso é exigido, mas seu gêmeo depende da decisão `{name}`";
        UNKNOWN_LANGUAGE: "unknown language `{name}`", "linguagem desconhecida: `{name}`";
        UNKNOWN_CLAUSE: "unknown clause `{name}`", "cláusula desconhecida: `{name}`";
        UNKNOWN_DECISION: "unknown decision `{name}`", "decisão desconhecida: `{name}`";
        UNKNOWN_CODE: "unknown code `{name}`", "código desconhecido: `{name}`";
        REPEATED_ID:
            "`{name}` is listed twice for {language}",
            "`{name}` aparece duas vezes em {language}";
        MISPLACED_CODE:
            "{code} does not belong under `{key}`",
            "{code} não pode aparecer em `{key}`";
        WRONG_PHASE:
            "{code} belongs to phase `{actual}`, not `{stated}`",
            "{code} pertence à fase `{actual}`, não a `{stated}`";
        UNSTATED_DECISION:
            "the program rests on a decision, so the specification does not require it; rewrite it, or add `decisions = [\"{name}\"]`",
            "o programa depende de uma decisão, logo a especificação não o exige; reescreva-o ou acrescente `decisions = [\"{name}\"]`";
        NOT_MENTIONED:
            "the program's error before it runs neither cites nor quotes `{name}`",
            "o erro do programa antes da execução não cita `{name}`";
        CITES_UNKNOWN_CLAUSE:
            "{code} cites clause `{name}`, which the manifest lacks for {language}",
            "{code} cita a cláusula `{name}`, que falta no manifesto de {language}";
        CLAUSE_WITHOUT_CASE:
            "clause `{name}` of {language} has no case",
            "a cláusula `{name}` de {language} não tem nenhum caso";
        DECISION_WITHOUT_CASE:
            "decision `{name}` of {language} has no case",
            "a decisão `{name}` de {language} não tem nenhum caso";
        CODE_WITHOUT_CASE: "no case produces {code}", "nenhum caso produz {code}";
    }
}

/// Something wrong with a case file, a manifest or a baseline.
#[derive(Clone, Debug)]
pub(crate) struct Problem {
    pub file: String,
    pub line: Option<usize>,
    pub message: Message,
}

impl Problem {
    pub fn new(file: &str, message: impl Into<Message>) -> Self {
        Self { file: file.to_owned(), line: None, message: message.into() }
    }

    /// TOML that does not parse, or does not have the right shape.
    pub fn from_toml(file: &str, text: &str, error: &toml::de::Error) -> Self {
        let before = error.span().and_then(|span| text.get(..span.start));
        let line = before.map(|before| before.matches('\n').count() + 1);
        Self { line, ..Self::new(file, MALFORMED.with("reason", error.message())) }
    }

    pub fn text(&self, locale: Locale) -> String {
        let line = self.line.map(|line| format!(":{line}")).unwrap_or_default();
        format!("{}{line}: {}", printable(&self.file), self.message.text(locale))
    }
}

/// Adds the nearest of the `known` names to a message about `name`, if one is near.
pub(crate) fn with_suggestion<'name>(
    problem: Message,
    name: &str,
    known: impl IntoIterator<Item = &'name str>,
) -> Message {
    match nearest(name, known) {
        Some(nearest) => SUGGESTION.with("problem", problem).with("nearest", nearest),
        None => problem,
    }
}
