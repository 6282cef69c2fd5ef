//! The actions that work out a value. Each puts it in register `a`, from register `b` and operand `c`.
//!
//! A const parameter cannot be an enum, so it is the index of the variant in that enum's `ALL`.

use std::marker::PhantomData;

use super::{Action, Cpu, Fields, Flow, Source, Trap};
use crate::ir::arithmetic::{self, wrap};
use crate::ir::{BinaryOp, Comparison, Type, UnaryOp};

impl Cpu<'_> {
    #[inline(always)]
    pub(super) fn give(&mut self, value: u64) -> Result<Flow, Trap> {
        self.set(self.fields().a, value);
        Ok(Flow::Next)
    }

    /// The operands `b` and `c`, as values of type `ty`.
    #[inline(always)]
    pub(super) fn operands<Left: Source, Right: Source>(&self, ty: Type) -> (u64, u64) {
        let Fields { b, c, .. } = self.fields();
        (wrap(ty, Left::read(self, b.into())), wrap(ty, Right::read(self, c)))
    }
}

pub(in crate::vm) struct Move<From>(PhantomData<From>);

impl<From: Source> Action for Move<From> {
    #[inline(always)]
    fn run(cpu: &mut Cpu) -> Result<Flow, Trap> {
        cpu.give(From::read(cpu, cpu.fields().c))
    }
}

pub(in crate::vm) struct Unary<const OP: usize, const TYPE: usize>;

impl<const OP: usize, const TYPE: usize> Action for Unary<OP, TYPE> {
    #[inline(always)]
    fn run(cpu: &mut Cpu) -> Result<Flow, Trap> {
        let (op, ty) = const { (UnaryOp::ALL[OP], Type::ALL[TYPE]) };
        cpu.give(arithmetic::unary(op, ty, wrap(ty, cpu.get(cpu.fields().b))).map_err(Trap::CheckFailed)?)
    }
}

/// The amount of a shift has the type of the other operand here.
pub(in crate::vm) struct Binary<const OP: usize, const TYPE: usize, Left, Right>(PhantomData<(Left, Right)>);

impl<const OP: usize, const TYPE: usize, Left: Source, Right: Source> Action
    for Binary<OP, TYPE, Left, Right>
{
    #[inline(always)]
    fn run(cpu: &mut Cpu) -> Result<Flow, Trap> {
        let (op, ty) = const { (BinaryOp::ALL[OP], Type::ALL[TYPE]) };
        let (left, right) = cpu.operands::<Left, Right>(ty);
        let result = arithmetic::binary(op, ty, left, right).map_err(Trap::CheckFailed)?;
        if ty == Type::F64 {
            cpu.float = f64::from_bits(result);
        }
        cpu.give(result)
    }
}

pub(in crate::vm) struct Compare<const COMPARISON: usize, const TYPE: usize, Right>(PhantomData<Right>);

impl<const COMPARISON: usize, const TYPE: usize, Right: Source> Action for Compare<COMPARISON, TYPE, Right> {
    #[inline(always)]
    fn run(cpu: &mut Cpu) -> Result<Flow, Trap> {
        let (comparison, ty) = const { (Comparison::ALL[COMPARISON], Type::ALL[TYPE]) };
        let (left, right) = cpu.operands::<super::InRegister, Right>(ty);
        cpu.give(u64::from(arithmetic::compare(comparison, ty, left, right)))
    }
}

pub(in crate::vm) struct Cast<const FROM: usize, const TO: usize>;

impl<const FROM: usize, const TO: usize> Action for Cast<FROM, TO> {
    #[inline(always)]
    fn run(cpu: &mut Cpu) -> Result<Flow, Trap> {
        let (from, to) = const { (Type::ALL[FROM], Type::ALL[TO]) };
        cpu.give(arithmetic::cast(from, to, wrap(from, cpu.get(cpu.fields().b))))
    }
}

/// Register `d` if the `bool` in `b` is true, and otherwise operand `c`.
pub(in crate::vm) struct Select<IfFalse>(PhantomData<IfFalse>);

impl<IfFalse: Source> Action for Select<IfFalse> {
    #[inline(always)]
    fn run(cpu: &mut Cpu) -> Result<Flow, Trap> {
        let Fields { b, c, d, .. } = cpu.fields();
        cpu.give(std::hint::select_unpredictable(cpu.get(b) as u8 != 0, cpu.get(d), IfFalse::read(cpu, c)))
    }
}

/// Traps unless the index `b` is below the length `c`. It gives no value.
pub(in crate::vm) struct CheckBounds<const INDEX_TYPE: usize, Length>(PhantomData<Length>);

impl<const INDEX_TYPE: usize, Length: Source> Action for CheckBounds<INDEX_TYPE, Length> {
    #[inline(always)]
    fn run(cpu: &mut Cpu) -> Result<Flow, Trap> {
        let ty = const { Type::ALL[INDEX_TYPE] };
        let (index, length) = cpu.operands::<super::InRegister, Length>(Type::U32);
        if arithmetic::in_bounds(wrap(ty, index), length) {
            return Ok(Flow::Next);
        }
        Err(Trap::OutOfBounds { is_signed: ty.is_signed(), index: index as u32, length: length as u32 })
    }
}
