// Grids, callbacks, small macros and casts, as everyday programs write them.
use std::collections::*;
use std::fmt::{self, Write as _};
use std::io::{self, BufRead, Write};
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
enum Dir {
    N,
    E,
}
impl Dir {
    const ALL: [Self; 2] = [Self::N, Self::E];
}
struct Grid<T> {
    cells: Vec<T>,
    w: usize,
}
impl<T: Copy> Grid<T> {
    fn rows(&self) -> impl Iterator<Item = &[T]> {
        self.cells.chunks(self.w)
    }
    fn positions(&self) -> impl Iterator<Item = (usize, usize)> + '_ {
        (0..self.cells.len() / self.w).flat_map(|y| (0..self.w).map(move |x| (x, y)))
    }
    fn get_mut(&mut self, (x, y): (usize, usize)) -> Option<&mut T> {
        (x < self.w).then(|| &mut self.cells[y * self.w + x])
    }
}
struct Bus<'a> {
    subs: HashMap<String, Vec<Box<dyn FnMut(&str) + 'a>>>,
}
impl<'a> Bus<'a> {
    fn on(&mut self, k: impl Into<String>, f: impl FnMut(&str) + 'a) -> &mut Self {
        self.subs.entry(k.into()).or_default().push(Box::new(f));
        self
    }
    fn emit(&mut self, k: &str) {
        for f in self.subs.get_mut(k).into_iter().flatten() {
            f(k)
        }
    }
}
fn longest<'a, I>(it: I) -> Option<&'a str>
where
    I: IntoIterator<Item = &'a String>,
{
    it.into_iter().map(String::as_str).max_by_key(|s| s.len())
}
fn memo(n: u64, m: &mut HashMap<u64, u64>) -> u64 {
    if let Some(&v) = m.get(&n) {
        return v;
    }
    let v = if n < 2 { n } else { memo(n - 1, m) + memo(n - 2, m) };
    *m.entry(n).or_insert(v)
}
macro_rules! scan { ($it:expr => $($t:ty),+) => { ($($it.next().unwrap().parse::<$t>().unwrap()),+) } }
macro_rules! count { () => { 0usize }; ($h:tt $($t:tt)*) => { 1 + count!($($t)*) } }
macro_rules! units { ($($(#[$m:meta])* $v:vis $n:ident($t:ty) = $k:expr);* $(;)?) => { $( $(#[$m])* $v struct $n($t); impl From<$n> for f64 { fn from(x: $n) -> f64 { x.0 as f64 * $k } } )* } }
units! { #[derive(Debug)] pub Km(u32) = 1000.0; Cm(i8) = 0.01; }
impl fmt::Display for Dir {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(self, f)
    }
}
fn main() -> io::Result<()> {
    let mut g = Grid { cells: vec![0u8; 4], w: 2 };
    if let Some(c) = g.get_mut((1, 1)) {
        *c |= 1 << 2
    }
    let mut s = String::new();
    g.rows().try_for_each(|r| write!(s, "{r:02x?}")).unwrap();
    let out = io::stdout();
    let mut out = io::BufWriter::new(out.lock());
    writeln!(out, "{s} {:?} {}", g.positions().last(), Dir::ALL.map(|d| d.to_string()).join("/"))?;
    let mut log = vec![];
    {
        let mut bus = Bus { subs: Default::default() };
        bus.on("a", |e| log.push(e.to_owned())).emit("a");
    }
    let mut it = "1 2.5 x".split(' ');
    let (a, b, c) = scan!(it => usize, f32, char);
    writeln!(
        &mut out,
        "{:?} {a} {b} {c} {} {}",
        longest(&log),
        count!(a b c),
        f64::from(Km(2)) + Into::<f64>::into(Cm(5))
    )?;
    let lines: Vec<Vec<i64>> = io::stdin()
        .lock()
        .lines()
        .map_while(Result::ok)
        .map(|l| l.split_whitespace().flat_map(str::parse).collect())
        .collect();
    let mut v = vec![3, 1, 2];
    let n = v.len();
    v.swap(0, n - 1);
    v[n - 1] += v[0];
    let i = v[1];
    v[i] = v.len();
    let mut m: HashMap<_, Vec<_>> = HashMap::new();
    m.entry(1).or_insert_with(Vec::new).push('a');
    let mut sorted: Vec<_> = m.iter().collect();
    sorted.sort_by(|(a, _), (b, _)| b.cmp(a));
    let t = (1..=3).map(|x| x as f64).map(|x| x.powi(2)).sum::<f64>().sqrt();
    let k = [1u8, 2]
        .iter()
        .map(|&b| b as u32)
        .rev()
        .enumerate()
        .fold(0, |acc, (i, d)| acc + d * 10_u32.pow(i as _));
    let is = |c: char| matches!(c, 'a'..='z' | '_');
    let all = "ab_".chars().all(is) && "a".chars().any(is);
    let fs: Vec<Box<dyn Fn(i32) -> i32>> = (1..3).map(|k| Box::new(move |x| x * k) as _).collect();
    let x: &[_] = &[Some(1), None];
    let y: Option<Vec<_>> = x.iter().cloned().collect();
    writeln!(
        out,
        "{lines:?} {v:?} {sorted:?} {t:.3} {k} {all} {} {y:?} {}",
        fs.iter().fold(1, |a, f| f(a)),
        memo(50, &mut HashMap::new())
    )?;
    Ok(())
}
