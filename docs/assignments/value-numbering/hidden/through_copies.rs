fn tick(n: i32) -> i32 {
    println!("tick");
    n
}

fn series(n: i32, step: i32) -> i32 {
    let mut total = 0;
    let mut i = 0;
    while i < n {
        let same = i;
        total += tick(i * step) + tick(same * step);
        i += 1;
    }
    total
}

fn main() {
    println!("{}", series(5, 7));
}
