//! Decodes each word once, before the run, to a `Step` for the processor.

use super::processor::{Step, step_at};
use super::semantics;
use crate::back::mips::isa::{Decoder, Field, Register};
use crate::back::mips::link::{STACK_START, TEXT_START};

/// Takes what is written to `$zero`.
const NOWHERE: u8 = 66;

pub(super) fn decode(words: &[u32]) -> Vec<Step> {
    let decoder = Decoder::new();
    let step = |(&word, address): (&u32, u32)| {
        let decoded = decoder.decode(word, address).expect("the linker encodes only operations of the table");
        let value = match (decoded.op.fields().last(), decoded.value as u32) {
            (Some(Field::Near | Field::Far), target) => step_at(target),
            (Some(Field::Memory), offset) => offset.wrapping_sub(STACK_START),
            (_, value) => value,
        };
        let result = if decoded.result == Register::ZERO { NOWHERE } else { decoded.result.0 as u8 };
        let (op, sources) = (decoded.op, decoded.sources.map(|source| source.0 as u8));
        Step { handler: semantics::handler_of(op), op, result, sources, value }
    };
    let mut steps: Vec<Step> = words.iter().zip((TEXT_START..).step_by(4)).map(step).collect();
    for second in 1..steps.len() {
        let first = steps[second - 1];
        steps[second - 1].handler =
            semantics::handler_of_pair(first.op, steps[second].op).unwrap_or(first.handler);
    }
    // A handler looks at the step after its own. Nothing runs this copy, as that would need yet another.
    steps.extend(steps.last().copied());
    steps
}
