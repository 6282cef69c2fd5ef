// A cast that is a coercion, among branches or elements that coerce it once more.
use std::fmt::Debug;

fn main() {
    let (mut number, mut text, bytes) = (1, "two", [3u8, 4]);
    println!("{:?}", [&mut number as &mut dyn Debug, &mut text]);
    let pick = |first: bool| -> &dyn Debug { if first { &bytes as &dyn Debug } else { &6 } };
    let slice: *const [u8] = match number { 1 => &bytes as &[u8], _ => &[] };
    println!("{:?} {:?} {}", pick(true), pick(false), slice.len());
}
