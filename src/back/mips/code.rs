//! The machine IR: one function as blocks of MIPS instructions. Selection makes it with as many virtual
//! registers as it likes, and the later stages rewrite it in place.

use std::ops::{Index, IndexMut};

use index_vec::{IndexVec, index_vec};
use smallvec::SmallVec;

use super::convention::{CALLER_SAVED, Convention};
use super::isa::{Area, Effect, Instruction, Label, Operand, Register, RegisterSet};
use crate::base::graph;
use crate::base::symbol::Symbol;
use crate::ir::{BlockId, Function, FunctionId, Location, SlotId};

/// The machine IR of one function, and the room that its frame needs so far.
#[derive(Default)]
pub(super) struct Code {
    /// With `O32` the code is also kept plain: its frame is set up at its start, and its blocks stay in order.
    pub convention: Convention,
    /// The first ones are the IR's, with the same numbers.
    pub blocks: IndexVec<BlockId, Block>,
    pub blocks_of_ir: usize,
    pub virtuals: Virtuals,
    /// What `Operand::Call` refers to.
    pub calls: Vec<Call>,
    pub outgoing_bytes: u32,
    pub spill_bytes: u32,
    pub slot_bytes: u32,
    pub slot_offsets: IndexVec<SlotId, i32>,
}

/// A basic block of machine instructions.
#[derive(Clone)]
pub(super) struct Block {
    pub name: Symbol,
    /// The last one is the branch or the `jr`, if the exit has one.
    pub instructions: Vec<Instruction>,
    pub exit: Exit,
    /// How often it is expected to run in one call of the function.
    pub frequency: f64,
    pub location: Location,
    pub has_frame: bool,
}

/// Where a block leads.
#[derive(Clone)]
pub(super) enum Exit {
    Jump(BlockId),
    /// To the first target with the given probability, and else to the second.
    Branch([BlockId; 2], f64),
    Table(Label, Vec<BlockId>),
    Return,
    Nowhere,
}

/// The registers that a call or a return uses without naming them.
#[derive(Clone, Copy, Default)]
pub(super) struct Call {
    pub target: Option<Label>,
    pub convention: Convention,
    pub reads: RegisterSet,
    /// Those of the arguments that the callee never looks at.
    pub ignores: RegisterSet,
    pub results: RegisterSet,
    pub clobbers: RegisterSet,
    pub may_panic: bool,
    pub never_returns: bool,
    /// Whether the callee is not compiled yet, as it is part of a cycle with the caller.
    pub may_recurse: bool,
}

impl Call {
    /// What must be assumed of a callee whose code is not looked at.
    pub fn of_unknown(convention: Convention) -> Call {
        Call { convention, clobbers: CALLER_SAVED, may_panic: true, ..Call::default() }
    }
}

/// What is known of a call of each function.
pub(super) type Summaries = IndexVec<FunctionId, Call>;

/// What is known of one virtual register.
#[derive(Clone, Copy)]
pub(super) struct Virtual {
    pub is_float: bool,
    /// Whether it only carries a comparison to its branch.
    pub is_condition: bool,
    /// No value that it holds is greater, as an unsigned number.
    pub ceiling: u32,
    /// An instruction without inputs that gives its value, so that it never needs saving.
    pub recipe: Option<Instruction>,
}

/// The virtual registers of a function.
#[derive(Default)]
pub(super) struct Virtuals(Vec<Virtual>);

impl Virtuals {
    /// A new one.
    pub fn add(&mut self, is_float: bool) -> Register {
        self.0.push(Virtual { is_float, is_condition: false, ceiling: u32::MAX, recipe: None });
        Register(self.end() as u32 - 1)
    }

    /// One more than the highest number of a register.
    pub fn end(&self) -> usize {
        Register::REAL_COUNT + self.0.len()
    }

    /// Whether a register, real or virtual, belongs to the FPU.
    pub fn is_float(&self, register: Register) -> bool {
        if register.is_virtual() { self[register].is_float } else { register.is_real_float() }
    }

    pub fn recipe(&self, register: Register) -> Option<Instruction> {
        if register.is_virtual() { self[register].recipe } else { None }
    }
}

impl Index<Register> for Virtuals {
    type Output = Virtual;
    fn index(&self, register: Register) -> &Virtual {
        &self.0[register.index() - Register::REAL_COUNT]
    }
}

impl IndexMut<Register> for Virtuals {
    fn index_mut(&mut self, register: Register) -> &mut Virtual {
        &mut self.0[register.index() - Register::REAL_COUNT]
    }
}

impl Exit {
    /// The blocks that may come next.
    pub fn targets(&self) -> &[BlockId] {
        match self {
            Exit::Jump(target) => std::slice::from_ref(target),
            Exit::Branch(targets, _) => targets,
            Exit::Table(_, targets) => targets,
            Exit::Return | Exit::Nowhere => &[],
        }
    }

    pub fn targets_mut(&mut self) -> &mut [BlockId] {
        match self {
            Exit::Jump(target) => std::slice::from_mut(target),
            Exit::Branch(targets, _) => targets,
            Exit::Table(_, targets) => targets,
            Exit::Return | Exit::Nowhere => &mut [],
        }
    }

    /// The chance that it goes to the target at this index.
    pub fn probability(&self, index: usize) -> f64 {
        match *self {
            Exit::Branch(_, taken) => [taken, 1.0 - taken][index],
            _ => 1.0 / self.targets().len() as f64,
        }
    }
}

impl Block {
    /// A block without instructions.
    pub fn new(name: Symbol, exit: Exit, frequency: f64, location: Location) -> Block {
        Block { name, instructions: Vec::new(), exit, frequency, location, has_frame: false }
    }

    /// The number of instructions before that of the exit.
    pub fn body_length(&self) -> usize {
        self.instructions.len() - usize::from(!matches!(self.exit, Exit::Jump(_) | Exit::Nowhere))
    }

    pub fn add_before_exit(&mut self, instructions: impl IntoIterator<Item = Instruction>) {
        let end = self.body_length();
        self.instructions.splice(end..end, instructions);
    }

    pub fn has_call(&self) -> bool {
        self.instructions.iter().any(|instruction| instruction.op.effect() == Effect::Call)
    }
}

/// For each block, those that lead to it.
pub(super) type Predecessors = IndexVec<BlockId, SmallVec<[BlockId; 4]>>;

impl Code {
    pub fn call_of(&self, instruction: &Instruction) -> Option<&Call> {
        if let Operand::Call(index) = instruction.operand { Some(&self.calls[index as usize]) } else { None }
    }

    pub fn new_spill_slot(&mut self, is_float: bool) -> Operand {
        let size = if is_float { 8 } else { 4 };
        let offset = self.spill_bytes.next_multiple_of(size);
        self.spill_bytes = offset + size;
        Operand::Frame(Area::Spills, offset as i32)
    }

    /// Puts a new, empty block on the edge to the target at `index`.
    pub fn split_edge(&mut self, from: BlockId, index: usize, name: &str) -> BlockId {
        let block = &self.blocks[from];
        let (to, frequency) = (block.exit.targets()[index], block.frequency * block.exit.probability(index));
        let new = Block::new(Symbol::new(name), Exit::Jump(to), frequency, block.location);
        let new = self.blocks.push(new);
        let targets = self.blocks[from].exit.targets_mut();
        targets.iter_mut().filter(|target| **target == to).for_each(|target| *target = new);
        new
    }

    /// The reachable blocks, each before its successors except along the edge that closes a loop.
    pub fn reverse_postorder(&self) -> Vec<BlockId> {
        graph::reverse_postorder(self.blocks.len(), Function::ENTRY, |block| {
            self.blocks[block].exit.targets().iter().copied()
        })
    }

    /// The reachable blocks in the order of the IR's. One that was added follows the block that leads to it.
    pub fn blocks_in_order(&self) -> Vec<BlockId> {
        let (mut order, mut anchors) =
            (self.reverse_postorder(), self.blocks.indices().collect::<IndexVec<BlockId, _>>());
        for &id in &order {
            for &next in
                self.blocks[id].exit.targets().iter().filter(|next| next.index() >= self.blocks_of_ir)
            {
                anchors[next] = anchors[next].min(anchors[id]);
            }
        }
        order.sort_by_key(|&id| anchors[id]);
        order
    }

    /// Only the blocks in `order` count.
    pub fn predecessors(&self, order: &[BlockId]) -> Predecessors {
        let mut predecessors: Predecessors = self.blocks.iter().map(|_| SmallVec::new()).collect();
        for &block in order {
            for &target in self.blocks[block].exit.targets() {
                if predecessors[target].last() != Some(&block) {
                    predecessors[target].push(block);
                }
            }
        }
        predecessors
    }

    /// The blocks from which the function may still return. What the others do to registers hurts no caller.
    pub fn returning_blocks(&self, order: &[BlockId]) -> IndexVec<BlockId, bool> {
        let predecessors = self.predecessors(order);
        let returns = order.iter().copied().filter(|&block| matches!(self.blocks[block].exit, Exit::Return));
        self.closure(returns.collect(), |block| &predecessors[block])
    }

    /// The blocks in `pending`, and all that `neighbours` leads to from them.
    pub fn closure<'a>(
        &self,
        mut pending: Vec<BlockId>,
        neighbours: impl Fn(BlockId) -> &'a [BlockId],
    ) -> IndexVec<BlockId, bool> {
        let mut is_reached = index_vec![false; self.blocks.len()];
        while let Some(block) = pending.pop() {
            if !std::mem::replace(&mut is_reached[block], true) {
                pending.extend(neighbours(block));
            }
        }
        is_reached
    }
}
