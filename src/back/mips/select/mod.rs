//! Instruction selection: from a function of the IR, in either form, to MIPS instructions on virtual
//! registers.
//!
//! Blocks are visited down the dominator tree, so a value is met before its uses. An operation never needs a
//! branch of its own, and so each block of the IR stays one block.

mod builder;
mod call;
mod control;
mod dead_code;
mod float;
mod integer;
mod memory;
mod operation;
mod sharing;
mod test;
mod values;
mod wide;

use builder::Builder;
pub(super) use call::ignored_arguments;
use control::{Control, Edges};
use operation::Selector;
use sharing::Sharing;
use values::{Values, classes};

use super::code::{Block, Code, Exit, Summaries};
use super::convention::Convention;
use super::data::Data;
use super::isa::{Label, Register};
use crate::back::survey::Survey;
use crate::ir::{Function, Var};

/// Also gives the registers of each variable.
pub(super) fn select(
    survey: &Survey,
    label: Label,
    data: &mut Data,
    summaries: &Summaries,
    convention: Convention,
) -> (Code, Vec<(Var, Register)>) {
    let function = survey.function;
    let mut builder = start(survey, convention);
    let mut values = Values::new(survey, data, &mut builder);
    let parameters = call::parameters(&mut builder, &classes(function.parameter_types()));
    values.define_all(&mut builder, &function.parameters, parameters);

    let (mut selector, mut edges) =
        (Selector { survey, label, summaries, builder, values }, Edges::default());
    for &id in survey.dominators.preorder() {
        let block = &function.blocks[id];
        (selector.builder.block, selector.builder.origin) = (id, id);
        block.phis.iter().for_each(|phi| _ = selector.values.of_variable(&mut selector.builder, phi.result));
        block.instructions.iter().for_each(|instruction| selector.instruction(instruction));
        Control { selector: &mut selector, edges: &mut edges }.terminator(block);
    }
    let mut control = Control { selector: &mut selector, edges: &mut edges };
    survey.cfg.reverse_postorder().iter().for_each(|&id| control.phis(id));

    let mut code = place_hoisted(selector.builder, survey, &edges);
    dead_code::remove(&mut code);
    (code, selector.values.into_registers())
}

fn start<'a>(survey: &'a Survey<'a>, convention: Convention) -> Builder<'a> {
    let blocks = survey.function.blocks.iter_enumerated();
    let blocks = blocks.map(|(id, block)| {
        Block::new(block.name, Exit::Nowhere, survey.frequencies.of(id), block.terminator.location)
    });
    Builder {
        code: Code {
            convention,
            blocks_of_ir: survey.function.blocks.len(),
            blocks: blocks.collect(),
            ..Code::default()
        },
        sharing: Sharing::new(survey),
        block: Function::ENTRY,
        origin: Function::ENTRY,
        location: survey.function.blocks[Function::ENTRY].start(),
    }
}

/// What was hoisted out of a loop goes on the edge into it or, if there are several, into the block above
/// them.
fn place_hoisted(builder: Builder, survey: &Survey, edges: &Edges) -> Code {
    let mut code = builder.code;
    for (found, hoisted) in survey.loops.all.iter().zip(builder.sharing.hoisted) {
        let above = survey.dominators.parent(found.header).unwrap_or(Function::ENTRY);
        let has_one_entry = survey.cfg.predecessors(found.header).len() == found.latches.len() + 1;
        match edges.get(&(above, found.header)) {
            Some(&edge) if has_one_entry => _ = code.blocks[edge].instructions.splice(..0, hoisted),
            _ => code.blocks[above].add_before_exit(hoisted),
        }
    }
    code
}
