//! Values with several owners. With one thread, `Rc` and `Arc` differ only in `Send` and `Sync`.
//!
//! A pointer leads to the value itself, and the two counts lie in the bytes before it.

use crate::intrinsics::{
    align_of, align_of_val, copy, size_of, size_of_val, with_address, wrapping_add, wrapping_sub,
};
use crate::ptr::NonNull;
use crate::runtime;

#[macro_use]
mod pointer;
#[macro_use]
mod raw;

pub mod rc {
    counted_pointer!(Rc, "alloc::rc::Rc");
    raw_counted_pointer!(Rc);

    impl<T: ?Sized> !Send for Rc<T> {}
    impl<T: ?Sized> !Sync for Rc<T> {}
    impl<T: ?Sized> !Send for Weak<T> {}
    impl<T: ?Sized> !Sync for Weak<T> {}
}

pub mod arc {
    counted_pointer!(Arc, "alloc::sync::Arc");
    raw_counted_pointer!(Arc);

    unsafe impl<T: ?Sized + Send + Sync> Send for Arc<T> {}
    unsafe impl<T: ?Sized + Send + Sync> Sync for Arc<T> {}
    unsafe impl<T: ?Sized + Send + Sync> Send for Weak<T> {}
    unsafe impl<T: ?Sized + Send + Sync> Sync for Weak<T> {}
}

struct Counts {
    strong: usize,
    /// The strong pointers together count as one more, so the memory goes when this reaches zero.
    weak: usize,
}

/// Where a `Weak` points that never had a value.
const NOWHERE: usize = 8;

#[inline(always)]
fn counts<'a, T: ?Sized>(value: NonNull<T>) -> &'a mut Counts {
    unsafe { &mut *(wrapping_sub(value.0 as *const u8 as usize, size_of::<Counts>()) as *mut Counts) }
}

#[inline(always)]
fn allocate<T>() -> *mut T {
    let size = wrapping_add(size_of::<T>(), size_of::<Counts>());
    let mut block = runtime::alloc(size);
    if align_of::<T>() > 8 {
        block = runtime::realigned(block, size, align_of::<T>(), size_of::<Counts>());
    }
    with_one_owner(block) as *mut T
}

/// Writes the counts into a new block, and gives the room behind them.
#[inline(always)]
fn with_one_owner(block: *mut u8) -> *mut u8 {
    unsafe { *(block as *mut Counts) = Counts { strong: 1, weak: 1 } };
    wrapping_add(block as usize, size_of::<Counts>()) as *mut u8
}

#[inline(always)]
fn release_weak<T: ?Sized>(value: NonNull<T>) {
    let counts = counts(value);
    counts.weak = wrapping_sub(counts.weak, 1);
    if counts.weak == 0 {
        runtime::free(
            counts as *mut Counts as *mut u8,
            wrapping_add(size_of_val(value.0), size_of::<Counts>()),
        );
    }
}

fn move_out_of_box<T: ?Sized>(boxed: Box<T>) -> NonNull<T> {
    let old = Box::into_raw(boxed);
    let size = size_of_val(old);
    let whole = wrapping_add(size, size_of::<Counts>());
    let block = runtime::realigned(runtime::alloc(whole), whole, align_of_val(old), size_of::<Counts>());
    let new = with_one_owner(block);
    unsafe { copy(old as *const u8, new, size) };
    crate::vec::buffer::release(old as *mut u8, size);
    NonNull(with_address(old, new))
}
