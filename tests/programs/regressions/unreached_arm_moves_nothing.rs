// An array is dropped from its end only as far as elements can be moved out of it.
struct Loud(u32);

impl Drop for Loud {
    fn drop(&mut self) {
        println!("drop {}", self.0);
    }
}

fn main() {
    match [Loud(1), Loud(2), Loud(3)] {
        [_first, .., _] => {}
        [_first, .., _last] if true => {}
    }
    match [Loud(4), Loud(5), Loud(6)] {
        [_, .., _last] => {}
        [_first, .., _last] => {}
    }
}
