//! Divides each slot into cells. Accesses are aligned, so of two that overlap one holds the other, and a
//! cell is an access that no larger one holds.

use index_vec::{IndexVec, index_vec};

use super::survey::{Place, Survey};
use crate::ir::{Function, Operand, Operation, SlotId, Type};

/// The offset and the type of each cell, in the order of their offsets.
pub(super) struct Cells(IndexVec<SlotId, Vec<(u32, Type)>>);

impl Cells {
    pub fn of_accesses(function: &Function, survey: &Survey) -> Cells {
        let mut cells = Cells(index_vec![Vec::new(); function.slots.len()]);
        for instruction in function.instructions() {
            let (address, value) = match instruction.operation {
                Operation::Load(address) => (address, Operand::Var(instruction.results[0])),
                Operation::Store(address, value) => (address, value),
                _ => continue,
            };
            if let Some(place) = survey.accessed(address) {
                cells.add(place, function.type_of(value));
            }
        }
        cells
    }

    pub fn of(&self, slot: SlotId) -> &[(u32, Type)] {
        &self.0[slot]
    }

    /// Of the first cell that ends after the place.
    fn index_from(&self, place: Place) -> usize {
        self.0[place.slot].partition_point(|&(offset, ty)| offset + ty.size() <= place.offset)
    }

    pub fn index_at(&self, place: Place) -> Option<usize> {
        let index = self.index_from(place);
        self.0[place.slot].get(index).is_some_and(|cell| cell.0 <= place.offset).then_some(index)
    }

    /// A cell that is used as several types is a pointer if one of them is, and else an unsigned integer.
    fn add(&mut self, place: Place, ty: Type) {
        let first = self.index_from(place);
        let cells = &mut self.0[place.slot];
        let count = cells[first..].iter().take_while(|cell| cell.0 < place.offset + ty.size()).count();
        match &mut cells[first..first + count] {
            [(_, known)] if *known == ty || known.size() > ty.size() => {}
            [(_, known)] if known.size() == ty.size() => {
                *known = [*known, ty].into_iter().find(|ty| ty.is_pointer()).unwrap_or(ty.unsigned());
            }
            _ => _ = cells.splice(first..first + count, [(place.offset, ty)]),
        }
    }

    /// Lets both sides of a copy have the same cells, so that a value passes through it whole. A sweep each
    /// way carries them along a chain of copies.
    pub fn spread_through_copies(&mut self, function: &Function, survey: &Survey) {
        let copies = function.instructions().filter_map(|instruction| match instruction.operation {
            Operation::CopyMemory { to, from, size: Operand::Constant(size), .. } => {
                Some((survey.place(from)?, survey.place(to)?, size.bits as u32))
            }
            _ => None,
        });
        let copies: Vec<_> = copies.collect();
        for &(from, to, size) in copies.iter().chain(copies.iter().rev()) {
            self.spread(from, to, size);
            self.spread(to, from, size);
        }
    }

    fn spread(&mut self, from: Place, to: Place, size: u32) {
        let cells = self.0[from.slot][self.index_from(from)..].iter().filter(|cell| cell.0 >= from.offset);
        let cells: Vec<_> =
            cells.take_while(|cell| cell.0 + cell.1.size() <= from.offset + size).copied().collect();
        for (offset, ty) in cells {
            let place = Place { slot: to.slot, offset: to.offset + (offset - from.offset) };
            if place.offset.is_multiple_of(ty.size()) {
                self.add(place, ty);
            }
        }
    }

    /// The offsets and the types of the scalars that a copy is done in. They follow the cells of either side.
    pub fn pieces(&self, sides: [Option<Place>; 2], size: u32, align: u32) -> Vec<(u32, Type)> {
        let mut pieces = Vec::new();
        let mut done: u32 = 0;
        while done < size {
            // The next cell of each side, by its distance from here.
            let next_cells = sides.iter().flatten().filter_map(|side| {
                let place = Place { slot: side.slot, offset: side.offset + done };
                let &(offset, ty) = self.0[place.slot].get(self.index_from(place))?;
                Some((offset.checked_sub(place.offset)?, ty))
            });
            let room =
                next_cells.clone().map(|cell| cell.0).filter(|&gap| gap > 0).fold(size - done, u32::min);
            let fits = |ty: &Type| ty.size() <= room.min(align) && done.is_multiple_of(ty.size());
            // A copy may carry any byte, which a `bool` may not.
            let preferred = next_cells
                .filter(|cell| cell.0 == 0)
                .map(|cell| if cell.1 == Type::Bool { Type::U8 } else { cell.1 });
            let ty = preferred.chain([Type::U32, Type::U16]).find(fits).unwrap_or(Type::U8);
            pieces.push((done, ty));
            done += ty.size();
        }
        pieces
    }
}
