//! The reference graph: which of the user's items name which, as noted while they are checked.

use std::cell::RefCell;

use rustc_hash::{FxHashMap, FxHashSet};

use super::Types;
use crate::front::resolve::{DefId, DefKind};

/// For each item, those that its signature and its body name.
#[derive(Default)]
pub(super) struct Mentions(RefCell<FxHashMap<DefId, Vec<DefId>>>);

impl Mentions {
    /// Notes that `user` names `mentioned`, unless that is the library's.
    pub fn note(&self, types: &Types, user: DefId, mentioned: DefId) {
        if !types.def(mentioned).is_library() {
            self.0.borrow_mut().entry(user).or_default().push(mentioned);
        }
    }

    pub fn of(&self, user: DefId) -> Vec<DefId> {
        self.0.borrow().get(&user).cloned().unwrap_or_default()
    }

    /// The items that `roots` lead to. A type leads to its impls of traits, which generic code may call
    /// unseen.
    pub fn reachable_from(&self, types: &Types, roots: impl IntoIterator<Item = DefId>) -> FxHashSet<DefId> {
        let mut leads = self.0.borrow().clone();
        let mut waiting: Vec<DefId> = roots.into_iter().collect();
        for id in types.resolver.user_definitions() {
            let def = types.def(id);
            leads.entry(id).or_default().extend(def.generic_parent());
            if def.is_trait() || types.impl_trait(id).is_some() {
                leads.entry(id).or_default().extend(def.members().iter());
            }
            if let (DefKind::Impl(..), Some(_)) = (&def.kind, types.impl_trait(id)) {
                match types.type_of(id).as_adt().filter(|&(adt, _)| !types.def(adt).is_library()) {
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
}
