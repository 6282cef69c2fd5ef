//! Merge sort, and selection by partitioning.

use crate::intrinsics::{copy, offset, read, size_of, slice_length, wrapping_sub, write};
use crate::mem::ManuallyDrop;
use crate::runtime::panic_with_numbers;

/// Up to this length, insertion beats merging.
const SHORT: usize = 12;

/// Stable, and linear on input that is already in order.
pub(super) fn merge_sort<T, F: FnMut(&T, &T) -> bool>(items: &mut [T], less: &mut F) {
    let length = slice_length(items);
    if size_of::<T>() != 0 && length > 1 {
        let scratch = Vec::<T>::with_capacity(if length > SHORT { length >> 1 } else { 0 });
        unsafe { sort_run(items as *mut [T] as *mut T, length, scratch.pointer.0 as *mut T, less) }
    }
}

unsafe fn sort_run<T, F: FnMut(&T, &T) -> bool>(start: *mut T, length: usize, scratch: *mut T, less: &mut F) {
    let (half, end) = (length >> 1, offset(start, length));
    let middle = offset(start, half);
    unsafe {
        if length <= SHORT {
            return insertion_sort(start, end, less);
        }
        sort_run(start, half, scratch, less);
        sort_run(middle, wrapping_sub(length, half), scratch, less);
        if less(&*middle, &*offset(middle, !0)) {
            copy(start, scratch, half);
            merge(scratch, offset(scratch, half), middle, end, start, less);
        }
    }
}

unsafe fn insertion_sort<T, F: FnMut(&T, &T) -> bool>(start: *mut T, end: *mut T, less: &mut F) {
    let mut next = offset(start, 1);
    while next != end {
        unsafe {
            let moving = ManuallyDrop { value: read(next) };
            let mut gap = next;
            while gap != start && less(&moving.value, &*offset(gap, !0)) {
                write(gap, read(offset(gap, !0)));
                gap = offset(gap, !0);
            }
            write(gap, moving.value);
        }
        next = offset(next, 1);
    }
}

/// Merges two runs, neither empty, into `output`. The right run already lies at the output's end.
unsafe fn merge<T, F: FnMut(&T, &T) -> bool>(
    mut left: *mut T,
    left_end: *mut T,
    mut right: *mut T,
    right_end: *mut T,
    mut output: *mut T,
    less: &mut F,
) {
    unsafe {
        loop {
            if less(&*right, &*left) {
                write(output, read(right));
                output = offset(output, 1);
                right = offset(right, 1);
                if right == right_end {
                    return copy(
                        left as *const u8,
                        output as *mut u8,
                        wrapping_sub(left_end as usize, left as usize),
                    );
                }
            } else {
                write(output, read(left));
                output = offset(output, 1);
                left = offset(left, 1);
                if left == left_end {
                    return;
                }
            }
        }
    }
}

pub(super) fn sort_by_cached_key<T, K: Ord, F: FnMut(&T) -> K>(items: &mut [T], key: F) {
    if items.len() < 2 {
        return;
    }
    let mut order: Vec<(K, usize)> = items.iter().map(key).zip(0usize..).collect();
    merge_sort(&mut order, &mut |a: &(K, usize), b: &(K, usize)| a.0 < b.0);
    let mut sorted = Vec::<T>::with_capacity(items.len());
    unsafe {
        for (_, index) in &order {
            sorted.push(read(&items[*index]));
        }
        copy(sorted.pointer.0, items.as_mut_ptr(), items.len());
    }
    sorted.length = 0;
}

/// Quickselect. After too many poor pivots it sorts what is left, so the worst case is `n log n`.
pub(super) fn select<'a, T, F: FnMut(&T, &T) -> bool>(
    items: &'a mut [T],
    index: usize,
    less: &mut F,
) -> (&'a mut [T], &'a mut T, &'a mut [T]) {
    if index >= items.len() {
        panic_with_numbers(
            "partition_at_index index ",
            index,
            " greater than length of slice ",
            items.len(),
            "",
        )
    }
    let (mut start, mut end) = (0, items.len());
    for _ in 0..2 * items.len().ilog2() {
        if end - start <= SHORT {
            break;
        }
        let pivot = start + partition(&mut items[start..end], less);
        if index <= pivot {
            end = pivot + 1;
        }
        if index >= pivot {
            start = pivot;
        }
    }
    merge_sort(&mut items[start..end], less);
    let (before, rest) = items.split_at_mut(index);
    let (chosen, after) = rest.split_at_mut(1);
    (before, &mut chosen[0], after)
}

/// Moves the middle element to its sorted place and returns that place. Equal elements go to both sides.
fn partition<T, F: FnMut(&T, &T) -> bool>(items: &mut [T], less: &mut F) -> usize {
    items.swap(0, items.len() / 2);
    let (mut low, mut high) = (1, items.len() - 1);
    loop {
        while low <= high && less(&items[low], &items[0]) {
            low += 1;
        }
        while low <= high && less(&items[0], &items[high]) {
            high -= 1;
        }
        if low >= high {
            break;
        }
        items.swap(low, high);
        low += 1;
        high -= 1;
    }
    items.swap(0, high);
    high
}
