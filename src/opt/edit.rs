//! Changes to a function's blocks that many passes make.

use index_vec::{IndexVec, index_vec};

use crate::base::symbol::Symbol;
use crate::base::target::Target;
use crate::ir::analysis::{Cfg, Dominators, Loops};
use crate::ir::{
    Block, BlockId, Function, Instruction, Location, Operand, Operation, Phi, Terminator, Transfer, Type,
    Var, Variable,
};

/// Drops the blocks that cannot be reached and the phi entries of edges that are gone, and puts the rest
/// in reverse postorder. Tells whether anything was dropped.
pub(super) fn tidy(function: &mut Function) -> bool {
    if function.blocks.len() == 1 {
        return false;
    }
    let cfg = Cfg::new(function);
    let order = cfg.reverse_postorder();
    let mut dropped = order.len() < function.blocks.len();
    let mut leads_to: IndexVec<BlockId, BlockId> = index_vec![Function::ENTRY; function.blocks.len()];
    let renumber = |block: &mut BlockId| *block = BlockId::from_raw(cfg.position(*block));
    for &id in order {
        let block = &mut function.blocks[id];
        cfg.predecessors(id).iter().for_each(|&predecessor| leads_to[predecessor] = id);
        for phi in &mut block.phis {
            dropped |= phi.incoming.len() != cfg.predecessors(id).len();
            phi.incoming.retain(|entry| leads_to[entry.0] == id);
            phi.incoming.iter_mut().for_each(|entry| renumber(&mut entry.0));
        }
        block.terminator.kind.for_each_successor_mut(renumber);
    }
    if order.len() < function.blocks.len() || !order.is_sorted() {
        function.blocks = order.iter().map(|&id| take_block(function, id)).collect();
    }
    dropped
}

/// Every pass has tables as long as the list of variables, so it pays to keep that short.
pub(super) fn drop_unused_variables(function: &mut Function) {
    let assigned =
        || function.parameters.iter().copied().chain(function.blocks.iter().flat_map(Block::definitions));
    if 4 * assigned().count() >= 3 * function.variables.len() {
        return;
    }
    let mut numbers: IndexVec<Var, Var> = index_vec![Var::new(0); function.variables.len()];
    let used: Vec<Var> = assigned().collect();
    used.iter().enumerate().for_each(|(number, &var)| numbers[var] = Var::new(number));
    function.variables = used.iter().map(|&var| function.variables[var]).collect();
    let renumber = |var: &mut Var| *var = numbers[*var];
    function.parameters.iter_mut().for_each(renumber);
    function.promises.iter_mut().for_each(|promise| renumber(&mut promise.0));
    function.blocks.iter_mut().for_each(|block| block.for_each_definition_mut(renumber));
    function.for_each_operand_mut(|operand| {
        if let Operand::Var(var) = operand {
            renumber(var);
        }
    });
}

pub(super) fn empty_block(name: Symbol, kind: Transfer, location: Location) -> Block {
    Block { name, phis: Vec::new(), instructions: Vec::new(), terminator: Terminator { kind, location } }
}

/// Leaves an empty block that leads nowhere.
pub(super) fn take_block(function: &mut Function, id: BlockId) -> Block {
    let block = &mut function.blocks[id];
    std::mem::replace(block, empty_block(block.name, Transfer::Unreachable, block.terminator.location))
}

/// Makes the edge from `from` to `old` lead to `new`. The phis are left to the caller.
pub(super) fn redirect(function: &mut Function, from: BlockId, old: BlockId, new: BlockId) {
    function.blocks[from].terminator.kind.for_each_successor_mut(|target| {
        if *target == old {
            *target = new;
        }
    });
}

/// Gives the phis of `to` an entry for a new edge from `twin`, with the values of the edge from `from`.
pub(super) fn add_twin_edge(function: &mut Function, from: BlockId, twin: BlockId, to: BlockId) {
    for phi in &mut function.blocks[to].phis {
        phi.incoming.push((twin, phi.value_from(from)));
    }
}

pub(super) fn distinct_successors(block: &Block) -> Vec<BlockId> {
    let mut successors: Vec<_> = block.successors().collect();
    successors.sort_unstable();
    successors.dedup();
    successors
}

/// Gives the `predecessors` of a block a copy of it, which ends in `transfer`. Both assign the same
/// variables, so SSA form must be rebuilt afterwards.
pub(super) fn duplicate_for(
    function: &mut Function,
    id: BlockId,
    predecessors: &[BlockId],
    transfer: Transfer,
) -> BlockId {
    let block = &mut function.blocks[id];
    let phis = block.phis.iter_mut().map(|phi| {
        let incoming =
            phi.incoming.extract_if(.., |entry| predecessors.binary_search(&entry.0).is_ok()).collect();
        Phi { incoming, ..*phi }
    });
    let (phis, instructions) = (phis.collect(), block.instructions.clone());
    let copy = Block { phis, instructions, ..empty_block(block.name, transfer, block.terminator.location) };
    let successors = distinct_successors(&copy);
    let copy = function.blocks.push(copy);
    predecessors.iter().for_each(|&predecessor| redirect(function, predecessor, id, copy));
    successors.into_iter().for_each(|successor| add_twin_edge(function, id, copy, successor));
    copy
}

/// Leads the edges from `predecessors` to `to` through one new block.
fn funnel(function: &mut Function, predecessors: &[BlockId], to: BlockId, name: &str) {
    let location = function.blocks[to].terminator.location;
    let new = function.blocks.push(empty_block(Symbol::new(name), Transfer::Jump(to), location));
    predecessors.iter().for_each(|&predecessor| redirect(function, predecessor, to, new));
    let mut phis = std::mem::take(&mut function.blocks[to].phis);
    for phi in &mut phis {
        let incoming: Vec<_> =
            phi.incoming.extract_if(.., |entry| predecessors.binary_search(&entry.0).is_ok()).collect();
        let mut value = incoming[0].1;
        if incoming.iter().any(|entry| entry.1 != value) {
            let result = function.variables.push(function.variables[phi.result]);
            function.blocks[new].phis.push(Phi { result, incoming, ..*phi });
            value = Operand::Var(result);
        }
        phi.incoming.push((new, value));
    }
    function.blocks[to].phis = phis;
}

/// A function's loops, each with a preheader: a block that only jumps to the header, and is the only way in.
pub(super) struct LoopNest {
    pub cfg: Cfg,
    pub dominators: Dominators,
    pub loops: Loops,
    /// Whether blocks had to be added.
    pub changed: bool,
}

impl LoopNest {
    /// Finds the loops, and adds the preheaders that are missing.
    pub fn establish(function: &mut Function) -> LoopNest {
        let nest = LoopNest::analyse(function);
        let count = function.blocks.len();
        for (id, found) in nest.loops.all.iter_enumerated() {
            let mut outside = nest.cfg.predecessors(found.header).to_vec();
            outside.retain(|&block| !nest.loops.contains(id, block));
            outside.sort_unstable();
            if !matches!(outside[..], [only] if function.blocks[only].terminator.kind == Transfer::Jump(found.header))
            {
                funnel(function, &outside, found.header, "preheader");
            }
        }
        if function.blocks.len() == count {
            nest
        } else {
            tidy(function);
            LoopNest { changed: true, ..LoopNest::analyse(function) }
        }
    }

    fn analyse(function: &Function) -> LoopNest {
        let cfg = Cfg::new(function);
        let dominators = Dominators::new(&cfg);
        LoopNest { loops: Loops::new(&cfg, &dominators), cfg, dominators, changed: false }
    }

    /// That of the loop with this header.
    pub fn preheader(&self, header: BlockId) -> BlockId {
        self.cfg.predecessors(header)[0]
    }
}

/// Appends instructions to a list, making up their results.
pub(super) struct Builder<'a> {
    pub variables: &'a mut IndexVec<Var, Variable>,
    pub instructions: &'a mut Vec<Instruction>,
    pub location: Location,
    pub target: Target,
}

impl Builder<'_> {
    /// Appends an operation whose result is a new temporary.
    pub fn value(&mut self, ty: Type, operation: Operation) -> Operand {
        let result = self.variables.push(Variable { name: None, ty });
        self.assign(result, operation);
        Operand::Var(result)
    }

    /// Appends an operation whose result is this variable.
    pub fn assign(&mut self, result: Var, operation: Operation) {
        self.instructions.push(Instruction::assign(result, operation, self.location));
    }

    /// Assigns the bits of a value of the same size.
    pub fn reinterpret(&mut self, result: Var, value: Operand) {
        let is_same_type = self.type_of(value) == self.variables[result].ty;
        self.assign(result, if is_same_type { Operation::Copy(value) } else { Operation::Bitcast(value) });
    }

    /// The type of an operand, also of one that was just made.
    pub fn type_of(&self, operand: Operand) -> Type {
        operand.type_among(self.variables, self.target)
    }

    /// Appends an operation without a result.
    pub fn effect(&mut self, operation: Operation) {
        self.instructions.push(Instruction::without_result(operation, self.location));
    }
}
