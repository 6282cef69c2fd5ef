//! Copy propagation. In SSA form a copy is the same value everywhere, and so is a phi whose entries are
//! all one value or the phi itself.

use index_vec::IndexVec;

use crate::ir::{Function, Operand, Operation, Phi, Var, Variable};
use crate::opt::Context;

pub(super) fn run(function: &mut Function, _: &Context) -> bool {
    propagate(function)
}

pub(super) fn propagate(function: &mut Function) -> bool {
    let mut replacements = Replacements::new(function);
    let Function { blocks, variables, .. } = function;
    // The address of a function stays in its variable: `number-values` must first see that a call fits it.
    let mut replace = |replacements: &mut Replacements, var, value: Option<Operand>| {
        let value = value.filter(|value| !matches!(value, Operand::Function(_)));
        value.map(|value| replacements.replace(variables, var, value)).is_some()
    };
    for block in blocks.iter_mut() {
        block.instructions.retain(|instruction| match instruction.operation {
            Operation::Copy(value) => !replace(&mut replacements, instruction.results[0], Some(value)),
            _ => true,
        });
    }
    // Removing the phi of an inner loop may make that of the outer loop trivial.
    for _ in 0..4 {
        let before = replacements.count;
        for block in blocks.iter_mut() {
            block.phis.retain(|phi| {
                let value = replacements.only_value(phi);
                !replace(&mut replacements, phi.result, value)
            });
        }
        if replacements.count == before {
            break;
        }
    }
    replacements.apply(function)
}

/// The values that stand in for variables whose definitions are removed.
pub(super) struct Replacements {
    values: IndexVec<Var, Operand>,
    count: usize,
}

impl Replacements {
    pub fn new(function: &Function) -> Replacements {
        Replacements { values: function.variables.indices().map(Operand::Var).collect(), count: 0 }
    }

    /// A temporary takes the name of the variable that it replaces, which keeps a dump readable.
    pub fn replace(&mut self, variables: &mut IndexVec<Var, Variable>, var: Var, value: Operand) {
        self.values[var] = self.resolve(value);
        self.count += 1;
        if let Operand::Var(original) = self.values[var] {
            variables[original].name = variables[original].name.or(variables[var].name);
        }
    }

    pub fn resolve(&self, mut operand: Operand) -> Operand {
        while let Operand::Var(var) = operand
            && self.values.get(var).is_some_and(|&value| value != operand)
        {
            operand = self.values[var];
        }
        operand
    }

    pub fn only_value(&self, phi: &Phi) -> Option<Operand> {
        let values = phi.incoming.iter().map(|entry| self.resolve(entry.1));
        let mut others = values.filter(|&value| value != Operand::Var(phi.result));
        let first = others.next()?;
        others.all(|value| value == first).then_some(first)
    }

    /// Tells whether there was anything to replace.
    pub fn apply(&self, function: &mut Function) -> bool {
        if self.count > 0 {
            function.for_each_operand_mut(|operand| *operand = self.resolve(*operand));
        }
        self.count > 0
    }
}
