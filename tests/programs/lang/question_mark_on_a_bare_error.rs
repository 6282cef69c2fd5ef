// Nothing says what `Err(..)?` or `None?` would have given, and nothing needs to.
fn check(n: i32) -> Result<i32, String> {
    if n < 0 {
        Err("negative")?;
    }
    if n == 0 {
        None.ok_or("zero")?;
    }
    Ok(n)
}

fn main() {
    println!("{:?}", [-1, 0, 1].map(check));
}
