//! What name resolution keeps of the library: its definitions, what each name means, and where its impls are.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::scope::{Entry, Scope};
use super::{Def, DefId, ImplKey, Namespace, Resolver, ScopeId};
use crate::base::stored::{Arena, Dictionary};
use crate::base::symbol::Symbol;

/// A [`Resolver`] starts from this, so a library item has the same [`DefId`] in every compilation.
#[derive(Default, Serialize, Deserialize)]
#[serde(bound(deserialize = "'de: 'static"))]
pub(crate) struct LibraryItems {
    pub(super) definitions: Arena<Def>,
    pub(super) scopes: Arena<Scope>,
    pub(super) catalogue: Catalogue,
}

/// Answers that would otherwise take decoding much of the library.
#[derive(Default, Serialize, Deserialize)]
#[serde(bound(deserialize = "'de: 'static"))]
pub(super) struct Catalogue {
    impls: Dictionary<ImplKey, Vec<DefId>>,
    traits_by_member: Dictionary<&'static str, Vec<DefId>>,
}

impl Catalogue {
    fn of(library: &Resolver) -> Catalogue {
        let (mut impls, mut traits) = (BTreeMap::<_, Vec<_>>::new(), BTreeMap::<_, Vec<_>>::new());
        for id in library.definitions.added().map(DefId::new) {
            let def = library.def(id);
            if let Some(key) = ImplKey::of(library, def) {
                impls.entry(key).or_default().push(id);
            } else if def.is_trait() {
                def.members()
                    .names()
                    .iter()
                    .for_each(|name| traits.entry(name.as_str()).or_default().push(id));
            }
        }
        Catalogue { impls: impls.into(), traits_by_member: traits.into() }
    }

    pub fn impls(&self, key: ImplKey) -> Vec<DefId> {
        self.impls.get(&key).unwrap_or_default()
    }

    pub fn traits_with(&self, member: Symbol) -> Vec<DefId> {
        self.traits_by_member.get(&member.as_str()).unwrap_or_default()
    }
}

impl From<Resolver> for LibraryItems {
    /// `library` has collected the library and nothing else.
    fn from(library: Resolver) -> LibraryItems {
        let scopes = Arena::default();
        library.scopes.added().for_each(|number| _ = scopes.push(settled(&library, ScopeId::new(number))));
        LibraryItems { catalogue: Catalogue::of(&library), definitions: library.definitions, scopes }
    }
}

/// A scope in which each import and glob is replaced by what it brings in.
fn settled(library: &Resolver, id: ScopeId) -> Scope {
    let Scope { parent, owner, is_block, .. } = *library.scope(id);
    let mut scope = Scope::new(parent, owner, is_block);
    let names = scope.names.get_mut();
    for namespace in Namespace::BOTH {
        library.each_binding(id, namespace, &mut |name, binding| {
            let entry = Entry::Settled(namespace, binding.resolution, binding.visibility);
            names.entry(name).or_default().push(entry);
        });
    }
    scope.traits.replace(Some(library.traits_of(id).iter().map(|&(id, _)| (id, None)).collect()));
    scope
}
