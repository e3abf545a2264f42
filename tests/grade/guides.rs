//! The reports that the docs show are real ones.
//!
//! In a page, `<!-- report: ARGUMENTS | START | COUNT -->` stands before a fenced block. The block
//! is COUNT paragraphs of what `doblock ARGUMENTS` prints, from the first line that starts with
//! START. With `UPDATE_REPORTS` set, the test writes the blocks instead of checking them.

use std::collections::HashMap;
use std::path::Path;
use std::{env, fs};

use walkdir::WalkDir;

use crate::support::Folder;

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

#[test]
#[ignore = "needs gcc and python3"]
fn the_reports_in_the_docs_are_what_doblock_prints() {
    let (folder, mut printed) = (scene(), HashMap::new());
    let pages = WalkDir::new(Path::new(ROOT).join("docs"))
        .into_iter()
        .map(|entry| entry.unwrap().into_path());
    let pages = pages.filter(|page| page.extension().is_some_and(|end| end == "md"));
    for page in pages.chain([Path::new(ROOT).join("README.md")]) {
        let written = fs::read_to_string(&page).unwrap();
        let mut pieces = written.split("<!-- report: ");
        let mut made = pieces.next().unwrap().to_owned();
        for piece in pieces {
            let (recipe, rest) = piece.split_once(" -->\n```text\n").unwrap();
            let [arguments, start, count] = recipe.split(" | ").collect::<Vec<_>>()[..] else {
                panic!("{}: `{recipe}` lacks a part", page.display());
            };
            let output =
                printed.entry(arguments.to_owned()).or_insert_with(|| run(&folder, arguments));
            let (block, after) = (
                excerpt(output, start, count.parse().unwrap()),
                &rest[rest.find("```\n").unwrap()..],
            );
            made += &format!("<!-- report: {recipe} -->\n```text\n{block}\n{after}");
        }
        match env::var_os("UPDATE_REPORTS") {
            Some(_) => fs::write(&page, made).unwrap(),
            None => assert_eq!(written, made, "{} is stale; set UPDATE_REPORTS", page.display()),
        }
    }
    assert!(!printed.is_empty(), "the docs show no report");
}

fn run(folder: &Folder, arguments: &str) -> String {
    let seed = if arguments.starts_with("grade") { " --seed 1" } else { "" };
    let line = format!("{arguments}{seed}");
    let finished = folder.command(&Vec::from_iter(line.split(' '))).env("CC", "gcc").output();
    String::from_utf8(finished.unwrap().stdout).unwrap()
}

fn excerpt(output: &str, start: &str, paragraphs: usize) -> String {
    let lines: Vec<_> =
        output.lines().skip_while(|line| !line.starts_with(start)).map(str::trim_end).collect();
    assert!(!lines.is_empty(), "no line starts with `{start}` in:\n{output}");
    Vec::from_iter(lines.join("\n").split("\n\n").take(paragraphs)).join("\n\n")
}

/// The folders that the guides speak of: the example for another language, and copies of a small
/// Do::Block parser, most with one bug.
fn scene() -> Folder {
    let folder = Folder::new();
    let copy = |from: &str, to: &str, (right, wrong): (&str, &str)| {
        let from = Path::new(ROOT).join(from);
        for file in WalkDir::new(&from).into_iter().flatten().filter(|entry| entry.path().is_file())
        {
            let name = Path::new(to).join(file.path().strip_prefix(&from).unwrap());
            let text = fs::read_to_string(file.path()).unwrap();
            folder.write(name.to_str().unwrap(), text.replace(right, wrong));
        }
    };
    let (parser, unchanged) = ("tools/benchmark/student", ("", ""));
    copy("examples/pico", "", unchanged);
    copy(parser, "compilador", (" && !accept(\"downto\")", ""));
    copy(parser, "turma/ana", unchanged);
    copy(parser, "turma/bruno", ("accept(\"putint\") || ", ""));
    copy(parser, "turma/eva", ("*file = fopen", "*file = = fopen"));
    folder
}
