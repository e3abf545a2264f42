//! What short programs seldom reach. The suite and `difftest` cover the rest, since
//! [`Options::all`] forces machine code on them.

use std::io;
use std::time::Duration;

use super::{Compilation, Tier};
use crate::runtime::{Console, Fault, MAX_CALLS, Trap};
use crate::vm::bytecode::Verified;
use crate::vm::execute::Machine;
use crate::vm::options::Native;
use crate::vm::plan::Plan;
use crate::vm::testing::with_program;
use crate::vm::{Options, compile};
use crate::{ast, interp};

type Run = (String, Result<(), Fault>);

fn observe(
    input: &str,
    timeout: Option<Duration>,
    run: impl FnOnce(&mut Console) -> Result<(), Fault>,
) -> Run {
    let (mut input, mut output) = (input.as_bytes(), Vec::new());
    let mut console = Console::new(&mut input, &mut output).with_timeout(timeout);
    let ending = run(&mut console);
    let ending = console.finish(ending);
    (String::from_utf8(output).unwrap(), ending)
}

/// Also gives how many regions were compiled.
fn run(
    program: &ast::Program,
    native: Native,
    console: &mut Console,
) -> (Result<(), Fault>, usize) {
    with_tier(program, Options { native, ..Options::strict() }, console, |tier, machine| {
        (tier.run(machine, 0), tier.entries.len())
    })
}

fn with_tier<Output>(
    program: &ast::Program,
    options: Options,
    console: &mut Console,
    work: impl FnOnce(&mut Tier, &mut Machine) -> Output,
) -> Output {
    let plan = Plan::new(program, options);
    let (bytecode, functions) = compile(program, &plan, options);
    let compilation =
        Compilation { program, plan: &plan, functions: &functions, bytecode: &bytecode };
    let mut machine = Machine::new(Verified::new(&bytecode).unwrap(), console).unwrap();
    let mut tier = Tier::new(compilation, options, &mut machine);
    work(&mut tier, &mut machine)
}

/// Runs in machine code, from the start and from midway, and gives what `interp` also does.
fn agreed(name: &str, text: &str, input: &str) -> (String, Option<Trap>) {
    with_program(name, text, |program, _| {
        let expected = observe(input, None, |console| interp::run(program, console));
        for native in [Native::AtOnce, Native::Midway] {
            let found = observe(input, None, |console| {
                let (ending, regions) = run(program, native, console);
                assert!(regions > 0, "{native:?} compiled nothing");
                ending
            });
            assert!(
                found == expected,
                "{native:?} gave {:?}",
                (found.0, found.1.err().map(|fault| fault.trap))
            );
        }
        (expected.0, expected.1.err().map(|fault| fault.trap))
    })
}

#[test]
fn only_a_program_that_runs_for_long_is_compiled() {
    let text = "block main int n, i, sum getint n do sum = sum + i varying i from 1 to n \
                putint sum endblock";
    for (count, sum, regions) in [("1000", "500500", 0), ("3000000", "-1124226208", 1)] {
        let found = with_program("p.dbk", text, |program, _| {
            observe(count, None, |console| {
                let (ending, compiled) = run(program, Native::WhenHot, console);
                assert_eq!(compiled, regions);
                ending
            })
        });
        assert_eq!(found, (sum.to_owned(), Ok(())));
    }
}

#[test]
fn calls_nest_to_the_limit_and_no_further() {
    // The array makes memory grow, and move, under the calls.
    for local in ["", "int v[40]"] {
        let keep = if local.is_empty() { "" } else { "v[n - n / 40 * 40] = n" };
        let text = format!(
            "block Down with int, &int \
             block main int n, depth getint n do Down with n, depth putint depth endblock \
             block Down with int n, int depth int next {local} {keep} \
             if (n > 1) next = n - 1 do Down with next, depth endif depth = depth + 1 endblock"
        );
        assert_eq!(agreed("p.dbk", &text, "100000"), ("100000".to_owned(), None));
        assert_eq!(agreed("p.dbk", &text, "100001"), (String::new(), Some(Trap::TooManyCalls)));
    }
}

#[test]
fn the_stack_has_room_for_all_that_a_recursion_keeps_across_its_call() {
    const KEPT: usize = 100;
    let each = |text: fn(usize) -> String| (0..KEPT).map(text).collect::<String>();
    let text = format!(
        "int n block Down block main getint n do Down endblock \
         block Down int {} last {} if (n > 0) n = n - 1 do Down endif {} endblock",
        each(|k| format!("v{k}, ")),
        each(|k| format!("v{k} = n + {k} ")),
        each(|k| format!("putint v{k} ")),
    );
    let (_, ending) = with_program("p.dbk", &text, |program, _| {
        observe("1", None, |console| {
            let options = Options { native: Native::AtOnce, ..Options::strict() };
            with_tier(program, options, console, |tier, machine| {
                let ending = tier.run(machine, 0);
                assert!(tier.compiler.stack_bytes() > KEPT * size_of::<i32>() * MAX_CALLS);
                ending
            })
        })
    });
    assert_eq!(ending, Ok(()));
}

#[test]
fn the_limit_on_data_stops_the_same_call() {
    // An array that is never reached takes no time, but counts.
    let text = "int huge[134000000]; \
                function void down(int n) begin \
                  if n < 0 then int v[10000]; v[0] = n; end if print n, ' '; down(n + 1); \
                end function \
                program begin down(1); end program";
    let (output, trap) = agreed("p.pcs", text, "");
    assert_eq!((output.split_whitespace().last(), trap), (Some("21"), Some(Trap::TooMuchData)));
}

#[test]
fn a_procedure_may_take_and_hand_back_more_values_than_there_are_registers() {
    let names: Vec<_> = (0..30).map(|number| format!("v{number}")).collect();
    let list = |each: fn(&String) -> String| names.iter().map(each).collect::<Vec<_>>().join(", ");
    let (plain, typed) = (list(String::clone), list(|name| format!("real {name}")));
    let steps: String = names.iter().map(|name| format!("{name} = {name} + 0.5 ")).collect();
    let text = format!(
        "block Many with int, {} \
         block main int n = 50 real {plain} do Many with n, {plain} putreal v29 endblock \
         block Many with int n, {typed} int next \
         if (n > 0) next = n - 1 do Many with next, {plain} {steps} endif endblock",
        list(|_| "&real".to_owned())
    );
    assert_eq!(agreed("p.dbk", &text, ""), ("25.000000".to_owned(), None));
}

#[test]
fn division_wraps_truncates_and_fails_as_in_bytecode() {
    let text = "block main int a, b, q char s = ' ' \
                while (1) getint a getint b \
                q = a / 2 putint q putchar s q = a - a / 8 * 8 putint q putchar s \
                q = a / 7 putint q putchar s q = a - a / b * b putint q putchar s \
                q = a / b putint q putchar s endwhile endblock";
    let expected = "4 1 1 1 4 -4 -1 -1 -1 -4 -1073741824 0 -306783378 0 -2147483648 0 1 0 ";
    let found = agreed("p.dbk", text, "9 2 -9 2 -2147483648 -1 1 0");
    assert_eq!(found, (expected.to_owned(), Some(Trap::DivisionByZero)));
}

#[test]
fn a_division_by_a_counter_is_exact_for_the_largest_ints() {
    let text = "block main int a, first, last, b, q char s = ' ' \
                while (1) getint a getint first getint last \
                do if (1) q = a / b putint q putchar s q = a - a / b * b putint q putchar s endif \
                varying b from first to last endwhile endblock";
    let (mut input, mut expected) = (String::new(), String::new());
    for dividend in [i32::MIN, i32::MIN + 1, -7, 0, 46_341 * 46_340 - 1, i32::MAX - 1, i32::MAX] {
        for first in [i32::MIN, -8, 1, 46_337, i32::MAX - 7] {
            input += &format!("{dividend} {first} {} ", first + 7);
            for divisor in first..=first + 7 {
                let (quotient, rest) =
                    (dividend.wrapping_div(divisor), dividend.wrapping_rem(divisor));
                expected += &format!("{quotient} {rest} ");
            }
        }
    }
    let found = agreed("p.dbk", text, &(input + "5 -1 1"));
    assert_eq!(found, (expected + "-5 0 ", Some(Trap::DivisionByZero)));
}

#[test]
fn a_record_of_any_size_is_copied_and_cleared_exactly() {
    for cells in [5, 48, 49] {
        let text = format!(
            "struct big begin int v[{cells}]; end struct big all[3]; \
             function big filled(int n) begin big own; int i; \
               while i < {cells} do own.v[i] += n; i += 1; end while return own; end function \
             program begin int i, sum; \
               while i < 9 do all[0] = filled(1); all[2] = filled(100); all[1] = filled(10); \
                 all[1] = all[1]; i += 1; end while \
               i = 0; \
               while i < {cells} do sum += all[0].v[i] + all[1].v[i] + all[2].v[i]; i += 1; end while \
               print sum; end program"
        );
        assert_eq!(agreed("p.pcs", &text, ""), ((111 * cells).to_string(), None));
    }
}

#[test]
fn a_check_stays_when_the_range_of_its_index_is_one_too_wide() {
    for (statements, index) in [
        ("do v[i] = 1 varying i from 0 to 50", 50),
        ("do v[i - 1] = 1 varying i from 49 downto 0", -1),
        ("while (i <= 50) m[i][0] = 1 i = i + 1 endwhile", 50),
        ("do do m[i][j + 1] = 1 varying j from 0 to i varying i from 0 to 49", 50),
        ("i = 2147483600 while (i > 0) i = i + 1 endwhile if (i < 50) v[i] = 1 endif", i32::MIN),
        ("do if (i / 3 * 3 == i) v[i] = 1 else v[i] = 2 endif varying i from 0 to 60", 50),
        ("do if (i / 5 * 5 == i) v[i] = 1 else v[i] = 2 endif varying i from 0 to 60", 50),
    ] {
        let text = format!("int v[50], m[50][50] block main int i, j {statements} endblock");
        let trap = Trap::IndexOutOfRange { index, length: 50 };
        assert_eq!(agreed("p.dbk", &text, "").1, Some(trap), "{statements}");
    }
}

#[test]
fn an_offset_may_be_too_large_for_the_hosts_displacement() {
    let text = "int v[10] block main int i \
                do v[i - 2000000000] = i varying i from 2000000000 to 2000000009 \
                i = v[9] putint i endblock";
    assert_eq!(agreed("p.dbk", text, ""), ("2000000009".to_owned(), None));
}

#[test]
fn a_register_that_mostly_holds_reals_may_hold_an_int() {
    // The three products wait for their calls in one register.
    let text = "function int f(int n) begin float r; int s; if n < 1 then return 1; end if \
                  r = n * 0.5 + f(n - 1); r = r * 2.0 + f(n - 1); s = n * 3 + f(n - 1); \
                  if r > 0.0 then return s; end if return 0; end function \
                program begin int n; scan n; print f(n); end program";
    assert_eq!(agreed("p.pcs", text, "4"), ((3 * (4 + 3 + 2 + 1) + 1).to_string(), None));
}

#[test]
fn a_write_just_after_a_loop_is_kept_when_the_loop_only_reads_the_global() {
    // Once `Find` is inlined, its inner `if` jumps straight to the arms of the caller's.
    let text = "int hits, limits[4] = {0, 0, 500, 0} block Find with int, &bool block Idle with int \
                block main int n, none bool found \
                  while (n < 100) do Find with n, found if (found) hits = hits + 1 endif \
                    do Idle with none n = n + 1 endwhile putint hits endblock \
                block Find with int n, bool found int k \
                  while (k < 4) \
                    if (limits[k] > hits) if (n < 30) found = 0 goback endif found = 1 goback endif \
                    k = k + 1 endwhile putint k found = 0 endblock \
                block Idle with int n if (n > 0) n = n - 1 do Idle with n endif endblock";
    assert_eq!(agreed("p.dbk", text, ""), ("70".to_owned(), None));
}

#[test]
fn a_bad_index_is_reported_first_when_its_assignment_lies_outside_the_region() {
    // The `return` in the loop is replaced by a copy of `w[y] > 0`, which fails too.
    let text = "bool flags[4]; int w[4]; \
                function int find(int x) begin int k; \
                  while k < 100 do if k == x then return k; end if k += 1; end while \
                  return 0; end function \
                program begin int i, x, y; scan i; scan x; y = find(x); \
                  flags[i] = w[y] > 0 and x > 1; end program";
    for (input, index) in [("9 50", 9), ("1 50", 50)] {
        assert_eq!(
            agreed("p.pcs", text, input).1,
            Some(Trap::IndexOutOfRange { index, length: 4 })
        );
    }
}

#[test]
fn a_selection_may_go_on_with_an_inverted_copy_of_the_loops_test() {
    // The writes keep the `if` itself out of the copied tail.
    let text = format!(
        "block main int n, i, x getint n while (i < n) i = i + 1 {} \
         if (i < 4) x = x + 1 else x = x + 10 endif endwhile putint x endblock",
        "putint n ".repeat(9)
    );
    assert_eq!(agreed("p.dbk", &text, "20"), ("20".repeat(9 * 20) + "173", None));
}

#[test]
fn a_missing_result_is_an_error_in_machine_code_too() {
    let text = "function int same(int n) begin if n < 40 then return n; end if end function \
                program begin int i; while i < 50 do i = same(i) + 1; end while end program";
    assert_eq!(agreed("p.pcs", text, ""), (String::new(), Some(Trap::MissingReturn)));
}

#[test]
fn a_region_that_is_too_large_stays_in_bytecode() {
    let text = format!(
        "block main int i, x while (i < 9) {} i = i + 1 endwhile putint x endblock",
        "x = x + i ".repeat(6_000)
    );
    for native in [Native::AtOnce, Native::Midway] {
        let found = with_program("p.dbk", &text, |program, _| {
            observe("", None, |console| {
                let (ending, regions) = run(program, native, console);
                assert_eq!(regions, 0);
                ending
            })
        });
        assert_eq!(found, ((36 * 6_000).to_string(), Ok(())));
    }
}

#[test]
fn a_region_that_fails_its_check_stays_in_bytecode_unless_the_run_is_strict() {
    let text = "block main int i, sum do sum = sum + i varying i from 1 to 9 putint sum endblock";
    let run_with_wrong_ranges = |is_strict| {
        with_program("p.dbk", text, |program, _| {
            observe("", None, |console| {
                let options = Options { native: Native::AtOnce, is_strict, ..Options::default() };
                with_tier(program, options, console, |tier, machine| {
                    let main = tier.summaries.of(0);
                    // This claims that no label is ever reached.
                    _ = main.ranges.set(vec![None; main.labels.len()]);
                    let ending = tier.run(machine, 0);
                    assert!(tier.entries.is_empty());
                    ending
                })
            })
        })
    };
    assert_eq!(run_with_wrong_ranges(false), ("45".to_owned(), Ok(())));
    let panic = std::panic::catch_unwind(|| run_with_wrong_ranges(true)).unwrap_err();
    assert!(panic.downcast_ref::<String>().unwrap().contains("may not hold"));
}

#[test]
fn a_panic_in_the_callers_writer_passes_around_machine_code() {
    struct Panicking;
    impl io::Write for Panicking {
        fn write(&mut self, _: &[u8]) -> io::Result<usize> {
            panic!("the writer's own")
        }
        fn flush(&mut self) -> io::Result<()> {
            Ok(())
        }
    }
    // The loop never ends, so it is machine code that fills the buffer.
    let ending = std::panic::catch_unwind(|| {
        with_program(
            "p.dbk",
            "block main int n while (1) putint n endwhile endblock",
            |program, _| {
                run(program, Native::AtOnce, &mut Console::new(&mut io::empty(), &mut Panicking))
            },
        )
    });
    assert_eq!(ending.unwrap_err().downcast_ref(), Some(&"the writer's own"));
}

#[test]
fn the_time_limit_stops_a_loop_and_a_recursion() {
    for text in [
        "block main int i = 7 putint i while (1) i = i + 1 endwhile endblock",
        "block Fork with int block main int n = 7 putint n n = 90 do Fork with n endblock \
         block Fork with int n int m \
         if (n > 0) m = n - 1 do Fork with m do Fork with m endif endblock",
    ] {
        let (output, ending) = with_program("p.dbk", text, |program, _| {
            let timeout = Some(Duration::from_millis(500));
            observe("", timeout, |console| run(program, Native::AtOnce, console).0)
        });
        assert_eq!((&*output, ending.unwrap_err().trap), ("7", Trap::TimedOut));
    }
}
