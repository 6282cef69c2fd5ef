// This is appended to each exercise.

/// A xorshift generator. It never draws a `usize`'s worth of bits, since that differs between the two builds.
struct Dice(u64);

impl Dice {
    /// The seed is the last argument.
    fn new() -> Dice {
        let seed: u64 = std::env::args().last().unwrap().parse().unwrap();
        Dice((seed + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15))
    }

    fn bits(&mut self) -> u64 {
        self.0 ^= self.0 << 13;
        self.0 ^= self.0 >> 7;
        self.0 ^= self.0 << 17;
        self.0
    }

    fn below(&mut self, limit: usize) -> usize {
        (self.bits() >> 33) as usize % limit
    }

    fn one_of<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())]
    }

    /// Of any length and either sign, and often next to a power of two.
    fn wide(&mut self) -> u128 {
        let value = match self.below(4) {
            0 => (1u128 << self.one_of(&[0, 7, 15, 31, 32, 63, 64, 127])) + self.below(3) as u128 - 1,
            1 => self.below(12) as u128,
            _ => ((self.bits() as u128) << 64 | self.bits() as u128) >> self.below(128),
        };
        if self.below(3) == 0 { value.wrapping_neg() } else { value }
    }

    fn text(&mut self, pieces: &[&str], most: usize) -> String {
        (0..self.below(most + 1)).map(|_| self.one_of(pieces)).collect()
    }
}
