//! The allocator. Its caller knows the size of every block, so blocks need no header.
//!
//! A block of up to 32 KiB belongs to a size class, and goes on that class's free list when it is
//! freed. Larger blocks, and the memory that the classes are cut from, come from a list of holes in
//! address order, where neighbours merge.
//!
//! It holds for addresses of up to 64 bits: the smallest block has room for one, and the smallest hole for a
//! `Hole`. Only sizes of up to `MEDIUM` are ever handled as `u32`.

use super::{eprint_number, eprint_str, exit};
use crate::intrinsics::{
    copy, leading_zeros, offset, sys_grow_heap, wrapping_add, wrapping_shl, wrapping_shr, wrapping_sub,
};

/// Up to this size the classes are 8 bytes apart. Beyond it there are four to each power of two.
const SMALL: usize = 256;
const MEDIUM: usize = 32 * 1024;
/// Small blocks are cut from chunks of this size, or from all of a growth while there is no hole to fill.
const CHUNK: usize = 4096;
const LEAST_GROWTH: usize = 16 * 1024;

/// The first free block of each class, or 0. A free block starts with the address of the next.
static mut FREE_LISTS: [usize; 64] = [0; 64];
/// What is left of the current chunk.
static mut CHUNK_NEXT: usize = 0;
static mut CHUNK_END: usize = 0;
/// The address of the first `Hole`, or 0.
static mut HOLES: usize = 0;

struct Hole {
    next: usize,
    size: usize,
}

#[runtime]
#[inline]
pub(crate) fn alloc(size: usize) -> *mut u8 {
    if size > SMALL {
        return alloc_big(size);
    }
    unsafe {
        let list = offset(&raw const FREE_LISTS as *const usize, wrapping_add(size, 7) >> 3);
        let block = *list;
        if block == 0 {
            return cut_small(wrapping_add(size, 7) & !7);
        }
        *list = *(block as *const usize);
        block as *mut u8
    }
}

#[runtime]
#[inline]
pub(crate) fn free(block: *mut u8, size: usize) {
    if size > SMALL {
        return free_big(block, size);
    }
    unsafe {
        let list = offset(&raw const FREE_LISTS as *const usize, wrapping_add(size, 7) >> 3);
        *(block as *mut usize) = *list;
        *list = block as usize;
    }
}

#[runtime]
#[inline(never)]
pub(crate) fn realloc(block: *mut u8, old_size: usize, new_size: usize) -> *mut u8 {
    if old_size > MEDIUM
        && new_size >= old_size
        && extend(block as usize, rounded(old_size), rounded(new_size))
    {
        return block;
    }
    let moved = alloc(new_size);
    unsafe { copy(block, moved, if old_size < new_size { old_size } else { new_size }) };
    free(block, old_size);
    moved
}

/// Moves a block, if it must, so that the byte at `skew` has an alignment above the 8 of every block.
///
/// The new one is cut from a larger block, with all the room that its size class has. So it is freed like any other,
/// and may then serve the next such request as it is.
#[inline(never)]
pub(crate) fn realigned(block: *mut u8, size: usize, align: usize, skew: usize) -> *mut u8 {
    if size == 0 {
        return align as *mut u8;
    }
    let padding = |block: *mut u8| wrapping_sub(0, wrapping_add(block as usize, skew)) & (align - 1);
    if padding(block) == 0 {
        return block;
    }
    let larger = alloc(size + size / 4 + 8 + align);
    let moved = offset(larger, padding(larger));
    unsafe { copy(block, moved, size) };
    free(block, size);
    moved
}

#[inline(never)]
fn cut_small(size: usize) -> *mut u8 {
    unsafe {
        if wrapping_add(CHUNK_NEXT, size) > CHUNK_END {
            let length = if HOLES == 0 { LEAST_GROWTH } else { CHUNK };
            CHUNK_NEXT = if HOLES == 0 { grow_heap(length, size) } else { take(length) };
            CHUNK_END = wrapping_add(CHUNK_NEXT, length);
        }
        let block = CHUNK_NEXT;
        CHUNK_NEXT = wrapping_add(block, size);
        block as *mut u8
    }
}

/// The size that a block above `SMALL` really has.
fn rounded(size: usize) -> usize {
    let last = wrapping_sub(size, 1);
    let slack = if size > MEDIUM { 255 } else { wrapping_shr(0x1FFF_FFFF, leading_zeros(last as u32)) };
    wrapping_add(last | slack, 1)
}

fn medium_list(size: usize) -> *mut usize {
    let last = wrapping_sub(size, 1) as u32;
    let shift = wrapping_sub(29, leading_zeros(last));
    // The top three bits are 4 to 7, and `shift` starts at 6: the first class is the one after `SMALL`.
    let class = wrapping_add(wrapping_add(wrapping_shl(shift, 2), wrapping_shr(last, shift)), 5);
    offset(&raw const FREE_LISTS as *const usize, class as usize)
}

#[inline(never)]
fn alloc_big(size: usize) -> *mut u8 {
    if size <= MEDIUM {
        unsafe {
            let list = medium_list(size);
            let block = *list;
            if block != 0 {
                *list = *(block as *const usize);
                return block as *mut u8;
            }
        }
    }
    take(rounded(size)) as *mut u8
}

#[inline(never)]
fn free_big(block: *mut u8, size: usize) {
    if size > MEDIUM {
        return release(block as usize, rounded(size));
    }
    unsafe {
        let list = medium_list(size);
        *(block as *mut usize) = *list;
        *list = block as usize;
    }
}

/// Takes `size` bytes from the first hole that has them, and grows the heap if none has.
#[inline(never)]
fn take(size: usize) -> usize {
    loop {
        let mut link = &raw mut HOLES;
        unsafe {
            while *link != 0 {
                let hole = *link as *mut Hole;
                if (*hole).size >= size {
                    return shorten(link, size);
                }
                link = &raw mut (*hole).next;
            }
        }
        let growth = if size < LEAST_GROWTH { LEAST_GROWTH } else { size };
        release(grow_heap(growth, size), growth);
    }
}

fn grow_heap(growth: usize, wanted: usize) -> usize {
    let fresh = sys_grow_heap(growth) as usize;
    if fresh == 0 {
        out_of_memory(wanted)
    }
    fresh
}

#[cold]
pub(crate) fn out_of_memory(wanted: usize) -> ! {
    eprint_number("memory allocation of ", wanted);
    eprint_str(" bytes failed\n");
    exit(134)
}

/// Removes the first `size` bytes of the hole that `link` leads to, and returns their address.
unsafe fn shorten(link: *mut usize, size: usize) -> usize {
    unsafe {
        let start = *link;
        let (next, left) =
            ((*(start as *const Hole)).next, wrapping_sub((*(start as *const Hole)).size, size));
        if left == 0 {
            *link = next;
        } else {
            *link = wrapping_add(start, size);
            *(*link as *mut Hole) = Hole { next, size: left };
        }
        start
    }
}

/// Lets a block grow into the hole right behind it, if there is one of enough size.
fn extend(start: usize, old_size: usize, new_size: usize) -> bool {
    let (end, extra) = (wrapping_add(start, old_size), wrapping_sub(new_size, old_size));
    let mut link = &raw mut HOLES;
    unsafe {
        while *link != 0 && *link < end {
            link = &raw mut (*(*link as *mut Hole)).next;
        }
        let fits = *link == end && (*(end as *const Hole)).size >= extra;
        if fits {
            shorten(link, extra);
        }
        fits || extra == 0
    }
}

/// Makes a hole, and merges it with the holes that it touches.
#[inline(never)]
fn release(mut start: usize, mut size: usize) {
    let mut link = &raw mut HOLES;
    unsafe {
        while *link != 0 && *link <= wrapping_add(start, size) {
            let hole = *link as *mut Hole;
            if wrapping_add(*link, (*hole).size) < start {
                link = &raw mut (*hole).next;
            } else {
                if *link < start {
                    start = *link;
                }
                size = wrapping_add(size, (*hole).size);
                *link = (*hole).next;
            }
        }
        *(start as *mut Hole) = Hole { next: *link, size };
        *link = start;
    }
}
