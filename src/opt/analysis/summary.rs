//! Interprocedural side-effect (mod/ref) analysis: what a caller needs to know of a function without looking
//! inside it.

use index_vec::IndexVec;

use super::{Aliases, block_size, has_cycle, is_dead_end};
use crate::ir::{Effect, Function, FunctionId, Operand, Operation, Origin, Program, Transfer, runtime};

/// How much of the caller's memory a function may touch.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::opt) enum Reach {
    Nothing,
    /// The objects that its arguments point into.
    Arguments,
    Anything,
}

/// What a call of one function may do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::opt) struct Summary {
    pub reads: Reach,
    /// On a path that returns.
    pub writes: Reach,
    /// A bit for each of the first 64 parameters: whether the pointer may outlive the call.
    captured: u64,
    /// Whether it may print, allocate or make a system call on a path that returns.
    pub acts: bool,
    /// Whether it may panic, exit or run for ever.
    pub may_not_return: bool,
    pub never_returns: bool,
    /// Whether its first result is memory that nothing else points to.
    pub allocates: bool,
    /// `None` until it has been optimised and can be inlined.
    pub body: Option<Body>,
}

/// What inlining a function would cost.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::opt) struct Body {
    pub size: u32,
    pub slot_bytes: u32,
    pub calls_itself: bool,
}

impl Summary {
    pub const UNKNOWN: Summary = Summary {
        reads: Reach::Anything,
        writes: Reach::Anything,
        captured: u64::MAX,
        acts: true,
        may_not_return: true,
        never_returns: false,
        allocates: false,
        body: None,
    };

    const HARMLESS: Summary = Summary {
        reads: Reach::Nothing,
        writes: Reach::Nothing,
        captured: 0,
        acts: false,
        may_not_return: false,
        ..Summary::UNKNOWN
    };

    /// The runtime is known by name. Its own memory is out of the program's reach.
    pub fn before_analysis(function: &Function) -> Summary {
        if !function.is_declaration() || function.origin != Origin::Runtime {
            return Summary::UNKNOWN;
        }
        let name = function.name.as_str();
        Summary {
            reads: Reach::Arguments,
            writes: if matches!(name, "free" | "realloc") { Reach::Arguments } else { Reach::Nothing },
            captured: 0,
            never_returns: runtime::never_returns(name),
            allocates: matches!(name, "alloc" | "realloc"),
            ..Summary::UNKNOWN
        }
    }

    pub fn captures(&self, parameter: usize) -> bool {
        parameter >= 64 || self.captured >> parameter & 1 != 0
    }

    /// Whether a second call with the same arguments would only give the same results again.
    pub fn is_repeatable(&self) -> bool {
        self.reads == Reach::Nothing && self.writes == Reach::Nothing && !self.acts
    }

    /// Whether a call is pointless when its results are not used.
    pub fn is_removable(&self) -> bool {
        self.writes == Reach::Nothing && !self.acts && !self.may_not_return
    }

    /// A call of the function itself is first assumed to do nothing, then what the last round found.
    pub fn update(program: &Program, id: FunctionId, summaries: &mut IndexVec<FunctionId, Summary>) {
        let function = &program.functions[id];
        let calls_itself =
            function.instructions().any(|instruction| instruction.operation.callee() == Some(id));
        let has_loop = has_cycle(function);
        // What only leads to a panic is seldom run, and costs little besides its bytes.
        let size = function
            .blocks
            .iter()
            .map(|block| block_size(block) / if is_dead_end(block) { 4 } else { 1 })
            .sum();
        let slot_bytes = function.slots.iter().map(|slot| slot.size).sum();
        summaries[id] = Summary {
            may_not_return: has_loop || calls_itself,
            never_returns: !function
                .blocks
                .iter()
                .any(|block| matches!(block.terminator.kind, Transfer::Return(_))),
            body: Some(Body { size, slot_bytes, calls_itself }),
            ..Summary::HARMLESS
        };
        loop {
            let found =
                summaries[id].with_effects_of(function, &Aliases::new(program, function, summaries, None));
            if std::mem::replace(&mut summaries[id], found) == found || !calls_itself {
                return;
            }
        }
    }

    fn with_effects_of(mut self, function: &Function, aliases: &Aliases) -> Summary {
        for (index, &parameter) in function.parameters.iter().enumerate().take(64) {
            self.captured |= u64::from(aliases.escapes(Operand::Var(parameter))) << index;
        }
        for block in &function.blocks {
            let before = self;
            block.instructions.iter().for_each(|instruction| self.add(&instruction.operation, aliases));
            if is_dead_end(block) {
                self = Summary { writes: before.writes, acts: before.acts, may_not_return: true, ..self };
            }
        }
        self
    }

    fn add(&mut self, operation: &Operation, aliases: &Aliases) {
        let (reads, writes) = match *operation {
            Operation::Load(address) => (aliases.reach(address.base), Reach::Nothing),
            Operation::Store(address, _) => (Reach::Nothing, aliases.reach(address.base)),
            Operation::FillMemory { to, .. } => (Reach::Nothing, aliases.reach(to)),
            Operation::CopyMemory { to, from, .. } => (aliases.reach(from), aliases.reach(to)),
            Operation::Call { ref arguments, .. } | Operation::System(_, ref arguments) => {
                let callee = aliases.summary(operation);
                self.acts |= callee.acts;
                self.may_not_return |= callee.may_not_return;
                let passed =
                    arguments.iter().map(|&argument| aliases.reach(argument)).max().unwrap_or(Reach::Nothing);
                let here = |reach| if reach == Reach::Arguments { passed } else { reach };
                (here(callee.reads), here(callee.writes))
            }
            _ => return self.may_not_return |= operation.effect() == Effect::Panics,
        };
        (self.reads, self.writes) = (self.reads.max(reads), self.writes.max(writes));
    }
}
