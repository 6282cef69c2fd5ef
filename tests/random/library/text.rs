//! Searching, splitting and editing strings.

const PIECES: &[&str] =
    &["a", "a", "a", "b", "ab", "aab", " ", ",", "\n", "\r\n", "é", "ß", "Σ", "İ", "🦀", "\"", "\u{301}"];

fn all<T: std::fmt::Debug>(items: impl Iterator<Item = T>) {
    println!("{:?}", items.collect::<Vec<T>>());
}

macro_rules! search {
    ($text:ident, $pattern:expr, $count:ident) => {
        println!("{:?} {:?} {}", $text.find($pattern), $text.rfind($pattern), $text.contains($pattern));
        println!("{:?} {:?}", $text.split_once($pattern), $text.rsplit_once($pattern));
        println!("{:?} {:?}", $text.strip_prefix($pattern), $text.strip_suffix($pattern));
        println!("{:?} {:?}", $text.trim_start_matches($pattern), $text.trim_end_matches($pattern));
        println!("{:?} {:?}", $text.replace($pattern, "<>"), $text.replacen($pattern, "", $count));
        all($text.split($pattern));
        all($text.rsplit($pattern));
        all($text.splitn($count, $pattern));
        all($text.rsplitn($count, $pattern));
        all($text.split_terminator($pattern));
        all($text.rsplit_terminator($pattern));
        all($text.split_inclusive($pattern));
        all($text.match_indices($pattern));
        all($text.rmatch_indices($pattern));
    };
}

fn search_in(text: &str, dice: &mut Dice) {
    let (needle, letter, count) = (dice.text(&PIECES[..7], 3), dice.one_of(&['a', ',', 'é']), dice.below(4));
    println!("{text:?} {needle:?} {letter} {count}");
    search!(text, needle.as_str(), count);
    search!(text, letter, count);
    search!(text, char::is_whitespace, count);
}

/// Long texts of two letters, in which a search meets many near matches.
fn search_repetitive(dice: &mut Dice) {
    let unit = dice.text(&["a", "a", "b"], 5);
    let (text, needle) =
        (dice.text(&[&unit, &unit, &unit, "a", "b"], 120), dice.text(&[&unit, &unit, "a"], 14));
    println!("{text} {needle} {:?} {:?}", text.find(&needle), text.rfind(&needle));
    println!("{} {}", text.matches(&needle).count(), text.rsplit(&needle).count());
}

fn inspect(text: &str, dice: &mut Dice) {
    let (start, end) = (dice.below(text.len() + 2), dice.below(text.len() + 2));
    println!("{:?} {:?} {}", text.get(start..end), text.split_at_checked(end), text.floor_char_boundary(end));
    println!("{:?} {:?} {:?}", text.to_uppercase(), text.to_lowercase(), text.trim());
    println!("{} {} {text:*^start$.end$}", text.escape_debug(), text.escape_default());
    all(text.lines());
    all(text.lines().rev());
    all(text.split_whitespace().rev());
    all(text.char_indices().rev());
    all(text.encode_utf16());
    let mut bytes = text.as_bytes().to_vec();
    bytes.insert(start.min(text.len()), dice.one_of(&[0x80, 0xc0, 0xe0, 0xed, 0xf0, 0xf4, b'x']));
    bytes.truncate(end + 3);
    println!("{:?} {:?}", std::str::from_utf8(&bytes), String::from_utf8_lossy(&bytes));
}

fn edit(text: &mut String, dice: &mut Dice) {
    let end = text.floor_char_boundary(dice.below(text.len() + 1));
    let (start, new) = (text.floor_char_boundary(dice.below(end + 1)), dice.text(PIECES, 6));
    match dice.below(9) {
        0 => text.replace_range(start..end, &new),
        1 => all(text.drain(start..end).rev()),
        2 => println!("{:?}", text.split_off(end)),
        3 => text.retain(|letter| !new.contains(letter)),
        4 if end < text.len() => println!("{:?}", text.remove(end)),
        5 => text.extend_from_within(start..end),
        _ => text.insert_str(start, &new),
    }
}

fn character(dice: &mut Dice) {
    let limit = dice.one_of(&[0x100, 0x600, 0x3000, 0x2_0000, 0x11_1000]);
    let Some(c) = char::from_u32(dice.below(limit) as u32) else { return };
    println!("{c:?} {} {} {:?}", c.to_uppercase(), c.to_lowercase(), c.to_digit(36));
    let classes = [
        c.is_alphabetic(),
        c.is_numeric(),
        c.is_lowercase(),
        c.is_uppercase(),
        c.is_whitespace(),
        c.is_control(),
    ];
    println!("{classes:?}");
}

pub fn main() {
    let (mut dice, mut text) = (Dice::new(), String::new());
    for _ in 0..250 {
        edit(&mut text, &mut dice);
        search_in(&text, &mut dice);
        search_repetitive(&mut dice);
        inspect(&text, &mut dice);
        (0..8).for_each(|_| character(&mut dice));
    }
}
