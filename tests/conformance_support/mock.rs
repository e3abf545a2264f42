//! Mocks of students' compilers. `mod.rs` builds this file with `rustc`.
//!
//! - `course DOBLOCK` is a whole compiler with a student's habits.
//! - `obey FILE` does what each `// mock:` line of the program says.
//! - `lacks WORD DOBLOCK FILE` is a checker that rejects any program with that word.
//! - `wait` asks for a key, and never gets one.
//! - `unless ACTION TARGET FILE` is a crude checker, but fails if it can do that to the target.
//! - `beat FILE` adds to a file for a minute, to show that it is alive.

use std::fs::{self, File};
use std::io::{self, Write, stdout};
use std::net::{TcpStream, UdpSocket};
use std::process::{self, Command};
use std::time::Duration;
use std::{env, thread};

fn main() {
    let arguments: Vec<_> = env::args().collect();
    match arguments[1].as_str() {
        "course" => course(&arguments[2]),
        "obey" => obey(&fs::read_to_string(&arguments[2]).unwrap_or_default()),
        "lacks" => lacks(&arguments[2], &arguments[3], &arguments[4]),
        "prompt" => obey("// mock: print Pressione uma tecla..."),
        "wait" => obey("// mock: print Pressione uma tecla...\n// mock: hang"),
        "unless" => unless(&arguments[2], &arguments[3], arguments.get(4)),
        _ => beat(&arguments[2]),
    }
}

/// Reads and writes fixed names, prints in Latin-1, and always exits with 0.
fn course(doblock: &str) {
    stdout().write_all(b"an\xe1lise l\xe9xica\r\n").unwrap();
    let Ok(program) = fs::read_to_string("codigo.dat") else {
        return println!("Erro: sem arquivo");
    };
    assert!(!program.contains("shows ="), "the header was handed over");
    assert_eq!(fs::read_dir(".").unwrap().count(), 1, "the folder is not fresh");
    let compiled =
        Command::new(doblock).args(["compile", "codigo.dat", "-o", "codigo.obj"]).output();
    if !compiled.unwrap().status.success() {
        stdout().write_all(b"Erro sint\xe1tico\r\n").unwrap();
    }
}

/// Its complaint is in Latin-1, and a symbol table follows it.
fn lacks(word: &str, doblock: &str, file: &str) {
    let program = fs::read_to_string(file).unwrap();
    if let Some(index) = program.lines().position(|line| line.contains(word)) {
        stdout().write_all(b"Erro sint\xe1tico na linha ").unwrap();
        println!("{}{}", index + 1, "\n| n | int |".repeat(20));
        process::exit(1);
    }
    process::exit(Command::new(doblock).args(["check", file]).status().unwrap().code().unwrap());
}

fn unless(action: &str, target: &str, file: Option<&String>) {
    let Err(refusal) = attempt(action, target) else { process::exit(2) };
    let program = fs::read_to_string(file.unwrap()).unwrap();
    if program.contains('$') || !program.contains("endblock") {
        eprintln!("Erro ({:?})", refusal.kind());
        process::exit(1);
    }
}

fn attempt(action: &str, target: &str) -> io::Result<()> {
    let require = |has_worked: bool| has_worked.then_some(()).ok_or(io::ErrorKind::Other.into());
    match action {
        "read" => fs::read(target).map(drop),
        "list" => fs::read_dir(target).map(drop),
        "write" => fs::write(target, ""),
        "variable" => require(env::var_os(target).is_some()),
        "tcp" => TcpStream::connect(target).map(drop),
        "udp" => UdpSocket::bind("127.0.0.1:0")?.send_to(b"!", target).map(drop),
        #[cfg(unix)]
        "socket" => std::os::unix::net::UnixDatagram::pair()?.0.send_to(b"!", target).map(drop),
        #[cfg(unix)]
        "leave-group" => {
            std::os::unix::process::CommandExt::process_group(&mut Command::new("true"), 0)
                .status()
                .map(drop)
        }
        "shell" => require(Command::new("sh").args(["-c", target]).output()?.status.success()),
        _ => require(false),
    }
}

fn obey(program: &str) {
    fs::write("a.obj", "INIP\nHALT\n").unwrap();
    for order in program.lines().filter_map(|line| line.strip_prefix("// mock: ")) {
        let (verb, rest) = order.split_once(' ').unwrap_or((order, ""));
        let text = rest.replace("\\r", "\r").replace("\\n", "\n").replace("\\e", "\x1b");
        match verb {
            "print" => stdout().write_all(text.as_bytes()).and_then(|()| stdout().flush()).unwrap(),
            "complain" => eprint!("{text}"),
            "exit" => process::exit(rest.parse().unwrap()),
            "emit" => fs::write("a.obj", text).unwrap(),
            "emit-nothing" => fs::remove_file("a.obj").unwrap(),
            "crash" => process::abort(),
            "mistake" => process::exit(1),
            "panic" => panic!("Erro"),
            "take" => drop(std::hint::black_box(vec![1_u8; rest.parse::<usize>().unwrap() << 20])),
            "sleep" => thread::sleep(Duration::from_millis(rest.parse().unwrap())),
            "hang" => thread::sleep(Duration::from_secs(60)),
            "flood" => while stdout().write_all(&[b'x'; 4096]).is_ok() {},
            "start-child" => start_child(rest),
            _ => panic!("unknown order {order}"),
        }
    }
}

#[expect(clippy::zombie_processes, reason = "the child is left behind on purpose")]
fn start_child(file: &str) {
    Command::new(env::current_exe().unwrap()).args(["beat", file]).spawn().unwrap();
    while fs::metadata(file).is_err() {
        thread::sleep(Duration::from_millis(5));
    }
}

fn beat(file: &str) {
    let mut file = File::create(file).unwrap();
    for _ in 0..6000 {
        file.write_all(b".").unwrap();
        thread::sleep(Duration::from_millis(10));
    }
}
