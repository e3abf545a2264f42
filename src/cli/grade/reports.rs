//! Writing the gradebook and the students' pages, in full or after Ctrl-C.

use std::fs;
use std::path::{Path, PathBuf};

use super::arguments::Arguments;
use crate::cli::files::is_standard_stream;
use crate::cli::{Exit, Session};
use crate::conformance::run::external::sandbox::resolved;
use crate::grade::file_names::distinct_stems;
use crate::grade::report::{Format, Gradebook};

catalog! {
    phrases {
        PAGES_WRITTEN: "Reports written to {folder}: {count}", "Relatórios gravados em {folder}: {count}";
        PARTIAL_WRITTEN:
            "The partial report is in {file}. Any earlier report is as it was.",
            "O relatório parcial está em {file}. Nenhum relatório anterior foi alterado.";
    }
}

/// Where the results go.
pub(super) struct Reports {
    file: Option<PathBuf>,
    format: Format,
    pages: Option<PathBuf>,
}

impl Reports {
    /// Makes the folders, since it is better to fail now than after a class has been graded.
    pub fn new(arguments: &Arguments, session: &Session) -> Result<Self, Exit> {
        let file = arguments.output.clone().filter(|path| !is_standard_stream(path));
        let pages = arguments.reports.clone();
        for folder in pages.as_deref().into_iter().chain(file.as_deref().and_then(Path::parent)) {
            fs::create_dir_all(folder).map_err(|error| session.cannot_write(folder, &error))?;
        }
        let format = arguments.format.or_else(|| format_of(file.as_ref()?)).unwrap_or(Format::Text);
        Ok(Self { file, format, pages })
    }

    /// The gradebook's file and the pages that are there already, partial ones included.
    pub fn files(&self) -> Vec<PathBuf> {
        let partial = self.partial();
        let folders = self.pages.iter().chain(&partial.pages);
        let entries =
            folders.flat_map(|folder| fs::read_dir(folder).into_iter().flatten().flatten());
        let pages =
            entries.map(|entry| entry.path()).filter(|file| format_of(file) == Some(Format::Html));
        pages.chain(self.file.clone()).chain(partial.file.clone()).collect()
    }

    /// `names` has the whole class, so that a student's page has one name however far it got.
    pub fn write(&self, book: &Gradebook, names: &[&str], session: &Session) -> Result<(), Exit> {
        let written = match (&self.file, self.format) {
            (None, Format::Text) => session.print_styled(&book.render(Format::Text, true)),
            (None, format) => session.print(book.render(format, false)),
            // The grades are not lost because a spreadsheet has the file open.
            (Some(file), format) => session
                .write_file(file, book.render(format, false))
                .and(session.print_styled(&book.render(Format::Text, true))),
        };
        let pages = self.pages.as_ref().map(|folder| write_pages(book, names, folder, session));
        written.and(pages.unwrap_or(Ok(())))
    }

    pub fn write_partial(
        &self,
        book: &Gradebook,
        names: &[&str],
        session: &Session,
    ) -> Result<(), Exit> {
        let partial = self.partial();
        partial.write(book, names, session)?;
        if let Some(file) = partial.file {
            session.say(&PARTIAL_WRITTEN.with("file", file.display()).text(session.locale));
        }
        Ok(())
    }

    /// `notas.partial.csv` for `notas.csv`, and the folder `relatorios.partial` for `relatorios`.
    fn partial(&self) -> Self {
        let file = self.file.as_ref().map(|file| match file.extension() {
            // A device or a pipe holds no earlier report.
            _ if file.exists() && !file.is_file() => file.clone(),
            Some(extension) => file.with_extension(format!("partial.{}", extension.display())),
            None => file.with_extension("partial"),
        });
        let pages = self.pages.as_ref().map(|folder| {
            let named = if folder.file_name().is_some() { folder } else { &resolved(folder) };
            let mut name = named.file_name().unwrap_or_default().to_owned();
            name.push(".partial");
            named.with_file_name(name)
        });
        Self { file, format: self.format, pages }
    }
}

fn write_pages(
    book: &Gradebook,
    names: &[&str],
    folder: &Path,
    session: &Session,
) -> Result<(), Exit> {
    fs::create_dir_all(folder).map_err(|error| session.cannot_write(folder, &error))?;
    let mut result = Ok(());
    for (name, stem) in names.iter().zip(distinct_stems(names.iter().copied())) {
        if let Some(student) = book.students.iter().find(|student| student.name == *name) {
            let file = folder.join(format!("{stem}.html"));
            result = result.and(session.write_file(&file, book.page_of(student)));
        }
    }
    let written = PAGES_WRITTEN.with("folder", folder.display()).with("count", book.students.len());
    result.map(|()| session.say(&written.text(session.locale)))
}

fn format_of(file: &Path) -> Option<Format> {
    match file.extension()?.to_ascii_lowercase().to_str()? {
        "json" => Some(Format::Json),
        "csv" => Some(Format::Csv),
        "html" | "htm" => Some(Format::Html),
        _ => None,
    }
}
