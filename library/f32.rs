//! Floats of 32 bits.

float_methods!(f32, u32, 4, 8388608.0);

impl f32 {
    pub const MANTISSA_DIGITS: u32 = 24;
    pub const DIGITS: u32 = 6;
    pub const EPSILON: f32 = 1.0 / 8388608.0;
    pub const MAX: f32 = 3.4028235e38;
    pub const MIN_POSITIVE: f32 = 1.17549435e-38;
    pub const MIN_EXP: i32 = -125;
    pub const MAX_EXP: i32 = 128;
    pub const MIN_10_EXP: i32 = -37;
    pub const MAX_10_EXP: i32 = 38;
    pub const NAN: f32 = f32::from_bits(0x7FC0_0000);

    #[must_use]
    pub fn mul_add(self, factor: f32, addend: f32) -> f32 {
        math::sum_rounded_to_odd(self as f64 * factor as f64, addend as f64) as f32
    }
}
