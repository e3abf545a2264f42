//! The words of `--impl`, made to work from any folder and without a shell.

use std::ffi::OsString;
use std::path::{self, Component, Path};
use std::process::Command;

use super::Settings;
use crate::diagnostic::Message;

const PLACEHOLDER: &str = "{}";

catalog! {
    phrases {
        UNCLOSED_QUOTE:
            "the command of --impl has a quote that is never closed",
            "o comando de --impl tem aspas que nunca se fecham";
        NO_COMMAND: "the command of --impl is empty", "o comando de --impl está vazio";
        NO_PROGRAM:
            "the implementation would never see the program: put `{}` in the command for its path, or give the name that it reads with --source-name",
            "a implementação nunca veria o programa: ponha `{}` no comando no lugar do caminho, ou informe com --source-name o nome que ela lê";
        NEEDS_SHELL:
            "the command is run without a shell, so `{word}` means nothing in it; put the steps in a script",
            "o comando é executado sem shell, então `{word}` nada significa nele; ponha os passos em um script";
        LEAVES_FOLDER:
            "`{name}` must be a file's name within the working folder",
            "`{name}` deve ser o nome de um arquivo dentro da pasta de trabalho";
        NO_STACK_MACHINE:
            "--object needs a stack machine, and {language} has none",
            "--object precisa de uma máquina de pilha, e {language} não tem uma";
    }
}

#[derive(Debug)]
pub(super) struct CommandLine {
    program: Word,
    arguments: Vec<Word>,
}

#[derive(Debug)]
enum Word {
    Fixed(OsString),
    /// Has `{}` in it.
    Template(String),
}

impl CommandLine {
    pub fn new(settings: &Settings) -> Result<Self, Message> {
        let own_files: Vec<&Path> = [&settings.source_name, &settings.object]
            .into_iter()
            .flatten()
            .map(AsRef::as_ref)
            .collect();
        if let Some(name) = own_files.iter().find(|name| !stays_inside(name)) {
            return Err(LEAVES_FOLDER.with("name", name.display()));
        }
        if settings.object.is_some() && settings.language.stack_machine.is_none() {
            return Err(NO_STACK_MACHINE.with("language", settings.language.title));
        }
        // On Windows a backslash parts a path and escapes nothing.
        let text = settings.command.replace('\\', if cfg!(windows) { "\\\\" } else { "\\" });
        let words = shell_words::split(&text).map_err(|_| &UNCLOSED_QUOTE)?;
        let (program, arguments) = words.split_first().ok_or(&NO_COMMAND)?;
        if let Some(word) = words.iter().find(|word| ["|", "<", ">", "&&"].contains(&word.as_str()))
        {
            return Err(NEEDS_SHELL.with("word", word));
        }
        if settings.source_name.is_none() && !text.contains(PLACEHOLDER) {
            return Err((&NO_PROGRAM).into());
        }

        let with_suffix = format!("{program}{}", std::env::consts::EXE_SUFFIX);
        let program = if Path::new(&with_suffix).is_file() { &with_suffix } else { program };
        Ok(Self {
            program: Word::new(program, &own_files),
            arguments: arguments.iter().map(|word| Word::new(word, &own_files)).collect(),
        })
    }

    pub fn command(&self, source: &Path) -> Command {
        let fill = |word: &Word| match word {
            Word::Fixed(word) => word.clone(),
            Word::Template(word) => word.replace(PLACEHOLDER, &source.to_string_lossy()).into(),
        };
        let mut command = Command::new(fill(&self.program));
        command.args(self.arguments.iter().map(fill));
        command
    }
}

impl Word {
    /// A relative path is anchored here, unless it is one of the run's `own_files`.
    fn new(word: &str, own_files: &[&Path]) -> Self {
        if word.contains(PLACEHOLDER) {
            return Self::Template(word.to_owned());
        }
        let value_start = word.find('=').filter(|_| word.starts_with('-')).map_or(0, |at| at + 1);
        let (option, value) = word.split_at(value_start);
        let path = Path::new(value);
        // A bare word such as `check` may be a folder's name by chance.
        let is_path = path.is_file()
            || (path.is_dir() && (value == "." || value.contains(path::is_separator)));
        let is_own = own_files.iter().any(|own| names(own).eq(names(path)));
        match path::absolute(path) {
            Ok(anchored) if is_path && !is_own => {
                Self::Fixed([option.as_ref(), anchored.as_os_str()].into_iter().collect())
            }
            _ => Self::Fixed(word.into()),
        }
    }
}

fn names(path: &Path) -> impl Iterator<Item = Component<'_>> {
    path.components().filter(|part| *part != Component::CurDir)
}

fn stays_inside(path: &Path) -> bool {
    path.file_name().is_some() && names(path).all(|part| matches!(part, Component::Normal(_)))
}
