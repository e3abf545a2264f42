//! How errors read. Each snapshot has the program beside what is said of it in each locale.

use doblock::{Engine, Locale, Program};

fn said(name: &str, source: &str) -> String {
    let diagnostics = match Program::compile(name, source.as_bytes()) {
        Err(rejection) => rejection.errors().to_vec(),
        Ok(program) => {
            let ending = program.run(Engine::Interp, &mut "1\u{1b}[2J".as_bytes(), &mut Vec::new());
            program.warnings().iter().cloned().chain(ending.err()).collect()
        }
    };
    let in_locale = |locale| {
        diagnostics.iter().map(|found| found.render(locale)).collect::<Vec<_>>().join("\n\n")
    };
    format!(
        "{}\n\n----- en\n{}\n\n----- pt\n{}",
        source.trim(),
        in_locale(Locale::English),
        in_locale(Locale::Portuguese)
    )
}

fn errors(source: &str) -> Vec<(&'static str, usize)> {
    let rejection = Program::compile("p.dbk", source.as_bytes()).unwrap_err();
    rejection.errors().iter().map(|error| (error.code(), error.position().unwrap().0)).collect()
}

#[test]
fn habits_from_c() {
    let source = "\
block Show with int
block main
  float mean
  int i, v[3]
  i++
  if (i = 3) i = i % 2 endif
  Show(i)
  putint v[i]
endblock
block Show with int n
  putint n;
endblock";
    insta::assert_snapshot!(said("p.dbk", source));
}

#[test]
fn two_readings_of_a_while() {
    let source = "block main\nint x\ndo x = 1\nwhile (x < 2)\ndo x = 2\nwhile (x < 3)\nx = 3\nendwhile\nendblock";
    insta::assert_snapshot!(said("p.dbk", source));
}

#[test]
fn a_warning_and_then_bad_input_inside_a_call() {
    let source = "\
block Read with &int
block main
  int a, b
  do Read with a for 2 times
  b = a < 1 && a > 0
endblock
block Read with int n
  getint n
endblock";
    insta::assert_snapshot!(said("p.dbk", source));
}

#[test]
fn independent_mistakes_are_each_one_error() {
    let source = "\
block main
  int total = 12a4, count
  real mean = 1
  count = total +
  totl = 2
  if (count >) count = 0 else count = mean endif
  while (count < 3
    count = missing
  endwhile
endblock";
    let expected = [
        ("E0104", 2),
        ("E0303", 3),
        ("E0202", 4),
        ("E0301", 5),
        ("E0202", 6),
        ("E0203", 7),
        ("E0301", 8),
    ];
    assert_eq!(errors(source), expected);
}

#[test]
fn indentation_tells_which_opener_lacks_its_closer() {
    assert_eq!(errors("block main\nif (1)\n  if (2)\n    goback\nendif\nendblock"), [("E0207", 3)]);
    assert_eq!(
        errors("block main\nwhile (1)\n  while (2)\n    goback\nendwhile\nendblock"),
        [("E0207", 3)]
    );
    assert_eq!(
        errors("block main\nwhile (1)\n  if (2)\n    goback\nendwhile\nendblock"),
        [("E0207", 3)]
    );
}

#[test]
fn only_the_first_twenty_errors_are_shown() {
    let statements: String = (0..500).map(|number| format!("x{number} = 1\n")).collect();
    let found = errors(&format!("block main\n{statements}endblock"));
    assert_eq!(found, (2..22).map(|line| ("E0301", line)).collect::<Vec<_>>());
}

#[test]
fn a_long_line_is_clipped_around_the_caret() {
    let padding = "x = 1 ".repeat(5_000);
    let source = format!("block main int x {padding}y = 1 {padding}endblock");
    let shown = Program::compile("p.dbk", source.as_bytes()).unwrap_err().to_string();
    assert!(shown.len() < 600 && shown.contains("p.dbk:1:30018"), "{shown}");
    let column_of =
        |mark| shown.lines().skip(2).find_map(|line| line.chars().position(|found| found == mark));
    assert_eq!(column_of('y'), column_of('^'));
}
