//! What an instruction does wrong, in one sentence.

use std::ops::Range;

use super::divergence::{Finding, Mismatch, Run};
use crate::diagnostic::{Message, Phrase};
use crate::machine::watch::Action;
use crate::source::{Source, Span};

const MAX_STRETCHES: usize = 8;

catalog! {
    phrases {
        ERROR: "at `{instruction}`, {message}", "em `{instruction}`, {message}";
        WRITES_OTHER: "writes {written} instead of {due}", "escreve {written} em vez de {due}";
        WRITES_MORE:
            "writes {written} after all the expected output",
            "escreve {written} depois de toda a saída esperada";
        ENDS_EARLY: "ends the run before {due} is written", "encerra a execução antes de escrever {due}";
        INSTRUCTION_DOES: "`{instruction}` {mismatch}", "`{instruction}` {mismatch}";
        JUMPS_ON:
            "`{instruction}` jumps on the value {value}, and the code then {mismatch}",
            "`{instruction}` desvia com o valor {value}, e depois o código {mismatch}";
        STAYS_ON:
            "`{instruction}` does not jump on the value {value}, and the code then {mismatch}",
            "`{instruction}` não desvia com o valor {value}, e depois o código {mismatch}";
        JUMPS:
            "`{instruction}` jumps, and the code then {mismatch}",
            "`{instruction}` desvia, e depois o código {mismatch}";
        ENDLESS:
            "`{instruction}` keeps jumping back, and the run does not end",
            "`{instruction}` continua desviando para trás, e a execução não termina";
        SWAPPED:
            "`{instruction}` takes {left} and then {right}, and gives {result} instead of {due}; a right run has them in the other order",
            "`{instruction}` recebe {left} e depois {right}, e dá {result} em vez de {due}; uma execução correta os tem na ordem inversa";
        COMPUTES:
            "`{instruction}` gives {result} from {left} and {right}, instead of {due}",
            "`{instruction}` dá {result} a partir de {left} e {right}, em vez de {due}";
        GIVES: "`{instruction}` gives {result} instead of {due}", "`{instruction}` dá {result} em vez de {due}";
        TAKES: "`{instruction}` takes {found} instead of {due}", "`{instruction}` recebe {found} em vez de {due}";
        NEVER_STORED:
            "`{instruction}` needs {due}, but nothing was stored in the cell that it loads",
            "`{instruction}` precisa de {due}, mas nada foi guardado na célula que ela carrega";
        WRONG_CELL:
            "`{instruction}` loads {result} from cell {address}, but `{other}` on line {line} has put the {due} that is needed in cell {cell}",
            "`{instruction}` carrega {result} da célula {address}, mas `{other}`, na linha {line}, pôs o {due} necessário na célula {cell}";
        OVERWRITTEN:
            "`{instruction}` replaces a {due} that is still needed",
            "`{instruction}` sobrescreve um {due} que ainda é necessário";
        ABANDONED:
            "`{instruction}` leaves {result} on the stack, and nothing takes it from there",
            "`{instruction}` deixa {result} na pilha, e nada o tira de lá";
        ROUTE: "the lines that ran last: {lines}", "as últimas linhas executadas: {lines}";
    }
}

/// A run with the text of its code.
#[derive(Clone, Copy)]
pub(super) struct Listed<'run> {
    pub run: &'run Run<'run>,
    pub text: &'run Source,
}

impl<'run> Listed<'run> {
    fn span(self, step: usize) -> Span {
        self.run.code.spans()[self.run[step].position]
    }

    pub fn line(self, step: usize) -> usize {
        self.text.line_of(self.span(step).start)
    }

    fn instruction(self, step: usize) -> &'run str {
        self.text.slice(self.span(step))
    }

    /// The first and last line of each stretch of `steps` that has no jump in it.
    fn line_ranges(self, steps: Range<usize>) -> Vec<(usize, usize)> {
        let steps: Vec<_> = steps.collect();
        let follows =
            |&one: &usize, &next: &usize| self.run[one].position + 1 == self.run[next].position;
        let lines = |steps: &[usize]| (self.line(steps[0]), self.line(steps[steps.len() - 1]));
        steps.chunk_by(follows).map(lines).collect()
    }
}

/// None for a fault, which the machine has its own words for.
pub(super) fn sentence(finding: &Finding, index: usize, listed: Listed) -> Option<Message> {
    let step = &listed.run[index];
    let about = |phrase: &'static Phrase| phrase.with("instruction", listed.instruction(index));
    let operand = |index: usize| step.operands.get(index).map_or("", |value| &value.text);
    let result = step.result.as_ref().map_or("", |(value, _)| &value.text);
    let computed = |phrase, due: &String| {
        let operands = about(phrase).with("left", operand(0)).with("right", operand(1));
        operands.with("result", result).with("due", due)
    };
    Some(match finding {
        Finding::Fault => return None,
        Finding::Mismatch(found) => about(&INSTRUCTION_DOES).with("mismatch", mismatch(found)),
        Finding::WrongTurn { then, .. } => {
            let jump = match listed.run[index + 1].position == step.position + 1 {
                _ if step.action == Action::Jump => about(&JUMPS),
                true => about(&STAYS_ON).with("value", operand(0)),
                false => about(&JUMPS_ON).with("value", operand(0)),
            };
            jump.with("mismatch", mismatch(then))
        }
        Finding::Endless { .. } => about(&ENDLESS),
        Finding::SwappedOperands { due } => computed(&SWAPPED, due),
        Finding::WrongResult { due } if step.operands.len() == 2 => computed(&COMPUTES, due),
        Finding::WrongResult { due } => about(&GIVES).with("result", result).with("due", due),
        Finding::WrongOperand { found, due } => about(&TAKES).with("found", found).with("due", due),
        Finding::NeverStored { due } => about(&NEVER_STORED).with("due", due),
        &Finding::WrongCell { ref due, placed_by } => about(&WRONG_CELL)
            .with("result", result)
            .with("address", step.address?)
            .with("other", listed.instruction(placed_by))
            .with("line", listed.line(placed_by))
            .with("due", due)
            .with("cell", listed.run[placed_by].result.as_ref()?.1),
        Finding::Overwritten { due } => about(&OVERWRITTEN).with("due", due),
        Finding::Abandoned => about(&ABANDONED).with("result", result),
    })
}

pub(super) fn route(steps: Range<usize>, listed: Listed) -> Message {
    let stretches = listed.line_ranges(steps);
    let shown = |&(first, last): &(usize, usize)| match first == last {
        true => first.to_string(),
        false => format!("{first}-{last}"),
    };
    let last_few = &stretches[stretches.len().saturating_sub(MAX_STRETCHES)..];
    ROUTE.with("lines", last_few.iter().map(shown).collect::<Vec<_>>().join(", "))
}

fn mismatch(Mismatch { written, due }: &Mismatch) -> Message {
    let quoted = |bytes: &[u8]| format!("{:?}", String::from_utf8_lossy(bytes));
    match (written.is_empty(), due.is_empty()) {
        (true, _) => ENDS_EARLY.with("due", quoted(due)),
        (_, true) => WRITES_MORE.with("written", quoted(written)),
        _ => WRITES_OTHER.with("written", quoted(written)).with("due", quoted(due)),
    }
}
