//! Live ranges: the stretches of the code, laid end to end, in which each register holds a value that is
//! still needed.
//!
//! An instruction reads at an even point and writes at the odd one after it, so its result may take the
//! register of an operand that dies there.

use index_vec::{IndexVec, index_vec};
use smallvec::SmallVec;

use crate::back::mips::code::{Code, Predecessors};
use crate::back::mips::isa::{Effect, Instruction, Mark, Register, RegisterSet};
use crate::ir::BlockId;

/// Tracing takes as long as its answer is, and thousands of values that are each live in thousands of blocks
/// would make that quadratic. So once it has visited this many blocks for each point, it gives up on long
/// ranges.
const BLOCKS_PER_POINT: usize = 3;
const LEAST_BUDGET: usize = 20_000;
const LONG_RANGE_BLOCKS: usize = 32;

/// An unbroken stretch of points.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::back::mips) struct Segment {
    pub start: u32,
    /// The first point after it.
    pub end: u32,
}

/// Where one register is live, and how busy it is.
#[derive(Clone, Default)]
pub(in crate::back::mips) struct LiveRange {
    /// In order, and apart from each other.
    pub segments: SmallVec<[Segment; 2]>,
    /// How often the register is expected to be read, and written.
    pub reads: f64,
    pub writes: f64,
}

/// A copy between two registers, which vanishes if they get the same real one.
pub(in crate::back::mips) struct Move {
    pub to: Register,
    pub from: Register,
    /// Whether its two ends are meant to stay apart.
    pub is_split: bool,
    pub frequency: f64,
}

/// A call, and the registers that it overwrites.
pub(in crate::back::mips) struct CallPoint {
    /// Where it writes. A value that is live here must survive the call.
    pub point: u32,
    pub clobbers: RegisterSet,
    pub frequency: f64,
}

/// All that assignment needs to know of a function's code.
pub(in crate::back::mips) struct Ranges {
    /// By register. The real ones have ranges too, around calls.
    pub of: Vec<LiveRange>,
    pub moves: Vec<Move>,
    pub calls: Vec<CallPoint>,
    pub blocks: IndexVec<BlockId, Segment>,
    pub end: u32,
    /// The registers that were given up on. Their ranges are incomplete, and they must go to the stack.
    pub untraced: Vec<Register>,
}

impl LiveRange {
    /// The index of the first segment that ends after `point`.
    fn seek(&self, point: u32) -> usize {
        self.segments.partition_point(|segment| segment.end <= point)
    }

    pub fn meets(&self, other: Segment) -> bool {
        self.segments.get(self.seek(other.start)).is_some_and(|segment| segment.start < other.end)
    }

    pub fn length(&self) -> u32 {
        self.segments.iter().map(|segment| segment.end - segment.start).sum()
    }

    /// `other` must not meet this range.
    pub fn absorb(&mut self, other: LiveRange) {
        for mut segment in other.segments {
            let index = self.seek(segment.start);
            if self.segments.get(index).is_some_and(|next| next.start == segment.end) {
                segment.end = self.segments.remove(index).end;
            }
            match self.segments[..index].last_mut() {
                Some(before) if before.end == segment.start => before.end = segment.end,
                _ => self.segments.insert(index, segment),
            }
        }
        self.reads += other.reads;
        self.writes += other.writes;
    }
}

impl Ranges {
    pub fn new(code: &Code, order: &[BlockId], predecessors: &Predecessors) -> Ranges {
        let mut ranges = Ranges {
            of: vec![LiveRange::default(); code.virtuals.end()],
            moves: Vec::new(),
            calls: Vec::new(),
            blocks: index_vec![Segment { start: 0, end: 0 }; code.blocks.len()],
            end: 0,
            untraced: Vec::new(),
        };
        let mut live_on_entry = Vec::new();
        for &id in order {
            let (block, start) = (&code.blocks[id], ranges.end);
            ranges.end += 2;
            for instruction in &block.instructions {
                let mut note_entry = |register| live_on_entry.push((register, id));
                ranges.add_instruction(code, instruction, start, block.frequency, &mut note_entry);
            }
            ranges.blocks[id] = Segment { start, end: ranges.end };
        }
        live_on_entry.sort_unstable_by_key(|entry| entry.0.0);
        let mut visited = index_vec![Register::ZERO; code.blocks.len()];
        let mut budget = LEAST_BUDGET.max(BLOCKS_PER_POINT * ranges.end as usize);
        for group in live_on_entry.chunk_by(|first, second| first.0 == second.0) {
            let (register, needing) = (group[0].0, group.iter().map(|entry| entry.1).collect());
            let traced =
                ranges.trace_back(register, needing, predecessors, &mut visited, budget + LONG_RANGE_BLOCKS);
            budget = traced.map_or(0, |blocks| budget.saturating_sub(blocks));
            ranges.untraced.extend(traced.is_none().then_some(register));
        }
        ranges
    }

    fn add_instruction(
        &mut self,
        code: &Code,
        instruction: &Instruction,
        block_start: u32,
        frequency: f64,
        note_entry: &mut impl FnMut(Register),
    ) {
        let point = self.end + 1;
        self.end += 2;
        let call = code.call_of(instruction).copied().unwrap_or_default();
        let merged = instruction.reads_result().then_some(instruction.result);
        let is_tracked =
            |register: &Register| ![Register::ZERO, Register::SP, Register::RA].contains(register);
        for register in
            instruction.sources.into_iter().chain(merged).filter(is_tracked).chain(call.reads.iter())
        {
            let range = &mut self.of[register.index()];
            range.reads += frequency;
            match range.segments.last_mut() {
                Some(last) if last.start >= block_start => last.end = point,
                _ => {
                    range.segments.push(Segment { start: block_start, end: point });
                    note_entry(register);
                }
            }
        }
        for register in [instruction.result].into_iter().filter(is_tracked).chain(call.results.iter()) {
            let range = &mut self.of[register.index()];
            range.writes += frequency;
            range.segments.push(Segment { start: point, end: point + 1 });
        }
        if instruction.op.effect() == Effect::Call {
            self.calls.push(CallPoint { point, clobbers: call.clobbers, frequency });
        } else if instruction.is_copy() && is_tracked(&instruction.sources[0]) {
            self.moves.push(Move {
                to: instruction.result,
                from: instruction.sources[0],
                is_split: instruction.mark == Mark::Split,
                frequency,
            });
        }
    }

    /// Follows a register back from the blocks that need it on entry to those that write it. Gives the number
    /// of blocks in between, unless that is above `limit`.
    fn trace_back(
        &mut self,
        register: Register,
        mut pending: SmallVec<[BlockId; 16]>,
        predecessors: &Predecessors,
        visited: &mut IndexVec<BlockId, Register>,
        limit: usize,
    ) -> Option<usize> {
        let segments = &mut self.of[register.index()].segments;
        let (local, mut between) = (segments.len(), 0);
        while let Some(block) = pending.pop() {
            for &before in &predecessors[block] {
                if std::mem::replace(&mut visited[before], register) == register {
                    continue;
                }
                let whole = self.blocks[before];
                let count = segments[..local].partition_point(|segment| segment.start < whole.end);
                match segments[..count].last_mut() {
                    Some(last) if last.start >= whole.start => last.end = whole.end,
                    _ if between == limit => return None,
                    _ => {
                        match segments[local..].last_mut() {
                            Some(after) if after.start == whole.end => after.start = whole.start,
                            _ => segments.push(whole),
                        }
                        pending.push(before);
                        between += 1;
                    }
                }
            }
        }

        segments.sort_unstable();
        segments.dedup_by(|next, kept| {
            let touches = next.start == kept.end;
            kept.end = if touches { next.end } else { kept.end };
            touches
        });
        Some(between)
    }

    /// The indices of the calls that a value must survive in this segment.
    pub fn calls_within(&self, segment: Segment) -> std::ops::Range<usize> {
        let before = |point| self.calls.partition_point(|call| call.point < point);
        before(segment.start)..before(segment.end)
    }
}
