//! Each check accepts a real translation, and refuses it once it has been made wrong.

use cranelift_codegen::ir::{Function, UserFuncName};
use cranelift_codegen::isa::CallConv;
use cranelift_frontend::{FunctionBuilder, FunctionBuilderContext};

use crate::vm::analysis::interval::Interval;
use crate::vm::bytecode::{Element, Instruction};
use crate::vm::execute::native::host::Host;
use crate::vm::execute::native::profile::Profile;
use crate::vm::execute::native::record::{Access, Assumption, Point, Record, Selection};
use crate::vm::execute::native::summary::{Compilation, RegionId, Summaries};
use crate::vm::execute::native::translate::{Role, Unit, translate_unchecked};
use crate::vm::ir::Item;
use crate::vm::plan::Plan;
use crate::vm::testing::with_program;
use crate::vm::{Options, compile};

/// The translation of a `main` that makes no calls.
#[derive(Clone)]
struct Translation {
    items: Vec<Item>,
    record: Record,
    code: Function,
}

/// Why the translation of `text` is refused after `spoil` has changed it.
fn refusal(name: &str, text: &str, spoil: impl FnOnce(&mut Translation)) -> String {
    with_program(name, text, |program, _| {
        let plan = Plan::new(program, Options::strict());
        let (bytecode, functions) = compile(program, &plan, Options::strict());
        let compilation =
            Compilation { program, plan: &plan, functions: &functions, bytecode: &bytecode };
        let summaries = Summaries::new(compilation);
        let unit = Unit {
            region: RegionId::MAIN,
            role: Role::Entry,
            summaries: &summaries,
            profile: &Profile::new(1),
            host: &Host::new(None),
            convention: CallConv::SystemV,
        };
        let mut code = Function::with_name_signature(UserFuncName::default(), unit.signature());
        let mut scratch = FunctionBuilderContext::new();
        let builder = FunctionBuilder::new(&mut code, &mut scratch);
        let (_, record) = translate_unchecked(unit, Default::default(), builder);
        assert_eq!(super::translation(RegionId::MAIN, &summaries, &record, &code), Ok(()));

        let mut wrong = Translation { items: functions[0].items.clone(), record, code };
        spoil(&mut wrong);
        let mut functions = functions.clone();
        functions[0].items = wrong.items;
        // The claims at labels stay those for the items as they were.
        let spoilt = Summaries::new(Compilation { functions: &functions, ..compilation });
        _ = spoilt.of(0).ranges.set(summaries.ranges(0).to_vec());
        super::translation(RegionId::MAIN, &spoilt, &wrong.record, &wrong.code).unwrap_err()
    })
}

fn assert_refused(statements: &str, reason: &str, spoil: impl FnOnce(&mut Translation)) {
    let text = format!(
        "int total, v[50] block main int a, b, i, x getint a getint b {statements} \
         putint x putint total endblock"
    );
    let found = refusal("p.dbk", &text, spoil);
    assert!(found.contains(reason), "{found}");
}

impl Translation {
    fn replace_accesses(&mut self, replace: impl Fn(Access) -> Vec<Access>) {
        for accesses in self.record.accesses.values_mut() {
            *accesses = accesses.iter().flat_map(|&access| replace(access)).collect();
        }
    }

    fn follow_writes_with(&mut self, next: Access) {
        self.replace_accesses(|access| match access {
            Access::WriteCopy(_) => vec![access, next],
            _ => vec![access],
        });
    }

    fn selection(&mut self) -> &mut Selection {
        self.record.selections.values_mut().next().expect("there is a selection")
    }

    /// The last instruction that is `wanted`, with its item.
    fn find(&mut self, wanted: impl Fn(Instruction) -> bool) -> (usize, &mut Instruction) {
        let mut items = self.items.iter_mut().enumerate().rev();
        let found = items.find_map(|(index, item)| match item {
            Item::Instruction(instruction, _) if wanted(*instruction) => Some((index, instruction)),
            _ => None,
        });
        found.expect("there is such an instruction")
    }

    fn last_element(&mut self) -> (usize, Element) {
        let (item, instruction) = self.find(|each| each.element().is_some());
        (item, instruction.element().unwrap())
    }

    fn assume(&mut self, item: usize, assumption: Assumption) {
        self.record.assumptions.insert(Point { item, selection: None }, vec![assumption]);
    }
}

const SUM: &str = "do total = total + i varying i from a to b";

#[test]
fn a_promotion_must_fill_its_copy_and_spill_it() {
    let without = |unwanted: fn(&Access) -> bool| {
        move |wrong: &mut Translation| {
            wrong.replace_accesses(|access| Vec::from_iter((!unwanted(&access)).then_some(access)))
        }
    };
    assert_refused(SUM, "ReadCopy", without(|access| matches!(access, Access::Fill(_))));
    assert_refused(SUM, "ReadCell", without(|access| matches!(access, Access::Spill(_))));
    let is_spill_or_read =
        |access: &Access| matches!(access, Access::Spill(_) | Access::ReadCell(_));
    assert_refused(SUM, "loses a write", without(is_spill_or_read));
}

#[test]
fn a_promotion_must_end_before_a_call_or_a_pointer_can_see_the_cell() {
    assert_refused(SUM, "Call in", |wrong| wrong.follow_writes_with(Access::Call));
    let text = "var n = 0, var sum = 0, var p = &sum; read(n); \
                for i := 1 to 9 do { sum := sum + n }; write(sum)";
    for access in [Access::Load, Access::Store] {
        let found = refusal("p.dtr", text, |wrong| wrong.follow_writes_with(access));
        assert!(found.starts_with(&format!("{access:?} in")), "{found}");
    }
}

const CHOICE: &str = "if (a < b) x = a + 1 else x = b * 3 endif";

#[test]
fn a_selection_must_run_the_whole_of_both_arms_and_no_more() {
    assert_refused(CHOICE, "not its arms", |wrong| wrong.selection().arms[1].start += 1);
    assert_refused(CHOICE, "go on differently", |wrong| wrong.selection().arms[0].end -= 1);
    assert_refused(CHOICE, "go on differently", |wrong| wrong.selection().arms[1].end -= 1);
}

#[test]
fn a_selection_must_not_speculate_an_effect() {
    assert_refused(CHOICE, "an effect", |wrong| {
        wrong.selection().speculated.end = wrong.code.dfg.num_insts()
    });
}

#[test]
fn an_arm_must_not_rely_on_its_own_condition() {
    let statements = "if (a < 0) goback endif if (a < 50) x = v[a] endif";
    assert_refused(statements, "InRange", |wrong| {
        let (item, element) = wrong.last_element();
        let arms = [item..item + 1, item + 2..item + 2];
        wrong.record.selections.insert(item - 1, Selection { arms, speculated: 0..0 });
        let assumptions = &mut wrong.record.assumptions;
        let own = assumptions.remove(&Point { item, selection: None }).unwrap();
        assert!(own.contains(&Assumption::InRange(element)));
        assumptions
            .insert(Point { item, selection: Some(item - 1) }, vec![Assumption::InRange(element)]);
    });
}

#[test]
fn an_assumption_must_follow_from_what_is_known() {
    let statements = "do v[i] = a varying i from 0 to 50";
    let assumptions: [fn(Element) -> Assumption; 3] = [
        Assumption::InRange,
        |element| Assumption::Within(element.index, Interval::new(0, 49)),
        |element| Assumption::Length(element.view, 51),
    ];
    for assumption in assumptions {
        assert_refused(statements, "may not hold at", |wrong| {
            let (item, element) = wrong.last_element();
            wrong.assume(item, assumption(element));
        });
    }
}

#[test]
fn a_claim_at_a_label_must_hold_on_every_way_in() {
    assert_refused("do v[i] = a varying i from 0 to 49", "claimed at", |wrong| {
        let (_, step) = wrong.find(|each| matches!(each, Instruction::Step { .. }));
        let counter = step.output().unwrap();
        let (_, set) = wrong.find(|each| each.element().is_some());
        *set = Instruction::Move { to: counter, from: set.operands().last().unwrap() };
    });
}
