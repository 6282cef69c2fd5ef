fn announce(n: i32) -> i32 {
    println!("at {}", n);
    n
}

fn work(n: i32) {
    let _square = announce(n) * n;
}

fn main() {
    work(3);
    work(4);
}
