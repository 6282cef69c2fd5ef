//! Floats of 64 bits.

float_methods!(f64, u64, 8, 4503599627370496.0);

impl f64 {
    pub const MANTISSA_DIGITS: u32 = 53;
    pub const DIGITS: u32 = 15;
    pub const EPSILON: f64 = 1.0 / 4503599627370496.0;
    pub const MAX: f64 = 1.7976931348623157e308;
    pub const MIN_POSITIVE: f64 = 2.2250738585072014e-308;
    pub const MIN_EXP: i32 = -1021;
    pub const MAX_EXP: i32 = 1024;
    pub const MIN_10_EXP: i32 = -307;
    pub const MAX_10_EXP: i32 = 308;
    pub const NAN: f64 = f64::from_bits(0x7FF8_0000_0000_0000);

    pub fn mul_add(self, factor: f64, addend: f64) -> f64 {
        math::mul_add(self, factor, addend)
    }
}
