//! If-conversion. A branch whose two ways only work out values for the phis where they meet becomes a
//! `select` for each, when doing both is cheaper than the branch.

use index_vec::{IndexVec, index_vec};

use super::hoist::is_harmless;
use crate::ir::{BinaryOp, BlockId, Function, Instruction, Operation, Transfer};
use crate::opt::Context;
use crate::opt::edit::{self, Builder};

/// The instructions of both ways, and the selects.
const MAX_COST: usize = 2;

pub(super) fn run(function: &mut Function, context: &Context) -> bool {
    let mut edges_in = index_vec![0_u32; function.blocks.len()];
    function
        .blocks
        .iter()
        .for_each(|block| block.successors().for_each(|successor| edges_in[successor] += 1));
    let mut changed = false;
    for id in function.blocks.indices().rev() {
        changed |= convert(function, context, id, &edges_in).is_some();
    }
    if changed {
        edit::tidy(function);
    }
    changed
}

fn convert(
    function: &mut Function,
    context: &Context,
    id: BlockId,
    edges_in: &IndexVec<BlockId, u32>,
) -> Option<()> {
    let Transfer::Branch { condition, if_true, if_false } = function.blocks[id].terminator.kind else {
        return None;
    };
    // The last block of a way, and where it leads.
    let way = |first: BlockId| match function.blocks[first].terminator.kind {
        Transfer::Jump(join) if edges_in[first] == 1 && function.blocks[first].phis.is_empty() => {
            (first, join)
        }
        _ => (id, first),
    };
    let ((true_end, join), (false_end, other_join)) = (way(if_true), way(if_false));
    if join != other_join || true_end == false_end || edges_in[join] > 16 {
        return None;
    }
    let arms = [true_end, false_end].into_iter().filter(|&end| end != id);
    // What is wider than a register takes several instructions.
    let word = function.target.pointer_bytes();
    let is_cheap = |instruction: &Instruction| {
        let is_slow = matches!(instruction.operation, Operation::Binary(BinaryOp::Div | BinaryOp::Rem, ..));
        !is_slow
            && instruction.results.iter().all(|&var| function.variables[var].ty.size() <= word)
            && is_harmless(function, context, instruction)
    };
    let work = arms.clone().flat_map(|arm| &function.blocks[arm].instructions);
    let choices =
        function.blocks[join].phis.iter().filter(|phi| phi.value_from(true_end) != phi.value_from(false_end));
    let cost = work.clone().count()
        + choices.map(|phi| function.variables[phi.result].ty.size().div_ceil(word) as usize).sum::<usize>();
    if cost > MAX_COST || !work.clone().all(is_cheap) {
        return None;
    }

    let moved: Vec<_> = work.cloned().collect();
    let mut phis = std::mem::take(&mut function.blocks[join].phis);
    let block = &mut function.blocks[id];
    block.instructions.extend(moved);
    block.terminator.kind = Transfer::Jump(join);
    let mut builder = Builder {
        variables: &mut function.variables,
        instructions: &mut block.instructions,
        location: block.terminator.location,
        target: function.target,
    };
    for phi in &mut phis {
        let (if_true, if_false) = (phi.value_from(true_end), phi.value_from(false_end));
        let select = Operation::Select { condition, if_true, if_false };
        let value =
            if if_true == if_false { if_true } else { builder.value(builder.type_of(if_true), select) };
        phi.incoming.retain(|entry| entry.0 != true_end && entry.0 != false_end);
        phi.incoming.push((id, value));
    }
    function.blocks[join].phis = phis;
    arms.for_each(|arm| _ = edit::take_block(function, arm));
    Some(())
}
