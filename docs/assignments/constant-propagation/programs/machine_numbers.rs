// The IR's numbers are not Python's: they wrap, and a quotient is rounded towards zero.
fn main() {
    let mut large = 2_000_000_000;
    large += large;
    let mut owed = 3;
    owed -= 10;
    println!("{} {} {} {}", large, large < 0, owed / 2, owed % 2);
}
