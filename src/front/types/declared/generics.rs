//! The generic parameters of an item, in the order of its argument lists.

use crate::base::source::Span;
use crate::base::symbol::Symbol;
use crate::front::resolve::{DefId, DefKind};
use crate::front::syntax::ast::{self, Bound, Constraint, GenericArgument, GenericParameterKind, TypeKind};
use crate::front::types::written::TypeReader;
use crate::front::types::{List, Region, Ty, TyKind, Types};

/// What an item is generic over.
#[derive(Default)]
pub(crate) struct Generics {
    /// Those of the trait or impl around the item, then its own. A trait's first is `Self`.
    pub parameters: Vec<Param>,
    pub inherited: usize,
    /// The parameters as their own arguments.
    pub identity: List,
    /// A function's named lifetimes, which are not among its parameters.
    pub late_lifetimes: Vec<Symbol>,
}

/// One generic parameter.
#[derive(Clone, Copy)]
pub(crate) struct Param {
    pub name: Symbol,
    pub span: Span,
    pub kind: ParamKind,
}

/// What a parameter stands for, and how it was declared.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum ParamKind {
    Lifetime,
    Type,
    Const,
    /// An `impl Trait` among a function's parameters.
    Anonymous(WrittenAt),
    /// A `&` or a `'_` in an impl's header.
    ElidedLifetime,
}

/// Identifies a written type. A span would not do, as a macro may write the same one twice.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct WrittenAt(usize);

impl WrittenAt {
    pub fn of(ty: &ast::Type) -> WrittenAt {
        WrittenAt(std::ptr::from_ref(ty).addr())
    }
}

impl Param {
    /// Whether it is a lifetime, named or not.
    pub fn is_lifetime(&self) -> bool {
        matches!(self.kind, ParamKind::Lifetime | ParamKind::ElidedLifetime)
    }
}

impl Generics {
    /// Those that are not inherited.
    pub fn own(&self) -> &[Param] {
        &self.parameters[self.inherited..]
    }

    /// The index of the parameter with this name.
    pub fn position(&self, name: Symbol) -> Option<usize> {
        self.parameters.iter().rposition(|parameter| parameter.name == name)
    }
}

/// Lists the parameters of an item.
pub(crate) fn of(types: &Types, id: DefId) -> Generics {
    let def = types.def(id);
    let mut parameters =
        def.generic_parent().map_or(Vec::new(), |parent| types.generics(parent).parameters.clone());
    let inherited = parameters.len();
    let mut late_lifetimes = Vec::new();
    if def.is_trait() {
        parameters.push(Param { name: Symbol::new("Self"), span: def.ident.span, kind: ParamKind::Type });
    }
    for written in def.generics().iter().flat_map(|generics| &generics.parameters) {
        let kind = match written.kind {
            GenericParameterKind::Lifetime if def.function().is_some() => {
                late_lifetimes.push(written.ident.name);
                continue;
            }
            GenericParameterKind::Lifetime => ParamKind::Lifetime,
            GenericParameterKind::Type { .. } => ParamKind::Type,
            GenericParameterKind::Const { .. } => ParamKind::Const,
        };
        parameters.push(Param { name: written.ident.name, span: written.ident.span, kind });
    }
    match &def.kind {
        DefKind::Function(function) => {
            parameters.extend(anonymous_parameters(&function.syntax).into_iter().map(|(ty, bounds)| Param {
                name: anonymous_name(bounds),
                span: ty.span,
                kind: ParamKind::Anonymous(WrittenAt::of(ty)),
            }))
        }
        DefKind::Impl(header, _) => {
            let elided =
                Param { name: Symbol::new("'_"), span: def.ident.span, kind: ParamKind::ElidedLifetime };
            parameters.extend(std::iter::repeat_n(elided, count_elided_lifetimes(header)));
        }
        _ => {}
    }
    let identity = (0..).zip(&parameters).map(|(index, parameter)| match parameter.is_lifetime() {
        true => Ty::region(Region::Param(index)),
        false => Ty::new(TyKind::Param(index, parameter.name)),
    });
    Generics { identity: Ty::list(&identity.collect::<Vec<_>>()), parameters, inherited, late_lifetimes }
}

/// The type of the constant parameter of this name that is in scope in `item`, if there is one.
pub(crate) fn constant_type(types: &Types, item: DefId, name: Symbol) -> Option<Ty> {
    [Some(item), types.def(item).generic_parent()].into_iter().flatten().find_map(|item| {
        let parameter = types.def(item).generics()?.parameters.iter().find(|it| it.ident.name == name)?;
        let GenericParameterKind::Const { ty, .. } = &parameter.kind else { return None };
        // Any other type is an error, and may well name the parameter itself.
        let is_plain =
            matches!(&ty.kind, TypeKind::Path(path) if path.segments.iter().all(|it| it.arguments.is_none()));
        Some(if is_plain { TypeReader::for_item(types, item).ty(ty) } else { Ty::ERROR })
    })
}

/// Each `impl Trait` among a function's parameters, with its bounds.
pub(super) fn anonymous_parameters(function: &ast::Function) -> Vec<(&ast::Type, &[Bound])> {
    let mut found = Vec::new();
    for parameter in &function.parameters {
        walk_type(&parameter.ty, &mut |part| {
            if let Part::Type(ty @ ast::Type { kind: TypeKind::Impl(bounds), .. }) = part {
                found.push((ty, bounds.as_slice()));
            }
        });
    }
    found
}

fn anonymous_name(bounds: &[Bound]) -> Symbol {
    let first_trait = bounds.iter().find_map(|bound| match bound {
        Bound::Trait { path, .. } => path.segments.last(),
        _ => None,
    });
    Symbol::new(&format!("impl {}", first_trait.map_or("Trait", |segment| segment.ident.name.as_str())))
}

fn count_elided_lifetimes(header: &ast::Impl) -> usize {
    let mut count = 0;
    let mut tally = |part| count += usize::from(matches!(part, Part::ElidedLifetime));
    header.of_trait.iter().for_each(|path| walk_path(path, &mut tally));
    walk_type(&header.self_type, &mut tally);
    count
}

enum Part<'a> {
    Type(&'a ast::Type),
    ElidedLifetime,
}

/// Visits what a type holds, short of `fn(..)` and `Fn(..)`, whose lifetimes are their own.
fn walk_type<'a>(ty: &'a ast::Type, visit: &mut dyn FnMut(Part<'a>)) {
    visit(Part::Type(ty));
    match &ty.kind {
        TypeKind::Path(path) => walk_path(path, visit),
        TypeKind::Tuple(fields) => fields.iter().for_each(|field| walk_type(field, visit)),
        TypeKind::Array(inner, _) | TypeKind::Slice(inner) | TypeKind::Pointer(_, inner) => {
            walk_type(inner, visit)
        }
        TypeKind::Reference(lifetime, _, inner) => {
            walk_lifetime(lifetime.as_ref(), visit);
            walk_type(inner, visit);
        }
        TypeKind::Dyn(bounds) | TypeKind::Impl(bounds) => {
            for bound in bounds {
                match bound {
                    Bound::Trait { path, .. } => walk_path(path, visit),
                    Bound::Lifetime(lifetime) => walk_lifetime(Some(lifetime), visit),
                    Bound::Captures(_) => {}
                }
            }
        }
        TypeKind::Function(_) | TypeKind::Never | TypeKind::Infer | TypeKind::Macro(_) | TypeKind::Error => {}
    }
}

fn walk_lifetime<'a>(lifetime: Option<&ast::Ident>, visit: &mut dyn FnMut(Part<'a>)) {
    if lifetime.is_none_or(|lifetime| lifetime.name == "'_") {
        visit(Part::ElidedLifetime);
    }
}

fn walk_path<'a>(path: &'a ast::Path, visit: &mut dyn FnMut(Part<'a>)) {
    let lists = path.segments.iter().filter_map(|segment| segment.arguments.as_deref());
    for list in lists.filter(|list| !list.parenthesized) {
        for argument in &list.arguments {
            match argument {
                GenericArgument::Lifetime(lifetime) => walk_lifetime(Some(lifetime), visit),
                GenericArgument::Type(ty) => walk_type(ty, visit),
                GenericArgument::Const(_) => {}
            }
        }
        for constraint in &list.constraints {
            if let Constraint::Equals(_, ty) = constraint {
                walk_type(ty, visit);
            }
        }
    }
}
