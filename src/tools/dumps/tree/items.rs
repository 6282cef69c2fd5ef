//! The nodes of a file and its items.

use super::expressions::literal;
use super::{Describe, Node, names};
use crate::base::source::Span;
use crate::front::syntax::ast::*;

impl Describe for File {
    fn describe(&self) -> Node {
        let File { attributes, items, span } = self;
        Node::new("File", *span).list("items", items).attributes(attributes)
    }
}

impl Describe for Item {
    fn describe(&self) -> Node {
        let Item { attributes, visibility, ident, kind, span } = self;
        let unnamed = |kind| Node::new(kind, *span).visibility(visibility);
        let node = |kind| Node::new(kind, *span).name("name", *ident).visibility(visibility);
        let node = match kind {
            ItemKind::Function(definition) => function(node("Function"), definition),
            ItemKind::Struct(definition) => {
                let Struct { is_union, generics, fields } = &**definition;
                node(if *is_union { "Union" } else { "Struct" }).generics(generics).fields(fields)
            }
            ItemKind::Enum(definition) => {
                let Enum { generics, variants } = &**definition;
                node("Enum").generics(generics).list("variants", variants)
            }
            ItemKind::Trait(definition) => {
                let Trait { is_unsafe, generics, supertraits, items } = &**definition;
                let node = node("Trait").flag("unsafe", *is_unsafe).generics(generics);
                node.list("bounds", supertraits).list("items", items)
            }
            ItemKind::Impl(definition) => {
                let Impl { is_unsafe, generics, is_negative, is_derived: _, of_trait, self_type, items } =
                    &**definition;
                let node = unnamed("Impl")
                    .flag("unsafe", *is_unsafe)
                    .flag("negative", *is_negative)
                    .generics(generics);
                node.optional("trait", of_trait).child("type", self_type).list("items", items)
            }
            ItemKind::Const(definition) => constant(node("Const"), definition),
            ItemKind::Static(definition) => constant(node("Static"), definition),
            ItemKind::TypeAlias(definition) => {
                let TypeAlias { generics, bounds, ty } = &**definition;
                node("TypeAlias").generics(generics).list("bounds", bounds).optional("type", ty)
            }
            ItemKind::Module(None) => node("Module").flag("external", true),
            ItemKind::Module(Some(items)) => node("Module").list("items", items),
            ItemKind::Use(tree) => unnamed("Use").child("import", tree),
            ItemKind::ExternCrate(name) => {
                unnamed("ExternCrate").name("name", *name).alias((ident.name != name.name).then_some(*ident))
            }
            ItemKind::MacroRules(tokens) => node("MacroRules").tokens(tokens),
            ItemKind::Macro(call) => call.describe(),
        };
        node.attributes(attributes)
    }
}

fn function(node: Node, function: &Function) -> Node {
    let Function { is_const, is_unsafe, generics, has_self: _, parameters, result, body, signature_span: _ } =
        function;
    let node = node.flag("const", *is_const).flag("unsafe", *is_unsafe).generics(generics);
    node.list("parameters", parameters).optional("result", result).optional("body", body)
}

fn constant(node: Node, Const { mutable, ty, value }: &Const) -> Node {
    node.flag("mut", *mutable).child("type", ty).optional("value", value)
}

impl Node {
    fn visibility(self, visibility: &Visibility) -> Node {
        match visibility {
            Visibility::Private => self,
            Visibility::Public => self.flag("pub", true),
            Visibility::Restricted(path) => self.flag("pub", true).child("in", path),
        }
    }

    fn fields(self, Fields { style, list }: &Fields) -> Node {
        self.flag("tuple", *style == FieldStyle::Tuple)
            .flag("unit", *style == FieldStyle::Unit)
            .list("fields", list)
    }

    fn alias(self, alias: Option<Ident>) -> Node {
        self.optional("as", &alias.map(Path::from))
    }
}

impl Describe for Parameter {
    fn describe(&self) -> Node {
        let Parameter { attributes, pattern, ty } = self;
        // The type of `&self` starts before its name.
        let span = Span::new(pattern.span.start.min(ty.span.start), pattern.span.end.max(ty.span.end));
        Node::new("Parameter", span).child("pattern", pattern).child("type", ty).attributes(attributes)
    }
}

impl Describe for Field {
    fn describe(&self) -> Node {
        let Field { attributes, visibility, ident, ty } = self;
        let node = Node::new("Field", ident.span.to(ty.span)).name("name", *ident).visibility(visibility);
        node.child("type", ty).attributes(attributes)
    }
}

impl Describe for Variant {
    fn describe(&self) -> Node {
        let Variant { attributes, ident, fields, discriminant } = self;
        let node = Node::new("Variant", ident.span).name("name", *ident).fields(fields);
        node.optional("discriminant", discriminant).attributes(attributes)
    }
}

impl Describe for UseTree {
    fn describe(&self) -> Node {
        let UseTree { global, prefix, kind, span } = self;
        let node = |kind| Node::new(kind, *span).words("names", &names(prefix), "::").flag("global", *global);
        match kind {
            UseKind::Single(alias) => node("Import").alias(*alias),
            UseKind::Glob => node("GlobImport"),
            UseKind::Nested(imports) => node("ImportList").list("imports", imports),
        }
    }
}

impl Describe for Attribute {
    fn describe(&self) -> Node {
        let Attribute { name, list, value, span } = self;
        let value = value.as_ref().map(|value| literal(value, *span));
        Node::new("Attribute", *span)
            .word("name", name.as_str())
            .list("entries", list)
            .optional("value", &value)
    }
}
