//! Decodes each word once, before the run, to a `Step` for the processor.

use super::processor::{Step, step_at};
use super::semantics;
use crate::back::mips::isa::{Decoder, Effect, Field, Op, Register};
use crate::back::mips::link::{STACK_START, TEXT_START};

/// Takes what is written to `$zero`.
pub(super) const NOWHERE: u8 = 66;
/// The processor keeps the FPU's eight flags as the registers from here on.
pub(super) const FLAGS: u8 = 72;

pub(in crate::back::mips) fn decode(words: &[u32]) -> Vec<Step> {
    let decoder = Decoder::new();
    let step = |(&word, address): (&u32, u32)| {
        let Some(decoded) = decoder.decode(word, address) else {
            let op = Op::Word;
            return Step {
                handler: semantics::handler_of(op),
                op,
                result: NOWHERE,
                sources: [0; 2],
                value: 0,
            };
        };
        let value = match (decoded.op.fields().last(), decoded.value as u32) {
            (Some(Field::Near | Field::Far), target) => step_at(target),
            (Some(Field::Memory), offset) => offset.wrapping_sub(STACK_START),
            (_, value) => value,
        };
        let mut result = if decoded.result == Register::ZERO { NOWHERE } else { decoded.result.0 as u8 };
        let (op, mut sources) = (decoded.op, decoded.sources.map(|source| source.0 as u8));
        if let Some(flag) = decoded.flag {
            *(if op.effect() == Effect::SetFlag { &mut result } else { &mut sources[1] }) = FLAGS + flag;
        }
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
