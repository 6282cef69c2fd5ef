// Try `rnr explore` on this one.
fn steps(mut n: u32) -> u32 {
    let mut count = 0;
    while n != 1 {
        if n % 2 == 0 {
            n /= 2;
        } else {
            n = 3 * n + 1;
        }
        count += 1;
    }
    count
}

fn main() {
    for start in 1..8 {
        let count = steps(start);
        println!("{start} takes {count}");
    }
}
