//! Draws each function's control-flow graph in Graphviz's language.

use super::listing::{Line, Listing, Value};
use super::write::{Writer, heading};
use crate::ir::Opcode;

/// A function is known by its number, or with `by_name` by what no other function can change.
pub(super) fn graphviz(parts: &[(Writer, Listing)], by_name: bool) -> String {
    let mut text = String::from("digraph program {\n    node [shape=box, fontname=monospace];\n");
    let functions =
        parts.iter().flat_map(|(writer, listing)| listing.functions.iter().map(move |it| (writer, it)));
    for (number, (writer, function)) in functions.enumerate() {
        let (key, quote) =
            if by_name { (escape(&function.name.text), "\"") } else { (number.to_string(), "") };
        let node = |label: &str| format!("\"{key}:{}\"", escape(label));
        text += &format!("    subgraph {quote}cluster_{key}{quote} {{\n");
        text += &format!("        label=\"{}\";\n", escape(&heading(function)));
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
