//! Prints paths, types and generics.

use super::Printer;
use crate::front::syntax::ast::*;

impl Printer {
    pub(super) fn path(&mut self, path: &Path, in_expression: bool) -> &mut Self {
        if let Some(qualifier) = &path.qualifier {
            self.put("<").ty(&qualifier.ty);
            self.optional(" as ", qualifier.as_trait.as_ref(), |printer, path| printer.path(path, false))
                .put(">::");
        }
        self.put_if(path.global, "::")
            .separated("::", &path.segments, |it, segment| it.segment(segment, in_expression))
    }

    fn segment(&mut self, segment: &Segment, in_expression: bool) -> &mut Self {
        let before = if in_expression { "::" } else { "" };
        self.ident(segment.ident).optional(before, segment.arguments.as_deref(), Self::generic_arguments)
    }

    pub(super) fn generic_arguments(&mut self, list: &GenericArguments) -> &mut Self {
        if let (
            true,
            [GenericArgument::Type(Type { kind: TypeKind::Tuple(inputs), .. })],
            [Constraint::Equals(_, output)],
        ) = (list.parenthesized, &list.arguments[..], &list.constraints[..])
        {
            let output = Some(output)
                .filter(|output| !matches!(&output.kind, TypeKind::Tuple(parts) if parts.is_empty()));
            return self.put("(").separated(", ", inputs, Self::ty).put(")").optional(
                " -> ",
                output,
                Self::tight_type,
            );
        }
        self.put("<").separated(", ", &list.arguments, |printer, argument| match argument {
            GenericArgument::Lifetime(lifetime) => printer.ident(*lifetime),
            GenericArgument::Type(ty) => printer.ty(ty),
            GenericArgument::Const(value) => printer.expr(value),
        });
        self.put_if(!list.arguments.is_empty() && !list.constraints.is_empty(), ", ");
        self.separated(", ", &list.constraints, |printer, constraint| match constraint {
            Constraint::Equals(name, ty) => printer.segment(name, false).put(" = ").ty(ty),
            Constraint::Bounded(name, bounds) => printer.segment(name, false).bounds_after_colon(bounds),
        });
        self.put(">")
    }

    pub(super) fn ty(&mut self, ty: &Type) -> &mut Self {
        match &ty.kind {
            TypeKind::Path(path) => self.path(path, false),
            TypeKind::Tuple(parts) => {
                self.put("(").separated(", ", parts, Self::ty).put_if(parts.len() == 1, ",").put(")")
            }
            TypeKind::Array(element, length) => self.put("[").ty(element).put("; ").expr(length).put("]"),
            TypeKind::Slice(element) => self.put("[").ty(element).put("]"),
            TypeKind::Reference(lifetime, mutability, target) => {
                self.put("&").optional("", *lifetime, |printer, lifetime| printer.ident(lifetime).put(" "));
                self.mutability(*mutability).tight_type(target)
            }
            TypeKind::Pointer(Mutability::Shared, target) => self.put("*const ").tight_type(target),
            TypeKind::Pointer(Mutability::Mutable, target) => self.put("*mut ").tight_type(target),
            TypeKind::Function(function) => {
                self.for_lifetimes(&function.for_lifetimes)
                    .put_if(function.is_unsafe, "unsafe ")
                    .put("fn(")
                    .separated(", ", &function.parameters, |printer, it| {
                        printer.attributes(&it.attributes).ty(&it.ty)
                    });
                self.put(")").optional(" -> ", function.result.as_ref(), Self::tight_type)
            }
            TypeKind::Dyn(bounds) => self.put("dyn ").separated(" + ", bounds, Self::bound),
            TypeKind::Impl(bounds) => self.put("impl ").separated(" + ", bounds, Self::bound),
            TypeKind::Never => self.put("!"),
            TypeKind::Infer | TypeKind::Error => self.put("_"),
            TypeKind::Macro(call) => self.macro_call(call),
        }
    }

    /// A type in a place that takes no `+`.
    pub(super) fn tight_type(&mut self, ty: &Type) -> &mut Self {
        let has_plus = matches!(&ty.kind, TypeKind::Dyn(bounds) | TypeKind::Impl(bounds) if bounds.len() > 1);
        self.put_if(has_plus, "(").ty(ty).put_if(has_plus, ")")
    }

    pub(super) fn mutability(&mut self, mutability: Mutability) -> &mut Self {
        self.put_if(mutability == Mutability::Mutable, "mut ")
    }

    fn for_lifetimes(&mut self, lifetimes: &[Ident]) -> &mut Self {
        if lifetimes.is_empty() {
            self
        } else {
            self.put("for<").separated(", ", lifetimes.iter().copied(), Self::ident).put("> ")
        }
    }

    fn bound(&mut self, bound: &Bound) -> &mut Self {
        match bound {
            Bound::Trait { for_lifetimes, relaxed, path } => {
                self.for_lifetimes(for_lifetimes).put_if(*relaxed, "?").path(path, false)
            }
            Bound::Lifetime(lifetime) => self.ident(*lifetime),
            Bound::Captures(names) => {
                self.put("use<").separated(", ", names.iter().copied(), Self::ident).put(">")
            }
        }
    }

    pub(super) fn bounds_after_colon(&mut self, bounds: &[Bound]) -> &mut Self {
        self.put_if(!bounds.is_empty(), ": ").separated(" + ", bounds, Self::bound)
    }

    pub(super) fn generics(&mut self, generics: &Generics) -> &mut Self {
        if generics.parameters.is_empty() {
            return self;
        }
        self.put("<").separated(", ", &generics.parameters, Self::generic_parameter).put(">")
    }

    fn generic_parameter(&mut self, parameter: &GenericParameter) -> &mut Self {
        self.attributes(&parameter.attributes)
            .put_if(matches!(parameter.kind, GenericParameterKind::Const { .. }), "const ");
        self.ident(parameter.ident).bounds_after_colon(&parameter.bounds);
        match &parameter.kind {
            GenericParameterKind::Lifetime => self,
            GenericParameterKind::Type { default } => self.optional(" = ", default.as_ref(), Self::ty),
            GenericParameterKind::Const { ty, default } => {
                self.put(": ").ty(ty).optional(" = ", default.as_deref(), Self::expr)
            }
        }
    }

    pub(super) fn where_clause(&mut self, generics: &Generics) -> &mut Self {
        self.put_if(!generics.predicates.is_empty(), " where ").separated(
            ", ",
            &generics.predicates,
            |printer, predicate| {
                let (printer, bounds) = match predicate {
                    WherePredicate::Type { for_lifetimes, ty, bounds } => {
                        (printer.for_lifetimes(for_lifetimes).ty(ty), bounds)
                    }
                    WherePredicate::Lifetime { lifetime, bounds } => (printer.ident(*lifetime), bounds),
                };
                printer.put(": ").separated(" + ", bounds, Self::bound)
            },
        )
    }
}
