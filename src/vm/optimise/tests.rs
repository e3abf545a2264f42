//! What each pass does to the bytecode, as `doblock dump bytecode` shows it.
//!
//! Values come from the input, so that only what a test is about can be folded. Whether
//! the result still means the same is for the suite and `difftest` to say.

use crate::vm::testing::with_program;
use crate::vm::{self, Options};

/// The instructions, without their positions and the source lines.
fn compiled(name: &str, text: &str, options: Options) -> Vec<String> {
    let listing =
        with_program(name, text, |program, source| vm::disassemble(program, source, options));
    let instructions = listing.lines().filter(|line| !line.contains(" | "));
    instructions.filter_map(|line| Some(line.trim().split_once("  ")?.1.to_owned())).collect()
}

fn program(text: &str) -> Vec<String> {
    compiled("p.dbk", text, Options::default())
}

fn with_statements(statements: &str) -> String {
    format!(
        "int v[9], w[9], m[9][9] block main int a, b, i, x getint a getint b \
         {statements} putint x endblock"
    )
}

/// What comes between reading `a` and `b`, at positions 0 and 1, and writing `x`.
fn statements(text: &str) -> Vec<String> {
    let code = program(&with_statements(text));
    code[2..code.len() - 2].to_vec()
}

fn count(code: &[String], part: &str) -> usize {
    code.iter().filter(|instruction| instruction.contains(part)).count()
}

/// The instructions from the target of the last jump back, up to that jump.
fn last_loop(code: &[String]) -> &[String] {
    let mut jumps = code.iter().enumerate().filter_map(|(position, instruction)| {
        Some((instruction.rsplit_once("goto ")?.1.parse().ok()?, position))
    });
    let (start, end) = jumps.rfind(|(target, position)| target <= position).unwrap();
    &code[start..=end]
}

#[test]
fn without_the_optimiser_the_code_follows_the_source() {
    let code =
        compiled("p.dbk", &with_statements("x = 2 * 3"), Options::default().with_optimiser(false));
    assert_eq!((count(&code, "x = 0"), count(&code, "x = 2 * 3")), (1, 1));
}

#[test]
fn propagation_folds_constants_through_variables() {
    assert_eq!(statements("i = 2 * 3 x = a + i * 7"), ["x = a + 42"]);
    assert_eq!(statements("if (1 > 2) x = a else x = a + b endif"), ["x = a + b"]);
}

#[test]
fn what_may_fail_is_neither_folded_nor_dropped() {
    assert_eq!(statements("i = 1 / 0"), ["i = 1 / 0"]);
    assert_eq!(count(&statements("i = v[a]"), "[a]"), 1);
}

#[test]
fn propagation_reuses_a_load_until_a_store_may_reach_it() {
    assert_eq!(count(&statements("x = v[a] v[a + 1] = 1 x = x + v[a]"), "[a]"), 1);
    assert_eq!(count(&statements("x = v[a] v[b] = 1 x = x + v[a]"), "[a]"), 2);
}

#[test]
fn propagation_skips_a_test_whose_outcome_is_known() {
    let code = statements("if (a < b) i = 1 endif if (i) x = a * a endif");
    assert_eq!(count(&code, "if "), 1, "{code:#?}");
}

#[test]
fn simplification_folds_offsets_into_indexes() {
    let code = statements("x = m[a - 1][b + 1]");
    assert!(matches!(&code[..], [row, get] if row.contains("[a-1]") && get.contains("[b+1]")));
}

#[test]
fn simplification_divides_by_a_constant_without_a_divide() {
    assert_eq!(statements("x = a / 7"), ["x = a / #7"]);
    let dividing =
        |by| program(&format!("block main real r getreal r r = r / {by} putreal r endblock"));
    assert_eq!(dividing("4.0")[1], "r = r *. 0.25");
    // A third is not exact, so multiplying by it could round differently.
    assert_eq!(dividing("3.0")[1], "r = r /. 3.0");
}

#[test]
fn dead_code_takes_the_zeroing_of_what_is_written_first() {
    assert_eq!(statements("i = a * b x = a - b"), ["x = a - b"]);
}

#[test]
fn fusion_joins_products_with_sums_and_finds_remainders() {
    assert_eq!(statements("x = a + b * b"), ["x = a + b * b"]);
    assert_eq!(statements("x = a - a / b * b"), ["x = a % b"]);
    assert_eq!(statements("x = a - (a / 10) * 10"), ["x = a % #10"]);
}

#[test]
fn hoisting_takes_a_row_out_of_its_loop() {
    let code = program(&with_statements("do x = x + m[a][i] varying i from 0 to b"));
    assert_eq!((count(&code, "row"), count(last_loop(&code), "row")), (1, 0));
}

#[test]
fn peeling_leaves_a_checked_load_in_the_first_pass_only() {
    let code = program(&with_statements("do x = x + v[a] varying i from 0 to b"));
    assert_eq!((count(&code, "[a]"), count(last_loop(&code), "[a]")), (1, 0));
}

#[test]
fn peeling_assumes_nothing_of_the_first_pass() {
    let code = program(&with_statements("while (i != 4) x = x + v[a] i = i + 1 endwhile"));
    assert_eq!(count(last_loop(&code), "i = i + 1"), 1, "{code:#?}");
}

#[test]
fn tail_duplication_puts_a_loops_test_at_its_bottom() {
    let code = program(&with_statements("while (a < b) a = a + 3 endwhile x = a"));
    assert!(
        matches!(last_loop(&code), [step, test] if step == "a = a + 3" && test.starts_with("if a < b"))
    );
}

#[test]
fn jumps_never_land_on_jumps() {
    let long = "x = x * a + v[x] + v[a] + v[b] + w[x] + w[a] + w[b] + 1";
    let code = program(&with_statements(&format!(
        "if (a) if (b) x = a * a else x = b * b endif else x = a * b endif {long}"
    )));
    let mut targets =
        code.iter().filter_map(|each| each.rsplit_once("goto ")?.1.parse::<usize>().ok());
    assert!(count(&code, "goto") > 0 && targets.all(|target| !code[target].starts_with("goto")));
}

#[test]
fn inlining_makes_a_reference_its_argument() {
    let code = program(
        "block Twice with &int block main int n getint n do Twice with n putint n endblock \
         block Twice with int x x = x + x endblock",
    );
    assert_eq!(code, ["n = read int", "n = n + n", "write n as Decimal", "halt"]);
}

/// A recursive sum, with the given arguments for each call from `main`.
fn summing(arguments: &[&str]) -> Vec<String> {
    let calls: String = arguments.iter().map(|each| format!("do Sum with {each} ")).collect();
    program(&format!(
        "int v[9], w[5], total block Sum with int[], int, &int \
         block main int n, s getint n {calls} putint s endblock \
         block Sum with int list[99], int n, int sum int rest, less \
         if (n < 0) sum = total else less = n - 1 do Sum with list, less, rest \
         sum = rest + list[n] endif endblock"
    ))
}

#[test]
fn specialisation_builds_in_the_array_that_all_callers_pass() {
    assert_eq!(count(&summing(&["v, n, s", "v, s, n"]), "list["), 0);
    assert_ne!(count(&summing(&["v, n, s", "w, s, n"]), "list["), 0);
}

#[test]
fn a_reference_is_a_pointer_only_if_something_else_can_reach_its_argument() {
    assert_eq!(count(&summing(&["v, n, s"]), "[sum+0]"), 0);
    assert_ne!(count(&summing(&["v, n, s", "v, n, total"]), "[sum+0]"), 0);
}

const TREE: &str = "block Tree with int, int, &int \
    block main int n, k, r getint n getint k do Tree with n, k, r putint r endblock \
    block Tree with int n, int k, int r int less, left \
    if (n < 1) r = k else less = n - 1 do Tree with less, k, left do Tree with less, k, r \
    r = r + left endif endblock";

#[test]
fn a_result_is_not_passed_in() {
    let code = program(TREE);
    assert_eq!(code[2..4], ["pass n, k", "call Tree"]);
}

#[test]
fn a_parameter_that_the_recursion_never_changes_is_not_saved() {
    let code = program(TREE);
    let saves: Vec<_> = code.iter().filter(|each| each.contains("%frame")).collect();
    assert!(!saves.is_empty() && saves.iter().all(|save| !save.contains('k')), "{code:#?}");
}

#[test]
fn a_base_case_is_tested_before_each_recursive_call() {
    let code = program(TREE);
    let recursive_calls = count(&code, "call Tree") - 1;
    assert!(recursive_calls >= 2 && count(&code, "if ") > recursive_calls, "{code:#?}");
}

#[test]
fn an_operand_is_read_before_a_later_call_changes_it() {
    let text = "int g; function int bump() begin g += 1; return g; end function \
                program begin scan g; print g - bump(); end program";
    let code = compiled("p.pcs", text, Options::default());
    let position = |part| code.iter().position(|each| each.contains(part)).unwrap();
    assert!(position("%1 = g") < position("g = g + 1"), "{code:#?}");
}

#[test]
fn an_initialiser_adds_no_code_for_its_values() {
    let values = vec!["7"; 21_000].join(", ");
    let code = program(&format!(
        "int table[21000] = {{{values}}} block main int x x = 2 * 3 putint x endblock"
    ));
    assert_eq!(code[1..], ["write 6 as Decimal", "halt"]);
}

#[test]
fn an_array_is_cleared_only_where_its_declaration_is_reached() {
    let text = "function void f(int n) begin if n < 0 then int v[9000]; v[n] = 1; end if \
                end function program begin int n; scan n; f(n); end program";
    let code = compiled("p.pcs", text, Options::default());
    let position = |part| code.iter().position(|instruction| instruction.starts_with(part));
    assert_eq!(count(&code, "clear"), 1);
    assert!(position("if") < position("clear"));
}

#[test]
fn a_chain_too_long_to_follow_link_by_link_stays_live() {
    let names: Vec<_> = (0..=100).map(|number| format!("a{number}")).collect();
    let chain: String =
        names.windows(2).map(|two| format!("{} = {} + i ", two[0], two[1])).collect();
    let code = program(&format!(
        "block main int i, {} do if (1) {chain} endif varying i from 1 to 500 putint a0 endblock",
        names.join(", ")
    ));
    assert_eq!(count(last_loop(&code), " + i"), 99);
}

#[test]
fn a_string_is_retained_only_when_it_gains_an_owner() {
    let retains = |statements| {
        let text = format!("var s = \"\", var t = \"\"; read(s); read(t); {statements}");
        count(&compiled("p.dtr", &text, Options::default()), "retain")
    };
    assert_eq!(retains("s := s ++ t; if s == t then { write(s) }"), 0);
    assert_eq!((retains("s := t"), retains("t := s ++ t")), (1, 1));
}

#[test]
fn an_array_passed_by_value_is_copied_only_if_the_call_could_tell() {
    let copies = |statement: &str, argument: &str| {
        let text = format!(
            "int v[99], calls; \
             function int change() begin v[0] = 1; return 0; end function \
             function int get(int own[99], int i, int byref out) begin {statement} return own[i]; end function \
             program begin int x; scan v[0]; print get(v, {argument}, v[0]); end program"
        );
        count(&compiled("p.pcs", &text, Options::default()), "copy")
    };
    assert_eq!(copies("calls += 1;", "0"), 0);
    for statement in ["own[1] = 1;", "v[1] = 1;", "out = 1;", "i = change();"] {
        assert_eq!(copies(statement, "0"), 1, "{statement}");
    }
    assert_eq!(copies("", "change()"), 1);
}

#[test]
fn a_square_is_a_product() {
    let text = "program begin int a; float x; scan a; scan x; print a ^ 2, x ^ 2; end program";
    let code = compiled("p.pcs", text, Options::default());
    assert_eq!((count(&code, "a * a"), count(&code, "x *. x"), count(&code, "^")), (1, 1, 0));
}
