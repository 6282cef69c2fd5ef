use std::fs::OpenOptions;
use std::io::Write;

fn main() {
    println!("{}", std::env::args().collect::<Vec<_>>().join(" "));
    let appends = OpenOptions::new().append(true).open("old").and_then(|mut file| file.write_all(b"appended"));
    let creates_unasked = OpenOptions::new().append(true).open("missing");
    let overwrites = OpenOptions::new().write(true).open("old");
    let creates = OpenOptions::new().write(true).create_new(true).open("new");
    let creates_again = OpenOptions::new().write(true).create_new(true).open("old");
    print!("{} {} {}", appends.is_ok(), creates_unasked.is_ok(), overwrites.is_ok());
    println!(" {} {}", creates.is_ok(), creates_again.is_ok());
    print!("unfinished");
    std::hint::black_box(Vec::<u8>::with_capacity(5_000_000));
}
