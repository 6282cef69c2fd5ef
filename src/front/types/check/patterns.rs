//! Patterns, with the `&` that default binding modes leave out made explicit.

use super::aggregates::NamedFields;
use super::mismatch::Because;
use super::{Checker, Expect};
use crate::base::diagnostic::Diagnostic;
use crate::base::source::Span;
use crate::front::resolve::{DefKind, LocalId, Namespace, Resolution};
use crate::front::syntax::ast::{self, FieldStyle, Ident, Mutability, PatternKind as Written};
use crate::front::types::tree::{Coercion, ExprKind, PatternId, PatternKind};
use crate::front::types::{Ty, TyKind};

pub(super) type Bindings = Vec<(Ident, LocalId)>;

impl Checker<'_> {
    /// Checks a pattern and brings its variables into scope.
    pub(super) fn pattern(&mut self, written: &ast::Pattern, ty: Ty, because: Because) -> PatternId {
        let (pattern, bindings) = self.pattern_and_bindings(written, ty, because);
        self.bring_into_scope(&bindings);
        pattern
    }

    pub(super) fn pattern_and_bindings(
        &mut self,
        written: &ast::Pattern,
        ty: Ty,
        because: Because,
    ) -> (PatternId, Bindings) {
        let mut patterns = Patterns::new(self, because, "E0416");
        (patterns.check(written, ty, None), patterns.bindings)
    }

    pub(super) fn parameters<'w>(
        &mut self,
        written: impl Iterator<Item = (&'w ast::Pattern, Ty)>,
    ) -> Vec<PatternId> {
        let mut patterns = Patterns::new(self, Because::Unstated, "E0415");
        let checked = written.map(|(pattern, ty)| patterns.check(pattern, ty, None)).collect();
        let bindings = patterns.bindings;
        self.bring_into_scope(&bindings);
        checked
    }

    pub(super) fn bring_into_scope(&mut self, bindings: &[(Ident, LocalId)]) {
        bindings.iter().for_each(|&(ident, local)| self.locals.declare(ident, local, self.scope));
    }
}

/// How a bare name binds: by value, or by reference once the pattern has looked through one.
type Mode = Option<Mutability>;

struct Patterns<'c, 't> {
    checker: &'c mut Checker<'t>,
    because: Because,
    bindings: Bindings,
    /// What the first alternative of each `|` around this point bound, which the others must bind too.
    shared: Bindings,
    duplicate_code: &'static str,
}

fn same_name(a: Ident, b: Ident) -> bool {
    a.name == b.name && a.span.expansion == b.span.expansion
}

impl<'c, 't> Patterns<'c, 't> {
    fn new(checker: &'c mut Checker<'t>, because: Because, duplicate_code: &'static str) -> Self {
        Patterns { checker, because, bindings: Vec::new(), shared: Vec::new(), duplicate_code }
    }

    fn check(&mut self, written: &ast::Pattern, ty: Ty, mode: Mode) -> PatternId {
        let span = written.span;
        let kind = match &written.kind {
            Written::Wildcard => PatternKind::Wildcard,
            Written::Binding { ident, mutable: false, by_reference: None, inner: None }
                if self.names_constant(*ident) =>
            {
                let path = ast::Path {
                    qualifier: None,
                    global: false,
                    segments: vec![ast::Segment { ident: *ident, arguments: None }],
                    span,
                };
                return self.path(&path, ty, span);
            }
            Written::Binding { ident, mutable, by_reference, inner } => {
                let by_reference = by_reference.or(mode.filter(|_| !mutable));
                if self.checker.in_library() || self.named_item(*ident).is_none() {
                    self.warn_if_variant(*ident, ty);
                }
                let local = self.bind(*ident, by_reference.map_or(ty, |it| Ty::reference(it, ty)), *mutable);
                PatternKind::Binding {
                    local,
                    by_reference,
                    inner: inner.as_ref().map(|inner| self.check(inner, ty, mode)),
                }
            }
            Written::Reference(mutability, inner) => {
                let pointee = self.checker.infer.fresh();
                let fits = self.demand(span, ty, Ty::reference(*mutability, pointee));
                PatternKind::Deref(self.check(inner, if fits { pointee } else { Ty::ERROR }, None))
            }
            Written::Or(alternatives) => self.alternatives(alternatives, ty, mode),
            Written::Path(path) => return self.path(path, ty, span),
            Written::Literal(literal) => {
                let value = self.checker.expr(literal, Expect::Nothing);
                return self.constant(value, ty, span);
            }
            Written::Rest => {
                self.checker.report(
                    Diagnostic::uncoded("`..` stands only among the parts of a tuple or a slice")
                        .primary(span, "not allowed here"),
                );
                self.failed([])
            }
            Written::Macro(_) | Written::Error => self.failed([]),
            _ => {
                return self.through_references(ty, mode, span, 0, &mut |this, ty, mode| {
                    this.structure(written, ty, mode)
                });
            }
        };
        self.checker.add_pattern(kind, ty, span)
    }

    /// Looks through the references around `ty`, but for the last `keep`, and checks the pattern on what is left.
    fn through_references(
        &mut self,
        ty: Ty,
        mode: Mode,
        span: Span,
        keep: usize,
        check: &mut dyn FnMut(&mut Self, Ty, Mode) -> PatternKind,
    ) -> PatternId {
        let ty = self.checker.infer.learn(ty);
        let depth = std::iter::successors(ty.as_reference(), |(_, inner)| {
            self.checker.infer.shallow(*inner).as_reference()
        })
        .count();
        let kind = match ty.as_reference().filter(|_| depth > keep) {
            Some((mutability, pointee)) => {
                let mode = Some(mode.map_or(mutability, |outer| outer.min(mutability)));
                PatternKind::Deref(self.through_references(pointee, mode, span, keep, check))
            }
            None => check(self, ty, mode),
        };
        self.checker.add_pattern(kind, ty, span)
    }

    fn demand(&mut self, span: Span, matched: Ty, own: Ty) -> bool {
        self.checker.demand_equal(span, matched, own, self.because)
    }

    /// Declares the variables inside a pattern that has been reported.
    fn failed<'w>(&mut self, parts: impl IntoIterator<Item = &'w ast::Pattern>) -> PatternKind {
        self.checker.tree.has_errors = true;
        for part in parts.into_iter().filter(|part| !matches!(part.kind, Written::Rest)) {
            self.check(part, Ty::ERROR, None);
        }
        PatternKind::Wildcard
    }

    fn named_item(&self, ident: Ident) -> Option<&'t crate::front::resolve::Def> {
        let types = self.checker.types;
        match types.resolver.resolve_path(self.checker.scope, false, &[ident], Namespace::Value) {
            Ok((Resolution::Def(id), _)) => Some(types.def(id)),
            _ => None,
        }
    }

    fn names_constant(&self, ident: Ident) -> bool {
        // The library follows the naming conventions, which spares it a search of the prelude for each variable.
        let may_be_item = !self.checker.in_library() || ident.name.as_str().starts_with(char::is_uppercase);
        may_be_item
            && self.named_item(ident).is_some_and(|def| {
                matches!(def.kind, DefKind::Const(_))
                    || def.fields().is_some_and(|fields| fields.style == FieldStyle::Unit)
            })
    }

    /// A variant that is not in scope reads as a new variable, which matches everything.
    fn warn_if_variant(&mut self, Ident { name, span }: Ident, ty: Ty) {
        let matched = name
            .as_str()
            .starts_with(char::is_uppercase)
            .then(|| self.checker.infer.resolve(ty).peel_references().as_adt());
        let Some(def) = matched
            .flatten()
            .map(|(def, _)| self.checker.types.def(def))
            .filter(|def| def.members().names().contains(&name))
        else {
            return;
        };
        let diagnostic = Diagnostic::warning(
            "E0170",
            format!("`{name}` is a new variable here, and not the variant of that name"),
        );
        self.checker.report(diagnostic.primary(span, "matches every value").suggest(
            span.before(),
            format!("{}::", def.name()),
            "name the variant",
        ));
    }

    fn bind(&mut self, ident: Ident, ty: Ty, mutable: bool) -> LocalId {
        let Ident { name, span } = ident;
        let hidden = (!self.checker.in_library())
            .then(|| self.named_item(ident))
            .flatten()
            .filter(|def| def.function().is_none());
        if let Some(def) =
            hidden.filter(|def| def.fields().is_none_or(|fields| fields.style != FieldStyle::Named))
        {
            let message = format!("a variable cannot be called `{name}`, as a {} is", def.noun());
            self.checker.report(Diagnostic::error("E0530", message).primary(span, "would hide it"));
        }
        if let Some((first, _)) = self.bindings.iter().find(|(other, _)| same_name(*other, ident)) {
            let diagnostic = Diagnostic::error(self.duplicate_code, format!("`{name}` is bound twice"));
            self.checker.report(diagnostic.primary(span, "again here").secondary(first.span, "first here"));
        }
        let local = match self.shared.iter().find(|(other, _)| same_name(*other, ident)) {
            Some(&(first, local)) => {
                self.checker.demand_equal(
                    span,
                    self.checker.tree.locals[local].ty,
                    ty,
                    Because::EarlierBranch(first.span),
                );
                local
            }
            None => self.checker.add_local(ident, ty, mutable),
        };
        self.bindings.push((ident, local));
        local
    }

    fn alternatives(&mut self, written: &[ast::Pattern], ty: Ty, mode: Mode) -> PatternKind {
        let (outer, outer_shared) = (self.bindings.len(), self.shared.len());
        let (mut checked, mut all): (Vec<(PatternId, Bindings)>, Bindings) = Default::default();
        for alternative in written {
            let pattern = self.check(alternative, ty, mode);
            let own = self.bindings.split_off(outer);
            let new: Bindings = own
                .iter()
                .copied()
                .filter(|(_, local)| all.iter().all(|(_, known)| known != local))
                .collect();
            self.shared.extend(&new);
            all.extend(new);
            checked.push((pattern, own));
        }
        for (ident, local) in &all {
            if let Some((lacking, _)) =
                checked.iter().find(|(_, own)| own.iter().all(|(_, other)| other != local))
            {
                let diagnostic =
                    Diagnostic::error("E0408", format!("`{}` is not bound in every alternative", ident.name));
                let diagnostic =
                    diagnostic.primary(self.checker.tree.patterns[*lacking].span, "not bound here");
                self.checker.report(diagnostic.secondary(ident.span, "bound here"));
            }
        }
        self.shared.truncate(outer_shared);
        self.bindings.extend(all);
        PatternKind::Or(checked.into_iter().map(|(pattern, _)| pattern).collect())
    }

    fn path(&mut self, path: &ast::Path, ty: Ty, span: Span) -> PatternId {
        let types = self.checker.types;
        let kind = match self
            .checker
            .value_path(path, "constant or variant")
            .map(|(item, arguments)| (item, types.def(item), arguments))
        {
            Some((item, def, arguments)) if matches!(def.kind, DefKind::Const(_)) => {
                let own = self.checker.infer.instantiate(types.type_of(item), arguments, span);
                let value = self.checker.add(ExprKind::Const(item, arguments), own, span);
                return self.constant(value, ty, span);
            }
            Some((item, def, arguments))
                if def.fields().is_some_and(|fields| fields.style == FieldStyle::Unit) =>
            {
                let (adt, variant) = types.variant_of(item);
                return self.through_references(ty, None, span, 0, &mut |this, ty, _| {
                    this.demand(span, ty, Ty::adt(adt, arguments));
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
                self.checker.report(Diagnostic::error(code, message).primary(span, advice));
                self.failed([])
            }
            None => self.failed([]),
        };
        self.checker.add_pattern(kind, ty, span)
    }

    fn constant(&mut self, mut value: crate::front::types::tree::ExprId, ty: Ty, span: Span) -> PatternId {
        let keep = usize::from(self.checker.ty(value).as_reference().is_some());
        self.through_references(ty, None, span, keep, &mut |this, ty, _| {
            let is_slice = ty
                .as_reference()
                .is_some_and(|(_, it)| matches!(this.checker.infer.shallow(it).kind(), TyKind::Slice(_)));
            if is_slice
                && let Some((_, array)) = this.checker.ty(value).as_reference()
                && let TyKind::Array([element, _]) = *array.kind()
            {
                let slice = Ty::reference(Mutability::Shared, Ty::slice(element));
                value = this.checker.wrap(value, slice, |inner| ExprKind::Coerce(Coercion::Unsize, inner));
            }
            this.demand(span, ty, this.checker.ty(value));
            PatternKind::Equal(value)
        })
    }

    /// A pattern that takes its value apart, once the references around that value are gone.
    fn structure(&mut self, written: &ast::Pattern, ty: Ty, mode: Mode) -> PatternKind {
        let span = written.span;
        match &written.kind {
            Written::Range { start, end, inclusive } => {
                let [start, end] = [start, end].map(|end| {
                    let value = self.checker.expr(end.as_ref()?, Expect::Nothing);
                    let (own, span) = (self.checker.ty(value), self.checker.span(value));
                    if own.is_primitive() || own == Ty::ERROR {
                        self.demand(span, ty, own);
                    } else {
                        self.checker.report(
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
                let known = if has_rest { self.checker.infer.known(ty, span).children().len() } else { 0 };
                let fields: Vec<Ty> = (0..known.max(parts.len() - usize::from(has_rest)))
                    .map(|_| self.checker.infer.fresh())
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
        let types = self.checker.types;
        let (item, arguments) = self.checker.value_path(path, "tuple struct or variant")?;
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
            self.checker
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
            self.checker.report(diagnostic.primary(span, "use `_` or `..` for a field that you do not need"));
            return None;
        }
        let fields: Vec<Ty> =
            declared.iter().map(|field| self.checker.infer.instantiate(field.ty, arguments, span)).collect();
        Some(PatternKind::Variant(variant, self.positional(parts, &fields, mode)))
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
        let (own, index, variant) = self.checker.struct_path(path)?;
        self.demand(span, ty, own).then_some(())?;
        let unknown_code = if variant.style == FieldStyle::Tuple { "E0769" } else { "E0026" };
        let (mut named, mut checked) = (NamedFields::new(variant), Vec::new());
        for field in fields {
            let found = self.checker.named_field(&mut named, field.ident, [unknown_code, "E0025"]);
            let declared = found.map_or(Ty::ERROR, |index| variant.fields[index as usize].ty);
            let ty = self.checker.infer.instantiate(declared, own.children(), span);
            let pattern = self.check(&field.pattern, ty, mode);
            if let PatternKind::Binding { local, .. } = self.checker.tree.patterns[pattern].kind {
                self.checker.tree.locals[local].is_shorthand = field.shorthand;
            }
            checked.extend(found.map(|index| (index, pattern)));
        }
        if let Some(missing) = named.missing().filter(|_| !has_rest && checked.len() == fields.len()) {
            let diagnostic = Diagnostic::error("E0027", format!("this pattern does not mention {missing}"));
            self.checker.report(diagnostic.primary(span, "name every field, or end with `..`"));
        }
        Some(PatternKind::Variant(index, checked))
    }

    fn slice(&mut self, parts: &[ast::Pattern], ty: Ty, mode: Mode, span: Span) -> Option<PatternKind> {
        let position = parts.iter().position(|part| rest_of(part).is_some());
        let fixed = (parts.len() - usize::from(position.is_some())) as u128;
        let infer = &mut self.checker.infer;
        if ty.is_unknown() && position.is_none() {
            let array = Ty::array(infer.fresh(), Ty::constant(fixed));
            _ = infer.unify(ty, array);
        }
        let ty = infer.known(ty, span);
        let (element, rest_type) = match *ty.kind() {
            TyKind::Error => (ty, ty),
            TyKind::Slice(element) => (element, ty),
            TyKind::Array([element, length])
                if position.is_none() && infer.unify(length, Ty::constant(fixed)) =>
            {
                (element, ty)
            }
            TyKind::Array([element, length]) => match infer.learn(length).as_const() {
                Some(length) if position.is_some() && length >= fixed => {
                    (element, Ty::array(element, Ty::constant(length - fixed)))
                }
                length => {
                    let code = if length.is_none() {
                        "E0730"
                    } else if position.is_some() {
                        "E0528"
                    } else {
                        "E0527"
                    };
                    let message = format!(
                        "this pattern has {fixed} elements, which does not suit a `{}`",
                        infer.show(ty)
                    );
                    self.checker.report(Diagnostic::error(code, message).primary(span, "the lengths differ"));
                    return None;
                }
            },
            _ => {
                let diagnostic =
                    Diagnostic::error("E0529", format!("`{}` is not an array or a slice", infer.show(ty)));
                self.checker.report(
                    diagnostic
                        .primary(span, "this pattern needs one")
                        .help("a `Vec` gives a slice with `.as_slice()`"),
                );
                return None;
            }
        };
        let split = position.unwrap_or(parts.len());
        let before = parts[..split].iter().map(|part| self.check(part, element, mode)).collect();
        let rest = position
            .and_then(|position| rest_of(&parts[position]))
            .map(|rest| self.check(&rest, rest_type, mode));
        let after = parts.iter().skip(split + 1).map(|part| self.check(part, element, mode)).collect();
        Some(PatternKind::Slice { before, rest, after })
    }
}

/// For `..` or `name @ ..`, the pattern that the elements it stands for are matched with.
fn rest_of(part: &ast::Pattern) -> Option<ast::Pattern> {
    let kind = match &part.kind {
        Written::Rest => Written::Wildcard,
        &Written::Binding { ident, mutable, by_reference, inner: Some(ref inner) }
            if matches!(inner.kind, Written::Rest) =>
        {
            Written::Binding { ident, mutable, by_reference, inner: None }
        }
        _ => return None,
    };
    Some(ast::Pattern { kind, span: part.span })
}
