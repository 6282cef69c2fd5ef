//! Path-based scope: `#[macro_export]` and `use` give a macro a path, which works from anywhere.
//!
//! Name resolution proper needs the expanded tree, so this knows just enough of the modules to find a macro.

use std::cell::RefCell;
use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::macro_rules::Macro;
use super::textual::{Definition, TextualScope};
use super::{LibraryMacros, attributes};
use crate::base::crates::{CrateGraph, CrateId, Edition};
use crate::base::source::{SourceMap, Span};
use crate::base::symbol::Symbol;
use crate::front::syntax::ast::{Ident, Item, ItemKind, UseKind, UseTree};

/// A module, by the names that lead to it from the root of its crate.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct ModulePath {
    pub krate: CrateId,
    pub names: Vec<Symbol>,
}

impl ModulePath {
    pub fn root(krate: CrateId) -> ModulePath {
        ModulePath { krate, names: Vec::new() }
    }
}

/// A path as it is written, with what its spans tell worked out.
#[derive(Clone, Default)]
pub(super) struct Route {
    /// The crate at whose root it starts. Without one, it starts where it stands.
    pub root: Option<CrateId>,
    pub names: Vec<Symbol>,
    /// Where it stands, if it is that of an import.
    import: Option<Span>,
}

impl Route {
    pub fn from_root(root: Option<CrateId>, names: Vec<Symbol>) -> Route {
        Route { root, names, import: None }
    }

    /// `from` is the crate in which the path stands, and `is_global` whether it starts with `::`.
    pub fn new(sources: &SourceMap, from: CrateId, is_global: bool, path: &[Ident]) -> Route {
        let names = |skipped| path.iter().skip(skipped).map(|ident: &Ident| ident.name).collect();
        let Some(first) = path.first() else { return Route::default() };
        let external = sources.crates.find(from, first.name);
        if first.name == "$crate" {
            Route::from_root(Some(sources.crate_of(first.span)), names(1))
        } else if external == Some(CrateId::LIBRARY) && path.len() > 1 || is_global && external.is_some() {
            Route::from_root(external, names(1))
        } else {
            Route::from_root(is_global.then_some(from), names(0))
        }
    }

    /// The name, if that is all there is to it.
    pub fn bare_name(&self) -> Option<Symbol> {
        if let (None, &[only]) = (self.root, &self.names[..]) { Some(only) } else { None }
    }

    pub fn then(&self, names: &[Symbol]) -> Route {
        Route { names: [&self.names, names].concat(), ..*self }
    }
}

#[derive(Default)]
struct Module {
    macros: FxHashMap<Symbol, Definition>,
    /// The names of its other items, which `use` may import along with a macro.
    items: FxHashSet<Symbol>,
    imports: FxHashMap<Symbol, Route>,
    globs: Vec<Route>,
}

/// The modules of all the crates that have been expanded so far.
#[derive(Default)]
pub(super) struct PathScope {
    modules: FxHashMap<ModulePath, Module>,
    pub library: LibraryMacros,
    /// The name of every macro that they define, with a path or without.
    pub defined: FxHashSet<Symbol>,
    /// The imports that have led to a macro.
    pub used_imports: RefCell<FxHashSet<Span>>,
}

pub(super) struct Found {
    pub definition: Definition,
    /// The same path also names something that is not a macro.
    pub is_also_item: bool,
    /// Another `*` import gives a different macro of this name.
    pub is_ambiguous: bool,
}

/// Calls `leaf` with the whole path of each import, and the name it is given (none for a glob). Imports for
/// which it answers false are removed. Tells whether any remains.
pub(super) fn retain_imports(
    sources: &SourceMap,
    from: CrateId,
    tree: &mut UseTree,
    mut leaf: impl FnMut(Route, Option<Symbol>) -> bool,
) -> bool {
    retain_leaves(tree, false, &[], &mut |is_global, path, name, span| {
        let starts_at_root = path.first().is_some_and(|first| {
            !matches!(first.name.as_str(), "self" | "super")
                && sources.edition_at(first.span) == Edition::Rust2015
        });
        leaf(
            Route { import: Some(span), ..Route::new(sources, from, is_global || starts_at_root, path) },
            name,
        )
    })
}

fn retain_leaves(
    tree: &mut UseTree,
    is_global: bool,
    outer: &[Ident],
    leaf: &mut impl FnMut(bool, &[Ident], Option<Symbol>, Span) -> bool,
) -> bool {
    let (is_global, mut path) = (is_global || tree.global, [outer, &tree.prefix].concat());
    match &mut tree.kind {
        UseKind::Glob => leaf(is_global, &path, None, tree.span),
        UseKind::Single(rename) => {
            path.pop_if(|last| last.name == "self");
            rename
                .or(path.last().copied())
                .is_none_or(|ident| leaf(is_global, &path, Some(ident.name), tree.span))
        }
        UseKind::Nested(trees) => {
            let was_empty = trees.is_empty();
            trees.retain_mut(|tree| retain_leaves(tree, is_global, &path, leaf));
            was_empty || !trees.is_empty()
        }
    }
}

impl PathScope {
    pub fn new(library: LibraryMacros) -> PathScope {
        PathScope { library, ..PathScope::default() }
    }

    /// What other crates need to know, once the library has been expanded.
    pub fn of_library(&self) -> LibraryMacros {
        let root = &self.modules[&ModulePath::root(CrateId::LIBRARY)];
        LibraryMacros::new(&root.macros, root.items.iter().copied())
    }

    /// Notes the items of the module at `path` and of those inside it, before any of them is expanded.
    pub fn collect(
        &mut self,
        sources: &SourceMap,
        path: &mut ModulePath,
        items: &mut [Item],
        textual: &mut TextualScope,
    ) {
        self.modules.entry(path.clone()).or_default();
        for item in items {
            let name = item.ident.name;
            match &mut item.kind {
                ItemKind::MacroRules(rules) => {
                    let rules = rules.clone();
                    let definition = Rc::new(Macro::new(item, rules, path.krate));
                    self.export(&definition);
                    textual.define(name, Definition::Rules(definition));
                }
                ItemKind::Use(tree) => self.collect_imports(sources, path, tree, textual),
                ItemKind::ExternCrate(original) => {
                    let root = sources.crates.find(path.krate, original.name).or(Some(path.krate));
                    self.module(path).imports.insert(name, Route::from_root(root, Vec::new()));
                }
                kind => {
                    self.module(path).items.insert(name);
                    if let ItemKind::Module(Some(inside)) = kind {
                        let defined = textual.names().len();
                        path.names.push(name);
                        self.collect(sources, path, inside, textual);
                        path.names.pop();
                        if !attributes::has(&item.attributes, "macro_use") {
                            textual.truncate(defined);
                        }
                    }
                }
            }
        }
    }

    /// Puts a macro at the root of its crate, if it is marked `#[macro_export]`.
    pub fn export(&mut self, definition: &Rc<Macro>) {
        if definition.is_exported {
            let root = self.modules.entry(ModulePath::root(definition.krate)).or_default();
            root.macros.insert(definition.name, Definition::Rules(definition.clone()));
        }
    }

    fn module(&mut self, path: &ModulePath) -> &mut Module {
        self.modules.get_mut(path).expect("`collect` adds a module before its items")
    }

    fn collect_imports(
        &mut self,
        sources: &SourceMap,
        path: &ModulePath,
        tree: &mut UseTree,
        textual: &TextualScope,
    ) {
        let module = self.module(path);
        retain_imports(sources, path.krate, tree, |target, name| {
            match (name, target.bare_name().and_then(|only| textual.find(only))) {
                (Some(name), Some(definition)) => _ = module.macros.insert(name, definition),
                (Some(name), None) => _ = module.imports.insert(name, target),
                (None, _) => module.globs.push(target),
            }
            true
        });
    }

    /// The macro that `route` leads to from a module.
    pub fn find(&self, crates: &CrateGraph, from: &ModulePath, route: &Route) -> Option<Found> {
        Search { scope: self, crates, visited: FxHashSet::default() }.find_macro(from, route)
    }

    pub fn has_item(&self, module: &ModulePath, name: Symbol) -> bool {
        self.modules.get(module).is_some_and(|module| module.items.contains(&name))
    }
}

/// One look-up. Imports may form cycles, so it asks each module for each name only once.
struct Search<'a> {
    scope: &'a PathScope,
    crates: &'a CrateGraph,
    visited: FxHashSet<(ModulePath, Symbol)>,
}

impl Search<'_> {
    fn find_macro(&mut self, from: &ModulePath, route: &Route) -> Option<Found> {
        let found = self.follow(from, route)?;
        self.scope.used_imports.borrow_mut().extend(route.import);
        Some(found)
    }

    fn follow(&mut self, from: &ModulePath, route: &Route) -> Option<Found> {
        let (&name, prefix) = route.names.split_last()?;
        let path = self.find_module(from, route.root, prefix)?;
        let library = &self.scope.library;
        if path.krate == CrateId::LIBRARY
            && let Some(definition) = library.find_in(&path.names, name)
        {
            let is_also_item =
                path.names.is_empty() && library.has_item(name) || self.scope.has_item(&path, name);
            return Some(Found { definition, is_also_item, is_ambiguous: false });
        }
        let module = self.scope.modules.get(&path)?;
        let is_also_item = module.items.contains(&name);
        if let Some(definition) = module.macros.get(&name) {
            let is_also_item = is_also_item || module.imports.contains_key(&name);
            return Some(Found { definition: definition.clone(), is_also_item, is_ambiguous: false });
        }
        if !self.visited.insert((path.clone(), name)) {
            return None;
        }
        let by_name = module.imports.get(&name).and_then(|target| self.find_macro(&path, target));
        let found = by_name.or_else(|| self.find_in_globs(&path, &module.globs, name))?;
        Some(Found { is_also_item: is_also_item || found.is_also_item, ..found })
    }

    fn find_in_globs(&mut self, from: &ModulePath, globs: &[Route], name: Symbol) -> Option<Found> {
        let mut all = globs
            .iter()
            .filter_map(|glob| self.find_macro(from, &glob.then(&[name])))
            .filter(|found| found.definition.is_visible_in(from.krate));
        let first = all.next()?;
        let is_ambiguous = first.is_ambiguous || all.any(|other| other.definition != first.definition);
        Some(Found { is_ambiguous, ..first })
    }

    fn find_module(
        &mut self,
        from: &ModulePath,
        root: Option<CrateId>,
        names: &[Symbol],
    ) -> Option<ModulePath> {
        let mut module = root.map_or_else(|| from.clone(), ModulePath::root);
        for (index, &name) in names.iter().enumerate() {
            match name.as_str() {
                "crate" => module.names.clear(),
                "self" => {}
                "super" => _ = module.names.pop()?,
                _ if self.scope.has_item(&module, name) => module.names.push(name),
                _ if module.krate == CrateId::LIBRARY && from.krate != CrateId::LIBRARY => {
                    module.names.push(name)
                }
                _ => {
                    let may_be_crate = index == 0 && root.is_none();
                    let external = self.crates.find(from.krate, name).filter(|_| may_be_crate);
                    module = self.imported_module(&module, name).or(external.map(ModulePath::root))?;
                }
            }
        }
        Some(module)
    }

    fn imported_module(&mut self, module: &ModulePath, name: Symbol) -> Option<ModulePath> {
        let target = self.scope.modules.get(module)?.imports.get(&name)?;
        self.visited.insert((module.clone(), name)).then_some(())?;
        self.scope.used_imports.borrow_mut().extend(target.import);
        self.find_module(module, target.root, &target.names)
    }
}
