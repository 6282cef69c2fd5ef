// Lists and trees with the borrows that exercises on them need.
use std::cell::RefCell;
use std::collections::VecDeque;
use std::rc::{Rc, Weak};

#[derive(PartialEq, Eq, Clone, Debug)]
struct ListNode {
    val: i32,
    next: Option<Box<ListNode>>,
}
type List = Option<Box<ListNode>>;

fn list(values: &[i32]) -> List {
    values.iter().rev().fold(None, |next, &val| Some(Box::new(ListNode { val, next })))
}
fn values(list: &List) -> Vec<i32> {
    std::iter::successors(list.as_deref(), |node| node.next.as_deref()).map(|node| node.val).collect()
}

fn merge(mut a: List, mut b: List) -> List {
    let mut head = None;
    let mut tail = &mut head;
    while let (Some(x), Some(y)) = (&a, &b) {
        let from = if x.val <= y.val { &mut a } else { &mut b };
        let mut node = from.take().unwrap();
        *from = node.next.take();
        tail = &mut tail.insert(node).next;
    }
    *tail = a.or(b);
    head
}

fn remove(mut head: List, val: i32) -> List {
    let mut at = &mut head;
    loop {
        match at {
            None => break,
            Some(node) if node.val == val => *at = node.next.take(),
            Some(node) => at = &mut node.next,
        }
    }
    head
}

fn reverse(mut head: List) -> List {
    let mut done = None;
    while let Some(mut node) = head {
        head = std::mem::replace(&mut node.next, done);
        done = Some(node);
    }
    done
}

fn dedup(mut head: List) -> List {
    let mut at = head.as_mut()?;
    while let Some(next) = at.next.as_mut() {
        if next.val == at.val {
            at.next = next.next.take();
        } else {
            at = at.next.as_mut().unwrap();
        }
    }
    head
}

fn swap_pairs(head: List) -> List {
    head.map(|mut first| match first.next {
        Some(mut second) => {
            first.next = swap_pairs(second.next);
            second.next = Some(first);
            second
        }
        None => first,
    })
}

#[derive(Debug, Default)]
struct Tree {
    val: i32,
    left: Link,
    right: Link,
    parent: Weak<RefCell<Tree>>,
}
type Link = Option<Rc<RefCell<Tree>>>;

fn insert(link: &mut Link, val: i32, parent: Weak<RefCell<Tree>>) {
    match link {
        None => *link = Some(Rc::new(RefCell::new(Tree { val, parent, ..Default::default() }))),
        Some(node) => {
            let Tree { val: own, left, right, .. } = &mut *node.borrow_mut();
            insert(if val < *own { left } else { right }, val, Rc::downgrade(node));
        }
    }
}

fn depth(link: &Link) -> usize {
    link.as_ref().map_or(0, |n| 1 + depth(&n.borrow().left).max(depth(&n.borrow().right)))
}

#[derive(Default)]
struct Trie {
    children: [Option<Box<Trie>>; 26],
    is_end: bool,
}

impl Trie {
    fn add(&mut self, word: &str) {
        let mut node = self;
        for at in word.bytes().map(|b| (b - b'a') as usize) {
            node = node.children[at].get_or_insert_with(Default::default);
        }
        node.is_end = true;
    }
    fn has(&self, word: &str) -> bool {
        word.bytes()
            .try_fold(self, |node, b| node.children[usize::from(b - b'a')].as_deref())
            .is_some_and(|node| node.is_end)
    }
}

enum Expr {
    Num(f64),
    Neg(Box<Expr>),
    Sum(Vec<Expr>),
}

impl Expr {
    fn walk<'a>(&'a self, visit: &mut impl FnMut(&'a Expr)) {
        visit(self);
        match *self {
            Expr::Num(_) => {}
            Expr::Neg(ref e) => e.walk(visit),
            Expr::Sum(ref all) => all.iter().for_each(|e| e.walk(visit)),
        }
    }
    fn leaves(&self) -> Box<dyn Iterator<Item = f64> + '_> {
        match self {
            Self::Num(n) => Box::new(std::iter::once(*n)),
            Self::Neg(e) => Box::new(e.leaves().map(|n| -n)),
            Self::Sum(all) => Box::new(all.iter().flat_map(Self::leaves)),
        }
    }
    fn simplify(&mut self) {
        if let Expr::Neg(inner) = self {
            if let Expr::Neg(core) = inner.as_mut() {
                *self = std::mem::replace(core, Expr::Num(0.0));
            }
        }
    }
}

fn main() {
    let merged = merge(list(&[1, 3, 3, 7]), list(&[2, 3, 8]));
    for change in [reverse, dedup, swap_pairs, |l| remove(l, 3)] {
        println!("{:?}", values(&change(merged.clone())));
    }
    let mut root = None;
    [5, 2, 8, 1, 9, 10].into_iter().for_each(|val| insert(&mut root, val, Weak::new()));
    let mut queue: VecDeque<_> = root.clone().into_iter().collect();
    while let Some(node) = queue.pop_front() {
        let node = node.borrow();
        print!("{}<{:?} ", node.val, node.parent.upgrade().map(|p| p.borrow().val));
        queue.extend([&node.left, &node.right].into_iter().flatten().cloned());
    }
    let mut trie = Trie::default();
    trie.add("tide");
    println!("{} {} {}", depth(&root), trie.has("tide"), trie.has("tid"));
    let mut expr = Expr::Neg(Box::new(Expr::Neg(Box::new(Expr::Sum(vec![
        Expr::Num(1.),
        Expr::Neg(Expr::Num(2.).into()),
    ])))));
    expr.simplify();
    let mut nodes = vec![];
    expr.walk(&mut |e| nodes.push(e));
    println!("{} {:?}", nodes.len(), expr.leaves().collect::<Vec<_>>());
}
