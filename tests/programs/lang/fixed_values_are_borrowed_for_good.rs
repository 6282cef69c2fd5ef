use std::fmt::Debug;

#[derive(Debug, Clone, Copy)]
enum Level {
    Low = 2,
}

#[derive(Debug)]
struct Command {
    name: &'static str,
    weights: &'static [u8],
    run: fn(i32) -> i32,
}

const WIDTH: u32 = 12;

fn double(n: i32) -> i32 {
    n * 2
}

fn commands() -> &'static [Command] {
    &[
        Command { name: "double", weights: &[1, 2], run: double },
        Command { name: "negate", weights: &[], run: |n| -n },
    ]
}

fn area() -> &'static u32 {
    &(WIDTH * (WIDTH + 1) / 2)
}

fn mixed() -> &'static [&'static dyn Debug] {
    &[&1.5, &(Level::Low as u8), &"text", &(WIDTH as f32 / 8.0), &(WIDTH > 3)]
}

fn increment() -> &'static dyn Fn(i32) -> i32 {
    &|n| n + 1
}

fn size<T>() -> &'static usize {
    &const { size_of::<T>() }
}

const fn half() -> &'static u32 {
    &(WIDTH / 2)
}

const HALF: &u32 = half();

fn main() {
    for command in commands() {
        println!("{} {:?} {}", command.name, command.weights, (command.run)(7));
    }
    let (byte, word) = (size::<u8>(), size::<u32>());
    println!("{} {:?} {} {byte} {word} {} {HALF}", area(), mixed(), increment()(1), half());

    let mut kept = Vec::new();
    for round in 0..3 {
        kept.push(if round == 1 { &(WIDTH + 1) } else { &(WIDTH << 2) });
    }
    println!("{kept:?}");
}
