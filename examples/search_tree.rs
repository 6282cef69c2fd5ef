// A generic, recursive enum on the heap.
use std::cmp::Ordering;

enum Tree<T> {
    Empty,
    Node(Box<Tree<T>>, T, Box<Tree<T>>),
}

impl<T: Ord> Tree<T> {
    fn insert(&mut self, new: T) {
        match self {
            Tree::Empty => *self = Tree::Node(Box::new(Tree::Empty), new, Box::new(Tree::Empty)),
            Tree::Node(left, own, right) => match new.cmp(own) {
                Ordering::Less => left.insert(new),
                Ordering::Greater => right.insert(new),
                Ordering::Equal => {}
            },
        }
    }

    fn show(&self, depth: usize, line: &impl Fn(usize, &T)) {
        if let Tree::Node(left, own, right) = self {
            left.show(depth + 1, line);
            line(depth, own);
            right.show(depth + 1, line);
        }
    }
}

fn main() {
    let mut tree = Tree::Empty;
    for name in ["maple", "elm", "pine", "ash", "oak", "elm", "yew"] {
        tree.insert(name);
    }
    tree.show(0, &|depth, name| println!("{}{name}", "    ".repeat(depth)));
}
