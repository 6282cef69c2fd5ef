fn scale(value: u8) -> u64 {
    let value = u64::from(value);
    let mut steps = Vec::new();
    steps.push(2);
    value * steps[0]
}

fn main() {
    println!("{}", scale(21));
}
