//! Paths that name types: parameters, `Self`, items and associated types.

use super::{Omitted, TypeReader, restrictions};
use crate::base::crates::Edition;
use crate::base::diagnostic::Diagnostic;
use crate::base::source::Span;
use crate::front::resolve::{DefId, DefKind, Namespace, PathError, Primitive, Resolution};
use crate::front::syntax::ast::{self, Ident, Segment};
use crate::front::types::traits::implied;
use crate::front::types::{ParamKind, TraitRef, Ty, TyKind};

/// What the first names of a path mean, before types have a say.
pub(crate) enum PathStart {
    /// The last segment taken names this item.
    Item(DefId),
    Type(Ty),
    /// `<T as Trait>`
    Trait(TraitRef),
}

impl TypeReader<'_> {
    /// Reads the start of a path, and says how many segments that took. `None` has been reported.
    pub fn path_start(
        &mut self,
        path: &ast::Path,
        namespace: Namespace,
        noun: &str,
    ) -> Option<(PathStart, usize)> {
        if let Some(qualifier) = &path.qualifier {
            let ty = self.ty(&qualifier.ty);
            let Some(as_trait) = &qualifier.as_trait else { return Some((PathStart::Type(ty), 0)) };
            let omitted = if namespace == Namespace::Value { Omitted::Inferred } else { Omitted::Defaulted };
            return Some((PathStart::Trait(self.trait_ref(as_trait, ty, omitted)?), 0));
        }
        let first = &path.segments[0];
        let first_is_type = namespace == Namespace::Type || path.segments.len() > 1;
        if first.ident.name == "Self" {
            let ty = self.self_type(first.ident)?;
            return Some((PathStart::Type(self.without_arguments(first, ty)), 1));
        }
        if first_is_type && let Some((ParamKind::Type, ty)) = self.parameter(path) {
            return Some((PathStart::Type(self.without_arguments(first, ty)), 1));
        }
        let names: smallvec::SmallVec<[Ident; 4]> =
            path.segments.iter().map(|segment| segment.ident).collect();
        let (resolution, used) =
            match self.types.resolver.resolve_path(self.scope, path.global, &names, namespace) {
                Ok(found) => found,
                Err(error) => {
                    self.types.report(self.explain(&error, path, &names, namespace, noun));
                    return None;
                }
            };
        // Before the last name come modules, but for the enum of a variant.
        let is_variant = matches!(resolution, Resolution::Def(id) if self.types.def(id).noun() == "variant");
        let may_have_arguments = 1 + usize::from(is_variant && path.segments[used - 1].arguments.is_none());
        for module in &path.segments[..used.saturating_sub(may_have_arguments)] {
            self.without_arguments(module, Ty::UNIT);
        }
        let primitive = match resolution {
            Resolution::Error => return None,
            Resolution::Primitive(primitive) => primitive,
            // After `use std::f64`, a lone `f64` still means the type.
            Resolution::Def(id) => {
                match (&self.types.def(id).kind, Primitive::named(first.ident.name.as_str())) {
                    (DefKind::Module(_), Some(primitive)) if used == 1 => primitive,
                    _ => {
                        self.types.mentions.note(self.types, self.owner, id);
                        return Some((PathStart::Item(id), used));
                    }
                }
            }
        };
        Some((
            PathStart::Type(self.without_arguments(&path.segments[used - 1], Ty::primitive(primitive))),
            used,
        ))
    }

    /// The generic parameter that a path starts with.
    pub fn parameter(&self, path: &ast::Path) -> Option<(ParamKind, Ty)> {
        let generics = self.types.generics(self.owner);
        let index = generics
            .position(path.segments[0].ident.name)
            .filter(|_| path.qualifier.is_none() && !path.global)?;
        Some((generics.parameters[index].kind, generics.identity[index]))
    }

    /// Before edition 2021, the name of a trait is a type too, as if `dyn` stood before it.
    pub(super) fn is_bare_trait_object(&self, path: &ast::Path) -> bool {
        let resolver = &self.types.resolver;
        if path.span.is_in_library()
            || self.types.sources.edition_at(path.span) >= Edition::Rust2021
            || self.parameter(path).is_some()
        {
            return false;
        }
        let names: Vec<Ident> = path.segments.iter().map(|segment| segment.ident).collect();
        let found = resolver.resolve_path(self.scope, path.global, &names, Namespace::Type);
        let is_trait = matches!(found, Ok((Resolution::Def(id), used)) if used == names.len() && resolver.def(id).is_trait());
        is_trait && path.qualifier.is_none()
    }

    pub(super) fn path_type(&mut self, path: &ast::Path, omitted: Omitted) -> Ty {
        match self.path_start(path, Namespace::Type, "type") {
            Some((start, used)) => self.type_from(start, &path.segments, used, omitted),
            None => Ty::ERROR,
        }
    }

    /// The type that `segments` name, given what the first `used` of them mean.
    pub fn type_from(
        &mut self,
        start: PathStart,
        segments: &[Segment],
        mut used: usize,
        omitted: Omitted,
    ) -> Ty {
        let mut ty = match start {
            PathStart::Type(ty) => ty,
            PathStart::Item(id) if used < segments.len() && self.types.def(id).is_trait() => {
                let message = format!("this does not say whose `{}` is meant", segments[used].ident.name);
                let span = segments[0].ident.span.to(segments[used].ident.span);
                return self.fail(
                    Diagnostic::error("E0223", message).primary(span, "write `<Type as Trait>::Name`"),
                );
            }
            PathStart::Item(id) => self.item_type(id, &segments[used - 1], omitted),
            PathStart::Trait(bound) => {
                used += 1;
                self.member_type(bound, &segments[0]).unwrap_or_else(|| {
                    let Ident { name, span } = segments[0].ident;
                    let message =
                        format!("`{}` has no associated type `{name}`", self.types.def(bound.def).name());
                    self.fail(Diagnostic::error("E0576", message).primary(span, "not found in the trait"))
                })
            }
        };
        for segment in &segments[used..] {
            ty = self.associated_type(
                ty,
                segment,
                segments[0].ident.name == "Self" && segments.len() == used + 1,
            );
        }
        ty
    }

    fn item_type(&mut self, id: DefId, segment: &Segment, omitted: Omitted) -> Ty {
        let (def, Ident { name, span }) = (self.types.def(id), segment.ident);
        match def.kind {
            DefKind::Struct(..) | DefKind::Enum { .. } | DefKind::TypeAlias(_) => {
                self.refuse_constraints(segment);
                let arguments = self.arguments(id, &[], segment, omitted);
                self.types.type_of(id).substitute(arguments)
            }
            DefKind::Trait(..) => self.fail(
                Diagnostic::error("E0782", format!("`{name}` is a trait, but a type is expected here"))
                    .primary(span, "not a type")
                    .suggest(span.before(), "dyn ", "if any type that has it will do, add `dyn`")
                    .help(format!("write `impl {name}` for one type that has it, or `&dyn {name}` or `Box<dyn {name}>` for any")),
            ),
            _ => self.fail(
                Diagnostic::error("E0573", format!("`{name}` is a {}, but a type is expected here", def.noun()))
                    .primary(span, "not a type"),
            ),
        }
    }

    /// What `Self` means here, if anything.
    pub(super) fn holder_type(&self) -> Option<Ty> {
        let holder = self.types.def(self.owner).generic_parent().unwrap_or(self.owner);
        match self.types.def(holder).kind {
            DefKind::Trait(..) => Some(self.types.generics(holder).identity[0]),
            DefKind::Impl(..) | DefKind::Struct(..) | DefKind::Enum { .. } => {
                Some(self.types.type_of(holder))
            }
            _ => None,
        }
    }

    fn self_type(&self, ident: Ident) -> Option<Ty> {
        self.holder_type().or_else(|| {
            let in_member = self.outer_items().any(|outer| self.types.def(outer).is_member);
            let code = if in_member { "E0401" } else { "E0411" };
            let message =
                "`Self` means something only directly inside an impl, a trait or a type's definition";
            self.types.report(Diagnostic::error(code, message).primary(ident.span, "no `Self` here"));
            None
        })
    }

    fn outer_items(&self) -> impl Iterator<Item = DefId> {
        std::iter::successors(self.types.def(self.owner).parent, |&id| self.types.def(id).parent)
    }

    fn explain(
        &self,
        error: &PathError,
        path: &ast::Path,
        names: &[Ident],
        namespace: Namespace,
        noun: &str,
    ) -> Diagnostic {
        let resolver = &self.types.resolver;
        let Ident { name, span } = names[names.len() - 1];
        if let PathError::NotFound { index, .. } = *error {
            if index == 0
                && self
                    .outer_items()
                    .any(|outer| self.types.generics(outer).position(names[0].name).is_some())
            {
                return Diagnostic::error(
                    "E0401",
                    format!("`{}` is a parameter of an outer item", names[0].name),
                )
                .primary(names[0].span, "an inner item cannot use it")
                .help("give the inner item a generic parameter of its own");
            }
            let other = if namespace == Namespace::Type { Namespace::Value } else { Namespace::Type };
            if let Ok((Resolution::Def(id), used)) =
                resolver.resolve_path(self.scope, path.global, names, other)
                && used == names.len()
            {
                let code = match noun {
                    "type" => "E0573",
                    "trait" => "E0404",
                    "struct" => "E0574",
                    "tuple struct or variant" | "constant or variant" => "E0532",
                    _ => "E0423",
                };
                let message =
                    format!("`{name}` is a {}, but a {noun} is expected here", self.types.def(id).noun());
                let error = Diagnostic::error(code, message).primary(span, format!("not a {noun}"));
                let next = Span { end: span.end + 1, ..span.after() };
                return match self.types.sources.text(next) {
                    "." if code == "E0423" => {
                        error.suggest(next, "::", "what belongs to it is reached with `::`")
                    }
                    _ => error,
                };
            }
        }
        resolver.explain(error, self.scope, names, namespace, noun)
    }

    /// `base::Name`, where the bounds on `base` must say which trait is meant.
    fn associated_type(&mut self, base: Ty, segment: &Segment, base_is_self: bool) -> Ty {
        let Ident { name, span } = segment.ident;
        if base == Ty::ERROR {
            return base;
        }
        let mut candidates = self.traits_declaring(base, name, base_is_self);
        candidates.dedup();
        match candidates[..] {
            [only] => {
                if self.table.is_none() && self.lifetimes.level() == 0 {
                    restrictions::check_shorthand(self.types, only, span);
                }
                self.member_type(only, segment).unwrap_or(Ty::ERROR)
            }
            [] if matches!(base.kind(), TyKind::Param(..)) || base_is_self => self.fail(
                Diagnostic::error(
                    "E0220",
                    format!("`{}` has no associated type `{name}`", self.types.show(base)),
                )
                .primary(span, "no trait that bounds it declares this"),
            ),
            [] => self.fail(
                Diagnostic::error("E0223", format!("this does not say which trait's `{name}` is meant"))
                    .primary(span, format!("write `<{} as Trait>::{name}`", self.types.show(base))),
            ),
            _ => self.fail(
                Diagnostic::error(
                    "E0221",
                    format!("more than one trait gives `{}` a type `{name}`", self.types.show(base)),
                )
                .primary(span, format!("write `<{} as Trait>::{name}`", self.types.show(base))),
            ),
        }
    }

    pub(super) fn member_type(&mut self, bound: TraitRef, segment: &Segment) -> Option<Ty> {
        let member = implied::associated_type(self.types, bound.def, segment.ident.name)?;
        Some(Ty::new(TyKind::Projection(
            member,
            self.arguments(member, bound.arguments, segment, Omitted::Defaulted),
        )))
    }
}
