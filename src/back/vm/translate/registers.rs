//! Register allocation by coalescing and linear scan. It gives each variable a register of the frame.
//!
//! Variables that a phi or a copy joins share a register unless both are live at once, which removes the
//! move. A linear scan then reuses the registers of dead variables, which keeps deep recursion small.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::Range;

use index_vec::{IndexVec, index_vec};
use smallvec::SmallVec;

use super::fusion::Fusion;
use crate::back::vm::execute::FIRST_PARAMETER;
use crate::ir::analysis::{Cfg, Dominators, Liveness, Loops};
use crate::ir::{BlockId, Function, Instruction, Operand, Operation, Var};

/// One for the address of the slots, and three for the operands of one op.
const SPARE_COUNT: u32 = 4;

/// On average. In a function with more, each variable gets a register of its own, which is quick to work out.
const MAX_LIVE_PER_BLOCK: usize = 200;

/// The register of each variable, and the spare ones after those.
pub(super) struct Registers {
    assigned: IndexVec<Var, u32>,
    first_spare: u32,
}

impl Registers {
    pub fn new(function: &Function, cfg: &Cfg, order: &[BlockId], fusion: &Fusion) -> Registers {
        let room = MAX_LIVE_PER_BLOCK * function.blocks.len() + function.variables.len();
        let Some(liveness) = Liveness::up_to(function, cfg, room) else {
            return Registers::unshared(function);
        };
        let mut classes = Classes {
            leaders: function.variables.indices().collect(),
            lifetimes: lifetimes(function, &liveness, order, fusion),
        };
        for (first, second) in moves(function, cfg) {
            classes.try_join(first, second);
        }
        let (by_class, count) = scan(function, &mut classes);
        let assigned = function.variables.indices().map(|var| by_class[classes.leader(var)]).collect();
        Registers { assigned, first_spare: count.max(FIRST_PARAMETER + function.results.len() as u32) }
    }

    fn unshared(function: &Function) -> Registers {
        let others = FIRST_PARAMETER + function.parameters.len() as u32;
        let mut assigned: IndexVec<Var, u32> =
            function.variables.indices().map(|var| others + var.raw()).collect();
        function
            .parameters
            .iter()
            .zip(FIRST_PARAMETER..)
            .for_each(|(&var, register)| assigned[var] = register);
        Registers { first_spare: others + (assigned.len() + function.results.len()) as u32, assigned }
    }

    pub fn of(&self, var: Var) -> u32 {
        self.assigned[var]
    }

    pub fn slot_base(&self) -> u32 {
        self.first_spare
    }

    pub fn scratch(&self, index: u32) -> u32 {
        debug_assert!(index + 1 < SPARE_COUNT);
        self.first_spare + 1 + index
    }

    pub fn frame_size(&self) -> u32 {
        self.first_spare + SPARE_COUNT
    }

    /// Where a callee finds a parameter, and leaves a result.
    pub fn outgoing(&self, index: usize) -> u32 {
        self.frame_size() + FIRST_PARAMETER + index as u32
    }
}

/// The operand, if the instruction leaves its register's bits as they are.
pub(super) fn moved_operand(function: &Function, instruction: &Instruction) -> Option<Operand> {
    match instruction.operation {
        Operation::Copy(value) | Operation::Bitcast(value) => Some(value),
        Operation::Cast(value) => {
            let (from, to) = (function.type_of(value), function.variables[instruction.results[0]].ty);
            (!from.is_float() && !to.is_float() && to.size() <= from.size()).then_some(value)
        }
        _ => None,
    }
}

/// The times at which a variable holds a value, in ascending order. An instruction reads at one time
/// and writes at the next.
type Lifetime = SmallVec<[Range<u32>; 2]>;

/// Goes through the function backwards, so a variable's last use is met before its definition.
fn lifetimes(
    function: &Function,
    liveness: &Liveness,
    order: &[BlockId],
    fusion: &Fusion,
) -> IndexVec<Var, Lifetime> {
    let mut lifetimes: IndexVec<Var, Lifetime> = index_vec![Lifetime::new(); function.variables.len()];
    let duration = |block: BlockId| 2 * function.blocks[block].instructions.len() as u32 + 2;
    let mut end: u32 = order.iter().map(|&block| duration(block)).sum();
    for &id in order.iter().rev() {
        let (block, start) = (&function.blocks[id], end - duration(id));
        let read = |lifetime: &mut Lifetime, time: u32| match lifetime.last_mut() {
            Some(range) if range.start <= time + 1 => range.start = start,
            _ => lifetime.push(start..time + 1),
        };
        let write = |lifetime: &mut Lifetime, time: u32| match lifetime.last_mut() {
            Some(range) if range.start <= time => range.start = time,
            _ => lifetime.push(time..time + 1),
        };
        let mut time = end - 1;
        liveness.live_out(id).iter().for_each(|&var| read(&mut lifetimes[var], time));
        block
            .terminator
            .kind
            .uses()
            .for_each(|var| fusion.for_each_read(var, |var| read(&mut lifetimes[var], time)));
        for instruction in block.instructions.iter().rev() {
            time -= 2;
            if instruction
                .results
                .first()
                .is_none_or(|&result| fusion.operation(Operand::Var(result)).is_none())
            {
                instruction.results.iter().for_each(|&var| write(&mut lifetimes[var], time + 1));
                let mut read = |var| read(&mut lifetimes[var], time);
                instruction.operation.for_each_use(|var| fusion.for_each_read(var, &mut read));
            }
        }
        block.phis.iter().for_each(|phi| write(&mut lifetimes[phi.result], start));
        if id == Function::ENTRY {
            function.parameters.iter().for_each(|&var| write(&mut lifetimes[var], start));
        }
        end = start;
    }
    lifetimes.iter_mut().for_each(|lifetime| lifetime.reverse());
    lifetimes
}

/// The pairs of variables with a move between them, those in the deepest loops first.
fn moves(function: &Function, cfg: &Cfg) -> impl Iterator<Item = (Var, Var)> {
    let mut moves = Vec::new();
    for &id in cfg.reverse_postorder() {
        let block = &function.blocks[id];
        for phi in &block.phis {
            moves.extend(
                phi.incoming
                    .iter()
                    .filter_map(|&(from, value)| Some((from, id, phi.result, value.as_var()?))),
            );
        }
        moves.extend(block.instructions.iter().filter_map(|instruction| {
            let source = moved_operand(function, instruction)?.as_var()?;
            Some((id, id, instruction.results[0], source))
        }));
    }
    if moves.len() > 1 && function.blocks.len() > 1 {
        let loops = Loops::new(cfg, &Dominators::new(cfg));
        moves.sort_by_key(|&(from, to, ..)| Reverse(loops.depth(from).min(loops.depth(to))));
    }
    moves.into_iter().map(|(_, _, first, second)| (first, second))
}

/// Sets of variables that share a register. A set's leader holds the lifetimes of all.
struct Classes {
    leaders: IndexVec<Var, Var>,
    lifetimes: IndexVec<Var, Lifetime>,
}

impl Classes {
    fn leader(&mut self, mut var: Var) -> Var {
        while self.leaders[var] != var {
            self.leaders[var] = self.leaders[self.leaders[var]];
            var = self.leaders[var];
        }
        var
    }

    fn try_join(&mut self, first: Var, second: Var) {
        let mut pair = [self.leader(first), self.leader(second)];
        pair.sort_by_key(|&var| self.lifetimes[var].len());
        let [small, large] = pair;
        let place = |lifetime: &Lifetime, range: &Range<u32>| {
            lifetime.partition_point(|other| other.end <= range.start)
        };
        let others = &self.lifetimes[large];
        let overlaps =
            |range: &Range<u32>| others.get(place(others, range)).is_some_and(|next| next.start < range.end);
        if small != large && !self.lifetimes[small].iter().any(overlaps) {
            self.leaders[small] = large;
            for range in std::mem::take(&mut self.lifetimes[small]) {
                let index = place(&self.lifetimes[large], &range);
                self.lifetimes[large].insert(index, range);
            }
        }
    }
}

/// The register of each leader, and the first register that is not used.
fn scan(function: &Function, classes: &mut Classes) -> (IndexVec<Var, u32>, u32) {
    // The parameters start at time 0 and come first, so they get the registers that the caller fills.
    let mut leaders: Vec<Var> = function.parameters.iter().map(|&var| classes.leader(var)).collect();
    leaders.extend(function.variables.indices().filter(|&var| !classes.lifetimes[var].is_empty()));
    leaders.sort_by_key(|&var| classes.lifetimes[var][0].start);

    let mut assigned = index_vec![0; function.variables.len()];
    let mut count = FIRST_PARAMETER;
    let mut busy_until: BinaryHeap<Reverse<(u32, u32)>> = BinaryHeap::new();
    for var in leaders {
        let lifetime = &classes.lifetimes[var];
        if assigned[var] != 0 {
            continue;
        }
        assigned[var] = match busy_until.peek() {
            Some(&Reverse((end, register))) if end <= lifetime[0].start => {
                busy_until.pop();
                register
            }
            _ => {
                count += 1;
                count - 1
            }
        };
        busy_until.push(Reverse((lifetime[lifetime.len() - 1].end, assigned[var])));
    }
    (assigned, count)
}
