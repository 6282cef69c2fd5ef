//! The call graph: which functions and globals name which. From it follows what can be reached, what is
//! called from one place only, and what may run many times.

use index_vec::{IndexVec, index_vec};

use super::is_dead_end;
use crate::ir::analysis::{Cfg, Dominators, Loops};
use crate::ir::{
    BlockId, Function, FunctionId, GlobalId, Operand, Operation, Origin, Phase, PointerTarget, Program,
};

/// How the rest of the program uses one function.
#[derive(Clone, Copy, Default)]
pub(in crate::opt) struct Usage {
    pub is_reachable: bool,
    /// Direct calls in reachable functions.
    pub call_sites: u32,
    /// Whether it can be called in other ways too: it is a root, or its address is taken.
    pub is_exposed: bool,
    /// Whether its calls must stay as they are. Only the schedule says so.
    pub keeps_signature: bool,
    /// Whether it may run many times, by a loop or a recursion somewhere above it.
    pub is_hot: bool,
    /// Whether it is the first function that the search met of a cycle of calls.
    pub is_recursive: bool,
}

/// What the roots of a program reach.
pub(in crate::opt) struct CallGraph {
    pub functions: IndexVec<FunctionId, Usage>,
    pub reachable_globals: IndexVec<GlobalId, bool>,
    postorder: Vec<FunctionId>,
}

enum Step {
    Enter(Operand),
    Leave(FunctionId),
}

impl CallGraph {
    /// Unless it is `with_late`, a function of `Phase::Late` counts as out of reach.
    pub fn new(program: &Program, with_late: bool) -> CallGraph {
        let is_entry = |function: &Function| {
            function.name == "main" || function.origin == Origin::Runtime && !function.is_declaration()
        };
        let has_entry = program.functions.iter().any(is_entry);
        let has_kept = program.functions.iter().any(|function| function.is_kept);
        let is_root = |function: &Function| match (has_entry, has_kept) {
            (true, _) => is_entry(function),
            (false, true) => function.is_kept,
            (false, false) => function.origin == Origin::User,
        };
        let with = |property: &dyn Fn(&Function) -> bool| -> Vec<FunctionId> {
            program.functions.indices().filter(|&id| property(&program.functions[id])).collect()
        };
        CallGraph::from_roots(program, &with(&is_root), &with(&|function| function.is_kept), with_late)
    }

    /// A function that is `kept` is reachable but no root, so that looking at it changes little.
    pub fn from_roots(
        program: &Program,
        roots: &[FunctionId],
        kept: &[FunctionId],
        with_late: bool,
    ) -> CallGraph {
        let mut graph = CallGraph {
            functions: index_vec![Usage::default(); program.functions.len()],
            reachable_globals: index_vec![false; program.globals.len()],
            postorder: Vec::new(),
        };
        for &root in roots {
            graph.functions[root].is_exposed = true;
            graph.functions[root].is_hot = program.functions[root].name != "main";
        }
        graph.search(
            program,
            kept.iter().chain(roots).map(|&id| Step::Enter(Operand::Function(id))).collect(),
            with_late,
        );
        for id in graph.postorder.clone().into_iter().rev() {
            graph.spread_heat(&program.functions[id], id);
        }
        graph
    }

    fn search(&mut self, program: &Program, mut stack: Vec<Step>, with_late: bool) {
        let mut is_open = index_vec![false; program.functions.len()];
        while let Some(step) = stack.pop() {
            match step {
                Step::Leave(id) => {
                    is_open[id] = false;
                    self.postorder.push(id);
                }
                Step::Enter(Operand::Function(id))
                    if !with_late && program.functions[id].phase == Phase::Late => {}
                Step::Enter(Operand::Function(id)) if self.functions[id].is_reachable => {
                    self.functions[id].is_recursive |= is_open[id];
                }
                Step::Enter(Operand::Function(id)) => {
                    (self.functions[id].is_reachable, is_open[id]) = (true, true);
                    stack.push(Step::Leave(id));
                    self.scan(&program.functions[id], &mut stack);
                }
                Step::Enter(Operand::Global(id)) if !self.reachable_globals[id] => {
                    self.reachable_globals[id] = true;
                    for pointer in &program.globals[id].pointers {
                        stack.push(Step::Enter(match pointer.target {
                            PointerTarget::Global(target, _) => Operand::Global(target),
                            PointerTarget::Function(target) => self.expose(target),
                        }));
                    }
                }
                Step::Enter(_) => {}
            }
        }
    }

    fn expose(&mut self, id: FunctionId) -> Operand {
        (self.functions[id].is_exposed, self.functions[id].is_hot) = (true, true);
        Operand::Function(id)
    }

    fn scan(&mut self, function: &Function, stack: &mut Vec<Step>) {
        let mut mention = |operand: Operand, is_callee: bool| {
            match operand {
                Operand::Function(id) if is_callee => self.functions[id].call_sites += 1,
                Operand::Function(id) => _ = self.expose(id),
                Operand::Global(_) => {}
                _ => return,
            }
            stack.push(Step::Enter(operand));
        };
        for block in &function.blocks {
            block.phis.iter().flat_map(|phi| &phi.incoming).for_each(|entry| mention(entry.1, false));
            for instruction in &block.instructions {
                let mut is_callee = matches!(instruction.operation, Operation::Call { .. });
                instruction
                    .operation
                    .for_each_operand(|operand| mention(operand, std::mem::take(&mut is_callee)));
            }
            block.terminator.kind.operands().iter().for_each(|&operand| mention(operand, false));
        }
    }

    fn spread_heat(&mut self, function: &Function, id: FunctionId) {
        self.functions[id].is_hot |= self.functions[id].is_recursive;
        let is_hot = self.functions[id].is_hot;
        let loops = (!is_hot && may_call_in_loop(function)).then(|| {
            let cfg = Cfg::new(function);
            Loops::new(&cfg, &Dominators::new(&cfg))
        });
        for (block_id, block) in function.blocks.iter_enumerated() {
            if !is_dead_end(block)
                && (is_hot || loops.as_ref().is_some_and(|loops| loops.depth(block_id) > 0))
            {
                for callee in
                    block.instructions.iter().filter_map(|instruction| instruction.operation.callee())
                {
                    self.functions[callee].is_hot = true;
                }
            }
        }
    }

    /// The reachable functions that have bodies, each after those it names unless they form a cycle.
    pub fn callees_first(&self, program: &Program) -> Vec<FunctionId> {
        self.postorder.iter().copied().filter(|&id| !program.functions[id].is_declaration()).collect()
    }

    /// The same, followed by those that cannot be reached.
    pub fn all_callees_first(&self, program: &Program) -> Vec<FunctionId> {
        let is_left =
            |&id: &FunctionId| !self.functions[id].is_reachable && !program.functions[id].is_declaration();
        self.callees_first(program).into_iter().chain(program.functions.indices().filter(is_left)).collect()
    }
}

/// Every cycle lies between the ends of edges that lead back to an earlier block.
fn may_call_in_loop(function: &Function) -> bool {
    let mut earliest_target = function.blocks.len_idx();
    function.blocks.iter_enumerated().rev().any(|(id, block)| {
        earliest_target = block.successors().fold(earliest_target, BlockId::min);
        earliest_target <= id
            && block.instructions.iter().any(|instruction| instruction.operation.callee().is_some())
    })
}
