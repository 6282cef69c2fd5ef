//! Memory by hand. It comes from the heap that `Box` and `Vec` use, which ends the program when it is exhausted.

use crate::intrinsics::{copy, fill};
use crate::runtime;

mod layout;

pub use self::layout::{Layout, LayoutError};

#[must_use]
pub unsafe fn alloc(layout: Layout) -> *mut u8 {
    aligned(runtime::alloc(layout.size()), layout.size(), layout.align())
}

#[must_use]
pub unsafe fn alloc_zeroed(layout: Layout) -> *mut u8 {
    unsafe { System.alloc_zeroed(layout) }
}

#[must_use]
pub unsafe fn realloc(block: *mut u8, layout: Layout, new_size: usize) -> *mut u8 {
    aligned(runtime::realloc(block, layout.size(), new_size), new_size, layout.align())
}

pub unsafe fn dealloc(block: *mut u8, layout: Layout) {
    runtime::free(block, layout.size())
}

fn aligned(block: *mut u8, size: usize, align: usize) -> *mut u8 {
    if align > 8 { runtime::realigned(block, size, align, 0) } else { block }
}

#[cold]
pub fn handle_alloc_error(layout: Layout) -> ! {
    runtime::out_of_memory(layout.size())
}

pub unsafe trait GlobalAlloc {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8;

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout);

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        let block = unsafe { self.alloc(layout) };
        if !block.is_null() {
            unsafe { fill(block, 0, layout.size()) }
        }
        block
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, new_size: usize) -> *mut u8 {
        unsafe {
            let moved = self.alloc(Layout::from_size_align_unchecked(new_size, layout.align()));
            if !moved.is_null() {
                copy(block, moved, layout.size().min(new_size));
                self.dealloc(block, layout);
            }
            moved
        }
    }
}

#[derive(Clone, Copy, Debug, Default)]
pub struct System;

unsafe impl GlobalAlloc for System {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        unsafe { alloc(layout) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        unsafe { dealloc(block, layout) }
    }
}
