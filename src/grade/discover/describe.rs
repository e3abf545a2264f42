//! What was found out, in sentences for the student, and the doubts that a person should settle.

use super::evaluation::Evaluation;
use super::inputs::{Input, Kind};
use super::invocation::{Channel, Mode, is_configured};
use super::search::Evidence;
use super::target::Target;
use super::{failure, object};
use crate::diagnostic::Message;
use crate::grade::review::Review;

catalog! {
    phrases {
        READS_FILE: "Reads its program from `{name}`.", "Lê o programa de `{name}`.";
        TAKES_ARGUMENT:
            "Takes the name of its program as an argument.",
            "Recebe o nome do programa como argumento.";
        ASKS_FOR_NAME: "Asks for the name of its program.", "Pergunta o nome do programa.";
        READS_INPUT: "Reads its program from standard input.", "Lê o programa da entrada padrão.";
        ARGUMENTS_GIVEN: "Is run with the arguments `{arguments}`.", "É executado com os argumentos `{arguments}`.";
        TYPED:
            "Waits for the keyboard, and is given `answers = {keys}`.",
            "Espera uma resposta do teclado, e recebe `answers = {keys}`.";
        SUPPLIED: "Also reads `{name}`, as it was handed in.", "Lê também `{name}`, tal como foi entregue.";
        WRITES_CODE: "Writes stack code to `{name}`.", "Grava o código de pilha em `{name}`.";
        INTERPRETS: "Runs the program itself.", "Executa o próprio programa.";
        NO_RESULTS:
            "Writes no stack code and does not run the program, as far as the trial runs show.",
            "Não gera código de pilha nem executa o programa, pelo que se viu nas execuções de teste.";
        CLOSES_TWICE:
            "{place} calls `fclose` on a file that is already closed. Windows lets that pass, so it costs nothing here, but on Linux it crashes: remove that call.",
            "{place} chama `fclose` para um arquivo que já foi fechado. O Windows tolera isso, e por isso a nota não muda, mas no Linux o compilador é abortado: remova essa chamada.";
        REJECTS_NOTHING:
            "It was not seen to reject any trial program. If it does report errors, set `reject-pattern` in doblock.toml to a word of its messages.",
            "O compilador não rejeitou nenhum programa de teste. Se ele indica os erros, defina `reject-pattern` em doblock.toml com uma palavra das mensagens.";
        SAYS_NO_FILE:
            "It reads the program, but also says that it cannot open a file. See which file it lacks.",
            "O compilador lê o programa, mas também diz que não consegue abrir um arquivo. Veja qual arquivo lhe falta.";
        ABSENT_TABLE:
            "It looks for `{name}`, which was not handed in.",
            "O compilador procura `{name}`, que não foi entregue.";
        MAY_BE_A_PROGRAM:
            "It gets `{name}` as it was handed in. If that file is a program to compile, this grade is wrong: make it read one file only.",
            "O compilador recebe `{name}` tal como foi entregue. Se esse arquivo é um programa a compilar, esta nota está errada: faça-o ler um só arquivo.";
        MAY_BE_A_PROMPT:
            "It is given the program on standard input, which it may be taking for answers to its prompts. If so, set `answers` in doblock.toml.",
            "O compilador recebe o programa pela entrada padrão, e pode estar tomando-o por respostas às suas perguntas. Nesse caso, defina `answers` em doblock.toml.";
        SEVERAL_MODES:
            "It has several modes, and nothing says which is the whole compiler. To choose another, set `run` or `answers` in doblock.toml.",
            "O compilador tem vários modos, e nada indica qual é o completo. Para escolher outro, defina `run` ou `answers` em doblock.toml.";
        PRINTS_CODE:
            "It prints stack code on the screen. Only code that is written to a file can be run and graded.",
            "O compilador imprime o código de pilha na tela. Só o código gravado em arquivo pode ser executado e avaliado.";
    }
}

pub(super) fn findings(best: &Evaluation) -> Vec<Message> {
    let candidate = &best.candidate;
    let invocation = &candidate.invocation;
    let programs = || candidate.programs.iter().map(|&index| &candidate.inputs[index]);
    let is_told = |input: &Input| {
        input.kind == Kind::Told && !matches!(invocation.channel, Channel::Configured(_))
    };
    let mut findings = Vec::from_iter(match invocation.channel {
        Channel::StandardInput => Some(Message::from(&READS_INPUT)),
        Channel::Argument(_) if programs().any(is_told) => Some((&TAKES_ARGUMENT).into()),
        Channel::Prompt(_) if programs().any(is_told) => Some((&ASKS_FOR_NAME).into()),
        _ => None,
    });
    let fixed = programs().filter(|input| !is_told(input));
    findings.extend(fixed.map(|input| READS_FILE.with("name", &input.as_written)));
    findings.extend(supplied(best).map(|input| SUPPLIED.with("name", &input.as_written)));
    if matches!(candidate.mode, Mode::Argument(_)) || invocation.arguments.len() > 1 {
        findings.push(ARGUMENTS_GIVEN.with("arguments", invocation.arguments.join(" ")));
    }
    if invocation.answers.len() > 1 {
        findings.push(TYPED.with("keys", format!("{:?}", invocation.answers)));
    }
    findings.extend_from_slice(&best.verdicts.findings);
    findings.push(match &best.object {
        Some(name) => WRITES_CODE.with("name", name.display()),
        None => Message::from(if best.interprets { &INTERPRETS } else { &NO_RESULTS }),
    });
    findings
}

/// `all` has `best` among them.
pub(super) fn review(target: &Target, best: &Evaluation, all: &[Evaluation]) -> Vec<Review> {
    let (candidate, verdicts) = (&best.candidate, &best.verdicts);
    let mut doubts = Vec::<Message>::new();
    doubts.extend(verdicts.rejects_nothing.then(|| (&REJECTS_NOTHING).into()));
    match failure::missing_table(target, candidate.other_inputs()) {
        Some(table) => doubts.push(ABSENT_TABLE.with("name", &table.as_written)),
        None => doubts
            .extend((candidate.evidence == Evidence::LacksFile).then(|| (&SAYS_NO_FILE).into())),
    }
    let may_be_a_program =
        supplied(best).filter(|input| input.kind <= Kind::Unknown && target.is_fully_traced);
    doubts.extend(may_be_a_program.map(|input| MAY_BE_A_PROGRAM.with("name", &input.as_written)));
    if candidate.invocation.channel == Channel::StandardInput
        && !is_configured(target.settings)
        && verdicts.separation <= 0.0
    {
        doubts.push((&MAY_BE_A_PROMPT).into());
    }
    let differs = |other: &Evaluation| other.verdicts.separation != verdicts.separation;
    if candidate.mode != Mode::Default
        && candidate.mode.stage().is_none()
        && all.iter().any(differs)
    {
        doubts.push((&SEVERAL_MODES).into());
    }
    doubts.extend(
        (best.object.is_none() && object::prints_code(&best.runs)).then(|| (&PRINTS_CODE).into()),
    );
    let mut review: Vec<_> =
        doubts.into_iter().map(|doubt| Review::new("uncertain_setup", doubt)).collect();
    let second_close = best.runs.iter().find_map(|run| run.trace.second_close.as_ref());
    review.extend(
        second_close
            .map(|place| Review::new("closes_file_twice", CLOSES_TWICE.with("place", place))),
    );
    review
}

/// Without a trace, a name in the sources may never be opened, so only tables are mentioned.
fn supplied<'best>(best: &'best Evaluation) -> impl Iterator<Item = &'best Input> {
    let is_traced = best.runs.iter().any(|run| !run.trace.reads.is_empty());
    let others = best.candidate.other_inputs();
    others
        .filter(move |input| input.contents.is_some() && (is_traced || input.kind > Kind::Unknown))
}
