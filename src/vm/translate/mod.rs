//! Translates a function of the IR to ops.
//!
//! `fusion` finds the instructions that become part of another's op, `registers` gives each variable a
//! register, `select` chooses the action for an operation, and `emit` and `flow` write the ops.

mod assembly;
mod emit;
mod flow;
mod fusion;
mod registers;
mod select;

use index_vec::IndexVec;
use rustc_hash::FxHashMap;

use super::code::{Code, Routine};
use super::execute::FIRST_PARAMETER;
use crate::ir::analysis::Cfg;
use crate::ir::{
    Block, BlockId, Function, FunctionId, GlobalId, InlineHint, Operand, Operation, Program, Transfer, Type,
};

/// A system call has at most this many arguments or results, and a call always passes two.
const LEAST_OUTGOING: usize = 4;

pub(super) struct Translator<'run> {
    program: &'run Program,
    global_addresses: IndexVec<GlobalId, u32>,
    counts_steps: bool,
    signature_numbers: FxHashMap<(Vec<Type>, Vec<Type>), u32>,
    signatures: IndexVec<FunctionId, u32>,
}

impl<'run> Translator<'run> {
    pub fn new(
        program: &'run Program,
        global_addresses: IndexVec<GlobalId, u32>,
        counts_steps: bool,
    ) -> Self {
        let mut signature_numbers = FxHashMap::default();
        let signatures = program.functions.iter().map(|function| {
            let next = signature_numbers.len() as u32;
            *signature_numbers
                .entry((function.parameter_types().collect(), function.results.clone()))
                .or_insert(next)
        });
        let signatures = signatures.collect();
        Translator { program, global_addresses, counts_steps, signature_numbers, signatures }
    }

    /// A number for each function, which is equal for those with the same types.
    pub fn signatures(&self) -> &IndexVec<FunctionId, u32> {
        &self.signatures
    }

    /// No function's ops name a register beyond this many.
    pub fn largest_frame(&self) -> usize {
        let largest =
            |size: fn(&Function) -> usize| self.program.functions.iter().map(size).max().unwrap_or(0);
        let outgoing =
            largest(|function| function.parameters.len().max(function.results.len())).max(LEAST_OUTGOING);
        let own = largest(|function| function.variables.len() + function.results.len());
        2 * FIRST_PARAMETER as usize + own + registers::SPARE_COUNT as usize + outgoing
    }

    pub fn translate(&self, id: FunctionId, code: &Code) -> Routine {
        let function = &self.program.functions[id];
        let cfg = Cfg::new(function);
        let mut order: Vec<BlockId> = cfg.reverse_postorder().to_vec();
        order[1..].sort_by_cached_key(|&block| self.is_cold(&function.blocks[block]));
        let fusion = fusion::Fusion::new(function);
        let registers = registers::Registers::new(function, &cfg, &order, &fusion);
        let mut emitter = emit::Emitter::new(self, code, function, &fusion, &registers);
        flow::emit_blocks(&mut emitter, &order);
        emitter.assembly.finish(id, registers.frame_size())
    }

    fn is_cold(&self, block: &Block) -> bool {
        block.terminator.kind == Transfer::Unreachable
            || block.instructions.iter().any(|instruction| {
                matches!(instruction.operation, Operation::Call { callee: Operand::Function(callee), .. }
                    if self.program.functions[callee].inline == InlineHint::Cold)
            })
    }
}
