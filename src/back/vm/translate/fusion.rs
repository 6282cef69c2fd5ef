//! Instruction fusion. It finds the instructions that need no op of their own: an `element` that only loads
//! and stores use as their address, and a comparison that only a branch tests.
//!
//! The users must be in the same block, and see the operands unchanged.

use index_vec::{IndexVec, index_vec};

use crate::ir::{Function, Operand, Operation, Transfer, Var};

/// For each variable that needs no op, the operation that its users do themselves.
pub(super) struct Fusion<'a> {
    fused: IndexVec<Var, Option<&'a Operation>>,
}

/// How one variable is assigned and used.
#[derive(Clone, Copy, Default)]
struct Usage {
    /// Counted in instructions from the start of the function, from 1.
    last_assigned: u32,
    assignments: u32,
    uses: u32,
    fusable_uses: u32,
}

impl<'a> Fusion<'a> {
    pub fn new(function: &'a Function) -> Fusion<'a> {
        let mut fused: IndexVec<Var, Option<&Operation>> = index_vec![None; function.variables.len()];
        let mut usage: IndexVec<Var, Usage> = index_vec![Usage::default(); function.variables.len()];
        function
            .for_each_operand(|operand| operand.as_var().into_iter().for_each(|var| usage[var].uses += 1));
        let assigned = function.blocks.iter().flat_map(|block| block.definitions());
        function.parameters.iter().copied().chain(assigned).for_each(|var| usage[var].assignments += 1);

        let mut now = 0;
        for block in &function.blocks {
            let block_start = now;
            let note_use = |usage: &mut IndexVec<Var, Usage>, operation: Option<&Operation>, var: Var| {
                let defined = usage[var].last_assigned;
                let mut is_intact = defined > block_start;
                let Some(operation) = operation else { return };
                operation.for_each_use(|operand| is_intact &= usage[operand].last_assigned < defined);
                usage[var].fusable_uses += u32::from(is_intact);
            };
            for instruction in &block.instructions {
                now += 1;
                match instruction.operation {
                    Operation::Load(address) | Operation::Store(address, _) => {
                        if let Operand::Var(base) = address.base {
                            note_use(&mut usage, fused[base], base);
                        }
                    }
                    Operation::Element { .. } | Operation::Compare(..) => {
                        fused[instruction.results[0]] = Some(&instruction.operation);
                    }
                    _ => {}
                }
                instruction.results.iter().for_each(|&result| usage[result].last_assigned = now);
            }
            if let Transfer::Branch { condition: Operand::Var(condition), .. } = block.terminator.kind {
                note_use(&mut usage, fused[condition], condition);
            }
        }
        for (operation, usage) in fused.iter_mut().zip(usage) {
            if usage.assignments != 1 || usage.fusable_uses != usage.uses || usage.uses == 0 {
                *operation = None;
            }
        }
        Fusion { fused }
    }

    /// The operation that the operand's user is to do in its stead.
    pub fn operation(&self, operand: Operand) -> Option<&'a Operation> {
        self.fused[operand.as_var()?]
    }

    /// Visits the variables that are really read where `var` is.
    pub fn for_each_read(&self, var: Var, mut visit: impl FnMut(Var)) {
        match self.fused[var] {
            Some(operation) => operation.for_each_use(visit),
            None => visit(var),
        }
    }
}
