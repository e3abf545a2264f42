//! Telling a wrong set-up from a wrong compiler, before any case is run.

use super::Implementation;
use crate::conformance::report::difference::quoted_lines;
use crate::conformance::run::outcome::{Ending, Outcome};
use crate::conformance::suite::case::Case;
use crate::conformance::suite::smallest_valid_case;
use crate::diagnostic::catalog::HELP;
use crate::diagnostic::{Message, Phrase};

catalog! {
    phrases {
        CANNOT_START:
            "the set-up is wrong: cannot start `{command}`: {reason}",
            "a configuração está errada: não foi possível iniciar `{command}`: {reason}";
        PROBE_FAILED:
            "the set-up is wrong: `{command}` fails on the smallest valid {language} program ({ending}), so nothing else was tried",
            "a configuração está errada: `{command}` falha no menor programa válido de {language} ({ending}), então nada mais foi tentado";
        WRONG_OUTPUT: "wrong output", "saída errada";
        THE_PROGRAM: "The program:", "O programa:";
        IT_PRINTED: "It printed:", "Ela imprimiu:";
        IT_SAID: "It said:", "Ela disse:";
        FIXED_NAME:
            "each program is run in a fresh folder; if the implementation reads a fixed file, name it with --source-name",
            "cada programa roda em uma pasta nova; se a implementação lê um arquivo fixo, informe-o com --source-name";
        CHECK_NAME:
            "check that --source-name is the name that it reads; its working folder has no other file",
            "confira se --source-name é o nome que ela lê; a pasta de trabalho não tem outro arquivo";
        CHECK_PATTERN:
            "check that it exits with code 0 on success, and that --reject-pattern matches nothing that it then prints",
            "confira se ela sai com código 0 no sucesso, e se --reject-pattern não casa com nada do que ela imprime então";
        ONLY_COMPILES:
            "if it does not run programs, add --stage lex, parse or check; if it writes stack code, name the file with --object",
            "se ela não executa programas, acrescente --stage lex, parse ou check; se grava código de pilha, informe o arquivo com --object";
        CHECK_OBJECT:
            "check that --object names the stack code that it writes, or leave the code out with --stage check",
            "confira se --object é o código de pilha que ela grava, ou deixe o código de fora com --stage check";
        MORE_TIME:
            "if it is only slow to start, raise --timeout",
            "se ela apenas demora a iniciar, aumente --timeout";
    }
}

/// Why no case was run.
#[derive(Debug)]
pub(crate) struct WrongSetUp {
    pub summary: Message,
    /// Printable lines: the evidence, and what to try.
    pub details: Vec<String>,
}

impl Implementation {
    /// Tries the smallest valid program of the built-in suite.
    pub fn probe(&self) -> Result<(), WrongSetUp> {
        let Some(case) = &smallest_valid_case(self.settings.language) else { return Ok(()) };
        match self.trial(case.program(), &case.header.input, &case.header.expected) {
            Some(trial) if !trial.passed() => Err(self.wrong_set_up(case, &trial.outcome)),
            _ => Ok(()),
        }
    }

    fn wrong_set_up(&self, case: &Case, outcome: &Outcome) -> WrongSetUp {
        let (command, locale) = (&self.settings.command, self.settings.locale);
        if outcome.ending == Ending::NotStarted {
            let summary = CANNOT_START.with("command", command).with("reason", &outcome.remarks);
            return WrongSetUp { summary, details: Vec::new() };
        }
        let has_run = outcome.ending == Ending::Accepted;
        let summary = PROBE_FAILED
            .with("command", command)
            .with("language", case.language.title)
            .with("ending", if has_run { &WRONG_OUTPUT } else { outcome.ending.phrase() });

        let lines = |text: &str| text.lines().map(str::to_owned).collect::<Vec<_>>();
        let printed = quoted_lines(&outcome.output).into_iter().filter(|_| has_run);
        let evidence = [
            (&THE_PROGRAM, lines(case.program())),
            (&IT_PRINTED, printed.take(super::REMARK_LINES).collect()),
            (&IT_SAID, lines(&outcome.remarks)),
        ];
        let mut details = Vec::new();
        for (heading, lines) in evidence.into_iter().filter(|(_, lines)| !lines.is_empty()) {
            details.push(heading.text(locale).to_owned());
            details.extend(lines.iter().map(|line| format!("    {line}")));
        }
        let advice = self.advice(outcome.ending).into_iter();
        details
            .extend(advice.map(|advice| format!("{}: {}", HELP.text(locale), advice.text(locale))));
        WrongSetUp { summary, details }
    }

    fn advice(&self, ending: Ending) -> Vec<&'static Phrase> {
        let settings = &self.settings;
        let name = if settings.source_name.is_some() { &CHECK_NAME } else { &FIXED_NAME };
        match ending {
            Ending::Accepted if settings.object.is_none() => vec![&ONLY_COMPILES],
            Ending::Accepted | Ending::BadObject | Ending::RunTimeError => vec![&CHECK_OBJECT],
            Ending::NoObject => vec![&CHECK_OBJECT, name],
            Ending::Rejected if settings.reject_pattern.is_some() => vec![name, &CHECK_PATTERN],
            Ending::TimedOut => vec![&MORE_TIME, name],
            _ => vec![name],
        }
    }
}

#[test]
fn every_language_has_a_program_to_probe_with() {
    for language in crate::lang::LANGUAGES {
        let case = smallest_valid_case(language).unwrap();
        assert!(case.program().lines().count() <= 10, "{}", case.program());
    }
}
