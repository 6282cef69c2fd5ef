// Arithmetic is checked on every engine: this ends in a located panic, with status 101.
fn main() {
    let mut grains: i32 = 1;
    for square in 1..=64 {
        if square % 8 == 0 {
            println!("square {square} holds {grains}");
        }
        grains *= 2;
    }
}
