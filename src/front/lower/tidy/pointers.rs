//! Each use of `v[i]`, and each part of a pattern, follows its pointers anew. While nothing is written in between,
//! the pointers and lengths that are at hand will do.

use index_vec::IndexVec;

use super::NEAR;
use crate::base::target::Target;
use crate::ir::*;

/// Turns the repeats into copies.
pub(super) fn follow_once(function: &mut Function) {
    for block in &mut function.blocks {
        let mut known = Known { variables: &function.variables, target: function.target, values: Vec::new() };
        for instruction in &mut block.instructions {
            known.reuse(instruction);
            known.learn(instruction);
        }
    }
}

/// The latest loads, addresses and copies, each with the operand that holds its result.
struct Known<'a> {
    variables: &'a IndexVec<Var, Variable>,
    target: Target,
    values: Vec<(Operation, Operand)>,
}

impl Known<'_> {
    fn reuse(&self, Instruction { results, operation, field, .. }: &mut Instruction) {
        if !matches!(operation, Operation::Load(_) | Operation::Element { .. }) {
            return;
        }
        operation.for_each_operand_mut(|operand| *operand = self.original(*operand));
        let Variable { name, ty } = self.variables[results[0]];
        let is_implied =
            name.is_none() && (ty.is_pointer() || field.is_some_and(|it| it.as_str().ends_with(".length")));
        let same = self.values.iter().find(|(done, value)| done == operation && self.type_of(*value) == ty);
        if let Some(&(_, value)) = same.filter(|_| is_implied) {
            *operation = Operation::Copy(value);
        }
    }

    fn original(&self, operand: Operand) -> Operand {
        let is_temporary = operand.as_var().is_some_and(|it| self.variables[it].name.is_none());
        match self.values.iter().find(|entry| is_temporary && entry.1 == operand) {
            Some(&(Operation::Copy(original), _)) => original,
            _ => operand,
        }
    }

    fn learn(&mut self, Instruction { results, operation, .. }: &Instruction) {
        let mut values = std::mem::take(&mut self.values);
        match *operation {
            Operation::Store(to, stored) => {
                values.retain(|(done, held)| !matches!(*done, Operation::Load(from) if self.may_overlap((from, *held), (to, stored))));
                values.insert(0, (Operation::Load(to), stored));
            }
            Operation::Call { .. }
            | Operation::System(..)
            | Operation::CopyMemory { .. }
            | Operation::FillMemory { .. } => values.retain(|entry| !matches!(entry.0, Operation::Load(_))),
            _ => {}
        }
        let is_outdated = |operation: &Operation| {
            let mut reads_result = false;
            operation.for_each_use(|variable| reads_result |= results.contains(&variable));
            reads_result
        };
        values.retain(|(done, value)| {
            !is_outdated(done) && !value.as_var().is_some_and(|it| results.contains(&it))
        });
        if matches!(operation, Operation::Load(_) | Operation::Element { .. } | Operation::Copy(_))
            && !is_outdated(operation)
        {
            values.insert(0, (operation.clone(), Operand::Var(results[0])));
        }
        values.truncate(NEAR);
        self.values = values;
    }

    fn may_overlap(&self, first: (Address, Operand), second: (Address, Operand)) -> bool {
        let end = |(address, value): (Address, Operand)| {
            i64::from(address.offset) + i64::from(self.type_of(value).size())
        };
        first.0.base != second.0.base
            || end(first) > second.0.offset.into() && end(second) > first.0.offset.into()
    }

    fn type_of(&self, operand: Operand) -> Type {
        operand.type_among(self.variables, self.target)
    }
}
