//! The VM's memory: one array of bytes that holds the globals, then the stack of slots, then the heap.
//!
//! The array starts at `FIRST_ADDRESS`. It is allocated zeroed, so the host's system provides a page
//! only when the program touches it.

use std::ops::Range;

use index_vec::IndexVec;

use crate::base::pages::Pages;
use crate::ir::system::{self, FIRST_ADDRESS, FIRST_FUNCTION_ADDRESS};
use crate::ir::{GlobalId, PointerTarget, Program};

const STACK_SIZE: u32 = 32 << 20;
const FIRST_HEAP_RESERVE: usize = 128 << 20;
/// A load or store checks only its first byte, so this many more follow the last valid one.
pub(super) const SLACK: usize = 8;

/// The addresses of what is in memory from the start.
pub(super) struct Layout {
    globals: IndexVec<GlobalId, u32>,
    globals_end: u32,
    texts: Vec<(u32, Vec<u8>)>,
    end: u32,
}

impl Layout {
    /// Gives each global its address.
    pub fn new(program: &Program) -> Layout {
        let mut layout =
            Layout { globals: IndexVec::new(), globals_end: 0, texts: Vec::new(), end: FIRST_ADDRESS };
        layout.globals =
            program.globals.iter().map(|global| layout.reserve(global.size, global.align)).collect();
        Layout { globals_end: layout.end, ..layout }
    }

    /// Gives the address of a text that is no global, such as a program argument.
    pub fn place_text(&mut self, text: &[u8]) -> u32 {
        let address = self.reserve(text.len() as u32, 1);
        self.texts.push((address, text.to_vec()));
        address
    }

    pub fn pad_to(&mut self, end: u32) -> Option<()> {
        (self.end <= end).then(|| self.end = end)
    }

    fn reserve(&mut self, size: u32, align: u32) -> u32 {
        let address = self.end.next_multiple_of(align);
        self.end = address + size;
        address
    }
}

/// What a run leaves behind for the next.
#[derive(Clone, Default)]
pub(crate) struct Snapshot {
    globals: Vec<u8>,
    heap: Vec<u8>,
}

/// All that the program can load and store.
pub(super) struct Memory {
    bytes: Pages<u8>,
    globals: IndexVec<GlobalId, u32>,
    globals_end: u32,
    heap_start: u32,
    heap_end: u32,
    heap_limit: u32,
}

impl Memory {
    /// `None` if the host has too little memory.
    pub fn new(program: &Program, layout: Layout, heap_limit: Option<u32>) -> Option<Memory> {
        let heap_start = layout.end.next_multiple_of(8) + STACK_SIZE;
        let heap_limit =
            heap_start.saturating_add(heap_limit.unwrap_or(u32::MAX)).min(FIRST_FUNCTION_ADDRESS);
        let bytes = Pages::new(heap_start as usize + SLACK, heap_start as usize + FIRST_HEAP_RESERVE)?;
        let Layout { globals, globals_end, texts, .. } = layout;
        let mut memory = Memory { bytes, globals, globals_end, heap_start, heap_end: heap_start, heap_limit };
        texts.iter().for_each(|(address, text)| memory.write(*address, text));
        memory.initialise(program, 0);
        Some(memory)
    }

    /// Their addresses.
    pub fn globals(&self) -> &IndexVec<GlobalId, u32> {
        &self.globals
    }

    /// Those that come after the start go to the end of the heap, and do not count against its limit.
    pub fn add_globals(&mut self, program: &Program) -> Option<()> {
        let first = self.globals.len();
        for global in program.globals.iter().skip(first) {
            let size = global.size.next_multiple_of(8);
            self.heap_limit = self.heap_limit.saturating_add(size).min(FIRST_FUNCTION_ADDRESS);
            let address = system::Memory::grow_heap(self, size)?;
            self.globals.push(address);
        }
        self.initialise(program, first);
        Some(())
    }

    fn initialise(&mut self, program: &Program, first_global: usize) {
        for (id, global) in program.globals.iter_enumerated().skip(first_global) {
            self.write(self.globals[id], &global.bytes);
            for pointer in &global.pointers {
                let target = match pointer.target {
                    PointerTarget::Global(target, offset) => self.globals[target].wrapping_add(offset),
                    PointerTarget::Function(target) => system::function_address(target),
                };
                self.write(self.globals[id] + pointer.offset, &target.to_le_bytes());
            }
        }
    }

    fn write(&mut self, address: u32, data: &[u8]) {
        self.bytes[index(address)..][..data.len()].copy_from_slice(data);
    }

    /// A copy of the globals and the heap.
    pub fn snapshot(&self) -> Snapshot {
        let heap = &self.bytes[index(self.heap_start)..index(self.heap_end)];
        Snapshot { globals: self.bytes[..index(self.globals_end)].to_vec(), heap: heap.to_vec() }
    }

    /// For a memory that is still as `new` made it.
    pub fn restore(&mut self, Snapshot { globals, heap }: &Snapshot) -> Option<()> {
        let start = system::Memory::grow_heap(self, heap.len() as u32)?;
        self.write(start, heap);
        self.write(FIRST_ADDRESS, globals);
        Some(())
    }

    /// The addresses of the stack, which grows upwards.
    pub fn stack(&self) -> Range<u32> {
        self.heap_start - STACK_SIZE..self.heap_start
    }

    /// All that the program may touch, and the `SLACK`.
    pub fn valid_bytes(&mut self) -> &mut [u8] {
        &mut self.bytes[..index(self.heap_end) + SLACK]
    }

    fn range(&self, address: u32, size: u32) -> Result<Range<usize>, String> {
        match address.checked_add(size) {
            _ if size == 0 => Ok(0..0),
            Some(end) if address >= FIRST_ADDRESS && end <= self.heap_end => Ok(index(address)..index(end)),
            _ => Err(format!("the {size} bytes at address {address:#x} lie outside the program's memory")),
        }
    }
}

fn index(address: u32) -> usize {
    (address - FIRST_ADDRESS) as usize
}

impl system::Memory for Memory {
    fn bytes(&self, address: u32, size: u32) -> Result<&[u8], String> {
        Ok(&self.bytes[self.range(address, size)?])
    }

    fn bytes_mut(&mut self, address: u32, size: u32) -> Result<&mut [u8], String> {
        self.range(address, size).map(|range| &mut self.bytes[range])
    }

    fn grow_heap(&mut self, size: u32) -> Option<u32> {
        let end = self.heap_end.checked_add(size).filter(|&end| end <= self.heap_limit)?;
        if index(end) + SLACK > self.bytes.len() {
            self.bytes.enlarge(index(self.heap_end) + SLACK, index(end) + SLACK)?;
        }
        Some(std::mem::replace(&mut self.heap_end, end))
    }
}
