// Valid in edition 2021 alone, so all of it follows that edition's rules.
struct Grid {
    cells: Vec<u32>,
}

impl Grid {
    fn neighbours(&self, at: usize) -> impl Iterator<Item = usize> {
        let size = self.cells.len();
        [at.wrapping_sub(1), at + 1].into_iter().filter(move |&next| next < size)
    }

    fn values(&self) -> impl Iterator<Item = u32> + '_ {
        self.cells.iter().copied()
    }
}

struct Loud(&'static str);

impl Drop for Loud {
    fn drop(&mut self) {
        println!("drop {}", self.0);
    }
}

impl Loud {
    fn nothing(&self) -> Option<u8> {
        None
    }
}

fn tail() -> Option<u8> {
    let _local = Loud("local");
    Loud("temporary").nothing()
}

fn main() {
    let mut grid = Grid { cells: vec![0; 3] };
    for next in grid.neighbours(1) {
        grid.cells[next] += 1;
    }
    println!("{:?} {}", grid.values().collect::<Vec<_>>(), { &String::from("four") }.len());
    tail();
    if let Some(n) = Loud("scrutinee").nothing() {
        println!("{n}")
    } else {
        println!("else")
    };
}
