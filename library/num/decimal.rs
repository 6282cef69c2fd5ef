//! The decimal digits of a float, by exact arithmetic (Steele and White's free-format algorithm).

use super::big::Big;
use crate::intrinsics::{cast, size_of, transmute};

/// The magnitude `mantissa * 2^exponent` of a finite float.
#[derive(Clone, Copy)]
pub(crate) struct Binary {
    mantissa: u64,
    exponent: i32,
    /// At a power of two, the float below is half as far away as the float above.
    gap_below_is_half: bool,
}

impl Binary {
    pub(crate) fn of<T: Copy>(value: T) -> Binary {
        if size_of::<T>() == 4 {
            let bits: u32 = unsafe { transmute::<f32, u32>(cast(value)) };
            Binary::from_fields((bits & 0x7F_FFFF) as u64, 1 << 23, (bits >> 23 & 0xFF) as i32, 150)
        } else {
            let bits: u64 = unsafe { transmute::<f64, u64>(cast(value)) };
            Binary::from_fields(bits & 0xF_FFFF_FFFF_FFFF, 1 << 52, (bits >> 52 & 0x7FF) as i32, 1075)
        }
    }

    fn from_fields(fraction: u64, hidden_bit: u64, exponent: i32, bias: i32) -> Binary {
        if exponent == 0 {
            return Binary { mantissa: fraction, exponent: 1 - bias, gap_below_is_half: false };
        }
        Binary {
            mantissa: fraction | hidden_bit,
            exponent: exponent - bias,
            gap_below_is_half: fraction == 0,
        }
    }

    /// How many digits come before the point, or one fewer.
    fn estimate_point(self) -> i32 {
        let log2 = Big::new(self.mantissa).bit_length() - 1 + self.exponent;
        ((log2 * 78_913) >> 18) + 1
    }

    /// `quarters` quarters of the gap to the next float, in units that make `denominator` mean `10^point`.
    fn numerator(self, quarters: u64, point: i32) -> Big {
        let mut number = Big::new(quarters);
        number.scale(self.exponent - 2, -point);
        number
    }

    fn denominator(self, point: i32) -> Big {
        let mut number = Big::new(1);
        number.scale(2 - self.exponent, point);
        number
    }
}

pub(crate) enum Limit {
    /// This many digits after the point.
    Decimals(usize),
    /// This many significant digits.
    Digits(usize),
}

/// The number `0.d1 d2 d3 ... * 10^point`. The digits are values from 0 to 9.
pub(crate) struct Decimal {
    digits: Vec<u8>,
    point: i32,
}

impl Decimal {
    /// The fewest digits that read back as the same float.
    #[inline(never)]
    pub(crate) fn shortest(value: Binary) -> Decimal {
        let mut digits = Vec::new();
        if value.mantissa == 0 {
            return Decimal { digits, point: 1 };
        }
        let mut point = value.estimate_point();
        let mut rest = value.numerator(value.mantissa << 2, point);
        let mut above = value.numerator(2, point);
        let mut below = value.numerator(if value.gap_below_is_half { 1 } else { 2 }, point);
        let mut unit = value.denominator(point);
        // A number halfway to a neighbour reads back as this float if its mantissa is even.
        let is_even = value.mantissa & 1 == 0;
        let reach = if is_even { 0 } else { 1 };
        while rest.compare_sum(&above, &unit) >= reach {
            unit.multiply_add(10, 0);
            point += 1;
        }
        loop {
            let digit = rest.next_digit(10, &unit);
            above.multiply_add(10, 0);
            below.multiply_add(10, 0);
            let may_round_down = if is_even { !below.is_less(&rest) } else { rest.is_less(&below) };
            let may_round_up = rest.compare_sum(&above, &unit) >= reach;
            let rounds_up = may_round_up && (!may_round_down || rest.compare_sum(&rest, &unit) >= 0);
            digits.push(digit + rounds_up as u8);
            if may_round_down || may_round_up {
                return Decimal { digits, point };
            }
        }
    }

    /// The exact value, rounded to `limit` with ties to even.
    #[inline(never)]
    pub(crate) fn rounded(value: Binary, limit: Limit) -> Decimal {
        let mut result = Decimal { digits: Vec::new(), point: 1 };
        if value.mantissa == 0 {
            return result;
        }
        result.point = value.estimate_point();
        let mut rest = value.numerator(value.mantissa << 2, result.point);
        let mut unit = value.denominator(result.point);
        while !rest.is_less(&unit) {
            unit.multiply_add(10, 0);
            result.point += 1;
        }
        let count = match limit {
            Limit::Decimals(decimals) => result.point + decimals as i32,
            Limit::Digits(count) => count as i32,
        };
        while (result.digits.len() as i32) < count && !rest.is_zero() {
            result.digits.push(rest.next_digit(10, &unit));
        }
        if count >= 0 {
            result.round(rest.compare_sum(&rest, &unit));
        }
        result
    }

    /// An integer from its digits, rounded to `decimals` digits after the first.
    pub(crate) fn of_integer(text: &str, decimals: Option<usize>) -> Decimal {
        let digits = text.trim_end_matches('0').bytes().map(|byte| byte - b'0').collect();
        let mut result = Decimal { digits, point: text.len() as i32 };
        if let Some(decimals) = decimals
            && decimals + 1 < result.digits.len()
        {
            let dropped = result.digits.split_off(decimals + 1);
            result.round(Ord::cmp(&dropped[..], &[5]) as i32);
        }
        result
    }

    /// `excess` is the sign of what was dropped, less one half of the last digit kept.
    fn round(&mut self, excess: i32) {
        let is_odd = self.digit(self.digits.len() as i32 - 1) & 1 == 1;
        if excess < 0 || (excess == 0 && !is_odd) {
            return;
        }
        while let Some(digit) = self.digits.pop() {
            if digit != 9 {
                return self.digits.push(digit + 1);
            }
        }
        self.digits.push(1);
        self.point += 1;
    }

    fn digit(&self, index: i32) -> u8 {
        if (index as usize) < self.digits.len() { self.digits[index as usize] } else { 0 }
    }

    /// Writes the digits with the point before the one at `point`.
    #[inline(never)]
    fn written(&self, point: i32, least_decimals: usize) -> String {
        let mut bytes = Vec::new();
        let padded = point + least_decimals as i32;
        let end = if padded > self.digits.len() as i32 || self.digits.len() == 0 {
            padded
        } else {
            self.digits.len() as i32
        };
        for index in if point > 0 { 0 } else { point - 1 }..end {
            if index == point {
                bytes.push(b'.');
            }
            bytes.push(b'0' | self.digit(index));
        }
        String { bytes }
    }

    pub(crate) fn positional(&self, least_decimals: usize) -> String {
        self.written(self.point, least_decimals)
    }

    pub(crate) fn scientific(&self, decimals: Option<usize>, marker: char) -> String {
        let mut text = self.written(1, decimals.unwrap_or(0));
        text.push(marker);
        text.push_str((self.point - 1).to_string().as_str());
        text
    }
}
