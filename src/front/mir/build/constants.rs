//! Constant promotion: recognises expressions whose value can be written down without running anything, and
//! so can be borrowed for the whole program.

use crate::front::mir::graph::{Constant, ConstantKind};
use crate::front::mir::primitives;
use crate::front::resolve::IntType;
use crate::front::syntax::ast::BinaryOp;
use crate::front::types::tree::{Body, BorrowKind, ExprId, ExprKind, Literal};
use crate::front::types::{Environment, Lang, Ty, TyKind, Types};

/// Looks at the expressions of one body.
pub(super) struct Constants<'a> {
    pub types: &'a Types<'a>,
    pub environment: &'a Environment,
    pub body: &'a Body,
}

impl Constants<'_> {
    /// A literal or a name.
    pub fn leaf(&self, id: ExprId) -> Option<Constant> {
        let expr = &self.body.exprs[id];
        let kind = match &expr.kind {
            ExprKind::Literal(Literal::Str(text)) => ConstantKind::Str(text.clone()),
            ExprKind::Literal(Literal::Bytes(bytes)) => ConstantKind::Bytes(bytes.clone()),
            ExprKind::Literal(literal) => ConstantKind::Bits(literal.bits(expr.ty, self.types.target)?),
            ExprKind::Const(item, arguments) => ConstantKind::Item(*item, arguments),
            ExprKind::ConstParam(parameter) => ConstantKind::Param(*parameter),
            ExprKind::Function => ConstantKind::Aggregate(0, Vec::new()),
            ExprKind::Aggregate { variant, fields, base: None } if fields.is_empty() => {
                ConstantKind::Aggregate(*variant, Vec::new())
            }
            _ => return None,
        };
        Some(Constant { kind, ty: expr.ty })
    }

    /// Leaves, and aggregates, borrows and safe arithmetic of them.
    pub fn tree(&self, id: ExprId) -> Option<Constant> {
        let expr = &self.body.exprs[id];
        let kind = match &expr.kind {
            ExprKind::Array(elements) => {
                ConstantKind::Aggregate(0, elements.iter().map(|&it| self.tree(it)).collect::<Option<_>>()?)
            }
            ExprKind::Aggregate { variant, fields, base: None } => {
                let mut fields = fields.clone();
                fields.sort_unstable();
                ConstantKind::Aggregate(
                    *variant,
                    fields.into_iter().map(|field| self.tree(field.1)).collect::<Option<_>>()?,
                )
            }
            ExprKind::Repeat(value) => ConstantKind::Repeat(Box::new(self.tree(*value)?)),
            ExprKind::Borrow(BorrowKind::Shared, inner) => {
                ConstantKind::Reference(Box::new(self.promotable(*inner)?))
            }
            ExprKind::Binary(op, left, right) => ConstantKind::Bits(self.arithmetic(*op, *left, *right)?),
            _ => return self.leaf(id),
        };
        Some(Constant { kind, ty: expr.ty })
    }

    /// A constant that can be borrowed for the whole program: it is never changed and never dropped.
    pub fn promotable(&self, id: ExprId) -> Option<Constant> {
        self.tree(id).filter(|constant| self.is_inert(constant))
    }

    /// Whether Rust lets it be borrowed for the whole program, though it may take operators, casts or coercions
    /// to get its value. That is then worked out where it stands, into memory that lasts.
    pub fn is_fixed(&self, id: ExprId) -> bool {
        let (expr, exprs) = (&self.body.exprs[id], &self.body.exprs);
        let is_fixed_primitive = |id: ExprId| exprs[id].ty.is_primitive() && self.is_fixed(id);
        match expr.kind {
            ExprKind::Array(ref elements) => elements.iter().all(|&element| self.is_fixed(element)),
            ExprKind::Aggregate { ref fields, base: None, .. } => {
                self.is_plain_wrapper(expr.ty) && fields.iter().all(|field| self.is_fixed(field.1))
            }
            ExprKind::Closure(closure) => self.body.closures[closure].captures.is_empty(),
            ExprKind::ConstBlock(_) => self.is_inert_type(expr.ty),
            ExprKind::Borrow(BorrowKind::Shared, inner) => match exprs[inner].kind {
                ExprKind::Deref(pointer) => {
                    exprs[pointer].ty.as_reference().is_some() && self.is_fixed(pointer)
                }
                _ => self.is_fixed(inner),
            },
            ExprKind::Repeat(inner) | ExprKind::Coerce(_, inner) | ExprKind::Field(inner, _) => {
                self.is_fixed(inner)
            }
            ExprKind::Cast(inner) => {
                (exprs[inner].ty.is_primitive() || exprs[inner].ty.as_adt().is_some()) && self.is_fixed(inner)
            }
            ExprKind::Unary(_, operand) => is_fixed_primitive(operand),
            ExprKind::Binary(BinaryOp::And | BinaryOp::Or, ..) => false,
            ExprKind::Binary(BinaryOp::Div | BinaryOp::Rem, left, right)
                if let TyKind::Int(int) = *expr.ty.kind() =>
            {
                is_fixed_primitive(left)
                    && exprs[right].ty == expr.ty
                    && self.is_safe_division(int, left, right)
            }
            ExprKind::Binary(_, left, right) => is_fixed_primitive(left) && is_fixed_primitive(right),
            _ => self.leaf(id).is_some_and(|constant| self.is_inert(&constant)),
        }
    }

    /// The value of an integer that is a literal, or a constant that depends on no generic parameter.
    fn known_integer(&self, id: ExprId) -> Option<u128> {
        match self.leaf(id)?.kind {
            ConstantKind::Bits(bits) => Some(bits),
            ConstantKind::Item(item, arguments) => self.types.constant_bits(item, arguments),
            _ => None,
        }
    }

    fn is_safe_division(&self, int: IntType, dividend: ExprId, divisor: ExprId) -> bool {
        match self.known_integer(divisor) {
            None | Some(0) => false,
            Some(u128::MAX) if int.is_signed() => {
                self.known_integer(dividend).is_some_and(|it| it != int.on(self.types.target).min())
            }
            Some(_) => true,
        }
    }

    fn is_inert_type(&self, ty: Ty) -> bool {
        !self.types.needs_drop(self.environment, ty)
            && !self.types.has_interior_mutability(self.environment, ty)
    }

    /// Whether a value of this type is as inert as its fields are.
    fn is_plain_wrapper(&self, ty: Ty) -> bool {
        let types = self.types;
        types.as_lang(ty, Lang::UnsafeCell).is_none() && !types.is_box(ty) && types.destructor(ty).is_none()
    }

    fn is_inert(&self, constant: &Constant) -> bool {
        match &constant.kind {
            ConstantKind::Item(..) => self.is_inert_type(constant.ty),
            ConstantKind::Aggregate(_, parts) => {
                self.is_plain_wrapper(constant.ty) && parts.iter().all(|part| self.is_inert(part))
            }
            ConstantKind::Repeat(element) => self.is_inert(element),
            _ => true,
        }
    }

    /// `None` also where it would panic, which is then left to happen at run time.
    fn arithmetic(&self, op: BinaryOp, left: ExprId, right: ExprId) -> Option<u128> {
        use BinaryOp::{Add, Div, Mul, Sub};
        let (ty, target) = (self.body.exprs[left].ty, self.types.target);
        let (TyKind::Int(int), Add | Sub | Mul | Div) = (ty.kind(), op) else { return None };
        let number = |id| match self.tree(id)?.kind {
            ConstantKind::Bits(bits) if self.body.exprs[id].ty == ty => Some(bits as u64),
            _ => None,
        };
        let (right, left) = (number(right)?, number(left)?);
        Some(int.on(target).wrap(primitives::fold(op, ty, left, right, target)?.into()))
    }
}
