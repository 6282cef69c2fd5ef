//! Delay-slot filling. It finds work for the delay slot: the instruction after a branch or a jump, which runs
//! before it takes effect.
//!
//! The best is an instruction from before the branch, as it is useful on both paths. Failing that, the slot
//! gets the first instruction of the likelier path, and failing that a `nop`.

use index_vec::{IndexVec, index_vec};

use crate::back::mips::assembly::Line;
use crate::back::mips::isa::{Effect, Instruction, Label, Mark, Operand, Register, RegisterSet};

const LOOK_BACK: usize = 12;

/// A line, and the instruction in its delay slot if it has found one.
type Slotted = (Line, Option<Instruction>);

pub(super) fn fill(lines: &[Line], label_count: usize) -> Vec<Line> {
    let slotted = fill_from_before(lines);
    let mut positions: IndexVec<Label, usize> = index_vec![usize::MAX; label_count];
    for (position, (line, _)) in slotted.iter().enumerate() {
        if let Line::Label(label, _) | Line::Function(label, _) = line {
            positions[*label] = position;
        }
    }
    let mut filled = Vec::with_capacity(lines.len() + lines.len() / 8);
    for (position, &(mut line, mut slot)) in slotted.iter().enumerate() {
        if let (Line::Instruction(branch), None) = (&mut line, slot)
            && branch.op.has_delay_slot()
        {
            let target = match branch.operand {
                Operand::Label(label, 0) => slotted.get(positions[label]..).unwrap_or_default(),
                _ => &[],
            };
            slot = fill_from_paths(branch, target, &slotted[position + 1..]);
        }
        filled.push(line);
        filled.extend(slot.map(Line::Instruction));
    }
    filled
}

fn fill_from_before(lines: &[Line]) -> Vec<Slotted> {
    let mut slotted: Vec<Slotted> = Vec::with_capacity(lines.len());
    for line in lines {
        let slot = match line {
            Line::Instruction(branch) if branch.op.has_delay_slot() => take_earlier(&mut slotted, branch),
            _ => None,
        };
        slotted.push((*line, slot));
    }
    slotted
}

/// Removes an instruction that nothing after it depends on, up to and with the branch.
fn take_earlier(before: &mut Vec<Slotted>, branch: &Instruction) -> Option<Instruction> {
    let (mut read, mut written) = (branch.reads(), branch.writes());
    let (mut passes_load, mut passes_store, mut passes_trap) = (false, false, false);
    let frame = RegisterSet::STACK;
    // QEMU drops a branch that cannot be taken, and then blames the slot for a trap there, where no site is.
    let is_decided = branch.op.effect() == Effect::Branch && branch.sources[0] == branch.sources[1];
    for position in (0..before.len()).rev().take(LOOK_BACK) {
        let Line::Instruction(candidate) = before[position].0 else { return None };
        let effect = candidate.op.effect();
        let keeps_order = match effect {
            Effect::Branch | Effect::Jump | Effect::Call | Effect::System => return None,
            Effect::Load => !passes_store,
            Effect::Store => !passes_load && !passes_store && !passes_trap,
            Effect::Trap if is_decided => false,
            // A check guards the accesses after it, and its site describes the frame as it is now. That
            // keeps it out of the slot of a call too, which writes `$ra`.
            Effect::Trap => !passes_load && !passes_store && !passes_trap && !written.meets(frame),
            _ => !(passes_trap && candidate.writes().meets(frame)),
        };
        if keeps_order && !candidate.writes().meets(read | written) && !candidate.reads().meets(written) {
            before.remove(position);
            return Some(candidate);
        }
        read |= candidate.reads();
        written |= candidate.writes();
        passes_load |= effect == Effect::Load;
        passes_store |= effect == Effect::Store;
        passes_trap |= effect == Effect::Trap;
    }
    None
}

/// The first instruction on a path, if it may stand in a slot.
fn first_movable(path: &[Slotted]) -> Option<Instruction> {
    let first = path
        .iter()
        .find_map(|(line, _)| if let Line::Instruction(first) = line { Some(*first) } else { None })?;
    (!first.op.has_delay_slot() && first.op.effect() != Effect::System).then_some(first)
}

/// Whether it does no harm to run `instruction` on the way to `path`.
fn is_harmless(instruction: &Instruction, path: &[Slotted]) -> bool {
    let Some((Line::Label(_, live), _)) = path.first() else { return false };
    let cannot_fail = match instruction.op.effect() {
        Effect::Load => instruction.sources[0] == Register::GP || instruction.sources[0] == Register::SP,
        effect => !matches!(effect, Effect::Store | Effect::Trap),
    };
    cannot_fail && !instruction.writes().meets(*live)
}

/// What to put in the slot. `None` leaves the next instruction there.
fn fill_from_paths(branch: &mut Instruction, target: &[Slotted], onward: &[Slotted]) -> Option<Instruction> {
    let is_conditional = branch.op.effect() == Effect::Branch;
    let next_will_do = is_conditional && first_movable(onward).is_some_and(|next| is_harmless(&next, target));
    // The copy of a check has no site. `runtime/start_linux.s` finds the original by the branch's distance.
    let first = first_movable(target).filter(|first| is_conditional || first.op.effect() != Effect::Trap);
    match first.map(|first| Instruction { mark: Mark::None, ..first }) {
        Some(first) if !next_will_do || branch.mark == Mark::Likely => {
            branch.op = branch.op.likely_branch();
            branch.operand = branch.operand.plus(4);
            Some(first)
        }
        _ if next_will_do => None,
        _ => Some(Instruction::nop(branch.location)),
    }
}
