#![allow(unused)]
extern crate std as base;
use ::std::{fmt::Debug as Shown, io::*};
mod elsewhere;
pub(crate) mod inner {
    pub const LIMIT: u8 = b'a';
    static NAME: &'static str = "name";
}
macro_rules! nothing { () => {}; }
#[derive(Debug)]
struct Pair<'a, T: ?Sized = u8, const N: usize = 2>(pub &'a mut T, [f32; N]);
enum Shape { Dot = 1, Square { side: (u8, fn() -> !) } }
trait Walk: Sized where for<'a> &'a Self: Iterator<Item: Copy> {
    type Step: Copy;
    fn walk(&self, visit: impl Fn(&[u8]) -> bool + use<Self>, other: &dyn Debug);
}
impl Walk for fn(*const u8) -> _ { type Step = <u8 as Add>::Output; }
const fn expressions() {
    let (mut a, ref b, [ref mut c, ..], &(0 | 1..), _) = (1u8, 2.5, ['c'], [b"d"; 2], true) else { return };
    let Shape::Square { side: whole @ Some(Shape::Dot), .. }: Shape = Shape::Square { side, ..base };
    'outer: for i in ..=3 { loop { break 'outer 1; } }
    while let Some(x) = -a.0[i]? as u8 { continue }
    _ = move |x: u8| -> u8 { f(&mut x).g::<u8>(const { 1 } + 2) };
    match a { _ if b => if c { nothing!() } else { print!("{d}", d = vec![0; 1]) } }
}
