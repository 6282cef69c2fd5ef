//! A span of time, to the nanosecond.

use crate::iter::Sum;
use crate::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Sub, SubAssign};

const BILLION: u32 = 1_000_000_000;

#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Duration {
    seconds: u64,
    /// Less than a second's worth.
    nanos: u32,
}

impl Duration {
    pub const ZERO: Duration = Duration { seconds: 0, nanos: 0 };
    pub const MAX: Duration = Duration { seconds: !0, nanos: BILLION - 1 };

    #[must_use]
    pub const fn new(seconds: u64, nanos: u32) -> Duration {
        Duration::carried(seconds, nanos as u64).expect("overflow in Duration::new")
    }

    const fn carried(seconds: u64, nanos: u64) -> Option<Duration> {
        match seconds.checked_add(nanos / BILLION as u64) {
            Some(seconds) => Some(Duration { seconds, nanos: (nanos % BILLION as u64) as u32 }),
            None => None,
        }
    }

    const fn from_parts(count: u64, per_second: u32) -> Duration {
        Duration {
            seconds: count / per_second as u64,
            nanos: (count % per_second as u64) as u32 * (BILLION / per_second),
        }
    }

    #[must_use]
    pub const fn from_hours(hours: u64) -> Duration {
        Duration::from_secs(hours.checked_mul(3600).expect("overflow in Duration::from_hours"))
    }

    #[must_use]
    pub const fn from_mins(minutes: u64) -> Duration {
        Duration::from_secs(minutes.checked_mul(60).expect("overflow in Duration::from_mins"))
    }

    #[must_use]
    pub const fn from_secs(seconds: u64) -> Duration {
        Duration { seconds, nanos: 0 }
    }

    #[must_use]
    pub const fn from_millis(millis: u64) -> Duration {
        Duration::from_parts(millis, 1000)
    }

    #[must_use]
    pub const fn from_micros(micros: u64) -> Duration {
        Duration::from_parts(micros, 1_000_000)
    }

    #[must_use]
    pub const fn from_nanos(nanos: u64) -> Duration {
        Duration::from_parts(nanos, BILLION)
    }

    #[must_use]
    pub fn from_secs_f64(seconds: f64) -> Duration {
        if seconds < 0.0 {
            panic!("cannot convert float seconds to Duration: value is negative")
        } else if !(seconds < u64::MAX as f64) {
            panic!("cannot convert float seconds to Duration: value is either too big or NaN")
        }
        Duration::new(seconds as u64, (seconds.fract() * 1e9).round_ties_even() as u32)
    }

    #[must_use]
    pub fn from_secs_f32(seconds: f32) -> Duration {
        Duration::from_secs_f64(seconds as f64)
    }

    #[must_use]
    pub const fn is_zero(&self) -> bool {
        self.seconds == 0 && self.nanos == 0
    }

    #[must_use]
    pub const fn as_secs(&self) -> u64 {
        self.seconds
    }

    #[must_use]
    pub const fn subsec_millis(&self) -> u32 {
        self.nanos / 1_000_000
    }

    #[must_use]
    pub const fn subsec_micros(&self) -> u32 {
        self.nanos / 1000
    }

    #[must_use]
    pub const fn subsec_nanos(&self) -> u32 {
        self.nanos
    }

    #[must_use]
    pub const fn as_millis(&self) -> u128 {
        self.seconds as u128 * 1000 + self.subsec_millis() as u128
    }

    #[must_use]
    pub const fn as_micros(&self) -> u128 {
        self.seconds as u128 * 1_000_000 + self.subsec_micros() as u128
    }

    #[must_use]
    pub const fn as_nanos(&self) -> u128 {
        self.seconds as u128 * BILLION as u128 + self.subsec_nanos() as u128
    }

    #[must_use]
    pub const fn as_secs_f64(&self) -> f64 {
        self.seconds as f64 + self.nanos as f64 / 1e9
    }

    #[must_use]
    pub fn mul_f64(self, factor: f64) -> Duration {
        Duration::from_secs_f64(self.as_secs_f64() * factor)
    }

    #[must_use]
    pub fn div_f64(self, divisor: f64) -> Duration {
        Duration::from_secs_f64(self.as_secs_f64() / divisor)
    }

    #[must_use]
    pub const fn as_secs_f32(&self) -> f32 {
        self.seconds as f32 + self.nanos as f32 / 1e9
    }

    #[must_use]
    pub fn mul_f32(self, factor: f32) -> Duration {
        Duration::from_secs_f32(self.as_secs_f32() * factor)
    }

    #[must_use]
    pub fn div_f32(self, divisor: f32) -> Duration {
        Duration::from_secs_f32(self.as_secs_f32() / divisor)
    }

    #[must_use]
    pub const fn div_duration_f64(self, divisor: Duration) -> f64 {
        (self.seconds as f64 * 1e9 + self.nanos as f64)
            / (divisor.seconds as f64 * 1e9 + divisor.nanos as f64)
    }

    #[must_use]
    pub const fn checked_add(self, other: Duration) -> Option<Duration> {
        let Some(seconds) = self.seconds.checked_add(other.seconds) else { return None };
        Duration::carried(seconds, (self.nanos + other.nanos) as u64)
    }

    #[must_use]
    pub const fn checked_sub(self, other: Duration) -> Option<Duration> {
        let borrow = (self.nanos < other.nanos) as u32;
        if self.seconds < other.seconds || self.seconds - other.seconds < borrow as u64 {
            return None;
        }
        Some(Duration {
            seconds: self.seconds - other.seconds - borrow as u64,
            nanos: self.nanos + borrow * BILLION - other.nanos,
        })
    }

    #[must_use]
    pub const fn checked_mul(self, factor: u32) -> Option<Duration> {
        let Some(seconds) = self.seconds.checked_mul(factor as u64) else { return None };
        Duration::carried(seconds, self.nanos as u64 * factor as u64)
    }

    #[must_use]
    pub const fn checked_div(self, divisor: u32) -> Option<Duration> {
        if divisor == 0 {
            return None;
        }
        let nanos = self.seconds % divisor as u64 * BILLION as u64 + self.nanos as u64;
        Duration::carried(self.seconds / divisor as u64, nanos / divisor as u64)
    }

    #[must_use]
    pub const fn saturating_add(self, other: Duration) -> Duration {
        if let Some(sum) = self.checked_add(other) { sum } else { Duration::MAX }
    }

    #[must_use]
    pub const fn saturating_sub(self, other: Duration) -> Duration {
        if let Some(difference) = self.checked_sub(other) { difference } else { Duration::ZERO }
    }

    #[must_use]
    pub const fn saturating_mul(self, factor: u32) -> Duration {
        if let Some(product) = self.checked_mul(factor) { product } else { Duration::MAX }
    }

    #[must_use]
    pub const fn abs_diff(self, other: Duration) -> Duration {
        if let Some(difference) = self.checked_sub(other) { difference } else { other.saturating_sub(self) }
    }
}

macro_rules! operator {
    ($plain:ident $method:ident, $assign:ident $assign_method:ident, $right:ty, $checked:ident, $failure:literal) => {
        impl $plain<$right> for Duration {
            type Output = Duration;

            fn $method(self, other: $right) -> Duration {
                self.$checked(other).expect($failure)
            }
        }

        impl $assign<$right> for Duration {
            fn $assign_method(&mut self, other: $right) {
                *self = $plain::$method(*self, other);
            }
        }
    };
}

operator!(Add add, AddAssign add_assign, Duration, checked_add, "overflow when adding durations");
operator!(Sub sub, SubAssign sub_assign, Duration, checked_sub, "overflow when subtracting durations");
operator!(Mul mul, MulAssign mul_assign, u32, checked_mul, "overflow when multiplying duration by scalar");
operator!(Div div, DivAssign div_assign, u32, checked_div, "divide by zero error when dividing duration by scalar");

impl Mul<Duration> for u32 {
    type Output = Duration;

    fn mul(self, duration: Duration) -> Duration {
        duration * self
    }
}

impl Sum for Duration {
    fn sum<I: Iterator<Item = Duration>>(items: I) -> Duration {
        items.fold(Duration::ZERO, |total, item| total + item)
    }
}

impl<'a> Sum<&'a Duration> for Duration {
    fn sum<I: Iterator<Item = &'a Duration>>(items: I) -> Duration {
        items.copied().sum()
    }
}
