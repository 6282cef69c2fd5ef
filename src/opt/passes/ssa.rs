//! Construction of static single assignment (SSA) form, after Cytron and others: a phi goes on the iterated
//! dominance frontier of a variable's assignments, and a walk of the dominator tree then gives each
//! assignment a new variable.
//!
//! The function may already have phis. So a pass that copies code need not rename anything: it lets both
//! copies assign the same variables, and calls `rebuild`.

use index_vec::{IndexVec, index_vec};
use smallvec::SmallVec;

use crate::ir::analysis::{Cfg, Dominators, Liveness};
use crate::ir::{BlockId, Function, Operand, Phi, Var};
use crate::opt::analysis::PhiEntries;
use crate::opt::{Context, edit};

/// Of phis. With more than these, liveness is worked out to prune them.
const ENTRIES_PER_ASSIGNMENT: usize = 16;
/// Beyond this average, liveness would cost more than the phis that it saves.
const LIVE_PER_BLOCK: usize = 200;

pub(super) fn run(function: &mut Function, _: &Context) -> bool {
    rebuild(function)
}

pub(super) fn rebuild(function: &mut Function) -> bool {
    let dropped = edit::tidy(function);
    construct(function, |_| {}) || dropped
}

/// A function at each step of the construction. All have the same blocks.
pub(crate) struct SsaSteps {
    pub before: Function,
    pub with_phis: Function,
    pub renamed: Function,
    /// Without the new phis that nothing needs.
    pub after: Function,
}

/// `None` if the function is in SSA form already.
pub(crate) fn ssa_in_steps(mut function: Function) -> Option<SsaSteps> {
    edit::tidy(&mut function);
    let mut steps = Vec::new();
    construct(&mut function, |step| steps.push(step.clone()));
    let [before, with_phis, renamed] = steps.try_into().ok()?;
    Some(SsaSteps { before, with_phis, renamed, after: function })
}

/// Tells whether there was anything to do.
fn construct(function: &mut Function, mut before_step: impl FnMut(&Function)) -> bool {
    let cfg = Cfg::new(function);
    let dominators = Dominators::new(&cfg);
    let survey = survey(function, &dominators);
    if !survey.iter().any(|variable| variable.is_renamed) {
        return false;
    }
    let old_phi_counts: Vec<usize> = function.blocks.iter().map(|block| block.phis.len()).collect();
    before_step(function);
    if function.blocks.len() > 1 {
        place_phis(function, &cfg, &dominators, &survey);
    }
    before_step(function);
    rename(function, &dominators, &survey);
    before_step(function);
    remove_unused_phis(function, &old_phi_counts);
    true
}

/// How one variable is assigned and read.
#[derive(Clone, Copy, Default)]
struct Survey {
    /// The block of the latest assignment met.
    assigned_in: Option<BlockId>,
    is_renamed: bool,
    /// Whether some block reads a value that it did not assign itself. Other variables need no phi.
    crosses_blocks: bool,
}

/// A variable is left alone if it has one assignment, which dominates its uses.
fn survey(function: &Function, dominators: &Dominators) -> IndexVec<Var, Survey> {
    let mut survey = index_vec![Survey::default(); function.variables.len()];
    let assign =
        |variable: &mut Survey, block| variable.is_renamed |= variable.assigned_in.replace(block).is_some();
    let read = |variable: &mut Survey, block| {
        if variable.assigned_in != Some(block) {
            variable.crosses_blocks = true;
            variable.is_renamed |=
                !variable.assigned_in.is_some_and(|home| dominators.dominates(home, block));
        }
    };
    function.parameters.iter().for_each(|&parameter| assign(&mut survey[parameter], Function::ENTRY));
    for (id, block) in function.blocks.iter_enumerated() {
        block.phis.iter().for_each(|phi| assign(&mut survey[phi.result], id));
        for instruction in &block.instructions {
            instruction.operation.for_each_use(|var| read(&mut survey[var], id));
            instruction.results.iter().for_each(|&var| assign(&mut survey[var], id));
        }
        block.terminator.kind.uses().for_each(|var| read(&mut survey[var], id));
    }
    for &(from, value) in function.blocks.iter().flat_map(|block| &block.phis).flat_map(|phi| &phi.incoming) {
        value.as_var().into_iter().for_each(|var| read(&mut survey[var], from));
    }
    survey
}

fn place_phis(function: &mut Function, cfg: &Cfg, dominators: &Dominators, survey: &IndexVec<Var, Survey>) {
    let needs_phis = |var: Var| survey[var].is_renamed && survey[var].crosses_blocks;
    let mut assignments = Vec::new();
    for (id, block) in function.blocks.iter_enumerated() {
        let assigned = block.definitions().enumerate().filter(|&(_, var)| needs_phis(var));
        assignments.extend(assigned.map(|(index, var)| (var, id, index < block.phis.len())));
    }
    assignments.sort_unstable();
    let frontiers = dominators.frontiers(cfg);
    let plenty = ENTRIES_PER_ASSIGNMENT * assignments.len() + function.blocks.len();
    let joins = iterated_frontiers(&assignments, cfg, &frontiers, None, plenty).or_else(|| {
        let room = LIVE_PER_BLOCK * function.blocks.len() + function.variables.len();
        iterated_frontiers(
            &assignments,
            cfg,
            &frontiers,
            Liveness::up_to(function, cfg, room).as_ref(),
            usize::MAX,
        )
    });
    for (var, join) in joins.into_iter().flatten() {
        let incoming = cfg.predecessors(join).iter().map(|&from| (from, Operand::Var(var))).collect();
        let location = function.blocks[join].start();
        function.blocks[join].phis.push(Phi { result: var, incoming, location });
    }
}

/// Where each variable needs a new phi, unless their entries exceed `room`. An assignment is its variable,
/// its block and whether it is a phi.
fn iterated_frontiers(
    assignments: &[(Var, BlockId, bool)],
    cfg: &Cfg,
    frontiers: &IndexVec<BlockId, SmallVec<[BlockId; 4]>>,
    liveness: Option<&Liveness>,
    mut room: usize,
) -> Option<Vec<(Var, BlockId)>> {
    let mut has_phi_for: IndexVec<BlockId, Option<Var>> = index_vec![None; frontiers.len()];
    let (mut joins, mut pending) = (Vec::new(), Vec::new());
    for group in assignments.chunk_by(|first, second| first.0 == second.0) {
        let var = group[0].0;
        let is_live =
            |join| liveness.is_none_or(|liveness| liveness.live_in(join).binary_search(&var).is_ok());
        for &(_, block, is_phi) in group {
            pending.push(block);
            if is_phi {
                has_phi_for[block] = Some(var);
            }
        }
        while let Some(block) = pending.pop() {
            for &join in &frontiers[block] {
                if is_live(join) && has_phi_for[join].replace(var) != Some(var) {
                    room = room.checked_sub(cfg.predecessors(join).len())?;
                    joins.push((var, join));
                    pending.push(join);
                }
            }
        }
    }
    Some(joins)
}

fn rename(function: &mut Function, dominators: &Dominators, survey: &IndexVec<Var, Survey>) {
    let entries = PhiEntries::new(function);
    let Function { blocks, variables, parameters, .. } = function;
    // A variable that is read before it is assigned holds padding or the like, for which zero will do.
    let initial = |(var, variable): (Var, &Survey)| match variable.is_renamed {
        true => Operand::constant(variables[var].ty, 0),
        false => Operand::Var(var),
    };
    let mut current: IndexVec<Var, Operand> = survey.iter_enumerated().map(initial).collect();
    parameters.iter().for_each(|&parameter| current[parameter] = Operand::Var(parameter));
    // The block that hid a variable's earlier value, the variable, and that value.
    let mut hidden: Vec<(BlockId, Var, Operand)> = Vec::new();
    let read = |current: &IndexVec<Var, Operand>, operand: &mut Operand| {
        if let Operand::Var(var) = *operand {
            *operand = current[var];
        }
    };
    for &id in dominators.preorder() {
        while let Some((_, var, value)) = hidden.pop_if(|entry| !dominators.dominates(entry.0, id)) {
            current[var] = value;
        }
        let mut assign = |current: &mut IndexVec<Var, Operand>, var: &mut Var| {
            if survey[*var].is_renamed {
                let new = variables.push(variables[*var]);
                hidden.push((id, *var, std::mem::replace(&mut current[*var], Operand::Var(new))));
                *var = new;
            }
        };
        let block = &mut blocks[id];
        block.phis.iter_mut().for_each(|phi| assign(&mut current, &mut phi.result));
        for instruction in &mut block.instructions {
            instruction.operation.for_each_operand_mut(|operand| read(&current, operand));
            instruction.results.iter_mut().for_each(|result| assign(&mut current, result));
        }
        block.terminator.kind.operands_mut().iter_mut().for_each(|operand| read(&current, operand));
        for at in entries.from(id) {
            read(&current, &mut blocks[at.block].phis[at.phi as usize].incoming[at.entry as usize].1);
        }
    }
}

/// A new phi stays only if something other than new phis needs it.
fn remove_unused_phis(function: &mut Function, old_counts: &[usize]) {
    let mut unused: IndexVec<Var, Option<&Phi>> = IndexVec::new();
    for (block, &count) in function.blocks.iter().zip(old_counts) {
        for phi in &block.phis[count..] {
            unused.resize(function.variables.len(), None);
            unused[phi.result] = Some(phi);
        }
    }
    if unused.is_empty() {
        return;
    }
    let mut pending = Vec::new();
    let mut need = |var: Var| {
        pending.extend(unused[var].take());
        while let Some(phi) = pending.pop() {
            pending.extend(phi.incoming.iter().filter_map(|entry| unused[entry.1.as_var()?].take()));
        }
    };
    for (block, &count) in function.blocks.iter().zip(old_counts) {
        let old_entries = block.phis[..count].iter().flat_map(|phi| &phi.incoming);
        old_entries.filter_map(|entry| entry.1.as_var()).for_each(&mut need);
        block.instructions.iter().for_each(|instruction| instruction.operation.for_each_use(&mut need));
        block.terminator.kind.uses().for_each(&mut need);
    }
    let is_unused: IndexVec<Var, bool> = unused.iter().map(Option::is_some).collect();
    function.blocks.iter_mut().for_each(|block| block.phis.retain(|phi| !is_unused[phi.result]));
}
