//! Submissions as they arrive: archives, the downloads of a class, and odd names.

use std::fs;
use std::io::{Cursor, Write};
use std::process::Command;

use serde_json::{Value, json};
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use super::support::Folder;

type Entries<'data> = [(&'data str, &'data [u8])];

/// A submission whose report shows `mark`, at no cost but that of one failed build.
fn recipe(mark: &str) -> Vec<u8> {
    format!("build = 'echo error: {mark}&& exit 1'").into_bytes()
}

fn zip(entries: &Entries) -> Vec<u8> {
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, contents) in entries {
        archive.start_file(name, SimpleFileOptions::default()).unwrap();
        archive.write_all(contents).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

fn tar_gz(entries: &Entries) -> Vec<u8> {
    let compressed = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    let mut archive = tar::Builder::new(compressed);
    for (name, contents) in entries {
        let mut header = tar::Header::new_gnu();
        header.set_size(contents.len() as u64);
        header.set_mode(0o644);
        archive.append_data(&mut header, name, *contents).unwrap();
    }
    archive.into_inner().unwrap().finish().unwrap()
}

fn work(mark: &str) -> Vec<u8> {
    zip(&[("projeto/doblock.toml", &recipe(mark))])
}

/// Overwrites the bytes at `offset` from each occurrence of `marker`.
fn patched(mut bytes: Vec<u8>, marker: &[u8], offset: usize, new: &[u8]) -> Vec<u8> {
    for at in 0..bytes.len() {
        if bytes[at..].starts_with(marker) {
            bytes[at + offset..][..new.len()].copy_from_slice(new);
        }
    }
    bytes
}

/// The start of an entry in a zip's directory. Its flags are at 8, its checksum at 16, and its
/// size at 24.
const DIRECTORY_ENTRY: &[u8] = b"PK\x01\x02";

impl Folder {
    fn rows(&self, arguments: &[&str]) -> Vec<Value> {
        let report = self.grade(&[arguments, &["--format", "json"]].concat()).json();
        report["students"].as_array().unwrap().clone()
    }

    /// Each student's name, and the mark or the reason that the report shows.
    fn reasons(&self, arguments: &[&str]) -> Value {
        let reason = |row: &Value| {
            let reason = row["reason"].as_str().unwrap_or_default().trim_start_matches("error: ");
            (row["name"].as_str().unwrap().to_owned(), reason.into())
        };
        Value::Object(self.rows(arguments).iter().map(reason).collect())
    }
}

#[test]
fn moodles_download_is_a_class_whether_zipped_or_unpacked() {
    let entries: &Entries = &[
        ("Ana Lúcia_4711_assignsubmission_file_/trabalho.zip", &work("ana")),
        ("Bia_12_assignsubmission_file/t.tar.gz", &tar_gz(&[("t/doblock.toml", &recipe("bia"))])),
        ("Bia_13_assignsubmission_file_doblock.toml", &recipe("other")),
        ("Bia_13_assignsubmission_file_notes.txt", b"Loose files."),
        ("Caio_14_assignsubmission_file_/t.zip", b"PK\x03\x04 cut short"),
    ];
    let expected = json!({
        "Ana Lúcia": "ana",
        "Bia (12)": "bia",
        "Bia (13)": "other",
        "Caio": "`t.zip` is damaged, or is not an archive",
    });
    let folder = Folder::with("entregas.zip", zip(entries));
    entries.iter().for_each(|(name, contents)| folder.write(&format!("turma/{name}"), contents));
    let each = entries.iter().map(|(name, _)| format!("turma/{}", name.split('/').next().unwrap()));
    let each: Vec<_> = each.collect();
    assert_eq!(folder.reasons(&["entregas.zip"]), expected);
    assert_eq!(folder.reasons(&["turma"]), expected);
    let sheet = folder.grade(&["entregas.zip", "--format", "csv"]).output;
    assert!(sheet.contains(",Moodle id\r\n") && sheet.contains(",4711\r\n"), "{sheet}");
    assert_eq!(folder.reasons(&Vec::from_iter(each.iter().map(String::as_str))), expected);
}

#[test]
fn classrooms_download_is_a_class_and_one_students_project_is_not() {
    let folder = Folder::new();
    let download = zip(&[
        ("Trabalho 1/Ana Lúcia - compilador.zip", &work("ana")),
        ("Trabalho 1/etapa 1 - Bia Souza.zip", &work("bia")),
        ("Trabalho 1/Caio/doblock.toml", &recipe("caio")),
        ("Trabalho 1/compilador(1).zip", &work("unsigned")),
        ("Trabalho 1/enunciado.pdf", b"%PDF"),
    ]);
    folder.write("download.zip", download);
    let expected = json!({ "Ana Lúcia": "ana", "Caio": "caio", "compilador(1)": "unsigned", "Bia Souza": "bia" });
    assert_eq!(folder.reasons(&["download.zip"]), expected);

    let stages =
        [("t/lexico/doblock.toml", &recipe("first")[..]), ("t/sintático/doblock.toml", b"")];
    folder.write("davi.zip", zip(&stages));
    assert_eq!(folder.reasons(&["davi.zip"]), json!({ "davi": "first" }));
}

#[test]
fn names_from_windows_and_macos_are_read() {
    let archive = zip(&[
        ("Jo#o\\projeto\\doblock.toml", &recipe("backslashes")),
        ("Jose\u{301}/doblock.toml", &recipe("decomposed")),
        ("__MACOSX/Jose\u{301}/doblock.toml", b"\0\x05"),
    ]);
    let folder = Folder::with("turma.zip", patched(archive, b"Jo#o", 2, b"\xc6"));
    let expected = json!({ "João": "backslashes", "José": "decomposed" });
    assert_eq!(folder.reasons(&["turma.zip"]), expected);
}

#[test]
fn an_inner_archive_is_opened_if_it_has_the_sources_and_mentioned_if_not() {
    let folder = Folder::new();
    folder.write("ana/teste.c", "int main() { return 0; }");
    folder.write("ana/compilador.zip", work("packed"));
    folder.write("bia/doblock.toml", recipe("loose"));
    folder.write("bia/main.py", "print()");
    folder.write("bia/antigo.zip", work("an older and longer one"));
    folder.write("caio.c", "int main() { return }");
    let rows = folder.rows(&["ana", "bia", "caio.c"]);
    assert_eq!([&rows[0]["reason"], &rows[1]["reason"]], ["error: packed", "error: loose"]);
    assert_eq!(rows[0]["findings"][0], "Unpacked `compilador.zip`.");
    assert!(rows[1]["review"].to_string().contains("`antigo.zip` was left closed"));
    assert_eq!(rows[2]["name"], "caio");
}

#[test]
fn a_bad_archive_is_a_row_with_its_reason_and_the_rest_go_on() {
    let folder = Folder::new();
    let too_deep = (0..4).fold(work("deep"), |inner, _| zip(&[("inner.zip", &inner)]));
    let (long_path, whole) = ("a/".repeat(40) + "a.c", tar_gz(&[("doblock.toml", &recipe("tar"))]));
    let archives = [
        ("good.zip", work("good"), "good"),
        ("locked.zip", patched(work("x"), DIRECTORY_ENTRY, 8, &[1]), "is encrypted"),
        ("corrupt.zip", patched(work("x"), DIRECTORY_ENTRY, 16, b"1234"), "is damaged"),
        ("bomb.zip", patched(work("x"), DIRECTORY_ENTRY, 27, &[0x70]), "the limit is 256 MiB"),
        ("liar.zip", patched(work("x"), DIRECTORY_ENTRY, 24, &[1]), "is damaged"),
        ("nested.zip", too_deep, "the limit is 3 levels"),
        ("long.zip", zip(&[(&long_path, b"")]), "the limit is 32 levels"),
        ("cut.tar.gz", whole[..whole.len() - 6].to_vec(), "is damaged"),
    ];
    archives.iter().for_each(|(name, bytes, _)| folder.write(name, bytes));
    let rows = folder.rows(&archives.each_ref().map(|(name, ..)| *name));
    for (row, (name, _, reason)) in rows.iter().zip(&archives) {
        assert!(row["reason"].as_str().unwrap().contains(reason), "{name}: {row:#}");
    }
    assert_eq!(rows.len(), archives.len());
}

#[test]
fn no_entry_lands_outside_the_scratch_folder() {
    let folder = Folder::new();
    let target = folder.path("escaped.txt").to_str().unwrap().to_owned();
    let climbing = format!("{}{}", "../".repeat(12), target.trim_start_matches('/'));
    let backslashes = climbing.replace('/', "\\");
    let entries = [
        (&*target, &b"!"[..]),
        (&climbing, b"!"),
        (&backslashes, b"!"),
        ("doblock.toml", &recipe("safe")),
    ];
    folder.write("ana.zip", zip(&entries));
    let rows = folder.rows(&["ana.zip"]);
    assert_eq!(rows[0]["reason"], "error: safe");
    assert!(rows[0]["review"].to_string().contains("outside the archive"));
    assert!(!folder.path("escaped.txt").exists());
}

#[test]
fn without_a_tool_a_rar_says_what_to_install() {
    let folder = Folder::with("ana.rar", b"Rar!\x1a\x07\x01\x00");
    let mut command = folder.command(&["grade", "ana.rar"]);
    let output =
        command.env("PATH", "").env_remove("ProgramFiles").env_remove("SystemRoot").output();
    assert!(String::from_utf8_lossy(&output.unwrap().stdout).contains("install 7-Zip"));
}

#[test]
#[ignore = "needs `7z`"]
fn a_7z_is_read_with_an_installed_tool() {
    let folder = Folder::with("projeto/doblock.toml", recipe("seven"));
    for arguments in [&["ana.7z"][..], &["bia.7z", "-psecret"], &["caio.7z", "-psecret", "-mhe"]] {
        let mut pack = Command::new("7z");
        pack.arg("a").args(arguments).arg("projeto").current_dir(folder.path(""));
        assert!(pack.output().unwrap().status.success());
    }
    folder.write("davi.7z", &fs::read(folder.path("ana.7z")).unwrap()[..40]);
    let expected = json!({
        "ana": "seven",
        "bia": "`bia.7z` is encrypted",
        "caio": "`caio.7z` is encrypted",
        "davi": "`davi.7z` is damaged, or is not an archive",
    });
    assert_eq!(folder.reasons(&["ana.7z", "bia.7z", "caio.7z", "davi.7z"]), expected);
}

#[cfg(target_os = "linux")]
#[test]
fn two_students_never_share_a_page() {
    use std::ffi::OsStr;
    use std::os::unix::ffi::OsStrExt;

    let folder = Folder::new();
    let names =
        [&b"a:b"[..], b"a_b", b"A_B", b"Jos\x82", b"Jos\x88", b"nul"].map(OsStr::from_bytes);
    names.iter().for_each(|name| fs::create_dir(folder.path("").join(name)).unwrap());
    folder.command(&["grade", "--reports", "back"]).args(names).output().unwrap();
    let pages = fs::read_dir(folder.path("back")).unwrap().flatten();
    let mut pages: Vec<_> = pages.map(|page| page.file_name().into_string().unwrap()).collect();
    pages.sort();
    let expected = ["A_B (3)", "José", "Josê", "_nul", "a_b (2)", "a_b"];
    assert_eq!(pages, expected.map(|stem| format!("{stem}.html")));
}
