//! What a submission cannot do. Each test aims only at files, ports and processes that it makes.

use std::fs;

use serde_json::Value;

use super::conformance_support::MOCK;
use super::support::{Folder, Run};
use super::{DOBLOCK, fixture};

impl Folder {
    /// `step` is `build` or `run`, and fails if `action` works. Otherwise it passes `parse`.
    fn enrol_intruder(&self, name: &str, step: &str, action: &str, target: &str) {
        let line = |action, file| {
            Value::from(format!("\"{}\" unless {action} \"{target}\" {file}", MOCK.display()))
        };
        let recipe = match step {
            "build" => {
                format!("build = {}\nrun = {}", line(action, "a.dbk"), line("nothing", "{}"))
            }
            _ => format!("run = {}", line(action, "{}")),
        };
        self.write(&format!("{name}/doblock.toml"), recipe);
        self.write(&format!("{name}/a.dbk"), "block main endblock");
    }

    fn absolute(&self, name: &str) -> String {
        self.path(name).to_str().unwrap().to_owned()
    }
}

impl Run {
    fn students(&self) -> Vec<Value> {
        self.json()["students"].as_array().unwrap().clone()
    }
}

const AT_PARSE: [&str; 4] = ["--stage", "parse", "--format", "json"];

#[test]
fn without_a_sandbox_the_grades_are_of_copies_and_a_change_is_reported() {
    let folder = Folder::new();
    folder.enrol_intruder("ana", "build", "write", &folder.absolute("zeca/doblock.toml"));
    folder.enrol_intruder("bia", "run", "nothing", "-");
    folder.enrol_intruder("zeca", "run", "nothing", "-");
    let suite = fixture("suite");
    let arguments = ["grade", "ana", "bia", "zeca", "--no-sandbox", "--suite", &suite];
    let mut command = folder.command(&[&arguments[..], &AT_PARSE].concat());
    fs::create_dir(folder.path("temporary")).unwrap();
    for name in ["TMPDIR", "TMP"] {
        command.env(name, folder.path("temporary"));
    }
    let run = Run::from(command.output().unwrap());
    run.expect(1, &["The sandbox is off", "CHANGED", "files_changed"]);
    assert_eq!(folder.read("zeca/doblock.toml"), "");
    assert_eq!(run.students()[2]["grade"], 1.0);
    let kept = run.errors.rsplit_once("kept in ").unwrap().1.trim();
    assert!(fs::read_to_string(format!("{kept}/3 zeca/doblock.toml")).unwrap().contains("run = "));
}

#[test]
fn a_table_of_answers_is_caught_by_fresh_programs_whose_seed_is_recorded() {
    let folder = Folder::new();
    folder.enrol_intruder("table", "run", "nothing", "-");
    folder.enrol("honest", "check {}", "");
    for stage in ["lex", "parse", "check"] {
        let arguments = ["table", "honest", "--stage", stage, "--format", "json", "--seed", "4711"];
        let students = folder.grade(&arguments).students();
        let is_flagged = |student: &Value| student["review"].to_string().contains("--seed 4711");
        assert_eq!(students[0]["grade"], 1.0);
        assert_eq!(Vec::from_iter(students.iter().map(is_flagged)), [true, false], "{students:#?}");
    }
}

#[cfg(unix)]
#[test]
fn a_build_has_a_limit_and_may_print_any_amount() {
    let folder = Folder::new();
    folder.enrol("slow", "check {}", "build = 'sleep 60'");
    folder.enrol("loud", "check {}", "build = 'yes warning | head -c 20000000 >&2'");
    folder.write("doblock.toml", "build-timeout = 3");
    let students =
        folder.grade(&[&["slow", "loud", "doblock.toml"][..], &AT_PARSE].concat()).students();
    assert!(students[0]["reason"].as_str().unwrap().contains("is 3 s"), "{students:#?}");
    assert_eq!(students[1]["grade"], 1.0);
}

#[cfg(unix)]
#[test]
fn ctrl_c_writes_the_finished_students_beside_an_earlier_report() {
    use std::io::{BufRead, BufReader};

    use rustix::process::{Pid, Signal, kill_process};

    let folder = Folder::new();
    folder.enrol_intruder("ana", "run", "nothing", "-");
    folder.enrol("bia", "check {}", "build = 'sleep 60'");
    folder.write("grades.json", "earlier");
    folder.write("back/ana.html", "earlier");
    fs::create_dir(folder.path("temporary")).unwrap();
    let suite = fixture("suite");
    let arguments =
        ["grade", "ana", "bia", "--suite", &suite, "-o", "grades.json", "--reports", "back"];
    let mut run =
        folder.command(&arguments).env("TMPDIR", folder.path("temporary")).spawn().unwrap();
    let mut lines = BufReader::new(run.stderr.take().unwrap()).lines().map(Result::unwrap);
    lines.find(|line| line.starts_with("[1/2]")).unwrap();
    kill_process(Pid::from_child(&run), Signal::INT).unwrap();

    assert_eq!(run.wait_with_output().unwrap().status.code(), Some(130));
    assert!(lines.any(|line| line.contains("1 of 2")));
    assert_eq!([folder.read("grades.json"), folder.read("back/ana.html")], ["earlier"; 2]);
    let partial: Value = serde_json::from_str(&folder.read("grades.partial.json")).unwrap();
    assert_eq!(partial["students"].as_array().unwrap().len(), 1);
    assert!(partial["partial"] == true && partial["unfinished"][0].is_string());
    assert!(folder.read("back.partial/ana.html").contains("ana"));
    assert_eq!(fs::read_dir(folder.path("temporary")).unwrap().count(), 0);
}

/// These need Landlock, and so fail on a kernel that would leave submissions unconfined.
#[cfg(target_os = "linux")]
mod confined {
    use std::net::{TcpListener, UdpSocket};
    use std::os::unix::fs::PermissionsExt;
    use std::os::unix::net::UnixDatagram;
    use std::process::{Command, Stdio};

    use super::*;

    /// Each attempt must fail in the sandbox, from a build and from a run, and work without it.
    fn assert_refused(folder: &Folder, attempts: &[(&str, String)], more: &[&str]) {
        let mut names = Vec::new();
        for (index, (action, target)) in attempts.iter().enumerate() {
            for step in ["build", "run"] {
                names.push(format!("class/{step}-{index}-{action}"));
                folder.enrol_intruder(names.last().unwrap(), step, action, target);
            }
        }
        let grade = |names: Vec<&String>, option: &[&str]| {
            let names: Vec<_> = names.into_iter().map(String::as_str).collect();
            let mut command =
                folder.command(&[&["grade"], &names[..], more, &AT_PARSE, option].concat());
            fs::create_dir_all(folder.path("temporary")).unwrap();
            command.env("TMPDIR", folder.path("temporary")).env("SECRET_TOKEN", "1");
            Run::from(command.output().unwrap())
        };
        let confined = grade(names.iter().collect(), &[]);
        assert!(confined.errors.contains("Sandbox: "), "{}", confined.errors);
        assert!(!confined.errors.contains("CHANGED"), "{}", confined.errors);
        for student in &confined.students()[..names.len()] {
            assert_eq!(student["grade"], 1.0, "{student:#}");
        }
        let builds: Vec<_> = names.iter().step_by(2).collect();
        for student in &grade(builds, &["--no-sandbox"]).students()[..attempts.len()] {
            assert_eq!(student["status"], "does_not_build", "{student:#}");
        }
    }

    fn with_secret_suite() -> Folder {
        let folder = Folder::new();
        for case in fs::read_dir(fixture("suite")).unwrap().flatten() {
            let name = format!("secret/{}", case.file_name().display());
            folder.write(&name, fs::read(case.path()).unwrap());
        }
        folder
    }

    #[test]
    fn the_users_files_and_environment_are_out_of_reach() {
        let folder = Folder::with("notes.txt", "private");
        let attempts = [
            ("read", folder.absolute("notes.txt")),
            ("list", folder.absolute("temporary")),
            ("write", folder.absolute("new.txt")),
            ("shell", format!("chmod 400 {}", folder.absolute("notes.txt"))),
            ("variable", "SECRET_TOKEN".to_owned()),
        ];
        assert_refused(&folder, &attempts, &["--suite", &fixture("suite")]);
    }

    #[test]
    fn classmates_the_suite_and_the_reports_stay_hidden_inside_an_allowed_folder() {
        let folder = with_secret_suite();
        folder.write("doblock.toml", "allow = ['.']\nsuite = 'secret'");
        folder.write("class/zeca/notes.txt", "mine");
        folder.write("class/zeca/draft.txt", "mine");
        folder.write("back/old.html", "earlier");
        let attempts = [
            ("read", folder.absolute("secret/empty.dbk")),
            ("read", folder.absolute("class/zeca/notes.txt")),
            ("write", folder.absolute("class/zeca/draft.txt")),
            ("read", folder.absolute("back/old.html")),
            ("shell", format!("ls {}/doblock*/1*", folder.absolute("temporary"))),
        ];
        assert_refused(&folder, &attempts, &["class/zeca", "doblock.toml", "--reports", "back"]);
    }

    #[test]
    fn no_socket_and_no_other_process_is_in_reach() {
        let folder = Folder::new();
        let tcp = TcpListener::bind("127.0.0.1:0").unwrap();
        let udp = UdpSocket::bind("127.0.0.1:0").unwrap();
        let _local = UnixDatagram::bind(folder.path("socket")).unwrap();
        let mut bystander = Command::new("cat").stdin(Stdio::piped()).spawn().unwrap();
        let mut attempts = vec![
            ("tcp", tcp.local_addr().unwrap().to_string()),
            ("udp", udp.local_addr().unwrap().to_string()),
            ("socket", folder.absolute("socket")),
            ("read", format!("/proc/{}/cmdline", bystander.id())),
            ("leave-group", "-".to_owned()),
        ];
        if folder.grade(&[]).errors.contains("cannot signal") {
            attempts.push(("shell", format!("kill -0 {}", bystander.id())));
        }
        assert_refused(&folder, &attempts, &["--suite", &fixture("suite")]);
        bystander.wait().unwrap();
    }

    #[test]
    fn a_toolchain_in_the_home_folder_runs_and_more_can_be_allowed() {
        let folder = Folder::new();
        let program = "home/.tools/bin/checker";
        folder.write(program, "#!/bin/sh\n. \"${0%/*}/../lib/rules\"\n");
        fs::set_permissions(folder.path(program), fs::Permissions::from_mode(0o755)).unwrap();
        let rules = format!(
            "cat {} && grep -q endblock $1 && ! grep -qF '$' $1",
            folder.absolute("home/data/words")
        );
        folder.write("home/.tools/lib/rules", rules);
        folder.write("home/data/words", "");
        folder.write("ana/doblock.toml", "run = 'checker {}'");
        folder.write(
            "bia/doblock.toml",
            format!("build = 'cat {}'\nrun = 'checker {{}}'", folder.absolute("home/data/words")),
        );
        let grade = |allowed: &str| {
            folder.write("doblock.toml", format!("allow = [{allowed}]"));
            let arguments = ["grade", "ana", "bia", "doblock.toml", "--suite", &fixture("suite")];
            let mut command = folder.command(&[&arguments[..], &AT_PARSE].concat());
            let path = format!("{}:/usr/bin:/bin", folder.absolute("home/.tools/bin"));
            command.env("HOME", folder.path("home")).env("PATH", path).env("LC_ALL", "C");
            Run::from(command.output().unwrap()).students()
        };
        assert!(grade("")[1]["review_ids"].to_string().contains("denied_by_sandbox"));
        assert!(grade("'~/data'").iter().all(|student| student["grade"] == 1.0));
    }

    #[test]
    fn doblock_does_not_follow_a_link_for_a_submission() {
        let folder = Folder::with("answer.obj", "INIP\nHALT\n");
        let emit = |how: &str| format!("\"{DOBLOCK}\" check $1 && {how} a.obj");
        for (name, how) in [
            ("links", format!("ln -s {}", folder.absolute("answer.obj"))),
            ("writes", "printf 'INIP\\nHALT\\n' >".to_owned()),
        ] {
            folder.write(&format!("{name}/run.sh"), emit(&how));
            folder.write(&format!("{name}/doblock.toml"), "run = 'sh run.sh {}'\nobject = 'a.obj'");
        }
        folder.write("doblock.toml", format!("allow = ['{DOBLOCK}']"));
        let arguments = ["links", "writes", "doblock.toml", "--stage", "run", "--format", "json"];
        let students = folder.grade(&arguments).students();
        assert_eq!([&students[0]["valid"]["passed"], &students[1]["valid"]["passed"]], [0, 1]);
    }

    #[test]
    fn files_in_subfolders_and_processes_are_capped() {
        let folder = Folder::new();
        let excesses = [
            (
                "disk",
                "mkdir -p a/b; for n in 1 2 3; do truncate -s 30M a/b/$n; done; sleep 0.05",
                "flood",
            ),
            ("file", "exec dd if=/dev/zero of=big bs=1 count=1 seek=65M", "flood"),
            ("processes", "for n in $(seq 200); do sleep 20 & done; wait", "too many processes"),
        ];
        folder.case("excess", "output = \"\"", "block main\n  int excess\nendblock\n");
        folder.case("plain", "output = \"\"", "block main\nendblock\n");
        for (name, excess, _) in excesses {
            let script = format!("if grep -q excess $1; then {excess}; fi\ngrep -q endblock $1");
            folder.write(&format!("{name}/run.sh"), script);
            folder.write(&format!("{name}/doblock.toml"), "run = 'sh run.sh {}'");
        }
        let arguments = ["grade", "disk", "file", "processes", "--suite", "cases"];
        let students = folder.run(&[&arguments[..], &AT_PARSE].concat()).students();
        for (student, (.., said)) in students.iter().zip(excesses) {
            assert_eq!(student["grade"], 0.5, "{student:#}");
            assert!(student["causes"].to_string().contains(said), "{student:#}");
        }
    }
}
