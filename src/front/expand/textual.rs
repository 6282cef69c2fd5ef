//! Textual scope: a `macro_rules!` is seen by the text below it.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::builtin::Builtin;
use super::macro_rules::Macro;
use crate::base::crates::CrateId;
use crate::base::symbol::Symbol;

/// What the name of a macro stands for.
#[derive(Clone)]
pub(super) enum Definition {
    Rules(Rc<Macro>),
    Builtin(Builtin),
}

impl Definition {
    pub fn is_visible_in(&self, krate: CrateId) -> bool {
        !matches!(self, Definition::Rules(rules) if rules.krate != krate && !rules.is_exported)
    }

    /// Its rules, if `#[macro_export]` lets other crates call it.
    pub fn exported(&self) -> Option<&Rc<Macro>> {
        match self {
            Definition::Rules(rules) if rules.is_exported => Some(rules),
            _ => None,
        }
    }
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
