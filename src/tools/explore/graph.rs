//! A function's control-flow graph, laid out by the `dagre` crate, with the facts that overlays show.

use dagre::graph::{Graph, GraphOptions};
use dagre::layout::types::LabelPos;
use dagre::{EdgeLabel, LayoutOptions, NodeLabel};

use indexmap::IndexMap;
use serde_json::{Value, json};

use crate::ir::analysis::{Cfg, Dominators, Liveness};
use crate::ir::{BlockId, Constant, Function, FunctionText, Transfer, Var, spell};
use crate::tools::teach::{first_lines, shortened};

/// A larger graph takes long to lay out, and nobody could read it.
const MAX_BLOCKS: usize = 120;
const MAX_CHARACTERS: usize = 56;
/// In pixels. `page/graph.js` draws with the same three.
const CHARACTER_WIDTH: f64 = 8.5;
const LINE_HEIGHT: f64 = 19.0;
const PADDING: f64 = 8.0;

/// `count` tells how often the run entered a block.
pub(super) fn graph(function: &Function, text: &FunctionText, count: impl Fn(BlockId) -> u64) -> Value {
    if function.blocks.len() > MAX_BLOCKS {
        return Value::Null;
    }
    let cfg = Cfg::new(function);
    let (dominators, liveness) = (Dominators::new(&cfg), Liveness::new(function, &cfg));
    let (frontiers, first_lines) = (dominators.frontiers(&cfg), first_lines(text));
    let live = |title: &str, variables: &[Var]| {
        let names: Vec<&str> = variables.iter().map(|&var| text.names.variables[var].as_str()).collect();
        wrapped(title, if names.is_empty() { &["nothing"] } else { &names })
    };
    let (mut blocks, mut plain_sizes, mut live_sizes) = (Vec::new(), Vec::new(), Vec::new());
    for (id, lines) in text.blocks.iter_enumerated() {
        let live = [live("live in", liveness.live_in(id)), live("live out", liveness.live_out(id))];
        let parent = dominators.parent(id).map_or("", |parent| &text.names.blocks[parent]);
        let head = format!("{}:  idom {parent}  ×{}", text.names.blocks[id], count(id));
        plain_sizes.push(size(lines.iter().chain([&head])));
        live_sizes.push(size(lines.iter().chain([&head]).chain(live.iter().flatten())));
        blocks.push(json!({
            "label": text.names.blocks[id],
            "first": first_lines[id],
            "length": lines.len(),
            "live": live,
            "parent": dominators.parent(id).map(BlockId::index),
            "frontier": frontiers[id].iter().map(|block| block.index()).collect::<Value>(),
            "count": count(id),
        }));
    }
    let edges = edges(function);
    let listed = edges.iter().map(|(&(from, to), caption)| json!([caption, dominators.dominates(to, from)]));
    let layouts = [lay_out(&plain_sizes, &edges), lay_out(&live_sizes, &edges)];
    json!({ "blocks": blocks, "edges": listed.collect::<Value>(), "layouts": layouts })
}

/// A title and its words, on as many lines as they need.
fn wrapped(title: &str, words: &[&str]) -> Vec<String> {
    let mut lines = vec![format!("{title}:")];
    for word in words {
        match lines.last_mut() {
            Some(line) if line.chars().count() + word.chars().count() < MAX_CHARACTERS => {
                *line += &format!(" {word}")
            }
            _ => lines.push(format!("  {word}")),
        }
    }
    lines
}

fn size<'a>(lines: impl Iterator<Item = &'a String>) -> (f64, f64) {
    let widths: Vec<usize> = lines.map(|line| line.chars().count().min(MAX_CHARACTERS)).collect();
    let width = widths.iter().copied().max().unwrap_or(0) as f64 * CHARACTER_WIDTH;
    (width + 2.0 * PADDING, widths.len() as f64 * LINE_HEIGHT + 2.0 * PADDING)
}

/// Each edge once, with its caption.
type Edges = IndexMap<(BlockId, BlockId), String>;

fn edges(function: &Function) -> Edges {
    let mut edges = Edges::new();
    for (from, block) in function.blocks.iter_enumerated() {
        for (index, to) in block.successors().enumerate() {
            let caption = match &block.terminator.kind {
                Transfer::Branch { .. } => (index == 0).to_string(),
                Transfer::Switch { value, cases, .. } => cases
                    .get(index)
                    .map_or("else".to_owned(), |case| spell(Constant::new(function.type_of(*value), case.0))),
                _ => String::new(),
            };
            let joined = |earlier: &mut String| *earlier = shortened(&format!("{earlier} {caption}"), 16);
            edges.entry((from, to)).and_modify(joined).or_insert(caption);
        }
    }
    edges
}

fn lay_out(sizes: &[(f64, f64)], edges: &Edges) -> Value {
    let mut graph = Graph::with_options(GraphOptions { directed: true, multigraph: true, compound: true });
    // Padded, so that the order of the names is that of the blocks.
    let name = |block: usize| format!("b{block:04}");
    for (block, &(width, height)) in sizes.iter().enumerate() {
        graph.set_node(name(block), Some(NodeLabel { width, height, ..NodeLabel::default() }));
    }
    // In this order `true` comes out on the left.
    for (&(from, to), caption) in edges.iter().rev().filter(|((from, to), _)| from != to) {
        let width = caption.chars().count() as f64 * CHARACTER_WIDTH;
        let height = if caption.is_empty() { PADDING } else { LINE_HEIGHT };
        let label = EdgeLabel { width, height, labelpos: LabelPos::Center, ..EdgeLabel::default() };
        graph.set_edge(name(from.index()), name(to.index()), Some(label), None);
    }
    let options = LayoutOptions { nodesep: 56.0, ranksep: 20.0, edgesep: 24.0, ..LayoutOptions::default() };
    dagre::layout(&mut graph, Some(options));

    let pixels = |numbers: &[f64]| numbers.iter().map(|number| number.round() as i64).collect::<Value>();
    let boxes = sizes.iter().enumerate().map(|(block, &(width, height))| {
        let (x, y) = graph.node(&name(block)).and_then(|node| node.x.zip(node.y)).unwrap_or_default();
        pixels(&[x - width / 2.0, y - height / 2.0, width, height])
    });
    let paths =
        edges.keys().map(|&(from, to)| match graph.edge(&name(from.index()), &name(to.index()), None) {
            Some(edge) => json!({
                "points": edge.points.iter().map(|point| pixels(&[point.x, point.y])).collect::<Value>(),
                "caption": edge.x.zip(edge.y).map(|(x, y)| pixels(&[x, y])),
            }),
            None => json!({ "around": from.index() }),
        });
    json!({ "boxes": boxes.collect::<Value>(), "paths": paths.collect::<Value>() })
}
