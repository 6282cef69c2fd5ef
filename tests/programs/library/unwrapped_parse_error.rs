fn main() {
    for text in ["", "-", "300", "-300"] {
        println!("{:?}", text.parse::<i8>());
    }
    "12 ".parse::<u32>().unwrap();
}
