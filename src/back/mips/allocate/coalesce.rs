//! Coalescing. It gives the two ends of a copy one register, where their live ranges do not meet. The copies
//! that run most often have the first pick.

use super::ranges::Ranges;
use crate::back::mips::code::Code;
use crate::back::mips::isa::Register;

/// Rewrites `code` and `ranges`, and gives the register that now stands for each. The copies stay until the
/// end, as copies of a register to itself, so that the points keep their numbers.
pub(super) fn coalesce(code: &mut Code, ranges: &mut Ranges, first_temporary: usize) -> Vec<Register> {
    let mut leaders: Vec<Register> = (0..code.virtuals.end() as u32).map(Register).collect();
    ranges.moves.sort_by(|first, second| second.frequency.total_cmp(&first.frequency));
    for copy in &ranges.moves {
        let mut ends = [copy.to, copy.from].map(|register| leader(&mut leaders, register));
        ends.sort_by_key(|end| ranges.of[end.index()].segments.len());
        let [small, large] = ends;
        let is_free = |end: &Register| {
            (Register::REAL_COUNT..first_temporary).contains(&end.index())
                && code.virtuals[*end].recipe.is_none()
        };
        if small == large || !ends.iter().all(is_free) || copy.is_split {
            continue;
        }
        if !ranges.of[small.index()].segments.iter().any(|&segment| ranges.of[large.index()].meets(segment)) {
            let absorbed = std::mem::take(&mut ranges.of[small.index()]);
            ranges.of[large.index()].absorb(absorbed);
            leaders[small.index()] = large;
        }
    }
    for number in 0..leaders.len() {
        leaders[number] = leader(&mut leaders, Register(number as u32));
    }
    ranges.moves.retain_mut(|copy| {
        (copy.to, copy.from) = (leaders[copy.to.index()], leaders[copy.from.index()]);
        if copy.to == copy.from {
            let range = &mut ranges.of[copy.to.index()];
            (range.reads, range.writes) = (range.reads - copy.frequency, range.writes - copy.frequency);
        }
        copy.to != copy.from
    });
    for instruction in code.blocks.iter_mut().flat_map(|block| &mut block.instructions) {
        instruction.rename(|register| leaders[register.index()]);
    }
    leaders
}

fn leader(leaders: &mut [Register], mut register: Register) -> Register {
    while leaders[register.index()] != register {
        let above = leaders[leaders[register.index()].index()];
        leaders[register.index()] = above;
        register = above;
    }
    register
}
