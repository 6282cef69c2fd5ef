use std::io::{Error, ErrorKind, Read};

fn main() {
    let errors = [Error::from(ErrorKind::TimedOut), Error::other("odd"), Error::from_raw_os_error(13)];
    for error in errors.into_iter().chain((&[0xFFu8][..]).read_to_string(&mut String::new()).err()) {
        println!("{error} {error:?}");
    }
    std::fs::read_to_string("absent.txt").expect("the input is needed");
}
