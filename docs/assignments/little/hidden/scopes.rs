fn weigh(a: i32, b: i32, c: i32, d: i32) -> i32 {
    a - b * c - d
}

fn main() {
    let mut x = 1;
    let y = {
        let x = x + 10;
        let x = x * 2;
        x + 1
    };
    let z = x + {
        x *= 7;
        x
    };
    let x = x > y;
    println!("{} {} {} {}", x, y, z, weigh(y, z, weigh(1, 2, 3, 4), -y));
}
