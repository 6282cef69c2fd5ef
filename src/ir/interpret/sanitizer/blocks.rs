//! An allocator for finding mistakes. Each block has a red zone around it, and a freed one waits in quarantine
//! before its memory is used again.

use std::collections::{BTreeMap, VecDeque};

use rustc_hash::FxHashMap;

use crate::ir::interpret::machine::Machine;
use crate::ir::interpret::show_place;
use crate::ir::system::Memory as _;
use crate::ir::{Location, Program};

/// The least number of bytes on each side of a block that belong to no other.
const RED_ZONE: u32 = 32;
/// How many bytes of freed blocks wait.
const QUARANTINE: u32 = 16 << 20;

struct Block {
    start: u32,
    size: u32,
    /// The user's lines. `None` if the library acted alone.
    made: Option<Location>,
    freed: Option<Option<Location>>,
}

/// The blocks that the program has asked for.
#[derive(Default)]
pub(super) struct Blocks {
    /// By where their first red zone starts.
    all: BTreeMap<u32, Block>,
    /// The oldest first.
    quarantined: VecDeque<u32>,
    quarantined_bytes: u32,
    /// Those that have left the quarantine, by their room.
    spare: FxHashMap<u32, Vec<u32>>,
}

/// What a block takes with its red zones. Rounding it to one of a few sizes lets another block use it later.
fn room(size: u32) -> u32 {
    let needed = size.saturating_add(2 * RED_ZONE).min(1 << 31);
    needed.next_multiple_of(needed.next_power_of_two() / 8)
}

impl Blocks {
    /// `None` if the heap is exhausted.
    pub fn allocate(&mut self, machine: &mut Machine, size: u32) -> Option<u32> {
        let spare = self.spare.get_mut(&room(size)).and_then(Vec::pop);
        let key = spare.or_else(|| machine.memory.grow_heap(room(size)))?;
        self.all
            .insert(key, Block { start: key + RED_ZONE, size, made: machine.user_location(), freed: None });
        Some(key + RED_ZONE)
    }

    /// The library cuts a block with a large alignment out of a longer one, so any part stands for the whole.
    pub fn free(&mut self, machine: &Machine, address: u32, size: u32) -> Result<(), String> {
        let Some((key, block)) = self.around(address) else {
            return Err(format!("invalid free: no block of the heap is at address {address:#x}"));
        };
        if block.freed.is_some() {
            return Err(format!("double free of {}", block.describe(machine.program)));
        } else if !block.holds(address, size) {
            return Err(format!("invalid free of {}", block.describe_part(machine.program, address, size)));
        }
        self.quarantined_bytes += room(block.size);
        self.all.entry(key).and_modify(|block| block.freed = Some(machine.user_location()));
        self.quarantined.push_back(key);
        while self.quarantined_bytes > QUARANTINE
            && let Some(oldest) = self.quarantined.pop_front()
        {
            let room = room(self.all[&oldest].size);
            self.quarantined_bytes -= room;
            self.spare.entry(room).or_default().push(oldest);
        }
        Ok(())
    }

    /// Judges a read or a write, if it starts in a block or beside one.
    pub fn check(&self, program: &Program, address: u32, size: u32) -> Result<(), String> {
        let Some((_, block)) = self.around(address).filter(|_| size > 0) else { return Ok(()) };
        let mistake = match block.freed {
            Some(_) => "use after free",
            None if !block.holds(address, size) => "access out of bounds",
            None => return Ok(()),
        };
        Err(format!("{mistake}: {}", block.describe_part(program, address, size)))
    }

    fn around(&self, address: u32) -> Option<(u32, &Block)> {
        let (&key, block) = self.all.range(..=address).next_back()?;
        (address - key < room(block.size)).then_some((key, block))
    }
}

impl Block {
    fn holds(&self, address: u32, size: u32) -> bool {
        address >= self.start && address.saturating_add(size) <= self.start + self.size
    }

    fn describe(&self, program: &Program) -> String {
        let place = |at: Option<Location>| {
            at.map_or("in the library".into(), |at| format!("at {}", show_place(program, at)))
        };
        let freed = self.freed.map_or(String::new(), |at| format!(" and freed {}", place(at)));
        format!("the {}-byte block that was made {}{freed}", self.size, place(self.made))
    }

    fn describe_part(&self, program: &Program, address: u32, size: u32) -> String {
        let offset = i64::from(address) - i64::from(self.start);
        format!("bytes {offset}..{} of {}", offset + i64::from(size), self.describe(program))
    }
}
