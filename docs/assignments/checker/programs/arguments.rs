fn twice(n: i32) -> i32 {
    n + n
}

fn main() {
    let a = twice(1);
    let b = twice(a, 2);
}
