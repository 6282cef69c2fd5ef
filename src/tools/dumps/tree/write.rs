//! Writes nodes as an outline, as JSON and for Graphviz. With no file, each leaves out the places.

use super::{Field, Node};
use crate::base::source::{SourceFile, Span};
use crate::tools::teach::{Json, shortened};

/// Of the words beside a node's kind. The JSON has them whole.
const MAX_CHARACTERS: usize = 60;

/// Indentation stops growing here, so that the text stays linear in the size of the tree.
const MAX_DEPTH: usize = 60;

impl Node {
    /// Its kind and its words, such as `Binary +`.
    fn title(&self) -> String {
        let words = self.fields.iter().filter_map(|(_, field)| match field {
            Field::Word(word) => Some(word.text.as_str()),
            _ => None,
        });
        let words = shortened(&words.collect::<Vec<_>>().join(" "), MAX_CHARACTERS);
        format!("{} {words}", self.kind).trim_end().to_owned()
    }

    /// Each with the name of its role, unless that goes without saying.
    fn children(&self) -> Vec<(Option<&'static str>, &Node)> {
        let mut children = Vec::new();
        for (key, field) in &self.fields {
            match field {
                Field::Word(_) => {}
                Field::Child(child) => {
                    children.push((Some(*key).filter(|_| self.kind != "Statement"), child))
                }
                Field::Children(list) => {
                    let needs_role = matches!(*key, "arguments" | "generics" | "bounds" | "for" | "where");
                    children
                        .extend(list.iter().map(|it| (needs_role.then(|| key.trim_end_matches('s')), it)));
                }
            }
        }
        children
    }
}

/// A line for each node, below its parent, with the node's place.
pub(crate) fn outline(root: &Node) -> Vec<(Span, String)> {
    fn add_children(node: &Node, indent: &str, depth: usize, lines: &mut Vec<(Span, String)>) {
        let children = node.children();
        for (index, (role, child)) in children.iter().enumerate() {
            let (branch, below) =
                if index + 1 == children.len() { ("└─ ", "   ") } else { ("├─ ", "│  ") };
            let (branch, below) = match depth > MAX_DEPTH {
                true => (format!("(depth {depth}) "), ""),
                false => (branch.to_owned(), below),
            };
            let role = role.map(|role| format!("{role}: ")).unwrap_or_default();
            lines.push((child.span, format!("{indent}{branch}{role}{}", child.title())));
            add_children(child, &format!("{indent}{below}"), depth + 1, lines);
        }
    }
    let mut lines = vec![(root.span, root.title())];
    add_children(root, "", 1, &mut lines);
    lines
}

/// The line and the column of an offset. A node that is not written anywhere is at the start of the file.
fn place(file: &SourceFile, offset: u32) -> (u32, u32) {
    file.line_and_column(offset.clamp(file.start, file.end()))
}

pub(crate) fn text(root: &Node, file: Option<&SourceFile>) -> String {
    let lines =
        outline(root).into_iter().map(|(span, line)| match file.map(|file| place(file, span.start)) {
            Some((row, column)) => format!("{:<8} {line}\n", format!("{row}:{column}")),
            None => line + "\n",
        });
    lines.collect()
}

pub(crate) fn json(root: &Node, file: Option<&SourceFile>) -> String {
    fn object(node: &Node, file: Option<&SourceFile>) -> Json {
        let span = file.map(|file| {
            let (start, end) = (place(file, node.span.start), place(file, node.span.end));
            ("span", [start.0, start.1, end.0, end.1].into_iter().map(Json::plain).collect())
        });
        let fields = node.fields.iter().map(|(key, field)| match field {
            Field::Word(word) => (*key, word.json.clone()),
            Field::Child(child) => (*key, object(child, file)),
            Field::Children(children) => (*key, children.iter().map(|child| object(child, file)).collect()),
        });
        Json::object([("kind", node.kind.into())].into_iter().chain(span).chain(fields))
    }
    let source = file.map(|file| ("source", file.name.as_str().into()));
    Json::document(source.into_iter().chain([("tree", object(root, file))]))
}

pub(crate) fn dot(root: &Node, file: Option<&SourceFile>) -> String {
    fn draw(node: &Node, file: Option<&SourceFile>, count: &mut usize, text: &mut String) {
        let (own, children) = (*count, node.children());
        // Graphviz reads HTML entities even in a quoted label.
        let title = node.title().replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;");
        let tooltip = file.map(|file| place(file, node.span.start));
        let tooltip =
            tooltip.map(|(line, column)| format!(", tooltip=\"{line}:{column}\"")).unwrap_or_default();
        let fill = match node.kind {
            "Error" => ", fillcolor=lightpink",
            _ if children.is_empty() => ", fillcolor=lightyellow",
            _ => "",
        };
        *text += &format!("    n{own} [label=\"{title}\"{fill}{tooltip}];\n");
        for (role, child) in children {
            *count += 1;
            let label = role.map(|role| format!(" [label=\" {role} \"]")).unwrap_or_default();
            *text += &format!("    n{own} -> n{count}{label};\n");
            draw(child, file, count, text);
        }
    }
    let mut text = String::from(
        "digraph tree {
    graph [ordering=out, ranksep=0.2];
    node [shape=box, style=\"rounded,filled\", fillcolor=white, fontname=monospace, height=0.3];
    edge [arrowhead=none, fontname=sans, fontsize=11, fontcolor=gray30];
",
    );
    draw(root, file, &mut 0, &mut text);
    text + "}\n"
}
