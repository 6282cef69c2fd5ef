// Code that leans on inference and coercion, as solutions to puzzles do.
use std::cmp::{Ordering, Reverse};
use std::collections::*;
use std::error::Error;
use std::str::FromStr;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord, Default)]
#[repr(u8)]
enum Tile {
    #[default]
    Floor = b'.',
    Wall = b'#',
}

impl TryFrom<char> for Tile {
    type Error = String;
    fn try_from(c: char) -> Result<Self, Self::Error> {
        use Tile::*;
        Ok(match c {
            '.' => Floor,
            '#' => Wall,
            _ => Err(format!("bad {c:?}"))?,
        })
    }
}

#[derive(Debug)]
struct Move {
    count: usize,
    to: (i32, i32),
}

impl FromStr for Move {
    type Err = Box<dyn Error>;
    fn from_str(s: &str) -> Result<Self, Self::Err> {
        let [count, x, y]: [&str; 3] =
            s.split(',').collect::<Vec<_>>().try_into().map_err(|_| "three parts")?;
        Ok(Self { count: count.parse()?, to: (x.trim().parse()?, y.parse()?) })
    }
}

const STEPS: [(i32, i32); 4] = [(0, 1), (1, 0), (0, -1), (-1, 0)];
static NAMES: &[(&str, fn(i64, i64) -> i64)] =
    &[("add", |a, b| a + b), ("max", i64::max), ("min", std::cmp::min)];
const SQUARES: [u32; 5] = {
    let (mut all, mut n) = ([0; 5], 0);
    while n < 5 {
        all[n] = (n * n) as u32;
        n += 1;
    }
    all
};

fn main() -> Result<(), Box<dyn Error>> {
    let grid = "..#\n#.."
        .lines()
        .map(|l| l.chars().map(Tile::try_from).collect())
        .collect::<Result<Vec<Vec<_>>, _>>()?;
    let walls: BTreeSet<_> = grid
        .iter()
        .zip(0..)
        .flat_map(|(row, y)| {
            row.iter().zip(0..).filter_map(move |(&t, x)| (t == Tile::Wall).then_some((x, y)))
        })
        .collect();
    let (mut heap, mut best) = (BinaryHeap::new(), BTreeMap::new());
    heap.push((Reverse(0), (0, 0)));
    while let Some((Reverse(cost), at @ (x, y))) = heap.pop() {
        if *best.entry(at).or_insert(u32::MAX) <= cost {
            continue;
        }
        best.insert(at, cost);
        heap.extend(
            STEPS
                .iter()
                .map(|(dx, dy)| (x + dx, y + dy))
                .filter(|p| (0..3).contains(&p.0) && (0..2).contains(&p.1) && !walls.contains(p))
                .map(|p| (Reverse(cost + 1), p)),
        );
    }
    println!("{best:?} {}", Tile::default() as u8 as char);
    println!("{:?} {}", "2, 3,-4".parse::<Move>()?, "1".parse::<Move>().unwrap_err());
    let mut words = vec!["pear", "fig", "apple"];
    words.sort_by(|a, b| match a.len().cmp(&b.len()) {
        Ordering::Equal => b.cmp(a),
        other => other.reverse(),
    });
    let (short, long): (Vec<&str>, Vec<_>) = words.iter().partition(|w| w.len() < 4);
    let (lengths, firsts): (Vec<_>, String) =
        words.iter().map(|w| (w.len(), w.chars().next().unwrap())).unzip();
    println!("{short:?} {long:?} {lengths:?} {firsts} {SQUARES:?}");
    let actions = [if short.is_empty() { i32::abs } else { i32::signum }, |n| n * 2];
    let shown: [&dyn std::fmt::Debug; 3] = [&1, &"a", &actions.map(|f| f(-3))];
    let order: Box<dyn DoubleEndedIterator<Item = _>> = match long.len() {
        0 => Box::new(0..2),
        _ => Box::new((0..3).rev()),
    };
    let rows: Vec<&[u8]> = vec![b"ab", &[1], &[]];
    println!(
        "{shown:?} {:?} {rows:?} {:?}",
        order.rev().collect::<Vec<u8>>(),
        NAMES.iter().map(|(n, f)| (*n, f(2, 5))).collect::<Vec<_>>()
    );
    let mut memo = vec![vec![None; 3]; 2];
    memo[1][2] = Some(1u64 << 40);
    let mean = lengths.iter().sum::<usize>() as f64 / lengths.len() as f64;
    let top = [1.5, -2.0f64].into_iter().map(f64::abs).fold(f64::MIN, f64::max);
    let mut seen = HashSet::new();
    let repeat = [3, -1, -2]
        .iter()
        .cycle()
        .scan(0, |sum, n| {
            *sum += n;
            Some(*sum)
        })
        .find(|&sum| !seen.insert(sum));
    let mut last = None;
    for (i, w) in words.iter().enumerate().rev() {
        if let Some((j, _)) = last {
            if j > i {
                break;
            }
        }
        last = Some((i, w));
    }
    let (mut a, mut b) = (0u128, 1);
    for _ in 0..100 {
        (a, b) = (b, a + b);
    }
    let width = 7;
    println!("{:?} {mean:>width$.2} {top:+e} {repeat:?} {last:?} {a}", memo.concat().iter().flatten().max());
    let label = 'found: {
        for w in &words {
            if let [b'f', rest @ ..] = w.as_bytes() {
                break 'found std::str::from_utf8(rest)?;
            }
        }
        "none"
    };
    let text = String::from("x=1");
    let pair = match text.split_once('=') {
        Some((k @ ("x" | "y"), v)) if v != "0" => (k.to_owned() + &v.repeat(2), -1i8 as u8),
        _ => unreachable!(),
    };
    println!("{label} {pair:?} {}", &&3 == &&3 && &2.5 * 2.0 > 4.0 && -&1 < 0);
    Ok(())
}
