struct Loud(u8);

impl Drop for Loud {
    fn drop(&mut self) {
        print!("{} ", self.0);
    }
}

fn six() -> [Loud; 6] {
    [Loud(1), Loud(2), Loud(3), Loud(4), Loud(5), Loud(6)]
}

fn parameter([_a, _, .., _b, _c]: [Loud; 6]) {}

fn sometimes(moves: bool) {
    let array = six();
    if moves {
        let [_, _, _third, ..] = array;
    }
}

fn main() {
    {
        let [_a, .., _b, _c] = six();
    }
    println!();
    {
        let [_a, _middle @ .., _b, _c] = six();
    }
    println!();
    {
        let ([_a, .., _b, _c], [_d, _e]) = (six(), [Loud(7), Loud(8)]);
    }
    println!();
    {
        let [_a, .., _b, _c]: [Loud; 3];
        [_a, .., _b, _c] = [Loud(1), Loud(2), Loud(3)];
    }
    println!();
    match six() {
        [_a, .., _b, _c] => {}
    }
    println!();
    match six() {
        [_a, .., _b] if false => {}
        _ => {}
    }
    println!();
    match six() {
        [_a, .., _b, _c] if _b.0 == 5 => {}
        _ => {}
    }
    println!();
    if let Some([.., _a, _b]) = Some(six()) {}
    println!();
    parameter(six());
    println!();
    sometimes(true);
    println!();
    sometimes(false);
    println!();
    {
        let array = six();
        let [_, _, middle @ .., _, _] = array;
        drop(middle);
    }
    println!();
}
