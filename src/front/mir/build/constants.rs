//! Constant promotion: recognises expressions whose value is always the same, and so can be borrowed for the
//! whole program.

use crate::front::mir::graph::{Constant, ConstantKind};
use crate::front::mir::primitives;
use crate::front::resolve::{DefId, IntType};
use crate::front::syntax::ast::BinaryOp;
use crate::front::types::tree::{Body, BorrowKind, ExprId, ExprKind, Literal, is_built_in_index};
use crate::front::types::{Environment, Lang, Ty, TyKind, Types};

/// How many constants that name each other are looked through. It also ends a cycle of them.
const MAX_DEPTH: u32 = 16;

/// Looks at the expressions of one body.
#[derive(Clone, Copy)]
pub(super) struct Constants<'a> {
    types: &'a Types<'a>,
    environment: &'a Environment,
    body: &'a Body,
    /// Whether a `const` block is a constant of its own, and not code that runs where it stands.
    pub names_blocks: bool,
    /// Whether any `const fn` counts. So it does where the call is sure to run while compiling anyway.
    pub allows_calls: bool,
    depth: u32,
}

/// What is known of an expression whose value is always the same.
pub(super) struct Fixed {
    /// `None` if it takes code to get the value. That is then run where it stands, into memory that lasts.
    pub constant: Option<Constant>,
    /// It is never changed and never dropped.
    is_inert: bool,
}

impl Fixed {
    const COMPUTED: Fixed = Fixed { constant: None, is_inert: true };
}

impl<'a> Constants<'a> {
    pub fn new(types: &'a Types<'a>, environment: &'a Environment, body: &'a Body) -> Constants<'a> {
        Constants { types, environment, body, names_blocks: false, allows_calls: false, depth: 0 }
    }

    /// A literal or a name.
    pub fn leaf(&self, id: ExprId) -> Option<Constant> {
        let expr = &self.body.exprs[id];
        let kind = match &expr.kind {
            ExprKind::Literal(Literal::Str(text)) => ConstantKind::Str(text.clone()),
            ExprKind::Literal(Literal::Bytes(bytes)) => ConstantKind::Bytes(bytes.clone()),
            ExprKind::Literal(literal) => ConstantKind::Bits(literal.bits(expr.ty, self.types.target)?),
            ExprKind::Const(item, arguments) => ConstantKind::Item(*item, arguments),
            ExprKind::ConstBlock(inner) if self.names_blocks => ConstantKind::Block(self.body.owner, *inner),
            ExprKind::ConstParam(parameter) => ConstantKind::Param(*parameter),
            ExprKind::Function => ConstantKind::Aggregate(0, Vec::new()),
            ExprKind::Aggregate { variant, fields, base: None } if fields.is_empty() => {
                ConstantKind::Aggregate(*variant, Vec::new())
            }
            _ => return None,
        };
        Some(Constant { kind, ty: expr.ty })
    }

    /// The value of an expression, if it can be written down without running anything.
    pub fn written_out(&self, id: ExprId) -> Option<Constant> {
        self.fixed(id)?.constant
    }

    /// `None` unless Rust lets the expression be borrowed for the whole program.
    pub fn promotable(&self, id: ExprId) -> Option<Fixed> {
        self.fixed(id).filter(|fixed| fixed.is_inert)
    }

    /// The value that an expression is a field or an element of, or else the expression itself.
    pub fn whole_of(&self, id: ExprId) -> ExprId {
        match self.body.exprs[id].kind {
            ExprKind::Field(base, _) if !self.types.is_union(self.ty(base)) => self.whole_of(base),
            ExprKind::Index(base, index) if is_built_in_index(self.ty(base), self.ty(index)) => {
                self.whole_of(base)
            }
            _ => id,
        }
    }

    fn ty(&self, id: ExprId) -> Ty {
        self.body.exprs[id].ty
    }

    fn fixed(&self, id: ExprId) -> Option<Fixed> {
        let ty = self.ty(id);
        let by_type = |constant| Fixed { constant, is_inert: self.is_inert_type(ty) };
        let primitive = |id| self.ty(id).is_primitive().then(|| self.fixed(id))?;
        let computed = |part: Fixed| Fixed { constant: None, ..part };
        Some(match self.body.exprs[id].kind {
            ExprKind::Literal(_) | ExprKind::ConstParam(_) | ExprKind::Function => {
                Fixed { constant: self.leaf(id), is_inert: true }
            }
            ExprKind::Const(item, _) => Fixed {
                constant: self.leaf(id),
                is_inert: self.is_inert_type(ty) || self.is_inert_item(item),
            },
            ExprKind::ConstBlock(inner) => {
                let is_inert = self.is_inert_type(ty) || self.has_inert_value(self.body, inner);
                Fixed { constant: self.leaf(id), is_inert }
            }
            ExprKind::Array(ref elements) => self.aggregate(ty, 0, elements.iter().copied())?,
            ExprKind::Aggregate { variant, ref fields, base } => {
                let mut fields = fields.clone();
                fields.sort_unstable();
                let whole =
                    self.aggregate(ty, variant, fields.into_iter().map(|field| field.1).chain(base))?;
                if base.is_some() || self.types.is_union(ty) { computed(whole) } else { whole }
            }
            ExprKind::Repeat(value) => {
                let Fixed { constant, is_inert } = self.fixed(value)?;
                Fixed {
                    constant: constant.map(|it| Constant { kind: ConstantKind::Repeat(Box::new(it)), ty }),
                    is_inert,
                }
            }
            ExprKind::Borrow(kind, place) => self.reference(kind, place, ty)?,
            ExprKind::Closure(closure) if self.body.closures[closure].captures.is_empty() => Fixed::COMPUTED,
            ExprKind::Block { target: None, tail: Some(tail), .. } => computed(self.fixed(tail)?),
            ExprKind::Coerce(_, inner) => computed(self.fixed(inner)?),
            ExprKind::Field(base, _) if !self.types.is_union(self.ty(base)) => {
                computed(self.promotable(base)?)
            }
            ExprKind::Index(base, index) if self.is_in_bounds(base, index) => {
                computed(self.promotable(base)?)
            }
            // No address is known as a number before the program runs.
            ExprKind::Cast(inner) if !(ty.is_integer() && self.ty(inner).is_address()) => {
                computed(self.fixed(inner)?)
            }
            ExprKind::Unary(_, operand) => computed(primitive(operand)?),
            ExprKind::Binary(op, left, right) if self.is_safe(op, left, right) => {
                let bits = self.arithmetic(op, primitive(left)?, primitive(right)?);
                Fixed {
                    constant: bits.map(|bits| Constant { kind: ConstantKind::Bits(bits), ty }),
                    is_inert: true,
                }
            }
            ExprKind::Call(callee, ref arguments) => {
                let TyKind::FnItem(item, _) = *self.ty(callee).kind() else { return None };
                let (def, callee) = (self.types.def(item), &self.body.exprs[callee].kind);
                match def.function() {
                    _ if !matches!(callee, ExprKind::Function) => return None,
                    None => self.aggregate(ty, self.types.variant_of(item).1, arguments.iter().copied())?,
                    Some(function)
                        if function.is_const
                            && (self.allows_calls || def.attribute("promotable").is_some()) =>
                    {
                        arguments
                            .iter()
                            .all(|&argument| self.fixed(argument).is_some())
                            .then(|| by_type(None))?
                    }
                    Some(_) => return None,
                }
            }
            _ => return None,
        })
    }

    fn aggregate(&self, ty: Ty, variant: u32, parts: impl Iterator<Item = ExprId>) -> Option<Fixed> {
        let parts: Vec<Fixed> = parts.map(|part| self.fixed(part)).collect::<Option<_>>()?;
        let is_inert = parts.iter().all(|part| part.is_inert) && self.is_plain_wrapper(ty);
        let parts: Option<Vec<Constant>> = parts.into_iter().map(|part| part.constant).collect();
        Some(Fixed {
            constant: parts.map(|parts| Constant { kind: ConstantKind::Aggregate(variant, parts), ty }),
            is_inert,
        })
    }

    fn reference(&self, kind: BorrowKind, place: ExprId, ty: Ty) -> Option<Fixed> {
        match self.body.exprs[place].kind {
            ExprKind::Deref(pointer) if self.ty(pointer).as_reference().is_some() => {
                self.fixed(pointer).map(|_| Fixed::COMPUTED)
            }
            ExprKind::Static(_) => {
                (self.allows_calls && kind == BorrowKind::Shared).then_some(Fixed::COMPUTED)
            }
            _ if self.can_last(kind, place) => {
                let pointee = self.promotable(place)?.constant;
                let constant = pointee.map(|it| Constant { kind: ConstantKind::Reference(Box::new(it)), ty });
                Some(Fixed { constant, is_inert: true })
            }
            _ => None,
        }
    }

    /// Whether a borrow of this kind could do no harm to a value that the whole program shares.
    pub fn can_last(&self, kind: BorrowKind, place: ExprId) -> bool {
        let is_empty =
            matches!(self.ty(place).kind(), TyKind::Array([_, length]) if length.as_const() == Some(0));
        kind == BorrowKind::Shared || is_empty && !matches!(kind, BorrowKind::Raw(_))
    }

    /// The value of an integer that is a literal, or a constant that depends on no generic parameter.
    fn known_integer(&self, id: ExprId) -> Option<u128> {
        match self.leaf(id)?.kind {
            ConstantKind::Bits(bits) => Some(bits),
            ConstantKind::Item(item, arguments) => self.types.constant_bits(item, arguments),
            _ => None,
        }
    }

    fn is_in_bounds(&self, array: ExprId, index: ExprId) -> bool {
        let TyKind::Array([_, length]) = *self.ty(array).kind() else { return false };
        self.ty(index) == Ty::USIZE
            && length.as_const().zip(self.known_integer(index)).is_some_and(|(length, index)| index < length)
    }

    /// Whether an operator neither branches nor may divide by zero.
    fn is_safe(&self, op: BinaryOp, left: ExprId, right: ExprId) -> bool {
        match (op, *self.ty(left).kind()) {
            (BinaryOp::And | BinaryOp::Or, _) => false,
            (BinaryOp::Div | BinaryOp::Rem, TyKind::Int(int)) => {
                self.ty(right) == self.ty(left) && self.is_safe_division(int, left, right)
            }
            _ => true,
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

    /// A `None` is inert, whatever a `Some` would hold. An impl may give a trait's constant any value.
    fn is_inert_item(&self, item: DefId) -> bool {
        let body = self.types.trait_of_member(item).is_none().then(|| self.types.body(item)).flatten();
        body.is_some_and(|body| !body.has_errors && self.has_inert_value(body, body.value))
    }

    fn has_inert_value(&self, body: &'a Body, value: ExprId) -> bool {
        let inner = Constants::new(self.types, self.types.environment(body.owner), body);
        self.depth < MAX_DEPTH
            && Constants { allows_calls: true, depth: self.depth + 1, ..inner }.promotable(value).is_some()
    }

    /// Whether a value of this type is as inert as its fields are.
    fn is_plain_wrapper(&self, ty: Ty) -> bool {
        let types = self.types;
        types.as_lang(ty, Lang::UnsafeCell).is_none() && !types.is_box(ty) && types.destructor(ty).is_none()
    }

    /// `None` also where it would panic, which is then left to happen at run time.
    fn arithmetic(&self, op: BinaryOp, left: Fixed, right: Fixed) -> Option<u128> {
        use BinaryOp::{Add, Div, Mul, Sub};
        let (left, right, target) = (left.constant?, right.constant?, self.types.target);
        let (TyKind::Int(int), Add | Sub | Mul | Div) = (left.ty.kind(), op) else { return None };
        let (ConstantKind::Bits(first), ConstantKind::Bits(second)) = (left.kind, right.kind) else {
            return None;
        };
        Some(int.on(target).wrap(primitives::fold(op, left.ty, first as u64, second as u64, target)?.into()))
    }
}
