//! Register allocation, for a whole function at once: find the live ranges, coalesce copies, assign
//! registers, and if some values found none, move those to the stack and try again.

mod assign;
mod coalesce;
mod early_return;
mod ranges;
mod rewrite;
mod spill;
mod timeline;

use assign::Palette;
pub(super) use ranges::Ranges;
use spill::Backing;

use super::code::Code;
use super::convention::Convention;
use super::isa::{Operand, Register};

/// Where a virtual register ends up.
#[derive(Clone, Copy)]
pub(super) enum Home {
    Register(Register),
    Stack(Operand),
}

/// Gives the home of each virtual register. A constant, or a value that is never needed, may have none.
/// `before` is shown the code that the registers are those of.
pub(super) fn allocate(
    code: &mut Code,
    limit: Option<usize>,
    before: impl FnOnce(&Code),
) -> Vec<Option<Home>> {
    let palette = Palette { convention: code.convention, limit };
    let split = (code.convention == Convention::Wide).then(|| early_return::split_off(code)).flatten();
    before(code);
    let frame_frequency = split.as_ref().map_or(1.0, |split| split.frame_frequency);
    let order = code.reverse_postorder();
    let predecessors = code.predecessors(&order);
    let mut backings: Vec<Option<Backing>> = Vec::new();
    // Spills these registers and any that cannot be traced, and gives the ranges of what is left.
    let mut ranges_without = |code: &mut Code, mut spilled: Vec<Register>| loop {
        if !spilled.is_empty() {
            backings.resize(code.virtuals.end(), None);
            spilled
                .into_iter()
                .for_each(|register| backings[register.index()] = Some(Backing::new(code, register)));
            spill::spill(code, &backings);
        }
        let ranges = Ranges::new(code, &order, &predecessors);
        if ranges.untraced.is_empty() {
            break ranges;
        }
        spilled = ranges.untraced;
    };
    let first_temporary = code.virtuals.end();
    let mut ranges = ranges_without(code, Vec::new());
    let leaders = coalesce::coalesce(code, &mut ranges, first_temporary);
    let registers = loop {
        let assignment = assign::assign(&code.virtuals, &ranges, first_temporary, frame_frequency, palette);
        if assignment.spilled.is_empty() {
            break assignment.registers;
        }
        ranges = ranges_without(code, assignment.spilled);
    };
    backings.resize(leaders.len(), None);
    rewrite::rewrite(code, &order, &ranges, &registers);
    let home = |leader: &Register| match (backings[leader.index()], registers[leader.index()]) {
        (Some(Backing::Slot(slot)), _) => Some(Home::Stack(slot)),
        (_, register) => (!register.is_virtual()).then_some(Home::Register(register)),
    };
    let mut homes: Vec<Option<Home>> = leaders.iter().map(home).collect();
    for (late, early) in split.into_iter().flat_map(|split| split.early_names) {
        homes[late.index()] = homes[late.index()].or(homes[early.index()]);
    }
    homes
}
