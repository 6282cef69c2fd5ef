//! Constant folding: the value of an operation whose operands are all known.

use crate::ir::{
    Address, BlockId, Constant, Operand, Operation, PointerTarget, Program, Transfer, Type, arithmetic,
};

/// `ty` is the result's type. An operation that would panic has no value, and stays to do so.
pub(in crate::opt) fn evaluate(
    operation: &Operation,
    ty: Type,
    known: impl Fn(Operand) -> Option<Constant>,
) -> Option<Constant> {
    let bits = match *operation {
        Operation::Copy(value) | Operation::Bitcast(value) => known(value)?.bits,
        Operation::Unary(op, value) => arithmetic::unary(op, ty, known(value)?.bits).ok()?,
        Operation::Binary(op, left, right) => {
            let left = known(left)?;
            arithmetic::binary(op, left.ty, left.bits, known(right)?.bits).ok()?
        }
        Operation::Compare(comparison, left, right) => {
            let left = known(left)?;
            u64::from(arithmetic::compare(comparison, left.ty, left.bits, known(right)?.bits))
        }
        Operation::Cast(value) => known(value).map(|value| arithmetic::cast(value.ty, ty, value.bits))?,
        Operation::Select { condition, if_true, if_false } => {
            known(if known(condition)?.bits != 0 { if_true } else { if_false })?.bits
        }
        Operation::Element { base, index, stride } => {
            arithmetic::element(ty, known(base)?.bits, known(index)?.bits, stride)
        }
        _ => return None,
    };
    Some(Constant::new(ty, bits))
}

/// Where a branch or a switch on a constant goes.
pub(in crate::opt) fn target(transfer: &Transfer) -> Option<BlockId> {
    transfer.target_for(transfer.operands().first()?.as_constant()?.bits)
}

/// What a load from a global that never changes gives, with the offset to add if it is an address.
pub(super) fn load(program: &Program, address: Address, ty: Type) -> Option<(Operand, u32)> {
    let Operand::Global(id) = address.base else { return None };
    let (global, start) = (&program.globals[id], u32::try_from(address.offset).ok()?);
    let end = start + ty.size();
    if global.mutable || end > global.size {
        return None;
    }
    if let Some(pointer) = global
        .pointers
        .iter()
        .find(|pointer| pointer.offset < end && start < pointer.offset + program.target.pointer_bytes())
    {
        return (pointer.offset == start && ty.is_pointer()).then_some(match pointer.target {
            PointerTarget::Global(target, offset) => (Operand::Global(target), offset),
            PointerTarget::Function(target) => (Operand::Function(target), 0),
        });
    }
    let byte = |offset: u32| u64::from(global.bytes.get(offset as usize).copied().unwrap_or(0));
    Some((Operand::constant(ty, (start..end).rev().fold(0, |bits, offset| bits << 8 | byte(offset))), 0))
}
