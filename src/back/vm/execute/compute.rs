//! The actions that work out a value, which goes to register `a`.
//!
//! A const parameter cannot be an enum, so it is the index of the variant in that enum's `ALL`.

use super::{Action, Cpu, Fields, Flow, POINTER, Trap};
use crate::ir::arithmetic::{self, wrap};
use crate::ir::{BinaryOp, Comparison, Type, UnaryOp};

impl Cpu<'_> {
    #[inline(always)]
    pub(super) fn give(&mut self, value: u64) -> Result<Flow, Trap> {
        self.set(self.fields().a, value);
        Ok(Flow::Next)
    }

    /// Register `b` and the right operand, as values of type `ty`.
    #[inline(always)]
    pub(super) fn operands(&self, ty: Type) -> (u64, u64) {
        (wrap(ty, self.get(self.fields().b)), wrap(ty, self.right()))
    }
}

/// Register `b` plus the constant. It is also a move, of a variable or of a constant.
pub(in crate::back::vm) struct Offset;

impl Action for Offset {
    #[inline(always)]
    fn run(cpu: &mut Cpu) -> Result<Flow, Trap> {
        cpu.give(cpu.get(cpu.fields().b).wrapping_add(cpu.fields().constant))
    }
}

/// `b + c * d + constant`, where `d` is a signed number. This one action is an addition, a subtraction, an
/// `element`, and a multiplication or a left shift by a constant.
pub(in crate::back::vm) struct Sum;

impl Action for Sum {
    #[inline(always)]
    fn run(cpu: &mut Cpu) -> Result<Flow, Trap> {
        let Fields { b, c, d, constant, .. } = cpu.fields();
        cpu.give(cpu.get(c).wrapping_mul(d as i32 as u64).wrapping_add(constant).wrapping_add(cpu.get(b)))
    }
}

/// An operation on register `b`.
pub(in crate::back::vm) struct Unary<const OP: usize, const TYPE: usize>;

impl<const OP: usize, const TYPE: usize> Action for Unary<OP, TYPE> {
    #[inline(always)]
    fn run(cpu: &mut Cpu) -> Result<Flow, Trap> {
        let (op, ty) = const { (UnaryOp::ALL[OP], Type::ALL[TYPE]) };
        cpu.give(arithmetic::unary(op, ty, cpu.operands(ty).0).map_err(Trap::CheckFailed)?)
    }
}

/// The amount of a shift has the type of the other operand here. A float comes from register `c` alone, as
/// adding the constant would take it through the host's integer registers.
pub(in crate::back::vm) struct Binary<const OP: usize, const TYPE: usize>;

impl<const OP: usize, const TYPE: usize> Action for Binary<OP, TYPE> {
    #[inline(always)]
    fn run(cpu: &mut Cpu) -> Result<Flow, Trap> {
        let (op, ty) = const { (BinaryOp::ALL[OP], Type::ALL[TYPE]) };
        let (left, right) = cpu.operands(ty);
        let right = if ty.is_float() { wrap(ty, cpu.get(cpu.fields().c)) } else { right };
        cpu.give(arithmetic::binary(op, ty, left, right).map_err(Trap::CheckFailed)?)
    }
}

/// Extends register `b`, of which the top `d` bits are unused, with its sign or with zeros. The constant has
/// ones in the bits that are kept.
pub(in crate::back::vm) struct Widen;

impl Action for Widen {
    #[inline(always)]
    fn run(cpu: &mut Cpu) -> Result<Flow, Trap> {
        let Fields { b, d, constant, .. } = cpu.fields();
        cpu.give((cpu.get(b).wrapping_shl(d) as i64).wrapping_shr(d) as u64 & constant)
    }
}

/// To or from a float.
pub(in crate::back::vm) struct Cast<const FROM: usize, const TO: usize>;

impl<const FROM: usize, const TO: usize> Action for Cast<FROM, TO> {
    #[inline(always)]
    fn run(cpu: &mut Cpu) -> Result<Flow, Trap> {
        let (from, to) = const { (Type::ALL[FROM], Type::ALL[TO]) };
        cpu.give(arithmetic::cast(from, to, cpu.operands(from).0))
    }
}

/// The `bool` that comparing register `b` with the right operand gives.
pub(in crate::back::vm) struct Compare<const COMPARISON: usize, const TYPE: usize>;

impl<const COMPARISON: usize, const TYPE: usize> Compare<COMPARISON, TYPE> {
    #[inline(always)]
    pub(super) fn holds(cpu: &Cpu) -> bool {
        let (comparison, ty) = const { (Comparison::ALL[COMPARISON], Type::ALL[TYPE]) };
        let (left, right) = cpu.operands(ty);
        arithmetic::compare(comparison, ty, left, right)
    }
}

impl<const COMPARISON: usize, const TYPE: usize> Action for Compare<COMPARISON, TYPE> {
    #[inline(always)]
    fn run(cpu: &mut Cpu) -> Result<Flow, Trap> {
        cpu.give(Self::holds(cpu).into())
    }
}

/// Register `d` if the `bool` in `b` is true, and otherwise the right operand.
pub(in crate::back::vm) struct Select;

impl Action for Select {
    #[inline(always)]
    fn run(cpu: &mut Cpu) -> Result<Flow, Trap> {
        let Fields { b, d, .. } = cpu.fields();
        cpu.give(std::hint::select_unpredictable(cpu.get(b) as u8 != 0, cpu.get(d), cpu.right()))
    }
}

/// Traps unless the index in `b` is below the right operand. It gives no value.
pub(in crate::back::vm) struct CheckBounds<const INDEX_TYPE: usize>;

impl<const INDEX_TYPE: usize> Action for CheckBounds<INDEX_TYPE> {
    #[inline(always)]
    fn run(cpu: &mut Cpu) -> Result<Flow, Trap> {
        let ty = const { Type::ALL[INDEX_TYPE] };
        let (index, length) = cpu.operands(const { POINTER.unsigned() });
        if arithmetic::in_bounds(wrap(ty, index), length) {
            return Ok(Flow::Next);
        }
        Err(Trap::OutOfBounds { is_signed: ty.is_signed(), index: index as u32, length: length as u32 })
    }
}
