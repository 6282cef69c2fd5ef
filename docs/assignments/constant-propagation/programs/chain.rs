fn seconds(days: i32) -> i32 {
    let minute = 60;
    let hour = 60 * minute;
    let day = 24 * hour;
    days * day
}

fn main() {
    println!("{}", seconds(7));
}
