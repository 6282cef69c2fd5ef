// Parentheses belong to the expression that they hold, so its panic is placed at the outermost one.
fn main() {
    let none = std::env::args().count() as u8 - 1;
    let product = 2 * (none - 1);
    println!("{product}");
}
