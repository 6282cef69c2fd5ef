//! What must be known of a function of the IR before instructions are chosen for it: its loops and
//! frequencies, and its use-def chains.

use index_vec::{IndexVec, index_vec};

use crate::ir::analysis::{Cfg, Dominators, Frequencies, Loops};
use crate::ir::{BlockId, Function, Operand, Operation, Program, Var};

/// The analyses of a function's flow, and where each variable is assigned and how often it is used.
pub(super) struct Survey<'a> {
    pub function: &'a Function,
    pub cfg: Cfg,
    pub dominators: Dominators,
    pub loops: Loops,
    pub frequencies: Frequencies,
    variables: IndexVec<Var, Facts<'a>>,
}

/// What is known of one variable.
#[derive(Clone, Copy, Default)]
struct Facts<'a> {
    home: Option<BlockId>,
    definition: Option<&'a Operation>,
    is_unstable: bool,
    uses: u32,
}

impl<'a> Facts<'a> {
    fn assign(&mut self, block: BlockId, definition: Option<&'a Operation>) {
        self.is_unstable |= self.home.replace(block).is_some();
        self.definition = definition;
    }

    fn read(&mut self, block: BlockId, dominators: &Dominators) {
        self.is_unstable |= !self.home.is_some_and(|home| dominators.dominates(home, block));
        self.uses += 1;
    }
}

impl<'a> Survey<'a> {
    /// `function` may be the program's own, or one that stands in for it.
    pub fn new(program: &Program, function: &'a Function) -> Survey<'a> {
        let cfg = Cfg::new(function);
        let dominators = Dominators::new(&cfg);
        let loops = Loops::new(&cfg, &dominators);
        let frequencies = Frequencies::new(program, function, &cfg, &loops);
        let mut variables: IndexVec<Var, Facts> = index_vec![Facts::default(); function.variables.len()];
        function.parameters.iter().for_each(|&var| variables[var].assign(Function::ENTRY, None));
        for &id in cfg.reverse_postorder() {
            let block = &function.blocks[id];
            block.phis.iter().for_each(|phi| variables[phi.result].assign(id, None));
            for instruction in &block.instructions {
                instruction.operation.for_each_use(|var| variables[var].read(id, &dominators));
                instruction
                    .results
                    .iter()
                    .for_each(|&var| variables[var].assign(id, Some(&instruction.operation)));
            }
            block.terminator.kind.uses().for_each(|var| variables[var].read(id, &dominators));
        }
        for &(from, value) in
            function.blocks.iter().flat_map(|block| &block.phis).flat_map(|phi| &phi.incoming)
        {
            value.as_var().into_iter().for_each(|var| variables[var].read(from, &dominators));
        }
        Survey { function, cfg, dominators, loops, frequencies, variables }
    }

    /// Whether one assignment comes before all its uses, as is true of every variable in SSA form.
    pub fn is_stable(&self, var: Var) -> bool {
        !self.variables[var].is_unstable
    }

    /// The block that assigns a stable variable.
    pub fn home(&self, var: Var) -> Option<BlockId> {
        self.variables[var].home.filter(|_| self.is_stable(var))
    }

    /// By instructions, terminators and the entries of phis.
    pub fn use_count(&self, var: Var) -> u32 {
        self.variables[var].uses
    }

    /// Whether its only reader may take over the work of computing it.
    pub fn is_used_once(&self, var: Var) -> bool {
        self.variables[var].uses == 1
    }

    /// The operation that gave a variable its value and the block it is in, if doing it again wherever the
    /// variable is used would read the same operands.
    pub fn definition(&self, operand: Operand) -> Option<(&'a Operation, BlockId)> {
        let facts = self.variables[operand.as_var()?];
        let (operation, mut is_stable) = (facts.definition?, !facts.is_unstable);
        operation.for_each_use(|var| is_stable &= self.is_stable(var));
        is_stable.then_some((operation, facts.home?))
    }
}
