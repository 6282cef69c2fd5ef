//! Copies that must act at once, as those of a block's phis do.

use rustc_hash::FxHashMap;

use super::builder::Word::In;
use super::builder::{Builder, Word};
use crate::back::mips::isa::Register;

/// A register is overwritten only when no other copy still reads it. What is then left are cycles, and a
/// temporary opens each.
pub(super) fn copy_at_once(builder: &mut Builder, copies: &[(Register, Word)]) {
    if let [(to, from)] = *copies {
        return builder.copy(to, from);
    }
    let mut pending: FxHashMap<Register, Word> =
        copies.iter().copied().filter(|&(to, from)| from != In(to)).collect();
    let mut readers: FxHashMap<Register, u32> = FxHashMap::default();
    for from in pending.values() {
        if let In(from) = *from {
            *readers.entry(from).or_default() += 1;
        }
    }
    for &(mut to, _) in copies {
        while readers.get(&to).is_none_or(|&count| count == 0)
            && let Some(from) = pending.remove(&to)
        {
            builder.copy(to, from);
            let In(from) = from else { break };
            *readers.entry(from).or_default() -= 1;
            to = from;
        }
    }
    for &(first, _) in copies {
        if pending.contains_key(&first) {
            let (saved, mut to) = (builder.copy_of(In(first)), first);
            while let Some(In(from)) = pending.remove(&to) {
                builder.copy(to, In(if from == first { saved } else { from }));
                to = from;
            }
        }
    }
}
