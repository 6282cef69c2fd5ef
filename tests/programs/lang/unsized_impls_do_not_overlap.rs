use std::fmt::Display;

trait Describe {
    const SAMPLE: Self;
}

impl Describe for u8 {
    const SAMPLE: u8 = 7;
}

trait Label {
    fn label(&self) -> String;
}

impl Label for str {
    fn label(&self) -> String {
        format!("text {self}")
    }
}

impl<T: Display> Label for T {
    fn label(&self) -> String {
        format!("value {self}")
    }
}

struct Count(usize);

impl<T> From<&mut [T]> for Count {
    fn from(items: &mut [T]) -> Count {
        Count(items.len())
    }
}

impl<T> From<&mut T> for Count {
    fn from(_: &mut T) -> Count {
        Count(1)
    }
}

fn main() {
    println!("{}, {}", Label::label("a"), u8::SAMPLE.label());
    let mut items = [1, 2, 3];
    println!("{} {}", Count::from(&mut items[..]).0, Count::from(&mut items).0);
}
