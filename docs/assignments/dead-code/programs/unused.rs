fn area(width: i32, height: i32) -> i32 {
    let perimeter = 2 * (width + height);
    let _is_long = perimeter > 100;
    width * height
}

fn main() {
    println!("{}", area(6, 7));
}
