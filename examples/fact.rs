// Recursion and a branch: the smallest program whose IR is worth reading.
fn fact(n: i32) -> i32 {
    if n == 0 { 1 } else { n * fact(n - 1) }
}

fn main() {
    println!("5! = {}", fact(5));
}
