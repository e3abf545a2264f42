//! Telling a wrong set-up from a wrong compiler, before any case is run.
//!
//! The compiler gets the smallest valid program, and then none. If it says both times that it has no
//! file, nothing is graded. If it only fails that program, the report says which option to check.

use std::sync::LazyLock;

use regex::Regex;

use super::observation::Observation;
use super::process::Status;
use super::{Implementation, TimeLimit, compiler_output};
use crate::conformance::run::outcome::{Ending, Outcome};
use crate::diagnostic::catalog::HELP;
use crate::diagnostic::{Message, Phrase};
use crate::suite::case::Case;
use crate::suite::files::read_bytes;

/// What a program says of a file that it cannot open, or a shell of a missing program.
static NO_FILE: LazyLock<Regex> = LazyLock::new(|| {
    compiler_output::regex(concat!(
        r"(?i)(erro|falha|poss.{1,2}vel|p.{1,2}de|consegui|can.?t|not|unable|fail).{0,30}(abrir|abertura|open|ler o|read )",
        r"|(arquivo|file|directory).{0,60}(n.{1,2}o (foi )?(encontr|exist|localiz)|not found|inexist)",
        r"|no such file|sem arquivo|^ *(usage|uso) *:|: (command )?not found|is not recognized",
    ))
});

catalog! {
    phrases {
        CANNOT_START:
            "the set-up is wrong: cannot start `{command}`: {reason}",
            "a configuração está errada: não foi possível iniciar `{command}`: {reason}";
        NEVER_READS:
            "the set-up is wrong: `{command}` never reads the program, since it says the same when there is none",
            "a configuração está errada: `{command}` não lê o programa, pois dá a mesma resposta quando o arquivo não existe";
        ITS_MESSAGE: "It said:", "Mensagem do compilador:";
        SMALLEST_FAILED:
            "The smallest valid program failed ({ending}).",
            "O menor programa válido falhou ({ending}).";
        WRONG_OUTPUT: "wrong output", "saída errada";
        WAITS_FOR_KEY:
            "It waits for a key, as `getch()` and `system(\"pause\")` do. Nobody is there to press one, so remove that call.",
            "O compilador fica esperando uma tecla, como fazem `getch()` e `system(\"pause\")`. Não há quem a pressione: remova essa chamada.";
        ASKS_FOR_KEY:
            "It asks for a key. Nobody is there to press one, so remove that prompt, and any `getch()` or `system(\"pause\")` with it.",
            "O compilador pede uma tecla. Não há quem a pressione: remova essa mensagem e, se houver, o `getch()` ou o `system(\"pause\")`.";
        FIXED_NAME:
            "Each program is run in a fresh folder. If the implementation reads a fixed file, name it with --source-name.",
            "Cada programa roda em uma pasta nova. Se o compilador lê sempre o mesmo arquivo, informe o nome com --source-name.";
        CHECK_NAME:
            "Check that --source-name is the name that it reads. Its working folder has no other file.",
            "Confira se --source-name é o nome do arquivo que o compilador lê. Não há outro arquivo na pasta de trabalho.";
        CHECK_SIGNALS:
            "Check that it exits with code 0 on success, and that --reject-pattern matches nothing that it then prints.",
            "Confira se o compilador termina com código 0 quando aceita o programa, e se nesse caso nada do que ele imprime casa com --reject-pattern.";
        ONLY_COMPILES:
            "If it does not run programs, add --stage lex, parse or check. If it writes stack code, name the file with --object.",
            "Se o compilador não executa os programas, acrescente --stage lex, parse ou check. Se gera código de pilha, informe o arquivo com --object.";
        CHECK_OBJECT:
            "Check that --object names the stack code that it writes, or leave the code out with --stage check.",
            "Confira se --object é o arquivo em que o compilador grava o código de pilha, ou ignore o código com --stage check.";
        MORE_TIME:
            "If it waits for a key, in `getch()` or `system(\"pause\")`, remove that call. If it is only slow to start, raise --timeout.",
            "Se o compilador espera uma tecla, em `getch()` ou `system(\"pause\")`, remova essa chamada. Se apenas demora a iniciar, aumente --timeout.";
    }
}

/// Why no case was run.
#[derive(Debug)]
pub(crate) struct WrongSetUp {
    pub summary: Message,
    /// Printable lines: the evidence, and what to try.
    pub details: Vec<String>,
}

/// What the smallest valid program has shown.
#[derive(Debug, Default)]
pub(crate) struct ProbeResult {
    pub facts: Vec<Message>,
    /// The options to check.
    pub advice: Vec<&'static Phrase>,
}

/// Whether a compiler says that it has no file to read.
pub(crate) fn finds_no_file(observation: &Observation) -> bool {
    observation.lines().any(|line| NO_FILE.is_match(line))
}

impl Implementation {
    /// Tries the suite's smallest valid program, and then no program at all.
    pub fn probe(&mut self, case: &Case) -> Result<(), WrongSetUp> {
        let (first, _) = self.observe(Some(case)).map_err(|error| WrongSetUp {
            summary: CANNOT_START.with("command", &self.settings.command).with("reason", error),
            details: Vec::new(),
        })?;
        let says_the_same = |(without, _): (Observation, _)| {
            without.status == first.status && without.said() == first.said()
        };
        let ignores_program = self.observe(None).is_ok_and(says_the_same);
        if ignores_program && finds_no_file(&first) {
            return Err(self.never_reads(&first));
        }
        let mut outcome = self.outcome(&first);
        if outcome.ending == Ending::Accepted {
            self.usual_lines = first.lines().map(str::to_owned).collect();
            let trial = self.trial(case, TimeLimit::Adaptive);
            if trial.passed() {
                self.probe_result.facts.extend(self.waiting(&first));
                return Ok(());
            }
            outcome = trial.outcome;
        }
        self.probe_result = self.result_of_failure(&outcome, &first, ignores_program);
        Ok(())
    }

    fn never_reads(&self, observation: &Observation) -> WrongSetUp {
        let locale = self.settings.locale;
        let said = observation.lines().filter(|line| NO_FILE.is_match(line)).take(3);
        let mut details = vec![ITS_MESSAGE.text(locale).to_owned()];
        details.extend(said.map(|line| format!("    {}", compiler_output::shown(line))));
        details.push(format!("{}: {}", HELP.text(locale), self.advice_on_name().text(locale)));
        WrongSetUp { summary: NEVER_READS.with("command", &self.settings.command), details }
    }

    fn result_of_failure(
        &self,
        outcome: &Outcome,
        observation: &Observation,
        ignores_program: bool,
    ) -> ProbeResult {
        let has_run = outcome.ending == Ending::Accepted;
        let ending = if has_run { &WRONG_OUTPUT } else { outcome.ending.phrase() };
        let waiting = self.waiting(observation);
        let advice = match outcome.ending {
            Ending::Accepted if self.settings.object.is_none() => Some(&ONLY_COMPILES),
            _ if outcome.is_compiled => Some(&CHECK_OBJECT),
            Ending::Rejected if self.settings.signals.reject_pattern.is_some() => {
                Some(&CHECK_SIGNALS)
            }
            Ending::TimedOut if waiting.is_none() => Some(&MORE_TIME),
            _ => None,
        };
        ProbeResult {
            facts: [SMALLEST_FAILED.with("ending", ending)].into_iter().chain(waiting).collect(),
            advice: advice
                .into_iter()
                .chain(ignores_program.then(|| self.advice_on_name()))
                .collect(),
        }
    }

    /// `getch` prints nothing, but a program that calls it has its name among its imports.
    fn waiting(&self, observation: &Observation) -> Option<Message> {
        let names_a_wait = |program: Vec<u8>| {
            let mut names = program.split(|&byte| byte == 0);
            names.any(|name| name.ends_with(b"getch") || name.ends_with(b"getche"))
        };
        let program = || read_bytes(&self.command_line.program_file()?).ok();
        let asks = compiler_output::asks_for_a_key(&observation.said());
        match observation.status {
            Status::TimedOut => {
                (asks || program().is_some_and(names_a_wait)).then(|| Message::from(&WAITS_FOR_KEY))
            }
            _ => asks.then(|| Message::from(&ASKS_FOR_KEY)),
        }
    }

    fn advice_on_name(&self) -> &'static Phrase {
        if self.settings.source_name.is_some() { &CHECK_NAME } else { &FIXED_NAME }
    }
}
