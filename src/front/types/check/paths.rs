//! The name resolution that needs types: which function, constant or constructor a path means, and with which
//! generic arguments. `Vec::new` and `Self::Item` mean nothing until the type before the `::` is known.

use super::draft::Draft;
use super::rules::calls;
use super::scope::Scope;
use super::unsafety::Operation;
use super::{privacy, unknown_value};
use crate::base::diagnostic::Diagnostic;
use crate::base::source::Span;
use crate::front::resolve::{DefId, DefKind, Namespace};
use crate::front::syntax::ast::{self, FieldStyle, GenericArgument, Ident, Segment};
use crate::front::types::declared::generics::constant_type;
use crate::front::types::infer::Inference;
use crate::front::types::infer::methods::{Lookup, Source};
use crate::front::types::tree::{Annotation, ExprId, ExprKind};
use crate::front::types::written::{Omitted, PathStart};
use crate::front::types::{Lang, List, ParamKind, Ty, TyKind, Types, Variant, map_list};

/// A path as an expression.
pub(super) fn value(draft: &mut Draft, scope: &Scope, path: &ast::Path, span: Span) -> ExprId {
    let (expr, item) = value_without_bounds(draft, scope, path, span);
    if let Some((item, arguments)) = item {
        draft.infer.require_clauses(item, arguments, span, |_| None);
    }
    expr
}

/// Also gives the item whose bounds the caller must require.
pub(super) fn value_without_bounds(
    draft: &mut Draft,
    scope: &Scope,
    path: &ast::Path,
    span: Span,
) -> (ExprId, Option<(DefId, List)>) {
    if let Some(local) = scope.local(path) {
        if path.segments[0].arguments.is_some() {
            scope.reader(&mut draft.infer).without_arguments(&path.segments[0], Ty::UNIT);
        }
        return (draft.add(ExprKind::Local(local), draft.tree.locals[local].ty, span), None);
    }
    if let (Some((ParamKind::Const, parameter)), [only]) =
        (scope.reader(&mut draft.infer).parameter(path), &path.segments[..])
    {
        if only.arguments.is_some() {
            let diagnostic = Diagnostic::error("E0107", "a constant parameter takes no generic arguments");
            return (draft.fail(diagnostic.primary(span, "remove the `<..>`")), None);
        }
        let ty = constant_type(draft.types, scope.owner, only.ident.name).unwrap_or(Ty::ERROR);
        return (draft.add(ExprKind::ConstParam(parameter), ty, span), None);
    }
    if let Some(diagnostic) = unknown_value::explain(draft.types, scope, &draft.tree, path) {
        draft.report(diagnostic);
        return (draft.error(span), None);
    }
    let mut paths = Paths::new(&mut draft.infer, scope);
    let Some((item, arguments)) = paths.value_path(path, "value") else {
        return (draft.error(span), None);
    };
    let annotation = paths.annotation_of_value(item, path.segments.last(), span);
    let (types, def) = (draft.types, draft.types.def(item));
    let (kind, ty) = match (&def.kind, def.fields().map(|fields| fields.style)) {
        (DefKind::Const(_), _) => {
            (ExprKind::Const(item, arguments), draft.infer.instantiate(types.type_of(item), arguments, span))
        }
        (DefKind::Static(_), _) => {
            let ty = draft.infer.instantiate(types.type_of(item), &[], span);
            let place = draft.add(ExprKind::Static(item), ty, span);
            if def.is_mutable_static() {
                draft.unsafety.note(Operation::MutableStatic(place), span);
            }
            return (place, None);
        }
        (DefKind::Function(_), _) | (_, Some(FieldStyle::Tuple)) => {
            (ExprKind::Function, Ty::new(TyKind::FnItem(item, arguments)))
        }
        (_, Some(FieldStyle::Unit)) => {
            let (adt, variant) = types.variant_of(item);
            (ExprKind::Aggregate { variant, fields: Vec::new(), base: None }, Ty::adt(adt, arguments))
        }
        _ => {
            let diagnostic = Diagnostic::error(
                "E0533",
                format!("`{}` has named fields, so it is not a value by itself", def.name()),
            );
            return (draft.fail(diagnostic.primary(span, "give its fields in `{ .. }`")), None);
        }
    };
    if types.trait_of_member(item).is_some_and(|owner| types.role(owner) == Some(Lang::Drop)) {
        return (draft.fail(calls::explicit_drop(span)), None);
    }
    let expr = draft.add(kind, ty, span);
    (draft.annotated(expr, annotation), Some((item, arguments)))
}

/// Finds the items that paths name, for expressions and for patterns.
pub(super) struct Paths<'a, 't> {
    types: &'t Types<'t>,
    infer: &'a mut Inference<'t>,
    scope: &'a Scope<'a>,
    /// The generic arguments that have been read, with their lifetimes.
    written: Vec<Ty>,
}

impl<'a, 't> Paths<'a, 't> {
    pub fn new(infer: &'a mut Inference<'t>, scope: &'a Scope<'a>) -> Self {
        Paths { types: infer.types(), infer, scope, written: Vec::new() }
    }

    /// What the path that has been read says of the lifetimes in `ty`, the struct or enum that it names.
    pub fn annotation(&self, ty: Ty, span: Span) -> Option<Annotation> {
        let (def, _) = ty.as_adt().filter(|_| self.names_lifetime())?;
        Annotation::of(Ty::adt(def, &self.written), span)
    }

    /// The same for the type of `item` as a value. A function's own lifetimes stand on the `last` segment.
    pub fn annotation_of_value(
        &mut self,
        item: DefId,
        last: Option<&Segment>,
        span: Span,
    ) -> Option<Annotation> {
        let (types, def) = (self.types, self.types.def(item));
        let lifetimes =
            last.filter(|_| def.function().is_some()).map_or(&[][..], |it| self.own_lifetimes(item, it));
        (self.names_lifetime() || !lifetimes.is_empty()).then_some(())?;
        let ty = match (&def.kind, def.fields().map(|fields| fields.style)) {
            (DefKind::Const(_), _) => types.type_of(item).substitute(&self.written),
            (_, Some(FieldStyle::Unit)) => Ty::adt(types.variant_of(item).0, &self.written),
            _ => Ty::new(TyKind::FnItem(item, Ty::list(&self.written))),
        };
        Some(Annotation { ty, lifetimes, span })
    }

    fn names_lifetime(&self) -> bool {
        self.written.iter().any(|it| Annotation::is_needed_for(*it))
    }

    fn own_lifetimes(&mut self, function: DefId, segment: &Segment) -> List {
        let given = segment.arguments.iter().flat_map(|list| &list.arguments);
        let mut names = given
            .filter_map(|it| if let GenericArgument::Lifetime(name) = it { Some(*name) } else { None })
            .peekable();
        if names.peek().is_none() {
            return &[];
        }
        let mut lifetimes = vec![Ty::ERASED; self.types.signature(function).lifetime_count as usize];
        for (index, name) in self.types.early_bound(function).into_iter().zip(names) {
            lifetimes[index as usize] = self.scope.reader(self.infer).lifetime(name);
        }
        Ty::list(&lifetimes)
    }

    /// The item that a path names in an expression or a pattern, with its arguments. `None` has been
    /// reported.
    pub fn value_path(&mut self, path: &ast::Path, noun: &str) -> Option<(DefId, List)> {
        let (start, used) = self.scope.reader(self.infer).path_start(path, Namespace::Value, noun)?;
        let (last, prefix) = path.segments.split_last()?;
        let (item, known) = match start {
            PathStart::Item(item) if used > prefix.len() => {
                return Some((item, self.item_arguments(item, path)));
            }
            PathStart::Type(ty) if used > prefix.len() => return self.self_constructor(ty, last.ident),
            PathStart::Item(item) if used == prefix.len() && self.types.def(item).is_trait() => {
                let subject = self.infer.fresh();
                let arguments = self.scope.reader(self.infer).arguments(
                    item,
                    &[subject],
                    &prefix[used - 1],
                    Omitted::Inferred,
                );
                self.trait_member(item, arguments, last.ident)?
            }
            PathStart::Trait(bound) if prefix.is_empty() => {
                self.require_well_formed(bound.arguments, path.span);
                self.trait_member(bound.def, bound.arguments, last.ident)?
            }
            start => {
                let written = self.scope.reader(self.infer).type_from(start, prefix, used, Omitted::Inferred);
                if path.qualifier.is_some() || prefix.iter().any(|segment| segment.arguments.is_some()) {
                    self.require_well_formed(&[written], path.span);
                }
                let ty = self.infer.normalize(written.erase(), path.span);
                let ty = self.infer.known(ty, path.span);
                if let Some(variant) = self.variant_of_type(ty, last.ident) {
                    self.scope.reader(self.infer).without_arguments(last, ty);
                    self.note_arguments_of(written);
                    self.infer.diagnostics.extend(privacy::hidden_constructor(
                        self.types,
                        variant,
                        self.scope.items,
                        path.span,
                    ));
                    return Some((variant, ty.children()));
                }
                self.associated_item(ty, written, last.ident)?
            }
        };
        self.types.mentions.note(self.types, self.scope.owner, item);
        Some((item, self.own_arguments(item, known, last)))
    }

    /// The `known` arguments of an item, followed by those that a segment gives or leaves to inference.
    pub fn own_arguments(&mut self, item: DefId, known: &[Ty], segment: &Segment) -> List {
        let arguments = self.scope.reader(self.infer).arguments(item, known, segment, Omitted::Inferred);
        self.written.extend(arguments.iter().skip(self.written.len()));
        if segment.arguments.is_some() {
            self.require_well_formed(&arguments[known.len()..], segment.ident.span);
        }
        map_list(arguments, |ty| self.infer.normalize(ty.erase(), segment.ident.span))
    }

    fn note_arguments_of(&mut self, written: Ty) {
        self.written.extend(written.as_adt().into_iter().flat_map(|(_, arguments)| arguments));
    }

    fn require_well_formed(&mut self, written: &[Ty], span: Span) {
        if !self.types.def(self.scope.owner).is_library() {
            written.iter().for_each(|ty| self.infer.require_well_formed(ty.erase(), span));
        }
    }

    /// A variant's arguments may stand on the enum or on the variant.
    fn item_arguments(&mut self, item: DefId, path: &ast::Path) -> List {
        let (adt, _) = self.types.variant_of(item);
        let segment = match &path.segments[..] {
            [.., on_enum, last] if adt != item && last.arguments.is_none() => on_enum,
            segments => &segments[segments.len() - 1],
        };
        self.own_arguments(adt, &[], segment)
    }

    fn self_constructor(&mut self, ty: Ty, ident: Ident) -> Option<(DefId, List)> {
        let is_constructor =
            |def| self.types.def(def).fields().is_some_and(|fields| fields.style != FieldStyle::Named);
        self.note_arguments_of(ty);
        let found = ty.erase().as_adt().filter(|&(def, _)| is_constructor(def));
        if found.is_none() && ty != Ty::ERROR {
            let diagnostic =
                Diagnostic::uncoded("`Self` is a value only for a tuple struct or a unit struct");
            self.infer
                .report(diagnostic.primary(ident.span, format!("here it is `{}`", self.infer.show(ty))));
        }
        let hidden = found
            .and_then(|(def, _)| privacy::hidden_constructor(self.types, def, self.scope.items, ident.span));
        self.infer.diagnostics.extend(hidden);
        found
    }

    fn variant_of_type(&self, ty: Ty, ident: Ident) -> Option<DefId> {
        let variant = self.types.def(ty.as_adt()?.0).members().named(ident.name).next()?;
        self.types.mentions.note(self.types, self.scope.owner, variant);
        Some(variant)
    }

    fn trait_member(&mut self, of_trait: DefId, arguments: List, ident: Ident) -> Option<(DefId, List)> {
        let def = self.types.def(of_trait);
        let member = def.members().named(ident.name).find(|&member| !self.types.def(member).is_type_alias());
        if member.is_none() {
            let message = format!("`{}` has no function or constant `{}`", def.name(), ident.name);
            self.infer
                .report(Diagnostic::error("E0576", message).primary(ident.span, "not found in the trait"));
        }
        self.written.extend(arguments);
        Some((member?, map_list(arguments, |ty| self.infer.normalize(ty.erase(), ident.span))))
    }

    fn associated_item(&mut self, ty: Ty, written: Ty, ident: Ident) -> Option<(DefId, List)> {
        let pick = self.scope.probe(self.infer, Lookup::Path, ident.name).pick(ty, ident.span, ident.span)?;
        let (owner, arguments) = pick.source.instantiate(&mut self.infer.solver);
        let subject = if let Source::Impl(id) = pick.source {
            self.types.type_of(id)
        } else {
            self.types.generics(owner).identity[0]
        };
        if Annotation::is_needed_for(written) {
            let mut known = vec![None; arguments.len()];
            subject.read_off(written, &mut known);
            self.written
                .extend(known.iter().zip(arguments).map(|(known, &inferred)| known.unwrap_or(inferred)));
        }
        let subject = self.infer.instantiate(subject, arguments, ident.span);
        _ = self.infer.unify(subject, ty);
        Some((pick.member, arguments))
    }

    /// The struct or variant before the `{` of a literal or a pattern: its type, its index and its fields.
    pub fn struct_path(&mut self, path: &ast::Path) -> Option<(Ty, u32, &'t Variant)> {
        if let [Segment { ident, .. }] = path.segments[..]
            && self.scope.local(path).is_some()
            && self.types.resolver.resolve_path(self.scope.items, false, &[ident], Namespace::Type).is_err()
        {
            let message =
                format!("`{}` is a variable, but a struct or a variant is expected here", ident.name);
            self.infer
                .report(Diagnostic::error("E0574", message).primary(ident.span, "has no fields to name"));
            return None;
        }
        let (start, used) = self.scope.reader(self.infer).path_start(path, Namespace::Type, "struct")?;
        let (last, prefix) = path.segments.split_last()?;
        let (item, arguments) = match start {
            PathStart::Item(item) if used > prefix.len() && !self.types.def(item).is_type_alias() => {
                let def = self.types.def(item);
                if def.fields().is_none() {
                    let message = format!(
                        "`{}` is a {}, but a struct or a variant is expected here",
                        def.name(),
                        def.noun()
                    );
                    self.infer.report(
                        Diagnostic::error("E0574", message).primary(path.span, "has no fields to name"),
                    );
                    return None;
                }
                (item, self.item_arguments(item, path))
            }
            start => self.struct_behind_type(start, path, used, last)?,
        };
        let (adt, index) = self.types.variant_of(item);
        self.infer.require_clauses(adt, arguments, path.span, |_| None);
        Some((Ty::adt(adt, arguments), index, &self.types.adt(adt).variants[index as usize]))
    }

    /// `Self { .. }`, `Alias { .. }` or `Self::Variant { .. }`.
    fn struct_behind_type(
        &mut self,
        start: PathStart,
        path: &ast::Path,
        used: usize,
        last: &Segment,
    ) -> Option<(DefId, List)> {
        let names_enum = |ty: Ty| {
            ty.as_adt().is_some_and(|(def, _)| matches!(self.types.def(def).kind, DefKind::Enum { .. }))
        };
        let is_variant = used + 1 == path.segments.len()
            && match start {
                PathStart::Item(item) => names_enum(self.types.type_of(item)),
                PathStart::Type(ty) => names_enum(ty),
                PathStart::Trait(_) => false,
            };
        let segments = &path.segments[..path.segments.len() - usize::from(is_variant)];
        let ty = self.scope.reader(self.infer).type_from(start, segments, used, Omitted::Inferred);
        self.note_arguments_of(ty);
        let ty = self.infer.normalize(ty.erase(), path.span);
        let ty = self.infer.learn(ty);
        let found = match ty.as_adt() {
            _ if is_variant => self.variant_of_type(ty, last.ident),
            adt => adt.map(|(def, _)| def).filter(|&def| self.types.def(def).fields().is_some()),
        };
        if found.is_none() && ty != Ty::ERROR {
            let (code, message) = match is_variant {
                true => ("E0599", format!("`{}` has no variant `{}`", self.infer.show(ty), last.ident.name)),
                false => ("E0071", format!("`{}` is not a struct", self.infer.show(ty))),
            };
            self.infer.report(
                Diagnostic::error(code, message)
                    .primary(last.ident.span, "a struct or a variant is expected here"),
            );
        }
        Some((found?, ty.children()))
    }
}
