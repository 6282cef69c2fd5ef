//! Flattening of nested loops with a shared header. It makes one loop of two that start at the same point.
//!
//! The `next` of a `filter` is a loop, and so is the `for` around it. Once inlined, the outer one does nothing
//! before it enters the inner. As one loop they have a single test, which `rotate` can move to the end.

use crate::ir::analysis::Cfg;
use crate::ir::{BlockId, Function, Operand, Transfer};
use crate::opt::{Context, edit};

pub(super) fn run(function: &mut Function, _: &Context) -> bool {
    let mut changed = false;
    let mut is_touched = vec![false; function.blocks.len()];
    let cfg = Cfg::new(function);
    for outer in function.blocks.indices() {
        if let Transfer::Jump(inner) = function.blocks[outer].terminator.kind
            && !is_touched[outer.index()]
            && can_merge(function, &cfg, outer, inner)
        {
            merge(function, &cfg, outer, inner);
            (is_touched[inner.index()], changed) = (true, true);
        }
    }
    if changed {
        edit::tidy(function);
    }
    changed
}

/// An inner loop that starts a variable afresh is a real one, and has invariants of its own.
fn can_merge(function: &Function, cfg: &Cfg, outer: BlockId, inner: BlockId) -> bool {
    let (head, ways_in) = (&function.blocks[outer], cfg.predecessors(outer));
    let is_carried = |value: Operand| head.phis.iter().any(|phi| Operand::Var(phi.result) == value);
    let is_latch = |from: &BlockId| *from >= inner && !ways_in.contains(from);
    head.instructions.is_empty()
        && inner > outer
        && ways_in.iter().any(|&from| from > outer)
        && matches!(cfg.predecessors(inner), [first, latches @ ..] if *first == outer && !latches.is_empty() && latches.iter().all(is_latch))
        && function.blocks[inner].phis.iter().all(|phi| is_carried(phi.value_from(outer)))
}

/// The edges into `outer` go to `inner`, which takes over its phis.
fn merge(function: &mut Function, cfg: &Cfg, outer: BlockId, inner: BlockId) {
    let mut carried = edit::take_block(function, outer).phis;
    for phi in &mut function.blocks[inner].phis {
        let first = phi.value_from(outer);
        phi.incoming.retain(|entry| entry.0 != outer);
        phi.incoming
            .extend(carried.iter().filter(|it| Operand::Var(it.result) == first).flat_map(|it| &it.incoming));
    }
    for phi in &mut carried {
        phi.incoming
            .extend(cfg.predecessors(inner)[1..].iter().map(|&latch| (latch, Operand::Var(phi.result))));
    }
    function.blocks[inner].phis.append(&mut carried);
    cfg.predecessors(outer).iter().for_each(|&from| edit::redirect(function, from, outer, inner));
}
