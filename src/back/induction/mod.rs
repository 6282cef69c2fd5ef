//! Strength reduction of induction variables and linear-function test replacement, as a rewrite of the IR
//! just before selection.
//!
//! - An address `base + i * 4` takes a shift and an addition. A pointer that steps along takes one addition.
//! - `i < n` takes a comparison and a branch. `i != n` takes only the branch.
//! - A counter that is left with nothing to do but count is replaced by such a pointer.
//!
//! None of this would help the VM, which does either form in one step, so it is no pass of the optimiser.
//! Only loops in SSA form are rewritten.

mod exit;
mod linear;

use exit::ExitTest;
use linear::{Counter, Linear, SimpleLoop};
use rustc_hash::FxHashMap;

use crate::back::survey::Survey;
use crate::base::symbol::Symbol;
use crate::ir::{
    BinaryOp, Block, BlockId, Comparison, Effect, Function, FunctionId, Instruction, Location, Operand,
    Operation, Phi, Program, Terminator, Transfer, Type, Var, verify_replacement,
};

/// Each takes a register for the whole loop.
const MAX_POINTERS: usize = 6;
const MAX_BLOCKS: usize = 60;
const MAX_COUNTERS: usize = 4;

/// The rewritten function, if there is anything to gain. `survey` is of the function with this `id`.
pub(super) fn reduce(program: &Program, id: FunctionId, survey: &Survey) -> Option<Function> {
    let mut reduced: Option<Function> = None;
    let loops = survey.loops.all.indices().filter_map(|id| SimpleLoop::new(survey, id));
    for simple in loops.filter(|simple| simple.blocks().len() <= MAX_BLOCKS) {
        let mut preheader = None;
        for counter in simple.counters().take(MAX_COUNTERS) {
            let plan = Plan::new(&simple, counter);
            if plan.exit.is_some() || !plan.pointers.is_empty() {
                let function = reduced.get_or_insert_with(|| survey.function.clone());
                let preheader = *preheader.get_or_insert_with(|| add_preheader(function, &simple));
                let location = function.blocks[simple.latch].terminator.location;
                Rewriter { function, simple, preheader, location }.apply(&plan);
            }
        }
    }
    if cfg!(debug_assertions)
        && let Some(Err(error)) = reduced.as_ref().map(|function| verify_replacement(program, id, function))
    {
        panic!("after strength reduction: {error}");
    }
    reduced
}

/// The addresses that differ only by a constant, and so share a pointer.
struct Pointer {
    /// Its constant is zero.
    value: Linear,
    /// The block, the index and the constant of each `element`.
    users: Vec<(BlockId, usize, i32)>,
}

/// What is to be done about one counter of a loop.
struct Plan {
    counter: Counter,
    pointers: Vec<Pointer>,
    exit: Option<ExitTest>,
    /// The pointer that takes over the counter's last job.
    successor: Option<usize>,
}

impl Plan {
    fn new(simple: &SimpleLoop, counter: Counter) -> Plan {
        let (exit, pointers) = (ExitTest::find(simple, &counter), pointers(simple, &counter));
        let mut plan = Plan { counter, pointers, exit, successor: None };
        plan.successor = plan.pointers.iter().position(|pointer| is_accessed_in_each_round(simple, pointer));
        let can_retire =
            |exit: &ExitTest| is_only_exit(simple, exit.block) && plan.is_counter_idle(simple, exit);
        if plan.successor.is_none()
            || plan.pointers.len() > MAX_POINTERS
            || !plan.exit.as_ref().is_some_and(can_retire)
        {
            plan.successor = None;
            plan.pointers.retain(|pointer| saving(simple, pointer) > 1.2);
            plan.pointers.truncate(MAX_POINTERS);
        }
        plan
    }

    /// Whether the counter and what follows from it are used only by each other, the pointers and the exit
    /// test.
    fn is_counter_idle(&self, simple: &SimpleLoop, exit: &ExitTest) -> bool {
        let (survey, counter) = (simple.survey, &self.counter);
        let mut uses: FxHashMap<Var, u32> =
            counter.values.keys().map(|&var| (var, survey.use_count(var))).collect();
        for var in [counter.next, exit.tested] {
            uses.entry(var).and_modify(|count| *count = count.wrapping_sub(1));
        }
        for &(block, index) in &counter.instructions {
            let Instruction { operation, results, .. } = &survey.function.blocks[block].instructions[index];
            if operation.effect() != Effect::Pure {
                return false;
            }
            operation
                .for_each_use(|var| _ = uses.entry(var).and_modify(|count| *count = count.wrapping_sub(1)));
            let mut replaced = self.pointers.iter().flat_map(|pointer| &pointer.users);
            if replaced.any(|user| (user.0, user.1) == (block, index)) {
                uses.remove(&results[0]);
            }
        }
        uses.values().all(|&count| count == 0)
    }
}

/// A loop that calls has no registers to spare.
fn pointers(simple: &SimpleLoop, counter: &Counter) -> Vec<Pointer> {
    let Survey { function, frequencies, loops, .. } = simple.survey;
    let calls = |block: BlockId| {
        function.blocks[block].instructions.iter().any(|it| it.operation.effect() == Effect::Anything)
    };
    let mut pointers: Vec<Pointer> = Vec::new();
    let is_common = |block: BlockId| frequencies.of(block) > frequencies.of(simple.header) / 10.0;
    if simple.blocks().iter().any(|&block| is_common(block) && calls(block)) {
        return pointers;
    }
    for &(block, index) in
        counter.instructions.iter().filter(|place| loops.innermost(place.0) == Some(simple.id))
    {
        let instruction = &function.blocks[block].instructions[index];
        if let Operation::Element { base, .. } = instruction.operation
            && simple.is_invariant(base)
        {
            let linear = &counter.values[&instruction.results[0]];
            let (value, user) = (Linear { constant: 0, ..linear.clone() }, (block, index, linear.constant));
            match pointers.iter().position(|pointer| pointer.value == value) {
                Some(known) => pointers[known].users.push(user),
                None if pointers.len() <= MAX_POINTERS => pointers.push(Pointer { value, users: vec![user] }),
                None => {}
            }
        }
    }
    pointers
}

/// The instructions that a pointer saves in a round, to set against the one that steps it.
fn saving(simple: &SimpleLoop, pointer: &Pointer) -> f64 {
    let frequencies = &simple.survey.frequencies;
    let uses: f64 =
        pointer.users.iter().map(|user| frequencies.of(user.0) / frequencies.of(simple.latch)).sum();
    uses * if pointer.value.slope == 1 { 1.0 } else { 2.0 }
}

fn is_only_exit(simple: &SimpleLoop, exit: BlockId) -> bool {
    let Survey { function, loops, .. } = simple.survey;
    simple.blocks().iter().all(|&block| {
        block == exit || function.blocks[block].successors().all(|next| loops.contains(simple.id, next))
    })
}

/// Such a pointer cannot wrap around and meet its end early: it would first leave the memory.
fn is_accessed_in_each_round(simple: &SimpleLoop, pointer: &Pointer) -> bool {
    let Survey { function, dominators, .. } = simple.survey;
    let is_accessed = |&(block, index, _): &(BlockId, usize, i32)| {
        let instructions = &function.blocks[block].instructions;
        let address = Operand::Var(instructions[index].results[0]);
        let accesses = |it: &Instruction| match it.operation {
            Operation::Load(accessed) | Operation::Store(accessed, _) => accessed.base == address,
            _ => false,
        };
        dominators.dominates(block, simple.latch) && instructions[index..].iter().any(accesses)
    };
    pointer.value.slope.unsigned_abs() < 1 << 20 && pointer.users.iter().any(is_accessed)
}

fn add_preheader(function: &mut Function, simple: &SimpleLoop) -> BlockId {
    let terminator = Terminator {
        kind: Transfer::Jump(simple.header),
        location: function.blocks[simple.entry].terminator.location,
    };
    let new = function.blocks.push(Block {
        name: Symbol::new("preheader"),
        phis: Vec::new(),
        instructions: Vec::new(),
        terminator,
    });
    let redirect = |block: &mut BlockId, old| *block = if *block == old { new } else { *block };
    function.blocks[simple.entry]
        .terminator
        .kind
        .for_each_successor_mut(|target| redirect(target, simple.header));
    let entries = function.blocks[simple.header].phis.iter_mut().flat_map(|phi| &mut phi.incoming);
    entries.for_each(|entry| redirect(&mut entry.0, simple.entry));
    new
}

/// Only replaces and appends instructions, so that the plans of other loops keep their indices.
struct Rewriter<'a> {
    function: &'a mut Function,
    simple: SimpleLoop<'a>,
    preheader: BlockId,
    location: Location,
}

impl Rewriter<'_> {
    fn append(&mut self, block: BlockId, ty: Type, operation: Operation) -> Operand {
        let result = self.function.new_temporary(ty);
        self.function.blocks[block].instructions.push(Instruction::assign(result, operation, self.location));
        Operand::Var(result)
    }

    /// The pointer's value when the counter has this one.
    fn address(&mut self, pointer: &Linear, counter: Operand) -> Operand {
        let (ptr, usize) = (Type::pointer(self.function.target), Type::usize(self.function.target));
        let terms = pointer.invariants.iter().copied().chain([(counter, pointer.slope)]);
        terms.fold(Operand::constant(ptr, 0), |base, (term, factor)| {
            let index = self.append(self.preheader, usize, Operation::Bitcast(term));
            self.append(self.preheader, ptr, Operation::Element { base, index, stride: factor as u32 })
        })
    }

    fn apply(&mut self, plan: &Plan) {
        let pointers: Vec<[Operand; 2]> =
            plan.pointers.iter().map(|pointer| self.add_pointer(pointer, &plan.counter)).collect();
        let Some(exit) = &plan.exit else { return };
        let is_ahead = exit.tested == plan.counter.next;
        let bound =
            if exit.meets_bound { exit.bound } else { self.last_value(&plan.counter, is_ahead, exit.bound) };
        let (left, right) = match plan.successor {
            Some(index) => {
                (pointers[index][usize::from(is_ahead)], self.address(&plan.pointers[index].value, bound))
            }
            None => (Operand::Var(exit.tested), bound),
        };
        let comparison = if exit.continues_if { Comparison::Ne } else { Comparison::Eq };
        let test = self.append(exit.block, Type::Bool, Operation::Compare(comparison, left, right));
        let block = &mut self.function.blocks[exit.block];
        block.terminator.kind.operands_mut()[0] = test;
        block.instructions[exit.index].operation = Operation::Copy(Operand::constant(Type::Bool, 0));
        if plan.successor.is_some() {
            // That breaks the cycle, and the counter is then dead code.
            let phis = self.function.blocks[self.simple.header]
                .phis
                .iter_mut()
                .filter(|phi| phi.result == plan.counter.var);
            phis.flat_map(|phi| &mut phi.incoming).for_each(|entry| entry.1 = plan.counter.start);
        }
    }

    /// Gives the pointer, and its value for the next round.
    fn add_pointer(&mut self, pointer: &Pointer, counter: &Counter) -> [Operand; 2] {
        let (ptr, isize) = (Type::pointer(self.function.target), Type::isize(self.function.target));
        let (first, result) = (self.address(&pointer.value, counter.start), self.function.new_temporary(ptr));
        let plus = |bytes: i64| Operation::Element {
            base: Operand::Var(result),
            index: Operand::constant(isize, bytes as u64),
            stride: 1,
        };
        for &(block, index, constant) in &pointer.users {
            self.function.blocks[block].instructions[index].operation = plus(constant.into());
        }
        let next = self.append(
            self.simple.latch,
            ptr,
            plus(i64::from(pointer.value.slope) * i64::from(counter.step)),
        );
        let incoming = vec![(self.preheader, first), (self.simple.latch, next)];
        self.function.blocks[self.simple.header].phis.push(Phi { result, incoming, location: self.location });
        [Operand::Var(result), next]
    }

    /// The value that ends the loop: the bound, or the first value tested if that is already past it.
    fn last_value(&mut self, counter: &Counter, is_ahead: bool, bound: Operand) -> Operand {
        let (ty, preheader) = (self.function.type_of(bound), self.preheader);
        let lead = Operand::constant(ty, if is_ahead { counter.step as u64 } else { 0 });
        let first = self.append(preheader, ty, Operation::Binary(BinaryOp::Add, counter.start, lead));
        let is_past = Operation::Compare(counter.oriented(Comparison::Gt), first, bound);
        let condition = self.append(preheader, Type::Bool, is_past);
        self.append(preheader, ty, Operation::Select { condition, if_true: first, if_false: bound })
    }
}
