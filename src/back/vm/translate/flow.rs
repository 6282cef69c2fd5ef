//! Writes the ops that join the blocks: branches, switches, returns, and the moves that phis stand for.

use rustc_hash::FxHashMap;

use super::assembly::Label;
use super::branch::branch;
use super::emit::{Emitter, Value};
use super::select;
use crate::back::parallel_copy::{Copier, copy_at_once};
use crate::back::vm::execute::control::{CountSteps, Jump, Return, Unreachable};
use crate::back::vm::execute::transfer::{PopSlots, PushSlots};
use crate::back::vm::execute::{FIRST_PARAMETER, Fields, Selected, ZERO};
use crate::ir::{BlockId, Comparison, Constant, Operand, Operation, Transfer, Type};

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
            for &(from, value) in phi.incoming.iter().filter(|entry| emitter.value(entry.1) != (register, 0))
            {
                moves.entry((from, to)).or_default().push((register, emitter.value(value)));
            }
        }
    }
    moves
}

/// Writes the ops on the edges out of one block after another.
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
                let mut labels = FxHashMap::default();
                let mut label = |target| *labels.entry(target).or_insert_with(|| self.label_for(target));
                let mut cases: Vec<_> =
                    cases.iter().map(|case| (Constant::new(ty, case.0), label(case.1))).collect();
                cases.sort_by_key(|case| case.0.value());
                let default = label(default);
                self.switch(value, &cases, default);
            }
            Transfer::Return(ref values) => self.leave(values),
            Transfer::Unreachable => self.emitter.assembly.push(Selected::of::<Unreachable>(), Fields::NONE),
        }
    }

    fn jump(&mut self, label: Label) {
        self.emitter.assembly.push_jump(Selected::of::<Jump>(), Fields::NONE, label);
    }

    fn go_to(&mut self, target: BlockId) {
        if let Some(moves) = self.moves.get(&(self.from, target)) {
            copy_at_once(self.emitter, moves);
        }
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
        match self.emitter.fusion.operation(condition) {
            Some(&Operation::Compare(comparison, left, right)) => {
                self.jump_if(comparison, [left, right], jumps_when, label)
            }
            _ => {
                self.jump_if(Comparison::Ne, [condition, Operand::constant(Type::Bool, 0)], jumps_when, label)
            }
        }
        self.go_to(other);
    }

    fn jump_if(&mut self, comparison: Comparison, [left, right]: [Operand; 2], answer: bool, label: Label) {
        if let Some((selected, fields)) = branch(self.emitter, comparison, left, right, answer) {
            self.emitter.assembly.push_jump(selected, fields, label);
        }
    }

    /// A table where the sorted cases are dense, and a binary search where they are not.
    fn switch(&mut self, value: Operand, cases: &[(Constant, Label)], default: Label) {
        if cases.len() <= 2 {
            cases.iter().for_each(|&(case, label)| {
                self.jump_if(Comparison::Eq, [value, Operand::Constant(case)], true, label)
            });
            return self.jump(default);
        }
        let (first, last) = (cases[0].0, cases[cases.len() - 1].0);
        let length = last.value() - first.value() + 1;
        if length <= 4 * cases.len() as i128 + 8 {
            let (c, constant) = self.emitter.value(value);
            let fields =
                Fields { c, constant: constant.wrapping_sub(first.bits), d: length as u32, ..Fields::NONE };
            self.emitter.assembly.push(select::jump_table(first.ty), fields);
            let mut cases = cases.iter().peekable();
            for value in first.value()..=last.value() + 1 {
                self.jump(cases.next_if(|case| case.0.value() == value).map_or(default, |case| case.1));
            }
        } else {
            let (lower, upper) = cases.split_at(cases.len() / 2);
            let upper_label = self.emitter.assembly.new_label();
            self.jump_if(Comparison::Ge, [value, Operand::Constant(upper[0].0)], true, upper_label);
            self.switch(value, lower, default);
            self.emitter.assembly.bind(upper_label);
            self.switch(value, upper, default);
        }
    }

    fn leave(&mut self, values: &[Operand]) {
        let (c, constant) = match *values {
            [] => (ZERO, 0),
            [only] => self.emitter.value(only),
            _ => {
                let moves: Moves =
                    (FIRST_PARAMETER..).zip(values.iter().map(|&value| self.emitter.value(value))).collect();
                copy_at_once(self.emitter, &moves);
                (FIRST_PARAMETER, 0)
            }
        };
        let Emitter { assembly, slots_size, .. } = self.emitter;
        if *slots_size > 0 {
            assembly.push(Selected::of::<PopSlots>(), Fields { b: *slots_size, ..Fields::NONE });
        }
        assembly.push(Selected::of::<Return>(), Fields { c, constant, ..Fields::NONE });
    }
}

impl Copier for Emitter<'_> {
    type Register = u32;
    type Source = Value;

    fn register_in((register, _): Value) -> Option<u32> {
        (register != ZERO).then_some(register)
    }

    fn contents(register: u32) -> Value {
        (register, 0)
    }

    fn copy(&mut self, to: u32, from: Value) {
        self.move_to(to, from);
    }

    fn save(&mut self, source: Value) -> u32 {
        let scratch = self.registers.scratch(0);
        self.move_to(scratch, source);
        scratch
    }
}
