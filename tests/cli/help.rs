//! Help and usage errors in Portuguese.

use crate::support::Folder;

#[test]
fn help_follows_the_locale_wherever_it_is_given() {
    for arguments in [["vm", "--help", "--locale", "pt"], ["--locale", "pt", "help", "vm"]] {
        let help = Folder::new().run(&arguments).success();
        assert!(help.starts_with("Executa um programa na máquina de bytecode"), "{help}");
        assert!(
            help.contains("vm [OPÇÕES] <ARQUIVO>") && help.contains("[padrão: text]"),
            "{help}"
        );
    }
    assert!(Folder::new().run(&["vm", "--help"]).success().contains("vm [OPTIONS] <FILE>"));
}

#[test]
fn usage_errors_are_in_portuguese_and_exit_with_2() {
    let table = [
        ("vm", "falta informar <ARQUIVO>"),
        ("chek p.dbk", "você quis dizer `check`?"),
        ("interp --trase p.dbk", "o argumento `--trase` não era esperado"),
        ("vm --timeout nunca p.dbk", "`--timeout <SEGUNDOS>`: use um número positivo de segundos"),
        ("check --lang c p.dbk", "`--lang` aceita doblock, pcs, dtr2, blocky, l2021"),
        ("conformance --format c", "[valores possíveis: text, json, junit, markdown, html]"),
        ("vm p.dbk --input", "falta o valor de `--input <ARQUIVO>`"),
        ("interp --trace --trace p.dbk", "`--trace` só pode aparecer uma vez"),
        ("difftest --count muitos", "use um número inteiro"),
    ];
    for (line, expected) in table {
        let arguments: Vec<_> = ["--locale", "pt"].into_iter().chain(line.split(' ')).collect();
        let run = Folder::new().run(&arguments);
        assert_eq!(run.code, Some(2), "{line}");
        assert!(run.errors.starts_with("erro: ") && run.errors.contains(expected), "{run:?}");
    }
}
