// Each of these would take minutes if it walked its range.
fn main() {
    println!("{:?} {:?}", (0u64..).step_by(1 << 30).nth(5), (1u64..).skip(2_000_000_000).next());
    println!("{:?} {:?} {:?}", (0..u32::MAX).max(), (7..=u64::MAX).min(), (5..5).max());
    println!("{:?} {:?}", ('a'..).nth(2), (-5i8..).nth(130));
}
