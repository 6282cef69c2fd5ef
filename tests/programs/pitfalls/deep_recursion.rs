// 100,000 nested calls, each with an array in its frame.
fn depth(n: u32) -> u32 {
    if n == 0 {
        return 0;
    }
    let marks = [n % 2, n % 3];
    depth(n - 1) + marks[n as usize % 2]
}

fn main() {
    let run = std::hint::black_box(100_000);
    println!("{}", depth(run));
}
