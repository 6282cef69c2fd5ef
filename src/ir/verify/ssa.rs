//! Checks SSA form: each variable has one definition, which dominates its uses.

use index_vec::{IndexVec, index_vec};

use super::{Line, Mistake, VerifyError, located};
use crate::ir::analysis::{Cfg, Dominators};
use crate::ir::{BlockId, Function, FunctionId, Operand, Program, Var};

/// For a function that is otherwise well formed.
pub(crate) fn verify_ssa(program: &Program, id: FunctionId) -> Result<(), VerifyError> {
    check(&program.functions[id], id)
}

pub(super) fn check(function: &Function, id: FunctionId) -> Result<(), VerifyError> {
    definitions(function)
        .and_then(|definitions| check_uses(function, &definitions))
        .map_err(|mistake| located(function, id, mistake))
}

fn describe(function: &Function, var: Var) -> String {
    function.variables[var].name.map_or(format!("temporary {}", var.raw()), |name| format!("`{name}`"))
}

/// The first line on which each variable has its value.
fn definitions(function: &Function) -> Result<IndexVec<Var, Option<Line>>, Mistake> {
    let mut found = index_vec![None; function.variables.len()];
    for &parameter in &function.parameters {
        found[parameter] = Some((Function::ENTRY, 0));
    }
    for (id, block) in function.blocks.iter_enumerated() {
        for (index, results) in block.results_by_line().enumerate() {
            for &var in results {
                if found[var].replace((id, index + 1)).is_some() {
                    let name = describe(function, var);
                    return Err((Some((id, index)), format!("{name} is assigned twice in SSA form")));
                }
            }
        }
    }
    Ok(found)
}

fn check_uses(function: &Function, definitions: &IndexVec<Var, Option<Line>>) -> Result<(), Mistake> {
    let cfg = Cfg::new(function);
    let dominators = Dominators::new(&cfg);
    let mut mistake = None;
    let mut check = |operand: Operand, (block, index): (BlockId, usize), reported: Line| {
        let Operand::Var(var) = operand else { return };
        let is_available = definitions[var].is_some_and(|(home, from)| {
            if home == block { from <= index } else { dominators.dominates(home, block) }
        });
        if !is_available && cfg.is_reachable(block) && mistake.is_none() {
            let message = format!("{} is not assigned on every path to here", describe(function, var));
            mistake = Some((Some(reported), message));
        }
    };
    for (id, block) in function.blocks.iter_enumerated() {
        for (index, phi) in block.phis.iter().enumerate() {
            phi.incoming.iter().for_each(|&(from, value)| check(value, (from, usize::MAX), (id, index)));
        }
        let mut line = (id, block.phis.len());
        for instruction in &block.instructions {
            instruction.operation.for_each_operand(|operand| check(operand, line, line));
            line.1 += 1;
        }
        block.terminator.kind.operands().iter().for_each(|&operand| check(operand, line, line));
    }
    mistake.map_or(Ok(()), Err)
}
