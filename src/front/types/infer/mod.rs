//! Type inference in the style of Hindley and Milner: what is not known yet is a variable, and unification
//! binds it.
//!
//! Traits add constraints that are no equations. Each is an obligation that waits in [`Inference`] until its
//! variables are bound. Nothing is generalised, as every item states its signature. This folder knows types
//! only: it reads no expression and builds no tree.

pub(super) mod autoderef;
mod coerce;
mod infinite;
pub(super) mod methods;
pub(super) mod mismatch;
pub(super) mod unmet;
mod well_formed;

pub(super) use autoderef::Autoderef;
pub(super) use coerce::{Adjustment, Coerce, Reborrow};
pub(super) use mismatch::Because;

use rustc_hash::FxHashMap;

use super::traits::{Solver, Step};
use super::{Contains, Environment, Lang, List, Predicate, Ty, TyKind, Types, VarKind};
use crate::base::crates::Edition;
use crate::base::diagnostic::{Diagnostic, Severity};
use crate::base::source::Span;
use crate::front::resolve::{DefId, FloatType};
use crate::front::syntax::ast::BinaryOp;

/// How many impls may stand between a bound and one that it needs.
const MAX_DEPTH: u32 = 128;
/// And how many bounds may wait at once, far from any that is written. It stops a search that forks for ever.
const MAX_WIDTH: usize = 4096;

/// Why a predicate must hold, which decides how a failure is worded.
#[derive(Clone, Copy)]
pub(crate) enum Cause {
    /// An item asks for it, here if that is in the user's code.
    Bound(Option<Span>),
    Operator(BinaryOp),
    QuestionMark,
}

/// A predicate that must hold, and who asked for it.
#[derive(Clone, Copy)]
pub(crate) struct Obligation {
    pub predicate: Predicate,
    /// What the source asked for, of which `predicate` is a part.
    pub root: Predicate,
    pub span: Span,
    pub cause: Cause,
    depth: u32,
}

/// The variables of one body or item, and the obligations that wait for them.
pub(crate) struct Inference<'t> {
    pub solver: Solver<'t>,
    /// Held back until the owner is done, as a second attempt at a body may replace the first.
    pub diagnostics: Vec<Diagnostic>,
    ready: Vec<Obligation>,
    stalled: Vec<Option<Obligation>>,
    /// For each variable, the stalled obligations to try again once it is bound.
    waiting: FxHashMap<u32, Vec<usize>>,
    /// How many bindings of the table have woken their obligations.
    woken: usize,
    /// Variables with the type that each takes if nothing else decides it.
    fallbacks: Vec<(Ty, Ty)>,
}

impl<'t> Inference<'t> {
    /// Inference that may assume what `environment` does.
    pub fn new(types: &'t Types, environment: &'t Environment) -> Inference<'t> {
        let (diagnostics, ready, stalled, waiting, fallbacks) = Default::default();
        Inference {
            solver: Solver::new(types, environment),
            diagnostics,
            ready,
            stalled,
            waiting,
            woken: 0,
            fallbacks,
        }
    }

    /// The database that it asks.
    pub fn types(&self) -> &'t Types<'t> {
        self.solver.types
    }

    /// Holds an error or a warning back, in `diagnostics`.
    pub fn report(&mut self, diagnostic: Diagnostic) {
        self.diagnostics.push(diagnostic);
    }

    /// A new variable, of which nothing is known.
    pub fn fresh(&mut self) -> Ty {
        self.solver.table.fresh()
    }

    /// The type of a number without a suffix.
    pub fn fresh_number(&mut self, kind: VarKind) -> Ty {
        let variable = self.solver.table.fresh_of(kind);
        let float = || Ty::new(TyKind::Float(FloatType::F64));
        self.fall_back(variable, if kind == VarKind::Int { Ty::I32 } else { float() });
        variable
    }

    /// Makes `default` the type of `variable`, should nothing else decide it.
    pub fn fall_back(&mut self, variable: Ty, default: Ty) {
        self.fallbacks.push((variable, default));
    }

    /// Whether an open type is that of an expression that gives no value.
    pub fn stands_for_never(&self, open: Ty) -> bool {
        self.fallbacks
            .iter()
            .any(|&(variable, default)| default == Ty::UNIT && self.shallow(variable) == open)
    }

    /// Gives the variables that are still open their defaults, numbers first. Edition 2024 takes `!` for `()`.
    pub fn apply_fallbacks(&mut self, edition: Edition) {
        self.solve();
        let (numbers, others): (Vec<_>, Vec<_>) =
            self.fallbacks.drain(..).partition(|(_, default)| default.is_number());
        for group in [numbers, others] {
            for (variable, default) in group {
                let is_never = default == Ty::UNIT && edition >= Edition::Rust2024;
                let default = if is_never { Ty::NEVER } else { default };
                _ = self.shallow(variable).contains(Contains::VARS) && self.unify(variable, default);
            }
            self.solve();
        }
    }

    /// The type with its outermost part as known as it is now.
    pub fn shallow(&self, ty: Ty) -> Ty {
        self.solver.table.shallow(ty)
    }

    /// The type with all that is known now filled in.
    pub fn resolve(&self, ty: Ty) -> Ty {
        self.solver.table.resolve(ty)
    }

    /// A type in words, as far as it is known now.
    pub fn show(&self, ty: Ty) -> String {
        self.types().show(self.resolve(ty))
    }

    /// Makes two types equal, or else changes nothing.
    #[must_use]
    pub fn unify(&mut self, a: Ty, b: Ty) -> bool {
        self.solver.table.unify(a, b)
    }

    /// As `unify`, but a failure is reported.
    pub fn demand_equal(&mut self, span: Span, expected: Ty, found: Ty, because: Because) -> bool {
        let is_equal = self.unify(expected, found);
        if !is_equal {
            let diagnostic = mismatch::explain(self, span, expected, found, because);
            self.diagnostics.extend(diagnostic);
        }
        is_equal
    }

    /// The outermost part of a type, after all that can be learnt from the bounds so far.
    pub fn learn(&mut self, ty: Ty) -> Ty {
        if matches!(self.shallow(ty).kind(), TyKind::Var(..)) {
            self.solve();
        }
        self.shallow(ty)
    }

    /// As `learn`, for a place where checking cannot go on without the type.
    pub fn known(&mut self, ty: Ty, span: Span) -> Ty {
        let ty = self.learn(ty);
        if !ty.is_unknown() {
            return ty;
        }
        if !self.has_errors() {
            let diagnostic = Diagnostic::error("E0282", "the type of this must be known by now");
            self.diagnostics.push(
                diagnostic
                    .primary(span, "its type is still open")
                    .help("write the type where the value is bound"),
            );
        }
        self.solver.table.settle(ty, Ty::ERROR);
        Ty::ERROR
    }

    /// Whether anything is wrong so far, here or elsewhere. A type that stays open may then be a consequence.
    pub fn has_errors(&self) -> bool {
        self.types().diagnostics.error_count() > 0
            || self.diagnostics.iter().any(|it| it.severity == Severity::Error)
    }

    /// Adds an obligation, which `solve` proves once enough is known.
    pub fn require(&mut self, predicate: Predicate, span: Span, cause: Cause) {
        if !matches!(predicate, Predicate::Outlives(..)) {
            self.ready.push(Obligation { predicate, root: predicate, span, cause, depth: 0 });
        }
    }

    /// Requires a known trait of `arguments[0]`.
    pub fn require_trait(&mut self, item: Lang, arguments: &[Ty], span: Span, cause: Cause) {
        self.require(Predicate::Trait(self.types().bound(item, arguments)), span, cause);
    }

    /// Requires the bounds of an item. `place` may move the blame for a bound on some declared type.
    pub fn require_clauses(
        &mut self,
        item: DefId,
        arguments: List,
        span: Span,
        place: impl Fn(Ty) -> Option<Span>,
    ) {
        let types = self.types();
        let is_in_library = span.is_in_library();
        for clause in types.clauses(item) {
            let subject = match clause.predicate {
                // One test checks the library, so here its bounds matter only for what they let one infer.
                Predicate::Trait(bound) if is_in_library && bound.arguments.len() == 1 && !cfg!(test) => {
                    continue;
                }
                Predicate::Trait(bound) => bound.self_type(),
                Predicate::Equals(projection, _) => projection.children()[0],
                Predicate::Outlives(..) | Predicate::CallableAs(..) => continue,
            };
            let span = place(subject).unwrap_or(span);
            let predicate = clause.predicate.map(|ty| self.instantiate(ty, arguments, span));
            self.require(
                predicate,
                span,
                Cause::Bound(Some(clause.span).filter(|_| !types.def(item).is_library())),
            );
        }
    }

    /// Replaces each associated type with its value, or with a variable that will get that value.
    pub fn normalize(&mut self, ty: Ty, span: Span) -> Ty {
        self.deferring(span, |solver, nested| solver.normalize(ty, nested))
    }

    /// A declared type as it is for these generic arguments, normalised.
    pub fn instantiate(&mut self, declared: Ty, arguments: &[Ty], span: Span) -> Ty {
        self.deferring(span, |solver, nested| solver.instantiate(declared, arguments, nested))
    }

    /// The `fn` type of a function, a function pointer or a closure.
    pub fn signature_of(&mut self, callable: Ty, span: Span) -> Option<Ty> {
        self.deferring(span, |solver, nested| solver.call_signature(callable, nested))
    }

    /// Runs a step of the solver, and requires what that leaves to be proved.
    fn deferring<T>(
        &mut self,
        span: Span,
        step: impl FnOnce(&mut Solver<'t>, &mut Vec<Predicate>) -> T,
    ) -> T {
        let mut nested = Vec::new();
        let result = step(&mut self.solver, &mut nested);
        nested.into_iter().for_each(|predicate| self.require(predicate, span, Cause::Bound(None)));
        result
    }

    /// Proves all that can be proved with what is known, and reports what fails.
    pub fn solve(&mut self) {
        let mut nested = Vec::new();
        loop {
            for variable in &self.solver.table.bound_variables()[self.woken..] {
                let woken = self.waiting.remove(variable).into_iter().flatten();
                self.ready.extend(woken.filter_map(|index| self.stalled[index].take()));
            }
            self.woken = self.solver.table.bound_variables().len();
            if self.ready.is_empty() {
                return;
            }
            let is_too_wide = self.ready.len() > MAX_WIDTH
                && self.ready.iter().filter(|it| it.depth > 10).count() > MAX_WIDTH;
            for obligation in std::mem::take(&mut self.ready) {
                self.solver.overflowed = obligation.depth > MAX_DEPTH || is_too_wide && obligation.depth > 10;
                let step = if self.solver.overflowed {
                    Step::Failed
                } else {
                    self.solver.step(obligation.predicate, &mut nested)
                };
                match step {
                    Step::Done(()) => {
                        let depth = obligation.depth + 1;
                        self.ready.extend(nested.drain(..).map(|predicate| Obligation {
                            predicate,
                            depth,
                            ..obligation
                        }));
                    }
                    Step::Stalled => self.park(obligation),
                    Step::Failed => self.report_unmet(obligation),
                }
                nested.clear();
            }
        }
    }

    fn park(&mut self, obligation: Obligation) {
        let index = self.stalled.len();
        self.stalled.push(Some(obligation));
        obligation.predicate.map(|ty| {
            self.solver.table.each_unbound(ty, &mut |variable| {
                if let TyKind::Var(_, variable) = *variable.kind() {
                    self.waiting.entry(variable).or_default().push(index);
                }
            });
            ty
        });
    }

    fn report_unmet(&mut self, obligation: Obligation) {
        let is_repeat = |earlier: &Diagnostic| {
            earlier.primary.as_ref().is_some_and(|label| label.span == obligation.span)
        };
        if !self.diagnostics.iter().any(is_repeat) {
            let diagnostic = unmet::explain(&mut self.solver, obligation);
            self.diagnostics.push(diagnostic);
        }
        if let Predicate::Equals(_, value) = obligation.predicate {
            self.solver.table.settle(value, Ty::ERROR);
        }
    }

    /// The stalled predicates that wait for this variable.
    pub fn waiting_for(&mut self, variable: Ty) -> Vec<Predicate> {
        self.solve();
        let TyKind::Var(_, variable) = *self.shallow(variable).kind() else { return Vec::new() };
        let indices = self.waiting.get(&variable).into_iter().flatten();
        indices
            .filter_map(|&index| self.stalled[index])
            .map(|it| it.predicate.map(|ty| self.resolve(ty)))
            .collect()
    }

    /// The obligations that still wait.
    pub fn undecided(&self) -> impl Iterator<Item = Obligation> {
        self.stalled.iter().flatten().copied()
    }
}
