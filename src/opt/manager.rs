//! The pass manager: runs passes, keeps what is known of each function, and in a debug build verifies every result.

use index_vec::IndexVec;

use super::analysis::{CallGraph, Summary};
use super::passes::{DEAD_FUNCTIONS, Pass, Scope};
use crate::ir::{self, Function, FunctionId, Operand, Origin, Program};

/// Watches the passes at work.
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

/// The functions that the passes see and work on.
#[derive(Clone, Copy)]
pub(super) enum Part {
    Whole,
    /// All but those of `Phase::Late`.
    Early,
    /// Those that this one reaches.
    From(FunctionId),
}

impl Part {
    fn calls(self, program: &Program) -> CallGraph {
        match self {
            Part::Whole => CallGraph::new(program, true),
            Part::Early => CallGraph::new(program, false),
            Part::From(root) => CallGraph::from_roots(program, &[root], &[], true),
        }
    }
}

/// A program, and what the passes know of it.
pub(super) struct Manager<'a, 'observer> {
    pub program: &'a mut Program,
    pub calls: CallGraph,
    pub summaries: IndexVec<FunctionId, Summary>,
    /// Takes effect when the call graph is next refreshed.
    pub part: Part,
    /// Functions that are yet to be lowered may use anything, so nothing may be removed.
    pub is_growing: bool,
    /// A function, and the passes that have found nothing to do in it since it last changed.
    settled: (FunctionId, Vec<&'static str>),
    observer: Option<&'observer mut dyn Observer>,
}

impl<'a, 'observer> Manager<'a, 'observer> {
    pub fn new(program: &'a mut Program, part: Part, observer: Option<&'observer mut dyn Observer>) -> Self {
        Manager { is_growing: false, observer, ..Manager::for_growing(program, part, IndexVec::new()) }
    }

    /// `summaries` are of the functions that the program had before.
    pub fn for_growing(
        program: &'a mut Program,
        part: Part,
        mut summaries: IndexVec<FunctionId, Summary>,
    ) -> Self {
        summaries.extend(program.functions.iter().skip(summaries.len()).map(Summary::before_analysis));
        let (calls, settled) = (part.calls(program), (FunctionId::new(0), Vec::new()));
        Manager { program, calls, summaries, part, is_growing: true, settled, observer: None }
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

    /// Removes what nothing reaches, not even a late function, and refreshes the call graph.
    pub fn remove_dead_functions(&mut self) {
        if !self.is_growing {
            let count = |program: &Program| (program.functions.len(), program.globals.len());
            let before = count(self.program);
            self.calls = Part::Whole.calls(self.program);
            self.run_on_program(&DEAD_FUNCTIONS);
            if count(self.program) != before || matches!(self.part, Part::Whole) {
                return;
            }
        }
        self.refresh_calls();
    }

    /// Runs a pass on the whole program, or on each of its functions.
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
        self.calls = self.part.calls(self.program);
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
