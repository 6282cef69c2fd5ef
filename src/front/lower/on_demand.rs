//! Lowers a program piece by piece, leaving out what is unlikely to run until it does.
//!
//! Most of what a program takes from the library serves only its panics and error messages. Such a function
//! is merely declared at first. Only one in which the user's code has no part may wait, so every error in
//! that code is still found before the run.

use rustc_hash::FxHashMap;

use super::instance::Instance;
use super::unit::Unit;
use super::values::Builder;
use super::{Context, Lowerer};
use crate::base::source::Span;
use crate::front::resolve::DefId;
use crate::front::syntax::ast::Mutability;
use crate::front::types::{Ty, TyKind, Types};
use crate::ir::{self, FunctionId, InlineHint, Origin, Transfer};

pub(crate) struct OnDemand<'a> {
    unit: Unit<'a>,
    /// The functions that have no body yet, each with the place that first used it.
    deferred: FxHashMap<FunctionId, Span>,
}

impl<'a> OnDemand<'a> {
    pub fn new(lowerer: &'a Lowerer, types: &'a Types, main: DefId) -> OnDemand<'a> {
        let mut unit = Unit::new(Context { types, known: lowerer });
        let entry = Instance::entry(types, main);
        (unit.entry, unit.defines_runtime) = (Some(entry), true);
        let main = unit.function(entry);
        let mut lowering = OnDemand { unit, deferred: FxHashMap::default() };
        lowering.lower_from(main, false);
        lowering
    }

    pub fn program(&self) -> &ir::Program {
        &self.unit.program
    }

    /// Functions and globals may be changed, but none added or removed.
    pub fn program_mut(&mut self) -> &mut ir::Program {
        &mut self.unit.program
    }

    pub fn declare_runtime(&mut self, name: &str) -> FunctionId {
        let item = self.unit.context.types.library_function(&format!("runtime::{name}"));
        let id = self.unit.function(Instance::Item(item, &[]));
        self.deferred.extend(self.unit.waiting.drain(..));
        id
    }

    /// Gives a body to a function that was deferred, and to those that it is likely to call.
    pub fn lower(&mut self, id: FunctionId) {
        self.lower_from(id, true);
    }

    /// Until a part `is_late`, the runtime is left out, as the optimiser knows more from its names than from its code.
    fn lower_from(&mut self, root: FunctionId, is_late: bool) {
        let (mut needed, mut unsigned) = (vec![root], Vec::new());
        while !self.unit.has_failed {
            while let Some((id, span)) = self.unit.waiting.pop_front() {
                self.deferred.insert(id, span);
                if self.can_wait(self.unit.instances[id]) { &mut unsigned } else { &mut needed }.push(id);
            }
            let Some(id) = needed.pop() else { break };
            if let Some(span) = self.deferred.remove(&id) {
                self.unit.lower(id, span);
                needed.extend(self.likely_callees(id, is_late));
            }
        }
        unsigned.retain(|id| self.deferred.contains_key(id));
        unsigned.into_iter().for_each(|id| self.declare(id));
    }

    fn likely_callees(&self, id: FunctionId, is_late: bool) -> impl Iterator<Item = FunctionId> {
        let functions = &self.unit.program.functions;
        functions[id].blocks.iter().flat_map(move |block| {
            let callees = block.instructions.iter().filter_map(|instruction| instruction.operation.callee());
            callees.filter(move |&callee| match functions[callee].inline {
                _ if functions[callee].origin == Origin::Runtime && !is_late => false,
                InlineHint::Cold => false,
                // Its body would tell the optimiser what it does, which matters only in the user's code.
                InlineHint::Never => !is_late && block.terminator.kind != Transfer::Unreachable,
                InlineHint::Always | InlineHint::None => true,
            })
        })
    }

    fn can_wait(&self, instance: Instance) -> bool {
        let types = self.unit.context.types;
        match instance {
            Instance::Item(item, arguments) => {
                types.def(item).is_library && arguments.iter().all(|&ty| is_of_library(types, ty))
            }
            Instance::Drop(ty) => is_of_library(types, ty),
            _ => false,
        }
    }

    /// Gives a function its parameters and results, so that calls of it can be checked.
    fn declare(&mut self, id: FunctionId) {
        let (inputs, output) = match self.unit.instances[id] {
            _ if self.unit.program.functions[id].origin == Origin::Runtime => return,
            Instance::Item(item, arguments) => {
                self.unit.context.signature(Ty::new(TyKind::FnItem(item, arguments)))
            }
            Instance::Drop(ty) => (Ty::list(&[Ty::reference(Mutability::Mutable, ty)]), Ty::UNIT),
            _ => unreachable!("no other function waits"),
        };
        let mut builder = Builder::new(&mut self.unit, self.deferred[&id]);
        builder.declare_result(output);
        inputs.iter().for_each(|&ty| _ = builder.declare_parameter(ty, None));
        let ir::Function { parameters, results, variables, .. } = builder.code.function;
        let declared = &mut self.unit.program.functions[id];
        (declared.parameters, declared.results, declared.variables) = (parameters, results, variables);
    }
}

/// By the orphan rule, no impl of the user's applies to such a type alone.
fn is_of_library(types: &Types, ty: Ty) -> bool {
    let item = match *ty.kind() {
        TyKind::Adt(item, _) | TyKind::FnItem(item, _) => Some(item),
        TyKind::Closure(within, _) | TyKind::Opaque(within, _) => Some(within.owner),
        TyKind::Dyn(traits, _) => traits.principal,
        _ => None,
    };
    item.is_none_or(|item| types.def(item).is_library)
        && ty.children().iter().all(|&part| is_of_library(types, part))
}
