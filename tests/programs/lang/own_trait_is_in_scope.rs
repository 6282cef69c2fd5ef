// Inside an impl of a trait, its methods need no `use`.
struct Name(String, u8);

impl std::fmt::Display for Name {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.0.fmt(f)
    }
}

impl std::hash::Hash for Name {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        self.1.hash(state)
    }
}

impl std::ops::Neg for Name {
    type Output = i16;
    fn neg(self) -> i16 {
        i16::from(self.1).neg()
    }
}

struct Windows<'a, const N: usize>(&'a [u8]);

impl<'a, const N: usize> Iterator for Windows<'a, N> {
    type Item = &'a [u8; N];
    fn next(&mut self) -> Option<Self::Item> {
        let window = self.0.first_chunk()?;
        self.0 = &self.0[1..];
        Some(window)
    }
}

macro_rules! inner {
    ($pair:ident, $method:ident) => {
        $pair.0.$method()
    };
}

fn main() {
    let name = Name("ada".into(), 3);
    println!("[{name:>5}] {} {:?}", inner!(name, len), Windows::<2>(&[1, 2, 3]).collect::<Vec<_>>());
    println!("{}", -name);
}
