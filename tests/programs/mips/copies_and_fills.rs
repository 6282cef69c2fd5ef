// The runtime's routines that copy and fill memory, at every alignment and overlap.

use std::hint::black_box;

fn main() {
    for length in [0, 1, 3, 4, 7, 8, 16, 23, 45] {
        let mut hash = 0u32;
        for (from, to) in (0..6).flat_map(|from| (0..6).map(move |to| (from, to))) {
            let mut bytes: Vec<u8> = (1..=56).collect();
            bytes.copy_within(from..from + black_box(length), to);
            let mut other = vec![black_box(200); 52];
            other[to..to + length].copy_from_slice(&bytes[from..from + length]);
            bytes[from + 1..from + 1 + length / 2].fill(to as u8);
            hash = bytes.iter().chain(&other).fold(hash, |hash, &byte| hash.wrapping_mul(33) ^ byte as u32);
        }
        println!("{length}: {hash}");
    }
}
