//! Bounds, `where` clauses and `dyn` types.

use super::{Omitted, PathStart, TypeReader, dyn_lifetime, refuse, restrictions};
use crate::base::diagnostic::Diagnostic;
use crate::base::source::Span;
use crate::base::symbol::Symbol;
use crate::front::resolve::{DefId, DefKind, Namespace, Resolution};
use crate::front::syntax::ast::{self, Bound, Constraint, GenericArgument, Ident, WherePredicate};
use crate::front::types::declared::clauses::{bounds_on, supertrait_bounds};
use crate::front::types::traits::implied;
use crate::front::types::{Clause, DynTraits, Lang, Predicate, Region, TraitRef, Ty, TyKind};

pub(super) const MAX_NESTING: u32 = 16;

impl TypeReader<'_> {
    /// Adds what one entry of a `where` clause says.
    pub fn where_predicate(&mut self, written: &WherePredicate, clauses: &mut Vec<Clause>) {
        match written {
            WherePredicate::Lifetime { lifetime, bounds } => {
                let subject = self.lifetime(*lifetime);
                self.bounds(subject, bounds, clauses);
            }
            WherePredicate::Type { for_lifetimes, ty, bounds } => {
                for bound in bounds {
                    self.bound(for_lifetimes, &|reader| reader.ty(ty), bound, clauses);
                }
            }
        }
    }

    /// Adds what `subject: bounds` says.
    pub fn bounds(&mut self, subject: Ty, bounds: &[Bound], clauses: &mut Vec<Clause>) {
        restrictions::check_bound_list(self.types, bounds);
        bounds.iter().for_each(|bound| self.bound(&[], &|_| subject, bound, clauses));
    }

    /// The subject is read here, as it may use the lifetimes of the bound's `for<..>`.
    fn bound(
        &mut self,
        outer_lifetimes: &[Ident],
        subject: &dyn Fn(&mut Self) -> Ty,
        bound: &Bound,
        clauses: &mut Vec<Clause>,
    ) {
        match bound {
            Bound::Trait { relaxed: true, path, .. } if !path.span.is_in_library() => {
                if self.trait_named(path).is_some_and(|def| self.types.role(def) != Some(Lang::Sized)) {
                    self.types.report(
                        Diagnostic::uncoded("only `Sized` can be relaxed with `?`")
                            .primary(path.span, "another trait"),
                    );
                }
            }
            Bound::Trait { relaxed: true, .. } | Bound::Captures(_) => {}
            Bound::Lifetime(name) => self.binding(outer_lifetimes, |reader| {
                let predicate = Predicate::Outlives(subject(reader), reader.lifetime(*name));
                clauses.push(Clause { predicate, span: name.span });
            }),
            Bound::Trait { for_lifetimes, path, .. } => {
                self.binding(&[outer_lifetimes, for_lifetimes].concat(), |reader| {
                    if !outer_lifetimes.is_empty() && !for_lifetimes.is_empty() {
                        refuse(reader.types, "E0316", "one bound has one `for<..>`", path.span);
                    }
                    let subject = subject(reader);
                    reader.trait_bound(subject, path, clauses);
                })
            }
        }
    }

    /// Adds the trait, then what it says of associated types.
    fn trait_bound(&mut self, subject: Ty, path: &ast::Path, clauses: &mut Vec<Clause>) {
        let mut add = |predicate| clauses.push(Clause { predicate, span: path.span });
        let list = path.segments.last().and_then(|segment| segment.arguments.as_deref());
        if let Some(list) = list.filter(|list| list.parenthesized) {
            return self.call_bound(subject, path, list).into_iter().flatten().for_each(add);
        }
        let Some(bound) = self.trait_ref(path, subject, Omitted::Defaulted) else { return };
        add(Predicate::Trait(bound));
        if !path.span.is_in_library() && self.types.role(bound.def).and_then(Lang::closure_kind).is_some() {
            refuse(self.types, "E0658", "a `Fn` trait takes its parameters in parentheses", path.span);
        }
        for constraint in list.iter().flat_map(|list| &list.constraints) {
            let (Constraint::Equals(segment, _) | Constraint::Bounded(segment, _)) = constraint;
            let ident = segment.ident;
            let candidates = self.declaring_supertraits(bound, ident.name);
            let declaring = candidates.first().copied();
            if candidates.iter().any(|it| it.def != candidates[0].def) {
                let message = format!("more than one supertrait has a type `{}`", ident.name);
                refuse(self.types, "E0222", &message, ident.span);
            }
            let Some(projection) = declaring.and_then(|declaring| self.member_type(declaring, segment))
            else {
                let message =
                    format!("`{}` has no associated type `{}`", self.types.def(bound.def).name(), ident.name);
                self.types.report(
                    Diagnostic::error("E0220", message).primary(ident.span, "not found in the trait"),
                );
                continue;
            };
            match constraint {
                Constraint::Equals(_, ty) => {
                    let value = self.ty(ty);
                    restrictions::check_result_lifetimes(
                        self.types,
                        &[bound.arguments, projection.children()].concat(),
                        value,
                        "E0582",
                        ty.span,
                    );
                    clauses.push(Clause { predicate: Predicate::Equals(projection, value), span: path.span });
                }
                Constraint::Bounded(_, bounds) => self.bounds(projection, bounds, clauses),
            }
        }
    }

    /// `Fn(A, B) -> C`
    fn call_bound(
        &mut self,
        subject: Ty,
        path: &ast::Path,
        list: &ast::GenericArguments,
    ) -> Option<[Predicate; 2]> {
        let def = self.trait_named(path)?;
        let (Some(GenericArgument::Type(ast::Type { kind: ast::TypeKind::Tuple(inputs), .. })), Some(_)) =
            (list.arguments.first(), self.types.role(def).and_then(Lang::closure_kind))
        else {
            self.refuse_constraints(path.segments.last()?);
            return None;
        };
        let output = list
            .constraints
            .iter()
            .find_map(|it| if let Constraint::Equals(_, ty) = it { Some(ty) } else { None });
        let (inputs, output) = self.call_signature(inputs, output);
        restrictions::check_result_lifetimes(self.types, &inputs, output, "E0582", path.span);
        let arguments = [subject, Ty::tuple(&inputs)];
        let result = self.types.projection(Lang::FnOnce, "Output", &arguments);
        Some([Predicate::Trait(TraitRef::new(def, &arguments)), Predicate::Equals(result, output)])
    }

    pub(super) fn trait_ref(&mut self, path: &ast::Path, subject: Ty, omitted: Omitted) -> Option<TraitRef> {
        let def = self.trait_named(path)?;
        Some(TraitRef { def, arguments: self.arguments(def, &[subject], path.segments.last()?, omitted) })
    }

    fn trait_named(&mut self, path: &ast::Path) -> Option<DefId> {
        match self.path_start(path, Namespace::Type, "trait")? {
            (PathStart::Item(id), used) if used == path.segments.len() && self.types.def(id).is_trait() => {
                Some(id)
            }
            _ => {
                let message = format!("`{}` is not a trait", path.segments.last()?.ident.name);
                self.types.report(
                    Diagnostic::error("E0404", message).primary(path.span, "a trait is expected here"),
                );
                None
            }
        }
    }

    /// The bounds on `subject`, or their supertraits, that declare an associated type `name`.
    ///
    /// This reads only the bounds that lead to `name`, since the others may well mention `subject::name`.
    pub(super) fn traits_declaring(&mut self, subject: Ty, name: Symbol, is_self: bool) -> Vec<TraitRef> {
        let types = self.types;
        let holder = types.def(self.owner).generic_parent().unwrap_or(self.owner);
        let mut found = Vec::new();
        if is_self {
            let own_trait =
                types.def(holder).is_trait().then(|| TraitRef::new(holder, types.generics(holder).identity));
            found.extend(
                own_trait
                    .or_else(|| types.impl_trait(holder))
                    .map_or(Vec::new(), |it| self.declaring_supertraits(it, name)),
            );
            // In the list of supertraits, which is being read just now, the trait's own type is meant.
            found.truncate(if self.nesting > 0 || own_trait.is_none() { 1 } else { usize::MAX });
        }
        match *subject.kind() {
            TyKind::Param(_, parameter) if found.is_empty() => {
                for item in [self.owner, holder] {
                    let bounds =
                        types.def(item).generics().into_iter().flat_map(|it| bounds_on(it, parameter));
                    found.extend(self.declaring_among(item, subject, bounds, name));
                }
            }
            TyKind::Projection(member, arguments)
                if let DefKind::TypeAlias(syntax) = &types.def(member).kind =>
            {
                let own = Ty::new(TyKind::Projection(member, types.generics(member).identity));
                let declaring = self.declaring_among(member, own, syntax.bounds.iter(), name);
                found.extend(declaring.into_iter().map(|bound| bound.map(|ty| ty.substitute(arguments))));
            }
            _ => {}
        }
        found
    }

    fn declaring_supertraits(&self, bound: TraitRef, name: Symbol) -> Vec<TraitRef> {
        let DefKind::Trait(syntax, _) = &self.types.def(bound.def).kind else { return Vec::new() };
        let own = implied::associated_type(self.types, bound.def, name).map(|_| bound);
        let own_self = self.types.generics(bound.def).identity[0];
        let inherited = self.declaring_among(bound.def, own_self, supertrait_bounds(syntax), name);
        own.into_iter()
            .chain(inherited.into_iter().map(|it| it.map(|ty| ty.substitute(bound.arguments))))
            .collect()
    }

    fn declaring_among<'b>(
        &self,
        item: DefId,
        subject: Ty,
        bounds: impl Iterator<Item = &'b Bound>,
        name: Symbol,
    ) -> Vec<TraitRef> {
        let mut reader = TypeReader { nesting: self.nesting + 1, ..TypeReader::for_item(self.types, item) };
        let mut found = Vec::new();
        for bound in bounds {
            let Bound::Trait { for_lifetimes, path, relaxed: false } = bound else { continue };
            if reader.nesting > MAX_NESTING || !reader.leads_to(path, name, 0) {
                continue;
            }
            let bound =
                reader.binding(for_lifetimes, |reader| match path.segments.last()?.arguments.as_deref() {
                    Some(list) if list.parenthesized => reader.call_bound(subject, path, list)?[0].as_trait(),
                    _ => reader.trait_ref(path, subject, Omitted::Defaulted),
                });
            for declaring in bound.map_or(Vec::new(), |bound| reader.declaring_supertraits(bound, name)) {
                if !found.contains(&declaring) {
                    found.push(declaring);
                }
            }
        }
        found
    }

    /// Whether the trait at `path` or a supertrait declares the type `name`. It reports nothing.
    fn leads_to(&self, path: &ast::Path, name: Symbol, depth: u32) -> bool {
        let names: Vec<Ident> = path.segments.iter().map(|segment| segment.ident).collect();
        let Ok((Resolution::Def(id), _)) =
            self.types.resolver.resolve_path(self.scope, path.global, &names, Namespace::Type)
        else {
            return false;
        };
        let DefKind::Trait(syntax, _) = &self.types.def(id).kind else { return false };
        let inner = TypeReader::for_item(self.types, id);
        let through = |bound: &Bound| matches!(bound, Bound::Trait { path, .. } if inner.leads_to(path, name, depth + 1));
        implied::associated_type(self.types, id, name).is_some()
            || depth < MAX_NESTING && supertrait_bounds(syntax).any(through)
    }

    pub(super) fn dyn_type(&mut self, bounds: &[Bound], container: Option<Ty>, span: Span) -> Ty {
        let errors = self.types.diagnostics.error_count();
        let mut clauses = Vec::new();
        restrictions::refuse_relaxed(self.types, bounds);
        let traits_only = bounds.iter().filter(|bound| matches!(bound, Bound::Trait { .. }));
        traits_only.for_each(|bound| self.bound(&[], &|_| Ty::NEVER, bound, &mut clauses));
        let mut traits = DynTraits { principal: None, send: false, sync: false };
        let mut principal = None;
        for clause in &clauses {
            let Some(bound) = clause.predicate.as_trait() else { continue };
            match self.types.role(bound.def) {
                Some(Lang::Send) => traits.send = true,
                Some(Lang::Sync) => traits.sync = true,
                Some(role) if role.is_auto() => {}
                _ if principal.is_none() => (principal, traits.principal) = (Some(bound), Some(bound.def)),
                _ => {
                    let diagnostic =
                        Diagnostic::error("E0225", "a `dyn` type has one trait, besides `Send` and `Sync`");
                    let help = "declare a trait that has both as supertraits";
                    return self.fail(diagnostic.primary(clause.span, "a second trait").help(help));
                }
            }
        }
        if self.types.diagnostics.error_count() > errors {
            return Ty::ERROR;
        }
        if clauses.is_empty() {
            return self
                .fail(Diagnostic::error("E0224", "a `dyn` type needs a trait").primary(span, "names none"));
        }
        let mut named = bounds
            .iter()
            .filter_map(|bound| if let Bound::Lifetime(name) = bound { Some(*name) } else { None });
        let default = if self.table.is_some() { Ty::ERASED } else { Ty::region(Region::Static) };
        let mut arguments = vec![match named.next() {
            Some(name) => self.lifetimes.read(Some(name), span),
            None => principal
                .and_then(|it| dyn_lifetime::demanded_lifetime(self.types, it, span))
                .or(container)
                .unwrap_or(default),
        }];
        named.for_each(|second| refuse(self.types, "E0226", "a `dyn` type has one lifetime", second.span));
        if principal.is_some_and(|it| {
            it.arguments[1..].iter().any(|argument| argument.mentions(Ty::NEVER))
                && self.types.def(it.def).generics().is_some_and(|it| {
                    it.parameters
                        .iter()
                        .any(|it| matches!(it.kind, ast::GenericParameterKind::Type { default: Some(_) }))
                })
        }) {
            return self.fail(
                Diagnostic::error(
                    "E0393",
                    "an argument of this trait defaults to `Self`, so a `dyn` must give it",
                )
                .primary(span, "add `<..>`"),
            );
        }
        if let Some(principal) = principal {
            arguments.extend(&principal.arguments[1..]);
            for projection in implied::open_associated_types(self.types, principal) {
                let value = clauses.iter().find_map(|clause| match clause.predicate {
                    Predicate::Equals(bound, value) if bound.erase() == projection.erase() => Some(value),
                    _ => None,
                });
                let Some(value) = value else {
                    let name = self.types.show(projection).replace("!::", "");
                    let diagnostic =
                        Diagnostic::error("E0191", format!("a `dyn` type must say what `{name}` is"));
                    return self.fail(diagnostic.primary(span, format!("add `<{name} = ..>`")));
                };
                arguments.push(value);
            }
        }
        Ty::new(TyKind::Dyn(traits, Ty::list(&arguments)))
    }
}
