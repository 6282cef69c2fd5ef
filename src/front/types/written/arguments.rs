//! Matches the `<..>` of a path with the generic parameters of the item it names.

use super::{TypeReader, dyn_lifetime, refuse, restrictions};
use crate::base::diagnostic::Diagnostic;
use crate::front::resolve::DefId;
use crate::front::syntax::ast::{self, GenericArgument, GenericParameterKind, Segment};
use crate::front::types::{List, ParamKind, Ty, TyKind, declared};

/// What becomes of type arguments when a path gives none.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Omitted {
    /// In a type: each takes its default, or it is an error.
    Defaulted,
    /// In an expression or a pattern.
    Inferred,
}

impl TypeReader<'_> {
    /// All the arguments of `item`: the `known` first ones, then those that `segment` gives.
    pub fn arguments(&mut self, item: DefId, known: &[Ty], segment: &Segment, omitted: Omitted) -> List {
        let parameters = &self.types.generics(item).parameters[known.len()..];
        let written = segment.arguments.as_deref().map_or(&[][..], |list| &list.arguments);
        let (lifetimes, others): (Vec<_>, Vec<_>) =
            written.iter().partition(|it| matches!(it, GenericArgument::Lifetime(_)));
        let is_valid = self.check_counts(item, known.len(), segment, lifetimes.len(), others.len(), omitted);
        restrictions::check_argument_list(self.types, segment);
        let infer = omitted == Omitted::Inferred && others.is_empty();
        let (mut lifetimes, mut others) = (lifetimes.into_iter(), others.into_iter());
        let mut arguments = known.to_vec();
        for parameter in parameters {
            let argument = match parameter.kind {
                ParamKind::Lifetime | ParamKind::ElidedLifetime => match lifetimes.next() {
                    Some(GenericArgument::Lifetime(name)) => self.lifetime(*name),
                    _ if is_valid => self.lifetimes.hidden(segment.ident.span),
                    _ => Ty::ERASED,
                },
                _ if !is_valid => Ty::ERROR,
                ParamKind::Type | ParamKind::Const if !infer => match others.next() {
                    Some(written) => self.argument(item, parameter.name, written, &arguments),
                    None => self
                        .default_argument(item, parameter.name)
                        .map_or(Ty::ERROR, |it| it.substitute(&arguments)),
                },
                _ => self.inferred(segment.ident.span),
            };
            arguments.push(argument);
        }
        Ty::list(&arguments)
    }

    fn argument(
        &mut self,
        item: DefId,
        name: crate::base::symbol::Symbol,
        written: &GenericArgument,
        earlier: &[Ty],
    ) -> Ty {
        let Some(GenericParameterKind::Const { .. }) = self.declaration(item, name) else {
            return match written {
                GenericArgument::Type(ty) => {
                    let is_in_body = self.table.is_some();
                    let container =
                        dyn_lifetime::container_lifetime(self.types, item, name, earlier, ty, is_in_body);
                    self.ty_within(ty, container)
                }
                GenericArgument::Const(expr) => self.fail(
                    Diagnostic::error("E0747", "a type is expected here")
                        .primary(expr.span, "this is a constant"),
                ),
                GenericArgument::Lifetime(_) => unreachable!("lifetimes are matched apart"),
            };
        };
        let ty = declared::generics::constant_type(self.types, item, name).unwrap_or(Ty::ERROR);
        match written {
            GenericArgument::Const(expr) => self.constant(expr, ty),
            GenericArgument::Type(ast::Type { kind: ast::TypeKind::Path(path), span }) => {
                self.constant(&ast::Expr { kind: ast::ExprKind::Path(path.clone()), span: *span }, ty)
            }
            GenericArgument::Type(ast::Type { kind: ast::TypeKind::Infer, span }) => self.inferred(*span),
            GenericArgument::Type(other) => self.fail(
                Diagnostic::error("E0747", "a constant is expected here")
                    .primary(other.span, "this is a type"),
            ),
            GenericArgument::Lifetime(_) => unreachable!("lifetimes are matched apart"),
        }
    }

    fn declaration<'t>(
        &self,
        item: DefId,
        name: crate::base::symbol::Symbol,
    ) -> Option<&'t GenericParameterKind>
    where
        Self: 't,
    {
        let written = &self.types.def(item).generics()?.parameters;
        written.iter().find(|parameter| parameter.ident.name == name).map(|parameter| &parameter.kind)
    }

    fn default_argument(&self, item: DefId, name: crate::base::symbol::Symbol) -> Option<Ty> {
        let mut reader = TypeReader { nesting: self.nesting + 1, ..TypeReader::for_item(self.types, item) };
        if reader.nesting > super::bounds::MAX_NESTING {
            self.types.report_cycle(item, "a default argument");
            return None;
        }
        match self.declaration(item, name)? {
            GenericParameterKind::Type { default } => Some(reader.ty(default.as_ref()?)),
            GenericParameterKind::Const { ty, default } => {
                let ty = reader.ty(ty);
                Some(reader.constant(default.as_ref()?, ty))
            }
            GenericParameterKind::Lifetime => None,
        }
    }

    fn check_counts(
        &self,
        item: DefId,
        known: usize,
        segment: &Segment,
        lifetimes: usize,
        others: usize,
        omitted: Omitted,
    ) -> bool {
        let generics = self.types.generics(item);
        let own = &generics.parameters[known..];
        let (early, has_late) =
            if lifetimes > 0 { declared::early_lifetimes(self.types, item) } else { (0, false) };
        let lifetime_count = own.iter().filter(|it| it.is_lifetime()).count() + early;
        if has_late && lifetimes != lifetime_count {
            refuse(
                self.types,
                "E0794",
                "this function's lifetimes are chosen at each call, and cannot be given",
                segment.ident.span,
            );
            return false;
        }
        let named = || own.iter().filter(|it| matches!(it.kind, ParamKind::Type | ParamKind::Const));
        let has_default = |name| {
            use GenericParameterKind::{Const, Type};
            matches!(
                self.declaration(item, name),
                Some(Type { default: Some(_) } | Const { default: Some(_), .. })
            )
        };
        let (noun, expected, found) = if lifetimes != 0 && lifetimes != lifetime_count {
            ("lifetime", lifetime_count, lifetimes)
        } else if others > named().count() {
            ("generic", named().count(), others)
        } else if (others > 0 || omitted == Omitted::Defaulted)
            && named().skip(others).any(|it| !has_default(it.name))
        {
            ("generic", named().filter(|it| !has_default(it.name)).count(), others)
        } else {
            return true;
        };
        let plural = if expected == 1 { "" } else { "s" };
        let message = format!(
            "`{}` takes {expected} {noun} argument{plural}, but has {found} here",
            segment.ident.name
        );
        self.types.report(
            Diagnostic::error("E0107", message).primary(segment.ident.span, format!("needs {expected}")),
        );
        false
    }

    /// `Name = Type` belongs only in a bound.
    pub(super) fn refuse_constraints(&self, segment: &Segment) {
        let Some(list) = segment.arguments.as_deref().filter(|list| !list.constraints.is_empty()) else {
            return;
        };
        self.types.report(match list.parenthesized {
            true => Diagnostic::error(
                "E0214",
                "only the `Fn` traits take arguments in parentheses, and only in a bound",
            )
            .primary(list.span, "use `<..>`"),
            false => Diagnostic::error("E0229", "an associated type can be fixed only in a bound")
                .primary(list.span, "not allowed here"),
        });
    }

    /// Reports arguments on something that takes none, and passes its type on.
    pub fn without_arguments(&self, segment: &Segment, ty: Ty) -> Ty {
        match &segment.arguments {
            Some(list) if !matches!(ty.kind(), TyKind::Error) && !list.arguments.is_empty() => self.fail(
                Diagnostic::error("E0109", format!("`{}` takes no generic arguments", segment.ident.name))
                    .primary(list.span, "remove these"),
            ),
            _ => {
                self.refuse_constraints(segment);
                ty
            }
        }
    }
}
