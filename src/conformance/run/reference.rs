//! Running a case on our own engines.

use std::panic::{self, AssertUnwindSafe};
use std::time::Duration;

use super::outcome::{CappedOutput, Ending, Outcome};
use super::trial::{Runner, Trial, Verdict};
use crate::ast::Program;
use crate::diagnostic::{Diagnostic, Locale, printable};
use crate::engine::Engine;
use crate::lang::{Analysis, Language};
use crate::machine::Notation;
use crate::runtime::{Console, Fault, Trap};
use crate::source::Source;
use crate::suite::case::Case;
use crate::suite::expectation::{Expectation, ExpectedError, Finding};
use crate::suite::header::{Header, OutputRule};
use crate::{machine, stack, vm};

/// Warnings that came after format 1 was released. A case is held to one only if it lists it.
const LATER_WARNINGS: &[&str] = &["W0101", "W2201"];

#[derive(Clone, Copy, Debug)]
pub(crate) struct Reference {
    /// For each engine's run of a case.
    pub timeout: Duration,
    pub locale: Locale,
}

/// A program after its front end, with its input.
struct Prepared<'case> {
    reference: Reference,
    language: &'case Language,
    source: &'case Source,
    analysis: Analysis,
    input: &'case [u8],
}

/// All that one engine's run gave.
struct Run {
    outcome: Outcome,
    fault: Option<Fault>,
}

impl Reference {
    pub const DEFAULT_TIMEOUT: Duration = Duration::from_secs(10);

    pub fn new(locale: Locale) -> Self {
        Self { timeout: Self::DEFAULT_TIMEOUT, locale }
    }

    /// One trial for each column of the report that applies to the case. None applies to
    /// a declared language.
    pub(crate) fn try_case(self, case: &Case) -> Vec<Trial> {
        let Some(language) = case.language.front_end() else { return Vec::new() };
        let header = &case.header;
        let prepared = self.prepare(language, &case.source, &case.header.input);
        let interp = prepared.interpret();
        let trial = |runner, run: &Run| run.judge(runner, header, &interp);
        // The VM's column shows the first way of running that fails, or else the default way.
        let mut ways = vm::Options::all().map(|options| {
            let runner = if options.optimise { Runner::Vm } else { Runner::UnoptimisedVm };
            let mut trial = trial(runner, &prepared.execute(options));
            if !trial.passed() && options != vm::Options::strict() {
                trial.outcome.remarks.insert_str(0, &format!("[{options}]\n"));
            }
            trial
        });
        let vm = ways.next().map(|default| match default.passed() {
            true => ways.find(|way| !way.passed()).unwrap_or(default),
            false => default,
        });
        [trial(Runner::Interp, &interp)]
            .into_iter()
            .chain(vm)
            .chain(prepared.try_machine(header))
            .collect()
    }

    /// The errors and warnings of a case's program, with lines counted from its own top.
    pub(crate) fn diagnostics(self, case: &Case) -> String {
        let program = case.language.front_end().zip(case.program_source());
        program
            .map(|(language, source)| self.outcome(language, &source, &case.header.input).remarks)
            .unwrap_or_default()
    }

    /// What the reference interpreter makes of a program. Its remarks are the diagnostics.
    pub fn outcome(self, language: &Language, source: &Source, input: &[u8]) -> Outcome {
        self.prepare(language, source, input).interpret().outcome
    }

    /// What a case of this program would expect. None if no case could hold its outcome.
    pub fn expectation(
        self,
        language: &Language,
        source: &Source,
        input: &[u8],
    ) -> Option<Expectation> {
        let Outcome { ending, output, findings: mut warnings, .. } =
            self.outcome(language, source, input);
        let error = match ending {
            Ending::Accepted => None,
            Ending::Rejected if warnings.len() > 1 => return None,
            Ending::Rejected | Ending::RunTimeError => {
                let Finding { code, line } = warnings.pop()?;
                let phase = crate::lang::codes().find(|known| known.id == code)?.phase();
                Some(ExpectedError {
                    code: Some(code),
                    line: Some(line),
                    ..ExpectedError::in_phase(phase)
                })
            }
            _ => return None,
        };
        Some(Expectation { output, error, warnings })
    }

    fn prepare<'case>(
        self,
        language: &'case Language,
        source: &'case Source,
        input: &'case [u8],
    ) -> Prepared<'case> {
        Prepared { reference: self, language, source, analysis: language.analyse(source), input }
    }

    /// Gives `work` a console with this input, the time limit and a cap on output.
    pub(crate) fn on_console<Finished>(
        self,
        mut input: &[u8],
        work: impl FnOnce(Console) -> Finished,
    ) -> (Finished, Vec<u8>) {
        let mut output = CappedOutput::default();
        let finished = work(Console::new(&mut input, &mut output).with_timeout(Some(self.timeout)));
        (finished, output.0)
    }
}

impl Prepared<'_> {
    fn interpret(&self) -> Run {
        self.run(|program, console| Engine::Interp.run(program, console))
    }

    fn execute(&self, options: vm::Options) -> Run {
        self.run(|program, console| stack::with_room(|| vm::run(program, options, console)))
    }

    /// Stack code knows no source lines, so only its output and its ending are judged.
    fn try_machine(&self, header: &Header) -> Option<Trial> {
        let (program, machine) = (self.analysis.program()?, self.language.stack_machine?);
        let outcome = unless_it_panics(|| {
            let code = machine::emit(program, machine);
            self.reference.run_stack_code(
                "<compile>",
                code.as_bytes(),
                &Notation::default(),
                self.input,
            )
        });
        Some(Trial::by_header(
            Runner::Machine(machine),
            outcome.unwrap_or_else(|crash| crash),
            header,
        ))
    }

    fn run(&self, engine: impl FnOnce(&Program, &mut Console) -> Result<(), Fault>) -> Run {
        let Some(program) = self.analysis.program() else {
            return Run { outcome: self.outcome(Ending::Rejected, Vec::new(), None), fault: None };
        };
        let finished = unless_it_panics(|| {
            self.reference.on_console(self.input, |mut console| {
                let finished = engine(program, &mut console);
                console.finish(finished).err()
            })
        });
        match finished {
            Ok((fault, output)) => {
                let ending =
                    fault.as_ref().map_or(Ending::Accepted, |fault| ending_of(&fault.trap));
                let error = fault.as_ref().filter(|_| ending == Ending::RunTimeError);
                let error = error.map(|fault| self.language.cite(fault.to_diagnostic(program)));
                Run { outcome: self.outcome(ending, output, error), fault }
            }
            Err(outcome) => Run { outcome, fault: None },
        }
    }

    fn outcome(&self, ending: Ending, output: Vec<u8>, error: Option<Diagnostic>) -> Outcome {
        let diagnostics = || self.analysis.diagnostics.iter().chain(&error);
        let findings = diagnostics().map(|diagnostic| Finding {
            code: diagnostic.code.id.to_owned(),
            line: self.source.line_of(diagnostic.span.unwrap_or_default().start),
        });
        let remarks = diagnostics()
            .map(|diagnostic| diagnostic.render(self.source, self.reference.locale, false));
        let remarks = remarks.collect::<Vec<_>>().join("\n");
        Outcome { findings: findings.collect(), ..Outcome::new(ending, output, remarks) }
    }
}

impl Run {
    fn judge(&self, runner: Runner, header: &Header, interp: &Self) -> Trial {
        let mut trial = Trial::by_header(runner, self.outcome.clone(), header);
        if header.output_rule != OutputRule::Exact {
            // A case without a header states no errors or warnings.
            trial.outcome.findings.clear();
        }
        let listed = header.expected.findings();
        trial.outcome.findings.retain(|Finding { code, .. }| {
            !LATER_WARNINGS.contains(&code.as_str()) || listed.iter().any(|each| each.code == *code)
        });
        if trial.outcome.findings != listed {
            trial.verdict = Verdict::DiffersFromExpectation;
        } else if trial.passed()
            && self.outcome.findings == interp.outcome.findings
            && self.fault != interp.fault
        {
            trial.verdict = Verdict::DiffersFromInterp;
        }
        trial
    }
}

pub(crate) fn ending_of(trap: &Trap) -> Ending {
    match trap {
        Trap::TimedOut => Ending::TimedOut,
        // Only the cap can make a write to memory fail.
        Trap::OutputFailed(_) => Ending::Flooded,
        _ => Ending::RunTimeError,
    }
}

/// A bug in one engine fails its case, and the rest of the report still comes.
fn unless_it_panics<Finished>(work: impl FnOnce() -> Finished) -> Result<Finished, Outcome> {
    panic::catch_unwind(AssertUnwindSafe(work)).map_err(|payload| {
        let text = payload.downcast_ref::<String>().map(String::as_str);
        let message = text.or_else(|| payload.downcast_ref::<&str>().copied()).unwrap_or_default();
        Outcome::new(Ending::Crashed, Vec::new(), printable(message))
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::conformance::report::difference::differences;
    use crate::conformance::run::trial::Tried;
    use crate::lang::LANGUAGES;
    use crate::suite::language::SuiteLanguage;

    const DIVIDES_BY_ZERO: &str = r#"// shows = "A fault."
// clauses = ["4.2.1.arithmetic"]
// error = { phase = "run", code = "E0401", line = 7 }

block main
  int n
  n = 1 / n
endblock"#;

    /// What the report says when the VM's run is replaced by a wrong one.
    fn headlines(wrong: impl FnOnce(&Prepared) -> Run) -> Vec<String> {
        let source = Source::decode("case", DIVIDES_BY_ZERO.as_bytes()).unwrap();
        let case = Case::new(SuiteLanguage::of(LANGUAGES[0]), source).unwrap();
        let prepared = Reference::new(Locale::English).prepare(LANGUAGES[0], &case.source, &[]);
        let interp = prepared.interpret();
        let runs = [(Runner::Interp, &interp), (Runner::Vm, &wrong(&prepared))];
        let trials = runs.map(|(runner, run)| run.judge(runner, &case.header, &interp));
        let found = differences(&Tried::new(&case, trials.into()), Locale::English);
        found.into_iter().map(|difference| difference.headline).collect()
    }

    #[test]
    fn an_engine_that_misses_the_error_or_panics_is_named() {
        let alone = ["vm differs from the expectation and from interp"];
        assert_eq!(headlines(|prepared| prepared.run(|_, _| Ok(()))), alone);
        assert_eq!(headlines(|prepared| prepared.run(|_, _| panic!("a planted bug"))), alone);
    }

    #[test]
    fn engines_must_agree_on_more_than_a_header_states() {
        assert!(headlines(|prepared| prepared.execute(vm::Options::default())).is_empty());
        let one_column_later = |prepared: &Prepared| {
            let mut fault = prepared.interpret().fault.unwrap();
            fault.span.as_mut().unwrap().start += 1;
            prepared.run(|_, _| Err(fault))
        };
        assert!(
            headlines(one_column_later)[0].starts_with("vm differs from interp in the position")
        );
    }

    #[test]
    fn endless_output_is_a_flood() {
        let line = "x".repeat(1 << 16);
        let flood = |prepared: &Prepared| {
            let run = prepared.run(|_, console| {
                loop {
                    console.write_text(&line)?
                }
            });
            assert_eq!(run.outcome.ending, Ending::Flooded);
            run
        };
        assert_eq!(headlines(flood).len(), 1);
    }
}
