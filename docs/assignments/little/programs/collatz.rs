// How many steps it takes to get from n to 1.
fn steps(mut n: i32) -> i32 {
    let mut count = 0;
    while n != 1 {
        if n % 2 == 0 {
            n = n / 2;
        } else {
            n = 3 * n + 1;
        }
        count += 1;
    }
    count
}

fn main() {
    println!("27 takes {} steps", steps(27));
}
