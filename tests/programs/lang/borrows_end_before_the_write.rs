// A reference that is read for the last time in a statement does not stand in the way of that statement's write.
use std::collections::HashMap;
use std::collections::hash_map::Entry;

struct Board {
    cells: Vec<u8>,
    seen: HashMap<String, u32>,
}

impl Board {
    fn set(&mut self, at: usize, value: u8) {
        self.cells[at] = value;
    }

    fn count(&mut self, word: &str) -> &mut Self {
        if let Entry::Occupied(mut entry) = self.seen.entry(word.to_string()) {
            *entry.get_mut() += 1;
            return self;
        }
        self.seen.insert(word.to_string(), 1);
        self
    }
}

fn narrower<'short, 'long: 'short>(pair: (&'long u8, &'long u8)) -> u8 {
    let (first, _): (&'short u8, &'long u8) = pair;
    *first
}

fn main() {
    let mut board = Board { cells: vec![1, 2, 3], seen: HashMap::new() };
    board.set(0, board.cells[2]);
    let last = &board.cells[1];
    board.cells.push(*last);
    board.count("a").count("a");
    let mut total = 5;
    let again = &total;
    total += *again;
    let mut pair = [1, 2];
    let second = &pair[1];
    pair[0] = *second;
    println!("{:?} {:?} {total} {pair:?} {}", board.cells, board.seen, narrower((&4, &5)));
}
