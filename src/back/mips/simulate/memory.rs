//! The simulator's memory: one array that holds the stack, then the data, then the heap. It is allocated
//! zeroed, so the host's system provides a page only when the program touches it.
//!
//! Handwritten programs also use a few places far from that array, such as the kernel's data. The processor
//! stops at an access to such an island, and the machine repeats it there.

use std::ops::Range;

use crate::back::mips::Dialect;
use crate::back::mips::link::{DATA_START, Image, KERNEL_DATA, STACK_START};
use crate::base::pages::Pages;

const FIRST_HEAP_RESERVE: usize = 128 << 20;
const MAX_ADDRESS: u32 = 0x7000_0000;
/// MARS lets a program use all memory up to here, declared or not. Its heap ends here too.
const MARS_DATA_END: u32 = 0x1040_0000;
/// The stack of SPIM and MARS, for programs that name its addresses.
const HIGH_STACK: Range<u32> = 0x7fc0_0000..0x8000_0000;

/// All that a simulated program can load and store.
pub(super) struct Memory {
    bytes: Pages<u8>,
    /// Of the part of `bytes` that the program may touch.
    end: u32,
    pub heap_end: u32,
    heap_limit: u32,
    /// Each with its address.
    islands: Vec<(u32, Pages<u8>)>,
}

impl Memory {
    /// Compiled code has no dialect.
    pub fn new(image: &Image, dialect: Option<Dialect>, heap_bytes: Option<u32>) -> Option<Memory> {
        let placed = image.placed.iter().filter(|segment| segment.start < MAX_ADDRESS);
        let data_end = placed.map(|segment| segment.end).fold(DATA_START + image.data_size, u32::max);
        let (lowest_heap, highest_heap) = match dialect {
            None => (0, MAX_ADDRESS),
            Some(Dialect::Spim) => (0x1002_0000, MAX_ADDRESS),
            Some(Dialect::Either) => (0x1004_0000, MAX_ADDRESS),
            Some(Dialect::Mars) => (0x1004_0000, MARS_DATA_END),
        };
        let heap_end = data_end.next_multiple_of(4096).max(lowest_heap);
        let heap_limit = heap_end.saturating_add(heap_bytes.unwrap_or(u32::MAX)).min(highest_heap);
        let end = if dialect.is_some() { heap_end.max(MARS_DATA_END) } else { heap_end };
        let mut bytes = Pages::new(index(end), index(end) + FIRST_HEAP_RESERVE)?;
        bytes[index(DATA_START)..][..image.data.len()].copy_from_slice(&image.data);
        let mut memory = Memory { bytes, end, heap_end, heap_limit, islands: Vec::new() };
        if dialect.is_some() {
            [HIGH_STACK, KERNEL_DATA].into_iter().try_for_each(|island| memory.add_island(island))?;
        }
        for segment in &image.placed {
            if memory.bytes(segment.start, segment.end - segment.start).is_err() {
                memory.add_island(segment.start..segment.end)?;
            }
            memory.bytes(segment.start, segment.bytes.len() as u32).ok()?.copy_from_slice(&segment.bytes);
        }
        Some(memory)
    }

    fn add_island(&mut self, addresses: Range<u32>) -> Option<()> {
        self.islands.push((addresses.start, Pages::new(addresses.len(), addresses.len())?));
        Some(())
    }

    /// All that the processor reaches by itself, from `STACK_START` on.
    pub fn mainland(&mut self) -> &mut [u8] {
        &mut self.bytes[..index(self.end)]
    }

    /// From an address to the end of the array that it lies in.
    fn from(&mut self, address: u32) -> &mut [u8] {
        let mainland = (STACK_START, &mut self.bytes[..index(self.end)]);
        let islands = self.islands.iter_mut().rev().map(|(start, bytes)| (*start, &mut **bytes));
        let rests = [mainland].into_iter().chain(islands);
        let mut rests =
            rests.filter_map(|(start, bytes)| bytes.get_mut(address.checked_sub(start)? as usize..));
        rests.find(|rest| !rest.is_empty()).unwrap_or_default()
    }

    pub fn bytes(&mut self, address: u32, size: u32) -> Result<&mut [u8], String> {
        self.from(address).get_mut(..size as usize).ok_or_else(|| {
            format!("the {size} bytes at address {address:#010x} lie outside the program's memory")
        })
    }

    /// The bytes before the next zero.
    pub fn text(&mut self, address: u32) -> Result<&[u8], String> {
        let rest = self.from(address);
        let length = memchr::memchr(0, rest)
            .ok_or_else(|| format!("there is no string at address {address:#010x}"))?;
        Ok(&rest[..length])
    }

    pub fn grow_heap_to(&mut self, end: u32) -> Option<()> {
        (self.heap_end..=self.heap_limit.max(self.heap_end)).contains(&end).then_some(())?;
        if index(end) > self.bytes.len() {
            self.bytes.enlarge(index(self.end), index(end))?;
        }
        (self.heap_end, self.end) = (end, self.end.max(end));
        Some(())
    }
}

fn index(address: u32) -> usize {
    address.wrapping_sub(STACK_START) as usize
}
