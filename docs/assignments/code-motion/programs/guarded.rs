// The division does not change in the loop, and must stay behind its guard.
fn shares(rounds: i32, pot: i32, players: i32) -> i32 {
    let mut won = 0;
    let mut round = 0;
    while round < rounds {
        won += pot * 2;
        if players != 0 {
            won += pot / players;
        }
        round += 1;
    }
    won
}

fn main() {
    println!("{} {}", shares(10, 90, 4), shares(10, 90, 0));
}
