fn mix(a: i32, b: i32) -> i32 {
    let first = a * b + (a - b);
    let second = b * a + (b - a);
    first * 100 + second
}

fn main() {
    println!("{}", mix(5, 3));
}
