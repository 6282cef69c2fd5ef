//! A function as a list of lines, which diffs compare and the page shows.

use index_vec::IndexVec;

use crate::ir::analysis::{Cfg, Dominators};
use crate::ir::{Block, BlockId, Function, FunctionText, Location, Transfer};

/// A line of a dump, and the source that it came from.
pub(crate) struct Line {
    pub text: String,
    pub location: Option<Location>,
    pub role: LineRole,
}

/// The lines that stand for more of the source than their location tells.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum LineRole {
    Heading,
    /// A `return` with a value.
    Result,
    Other,
}

/// The whole function as `--emit ir` lays it out, with the places kept apart from the text.
pub(crate) fn lines(function: &Function, text: &FunctionText) -> Vec<Line> {
    let plain = |text: String| Line { text, location: None, role: LineRole::Other };
    let mut lines = vec![Line { role: LineRole::Heading, ..plain(format!("{} {{", text.heading)) }];
    let causes = causes_of_phis(function);
    lines.extend(text.declarations.iter().map(|line| plain(format!("    {line}"))));
    for (id, block) in function.blocks.iter_enumerated() {
        lines.push(plain(format!("{}:", text.names.blocks[id])));
        let places = block.instructions.iter().map(|it| it.location).chain([block.terminator.location]);
        let places = block.phis.iter().map(|_| causes[id]).chain(places.map(Some));
        let written = text.blocks[id].iter().zip(places);
        lines.extend(written.map(|(line, location)| Line {
            text: format!("    {line}"),
            location,
            role: LineRole::Other,
        }));
        if matches!(&block.terminator.kind, Transfer::Return(values) if !values.is_empty()) {
            lines.last_mut().into_iter().for_each(|last| last.role = LineRole::Result);
        }
    }
    lines.push(plain("}".to_owned()));
    lines
}

/// For each block with phis, the test that makes its paths differ: a loop's own, or that of the branch before it.
fn causes_of_phis(function: &Function) -> IndexVec<BlockId, Option<Location>> {
    let cfg = Cfg::new(function);
    let dominators = Dominators::new(&cfg);
    let cause = |(id, block): (BlockId, &Block)| {
        let parent = dominators.parent(id).filter(|_| !block.phis.is_empty())?;
        let is_loop = cfg.predecessors(id).iter().any(|&from| dominators.dominates(id, from));
        Some(function.blocks[if is_loop { id } else { parent }].terminator.location)
    };
    function.blocks.iter_enumerated().map(cause).collect()
}

/// For each block, the index in `lines` of the line after its label.
pub(crate) fn first_lines(text: &FunctionText) -> IndexVec<BlockId, usize> {
    let mut next = 1 + text.declarations.len();
    let first = |lines: &Vec<String>| {
        next += 1 + lines.len();
        next - lines.len()
    };
    text.blocks.iter().map(first).collect()
}
