// Loops whose counters the MIPS back end turns into pointers and into tests for equality, at their edges.

use std::hint::black_box;

#[inline(never)]
fn rounds(start: i32, bound: i32) -> u32 {
    let (mut i, mut count) = (start, 0);
    loop {
        count += 1;
        i = i.wrapping_add(1);
        if i >= bound || count == 50 {
            return count;
        }
    }
}

#[inline(never)]
fn at_least_once(start: u32, bound: u32) -> u32 {
    let (mut i, mut last) = (start, 0u32);
    loop {
        last = last.wrapping_mul(31) ^ i;
        i = i.wrapping_add(1);
        if !(i < bound) {
            return last;
        }
    }
}

#[inline(never)]
fn down(start: u32, bound: u32) -> (u32, u32) {
    let (mut i, mut count) = (start, 0);
    loop {
        count += 1;
        i = i.wrapping_sub(1);
        if i <= bound || count == 50 {
            return (count, (bound..=start.min(bound + 9)).rev().fold(0, |hash: u32, i| hash * 3 + i % 7));
        }
    }
}

#[inline(never)]
fn at_least_once_down(start: i32, bound: i32) -> i32 {
    let (mut i, mut last) = (start, 0i32);
    loop {
        last = last.wrapping_mul(31) ^ i;
        i = i.wrapping_sub(1);
        if i <= bound {
            return last;
        }
    }
}

#[inline(never)]
fn inclusive(start: i32, last: i32) -> i64 {
    let mut sum = 0;
    for i in start..=last {
        sum += i as i64;
    }
    sum
}

#[inline(never)]
fn neighbours(items: &mut [i32], from: usize) {
    for i in from..items.len() - 1 {
        items[i] += items[i + 1] - items[i - 1];
    }
}

#[inline(never)]
fn columns(grid: &[u16; 24], width: usize) -> Vec<u32> {
    (0..width).map(|x| (0..4).map(|y| grid[y * 6 + x] as u32).sum()).collect()
}

#[inline(never)]
fn backwards(items: &[u64], step: usize) -> (u64, usize) {
    let (mut i, mut hash) = (items.len(), 0u64);
    while i >= 2 {
        i -= 2;
        hash = hash.wrapping_mul(1_000_003) ^ items[i] ^ items[items.len() - 1 - i] ^ step as u64;
    }
    (hash, i)
}

#[inline(never)]
fn first_above(items: &[i32], limit: i32) -> usize {
    let mut i = 0;
    while i < items.len() && items[i] <= limit {
        i += 1;
    }
    i
}

fn main() {
    for (start, bound) in black_box([(0, 5), (5, 5), (9, 5), (-3, 2), (i32::MAX, i32::MIN), (i32::MAX, 7)]) {
        println!("{start} {bound}: {}", rounds(start, bound));
    }
    for (start, bound) in
        black_box([(0, 0), (0, 1), (7, 3), (u32::MAX, 0), (u32::MAX, 4), (u32::MAX - 3, u32::MAX)])
    {
        println!("{start} {bound}: {}", at_least_once(start, bound));
    }
    for (start, last) in
        black_box([(1, 10), (4, 4), (5, 4), (i32::MAX - 2, i32::MAX), (i32::MIN, i32::MIN + 1)])
    {
        println!("{start} {last}: {}", inclusive(start, last));
    }
    for (start, bound) in black_box([(5, 0), (0, 0), (3, 3), (3, 8), (9, 8)]) {
        println!("{start} {bound}: {:?}", down(start, bound));
    }
    for (start, bound) in
        black_box([(5, -2), (3, 3), (3, 8), (i32::MIN, i32::MAX - 3), (i32::MIN + 2, i32::MIN)])
    {
        println!("{start} {bound}: {}", at_least_once_down(start, bound));
    }
    let mut items: Vec<i32> = (0..9).map(|item| item * item).collect();
    for from in black_box([1, 7, 8, 20]) {
        neighbours(&mut items, from);
    }
    println!("{items:?} {} {}", first_above(&items, black_box(30)), first_above(&items, black_box(999)));
    println!("{:?}", columns(&std::array::from_fn(|at| at as u16 * 2000), black_box(6)));
    println!("{:?}", backwards(black_box(&[3, 1 << 40, 5, 7, 11, 13, 17]), 2));
}
