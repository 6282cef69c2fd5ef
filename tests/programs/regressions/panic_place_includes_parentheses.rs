fn main() {
    let stock = std::hint::black_box(0u8);
    println!("{stock}");
    println!("{}", 2 * (stock - 1));
}
