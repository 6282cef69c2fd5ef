//! Formatting, parsing and casts of floats, and the operations whose results are exact.

macro_rules! exercise {
    ($dice:ident, $ty:ident) => {
        let mut number = || match $dice.below(5) {
            0 => $ty::from_bits($dice.bits() as _),
            1 => $ty::from_bits($dice.wide() as _),
            2 => $dice.wide() as i128 as $ty,
            // Halves are where rounding has to choose.
            3 => ($dice.below(4000) as $ty - 2000.0) / 16.0,
            _ => $dice.below(100_000) as $ty / $dice.one_of(&[10.0, 1e3, 1e5, 1e9, 1e-11]),
        };
        let (a, b, c) = (number(), number(), number());
        let (width, digits) = ($dice.below(30), $dice.one_of(&[0, 0, 1, 2, 3, 7, 17, 40]));
        println!("{a} {b:?} {c:e}");
        println!("{a:.digits$}|{a:+0width$.digits$e}|{b:^width$.digits$?}|{c:<+width$E}|{c:0width$}");
        println!("{:?} {:?} {:?} {:?} {:?}", a.round(), a.round_ties_even(), a.floor(), a.ceil(), a.fract());
        println!("{:?} {:?} {:?} {:?}", a % b, a.rem_euclid(b), a.div_euclid(b), a.mul_add(b, c));
        println!(
            "{:?} {:?} {:?} {:?} {:?}",
            a.sqrt(),
            a.classify(),
            a.next_up(),
            a.midpoint(b),
            a.to_degrees()
        );
        println!(
            "{} {} {} {} {} {} {:?}",
            a as u8, a as i32, a as u64, a as i64, a as i128, a as u128, a as f32
        );
        let figures = ["0", "0", "1", "2", "3", "4", "5", "5", "7", "9", "9"];
        let written = format!(
            "{}{}{}{}{}",
            $dice.text(&["-", "+"], 1),
            $dice.text(&figures, 20),
            $dice.one_of(&[".", ".", "", ".000000"]),
            $dice.text(&figures, 25),
            $dice.one_of(&[
                "",
                "",
                "e",
                "E+7",
                "e-45",
                "e22",
                "e-320",
                "e-335",
                "e295",
                "e99999999999",
                "inf",
                "_"
            ]),
        );
        for text in [written, format!("{a:e}"), format!("{:.60e}", (a as f64).midpoint(a.next_up() as f64))] {
            println!("{text} {:?}", text.parse::<$ty>());
        }
    };
}

pub fn main() {
    let mut dice = Dice::new();
    for _ in 0..400 {
        exercise!(dice, f32);
        exercise!(dice, f64);
    }
}
