fn price(is_member: bool, count: i32) -> i32 {
    let base = 6;
    let unit = if is_member { base * 2 } else { base + 6 };
    let fee = if is_member { base - 6 } else { base };
    count * (unit * unit) + fee
}

fn main() {
    println!("{} {}", price(true, 3), price(false, 3));
}
