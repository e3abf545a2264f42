//! Bugs planted in our own stack code: the step that fails first, and the instruction that is marked.

use std::sync::LazyLock;

use super::*;
use crate::conformance::cause::progress::Progress;
use crate::conformance::run::outcome::ObjectFile;
use crate::conformance::run::reference::Reference;
use crate::conformance::run::trial::{Runner, Trial, Tried};
use crate::machine::Notation;
use crate::suite::Suite;

static STEPS: LazyLock<Vec<Case>> = LazyLock::new(|| {
    let mut steps = Suite::built_in().cases;
    steps.retain(|case| case.header.step.is_some());
    steps.sort_by_key(|case| case.header.step);
    steps
});

fn step(name: &str) -> &'static Case {
    STEPS.iter().find(|case| case.name().contains(&format!("ladder/{name}.dbk"))).unwrap()
}

fn our_text(case: &Case) -> String {
    OurCode::of(case).unwrap().text.text().to_owned()
}

fn trial(case: &Case, code: &str) -> Trial {
    let notation = Notation { machine: case.language.stack_machine, ..Notation::default() };
    let object = ObjectFile { name: "code.obj".to_owned(), bytes: code.into(), notation };
    let outcome = Reference::new(Locale::English).run_object(object, case);
    Trial::by_header(Runner::External, Outcome { is_compiled: true, ..outcome }, &case.header)
}

/// None if the code is right.
fn compare(case: &Case, code: &str) -> Option<Comparison> {
    let trial = Some(trial(case, code)).filter(|trial| !trial.passed())?;
    Some(Comparison::of(case, &trial.outcome, Locale::English).expect(code))
}

/// The lowest step that fails when our code has `wrong` for each `right`, and what is found there.
fn first_failure(language: &str, right: &str, wrong: &str) -> (&'static str, String) {
    let failure = |case: &'static Case| {
        let found = compare(case, &our_text(case).replace(right, wrong))?;
        Some((case.name().rsplit(['/', '.']).nth(1)?, found.finding))
    };
    STEPS.iter().filter(|case| case.language.id == language).find_map(failure).expect(wrong)
}

#[test]
fn a_bug_in_a_generator_fails_its_own_step_and_is_described() {
    for (right, wrong, step, finding) in [
        ("PUT_I\n", "", "write-a-global", r#"`HALT` ends the run before "0" is written"#),
        ("PUT_C", "PUT_I", "write-a-character", r#"`PUT_I` writes "107" instead of "k""#),
        ("MUL\n", "ADD\n", "multiply", "`ADD` gives 13 from 6 and 7, instead of 42"),
        ("MUL\n", "MUX\n", "multiply", "`MUX` is not an instruction"),
        ("STOR 1\n", "STOR 0\n", "two-globals", "`STOR 0` replaces a 17 that is still needed"),
        ("LOAD 1\n", "LOAD 0\n", "two-globals", "`LOAD 0` loads 17 from cell 0, but `STOR 1`"),
        ("GOFALSE", "GOTRUE", "if", "jumps on the value 1, and the code then writes \"3\""),
        ("ADDF", "ADD", "add-reals", "at `ADD`, this instruction needs an integer"),
        ("INIPR 1\n", "", "call", "`RET` does not find the two cells"),
        ("LOADI", "LOAD", "use-a-reference", "the 42 that is needed in cell 0"),
    ] {
        let found = first_failure("doblock", right, wrong);
        assert!(found.0 == step && found.1.contains(finding), "{wrong}: {found:?}");
    }
    for (right, wrong, step, finding) in [
        ("SME", "SMR", "less-or-equal", "gives false from 8 and 8, instead of true"),
        ("JMF", "JMT", "verify-true", "jumps on the value true"),
        ("STC, 2", "STC, 1", "list-of-constants", "42"),
    ] {
        let found = first_failure("l2021", right, wrong);
        assert!(found.0 == step && found.1.contains(finding), "{wrong}: {found:?}");
    }
}

/// The course's idioms, with other addresses than ours. `;` stands for a line end.
#[test]
fn code_of_another_shape_is_marked_only_where_it_is_wrong() {
    let less = |left, right, cell, label: char| {
        format!(
            "LOAD {right};LOAD {left};SUB;GOTRUE T{label};PUSH 0;GOTO E{label};LABEL T{label};PUSH 1;\
             LABEL E{label};GOFALSE F{label};LOAD {cell};PUT_I;LABEL F{label};"
        )
    };
    let less = format!(
        "PUSH 3;PUSH 8;PUSH 1;PUSH 2;PUSH 4;{}{}{}HALT",
        less(0, 1, 2, 'a'),
        less(1, 1, 3, 'b'),
        less(1, 0, 4, 'c')
    );
    let difference = "AMEM 2;PUSH 59;PUSH 17;SUB;STOR 1;LOAD 1;PUT_I;PUSH ' ';PUT_C;HALT";
    let countdown = "PUSH 7;PUSH 3;LABEL A;LOAD 1;GOFALSE B;LOAD 1;PUT_I;LOAD 1;PUSH 1;SUB;STOR 1;\
        GOTO A;LABEL B;LOAD 0;PUT_I;HALT";
    let silent_loop = "PUSH 42;LABEL A;LOAD 0;PUSH 20;SUB;GOTRUE B;GOTO C;LABEL B;LOAD 0;PUSH 10;SUB;\
        STOR 0;GOTO A;LABEL C;LOAD 0;PUT_I;HALT";
    for (name, code, right, wrong, marked, finding) in [
        ("subtract", difference, "PUSH 59;PUSH 17", "PUSH 17;PUSH 59", "SUB", "the other order"),
        ("subtract", difference, "STOR 1;", "", "SUB", "leaves 42 on the stack"),
        ("subtract", difference, "SUB;", "", "STOR 1", "takes 17 instead of 42"),
        ("subtract", difference, "PUSH 17", "PUSH 1", "PUSH 1", "gives 1 instead of 17"),
        ("subtract", difference, "PUSH 59;PUSH 17;SUB;STOR 1;", "", "LOAD 1", "nothing was stored"),
        ("subtract", difference, "AMEM 2", "AMEM 1", "STOR 1", "above the top"),
        ("less", &less, "LOAD 1;LOAD 0", "LOAD 0;LOAD 1", "GOTRUE Ta", "not jump on the value -5"),
        ("less", &less, "GOTRUE Tb", "GOFALSE Tb", "GOFALSE Tb", "after all the expected output"),
        ("while", countdown, "GOTO A;", "", "PUT_I", r#"writes "7" instead of "2""#),
        ("do-while", silent_loop, "PUSH 20", "PUSH 30", "GOTRUE B", r#""22" instead of "12""#),
        ("do-while", silent_loop, "STOR 0;GOTO A", "POP;GOTO A", "GOTO A", "does not end"),
    ] {
        let lines = |code: &str| code.replace(';', "\n");
        assert!(trial(step(name), &lines(code)).passed() || name == "subtract", "{code}");
        let found = compare(step(name), &lines(&code.replacen(right, wrong, 1))).expect(wrong);
        let is_right = found.code[found.line - 1] == marked && found.finding.contains(finding);
        assert!(is_right, "{name}, {right} to {wrong}: {}", found.finding);
    }
}

#[test]
fn the_stack_is_the_one_before_the_marked_instruction() {
    let found =
        compare(step("multiply"), "AMEM 1\nPUSH 6\nPUSH 7\nADD\nSTOR 0\nLOAD 0\nPUT_I\nHALT");
    let Comparison { line, stack, reference_code, reference_line, .. } = found.unwrap();
    assert_eq!((line, stack.unwrap().cells.join(" ")), (4, "0 6 7".to_owned()));
    assert_eq!(reference_code[reference_line.unwrap() - 1], "MUL");
}

#[test]
fn each_right_fix_is_progress() {
    let versions = [
        "STORE_IT",
        "AMEM 2;PUSH 17;STOR 2;PUSH 25;STOR 3;HALT",
        "AMEM 2;PUSH 17;STOR 0;PUSH 25;STOR 1;HALT",
        "AMEM 2;PUSH 17;STOR 0;PUSH 25;STOR 1;LOAD 0;LOAD 0;HALT",
        "AMEM 2;PUSH 17;STOR 0;PUSH 25;STOR 1;LOAD 0;PUT_I;LOAD 0;PUT_I;HALT",
    ];
    let case = step("two-globals");
    let progress = versions.map(|code| {
        Progress::of(&Tried::new(case, vec![trial(case, &code.replace(';', "\n"))])).unwrap()
    });
    assert!(progress.is_sorted_by(|earlier, later| earlier < later), "{progress:?}");
}

/// Each line of our code for each step is changed in turn. The mark should fall in the code of the
/// statement that was changed, or the finding should name the changed line.
#[test]
fn most_wrong_instructions_are_traced_to_their_statement() {
    let (mut planted, mut exact, mut near) = (0, 0, 0);
    for case in STEPS.iter() {
        let ours = OurCode::of(case).unwrap();
        let lines: Vec<_> = ours.text.text().lines().collect();
        for (index, wrong) in
            lines.iter().enumerate().filter_map(|(at, line)| Some((at, mutated(line)?)))
        {
            let code =
                [&lines[..index], &[wrong.as_str()], &lines[index + 1..]].concat().join("\n");
            let Some(found) = compare(case, &code) else { continue };
            let is_exact =
                found.line == index + 1 || found.finding.contains(&format!("line {} ", index + 1));
            planted += 1;
            exact += usize::from(is_exact);
            near += usize::from(
                is_exact || ours.source_lines[found.line - 1] == ours.source_lines[index],
            );
        }
    }
    println!("planted: {planted}, instruction found: {exact}, statement found: {near}");
    assert!(planted > 500 && near * 10 >= planted * 8);
}

/// Another instruction of the same kind, or else its last number plus one.
fn mutated(line: &str) -> Option<String> {
    const OTHERS: [(&str, &str); 12] = [
        ("ADD", "SUB"),
        ("SUB", "ADD"),
        ("MUL", "ADD"),
        ("DIV", "MUL"),
        ("GOTRUE", "GOFALSE"),
        ("GOFALSE", "GOTRUE"),
        ("PUT_I", "PUT_C"),
        ("JMF", "JMT"),
        ("JMT", "JMF"),
        ("SMR", "BGR"),
        ("BGR", "SMR"),
        ("EQL", "DIF"),
    ];
    if let Some((name, other)) = OTHERS.iter().find(|(name, _)| line.contains(name)) {
        return Some(line.replace(name, other));
    }
    let (start, end) = line.trim_end_matches(')').rsplit_once([' ', ','])?;
    let rest = &line[start.len() + 1 + end.len()..];
    Some(format!("{}{}{rest}", &line[..=start.len()], end.parse::<i32>().ok()? + 1))
}
