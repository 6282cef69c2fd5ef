//! Moves values to the stack. Each use then loads a new register that lives for one instruction.

use crate::mips::code::{Code, Virtuals};
use crate::mips::isa::{Instruction, Operand, Register};

/// Where a value that has no register is to be had.
#[derive(Clone, Copy)]
pub(super) enum Backing {
    Slot(Operand),
    /// A constant is made anew.
    Recipe(Instruction),
}

impl Backing {
    pub fn new(code: &mut Code, register: Register) -> Backing {
        let known = code.virtuals[register];
        known.recipe.map_or_else(|| Backing::Slot(code.new_spill_slot(known.is_float)), Backing::Recipe)
    }

    /// `near` gives the new instruction its location.
    pub fn load(self, to: Register, is_float: bool, near: &Instruction) -> Instruction {
        match self {
            Backing::Slot(slot) => Instruction::load_from_stack(to, slot, is_float, near.location),
            Backing::Recipe(recipe) => Instruction { result: to, location: near.location, ..recipe },
        }
    }

    pub fn store(self, from: Register, is_float: bool, near: &Instruction) -> Option<Instruction> {
        let Backing::Slot(slot) = self else { return None };
        Some(Instruction::store_to_stack(from, slot, is_float, near.location))
    }
}

/// `backings` is by register.
pub(super) fn spill(code: &mut Code, backings: &[Option<Backing>]) {
    for block in &mut code.blocks {
        for instruction in std::mem::take(&mut block.instructions) {
            rewrite(instruction, backings, &mut code.virtuals, &mut block.instructions);
        }
    }
}

fn rewrite(
    mut instruction: Instruction,
    backings: &[Option<Backing>],
    virtuals: &mut Virtuals,
    out: &mut Vec<Instruction>,
) {
    let Instruction { result, sources, .. } = instruction;
    let (result_backing, is_float) = (backings[result.index()], virtuals.is_float(result));
    match (result_backing, backings[sources[0].index()]) {
        (Some(Backing::Recipe(_)), _) => return,
        _ if !instruction.is_copy() => {}
        _ if result == sources[0] => return,
        (Some(to), None) => return out.extend(to.store(sources[0], is_float, &instruction)),
        (None, Some(from)) => return out.push(from.load(result, is_float, &instruction)),
        _ => {}
    }
    for source in sources {
        if let (Some(backing), true) = (backings[source.index()], instruction.sources.contains(&source)) {
            let temporary = virtuals.add(virtuals.is_float(source));
            out.push(backing.load(temporary, virtuals.is_float(source), &instruction));
            instruction.sources =
                instruction.sources.map(|other| if other == source { temporary } else { other });
        }
    }
    let Some(backing) = result_backing else { return out.push(instruction) };
    instruction.result = virtuals.add(is_float);
    if instruction.reads_result() {
        out.push(backing.load(instruction.result, is_float, &instruction));
    }
    out.push(instruction);
    out.extend(backing.store(instruction.result, is_float, &instruction));
}
