//! Follows the schedule for a program that grows while it runs.

use index_vec::IndexVec;

use super::analysis::{Reach, Summary};
use super::manager::{Manager, Part};
use super::schedule;
use crate::ir::{FunctionId, Growing, Program, Supplier};

/// Supplies what `source` does, optimised. A run spends little of its time in what `schedule::finish` would
/// improve, so that step never comes.
pub(crate) struct Optimized<S> {
    source: S,
    summaries: IndexVec<FunctionId, Summary>,
}

impl<S: Growing> Optimized<S> {
    /// Optimises the early functions.
    pub fn start(mut source: S) -> Optimized<S> {
        // A pass calls this one, and may not add it to the program itself.
        source.runtime_function("stack_overflow");
        let mut manager = Manager::for_growing(source.program_mut(), Part::Early, IndexVec::new());
        schedule::early(&mut manager);
        Optimized { summaries: manager.summaries, source }
    }
}

impl<S: Growing> Supplier for Optimized<S> {
    fn program(&self) -> &Program {
        self.source.program()
    }

    fn runtime_function(&mut self, name: &str) -> Option<FunctionId> {
        self.source.runtime_function(name)
    }

    fn supply(&mut self, id: FunctionId) {
        self.source.supply(id);
        let mut summaries = std::mem::take(&mut self.summaries);
        // So far the runtime's memory was out of the program's reach, but this part may be the runtime.
        for summary in summaries.iter_mut().filter(|summary| summary.acts) {
            (summary.reads, summary.writes, summary.allocates) = (Reach::Anything, Reach::Anything, false);
        }
        let mut manager = Manager::for_growing(self.source.program_mut(), Part::From(id), summaries);
        schedule::late(&mut manager);
        self.summaries = manager.summaries;
    }
}
