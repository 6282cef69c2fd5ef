//! Recognises expressions whose value can be written down without running anything.

use crate::ownership::graph::{Constant, ConstantKind};
use crate::syntax::ast::BinaryOp;
use crate::types::tree::{Body, BorrowKind, ExprId, ExprKind, Literal};
use crate::types::{Environment, TyKind, Types};

pub(super) struct Constants<'a> {
    pub types: &'a Types,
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
            ExprKind::Literal(literal) => ConstantKind::Bits(literal.bits(expr.ty)?),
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

    fn is_inert(&self, constant: &Constant) -> bool {
        let (types, ty) = (self.types, constant.ty);
        match &constant.kind {
            ConstantKind::Item(..) => {
                !types.needs_drop(self.environment, ty)
                    && !types.has_interior_mutability(self.environment, ty)
            }
            ConstantKind::Aggregate(_, parts) => {
                let is_cell = types.as_lang(ty, crate::types::Lang::UnsafeCell).is_some();
                !is_cell
                    && !types.is_box(ty)
                    && types.destructor(ty).is_none()
                    && parts.iter().all(|part| self.is_inert(part))
            }
            ConstantKind::Repeat(element) => self.is_inert(element),
            _ => true,
        }
    }

    /// `None` also where it would panic, which is then left to happen at run time.
    fn arithmetic(&self, op: BinaryOp, left: ExprId, right: ExprId) -> Option<u128> {
        let TyKind::Int(int) = *self.body.exprs[left].ty.kind() else { return None };
        let number = |id| match self.tree(id)?.kind {
            ConstantKind::Bits(bits)
                if int.bits() < 128 && self.body.exprs[id].ty == self.body.exprs[left].ty =>
            {
                Some(bits as i128)
            }
            _ => None,
        };
        let (right, left) = (number(right)?, number(left)?);
        let exact = match op {
            BinaryOp::Add => left + right,
            BinaryOp::Sub => left - right,
            BinaryOp::Mul => left.checked_mul(right)?,
            BinaryOp::Div => left.checked_div(right)?,
            _ => return None,
        };
        Some(exact as u128).filter(|&bits| int.wrap(bits) == bits)
    }
}
