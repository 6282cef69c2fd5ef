use std::hint::black_box as opaque;

fn main() {
    let (max, min) = (opaque(i32::MAX), opaque(i32::MIN));
    println!("{} {} {} {} {}", max + 1, min - 1, max * 3, -min, min.abs());
    println!("{} {} {}", opaque(1u8) << opaque(9), min >> opaque(-1), &opaque(200u8) + &100);
    println!("{} {}", opaque(3i32).pow(40), [max, max].iter().sum::<i32>());
    println!("{} {} {}", opaque(u128::MAX) + 2, -opaque(i128::MIN), opaque(1u128) << opaque(257u64));
    println!("{}", max.strict_add(1));
}
