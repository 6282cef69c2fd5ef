// What lowering builds without the library's help must act as the library does.
use std::cell::Cell;

struct Loud(u8);
impl Drop for Loud {
    fn drop(&mut self) {
        print!("~{} ", self.0);
    }
}
impl std::fmt::Debug for Loud {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(f, "Loud({})", self.0)
    }
}

#[derive(Clone, Copy, Debug)]
struct Board([u8; 9]);

fn counted() {
    for n in (u8::MIN..=2).rev() {
        print!("{n} ");
    }
    for n in (253..=u8::MAX).rev() {
        if n == 254 {
            continue;
        }
        print!("{n} ");
    }
    for mut n in (-2i8..1).rev() {
        n *= 10;
        print!("{n} ");
    }
    for _ in (3..3).rev().chain((4..=3).rev()) {
        print!("never");
    }
    let mut end = 3;
    for n in (0..end).rev() {
        end += n;
    }
    println!("{end}");

    let mut digits = [1, 2, 3];
    for digit in digits {
        digits[2] += digit;
    }
    for (mut place, digit) in digits.iter_mut().enumerate().rev() {
        place += 1;
        *digit *= place;
    }
    let (mut view, other) = (&digits[..], [7]);
    for digit in view {
        view = &other;
        print!("{digit}/{} ", view.len());
    }
    let pairs = vec![(1, 'a'), (2, 'b')];
    for pair in pairs.iter().enumerate() {
        print!("{pair:?} ");
    }
    for (n, letter) in pairs.into_iter().rev() {
        print!("{n}{letter} ");
    }
    for loud in [Loud(1), Loud(2), Loud(3)] {
        if loud.0 == 2 {
            break;
        }
    }
    println!("{}", [(); 4].iter().count());
}

fn scribble(mut board: Board) -> u8 {
    board.0[0] = 9;
    board.0[0]
}

fn overwrite(before: Board, board: &mut Board) -> u8 {
    board.0[0] = 5;
    before.0[0]
}

fn pass_on<T>(value: T, change: impl Fn(&mut T)) -> T {
    let mut own = value;
    change(&mut own);
    own
}

fn once(mut counter: impl FnOnce() -> u8 + Copy) -> u8 {
    let first = counter();
    counter = std::convert::identity(counter);
    first + counter()
}

fn is_apart(copy: Board, original: &Board) -> bool {
    !std::ptr::eq(&copy, original)
}

fn are_apart(one: Board, other: Board) -> bool {
    !std::ptr::eq(&one, &other)
}

fn lent() {
    let fixed = Board([1; 9]);
    let mut changing = fixed;
    println!("{} {} {fixed:?}", scribble(fixed), overwrite(changing, &mut changing));
    for _ in 0..2 {
        let table = [1, 2, 3, 4, 5];
        print!("{:?} {:?} ", pass_on(table, |it| it[0] += 1), pass_on([6, 7, 8], |it| it[0] += 1));
    }
    let first = [1, 2, 3, 4, 5];
    let second = [1, 2, 3, 4, 5];
    print!("{} {} ", is_apart(fixed, &fixed), std::ptr::eq(&first, &second));
    let mut tally = [0u8; 12];
    println!("{}", once(move || {
        tally[0] += 1;
        tally[0]
    }));
    let mut turn = [1, 2, 3];
    turn = [turn[2], turn[0], turn[1]];
    let mut grid = [[1, 2], [3, 4]];
    grid = [[grid[0][0], grid[1][0]], [grid[0][1], grid[1][1]]];
    let twin = Board([2; 9]);
    print!("{grid:?} {} ", are_apart(twin, twin));
    let shared = Cell::new(1);
    let seen = &shared;
    seen.set(2);
    println!("{turn:?} {}", shared.into_inner());
}

fn fill(slot: &mut Option<Loud>) {
    *slot = Some(Loud(7));
}

fn refilled(mut slot: Option<Loud>) {
    match slot {
        Some(loud) => drop(loud),
        None => fill(&mut slot),
    }
    print!("end ");
}

fn printed() {
    let (first, second) = (1, 2);
    let mut pointer = &first;
    println!("{} {} {}", *pointer, {
        pointer = &second;
        0
    }, pointer);
    println!("{:?} {:?}", vec![Loud(4)], Some(Loud(5)));
    println!("{0:?} {0:?} {1:>2$.3$}", vec![String::from("a")], 1.0 / 3.0, 7, 2);
    let mut total = 0;
    total += &{ first } * &second - -&first;
    println!("{total} {}", format!("{first:<2$}|{0:.1$}", 0.5, 3, 4));
}

fn main() {
    counted();
    lent();
    refilled(None);
    refilled(Some(Loud(6)));
    printed();
}
