// Generic associated types, higher-ranked bounds, upcasting and other corners of the trait system.
use std::any::Any;
use std::borrow::Borrow;
use std::collections::{BTreeMap, HashMap};
use std::fmt::{self, Debug, Display};
use std::marker::PhantomData;
use std::ops::{Add, Index, IndexMut, Mul};
use std::rc::Rc;

trait Lender {
    type Loan<'a>
    where
        Self: 'a;
    fn lend<'a>(&'a mut self) -> Option<Self::Loan<'a>>;
}

struct Pairs<'t>(&'t mut [i32], usize);

impl<'t> Lender for Pairs<'t> {
    type Loan<'a>
        = &'a mut [i32]
    where
        Self: 'a;
    fn lend<'a>(&'a mut self) -> Option<Self::Loan<'a>> {
        self.1 += 1;
        self.0.get_mut(self.1 - 1..self.1 + 1)
    }
}

trait Family {
    type Of<T>: Default + Extend<T>;
}
struct Lists;
impl Family for Lists {
    type Of<T> = Vec<T>;
}

fn gather<F: Family>() -> F::Of<u8> {
    let mut all = F::Of::<u8>::default();
    all.extend([1, 2]);
    all
}

fn sum_refs<T: Default>(items: &[T]) -> T
where
    for<'a> &'a T: Add<&'a T, Output = T>,
{
    items.iter().fold(T::default(), |sum, item| &sum + item)
}

trait Animal: Any + Debug {
    fn name(&self) -> String;
    fn boxed(&self) -> Box<dyn Animal>;
    fn shared(self: Rc<Self>) -> usize {
        1
    }
    fn legs() -> u8
    where
        Self: Sized,
    {
        4
    }
}

#[derive(Debug, Clone)]
struct Cat;

impl Animal for Cat {
    fn name(&self) -> String {
        "cat".into()
    }
    fn boxed(&self) -> Box<dyn Animal> {
        Box::new(self.clone())
    }
}

impl Clone for Box<dyn Animal> {
    fn clone(&self) -> Self {
        self.boxed()
    }
}

impl dyn Animal {
    fn loud(&self) -> String {
        self.name().to_uppercase()
    }
}

impl PartialEq for dyn Animal {
    fn eq(&self, other: &Self) -> bool {
        self.name() == other.name()
    }
}

trait Shelf {
    fn items(&self) -> impl Iterator<Item = u32>;
    fn total(&self) -> u32 {
        self.items().sum()
    }
}

impl Shelf for Vec<u32> {
    fn items(&self) -> impl Iterator<Item = u32> {
        self.iter().map(|n| n * 2)
    }
}

struct Zero;
struct Next<N>(PhantomData<N>);
trait Nat {
    const VALUE: usize;
}
impl Nat for Zero {
    const VALUE: usize = 0;
}
impl<N: Nat> Nat for Next<N> {
    const VALUE: usize = N::VALUE + 1;
}
trait Plus<R> {
    type Sum: Nat;
}
impl<R: Nat> Plus<R> for Zero {
    type Sum = R;
}
impl<R, N: Plus<R>> Plus<R> for Next<N> {
    type Sum = Next<N::Sum>;
}

#[derive(Debug, Clone, Copy, PartialEq, Default)]
struct V<T = f64>(T, T);

impl<T: Mul<Output = T> + Copy> Mul<T> for V<T> {
    type Output = Self;
    fn mul(self, k: T) -> Self {
        Self(self.0 * k, self.1 * k)
    }
}

impl Mul<V> for f64 {
    type Output = V;
    fn mul(self, v: V) -> V {
        v * self
    }
}

impl<T: Add<Output = T> + Default> std::iter::Sum for V<T> {
    fn sum<I: Iterator<Item = Self>>(all: I) -> Self {
        all.fold(V::default(), |a, b| V(a.0 + b.0, a.1 + b.1))
    }
}

struct Table<T, const W: usize>(Vec<[T; W]>);

impl<T, const W: usize> Index<(usize, usize)> for Table<T, W> {
    type Output = T;
    fn index(&self, (row, column): (usize, usize)) -> &T {
        &self.0[row][column]
    }
}

impl<T, const W: usize> IndexMut<(usize, usize)> for Table<T, W> {
    fn index_mut(&mut self, (row, column): (usize, usize)) -> &mut T {
        &mut self.0[row][column]
    }
}

impl<'a, T, const W: usize> IntoIterator for &'a Table<T, W> {
    type Item = &'a T;
    type IntoIter = std::iter::Flatten<std::slice::Iter<'a, [T; W]>>;
    fn into_iter(self) -> Self::IntoIter {
        self.0.iter().flatten()
    }
}

trait Tally: Iterator + Sized {
    fn tally(self) -> BTreeMap<Self::Item, usize>
    where
        Self::Item: Ord,
    {
        self.fold(BTreeMap::new(), |mut all, item| {
            *all.entry(item).or_default() += 1;
            all
        })
    }
}
impl<I: Iterator> Tally for I {}

fn join(items: impl IntoIterator<Item: Display>) -> impl Display {
    struct Joined(Vec<String>);
    impl Display for Joined {
        fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
            f.pad(&self.0.join("+"))
        }
    }
    Joined(items.into_iter().map(|item| item.to_string()).collect())
}

fn lookup<K: Borrow<Q> + Eq + std::hash::Hash, Q: ?Sized + Eq + std::hash::Hash>(
    map: &HashMap<K, u8>,
    key: &Q,
) -> u8 {
    map.get(key).copied().unwrap_or_default()
}

type Parser<'a, T> = Box<dyn Fn(&'a str) -> Option<(T, &'a str)> + 'a>;

fn letter<'a>(wanted: char) -> Parser<'a, char> {
    Box::new(move |text| Some((wanted, text.strip_prefix(wanted)?)))
}

fn many<T>(one: impl Fn(&str) -> Option<(T, &str)>) -> impl Fn(&str) -> (Vec<T>, &str) {
    move |mut text| {
        let mut all = Vec::new();
        while let Some((item, rest)) = one(text) {
            all.push(item);
            text = rest;
        }
        (all, text)
    }
}

fn fix<A, R>(f: &dyn Fn(&dyn Fn(A) -> R, A) -> R, a: A) -> R {
    f(&|next| fix(f, next), a)
}

fn compose<A, B, C>(f: impl Fn(A) -> B, g: impl Fn(B) -> C) -> impl Fn(A) -> C {
    move |a| g(f(a))
}

fn curry(a: i32) -> impl Fn(i32) -> Box<dyn FnOnce(i32) -> i32> {
    move |b| Box::new(move |c| a + b + c)
}

fn main() {
    let mut numbers = [1, 2, 3];
    let mut pairs = Pairs(&mut numbers, 0);
    while let Some([a, b]) = pairs.lend() {
        *b += *a;
    }
    println!("{numbers:?} {:?} {}", gather::<Lists>(), sum_refs::<i32>(&numbers));
    let zoo: Vec<Box<dyn Animal>> = vec![Box::new(Cat)];
    let copy = zoo.clone();
    let any: &dyn Any = &*copy[0];
    let shared: Rc<dyn Animal> = Rc::new(Cat);
    println!(
        "{} {} {:?} {} {}",
        zoo[0].loud(),
        zoo == copy,
        any.downcast_ref::<Cat>(),
        shared.shared(),
        Cat::legs()
    );
    println!("{} {}", vec![1, 2].total(), <<Next<Next<Zero>> as Plus<Next<Zero>>>::Sum as Nat>::VALUE);
    println!("{:?} {:?}", 2.0 * V(1.0, 0.5), (1..4).map(|n| V(n, 1) * 2).sum::<V<i32>>());
    let mut table = Table(vec![[0u8; 2]; 2]);
    table[(1, 0)] += 7;
    println!("{:?} [{:^9}]", table.into_iter().tally(), join(&table));
    println!("{}", lookup(&HashMap::from([("a".to_string(), 4)]), "a"));
    let digits = many(|text| Some((text.chars().next()?.to_digit(10)?, &text[1..])));
    println!("{:?} {:?}", letter('a')("ab"), digits("12x"));
    println!("{} {}", fix(&|again, n: u64| if n == 0 { 1 } else { n * again(n - 1) }, 10), curry(1)(2)(3));
    println!("{:?}", compose(str::parse::<u8>, Result::ok)("12"));
}
