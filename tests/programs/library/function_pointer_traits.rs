use std::collections::HashSet;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
struct Steps(fn(i32) -> i32, fn(&str) -> &str);

fn main() {
    let (first, second) = (Steps(i32::abs, str::trim), Steps(i32::signum, str::trim));
    println!("{} {:?} {}", first == second, first.cmp(&first), HashSet::from([first, second, first]).len());
    println!("{}", format!("{first:?}").starts_with("Steps(0x"));
}
