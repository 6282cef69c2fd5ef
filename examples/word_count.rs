// Reads standard input: `rnr run examples/word_count.rs < README.md`.
use std::cmp::Reverse;
use std::collections::HashMap;
use std::io;

fn main() -> io::Result<()> {
    let mut counts: HashMap<String, u32> = HashMap::new();
    for line in io::stdin().lines() {
        for word in line?.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty()) {
            *counts.entry(word.to_lowercase()).or_default() += 1;
        }
    }
    let mut ranked: Vec<_> = counts.iter().map(|(word, count)| (Reverse(count), word)).collect();
    ranked.sort();
    for (Reverse(count), word) in ranked.into_iter().take(5) {
        println!("{count:>4} {word}");
    }
    Ok(())
}
