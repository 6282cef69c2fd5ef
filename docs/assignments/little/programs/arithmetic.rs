fn main() {
    let a = 17;
    let b: i32 = 5;
    println!("{} {}", a + b * 2, (a + b) * 2);
    println!("{} {}", a - b - 1, a / b / 2);
    println!("{} {}", -a / b, -a % b);
    println!("{}", a > b && !(a == 17) || b <= 5);
}
