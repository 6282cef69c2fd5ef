// The smallest program. Try `--emit tokens`, `--emit ir` and `--emit asm` on it.
fn main() {
    println!("Hello, world!");
}
