//! SSA destruction. It replaces phis with copies, by the first method of Sreedhar and others.
//!
//! Each phi gets a variable of its own, which the predecessors assign and the block then reads. Copying
//! straight into the result would go wrong where two phis swap values, or where the old value is still
//! needed on another edge.

use crate::ir::{Function, Instruction, Operand, Operation, Program};
use crate::opt::analysis::CallGraph;
use crate::opt::manager::ProgramChange;

pub(super) fn run(program: &mut Program, _: &CallGraph) -> Option<ProgramChange> {
    let functions = program.functions.iter_mut_enumerated();
    let rewritten: Vec<_> =
        functions.filter_map(|(id, function)| remove_phis(function).then_some(id)).collect();
    (!rewritten.is_empty()).then_some(ProgramChange { kept: None, rewritten })
}

fn remove_phis(function: &mut Function) -> bool {
    let mut changed = false;
    for id in function.blocks.indices() {
        let mut reads = Vec::new();
        for phi in std::mem::take(&mut function.blocks[id].phis) {
            let carrier = function.variables.push(function.variables[phi.result]);
            for (from, value) in phi.incoming {
                let from = &mut function.blocks[from];
                let location = from.terminator.location;
                from.instructions.push(Instruction::assign(carrier, Operation::Copy(value), location));
            }
            reads.push(Instruction::assign(phi.result, Operation::Copy(Operand::Var(carrier)), phi.location));
        }
        changed |= !reads.is_empty();
        function.blocks[id].instructions.splice(..0, reads);
    }
    changed
}
