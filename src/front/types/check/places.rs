//! Places, and borrows of them: fields, elements and what lies behind a `*`.

use super::autoderef::{self, Autoderef};
use super::mismatch::Because;
use super::{Cause, Checker, Expect};
use crate::base::diagnostic::Diagnostic;
use crate::base::source::Span;
use crate::front::resolve::nearest_name;
use crate::front::syntax::ast::{self, Ident};
use crate::front::types::tree::{BorrowKind, ExprId, ExprKind};
use crate::front::types::{Lang, Predicate, Ty, TyKind};

impl Checker<'_> {
    pub(super) fn borrow(&mut self, place: ExprId, kind: BorrowKind) -> ExprId {
        let ty = match kind {
            BorrowKind::Raw(mutability) => Ty::new(TyKind::Ptr(mutability, self.ty(place))),
            _ => Ty::reference(kind.mutability(), self.ty(place)),
        };
        self.wrap(place, ty, |place| ExprKind::Borrow(kind, place))
    }

    /// Adds one `*` for each of the `targets`.
    pub(super) fn dereference(&mut self, base: ExprId, targets: &[Ty]) -> ExprId {
        targets.iter().fold(base, |inner, &target| self.wrap(inner, target, ExprKind::Deref))
    }

    pub(super) fn explicit_borrow(
        &mut self,
        kind: BorrowKind,
        operand: &ast::Expr,
        expect: Expect,
        span: Span,
    ) -> ExprId {
        let pointee = expect.ty().and_then(|ty| match *self.infer.shallow(ty).kind() {
            TyKind::Ref(_, [_, pointee]) | TyKind::Ptr(_, pointee) => Some(pointee),
            _ => None,
        });
        // Only a hint: `&value` may yet be dereferenced or unsized on its way to the expected type.
        let expect = match (pointee, &operand.kind) {
            (Some(pointee), ast::ExprKind::Call(..) | ast::ExprKind::Tuple(_)) => {
                self.unless_unsized(pointee)
            }
            _ => pointee.map_or(Expect::Nothing, Expect::Hint),
        };
        let place = self.expr(operand, expect);
        let borrow = self.borrow(place, kind);
        self.tree.exprs[borrow].span = span;
        borrow
    }

    /// No value has an unsized type, so expecting one is only a hint.
    pub(super) fn unless_unsized(&self, ty: Ty) -> Expect {
        if self.types.unsized_end(self.infer.resolve(ty)).is_some() {
            Expect::Hint(ty)
        } else {
            Expect::Type(ty)
        }
    }

    pub(super) fn explicit_deref(&mut self, operand: &ast::Expr, span: Span) -> ExprId {
        let operand = self.expr(operand, Expect::Nothing);
        let ty = self.infer.known(self.ty(operand), self.span(operand));
        if matches!(ty.kind(), TyKind::Ptr(..)) && !self.in_library() {
            let diagnostic =
                Diagnostic::error("E0133", "following a raw pointer is `unsafe`, which rnr does not support");
            return self.fail(diagnostic.primary(span, "dereferences a raw pointer"));
        }
        match autoderef::target_of(&mut self.infer, ty, span) {
            Some(target) => self.add(ExprKind::Deref(operand), target, span),
            None if ty == Ty::ERROR => operand,
            None => self.fail(
                Diagnostic::error("E0614", format!("`{}` is not a reference", self.show(ty)))
                    .primary(span, "`*` has nothing to follow"),
            ),
        }
    }

    pub(super) fn field(&mut self, base: &ast::Expr, name: Ident, span: Span) -> ExprId {
        let base = self.expr(base, Expect::Nothing);
        let mut steps = Autoderef::new(self.ty(base), span);
        let mut private = None;
        loop {
            let owner = self.infer.known(steps.current(&self.infer), self.span(base));
            let found = match *owner.kind() {
                TyKind::Error => return self.error(span),
                TyKind::Tuple(fields) => name
                    .name
                    .as_str()
                    .parse()
                    .ok()
                    .and_then(|index: u32| Some((index, *fields.get(index as usize)?))),
                TyKind::Adt(def, arguments) if !self.types.adt(def).is_enum => {
                    let variant = &self.types.adt(def).variants[0];
                    variant.field_named(name.name).and_then(|index| {
                        let field = &variant.fields[index as usize];
                        let is_visible = self.types.resolver.is_visible(field.visibility, self.scope);
                        private = private.or((!is_visible).then_some(owner));
                        is_visible.then(|| (index, self.infer.instantiate(field.ty, arguments, span)))
                    })
                }
                _ => None,
            };
            if let Some((index, ty)) = found {
                let base = self.dereference(base, &steps.types()[1..]);
                return self.add(ExprKind::Field(base, index), ty, span);
            }
            if steps.advance(&mut self.infer).is_none() {
                let diagnostic = self.no_field(steps.types(), private, name);
                return self.fail(diagnostic);
            }
        }
    }

    fn no_field(&mut self, owners: &[Ty], private: Option<Ty>, ident: Ident) -> Diagnostic {
        let (Ident { name, span }, shown) = (ident, self.show(owners[0]));
        if let Some(owner) = private {
            return Diagnostic::error(
                "E0616",
                format!("the field `{name}` of `{}` is private", self.show(owner)),
            )
            .primary(span, "not visible here");
        }
        if self.has_method(owners[0], ident) {
            return Diagnostic::error("E0615", format!("`{name}` is a method of `{shown}`, not a field"))
                .primary(span, "not called")
                .suggest(span.after(), "()", "call it");
        }
        let code = if self.infer.shallow(owners[0]).is_primitive() { "E0610" } else { "E0609" };
        let diagnostic = Diagnostic::error(code, format!("`{shown}` has no field `{name}`"))
            .primary(span, "unknown field");
        let adts = owners.iter().filter_map(|&owner| self.infer.shallow(owner).as_adt());
        let fields =
            adts.flat_map(|(def, _)| &self.types.adt(def).variants).flat_map(|variant| &variant.fields);
        let visible = fields.filter(|field| self.types.resolver.is_visible(field.visibility, self.scope));
        match nearest_name(name, visible.map(|field| field.name)) {
            Some(near) => diagnostic.suggest(span, near.as_str(), format!("did you mean `{near}`?")),
            None => diagnostic,
        }
    }

    pub(super) fn index(&mut self, base: &ast::Expr, index: &ast::Expr, span: Span) -> ExprId {
        let base = self.expr(base, Expect::Nothing);
        let index = self.expr(index, Expect::Nothing);
        let mut steps = Autoderef::new(self.ty(base), span);
        loop {
            let container = self.infer.known(steps.current(&self.infer), self.span(base));
            let index_type = self.infer.learn(self.ty(index));
            if container == Ty::ERROR || index_type == Ty::ERROR {
                return self.error(span);
            }
            let found = match container.element() {
                Some(element) if self.admits_index(container, index_type) => Some((index, element)),
                _ => self.overloaded_index(container, index),
            };
            if let Some((index, element)) = found {
                let base = self.dereference(base, &steps.types()[1..]);
                return self.add(ExprKind::Index(base, index), element, span);
            }
            if steps.advance(&mut self.infer).is_none() {
                let diagnostic =
                    Diagnostic::error("E0608", format!("`{}` cannot be indexed", self.show(self.ty(base))));
                let diagnostic = diagnostic.primary(
                    Span { start: self.span(base).end.min(span.end), ..span },
                    "has no elements to pick from",
                );
                let is_tuple = matches!(container.kind(), TyKind::Tuple(_));
                return self.fail(if is_tuple {
                    diagnostic.help("the fields of a tuple are `.0`, `.1` and so on")
                } else {
                    diagnostic
                });
            }
        }
    }

    fn overloaded_index(&mut self, container: Ty, index: ExprId) -> Option<(ExprId, Ty)> {
        let (expected, span) = (self.infer.fresh(), self.span(index));
        let bound = Predicate::Trait(self.types.bound(Lang::Index, &[container, expected]));
        (container.as_reference().is_none() && self.infer.solver.may_hold(&[bound])).then_some(())?;
        self.infer.require(bound, span, Cause::Bound(None));
        self.infer.solve();
        let index = self.demand(index, expected, Because::Unstated);
        self.infer.solve();
        Some((
            index,
            self.infer.normalize(self.types.projection(Lang::Index, "Output", &[container, expected]), span),
        ))
    }
}
