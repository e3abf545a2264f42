//! Programs in which two optimisations meet, each run in every way.

use super::Options;
use super::testing::with_program;
use crate::runtime::Console;

fn assert_writes(name: &str, text: &str, input: &str, expected: &str) {
    with_program(name, text, |program, _| {
        for options in Options::all() {
            let (mut input, mut output) = (input.as_bytes(), Vec::new());
            let mut console = Console::new(&mut input, &mut output);
            let ending = super::run(program, options, &mut console);
            assert_eq!(console.finish(ending), Ok(()), "{options}");
            assert_eq!(String::from_utf8_lossy(&output).trim_end(), expected, "{options}");
        }
    });
}

#[test]
fn a_recursive_call_saves_a_pointer_that_only_a_dead_load_reads() {
    // The empty `if` loses its branch and keeps its load. One level down, the register that
    // holds `seen` is used for a product, which is no address.
    let text = "int cells[4]; \
                function int down(int n, int byref seen) begin int r; \
                  if n < 1 then return 1; end if \
                  if n > 3 then r = down(n - 1, cells[0]); else \
                    r = n * 700000000 + (n * 600000000 + (n * 500000000 + down(n - 1, cells[2]))); \
                  end if \
                  if seen > 0 then end if return r; end function \
                program begin print down(6, cells[1]); end program";
    let expected = 1_800_000_000_i32.wrapping_mul(1 + 2 + 3) + 1;
    assert_writes("p.pcs", text, "", &expected.to_string());
}

#[test]
fn a_load_may_be_hoisted_above_the_check_of_a_null_pointer() {
    let text = "pointer p = ^int, var n = 0, var sum = 0; read(n); \
                for i := 1 to 20 do { if i > n then { sum := sum + p } else { sum := sum + 1 } }; \
                write(sum)";
    assert_writes("p.dtr", text, "20", "20");
}

#[test]
fn a_pointer_sees_what_a_selection_writes_in_a_loop() {
    let text = "var n = 0, var top = 0, var sum = 0, var p = &top; read(n); \
                for i := 1 to 20 do { if i < n then { top := i }; sum := sum + p }; write(sum)";
    // 1 to 10, and then 10 ten times more.
    assert_writes("p.dtr", text, "11", "155");
}

#[test]
fn an_element_with_an_initial_value_is_loaded_again_after_a_store() {
    // The initial values are set through a shorter view of the same array.
    let text = "block Probe with int \
                block main int n, zero getint n do Probe with n do Probe with zero endblock \
                block Probe with int n int v[9] = {4, 5, 0}, x \
                  v[n] = 7 x = v[0] + v[1] putint x endblock";
    assert_writes("p.dbk", text, "1", "1112");
}

#[test]
fn a_counter_that_the_body_sets_to_the_largest_int_does_not_wrap() {
    let text = "int i, passes block main int n getint n \
                do if (1) passes = passes + 1 if (passes == n) i = 2147483647 endif endif \
                varying i from 0 to 99 putint passes putint i endblock";
    assert_writes("p.dbk", text, "40", "402147483647");
}

#[test]
fn a_lent_array_outlasts_the_frames_of_a_recursion() {
    // Each level lends its own array to the next, while memory grows and moves.
    let text = "function int sum(int given[40], int n) begin int own[40]; \
                  if n == 0 then return 0; end if \
                  own[39] = n; return sum(own, n - 1) + given[39]; end function \
                program begin int first[40]; print sum(first, 1000); end program";
    // Each level but the first adds the `n` of the level before: 2 to 1,000.
    assert_writes("p.pcs", text, "", "500499");
}

#[test]
fn a_global_that_main_never_names_is_seen_through_a_reference() {
    let text = "int total block Start block Add with int, &int \
                block main do Start endblock \
                block Start int n = 3 do Add with n, total endblock \
                block Add with int n, int sum int less \
                  if (n > 0) sum = sum + n putint total less = n - 1 do Add with less, sum endif \
                endblock";
    assert_writes("p.dbk", text, "", "356");
}
