//! Turns items into definitions and enters their names in scopes.

use std::cell::OnceCell;
use std::collections::VecDeque;

use super::imports::declare_imports;
use super::scope::{Entry, Scope, UnreadModule};
use super::{Def, DefId, DefKind, FunctionDef, Members, Namespace, Resolver, ScopeId, Visibility};
use crate::base::diagnostic::Diagnostic;
use crate::base::source::Span;
use crate::base::symbol::Symbol;
use crate::front::expand::Heading;
use crate::front::syntax::ast::visit::{self, MutVisitor};
use crate::front::syntax::ast::{self, Ident, Item, ItemKind};

pub(super) struct Collector<'r> {
    resolver: &'r Resolver,
    is_library: bool,
    /// Inner scopes wait here, so that the members of one item are numbered without gaps.
    waiting: VecDeque<(ScopeId, Vec<Item>)>,
}

impl<'r> Collector<'r> {
    fn new(resolver: &'r Resolver, is_library: bool) -> Collector<'r> {
        Collector { resolver, is_library, waiting: VecDeque::new() }
    }

    pub fn roots(resolver: &Resolver, user_crate: ast::File) {
        let library = Collector::new(resolver, true).root("std", Vec::new(), Span::default());
        resolver.scopes[library.index()].unread.set(Some(Box::new(UnreadModule { inline_items: None })));
        let mut collector = Collector::new(resolver, false);
        let user = collector.root("crate", user_crate.attributes, user_crate.span);
        collector.run(user, user_crate.items);
    }

    pub fn library_module(resolver: &Resolver, scope: ScopeId, unread: UnreadModule) {
        let path = resolver.path_of(resolver.scopes[scope.index()].owner);
        let path: Vec<Symbol> = path[1..].iter().map(|name| Symbol::new(name)).collect();
        let module = if path.is_empty() {
            resolver.expander.library_root()
        } else {
            resolver.expander.library_module(&path, unread.inline_items)
        };
        for (heading, span) in module.unread {
            match heading {
                Heading::Impl { trait_name, type_name } => {
                    resolver.library_impls.borrow_mut().add_unparsed(scope, trait_name, type_name, span)
                }
                Heading::Named(names) => resolver.scopes[scope.index()].add_unread(&names, span),
                Heading::Unknown => Collector::library_items(resolver, scope, span),
            }
        }
        Collector::new(resolver, true).run(scope, module.items);
    }

    pub fn library_items(resolver: &Resolver, scope: ScopeId, span: Span) {
        Collector::new(resolver, true).run(scope, resolver.expander.read_items(span));
    }

    /// With `only`, the impl gets just the member that stands there.
    pub fn library_impl(resolver: &Resolver, scope: ScopeId, mut item: Item, only: Option<Span>) {
        if let ItemKind::Impl(header) = &mut item.kind {
            header.unread = only.map(ast::UnreadMembers::Text).or(header.unread.take());
            resolver.expander.read_members(header);
        }
        let mut collector = Collector::new(resolver, true);
        let id = collector.next_id();
        collector.item(item, scope, None);
        collector.run(scope, Vec::new());
        resolver.library_impls.borrow_mut().read.push(id);
    }

    pub fn library_body(resolver: &Resolver, function: DefId, deferred: &ast::Deferred) -> ast::Block {
        let mut body = resolver.expander.library_body(deferred);
        let mut collector = Collector::new(resolver, true);
        let scope = resolver.def(function).scope;
        BlockItems { collector: &mut collector, scope, owner: function }.visit_block(&mut body);
        collector.run(scope, Vec::new());
        body
    }

    fn root(&mut self, name: &str, attributes: Vec<ast::Attribute>, span: Span) -> ScopeId {
        let scope = self.new_scope(None, self.next_id(), false);
        self.push(Def {
            ident: Ident { name: Symbol::new(name), span },
            parent: None,
            scope,
            visibility: Visibility::Public,
            attributes,
            span,
            is_library: self.is_library,
            is_member: false,
            kind: DefKind::Module(scope),
        });
        scope
    }

    fn run(&mut self, scope: ScopeId, items: Vec<Item>) {
        self.waiting.push_back((scope, items));
        while let Some((scope, items)) = self.waiting.pop_front() {
            for item in items {
                match item.kind {
                    ItemKind::Impl(_) if self.is_library => {
                        self.resolver.library_impls.borrow_mut().add(scope, item)
                    }
                    _ => self.item(item, scope, None),
                }
            }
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
                Visibility::Public
            }
            _ => self.visibility(&item.visibility, scope),
        };
        let may_hold_blocks = match item.kind {
            ItemKind::Function(_) => !self.is_library,
            ItemKind::Const(_) | ItemKind::Static(_) => true,
            _ => false,
        };
        if may_hold_blocks {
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
            ItemKind::MacroRules(_) | ItemKind::Macro(_) => return,
            ItemKind::Function(syntax) => {
                DefKind::Function(FunctionDef { syntax, late_body: OnceCell::new() })
            }
            ItemKind::Const(syntax) => DefKind::Const(syntax),
            ItemKind::Static(syntax) => DefKind::Static(syntax),
            ItemKind::TypeAlias(syntax) => DefKind::TypeAlias(syntax),
            ItemKind::Module(items) => DefKind::Module(self.module(id, scope, &item.attributes, items)),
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
            parent: container.or(Some(self.resolver.scopes[scope.index()].owner)),
            scope,
            visibility,
            attributes: item.attributes,
            span: item.span,
            is_library: self.is_library,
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

    fn module(
        &mut self,
        id: DefId,
        parent: ScopeId,
        attributes: &[ast::Attribute],
        items: Option<Vec<Item>>,
    ) -> ScopeId {
        let scope = self.new_scope(Some(parent), id, false);
        if !self.is_library {
            self.waiting.push_back((scope, items.unwrap_or_default()));
            return scope;
        }
        self.resolver.scopes[scope.index()].unread.set(Some(Box::new(UnreadModule { inline_items: items })));

        for subject in
            attributes.iter().filter(|attribute| attribute.name == "impls_for").flat_map(|it| &it.list)
        {
            self.resolver.library_impls.borrow_mut().add_companion(subject.name, scope);
        }
        scope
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
        let (def, scope) = (self.resolver.def(id), &self.resolver.scopes[scope.index()]);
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
        match self.resolver.resolve_module(here, &names) {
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
        let id = self.next_id();
        self.resolver.definitions.push(Box::new(def));
        id
    }

    fn new_scope(&self, parent: Option<ScopeId>, owner: DefId, is_block: bool) -> ScopeId {
        self.resolver.scopes.push(Box::new(Scope::new(parent, owner, is_block)));
        ScopeId::new(self.resolver.scopes.len() - 1)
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
