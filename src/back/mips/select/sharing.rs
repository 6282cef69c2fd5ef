//! Common-subexpression elimination and loop-invariant code motion on machine instructions. One operation of
//! the IR may take several instructions, and those can be redundant or loop-invariant where the operation is
//! not: a constant, or an index times four. This finds each such instruction its place.

use index_vec::{IndexVec, index_vec};
use rustc_hash::FxHashMap;

use crate::back::mips::isa::{Instruction, Op, Operand, Register};
use crate::back::survey::Survey;
use crate::ir::analysis::LoopId;
use crate::ir::{BlockId, Function};

/// An instruction without its result: the key of value numbering.
pub(super) type Expression = (Op, [Register; 2], Operand);

/// A register that already holds an expression.
#[derive(Clone, Copy)]
struct Available {
    register: Register,
    /// It may be used in the blocks that this one dominates.
    scope: BlockId,
    /// The calls that came before it. Computing a value again is cheaper than keeping it over a call.
    calls: Option<usize>,
}

/// The expressions that are available, and the instructions that each loop has given up.
pub(super) struct Sharing<'a> {
    survey: &'a Survey<'a>,
    available: FxHashMap<Expression, Available>,
    /// The block in which each register gets its one value. A register that is assigned again has none.
    homes: Vec<Option<BlockId>>,
    pub hoisted: IndexVec<LoopId, Vec<Instruction>>,
}

impl<'a> Sharing<'a> {
    pub fn new(survey: &'a Survey<'a>) -> Sharing<'a> {
        let mut homes = vec![None; Register::REAL_COUNT];
        for register in [Register::ZERO, Register::SP] {
            homes[register.index()] = Some(Function::ENTRY);
        }
        Sharing {
            survey,
            available: FxHashMap::default(),
            homes,
            hoisted: index_vec![Vec::new(); survey.loops.all.len()],
        }
    }

    /// To be called for each new register, in order.
    pub fn add_register(&mut self, home: Option<BlockId>) {
        self.homes.push(home);
    }

    pub fn is_stable(&self, register: Register) -> bool {
        self.homes[register.index()].is_some()
    }

    pub fn find(&self, expression: &Expression, block: BlockId, calls: usize) -> Option<Register> {
        let found = self.available.get(expression)?;
        let is_worth_keeping = match found.calls {
            Some(before) => before == calls,
            None => {
                self.survey.loops.enclosing(block).any(|id| self.survey.loops.all[id].header == found.scope)
            }
        };
        (is_worth_keeping && self.survey.dominators.dominates(found.scope, block)).then_some(found.register)
    }

    pub fn offer(
        &mut self,
        expression: Expression,
        register: Register,
        scope: BlockId,
        calls: Option<usize>,
    ) {
        if expression.1.iter().all(|&source| self.is_stable(source)) {
            self.available.insert(expression, Available { register, scope, calls });
        }
    }

    /// Moves an instruction in front of the loop around `block` where it runs least often, if there is one.
    pub fn hoist(&mut self, instruction: Instruction, block: BlockId) -> bool {
        let Survey { loops, frequencies, dominators, .. } = self.survey;
        let homes = instruction.sources.map(|source| self.homes[source.index()]);
        let is_invariant =
            |&id: &LoopId| homes.iter().all(|home| home.is_some_and(|home| !loops.contains(id, home)));
        let entries = |id: LoopId| frequencies.entries(loops.all[id].header);
        let best = loops
            .enclosing(block)
            .take_while(is_invariant)
            .min_by(|&a, &b| entries(a).total_cmp(&entries(b)));
        let Some(id) = best.filter(|&id| entries(id) < frequencies.of(block)) else { return false };
        let header = loops.all[id].header;
        self.homes[instruction.result.index()] = dominators.parent(header);
        self.offer(
            (instruction.op, instruction.sources, instruction.operand),
            instruction.result,
            header,
            None,
        );
        self.hoisted[id].push(instruction);
        true
    }
}
