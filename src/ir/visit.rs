//! Walks over the operands and the successors of instructions, blocks and functions.

use super::{Address, Block, BlockId, Function, FunctionId, Location, Operand, Operation, Transfer, Var};

/// Calls `$visit` on a reference to each operand, shared or mutable as `$operation` is.
macro_rules! visit_operands {
    ($operation:expr, $visit:expr) => {
        match $operation {
            Operation::Copy(only)
            | Operation::Unary(_, only)
            | Operation::Cast(only)
            | Operation::Bitcast(only)
            | Operation::Load(Address { base: only, .. }) => $visit(only),
            Operation::Binary(_, first, second)
            | Operation::Compare(_, first, second)
            | Operation::Element { base: first, index: second, .. }
            | Operation::Store(Address { base: first, .. }, second)
            | Operation::CheckBounds { index: first, length: second } => {
                $visit(first);
                $visit(second);
            }
            Operation::Select { condition: first, if_true: second, if_false: third }
            | Operation::CopyMemory { to: first, from: second, size: third, .. }
            | Operation::FillMemory { to: first, byte: second, size: third, .. } => {
                $visit(first);
                $visit(second);
                $visit(third);
            }
            Operation::Call { callee, arguments } => {
                $visit(callee);
                arguments.into_iter().for_each($visit);
            }
            Operation::System(_, arguments) => arguments.into_iter().for_each($visit),
        }
    };
}

impl Operation {
    /// In the order in which the text writes them.
    pub fn for_each_operand(&self, mut visit: impl FnMut(Operand)) {
        let mut visit = |operand: &Operand| visit(*operand);
        visit_operands!(self, &mut visit);
    }

    /// The same, to replace them.
    pub fn for_each_operand_mut(&mut self, mut visit: impl FnMut(&mut Operand)) {
        visit_operands!(self, &mut visit);
    }

    /// The function, if this is a direct call.
    pub fn callee(&self) -> Option<FunctionId> {
        if let Operation::Call { callee: Operand::Function(id), .. } = *self { Some(id) } else { None }
    }

    /// Visits each variable that is read.
    pub fn for_each_use(&self, mut visit: impl FnMut(Var)) {
        self.for_each_operand(|operand| {
            if let Operand::Var(var) = operand {
                visit(var);
            }
        });
    }
}

impl Transfer {
    /// What it tests or returns.
    pub fn operands(&self) -> &[Operand] {
        match self {
            Transfer::Branch { condition: only, .. } | Transfer::Switch { value: only, .. } => {
                std::slice::from_ref(only)
            }
            Transfer::Return(values) => values,
            Transfer::Jump(_) | Transfer::Unreachable => &[],
        }
    }

    /// The same, to replace them.
    pub fn operands_mut(&mut self) -> &mut [Operand] {
        match self {
            Transfer::Branch { condition: only, .. } | Transfer::Switch { value: only, .. } => {
                std::slice::from_mut(only)
            }
            Transfer::Return(values) => values,
            Transfer::Jump(_) | Transfer::Unreachable => &mut [],
        }
    }

    /// The variables that are read.
    pub fn uses(&self) -> impl Iterator<Item = Var> {
        self.operands().iter().filter_map(|operand| operand.as_var())
    }

    /// The blocks that may come next. One that is named twice comes twice.
    #[inline]
    pub fn successors(&self) -> impl DoubleEndedIterator<Item = BlockId> {
        let (cases, others, count): (&[(u64, BlockId)], _, _) = match *self {
            Transfer::Jump(target) => (&[], [target; 2], 1),
            Transfer::Branch { if_true, if_false, .. } => (&[], [if_true, if_false], 2),
            Transfer::Switch { ref cases, default, .. } => (cases, [default; 2], 1),
            Transfer::Return(_) | Transfer::Unreachable => (&[], [Function::ENTRY; 2], 0),
        };
        (0..cases.len() + count)
            .map(move |index| cases.get(index).map_or_else(|| others[index - cases.len()], |case| case.1))
    }

    /// To redirect edges. The phis at their ends are left to the caller.
    pub fn for_each_successor_mut(&mut self, mut visit: impl FnMut(&mut BlockId)) {
        match self {
            Transfer::Jump(target) => visit(target),
            Transfer::Branch { if_true, if_false, .. } => {
                visit(if_true);
                visit(if_false);
            }
            Transfer::Switch { cases, default, .. } => {
                cases.iter_mut().for_each(|case| visit(&mut case.1));
                visit(default);
            }
            Transfer::Return(_) | Transfer::Unreachable => {}
        }
    }

    /// Where a transfer goes when the operand that it tests has these bits.
    pub fn target_for(&self, bits: u64) -> Option<BlockId> {
        match self {
            Transfer::Jump(target) => Some(*target),
            Transfer::Branch { if_true, if_false, .. } => Some(if bits != 0 { *if_true } else { *if_false }),
            Transfer::Switch { cases, default, .. } => {
                Some(cases.iter().find(|case| case.0 == bits).map_or(*default, |case| case.1))
            }
            Transfer::Return(_) | Transfer::Unreachable => None,
        }
    }
}

impl Block {
    /// Those of its terminator.
    #[inline]
    pub fn successors(&self) -> impl DoubleEndedIterator<Item = BlockId> {
        self.terminator.kind.successors()
    }

    /// Visits the operands of the phis, the instructions and the terminator.
    pub fn for_each_operand(&self, mut visit: impl FnMut(Operand)) {
        self.phis.iter().flat_map(|phi| &phi.incoming).for_each(|entry| visit(entry.1));
        for instruction in &self.instructions {
            instruction.operation.for_each_operand(&mut visit);
        }
        self.terminator.kind.operands().iter().copied().for_each(visit);
    }

    /// The same, to replace them.
    pub fn for_each_operand_mut(&mut self, mut visit: impl FnMut(&mut Operand)) {
        self.phis.iter_mut().flat_map(|phi| &mut phi.incoming).for_each(|entry| visit(&mut entry.1));
        for instruction in &mut self.instructions {
            instruction.operation.for_each_operand_mut(&mut visit);
        }
        self.terminator.kind.operands_mut().iter_mut().for_each(visit);
    }

    /// The place in the source of its first instruction, or else of its terminator.
    pub fn start(&self) -> Location {
        self.instructions.first().map_or(self.terminator.location, |first| first.location)
    }

    /// The places of the phis, the instructions and the terminator.
    pub fn locations_mut(&mut self) -> impl Iterator<Item = &mut Location> {
        let phis = self.phis.iter_mut().map(|phi| &mut phi.location);
        let instructions = self.instructions.iter_mut().map(|instruction| &mut instruction.location);
        phis.chain(instructions).chain([&mut self.terminator.location])
    }

    /// The variables that the phis and the instructions assign.
    pub fn definitions(&self) -> impl Iterator<Item = Var> {
        let assigned = self.instructions.iter().flat_map(|instruction| instruction.results.iter().copied());
        self.phis.iter().map(|phi| phi.result).chain(assigned)
    }

    /// What each phi assigns, and then each instruction.
    pub fn results_by_line(&self) -> impl Iterator<Item = &[Var]> {
        let phis = self.phis.iter().map(|phi| std::slice::from_ref(&phi.result));
        phis.chain(self.instructions.iter().map(|instruction| &instruction.results[..]))
    }

    /// To rename what the phis and the instructions assign.
    pub fn for_each_definition_mut(&mut self, mut visit: impl FnMut(&mut Var)) {
        self.phis.iter_mut().for_each(|phi| visit(&mut phi.result));
        self.instructions.iter_mut().flat_map(|instruction| &mut instruction.results).for_each(visit);
    }
}

impl Function {
    /// Visits the operands of all blocks.
    pub fn for_each_operand(&self, mut visit: impl FnMut(Operand)) {
        self.blocks.iter().for_each(|block| block.for_each_operand(&mut visit));
    }

    /// The same, to replace them.
    pub fn for_each_operand_mut(&mut self, mut visit: impl FnMut(&mut Operand)) {
        self.blocks.iter_mut().for_each(|block| block.for_each_operand_mut(&mut visit));
    }
}
