fn sign(n: i32) -> i32 {
    if n < 0 {
        return true;
    }
    1
}

fn main() {
    sign(1);
}
