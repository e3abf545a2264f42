//! `doblock compile`

use std::fs;
use std::path::{Path, PathBuf};

use super::files::is_standard_stream;
use super::{Exit, Session};
use crate::lang::{Extras, LANGUAGES, StackMachine};
use crate::machine;
use crate::preflight::Task;

catalog! {
    phrases {
        NO_MACHINE:
            "{language} has no stack machine to compile to; these do: {others}",
            "{language} não tem máquina de pilha para a qual compilar; estas têm: {others}";
        OWN_SOURCE:
            "`{file}` is the source itself; choose another name for the output",
            "`{file}` é o próprio fonte; escolha outro nome para a saída";
        NO_ANNOTATIONS:
            "`--annotate` is for MP only: a numbered listing has no comments",
            "`--annotate` só vale para a MP: uma listagem numerada não tem comentários";
    }
}

/// Compile a program to the code of its course's stack machine
#[derive(clap::Args)]
#[command(after_help = "Example:\n  doblock compile program.dbk -o program.obj")]
pub(super) struct Arguments {
    /// The program, in Do::Block or Linguagem 2021.1; `-` is standard input
    file: PathBuf,
    /// Where to write the code; `-` is standard output
    #[arg(short, long, value_name = "OUT", default_value = "-")]
    output: PathBuf,
    /// Put each source line in a comment before its MP code
    #[arg(long)]
    annotate: bool,
}

pub(super) fn run(
    Arguments { file, output, annotate }: Arguments,
    session: &Session,
) -> Result<(), Exit> {
    if is_same_file(&file, &output) {
        return Err(session.usage_error(OWN_SOURCE.with("file", output.display())));
    }
    let source = session.read_for(&file, Task::Translate)?;
    let language = session.language_of(&source);
    let Some(target) = language.stack_machine else {
        let others = LANGUAGES.iter().filter(|other| other.stack_machine.is_some());
        let others = others.map(|other| other.title).collect::<Vec<_>>().join(", ");
        return Err(
            session.usage_error(NO_MACHINE.with("language", language.title).with("others", others))
        );
    };
    if annotate && target != StackMachine::Mp {
        return Err(session.usage_error(&NO_ANNOTATIONS));
    }
    let analysis = language.analyse_with(&source, Extras::FIXES);
    session.judge(&source, &analysis.diagnostics)?;
    let code = match annotate {
        true => machine::emit_annotated(&analysis.tree, &source),
        false => machine::emit(&analysis.tree, target),
    };
    session.write_file(&output, code)
}

fn is_same_file(one: &Path, other: &Path) -> bool {
    let resolved = |path| fs::canonicalize(path).ok().filter(|_| !is_standard_stream(path));
    resolved(one).is_some_and(|one| one.is_file() && Some(one) == resolved(other))
}
