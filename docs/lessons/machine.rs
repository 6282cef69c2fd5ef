fn pick(items: &[i32], index: usize) -> i32 {
    items[index] + 5
}

fn main() {
    println!("{}", pick(&[10, 20, 30], 1));
}
