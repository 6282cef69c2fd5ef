// Sizes that do not depend on the width of a pointer, and values that pass through memory with a hidden tag.
#![allow(dead_code)]
use std::cell::Cell;
use std::cmp::Ordering;
use std::convert::Infallible;
use std::fmt::Debug;
use std::hash::{Hash, Hasher};
use std::mem::{ManuallyDrop, discriminant};
use std::num::NonZero;
use std::rc::Rc;

macro_rules! sizes {
    ($($ty:ty),* $(,)?) => {$(println!("{}: {} {}", stringify!($ty), size_of::<$ty>(), align_of::<$ty>());)*};
}

macro_rules! same_size {
    ($($ty:ty = $other:ty),* $(,)?) => {$(
        println!("{} as {}: {}", stringify!($ty), stringify!($other), size_of::<$ty>() == size_of::<$other>());
    )*};
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Suit {
    Clubs,
    Hearts,
    Spades,
}
#[derive(Clone, Copy, Debug, PartialEq)]
enum Card {
    Joker,
    Back,
    Plain(Suit, u8),
    Blank,
}
#[derive(Clone, Copy, Debug, PartialEq)]
enum Token {
    Number(u16),
    Letter(char, u16),
    Flag(bool),
    End,
}
#[derive(Clone, Copy, Debug, PartialEq)]
enum Nested {
    Inner(Token),
    Small(u8),
    Nothing,
}
#[derive(Clone, Copy, Debug, PartialEq)]
enum Signed {
    Low = -2,
    High = 127,
}
#[derive(Clone, Debug, PartialEq)]
enum List {
    Cons(u8, Box<List>),
    Nil,
}
enum Single {
    Only(u16),
}
enum Never {}
enum Wide {
    Low = 0,
    High = 70_000,
}
#[repr(C)]
enum InC {
    A,
    B,
}
#[repr(u32)]
enum Lone {
    A = 7,
}
#[repr(u8)]
enum Ordered {
    A(u8, u32, u8),
    B,
}
#[repr(C)]
enum Union {
    A(u8),
    B(u16, u8),
}
#[repr(C, u8)]
enum SmallUnion {
    A(u8, u8, u8),
    B(u32),
}
#[repr(C)]
struct Padded(u8, u32, u8);
struct Sorted(u8, u32, u8);
#[repr(transparent)]
struct Same(NonZero<u32>, ());
#[repr(transparent)]
enum SameVariant {
    It(char),
}
#[derive(Debug)]
struct Tail<T: ?Sized>(u8, T);

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[repr(i128)]
enum Huge {
    Min = i128::MIN,
    Zero = 0,
    High = 1 << 64,
    Next,
}
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[repr(u64)]
enum Quota {
    Trial = 0,
    Large = 1 << 32,
    Unlimited = u64::MAX,
}
#[derive(Debug, PartialEq, PartialOrd, Hash)]
#[repr(u8)]
enum Numbered {
    Late(u8) = 200,
    Early = 3,
}

struct Bytes;

impl Hasher for Bytes {
    fn finish(&self) -> u64 {
        0
    }
    fn write(&mut self, bytes: &[u8]) {
        print!("{bytes:?}");
    }
}

#[inline(never)]
fn through_memory<T: Clone + Debug + PartialEq>(values: &[T]) {
    let mut stored = Vec::new();
    for value in values {
        stored.push(value.clone());
    }
    stored.rotate_left(1);
    let wrapped: Vec<Option<Result<T, u8>>> = stored
        .iter()
        .map(|it| Some(Ok(it.clone())))
        .chain([Some(Err(2)), None])
        .collect();
    let equal = values
        .iter()
        .flat_map(|a| stored.iter().filter(move |b| a == *b))
        .count();
    println!("{wrapped:?} {equal}");
}

macro_rules! values {
    ($($ty:ty: $values:expr;)*) => {$({
        static COMPUTED: &[$ty] = &{ let values = $values; values };
        let promoted: &[$ty] = &$values;
        through_memory(COMPUTED);
        assert_eq!(COMPUTED, promoted);
        let filled = [promoted[0]; 3];
        assert_eq!(filled[2], COMPUTED[0]);
    })*};
}

fn main() {
    sizes!(
        Option<bool>,
        Option<Option<bool>>,
        Option<char>,
        Option<Option<char>>,
        Option<Ordering>,
        Option<u8>
    );
    sizes!(
        Option<Option<u32>>,
        Option<(u32, bool)>,
        Option<[bool; 3]>,
        Option<[char; 0]>,
        Option<Cell<bool>>
    );
    sizes!(
        Option<NonZero<u8>>,
        Option<NonZero<i64>>,
        Option<Option<NonZero<u16>>>,
        Option<ManuallyDrop<char>>
    );
    sizes!(Result<bool, ()>, Result<char, u8>, Result<u32, Infallible>, Option<Infallible>, Result<bool, bool>);
    sizes!(
        Suit,
        Option<Suit>,
        Card,
        Option<Card>,
        Token,
        Nested,
        Option<Nested>,
        Option<Signed>,
        Single,
        Never,
        Wide
    );
    sizes!(
        InC,
        Option<InC>,
        Lone,
        Option<Lone>,
        Ordered,
        Union,
        SmallUnion,
        Padded,
        Sorted,
        Option<Same>,
        SameVariant
    );
    sizes!(
        Tail<u8>,
        Tail<u32>,
        Quota,
        Numbered,
        (),
        (u8, u32, u8),
        [u16; 3],
        [u32; 0]
    );
    same_size!(Option<&u8> = usize, Option<Box<str>> = [usize; 2], Option<fn()> = usize, Result<&u8, ()> = usize);
    same_size!(Option<Rc<u8>> = usize, Option<String> = String, List = [usize; 2], Option<NonZero<u128>> = u128);
    same_size!(Huge = u128, Option<Huge> = u128);

    values! {
        Option<bool>: [None, Some(true), Some(false)];
        Option<Option<bool>>: [Some(None), None, Some(Some(true)), Some(Some(false))];
        Option<char>: [None, Some('\0'), Some(char::MAX)];
        Option<Option<u32>>: [None, Some(None), Some(Some(2))];
        Option<Ordering>: [None, Some(Ordering::Less), Some(Ordering::Greater)];
        Option<Option<Signed>>: [None, Some(None), Some(Some(Signed::Low)), Some(Some(Signed::High))];
        Option<NonZero<u128>>: [None, NonZero::new(1 << 64), NonZero::new(1)];
        Option<NonZero<i8>>: [None, NonZero::new(-1)];
        Result<&str, ()>: [Err(()), Ok("text")];
        Result<Option<char>, u32>: [Err(0x110000), Ok(None), Ok(Some('a'))];
        Result<Option<&u8>, Option<char>>: [Ok(None), Err(None), Ok(Some(&7)), Err(Some('\0'))];
        Result<Option<bool>, bool>: [Ok(None), Err(true), Err(false), Ok(Some(true))];
        Result<Infallible, u8>: [Err(4)];
        Card: [Card::Blank, Card::Joker, Card::Plain(Suit::Spades, 3), Card::Back];
        Nested: [Nested::Small(9), Nested::Inner(Token::End), Nested::Inner(Token::Flag(true)), Nested::Nothing];
        Token: [Token::Number(65535), Token::Letter('é', 2), Token::Flag(false)];
        Option<Huge>: [None, Some(Huge::Min), Some(Huge::Next)];
    }
    through_memory(&[List::Nil, List::Cons(1, Box::new(List::Nil))]);
    let mut changed = [Some(Some(false)), None];
    if let [Some(inner), outer] = &mut changed {
        *outer = Some(inner.take());
    }
    println!(
        "{changed:?} {:?}",
        Some([&1, &2].into_iter().clone()).map(Vec::from_iter)
    );

    println!(
        "{} {} {}",
        Huge::Min as i128,
        Huge::Next as i128,
        Huge::High as u8
    );
    println!(
        "{} {} {}",
        Huge::Min < Huge::Zero,
        Huge::Zero == Huge::High,
        Lone::A as u32
    );
    println!(
        "{} {} {}",
        Quota::Trial == Quota::Large,
        Quota::Large < Quota::Unlimited,
        Numbered::Late(0) > Numbered::Early
    );
    println!(
        "{:?} {}",
        discriminant(&Quota::Unlimited),
        discriminant(&Huge::Zero) == discriminant(&Huge::High)
    );
    (
        Huge::High,
        Quota::Large,
        Numbered::Late(1),
        discriminant(&Numbered::Early),
    )
        .hash(&mut Bytes);
    println!();

    let tails: [Rc<Tail<dyn Debug>>; 3] = [
        Rc::new(Tail(1, 2u8)),
        Rc::new(Tail(3, 4u32)),
        Rc::new(Tail(5, Tail(6, 7u16))),
    ];
    for tail in tails {
        println!("{tail:?} {} {}", size_of_val(&*tail), align_of_val(&*tail));
    }
    let nested: &Tail<Tail<dyn Debug>> = &Tail(1, Tail(2, 3u64));
    let slice: &Tail<[u16]> = &Tail(1, [2, 3]);
    println!(
        "{nested:?} {} {slice:?} {}",
        size_of_val(nested),
        size_of_val(slice)
    );
}
