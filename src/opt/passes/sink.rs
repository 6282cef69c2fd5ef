//! Code sinking. It moves a computation down to the only path that uses it, so that the other paths skip it.
//!
//! One that only the end of its block needs goes to that end. The step of a loop's counter then comes after
//! the last use of the old value, and the two can share a register.

use index_vec::{IndexVec, index_vec};

use crate::ir::analysis::{Cfg, Dominators, Loops};
use crate::ir::{BlockId, Effect, Function, Instruction, Var};
use crate::opt::Context;

/// The lowest block that dominates all uses met so far.
#[derive(Clone, Copy)]
struct Need {
    block: BlockId,
    /// Whether nothing in that block but its end needs the value.
    at_end: bool,
}

/// For each variable, the lowest block that dominates all of its uses that were seen so far.
struct Needs<'a> {
    dominators: &'a Dominators,
    of: IndexVec<Var, Option<Need>>,
}

impl Needs<'_> {
    fn add(&mut self, var: Var, new: Need) {
        let need = self.of[var].get_or_insert(new);
        if self.dominators.dominates(new.block, need.block) && new.block != need.block {
            *need = new;
        }
        while !self.dominators.dominates(need.block, new.block) {
            *need =
                Need { block: self.dominators.parent(need.block).unwrap_or(Function::ENTRY), at_end: true };
        }
        need.at_end &= new.at_end || need.block != new.block;
    }
}

pub(super) fn run(function: &mut Function, _: &Context) -> bool {
    if function.blocks.len() == 1 {
        return false;
    }
    let cfg = Cfg::new(function);
    let dominators = Dominators::new(&cfg);
    let loops = Loops::new(&cfg, &dominators);
    let mut needs = Needs { dominators: &dominators, of: index_vec![None; function.variables.len()] };
    for &id in cfg.reverse_postorder().iter().rev() {
        for &(block, value) in function.blocks[id].phis.iter().flat_map(|phi| &phi.incoming) {
            value.as_var().into_iter().for_each(|var| needs.add(var, Need { block, at_end: true }));
        }
    }
    // Uses are met before definitions, so each list fills in reverse.
    let mut starts: IndexVec<BlockId, Vec<Instruction>> = index_vec![Vec::new(); function.blocks.len()];
    let mut ends = starts.clone();
    let mut changed = false;
    for &id in cfg.reverse_postorder().iter().rev() {
        function.blocks[id]
            .terminator
            .kind
            .uses()
            .for_each(|var| needs.add(var, Need { block: id, at_end: true }));
        let mut is_written_after = false;
        for instruction in std::mem::take(&mut function.blocks[id].instructions).into_iter().rev() {
            let (operation, here) = (&instruction.operation, Need { block: id, at_end: false });
            let need = instruction.results.first().and_then(|&result| needs.of[result]);
            let place = match (operation.effect(), need) {
                (Effect::Pure, Some(need)) => lowest_place(need, id, &cfg, &dominators, &loops),
                (Effect::Reads, Some(need)) if !is_written_after => {
                    let is_next = |&next: &BlockId| {
                        cfg.predecessors(next) == [id] && dominators.dominates(next, need.block)
                    };
                    let is_below = need.block != id;
                    let next = is_below.then(|| {
                        std::iter::successors(Some(need.block), |&b| dominators.parent(b))
                            .take(8)
                            .find(is_next)
                    });
                    next.flatten().map_or(here, |block| Need { block, at_end: false })
                }
                _ => here,
            };
            is_written_after |= operation.may_write();
            changed |= place.block != id || place.at_end && !starts[id].is_empty();
            operation.for_each_use(|var| needs.add(var, place));
            (if place.at_end { &mut ends } else { &mut starts })[place.block].push(instruction);
        }
    }
    for ((block, mut start), end) in function.blocks.iter_mut().zip(starts).zip(ends) {
        start.reverse();
        start.extend(end.into_iter().rev());
        block.instructions = start;
    }
    changed
}

/// Never into a loop, where the work would be repeated, and past a join only to reach the end of a round.
fn lowest_place(mut need: Need, home: BlockId, cfg: &Cfg, dominators: &Dominators, loops: &Loops) -> Need {
    let is_allowed = |block: BlockId| match loops.innermost(block) {
        Some(around) if !loops.contains(around, home) => false,
        Some(around) if loops.all[around].latches.contains(&block) => true,
        _ => cfg.predecessors(block).len() == 1,
    };
    for _ in 0..16 {
        if need.block == home || is_allowed(need.block) {
            return need;
        }
        need = Need { block: dominators.parent(need.block).unwrap_or(home), at_end: true };
    }
    Need { block: home, at_end: false }
}
