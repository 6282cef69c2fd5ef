//! Walks the body of a closure, and notes whether it reads, changes or consumes each place outside it.

use super::{Demand, Place, Use};
use crate::base::source::Span;
use crate::front::resolve::LocalId;
use crate::front::syntax::ast::Mutability;
use crate::front::types::infer::Inference;
use crate::front::types::tree::{
    Body, Capture, CaptureStep, ClosureId, ExprId, ExprKind, PatternId, PatternKind, Statement,
};
use crate::front::types::{ClosureKind, ClosureParts, Lang, Predicate, Ty, TyKind, Types};

pub(super) struct Uses<'a, 't> {
    types: &'t Types<'t>,
    infer: &'a mut Inference<'t>,
    body: &'a Body,
    closure: ClosureId,
    /// Whether a variable counts as read wherever it is named, even by `let _ = name`.
    mentions_count: bool,
    mentioned: Vec<(Place, Span)>,
    found: Vec<Use>,
    /// The places that are matched against, whether or not a pattern reads them.
    matched: Vec<Capture>,
}

impl Uses<'_, '_> {
    /// The closures inside this one must have their captures already. Also gives the places that are matched against.
    pub fn of(
        body: &Body,
        infer: &mut Inference,
        closure: ClosureId,
        mentions_count: bool,
    ) -> (Vec<Use>, Vec<Capture>) {
        let mut uses = Uses {
            types: infer.types(),
            infer,
            body,
            closure,
            mentions_count,
            mentioned: Vec::new(),
            found: Vec::new(),
            matched: Vec::new(),
        };
        uses.value(body.closures[closure].body);
        for (place, span) in std::mem::take(&mut uses.mentioned) {
            uses.note(Some(place), Demand::Read, span);
        }
        let mut matched = std::mem::take(&mut uses.matched);
        matched.retain(|place| uses.is_outside(place.local));
        (uses.found, matched)
    }

    fn by_value(&mut self, ty: Ty) -> Demand {
        Demand::by_value(self.infer, ty)
    }

    fn ty(&self, expr: ExprId) -> Ty {
        self.infer.resolve(self.body.exprs[expr].ty)
    }

    fn holds(&mut self, item: Lang, arguments: &[Ty]) -> bool {
        self.infer.solver.may_hold(&[Predicate::Trait(self.types.bound(item, arguments))])
    }

    fn is_outside(&self, local: LocalId) -> bool {
        let mut around =
            std::iter::successors(self.body.locals[local].closure, |&id| self.body.closures[id].parent);
        around.all(|id| id != self.closure)
    }

    fn note(&mut self, place: Option<Place>, demand: Demand, span: Span) {
        let outside = place.filter(|place| self.is_outside(place.local));
        self.found.extend(outside.map(|place| Use { place, demand, span }));
    }

    fn touch(&mut self, expr: ExprId, demand: Demand) {
        let place = self.place(expr, demand);
        self.note(place, demand, self.body.exprs[expr].span);
    }

    /// The place that an expression names, if it starts at a variable. Uses on the way there are noted.
    fn place(&mut self, expr: ExprId, demand: Demand) -> Option<Place> {
        let through_trait = if demand == Demand::Change { Demand::Change } else { Demand::Read };
        match self.body.exprs[expr].kind {
            ExprKind::Local(local) => {
                let place = Place { local, path: Vec::new(), is_cut: false };
                if self.mentions_count {
                    self.mentioned.push((place.clone(), self.body.exprs[expr].span));
                }
                return Some(place);
            }
            ExprKind::Field(base, index) => {
                return Some(self.place(base, demand)?.then(CaptureStep::Field(index), self.ty(expr)));
            }
            ExprKind::Deref(base) if matches!(self.ty(base).kind(), TyKind::Ptr(..)) => {
                self.touch(base, Demand::Read)
            }
            ExprKind::Deref(base) if self.types.pointee(self.ty(base)).is_some() => {
                return Some(self.place(base, demand)?.then(CaptureStep::Deref, self.ty(expr)));
            }
            ExprKind::Deref(base) => self.touch(base, through_trait),
            ExprKind::Index(base, index) => {
                self.value(index);
                self.touch(base, through_trait);
            }
            ExprKind::Static(_) | ExprKind::Error => {}
            _ => self.value(expr),
        }
        None
    }

    fn values(&mut self, exprs: impl IntoIterator<Item = ExprId>) {
        exprs.into_iter().for_each(|expr| self.value(expr));
    }

    fn value(&mut self, expr: ExprId) {
        let body = self.body;
        match body.exprs[expr].kind {
            ExprKind::Local(_) | ExprKind::Field(..) | ExprKind::Deref(_) | ExprKind::Index(..) => {
                let demand = self.by_value(self.ty(expr));
                self.touch(expr, demand);
            }
            ExprKind::Borrow(kind, place) => self.touch(place, kind.mutability().into()),
            ExprKind::Assign(target, value) | ExprKind::AssignOp(_, target, value) => {
                self.value(value);
                self.touch(target, Demand::Change);
            }
            ExprKind::Binary(op, left, right) if op.is_comparison() => {
                [left, right].into_iter().for_each(|it| self.touch(it, Demand::Read))
            }
            ExprKind::Binary(_, left, right) => self.values([left, right]),
            ExprKind::Repeat(inner)
            | ExprKind::Unary(_, inner)
            | ExprKind::Cast(inner)
            | ExprKind::Coerce(_, inner) => self.value(inner),
            ExprKind::Aggregate { ref fields, base, .. } => {
                self.values(fields.iter().map(|field| field.1));
                base.into_iter().for_each(|base| self.remaining_fields(base, fields));
            }
            ExprKind::Array(ref elements) | ExprKind::Format { arguments: ref elements, .. } => {
                self.values(elements.iter().copied())
            }
            ExprKind::Call(callee, ref arguments) => {
                self.callee(callee, arguments);
                self.values(arguments.iter().copied());
            }
            ExprKind::Closure(inner) => {
                self.matched.extend_from_slice(&body.closures[inner].matched);
                for Capture { local, path, borrow, span } in body.closures[inner].captures.iter().cloned() {
                    let ty = path.last().map_or(body.locals[local].ty, |step| step.1);
                    let demand = borrow.map_or_else(|| self.by_value(ty), Demand::from);
                    self.note(Some(Place { local, path, is_cut: false }), demand, span);
                }
            }
            ExprKind::Block { ref statements, tail, .. } => {
                for statement in statements {
                    match *statement {
                        Statement::Expr(expr) => self.value(expr),
                        Statement::Let { pattern, value, otherwise, .. } => {
                            value.into_iter().for_each(|value| self.matched(value, [pattern]));
                            self.values(otherwise);
                        }
                    }
                }
                self.values(tail);
            }
            ExprKind::Let(pattern, scrutinee) => self.matched(scrutinee, [pattern]),
            ExprKind::Match { scrutinee, ref arms, .. } => {
                self.matched(scrutinee, arms.iter().map(|arm| arm.pattern));
                self.values(arms.iter().flat_map(|arm| arm.guard.into_iter().chain([arm.body])));
            }
            ExprKind::If { condition, then, otherwise } => {
                self.values([condition, then].into_iter().chain(otherwise))
            }
            ExprKind::Loop { condition, body, .. } => self.values(condition.into_iter().chain([body])),
            ExprKind::Count { start, end, body, .. } => self.values([start, end, body]),
            ExprKind::Break(_, value) | ExprKind::Return(value) => self.values(value),
            ExprKind::Literal(_) | ExprKind::Static(_) | ExprKind::Const(..) | ExprKind::ConstParam(_) => {}
            ExprKind::Function | ExprKind::ConstBlock(_) | ExprKind::Continue(_) | ExprKind::Error => {}
        }
    }

    /// The fields that `..base` takes.
    fn remaining_fields(&mut self, base: ExprId, given: &[(u32, ExprId)]) {
        let Some(place) = self.place(base, Demand::Read) else { return };
        let fields = (0..).zip(self.types.variant_fields(self.infer.solver.environment, self.ty(base), 0));
        for (index, &ty) in fields.filter(|(index, _)| given.iter().all(|field| field.0 != *index)) {
            let demand = self.by_value(ty);
            self.note(Some(place.then(CaptureStep::Field(index), ty)), demand, self.body.exprs[base].span);
        }
    }

    fn callee(&mut self, callee: ExprId, arguments: &[ExprId]) {
        let ty = self.ty(callee);
        let kind = match *ty.kind() {
            TyKind::FnItem(..) | TyKind::FnPtr(..) => None,
            TyKind::Closure(_, parts) => ClosureParts::of(parts).kind,
            _ => {
                let inputs = Ty::tuple(&arguments.iter().map(|_| self.infer.fresh()).collect::<Vec<_>>());
                ClosureKind::ALL.into_iter().find(|&kind| self.holds(Lang::of_call(kind).0, &[ty, inputs]))
            }
        };
        match kind {
            Some(ClosureKind::Fn) => self.touch(callee, Demand::Read),
            Some(ClosureKind::FnMut) => self.touch(callee, Demand::Change),
            _ => self.value(callee),
        }
    }

    fn matched(&mut self, scrutinee: ExprId, patterns: impl IntoIterator<Item = PatternId> + Clone) {
        let mut changes = false;
        for pattern in patterns.clone() {
            self.body.each_binding(pattern, &mut |_, by_reference| {
                changes |= by_reference == Some(Mutability::Mutable)
            });
        }
        if let Some(place) = self.place(scrutinee, if changes { Demand::Change } else { Demand::Read }) {
            let span = self.body.exprs[scrutinee].span;
            patterns.into_iter().for_each(|pattern| self.pattern(pattern, &place, span));
            if place.path.iter().all(|step| step.0 != CaptureStep::Deref) {
                self.matched.push(Capture { local: place.local, path: place.path, borrow: None, span });
            }
        }
    }

    fn pattern(&mut self, id: PatternId, place: &Place, span: Span) {
        let (body, pattern) = (self.body, &self.body.patterns[id]);
        let type_of = |uses: &Self, id: PatternId| uses.infer.resolve(body.patterns[id].ty);
        let has_choice =
            type_of(self, id).as_adt().is_some_and(|(def, _)| self.types.adt(def).variants.len() > 1);
        match pattern.kind {
            PatternKind::Wildcard => {}
            PatternKind::Binding { by_reference, inner, .. } => {
                let demand = by_reference.map_or_else(|| self.by_value(pattern.ty), Demand::from);
                self.note(Some(place.clone()), demand, span);
                inner.into_iter().for_each(|inner| self.pattern(inner, place, span));
            }
            PatternKind::Deref(inner) => {
                self.pattern(inner, &place.then(CaptureStep::Deref, type_of(self, inner)), span)
            }
            PatternKind::Variant(_, ref fields) if !has_choice => {
                for &(index, field) in fields {
                    self.pattern(field, &place.then(CaptureStep::Field(index), type_of(self, field)), span);
                }
            }
            PatternKind::Or(ref alternatives) => {
                alternatives.iter().for_each(|&it| self.pattern(it, place, span))
            }
            _ => {
                let is_slice = matches!(pattern.kind, PatternKind::Slice { .. });
                if !is_slice || pattern.kind.tests_length_of(type_of(self, id)) {
                    self.note(Some(place.clone()), Demand::Read, span);
                }
                pattern.kind.children().into_iter().for_each(|child| self.pattern(child, &place.cut(), span));
            }
        }
    }
}
