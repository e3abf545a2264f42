//! The words of `--impl`, made to work from any folder and without a shell.

use std::ffi::OsString;
use std::path::{self, Path, PathBuf};
use std::process::Command;

use super::folder::{is_same_name, levels_up};
use super::settings::Settings;
use crate::diagnostic::Message;

pub(crate) const PLACEHOLDER: &str = "{}";
/// What Windows lets a command leave off the end of a program's name.
const PROGRAM_SUFFIXES: &[&str] = if cfg!(windows) { &[".exe", ".bat", ".cmd", ""] } else { &[""] };

catalog! {
    phrases {
        UNCLOSED_QUOTE:
            "the command of --impl has a quote that is never closed",
            "o comando de --impl abre aspas e não as fecha";
        NO_COMMAND: "the command of --impl is empty", "o comando de --impl está vazio";
        NO_PROGRAM:
            "the implementation would never see the program: put `{}` in the command for its path, or give the name that it reads with --source-name",
            "o compilador não receberia o programa: escreva `{}` no comando, no lugar do caminho do arquivo, ou informe com --source-name o nome do arquivo que ele lê";
        NEEDS_SHELL:
            "the command is run without a shell, so `{word}` means nothing in it; put the steps in a script",
            "o comando é executado sem shell, por isso `{word}` não funciona nele; use um script";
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
        let Settings { command, home, source_name, object, language, .. } = settings;
        let own_files: Vec<&Path> =
            [source_name, object].into_iter().flatten().map(AsRef::as_ref).collect();
        let stays_inside =
            |name| levels_up(name).is_some_and(|levels| levels <= settings.layout.depth);
        if let Some(name) = own_files.iter().find(|name| !stays_inside(name)) {
            return Err(LEAVES_FOLDER.with("name", name.display()));
        }
        if object.is_some() && language.stack_machine.is_none() {
            return Err(NO_STACK_MACHINE.with("language", language.title));
        }
        let words = rejoin_paths(&split(command).ok_or(&UNCLOSED_QUOTE)?, home);
        let (program, arguments) = words.split_first().ok_or(&NO_COMMAND)?;
        if let Some(word) = words.iter().find(|word| ["|", "<", ">", "&&"].contains(&word.as_str()))
        {
            return Err(NEEDS_SHELL.with("word", word));
        }
        if source_name.is_none() && !command.contains(PLACEHOLDER) {
            return Err((&NO_PROGRAM).into());
        }
        let program = file_named(program, home).unwrap_or_else(|| program.clone());
        let word = |word: &String| Word::new(word, home, &own_files);
        Ok(Self { program: word(&program), arguments: arguments.iter().map(word).collect() })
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

    /// The file that is started, unless the system is to look for it.
    pub fn program_file(&self) -> Option<PathBuf> {
        Some(PathBuf::from(self.command(Path::new("")).get_program()))
            .filter(|path| path.is_absolute())
    }
}

impl Word {
    /// A relative path is anchored at `home`, unless it is one of the run's `own_files`.
    fn new(word: &str, home: &Path, own_files: &[&Path]) -> Self {
        if word.contains(PLACEHOLDER) {
            return Self::Template(word.to_owned());
        }
        let value_start = word.find('=').filter(|_| word.starts_with('-')).map_or(0, |at| at + 1);
        let (option, value) = word.split_at(value_start);
        let path = home.join(value);
        // A bare word such as `check` may be a folder's name by chance.
        let is_path = path.is_file()
            || (path.is_dir() && (value == "." || value.contains(path::is_separator)));
        let is_own = own_files.iter().any(|own| is_same_name(own, Path::new(value)));
        match path::absolute(path) {
            Ok(anchored) if is_path && !is_own => {
                Self::Fixed([option.as_ref(), anchored.as_os_str()].into_iter().collect())
            }
            _ => Self::Fixed(word.into()),
        }
    }
}

/// None if a quote is never closed.
fn split(command: &str) -> Option<Vec<String>> {
    let as_sh_does = || shell_words::split(command).ok().filter(|_| !cfg!(windows));
    as_sh_does().or_else(|| split_without_escapes(command))
}

/// A backslash is a part of a path, and so is the apostrophe of `D'Avila`.
fn split_without_escapes(command: &str) -> Option<Vec<String>> {
    let (mut words, mut word, mut quote) = (Vec::new(), None::<String>, None);
    for character in command.chars() {
        let is_at_start = word.as_ref().is_none_or(|word| word.ends_with('='));
        match quote {
            Some(mark) if character == mark => quote = None,
            None if character.is_whitespace() => words.extend(word.take()),
            None if character == '"' || (character == '\'' && is_at_start) => {
                quote = Some(character);
                word.get_or_insert_default();
            }
            _ => word.get_or_insert_default().push(character),
        }
    }
    words.extend(word);
    quote.is_none().then_some(words)
}

/// Words that together name a file are one path, whose quotes a shell has taken or never had.
fn rejoin_paths(mut words: &[String], home: &Path) -> Vec<String> {
    let mut joined = Vec::new();
    while !words.is_empty() {
        let names_a_file = |&count: &usize| file_named(&words[..count].join(" "), home).is_some();
        let (path, rest) = words.split_at((1..=words.len()).find(names_a_file).unwrap_or(1));
        joined.push(path.join(" "));
        words = rest;
    }
    joined
}

fn file_named(word: &str, home: &Path) -> Option<String> {
    let mut names = PROGRAM_SUFFIXES.iter().map(|suffix| format!("{word}{suffix}"));
    names.find(|name| home.join(name).is_file())
}

#[test]
fn a_windows_command_keeps_its_backslashes_and_apostrophes() {
    let words = split_without_escapes(r#"C:\D'Avila\c.exe "a b\" '\\host\c d' --in='{}' """#);
    assert_eq!(words.unwrap(), [r"C:\D'Avila\c.exe", r"a b\", r"\\host\c d", "--in={}", ""]);
    assert_eq!(split_without_escapes("compiler '{}"), None);
}
