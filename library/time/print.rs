//! How `{:?}` shows a `Duration`: in the largest unit that it has a whole one of.

use super::Duration;
use crate::fmt::{self, Debug, Formatter};

impl Debug for Duration {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let nanos = self.subsec_nanos();
        let (mut whole, mut places, unit) = match self.as_secs() {
            0 if nanos < 1000 => (nanos as u64, 0, "ns"),
            0 if nanos < 1_000_000 => (self.subsec_micros() as u64, 3, "µs"),
            0 => (self.subsec_millis() as u64, 6, "ms"),
            seconds => (seconds, 9, "s"),
        };
        let mut fraction = nanos % 10u32.pow(places);
        match f.precision() {
            Some(wanted) if wanted < places as usize => {
                let step = 10u32.pow(places - wanted as u32);
                let (kept, lost) = (fraction / step, fraction % step);
                let is_odd = if wanted == 0 { whole % 2 == 1 } else { kept % 2 == 1 };
                (fraction, places) =
                    (kept + (lost > step / 2 || lost == step / 2 && is_odd) as u32, wanted as u32);
                if fraction == 10u32.pow(places) {
                    (whole, fraction) = (whole.saturating_add(1), 0);
                }
            }
            Some(_) => {}
            None => {
                while places != 0 && fraction % 10 == 0 {
                    (fraction, places) = (fraction / 10, places - 1);
                }
            }
        }
        let (mut text, shown) = (String::new(), f.precision().unwrap_or(places as usize));
        text += if f.sign_plus() { "+" } else { "" };
        text += &whole.to_string();
        text += if shown != 0 { "." } else { "" };
        for place in 1..shown as u32 + 1 {
            let digit = if place <= places { fraction / 10u32.pow(places - place) % 10 } else { 0 };
            text.push((b'0' + digit as u8) as char);
        }
        f.pad_whole(&(text + unit))
    }
}
