// With `-o --emit ir --function odd_squares`, this chain of closures is one plain loop.
fn odd_squares(numbers: &[u32]) -> u32 {
    numbers.iter().filter(|&n| n % 2 == 1).map(|n| n * n).sum()
}

fn main() {
    let numbers: Vec<u32> = (1..=10).collect();
    println!("{}", odd_squares(&numbers));
}
