#![allow(unused)]

fn next(n: i32) -> i32 {
    let is_small = n < 10;
    let is_large = !is_small;
    let square = n * n;
    n + 1
}

fn main() {
    println!("{}", next(6));
    println!("{}", next(100_000));
}
