//! Global value numbering, in one walk of the dominator tree.
//!
//! Each instruction is folded (`fold.rs`) and simplified (`algebra.rs`). If an equal one dominates it, or
//! it loads what memory is known to hold (`memory.rs`), it is dropped. That goes for a check too: had it
//! failed, the first would have. A branch on a constant is folded on the way, so phis ignore dead paths.

mod algebra;
pub(in crate::opt) mod fold;
mod memory;

use algebra::Algebra;
use index_vec::{IndexVec, index_vec};
use memory::Memory;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::copies::{self, Replacements};
use crate::ir::analysis::{Cfg, Dominators};
use crate::ir::{
    BlockId, Effect, Function, Instruction, Opcode, Operand, Operation, Phi, Transfer, Type, Var, arithmetic,
};
use crate::opt::analysis::has_cycle;
use crate::opt::{Context, edit};

pub(super) fn run(function: &mut Function, context: &Context) -> bool {
    let cfg = Cfg::new(function);
    let dominators = Dominators::new(&cfg);
    let has_loads =
        function.instructions().any(|instruction| matches!(instruction.operation, Operation::Load(_)));
    let memory = has_loads.then(|| Memory::new(function, context, &cfg, &dominators));
    let mut walk = Walk {
        context,
        cfg: &cfg,
        dominators: &dominators,
        replacements: Replacements::new(function),
        definitions: index_vec![None; function.variables.len()],
        known: FxHashMap::with_capacity_and_hasher(function.variables.len(), Default::default()),
        exits: index_vec![Exit::Unvisited; function.blocks.len()],
        memory,
        changed: false,
        lost_edges: false,
    };
    for &id in dominators.preorder() {
        walk.block(function, id);
    }
    walk.lost_edges |= walk.exits.iter().any(|exit| matches!(exit, Exit::Only(_)));
    // Only a phi can name a variable before the walk has met it.
    for entry in
        function.blocks.iter_mut().flat_map(|block| &mut block.phis).flat_map(|phi| &mut phi.incoming)
    {
        entry.1 = walk.replacements.resolve(entry.1);
    }
    if walk.lost_edges {
        edit::tidy(function);
    }
    if walk.changed && has_cycle(function) {
        copies::propagate(function);
    }
    walk.changed
}

/// Which edges out of a block can be taken.
#[derive(Clone, Copy, PartialEq)]
enum Exit {
    Unvisited,
    All,
    Only(Option<BlockId>),
}

/// The table of values, as it stands at one point of the walk.
struct Walk<'a> {
    context: &'a Context<'a>,
    cfg: &'a Cfg,
    dominators: &'a Dominators,
    replacements: Replacements,
    definitions: IndexVec<Var, Option<Operation>>,
    /// The latest instruction of each kind: its block and its result. In this order of blocks, one that
    /// has ceased to dominate never does again.
    known: FxHashMap<(Operation, Type), (BlockId, Option<Var>)>,
    exits: IndexVec<BlockId, Exit>,
    memory: Option<Memory<'a>>,
    changed: bool,
    lost_edges: bool,
}

impl Walk<'_> {
    fn is_taken(&self, from: BlockId, to: BlockId) -> bool {
        !matches!(self.exits[from], Exit::Only(target) if target != Some(to))
    }

    fn block(&mut self, function: &mut Function, id: BlockId) {
        let ways_in = self.cfg.predecessors(id).iter().copied().filter(|&from| self.is_taken(from, id));
        let ways_in: SmallVec<[BlockId; 4]> = ways_in.collect();
        let is_cut_off =
            self.dominators.parent(id).is_some_and(|parent| self.exits[parent] == Exit::Only(None));
        if id != Function::ENTRY
            && (is_cut_off || ways_in.iter().all(|&from| self.dominators.dominates(id, from)))
        {
            self.exits[id] = Exit::Only(None);
            return;
        }
        self.phis(function, id);
        if let Some(memory) = &mut self.memory {
            memory.enter(function, id, &ways_in);
            self.definitions.resize(function.variables.len(), None);
        }
        let mut instructions = std::mem::take(&mut function.blocks[id].instructions);
        instructions.retain_mut(|instruction| self.instruction(function, id, instruction));
        let impossible =
            instructions.iter().position(|instruction| !self.is_well_typed(function, instruction));
        if let Some(index) = impossible {
            instructions.truncate(index);
            (function.blocks[id].terminator.kind, self.changed) = (Transfer::Unreachable, true);
        }
        function.blocks[id].instructions = instructions;
        self.exits[id] = if impossible.is_some() { Exit::Only(None) } else { self.transfer(function, id) };
        if let Some(memory) = &mut self.memory {
            memory.leave(id);
        }
    }

    fn phis(&mut self, function: &mut Function, id: BlockId) {
        let mut kept: Vec<Phi> = Vec::new();
        for mut phi in std::mem::take(&mut function.blocks[id].phis) {
            phi.incoming.retain(|entry| self.is_taken(entry.0, id));
            phi.incoming.iter_mut().for_each(|entry| entry.1 = self.replacements.resolve(entry.1));
            // Two phis are also equal if each only differs from the other in naming itself.
            let is_twin = |other: &&Phi| {
                let same = |(mine, theirs): (&(BlockId, Operand), &(BlockId, Operand))| {
                    mine == theirs
                        || *mine == (theirs.0, Operand::Var(phi.result))
                            && theirs.1 == Operand::Var(other.result)
                };
                phi.incoming.iter().zip(&other.incoming).all(same)
            };
            let twin = || kept.iter().rev().take(32).find(is_twin).map(|twin| Operand::Var(twin.result));
            match self.replacements.only_value(&phi).or_else(twin) {
                Some(value) => self.replace(function, phi.result, value),
                None => kept.push(phi),
            }
        }
        function.blocks[id].phis = kept;
    }

    fn replace(&mut self, function: &mut Function, var: Var, value: Operand) {
        self.replacements.replace(&mut function.variables, var, value);
        self.changed = true;
    }

    /// Tells whether the instruction stays.
    fn instruction(
        &mut self,
        function: &mut Function,
        block: BlockId,
        instruction: &mut Instruction,
    ) -> bool {
        let (operation, result) = (&mut instruction.operation, instruction.results.first().copied());
        let ty = result.map_or(Type::Bool, |result| function.variables[result].ty);
        operation.for_each_operand_mut(|operand| *operand = self.replacements.resolve(*operand));
        while let Some(simpler) = self.simplify(function, operation, ty) {
            (*operation, self.changed) = (simpler, true);
        }
        let is_repeatable = match *operation {
            Operation::Copy(value) => {
                self.replace(function, instruction.results[0], value);
                return false;
            }
            Operation::Call { callee, .. } => {
                instruction.results.len() <= 1 && self.context.summary(callee).is_repeatable()
            }
            _ => matches!(operation.effect(), Effect::Pure | Effect::Panics),
        };
        if self.does_nothing(function, block, operation) {
            self.changed = true;
            return false;
        }
        if !is_repeatable {
            self.memory.iter_mut().for_each(|memory| memory.update(function, operation, result));
            return true;
        }
        let earlier = self.known.entry((algebra::key(operation), ty)).or_insert((block, result));
        if !self.dominators.dominates(earlier.0, block) {
            *earlier = (block, result);
        }
        match (earlier.1, result) {
            (Some(earlier), Some(result)) if earlier != result => {
                self.replace(function, result, Operand::Var(earlier));
                false
            }
            (_, Some(result)) => {
                self.define(result, operation, ty, block);
                true
            }
            (_, None) => true,
        }
    }

    fn simplify(&self, function: &Function, operation: &Operation, ty: Type) -> Option<Operation> {
        if let Operation::Copy(_) = operation {
            return None;
        }
        let algebra = Algebra { function, definitions: &self.definitions };
        let folded = fold::evaluate(operation, ty, Operand::as_constant)
            .map(|value| Operation::Copy(Operand::Constant(value)));
        folded.or_else(|| algebra.rewrite(operation, ty)).or_else(|| {
            let &Operation::Load(address) = operation else { return None };
            Some(match fold::load(self.context.program, address, ty) {
                Some((value, 0)) => Operation::Copy(value),
                Some((base, offset)) => Operation::Element {
                    base,
                    index: Operand::constant(Type::usize(function.target), offset.into()),
                    stride: 1,
                },
                None => Operation::Bitcast(self.memory.as_ref()?.get(address, ty.size())?),
            })
        })
    }

    fn define(&mut self, result: Var, operation: &Operation, ty: Type, block: BlockId) {
        if let Operation::Binary(op, left, right) = *operation
            && op.is_checked()
        {
            let unchecked = algebra::key(&Operation::Binary(op.unchecked(), left, right));
            self.known.insert((unchecked, ty), (block, Some(result)));
        }
        if operation.opcode() != Opcode::Call {
            self.definitions[result] = Some(operation.clone());
        }
    }

    /// For an operation without a result.
    fn does_nothing(&self, function: &Function, block: BlockId, operation: &Operation) -> bool {
        let is_zero = |size: Operand| size.as_constant().is_some_and(|size| size.bits == 0);
        match *operation {
            Operation::CheckBounds { index: Operand::Constant(index), length: Operand::Constant(length) } => {
                arithmetic::in_bounds(index.bits, length.bits)
            }
            Operation::CheckBounds { .. } => {
                let earlier = self.known.get(&(operation.clone(), Type::Bool));
                earlier.is_some_and(|earlier| self.dominators.dominates(earlier.0, block))
            }
            Operation::CopyMemory { to, from, size, .. } => to == from || is_zero(size),
            Operation::FillMemory { size, .. } => is_zero(size),
            Operation::Store(address, value) => self
                .memory
                .as_ref()
                .is_some_and(|memory| memory.get(address, function.type_of(value).size()) == Some(value)),
            _ => false,
        }
    }

    /// A call through a pointer may turn out to be of a function of another type, on a path that never runs.
    fn is_well_typed(&self, function: &Function, instruction: &Instruction) -> bool {
        let Operation::Call { callee: Operand::Function(id), ref arguments } = instruction.operation else {
            return true;
        };
        let callee = if id == self.context.id { function } else { &self.context.program.functions[id] };
        callee.parameter_types().eq(arguments.iter().map(|&argument| function.type_of(argument)))
            && callee
                .results
                .iter()
                .copied()
                .eq(instruction.results.iter().map(|&var| function.variables[var].ty))
    }

    fn transfer(&mut self, function: &mut Function, id: BlockId) -> Exit {
        let mut transfer = std::mem::replace(&mut function.blocks[id].terminator.kind, Transfer::Unreachable);
        transfer.operands_mut().iter_mut().for_each(|operand| *operand = self.replacements.resolve(*operand));
        if let Some(simpler) = (Algebra { function, definitions: &self.definitions }).transfer(&transfer) {
            (transfer, self.changed, self.lost_edges) = (simpler, true, true);
        }
        let target = fold::target(&transfer);
        self.changed |= target.is_some();
        function.blocks[id].terminator.kind = target.map_or(transfer, Transfer::Jump);
        if target.is_some() { Exit::Only(target) } else { Exit::All }
    }
}
