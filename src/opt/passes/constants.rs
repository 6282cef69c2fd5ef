//! Sparse conditional constant propagation, after Wegman and Zadeck.
//!
//! It assumes that a block never runs and a variable has no value until it sees otherwise. So it finds a
//! flag that only a branch on that same flag would change, which `number-values` cannot.

use index_vec::{IndexVec, index_vec};
use rustc_hash::FxHashSet;

use super::copies::Replacements;
use super::number_values::fold;
use crate::ir::{BlockId, Constant, Function, Operand, Operation, Transfer, Var};
use crate::opt::analysis::{PhiEntries, has_cycle};
use crate::opt::{Context, edit};

/// The lattice. A variable only ever moves down this list.
#[derive(Clone, Copy, PartialEq)]
enum Value {
    /// Nothing that assigns it has been seen to run.
    Unseen,
    Constant(Constant),
    Varying,
}

/// A place that must be looked at again when a variable's value changes.
#[derive(Clone, Copy)]
enum User {
    Phi {
        from: BlockId,
        block: BlockId,
        result: Var,
    },
    /// One past the block's instructions is its terminator.
    Line(BlockId, usize),
}

pub(super) fn run(function: &mut Function, _: &Context) -> bool {
    if has_cycle(function) && !may_have_constant_phi(function) {
        return false;
    }
    let values = Solver::solve(function);
    let mut replacements = Replacements::new(function);
    let Function { blocks, variables, .. } = function;
    let mut is_replaced = |var: Var| {
        let Value::Constant(constant) = values[var] else { return false };
        replacements.replace(variables, var, Operand::Constant(constant));
        true
    };
    for block in blocks {
        block.phis.retain(|phi| !is_replaced(phi.result));
        block
            .instructions
            .retain(|instruction| !instruction.results.first().is_some_and(|&var| is_replaced(var)));
    }
    if !replacements.apply(function) {
        return false;
    }
    for transfer in function.blocks.iter_mut().map(|block| &mut block.terminator.kind) {
        if let Some(target) = fold::target(transfer) {
            *transfer = Transfer::Jump(target);
        }
    }
    edit::tidy(function);
    true
}

/// Most loops have only counters and sums, and a glance at their phis saves the search.
fn may_have_constant_phi(function: &Function) -> bool {
    let mut is_stepped = index_vec![false; function.variables.len()];
    for instruction in function.instructions() {
        if let Operation::Binary(..) | Operation::Element { .. } | Operation::Call { .. } =
            instruction.operation
        {
            instruction.results.iter().for_each(|&result| is_stepped[result] = true);
        }
    }
    function.blocks.iter().flat_map(|block| &block.phis).any(|phi| {
        let mut values = phi.incoming.iter().map(|entry| entry.1);
        values.clone().any(|value| value.as_constant().is_some())
            && !values.any(|value| value.as_var().is_some_and(|var| is_stepped[var]))
    })
}

/// What is known so far, and the two worklists.
struct Solver<'a> {
    function: &'a Function,
    entries: PhiEntries,
    values: IndexVec<Var, Value>,
    is_reached: IndexVec<BlockId, bool>,
    taken_edges: FxHashSet<(BlockId, BlockId)>,
    new_blocks: Vec<BlockId>,
    changed: Vec<Var>,
}

impl Solver<'_> {
    fn solve(function: &Function) -> IndexVec<Var, Value> {
        let mut solver = Solver {
            function,
            entries: PhiEntries::new(function),
            values: index_vec![Value::Unseen; function.variables.len()],
            is_reached: index_vec![false; function.blocks.len()],
            taken_edges: FxHashSet::default(),
            new_blocks: vec![Function::ENTRY],
            changed: Vec::new(),
        };
        function.parameters.iter().for_each(|&parameter| solver.values[parameter] = Value::Varying);
        let users = users(function);
        loop {
            if let Some(var) = solver.changed.pop() {
                let first = users.partition_point(|user| user.0 < var);
                users[first..]
                    .iter()
                    .take_while(|user| user.0 == var)
                    .for_each(|user| solver.revisit(var, user.1));
            } else if let Some(block) = solver.new_blocks.pop() {
                if !std::mem::replace(&mut solver.is_reached[block], true) {
                    (0..=function.blocks[block].instructions.len())
                        .for_each(|index| solver.evaluate(block, index));
                }
            } else {
                return solver.values;
            }
        }
    }

    fn value(&self, operand: Operand) -> Value {
        match operand {
            Operand::Var(var) => self.values[var],
            Operand::Constant(constant) => Value::Constant(constant),
            _ => Value::Varying,
        }
    }

    /// Notes that `var` may have `value`.
    fn meet(&mut self, var: Var, value: Value) {
        let old = self.values[var];
        if value != old && value != Value::Unseen && old != Value::Varying {
            self.values[var] = if old == Value::Unseen { value } else { Value::Varying };
            self.changed.push(var);
        }
    }

    fn revisit(&mut self, var: Var, user: User) {
        match user {
            User::Phi { from, block, result } if self.taken_edges.contains(&(from, block)) => {
                self.meet(result, self.values[var]);
            }
            User::Line(block, index) if self.is_reached[block] => self.evaluate(block, index),
            _ => {}
        }
    }

    fn evaluate(&mut self, block: BlockId, index: usize) {
        let Some(instruction) = self.function.blocks[block].instructions.get(index) else {
            return self.follow(block);
        };
        for &result in &instruction.results {
            if self.values[result] != Value::Varying {
                self.meet(result, self.result_of(&instruction.operation, result));
            }
        }
    }

    fn result_of(&self, operation: &Operation, result: Var) -> Value {
        let mut is_unseen = false;
        operation.for_each_use(|var| is_unseen |= self.values[var] == Value::Unseen);
        let known =
            |operand| if let Value::Constant(constant) = self.value(operand) { Some(constant) } else { None };
        match fold::evaluate(operation, self.function.variables[result].ty, known) {
            _ if is_unseen => Value::Unseen,
            Some(constant) => Value::Constant(constant),
            None => Value::Varying,
        }
    }

    fn follow(&mut self, from: BlockId) {
        let transfer = &self.function.blocks[from].terminator.kind;
        let only_target = match transfer.operands().first().map(|&tested| self.value(tested)) {
            Some(Value::Unseen) => return,
            Some(Value::Constant(constant)) => transfer.target_for(constant.bits),
            _ => None,
        };
        let is_taken = |block: BlockId| only_target.is_none_or(|only| only == block);
        for block in transfer.successors().filter(|&block| is_taken(block)) {
            if self.taken_edges.insert((from, block)) {
                self.new_blocks.push(block);
            }
        }
        for index in 0..self.entries.from(from).len() {
            let at = self.entries.from(from)[index];
            let phi = &self.function.blocks[at.block].phis[at.phi as usize];
            if is_taken(at.block) {
                self.meet(phi.result, self.value(phi.incoming[at.entry as usize].1));
            }
        }
    }
}

/// Sorted by the variable that is used.
fn users(function: &Function) -> Vec<(Var, User)> {
    let mut users = Vec::new();
    for (id, block) in function.blocks.iter_enumerated() {
        for phi in &block.phis {
            let user = |&(from, value): &(BlockId, Operand)| {
                Some((value.as_var()?, User::Phi { from, block: id, result: phi.result }))
            };
            users.extend(phi.incoming.iter().filter_map(user));
        }
        for (index, instruction) in block.instructions.iter().enumerate() {
            instruction.operation.for_each_use(|var| users.push((var, User::Line(id, index))));
        }
        users.extend(block.terminator.kind.uses().map(|var| (var, User::Line(id, block.instructions.len()))));
    }
    users.sort_unstable_by_key(|user| user.0);
    users
}
