use std::num::{NonZeroU8, NonZeroUsize, Saturating, Wrapping};
use std::time::{Duration, Instant, SystemTime, UNIX_EPOCH};

fn main() {
    for nanos in [0, 7, 1500, 2500, 999_999, 12_345_678, 999_999_999, 61_050_000_000] {
        let span = Duration::from_nanos(nanos);
        println!(
            "{span:?} {span:.0?} {span:.2?} [{span:>12.4?}] [{span:9?}] {} {:?}",
            span.as_secs_f64(),
            span * 3 / 7
        );
    }
    let total: Duration = [1.25, 0.1, 2.7].map(Duration::from_secs_f64).iter().sum();
    println!("{total:?} {} {:?}", total.as_millis(), Duration::from_millis(5).checked_sub(total));
    let start = Instant::now();
    println!("{:?} {:?} {}", start + total - start, start - (start + total), Instant::now() >= start);
    println!("{:?}", (UNIX_EPOCH + total).duration_since(SystemTime::UNIX_EPOCH));

    let mut hash = Wrapping(5381u32);
    for byte in "wrapping".bytes() {
        hash = (hash << 5) + hash ^ Wrapping(byte.into());
        hash *= 31;
    }
    println!("{hash} {hash:#x} {:?} {}", -hash >> 35, Wrapping(i8::MIN) / Wrapping(-1));
    println!("{} {:?}", Saturating(200u8) + Saturating(100), Saturating(-100i8) * Saturating(2));
    println!(
        "{:?} {:?} {:?}",
        NonZeroU8::new(0),
        "0".parse::<NonZeroUsize>(),
        NonZeroU8::try_from(9).map(u8::from)
    );
    println!("{}", 5.clamp(9, 1));
}
