//! The page for class: one HTML file that shows a program at every stage, and needs nothing else.
//!
//! The files here gather the data as JSON, whose shape `page/data.js` describes. The scripts in `page/` draw it.

mod anatomy;
mod graph;
mod passes;
mod recording;
mod sources;

use rustc_hash::FxHashMap;
use serde_json::{Value, json};

use crate::back::mips;
use crate::base::source::SourceFile;
use crate::base::source::with_plain_line_ends;
use crate::front::syntax::ast;
use crate::ir::{Origin, Printer, Program};
use crate::tools::teach::{self, Change, Line, LineRole};
use sources::Sources;

/// The most text that the library's functions may add to the page, with and without `-o` each.
const LIBRARY_BYTES: usize = 300_000;

/// In the order in which they must run.
const SCRIPTS: [&str; 12] = [
    include_str!("page/data.js"),
    include_str!("page/dom.js"),
    include_str!("page/place.js"),
    include_str!("page/pane.js"),
    include_str!("page/link.js"),
    include_str!("page/room.js"),
    include_str!("page/zoom.js"),
    include_str!("page/code.js"),
    include_str!("page/passes.js"),
    include_str!("page/graph.js"),
    include_str!("page/run.js"),
    include_str!("page/main.js"),
];

/// All that the page shows of one program.
pub(crate) struct Subject<'a> {
    /// The user's files. The first is the input.
    pub files: Vec<&'a SourceFile>,
    /// Of those that are Rust. There is none if the input is IR.
    pub trees: Vec<ast::File>,
    /// Both are linked for MIPS.
    pub lowered: Program,
    pub optimised: Program,
    /// What leads from the one to the other.
    pub changes: &'a [Change],
    /// What the program reads, and its command line.
    pub input: &'a [u8],
    pub arguments: Vec<String>,
    /// How many steps of the run are recorded.
    pub steps: usize,
}

/// The whole HTML file.
pub(crate) fn page(subject: Subject) -> String {
    let sources = Sources::new(&subject.files, &subject.trees, &subject.lowered);
    let tree = (!subject.trees.is_empty()).then(|| sources.outline(&subject.trees));
    let data = json!({
        "title": subject.files[0].name,
        "source": sources.rows(),
        "tree": tree,
        "builds": [build(&subject.lowered, false, &subject, &sources), build(&subject.optimised, true, &subject, &sources)],
        "passes": passes::passes(subject.changes, &sources),
    });
    // The scripts are modules, for the sake of their checkers. Joined into one, they need no imports.
    let script = SCRIPTS.iter().flat_map(|script| script.split_inclusive('\n'));
    let script: String = script.filter(|line| !line.starts_with("import ")).collect();
    // Without `<`, no text of the program can end the element that holds it.
    let data = data.to_string().replace('<', "\\u003c");
    let page = include_str!("page/page.html")
        .replace("/* STYLE */", include_str!("page/style.css"))
        .replace("/* SCRIPT */", &script);
    with_plain_line_ends(&page).replacen("\"DATA\"", &data, 1)
}

/// Whether a file is one that `page` made.
pub(crate) fn is_page(file: &[u8]) -> bool {
    file.starts_with(b"<!doctype html>\n<!-- Written by rnr explore. -->")
}

fn build(program: &Program, is_optimised: bool, subject: &Subject, sources: &Sources) -> Value {
    let (printer, assembly) = (Printer::new(program), assembly(program, is_optimised));
    let own = program.functions.iter_enumerated().filter(|(_, function)| function.origin == Origin::User);
    let texts: Vec<_> = own.map(|(id, function)| (id, printer.function(function))).collect();
    let (run, profile) = recording::record(program, &texts, subject);
    let functions = texts.iter().map(|(id, text)| {
        let function = &program.functions[*id];
        json!({
            "name": function.name,
            "isUnused": function.is_kept,
            "ir": sources.lines(&function.name, &teach::lines(function, text)),
            "assembly": sources.lines(&function.name, assembly.get(&function.name).map_or(&[], Vec::as_slice)),
            "graph": graph::graph(function, text, |block| profile.entries(*id, block)),
            "cells": recording::cell_names(function, text),
        })
    });
    json!({ "functions": functions.collect::<Value>(), "library": library(program, &printer, &assembly), "run": run })
}

/// By the name of the function.
type Assembly = FxHashMap<String, Vec<Line>>;

fn assembly(program: &Program, is_optimised: bool) -> Assembly {
    let mut assembly = Assembly::default();
    for mips::ListingLine { text, function, location } in
        mips::compile(program, mips::Style::new(is_optimised)).lines()
    {
        // Half the listing's indentation, as the pane is narrow.
        let text = text.strip_prefix("    ").unwrap_or(&text).to_owned();
        let lines = assembly.entry(function.to_string()).or_default();
        let role = if lines.is_empty() { LineRole::Heading } else { LineRole::Other };
        lines.push(Line { text, location, role });
    }
    assembly
}

/// Plain text, for as many functions as there is room for. The rest have only their names.
fn library(program: &Program, printer: &Printer, assembly: &Assembly) -> Value {
    let plain = |lines: &[Line]| lines.iter().map(|line| format!("{}\n", line.text)).collect::<String>();
    let mut room = LIBRARY_BYTES;
    let functions = program.functions.iter().filter(|function| function.origin == Origin::Library);
    let entries = functions.map(|function| {
        let ir = plain(&teach::lines(function, &printer.function(function)));
        let assembly = plain(assembly.get(&function.name).map_or(&[], Vec::as_slice));
        match room.checked_sub(ir.len() + assembly.len()) {
            Some(left) => {
                room = left;
                json!({ "name": function.name, "ir": ir, "assembly": assembly })
            }
            None => json!({ "name": function.name }),
        }
    });
    entries.collect()
}
