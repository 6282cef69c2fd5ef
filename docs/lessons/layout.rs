#![allow(dead_code)]

struct Reading {
    is_valid: bool,
    value: u32,
    channel: u16,
}

enum Shape {
    Dot,
    Circle(u32),
    Rectangle(u16, u16),
}

fn sum_to(n: u32) -> u32 {
    if n == 0 { 0 } else { n + sum_to(n - 1) }
}

fn main() {
    println!("{}", sum_to(4));
}
