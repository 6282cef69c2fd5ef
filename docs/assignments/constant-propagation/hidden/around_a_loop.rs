// `scale` is 1 in every round, which only an optimistic analysis finds.
fn total(n: i32) -> i32 {
    let mut scale = 1;
    let mut sum = 0;
    let mut i = 0;
    while i < n {
        sum += i * (scale + 2);
        scale = 2 - scale;
        i += 1;
    }
    sum
}

fn main() {
    println!("{}", total(20));
}
