//! The simulator's memory: one array that holds the stack, then the data, then the heap. It is allocated
//! zeroed, so the host's system provides a page only when the program touches it.

use crate::back::mips::link::{DATA_START, Image, STACK_START};
use crate::base::pages::Pages;

const FIRST_HEAP_RESERVE: usize = 128 << 20;
const MAX_ADDRESS: u32 = 0x7000_0000;

/// All that a simulated program can load and store.
pub(super) struct Memory {
    bytes: Pages<u8>,
    pub heap_end: u32,
    heap_limit: u32,
}

impl Memory {
    pub fn new(image: &Image, heap_limit: Option<u32>) -> Option<Memory> {
        let heap_end = (DATA_START + image.data_size).next_multiple_of(4096);
        let heap_limit = heap_end.saturating_add(heap_limit.unwrap_or(u32::MAX)).min(MAX_ADDRESS);
        let mut bytes = Pages::new(index(heap_end), index(heap_end) + FIRST_HEAP_RESERVE)?;
        bytes[index(DATA_START)..][..image.data.len()].copy_from_slice(&image.data);
        Some(Memory { bytes, heap_end, heap_limit })
    }

    /// All that the program may touch, from `STACK_START` on.
    pub fn valid(&mut self) -> &mut [u8] {
        &mut self.bytes[..index(self.heap_end)]
    }

    pub fn bytes(&mut self, address: u32, size: u32) -> Result<&mut [u8], String> {
        let start = if size == 0 { 0 } else { index(address) };
        let bytes = self.valid().get_mut(start..).and_then(|rest| rest.get_mut(..size as usize));
        bytes.ok_or_else(|| {
            format!("the {size} bytes at address {address:#010x} lie outside the program's memory")
        })
    }

    /// The bytes before the next zero.
    pub fn text(&mut self, address: u32) -> Result<&[u8], String> {
        let rest = self.valid().get(index(address)..).unwrap_or_default();
        let length = memchr::memchr(0, rest)
            .ok_or_else(|| format!("there is no string at address {address:#010x}"))?;
        Ok(&rest[..length])
    }

    pub fn grow_heap_to(&mut self, end: u32) -> Option<()> {
        (self.heap_end..=self.heap_limit).contains(&end).then_some(())?;
        if index(end) > self.bytes.len() {
            self.bytes.enlarge(index(self.heap_end), index(end))?;
        }
        self.heap_end = end;
        Some(())
    }
}

fn index(address: u32) -> usize {
    address.wrapping_sub(STACK_START) as usize
}
