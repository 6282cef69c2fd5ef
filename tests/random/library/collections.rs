//! The collections under random operations. Each value counts itself, so a leak or a double drop shows.

use std::collections::{BTreeMap, BTreeSet, BinaryHeap, HashMap, HashSet, LinkedList, VecDeque};
use std::fmt::Debug;
use std::ops::Bound;
use std::sync::atomic::{AtomicI32, Ordering::Relaxed};

static ALIVE: AtomicI32 = AtomicI32::new(0);

#[derive(Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct N(usize);

fn n(value: usize) -> N {
    ALIVE.fetch_add(1, Relaxed);
    N(value)
}

impl Clone for N {
    fn clone(&self) -> N {
        n(self.0)
    }
}

impl Drop for N {
    fn drop(&mut self) {
        ALIVE.fetch_sub(1, Relaxed);
    }
}

fn show(value: impl Debug) {
    println!("{value:?}");
}

fn all<T: Debug>(items: impl Iterator<Item = T>) {
    show(items.collect::<Vec<T>>());
}

fn sorted<T: Debug + Ord>(items: impl Iterator<Item = T>) {
    show(items.collect::<BinaryHeap<T>>().into_sorted_vec());
}

/// Takes a few items from either end, and leaves the rest to be dropped.
fn nibble<T: Debug>(mut items: impl DoubleEndedIterator<Item = T>, dice: &mut Dice) {
    for _ in 0..dice.below(5) {
        show(match dice.below(4) {
            0 => items.next(),
            1 => items.next_back(),
            2 => items.nth(dice.below(3)),
            _ => items.nth_back(dice.below(3)),
        });
    }
}

fn batch<C: FromIterator<N>>(dice: &mut Dice) -> C {
    (0..dice.below(12)).map(|_| n(dice.below(60))).collect()
}

fn span(length: usize, dice: &mut Dice) -> (usize, usize) {
    let end = dice.below(length + 1);
    (dice.below(end + 1), end)
}

fn vector(items: &mut Vec<N>, dice: &mut Dice) {
    let ((start, end), item, size) = (span(items.len(), dice), n(dice.below(60)), dice.below(4) + 1);
    match dice.below(24) {
        0 => items.insert(end, item),
        1 => nibble(items.drain(start..end), dice),
        2 => nibble(items.splice(start..end, batch::<Vec<N>>(dice)), dice),
        3 => all(items.extract_if(start..end, |own| own.0 % size == 0).take(3)),
        4 => items.retain(|own| own.0 % 5 != size),
        5 => items.dedup_by_key(|own| own.0 / 8),
        6 => items.sort_by_key(|own| own.0 % (size + 3)),
        7 => items[start..].sort_unstable_by(|a, b| b.cmp(a)),
        8 => items[..end].rotate_right(start),
        9 => nibble(items.split_off(end).into_iter(), dice),
        10 => items.extend_from_within(start..end),
        11 => items.resize(end + size, item),
        12 => nibble(items.chunks(size), dice),
        13 => nibble(items.rchunks_mut(size), dice),
        14 => nibble(items.chunks_exact(size), dice),
        15 => nibble(items.windows(size), dice),
        16 => nibble(items.split(|own| own.0 % 4 == 0), dice),
        17 => nibble(items.chunk_by(|a, b| a <= b), dice),
        18 => nibble(items.iter().enumerate().skip(start).step_by(size).zip(0..end), dice),
        19 => nibble(items.iter().flat_map(|own| 0..own.0 % 3).chain(start..=end).peekable(), dice),
        20 if end < items.len() => show(items.clone().select_nth_unstable(end).1),
        21 => show((items.iter().max_by_key(|own| own.0 % 4), items.iter().min_by_key(|own| own.0 % 4))),
        _ => items.append(&mut batch(dice)),
    }
    show(items);
}

fn queue(items: &mut VecDeque<N>, dice: &mut Dice) {
    let ((start, end), item) = (span(items.len(), dice), n(dice.below(60)));
    match dice.below(16) {
        0 => items.insert(end, item),
        1 => show(items.remove(end)),
        2 => nibble(items.drain(start..end), dice),
        3 => nibble(items.range_mut(start..end), dice),
        4 => items.rotate_left(end),
        5 => items.rotate_right(end),
        6 => show((items.swap_remove_front(end), items.swap_remove_back(start))),
        7 => items.make_contiguous().sort(),
        8 => items.retain(|own| own.0 % 7 != 0),
        9 => nibble(items.split_off(end).into_iter(), dice),
        10 => items.shrink_to_fit(),
        11 => show((items.pop_front(), items.pop_back(), Vec::from(items.clone()))),
        12 | 13 => batch::<Vec<N>>(dice).into_iter().for_each(|item| items.push_front(item)),
        _ => items.append(&mut batch(dice)),
    }
    show(items);
}

fn list_and_heap(list: &mut LinkedList<N>, heap: &mut BinaryHeap<N>, dice: &mut Dice) {
    match dice.below(9) {
        0 => heap.extend(list.split_off(dice.below(list.len() + 1))),
        1 => list.append(&mut batch(dice)),
        2 => heap.append(&mut batch(dice)),
        3 => (0..9).filter_map(|_| heap.pop()).for_each(|item| list.push_front(item)),
        4 => heap.retain(|own| own.0 % 3 != 0),
        5 => heap.peek_mut().into_iter().for_each(|mut top| top.0 /= 2),
        6 => nibble(list.iter_mut(), dice),
        _ => show((0..6).map(|_| (list.pop_back(), list.pop_front())).last()),
    }
    show((list, heap.clone().into_sorted_vec()));
}

fn maps(tree: &mut BTreeMap<usize, N>, table: &mut HashMap<usize, N>, dice: &mut Dice) {
    let (key, item) = (dice.below(80), n(dice.below(60)));
    match dice.below(12) {
        0 => show((tree.remove_entry(&key), table.remove_entry(&key))),
        1 => show((tree.pop_first(), tree.pop_last())),
        2 => table.extend(tree.split_off(&(key + 30))),
        3 => tree.append(&mut table.extract_if(|own, _| own % 7 == key % 7).collect()),
        4 => nibble(tree.range_mut((Bound::Excluded(key), Bound::Included(key + dice.below(30)))), dice),
        5 => tree.retain(|own, _| own % 4 != key % 4),
        6 => table.retain(|own, _| own % 3 != key % 3),
        7 => show(table.entry(key).and_modify(|own| own.0 += 1).or_insert(item)),
        8 => nibble(tree.clone().into_iter(), dice),
        9 => table.shrink_to_fit(),
        _ => (key..key + 5)
            .for_each(|key| show((tree.insert(key, item.clone()), table.insert(key, item.clone())))),
    }
    show(tree);
    sorted(table.iter());
}

fn sets(dice: &mut Dice) {
    let (a, b): (BTreeSet<N>, BTreeSet<N>) = (batch(dice), batch(dice));
    show((&a | &b, &a & &b, &a ^ &b, &a - &b, a.is_subset(&b), a.is_disjoint(&b), a.cmp(&b)));
    let (a, b): (HashSet<N>, HashSet<N>) = (a.into_iter().collect(), b.into_iter().collect());
    sorted(a.symmetric_difference(&b));
    sorted(a.union(&b).chain(a.intersection(&b)));
}

pub fn main() {
    let dice = &mut Dice::new();
    let (mut items, mut deque, mut list, mut heap, mut tree, mut table) = Default::default();
    for _ in 0..600 {
        vector(&mut items, dice);
        queue(&mut deque, dice);
        list_and_heap(&mut list, &mut heap, dice);
        maps(&mut tree, &mut table, dice);
        sets(dice);
        show(ALIVE.load(Relaxed));
    }
}
