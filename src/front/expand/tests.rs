//! Snapshots of expanded programs and of errors in macros. The inputs are in `tests/syntax/`.

use std::io;
use std::path::Path;

use super::{Expander, FileReader};
use crate::base::crates::Edition;
use crate::base::diagnostic::{Diagnostics, Format, render};
use crate::base::target::Target;
use crate::front::library::Index;
use crate::front::syntax::tests::{cases, check_snapshot, data};
use crate::front::syntax::{parse_file, print};

struct Files;

impl FileReader for Files {
    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        Ok(Vec::from(match path.to_str() {
            Some("shapes.rs") => "pub mod circle;",
            Some("shapes/circle/mod.rs") => "pub const NAME: &str = include_str!(\"name.txt\");",
            Some("shapes/circle/name.txt") => "circle",
            Some("twice.rs" | "twice/mod.rs") => "",
            Some("cycle.rs") => "#[path = \"cycle.rs\"] mod again;",
            _ => return Err(io::ErrorKind::NotFound.into()),
        }))
    }
}

/// The expanded program, its rendered errors, and how many they are.
fn expand(source: &str) -> (String, String, usize) {
    let (Index { sources, macros, .. }, diagnostics) =
        (crate::front::stored::library(), Diagnostics::default());
    let file = sources.add("main.rs".into(), source.to_string().into());
    let (sources, diagnostics) = (&sources, &diagnostics);
    let expander = Expander { sources, diagnostics, files: &Files, target: Target::MIPS, is_test: false };
    let (_, file) =
        expander.program(parse_file(file, Edition::Rust2024, diagnostics), macros).crates.remove(0);
    let found = diagnostics.take();
    (print(&file), render(&found, sources, Format::Human { color: false }), found.len())
}

#[test]
fn expansions() {
    let mut report = String::new();
    for (title, source) in cases(&data("expansions.txt")) {
        let (expanded, errors, _) = expand(source);
        assert_eq!(errors, "", "{title}");
        report += &format!("=== {title}\n{source}\n--- expands to\n{expanded}\n");
    }
    check_snapshot("expansions", &report);
}

#[test]
fn one_mistake_gives_one_error() {
    let check = || {
        let mut report = String::new();
        for (title, source) in cases(&data("macro_errors.txt")) {
            let (_, errors, count) = expand(source);
            assert_eq!(count, 1, "{title}:\n{errors}");
            report += &format!("=== {title}\n{source}\n\n{errors}");
        }
        report
    };
    check_snapshot("macro_errors", &crate::base::stack::on_deep_stack(check));
}
