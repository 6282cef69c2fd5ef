fn fibonacci(n: i32) -> i32 {
    if n < 2 { n } else { fibonacci(n - 1) + fibonacci(n - 2) }
}

fn main() {
    let mut n = 0;
    while n < 10 {
        println!("{}: {}", n, fibonacci(n));
        n += 3;
    }
}
