// The backtick stands just before `a`, and is no digit.
fn main() {
    for radix in [2, 10, 16, 36] {
        let digits: String = ('\0'..='\u{17f}').filter(|c| c.is_digit(radix)).collect();
        println!("{radix}: {digits}");
    }
    println!("{:?} {:?} {:?}", '`'.to_digit(10), "1`".parse::<i32>(), u8::from_str_radix("@", 16));
}
