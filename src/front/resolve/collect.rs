//! Turns items into definitions and enters their names in scopes.

use std::collections::VecDeque;

use super::imports::{declare_crate, declare_imports};
use super::scope::{Entry, Scope};
use super::{Def, DefId, DefKind, FunctionDef, Members, Namespace, Resolver, ScopeId, Visibility};
use crate::base::crates::CrateId;
use crate::base::diagnostic::Diagnostic;
use crate::base::stored::Lazy;
use crate::base::symbol::Symbol;
use crate::front::syntax::ast::visit::{self, MutVisitor};
use crate::front::syntax::ast::{self, Ident, Item, ItemKind};

pub(super) struct Collector<'r> {
    resolver: &'r Resolver,
    krate: CrateId,
    /// Inner scopes wait here, so that the members of one item are numbered without gaps.
    waiting: VecDeque<(ScopeId, Vec<Item>)>,
}

impl Collector<'_> {
    pub fn collect(resolver: &Resolver, krate: CrateId, tree: ast::File) {
        let mut collector = Collector { resolver, krate, waiting: VecDeque::new() };
        let scope = collector.new_scope(None, collector.next_id(), false);
        collector.push(Def {
            ident: Ident { name: resolver.sources.crates.get(krate).name, span: tree.span },
            parent: None,
            scope,
            visibility: Visibility::Public,
            attributes: tree.attributes,
            span: tree.span,
            krate,
            is_member: false,
            kind: DefKind::Module(scope),
        });
        collector.waiting.push_back((scope, tree.items));
        while let Some((scope, items)) = collector.waiting.pop_front() {
            items.into_iter().for_each(|item| collector.item(item, scope, None));
        }
    }

    fn item(&mut self, mut item: Item, scope: ScopeId, container: Option<DefId>) {
        let id = self.next_id();
        let visibility = match container.map(|container| self.resolver.def(container)) {
            Some(container) if !matches!(&container.kind, DefKind::Impl(header, _) if header.of_trait.is_none()) =>
            {
                if !matches!(item.visibility, ast::Visibility::Private) {
                    let message = "a member of a trait is as visible as the trait, so it takes no `pub`";
                    self.report(Diagnostic::error("E0449", message).primary(item.span, "remove the `pub`"));
                }
                // The library's private traits are reached through its public ones.
                if container.is_trait() && !container.is_library() {
                    container.visibility
                } else {
                    Visibility::Public
                }
            }
            _ => self.visibility(&item.visibility, scope),
        };
        if matches!(item.kind, ItemKind::Impl(_)) && !matches!(item.visibility, ast::Visibility::Private) {
            let error = Diagnostic::error("E0449", "an impl takes no `pub`");
            self.report(error.primary(item.span, "each of its members says how visible it is"));
        }
        if matches!(item.kind, ItemKind::Function(_) | ItemKind::Const(_) | ItemKind::Static(_)) {
            visit::walk_item(&mut BlockItems { collector: self, scope, owner: id }, &mut item);
        }
        let (mut members, mut variants) = (Vec::new(), Vec::new());
        let number = |names: Vec<Symbol>| Members { first: id.raw() + 1, names };
        let mut take_members = |items: &mut Vec<Item>| {
            members = std::mem::take(items);
            members.retain(|member| !matches!(member.kind, ItemKind::Macro(_) | ItemKind::MacroRules(_)));
            number(members.iter().map(|member| member.ident.name).collect())
        };
        let kind = match item.kind {
            ItemKind::Use(tree) => {
                return declare_imports(self.resolver, scope, visibility, &item.attributes, tree);
            }
            ItemKind::ExternCrate(original) => {
                return declare_crate(self.resolver, scope, visibility, original, item.ident);
            }
            ItemKind::MacroRules(_) | ItemKind::Macro(_) => return,
            ItemKind::Function(mut syntax) => {
                DefKind::Function(FunctionDef { body: syntax.body.take().map(Lazy::new), syntax })
            }
            ItemKind::Const(syntax) => DefKind::Const(syntax),
            ItemKind::Static(syntax) => DefKind::Static(syntax),
            ItemKind::TypeAlias(syntax) => DefKind::TypeAlias(syntax),
            ItemKind::Module(items) => {
                let inner = self.new_scope(Some(scope), id, false);
                self.waiting.push_back((inner, items.unwrap_or_default()));
                DefKind::Module(inner)
            }
            ItemKind::Struct(syntax) => {
                let fields = syntax
                    .fields
                    .list
                    .iter()
                    .map(|field| self.visibility(&field.visibility, scope))
                    .collect();
                DefKind::Struct(syntax, fields)
            }
            ItemKind::Enum(syntax) => {
                variants = syntax.variants;
                let numbered = number(variants.iter().map(|variant| variant.ident.name).collect());
                let scope = self.new_scope(Some(scope), id, false);
                DefKind::Enum { generics: syntax.generics, variants: numbered, scope }
            }
            ItemKind::Trait(mut syntax) => {
                let members = take_members(&mut syntax.items);
                DefKind::Trait(syntax, members)
            }
            ItemKind::Impl(mut syntax) => {
                let members = take_members(&mut syntax.items);
                DefKind::Impl(syntax, members)
            }
        };
        self.push(Def {
            ident: item.ident,
            parent: container.or(Some(self.resolver.scope(scope).owner)),
            scope,
            visibility,
            attributes: item.attributes,
            span: item.span,
            krate: self.krate,
            is_member: container.is_some(),
            kind,
        });
        if container.is_none() && item.ident.name != "_" {
            self.declare(scope, id);
        }
        for member in members {
            self.item(member, scope, Some(id));
        }
        for (index, variant) in (0..).zip(variants) {
            self.variant(id, index, variant);
        }
    }

    fn variant(&mut self, owner: DefId, index: u32, variant: ast::Variant) {
        let parent = self.resolver.def(owner);
        let id = self.push(Def {
            ident: variant.ident,
            parent: Some(owner),
            attributes: variant.attributes,
            span: variant.ident.span,
            kind: DefKind::Variant {
                index,
                fields: variant.fields,
                discriminant: variant.discriminant.map(Box::new),
            },
            ..*parent
        });
        if let DefKind::Enum { scope, .. } = parent.kind {
            self.declare(scope, id);
        }
    }

    fn declare(&self, scope: ScopeId, id: DefId) {
        let (def, scope) = (self.resolver.def(id), self.resolver.scope(scope));
        for entry in scope.entries(def.name()) {
            let Entry::Defined(earlier) = entry else { continue };
            let earlier = self.resolver.def(earlier);
            if Namespace::BOTH.iter().any(|namespace| namespace.holds(def) && namespace.holds(earlier)) {
                return self.report(
                    Diagnostic::error("E0428", format!("`{}` is defined twice", def.name()))
                        .primary(def.ident.span, "defined again here")
                        .secondary(earlier.ident.span, "first defined here"),
                );
            }
        }
        scope.add(def.name(), Entry::Defined(id));
    }

    fn visibility(&self, written: &ast::Visibility, scope: ScopeId) -> Visibility {
        let here = self.resolver.module_of(scope);
        let path = match written {
            ast::Visibility::Public => return Visibility::Public,
            ast::Visibility::Private => return Visibility::Within(here),
            ast::Visibility::Restricted(path) => path,
        };
        let names: Vec<Ident> = path.segments.iter().map(|segment| segment.ident).collect();
        let is_enum = |inner| self.resolver.def(self.resolver.scope(inner).owner).noun() == "enum";
        match self.resolver.resolve_module(here, &names) {
            Some(inner) if is_enum(inner) => {
                let error = Diagnostic::error("E0577", "an item can be made visible only in a module");
                self.report(error.primary(path.span, "this is an enum"));
                Visibility::Public
            }
            Some(module) if self.resolver.is_visible(Visibility::Within(module), here) => {
                Visibility::Within(module)
            }
            _ => {
                let message = "an item can be made visible only in a module that holds it";
                self.report(
                    Diagnostic::error("E0742", message).primary(path.span, "not a module around the item"),
                );
                Visibility::Public
            }
        }
    }

    fn next_id(&self) -> DefId {
        DefId::new(self.resolver.definitions.len())
    }

    fn push(&self, def: Def) -> DefId {
        DefId::new(self.resolver.definitions.push(def))
    }

    fn new_scope(&self, parent: Option<ScopeId>, owner: DefId, is_block: bool) -> ScopeId {
        ScopeId::new(self.resolver.scopes.push(Scope::new(parent, owner, is_block)))
    }

    fn report(&self, diagnostic: Diagnostic) {
        self.resolver.diagnostics.report(diagnostic);
    }
}

/// Moves the items out of each block of a body, into a scope of the block's own.
struct BlockItems<'c, 'r> {
    collector: &'c mut Collector<'r>,
    scope: ScopeId,
    owner: DefId,
}

impl MutVisitor for BlockItems<'_, '_> {
    fn visit_block(&mut self, block: &mut ast::Block) {
        let is_item = |statement: &mut ast::Statement| matches!(&statement.kind, ast::StatementKind::Item(item) if !matches!(item.kind, ItemKind::MacroRules(_)));
        let items: Vec<Item> = (block.statements.extract_if(.., is_item))
            .filter_map(|statement| match statement.kind {
                ast::StatementKind::Item(item) => Some(*item),
                _ => None,
            })
            .collect();
        let outer = self.scope;
        if !items.is_empty() {
            self.scope = self.collector.new_scope(Some(outer), self.owner, true);
            block.item_scope = Some(self.scope.raw());
            self.collector.waiting.push_back((self.scope, items));
        }
        visit::walk_block(self, block);
        self.scope = outer;
    }
}
