//! Algebraic simplification. Each rule gives a simpler operation with the same value and the same panics, or
//! a more usual spelling of it, so that equal values are found equal. Floats obey almost none of them.

use index_vec::IndexVec;

use crate::ir::system::FIRST_ADDRESS;
use crate::ir::{
    Address, BinaryOp, Comparison, Constant, Function, Operand, Operation, Transfer, Type, UnaryOp, Var,
    arithmetic,
};

/// The rules, with the definitions that they look through.
pub(super) struct Algebra<'a> {
    pub function: &'a Function,
    /// Of the variables that a pure or checked operation assigns.
    pub definitions: &'a IndexVec<Var, Option<Operation>>,
}

fn copy(value: Operand) -> Option<Operation> {
    Some(Operation::Copy(value))
}

fn truth(value: bool) -> Option<Operation> {
    copy(Operand::constant(Type::Bool, value.into()))
}

/// Constants go to the right, and variables to the left.
fn is_out_of_order(left: Operand, right: Operand) -> bool {
    let rank = |operand| match operand {
        Operand::Var(_) => 0,
        Operand::Constant(_) => 2,
        _ => 1,
    };
    rank(left) > rank(right)
}

/// One spelling for `a + b` and `b + a`. Only the table of values uses it, so the code reads as it did.
pub(super) fn key(operation: &Operation) -> Operation {
    match *operation {
        Operation::Binary(op, left @ Operand::Var(a), right @ Operand::Var(b))
            if a > b && op.is_commutative() =>
        {
            Operation::Binary(op, right, left)
        }
        Operation::Compare(comparison, left @ Operand::Var(a), right @ Operand::Var(b)) if a > b => {
            Operation::Compare(comparison.swapped(), right, left)
        }
        _ => operation.clone(),
    }
}

impl Algebra<'_> {
    /// `ty` is the type of the result, if there is one.
    pub fn rewrite(&self, operation: &Operation, ty: Type) -> Option<Operation> {
        match *operation {
            Operation::Unary(op, value) => self.unary(op, value),
            Operation::Binary(op, left, right) => self.binary(op, left, right),
            Operation::Compare(comparison, left, right) => self.compare(comparison, left, right),
            Operation::Cast(value) => self.cast(value, ty),
            Operation::Bitcast(value) if self.function.type_of(value) == ty => copy(value),
            Operation::Bitcast(value) => match *self.definition(value)? {
                Operation::Bitcast(original) => Some(Operation::Bitcast(original)),
                _ => None,
            },
            Operation::Select { condition, if_true, if_false } => {
                self.select(condition, if_true, if_false, ty)
            }
            Operation::Element { base, index, stride } => self.element(base, index, stride),
            Operation::Load(address) => Some(Operation::Load(self.address(address)?)),
            Operation::Store(address, value) => Some(Operation::Store(self.address(address)?, value)),
            _ => None,
        }
    }

    pub fn transfer(&self, transfer: &Transfer) -> Option<Transfer> {
        match (transfer, self.definition(*transfer.operands().first()?)?) {
            (&Transfer::Branch { if_true, if_false, .. }, &Operation::Unary(UnaryOp::Not, condition)) => {
                Some(Transfer::Branch { condition, if_true: if_false, if_false: if_true })
            }
            (Transfer::Switch { .. }, &Operation::Cast(condition))
                if self.function.type_of(condition) == Type::Bool =>
            {
                Some(Transfer::Branch {
                    condition,
                    if_true: transfer.target_for(1)?,
                    if_false: transfer.target_for(0)?,
                })
            }
            _ => None,
        }
    }

    fn definition(&self, operand: Operand) -> Option<&Operation> {
        self.definitions[operand.as_var()?].as_ref()
    }

    fn unary(&self, op: UnaryOp, value: Operand) -> Option<Operation> {
        match (op, self.definition(value)?) {
            (UnaryOp::Not | UnaryOp::Neg, &Operation::Unary(inner, original)) if inner == op => {
                copy(original)
            }
            (UnaryOp::Not, &Operation::Compare(comparison, left, right))
                if !self.function.type_of(left).is_float() =>
            {
                Some(Operation::Compare(comparison.negated(), left, right))
            }
            _ => None,
        }
    }

    fn binary(&self, op: BinaryOp, left: Operand, right: Operand) -> Option<Operation> {
        let ty = self.function.type_of(left);
        if op.is_commutative() && is_out_of_order(left, right) {
            return Some(Operation::Binary(op, right, left));
        }
        match right {
            Operand::Constant(constant) if ty.is_float() => float_with_constant(op, left, constant),
            _ if ty.is_float() => None,
            Operand::Constant(constant) => {
                with_constant(op, left, ty, constant).or_else(|| self.reassociate(op, left, constant))
            }
            _ => match (op.unchecked(), self.definition(left), self.definition(right)) {
                (BinaryOp::Sub | BinaryOp::Xor, ..) if left == right => copy(Operand::constant(ty, 0)),
                (BinaryOp::And | BinaryOp::Or, ..) if left == right => copy(left),
                (BinaryOp::Sub, Some(&Operation::Binary(inner, first, second)), _)
                    if inner == BinaryOp::AddChecked || inner == BinaryOp::Add && op == BinaryOp::Sub =>
                {
                    if second == right {
                        copy(first)
                    } else {
                        copy(second).filter(|_| first == right)
                    }
                }
                (BinaryOp::Sub, Some(&Operation::Cast(end)), Some(&Operation::Cast(start)))
                    if op == BinaryOp::Sub =>
                {
                    self.distance(start, end, ty)
                }
                _ => None,
            },
        }
    }

    /// The bytes from one address to another that was derived from it.
    fn distance(&self, start: Operand, end: Operand, ty: Type) -> Option<Operation> {
        match *self.definition(end)? {
            Operation::Element { base, index, stride }
                if base == start && self.function.type_of(index) == ty =>
            {
                Some(Operation::Binary(BinaryOp::Mul, index, Operand::constant(ty, stride as i32 as u64)))
            }
            _ => None,
        }
    }

    /// `(x op a) op b` is `x op (a op b)`.
    fn reassociate(&self, op: BinaryOp, left: Operand, outer: Constant) -> Option<Operation> {
        use BinaryOp::{Add, And, Mul, Or, Shl, Shr, Sub, SubChecked, Xor};
        let &Operation::Binary(inner_op, original, Operand::Constant(inner)) = self.definition(left)? else {
            return None;
        };
        let ty = self.function.type_of(left);
        let combined = |op, bits| Some(Operation::Binary(op, original, Operand::constant(ty, bits)));
        match (inner_op.unchecked(), op) {
            (Add, Sub | SubChecked) if inner_op.is_checked() && inner == outer => copy(original),
            (Sub, Add) if inner == outer => copy(original),
            // Going around a checked operation would leave both to be done.
            _ if inner_op.is_checked() => None,
            (Add, Add) | (Mul, Mul) | (And, And) | (Or, Or) | (Xor, Xor) => {
                combined(op, arithmetic::binary(op, ty, inner.bits, outer.bits).ok()?)
            }
            (Sub, Sub) => combined(Sub, inner.bits.wrapping_add(outer.bits)),
            (Add, Sub) | (Sub, Add) => combined(inner_op, inner.bits.wrapping_sub(outer.bits)),
            (Shl, Shl) | (Shr, Shr) if inner.bits.saturating_add(outer.bits) < u64::from(8 * ty.size()) => {
                combined(op, inner.bits + outer.bits)
            }
            _ => None,
        }
    }

    fn compare(&self, comparison: Comparison, left: Operand, right: Operand) -> Option<Operation> {
        let ty = self.function.type_of(left);
        if is_out_of_order(left, right) {
            return Some(Operation::Compare(comparison.swapped(), right, left));
        }
        if ty.is_float() {
            return None;
        }
        if left == right {
            return truth(matches!(comparison, Comparison::Eq | Comparison::Le | Comparison::Ge));
        }
        if let Some(distance) = self.constant_distance(left, right)
            && matches!(comparison, Comparison::Eq | Comparison::Ne)
        {
            return truth((distance == 0) == (comparison == Comparison::Eq));
        }
        let constant = right.as_constant()?;
        let holds = |bits: u64| arithmetic::compare(comparison, ty, bits, constant.bits);
        // The left side has one of two values, and a `bool` tells which.
        let by_condition = |condition, if_true, if_false| match (holds(if_true), holds(if_false)) {
            (true, false) => copy(condition),
            (false, true) => Some(Operation::Unary(UnaryOp::Not, condition)),
            (always, _) => truth(always),
        };
        let pointer = Type::pointer(self.function.target);
        let is_equality = matches!(comparison, Comparison::Eq | Comparison::Ne);
        match self.definition(left) {
            _ if ty == Type::Bool => by_condition(left, 1, 0),
            _ if constant.bits < FIRST_ADDRESS.into() && self.is_object(left) => {
                truth(holds(FIRST_ADDRESS.into()))
            }
            Some(&(Operation::Cast(flag) | Operation::Bitcast(flag)))
                if self.function.type_of(flag) == Type::Bool =>
            {
                by_condition(flag, 1, 0)
            }
            Some(&Operation::Select {
                condition,
                if_true: Operand::Constant(first),
                if_false: Operand::Constant(second),
            }) => by_condition(condition, first.bits, second.bits),
            Some(&Operation::Binary(op, first, second))
                if is_equality && constant.bits == 0 && op == BinaryOp::Xor =>
            {
                Some(Operation::Compare(comparison, first, second))
            }
            Some(&(Operation::Cast(original) | Operation::Bitcast(original)))
                if is_equality && self.function.type_of(original) == pointer && ty == pointer.unsigned() =>
            {
                Some(Operation::Compare(comparison, original, Operand::constant(pointer, constant.bits)))
            }
            _ => at_the_edge(comparison, left, constant),
        }
    }

    /// Between two addresses that are constant offsets from one base.
    fn constant_distance(&self, first: Operand, second: Operand) -> Option<i32> {
        let [first, second] = [first, second].map(|base| {
            let address = Address { base, offset: 0 };
            self.address(address).unwrap_or(address)
        });
        (first.base == second.base).then(|| second.offset.wrapping_sub(first.offset))
    }

    fn is_object(&self, operand: Operand) -> bool {
        let base = self
            .address(Address { base: operand, offset: 0 })
            .filter(|at| at.offset >= 0)
            .map_or(operand, |at| at.base);
        matches!(base, Operand::Slot(_) | Operand::Global(_) | Operand::Function(_))
    }

    fn cast(&self, value: Operand, to: Type) -> Option<Operation> {
        let from = self.function.type_of(value);
        if from == to {
            return copy(value);
        }
        let (&Operation::Cast(original) | &Operation::Bitcast(original)) = self.definition(value)? else {
            return None;
        };
        let first = self.function.type_of(original);
        if first.is_float() || from.is_float() || to.is_float() {
            return None;
        }
        // Either the first cast kept the value, or the second keeps no more bits than that did.
        let keeps_value = from.range().0 <= first.range().0 && first.range().1 <= from.range().1;
        (keeps_value || to.size() <= from.size()).then_some(Operation::Cast(original))
    }

    fn select(&self, condition: Operand, if_true: Operand, if_false: Operand, ty: Type) -> Option<Operation> {
        let bits = |operand: Operand| operand.as_constant().map(|constant| constant.bits);
        match (self.definition(condition), bits(if_true), bits(if_false)) {
            _ if if_true == if_false => copy(if_true),
            _ if bits(condition).is_some() => {
                copy(if bits(condition) == Some(0) { if_false } else { if_true })
            }
            (Some(&Operation::Unary(UnaryOp::Not, condition)), ..) => {
                Some(Operation::Select { condition, if_true: if_false, if_false: if_true })
            }
            _ if ty.is_float() => None,
            (_, Some(1), Some(0)) => {
                Some(if ty == Type::Bool { Operation::Copy(condition) } else { Operation::Cast(condition) })
            }
            (_, Some(0), Some(1)) if ty == Type::Bool => Some(Operation::Unary(UnaryOp::Not, condition)),
            (_, Some(1), _) if ty == Type::Bool => Some(Operation::Binary(BinaryOp::Or, condition, if_false)),
            (_, _, Some(0)) if ty == Type::Bool => Some(Operation::Binary(BinaryOp::And, condition, if_true)),
            (Some(&Operation::Compare(comparison @ (Comparison::Eq | Comparison::Ne), left, right)), ..)
                if [left, right] == [if_true, if_false] || [right, left] == [if_true, if_false] =>
            {
                copy(if comparison == Comparison::Eq { if_false } else { if_true })
            }
            _ => None,
        }
    }

    /// A constant offset is spelled with a stride of 1.
    fn element(&self, base: Operand, index: Operand, stride: u32) -> Option<Operation> {
        let Operand::Constant(constant) = index else {
            return copy(base).filter(|_| stride == 0);
        };
        let here = Address { base, offset: arithmetic::displaced(0, constant, stride)? };
        let Address { base: root, offset } = self.address(here).unwrap_or(here);
        let ty = if offset < 0 { constant.ty.signed() } else { constant.ty.unsigned() };
        let spelled = Operand::constant(ty, offset as u64);
        match offset {
            0 => copy(root),
            _ if (root, spelled, 1) == (base, index, stride) => None,
            _ => Some(Operation::Element { base: root, index: spelled, stride: 1 }),
        }
    }

    /// The same address, with a constant step of its base moved into its offset.
    fn address(&self, address: Address) -> Option<Address> {
        let &Operation::Element { base, index: Operand::Constant(index), stride } =
            self.definition(address.base)?
        else {
            return None;
        };
        Some(Address { base, offset: arithmetic::displaced(address.offset, index, stride)? })
    }
}

fn with_constant(op: BinaryOp, left: Operand, ty: Type, constant: Constant) -> Option<Operation> {
    use BinaryOp::{
        Add, AddOverflows, And, Div, DivChecked, Mul, MulOverflows, Or, Rem, RemChecked, Shl, Shr, Sub,
        SubOverflows, Xor,
    };
    let binary = |op, bits| Some(Operation::Binary(op, left, Operand::constant(ty, bits)));
    let (value, zero) = (constant.value(), Operand::constant(ty, 0));
    let is_all_ones = if ty.is_signed() { value == -1 } else { value == ty.range().1 };
    let is_power_of_two = value > 0 && constant.bits.is_power_of_two();
    match (op.unchecked(), value) {
        (Add | Sub | Or | Xor | Shl | Shr, 0) | (Mul | Div, 1) => copy(left),
        (Mul | And, 0) | (Rem, 1) => copy(zero),
        (AddOverflows | SubOverflows | MulOverflows, 0) | (MulOverflows, 1) => truth(false),
        (And, _) if is_all_ones => copy(left),
        (Or, _) if is_all_ones => copy(Operand::Constant(constant)),
        (Xor, _) if is_all_ones => Some(Operation::Unary(UnaryOp::Not, left)),
        (Shl | Shr, _)
            if (0..i128::from(8 * ty.size())).contains(&value) && (op.is_checked() || constant.ty != ty) =>
        {
            binary(op.unchecked(), constant.bits)
        }
        _ if matches!(op, DivChecked | RemChecked) && value != 0 && value != -1 => {
            binary(op.unchecked(), constant.bits)
        }
        _ if op == Mul && is_power_of_two => binary(Shl, constant.bits.ilog2().into()),
        _ if op == Div && is_power_of_two && !ty.is_signed() => binary(Shr, constant.bits.ilog2().into()),
        _ if op == Rem && is_power_of_two && !ty.is_signed() => binary(And, constant.bits - 1),
        _ => None,
    }
}

/// Adding -0, with which a `sum` starts, changes nothing. Dividing by a power of two is exactly multiplying
/// by its inverse.
fn float_with_constant(op: BinaryOp, left: Operand, constant: Constant) -> Option<Operation> {
    let value = arithmetic::to_float(constant.ty, constant.bits);
    if op == BinaryOp::Add && value.to_bits() == (-0.0_f64).to_bits() {
        return copy(left);
    }
    let is_power_of_two = value.to_bits() << 12 == 0 && (1e-30..1e30).contains(&value.abs());
    let inverse = Operand::constant(constant.ty, arithmetic::from_float(constant.ty, 1.0 / value));
    (op == BinaryOp::Div && is_power_of_two).then_some(Operation::Binary(BinaryOp::Mul, left, inverse))
}

/// A comparison with the least or the greatest value of a type is constant, or tests for equality.
fn at_the_edge(comparison: Comparison, left: Operand, constant: Constant) -> Option<Operation> {
    let (least, greatest) = constant.ty.range();
    let with_least =
        |comparison| Some(Operation::Compare(comparison, left, Operand::constant(constant.ty, least as u64)));
    match (comparison, constant.value() - least, greatest - constant.value()) {
        (Comparison::Lt, 0, _) | (Comparison::Gt, _, 0) => truth(false),
        (Comparison::Ge, 0, _) | (Comparison::Le, _, 0) => truth(true),
        (Comparison::Le, 0, _) | (Comparison::Lt, 1, _) => with_least(Comparison::Eq),
        (Comparison::Gt, 0, _) | (Comparison::Ge, 1, _) => with_least(Comparison::Ne),
        _ => None,
    }
}
