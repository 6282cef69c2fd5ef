//! A function as a list of lines, which diffs compare and the page shows.

use index_vec::IndexVec;

use crate::ir::{BlockId, Function, FunctionText, Location};

/// A line of a dump, and the source that it came from.
pub(crate) struct Line {
    pub text: String,
    pub location: Option<Location>,
}

/// The whole function as `--emit ir` lays it out, with the places kept apart from the text.
pub(crate) fn lines(function: &Function, text: &FunctionText) -> Vec<Line> {
    let plain = |text: String| Line { text, location: None };
    let mut lines = vec![plain(format!("{} {{", text.heading))];
    lines.extend(text.declarations.iter().map(|line| plain(format!("    {line}"))));
    for (id, block) in function.blocks.iter_enumerated() {
        lines.push(plain(format!("{}:", text.names.blocks[id])));
        let places = block.instructions.iter().map(|it| it.location).chain([block.terminator.location]);
        let places = block.phis.iter().map(|_| None).chain(places.map(Some));
        let written = text.blocks[id].iter().zip(places);
        lines.extend(written.map(|(line, location)| Line { text: format!("    {line}"), location }));
    }
    lines.push(plain("}".to_owned()));
    lines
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
