//! A constant in a pattern takes exactly the value that it has, whatever it is made of.

use std::cmp::Ordering;
use std::num::NonZero;
use std::time::Duration;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Shape {
    Dot,
    Line(i8, i64),
    Label(Option<char>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
struct Placed {
    shown: bool,
    shape: Shape,
    order: Option<Ordering>,
}

const SLOPE: Shape = Shape::Line(-3, i64::MIN);
const BLANK: Shape = Shape::Label(None);
const HIDDEN: Placed = Placed { shown: false, shape: Shape::Label(Some('é')), order: Some(Ordering::Less) };
const MAGIC: &[u8] = b"rnr";
const NOTHING: &[u8] = &[];
const CORNER: &[(i16, usize); 2] = &[(-1, usize::MAX), (7, 0)];
const NESTED: Option<&Option<&u128>> = Some(&Some(&u128::MAX));
const NAMED: (u8, &str, f32) = (1, "one", 0.0);
const LONG: [u16; 300] = [9; 300];
const SECOND: Duration = Duration::from_secs(1);
const FIVE: Option<NonZero<u8>> = NonZero::new(5);

fn describe(shape: Shape) -> &'static str {
    match shape {
        SLOPE => "slope",
        BLANK => "blank",
        Shape::Line(..) => "line",
        Shape::Label(Some(_)) => "label",
        Shape::Dot => "dot",
    }
}

fn main() {
    let shapes = [Shape::Dot, SLOPE, Shape::Line(-3, 0), Shape::Line(3, i64::MIN), BLANK, HIDDEN.shape];
    println!("{:?}", shapes.map(describe));
    let placed = [HIDDEN, Placed { shown: true, ..HIDDEN }, Placed { order: None, ..HIDDEN }];
    println!("{:?}", placed.map(|it| matches!(it, HIDDEN)));
    for bytes in [&b"rnr"[..], b"rn", b"rnx", b""] {
        let kind = match bytes {
            MAGIC => "magic",
            NOTHING => "nothing",
            [_, ..] => "other",
        };
        print!("{kind} ");
    }
    println!("{:?}", [*CORNER, [(-1, usize::MAX), (7, 1)]].map(|it| matches!(&it, CORNER)));
    println!("{:?}", [Some(&Some(&u128::MAX)), Some(&Some(&1)), Some(&None), None].map(|it| matches!(it, NESTED)));
    println!("{:?}", [(1, "one", -0.0), (1, "two", 0.0)].map(|it| matches!(it, NAMED)));
    println!("{:?}", [[9; 300], [8; 300]].map(|it| matches!(it, LONG)));
    println!("{:?}", [1000, 1001].map(|it| matches!(Duration::from_millis(it), SECOND)));
    println!("{:?}", [5, 6, 0].map(|it| matches!(NonZero::new(it), FIVE)));
}
