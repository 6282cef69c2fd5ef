//! The reference interpreter's memory. Each global and each slot is an object of its own, with a gap
//! after it, so that an address which strays from its object is caught.

use std::collections::BTreeMap;
use std::ops::Range;

use rustc_hash::FxHashMap;

use crate::ir::system::{self, FIRST_ADDRESS, FIRST_FUNCTION_ADDRESS};
use crate::ir::{GlobalId, PointerTarget, Program};

pub(super) const STACK_START: u32 = 0x5000_0000;
const STACK_SIZE: u32 = 64 << 20;
/// A large constant passes through a slot in each function that wraps it.
const STACK_SIZE_FOR_CONSTANTS: u32 = 384 << 20;
/// Only its value tells an address in a constant from a number that was cast to a pointer or put in a union. Few
/// programs think of this number.
const FIRST_ADDRESS_FOR_CONSTANTS: u32 = 0x0B5D_3C68;
const GAP: u32 = 8;

/// A global, a text, a slot or the heap.
struct Object {
    start: u32,
    bytes: Vec<u8>,
    writable: bool,
    global: Option<GlobalId>,
}

impl Object {
    fn next_start(&self) -> u32 {
        (self.start + self.bytes.len() as u32).next_multiple_of(8) + GAP
    }
}

/// All objects by their addresses, which stay below 2 GiB however wide a pointer is.
pub(super) struct Memory {
    /// Indexed by the three constants below. Each is in the order of its addresses, and the heap is one object.
    regions: [Vec<Object>; 3],
    global_addresses: FxHashMap<GlobalId, u32>,
    heap_limit: u32,
    /// The start and the end of each heap block that was freed and has not been handed out again.
    freed: BTreeMap<u32, u32>,
    /// Whether a global that is not `mut` may be written, as it is while its value is worked out.
    initialising: bool,
    /// If it is set, no slot starts below it. A pointer to a slot that is gone then meets no other for a long while.
    pub unused_stack: Option<u32>,
}

const STATIC: usize = 0;
const STACK: usize = 1;
const HEAP: usize = 2;

impl Memory {
    pub fn new(heap_limit: Option<u32>, initialising: bool) -> Memory {
        let heap_start = STACK_START + if initialising { STACK_SIZE_FOR_CONSTANTS } else { STACK_SIZE };
        let heap = Object { start: heap_start, bytes: Vec::new(), writable: true, global: None };
        Memory {
            regions: [Vec::new(), Vec::new(), vec![heap]],
            global_addresses: FxHashMap::default(),
            heap_limit: heap_limit.unwrap_or(u32::MAX).min(FIRST_FUNCTION_ADDRESS - heap_start),
            freed: BTreeMap::new(),
            initialising,
            unused_stack: None,
        }
    }

    fn heap_start(&self) -> u32 {
        self.regions[HEAP][0].start
    }

    pub fn place_text(&mut self, text: &[u8]) -> u32 {
        self.place(text.to_vec(), 1, false, None)
    }

    fn place(&mut self, bytes: Vec<u8>, align: u32, writable: bool, global: Option<GlobalId>) -> u32 {
        let first = if self.initialising { FIRST_ADDRESS_FOR_CONSTANTS } else { FIRST_ADDRESS };
        let start = self.regions[STATIC].last().map_or(first, Object::next_start).next_multiple_of(align);
        self.regions[STATIC].push(Object { start, bytes, writable, global });
        start
    }

    /// A global is placed when it is first named, together with all that it points to.
    pub fn global_address(&mut self, program: &Program, id: GlobalId) -> u32 {
        let mut next = self.regions[STATIC].len();
        let address = self.place_global(program, id);
        while let Some(global) = self.regions[STATIC].get(next).and_then(|object| object.global) {
            for pointer in &program.globals[global].pointers {
                let target = match pointer.target {
                    PointerTarget::Global(target, offset) => {
                        self.place_global(program, target).wrapping_add(offset)
                    }
                    PointerTarget::Function(target) => system::function_address(target),
                };
                let bytes = &mut self.regions[STATIC][next].bytes;
                let size = program.target.pointer_bytes() as usize;
                bytes[pointer.offset as usize..][..size]
                    .copy_from_slice(&u64::from(target).to_le_bytes()[..size]);
            }
            next += 1;
        }
        address
    }

    fn place_global(&mut self, program: &Program, id: GlobalId) -> u32 {
        self.placed_global(id).unwrap_or_else(|| {
            let global = &program.globals[id];
            let mut bytes = vec![0; global.size as usize];
            bytes[..global.bytes.len()].copy_from_slice(&global.bytes);
            let address = self.place(bytes, global.align, global.mutable || self.initialising, Some(id));
            self.global_addresses.insert(id, address);
            address
        })
    }

    pub fn placed_global(&self, id: GlobalId) -> Option<u32> {
        self.global_addresses.get(&id).copied()
    }

    /// The global that holds `address` or ends at it, and the offset into it.
    pub fn global_at(&self, address: u32) -> Option<(GlobalId, u32)> {
        let (region, index, range) = self.locate(address, 0).ok()?;
        Some((self.regions[region][index].global?, range.start as u32))
    }

    /// The address of a new slot, unless the stack is full.
    pub fn push_slot(&mut self, size: u32) -> Option<u32> {
        let mut start = self.regions[STACK].last().map_or(STACK_START, Object::next_start);
        if let Some(unused) = &mut self.unused_stack {
            // The upper half of the stack stays free for calls that go deep.
            start = if *unused < STACK_START + STACK_SIZE / 2 { start.max(*unused) } else { start };
            *unused = start.saturating_add(size / 8 * 8 + 2 * GAP);
        }
        (u64::from(start) + u64::from(size) < u64::from(self.heap_start() - 2 * GAP)).then(|| {
            self.regions[STACK].push(Object {
                start,
                bytes: vec![0; size as usize],
                writable: true,
                global: None,
            });
            start
        })
    }

    pub fn pop_slots(&mut self, count: usize) {
        let stack = &mut self.regions[STACK];
        stack.truncate(stack.len() - count);
    }

    pub fn clear_stack(&mut self) {
        self.regions[STACK].clear();
    }

    pub fn note_freed(&mut self, start: u32, size: u32) {
        self.note_allocated(start, size);
        self.freed.insert(start, start.saturating_add(size));
    }

    pub fn note_allocated(&mut self, start: u32, size: u32) {
        while let Some(stale) = self.freed_block_in(start, size) {
            self.freed.remove(&stale);
        }
    }

    /// The start of a freed block that overlaps these bytes.
    pub fn freed_block_in(&self, start: u32, size: u32) -> Option<u32> {
        let (&block, &end) = self.freed.range(..start.saturating_add(size)).next_back()?;
        (size > 0 && end > start).then_some(block)
    }

    fn locate(&self, address: u32, size: u32) -> Result<(usize, usize, Range<usize>), String> {
        let region = [STACK_START, self.heap_start()].partition_point(|&start| start <= address);
        let objects = &self.regions[region];
        if let Some(index) = objects.partition_point(|object| object.start <= address).checked_sub(1) {
            let offset = (address - objects[index].start) as usize;
            if offset + size as usize <= objects[index].bytes.len() {
                return Ok((region, index, offset..offset + size as usize));
            }
        }
        if address < FIRST_ADDRESS {
            return Err(format!("address {address:#x} is a null pointer, or too near to one"));
        }
        let place = ["any global", "any slot of a running function", "the heap"][region];
        Err(format!("the {size} bytes at address {address:#x} are not inside {place}"))
    }
}

impl system::Memory for Memory {
    fn bytes(&self, address: u32, size: u32) -> Result<&[u8], String> {
        if size == 0 {
            return Ok(&[]);
        }
        let (region, index, range) = self.locate(address, size)?;
        Ok(&self.regions[region][index].bytes[range])
    }

    fn bytes_mut(&mut self, address: u32, size: u32) -> Result<&mut [u8], String> {
        if size == 0 {
            return Ok(&mut []);
        }
        let (region, index, range) = self.locate(address, size)?;
        let object = &mut self.regions[region][index];
        if !object.writable {
            return Err(format!("address {address:#x} is in a global that is not `mut`"));
        }
        Ok(&mut object.bytes[range])
    }

    fn grow_heap(&mut self, size: u32) -> Option<u32> {
        let heap = &mut self.regions[HEAP][0].bytes;
        let used = heap.len() as u32;
        let wanted = used.checked_add(size).filter(|&wanted| wanted <= self.heap_limit)?;
        heap.try_reserve(size as usize).ok()?;
        heap.resize(wanted as usize, 0);
        Some(self.heap_start() + used)
    }
}
