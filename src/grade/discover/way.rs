//! The ways in which a compiler may take its program: by a fixed name, as an argument, at a prompt
//! or on standard input.

use std::path::{Path, PathBuf};

use indexmap::IndexSet;

use crate::conformance::run::external::Settings;
use crate::conformance::run::external::command::PLACEHOLDER;
use crate::conformance::run::external::folder::levels_up;
use crate::conformance::run::external::settings::STANDARD_INPUT;
use crate::diagnostic::Message;
use crate::grade::source_hints::{Role, SourceHints};
use crate::grade::submission::Submission;

/// Short, since the buffer for a name often is.
const STEM: &str = "prog";
const MOST_NAMES: usize = 8;
const MOST_EXTENSIONS: usize = 3;
/// Enter, for a pause; or a choice from a menu, the latest stage first, and then 0 to leave it.
const KEYS: [[&str; 2]; 4] = [["", ""], ["3", "0"], ["2", "0"], ["1", "0"]];

catalog! {
    phrases {
        READS_FILE: "Reads its program from `{name}`.", "Lê o programa de `{name}`.";
        TAKES_ARGUMENT:
            "Takes the name of its program as an argument.",
            "Recebe o nome do programa como argumento.";
        ASKS_FOR_NAME: "Asks for the name of its program.", "Pergunta o nome do programa.";
        READS_INPUT: "Reads its program from standard input.", "Lê o programa da entrada padrão.";
        TYPED:
            "Waits for the keyboard, and is given `answers = {keys}`.",
            "Espera uma resposta do teclado, e recebe `answers = {keys}`.";
    }
}

#[derive(Clone)]
pub(super) struct Way {
    pub settings: Settings,
    pub findings: Vec<Message>,
    /// Whether the sources or the user name this way, so that it is more than a guess.
    pub is_named: bool,
}

/// Whether the user has said how it takes its program.
pub(super) fn is_given(settings: &Settings) -> bool {
    settings.source_name.is_some() || settings.command.contains(PLACEHOLDER)
}

fn given_way(settings: &Settings) -> Way {
    let finding = match &settings.source_name {
        _ if settings.reads_standard_input() => (&READS_INPUT).into(),
        Some(name) => READS_FILE.with("name", name.display()),
        None => (&TAKES_ARGUMENT).into(),
    };
    Way { settings: settings.clone(), findings: vec![finding], is_named: true }
}

/// The likeliest first.
fn guesses(given: &Settings, hints: &SourceHints) -> Vec<Way> {
    let reading = |name: &Path| Settings { source_name: Some(name.to_owned()), ..given.clone() };
    let fixed = |role| {
        let names =
            hints.relative(role).map(|hint| &hint.name).filter(|name| levels_up(name).is_some());
        let names = names.collect::<IndexSet<_>>().into_iter().take(MOST_NAMES);
        names.map(move |name| Way { is_named: role == Role::Read, ..given_way(&reading(name)) })
    };
    // What it is told, and the file that it then opens.
    let usual = format!(".{}", given.language.extension);
    let demanded =
        hints.extensions.iter().collect::<IndexSet<_>>().into_iter().take(MOST_EXTENSIONS);
    let mut names = IndexSet::from([(format!("{STEM}{usual}"), format!("{STEM}{usual}"))]);
    for file in demanded.map(|extension| format!("{STEM}{extension}")) {
        names.extend([(file.clone(), file.clone()), (STEM.to_owned(), file)]);
    }
    let by_argument = |told: String, file: &str| {
        let settings =
            Settings { command: format!("{} {told}", given.command), ..reading(Path::new(file)) };
        Way { settings, findings: vec![(&TAKES_ARGUMENT).into()], is_named: hints.takes_arguments }
    };
    let at_prompt = |(told, file): &(String, String)| {
        let answers = [given.answers.as_slice(), std::slice::from_ref(told)].concat();
        let settings = Settings { answers, ..reading(Path::new(file)) };
        Way { settings, findings: vec![(&ASKS_FOR_NAME).into()], is_named: false }
    };

    let mut ways: Vec<_> = fixed(Role::Read).chain(fixed(Role::Unknown)).collect();
    ways.extend(names.iter().map(|(told, file)| by_argument(told.clone(), file)));
    ways.push(by_argument(format!("{} {STEM}.obj", names[0].0), &names[0].1));
    ways.extend(names.iter().map(at_prompt));
    ways.push(Way { is_named: false, ..given_way(&reading(Path::new(STANDARD_INPUT))) });
    ways
}

impl Way {
    /// In the order to try them. There is always one.
    pub fn all(given: &Settings, hints: &SourceHints, submission: &Submission) -> Vec<Self> {
        let plain = if is_given(given) { vec![given_way(given)] } else { guesses(given, hints) };
        let plain: Vec<_> = plain.into_iter().map(|way| way.with_room_for(hints)).collect();
        let mut ways = plain.clone();
        ways.extend(plain.iter().filter_map(|way| way.with_own_files(hints, submission)));
        ways.extend(plain.iter().filter_map(|way| way.with_copies(hints)));
        if hints.reads_keyboard && given.answers.is_empty() {
            ways.extend(KEYS.map(|keys| plain[0].with_keys(keys)));
        }
        ways
    }

    fn with_keys(&self, keys: [&str; 2]) -> Self {
        let mut way = self.clone();
        way.settings.answers = keys.map(str::to_owned).to_vec();
        way.findings.push(TYPED.with("keys", format!("{keys:?}")));
        way.is_named = false;
        way
    }

    /// With the folders that the sources name, above the working one and below it.
    fn with_room_for(mut self, hints: &SourceHints) -> Self {
        let Settings { source_name, object, layout, .. } = &mut self.settings;
        let outputs = hints.relative(Role::Written).chain(hints.relative(Role::Unknown));
        let outputs =
            outputs.map(|hint| hint.name.clone()).filter(|name| levels_up(name).is_some());
        layout.outputs = outputs.take(MOST_NAMES).collect();
        let names = hints.files.iter().map(|hint| &hint.name).chain(&*source_name).chain(&*object);
        layout.depth = names.filter_map(|name| levels_up(name)).max().unwrap_or(0);
        self
    }

    /// With the other files that it reads, such as a table of keywords.
    fn with_own_files(&self, hints: &SourceHints, submission: &Submission) -> Option<Self> {
        let handed_in = |name: PathBuf| {
            let text = name.to_string_lossy();
            let contents =
                submission.contents(submission.find(text.rsplit(['/', '\\']).next()?)?)?;
            Some((name, contents))
        };
        let mut way = self.clone();
        way.settings.layout.files = self.other_inputs(hints).filter_map(handed_in).collect();
        (!way.settings.layout.files.is_empty()).then_some(way)
    }

    /// With the program under every name that it reads, as when each stage has its own.
    fn with_copies(&self, hints: &SourceHints) -> Option<Self> {
        let mut way = self.clone();
        way.settings.layout.copies = self.other_inputs(hints).collect();
        (!way.settings.layout.copies.is_empty()).then_some(way)
    }

    fn other_inputs(&self, hints: &SourceHints) -> impl Iterator<Item = PathBuf> {
        let names = hints.relative(Role::Read).chain(hints.relative(Role::Unknown));
        let is_other = |name: &PathBuf| {
            levels_up(name).is_some() && self.settings.source_name.as_ref() != Some(name)
        };
        names.map(|hint| hint.name.clone()).filter(is_other).take(MOST_NAMES)
    }
}
