// A struct with methods, an operator and its own way to be printed.
use std::fmt;
use std::ops::Add;

#[derive(Clone, Copy)]
struct Fraction {
    above: i64,
    below: i64,
}

fn gcd(a: i64, b: i64) -> i64 {
    if b == 0 { a } else { gcd(b, a % b) }
}

impl Fraction {
    fn new(above: i64, below: i64) -> Fraction {
        let common = gcd(above, below);
        Fraction { above: above / common, below: below / common }
    }
}

impl Add for Fraction {
    type Output = Fraction;

    fn add(self, other: Fraction) -> Fraction {
        Fraction::new(self.above * other.below + other.above * self.below, self.below * other.below)
    }
}

impl fmt::Display for Fraction {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}/{}", self.above, self.below)
    }
}

fn main() {
    let mut sum = Fraction::new(0, 1);
    for n in 1..=6 {
        sum = sum + Fraction::new(1, n);
        println!("H({n}) = {sum}");
    }
}
