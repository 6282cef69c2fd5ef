use std::collections::{BTreeSet, HashSet};

fn sorted<'a>(items: impl IntoIterator<Item = &'a u32>) -> Vec<u32> {
    let mut items: Vec<u32> = items.into_iter().copied().collect();
    items.sort();
    items
}

fn main() {
    let shapes: [Vec<u32>; 4] =
        [vec![], vec![4, 9], (0..12).step_by(3).collect(), (0..100).step_by(2).collect()];
    for first in &shapes {
        for second in &shapes {
            let (a, b) = (BTreeSet::from_iter(first.clone()), BTreeSet::from_iter(second.clone()));
            let (c, d): (HashSet<u32>, HashSet<u32>) =
                (a.iter().cloned().collect(), b.iter().cloned().collect());
            assert!(a.union(&b).eq(&sorted(&(&c | &d))));
            assert!(a.intersection(&b).eq(&sorted(c.intersection(&d))));
            assert!(a.difference(&b).eq(&sorted(&(&c - &d))));
            assert!((&a ^ &b).into_iter().eq(sorted(c.symmetric_difference(&d))));
            assert_eq!(
                (a.is_subset(&b), a.is_disjoint(&b), a == b),
                (c.is_subset(&d), c.is_disjoint(&d), c == d)
            );
            println!("{} {} {} {:?}", (&a | &b).len(), (&a & &b).len(), (&a - &b).len(), a.cmp(&b));
        }
    }
    let mut words: HashSet<String> = HashSet::from(["one".to_string(), "two".to_string()]);
    println!("{} {:?}", words.contains("one"), words.take("two"));
    println!("{words:#?}");
    let letters = BTreeSet::from(['q', 'a', 'z', 'm']);
    println!("{letters:?} {:?} {:?}", letters.range('b'..='q').collect::<Vec<_>>(), letters.iter());
}
