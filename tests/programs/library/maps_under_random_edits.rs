// A hash map and an ordered map must agree after any run of edits, and drop each value once.
use std::collections::{BTreeMap, HashMap, hash_map::Entry};
use std::ops::Bound::{Excluded, Included, Unbounded};
use std::rc::Rc;

struct Random(u32);

impl Random {
    fn below(&mut self, limit: u32) -> u32 {
        self.0 = self.0.wrapping_mul(1664525).wrapping_add(1013904223);
        (self.0 >> 8) % limit
    }
}

fn main() {
    let (mut random, token) = (Random(1), Rc::new(()));
    let mut hashed: HashMap<u32, (u32, Rc<()>)> = HashMap::new();
    let mut ordered = BTreeMap::new();
    for step in 0..3000 {
        let (key, value) = (random.below(300), (step, token.clone()));
        match random.below(200) {
            0 => {
                hashed.retain(|key, _| key % 7 != step % 7);
                ordered.retain(|key, _| key % 7 != step % 7);
            }
            1..=4 => {
                let mut high = ordered.split_off(&key);
                assert!(high.keys().all(|&it| it >= key) && ordered.keys().all(|&it| it < key));
                assert_eq!((high.iter().count(), ordered.iter().rev().count()), (high.len(), ordered.len()));
                ordered.append(&mut high);
            }
            5 => (hashed, ordered) = (hashed.clone(), ordered.clone()),
            6 => hashed.shrink_to_fit(),
            7..=70 => assert_eq!(hashed.remove(&key), ordered.remove(&key)),
            71..=90 => match hashed.entry(key) {
                Entry::Occupied(entry) => assert_eq!(Some(entry.remove_entry()), ordered.remove_entry(&key)),
                Entry::Vacant(entry) => {
                    assert_eq!(entry.insert(value.clone()), ordered.entry(key).or_insert(value))
                }
            },
            _ => assert_eq!(hashed.insert(key, value.clone()), ordered.insert(key, value)),
        }
        if step % 500 == 499 {
            let mut pairs: Vec<_> = hashed.iter().collect();
            pairs.sort();
            assert!(pairs.into_iter().eq(&ordered));
            let near: Vec<_> = ordered.range(key..key + 12).map(|(key, value)| (key, value.0)).collect();
            println!("{} {} {near:?}", ordered.len(), Rc::strong_count(&token));
            println!("{:?}", ordered.range((Excluded(key), Unbounded)).next());
            println!("{:?}", ordered.range((Unbounded, Included(key))).next_back());
        }
    }
    println!("{}", hashed.extract_if(|key, _| key % 2 == 0).count());
    println!("{}", ordered.extract_if(100.., |key, _| key % 2 == 0).count());
    println!("{:?} {:?}", ordered.pop_first(), ordered.last_key_value());
    hashed.drain().next();
    ordered.into_iter().nth(3);
    println!("{} {}", hashed.len(), Rc::strong_count(&token));
    let mut growing = HashMap::new();
    let mut capacities: Vec<_> =
        (0..120).map(|key| (growing.insert(key, ()), growing.capacity()).1).collect();
    capacities.dedup();
    println!("{capacities:?}");
}
