//! Priority-based colouring. It picks a real register for each live range, the busiest first, after Chow and
//! Hennessy, "The Priority-Based Coloring Approach to Register Allocation". Each takes the cheapest of the
//! homes that are left:
//!
//! - a register that no call in the range overwrites, which costs nothing;
//! - a callee-saved register, which costs its first user a store and a load for each run of the function;
//! - any other register, which costs a store and a load around each call that overwrites it;
//! - the stack, which costs a load or a store at each use.

use smallvec::SmallVec;

use super::ranges::{LiveRange, Ranges};
use super::timeline::Timeline;
use crate::back::mips::code::Virtuals;
use crate::back::mips::convention::{CALLEE_SAVED, Convention, FLOAT_REGISTERS, INTEGER_REGISTERS};
use crate::back::mips::isa::{Register, RegisterSet};

/// A little under the two instructions, as later ranges may use the register too.
const CALLEE_SAVE_COST: f64 = 1.75;

/// A figure for each real register.
type Costs = [f64; Register::REAL_COUNT];

/// The real register of each virtual one, and those that must go to the stack.
pub(super) struct Assignment {
    /// By register. One that found no place stands for itself.
    pub registers: Vec<Register>,
    pub spilled: Vec<Register>,
}

/// Which registers a function's values may be given.
#[derive(Clone, Copy)]
pub(super) struct Palette {
    pub convention: Convention,
    /// Only the first so many of each kind.
    pub limit: Option<usize>,
}

impl Palette {
    /// A small choice starts with `$t0`, and has a callee-saved register for every two others.
    fn registers(self, is_float: bool) -> RegisterSet {
        let all: &[Register] = if is_float { &FLOAT_REGISTERS } else { &INTEGER_REGISTERS };
        let limit = self.limit.unwrap_or(all.len());
        let (saved, others): (Vec<Register>, Vec<Register>) =
            all.iter().partition(|&&it| CALLEE_SAVED.contains(it));
        let other_count = (limit - (limit / 3).min(saved.len())).min(others.len());
        others.into_iter().take(other_count).chain(saved).take(limit).collect()
    }
}

/// The state of one attempt at assigning all registers.
struct Assigner<'a> {
    virtuals: &'a Virtuals,
    ranges: &'a Ranges,
    timeline: Timeline,
    /// How often each register is overwritten by the calls before each call.
    overwritten: Vec<Costs>,
    /// The other end and the frequency of each copy of a register.
    partners: Vec<SmallVec<[(Register, f32); 2]>>,
    registers: Vec<Register>,
    used: RegisterSet,
    frame_frequency: f64,
}

/// The registers from `first_temporary` on were made by spilling, and cannot be spilled again.
pub(super) fn assign(
    virtuals: &Virtuals,
    ranges: &Ranges,
    first_temporary: usize,
    frame_frequency: f64,
    palette: Palette,
) -> Assignment {
    let mut assigner = Assigner::new(virtuals, ranges, frame_frequency);
    let live = ranges
        .of
        .iter()
        .enumerate()
        .skip(Register::REAL_COUNT)
        .filter(|(_, range)| !range.segments.is_empty());
    let mut queue: Vec<(f64, Register)> = live
        .map(|(number, range)| {
            (
                if number < first_temporary { priority(range, palette) } else { f64::INFINITY },
                Register(number as u32),
            )
        })
        .collect();
    queue.sort_by(|first, second| second.0.total_cmp(&first.0));
    let mut spilled = Vec::new();
    let choices = [false, true]
        .map(|is_float| if palette.limit.is_some() { palette.registers(is_float) } else { RegisterSet::ALL });
    for (priority, register) in queue {
        let choose = |choice| assigner.choose(register, choice, palette.convention);
        let chosen = choose(choices[usize::from(virtuals[register].is_float)]);
        // One instruction may need more registers at once than a limit leaves.
        match chosen.or_else(|| priority.is_infinite().then(|| choose(RegisterSet::ALL))?) {
            Some(real) => assigner.give(register, real),
            None => spilled.push(register),
        }
    }
    Assignment { registers: assigner.registers, spilled }
}

/// A long range keeps its register from many others, so length counts against it.
/// With few registers it counts in full, as spilling a short range frees nothing.
fn priority(range: &LiveRange, palette: Palette) -> f64 {
    let length = f64::from(range.length());
    (range.reads + range.writes) / if palette.limit.is_some() { length } else { (length + 16.0).sqrt() }
}

impl<'a> Assigner<'a> {
    fn new(virtuals: &'a Virtuals, ranges: &'a Ranges, frame_frequency: f64) -> Assigner<'a> {
        let mut timeline = Timeline::new(ranges.end);
        for (number, range) in ranges.of[..Register::REAL_COUNT].iter().enumerate() {
            range
                .segments
                .iter()
                .for_each(|&segment| timeline.take(segment, RegisterSet::of(Register(number as u32))));
        }
        let mut overwritten = vec![[0.0; Register::REAL_COUNT]; ranges.calls.len() + 1];
        for (index, call) in ranges.calls.iter().enumerate() {
            overwritten[index + 1] = overwritten[index];
            call.clobbers
                .iter()
                .for_each(|register| overwritten[index + 1][register.index()] += call.frequency);
        }
        let mut partners = vec![SmallVec::new(); ranges.of.len()];
        for copy in &ranges.moves {
            partners[copy.to.index()].push((copy.from, copy.frequency as f32));
            partners[copy.from.index()].push((copy.to, copy.frequency as f32));
        }
        let registers = (0..ranges.of.len() as u32).map(Register).collect();
        Assigner {
            virtuals,
            ranges,
            timeline,
            overwritten,
            partners,
            registers,
            used: RegisterSet::EMPTY,
            frame_frequency,
        }
    }

    fn choose(
        &self,
        register: Register,
        mut choice: RegisterSet,
        convention: Convention,
    ) -> Option<Register> {
        let (range, is_constant) =
            (&self.ranges.of[register.index()], self.virtuals[register].recipe.is_some());
        let taken = self.timeline.taken_during(&range.segments);
        let partners = &self.partners[register.index()];
        let crossings = self.crossings(range);
        if crossings.is_some() && convention == Convention::O32 {
            choice = choice & CALLEE_SAVED;
        }
        let cost = |real: Register| {
            let copies = partners.iter().filter(|partner| self.registers[partner.0.index()] != real);
            let copying: f64 = copies.map(|partner| f64::from(partner.1)).sum();
            let crossed = crossings.as_ref().map_or(0.0, |crossings| crossings[real.index()]);
            // A constant is not saved, and any other value is saved where it is written if that is rarer.
            let saving = if is_constant { 0.0 } else { crossed.min(range.writes) };
            let is_new = (CALLEE_SAVED - self.used).contains(real);
            copying + crossed + saving + if is_new { CALLEE_SAVE_COST * self.frame_frequency } else { 0.0 }
        };
        let all: &[Register] =
            if self.virtuals[register].is_float { &FLOAT_REGISTERS } else { &INTEGER_REGISTERS };
        let mut best: Option<(f64, Register)> = None;
        // With a register that little else uses, more instructions can move past the comparison to the delay
        // slot.
        let apart =
            (self.virtuals[register].is_condition && convention == Convention::Wide).then_some(&Register::V1);
        for &real in apart.into_iter().chain(all).filter(|&&real| (choice - taken).contains(real)) {
            let cost = cost(real);
            if cost <= 0.0 {
                return Some(real);
            }
            best = best.filter(|best| best.0 <= cost).or(Some((cost, real)));
        }
        let on_stack = if is_constant { range.reads - range.writes } else { range.reads + range.writes };
        let prefers_register = crossings.is_none() || convention == Convention::O32 && !is_constant;
        best.filter(|best| prefers_register || best.0 <= on_stack).map(|best| best.1)
    }

    /// How often a call within the range overwrites each register, if there is such a call.
    fn crossings(&self, range: &LiveRange) -> Option<Costs> {
        let mut costs = None;
        for calls in range
            .segments
            .iter()
            .map(|&segment| self.ranges.calls_within(segment))
            .filter(|calls| !calls.is_empty())
        {
            let (before, after) = (&self.overwritten[calls.start], &self.overwritten[calls.end]);
            for (index, cost) in costs.get_or_insert([0.0; Register::REAL_COUNT]).iter_mut().enumerate() {
                *cost += after[index] - before[index];
            }
        }
        costs
    }

    fn give(&mut self, register: Register, real: Register) {
        for &segment in &self.ranges.of[register.index()].segments {
            self.timeline.take(segment, RegisterSet::of(real));
        }
        self.registers[register.index()] = real;
        self.used |= RegisterSet::of(real);
    }
}
