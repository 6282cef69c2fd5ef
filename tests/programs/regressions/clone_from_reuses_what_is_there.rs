// Where std clones into a value that is already there, a program can see it, so rnr must do the same.
use std::borrow::Cow;
use std::cell::RefCell;
use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet, BinaryHeap, LinkedList, VecDeque};
use std::rc::Rc;

#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Loud(u32);

impl Clone for Loud {
    fn clone(&self) -> Loud {
        print!(" +{}", self.0);
        Loud(self.0 + 100)
    }

    fn clone_from(&mut self, source: &Loud) {
        print!(" {}<{}", self.0, source.0);
        self.0 = source.0 + 200;
    }
}

impl Drop for Loud {
    fn drop(&mut self) {
        print!(" -{}", self.0);
    }
}

#[derive(Clone)]
struct Derived(Loud);

fn row(first: u32, length: u32) -> Vec<Loud> {
    (first..first + length).map(Loud).collect()
}

fn show<T: Clone>(name: &str, mut target: T, source: T) {
    print!("\n{name}:");
    target.clone_from(&source);
    print!(" |");
}

fn lengths<T: Clone>(name: &str, make: impl Fn(Vec<Loud>) -> T) {
    for length in 1..=3 {
        show(name, make(row(10, 2)), make(row(20, length)));
    }
}

fn main() {
    lengths("Vec", |items| items);
    lengths("VecDeque", VecDeque::from);
    lengths("LinkedList", LinkedList::from_iter);
    lengths("BinaryHeap", BinaryHeap::from);
    lengths("BTreeSet", BTreeSet::from_iter);
    lengths("BTreeMap", |items| BTreeMap::from_iter((0..).zip(items)));
    lengths("boxed slice", Vec::into_boxed_slice);
    lengths("Cow", Cow::<[Loud]>::Owned);
    show("array", [Loud(1), Loud(2)], [Loud(3), Loud(4)]);
    show("tuple", (Loud(1), Loud(2)), (Loud(3), Loud(4)));
    show("Box", Box::new(Loud(1)), Box::new(Loud(2)));
    show("Rc", Rc::new(Loud(1)), Rc::new(Loud(2)));
    show("RefCell", RefCell::new(Loud(1)), RefCell::new(Loud(2)));
    show("Reverse", Reverse(Loud(1)), Reverse(Loud(2)));
    show("Cursor", std::io::Cursor::new(Loud(1)), std::io::Cursor::new(Loud(2)));
    show("derived", Derived(Loud(1)), Derived(Loud(2)));
    show("Cow of one", Cow::<Loud>::Owned(Loud(1)), Cow::Owned(Loud(2)));
    show("Some, Some", Some(Loud(1)), Some(Loud(2)));
    show("None, Some", None, Some(Loud(2)));
    show("Some, None", Some(Loud(1)), None);
    show("Ok, Ok", Ok::<_, Loud>(Loud(1)), Ok(Loud(2)));
    show("Ok, Err", Ok(Loud(1)), Err(Loud(2)));
    show("Err, Err", Err::<Loud, _>(Loud(1)), Err(Loud(2)));

    print!("\nfill:");
    row(10, 3).fill(Loud(1));
    [row(10, 1), row(20, 1)].fill(row(30, 2));
    print!("\nclone_into:");
    Loud(1).clone_into(&mut Loud(2));
    row(10, 3)[..].clone_into(&mut row(20, 2));

    let mut text = String::with_capacity(40);
    text.clone_from(&"short".to_string());
    print!("\n{text} {}", text.capacity());
    "other".clone_into(&mut text);
    println!(" {text} {}", text.capacity());
}
