fn distance(x: i32, y: i32) -> i32 {
    (x - y) * (x - y) + (x + y) * (x + y)
}

fn main() {
    println!("{} {}", distance(7, 3), distance(2, 9));
}
