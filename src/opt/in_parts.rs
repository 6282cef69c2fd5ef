//! Optimises a program that grows while it runs, one part at a time.
//!
//! Nothing is removed from such a program, and the library's functions keep their parameters, as a later
//! part may call them.

use index_vec::IndexVec;

use super::analysis::{Reach, Summary};
use super::{Manager, schedule};
use crate::ir::{FunctionId, Origin, Program};

pub(crate) struct Optimizer {
    summaries: IndexVec<FunctionId, Summary>,
}

impl Optimizer {
    /// Optimises what `main` reaches.
    pub fn start(program: &mut Program) -> Optimizer {
        let main = program.main().expect("a program that runs has a `main`");
        let mut manager = Manager::for_part(program, main, IndexVec::new());
        let all = manager.calls.callees_first(manager.program);
        schedule::flatten_all(&mut manager, &all);
        for (usage, function) in manager.calls.functions.iter_mut().zip(&manager.program.functions) {
            usage.is_exposed |= function.origin != Origin::User;
        }
        schedule::improve_all(&mut manager);
        Optimizer { summaries: manager.summaries }
    }

    /// Optimises `root`, which has just been given its body, and the new functions that it reaches. A run
    /// spends little of its time in these, so their loops are left as they are.
    pub fn extend(&mut self, program: &mut Program, root: FunctionId) {
        let mut manager = Manager::for_part(program, root, std::mem::take(&mut self.summaries));
        // So far the runtime's memory was out of the program's reach, but this part may be the runtime.
        for summary in manager.summaries.iter_mut().filter(|summary| summary.acts) {
            (summary.reads, summary.writes, summary.allocates) = (Reach::Anything, Reach::Anything, false);
        }
        let mut new = manager.calls.callees_first(manager.program);
        new.retain(|&id| manager.summaries[id].body.is_none());
        schedule::flatten_all(&mut manager, &new);
        self.summaries = manager.summaries;
    }
}
