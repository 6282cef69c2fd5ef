//! Which of the user's items name which, as noted while they are checked.

use std::cell::RefCell;

use rustc_hash::{FxHashMap, FxHashSet};

use super::Types;
use crate::front::resolve::{DefId, DefKind};

#[derive(Default)]
pub(super) struct Mentions(RefCell<FxHashMap<DefId, Vec<DefId>>>);

impl Types {
    pub(super) fn note_mention(&self, user: DefId, mentioned: DefId) {
        if !self.def(mentioned).is_library {
            self.mentions.0.borrow_mut().entry(user).or_default().push(mentioned);
        }
    }

    /// The items that `roots` lead to. A type leads to its impls of traits, which generic code may call unseen.
    pub fn reachable_from(&self, roots: impl IntoIterator<Item = DefId>) -> FxHashSet<DefId> {
        let mut leads = self.mentions.0.borrow().clone();
        let mut waiting: Vec<DefId> = roots.into_iter().collect();
        for id in self.resolver.user_definitions() {
            let def = self.def(id);
            leads.entry(id).or_default().extend(def.generic_parent());
            if def.is_trait() || self.impl_trait(id).is_some() {
                leads.entry(id).or_default().extend(def.members().iter());
            }
            if let (DefKind::Impl(..), Some(_)) = (&def.kind, self.impl_trait(id)) {
                match self.type_of(id).as_adt().filter(|&(adt, _)| !self.def(adt).is_library) {
                    Some((adt, _)) => leads.entry(adt).or_default().push(id),
                    None => waiting.push(id),
                }
            }
        }
        let mut reached = FxHashSet::default();
        while let Some(id) = waiting.pop() {
            reached.insert(id);
            waiting.extend(leads.remove(&id).unwrap_or_default());
        }
        reached
    }

    /// Whether `#[derive]` wrote this impl, or the impl that this member is in.
    pub fn is_derived(&self, id: DefId) -> bool {
        matches!(&self.def(self.container(id).unwrap_or(id)).kind, DefKind::Impl(header, _) if header.is_derived)
    }
}
