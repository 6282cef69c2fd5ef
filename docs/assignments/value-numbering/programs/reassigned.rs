fn climb(mut a: i32, b: i32) -> i32 {
    let mut sum = a * b;
    let again = a * b;
    a += 1;
    let other = a * b;
    sum += other;
    sum + again + a * b
}

fn main() {
    println!("{}", climb(4, 10));
}
