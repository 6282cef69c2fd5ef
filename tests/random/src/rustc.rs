//! rustc's answers. Starting it costs more than a small program does, so it gets many at once, as modules.

use std::collections::BTreeMap;
use std::time::Duration;

use crate::workshop::{Finished, Folder};

const FLAGS: &str = "-A warnings --error-format short";

/// rnr does not unwind, so neither may this: a destructor could print.
const MAIN: &str = r#"
fn main() {
    std::panic::set_hook(Box::new(|panic| {
        eprintln!("{panic}");
        std::process::exit(101)
    }));
    let name = std::env::args().nth(1).unwrap();
    PROGRAMS.iter().find(|program| program.0 == name).unwrap().1()
}
"#;

/// The first error of each program that has one.
pub type Rejected = BTreeMap<String, String>;

/// Builds the files `NAME.rs` into one executable, without those that are rejected.
pub fn build(folder: &Folder, names: &[String]) -> Rejected {
    sift(names, &|names| {
        let table: String = names.iter().map(|name| format!("({name:?}, {name}::main), ")).collect();
        folder.write(
            "native.rs",
            &format!("{}const PROGRAMS: &[(&str, fn())] = &[{table}];{MAIN}", modules(names)),
        );
        folder.run("rustc", &format!("native.rs --edition 2024 {FLAGS} -C panic=abort -C codegen-units=1"))
    })
}

pub fn run(folder: &Folder, name: &str, arguments: &str) -> Finished {
    folder.run_within(Duration::from_secs(20), &folder.path("native"), &format!("{name} {arguments}"))
}

pub fn check(folder: &Folder, names: &[String]) -> Rejected {
    sift(names, &|names| {
        folder.write("checked.rs", &modules(names));
        folder.run("rustc", &format!("checked.rs --edition 2024 {FLAGS} --crate-type lib --emit metadata"))
    })
}

/// The first error of a file as a crate of its own.
pub fn check_alone(folder: &Folder, name: &str, edition: u32) -> Option<String> {
    let run = folder.run("rustc", &format!("{name}.rs --edition {edition} {FLAGS} --emit metadata"));
    (run.status != Some(0)).then(|| run.stderr.lines().next().unwrap_or_default().into())
}

pub fn modules(names: &[String]) -> String {
    names.iter().map(|name| format!("mod {name};\n")).collect()
}

/// One error can hide another, so the programs without errors are compiled again until they pass together.
fn sift(names: &[String], compile: &dyn Fn(&[String]) -> Finished) -> Rejected {
    let run = compile(names);
    if run.status == Some(0) {
        return Rejected::new();
    }
    let first_error = |name: &String| {
        let is_own = |line: &&str| line.starts_with(&format!("{name}.rs:")) && line.contains(": error");
        Some((name.clone(), run.stderr.lines().find(is_own)?.to_string()))
    };
    let mut rejected: Rejected = names.iter().filter_map(first_error).collect();
    if rejected.is_empty() {
        // The error lies in no program's file, but in a macro of std, say.
        rejected = match names {
            [] => panic!("rustc does not work: {}", run.stderr),
            [only] => Rejected::from([(only.clone(), run.stderr)]),
            _ => names.chunks(names.len().div_ceil(2)).flat_map(|half| sift(half, compile)).collect(),
        };
        assert!(!rejected.is_empty(), "rustc rejects the batch but neither half of it");
    }
    let rest: Vec<String> = names.iter().filter(|name| !rejected.contains_key(*name)).cloned().collect();
    rejected.extend(sift(&rest, compile));
    rejected
}
