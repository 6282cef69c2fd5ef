// A `#[track_caller]` function takes the place of its call, for `Location::caller` and for its panics.
use std::panic::Location;

fn place(at: &Location) -> (u32, u32) {
    (at.line(), at.column())
}

#[track_caller]
fn here() -> (u32, u32) {
    place(Location::caller())
}

#[track_caller]
fn passed_on(depth: u8) -> (u32, u32) {
    if depth == 0 { here() } else { passed_on(depth - 1) }
}

fn not_passed_on() -> (u32, u32) {
    here()
}

#[track_caller]
fn in_a_closure() -> (u32, u32) {
    let ask = || here();
    ask()
}

trait Ask {
    #[track_caller]
    fn ask(&self) -> (u32, u32);
}

impl Ask for u8 {
    fn ask(&self) -> (u32, u32) {
        here()
    }
}

macro_rules! through_a_macro {
    () => {
        here()
    };
}

const DEFINED: &Location = Location::caller();

#[track_caller]
fn first<T: Copy>(items: &[T]) -> T {
    items[0]
}

fn main() {
    let found = [here(), passed_on(3), not_passed_on(), in_a_closure(), 1u8.ask(), through_a_macro!()];
    println!("{found:?} {:?}", place(DEFINED));
    let (early, late) = (Location::caller(), Location::caller());
    println!("{} {} {}", early < late, early == DEFINED, early.file() == file!());
    println!("{}", late.to_string().replace(file!(), "FILE"));
    println!("{}", format!("{late:?}").replace(&format!("{:?}", file!()), "FILE"));
    println!("{}", first(&[7]));
    first::<u8>(&[]);
}
