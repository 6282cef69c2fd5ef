//! Loads and stores, and the copies and fills that are short enough to need no loop.

use smallvec::SmallVec;

use super::builder::Word::Number;
use super::builder::{Builder, Word, ZERO};
use super::wide::Pair;
use crate::back::mips::isa::{Op, Operand, fits_signed};
use crate::ir::Type;

const MAX_COPIED_UNITS: u32 = 12;
const MAX_FILLED_UNITS: u32 = 24;

/// An address in the form that a load or a store takes.
#[derive(Clone, Copy)]
pub(super) struct Place {
    pub base: Word,
    pub offset: Operand,
}

impl Place {
    pub fn at(base: Word) -> Place {
        Place { base, offset: Operand::NONE }
    }

    pub fn plus(self, builder: &mut Builder, bytes: i32) -> Place {
        match self.offset.plus(bytes) {
            // Assemblers take no label minus a number.
            Operand::Label(_, ..0) => Place::at(self.address(builder)).plus(builder, bytes),
            Operand::Number(offset) if !fits_signed(offset) => {
                Place::at(builder.add(self.base, Number(offset)))
            }
            offset => Place { offset, ..self },
        }
    }

    pub fn address(self, builder: &mut Builder) -> Word {
        match self.offset {
            Operand::Number(offset) => builder.add(self.base, Number(offset)),
            Operand::Label(..) => builder.pure(Op::La, self.base, ZERO, self.offset),
            _ => builder.pure(Op::Addiu, self.base, ZERO, self.offset),
        }
    }

    pub fn load(self, builder: &mut Builder, ty: Type) -> Pair {
        let op = match ty {
            Type::Bool | Type::U8 => Op::Lbu,
            Type::I8 => Op::Lb,
            Type::U16 => Op::Lhu,
            Type::I16 => Op::Lh,
            Type::I32 | Type::U32 | Type::Ptr32 => Op::Lw,
            Type::Ptr64 => unreachable!("`compile` takes only 32-bit programs"),
            Type::I64 | Type::U64 => {
                return [0, 4].map(|half| self.plus(builder, half).load(builder, Type::U32)[0]);
            }
            Type::F32 => Op::Lwc1,
            Type::F64 => Op::Ldc1,
        };
        [builder.fresh(op, self.base, ZERO, self.offset), ZERO]
    }

    pub fn store(self, builder: &mut Builder, ty: Type, [low, high]: Pair) {
        let op = match (ty, ty.size()) {
            (Type::F32, _) => Op::Swc1,
            (Type::F64, _) => Op::Sdc1,
            (_, 1) => Op::Sb,
            (_, 2) => Op::Sh,
            _ => Op::Sw,
        };
        builder.effect(op, low, self.base, self.offset);
        if matches!(ty, Type::I64 | Type::U64) {
            self.plus(builder, 4).store(builder, Type::U32, [high, ZERO]);
        }
    }
}

/// The offsets and the type of the pieces that cover `size` bytes, if there are at most `limit`.
fn units(size: Word, align: u32, limit: u32) -> Option<(impl Iterator<Item = i32> + Clone, Type)> {
    let Number(size @ 0..) = size else { return None };
    let ty = [Type::U8, Type::U16, Type::U32, Type::F64][align.trailing_zeros().min(3) as usize];
    (size as u32 / ty.size() <= limit).then(|| ((0..size).step_by(ty.size() as usize), ty))
}

/// Everything is loaded before anything is stored, as the two ranges may overlap.
pub(super) fn copy_inline(
    builder: &mut Builder,
    to: Place,
    from: Place,
    size: Word,
    align: u32,
) -> Option<()> {
    let (offsets, ty) = units(size, align, MAX_COPIED_UNITS)?;
    let values: SmallVec<[Pair; 12]> =
        offsets.clone().map(|offset| from.plus(builder, offset).load(builder, ty)).collect();
    offsets.zip(values).for_each(|(offset, value)| to.plus(builder, offset).store(builder, ty, value));
    Some(())
}

pub(super) fn fill_inline(
    builder: &mut Builder,
    to: Place,
    byte: Word,
    size: Word,
    align: u32,
) -> Option<()> {
    let (offsets, ty) = units(size, align.min(4), MAX_FILLED_UNITS)?;
    let value = if ty == Type::U8 { byte } else { builder.multiply(byte, Number(0x0101_0101)) };
    offsets.for_each(|offset| to.plus(builder, offset).store(builder, ty, [value, ZERO]));
    Some(())
}
