// An enum around a `Vec` or a `String` keeps its tag in the capacity, also where that is `usize::MAX`.
use std::borrow::Cow;
use std::hint::black_box;

#[derive(Debug)]
enum Cell {
    Empty,
    Number(u32),
    Text(String),
    Pair(u16, u16),
}

fn main() {
    let text = size_of::<String>();
    println!("{}", size_of::<Option<Option<String>>>() == text && size_of::<Cow<str>>() == text);
    println!("{}", size_of::<Option<Cow<[u8]>>>() == text && size_of::<Cell>() == text);
    let nested = [None, Some(None), Some(Some(String::new())), Some(Some("word".to_string()))];
    println!("{:?}", black_box(&nested));
    let cows = [None, Some(Cow::Borrowed("lent")), Some(Cow::Owned("own".to_string()))];
    println!("{:?}", black_box(&cows));
    let cells = [Cell::Empty, Cell::Number(7), Cell::Text("seven".into()), Cell::Pair(3, 4)];
    println!("{:?}", black_box(&cells));
    println!("{:?}", black_box(&[Some(Some(vec![(), ()])), Some(None), None]));
}
