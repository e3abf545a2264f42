//! Runs the programs that the docs show, and those in `examples/`, on both engines.
//!
//! In a page, a fenced block marked with a language's name is a whole program. The blocks
//! straight after it may give its `input`, its `output` and its `diagnostics`. A program
//! with neither of the last two is only checked. Fragments are marked `text`.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};

const LANGUAGES: [&str; 5] = ["doblock", "pcs", "dtr2", "blocky", "l2021"];
const ENGINES: [&str; 2] = ["interp", "vm"];

#[test]
fn programs_in_the_docs_do_what_the_docs_say() {
    let mut pages = files_with_extension(&root().join("docs"), "md");
    pages.push(root().join("README.md"));
    let programs: Vec<_> = pages.iter().flat_map(|page| programs_in(page)).collect();
    assert!(!programs.is_empty(), "the docs show no program");
    programs.iter().for_each(Shown::verify);
}

#[test]
fn examples_write_their_out_files() {
    let outputs = files_with_extension(&root().join("examples"), "out");
    assert!(!outputs.is_empty(), "no example has an .out file");
    for output in outputs {
        let expected = fs::read_to_string(&output).unwrap();
        let sources = ["dbk", "pcs", "dtr", "blocky", "l21"].map(|end| output.with_extension(end));
        let sources: Vec<_> = sources.iter().filter(|source| source.exists()).collect();
        assert!(!sources.is_empty(), "{} belongs to no program", output.display());
        for source in sources {
            for engine in ENGINES {
                let run = doblock(engine, "en", &source.with_extension("in"), |command| {
                    command.arg(source)
                });
                let place = format!("{} on {engine}", source.display());
                assert_eq!(text(&run.stderr), "", "{place}");
                assert_eq!(text(&run.stdout), expected, "{place}");
                assert!(run.status.success(), "{place}");
            }
        }
    }
}

/// A program in a page, with what the page says of it.
#[derive(Default)]
struct Shown {
    place: String,
    language: String,
    source: String,
    input: String,
    output: Option<String>,
    diagnostics: Option<String>,
}

impl Shown {
    fn verify(&self) {
        let diagnostics = self.diagnostics.as_deref().unwrap_or_default();
        let folder = tempfile::tempdir().unwrap();
        let name = file_named_in(diagnostics).unwrap_or("program");
        let (source, input) = (folder.path().join(name), folder.path().join("standard-input"));
        fs::create_dir_all(source.parent().unwrap()).unwrap();
        fs::write(source, &self.source).unwrap();
        fs::write(&input, &self.input).unwrap();

        let in_portuguese = diagnostics.starts_with("erro[") || diagnostics.starts_with("aviso[");
        let locale = if in_portuguese { "pt" } else { "en" };
        let runs = self.output.is_some() || self.diagnostics.is_some();
        for subcommand in if runs { &ENGINES[..] } else { &["check"] } {
            let run = doblock(subcommand, locale, &input, |command| {
                command.args(["--lang", &self.language, name]).current_dir(folder.path())
            });
            let place = format!("{} on {subcommand}", self.place);
            assert_eq!(text(&run.stderr).trim_end(), diagnostics.trim_end(), "{place}");
            assert!(run.status.success() || self.diagnostics.is_some(), "{place}");
            if let Some(expected) = &self.output {
                // A fenced block cannot show whether the output ends with a newline.
                let written = text(&run.stdout);
                let written = written.strip_suffix('\n').unwrap_or(&written);
                assert_eq!(written, expected.strip_suffix('\n').unwrap_or(expected), "{place}");
            }
        }
    }
}

fn programs_in(page: &Path) -> Vec<Shown> {
    let markdown = fs::read_to_string(page).unwrap();
    let mut lines = markdown.lines().zip(1..);
    let mut programs = Vec::new();
    let mut after_program = false;
    while let Some((line, number)) = lines.next() {
        let Some(kind) = line.strip_prefix("```") else { continue };
        let inside = lines.by_ref().map(|(line, _)| line).take_while(|&line| line != "```");
        let content: String = inside.flat_map(|line| [line, "\n"]).collect();
        let place = format!("{}:{number}", page.display());
        match (kind, programs.last_mut().filter(|_| after_program)) {
            _ if LANGUAGES.contains(&kind) => {
                let language = kind.to_owned();
                programs.push(Shown { place, language, source: content, ..Shown::default() });
                after_program = true;
            }
            ("input", Some(program)) => program.input = content,
            ("output", Some(program)) => program.output = Some(content),
            ("diagnostics", Some(program)) => program.diagnostics = Some(content),
            ("input" | "output" | "diagnostics", None) => panic!("{place} follows no program"),
            // A command line may stand between a program and its results.
            ("sh" | "console", _) => {}
            _ => after_program = false,
        }
    }
    programs
}

/// The file of the first ` --> file:line:column`.
fn file_named_in(diagnostics: &str) -> Option<&str> {
    let (_, position) = diagnostics.split_once("--> ")?;
    position.split(':').next()
}

/// Runs the binary, with `input` as its standard input if that file exists.
fn doblock(
    subcommand: &str,
    locale: &str,
    input: &Path,
    finish: impl FnOnce(&mut Command) -> &mut Command,
) -> Output {
    let mut command = Command::new(env!("CARGO_BIN_EXE_doblock"));
    command.args([subcommand, "--locale", locale]).env("NO_COLOR", "1");
    command.stdin(File::open(input).map_or(Stdio::null(), Stdio::from));
    finish(&mut command).output().unwrap()
}

fn files_with_extension(folder: &Path, extension: &str) -> Vec<PathBuf> {
    let mut files = Vec::new();
    for entry in fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        if path.is_dir() {
            files.extend(files_with_extension(&path, extension));
        } else if path.extension().is_some_and(|found| found == extension) {
            files.push(path);
        }
    }
    files.sort();
    files
}

fn text(bytes: &[u8]) -> String {
    String::from_utf8_lossy(bytes).into_owned()
}

fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}
