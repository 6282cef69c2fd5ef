//! Dead-function elimination, or tree shaking. It removes the functions and globals that no root can reach.

use index_vec::{Idx, IndexVec};

use crate::ir::{Operand, PointerTarget, Program};
use crate::opt::analysis::CallGraph;
use crate::opt::manager::ProgramChange;

pub(super) fn run(program: &mut Program, calls: &CallGraph) -> Option<ProgramChange> {
    let kept: Vec<_> = program.functions.indices().filter(|&id| calls.functions[id].is_reachable).collect();
    if kept.len() == program.functions.len()
        && !calls.reachable_globals.iter().any(|&is_reachable| !is_reachable)
    {
        return None;
    }
    let functions = retain(&mut program.functions, |id| calls.functions[id].is_reachable);
    let globals = retain(&mut program.globals, |id| calls.reachable_globals[id]);
    for function in &mut program.functions {
        function.for_each_operand_mut(|operand| match operand {
            Operand::Function(id) => *id = functions[*id],
            Operand::Global(id) => *id = globals[*id],
            _ => {}
        });
    }
    for pointer in program.globals.iter_mut().flat_map(|global| &mut global.pointers) {
        match &mut pointer.target {
            PointerTarget::Function(id) => *id = functions[*id],
            PointerTarget::Global(id, _) => *id = globals[*id],
        }
    }
    Some(ProgramChange { kept: Some(kept), rewritten: Vec::new() })
}

/// Gives the new number of each item that stays.
fn retain<Id: Idx, T>(items: &mut IndexVec<Id, T>, stays: impl Fn(Id) -> bool) -> IndexVec<Id, Id> {
    let mut numbers = IndexVec::new();
    for (id, item) in std::mem::take(items).into_iter_enumerated() {
        numbers.push(items.next_idx());
        if stays(id) {
            items.push(item);
        }
    }
    numbers
}
