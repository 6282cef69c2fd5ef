// The layout of a ring, and the order of equal items in a heap, can both be seen from outside.
use std::cmp::Ordering;
use std::collections::{BinaryHeap, LinkedList, VecDeque};

struct Random(u32);

impl Random {
    fn below(&mut self, limit: u32) -> u32 {
        self.0 = self.0.wrapping_mul(1664525).wrapping_add(1013904223);
        (self.0 >> 8) % limit
    }
}

#[derive(Debug, PartialEq, Eq)]
struct Job(u32, u32);

impl Ord for Job {
    fn cmp(&self, other: &Job) -> Ordering {
        self.0.cmp(&other.0)
    }
}

impl PartialOrd for Job {
    fn partial_cmp(&self, other: &Job) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

fn rings(random: &mut Random) {
    let mut ring = VecDeque::new();
    for step in 0..1200 {
        let (at, text) = (random.below(ring.len() as u32 + 1) as usize, step.to_string());
        match random.below(24) {
            0..=5 => ring.push_back(text),
            6..=10 => ring.push_front(text),
            11..=13 => ring.insert(at, text),
            14 => drop(ring.pop_back()),
            15 => drop(ring.pop_front()),
            16 | 17 => drop(ring.remove(at)),
            18 => ring.rotate_left(at),
            19 => ring.rotate_right(at),
            20 => drop(ring.drain(at..ring.len().min(at + 9))),
            21 => ring.retain(|it| !it.ends_with(&text[text.len() - 1..])),
            22 => drop(ring.swap_remove_front(at)),
            _ => {
                let mut tail = ring.split_off(at);
                tail.make_contiguous().reverse();
                ring.append(&mut tail);
            }
        }
        if step % 150 == 40 {
            println!("{} {:?}", ring.len(), Vec::from(ring.clone()).join(" "));
        }
    }
    ring.make_contiguous().sort();
    println!("{:?}", ring.binary_search(&"1100".to_string()));
    let mut small = VecDeque::new();
    for number in 0..11 {
        if number % 3 == 0 {
            small.push_front(number)
        } else {
            small.push_back(number)
        }
        println!("{:?} {}", small.as_slices(), small.capacity());
    }
    let mut units = VecDeque::from([(), ()]);
    units.push_front(());
    println!("{units:?} {:?}", units.iter().rev().count());
}

fn heaps(random: &mut Random) {
    let mut heap = BinaryHeap::new();
    for step in 0..400 {
        match random.below(16) {
            0..=5 => heap.push(Job(random.below(6), step)),
            6 => heap.extend((0..random.below(7)).map(|it| Job(it % 5, step))),
            7 => heap.retain(|job| job.1 % 5 != step % 5),
            8 => drop(heap.peek_mut().map(|mut job| job.0 /= 2)),
            9 => heap.append(&mut (0..5).map(|it| Job(it % 3, step + it)).collect()),
            _ => drop(heap.pop()),
        }
        if step % 80 == 30 {
            println!("{:?}", heap.iter().map(|job| job.1).collect::<Vec<_>>());
        }
    }
    println!("{:?}", heap.into_sorted_vec());
}

fn lists() {
    let mut list: LinkedList<String> = "a b c d e".split(' ').map(String::from).collect();
    for at in 0..=5 {
        let mut tail = list.split_off(at);
        println!("{list:?} {:?}", tail.iter().rev().collect::<Vec<_>>());
        tail.append(&mut list);
        list = tail;
    }
    list.iter_mut().for_each(|it| it.push('!'));
    list.push_front("z".into());
    println!("{:?} {:?} {}", list.pop_back(), list.front(), list > list.clone().split_off(1));
}

fn main() {
    rings(&mut Random(2));
    heaps(&mut Random(3));
    lists();
}
