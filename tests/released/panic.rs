// It ends in a `panic!` with a message of several pieces.

fn withdraw(balance: u32, amount: u32) -> u32 {
    if amount > balance {
        panic!("cannot take {amount} from {balance}");
    }
    balance - amount
}

fn main() {
    let mut balance = 100;
    while balance != 0 {
        balance = withdraw(balance, 40);
        println!("{balance} left");
    }
}
