//! From the tree to the intermediate form, inlining as the plan says.

mod call;
mod condition;
mod expression;
mod inline;
mod layout;
mod place;
mod procedure;
mod statement;
mod text;
mod variable;

use super::bytecode::{
    Address, Bank, CELL_BYTES, Cell, Cost, InlinedId, Instruction, Label, Register, Site, SiteId,
};
use super::ir::{Function, Item, Module, Tables};
use super::plan::Plan;
use crate::ast::{Program, VariableId};
use crate::source::Span;
use variable::Home;

pub(super) fn lower(program: &Program, plan: &Plan) -> Module {
    let mut lowering = Lowering::new(program, plan);
    let mut functions = vec![lowering.main()];
    // The frame of `main` is the static memory.
    let static_bytes = functions[0].frame_bytes;
    for &procedure in &plan.graph.order {
        if procedure != program.main && !plan.is_inlined(procedure) {
            functions.push(lowering.function(procedure));
        }
    }
    Module { functions, tables: lowering.tables, static_bytes }
}

struct Lowering<'tree> {
    program: &'tree Program,
    plan: &'tree Plan<'tree>,
    tables: Tables,
    /// Where each variable is, in the latest copy of its procedure.
    homes: Vec<Home>,
    function: Function,
    top: Top,
    activation: Activation,
    /// The site of the current statement, for instructions that cannot fail.
    site: SiteId,
    /// See [`Site::awaits_set`].
    awaits_set: bool,
}

/// The first local and the first frame address not in use. Both grow and shrink as stacks.
#[derive(Clone, Copy)]
struct Top {
    locals: u32,
    frame: Address,
}

/// The procedure whose body is being lowered: the function's own, or an inlined one.
#[derive(Clone, Copy, Default)]
struct Activation {
    /// Where `return` goes, and where it puts a result.
    exit: Option<Label>,
    result: Option<Register>,
    inlined: Option<InlinedId>,
    /// What the inlined calls under way would have cost.
    cost: Cost,
}

impl<'tree> Lowering<'tree> {
    fn new(program: &'tree Program, plan: &'tree Plan) -> Self {
        let mut tables = Tables::default();
        let span = program[program.main].span;
        let site = tables.sites.add(Site { span, row: None, within: None, awaits_set: false });
        let past_registers = Register::of_variable(VariableId(program.variables.len() as u32));
        Self {
            program,
            plan,
            tables,
            homes: vec![Home::Register(Register::ZERO); program.variables.len()],
            function: Function::new(program.main),
            top: Top { locals: 0, frame: past_registers.address() },
            activation: Activation::default(),
            site,
            awaits_set: false,
        }
    }

    fn emit(&mut self, instruction: Instruction) {
        self.emit_from(instruction, self.site);
    }

    /// Emits an instruction whose failure is reported at `span`.
    fn emit_at(&mut self, instruction: Instruction, span: Span) {
        let site = self.new_site(span, None);
        self.emit_from(instruction, site);
    }

    fn emit_from(&mut self, instruction: Instruction, site: SiteId) {
        self.function.items.push(Item::Instruction(instruction, site));
    }

    fn new_site(&mut self, span: Span, row: Option<Span>) -> SiteId {
        let (within, awaits_set) = (self.activation.inlined, self.awaits_set);
        self.tables.sites.add(Site { span, row, within, awaits_set })
    }

    fn define(&mut self, label: Label) {
        self.function.items.push(Item::Label(label));
    }

    fn jump(&mut self, target: Label) {
        self.emit(Instruction::Jump { target });
    }

    fn copy(&mut self, to: Register, from: Register) {
        if to != from {
            self.emit(Instruction::Move { to, from });
        }
    }

    fn constant(&mut self, value: impl Into<Cell>) -> Register {
        self.tables.constants.register(value)
    }

    /// The register that the caller wants a value in, or else a new one.
    fn destination(&mut self, wanted: Option<Register>) -> Register {
        wanted.unwrap_or_else(|| self.function.new_temporary())
    }

    fn new_local(&mut self) -> Register {
        self.top.locals += 1;
        self.function.locals = self.function.locals.max(self.top.locals);
        Register::new(Bank::Local, self.top.locals - 1)
    }

    /// Keeps the present value of `register` safe from assignments and calls.
    fn hold(&mut self, register: Register) -> Register {
        if register.bank() == Bank::Constant || register == Register::FRAME {
            return register;
        }
        let local = self.new_local();
        self.copy(local, register);
        local
    }

    fn reserve(&mut self, bytes: u32) -> Address {
        let start = self.top.frame;
        self.top.frame = start.plus(bytes.div_ceil(CELL_BYTES).saturating_mul(CELL_BYTES));
        self.function.frame_bytes = self.function.frame_bytes.max(self.top.frame.offset);
        start
    }

    /// Gives back the locals and frame space that `lower` takes.
    fn scoped<Output>(&mut self, lower: impl FnOnce(&mut Self) -> Output) -> Output {
        let top = self.top;
        let output = lower(self);
        self.top = top;
        output
    }
}
