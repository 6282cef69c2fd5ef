// Arrays. Compare `--emit ir` with and without `-o` to see the bounds checks go.
const LIMIT: usize = 60;

fn main() {
    let mut is_composite = [false; LIMIT];
    for n in 2..LIMIT {
        if is_composite[n] {
            continue;
        }
        print!("{n} ");
        let mut multiple = n * n;
        while multiple < LIMIT {
            is_composite[multiple] = true;
            multiple += n;
        }
    }
    println!();
}
