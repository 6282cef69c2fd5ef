//! Monomorphisation: lowers each function that a program reaches, once for each list of generic arguments.
//!
//! Most of what a program takes from the library serves only its panics and error messages. So the work has
//! two phases. The early one lowers the user's code and what that is likely to call, and merely declares the
//! rest. The late one lowers the rest: all at once for a dump or a back end, or each function when the VM first
//! calls it. Only a function in which the user's code has no part may be late, so every error in that code is
//! found early.

use std::collections::VecDeque;

use super::instance::Instance;
use super::unit::Unit;
use super::{Context, Lowerer};
use crate::front::resolve::DefId;
use crate::front::types::{Ty, TyKind, Types};
use crate::ir::{self, FunctionId, Growing, InlineHint, Origin, Phase, Program, Supplier, Transfer};

/// Functions are lowered in the order in which they are met, but one whose types nest deeper than this goes
/// first. A recursion with ever larger types then meets its limit before it has fanned out.
const SUSPECT_DEPTH: u16 = 10;

/// What a program is to hold besides what its entry reaches.
#[derive(Clone, Copy)]
pub(crate) enum Extra {
    Nothing,
    /// The user's functions that nothing calls, unless they are generic.
    Unused,
    /// The function or the closure that has this type, if any.
    Callable(Ty),
}

/// A program whose early phase is done. As a `Supplier`, it does the late one piece by piece.
pub(crate) struct Monomorphizer<'a> {
    unit: Unit<'a>,
    /// The function of `Extra::Callable`, or else the entry.
    pub subject: FunctionId,
}

impl<'a> Monomorphizer<'a> {
    /// Does the early phase of the program that starts at `main`. Errors are reported.
    pub fn start(lowerer: &'a Lowerer, types: &'a Types, main: DefId, extra: Extra) -> Monomorphizer<'a> {
        let (mut unit, entry) = (Unit::new(Context { types, known: lowerer }), Instance::entry(types, main));
        (unit.entry, unit.wraps) = (Some(entry), lowerer.wraps);
        if let Extra::Unused = extra {
            for id in types.resolver.user_definitions().into_iter().filter(|&id| is_plain_function(types, id))
            {
                unit.function(Instance::Item(id, types.erased_identity(id)));
            }
        }
        let mut subject = unit.function(entry);
        if let Extra::Callable(ty) = extra {
            match ty.kind() {
                TyKind::FnItem(..) => subject = unit.function(unit.context.pointee_of(ty)),
                TyKind::Closure(..) => subject = unit.function(Instance::Closure(ty)),
                _ => {}
            }
        }
        let roots = unit.program.functions.indices().collect();
        let mut this = Monomorphizer { unit, subject };
        this.lower_from(roots, false);
        this
    }

    /// Does all of the late phase. The runtime is only declared, as each engine links its own part of it.
    pub fn finish(mut self) -> Program {
        let functions = self.unit.program.functions.iter();
        let is_early: Vec<bool> = functions.map(|function| !function.is_declaration()).collect();
        self.unit.lower_remaining(false);
        for (id, function) in self.unit.program.functions.iter_mut_enumerated() {
            if is_early.get(id.index()) != Some(&true) && !function.is_declaration() {
                function.phase = Phase::Late;
            }
        }
        self.unit.verify();
        self.unit.program
    }

    /// Lowers `needed`, what those are likely to call, and what cannot wait. All else that they name is declared.
    fn lower_from(&mut self, mut needed: VecDeque<FunctionId>, is_late: bool) {
        let (types, first_new) = (self.unit.context.types, self.unit.instances.len());
        while let Some(id) = needed.pop_front().filter(|_| !self.unit.has_failed) {
            let known = self.unit.instances.len();
            if !self.unit.lower(id) {
                continue;
            }
            self.unit.program.functions[id].phase = match can_wait(types, self.unit.instances[id]) {
                _ if is_late => Phase::Late,
                true => Phase::Shared,
                false => Phase::Early,
            };
            for new in (known..self.unit.instances.len()).map(FunctionId::new) {
                match self.unit.instances[new] {
                    instance if can_wait(types, instance) => {}
                    instance if instance.depth() > SUSPECT_DEPTH => needed.push_front(new),
                    _ => needed.push_back(new),
                }
            }
            needed.extend(likely_callees(&self.unit.program, id, is_late));
        }
        (first_new..self.unit.instances.len()).for_each(|id| self.unit.declare(FunctionId::new(id)));
        self.unit.verify();
    }
}

impl Supplier for Monomorphizer<'_> {
    fn program(&self) -> &Program {
        &self.unit.program
    }

    fn runtime_function(&mut self, name: &str) -> Option<FunctionId> {
        Some(self.unit.runtime_function(name))
    }

    fn supply(&mut self, id: FunctionId) {
        self.lower_from([id].into(), true);
        let diagnostics = &self.unit.context.types.diagnostics;
        assert!(diagnostics.error_count() == 0, "the library has an error: {:?}", diagnostics.take());
    }
}

impl Growing for Monomorphizer<'_> {
    fn program_mut(&mut self) -> &mut Program {
        &mut self.unit.program
    }
}

/// The part of the runtime that `needed` asks of `program`, and of that part itself, as a program of its own.
/// `improve` may change what it needs. `None` if the library has an error.
pub(crate) fn runtime_for(
    lowerer: &Lowerer,
    types: &Types,
    program: &Program,
    needed: fn(&Program) -> Vec<&'static str>,
    improve: impl Fn(&mut Program),
) -> Option<Program> {
    let mut names = needed(program);
    loop {
        let mut unit = Unit::new(Context { types, known: lowerer });
        names.iter().for_each(|name| _ = unit.runtime_function(name));
        unit.lower_remaining(true);
        unit.verify();
        let mut runtime = unit.is_sound().then_some(unit.program)?;
        improve(&mut runtime);
        let count = names.len();
        names.extend(needed(&runtime).into_iter().filter(|name| runtime.runtime_function(name).is_none()));
        if names.len() == count {
            return Some(runtime);
        }
    }
}

fn is_plain_function(types: &Types, id: DefId) -> bool {
    types.def(id).function().is_some()
        && types.generics(id).parameters.iter().all(|it| it.is_lifetime())
        && !types.is_derived(id)
}

/// Those that have no body yet. The runtime is never early: the optimiser knows more from its names than from
/// its code.
fn likely_callees(program: &Program, id: FunctionId, is_late: bool) -> impl Iterator<Item = FunctionId> {
    program.functions[id].blocks.iter().flat_map(move |block| {
        let is_likely = move |callee: &ir::Function| match callee.inline {
            _ if !callee.is_declaration() || callee.origin == Origin::Runtime && !is_late => false,
            InlineHint::Cold => false,
            // Its body would tell the optimiser what it does, which matters only in the user's code.
            InlineHint::Never => !is_late && block.terminator.kind != Transfer::Unreachable,
            InlineHint::Always | InlineHint::None => true,
        };
        let callees = block.instructions.iter().filter_map(|instruction| instruction.operation.callee());
        callees.filter(move |&callee| is_likely(&program.functions[callee]))
    })
}

fn can_wait(types: &Types, instance: Instance) -> bool {
    match instance {
        Instance::Item(item, arguments) => {
            types.def(item).is_library() && arguments.iter().all(|&ty| is_of_library(types, ty))
        }
        Instance::Drop(ty) => is_of_library(types, ty),
        _ => false,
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
    item.is_none_or(|item| types.def(item).is_library())
        && ty.children().iter().all(|&part| is_of_library(types, part))
}
