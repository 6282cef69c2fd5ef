fn is_prime(n: i32) -> bool {
    let mut divisor = 2;
    while divisor * divisor <= n {
        if n % divisor == 0 {
            return false;
        }
        divisor += 1;
    }
    return n >= 2;
}

fn main() {
    let mut n = 0;
    let mut sum = 0;
    while n < 40 {
        if is_prime(n) {
            sum += n;
        } else if n == 1 {
            sum -= 100;
        }
        n += 1;
    }
    println!("{}", sum);
}
