//! Grading each student of a class, until all are done or Ctrl-C is pressed.

use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::Duration;

use indicatif::ProgressBar;

use crate::cli::conformance::progress_bar;
use crate::cli::{Exit, Session};
use crate::conformance::cause::CAUSES_SHOWN;
use crate::conformance::run::external::interrupt;
use crate::diagnostic::Message;
use crate::difftest::portable_finding;
use crate::grade::Course;
use crate::grade::intake::Arrival;
use crate::grade::report::Gradebook;
use crate::grade::review::Review;
use crate::grade::student::{Difftest, GradingOptions, Student};
use crate::{parallel, stack};

/// One student's cases keep every core busy. A second student fills the gaps of the first.
const STUDENTS_AT_ONCE: usize = 2;
const GENERATED_PROGRAMS: u64 = 300;
/// How often to look for Ctrl-C.
const POLL_INTERVAL: Duration = Duration::from_millis(50);
const DENIALS: [&str; 4] =
    ["Permission denied", "not permitted", "Permissão negada", "não permitida"];

catalog! {
    phrases {
        DENIED:
            "The sandbox may have refused it something. If it has a right to that, name the folder under `allow` in the class's doblock.toml, or pass --no-sandbox.",
            "O isolamento pode ter negado algo ao compilador. Se o acesso for legítimo, inclua a pasta em `allow`, no doblock.toml da turma, ou passe --no-sandbox.";
        MAY_BE_A_CLASS:
            "If each folder inside `{name}` is a student's, grade them with: doblock grade {pattern}",
            "Se cada pasta dentro de `{name}` é de um aluno, avalie todas com: doblock grade {pattern}";
        TRYING_GENERATED:
            "Every case passes. Trying generated programs…",
            "Todos os casos passam. Testando com programas gerados…";
    }
}

pub(super) struct Class<'run> {
    pub arrivals: &'run [Arrival],
    pub course: &'run Course,
    pub wants_pages: bool,
    pub shows_all: bool,
    pub session: &'run Session,
}

impl Class<'_> {
    /// Gives `report` a place for each arrival. After Ctrl-C the unfinished ones are empty, and
    /// the process exits once `report` returns.
    pub fn grade(
        &self,
        report: impl FnOnce(Vec<Option<Student>>) -> Result<(), Exit> + Send,
    ) -> Result<(), Exit> {
        let progress = progress_bar(self.arrivals.len() * self.course.suite.cases.len());
        let students = Mutex::new(Vec::from_iter(self.arrivals.iter().map(|_| None)));
        // Whoever comes first reports, and the other waits until that is done.
        let report = Mutex::new(Some(report));
        let finish = || {
            let mut report = locked(&report);
            progress.finish_and_clear();
            let finished = Vec::from_iter(locked(&students).iter_mut().map(Option::take));
            report.take().map_or(Err(Exit::Failed), |report| report(finished))
        };
        thread::scope(|scope| {
            let (_under_way, ended) = mpsc::channel::<()>();
            stack::spawn_with_room(scope, move || {
                interrupt::guard(|| {
                    while ended.recv_timeout(POLL_INTERVAL) == Err(RecvTimeoutError::Timeout) {
                        if interrupt::is_requested() {
                            // The exit code is that of an interruption in any case.
                            let _ = finish();
                            break;
                        }
                    }
                });
            });
            let arrivals = Vec::from_iter(self.arrivals.iter().enumerate());
            parallel::map(&arrivals, STUDENTS_AT_ONCE, |&(index, arrival)| {
                let student = self.grade_one(arrival, &progress);
                let book = Gradebook {
                    course: self.course,
                    students: &[],
                    shows_all: false,
                    unfinished: &[],
                };
                let (news, count) = (book.news(&student), arrivals.len());
                let mut students = locked(&students);
                students[index] = Some(student);
                let done = students.iter().flatten().count();
                if count > 1 {
                    progress.suspend(|| self.session.say(&format!("[{done}/{count}] {news}")));
                }
            });
            finish()
        })
    }

    fn grade_one(&self, arrival: &Arrival, progress: &ProgressBar) -> Student {
        let (course, locale, is_alone) =
            (self.course, self.session.locale, self.arrivals.len() == 1);
        let say = |message: Message| progress.suspend(|| self.session.say(&message.text(locale)));
        let earlier = course.baseline.as_ref().and_then(|baseline| {
            let named = baseline.run_of(&arrival.name).or(baseline.run_of(&arrival.folder_name));
            named.or(baseline.only_run().filter(|_| is_alone))
        });
        let options = GradingOptions {
            shrinks: if is_alone && self.shows_all { usize::MAX } else { CAUSES_SHOWN },
            wants_page: self.wants_pages,
            earlier,
            advance: &|| progress.inc(1),
        };
        let (mut student, compiler) = Student::receive(arrival, course, &options);
        progress.inc(if compiler.is_some() { 0 } else { course.suite.cases.len() as u64 });
        student.review.extend(denial(&student, course));
        if let Some(folder) =
            arrival.original.as_ref().filter(|_| is_alone && student.may_be_a_class)
        {
            let pattern = folder.join("*");
            say(MAY_BE_A_CLASS.with("name", folder.display()).with("pattern", pattern.display()));
        }
        let has_generator = course.language.front_end().is_some();
        if let Some(compiler) =
            compiler.filter(|_| is_alone && has_generator && student.is_flawless())
        {
            say((&TRYING_GENERATED).into());
            let finding = portable_finding(compiler.implementation, 1, GENERATED_PROGRAMS);
            let difference = finding.map(|finding| finding.report(locale));
            student.difftest = Some(Difftest { programs: GENERATED_PROGRAMS, difference });
        }
        student
    }
}

fn locked<Value>(mutex: &Mutex<Value>) -> MutexGuard<'_, Value> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// The sandbox does not say what it refuses, but a program that is refused usually does.
fn denial(student: &Student, course: &Course) -> Option<Review> {
    let setup_error = student.setup_error.iter();
    let setup_lines = setup_error
        .flat_map(|it| it.details.iter().cloned().chain([it.reason.text(course.locale)]));
    let mut said = setup_lines.chain(student.causes.iter().map(|cause| cause.message.clone()));
    let is_denied = said.any(|line| DENIALS.iter().any(|denial| line.contains(denial)));
    (is_denied && course.sandbox.confines()).then(|| Review::new("denied_by_sandbox", &DENIED))
}
