//! `doblock dump`

use std::io::{self, BufWriter, Write};
use std::path::PathBuf;

use super::{Exit, Session};
use crate::diagnostic::Reporter;
use crate::dump::{Dump, TableFormat, TreeFormat};
use crate::lang::Language;
use crate::preflight::{self, Task};
use crate::source::Source;
use crate::vm;

/// Show a program's tokens, tree, symbol table or bytecode
#[derive(clap::Args)]
#[command(after_help = "Examples:
  doblock dump tokens program.dbk
  doblock dump symbols --format json program.dbk
  doblock dump ast --format dot program.dbk | dot -Tsvg > tree.svg")]
pub(super) struct Arguments {
    #[command(subcommand)]
    stage: Stage,
}

#[derive(clap::Subcommand)]
enum Stage {
    /// What the lexer reads, even from a file that does not parse
    #[command(after_help = "Example:\n  doblock dump tokens program.dbk")]
    Tokens(TableArguments),
    /// The typed tree that the engines run
    #[command(after_help = "Example:\n  doblock dump ast --format dot program.dbk")]
    Ast {
        /// The program; `-` is standard input
        file: PathBuf,
        /// The form of the output
        #[arg(long, value_enum, default_value_t)]
        format: TreeFormat,
    },
    /// The symbol table: name, category, type, scope, dimensions, passing and address
    #[command(after_help = "Example:\n  doblock dump symbols --format json program.dbk")]
    Symbols(TableArguments),
    /// What `doblock vm` executes, beside the source lines
    #[command(after_help = "Example:\n  doblock dump bytecode --no-optimise program.dbk")]
    Bytecode {
        /// The program; `-` is standard input
        file: PathBuf,
        /// Show the bytecode as first compiled
        #[arg(long, alias = "no-optimize")]
        no_optimise: bool,
    },
}

#[derive(clap::Args)]
struct TableArguments {
    /// The program; `-` is standard input
    file: PathBuf,
    /// The form of the output
    #[arg(long, value_enum, default_value_t)]
    format: TableFormat,
}

pub(super) fn run(arguments: Arguments, session: &Session) -> Result<(), Exit> {
    match arguments.stage {
        Stage::Tokens(TableArguments { file, format }) => {
            let (source, reporter) = (session.read_for(&file, Task::Scan)?, Reporter::default());
            let language = session.language_of(&source);
            let tokens = language.lexicon.scan(source.text(), &reporter).tokens;
            show(&source, language, session, |dump, sink| dump.tokens(&tokens, format, sink))?;
            let errors =
                reporter.finish().into_iter().map(|error| language.cite(error.without_fix()));
            session.judge(&source, &errors.collect::<Vec<_>>())
        }
        Stage::Ast { file, format } => {
            let compiled = session.compile(&file, Task::Translate)?;
            show(&compiled.source, compiled.language, session, |dump, sink| {
                dump.tree(compiled.program(), format, sink)
            })
        }
        Stage::Symbols(TableArguments { file, format }) => {
            let compiled = session.compile(&file, Task::Translate)?;
            show(&compiled.source, compiled.language, session, |dump, sink| {
                dump.symbols(&compiled.analysis, format, sink)
            })
        }
        Stage::Bytecode { file, no_optimise } => {
            let compiled = session.compile(&file, Task::Translate)?;
            preflight::bytecode(compiled.program())
                .map_err(|_| session.out_of_memory(compiled.source.name()))?;
            let options = vm::Options::default().with_optimiser(!no_optimise);
            session.print(vm::disassemble(compiled.program(), &compiled.source, options))
        }
    }
}

/// Prints as the dump is made, since it can be many times the size of its source.
fn show(
    source: &Source,
    language: &'static Language,
    session: &Session,
    write: impl FnOnce(&Dump, &mut dyn Write) -> io::Result<()>,
) -> Result<(), Exit> {
    let mut sink = BufWriter::new(Printing(session));
    let dump = Dump::new(source, language, session.locale);
    let written = write(&dump, &mut sink).and_then(|()| sink.flush());
    // Dropping the buffer would try a failed write again, and report it twice.
    drop(sink.into_parts());
    written.or(Err(Exit::Usage))
}

/// Standard output, whose failures the session reports.
struct Printing<'session>(&'session Session);

impl Write for Printing<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.print(bytes).map(|()| bytes.len()).or(Err(io::ErrorKind::Other.into()))
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
