//! Gives each variable, slot and block a name of its own. The names in the IR are only hints.

use index_vec::{IndexVec, index_vec};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::ir::{BlockId, Function, Operand, SlotId, Var};

/// Hands out `x`, then `x.1`, `x.2` and so on.
#[derive(Default)]
pub(crate) struct Namespace {
    taken: FxHashSet<String>,
    next_number: FxHashMap<String, u32>,
}

impl Namespace {
    /// Takes the hint as a name, with a number after it if it is taken.
    pub fn claim(&mut self, hint: &str) -> String {
        if self.try_claim(hint) {
            return hint.to_owned();
        }
        let stem = hint
            .rsplit_once('.')
            .filter(|(_, tail)| tail.parse::<u32>().is_ok())
            .map_or(hint, |parts| parts.0);
        self.claim_numbered(&format!("{stem}."), 1)
    }

    /// Takes the prefix with the next free number, counting from `first`.
    pub fn claim_numbered(&mut self, prefix: &str, first: u32) -> String {
        loop {
            let number = self.next_number.entry(prefix.to_owned()).or_insert(first);
            let name = format!("{prefix}{number}");
            *number += 1;
            if self.try_claim(&name) {
                return name;
            }
        }
    }

    /// Takes exactly this name, if it is free.
    pub fn try_claim(&mut self, name: &str) -> bool {
        self.taken.insert(name.to_owned())
    }
}

/// What the variables, slots and blocks of one function are called in a dump.
pub(crate) struct LocalNames {
    /// Empty for a variable that does not appear.
    pub variables: IndexVec<Var, String>,
    pub slots: IndexVec<SlotId, String>,
    pub blocks: IndexVec<BlockId, String>,
    /// The variables that are read but never assigned.
    pub unassigned: Vec<Var>,
}

impl LocalNames {
    /// `addresses` holds the names of the globals and functions that it uses, which a slot must not hide.
    pub fn new(function: &Function, addresses: Namespace) -> LocalNames {
        let mut seen = index_vec![false; function.variables.len()];
        let assigned = function.blocks.iter().flat_map(|block| block.definitions());
        let mut order: Vec<Var> = function.parameters.iter().copied().chain(assigned).collect();
        order.retain(|&var| !std::mem::replace(&mut seen[var], true));
        let mut unassigned = Vec::new();
        function.for_each_operand(|operand| match operand {
            Operand::Var(var) if !std::mem::replace(&mut seen[var], true) => unassigned.push(var),
            _ => {}
        });
        order.extend(&unassigned);
        // Source names go first, so that a variable called `t0` keeps its name.
        order.sort_by_key(|&var| function.variables[var].name.is_none());

        let mut variables = index_vec![String::new(); function.variables.len()];
        let mut namespace = Namespace::default();
        for var in order {
            variables[var] = match function.variables[var].name {
                Some(name) => namespace.claim(name.as_str()),
                None => namespace.claim_numbered("t", 0),
            };
        }
        let mut namespace = addresses;
        let slots = function.slots.iter().map(|slot| match slot.name {
            Some(name) => namespace.claim(name.as_str()),
            None => namespace.claim_numbered("s", 0),
        });
        let slots = slots.collect();
        let mut namespace = Namespace::default();
        let blocks = function.blocks.iter().map(|block| namespace.claim(block.name.as_str())).collect();
        LocalNames { variables, slots, blocks, unassigned }
    }
}
