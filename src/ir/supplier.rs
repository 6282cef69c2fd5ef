//! A program whose functions get their bodies while it runs.

use super::{FunctionId, Program};

/// Where an engine gets its program. Functions and globals may be appended to that while it runs.
pub(crate) trait Supplier {
    /// Verified, and in either form of the IR.
    fn program(&self) -> &Program;
    /// Finds a function of the runtime, or declares it if it can be supplied.
    fn runtime_function(&mut self, name: &str) -> Option<FunctionId>;
    /// Gives a body to a function that is only declared, if it can.
    fn supply(&mut self, id: FunctionId);
}

/// A supplier that lets a later stage work on what it has made.
pub(crate) trait Growing: Supplier {
    /// Functions and globals may be changed, but none added or removed.
    fn program_mut(&mut self) -> &mut Program;
}

/// A program that is linked, and so complete.
impl Supplier for &Program {
    fn program(&self) -> &Program {
        self
    }

    fn runtime_function(&mut self, name: &str) -> Option<FunctionId> {
        Program::runtime_function(self, name)
    }

    fn supply(&mut self, _: FunctionId) {}
}
