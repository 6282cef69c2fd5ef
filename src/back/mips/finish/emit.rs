//! Code emission, with branch relaxation. It writes a function's blocks out as lines, with labels for jumps,
//! numbers for offsets, and sites for checks.

use index_vec::{IndexVec, index_vec};

use super::frame::Frame;
use crate::back::mips::assembly::Line;
use crate::back::mips::code::{Block, Code, Exit};
use crate::back::mips::data::{Data, Site, SiteKind};
use crate::back::mips::isa::{Effect, Instruction, Label, Mark, Op, Operand, RegisterSet};
use crate::back::mips::listing::most_words;
use crate::ir::{BlockId, Location};

/// SPIM's branches reach a quarter as far as the machine's.
const BRANCH_REACH: u32 = 8000;

/// The lines of one function so far.
pub(super) struct Emitter<'a, 'p> {
    code: &'a Code,
    frame: Frame,
    data: &'a mut Data<'p>,
    function: Label,
    labels: IndexVec<BlockId, Option<Label>>,
    /// Upper bounds on the distance of each block from the function's start.
    positions: IndexVec<BlockId, u32>,
    lines: Vec<Line>,
    sites: u32,
}

impl<'a, 'p> Emitter<'a, 'p> {
    pub fn new(code: &'a Code, frame: Frame, data: &'a mut Data<'p>, function: Label) -> Self {
        let (labels, positions) = (index_vec![None; code.blocks.len()], index_vec![0; code.blocks.len()]);
        Emitter { code, frame, data, function, labels, positions, lines: Vec::new(), sites: 0 }
    }

    /// `kept` has the registers in which a caller may have left values.
    pub fn emit(mut self, order: &[BlockId], kept: RegisterSet) -> Vec<Line> {
        let mut end = 0;
        for &id in order {
            self.positions[id] = end;
            end += 2 + self.code.blocks[id].instructions.iter().map(most_words).sum::<u32>();
        }
        let followers = || order.iter().skip(1).map(|&next| Some(next)).chain([None]);
        let ends = order.iter().skip(1).map(|&next| self.positions[next]).chain([end]);
        let plans: Vec<Plan> = order
            .iter()
            .zip(followers())
            .zip(ends)
            .map(|((&id, next), end)| self.plan(id, next, end))
            .collect();
        self.name_targets(order, &plans);
        let live = live_on_entry(self.code, order, kept);
        for (&id, plan) in order.iter().zip(&plans) {
            self.lines.extend(self.labels[id].map(|label| Line::Label(label, live[id])));
            self.block(&self.code.blocks[id], plan, &live);
        }
        self.lines
    }

    fn plan(&self, id: BlockId, next: Option<BlockId>, end: u32) -> Plan {
        let unless_next = |target| (Some(target) != next).then_some(target);
        match self.code.blocks[id].exit {
            Exit::Jump(target) => Plan { branch: None, jump: unless_next(target) },
            Exit::Branch(targets, taken) => {
                let is_inverted = Some(targets[0]) == next || Some(targets[1]) != next && taken < 0.5;
                let (target, other) = (targets[usize::from(is_inverted)], targets[usize::from(!is_inverted)]);
                let (is_far, is_likely) =
                    (self.positions[target].abs_diff(end) > BRANCH_REACH, (taken > 0.5) != is_inverted);
                Plan {
                    branch: Some(Branch { target, other, is_inverted, is_far, is_likely }),
                    jump: unless_next(other),
                }
            }
            _ => Plan { branch: None, jump: None },
        }
    }

    fn name_targets(&mut self, order: &[BlockId], plans: &[Plan]) {
        let mut is_target = index_vec![false; self.code.blocks.len()];
        for (&id, plan) in order.iter().zip(plans) {
            let entries =
                if let Exit::Table(_, entries) = &self.code.blocks[id].exit { &entries[..] } else { &[] };
            let targets = plan.jump.into_iter().chain(plan.branch.map(|branch| branch.target));
            targets.chain(entries.iter().copied()).for_each(|target| is_target[target] = true);
        }
        for (&id, number) in order.iter().filter(|&&id| is_target[id]).zip(1..) {
            self.labels[id] =
                Some(self.data.labels.local(self.function, self.code.blocks[id].name.as_str(), number));
        }
    }

    fn label(&self, block: BlockId) -> Label {
        self.labels[block].expect("each target has been named")
    }

    fn block(&mut self, block: &Block, plan: &Plan, live: &IndexVec<BlockId, RegisterSet>) {
        let frame = if block.has_frame { self.frame } else { Frame::default() };
        let (body, exit) =
            block.instructions.split_at(block.instructions.len() - usize::from(plan.branch.is_some()));
        body.iter().for_each(|&instruction| self.instruction(instruction, frame));
        if let (Some(branch), &[instruction]) = (plan.branch, exit) {
            let op = if branch.is_inverted == branch.is_far {
                instruction.op
            } else {
                instruction.op.opposite_branch()
            };
            let label = if branch.is_far { self.next_site_label("near") } else { self.label(branch.target) };
            let mark = if branch.is_likely != branch.is_far { Mark::Likely } else { Mark::None };
            self.lines.push(Line::Instruction(Instruction {
                op,
                operand: Operand::Label(label, 0),
                mark,
                ..instruction
            }));
            if branch.is_far {
                self.jump(branch.target, block.location);
                self.lines.push(Line::Label(label, live[branch.other]));
            }
        }
        plan.jump.into_iter().for_each(|target| self.jump(target, block.location));
        if let Exit::Table(table, targets) = &block.exit {
            self.data.fill_table(*table, targets.iter().map(|&target| self.label(target)).collect());
        }
    }

    fn jump(&mut self, target: BlockId, location: Location) {
        self.lines.push(Line::Instruction(Instruction::bare(
            Op::J,
            Operand::Label(self.label(target), 0),
            location,
        )));
    }

    fn next_site_label(&mut self, word: &'static str) -> Label {
        self.sites += 1;
        self.data.labels.site(self.function, word, self.sites)
    }

    fn instruction(&mut self, mut instruction: Instruction, frame: Frame) {
        let call = self.code.call_of(&instruction);
        let kind = match instruction.mark {
            Mark::Check(failure) => Some(SiteKind::Check(failure)),
            Mark::Bounds { is_signed } => Some(SiteKind::bounds(&instruction, is_signed)),
            _ => call.filter(|call| call.may_panic && instruction.op != Op::J).map(|_| SiteKind::Call),
        };
        if let Some(kind) = kind {
            let label = self.next_site_label(if call.is_some() { "call" } else { "check" });
            self.data.sites.push(Site {
                label,
                kind,
                frame_bytes: frame.size,
                has_return_address: frame.has_return_address,
                location: instruction.location,
            });
            instruction.mark = Mark::Site(label);
        }
        instruction.operand = match instruction.operand {
            Operand::Frame(area, offset) => Operand::Number(frame.offset(area, offset)),
            Operand::Call(_) => {
                call.and_then(|call| call.target).map_or(Operand::NONE, |label| Operand::Label(label, 0))
            }
            other => other,
        };
        self.lines.push(Line::Instruction(instruction));
    }
}

/// How a block's exit is written, now that it is known which block follows.
struct Plan {
    branch: Option<Branch>,
    jump: Option<BlockId>,
}

/// How a two-way exit is written, given the order of the blocks.
#[derive(Clone, Copy)]
struct Branch {
    target: BlockId,
    other: BlockId,
    is_inverted: bool,
    /// Too far for a branch, so the opposite one skips over a jump.
    is_far: bool,
    is_likely: bool,
}

/// The real registers that each block needs, which the filling of delay slots must not disturb.
fn live_on_entry(code: &Code, order: &[BlockId], kept: RegisterSet) -> IndexVec<BlockId, RegisterSet> {
    let summarize = |block: &Block| {
        let at_end = if matches!(block.exit, Exit::Return) { kept } else { RegisterSet::EMPTY };
        block.instructions.iter().rfold((at_end, RegisterSet::EMPTY), |(read, written), instruction| {
            let call = code.call_of(instruction).copied().unwrap_or_default();
            let writes = instruction.writes() | call.clobbers;
            let reads = instruction.reads() | call.reads;
            let stack = if matches!(instruction.op.effect(), Effect::Call | Effect::Trap) {
                RegisterSet::STACK
            } else {
                RegisterSet::EMPTY
            };
            ((read - writes) | reads | stack, written | writes)
        })
    };
    let (mut live, written): (IndexVec<BlockId, _>, IndexVec<BlockId, _>) =
        code.blocks.iter().map(summarize).unzip();
    let (predecessors, mut pending) = (code.predecessors(order), order.to_vec());
    while let Some(id) = pending.pop() {
        for &before in &predecessors[id] {
            let more = live[id] - written[before] - live[before];
            if more != RegisterSet::EMPTY {
                live[before] |= more;
                pending.push(before);
            }
        }
    }
    live
}
