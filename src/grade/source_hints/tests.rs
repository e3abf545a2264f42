use std::path::Path;

use super::*;

fn hints(name: &str, text: &str) -> SourceHints {
    SourceHints::of([&SourceFile::new(Path::new(name), text.into())])
}

#[test]
fn file_names_are_told_from_messages() {
    let text = r#"#define ENTRADA "testes\\um.dbk"
        int main() { fopen("fonte", "r"); fopen("saida.obj", "w+"); ofstream log("log");
        fopen("C:/Users/Ana Lu/a.txt", "r"); // fopen("velho.txt", "r");
        puts("Erro ao abrir fonte.txt"); puts("Compilando..."); strcat(name, ".dbk"); }"#;
    let hints = hints("a.c", text);
    let found = hints.files.iter().map(|hint| (hint.name.to_str().unwrap(), hint.access));
    let expected = [
        (r"testes\um.dbk", Access::Unknown),
        ("fonte", Access::Read),
        ("saida.obj", Access::Written),
        ("log", Access::Written),
        ("a.txt", Access::Read),
    ];
    assert_eq!(Vec::from_iter(found), expected);
    assert_eq!(Vec::from_iter(hints.extensions), [".dbk"]);
    assert_eq!(hints.absolute_path.as_deref(), Some("a.c:3"));
}

#[test]
fn arguments_are_followed_through_a_variable() {
    let text = r#"int main(int argc, char **argv) { char *mode = argv[1];
        FILE *file = fopen(argv[2], "r");
        if (!strcmp("--lex", mode)) puts("not a word");
        if (!strcmp(argv[1], "parse")) {}
        puts("done"); }"#;
    assert_eq!(Vec::from_iter(hints("a.c", text).compared_words), ["--lex", "parse"]);
}

#[test]
fn a_menu_is_read_from_its_strings() {
    let text = r#"puts("1 - Tokens\n[2] Compilar\ns) Sair"); puts("Digite 4 para ajuda"); scanf("%c", &c);"#;
    let menu = hints("a.c", text).menu;
    let items: Vec<_> = menu.iter().map(|item| format!("{} {}", item.key, item.label)).collect();
    assert_eq!(items, ["1 Tokens", "2 Compilar", "s Sair", "4 ajuda"]);
}

#[test]
fn starting_a_program_is_told_from_clearing_the_console() {
    let launches = [
        ("a.c", r#"system("other a.txt");"#),
        ("a.c", r#"system("cls && other");"#),
        ("a.c", r#"system("read $(other)");"#),
        ("a.c", "system(command);"),
        ("a.c", r#"execlp("other", "other", NULL);"#),
        ("a.cpp", r#"FILE *pipe = popen(line.c_str(), "r");"#),
        ("A.java", "Runtime.getRuntime().exec(words);"),
        ("A.java", r#"new ProcessBuilder("other", args[0]).start();"#),
        ("a.py", "subprocess.run(['other', name])"),
        ("a.py", "from subprocess import call"),
        ("a.py", "os.system('cls' + more)"),
        ("a.js", "const { spawn } = require('node:child_process')"),
        ("a.rs", r#"Command::new("other")"#),
    ];
    for (name, text) in launches {
        assert_eq!(hints(name, text).launches, [format!("{name}:1")], "{text}");
    }
    let harmless = [
        ("a.c", r#"system("PAUSE"); system("cls || clear"); system("chcp 65001 > nul");"#),
        ("a.c", "#define CLEAR \"clear\"\nint main() { system(CLEAR); } // system(command);"),
        ("a.c", r#"void fork(int state) {} puts("system(a)");"#),
        ("A.java", r#"new ProcessBuilder("cmd", "/c", "cls").inheritIO();"#),
        ("a.py", "os.system('cls' if os.name == 'nt' else 'clear') # os.system(line)"),
        ("a.js", "pattern.exec(text)"),
    ];
    for (name, text) in harmless {
        assert_eq!(hints(name, text).launches, [""; 0], "{text}");
    }
}

#[test]
fn a_script_starts_whatever_is_not_built_into_the_shell() {
    let mut hints = SourceHints::default();
    let text = "#!/bin/sh\nset -e\nNAME=$1\necho starting\nother \"$NAME\"\n";
    hints.add_script(&SourceFile::new(Path::new("run.sh"), text.into()));
    assert_eq!(hints.launches, ["run.sh:5"]);
}
