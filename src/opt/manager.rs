//! Runs passes, keeps what is known of each function, and in a debug build verifies every result.

use index_vec::IndexVec;

use super::analysis::{CallGraph, Summary};
use super::passes::{Pass, Scope};
use crate::ir::{self, Function, FunctionId, Operand, Origin, Program};

pub(crate) trait Observer {
    /// The pass has changed one function, or else any of them.
    fn after_pass(&mut self, pass: &Pass, program: &Program, only: Option<FunctionId>);
}

/// What a pass on one function may know of the rest of the program.
pub(super) struct Context<'a> {
    /// The function itself is taken out of it for the time.
    pub program: &'a Program,
    pub id: FunctionId,
    pub calls: &'a CallGraph,
    pub summaries: &'a IndexVec<FunctionId, Summary>,
}

impl Context<'_> {
    pub fn summary(&self, callee: Operand) -> &Summary {
        match callee {
            Operand::Function(id) => &self.summaries[id],
            _ => &Summary::UNKNOWN,
        }
    }
}

pub(super) struct Manager<'a, 'observer> {
    pub program: &'a mut Program,
    pub calls: CallGraph,
    pub summaries: IndexVec<FunctionId, Summary>,
    /// If the program is still growing, the function from which the part that is being optimised starts.
    pub part: Option<FunctionId>,
    /// A function, and the passes that have found nothing to do in it since it last changed.
    settled: (FunctionId, Vec<&'static str>),
    observer: Option<&'observer mut dyn Observer>,
}

impl<'a, 'observer> Manager<'a, 'observer> {
    pub fn new(program: &'a mut Program, observer: Option<&'observer mut dyn Observer>) -> Self {
        let summaries = program.functions.iter().map(Summary::before_analysis).collect();
        Manager {
            calls: CallGraph::new(program),
            program,
            summaries,
            part: None,
            settled: (FunctionId::new(0), Vec::new()),
            observer,
        }
    }

    /// `summaries` are of the functions that earlier parts have.
    pub fn for_part(
        program: &'a mut Program,
        root: FunctionId,
        mut summaries: IndexVec<FunctionId, Summary>,
    ) -> Self {
        summaries.extend(program.functions.iter().skip(summaries.len()).map(Summary::before_analysis));
        let calls = CallGraph::from_roots(program, &[root], &[]);
        Manager { program, calls, summaries, part: Some(root), settled: (root, Vec::new()), observer: None }
    }

    /// Tells whether the pass changed the function.
    pub fn run(&mut self, pass: &Pass, id: FunctionId) -> bool {
        let Scope::Function(run) = pass.scope else { unreachable!("`{}` takes a whole program", pass.name) };
        if self.settled.0 != id {
            self.settled = (id, Vec::new());
        } else if self.settled.1.contains(&pass.name) {
            return false;
        }
        let mut function = Function::empty(String::new(), Origin::User, self.program.target);
        std::mem::swap(&mut function, &mut self.program.functions[id]);
        let context = Context { program: self.program, id, calls: &self.calls, summaries: &self.summaries };
        let changed = run(&mut function, &context);
        self.program.functions[id] = function;
        if !changed {
            self.settled.1.push(pass.name);
        } else {
            self.settled.1.clear();
            if cfg!(debug_assertions) {
                check(
                    pass,
                    ir::verify_function(self.program, id).and_then(|()| ir::verify_ssa(self.program, id)),
                );
            }
            self.observer.iter_mut().for_each(|observer| observer.after_pass(pass, self.program, Some(id)));
        }
        changed
    }

    /// An observer follows variables by their numbers, so for it they stay as they are.
    pub fn drop_unused_variables(&mut self, id: FunctionId) {
        if self.observer.is_none() {
            super::edit::drop_unused_variables(&mut self.program.functions[id]);
        }
    }

    /// Gives the functions that the pass rewrote.
    pub fn run_on_program(&mut self, pass: &Pass) -> Vec<FunctionId> {
        let Scope::Program(run) = pass.scope else { unreachable!("`{}` takes one function", pass.name) };
        let change = run(self.program, &self.calls);
        let Some(change) = change else { return Vec::new() };
        if cfg!(debug_assertions) {
            check(pass, ir::verify(self.program));
        }
        self.summaries = change.summaries(self.program, &self.summaries);
        self.refresh_calls();
        self.observer.iter_mut().for_each(|observer| observer.after_pass(pass, self.program, None));
        change.rewritten
    }

    pub fn run_everywhere(&mut self, pass: &Pass) {
        self.refresh_calls();
        if let Scope::Program(_) = pass.scope {
            self.run_on_program(pass);
            return;
        }
        for id in self.calls.all_callees_first(self.program) {
            self.run(pass, id);
            self.summarize(id);
        }
    }

    pub fn refresh_calls(&mut self) {
        self.settled.1.clear();
        self.calls = match self.part {
            Some(root) => CallGraph::from_roots(self.program, &[root], &[]),
            None => CallGraph::new(self.program),
        };
    }

    /// Lets the function's callers know what it does, and inline it.
    pub fn summarize(&mut self, id: FunctionId) {
        self.settled.1.clear();
        Summary::update(self.program, id, &mut self.summaries);
    }
}

fn check(pass: &Pass, verified: Result<(), ir::VerifyError>) {
    if let Err(error) = verified {
        panic!("after the pass `{}`: {error}", pass.name);
    }
}

/// What a pass on the whole program did.
#[derive(Default)]
pub(super) struct ProgramChange {
    /// If functions were removed, the old number of each that is left.
    pub kept: Option<Vec<FunctionId>>,
    /// The functions whose parameters or bodies changed.
    pub rewritten: Vec<FunctionId>,
}

impl ProgramChange {
    fn summaries(
        &self,
        program: &Program,
        old: &IndexVec<FunctionId, Summary>,
    ) -> IndexVec<FunctionId, Summary> {
        let mut summaries = match &self.kept {
            Some(kept) => kept.iter().map(|&id| old[id]).collect(),
            None => old.clone(),
        };
        summaries.extend(program.functions.iter().skip(summaries.len()).map(Summary::before_analysis));
        self.rewritten.iter().for_each(|&id| summaries[id] = Summary::UNKNOWN);
        summaries
    }
}
