// `_rounds` is read, but only to compute itself.
fn gcd(mut a: i32, mut b: i32) -> i32 {
    let mut _rounds = 0;
    while b != 0 {
        let rest = a % b;
        a = b;
        b = rest;
        _rounds += 1;
    }
    a
}

fn main() {
    println!("{}", gcd(1071, 462));
}
