// The order in which the library clones and drops what it is given can be seen, so it has to be std's.
use std::cell::{Cell, RefCell};
use std::collections::{BTreeMap, BTreeSet, BinaryHeap, HashMap, HashSet, LinkedList, VecDeque};
use std::rc::Rc;

/// Values are equal if their tens are.
#[derive(Debug, Default)]
struct L(u32);

impl Clone for L {
    fn clone(&self) -> L {
        print!(" +{}", self.0);
        L(self.0 + 100)
    }
}

impl Drop for L {
    fn drop(&mut self) {
        print!(" -{}", self.0);
    }
}

impl PartialEq for L {
    fn eq(&self, other: &L) -> bool {
        self.0 / 10 == other.0 / 10
    }
}

impl Eq for L {}

impl PartialOrd for L {
    fn partial_cmp(&self, other: &L) -> Option<std::cmp::Ordering> {
        Some(self.cmp(other))
    }
}

impl Ord for L {
    fn cmp(&self, other: &L) -> std::cmp::Ordering {
        (self.0 / 10).cmp(&(other.0 / 10))
    }
}

impl std::hash::Hash for L {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        state.write_u32(self.0 / 10);
    }
}

fn list() -> Vec<L> {
    vec![L(30), L(31), L(10), L(50), L(20)]
}

fn items() -> std::vec::IntoIter<L> {
    list().into_iter()
}

fn pair() -> std::array::IntoIter<L, 2> {
    [L(70), L(80)].into_iter()
}

fn ok(n: u32) -> Result<L, L> {
    Ok(L(n))
}

fn err(n: u32) -> Result<L, L> {
    Err(L(n))
}

fn change<T, R>(mut value: T, work: impl FnOnce(&mut T) -> R) -> (R, T) {
    (work(&mut value), value)
}

/// A bar parts what a call drops from what its result holds.
macro_rules! watch {
    ($($call:expr;)*) => {let mut number = 0; $({
        number += 1;
        print!("{number}:");
        let result = $call;
        print!(" |");
        drop(result);
        println!();
    })*};
}

fn main() {
    options();
    sequences();
    iterators();
    collections();
}

fn options() {
    watch! {
        (Some(L(1)).xor(Some(L(2))), Some(L(3)).and(Some(L(4))), Some(L(5)).or(Some(L(6))));
        (Some(L(1)).unwrap_or(L(2)), Some(L(3)).zip(None::<L>), None::<L>.zip(Some(L(4))));
        (Some(L(1)).map_or(L(2), |_| L(3)), Some(L(4)).ok_or(L(5)), Some(L(6)).filter(|_| false));
        change(Some(L(1)), |own| own.get_or_insert(L(2)).0 + own.insert(L(3)).0);
        change(Some(L(1)), |own| own.clone_from(&Some(L(2))));
        (ok(1).and(ok(2)), err(3).and(ok(4)), ok(5).or(ok(6)), err(7).or(ok(8)));
        (ok(1).unwrap_or(L(2)), err(3).unwrap_or(L(4)), err(5).map_or(L(6), |own| own), err(7).ok());
        (err(1).unwrap_or_default(), ok(2).map_or(L(3), |_| L(4)), false.then_some(L(5)));
        (L(1).max(L(2)), L(3).min(L(4)), L(10).max(L(5)), L(20).min(L(6)));
        (L(5).clamp(L(10), L(30)), L(20).clamp(L(11), L(31)), L(40).clamp(L(12), L(32)));
        change(Cell::new(L(1)), |own| own.set(L(2)));
        change(RefCell::new(L(1)), |own| own.replace(L(2)));
        change(Rc::new(L(1)), |own| (own.clone(), Rc::make_mut(own).0));
        change(Box::new(L(1)), |own| own.clone_from(&Box::new(L(2))));
    }
}

fn sequences() {
    watch! {
        (vec![L(1); 3], vec![L(2); 0], [L(3), L(4)].clone(), [L(5), L(6)].map(|_| L(7)));
        change(list(), |own| own.truncate(2));
        change(list(), |own| own.resize(7, L(1)));
        change(list(), |own| own.resize(3, L(1)));
        change(list(), |own| own.fill(L(1)));
        change(list(), |own| own.dedup());
        change(list(), |own| own.retain(|item| item.0 > 30));
        change(list(), |own| own.drain(1..4).next_back());
        change(list(), |own| own.splice(1..4, pair()).next());
        change(list(), |own| own.clone_from(&vec![L(1), L(2)]));
        change(vec![L(1), L(2)], |own| own.clone_from(&list()));
        change(list(), |own| own[..2].clone_from_slice(&[L(1), L(2)]));
        change(list(), |own| own.extend_from_within(1..3));
        change(list(), |own| own.sort_by_cached_key(|item| item.0));
        [vec![L(1)], vec![L(2)]].join(&L(3));
        change(VecDeque::from(list()), |own| own.truncate(2));
        change(VecDeque::from(list()), |own| own.resize(7, L(1)));
        change(VecDeque::from(list()), |own| own.resize(3, L(1)));
        change(VecDeque::from(list()), |own| own.retain(|item| item.0 > 30));
        change(VecDeque::from(list()), |own| own.drain(1..4).next());
    }
}

fn iterators() {
    watch! {
        items().nth(2);
        items().nth_back(2);
        items().last();
        items().count();
        (items().max(), items().min());
        (items().max_by_key(|item| item.0), items().min_by_key(|item| item.0));
        items().find(|item| item.0 == 10);
        items().position(|item| item.0 == 10);
        items().skip(2).next();
        items().skip(2).next_back();
        items().take(2).next_back();
        items().step_by(3).nth(1);
        items().zip(pair());
        items().zip(pair()).count();
        pair().zip(items()).next_back();
        items().chain(pair());
        items().chain(pair()).nth(5);
        change(items().peekable(), |own| own.peek().is_some());
        change(items().flat_map(|_| pair()), |own| (own.next(), own.next_back()));
        items().take_while(|item| item.0 > 10).last();
        items().skip_while(|item| item.0 > 10).next();
        items().scan(L(1), |_, item| Some(item)).next();
        items().map(|item| if item.0 == 10 { Err(item) } else { Ok(item) }).collect::<Result<Vec<L>, L>>();
        (items().eq(items().skip(1).chain(pair()).take(5)), items().lt(items()));
        items().is_sorted();
        list().iter().cloned().nth(2);
        list().iter().cloned().last();
        list().iter().cloned().count();
        std::iter::repeat(L(1)).take(2).collect::<Vec<L>>();
        std::iter::repeat(L(1)).nth(2);
        std::iter::repeat_n(L(1), 3).collect::<Vec<L>>();
        pair().cycle().nth(3);
    }
}

fn collections() {
    watch! {
        change(BTreeMap::from([(L(1), L(2))]), |own| own.insert(L(3), L(4)));
        change(BTreeMap::from([(L(1), L(2))]), |own| own.entry(L(3)).or_insert(L(4)).0);
        change(BTreeMap::from([(L(1), L(2))]), |own| own.remove(&L(3)));
        BTreeMap::from([(L(1), L(2)), (L(20), L(21)), (L(3), L(4))]);
        items().collect::<BTreeSet<L>>();
        change(BTreeSet::from([L(1)]), |own| (own.insert(L(2)), own.replace(L(3))));
        items().skip(1).collect::<BTreeSet<L>>().clone();
        items().skip(1).collect::<BTreeSet<L>>().into_iter().next_back();
        change(HashMap::from([(L(1), L(2))]), |own| own.insert(L(3), L(4)));
        change(HashMap::from([(L(1), L(2))]), |own| own.entry(L(3)).or_insert(L(4)).0);
        change(HashMap::from([(L(1), L(2))]), |own| own.remove(&L(3)));
        change(HashSet::from([L(1)]), |own| (own.insert(L(2)), own.replace(L(3))));
        items().collect::<LinkedList<L>>();
        items().collect::<BinaryHeap<L>>();
    }
}
