//! Prints items.

use super::Printer;
use crate::front::syntax::ast::*;
use crate::front::syntax::token;

impl Printer {
    pub(super) fn items(&mut self, items: &[Item]) -> &mut Self {
        self.separated("\n\n", items, Self::item)
    }

    pub(super) fn item(&mut self, item: &Item) -> &mut Self {
        self.attributes(&item.attributes).visibility(&item.visibility);
        let name = item.ident;
        match &item.kind {
            ItemKind::Function(function) => self.function(name, function),
            ItemKind::Struct(definition) => {
                self.put(if definition.is_union { "union " } else { "struct " })
                    .ident(name)
                    .generics(&definition.generics);
                match definition.fields.style {
                    FieldStyle::Named => self.where_clause(&definition.generics).fields(&definition.fields),
                    _ => self.fields(&definition.fields).where_clause(&definition.generics).put(";"),
                }
            }
            ItemKind::Enum(definition) => {
                self.put("enum ")
                    .ident(name)
                    .generics(&definition.generics)
                    .where_clause(&definition.generics);
                self.put(" ").lines(&definition.variants, Self::variant)
            }
            ItemKind::Trait(definition) => {
                self.put_if(definition.is_unsafe, "unsafe ")
                    .put("trait ")
                    .ident(name)
                    .generics(&definition.generics)
                    .bounds_after_colon(&definition.supertraits);
                self.where_clause(&definition.generics).put(" ").lines(&definition.items, Self::item)
            }
            ItemKind::Impl(definition) => {
                self.put_if(definition.is_unsafe, "unsafe ");
                self.put("impl").generics(&definition.generics).put(" ").put_if(definition.is_negative, "!");
                self.optional("", definition.of_trait.as_ref(), |printer, path| {
                    printer.path(path, false).put(" for ")
                });
                self.ty(&definition.self_type)
                    .where_clause(&definition.generics)
                    .put(" ")
                    .lines(&definition.items, Self::item)
            }
            ItemKind::Const(definition) => self.put("const ").constant(name, definition),
            ItemKind::Static(definition) => self.put("static ").constant(name, definition),
            ItemKind::TypeAlias(alias) => {
                self.put("type ").ident(name).generics(&alias.generics).bounds_after_colon(&alias.bounds);
                self.optional(" = ", alias.ty.as_ref(), Self::ty).where_clause(&alias.generics).put(";")
            }
            ItemKind::Module(Some(items)) => self.put("mod ").ident(name).put(" ").lines(items, Self::item),
            ItemKind::Module(None) => self.put("mod ").ident(name).put(";"),
            ItemKind::Use(tree) => self.put("use ").use_tree(tree).put(";"),
            ItemKind::ExternCrate(original) => {
                let alias = Some(name).filter(|alias| alias.name != original.name);
                self.put("extern crate ").ident(*original).optional(" as ", alias, Self::ident).put(";")
            }
            ItemKind::MacroRules(rules) => {
                self.put("macro_rules! ").ident(name).put(" ").put(&token::to_text(rules)).end_macro_item()
            }
            ItemKind::Macro(call) => self.macro_call(call).end_macro_item(),
        }
    }

    fn end_macro_item(&mut self) -> &mut Self {
        self.put_if(!self.text.ends_with('}'), ";")
    }

    fn visibility(&mut self, visibility: &Visibility) -> &mut Self {
        match visibility {
            Visibility::Private => self,
            Visibility::Public => self.put("pub "),
            Visibility::Restricted(path) => {
                self.put("pub(").put_if(path.segments.len() > 1, "in ").path(path, false).put(") ")
            }
        }
    }

    fn function(&mut self, name: Ident, function: &Function) -> &mut Self {
        self.put_if(function.is_const, "const ").put_if(function.is_unsafe, "unsafe ");
        self.put("fn ").ident(name).generics(&function.generics).put("(");
        self.separated(", ", &function.parameters, |printer, parameter| {
            printer
                .attributes(&parameter.attributes)
                .single_pattern(&parameter.pattern)
                .put(": ")
                .ty(&parameter.ty)
        });
        self.put(")").optional(" -> ", function.result.as_ref(), Self::ty).where_clause(&function.generics);
        match &function.body {
            Some(body) => self.put(" ").block(body),
            None => self.put(";"),
        }
    }

    fn fields(&mut self, fields: &Fields) -> &mut Self {
        match fields.style {
            FieldStyle::Unit => self,
            FieldStyle::Named => self.put(" ").lines(&fields.list, |printer, field| {
                printer
                    .attributes(&field.attributes)
                    .visibility(&field.visibility)
                    .ident(field.ident)
                    .put(": ")
                    .ty(&field.ty)
                    .put(",")
            }),
            FieldStyle::Tuple => {
                self.put("(").separated(", ", &fields.list, |printer, field| {
                    printer.attributes(&field.attributes).visibility(&field.visibility).ty(&field.ty)
                });
                self.put(")")
            }
        }
    }

    fn variant(&mut self, variant: &Variant) -> &mut Self {
        self.attributes(&variant.attributes).ident(variant.ident).fields(&variant.fields);
        self.optional(" = ", variant.discriminant.as_ref(), Self::expr).put(",")
    }

    fn constant(&mut self, name: Ident, definition: &Const) -> &mut Self {
        self.put_if(definition.mutable, "mut ").ident(name).put(": ").ty(&definition.ty);
        self.optional(" = ", definition.value.as_ref(), Self::expr).put(";")
    }

    fn use_tree(&mut self, tree: &UseTree) -> &mut Self {
        self.put_if(tree.global, "::").separated("::", tree.prefix.iter().copied(), Self::ident);
        let joint = if tree.prefix.is_empty() { "" } else { "::" };
        match &tree.kind {
            UseKind::Single(rename) => self.optional(" as ", *rename, Self::ident),
            UseKind::Glob => self.put(joint).put("*"),
            UseKind::Nested(trees) => {
                self.put(joint).put("{").separated(", ", trees, Self::use_tree).put("}")
            }
        }
    }
}
