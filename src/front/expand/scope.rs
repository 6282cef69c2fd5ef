//! Which macro a name means. A `macro_rules!` is seen by the text below it; `#[macro_export]` and `use`
//! also give it a path, which works from anywhere.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::attributes;
use super::builtin::Builtin;
use super::library::Library;
use super::macro_rules::Macro;
use crate::base::symbol::Symbol;
use crate::front::syntax::ast::{Item, ItemKind, UseKind, UseTree};

#[derive(Clone)]
pub(super) enum Definition {
    Rules(Rc<Macro>),
    Builtin(Builtin),
}

impl PartialEq for Definition {
    fn eq(&self, other: &Definition) -> bool {
        match (self, other) {
            (Definition::Rules(a), Definition::Rules(b)) => a.span == b.span,
            (Definition::Builtin(a), Definition::Builtin(b)) => a == b,
            _ => false,
        }
    }
}

/// The macros defined above the place that is being expanded.
#[derive(Default)]
pub(super) struct TextualScope {
    by_name: FxHashMap<Symbol, Vec<Definition>>,
    in_order: Vec<Symbol>,
}

impl TextualScope {
    pub fn define(&mut self, name: Symbol, definition: Definition) {
        self.by_name.entry(name).or_default().push(definition);
        self.in_order.push(name);
    }

    pub fn find(&self, name: Symbol) -> Option<Definition> {
        self.by_name.get(&name)?.last().cloned()
    }

    pub fn names(&self) -> &[Symbol] {
        &self.in_order
    }

    /// Forgets all but the first `count` definitions.
    pub fn truncate(&mut self, count: usize) {
        for name in self.in_order.drain(count..) {
            self.by_name.entry(name).or_default().pop();
        }
    }
}

type ModulePath = Vec<Symbol>;

#[derive(Default)]
struct Module {
    macros: FxHashMap<Symbol, Definition>,
    /// The names of its other items, which `use` may import along with a macro.
    items: FxHashSet<Symbol>,
    imports: FxHashMap<Symbol, Vec<Symbol>>,
    globs: Vec<Vec<Symbol>>,
}

/// As much of the user's modules as is needed to follow a path to a macro.
#[derive(Default)]
pub(super) struct PathScope {
    modules: FxHashMap<ModulePath, Module>,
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
    tree: &mut UseTree,
    outer: &[Symbol],
    leaf: &mut impl FnMut(Vec<Symbol>, Option<Symbol>) -> bool,
) -> bool {
    let mut path: Vec<Symbol> =
        outer.iter().copied().chain(tree.prefix.iter().map(|ident| ident.name)).collect();
    match &mut tree.kind {
        UseKind::Glob => leaf(path, None),
        UseKind::Single(rename) => {
            path.pop_if(|last| *last == "self");
            let name = rename.map(|ident| ident.name).or(path.last().copied());
            name.is_none() || leaf(path, name)
        }
        UseKind::Nested(trees) => {
            let was_empty = trees.is_empty();
            trees.retain_mut(|tree| retain_imports(tree, &path, leaf));
            was_empty || !trees.is_empty()
        }
    }
}

pub(super) fn is_library_name(name: Symbol) -> bool {
    matches!(name.as_str(), "std" | "core" | "alloc" | "$crate")
}

/// The library's macro `name`. Its own code sees also those that are not exported.
pub(super) fn library_macro(library: &Library, name: Symbol, sees_all: bool) -> Option<Definition> {
    let rules =
        || library.find_macro(name).filter(|found| sees_all || found.is_exported).map(Definition::Rules);
    Builtin::named(name.as_str()).map(Definition::Builtin).or_else(rules)
}

impl PathScope {
    /// Notes the items of the module at `path` and of those inside it, before any of them is expanded.
    pub fn collect(&mut self, path: &mut ModulePath, items: &mut [Item], textual: &mut TextualScope) {
        self.modules.entry(path.clone()).or_default();
        for item in items {
            let name = item.ident.name;
            match &mut item.kind {
                ItemKind::MacroRules(rules) => {
                    let rules = rules.clone();
                    let definition = Rc::new(Macro::new(item, rules, false));
                    self.export(name, &definition);
                    textual.define(name, Definition::Rules(definition));
                }
                ItemKind::Use(tree) => self.collect_imports(path, tree, textual),
                kind => {
                    self.module(path).items.insert(name);
                    if let ItemKind::Module(Some(inside)) = kind {
                        let defined = textual.names().len();
                        path.push(name);
                        self.collect(path, inside, textual);
                        path.pop();
                        if !attributes::has(&item.attributes, "macro_use") {
                            textual.truncate(defined);
                        }
                    }
                }
            }
        }
    }

    pub fn export(&mut self, name: Symbol, definition: &Rc<Macro>) {
        if definition.is_exported {
            self.modules
                .entry(Vec::new())
                .or_default()
                .macros
                .insert(name, Definition::Rules(definition.clone()));
        }
    }

    fn module(&mut self, path: &[Symbol]) -> &mut Module {
        self.modules.get_mut(path).expect("`collect` adds a module before its items")
    }

    fn collect_imports(&mut self, path: &[Symbol], tree: &mut UseTree, textual: &TextualScope) {
        let module = self.module(path);
        retain_imports(tree, &[], &mut |target, name| {
            let defined_above = if let [only] = target[..] { textual.find(only) } else { None };
            match (name, defined_above) {
                (Some(name), Some(definition)) => _ = module.macros.insert(name, definition),
                (Some(name), None) => _ = module.imports.insert(name, target),
                (None, _) => module.globs.push(target),
            }
            true
        });
    }

    pub fn find(&self, library: &Library, from: &[Symbol], path: &[Symbol]) -> Option<Found> {
        Search { scope: self, library, visited: FxHashSet::default() }.find_macro(from, path)
    }

    pub fn has_item(&self, module: &[Symbol], name: Symbol) -> bool {
        self.modules.get(module).is_some_and(|module| module.items.contains(&name))
    }
}

/// One look-up. Imports may form cycles, so it asks each module for each name only once.
struct Search<'a> {
    scope: &'a PathScope,
    library: &'a Library,
    visited: FxHashSet<(ModulePath, Symbol)>,
}

impl Search<'_> {
    fn find_macro(&mut self, from: &[Symbol], path: &[Symbol]) -> Option<Found> {
        let (&name, prefix) = path.split_last()?;
        if let [root] = prefix
            && is_library_name(*root)
        {
            let definition = library_macro(self.library, name, *root == "$crate")?;
            return Some(Found {
                definition,
                is_also_item: self.library.has_root_item(name),
                is_ambiguous: false,
            });
        }
        let path = self.find_module(from, prefix)?;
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

    fn find_in_globs(&mut self, from: &[Symbol], globs: &[Vec<Symbol>], name: Symbol) -> Option<Found> {
        let mut all =
            globs.iter().filter_map(|glob| self.find_macro(from, &[glob.as_slice(), &[name]].concat()));
        let first = all.next()?;
        let is_ambiguous = first.is_ambiguous || all.any(|other| other.definition != first.definition);
        Some(Found { is_ambiguous, ..first })
    }

    fn find_module(&mut self, from: &[Symbol], path: &[Symbol]) -> Option<ModulePath> {
        let mut module = from.to_vec();
        for &name in path {
            match name.as_str() {
                "crate" => module.clear(),
                "self" => {}
                "super" => _ = module.pop()?,
                _ if self.scope.has_item(&module, name) => module.push(name),
                _ => {
                    let target = self.scope.modules.get(&module)?.imports.get(&name)?;
                    self.visited.insert((module.clone(), name)).then_some(())?;
                    module = self.find_module(&module, target)?;
                }
            }
        }
        Some(module)
    }
}
