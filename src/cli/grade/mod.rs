//! `doblock grade`: sorts the paths, reads the course, sets the sandbox up, copies every
//! submission, grades the class, checks that no submission has changed, and writes the reports.

mod arguments;
mod class;
mod course;
mod paths;
mod reports;

use std::path::PathBuf;

pub(super) use self::arguments::Arguments;
use self::class::Class;
use self::course::read_course;
use self::paths::choose_paths;
use self::reports::Reports;
use super::{Exit, Session};
use crate::conformance::run::external::interrupt;
use crate::conformance::run::external::sandbox::{Policy, Sandbox, resolved};
use crate::grade::Course;
use crate::grade::intake::{Context, Intake};
use crate::grade::report::Gradebook;
use crate::grade::student::Student;

const MAX_CHANGES_SHOWN: usize = 10;

catalog! {
    phrases {
        INTERRUPTED:
            "Interrupted, with {done} of {count} students graded.",
            "Interrompido, com {done} de {count} alunos avaliados.";
        FILES_CHANGED:
            "submitted files CHANGED while the students' code ran: {count}. Check who did it before you trust these grades",
            "arquivos entregues foram ALTERADOS enquanto o código dos alunos rodava: {count}. Descubra quem fez isso antes de confiar nestas notas";
        COPIES_KEPT:
            "The grades are of the copies made beforehand, which are kept in {folder}",
            "As notas são das cópias feitas antes, que foram guardadas em {folder}";
    }
}

pub(super) fn run(mut arguments: Arguments, session: &Session) -> Result<(), Exit> {
    let paths = choose_paths(&mut arguments, session)?;
    let (mut course, mut policy) = read_course(&arguments, session)?;
    let reports = Reports::new(&arguments, session)?;
    policy.secret.extend(reports.files());
    policy.private.extend(arguments.reports.clone());
    let intake = receive(&paths, policy, &mut course, !arguments.no_sandbox, session)?;

    let (course, arrivals) = (&course, intake.arrivals.as_slice());
    let class = Class {
        arrivals,
        course,
        wants_pages: arguments.reports.is_some(),
        shows_all: arguments.all,
        session,
    };
    class.grade(|mut students| {
        let is_intact = check_submissions(&intake, &mut students, session);
        let names: Vec<_> = arrivals.iter().map(|arrival| arrival.name.as_str()).collect();
        let unfinished = names.iter().zip(&students).filter(|(_, student)| student.is_none());
        let unfinished: Vec<_> = unfinished.map(|(&name, _)| name).collect();
        let students: Vec<_> = students.into_iter().flatten().collect();
        let book = Gradebook {
            course,
            students: &students,
            shows_all: arguments.all,
            unfinished: &unfinished,
        };
        if unfinished.is_empty() {
            reports.write(&book, &names, session)?;
            let is_success = is_intact && students.iter().all(Student::is_flawless);
            return if is_success { Ok(()) } else { Err(Exit::Failed) };
        }
        let news = INTERRUPTED.with("done", students.len()).with("count", names.len());
        session.say(&news.text(session.locale));
        if !students.is_empty() {
            reports.write_partial(&book, &names, session)?;
        }
        Err(Exit::Failed)
    })
}

/// Copies the submissions, and gives the course its sandbox.
fn receive(
    paths: &[PathBuf],
    mut policy: Policy,
    course: &mut Course,
    wants_sandbox: bool,
    session: &Session,
) -> Result<Intake, Exit> {
    interrupt::watch();
    let mut intake =
        Intake::new().map_err(|error| session.cannot_write(&std::env::temp_dir(), &error))?;
    let excluded = policy.secret.iter().chain(&course.config_path).map(|path| resolved(path));
    let excluded: Vec<_> = excluded.collect();
    // Classmates who are not being graded now are beside those who are.
    policy
        .private
        .extend(paths.iter().filter_map(|path| Some(resolved(path).parent()?.to_owned())));
    policy.secret.extend(paths.iter().cloned().chain([intake.workspace().to_owned()]));
    let mut sandbox = if wants_sandbox { Sandbox::new(&policy) } else { Sandbox::default() };

    intake.receive(paths, &Context { sandbox: &sandbox, excluded: &excluded });
    for arrival in &intake.arrivals {
        if let (Ok(copy), Some(original)) = (&arrival.copy, &arrival.original) {
            sandbox.note_copy(copy, original);
        }
    }
    intake.notes.iter().for_each(|note| session.say(&note.text(session.locale)));
    session.say(sandbox.summary().text(session.locale));
    course.sandbox = sandbox;
    Ok(intake)
}

/// Whether every original and every copy is as it was received.
fn check_submissions(intake: &Intake, students: &mut [Option<Student>], session: &Session) -> bool {
    let changed = intake.changed_files();
    if changed.is_empty() {
        return true;
    }
    for (arrival, student) in intake.arrivals.iter().zip(students) {
        student.iter_mut().for_each(|student| student.review.extend(arrival.review_of(&changed)));
    }
    session.usage_error(FILES_CHANGED.with("count", changed.len()));
    for file in changed.iter().take(MAX_CHANGES_SHOWN) {
        session.say(&format!("  {}", crate::diagnostic::printable(&file.to_string_lossy())));
    }
    session.say(&COPIES_KEPT.with("folder", intake.keep_copies().display()).text(session.locale));
    false
}
