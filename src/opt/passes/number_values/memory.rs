//! Redundant-load elimination and store-to-load forwarding: what memory is known to hold at a point of the
//! walk, from the loads and stores before it.

use index_vec::{IndexVec, index_vec};
use smallvec::SmallVec;

use crate::ir::analysis::{Cfg, Dominators, Loop, Loops};
use crate::ir::{Address, BlockId, Function, Operand, Operation, Phi, Var};
use crate::opt::Context;
use crate::opt::analysis::{Aliases, Region, has_cycle};

/// Every write is compared with every entry, so there are few, and the oldest makes way.
const CAPACITY: usize = 32;
/// Nothing is carried into a loop, or through a join, that is larger than this.
const MAX_LOOP_BLOCKS: usize = 200;
const MAX_PREDECESSORS: usize = 16;

/// A value that is known to be at an address.
#[derive(Clone, Copy)]
struct Entry {
    address: Address,
    size: u32,
    region: Region,
    value: Operand,
}

fn find(entries: &[Entry], address: Address, size: u32) -> Option<Operand> {
    entries.iter().rfind(|entry| entry.address == address && entry.size == size).map(|entry| entry.value)
}

/// The entries that hold now, and at the end of each block that the walk has passed.
pub(super) struct Memory<'a> {
    aliases: Aliases<'a>,
    dominators: &'a Dominators,
    loops: Option<Loops>,
    at_exit: IndexVec<BlockId, Option<Vec<Entry>>>,
    now: Vec<Entry>,
}

impl<'a> Memory<'a> {
    pub fn new(function: &Function, context: &Context<'a>, cfg: &Cfg, dominators: &'a Dominators) -> Self {
        Memory {
            aliases: Aliases::new(context.program, function, context.summaries, Some(dominators)),
            dominators,
            loops: has_cycle(function).then(|| Loops::new(cfg, dominators)),
            at_exit: index_vec![None; function.blocks.len()],
            now: Vec::new(),
        }
    }

    pub fn get(&self, address: Address, size: u32) -> Option<Operand> {
        find(&self.now, address, size)
    }

    pub fn update(&mut self, function: &Function, operation: &Operation, result: Option<Var>) {
        clobber(&mut self.now, &self.aliases, function, operation);
        let (address, value) = match (operation, result) {
            (&Operation::Store(address, value), _) => (address, value),
            (&Operation::Load(address), Some(result)) => (address, Operand::Var(result)),
            _ => return,
        };
        if self.now.len() == CAPACITY {
            self.now.remove(0);
        }
        let size = function.type_of(value).size();
        self.now.push(Entry { address, size, region: self.aliases.region(address, size), value });
    }

    pub fn leave(&mut self, block: BlockId) {
        self.at_exit[block] = Some(std::mem::take(&mut self.now));
    }

    /// Keeps what every way in knows. Where they know different values, a new phi merges them. The head of
    /// a loop keeps what nothing in the loop may overwrite.
    pub fn enter(&mut self, function: &mut Function, id: BlockId, ways_in: &[BlockId]) {
        let innermost = self.loops.as_ref().and_then(|loops| Some(&loops.all[loops.innermost(id)?]));
        let headed: Option<&Loop> = innermost.filter(|found| found.header == id);
        if ways_in.len() > MAX_PREDECESSORS
            || headed.is_some_and(|found| found.blocks.len() > MAX_LOOP_BLOCKS)
        {
            return;
        }
        let entering =
            ways_in.iter().filter(|&&from| headed.is_none() || !self.dominators.dominates(id, from));
        let entering = entering.map(|&from| Some((from, self.at_exit[from].as_deref()?)));
        let Some(entering) = entering.collect::<Option<SmallVec<[_; 4]>>>() else { return };
        for &entry in entering.first().map_or(&[][..], |first| first.1) {
            let ty = function.type_of(entry.value);
            let value_on = |way: &(BlockId, &[Entry])| {
                find(way.1, entry.address, entry.size).filter(|&value| function.type_of(value) == ty)
            };
            if entering[1..].iter().all(|way| value_on(way) == Some(entry.value)) {
                self.now.push(entry);
            } else if headed.is_none()
                && let Some(incoming) = entering.iter().map(|way| Some((way.0, value_on(way)?))).collect()
            {
                let result = function.new_temporary(ty);
                let location = function.blocks[id].start();
                function.blocks[id].phis.push(Phi { result, incoming, location });
                self.aliases.add_loaded(result, ty);
                self.now.push(Entry { value: Operand::Var(result), ..entry });
            }
        }
        for instruction in headed
            .iter()
            .flat_map(|found| &found.blocks)
            .flat_map(|&block| &function.blocks[block].instructions)
        {
            clobber(&mut self.now, &self.aliases, function, &instruction.operation);
        }
    }
}

fn clobber(entries: &mut Vec<Entry>, aliases: &Aliases, function: &Function, operation: &Operation) {
    if operation.may_write() {
        entries.retain(|entry| !aliases.may_write(function, operation, entry.region));
    }
}
