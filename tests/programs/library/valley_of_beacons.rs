// A puzzle solution in the usual style: parse a grid, search it, and tabulate what was found.
use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap, HashMap, HashSet, VecDeque};
use std::error::Error;
use std::fmt::Write;
use std::str::FromStr;

const INPUT: &str = "limit=14, climb=2\n\nA1129#B\n21#3111\n1191#21\nC#11141\n1211#1D\n";

type Point = (usize, usize);

struct Valley {
    settings: HashMap<String, u32>,
    rows: Vec<Vec<u8>>,
}

impl FromStr for Valley {
    type Err = Box<dyn Error>;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let (head, grid) = text.split_once("\n\n").ok_or("no blank line")?;
        let setting = |pair: &str| -> Result<_, Self::Err> {
            let (name, value) = pair.trim().split_once('=').ok_or_else(|| format!("bad setting {pair:?}"))?;
            Ok((name.to_owned(), value.parse()?))
        };
        let settings = head.split(',').map(setting).collect::<Result<_, _>>()?;
        Ok(Valley { settings, rows: grid.lines().map(|line| line.bytes().collect()).collect() })
    }
}

impl Valley {
    fn steps(&self, (y, x): Point) -> impl Iterator<Item = (Point, u32)> + '_ {
        [(0, 1), (1, 0), (0, -1), (-1, 0)].into_iter().filter_map(move |(dy, dx)| {
            let (y, x) = (y.checked_add_signed(dy)?, x.checked_add_signed(dx)?);
            let cell = *self.rows.get(y)?.get(x).filter(|&&cell| cell != b'#')?;
            Some(((y, x), (cell as char).to_digit(10).unwrap_or(self.settings["climb"])))
        })
    }

    fn costs(&self, start: Point) -> HashMap<Point, u32> {
        let (mut best, mut open) = (HashMap::new(), BinaryHeap::from([Reverse((0, start))]));
        while let Some(Reverse((cost, point))) = open.pop() {
            if *best.entry(point).or_insert(cost) == cost {
                let fresh = self.steps(point).filter(|(next, _)| !best.contains_key(next));
                open.extend(fresh.map(|(next, step)| Reverse((cost + step, next))));
            }
        }
        best
    }
}

fn main() -> Result<(), Box<dyn Error>> {
    for broken in ["x", "a\n\n", "a=b\n\n"] {
        println!("{}", broken.parse::<Valley>().err().unwrap());
    }
    let valley: Valley = INPUT.parse()?;
    let cells = valley
        .rows
        .iter()
        .enumerate()
        .flat_map(|(y, row)| row.iter().zip(0..).map(move |(&cell, x)| (cell as char, (y, x))));
    let beacons: BTreeMap<char, Point> = cells.filter(|(cell, _)| cell.is_ascii_uppercase()).collect();
    for (name, &start) in &beacons {
        let (costs, mut line) = (valley.costs(start), format!("{name}:"));
        for point in beacons.values() {
            write!(line, "{:>4}", costs[point])?;
        }
        let near = costs.values().filter(|&&cost| cost <= valley.settings["limit"]).count();
        println!("{line} {:5.1}%", 100.0 * near as f64 / costs.len() as f64);
    }
    let (mut seen, mut queue) = (HashSet::from([(0, 0)]), VecDeque::from([((0, 0), 0)]));
    let mut rings = BTreeMap::<u32, Vec<Point>>::new();
    while let Some((point, distance)) = queue.pop_front() {
        rings.entry(distance).or_default().push(point);
        queue.extend(
            valley.steps(point).filter(|step| seen.insert(step.0)).map(|step| (step.0, distance + 1)),
        );
    }
    println!("{:?}", rings.range(8..).collect::<Vec<_>>());
    Ok(())
}
