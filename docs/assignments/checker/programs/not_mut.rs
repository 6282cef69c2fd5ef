fn main() {
    let mut total = 0;
    let step = 1;
    total += step;
    step = 2;
}
