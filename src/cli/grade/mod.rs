//! `doblock grade`

mod course;
mod folders;

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::Duration;

use self::course::read_course;
use self::folders::choose_folders;
use super::conformance::progress_bar;
use super::files::is_standard_stream;
use super::implementation::stage_parser;
use super::suite::CaseArguments;
use super::terminal::seconds;
use super::{Exit, Session};
use crate::conformance::cause::CAUSES_SHOWN;
use crate::diagnostic::{Message, Phase};
use crate::difftest::portable_finding;
use crate::grade::Course;
use crate::grade::report::{Format, Gradebook};
use crate::grade::student::{Compiler, Difftest, Student, Wishes};
use crate::parallel;

/// One student's cases keep every core busy. A second student fills the gaps of the first.
const STUDENTS_AT_ONCE: usize = 2;
const GENERATED_PROGRAMS: u64 = 300;

catalog! {
    phrases {
        RIGHTS:
            "Students' code is built and run with your rights, not in a sandbox.",
            "O código dos alunos é compilado e executado com as suas permissões, sem isolamento.";
        MAY_BE_A_CLASS:
            "If each folder inside `{name}` is a student's, grade them with: doblock grade {pattern}",
            "Se cada pasta dentro de `{name}` é de um aluno, avalie todas com: doblock grade {pattern}";
        TRYING_GENERATED:
            "Every case passes. Trying generated programs…",
            "Todos os casos passam. Testando com programas gerados…";
        PAGES_WRITTEN: "Reports written to {folder}: {count}", "Relatórios gravados em {folder}: {count}";
    }
}

/// Build, run and grade students' compilers, from their folders as handed in
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  doblock grade
  doblock grade turma/* --stage parse --output notas.csv
  doblock grade turma/* --output turma.html --reports relatorios

Students' code is built and run with your rights, not in a sandbox.")]
pub(super) struct Arguments {
    /// A folder for each student [default: the current folder]
    #[arg(value_name = "FOLDER")]
    folders: Vec<PathBuf>,
    /// Grade only what this stage can know [default: a grade for each stage]
    #[arg(long, value_parser = stage_parser())]
    stage: Option<Phase>,
    /// The class's doblock.toml
    #[arg(long, value_name = "FILE")]
    config: Option<PathBuf>,
    #[command(flatten)]
    cases: CaseArguments,
    /// The form of the report [default: by the extension of --output, or else text]
    #[arg(long, value_enum)]
    format: Option<Format>,
    /// Write the report to this file
    #[arg(long, short, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Also write a page for each student into this folder, to send back
    #[arg(long, value_name = "DIR")]
    reports: Option<PathBuf>,
    /// For one folder, list every cause
    #[arg(long)]
    all: bool,
    /// List what was fixed and what broke since this JSON report
    #[arg(long, value_name = "OLD.json")]
    baseline: Option<PathBuf>,
    /// The time limit for each program [default: 5]
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    timeout: Option<Duration>,
}

pub(super) fn run(mut arguments: Arguments, session: &Session) -> Result<(), Exit> {
    let folders = choose_folders(&mut arguments, session)?;
    let course = read_course(&arguments, session)?;
    let output = arguments.output.as_deref().filter(|path| !is_standard_stream(path));
    // Better to fail now than after a class has been graded.
    for folder in
        arguments.reports.iter().map(PathBuf::as_path).chain(output.and_then(Path::parent))
    {
        fs::create_dir_all(folder).map_err(|error| session.cannot_write(folder, &error))?;
    }
    session.say(RIGHTS.text(session.locale));
    let students =
        grade_all(&folders, &course, arguments.reports.is_some(), arguments.all, session);

    let book = Gradebook { course: &course, students: &students, shows_all: arguments.all };
    let format = arguments.format.or_else(|| format_of(output?)).unwrap_or(Format::Text);
    let written = match output {
        None if format == Format::Text => session.print_styled(&book.render(format, true)),
        None => session.print(book.render(format, false)),
        // The grades are not lost because a spreadsheet has the file open.
        Some(file) => session
            .write_file(file, book.render(format, false))
            .and(session.print_styled(&book.render(Format::Text, true))),
    };
    let pages =
        arguments.reports.as_deref().map_or(Ok(()), |folder| write_pages(&book, folder, session));
    written.and(pages)?;
    if students.iter().all(Student::is_flawless) { Ok(()) } else { Err(Exit::Failed) }
}

fn grade_all(
    folders: &[(String, PathBuf)],
    course: &Course,
    wants_page: bool,
    shows_all: bool,
    session: &Session,
) -> Vec<Student> {
    let (is_alone, cases) = (folders.len() == 1, course.suite.cases.len());
    let (progress, done) = (progress_bar(folders.len() * cases), AtomicUsize::new(0));
    let say = |message: Message| progress.suspend(|| session.say(&message.text(session.locale)));
    let students = parallel::map(folders, STUDENTS_AT_ONCE, |(name, folder)| {
        let earlier = course.baseline.as_ref().and_then(|baseline| {
            baseline.run_of(name).or(baseline.only_run().filter(|_| is_alone))
        });
        let shrinks = if is_alone && shows_all { usize::MAX } else { CAUSES_SHOWN };
        let wishes = Wishes { shrinks, wants_page, earlier, advance: &|| progress.inc(1) };
        let (mut student, compiler) = Student::grade(name, folder, course, &wishes);
        progress.inc(if compiler.is_some() { 0 } else { cases as u64 });
        if !is_alone {
            let news = Gradebook { course, students: &[], shows_all: false }.news(&student);
            let count = done.fetch_add(1, Ordering::Relaxed) + 1;
            progress.suspend(|| session.say(&format!("[{count}/{}] {news}", folders.len())));
        } else if student.may_be_a_class {
            let pattern = folder.join("*");
            say(MAY_BE_A_CLASS.with("name", folder.display()).with("pattern", pattern.display()));
        }
        if let Some(Compiler { implementation, scratch }) = compiler
            .filter(|_| is_alone && student.is_flawless() && course.language.front_end().is_some())
        {
            say((&TRYING_GENERATED).into());
            let finding = portable_finding(implementation, 1, GENERATED_PROGRAMS);
            let difference = finding.map(|finding| finding.report(session.locale));
            student.difftest = Some(Difftest { programs: GENERATED_PROGRAMS, difference });
            drop(scratch);
        }
        student
    });
    progress.finish_and_clear();
    students
}

/// No page says anything of another student.
fn write_pages(book: &Gradebook, folder: &Path, session: &Session) -> Result<(), Exit> {
    let mut result = Ok(());
    for student in book.students {
        let page = book.page_of(student);
        let is_barred = |letter: char| letter.is_control() || r#"<>:"/\|?*"#.contains(letter);
        let file = folder.join(format!("{}.html", student.name.replace(is_barred, "_")));
        result = result.and(session.write_file(&file, page));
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
