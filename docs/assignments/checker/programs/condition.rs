fn main() {
    let n = 3;
    while n {
        println!("again");
    }
}
