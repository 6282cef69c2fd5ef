// Nothing reads the quotient, and the last call must still panic.
fn probe(n: i32, divisor: i32) {
    let _scaled = n / divisor * 100 + 1;
    println!("{} is fine", divisor);
}

fn main() {
    probe(10, 2);
    probe(10, 0);
}
