//! The translated code of a program. Ops never move once they are here, as others point to them.

use std::collections::BTreeMap;
use std::rc::Rc;

use index_vec::IndexVec;

use super::execute::control::{Finish, Untranslated};
use super::execute::{Callee, Fields, Op, Selected};
use crate::ir::{FunctionId, Location};

/// One translated function.
pub(super) struct Routine {
    pub function: FunctionId,
    pub ops: Vec<Op>,
    /// One for each op.
    pub locations: Vec<Location>,
    /// In registers. A callee's frame starts right after.
    pub frame_size: u32,
}

/// The routines that are translated so far, and the way into each function.
pub(super) struct Code {
    /// By the address of the first op.
    routines: BTreeMap<usize, Routine>,
    callees: IndexVec<FunctionId, Callee>,
    /// Where a call of each function leads until the function is translated.
    stubs: IndexVec<FunctionId, Rc<Op>>,
    /// What the outermost function returns to: a stand-in for its call, and the end of the run.
    outermost: Box<[Op; 2]>,
}

impl Code {
    /// For a program with no functions yet.
    pub fn new() -> Code {
        let finish = || Op::new(Selected::of::<Finish>(), Fields { b: 0, ..Fields::NONE });
        let (routines, callees, stubs) = Default::default();
        Code { routines, callees, stubs, outermost: Box::new([finish(), finish()]) }
    }

    /// Adds the next function of the program, as yet untranslated.
    pub fn declare(&mut self, signature: u32) {
        let fields = Fields { a: self.stubs.next_idx().raw(), ..Fields::NONE };
        let stub = Rc::new(Op::new(Selected::of::<Untranslated>(), fields));
        self.callees.push(Callee { entry: Rc::as_ptr(&stub), signature });
        self.stubs.push(stub);
    }

    /// By function, for indirect calls.
    pub fn callees(&self) -> &[Callee] {
        &self.callees.raw
    }

    /// The op that a call of the function goes to.
    pub fn entry(&self, function: FunctionId) -> *const Op {
        self.callees[function].entry
    }

    pub fn outermost_call(&self) -> *const Op {
        self.outermost.as_ptr()
    }

    pub fn is_translated(&self, function: FunctionId) -> bool {
        !std::ptr::eq(self.entry(function), Rc::as_ptr(&self.stubs[function]))
    }

    pub fn install(&mut self, routine: Routine) {
        self.callees[routine.function].entry = routine.ops.as_ptr();
        self.routines.insert(routine.ops.as_ptr().addr(), routine);
    }

    /// The routine that an op belongs to, and its index there.
    pub fn find(&self, op: *const Op) -> Option<(&Routine, usize)> {
        let (start, routine) = self.routines.range(..=op.addr()).next_back()?;
        let index = (op.addr() - start) / size_of::<Op>();
        (index < routine.ops.len()).then_some((routine, index))
    }

    pub fn source_of(&self, op: *const Op) -> Option<(FunctionId, Location)> {
        self.find(op).map(|(routine, index)| (routine.function, routine.locations[index]))
    }
}
