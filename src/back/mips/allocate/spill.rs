//! Spilling: moves values to the stack. Each use then loads a new register that lives for one instruction.

use crate::back::mips::code::{Code, Virtuals};
use crate::back::mips::isa::{Instruction, Operand, Register};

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
        let old = std::mem::take(&mut block.instructions);
        let mut spiller = Spiller {
            backings,
            virtuals: &mut code.virtuals,
            out: &mut block.instructions,
            just_stored: None,
        };
        old.into_iter().for_each(|instruction| spiller.rewrite(instruction));
    }
}

/// Writes a block anew, with the loads and stores of the spilled values.
struct Spiller<'a> {
    backings: &'a [Option<Backing>],
    virtuals: &'a mut Virtuals,
    out: &'a mut Vec<Instruction>,
    /// The value that the last instruction gave, and the register that still has it.
    just_stored: Option<(Register, Register)>,
}

impl Spiller<'_> {
    fn rewrite(&mut self, mut instruction: Instruction) {
        let Instruction { result, sources, .. } = instruction;
        let (result_backing, is_float) = (self.backings[result.index()], self.virtuals.is_float(result));
        let just_stored = self.just_stored.take();
        match (result_backing, self.backings[sources[0].index()]) {
            (Some(Backing::Recipe(_)), _) => return,
            _ if !instruction.is_copy() => {}
            _ if result == sources[0] => return self.just_stored = just_stored,
            (Some(to), None) => return self.out.extend(to.store(sources[0], is_float, &instruction)),
            (None, Some(from)) => return self.out.push(from.load(result, is_float, &instruction)),
            _ => {}
        }
        for source in sources {
            if let (Some(backing), true) =
                (self.backings[source.index()], instruction.sources.contains(&source))
            {
                let at_hand = just_stored.filter(|stored| stored.0 == source).map(|stored| stored.1);
                let temporary = at_hand
                    .unwrap_or_else(|| self.load(backing, self.virtuals.is_float(source), &instruction));
                instruction.sources =
                    instruction.sources.map(|other| if other == source { temporary } else { other });
            }
        }
        let Some(backing) = result_backing else { return self.out.push(instruction) };
        instruction.result = if instruction.reads_result() {
            self.load(backing, is_float, &instruction)
        } else {
            self.virtuals.add(is_float)
        };
        self.out.push(instruction);
        self.out.extend(backing.store(instruction.result, is_float, &instruction));
        self.just_stored = Some((result, instruction.result));
    }

    fn load(&mut self, backing: Backing, is_float: bool, near: &Instruction) -> Register {
        let temporary = self.virtuals.add(is_float);
        self.out.push(backing.load(temporary, is_float, near));
        temporary
    }
}
