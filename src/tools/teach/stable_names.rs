//! Keeps the names in a function as they are from one pass to the next.
//!
//! The printer numbers temporaries and blocks in order. Were it left to do so, removing `t1` would rename
//! all that follow, and a diff would show every line.

use rustc_hash::FxHashMap;

use crate::base::symbol::Symbol;
use crate::ir::{Block, Function, Location, Namespace, Var};

/// Blocks have no lasting number, but are recognised by something in them.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Landmark {
    Assigns(Var),
    EndsAt(Location),
    /// This one decides only among the blocks that no other landmark tells apart.
    Any,
}

#[derive(Default)]
pub(super) struct StableNames {
    /// By the variable and its hint, as a temporary may take over the name of a variable.
    variables: FxHashMap<(Var, Option<Symbol>), Symbol>,
    blocks: FxHashMap<(Symbol, Landmark), Vec<Symbol>>,
    temporaries_so_far: u32,
}

impl StableNames {
    /// A copy of the function whose hints are unique, and those of last time where there are any.
    pub fn pin(&mut self, function: &Function) -> Function {
        let mut pinned = function.clone();
        self.pin_variables(function, &mut pinned);
        self.pin_blocks(function, &mut pinned);
        pinned
    }

    fn pin_variables(&mut self, function: &Function, pinned: &mut Function) {
        let assigned = function.blocks.iter().flat_map(Block::definitions);
        let present = function.parameters.iter().copied().chain(assigned);
        let mut keys: Vec<_> = present.map(|var| (var, function.variables[var].name)).collect();
        keys.sort_by_key(|key| (!self.variables.contains_key(key), key.1.is_none()));
        let (old, mut namespace) = (std::mem::take(&mut self.variables), Namespace::default());
        for key @ (var, hint) in keys {
            let name = self.variables.entry(key).or_insert_with(|| {
                Symbol::new(&match old.get(&key).or(hint.as_ref()) {
                    Some(name) => namespace.claim(name.as_str()),
                    None => {
                        self.temporaries_so_far += 1;
                        namespace.claim_numbered("t", self.temporaries_so_far - 1)
                    }
                })
            });
            pinned.variables[var].name = Some(*name);
        }
    }

    fn pin_blocks(&mut self, function: &Function, pinned: &mut Function) {
        let (old, mut namespace) = (std::mem::take(&mut self.blocks), Namespace::default());
        let mut names: Vec<Option<Symbol>> = vec![None; function.blocks.len()];
        for strength in 0..3 {
            for (block, name) in function.blocks.iter().zip(&mut names).filter(|(_, name)| name.is_none()) {
                let known =
                    landmarks(block, strength).into_iter().filter_map(|it| old.get(&(block.name, it)));
                *name = known.flatten().copied().find(|name| namespace.try_claim(name.as_str()));
            }
        }
        for ((block, name), copy) in function.blocks.iter().zip(names).zip(&mut pinned.blocks) {
            copy.name = name.unwrap_or_else(|| Symbol::new(&namespace.claim(block.name.as_str())));
            for landmark in (0..3).flat_map(|strength| landmarks(block, strength)) {
                self.blocks.entry((block.name, landmark)).or_default().push(copy.name);
            }
        }
    }
}

/// The surest come first.
fn landmarks(block: &Block, strength: u32) -> Vec<Landmark> {
    match strength {
        0 => block.definitions().map(Landmark::Assigns).collect(),
        1 => vec![Landmark::EndsAt(block.terminator.location)],
        _ => vec![Landmark::Any],
    }
}
