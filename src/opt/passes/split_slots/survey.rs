//! Escape analysis. It finds the slots that can be split, and the variables that point into them.

use index_vec::{IndexVec, index_vec};

use crate::ir::{Address, Function, Instruction, Operand, Operation, SlotId, Var, arithmetic};

/// A copy of more words than this, or of more smaller pieces, is better left whole.
const MAX_WORDS: u64 = 32;
const MAX_SMALL_PIECES: u64 = 9;

/// An address at a known offset in a slot.
#[derive(Clone, Copy)]
pub(super) struct Place {
    pub slot: SlotId,
    pub offset: u32,
}

/// The escape analysis of one function's slots.
pub(super) struct Survey {
    pointers: IndexVec<Var, Option<Place>>,
    pub can_split: IndexVec<SlotId, bool>,
    pub has_copies: bool,
}

impl Survey {
    pub fn new(function: &Function) -> Survey {
        let mut survey = Survey {
            pointers: index_vec![None; function.variables.len()],
            can_split: index_vec![true; function.slots.len()],
            has_copies: false,
        };
        // The blocks are in reverse postorder, so a variable's definition is met before its uses.
        for instruction in function.instructions() {
            survey.instruction(function, instruction);
        }
        for block in &function.blocks {
            let merged = block.phis.iter().flat_map(|phi| &phi.incoming).map(|entry| entry.1);
            merged
                .chain(block.terminator.kind.operands().iter().copied())
                .for_each(|value| survey.reject(value));
        }
        survey
    }

    fn instruction(&mut self, function: &Function, instruction: &Instruction) {
        let start = |base| Address { base, offset: 0 };
        let is_short = |size: u64, align: u32| match align {
            4.. => size / 4 <= MAX_WORDS,
            _ => size / u64::from(align) <= MAX_SMALL_PIECES,
        };
        match instruction.operation {
            Operation::Copy(base) => self.pointers[instruction.results[0]] = self.pointee(start(base)),
            Operation::Element { base, index: Operand::Constant(index), stride }
                if let Some(offset) = arithmetic::displaced(0, index, stride) =>
            {
                self.pointers[instruction.results[0]] = self.pointee(Address { base, offset });
            }
            Operation::Load(address) => {
                let size = function.variables[instruction.results[0]].ty.size();
                self.access(function, address, size, size);
            }
            Operation::Store(address, value) => {
                let size = function.type_of(value).size();
                self.access(function, address, size, size);
                self.reject(value);
            }
            Operation::CopyMemory { to, from, size: Operand::Constant(size), align }
                if is_short(size.bits, align) =>
            {
                self.access(function, start(to), size.bits as u32, align);
                self.access(function, start(from), size.bits as u32, align);
                self.has_copies = true;
            }
            Operation::FillMemory {
                to,
                byte: Operand::Constant(_),
                size: Operand::Constant(size),
                align,
            } if is_short(size.bits, align) => {
                self.access(function, start(to), size.bits as u32, align);
                self.has_copies = true;
            }
            ref other => other.for_each_operand(|operand| self.reject(operand)),
        }
    }

    fn pointee(&self, address: Address) -> Option<Place> {
        let Place { slot, offset } = match address.base {
            Operand::Slot(slot) => Place { slot, offset: 0 },
            base => (*self.pointers.get(base.as_var()?)?)?,
        };
        Some(Place { slot, offset: offset.wrapping_add_signed(address.offset) })
    }

    /// Code that never runs may reach outside a slot.
    fn access(&mut self, function: &Function, address: Address, size: u32, align: u32) {
        if let Some(Place { slot, offset }) = self.pointee(address) {
            let is_inside = offset.checked_add(size).is_some_and(|end| end <= function.slots[slot].size);
            self.can_split[slot] &= is_inside && (offset | size).is_multiple_of(align);
        }
    }

    fn reject(&mut self, base: Operand) {
        if let Some(place) = self.pointee(Address { base, offset: 0 }) {
            self.can_split[place.slot] = false;
        }
    }

    /// Where an address is, if that is in a slot that can be split.
    pub fn accessed(&self, address: Address) -> Option<Place> {
        self.pointee(address).filter(|place| self.can_split[place.slot])
    }

    pub fn place(&self, base: Operand) -> Option<Place> {
        self.accessed(Address { base, offset: 0 })
    }
}
