// A reference that a closure only lends on is not captured itself, so the closure may outlive the variable.
struct Point(i32);

impl Point {
    fn gap(&self, other: &Point) -> i32 {
        (self.0 - other.0).abs()
    }
}

fn sum(a: &Point, b: &Point) -> i32 {
    a.0 + b.0
}

fn lengths<'a>(words: &'a [&str], text: &'a str) -> impl Iterator<Item = usize> {
    words.iter().map(|word| word.len() + text.len())
}

fn main() {
    let points = [Point(1), Point(5)];
    let gaps: Vec<i32> = points.iter().flat_map(|a| points.iter().map(|b| a.gap(b))).collect();
    let sums: Vec<i32> = points.iter().flat_map(|a| points.iter().map(|b| sum(a, b))).collect();
    println!("{gaps:?} {sums:?} {:?}", lengths(&["a", "bc"], "def").collect::<Vec<_>>());
}
