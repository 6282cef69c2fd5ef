// A program with tests: `rnr test examples/roman.rs`.
const NUMERALS: [(u32, &str); 13] = [
    (1000, "M"),
    (900, "CM"),
    (500, "D"),
    (400, "CD"),
    (100, "C"),
    (90, "XC"),
    (50, "L"),
    (40, "XL"),
    (10, "X"),
    (9, "IX"),
    (5, "V"),
    (4, "IV"),
    (1, "I"),
];

fn roman(mut number: u32) -> String {
    assert!(number > 0, "there is no numeral for zero");
    let mut text = String::new();
    for (value, letters) in NUMERALS {
        text += &letters.repeat((number / value) as usize);
        number %= value;
    }
    text
}

fn main() {
    println!("{}", roman(1987));
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_smaller_letter_in_front_subtracts() {
        assert_eq!(roman(49), "XLIX");
    }

    #[test]
    #[should_panic(expected = "zero")]
    fn zero_is_refused() {
        roman(0);
    }
}
