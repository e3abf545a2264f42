//! `doblock fmt`

use std::path::{Path, PathBuf};

use anstyle::{AnsiColor, Style};

use super::files::is_standard_stream;
use super::{Exit, Session};
use crate::diagnostic::{Phrase, printable, printable_lines};
use crate::format::{self, Refusal};
use crate::lang::doblock;
use crate::preflight::Task;
use crate::source::Source;

catalog! {
    phrases {
        OTHER_LANGUAGE:
            "{file}: only Do::Block can be formatted, and this is {language}",
            "{file}: só é possível formatar Do::Block, e este arquivo está em {language}";
        TOO_LARGE:
            "{file}: left as it is, because formatted it would pass the limit of 16 MiB",
            "{file}: ficou como estava, pois formatado passaria do limite de 16 MiB";
        WOULD_CHANGE:
            "{file}: left as it is, because formatting would change the program; please report this bug",
            "{file}: ficou como estava, pois a formatação mudaria o programa; por favor, relate este defeito";
    }
}

/// Rewrite Do::Block programs in the canonical layout
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  doblock fmt program.dbk\n  doblock fmt --check *.dbk")]
pub(super) struct Arguments {
    /// The programs; `-` formats standard input to standard output
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Change nothing: print a diff, and exit with 1 if there is one
    #[arg(long)]
    check: bool,
}

pub(super) fn run(Arguments { files, check }: Arguments, session: &Session) -> Result<(), Exit> {
    let worst = files.iter().filter_map(|file| format_file(file, check, session).err()).max();
    worst.map_or(Ok(()), Err)
}

fn format_file(path: &Path, check: bool, session: &Session) -> Result<(), Exit> {
    let source = session.read_for(path, Task::Translate)?;
    let text = formatted(&source, session)?;
    let is_changed = text != source.text();
    if is_changed {
        warn_of_forgotten_endwhile(&source, session);
    }
    if check && is_changed {
        session.print_styled(&styled_diff(&source, &text))?;
        Err(Exit::Failed)
    } else if !check && (is_changed || is_standard_stream(path)) {
        session.write_file(path, source.storage().encode(&text))
    } else {
        Ok(())
    }
}

/// Formatting removes the indentation that suggests a forgotten `endwhile`, so this is the last
/// chance to warn of it.
fn warn_of_forgotten_endwhile(source: &Source, session: &Session) {
    let found = doblock::LANGUAGE.analyse(source).diagnostics;
    let warnings = found.iter().filter(|each| each.code == &doblock::FORGOTTEN_ENDWHILE);
    warnings.for_each(|warning| session.report(source, warning));
}

fn formatted(source: &Source, session: &Session) -> Result<String, Exit> {
    let language = session.language_of(source);
    let complain = |phrase: &'static Phrase| {
        session.usage_error(phrase.with("file", source.name()).with("language", language.title))
    };
    if *language != doblock::LANGUAGE {
        return Err(complain(&OTHER_LANGUAGE));
    }
    format::format(source).map_err(|refusal| {
        match refusal {
            Refusal::Errors(errors) => _ = session.judge(source, &errors),
            Refusal::TooLarge => _ = complain(&TOO_LARGE),
            Refusal::WouldChange => _ = complain(&WOULD_CHANGE),
        }
        Exit::Failed
    })
}

fn styled_diff(source: &Source, formatted: &str) -> String {
    let name = printable(source.name());
    let diff = format::diff(source.text(), formatted);
    let unified = printable_lines(&diff.unified_diff().header(&name, &name).to_string());
    let styled = unified.lines().map(|line| {
        let style = match line.bytes().next() {
            Some(b'-') => AnsiColor::Red.on_default(),
            Some(b'+') => AnsiColor::Green.on_default(),
            Some(b'@') => AnsiColor::Cyan.on_default(),
            _ => Style::new(),
        };
        format!("{style}{line}{style:#}\n")
    });
    styled.collect()
}
