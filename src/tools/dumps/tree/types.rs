//! The nodes of paths, types, bounds and generics.

use super::{Describe, Node, names};
use crate::base::source::Span;
use crate::front::syntax::ast::*;

impl Describe for Path {
    fn describe(&self) -> Node {
        let Path { qualifier, global, segments, span } = self;
        if let (None, false, [Segment { ident, arguments: None }]) = (qualifier, global, &segments[..]) {
            return Node::new("Name", *span).name("name", *ident);
        }
        let mut path = qualifier.as_deref().map(|Qualifier { ty, as_trait }| {
            let span = as_trait.as_ref().map_or(ty.span, |path| ty.span.to(path.span));
            Node::new("Qualifier", span).child("type", ty).optional("trait", as_trait)
        });
        // Generic arguments end a node, which is then the prefix of what follows them.
        for run in segments.split_inclusive(|segment| segment.arguments.is_some()) {
            let Segment { ident, arguments } = &run[run.len() - 1];
            let end = arguments.as_ref().map_or(ident.span, |arguments| arguments.span).end;
            let names: Vec<&str> = run.iter().map(|segment| segment.ident.name.as_str()).collect();
            let node = Node::new("Path", Span { end, ..*span }).words("names", &names, "::");
            let node = node.flag("global", *global && path.is_none()).optional("prefix", &path);
            path = Some(node.generic_arguments(arguments));
        }
        path.expect("a path has a segment")
    }
}

impl Node {
    pub(super) fn generic_arguments(self, arguments: &Option<Box<GenericArguments>>) -> Node {
        let Some(GenericArguments { arguments, constraints, parenthesized, span: _ }) = arguments.as_deref()
        else {
            return self;
        };
        self.flag("parenthesized", *parenthesized)
            .list("generics", arguments)
            .list("constraints", constraints)
    }

    pub(super) fn generics(self, Generics { parameters, predicates, span: _ }: &Generics) -> Node {
        self.list("generics", parameters).list("where", predicates)
    }
}

fn lifetime(name: Ident) -> Node {
    Node::new("Lifetime", name.span).name("name", name)
}

/// The lifetimes of a `for<..>`.
fn binder(lifetimes: &[Ident]) -> Vec<Node> {
    lifetimes.iter().copied().map(lifetime).collect()
}

impl Describe for Type {
    fn describe(&self) -> Node {
        let node = |kind| Node::new(kind, self.span);
        match &self.kind {
            TypeKind::Path(path) => path.describe(),
            TypeKind::Tuple(elements) => node("TupleType").list("elements", elements),
            TypeKind::Array(element, length) => {
                node("ArrayType").child("element", element).child("length", length)
            }
            TypeKind::Slice(element) => node("SliceType").child("element", element),
            TypeKind::Reference(lifetime, mutability, ty) => {
                node("ReferenceType").name("lifetime", *lifetime).mutability(*mutability).child("type", ty)
            }
            TypeKind::Pointer(mutability, ty) => {
                node("PointerType").mutability(*mutability).child("type", ty)
            }
            TypeKind::Function(function) => {
                let FunctionType { is_unsafe, for_lifetimes, parameters, result } = &**function;
                let node =
                    node("FunctionType").flag("unsafe", *is_unsafe).list("for", &binder(for_lifetimes));
                node.list("parameters", parameters).optional("result", result)
            }
            TypeKind::Dyn(bounds) => node("DynType").list("bounds", bounds),
            TypeKind::Impl(bounds) => node("ImplType").list("bounds", bounds),
            TypeKind::Never => node("NeverType"),
            TypeKind::Infer => node("InferredType"),
            TypeKind::Macro(call) => call.describe(),
            TypeKind::Error => node("Error"),
        }
    }
}

impl Describe for Bound {
    fn describe(&self) -> Node {
        match self {
            Bound::Trait { for_lifetimes, relaxed: false, path } if for_lifetimes.is_empty() => {
                path.describe()
            }
            Bound::Trait { for_lifetimes, relaxed, path } => {
                let node = Node::new("Bound", path.span).flag("relaxed", *relaxed);
                node.list("for", &binder(for_lifetimes)).child("trait", path)
            }
            Bound::Lifetime(name) => lifetime(*name),
            Bound::Captures(captured) => {
                let span = captured.iter().map(|ident| ident.span).reduce(Span::to).unwrap_or_default();
                Node::new("Captures", span).words("names", &names(captured), " ")
            }
        }
    }
}

impl Describe for GenericArgument {
    fn describe(&self) -> Node {
        match self {
            GenericArgument::Lifetime(name) => lifetime(*name),
            GenericArgument::Type(ty) => ty.describe(),
            GenericArgument::Const(value) => value.describe(),
        }
    }
}

impl Describe for Constraint {
    fn describe(&self) -> Node {
        let (Constraint::Equals(segment, _) | Constraint::Bounded(segment, _)) = self;
        let Segment { ident, arguments } = segment;
        let node = Node::new("Constraint", ident.span).name("name", *ident).generic_arguments(arguments);
        match self {
            Constraint::Equals(_, ty) => node.child("type", ty),
            Constraint::Bounded(_, bounds) => node.list("bounds", bounds),
        }
    }
}

impl Describe for GenericParameter {
    fn describe(&self) -> Node {
        let GenericParameter { attributes, ident, kind, bounds } = self;
        let node = |kind| {
            Node::new(kind, ident.span).name("name", *ident).list("bounds", bounds).attributes(attributes)
        };
        match kind {
            GenericParameterKind::Lifetime => node("LifetimeParameter"),
            GenericParameterKind::Type { default } => node("TypeParameter").optional("default", default),
            GenericParameterKind::Const { ty, default } => {
                node("ConstParameter").child("type", ty).optional("default", default)
            }
        }
    }
}

impl Describe for WherePredicate {
    fn describe(&self) -> Node {
        let (for_lifetimes, subject, bounds) = match self {
            WherePredicate::Type { for_lifetimes, ty, bounds } => {
                (binder(for_lifetimes), ty.describe(), bounds)
            }
            WherePredicate::Lifetime { lifetime: name, bounds } => (Vec::new(), lifetime(*name), bounds),
        };
        let node = Node::new("Predicate", subject.span).list("for", &for_lifetimes);
        node.child("subject", &subject).list("bounds", bounds)
    }
}
