//! Operators and casts on primitives. Those on 128-bit integers are calls of `runtime::wide`.

use super::image::Referent;
use super::values::{Builder, Value};
use crate::front::mir::primitives::{Operator, operator, unary_operator};
use crate::front::resolve::{FloatType, IntType};
use crate::front::syntax::ast;
use crate::front::types::{Ty, TyKind};
use crate::ir::{BinaryOp, Comparison, Operand, Operation, Type};

/// Whether the integer type is signed, if it has 128 bits.
fn wide(ty: Ty) -> Option<bool> {
    ty.as_discrete().filter(|int| matches!(int, IntType::I128 | IntType::U128)).map(IntType::is_signed)
}

fn truth(value: bool) -> Value {
    Value::cells(Ty::BOOL, [Operand::constant(Type::Bool, value.into())])
}

fn float(float: FloatType) -> Ty {
    Ty::new(TyKind::Float(float))
}

impl Builder<'_, '_> {
    pub fn unary(&mut self, op: ast::UnaryOp, value: &Value) -> Value {
        if op == ast::UnaryOp::Neg && self.unit.wraps && !value.ty.is_float() {
            let zero = self.cast(&truth(false), value.ty);
            return self.arithmetic(BinaryOp::Sub, &zero, value);
        }
        if let (ast::UnaryOp::Neg, Some(signed)) = (op, wide(value.ty)) {
            return self.call_library("runtime::wide::neg", &[value.clone(), truth(signed)], value.ty);
        }
        let op = unary_operator(op, value.ty);
        Value::cells(
            value.ty,
            self.cells(value)
                .into_iter()
                .map(|cell| self.code.value(self.code.type_of(cell), Operation::Unary(op, cell))),
        )
    }

    pub fn binary(&mut self, op: ast::BinaryOp, left: &Value, right: &Value) -> Value {
        match operator(op, left.ty) {
            Operator::Compute(op) => self.arithmetic(op, left, right),
            Operator::Compare(comparison) => self.compare(comparison, left, right),
        }
    }

    pub fn arithmetic(&mut self, op: BinaryOp, left: &Value, right: &Value) -> Value {
        use BinaryOp::*;
        let op = if self.unit.wraps && !matches!(op, DivChecked | RemChecked) { op.unchecked() } else { op };
        let result =
            if matches!(op, AddOverflows | SubOverflows | MulOverflows) { Ty::BOOL } else { left.ty };
        let is_shift = matches!(op, Shl | Shr | ShlChecked | ShrChecked);
        let right = &if is_shift && (wide(left.ty).is_some() || wide(right.ty).is_some()) {
            if matches!(op, Shl | Shr) {
                self.cast(right, Ty::int(IntType::U32))
            } else {
                self.shift_amount(right)
            }
        } else {
            right.clone()
        };
        if op == Rem && left.ty.is_float() {
            let operands = [left, right].map(|value| self.cast(value, float(FloatType::F64)));
            let remainder = self.call_library("runtime::float_remainder", &operands, float(FloatType::F64));
            return self.cast(&remainder, result);
        }
        if let Some((signed, name)) = wide(left.ty).zip(wide_function(op)) {
            return self.call_library(
                &format!("runtime::wide::{name}"),
                &[left.clone(), right.clone(), truth(signed)],
                result,
            );
        }
        let pairs = self.cells(left).into_iter().zip(self.cells(right));
        Value::cells(result, pairs.map(|(left, right)| self.code.binary(op, left, right)))
    }

    /// An amount as a `u32`, which is still too large if it was.
    fn shift_amount(&mut self, amount: &Value) -> Value {
        let cells = self.cells(amount);
        let mut narrow = self.code.cast(cells[0], Type::U32);
        for (position, &cell) in cells.iter().enumerate().filter(|_| self.context.layout(amount.ty).size > 4)
        {
            let cell = self.code.cast(cell, Type::U64);
            let is_large = self.code.compare(
                Comparison::Gt,
                cell,
                Operand::constant(Type::U64, if position == 0 { 128 } else { 0 }),
            );
            narrow = self.code.select(is_large, Operand::constant(Type::U32, 128), narrow);
        }
        Value::cells(Ty::int(IntType::U32), [narrow])
    }

    pub fn compare(&mut self, comparison: Comparison, left: &Value, right: &Value) -> Value {
        use Comparison::*;
        if let (Some(signed), Lt | Le | Gt | Ge) = (wide(left.ty), comparison) {
            let (first, second) = if matches!(comparison, Lt | Ge) { (left, right) } else { (right, left) };
            let is_less = self.call_library(
                "runtime::wide::less",
                &[first.clone(), second.clone(), truth(signed)],
                Ty::BOOL,
            );
            return if matches!(comparison, Lt | Gt) {
                is_less
            } else {
                self.unary(ast::UnaryOp::Not, &is_less)
            };
        }
        let (left, right) = (self.cells(left), self.cells(right));
        let mut result = match (left[0], right[0]) {
            // The library picks code by `size_of::<T>() == 0`, and the other branch must never be lowered.
            (Operand::Constant(a), Operand::Constant(b)) if !self.is_in_users_code() => Operand::constant(
                Type::Bool,
                crate::ir::arithmetic::compare(comparison, a.ty, a.bits, b.bits).into(),
            ),
            (a, b) => self.code.compare(comparison, a, b),
        };
        if let (&[first, left], &[other, right]) = (&left[..], &right[..]) {
            let second = self.code.compare(comparison, left, right);
            result = match comparison {
                Eq => self.code.binary(BinaryOp::And, result, second),
                Ne => self.code.binary(BinaryOp::Or, result, second),
                // Two wide pointers to one address are ordered by what else they carry.
                _ => {
                    let is_tied = self.code.compare(Eq, first, other);
                    self.code.select(is_tied, second, result)
                }
            };
        }
        Value::cells(Ty::BOOL, [result])
    }

    /// Rust's `as`.
    pub fn cast(&mut self, value: &Value, target: Ty) -> Value {
        if value.ty == target {
            return value.clone();
        }
        let cells = match (*value.ty.kind(), wide(value.ty), wide(target)) {
            (TyKind::Adt(..), ..) => {
                let number = self.discriminant(value);
                return self.cast(&number, target);
            }
            (TyKind::FnItem(..), ..) => {
                [self.address_of(&Referent::Function(self.context.pointee_of(value.ty)), 0)]
                    .into_iter()
                    .collect()
            }
            (_, Some(signed), _) if target.is_float() => {
                let name = if target == float(FloatType::F32) {
                    "runtime::wide::to_f32"
                } else {
                    "runtime::wide::to_f64"
                };
                return self.call_library(name, &[value.clone(), truth(signed)], target);
            }
            (TyKind::Float(_), _, Some(signed)) => {
                let double = self.cast(value, float(FloatType::F64));
                return self.call_library("runtime::wide::from_f64", &[double, truth(signed)], target);
            }
            _ => self.cells(value),
        };
        if wide(target).is_some() && wide(value.ty).is_none() {
            let is_signed = self.code.type_of(cells[0]).is_signed();
            let low = self.code.cast(cells[0], if is_signed { Type::I64 } else { Type::U64 });
            let high = if is_signed {
                self.code.binary(BinaryOp::Shr, low, Operand::constant(Type::U32, 63))
            } else {
                Operand::constant(Type::U64, 0)
            };
            return Value::cells(target, [low, high]);
        }
        let wanted = self.context.layout(target).cells.iter().flatten();
        Value::cells(
            target,
            cells.into_iter().zip(wanted).map(|(cell, wanted)| match wanted.ty {
                Type::Bool => self.code.reinterpret(cell, Type::Bool),
                ty => self.code.cast(cell, ty),
            }),
        )
    }
}

/// `None` for an operation that acts on each half alone.
fn wide_function(op: BinaryOp) -> Option<&'static str> {
    use BinaryOp::*;
    Some(match op {
        And | Or | Xor => return None,
        Add => "wrapping_add",
        Sub => "wrapping_sub",
        Mul => "wrapping_mul",
        Shl => "wrapping_shl",
        Shr => "wrapping_shr",
        AddChecked => "add",
        SubChecked => "sub",
        MulChecked => "mul",
        Div | DivChecked => "div",
        Rem | RemChecked => "rem",
        ShlChecked => "shl",
        ShrChecked => "shr",
        AddOverflows => "add_overflows",
        SubOverflows => "sub_overflows",
        MulOverflows => "mul_overflows",
    })
}
