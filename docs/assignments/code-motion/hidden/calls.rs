fn report(n: i32) -> i32 {
    println!("{}", n);
    n
}

fn repeat(times: i32, n: i32) -> i32 {
    let mut sum = 0;
    let mut done = 0;
    while done < times * 2 {
        sum += report(n * n);
        done += 1;
    }
    sum
}

fn main() {
    println!("{}", repeat(4, 9));
}
