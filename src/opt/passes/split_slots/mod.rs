//! Scalar replacement of aggregates. A slot whose address only serves loads, stores and copies at constant
//! offsets becomes one variable for each of its cells (`cells.rs`), and SSA form is then rebuilt.

mod cells;
mod survey;

use cells::Cells;
use index_vec::IndexVec;
use survey::{Place, Survey};

use super::{dead_code, ssa};
use crate::ir::{Address, BinaryOp, Function, Operand, Operation, SlotId, Type, Var, Variable};
use crate::opt::Context;
use crate::opt::edit::Builder;

pub(super) fn run(function: &mut Function, _: &Context) -> bool {
    if function.slots.is_empty() {
        return false;
    }
    let survey = Survey::new(function);
    if !survey.can_split.iter().any(|&can| can) {
        return false;
    }
    if survey.has_copies {
        split_copies(function, &survey);
    }
    promote(function, &survey);
    ssa::rebuild(function);
    dead_code::drop_unused_slots(function);
    true
}

/// Puts loads and stores in place of each copy or fill of a slot that is to be split.
fn split_copies(function: &mut Function, survey: &Survey) {
    let mut cells = Cells::of_accesses(function, survey);
    cells.spread_through_copies(function, survey);
    let &mut Function { ref mut blocks, ref mut variables, target, .. } = function;
    for block in blocks {
        for instruction in std::mem::take(&mut block.instructions) {
            let mut builder = Builder {
                variables,
                instructions: &mut block.instructions,
                location: instruction.location,
                target,
            };
            let at = |base, offset: u32| Address { base, offset: offset as i32 };
            match instruction.operation {
                Operation::CopyMemory { to, from, size: Operand::Constant(size), align }
                    if survey.place(to).or(survey.place(from)).is_some() =>
                {
                    let pieces =
                        cells.pieces([survey.place(to), survey.place(from)], size.bits as u32, align);
                    // The ranges may overlap, so all is read before anything is written.
                    let load = |&(offset, ty): &(u32, Type)| {
                        (offset, builder.value(ty, Operation::Load(at(from, offset))))
                    };
                    for (offset, value) in pieces.iter().map(load).collect::<Vec<_>>() {
                        builder.effect(Operation::Store(at(to, offset), value));
                    }
                }
                Operation::FillMemory {
                    to,
                    byte: Operand::Constant(byte),
                    size: Operand::Constant(size),
                    align,
                } if survey.place(to).is_some() => {
                    let pattern = u64::from_le_bytes([byte.bits as u8; 8]);
                    for (offset, ty) in cells.pieces([survey.place(to), None], size.bits as u32, align) {
                        builder.effect(Operation::Store(at(to, offset), Operand::constant(ty, pattern)));
                    }
                }
                _ => block.instructions.push(instruction),
            }
        }
    }
}

fn promote(function: &mut Function, survey: &Survey) {
    let cells = Cells::of_accesses(function, survey);
    let mut cell_variables: IndexVec<SlotId, Vec<Var>> = IndexVec::new();
    for (id, slot) in function.slots.iter_enumerated() {
        let variable = |&(_, ty): &(u32, Type)| function.variables.push(Variable { name: slot.name, ty });
        cell_variables.push(cells.of(id).iter().map(variable).collect());
    }
    // The cell that holds a place, and how many bits into it the place is.
    let locate = |place: Place| {
        let index = cells.index_at(place).expect("every access has a cell");
        (cell_variables[place.slot][index], 8 * (place.offset - cells.of(place.slot)[index].0))
    };
    let &mut Function { ref mut blocks, ref mut variables, target, .. } = function;
    for block in blocks {
        for instruction in std::mem::take(&mut block.instructions) {
            let mut builder = Builder {
                variables,
                instructions: &mut block.instructions,
                location: instruction.location,
                target,
            };
            match instruction.operation {
                Operation::Load(address) if let Some(place) = survey.accessed(address) => {
                    extract(&mut builder, instruction.results[0], locate(place));
                }
                Operation::Store(address, value) if let Some(place) = survey.accessed(address) => {
                    insert(&mut builder, value, locate(place));
                }
                Operation::Element { base, .. } | Operation::Copy(base) if survey.place(base).is_some() => {}
                _ => block.instructions.push(instruction),
            }
        }
    }
}

fn extract(builder: &mut Builder, result: Var, (cell, shift): (Var, u32)) {
    let (ty, cell_type) = (builder.variables[result].ty, builder.variables[cell].ty);
    let mut value = Operand::Var(cell);
    if ty.size() < cell_type.size() {
        let wide = cell_type.unsigned();
        value = builder.value(wide, Operation::Bitcast(value));
        value = builder
            .value(wide, Operation::Binary(BinaryOp::Shr, value, Operand::constant(wide, shift.into())));
        value = builder.value(ty.unsigned(), Operation::Cast(value));
    }
    builder.reinterpret(result, value);
}

fn insert(builder: &mut Builder, mut value: Operand, (cell, shift): (Var, u32)) {
    let (narrow, wide) = (builder.type_of(value).unsigned(), builder.variables[cell].ty.unsigned());
    if narrow != wide {
        let others = Operand::constant(wide, !((narrow.range().1 as u64) << shift));
        let old = builder.value(wide, Operation::Bitcast(Operand::Var(cell)));
        let kept = builder.value(wide, Operation::Binary(BinaryOp::And, old, others));
        value = builder.value(narrow, Operation::Bitcast(value));
        value = builder.value(wide, Operation::Cast(value));
        value = builder
            .value(wide, Operation::Binary(BinaryOp::Shl, value, Operand::constant(wide, shift.into())));
        value = builder.value(wide, Operation::Binary(BinaryOp::Or, kept, value));
    }
    builder.reinterpret(cell, value);
}
