struct Noisy(&'static str);

impl Drop for Noisy {
    fn drop(&mut self) {
        println!("drop {}", self.0);
    }
}

fn take(_: Noisy) {}

fn visit(gives_away: bool) {
    let first = Noisy("first");
    let _second = Noisy("second");
    if gives_away {
        take(first);
    }
}

fn main() {
    visit(false);
    visit(true);
}
