fn main() {
    let is_odd = 1 == 2 == false;
}
