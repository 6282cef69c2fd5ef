//! The form of each dump and report.

use serde_json::Value;

use super::with_answer;
use crate::common::Folder;

/// The cells of a line of a table, which two spaces or more set apart.
fn cells(line: &str) -> Vec<&str> {
    line.split("  ").map(str::trim).filter(|cell| !cell.is_empty()).collect()
}

#[test]
fn tokens_are_a_place_a_kind_and_a_text() {
    let tokens = with_answer().rnr("--emit tokens").success();
    let rows: Vec<Vec<&str>> = tokens.lines().take(3).map(cells).collect();
    assert_eq!(rows, [["1:1", "keyword", "fn"], ["1:4", "identifier", "double"], ["1:10", "delimiter", "("]]);
}

#[test]
fn the_ast_is_rust_and_the_ir_and_the_listing_are_inputs() {
    let folder = with_answer();
    for optimize in ["", "-o"] {
        let outputs = "--ast flag.rs --emit ast=kind.rs,ir=out.ir,ir-json=out.json,asm=out.s";
        folder.rnr(&format!("{optimize} {outputs}")).success();
        for input in ["flag.rs --strict -v", "kind.rs --strict -v", "out.ir -v", "out.json -v", "out.s -r"] {
            assert_eq!(folder.rnr(input).success(), "42\n", "{optimize} {input}");
        }
        assert!(folder.read("out.ir").starts_with("version 1\nsource \"main.rs\"\n"));
        assert!(folder.read("out.s").contains("\nfn_main:\n"));
    }
}

#[test]
fn ir_json_has_its_keys() {
    let program: Value =
        serde_json::from_str(&with_answer().rnr("--emit ir-json --function double").success()).unwrap();
    assert_eq!((&program["version"], &program["source"]), (&1.into(), &"main.rs".into()));
    assert!(program["globals"].is_array());
    let function = &program["functions"][0];
    assert!(function["name"] == "double" && function["library"] == false && function["slots"].is_array());
    assert!(function["params"][0]["name"] == "n" && function["params"][0]["type"] == "i32");
    assert!(function["returns"][0] == "i32" && function["blocks"][0]["label"] == "entry");
    let instructions = function["blocks"][0]["instrs"].as_array().unwrap();
    let product = instructions.iter().find(|instruction| instruction["op"] == "mul.checked").unwrap();
    assert!(
        product["dests"][0]["type"] == "i32" && product["args"][0] == "n" && product["args"][1]["const"] == 2
    );
    assert!(product["at"]["line"] == 1 && product["at"]["column"] == 28);
}

#[test]
fn the_graph_is_for_graphviz() {
    let graph = with_answer().rnr("--emit cfg").success();
    assert!(graph.starts_with("digraph ") && graph.contains("\" -> \"") && graph.ends_with("}\n"), "{graph}");
}

#[test]
fn the_tables_have_their_columns() {
    let folder = with_answer();
    for (flags, columns) in [
        ("--emit liveness", "block, uses, assigns, live in, live out"),
        ("--emit liveness --rounds", "round 1, live in, live out"),
        ("--emit reaching", "definition, of, block, line"),
        ("--emit reaching", "block, generates, kills, reach in, reach out"),
        ("--emit available", "block, computes, kills, available in, available out"),
        ("--emit dominators", "block, immediate dominator, frontier, dominators"),
        ("--emit loops", "header, depth, back edges from, exits to, blocks"),
        ("--emit registers", "variable, type, kept in"),
    ] {
        let table = folder.rnr(&format!("{flags} --function main")).success();
        assert!(table.starts_with("fn main()\n"), "{table}");
        assert!(table.lines().any(|line| cells(line).join(", ") == columns), "{table}");
    }
}

#[test]
fn reports_on_a_run_go_to_stderr() {
    let run = with_answer().rnr("-vr --stats --timings");
    assert_eq!((run.status, &*run.stdout), (0, "42\n"));
    for (before, after) in [
        ("MIPS code size: ", " bytes"),
        ("IR instructions executed: ", ""),
        ("MIPS instructions: ", ""),
        ("total", " ms"),
    ] {
        let mut figures =
            run.stderr.lines().filter_map(|line| line.strip_prefix(before)?.strip_suffix(after));
        assert!(figures.any(|figure| figure.trim().parse::<f64>().is_ok()), "{before}: {}", run.stderr);
    }
    for columns in [["count", "share", "operation"], ["count", "share", "function"]] {
        assert!(run.stderr.lines().any(|line| cells(line) == columns), "{}", run.stderr);
    }
    let trace = with_answer().rnr("--trace").stderr;
    assert!(trace.starts_with("main()\n") && trace.contains("\n| double(n = 3)\n"), "{trace}");
}

#[test]
fn errors_have_three_forms() {
    let folder = Folder::with("main.rs", "fn main() { let n = 1; n = 2; }");
    let error = |format| folder.rnr(&format!("-t --error-format {format}")).stderr;
    assert!(error("human").starts_with("error[E0384]: ") && error("human").contains("main.rs:1:24"));
    assert!(error("short").starts_with("main.rs:1:24: error[E0384]: "));
    let json: cargo_metadata::diagnostic::Diagnostic =
        serde_json::from_str(error("json").lines().next().unwrap()).unwrap();
    assert_eq!(json.code.unwrap().code, "E0384");
    assert!(json.spans.iter().any(|span| span.is_primary && (span.line_start, span.column_start) == (1, 24)));
}
