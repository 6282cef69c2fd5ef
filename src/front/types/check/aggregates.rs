//! Values built from parts: tuples, arrays, structs and ranges.

use super::mismatch::Because;
use super::{Checker, Expect};
use crate::base::diagnostic::Diagnostic;
use crate::base::source::Span;
use crate::front::resolve::nearest_name;
use crate::front::syntax::ast::{self, Ident};
use crate::front::types::tree::{ExprId, ExprKind};
use crate::front::types::{Lang, Ty, TyKind, Variant};

pub(super) struct RangeEnds {
    pub start: Option<ExprId>,
    pub end: Option<ExprId>,
    pub ty: Ty,
}

impl Checker<'_> {
    pub(super) fn tuple(&mut self, written: &[ast::Expr], expect: Expect, span: Span) -> ExprId {
        let expected =
            expect.ty().map(|ty| self.infer.learn(ty)).filter(|ty| matches!(ty.kind(), TyKind::Tuple(_)));
        let (mut fields, mut types) = (Vec::new(), Vec::new());
        for (index, field) in (0..).zip(written) {
            let (value, ty) =
                match expect.with(expected.and_then(|ty| ty.children().get(index as usize).copied())) {
                    Expect::Type(ty) => (self.expr_of(field, ty, Because::Unstated), ty),
                    weaker => {
                        let (value, ty) = (self.expr(field, weaker), self.infer.fresh());
                        (self.demand(value, ty, Because::Unstated), ty)
                    }
                };
            fields.push((index, value));
            types.push(self.infer.shallow(ty));
        }
        self.add(ExprKind::Aggregate { variant: 0, fields, base: None }, Ty::tuple(&types), span)
    }

    /// Even a hint of `[T]` fixes the elements, as unsizing leaves them alone.
    fn expected_element(&mut self, expect: Expect) -> Expect {
        expect.ty().and_then(|ty| self.infer.learn(ty).element()).map_or(Expect::Nothing, Expect::Type)
    }

    pub(super) fn array(&mut self, written: &[ast::Expr], expect: Expect, span: Span) -> ExprId {
        let expect = self.expected_element(expect);
        let mut merge = self.merge(expect, Because::Unstated);
        let check = |element| {
            // Passing a number's type on spares a variable for each literal.
            let so_far = Some(self.infer.shallow(merge.target().0)).filter(|ty| ty.is_number());
            let element = self.expr(element, so_far.map_or(expect, Expect::Hint));
            self.join(&mut merge, element);
            element
        };
        let elements = written.iter().map(check).collect();
        let ty = Ty::array(self.infer.shallow(merge.target().0), Ty::constant(written.len() as u128));
        self.add(ExprKind::Array(elements), ty, span)
    }

    pub(super) fn repeat(
        &mut self,
        value: &ast::Expr,
        count: &ast::Expr,
        expect: Expect,
        span: Span,
    ) -> ExprId {
        let element = self.expected_element(expect).ty().unwrap_or_else(|| self.infer.fresh());
        let value = self.expr_of(value, element, Because::Unstated);
        let count =
            if self.refuse_variable_in(count) { Ty::ERROR } else { self.reader().constant(count, Ty::USIZE) };
        self.add(ExprKind::Repeat(value), Ty::array(self.infer.shallow(element), count), span)
    }

    /// Reports a length that names a variable.
    pub(super) fn refuse_variable_in(&mut self, length: &ast::Expr) -> bool {
        let Some(Ident { name, span }) = self.local_named_in(length) else { return false };
        let diagnostic = Diagnostic::error("E0435", "the length of an array must be a constant");
        self.report(
            diagnostic.primary(span, format!("`{name}` is a variable")).help("use a `const`, or a `Vec`"),
        );
        true
    }

    fn local_named_in(&self, constant: &ast::Expr) -> Option<Ident> {
        match &constant.kind {
            ast::ExprKind::Path(path) => self.local(path).map(|_| path.segments[0].ident),
            ast::ExprKind::Binary { left, right, .. } => {
                self.local_named_in(left).or_else(|| self.local_named_in(right))
            }
            ast::ExprKind::Parenthesized(inner) | ast::ExprKind::Cast(inner, _) => self.local_named_in(inner),
            ast::ExprKind::MethodCall(call) => self.local_named_in(&call.receiver),
            _ => None,
        }
    }

    pub(super) fn range_ends(
        &mut self,
        start: Option<&ast::Expr>,
        end: Option<&ast::Expr>,
        expect: Expect,
    ) -> RangeEnds {
        use Lang::{Range, RangeFrom, RangeInclusive, RangeTo, RangeToInclusive};
        let expected = expect.ty().and_then(|ty| self.infer.shallow(ty).as_adt());
        let is_range = |def| {
            matches!(
                self.types.role(def),
                Some(Range | RangeFrom | RangeInclusive | RangeTo | RangeToInclusive)
            )
        };
        let ty = expected
            .filter(|&(def, _)| is_range(def))
            .map_or_else(|| self.infer.fresh(), |(_, arguments)| arguments[0]);
        let start = start.map(|start| self.expr_of(start, ty, Because::Unstated));
        let because = start.map_or(Because::Unstated, |start| Because::OtherOperand(self.span(start)));
        RangeEnds { start, end: end.map(|end| self.expr_of(end, ty, because)), ty }
    }

    pub(super) fn range(&mut self, ends: RangeEnds, inclusive: bool, span: Span) -> ExprId {
        let item = match (ends.start, ends.end, inclusive) {
            (Some(_), Some(_), false) => Lang::Range,
            (Some(_), Some(_), true) => Lang::RangeInclusive,
            (Some(_), None, _) => Lang::RangeFrom,
            (None, Some(_), false) => Lang::RangeTo,
            (None, Some(_), true) => Lang::RangeToInclusive,
            (None, None, _) => Lang::RangeFull,
        };
        let values: Vec<ExprId> = ends.start.into_iter().chain(ends.end).collect();
        let ty = Ty::adt(self.types.lang(item), &[ends.ty][..values.len().min(1)]);
        if item == Lang::RangeInclusive {
            return self.library_call(self.types.lang_member(item, "new"), &[ends.ty], values, ty, span);
        }
        self.add(
            ExprKind::Aggregate { variant: 0, fields: (0..).zip(values).collect(), base: None },
            ty,
            span,
        )
    }

    pub(super) fn struct_literal(
        &mut self,
        literal: &ast::StructLiteral,
        expect: Expect,
        span: Span,
    ) -> ExprId {
        let Some((ty, index, variant)) = self.struct_path(&literal.path) else {
            for field in &literal.fields {
                self.expr(&field.value, Expect::Type(Ty::ERROR));
            }
            return self.error(span);
        };
        if let Expect::Type(expected) = expect
            && !self.infer.shallow(expected).is_unknown()
        {
            _ = self.infer.unify(expected, ty);
        }
        let mut named = NamedFields::new(variant);
        let mut fields = Vec::new();
        for field in &literal.fields {
            let code = if self.types.def(variant.def).noun() == "variant" { "E0559" } else { "E0560" };
            let found = self.named_field(&mut named, field.ident, [code, "E0062"]);
            let declared = found.map(|index| &variant.fields[index as usize]);
            let expected = declared
                .map_or(Ty::ERROR, |it| self.infer.instantiate(it.ty, ty.children(), field.value.span));
            let value = self.expr_of(
                &field.value,
                expected,
                declared.map_or(Because::Unstated, |it| Because::Field(it.span)),
            );
            fields.extend(found.map(|index| (index, value)));
        }
        let base = literal.base.as_ref().map(|base| self.expr_of(base, ty, Because::Unstated));
        let is_hidden =
            |index: usize| !self.types.resolver.is_visible(variant.fields[index].visibility, self.scope);
        let missing = named.missing().filter(|_| fields.len() == literal.fields.len());
        let diagnostic = match (base, missing) {
            (Some(base), _) if self.types.def(variant.def).noun() == "variant" => {
                Diagnostic::error("E0436", "`..base` works only for a struct")
                    .primary(self.span(base), "this is an enum")
            }
            (_, Some(_)) if (0..variant.fields.len()).any(|index| !named.seen[index] && is_hidden(index)) => {
                let diagnostic = Diagnostic::error(
                    "E0451",
                    format!("`{}` has private fields, so it cannot be built here", variant.name),
                );
                Diagnostic {
                    code: diagnostic.code.filter(|_| base.is_some()),
                    ..diagnostic.primary(literal.path.span, "use one of its functions")
                }
            }
            (None, Some(missing)) => {
                Diagnostic::error("E0063", format!("this `{}` lacks {missing}", variant.name))
                    .primary(literal.path.span, "every field needs a value")
            }
            _ => return self.add(ExprKind::Aggregate { variant: index, fields, base }, ty, span),
        };
        self.report(diagnostic);
        self.add(ExprKind::Error, ty, span)
    }

    /// Finds a field that a literal or a pattern names. The codes are for an unknown and for a repeated one.
    pub(super) fn named_field(
        &mut self,
        named: &mut NamedFields,
        ident: Ident,
        [unknown, repeated]: [&'static str; 2],
    ) -> Option<u32> {
        let (Ident { name, span }, variant) = (ident, named.variant);
        let Some(index) = variant.field_named(name) else {
            let diagnostic = Diagnostic::error(unknown, format!("`{}` has no field `{name}`", variant.name))
                .primary(span, "unknown field");
            self.report(match nearest_name(name, variant.fields.iter().map(|field| field.name)) {
                Some(near) => diagnostic.suggest(span, near.as_str(), format!("did you mean `{near}`?")),
                None => diagnostic,
            });
            return None;
        };
        if std::mem::replace(&mut named.seen[index as usize], true) {
            self.report(
                Diagnostic::error(repeated, format!("the field `{name}` is named twice"))
                    .primary(span, "again here"),
            );
            return None;
        }
        if !self.types.resolver.is_visible(variant.fields[index as usize].visibility, self.scope) {
            self.report(
                Diagnostic::error("E0451", format!("the field `{name}` of `{}` is private", variant.name))
                    .primary(span, "not visible here"),
            );
        }
        Some(index)
    }
}

/// Which fields of a variant have been named so far.
pub(super) struct NamedFields<'t> {
    variant: &'t Variant,
    seen: Vec<bool>,
}

impl<'t> NamedFields<'t> {
    pub fn new(variant: &'t Variant) -> NamedFields<'t> {
        NamedFields { variant, seen: vec![false; variant.fields.len()] }
    }

    /// The others in words, if there are any.
    pub fn missing(&self) -> Option<String> {
        let unseen = self.variant.fields.iter().zip(&self.seen).filter(|(_, seen)| !**seen);
        let names: Vec<String> = unseen.map(|(field, _)| format!("`{}`", field.name)).collect();
        let noun = if names.len() == 1 { "field" } else { "fields" };
        (!names.is_empty()).then(|| format!("the {noun} {}", names.join(", ")))
    }
}
