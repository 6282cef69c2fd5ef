fn noisy(n: i32, answer: bool) -> bool {
    println!("asked {}", n);
    answer
}

fn main() {
    let both = noisy(1, false) && noisy(2, true);
    let either = noisy(3, true) || noisy(4, false);
    println!("{} {} {}", both, either, noisy(5, true));
}
