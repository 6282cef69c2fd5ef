fn total(n: i32, width: i32, height: i32) -> i32 {
    let mut sum = 0;
    let mut i = 0;
    while i < n {
        sum += i + (width * height + 1) * 2;
        i += 1;
    }
    sum
}

fn main() {
    println!("{}", total(30, 4, 5));
}
