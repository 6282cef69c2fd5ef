//! Snapshots of tokens, trees and syntax errors. The inputs are in `tests/syntax/`.

use std::fs;

use super::{add_file, ast, parse_file, print};
use crate::base::crates::{CrateId, Edition};
use crate::base::diagnostic::{Diagnostic, Diagnostics, Format, render};
use crate::base::source::SourceMap;

pub(crate) fn data(name: &str) -> String {
    fs::read_to_string(format!("{}/tests/syntax/{name}", env!("CARGO_MANIFEST_DIR")))
        .unwrap()
        .replace("\r\n", "\n")
}

/// The title and the source of each case. A line `=== title` starts one.
pub(crate) fn cases(text: &str) -> impl Iterator<Item = (&str, &str)> {
    text.trim_start_matches("=== ").split("\n=== ").filter_map(|case| case.split_once('\n'))
}

pub(crate) fn check_snapshot(name: &str, text: &str) {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/snapshots/syntax");
    insta::with_settings!({ snapshot_path => folder, prepend_module_to_snapshot => false, omit_expression => true }, {
        insta::assert_snapshot!(name, text);
    });
}

fn parse(bytes: &[u8]) -> (ast::File, Vec<Diagnostic>, SourceMap) {
    let (sources, diagnostics) = (SourceMap::default(), Diagnostics::default());
    let file = parse_file(
        add_file(&sources, CrateId::MAIN, "main.rs".into(), bytes, &diagnostics),
        Edition::Rust2024,
        &diagnostics,
    );
    (file, diagnostics.take(), sources)
}

fn errors(bytes: &[u8], format: Format) -> String {
    let (_, found, sources) = parse(bytes);
    render(&found, &sources, format)
}

fn printed(bytes: &[u8]) -> String {
    let (file, found, sources) = parse(bytes);
    assert_eq!(render(&found, &sources, Format::Short), "");
    print(&file)
}

#[test]
fn tokens() {
    let (sources, diagnostics) = (SourceMap::default(), Diagnostics::default());
    let file = sources.add("main.rs".into(), data("tokens.txt").into());
    super::lexer::lex_file(file, Edition::Rust2024, &diagnostics);
    let dump = crate::tools::dumps::front::tokens::dump(file, Edition::Rust2024, &Default::default());
    assert_eq!(diagnostics.take(), []);
    check_snapshot("tokens", &dump);
}

#[test]
fn a_printed_tree_parses_back() {
    let once = printed(data("forms.txt").as_bytes());
    assert_eq!(printed(once.as_bytes()), once);
    check_snapshot("forms", &once);
}

#[test]
fn one_mistake_gives_one_error() {
    let mut report = String::new();
    for (title, source) in cases(&data("syntax_errors.txt")) {
        let (_, found, sources) = parse(source.as_bytes());
        let rendered = render(&found, &sources, Format::Human { color: false });
        assert_eq!(found.len(), 1, "{title}:\n{rendered}");
        report += &format!("=== {title}\n{source}\n\n{rendered}");
    }
    check_snapshot("syntax_errors", &report);
}

#[test]
fn following_a_suggestion_mends_the_source() {
    let mut mended_cases = 0;
    for (title, source) in cases(&data("syntax_errors.txt")) {
        if let Some(suggestion) = parse(source.as_bytes()).1[0].suggestions.first() {
            let mut mended = source.to_string();
            mended.replace_range(
                suggestion.span.start as usize..suggestion.span.end as usize,
                &suggestion.replacement,
            );
            assert_eq!(errors(mended.as_bytes(), Format::Short), "", "{title}");
            mended_cases += 1;
        }
    }
    assert!(mended_cases > 20);
}

#[test]
fn independent_mistakes_all_appear() {
    check_snapshot("recovery", &errors(data("recovery.txt").as_bytes(), Format::Short));
}

#[test]
fn every_way_of_saving_a_file_gives_one_tree() {
    let source = "fn main() {\n    let é = \"a\nb\";\n}\n";
    let windows = format!("\u{feff}{}", source.replace('\n', "\r\n"));
    let utf16 = |unit: fn(u16) -> [u8; 2]| windows.encode_utf16().flat_map(unit).collect::<Vec<u8>>();
    for bytes in [windows.as_bytes(), &utf16(u16::to_le_bytes), &utf16(u16::to_be_bytes)] {
        assert_eq!(printed(bytes), printed(source.as_bytes()));
    }
    assert_eq!(
        errors(b"\r\n// caf\xe9\r\n", Format::Short),
        "main.rs:2:7: error: `main.rs` is not valid UTF-8\n"
    );
}

#[test]
fn depth_is_limited_but_long_chains_parse() {
    let body = |text: String| errors(format!("fn main() {{ {text} }}").as_bytes(), Format::Short);
    let checks = move || {
        assert_eq!(body(format!("1{}", " + 1".repeat(10_000))), "");
        assert_eq!(body(format!("if a {{}}{}", " else if a {}".repeat(10_000))), "");
        for deep in [
            "(".repeat(5_000) + &")".repeat(5_000),
            "-".repeat(5_000) + "1",
            "1".to_string() + &" + 1".repeat(30_000),
        ] {
            let report = body(deep);
            assert!(report.lines().count() == 1 && report.contains("rnr's limit"), "{report}");
        }
    };
    crate::base::stack::on_deep_stack(checks);
}

#[test]
fn damaged_text_never_panics() {
    let source = data("forms.txt");
    for (start, character) in source.char_indices().step_by(7) {
        let damaged = [&source[..start], &source[start + character.len_utf8()..]].concat();
        let (_, found, sources) = parse(damaged.as_bytes());
        assert_eq!(found.is_empty(), render(&found, &sources, Format::Json).is_empty());
    }
}

#[test]
fn a_long_line_is_trimmed_and_keeps_its_column() {
    let source = format!("fn main() {{ [{}; 1] }}", "1, ".repeat(1_000));
    check_snapshot("long_line", &errors(source.as_bytes(), Format::Human { color: false }));
}

#[test]
fn json_has_the_shape_of_rustc() {
    let json = errors("fn main() {\n    let é = 'ab';\n}".as_bytes(), Format::Json);
    let parsed: cargo_metadata::diagnostic::Diagnostic = serde_json::from_str(&json).unwrap();
    let place = &parsed.spans[0];
    assert_eq!((place.line_start, place.column_start, place.byte_start, place.is_primary), (2, 13, 25, true));
    assert_eq!(parsed.children[0].spans[0].suggested_replacement.as_deref(), Some("\"ab\""));
}
