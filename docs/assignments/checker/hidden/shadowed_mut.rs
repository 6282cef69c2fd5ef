fn main() {
    let mut n = 0;
    n = 1;
    let n = n;
    n += 1;
}
