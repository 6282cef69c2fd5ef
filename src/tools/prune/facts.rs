//! What the typed tree knows of the expressions in a file: which are constant, and which never end.
//!
//! A `const` has the value that the evaluator gives it, and an operator the one that `ir::arithmetic` does.

use index_vec::IndexVec;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::base::source::{Expansion, Span};
use crate::front::mir::primitives::{self, Operator};
use crate::front::resolve::LocalId;
use crate::front::syntax::ast::BinaryOp;
use crate::front::types::tree::{Arm, Body, ExprId, ExprKind, Literal, PatternId, PatternKind, Statement};
use crate::front::types::{Ty, Types};
use crate::ir::{self, arithmetic};

/// A primitive of up to 64 bits, as the IR holds it.
#[derive(Clone, Copy)]
pub(super) struct Value {
    pub bits: u64,
    pub ty: Ty,
    /// Something in the expression names its type, so a bare literal would say less.
    pub is_typed: bool,
}

#[derive(Default)]
pub(super) struct Facts {
    pub values: FxHashMap<Span, Value>,
    /// The statements after which nothing runs, by where they start.
    pub diverging: FxHashSet<u32>,
    /// For a `match` on a constant, where the pattern of the arm that is taken starts.
    pub taken_arms: FxHashMap<Span, u32>,
    /// The names of the user's own macros, whose arguments must stay as they are.
    pub own_macros: FxHashSet<crate::base::symbol::Symbol>,
}

pub(super) fn bodies<'t>(types: &'t Types) -> impl Iterator<Item = &'t Body> {
    types.resolver.user_definitions().into_iter().filter_map(|item| types.body(item))
}

pub(super) fn is_written_in(file: Span, span: Span) -> bool {
    span.expansion == Expansion::NONE && (file.start..file.end).contains(&span.start)
}

impl Facts {
    pub fn gather(types: &Types, file: Span) -> Facts {
        let mut facts = Facts { own_macros: types.resolver.macro_names.clone(), ..Facts::default() };
        for body in bodies(types) {
            let mut folder = Folder::new(types, body);
            for (id, expr) in body.exprs.iter_enumerated() {
                let value = folder.value(id);
                folder.values.push(value);
                match &expr.kind {
                    _ if !is_written_in(file, expr.span) => {}
                    ExprKind::Block { statements, .. } => {
                        for statement in statements {
                            if let Statement::Expr(ended) = *statement
                                && body.exprs[ended].ty == Ty::NEVER
                            {
                                let written = types.sources.outermost_call_site(body.exprs[ended].span);
                                facts.diverging.insert(written.start);
                            }
                        }
                    }
                    ExprKind::Match { scrutinee, arms, .. } => {
                        let taken = folder.known(*scrutinee).and_then(|value| folder.taken_arm(value, arms));
                        facts.taken_arms.extend(taken.map(|arm| (expr.span, body.patterns[arm].span.start)));
                    }
                    _ => facts.values.extend(value.map(|value| (expr.span, value))),
                }
            }
        }
        facts
    }
}

struct Folder<'a> {
    types: &'a Types<'a>,
    body: &'a Body,
    /// An expression comes after its parts, so these are filled in order.
    values: IndexVec<ExprId, Option<Value>>,
    /// The variables that are bound once, straight to an expression.
    definitions: FxHashMap<LocalId, ExprId>,
}

impl<'a> Folder<'a> {
    fn new(types: &'a Types, body: &'a Body) -> Folder<'a> {
        let mut definitions = FxHashMap::default();
        for expr in &body.exprs {
            let ExprKind::Block { statements, .. } = &expr.kind else { continue };
            for statement in statements {
                if let Statement::Let { pattern, value: Some(value), .. } = *statement
                    && let PatternKind::Binding { local, by_reference: None, .. } =
                        body.patterns[pattern].kind
                    && !body.locals[local].mutable
                {
                    definitions.insert(local, value);
                }
            }
        }
        Folder { types, body, values: IndexVec::new(), definitions }
    }

    fn known(&self, id: ExprId) -> Option<Value> {
        *self.values.get(id)?
    }

    /// `None` also if the operation would panic, which it must still do.
    fn value(&self, id: ExprId) -> Option<Value> {
        let expr = &self.body.exprs[id];
        let (ty, scalar) = (expr.ty, primitives::primitive_type(expr.ty, self.types.target)?);
        let value = |bits: u64, is_typed| Some(Value { bits: arithmetic::wrap(scalar, bits), ty, is_typed });
        match expr.kind {
            ExprKind::Literal(ref literal) => {
                let text = self.types.sources.text(expr.span);
                value(literal.bits(ty, self.types.target)? as u64, text.ends_with(&self.types.show(ty)))
            }
            ExprKind::Const(item, arguments) => {
                value(self.types.constant_bits(item, arguments)? as u64, true)
            }
            ExprKind::Local(local) => value(self.known(*self.definitions.get(&local)?)?.bits, true),
            ExprKind::Cast(operand) => {
                let operand = self.known(operand)?;
                let from = primitives::primitive_type(operand.ty, self.types.target)?;
                value(arithmetic::cast(from, scalar, operand.bits), true)
            }
            ExprKind::Unary(op, operand) => {
                let operand = self.known(operand)?;
                value(
                    arithmetic::unary(primitives::unary_operator(op, ty), scalar, operand.bits).ok()?,
                    operand.is_typed,
                )
            }
            ExprKind::Binary(op, left, right) => {
                self.binary(op, left, right).and_then(|(bits, is_typed)| value(bits, is_typed))
            }
            _ => None,
        }
    }

    fn binary(&self, op: BinaryOp, left: ExprId, right: ExprId) -> Option<(u64, bool)> {
        if let (Some(left), Some(right)) = (self.text(left), self.text(right))
            && let Operator::Compare(comparison) = primitives::operator(op, Ty::BOOL)
        {
            let order = left.cmp(right) as i64 as u64;
            return Some((arithmetic::compare(comparison, ir::Type::I64, order, 0).into(), false));
        }
        let left = self.known(left)?;
        if matches!((op, left.bits), (BinaryOp::And, 0) | (BinaryOp::Or, 1)) {
            return Some((left.bits, false));
        }
        let right = self.known(right)?;
        let bits = primitives::fold(op, left.ty, left.bits, right.bits, self.types.target)?;
        Some((bits, left.is_typed || right.is_typed))
    }

    fn text(&self, id: ExprId) -> Option<&str> {
        match &self.body.exprs[id].kind {
            ExprKind::Literal(Literal::Str(text)) => Some(text),
            _ => None,
        }
    }

    fn taken_arm(&self, value: Value, arms: &[Arm]) -> Option<PatternId> {
        for arm in arms {
            if self.matches(value, arm.pattern)? {
                return arm.guard.is_none().then_some(arm.pattern);
            }
        }
        None
    }

    /// `None` for a pattern that binds a variable, as its arm cannot stand alone.
    fn matches(&self, value: Value, pattern: PatternId) -> Option<bool> {
        match &self.body.patterns[pattern].kind {
            PatternKind::Wildcard => Some(true),
            &PatternKind::Discrete(first, last) => {
                let int = value.ty.as_discrete()?;
                Some(
                    (int.rank(first)..=int.rank(last))
                        .contains(&int.rank(int.on(self.types.target).wrap(value.bits.into()))),
                )
            }
            PatternKind::Or(options) => {
                options.iter().try_fold(false, |any, &option| Some(any | self.matches(value, option)?))
            }
            _ => None,
        }
    }
}
