fn area(width: i32, height: i32, hole: i32) -> i32 {
    width * height - hole * hole
}

fn main() {
    println!("{}", area(6, 7, 2));
}
