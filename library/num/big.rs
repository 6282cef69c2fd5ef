//! Natural numbers of any size, with just what exact conversion of floats needs.

use crate::intrinsics::{leading_zeros, wrapping_add, wrapping_mul, wrapping_sub};

/// Words of 32 bits, the least significant first. The last is never 0.
pub(super) struct Big(Vec<u32>);

impl Big {
    pub(super) fn new(value: u64) -> Big {
        let mut words = Vec::new();
        if value != 0 {
            words.push(value as u32);
        }
        if value >> 32 != 0 {
            words.push((value >> 32) as u32);
        }
        Big(words)
    }

    pub(super) fn is_zero(&self) -> bool {
        self.0.len() == 0
    }

    pub(super) fn bit_length(&self) -> i32 {
        32 * self.0.len() as i32 - leading_zeros(self.0[self.0.len() - 1]) as i32
    }

    #[inline(never)]
    pub(super) fn multiply_add(&mut self, factor: u32, mut carry: u32) {
        let words = self.0.as_mut_slice();
        for index in 0..words.len() {
            let product = wrapping_add(wrapping_mul(words[index] as u64, factor as u64), carry as u64);
            words[index] = product as u32;
            carry = (product >> 32) as u32;
        }
        if carry != 0 {
            self.0.push(carry);
        }
    }

    /// Multiplies by `2^twos * 10^tens`. An exponent below zero counts as zero.
    #[inline(never)]
    pub(super) fn scale(&mut self, mut twos: i32, mut tens: i32) {
        while twos > 0 || tens > 0 {
            let mut factor = 1u32;
            while tens > 0 && factor < 400_000_000 {
                factor *= 10;
                tens -= 1;
            }
            let room = leading_zeros(factor) as i32;
            let shift = if twos < 0 {
                0
            } else if twos < room {
                twos
            } else {
                room
            };
            twos -= shift;
            self.multiply_add(factor << shift, 0);
        }
    }

    /// The sign of `self + extra - other`.
    #[inline(never)]
    pub(super) fn compare_sum(&self, extra: &Big, other: &Big) -> i32 {
        let mut index = if self.0.len() > other.0.len() { self.0.len() } else { other.0.len() };
        if extra.0.len() > index {
            index = extra.0.len();
        }
        // The words still to come add less than two units of the current one, and take off less than one.
        let mut difference = 0i64;
        while index > 0 && (difference == 0 || difference == -1) {
            index = wrapping_sub(index, 1);
            let words = wrapping_sub(wrapping_add(self.word(index), extra.word(index)), other.word(index));
            difference = wrapping_add(difference << 32, words);
        }
        (difference > 0) as i32 - (difference < 0) as i32
    }

    fn word(&self, index: usize) -> i64 {
        (if index < self.0.len() { self.0[index] } else { 0 }) as i64
    }

    #[inline(never)]
    pub(super) fn is_less(&self, other: &Big) -> bool {
        let (left, right) = (self.0.as_slice(), other.0.as_slice());
        if left.len() != right.len() {
            return left.len() < right.len();
        }
        let mut index = left.len();
        while index > 0 {
            index = wrapping_sub(index, 1);
            if left[index] != right[index] {
                return left[index] < right[index];
            }
        }
        false
    }

    /// Multiplies by `base`, takes off `divisor` as often as it goes, and returns how often that was.
    #[inline(never)]
    pub(super) fn next_digit(&mut self, base: u32, divisor: &Big) -> u8 {
        self.multiply_add(base, 0);
        let mut digit = 0;
        while !self.is_less(divisor) {
            self.subtract(divisor);
            digit = wrapping_add(digit, 1);
        }
        digit
    }

    fn subtract(&mut self, other: &Big) {
        let words = self.0.as_mut_slice();
        let (mut borrow, mut length) = (0i64, 0);
        for index in 0..words.len() {
            let difference = wrapping_add(wrapping_sub(words[index] as i64, other.word(index)), borrow);
            words[index] = difference as u32;
            borrow = difference >> 32;
            if difference as u32 != 0 {
                length = wrapping_add(index, 1);
            }
        }
        self.0.truncate(length);
    }
}
