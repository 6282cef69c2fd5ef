// A loop, a `match` and a recursion. It ends in a checked multiplication that overflows.

fn factorial(n: i32) -> i32 {
    if n == 0 { 1 } else { n * factorial(n - 1) }
}

fn main() {
    let mut n = 10;
    loop {
        let mark = match n % 3 {
            0 => '!',
            1 => '?',
            _ => '.',
        };
        println!("{}{mark}", factorial(n));
        n += 1;
    }
}
