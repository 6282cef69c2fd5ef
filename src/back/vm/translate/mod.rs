//! Translates a function of the IR to ops, which are the bytecode of a register machine.
//!
//! `fusion` finds the instructions that become part of another's op, `registers` gives each variable a
//! register, `select` chooses the action for an operation, and `emit` and `flow` write the ops.

mod assembly;
mod branch;
mod emit;
mod flow;
mod fusion;
mod order;
mod registers;
mod select;

use index_vec::IndexVec;
use rustc_hash::FxHashMap;

use super::code::{Code, Routine};
use super::execute::LARGEST_FRAME;
use crate::ir::analysis::Cfg;
use crate::ir::{Function, FunctionId, GlobalId, Operation, Program, Type};

/// A system call has at most this many arguments or results, and a call always passes two.
const LEAST_OUTGOING: usize = 4;

/// The types of the parameters and of the results.
type Signature = (Vec<Type>, Vec<Type>);

/// What the translations of all functions share.
pub(super) struct Translator {
    counts_steps: bool,
    signatures: FxHashMap<Signature, u32>,
}

impl Translator {
    /// With `counts_steps`, each block starts with an op that counts against the limit.
    pub fn new(counts_steps: bool) -> Translator {
        Translator { counts_steps, signatures: FxHashMap::default() }
    }

    /// A number that is equal for functions with the same types.
    pub fn signature_of(&mut self, function: &Function) -> u32 {
        self.number((function.parameter_types().collect(), function.results.clone()))
    }

    fn number(&mut self, signature: Signature) -> u32 {
        let next = self.signatures.len() as u32;
        *self.signatures.entry(signature).or_insert(next)
    }

    /// `None` if the function needs more than `LARGEST_FRAME`.
    pub fn translate(
        &mut self,
        program: &Program,
        id: FunctionId,
        globals: &IndexVec<GlobalId, u32>,
        code: &Code,
    ) -> Option<Routine> {
        let function = &program.functions[id];
        let cfg = Cfg::new(function);
        let order = order::blocks_in_order(program, function, &cfg);
        let fusion = fusion::Fusion::new(function);
        let registers = registers::Registers::new(function, &cfg, &order, &fusion);
        let passed = function.instructions().map(|instruction| match &instruction.operation {
            Operation::Call { arguments, .. } => arguments.len().max(instruction.results.len()),
            _ => 0,
        });
        if registers.outgoing(0) as usize + passed.fold(LEAST_OUTGOING, usize::max) > LARGEST_FRAME {
            return None;
        }
        let mut emitter = emit::Emitter::new(self, globals, code, function, &fusion, &registers);
        flow::emit_blocks(&mut emitter, &order);
        Some(emitter.assembly.finish(id, registers.frame_size()))
    }
}
