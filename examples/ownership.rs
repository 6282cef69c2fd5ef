// Moves, borrows and the order of drops. Use `guest` after `check_out` to meet the borrow checker.
struct Key(&'static str);

impl Drop for Key {
    fn drop(&mut self) {
        println!("the {} key is handed back", self.0);
    }
}

fn open_door(key: &Key) {
    println!("the {} key opens a door", key.0);
}

fn check_out(_key: Key) {
    println!("checking out");
}

fn main() {
    let _master = Key("master");
    let guest = Key("guest");
    open_door(&guest);
    check_out(guest);
    open_door(&Key("spare"));
    println!("closing time");
}
