//! Turns `a / b * b == a` into `a - a / b * b == 0`, in which fusion then finds a remainder.

use crate::vm::bytecode::{Instruction, Operator, Register, Test};
use crate::vm::ir::{Function, Item};

/// The product stays. Dead code removal drops it if nothing else reads it.
pub(super) fn rewrite(function: &mut Function) {
    for mut item in std::mem::take(&mut function.items) {
        if let Item::Instruction(
            Instruction::Branch {
                test: Test::Equal | Test::NotEqual, left: one, right: other, ..
            }
            | Instruction::Compare {
                test: Test::Equal | Test::NotEqual,
                left: one,
                right: other,
                ..
            },
            site,
        ) = &mut item
            && let Some([addend, left, right]) = multiple_tested(&function.items, [*one, *other])
        {
            let (operator, to) = (Operator::Subtract, function.new_temporary());
            let rest = Instruction::Accumulate { operator, to, addend, left, right };
            function.items.push(Item::Instruction(rest, *site));
            (*one, *other) = (to, Register::ZERO);
        }
        function.items.push(item);
    }
}

/// The dividend and the two factors, if `items` end in a division and a product, and those
/// `compared` are its dividend and that product.
fn multiple_tested(items: &[Item], compared: [Register; 2]) -> Option<[Register; 3]> {
    let [division, product] = items.last_chunk()?;
    let (Instruction::Binary { operator: Operator::Divide, left: dividend, .. }
    | Instruction::Quotient { from: dividend, .. }) = division.instruction()?
    else {
        return None;
    };
    let Instruction::Binary { operator: Operator::Multiply, to, left, right } =
        product.instruction()?
    else {
        return None;
    };
    let is_tested = compared == [to, dividend] || compared == [dividend, to];
    let inputs = [dividend, left, right];
    (is_tested && !inputs.contains(&to)).then_some(inputs)
}
