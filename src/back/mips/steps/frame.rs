//! What each part of a frame holds.

use indexmap::IndexMap;

use super::{FramePart, Recorder};
use crate::back::mips::Place;
use crate::back::mips::code::Code;
use crate::back::mips::convention::Convention;
use crate::back::mips::finish::Finished;
use crate::back::mips::isa::{Area, Operand, Register};

pub(super) fn describe(
    recorder: &Recorder,
    code: &Code,
    Finished { frame, saved, .. }: &Finished,
) -> Vec<FramePart> {
    let mut parts = Vec::new();
    let mut add =
        |offset, size, holds: String| parts.extend((size > 0).then_some(FramePart { offset, size, holds }));
    let size_of = |is_float| if is_float { 8 } else { 4 };
    let kept_free = if code.convention == Convention::O32 { code.outgoing_bytes.min(16) } else { 0 };
    add(0, kept_free, "room for a callee's $a0 to $a3, and its further results".into());
    add(kept_free as i32, code.outgoing_bytes - kept_free, "further arguments and results of calls".into());
    let mut spilled: IndexMap<(i32, bool), Vec<&str>> = IndexMap::new();
    for value in &recorder.values {
        if let Some(Place::Stack(offset)) = value.home {
            spilled.entry((offset, value.is_float)).or_default().push(&value.name);
        }
    }
    for ((offset, is_float), names) in spilled {
        add(offset, size_of(is_float), format!("spilled {}", names.join(" ")));
    }
    for &(register, slot) in saved {
        let Operand::Frame(area, offset) = slot else { continue };
        let holds =
            if register == Register::RA { "return address".into() } else { format!("saved {register}") };
        add(frame.offset(area, offset), size_of(register.is_real_float()), holds);
    }
    for (id, slot) in recorder.function.slots.iter_enumerated() {
        add(
            frame.offset(Area::Slots, code.slot_offsets[id]),
            slot.size,
            format!("slot {}", recorder.names.slots[id]),
        );
    }
    let spills = frame.offset(Area::Spills, 0)..frame.offset(Area::Spills, code.spill_bytes as i32);
    with_gaps(parts, frame.size as i32, |offset| match spills.contains(&offset) {
        true if code.convention == Convention::Wide => "values that are saved across a call",
        _ => "padding",
    })
}

fn with_gaps(mut parts: Vec<FramePart>, size: i32, gap: impl Fn(i32) -> &'static str) -> Vec<FramePart> {
    parts.sort_by_key(|part| part.offset);
    let ends = [0].into_iter().chain(parts.iter().map(|part| part.offset.saturating_add_unsigned(part.size)));
    let starts = parts.iter().map(|part| part.offset).chain([size]);
    let gaps = ends.zip(starts).filter(|(end, next)| end < next);
    let gaps: Vec<_> = gaps
        .map(|(offset, next)| FramePart { offset, size: next.abs_diff(offset), holds: gap(offset).into() })
        .collect();
    parts.extend(gaps);
    parts.sort_by_key(|part| std::cmp::Reverse(part.offset));
    parts
}
