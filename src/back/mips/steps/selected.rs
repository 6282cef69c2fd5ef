//! The machine IR as text, with the values that are live after each line.

use index_vec::IndexVec;
use indexmap::IndexSet;
use rustc_hash::FxHashMap;

use super::{SelectedLine, Value};
use crate::back::mips::allocate::Ranges;
use crate::back::mips::assembly::Labels;
use crate::back::mips::code::{Code, Exit};
use crate::back::mips::isa::{Area, Effect, Instruction, Operand, Register};
use crate::back::mips::listing::{operand_text, spelled};
use crate::ir::{BlockId, Function, LocalNames, Namespace, Var};

/// A register that several variables share is named after one of the source, if it can be.
pub(super) fn register_names(
    function: &Function,
    names: &LocalNames,
    variables: &[(Var, Register)],
) -> FxHashMap<Register, String> {
    let mut groups: Vec<_> = variables.chunk_by(|first, second| first.0 == second.0).collect();
    groups.sort_by_key(|words| function.variables[words[0].0].name.is_none());
    let mut named = FxHashMap::default();
    for words in groups {
        let halves = if words.len() == 2 { [".low", ".high"] } else { ["", ""] };
        for (&(var, register), half) in words.iter().zip(halves) {
            named.entry(register).or_insert_with(|| format!("%{}{half}", names.variables[var]));
        }
    }
    named
}

pub(super) fn describe(
    code: &Code,
    named: &FxHashMap<Register, String>,
    labels: &Labels,
) -> (Vec<SelectedLine>, Vec<Value>) {
    let (mut order, mut namespace, mut count) = (code.blocks_in_order(), Namespace::default(), 0);
    order.retain(|&id| destination(code, id) == id);
    let instructions = order.iter().flat_map(|&id| &code.blocks[id].instructions);
    let registers: IndexSet<Register> = instructions
        .flat_map(|it| it.sources.into_iter().chain([it.result]))
        .filter(|it| it.is_virtual())
        .collect();
    let value = |&register: &Register| {
        let name = named.get(&register).cloned().unwrap_or_else(|| {
            count += 1;
            format!("%{count}")
        });
        Value { name, is_float: code.virtuals[register].is_float, home: None, register }
    };
    let values: Vec<Value> = registers.iter().map(value).collect();
    let blocks = code.blocks.iter().map(|block| namespace.claim(block.name.as_str())).collect();
    let flow = code.reverse_postorder();
    let ranges = Ranges::new(code, &flow, &code.predecessors(&flow));
    let mut live_at = vec![Vec::new(); ranges.end as usize];
    for (index, register) in registers.iter().enumerate() {
        let points =
            ranges.of[register.index()].segments.iter().flat_map(|segment| segment.start..segment.end);
        points.for_each(|point| live_at[point as usize].push(index));
    }
    let writer = Writer { code, labels, blocks, registers: &registers, values: &values, live_at };
    let mut lines = Vec::new();
    for (position, &id) in order.iter().enumerate() {
        writer.block(id, ranges.blocks[id].start as usize, order.get(position + 1).copied(), &mut lines);
    }
    (lines, values)
}

/// Selection leaves empty blocks on some edges, for copies that may come.
fn destination(code: &Code, id: BlockId) -> BlockId {
    match code.blocks[id].exit {
        Exit::Jump(next) if code.blocks[id].instructions.is_empty() && next < id => destination(code, next),
        _ => id,
    }
}

struct Writer<'a> {
    code: &'a Code,
    labels: &'a Labels,
    blocks: IndexVec<BlockId, String>,
    registers: &'a IndexSet<Register>,
    values: &'a [Value],
    /// By the points of `Ranges`, of which a label and each instruction have two.
    live_at: Vec<Vec<usize>>,
}

impl Writer<'_> {
    fn block(&self, id: BlockId, start: usize, next: Option<BlockId>, lines: &mut Vec<SelectedLine>) {
        let block = &self.code.blocks[id];
        let line = |text, location, point: usize| SelectedLine {
            text,
            location,
            writes: None,
            live_after: self.live_at[point].clone(),
            copies: None,
            is_call: false,
        };
        let mut targets: Vec<BlockId> =
            block.exit.targets().iter().map(|&it| destination(self.code, it)).collect();
        let is_branch = matches!(block.exit, Exit::Branch(..));
        let is_inverted = is_branch && Some(targets[0]) == next;
        if is_inverted {
            targets.reverse();
        }
        let mut point = start + 1;
        lines.push(line(format!("{}:", self.blocks[id]), None, point));
        for (position, instruction) in block.instructions.iter().enumerate() {
            let taken = (is_branch && position == block.body_length()).then(|| targets[0]);
            let op = if is_inverted && taken.is_some() {
                instruction.op.opposite_branch()
            } else {
                instruction.op
            };
            point += 2;
            lines.push(SelectedLine {
                writes: self.registers.get_index_of(&instruction.result),
                copies: self
                    .registers
                    .get_index_of(&instruction.sources[0])
                    .filter(|_| instruction.is_copy()),
                is_call: instruction.op.effect() == Effect::Call,
                ..line(
                    self.instruction(&Instruction { op, ..*instruction }, taken),
                    Some(instruction.location),
                    point,
                )
            });
        }
        if let (Exit::Jump(_) | Exit::Branch(..), Some(&target)) = (&block.exit, targets.last())
            && Some(target) != next
        {
            lines.push(line(format!("j       {}", self.blocks[target]), Some(block.location), point));
        }
    }

    /// `taken` is where it leads, if it is a branch.
    fn instruction(&self, instruction: &Instruction, taken: Option<BlockId>) -> String {
        let register = |register: Register| match self.registers.get_index_of(&register) {
            Some(index) => self.values[index].name.as_str(),
            None => register.name(),
        };
        let callee = self.code.call_of(instruction).and_then(|call| call.target);
        let operand = match (taken, instruction.operand, callee) {
            (Some(taken), ..) => self.blocks[taken].clone(),
            (.., Some(callee)) => self.labels.name(callee).to_string(),
            (_, Operand::Frame(area, offset), _) => format!("{}+{offset}", area_name(area)),
            (_, Operand::Call(_), _) => String::new(),
            (_, operand, _) => operand_text(operand, self.labels).to_string(),
        };
        spelled(instruction, register, operand).to_string()
    }
}

fn area_name(area: Area) -> &'static str {
    match area {
        Area::Outgoing => "outgoing",
        Area::Spills => "spills",
        Area::Slots => "slots",
        Area::Incoming => "incoming",
    }
}
