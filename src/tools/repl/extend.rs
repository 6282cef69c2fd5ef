//! Appends the program of a new entry to that of the entries before it.
//!
//! Values in memory hold the addresses of old functions and globals, so all of those keep their numbers.

use std::hash::{DefaultHasher, Hash, Hasher};

use rustc_hash::FxHashMap;

use crate::front::lower::Identities;
use crate::front::resolve::DefId;
use crate::front::types::{Ty, TyKind, Types};
use crate::ir::{Global, GlobalId, Origin, Program, Renumbering};

/// It is in the name of each global of the user's that is kept from entry to entry.
pub(super) const KEPT_MARK: char = '#';

/// Each entry is compiled anew, so only names and places in the user's text stay the same.
pub(super) struct ByPlaceInText;

impl Identities for ByPlaceInText {
    fn static_name(&self, types: &Types, item: DefId, path: String) -> String {
        let def = types.def(item);
        if def.is_library() { path } else { format!("{path}{KEPT_MARK}at{}", def.span.start) }
    }

    fn type_id(&self, types: &Types, ty: Ty) -> u32 {
        let (mut hasher, mut parts) = (DefaultHasher::new(), vec![ty]);
        while let Some(part) = parts.pop() {
            types.show_in_full(part).hash(&mut hasher);
            match *part.kind() {
                TyKind::Adt(def, _) if !types.def(def).is_library() => {
                    types.def(def).span.start.hash(&mut hasher)
                }
                TyKind::Closure(id, _) => id.index.hash(&mut hasher),
                _ => {}
            }
            parts.extend(part.children());
        }
        hasher.finish() as u32
    }
}

/// The name under which a global is the same in every entry: a variable's or a static's.
fn lasting_name(global: &Global) -> Option<&str> {
    global
        .name
        .as_deref()
        .filter(|name| global.mutable && global.origin != Origin::User || name.contains(KEPT_MARK))
}

pub(super) fn extend(old: &Program, new: Program) -> Program {
    let mut all = old.clone();
    let known: FxHashMap<&str, GlobalId> =
        old.globals.iter_enumerated().filter_map(|(id, global)| Some((lasting_name(global)?, id))).collect();
    let mut place = |global: Global| {
        lasting_name(&global)
            .and_then(|name| known.get(name).copied())
            .unwrap_or_else(|| all.globals.push(global))
    };
    let renumbering = Renumbering {
        functions: new.functions.indices().map(|id| id + old.functions.len()).collect(),
        globals: new.globals.into_iter().map(&mut place).collect(),
        files: new.files.into_iter().map(|file| all.files.push(file)).collect(),
    };
    all.globals.iter_mut().skip(old.globals.len()).for_each(|global| renumbering.apply_to_global(global));
    if let Some(main) = old.main() {
        all.functions[main].name = format!("main.{}", old.functions.len());
    }
    for mut function in new.functions {
        renumbering.apply_to_function(&mut function);
        all.functions.push(function);
    }
    all
}
