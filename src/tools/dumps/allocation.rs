//! The steps of register allocation: `selected`, `live-ranges`, `interference` and `frame`.

use std::collections::BTreeSet;

use crate::back::mips::{Place, Steps};
use crate::tools::teach::{Cell, Json, Report, Table};

/// Graphviz's `set312` has this many, all light enough to write on.
const COLOURS: usize = 12;

pub(super) fn selected(steps: &Steps, report: &mut Report) {
    let line = |index: usize| format!("{}\n", indented(steps, index));
    report.paragraph((0..steps.lines.len()).map(line).collect());
    report.field("lines", steps.lines.iter().map(|line| line.text.as_str()).collect());
}

fn indented(steps: &Steps, index: usize) -> String {
    let line = &steps.lines[index];
    format!("{}{}", if line.location.is_some() { "    " } else { "" }, line.text)
}

/// The code with a column for each register or spill slot, and then each value with its lines.
pub(super) fn live_ranges(steps: &Steps, report: &mut Report) {
    let mut live_lines = vec![Vec::new(); steps.values.len()];
    for (number, line) in steps.lines.iter().enumerate() {
        line.live_after.iter().for_each(|&value| live_lines[value].push(number));
    }
    report.paragraph(chart(steps, &live_lines));
    report.field("lines", steps.lines.iter().map(|line| line.text.as_str()).collect());
    let mut table = Table::new(&["value", "live after", "crosses a call", "kept in"]);
    for (value, lines) in steps.values.iter().zip(&live_lines) {
        let runs: Vec<_> =
            lines.chunk_by(|a, b| a + 1 == *b).map(|run| [run[0] + 1, run[run.len() - 1] + 1]).collect();
        let text = runs
            .iter()
            .map(|&[first, last]| if first == last { first.to_string() } else { format!("{first}-{last}") });
        let live = Cell {
            json: runs.iter().map(|run| run.iter().map(Json::plain).collect::<Json>()).collect(),
            ..Cell::list(text)
        };
        let crosses = lines.iter().any(|&line| steps.lines[line].is_call);
        let crosses = Cell { text: if crosses { "yes" } else { "no" }.into(), json: Json::plain(crosses) };
        table.row([value.name.as_str().into(), live, crosses, home(value.home)]);
    }
    report.table_or("values", &table, "It needs no virtual register.");
}

fn home(place: Option<Place>) -> Cell {
    place.map_or(Cell { text: "made anew".into(), json: Json::plain("null") }, |place| {
        place.to_string().into()
    })
}

/// A value's name stands where it gets its value or comes to life, a bar while it lives, and a foot at its last use.
fn chart(steps: &Steps, live_lines: &[Vec<usize>]) -> String {
    let mut columns: Vec<(Option<Place>, Vec<Option<usize>>)> = Vec::new();
    for (value, lines) in live_lines.iter().enumerate().filter(|(_, lines)| !lines.is_empty()) {
        let place = steps.values[value].home;
        let has_room = |column: &(_, Vec<Option<usize>>)| {
            column.0 == place && lines.iter().all(|&line| column.1[line].is_none())
        };
        let column = columns.iter().position(has_room).unwrap_or_else(|| {
            columns.push((place, vec![None; steps.lines.len()]));
            columns.len() - 1
        });
        lines.iter().for_each(|&line| columns[column].1[line] = Some(value));
    }
    columns.sort_by_key(|column| column.0);
    let homes: Vec<String> = columns.iter().map(|column| home(column.0).text).collect();
    let mut table =
        Table::new(&["", ""].into_iter().chain(homes.iter().map(String::as_str)).collect::<Vec<_>>());
    for (number, line) in steps.lines.iter().enumerate() {
        let mark = |(_, holders): &(_, Vec<Option<usize>>)| {
            let before = number.checked_sub(1).and_then(|before| holders[before]);
            match (before, holders[number]) {
                (_, Some(value)) if before != Some(value) || line.writes == Some(value) => {
                    steps.values[value].name.clone()
                }
                (_, Some(_)) => " │".into(),
                (Some(_), None) if line.location.is_some() => " ┴".into(),
                _ => String::new(),
            }
        };
        table.row(
            [(number + 1).to_string(), indented(steps, number)].into_iter().chain(columns.iter().map(mark)),
        );
    }
    table.text()
}

/// Two values of one kind interfere if they are live at once. A copy is the same value under two names.
struct Graph {
    neighbours: Vec<BTreeSet<usize>>,
    partners: Vec<BTreeSet<usize>>,
}

impl Graph {
    fn new(steps: &Steps) -> Graph {
        let nothing = vec![BTreeSet::new(); steps.values.len()];
        let mut graph = Graph { neighbours: nothing.clone(), partners: nothing };
        let join = |sets: &mut [BTreeSet<usize>], first: usize, second: usize| {
            if first != second && steps.values[first].is_float == steps.values[second].is_float {
                sets[first].insert(second);
                sets[second].insert(first);
            }
        };
        for line in &steps.lines {
            let Some(written) = line.writes else { continue };
            line.live_after.iter().for_each(|&other| join(&mut graph.neighbours, written, other));
            line.copies.into_iter().for_each(|source| join(&mut graph.partners, written, source));
        }
        graph
    }
}

pub(super) fn interference(steps: &Steps, report: &mut Report) {
    let (graph, mut table) =
        (Graph::new(steps), Table::new(&["value", "kept in", "copies", "interferes with"]));
    let names = |set: &BTreeSet<usize>| Cell::list(set.iter().map(|&value| &steps.values[value].name));
    for (index, value) in steps.values.iter().enumerate() {
        table.row([
            value.name.as_str().into(),
            home(value.home),
            names(&graph.partners[index]),
            names(&graph.neighbours[index]),
        ]);
    }
    report.table_or("values", &table, "It needs no virtual register.");
}

/// Each register is a colour, a spilled value is white, and a copy is a dashed line.
pub(super) fn interference_dot<'a>(functions: impl Iterator<Item = (&'a str, &'a Steps)>) -> String {
    let mut text = String::from(
        "graph interference {\n    layout=fdp;\n    outputorder=edgesfirst;\n    fontname=monospace;\n",
    );
    text += "    node [style=filled, colorscheme=set312, fontname=monospace];\n    edge [color=gray40];\n";
    for (function, steps) in functions {
        let function = function.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;");
        text += &format!("    subgraph \"cluster_{function}\" {{\n        label=\"{function}\";\n");
        let (graph, node) =
            (Graph::new(steps), |value: usize| format!("\"{function}:{}\"", steps.values[value].name));
        let registers: BTreeSet<_> = steps
            .values
            .iter()
            .filter_map(|it| it.home)
            .filter(|it| matches!(it, Place::Register(_)))
            .collect();
        for (index, value) in steps.values.iter().enumerate() {
            let colour = registers.iter().position(|&register| Some(register) == value.home);
            let colour = colour.map_or("\"#ffffff\"".into(), |colour| (colour % COLOURS + 1).to_string());
            text += &format!(
                "        {} [label=\"{}\\n{}\", fillcolor={colour}];\n",
                node(index),
                value.name,
                home(value.home).text
            );
        }
        for (sets, style) in [(&graph.neighbours, ""), (&graph.partners, " [style=dashed]")] {
            for (first, set) in sets.iter().enumerate() {
                text.extend(
                    set.range(first..)
                        .map(|&second| format!("        {} -- {}{style};\n", node(first), node(second))),
                );
            }
        }
        text += "    }\n";
    }
    text + "}\n"
}

pub(super) fn frame(steps: &Steps, report: &mut Report) {
    let mut table = Table::new(&["at", "bytes", "holds"]);
    for part in &steps.frame {
        let at = Cell { text: format!("{:>3}($sp)", part.offset), json: Json::plain(part.offset) };
        table.row([at, Cell::number(part.size), part.holds.as_str().into()]);
    }
    report.field("bytes", Json::plain(steps.frame_bytes));
    report.table_or("parts", &table, "It needs no frame.");
}
