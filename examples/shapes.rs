// One trait used both ways. In the IR, `describe` has an instance for each type and `dyn` has vtables.
trait Shape {
    fn area(&self) -> f64;
}

struct Circle(f64);
struct Rectangle(f64, f64);

impl Shape for Circle {
    fn area(&self) -> f64 {
        std::f64::consts::PI * self.0 * self.0
    }
}

impl Shape for Rectangle {
    fn area(&self) -> f64 {
        self.0 * self.1
    }
}

fn describe(name: &str, shape: &impl Shape) {
    println!("{name:<10}{:>6.2}", shape.area());
}

fn main() {
    describe("pond", &Circle(1.5));
    describe("lawn", &Rectangle(4.0, 2.5));
    let garden: [&dyn Shape; 2] = [&Circle(1.5), &Rectangle(4.0, 2.5)];
    println!("{:<10}{:>6.2}", "garden", garden.iter().map(|shape| shape.area()).sum::<f64>());
}
