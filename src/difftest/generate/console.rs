//! Statements that read and write.

use super::Generator;
use crate::difftest::tree::Feature::*;
use crate::difftest::tree::*;

/// The cells of a larger variable go into a checksum, unless the program is portable.
const MAX_CELLS_SHOWN: usize = 16;

impl Generator {
    pub(super) fn get(&mut self) -> Option<Statement> {
        let takes_parts = !self.has(ByteTransfers);
        let variable = self.target(|variable| takes_parts || !variable.is_array())?;
        let target = self.scalar_in(variable, 1);
        let type_ = self.transferred_as(&target)?;
        let datum = match type_ {
            Type::Bool if !self.has(TruthInput) => return None,
            Type::Real => Value::Real(self.finite_real()),
            Type::Char if !takes_parts && self.has(Extremes) => {
                Value::Char(self.pick(b"a \n\t\xe9\xff"))
            }
            Type::Char => Value::Char(self.pick(b"azAZ#")),
            Type::Text => Value::Text(self.pick(&["word", "two words", "42", "maçã"]).into()),
            _ => self.literal(type_),
        };
        let ends = (self.has(Errors) || (type_ == Type::Char && !takes_parts))
            && self.non_portable_chance(10);
        Some(self.statement(Kind::Get(type_, target, (!ends).then_some(datum))))
    }

    pub(super) fn put(&mut self) -> Option<Statement> {
        let source = self.variable_where(|variable| !variable.is_array())?.into();
        let type_ =
            self.transferred_as(&source).filter(|&type_| type_ != Type::Real || !self.portable)?;
        Some(self.statement(Kind::Put(type_, source)))
    }

    /// Do::Block reads and writes an int as a char and the reverse, and a bool as an int.
    fn transferred_as(&mut self, place: &Place) -> Option<Type> {
        Some(match (place.shape(&self.tree).0, self.uses(Mixing, 25)) {
            (Type::Int, true) => Type::Char,
            (Type::Char, true) => Type::Int,
            (Type::Bool, _) if self.has(ByteTransfers) => (!self.portable).then_some(Type::Int)?,
            (type_, _) => type_,
        })
    }

    /// Makes a value affect the output. What cannot be written, or not portably, is branched on.
    pub(super) fn show(&mut self, value: Expression) -> Statement {
        if self.is_quiet() {
            return self.add_to_checksum(value);
        }
        let writes_truths =
            self.has(Mixing) || (self.tree.profile.truths.is_some() && self.chance(60));
        let condition = match value.type_(&self.tree) {
            Type::Bool if !writes_truths => value,
            Type::Real if self.portable => Operator::Equal.of(value.clone(), value),
            _ => return self.statement(Kind::Show(value)),
        };
        let [yes, no] =
            [1, 0].map(|truth| vec![self.statement(Kind::Show(Expression::int(truth)))]);
        self.statement(Kind::If(vec![(condition, yes)], no))
    }

    pub(super) fn show_all(&mut self, variable: VariableId) -> Body {
        let cells = self.tree.cells(self.tree[variable].shape());
        if self.swarm.is_hot || (cells > MAX_CELLS_SHOWN && !self.portable) {
            return self.for_each_cell(variable.into(), |this, cell| {
                // One real that has grown huge would hide the others in a checksum.
                let is_lone_real =
                    cell.shape(&this.tree).0 == Type::Real && this.budget.passes == 1;
                match Expression::Load(cell) {
                    value if is_lone_real => this.statement(Kind::Show(value)),
                    value => this.add_to_checksum(value),
                }
            });
        }
        self.cells_of(variable).into_iter().map(|cell| self.show(Expression::Load(cell))).collect()
    }
}
