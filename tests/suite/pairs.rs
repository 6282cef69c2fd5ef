//! Pairs of an invalid program and its valid twin, from `tests/pairs/`.
//!
//! A line `=== E0499 title`, or `=== error title` where rustc has no code, starts a case. Each
//! `«invalid ¦ valid»` in it gives the text of the one and of the other. `PAIRS=word` in the environment keeps
//! to the files whose names contain the word.

use crate::common::{Finished, Folder, cases, check_each, files, finish, read};

struct Pair {
    title: String,
    invalid: String,
    valid: String,
}

fn all_pairs() -> Vec<Pair> {
    let wanted = std::env::var("PAIRS").unwrap_or_default();
    let mut paths = files("tests/pairs", "txt");
    paths.retain(|path| path.file_name().unwrap().to_string_lossy().contains(&wanted));
    let texts: Vec<String> = paths.iter().map(read).collect();
    let pair = |(title, case): (&str, &str)| {
        assert!(case.contains('«'), "`{title}` has no twin");
        Pair { title: title.into(), invalid: side(case, 0), valid: side(case, 1) }
    };
    texts.iter().flat_map(|text| cases(text)).map(pair).collect()
}

fn side(case: &str, which: usize) -> String {
    let choose = |(index, part): (usize, &'_ str)| match index % 2 {
        0 => part.to_owned(),
        _ => part.split('¦').nth(which).expect("each `«` has its `¦`").trim_matches(' ').to_owned(),
    };
    let main = if case.contains("fn main") { "" } else { "\nfn main() {}" };
    case.split(['«', '»']).enumerate().map(choose).collect::<String>() + main + "\n"
}

/// The line and the code of each error, from messages in the short format. `error` stands for no code.
fn errors(run: &Finished) -> Vec<(&str, &str)> {
    let places = run.stderr.lines().filter_map(|line| line.strip_prefix("main.rs:")?.split_once(": error"));
    let code =
        |rest| str::strip_prefix(rest, '[').and_then(|rest| rest.get(..5)).filter(|it| it.starts_with("E0"));
    places.map(|(place, rest)| (place.split(':').next().unwrap(), code(rest).unwrap_or("error"))).collect()
}

/// Some errors show only in an instance of a generic, so the program is lowered too.
fn rnr(source: &str) -> Finished {
    Folder::with("main.rs", source).rnr("--strict --edition 2024 --error-format short --emit ir")
}

fn rustc(source: &str) -> Finished {
    let flags = "main.rs --edition 2024 --error-format short -A warnings --emit mir";
    finish(Folder::with("main.rs", source).command("rustc").args(flags.split(' ')), b"")
}

impl Pair {
    fn code(&self) -> &str {
        self.title.split(' ').next().unwrap()
    }

    fn require(&self, holds: bool, fault: &str, run: &Finished) -> Result<(), String> {
        if holds { Ok(()) } else { Err(format!("{}: {fault}\n{}", self.title, run.stderr)) }
    }
}

#[test]
fn rnr_rejects_each_program_and_accepts_its_twin() {
    check_each(all_pairs(), |pair| {
        let (invalid, valid) = (rnr(&pair.invalid), rnr(&pair.valid));
        let is_rejected =
            invalid.status == 1 && errors(&invalid).first().is_some_and(|it| it.1 == pair.code());
        pair.require(is_rejected, "this is not the first error", &invalid)?;
        pair.require(valid.status == 0, "the twin is refused", &valid)
    });
}

#[test]
#[ignore = "slow: it gives each program to rustc"]
fn rustc_gives_the_same_errors_on_the_same_lines() {
    check_each(all_pairs(), |pair| {
        let (invalid, valid, ours) = (rustc(&pair.invalid), rustc(&pair.valid), rnr(&pair.invalid));
        pair.require(valid.status == 0, "rustc refuses the twin", &valid)?;
        let theirs = errors(&invalid);
        pair.require(theirs.iter().any(|it| it.1 == pair.code()), "rustc has no such error", &invalid)?;
        let first = errors(&ours).first().copied();
        pair.require(first.is_some_and(|it| theirs.contains(&it)), &format!("rnr says {first:?}"), &invalid)
    });
}
