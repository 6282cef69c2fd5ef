fn checksum(rows: i32, columns: i32, seed: i32) -> i32 {
    let mut sum = 0;
    let mut row = 0;
    while row < rows {
        let mut column = 0;
        while column < columns {
            sum += (row * columns + column) ^ (seed * seed);
            column += 1;
        }
        row += 1;
    }
    sum
}

fn main() {
    println!("{}", checksum(6, 8, 11));
}
