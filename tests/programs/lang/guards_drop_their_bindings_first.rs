// What an `if let` guard binds is dropped before what the arm's pattern binds.
struct Loud(u8);

impl Drop for Loud {
    fn drop(&mut self) {
        println!("drop {}", self.0);
    }
}

fn main() {
    for wanted in [2, 9] {
        match Some(Loud(1)) {
            Some(outer)
                if let inner @ Loud(_) = Loud(outer.0 + 1)
                    && inner.0 == wanted =>
            {
                println!("taken")
            }
            _ => println!("passed"),
        }
    }
}
