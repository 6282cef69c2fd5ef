use std::f64::consts::{E, PI};

fn main() {
    let inputs =
        [0.0, -0.0, 1e-310, 1e-9, 0.1, 0.5, -0.75, 1.0, 2.0, E, PI, 10.0, -27.0, 1000.0, 1e22, 1e300];
    for x in inputs.into_iter().chain([f64::INFINITY, f64::NEG_INFINITY, f64::NAN]) {
        println!("{x:?}: {:?}", [x.sin(), x.cos(), x.tan(), x.asin(), x.acos(), x.atan()]);
        println!("  {:?}", [x.exp(), x.exp2(), x.ln(), x.log2(), x.log10(), x.cbrt(), x.hypot(3.0)]);
        println!("  {:?}", [x.powf(3.0), x.powf(-0.5), 1.5f64.powf(x), x.atan2(-2.0), x.mul_add(0.1, -1.0)]);
        // These may be a unit off in the last place.
        let loose = [x.sinh(), x.cosh(), x.tanh(), x.asinh(), x.acosh(), x.atanh(), x.exp_m1(), x.ln_1p()];
        println!("  {}", loose.map(|it| format!("{it:.12e}")).join(" "));
    }
    let x = 1.7f32;
    println!("{:?}", [x.sin(), x.exp(), x.ln(), x.powf(2.5), x.atan2(0.3), x.mul_add(x, -2.89)]);
    println!(
        "{:?}",
        [(-745.0f64).exp(), 709.7f64.exp(), 2f64.powf(-1074.0), 10f64.powf(22.0), 10f64.powf(-5.0)]
    );
}
