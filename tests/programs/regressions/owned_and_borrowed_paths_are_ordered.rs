use std::path::{Path, PathBuf};

fn main() {
    let (owned, borrowed) = (PathBuf::from("a//b/"), Path::new("a/c"));
    println!("{} {} {} {}", owned < borrowed, borrowed < owned, owned >= *borrowed, *borrowed >= owned);
    println!("{:?}", owned.partial_cmp(&PathBuf::from("a/b")));
}
