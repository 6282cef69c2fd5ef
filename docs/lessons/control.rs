fn gcd(mut a: u32, mut b: u32) -> u32 {
    while b != 0 {
        let rest = a % b;
        a = b;
        b = rest;
    }
    a
}

fn is_digit(code: u8) -> bool {
    code >= 48 && code <= 57
}

fn main() {
    println!("{} {}", gcd(12, 18), is_digit(55));
}
