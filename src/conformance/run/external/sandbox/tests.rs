use std::fs;

use super::access::without;
use super::*;

fn folder_with(files: &[&str]) -> (tempfile::TempDir, PathBuf) {
    let folder = tempfile::tempdir().unwrap();
    let root = resolved(folder.path());
    for file in files.iter().map(|file| root.join(file)) {
        fs::create_dir_all(file.parent().unwrap()).unwrap();
        fs::write(file, "text").unwrap();
    }
    (folder, root)
}

#[test]
fn a_folder_that_holds_a_secret_is_replaced_by_its_other_entries() {
    let (_folder, root) = folder_with(&["tools/a", "course/notes", "course/suite/one.dbk"]);
    std::os::unix::fs::symlink(root.join("course/suite"), root.join("link")).unwrap();
    let hidden = [root.join("course/suite")];
    let mut parts = without(root.clone(), &hidden);
    parts.sort();
    assert_eq!(parts, [root.join("course/notes"), root.join("tools")]);
    assert!(without(root.join("course/suite/one.dbk"), &hidden).is_empty());
}

#[test]
fn a_command_is_given_the_programs_that_it_names_and_no_data() {
    let (_folder, root) = folder_with(&["my tool.py", "notes.txt", "suite/answers.py"]);
    let access = Access::new(&Policy { secret: vec![root.join("suite")], ..Policy::default() });
    let line = "x '{0}/my tool.py' {0}/notes.txt {0}/suite/answers.py {0}";
    let given = access.for_command(&line.replace("{0}", root.to_str().unwrap()), None);
    assert_eq!(given, [root.join("my tool.py")]);
}

#[test]
fn a_quota_counts_bytes_and_entries_in_subfolders() {
    let (_folder, root) = folder_with(&["a/b/one", "a/two"]);
    let is_exceeded = |bytes, entries| Quota::new(&root, bytes, entries).is_exceeded();
    assert_eq!([is_exceeded(8, 4), is_exceeded(7, 4), is_exceeded(8, 3)], [false, true, true]);
}
