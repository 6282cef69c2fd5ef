//! Alias analysis and escape analysis: which accesses to memory may touch the same bytes.
//!
//! Each pointer is traced to its root: a slot, a global, or the variable it was derived from. Distinct
//! objects do not overlap, and an object whose address never escapes is reached only by way of its root.

use index_vec::{IndexVec, index_vec};
use rustc_hash::FxHashMap;

use super::{Reach, Summary};
use crate::ir::analysis::Dominators;
use crate::ir::system::{FIRST_ADDRESS, saturated};
use crate::ir::{
    Address, BlockId, Function, FunctionId, Instruction, Operand, Operation, Program, Promise, SlotId, Type,
    Var, arithmetic,
};

/// Far enough to stand for any offset, and near enough that sums do not overflow.
const FAR: i64 = 1 << 40;

/// The bytes from `start` up to `end`, counted from `root`. For a pointer, the offsets it may have.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::opt) struct Region {
    pub root: Operand,
    start: i64,
    end: i64,
}

impl Region {
    fn at(root: Operand) -> Region {
        Region { root, start: 0, end: 0 }
    }

    fn anywhere(self) -> Region {
        Region { start: -FAR, end: FAR, ..self }
    }

    /// Addresses wrap, so nothing is known of an offset that may come round again.
    fn moved(self, least: i64, most: i64) -> Region {
        let moved = Region { start: self.start + least, end: self.end + most, ..self };
        if moved.start < -(1 << 30) || moved.end > 1 << 30 { self.anywhere() } else { moved }
    }
}

/// What sort of object a root points to.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    /// Loaded, returned by a call, or merged from several.
    Unknown,
    Parameter,
    Promised(Promise),
    /// A slot or a fresh block of the heap.
    Local,
    Global,
    ConstantGlobal,
}

/// What is known of one variable.
#[derive(Clone, Copy)]
struct Pointer {
    /// `None` for what is not a pointer, or has not been reached yet.
    target: Option<Region>,
    /// These two describe the variable as a root.
    kind: Kind,
    escapes: bool,
}

/// What the pointers of one function in SSA form may point to.
pub(in crate::opt) struct Aliases<'a> {
    program: &'a Program,
    summaries: &'a IndexVec<FunctionId, Summary>,
    pointers: IndexVec<Var, Pointer>,
    escaped_slots: IndexVec<SlotId, bool>,
}

impl<'a> Aliases<'a> {
    /// With `dominators`, an index that was checked against a constant stays inside its array.
    pub fn new(
        program: &'a Program,
        function: &Function,
        summaries: &'a IndexVec<FunctionId, Summary>,
        dominators: Option<&Dominators>,
    ) -> Self {
        let blank = Pointer { target: None, kind: Kind::Unknown, escapes: false };
        let pointers = index_vec![blank; function.variables.len()];
        let mut aliases =
            Aliases { program, summaries, pointers, escaped_slots: index_vec![false; function.slots.len()] };
        for &parameter in function.parameters.iter().filter(|&&var| function.variables[var].ty.is_pointer()) {
            let kind = function.promise(parameter).map_or(Kind::Parameter, Kind::Promised);
            aliases.pointers[parameter] =
                Pointer { target: Some(Region::at(Operand::Var(parameter))), kind, ..blank };
        }
        // A phi is first assumed to keep its root around a loop. One that does not becomes a root itself.
        let mut roots = index_vec![false; function.variables.len()];
        for round in 0.. {
            aliases.trace(function, dominators, &roots);
            let mut holds = true;
            for phi in function.blocks.iter().flat_map(|block| &block.phis) {
                let root = aliases.pointers[phi.result].target.map(|target| target.root);
                let strays = |entry: &(BlockId, Operand)| {
                    aliases.target(entry.1).is_some_and(|to| Some(to.root) != root)
                };
                if root != Some(Operand::Var(phi.result)) && phi.incoming.iter().any(strays) {
                    (roots[phi.result], holds) = (true, false);
                }
            }
            if holds {
                break;
            } else if round == 2 {
                roots.raw.fill(true);
            }
        }
        aliases.find_escapes(function);
        aliases
    }

    fn trace(&mut self, function: &Function, dominators: Option<&Dominators>, roots: &IndexVec<Var, bool>) {
        let is_pointer = |var: Var| function.variables[var].ty.is_pointer();
        let mut bounds: FxHashMap<Operand, (i64, BlockId)> = FxHashMap::default();
        let mut traced = index_vec![false; function.variables.len()];
        function.parameters.iter().for_each(|&parameter| traced[parameter] = true);
        for index in 0..dominators.map_or(function.blocks.len(), |tree| tree.preorder().len()) {
            let id = dominators.map_or(BlockId::new(index), |tree| tree.preorder()[index]);
            let is_ready =
                |traced: &IndexVec<Var, bool>, value: Operand| value.as_var().is_none_or(|var| traced[var]);
            for phi in function.blocks[id].phis.iter().filter(|phi| is_pointer(phi.result)) {
                let inputs =
                    phi.incoming.iter().map(|entry| entry.1).filter(|&value| is_ready(&traced, value));
                let merged = self.merge(inputs).filter(|_| !roots[phi.result]);
                self.pointers[phi.result].target = merged.or(Some(Region::at(Operand::Var(phi.result))));
            }
            function.blocks[id].phis.iter().for_each(|phi| traced[phi.result] = true);
            for instruction in &function.blocks[id].instructions {
                if let Operation::CheckBounds { index, length: Operand::Constant(length) } =
                    instruction.operation
                {
                    bounds.insert(index, (length.bits.min(FAR as u64) as i64, id));
                }
                for &result in instruction.results.iter().filter(|&&result| is_pointer(result)) {
                    let mut are_ready = true;
                    instruction.operation.for_each_use(|var| are_ready &= traced[var] || !is_pointer(var));
                    let bound = |index| {
                        bounds
                            .get(&index)
                            .filter(|bound| dominators.is_some_and(|d| d.dominates(bound.1, id)))
                    };
                    let derived = self
                        .derive(&instruction.operation, |index| Some(bound(index)?.0))
                        .filter(|_| are_ready);
                    self.pointers[result].target = derived.or(Some(Region::at(Operand::Var(result))));
                    if instruction.results[0] == result && self.summary(&instruction.operation).allocates {
                        self.pointers[result].kind = Kind::Local;
                    }
                    traced[result] = true;
                }
            }
        }
    }

    fn derive(&self, operation: &Operation, bound: impl Fn(Operand) -> Option<i64>) -> Option<Region> {
        match *operation {
            Operation::Copy(value) | Operation::Bitcast(value) | Operation::Cast(value) => self.target(value),
            Operation::Select { if_true, if_false, .. } => self.merge([if_true, if_false].into_iter()),
            Operation::Element { base, index, stride } => {
                let base = self.target(base)?;
                Some(match (index, bound(index)) {
                    (Operand::Constant(index), _) => match arithmetic::displaced(0, index, stride) {
                        Some(offset) => base.moved(offset.into(), offset.into()),
                        None => base.anywhere(),
                    },
                    (_, Some(length)) => {
                        base.moved(0, (length - 1).max(0).saturating_mul(stride.into()).min(FAR))
                    }
                    _ => base.anywhere(),
                })
            }
            _ => None,
        }
    }

    fn merge(&self, values: impl Iterator<Item = Operand>) -> Option<Region> {
        let mut targets = values.filter_map(|value| self.target(value));
        let first = targets.next()?;
        targets.all(|other| other.root == first.root).then(|| first.anywhere())
    }

    /// `None` for what cannot point to anything, such as null.
    fn target(&self, operand: Operand) -> Option<Region> {
        match operand {
            Operand::Var(var) => self.pointers[var].target,
            Operand::Constant(constant)
                if !constant.ty.is_pointer() || constant.bits < FIRST_ADDRESS.into() =>
            {
                None
            }
            _ => Some(Region::at(operand)),
        }
    }

    fn find_escapes(&mut self, function: &Function) {
        for block in &function.blocks {
            for phi in &block.phis {
                phi.incoming.iter().for_each(|entry| self.flow(entry.1, Some(phi.result)));
            }
            for instruction in &block.instructions {
                match instruction.operation {
                    Operation::Load(_) | Operation::Compare(..) => {}
                    Operation::CopyMemory { .. } | Operation::FillMemory { .. } => {}
                    Operation::Store(_, value) => self.flow(value, None),
                    Operation::Call { ref arguments, .. } | Operation::System(_, ref arguments) => {
                        let summary = self.summary(&instruction.operation);
                        let captured =
                            arguments.iter().enumerate().filter(|(index, _)| summary.captures(*index));
                        captured.for_each(|(_, &argument)| self.flow(argument, None));
                    }
                    ref other => {
                        other.for_each_operand(|value| self.flow(value, instruction.results.first().copied()))
                    }
                }
            }
            block.terminator.kind.operands().iter().for_each(|&value| self.flow(value, None));
        }
    }

    /// A pointer escapes unless it flows into a variable that has the same root.
    fn flow(&mut self, value: Operand, into: Option<Var>) {
        let Some(Region { root, .. }) = self.target(value) else { return };
        match root {
            _ if into.and_then(|var| self.pointers[var].target).is_some_and(|target| target.root == root) => {
            }
            Operand::Var(var) => self.pointers[var].escapes = true,
            Operand::Slot(slot) => self.escaped_slots[slot] = true,
            _ => {}
        }
    }

    /// Takes in a new variable, which holds a value that was in memory.
    pub fn add_loaded(&mut self, var: Var, ty: Type) {
        let target = ty.is_pointer().then_some(Region::at(Operand::Var(var)));
        self.pointers.push(Pointer { target, kind: Kind::Unknown, escapes: true });
    }

    /// Of the function that an operation calls.
    pub fn summary(&self, operation: &Operation) -> &'a Summary {
        operation.callee().map_or(&Summary::UNKNOWN, |callee| &self.summaries[callee])
    }

    fn kind(&self, root: Operand) -> Kind {
        match root {
            Operand::Var(var) => self.pointers[var].kind,
            Operand::Slot(_) => Kind::Local,
            Operand::Global(global) if self.program.globals[global].mutable => Kind::Global,
            Operand::Global(_) => Kind::ConstantGlobal,
            Operand::Constant(_) | Operand::Function(_) => Kind::Unknown,
        }
    }

    /// Whether the root's address may be stored, returned, or lost track of.
    pub fn escapes(&self, root: Operand) -> bool {
        match root {
            Operand::Var(var) => self.pointers[var].escapes,
            Operand::Slot(slot) => self.escaped_slots[slot],
            _ => true,
        }
    }

    fn is_private(&self, root: Operand) -> bool {
        matches!(self.kind(root), Kind::Local | Kind::Promised(Promise::Unique)) && !self.escapes(root)
    }

    /// How much of a caller's memory an access through `pointer` may touch.
    pub fn reach(&self, pointer: Operand) -> Reach {
        match self.target(pointer).map(|target| self.kind(target.root)) {
            None | Some(Kind::Local | Kind::ConstantGlobal) => Reach::Nothing,
            Some(Kind::Parameter | Kind::Promised(_)) => Reach::Arguments,
            Some(Kind::Global | Kind::Unknown) => Reach::Anything,
        }
    }

    pub fn region(&self, address: Address, size: u32) -> Region {
        let (offset, target) = (i64::from(address.offset), self.target(address.base));
        target.unwrap_or(Region::at(address.base)).moved(offset, offset + i64::from(size))
    }

    fn block(&self, base: Operand, size: Operand) -> Region {
        self.region(
            Address { base, offset: 0 },
            size.as_constant().map_or(u32::MAX, |size| saturated(size.bits)),
        )
    }

    fn overlap(&self, first: Region, second: Region) -> bool {
        if first.root == second.root {
            return first.start < second.end && second.start < first.end;
        }
        // What a function makes cannot have been passed to it, and no other parameter equals a unique one.
        let are_distinct = |first: Operand, second: Operand| match (self.kind(first), self.kind(second)) {
            (Kind::Local | Kind::Promised(Promise::Unique), Kind::Unknown) => !self.escapes(first),
            (Kind::Local | Kind::Promised(Promise::Unique), _) => true,
            (Kind::Global | Kind::ConstantGlobal, Kind::Global) => true,
            _ => false,
        };
        !are_distinct(first.root, second.root) && !are_distinct(second.root, first.root)
    }

    pub fn may_write(&self, function: &Function, operation: &Operation, region: Region) -> bool {
        if matches!(self.kind(region.root), Kind::ConstantGlobal | Kind::Promised(Promise::Frozen)) {
            return false;
        }
        match *operation {
            Operation::Store(address, value) => {
                self.overlap(self.region(address, function.type_of(value).size()), region)
            }
            Operation::CopyMemory { to, size, .. } | Operation::FillMemory { to, size, .. } => {
                self.overlap(self.block(to, size), region)
            }
            Operation::Call { ref arguments, .. } | Operation::System(_, ref arguments) => {
                self.call_touches(self.summary(operation).writes, arguments, region)
            }
            _ => false,
        }
    }

    pub fn may_read(&self, function: &Function, instruction: &Instruction, region: Region) -> bool {
        let operation = &instruction.operation;
        match *operation {
            Operation::Load(address) => self
                .overlap(self.region(address, function.variables[instruction.results[0]].ty.size()), region),
            Operation::CopyMemory { from, size, .. } => self.overlap(self.block(from, size), region),
            Operation::Call { ref arguments, .. } | Operation::System(_, ref arguments) => {
                self.call_touches(self.summary(operation).reads, arguments, region)
            }
            _ => false,
        }
    }

    fn call_touches(&self, reach: Reach, arguments: &[Operand], region: Region) -> bool {
        let is_passed =
            |&argument: &Operand| self.target(argument).is_some_and(|to| self.overlap(to.anywhere(), region));
        match reach {
            Reach::Nothing => false,
            Reach::Anything if !self.is_private(region.root) => true,
            _ => arguments.iter().any(is_passed),
        }
    }
}
