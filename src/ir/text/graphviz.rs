//! Draws each function's control-flow graph in Graphviz's language.

use super::list::list;
use super::listing::{Line, Value};
use super::write::{Writer, heading};
use crate::ir::{Opcode, Program};

/// One drawing, with a box for each function that the text would show.
pub(crate) fn graphviz(program: &Program, only: super::Only) -> String {
    let listing = list(program, only);
    let writer = Writer::new(program);
    let mut text = String::from("digraph program {\n    node [shape=box, fontname=monospace];\n");
    for (number, function) in listing.functions.iter().enumerate() {
        let node = |label: &str| format!("\"{number}:{}\"", escape(label));
        text +=
            &format!("    subgraph cluster_{number} {{\n        label=\"{}\";\n", escape(&heading(function)));
        for (block, lines) in function.blocks.iter().zip(writer.lines(function)) {
            let label = &block.label.text;
            let body: String = lines.iter().map(|line| format!("    {}\\l", escape(line))).collect();
            text += &format!("        {} [label=\"{}:\\l{body}\"];\n", node(label), escape(label));
            let Some(terminator) = block.lines.last() else { continue };
            for (index, target) in terminator.labels.iter().enumerate() {
                let caption =
                    caption(terminator, index).map_or(String::new(), |text| format!(" [label=\"{text}\"]"));
                text += &format!("        {} -> {}{caption};\n", node(label), node(&target.text));
            }
        }
        text += "    }\n";
    }
    text + "}\n"
}

fn caption(terminator: &Line, edge: usize) -> Option<&str> {
    match (terminator.opcode, terminator.arguments.get(edge + 1).map(|case| &case.value)) {
        (Opcode::Branch, _) => Some(["true", "false"][edge]),
        (Opcode::Switch, Some(Value::Literal(case, _))) => Some(case),
        (Opcode::Switch, _) => Some("else"),
        _ => None,
    }
}

/// Graphviz reads HTML entities even in a quoted label.
fn escape(text: &str) -> String {
    text.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;")
}
