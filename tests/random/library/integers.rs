//! Arithmetic, formatting and parsing of integers, most of all the wide ones.

macro_rules! exercise {
    ($dice:ident, $rounds:expr, $ty:ty) => {
        for _ in 0..$rounds {
            let (a, b, n) = ($dice.wide() as $ty, $dice.wide() as $ty, $dice.below(140) as u32);
            println!("{} {a} {b} {n}", stringify!($ty));
            println!("{:?} {:?} {:?}", a.checked_add(b), a.checked_sub(b), a.checked_mul(b));
            println!("{:?} {:?} {:?}", a.overflowing_add(b), a.overflowing_sub(b), a.overflowing_mul(b));
            println!("{} {} {}", a.saturating_add(b), a.saturating_sub(b), a.saturating_mul(b));
            println!("{:?} {:?}", a.checked_div(b), a.checked_rem(b));
            println!("{:?} {:?}", a.checked_div_euclid(b), a.checked_rem_euclid(b));
            println!("{:?} {} {:?}", a.checked_pow(n % 9), a.saturating_pow(n), a.overflowing_pow(n));
            println!("{:?} {:?} {}", a.checked_shl(n), a.overflowing_shr(n), a.unbounded_shr(n));
            println!("{} {} {} {}", a.rotate_left(n), a.reverse_bits(), a.swap_bytes(), a.midpoint(b));
            println!("{} {} {} {}", a.leading_zeros(), a.trailing_ones(), a.count_zeros(), a.abs_diff(b));
            println!("{:?} {:?} {:?}", a.checked_ilog(b), a.checked_ilog2(), a.checked_ilog10());
            println!("{} {:?} {:?}", a.max(0).isqrt(), a.cmp(&b), a.checked_neg());
            println!("{:?} {:?} {:?}", u32::try_from(a), i64::try_from(a), u128::try_from(a));
            println!("{:?} {:?}", a as f32, a as f64);
            let (width, digits) = ($dice.below(44), $dice.below(8));
            println!("{a:+width$}|{a:<#width$x}|{a:#0width$b}|{a:é^width$o}|{a:0width$}|{a:#X?}");
            println!("{a:e} {a:.digits$E} {a:+0width$.digits$e}");
            let text = $dice.text(&["", "-", "+", "0"], 1)
                + &a.to_string()
                + &$dice.text(&["", "", "0", "f", " "], 1);
            let radix = $dice.below(35) as u32 + 2;
            println!("{text:?} {:?} {:?}", text.parse::<$ty>(), <$ty>::from_str_radix(&text, radix));
        }
    };
}

pub fn main() {
    let mut dice = Dice::new();
    exercise!(dice, 60, i8);
    exercise!(dice, 60, u16);
    exercise!(dice, 100, i32);
    exercise!(dice, 200, i64);
    exercise!(dice, 200, u64);
    exercise!(dice, 200, i128);
    exercise!(dice, 200, u128);
}
