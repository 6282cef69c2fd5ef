//! Checks patterns against the type of the value that they match.
//!
//! A pattern may look through a reference without saying `&`, and then binds by reference: default binding
//! modes, or match ergonomics. The typed pattern says every `&`.

mod bindings;
mod slices;

use super::draft::Draft;
use super::paths::Paths;
use super::rules::structs::NamedFields;
use super::scope::Scope;
use super::unsafety::Operation;
use super::walk;
use crate::base::crates::Edition;
use crate::base::diagnostic::Diagnostic;
use crate::base::source::Span;
use crate::front::resolve::{DefKind, LocalId};
use crate::front::syntax::ast::{self, FieldStyle, Ident, Mutability, PatternKind as Written};
use crate::front::types::exhaustive::generic_pattern;
use crate::front::types::infer::Because;
use crate::front::types::tree::{Annotation, Coercion, ExprId, ExprKind, PatternId, PatternKind};
use crate::front::types::{Ty, TyKind};
use bindings::Bindings;
use slices::rest_of;

/// How a bare name binds: by value, or by reference once the pattern has looked through one.
type Mode = Option<Mutability>;

/// Checks one pattern, or the patterns of one list of parameters.
pub(super) struct Patterns<'a, 't> {
    draft: &'a mut Draft<'t>,
    scope: &'a mut Scope<'t>,
    /// Where the matched type came from.
    because: Because,
    /// From the path of the pattern that is about to be added.
    annotation: Option<Annotation>,
    bindings: Bindings,
}

impl<'a, 't> Patterns<'a, 't> {
    /// Also gives the variables that the pattern binds, which are not in scope yet.
    pub fn one(
        draft: &'a mut Draft<'t>,
        scope: &'a mut Scope<'t>,
        written: &ast::Pattern,
        ty: Ty,
        because: Because,
    ) -> (PatternId, Vec<(Ident, LocalId)>) {
        let mut patterns =
            Patterns { draft, scope, because, annotation: None, bindings: Bindings::new("E0416") };
        (patterns.check(written, ty, None), patterns.bindings.into_variables())
    }

    /// Also brings the variables that they bind into scope.
    pub fn parameters<'w>(
        draft: &'a mut Draft<'t>,
        scope: &'a mut Scope<'t>,
        written: impl Iterator<Item = (&'w ast::Pattern, Ty)>,
    ) -> Vec<PatternId> {
        let mut patterns = Patterns {
            draft,
            scope,
            because: Because::Unstated,
            annotation: None,
            bindings: Bindings::new("E0415"),
        };
        let checked = written.map(|(pattern, ty)| patterns.check(pattern, ty, None)).collect();
        patterns.scope.declare(&patterns.bindings.into_variables());
        checked
    }

    fn check(&mut self, written: &ast::Pattern, ty: Ty, mode: Mode) -> PatternId {
        let span = written.span;
        let kind = match &written.kind {
            Written::Wildcard => PatternKind::Wildcard,
            Written::Binding { ident, mutable: false, by_reference: None, inner: None }
                if bindings::names_constant(self.draft, self.scope, *ident) =>
            {
                let path = ast::Path {
                    qualifier: None,
                    global: false,
                    segments: vec![ast::Segment { ident: *ident, arguments: None }],
                    span,
                };
                return self.path(&path, ty, span);
            }
            Written::Binding { ident, .. }
                if bindings::names_constant_parameter(self.draft, self.scope, *ident) =>
            {
                self.draft.report(generic_pattern(span));
                self.failed([])
            }
            Written::Binding { ident, mutable, by_reference, inner } => {
                if *mutable || by_reference.is_some() {
                    self.refuse_mixed_modes(if *mutable { "mut" } else { "ref" }, mode, span);
                }
                let by_reference = by_reference.or(mode.filter(|_| !mutable));
                if self.draft.in_library() || self.scope.item(*ident).is_none() {
                    bindings::warn_if_variant(self.draft, *ident, ty);
                }
                let local = self.bindings.bind(
                    self.draft,
                    self.scope,
                    *ident,
                    by_reference.map_or(ty, |it| Ty::reference(it, ty)),
                    *mutable,
                );
                PatternKind::Binding {
                    local,
                    by_reference,
                    inner: inner.as_ref().map(|inner| self.check(inner, ty, mode)),
                }
            }
            Written::Reference(mutability, inner) => {
                let pointee = self.draft.infer.fresh();
                let fits = self.demand(span, ty, Ty::reference(*mutability, pointee));
                if fits {
                    self.refuse_mixed_modes("&", mode, span);
                }
                PatternKind::Deref(self.check(inner, if fits { pointee } else { Ty::ERROR }, None))
            }
            Written::Or(alternatives) => self.alternatives(alternatives, ty, mode),
            Written::Path(path) => return self.path(path, ty, span),
            Written::Literal(literal) => {
                let value = walk::constant_in_pattern(self.draft, self.scope, literal);
                return self.constant(value, ty, span);
            }
            Written::Rest => {
                self.draft.report(
                    Diagnostic::uncoded("`..` stands only among the parts of a tuple or a slice")
                        .primary(span, "not allowed here"),
                );
                self.failed([])
            }
            Written::Macro(_) | Written::Error => self.failed([]),
            _ => {
                return self.through_references(ty, mode, span, &mut |this, ty, mode| {
                    this.structure(written, ty, mode)
                });
            }
        };
        self.draft.add_pattern(kind, ty, span)
    }

    /// From edition 2024 on, a pattern says how it binds only where every reference around it is spelled out.
    fn refuse_mixed_modes(&mut self, word: &str, mode: Mode, span: Span) {
        if mode.is_some() && self.draft.types.sources.edition_at(span) >= Edition::Rust2024 {
            self.draft.report(
                Diagnostic::uncoded(format!(
                    "`{word}` cannot stand inside a pattern that looks through a reference"
                ))
                .primary(span, "what is bound here is borrowed already")
                .help("write the `&` or `&mut` before the outer pattern too"),
            );
        }
    }

    /// Looks through the references around `ty`, and checks the pattern on what is left.
    fn through_references(
        &mut self,
        ty: Ty,
        mode: Mode,
        span: Span,
        check: &mut dyn FnMut(&mut Self, Ty, Mode) -> PatternKind,
    ) -> PatternId {
        let ty = self.draft.infer.learn(ty);
        let kind = match ty.as_reference() {
            Some((mutability, pointee)) => {
                let mode = Some(mode.map_or(mutability, |outer| outer.min(mutability)));
                PatternKind::Deref(self.through_references(pointee, mode, span, check))
            }
            None => check(self, ty, mode),
        };
        let pattern = self.draft.add_pattern(kind, ty, span);
        self.draft.tree.patterns[pattern].annotation = self.annotation.take().map(Box::new);
        pattern
    }

    fn demand(&mut self, span: Span, matched: Ty, own: Ty) -> bool {
        self.draft.infer.demand_equal(span, matched, own, self.because)
    }

    /// Declares the variables inside a pattern that has been reported.
    fn failed<'w>(&mut self, parts: impl IntoIterator<Item = &'w ast::Pattern>) -> PatternKind {
        self.draft.tree.has_errors = true;
        for part in parts.into_iter().filter(|part| !matches!(part.kind, Written::Rest)) {
            self.check(part, Ty::ERROR, None);
        }
        PatternKind::Wildcard
    }

    fn alternatives(&mut self, written: &[ast::Pattern], ty: Ty, mode: Mode) -> PatternKind {
        let mut alternatives = self.bindings.start_alternatives();
        for alternative in written {
            let pattern = self.check(alternative, ty, mode);
            self.bindings.end_alternative(&mut alternatives, pattern);
        }
        PatternKind::Or(self.bindings.join_alternatives(self.draft, alternatives))
    }

    fn path(&mut self, path: &ast::Path, ty: Ty, span: Span) -> PatternId {
        let types = self.draft.types;
        let mut paths = Paths::new(&mut self.draft.infer, self.scope);
        let kind = match paths
            .value_path(path, "constant or variant")
            .map(|(item, arguments)| (item, types.def(item), arguments))
        {
            Some((item, def, arguments)) if matches!(def.kind, DefKind::Const(_)) => {
                let own = self.draft.infer.instantiate(types.type_of(item), arguments, span);
                let value = self.draft.add(ExprKind::Const(item, arguments), own, span);
                return self.constant(value, ty, span);
            }
            Some((item, def, arguments))
                if def.fields().is_some_and(|fields| fields.style == FieldStyle::Unit) =>
            {
                let (adt, variant) = types.variant_of(item);
                let annotation = paths.annotation(Ty::adt(adt, arguments), span);
                return self.through_references(ty, None, span, &mut |this, ty, _| {
                    this.demand(span, ty, Ty::adt(adt, arguments));
                    this.annotation = annotation;
                    PatternKind::Variant(variant, Vec::new())
                });
            }
            Some((_, def, _)) => {
                let is_named = def.fields().is_some_and(|fields| fields.style == FieldStyle::Named);
                let code = if def.is_member || is_named { "E0533" } else { "E0532" };
                let advice = if def.fields().is_none() {
                    "cannot be matched"
                } else if is_named {
                    "add `{ .. }`"
                } else {
                    "add `(..)`"
                };
                let message = format!("`{}` is not a constant or a variant without fields", def.name());
                self.draft.report(Diagnostic::error(code, message).primary(span, advice));
                self.failed([])
            }
            None => self.failed([]),
        };
        self.draft.add_pattern(kind, ty, span)
    }

    /// Only a literal that is no reference itself looks through the references around the matched value.
    fn constant(&mut self, value: ExprId, ty: Ty, span: Span) -> PatternId {
        let is_literal = !matches!(self.draft.tree.exprs[value].kind, ExprKind::Const(..));
        if is_literal && self.draft.ty(value).as_reference().is_none() {
            return self.through_references(ty, None, span, &mut |this, ty, _| this.equal(value, ty, span));
        }
        let ty = self.draft.infer.learn(ty);
        let value = if is_literal { self.fit_byte_string(value, ty) } else { value };
        let kind = self.equal(value, ty, span);
        self.draft.add_pattern(kind, ty, span)
    }

    fn equal(&mut self, value: ExprId, ty: Ty, span: Span) -> PatternKind {
        self.demand(span, ty, self.draft.ty(value));
        PatternKind::Equal(value)
    }

    /// A byte string is an array, but it matches a slice too.
    fn fit_byte_string(&mut self, value: ExprId, matched: Ty) -> ExprId {
        let pointee = |ty: Ty| ty.as_reference().map(|(_, it)| *self.draft.infer.shallow(it).kind());
        let (Some(TyKind::Slice(_)), Some(TyKind::Array([element, _]))) =
            (pointee(matched), pointee(self.draft.ty(value)))
        else {
            return value;
        };
        let slice = Ty::reference(Mutability::Shared, Ty::slice(element));
        self.draft.wrap(value, slice, |inner| ExprKind::Coerce(Coercion::Unsize, inner))
    }

    /// A pattern that takes its value apart, once the references around that value are gone.
    fn structure(&mut self, written: &ast::Pattern, ty: Ty, mode: Mode) -> PatternKind {
        let span = written.span;
        match &written.kind {
            Written::Range { start, end, inclusive } => {
                let [start, end] = [start, end].map(|end| {
                    let value = walk::constant_in_pattern(self.draft, self.scope, end.as_ref()?);
                    let (own, span) = (self.draft.ty(value), self.draft.span(value));
                    if own.is_number() || own == Ty::CHAR || own == Ty::ERROR {
                        self.demand(span, ty, own);
                    } else {
                        self.draft.report(
                            Diagnostic::error("E0029", "only numbers and characters form ranges")
                                .primary(span, "not allowed"),
                        );
                    }
                    Some(value)
                });
                PatternKind::Range { start, end, inclusive: *inclusive }
            }
            Written::Tuple(parts) => {
                let has_rest = parts.iter().any(|part| matches!(part.kind, Written::Rest));
                let known = if has_rest { self.draft.infer.known(ty, span).children().len() } else { 0 };
                let fields: Vec<Ty> = (0..known.max(parts.len() - usize::from(has_rest)))
                    .map(|_| self.draft.infer.fresh())
                    .collect();
                if !self.demand(span, ty, Ty::tuple(&fields)) {
                    return self.failed(parts);
                }
                PatternKind::Variant(0, self.positional(parts, &fields, mode))
            }
            Written::TupleStruct(path, parts) => {
                self.tuple_struct(path, parts, ty, mode, span).unwrap_or_else(|| self.failed(parts))
            }
            Written::Struct { path, fields, has_rest } => self
                .named_fields(path, fields, *has_rest, ty, mode, span)
                .unwrap_or_else(|| self.failed(fields.iter().map(|it| &it.pattern))),
            Written::Slice(parts) => self.slice(parts, ty, mode, span).unwrap_or_else(|| {
                self.failed(
                    &parts.iter().map(|it| rest_of(it).unwrap_or_else(|| it.clone())).collect::<Vec<_>>(),
                )
            }),
            _ => unreachable!("`check` handles the others"),
        }
    }

    fn positional(&mut self, parts: &[ast::Pattern], fields: &[Ty], mode: Mode) -> Vec<(u32, PatternId)> {
        let rest = parts.iter().position(|part| matches!(part.kind, Written::Rest));
        let numbered = parts.iter().enumerate().filter(|(position, _)| Some(*position) != rest);
        let check = |(position, part)| {
            let index = if rest.is_some_and(|rest| position > rest) {
                fields.len() + position - parts.len()
            } else {
                position
            };
            (index as u32, self.check(part, fields[index], mode))
        };
        numbered.map(check).collect()
    }

    fn tuple_struct(
        &mut self,
        path: &ast::Path,
        parts: &[ast::Pattern],
        ty: Ty,
        mode: Mode,
        span: Span,
    ) -> Option<PatternKind> {
        let types = self.draft.types;
        let mut paths = Paths::new(&mut self.draft.infer, self.scope);
        let (item, arguments) = paths.value_path(path, "tuple struct or variant")?;
        let annotation = paths.annotation(Ty::adt(types.variant_of(item).0, arguments), span);
        let def = types.def(item);
        if def.fields().is_none_or(|fields| fields.style != FieldStyle::Tuple) {
            let is_named = def.fields().is_some_and(|fields| fields.style == FieldStyle::Named);
            let code = if def.is_member {
                "E0164"
            } else if is_named {
                "E0769"
            } else {
                "E0532"
            };
            let message = format!("`{}` is not a tuple struct or a tuple variant", def.name());
            self.draft
                .report(Diagnostic::error(code, message).primary(path.span, "cannot be matched with `(..)`"));
            return None;
        }
        let (adt, variant) = types.variant_of(item);
        self.demand(span, ty, Ty::adt(adt, arguments)).then_some(())?;
        let declared = &types.adt(adt).variants[variant as usize].fields;
        let given = parts.iter().filter(|part| !matches!(part.kind, Written::Rest)).count();
        if given > declared.len() || given < declared.len() && given == parts.len() {
            let message =
                format!("`{}` has {} fields, but this pattern has {given}", def.name(), declared.len());
            let diagnostic = Diagnostic::error("E0023", message.replace(" 1 fields", " 1 field"));
            self.draft.report(diagnostic.primary(span, "use `_` or `..` for a field that you do not need"));
            return None;
        }
        let fields: Vec<Ty> =
            declared.iter().map(|field| self.draft.infer.instantiate(field.ty, arguments, span)).collect();
        let parts = self.positional(parts, &fields, mode);
        self.annotation = annotation;
        Some(PatternKind::Variant(variant, parts))
    }

    fn named_fields(
        &mut self,
        path: &ast::Path,
        fields: &[ast::FieldPattern],
        has_rest: bool,
        ty: Ty,
        mode: Mode,
        span: Span,
    ) -> Option<PatternKind> {
        let mut paths = Paths::new(&mut self.draft.infer, self.scope);
        let (own, index, variant) = paths.struct_path(path)?;
        let annotation = paths.annotation(own, span);
        self.demand(span, ty, own).then_some(())?;
        let unknown_code = if variant.style == FieldStyle::Tuple { "E0769" } else { "E0026" };
        let (mut named, mut checked) = (NamedFields::new(variant), Vec::new());
        for field in fields {
            let found = named.find(&mut self.draft.infer, self.scope, field.ident, [unknown_code, "E0025"]);
            let declared = found.map_or(Ty::ERROR, |index| variant.fields[index as usize].ty);
            let ty = self.draft.infer.instantiate(declared, own.children(), span);
            let pattern = self.check(&field.pattern, ty, mode);
            if let PatternKind::Binding { local, .. } = self.draft.tree.patterns[pattern].kind {
                self.draft.tree.locals[local].is_shorthand = field.shorthand;
            }
            checked.extend(found.map(|index| (index, pattern)));
        }
        if self.draft.types.is_union(own) {
            self.union_fields(&checked, fields.len(), has_rest, span);
        } else if !has_rest
            && self.draft.types.def(variant.def).may_grow_for(self.draft.types.def(self.scope.owner).krate)
        {
            let diagnostic = Diagnostic::error("E0638", format!("`{}` may gain fields", variant.name));
            self.draft.report(diagnostic.primary(span, "it is `#[non_exhaustive]`, so end this with `..`"));
        } else if let Some(missing) = named.missing().filter(|_| !has_rest && checked.len() == fields.len()) {
            let diagnostic = Diagnostic::error("E0027", format!("this pattern does not mention {missing}"));
            self.draft.report(diagnostic.primary(span, "name every field, or end with `..`"));
        }
        self.annotation = annotation;
        Some(PatternKind::Variant(index, checked))
    }

    fn union_fields(&mut self, checked: &[(u32, PatternId)], written: usize, has_rest: bool, span: Span) {
        if written != 1 || has_rest {
            let diagnostic =
                Diagnostic::uncoded("the pattern of a union names exactly one field, and has no `..`");
            self.draft.report(diagnostic.primary(span, "all its fields share their bytes"));
        }
        for field in checked.iter().map(|field| &self.draft.tree.patterns[field.1]) {
            if !matches!(field.kind, PatternKind::Wildcard) {
                self.draft.unsafety.note(Operation::UnionPattern, field.span);
            }
        }
    }

    fn slice(&mut self, parts: &[ast::Pattern], ty: Ty, mode: Mode, span: Span) -> Option<PatternKind> {
        let position = parts.iter().position(|part| rest_of(part).is_some());
        let fixed = (parts.len() - usize::from(position.is_some())) as u128;
        let (element, rest_type) = slices::parts(&mut self.draft.infer, ty, fixed, position.is_some(), span)?;
        let split = position.unwrap_or(parts.len());
        let before = parts[..split].iter().map(|part| self.check(part, element, mode)).collect();
        let rest = position
            .and_then(|position| rest_of(&parts[position]))
            .map(|rest| self.check(&rest, rest_type, mode));
        let after = parts.iter().skip(split + 1).map(|part| self.check(part, element, mode)).collect();
        Some(PatternKind::Slice { before, rest, after })
    }
}
