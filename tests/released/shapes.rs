// Globals that hold addresses, vtables, floats and the heap. It ends in a failed bounds check.

use std::sync::atomic::{AtomicUsize, Ordering};

trait Shape {
    fn area(&self) -> f64;
    fn name(&self) -> &'static str;
}

struct Circle(f64);
struct Square(f32);

impl Shape for Circle {
    fn area(&self) -> f64 {
        3.14159 * self.0 * self.0
    }
    fn name(&self) -> &'static str {
        NAMES[0]
    }
}

impl Shape for Square {
    fn area(&self) -> f64 {
        (self.0 * self.0) as f64
    }
    fn name(&self) -> &'static str {
        NAMES[1]
    }
}

impl Drop for Square {
    fn drop(&mut self) {
        println!("a square of {} goes", self.0);
    }
}

static NAMES: [&str; 2] = ["circle", "carré"];
static STEPS: [fn(u64) -> u64; 2] = [|n| n * 1_000_003, |n| n / 7];
static SHOWN: AtomicUsize = AtomicUsize::new(0);

fn show(shape: &dyn Shape) {
    println!("{} {}", shape.name(), shape.area());
    SHOWN.fetch_add(1, Ordering::Relaxed);
}

fn main() {
    let shapes: [Box<dyn Shape>; 2] = [Box::new(Circle(1.5)), Box::new(Square(0.25))];
    let (mut index, mut number) = (0, 5_000_000_000);
    while index < 2 {
        show(&*shapes[index]);
        number = STEPS[index](number);
        index += 1;
    }
    drop(shapes);
    println!("{number} {} {}", f64::INFINITY, (number as f64).sqrt() as i32);
    println!("{}", NAMES[SHOWN.load(Ordering::Relaxed)]);
}
