//! MARS's random numbers. They are those of Java's `Random`, a linear congruential generator, so a program
//! that sets a seed prints the same here as there.

const MULTIPLIER: u64 = 0x5_deec_e66d;
const STATE_BITS: u32 = 48;

/// One stream of numbers.
pub(super) struct Random(u64);

impl Random {
    pub fn new(seed: i64) -> Random {
        Random(seed as u64 ^ MULTIPLIER)
    }

    /// The upper bits of the next state, which are the most random.
    pub fn bits(&mut self, count: u32) -> u32 {
        self.0 = self.0.wrapping_mul(MULTIPLIER).wrapping_add(11) % (1 << STATE_BITS);
        (self.0 >> (STATE_BITS - count)) as u32
    }

    /// `bound` is from 1 to `i32::MAX`.
    pub fn below(&mut self, bound: u32) -> u32 {
        loop {
            let number = self.bits(31);
            if bound.is_power_of_two() {
                return number >> (31 - bound.ilog2());
            }
            // The last, incomplete run of remainders would favour the small ones.
            if number - number % bound + bound <= 1 << 31 {
                return number % bound;
            }
        }
    }

    /// From 0 up to 1.
    pub fn single(&mut self) -> f32 {
        self.bits(24) as f32 / (1 << 24) as f32
    }

    /// From 0 up to 1.
    pub fn double(&mut self) -> f64 {
        (u64::from(self.bits(26)) << 27 | u64::from(self.bits(27))) as f64 / (1u64 << 53) as f64
    }
}
