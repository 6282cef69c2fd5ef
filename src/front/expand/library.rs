//! The macros that every crate may call: those that the library exports, and those that are built in.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::rc::Rc;

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use super::builtin::Builtin;
use super::macro_rules::Macro;
use super::textual::Definition;
use crate::base::stored::Dictionary;
use crate::base::symbol::Symbol;

/// What expansion keeps of the library.
#[derive(Default, Serialize, Deserialize)]
#[serde(bound(deserialize = "'de: 'static"))]
pub(crate) struct LibraryMacros {
    exported: Dictionary<&'static str, Rc<Macro>>,
    /// The other items at the root. `use std::vec;` imports a module as well as a macro.
    items: Dictionary<&'static str, ()>,
    /// So that the rules of each are read once.
    #[serde(skip)]
    in_use: RefCell<FxHashMap<Symbol, Definition>>,
}

impl LibraryMacros {
    pub(super) fn new(macros: &FxHashMap<Symbol, Definition>, items: impl Iterator<Item = Symbol>) -> Self {
        let exported =
            macros.values().filter_map(Definition::exported).map(|it| (it.name.as_str(), it.clone()));
        LibraryMacros {
            exported: BTreeMap::from_iter(exported).into(),
            items: BTreeMap::from_iter(items.map(|name| (name.as_str(), ()))).into(),
            in_use: RefCell::default(),
        }
    }

    pub(super) fn find(&self, name: Symbol) -> Option<Definition> {
        let known = self.in_use.borrow().get(&name).cloned();
        known.or_else(|| {
            let built_in = Builtin::named(name.as_str()).map(Definition::Builtin);
            let found = built_in.or_else(|| self.exported.get(&name.as_str()).map(Definition::Rules))?;
            self.in_use.borrow_mut().insert(name, found.clone());
            Some(found)
        })
    }

    /// The macro at a path such as `mem::offset_of`.
    pub(super) fn find_in(&self, module: &[Symbol], name: Symbol) -> Option<Definition> {
        match module {
            [] => self.find(name),
            [module] => self.find(Symbol::new(&format!("{module}::{name}"))),
            _ => None,
        }
    }

    pub(super) fn names(&self) -> impl Iterator<Item = &'static str> {
        self.exported.keys().chain(Builtin::names())
    }

    pub(super) fn has_item(&self, name: Symbol) -> bool {
        self.items.get(&name.as_str()).is_some()
    }
}
