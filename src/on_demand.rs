//! The stages for a program that is only run on the VM, which compiles a part when it first calls it.

use crate::back::vm;
use crate::base::diagnostic::Diagnostics;
use crate::front::lower::OnDemand;
use crate::front::resolve::DefId;
use crate::ir::{self, FunctionId, Program};
use crate::opt::Optimizer;
use crate::pipeline::{Checked, Compiler};

pub(crate) struct GrowingProgram<'a> {
    lowering: OnDemand<'a>,
    optimizer: Option<Optimizer>,
    diagnostics: &'a Diagnostics,
}

impl<'a> GrowingProgram<'a> {
    /// Compiles all of the user's code that `entry` reaches. `None` if that has errors.
    pub fn new(compiler: &'a Compiler, checked: &'a Checked, entry: DefId, optimize: bool) -> Option<Self> {
        let mut lowering = compiler.unless_failed(OnDemand::new(&checked.lowerer, &checked.types, entry))?;
        compiler.finished("lower");
        let optimizer = optimize.then(|| {
            // A pass calls this one, and may not add it to the program itself.
            lowering.declare_runtime("stack_overflow");
            let optimizer = Optimizer::start(lowering.program_mut());
            compiler.finished("optimise");
            optimizer
        });
        Some(GrowingProgram { lowering, optimizer, diagnostics: &compiler.diagnostics })
    }
}

impl vm::Supplier for GrowingProgram<'_> {
    fn program(&self) -> &Program {
        self.lowering.program()
    }

    fn runtime_function(&mut self, name: &str) -> Option<FunctionId> {
        Some(self.lowering.declare_runtime(name))
    }

    fn supply(&mut self, id: FunctionId) {
        self.lowering.lower(id);
        let errors = self.diagnostics.error_count();
        assert!(errors == 0, "the library has an error: {:?}", self.diagnostics.take());
        if cfg!(debug_assertions) {
            ir::verify(self.program()).expect("lowering makes valid IR");
        }
        if let Some(optimizer) = &mut self.optimizer {
            optimizer.extend(self.lowering.program_mut(), id);
        }
    }
}
