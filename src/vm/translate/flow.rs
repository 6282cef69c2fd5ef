//! Writes the ops that join the blocks: branches, switches, returns, and the moves that phis stand for.

use rustc_hash::FxHashMap;

use super::assembly::Label;
use super::emit::{Emitter, Value, by_kind};
use super::select::{self, Kind};
use crate::ir::{BlockId, Comparison, Constant, Operand, Operation, Transfer, Type};
use crate::vm::execute::control::{BranchInRange, CountSteps, Jump, Return, Unreachable};
use crate::vm::execute::transfer::{PopSlots, PushSlots};
use crate::vm::execute::{FIRST_PARAMETER, Fields, Immediate, InRegister, Selected};

/// Moves that act at once, each as its register and its value.
type Moves = Vec<(u32, Value)>;

pub(super) fn emit_blocks(emitter: &mut Emitter, order: &[BlockId]) {
    if emitter.slots_size > 0 {
        let fields = Fields { a: emitter.registers.slot_base(), b: emitter.slots_size, ..Fields::NONE };
        emitter.assembly.push(Selected::of::<PushSlots>(), fields);
    }
    let function = emitter.function;
    let mut flow =
        Flow { moves: phi_moves(emitter, order), emitter, detours: Vec::new(), from: order[0], next: None };
    for (index, &id) in order.iter().enumerate() {
        let (block, assembly) = (&function.blocks[id], &mut flow.emitter.assembly);
        assembly.bind(id.into());
        if flow.emitter.translator.counts_steps {
            let steps = block.instructions.len() as u32 + 1;
            assembly.push(Selected::of::<CountSteps>(), Fields { a: steps, ..Fields::NONE });
        }
        block.instructions.iter().for_each(|instruction| flow.emitter.instruction(instruction));
        flow.emitter.assembly.location = block.terminator.location;
        (flow.from, flow.next) = (id, order.get(index + 1).copied());
        flow.transfer(&block.terminator.kind);
    }
    flow.next = None;
    for (label, from, to) in std::mem::take(&mut flow.detours) {
        flow.emitter.assembly.bind(label);
        flow.from = from;
        flow.go_to(to);
    }
}

/// The moves on each edge that needs any.
fn phi_moves(emitter: &Emitter, order: &[BlockId]) -> FxHashMap<(BlockId, BlockId), Moves> {
    let mut moves: FxHashMap<_, Moves> = FxHashMap::default();
    for &to in order {
        for phi in &emitter.function.blocks[to].phis {
            let register = emitter.registers.of(phi.result);
            for &(from, value) in
                phi.incoming.iter().filter(|entry| emitter.value(entry.1) != Value::Register(register))
            {
                moves.entry((from, to)).or_default().push((register, emitter.value(value)));
            }
        }
    }
    moves
}

struct Flow<'a, 'emitter> {
    emitter: &'emitter mut Emitter<'a>,
    moves: FxHashMap<(BlockId, BlockId), Moves>,
    /// Edges with moves that a branch takes. Their ops go after the function's.
    detours: Vec<(Label, BlockId, BlockId)>,
    from: BlockId,
    /// The block whose ops come next.
    next: Option<BlockId>,
}

impl Flow<'_, '_> {
    fn transfer(&mut self, transfer: &Transfer) {
        match *transfer {
            Transfer::Jump(target) => self.go_to(target),
            Transfer::Branch { condition, if_true, if_false } => self.branch(condition, if_true, if_false),
            Transfer::Switch { value, ref cases, default } => {
                let ty = self.emitter.function.type_of(value);
                let register = self.emitter.register(value, 0);
                let mut labels = FxHashMap::default();
                let mut label = |target| *labels.entry(target).or_insert_with(|| self.label_for(target));
                let mut cases: Vec<_> =
                    cases.iter().map(|case| (Constant::new(ty, case.0), label(case.1))).collect();
                cases.sort_by_key(|case| case.0.value());
                let default = label(default);
                self.switch(register, &cases, default);
            }
            Transfer::Return(ref values) => self.leave(values),
            Transfer::Unreachable => self.emitter.assembly.push(Selected::of::<Unreachable>(), Fields::NONE),
        }
    }

    fn jump(&mut self, label: Label) {
        self.emitter.assembly.push_jump(Selected::of::<Jump>(), Fields::NONE, label);
    }

    fn go_to(&mut self, target: BlockId) {
        let moves = self.moves.get(&(self.from, target)).cloned().unwrap_or_default();
        self.move_at_once(moves);
        if self.next != Some(target) {
            self.jump(target.into());
        }
    }

    fn has_moves(&self, target: BlockId) -> bool {
        self.moves.contains_key(&(self.from, target))
    }

    fn label_for(&mut self, target: BlockId) -> Label {
        if !self.has_moves(target) {
            return target.into();
        }
        let label = self.emitter.assembly.new_label();
        self.detours.push((label, self.from, target));
        label
    }

    fn branch(&mut self, condition: Operand, if_true: BlockId, if_false: BlockId) {
        // An edge back to a loop's head is the likely one, so it gets the cheapest ops.
        let is_back = |target: BlockId| self.emitter.assembly.is_bound(target.into());
        let jumps_when = match (is_back(if_true), is_back(if_false)) {
            (true, false) => !self.has_moves(if_true),
            (false, true) => self.has_moves(if_false),
            _ => self.next != Some(if_true),
        };
        let (taken, other) = if jumps_when { (if_true, if_false) } else { (if_false, if_true) };
        let label = self.label_for(taken);
        let (comparison, left, right) = match self.emitter.fusion.operation(condition) {
            Some(&Operation::Compare(comparison, left @ Operand::Var(_), right)) => (comparison, left, right),
            Some(&Operation::Compare(comparison, left, right)) => (comparison.swapped(), right, left),
            _ => (Comparison::Ne, condition, Operand::constant(Type::Bool, 0)),
        };
        let ty = self.emitter.function.type_of(left);
        let (b, (kind, c)) = (self.emitter.register(left, 0), self.emitter.source(right));
        let integer_comparison = if jumps_when { comparison } else { comparison.negated() };
        let (selected, b, c) = match (kind, integer_comparison) {
            _ if ty.is_float() => (select::float_branch(comparison, ty, jumps_when, kind), b, c),
            (Kind::Immediate, _) => {
                self.branch_on_constant(integer_comparison, b, Constant::new(ty, c), label);
                return self.go_to(other);
            }
            (_, Comparison::Gt | Comparison::Ge) => {
                (select::branch(integer_comparison.swapped(), ty), c as u32, b.into())
            }
            _ => (select::branch(integer_comparison, ty), b, c),
        };
        self.emitter.assembly.push_jump(selected, Fields { b, c, ..Fields::NONE }, label);
        self.go_to(other);
    }

    fn branch_on_constant(&mut self, comparison: Comparison, b: u32, constant: Constant, label: Label) {
        let Constant { ty, bits } = constant;
        if ty.size() == 8 {
            let fields = Fields { b, c: bits, ..Fields::NONE };
            return self.emitter.assembly.push_jump(select::wide_branch(comparison, ty), fields, label);
        }
        let mask = ty.unsigned().range().1;
        let (least, value) = (ty.range().0, constant.value());
        let (first, last) = match comparison {
            Comparison::Eq => (value, value),
            Comparison::Ne => (value + 1, value + mask),
            Comparison::Lt => (least, value - 1),
            Comparison::Le => (least, value),
            Comparison::Gt => (value + 1, least + mask),
            Comparison::Ge => (value, least + mask),
        };
        if first <= last {
            let fields = Fields { a: 0, b, c: mask as u64, d: first as u32, e: (last - first) as u32 };
            self.emitter.assembly.push_jump(Selected::of::<BranchInRange>(), fields, label);
        }
    }

    /// A table where the sorted cases are dense, and a binary search where they are not.
    fn switch(&mut self, register: u32, cases: &[(Constant, Label)], default: Label) {
        if cases.len() <= 2 {
            cases
                .iter()
                .for_each(|&(case, label)| self.branch_on_constant(Comparison::Eq, register, case, label));
            return self.jump(default);
        }
        let (first, last) = (cases[0].0, cases[cases.len() - 1].0);
        let length = last.value() - first.value() + 1;
        if length <= 4 * cases.len() as i128 + 8 {
            let fields = Fields { b: register, c: first.bits, d: length as u32, ..Fields::NONE };
            self.emitter.assembly.push(select::jump_table(first.ty), fields);
            let mut cases = cases.iter().peekable();
            for value in first.value()..=last.value() + 1 {
                self.jump(cases.next_if(|case| case.0.value() == value).map_or(default, |case| case.1));
            }
        } else {
            let (lower, upper) = cases.split_at(cases.len() / 2);
            let upper_label = self.emitter.assembly.new_label();
            self.branch_on_constant(Comparison::Ge, register, upper[0].0, upper_label);
            self.switch(register, lower, default);
            self.emitter.assembly.bind(upper_label);
            self.switch(register, upper, default);
        }
    }

    fn leave(&mut self, values: &[Operand]) {
        let (kind, c) = match *values {
            [] => (Kind::Immediate, 0),
            [only] => self.emitter.source(only),
            _ => {
                self.move_at_once(
                    (FIRST_PARAMETER..).zip(values.iter().map(|&value| self.emitter.value(value))).collect(),
                );
                (Kind::InRegister, FIRST_PARAMETER.into())
            }
        };
        let Emitter { assembly, slots_size, .. } = self.emitter;
        if *slots_size > 0 {
            assembly.push(Selected::of::<PopSlots>(), Fields { b: *slots_size, ..Fields::NONE });
        }
        assembly.push(by_kind::<Return<InRegister>, Return<Immediate>>(kind), Fields { c, ..Fields::NONE });
    }

    /// A register is written once no other move reads it. A cycle is broken through a scratch register.
    fn move_at_once(&mut self, mut moves: Moves) {
        moves.retain(|&(to, from)| from != Value::Register(to));
        while !moves.is_empty() {
            let is_unread = |register| moves.iter().all(|other| other.1 != Value::Register(register));
            if let Some(index) = moves.iter().rposition(|&(to, _)| is_unread(to)) {
                let (to, from) = moves.remove(index);
                self.emitter.move_to(to, from);
            } else {
                let (saved, scratch) = (moves[0].1, self.emitter.registers.scratch(0));
                self.emitter.move_to(scratch, saved);
                moves[0].1 = Value::Register(scratch);
            }
        }
    }
}
