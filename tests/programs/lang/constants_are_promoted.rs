// What may be borrowed for the whole program, and `const` blocks, which run while compiling.
use std::cell::Cell;
use std::fmt::{Arguments, Debug};

const NOTHING: Option<String> = None;
const STILL_NOTHING: (u8, Option<Cell<u8>>) = (1, None);
const TABLE: [u8; 3] = [5, 6, 7];

#[derive(Debug)]
struct Point { x: u8, y: u8 }

const ORIGIN: Point = Point { x: 0, y: 0 };

#[derive(Debug)]
enum Tree { Leaf(#[allow(dead_code)] u8) }

impl Tree {
    fn fixed() -> &'static Tree {
        &Self::Leaf(1)
    }
}

const fn twice(n: u8) -> u8 {
    n * 2
}

const fn first(rows: &'static [u8]) -> &'static u8 {
    &rows[0]
}

static FIRST: &u8 = first(&[twice(4), twice(5)]);

const FILLED: Option<Vec<u8>> = {
    let mut list = None;
    if twice(1) == 2 {
        list = Some(Vec::new());
    }
    list
};

fn one() -> u8 {
    1
}

fn element(index: usize) -> &'static u8 {
    &TABLE[index]
}

fn words() -> Arguments<'static> {
    format_args!("only {}", "text")
}

fn width<T>() -> &'static usize {
    &size_of::<T>()
}

fn doubled<const N: u8>() -> impl Fn() -> &'static u8 {
    || const { &twice(N) }
}

fn factorial_of<const N: u64>() -> u64 {
    const {
        assert!(N < 21);
        let (mut product, mut factor) = (1, N);
        while factor > 1 {
            product *= factor;
            factor -= 1;
        }
        product
    }
}

fn show(label: &str, value: &'static dyn Debug) {
    println!("{label}: {value:?}");
}

fn main() {
    show("by value", &(NOTHING, STILL_NOTHING));
    show("range", &(0..=9));
    show("element", &[1, 2, 3][1]);
    show("element by a constant", &(TABLE[2] + 1));
    show("any element", element(one().into()));
    show("field", &(ORIGIN.x + 2));
    show("update", &Point { y: 3, ..ORIGIN });
    show("division", &(7 / 2, 7.0 / (1.0 + 1.0), i32::MIN / 2));
    show("block", &{ 1 << 4 });
    show("through Self", Tree::fixed());
    show("size", width::<u32>());
    show("call in a static", FIRST);
    show("for each instance", doubled::<3>()());
    show("for each instance", doubled::<4>()());
    show("const block", &const { twice(21) });
    let functions: &'static [fn() -> u8] = &[one as fn() -> u8, || 2];
    let empty: &'static mut [u8] = &mut [];
    println!("{} {empty:?} {} {:?}", functions[1](), words(), words().as_str());
    println!("an empty option is dropped while compiling: {FILLED:?}");
    let mut lists = [const { Vec::new() }; 2];
    lists[0].push(factorial_of::<20>());
    println!("{lists:?} {} {}", factorial_of::<5>(), ORIGIN.y);
}
