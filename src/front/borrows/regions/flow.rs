//! Constraint generation, which rustc calls the MIR type check: one walk over a graph, which relates the types on
//! both sides of each statement and proves those that it meets well-formed.
//!
//! Its matches name every kind of statement, rvalue, step and constant, so that a new one has to say what it relates.

use index_vec::IndexVec;
use rustc_hash::FxHashMap;

use super::constraints::{Cause, Demand, Reason, as_region};
use super::relate::{Arguments, Relator};
use super::universal::Universals;
use super::{Cache, Closures};
use crate::base::source::Span;
use crate::front::borrows::Subject;
use crate::front::borrows::loans::Loan;
use crate::front::mir::analysis::points::{Point, Points};
use crate::front::mir::graph::*;
use crate::front::syntax::ast::Mutability;
use crate::front::types::tree::{BorrowKind, Coercion};
use crate::front::types::{ClosureParts, Contains, Lang, List, Predicate, Ty, TyKind, map_list};

/// The constraints and the loans that a graph gives.
pub(super) struct Flow<'a, 'g> {
    pub relator: Relator<'a>,
    /// The type of each local, with its lifetimes.
    pub locals: IndexVec<Local, Ty>,
    pub loans: Vec<Loan<'g>>,
    pub universals: Universals,
    /// For the temporaries that hold a function: the lifetimes that its path gives it.
    given: FxHashMap<Local, List>,
}

pub(super) fn follow<'a, 'g: 'a>(
    subject: Subject<'g>,
    cache: &'a Cache,
    points: &Points,
    closures: &'a Closures,
) -> Flow<'a, 'g> {
    let Subject { types, body, graph } = subject;
    let cause = Cause::new(graph.locals[Local::RESULT].span, Reason::Return);
    let mut relator = Relator::new(types, cache, closures, graph.owner, cause);
    let mut universals = Universals::new(types, graph.owner, graph.owner, &mut relator);
    let mut locals: IndexVec<Local, Ty> = universals.assume_own(types, &mut relator).into();
    match graph.closure {
        Some(closure) => {
            locals = universals.closure_signature(subject, &body.closures[closure], &mut relator).into()
        }
        None => locals[Local::RESULT] = universals.reveal(subject, locals[Local::RESULT], &mut relator),
    }
    for declaration in graph.locals.iter().skip(locals.len()) {
        locals.push(match declaration.role {
            Role::Static(item) => relator.instantiate(types.type_of(item), Arguments::of(&[])),
            _ => relator.renumber(declaration.ty),
        });
    }
    let mut flow = Flow { relator, locals, loans: Vec::new(), universals, given: FxHashMap::default() };
    for point in 0..points.count() {
        points
            .statement(graph, point)
            .into_iter()
            .for_each(|statement| flow.statement(graph, point, statement));
    }
    flow
}

impl<'g> Flow<'_, 'g> {
    fn blame(&mut self, span: Span, reason: Reason) {
        self.relator.cause = Cause::new(span, reason);
    }

    fn statement(&mut self, graph: &Graph, point: Point, Statement { kind, span }: &'g Statement) {
        self.relator.proofs.of_statement.clear();
        self.blame(*span, Reason::Plumbing);
        match kind {
            StatementKind::Initialize(place, rvalue) | StatementKind::Assign(place, rvalue) => {
                let target = self.place_type(place);
                self.relator.cause.reason = if place.local == Local::RESULT {
                    Reason::Return
                } else if matches!(kind, StatementKind::Assign(..)) {
                    Reason::Assignment
                } else if matches!(rvalue, Rvalue::Coerce(..)) {
                    Reason::Coercion
                } else {
                    Reason::Plumbing
                };
                self.rvalue(graph, point, rvalue, place.local, target);
            }
            StatementKind::Annotate { place, annotation, is_exact } => {
                let ty = self.place_type(place);
                self.blame(*span, Reason::Annotation);
                let written = self.universals.annotated(*annotation, &mut self.relator);
                if *is_exact {
                    self.relator.equate(ty, written)
                } else {
                    self.relator.flows(ty, written)
                }
                if !annotation.lifetimes.is_empty() {
                    let given = map_list(annotation.lifetimes, |it| self.universals.arguments().put_into(it));
                    self.given.insert(place.local, given);
                }
            }
            // These move no value. What a drop may use is a matter of liveness.
            StatementKind::Declare(_)
            | StatementKind::End(_)
            | StatementKind::Drop(_)
            | StatementKind::Free(_)
            | StatementKind::CheckBounds { .. }
            | StatementKind::Inspect(_) => {}
        }
    }

    /// The value goes to a place of type `target`, inside the local `holder`.
    fn rvalue(&mut self, graph: &Graph, point: Point, rvalue: &'g Rvalue, holder: Local, target: Ty) {
        match rvalue {
            Rvalue::Use(operand) => {
                let value = self.operand_type(operand);
                self.relator.flows(value, target);
            }
            Rvalue::Repeat(operand) => {
                let element = self.operand_type(operand);
                self.relator.flows(element, target.children()[0]);
            }
            Rvalue::Borrow(BorrowKind::Raw(mutability), place) => {
                let pointer = Ty::new(TyKind::Ptr(*mutability, self.place_type(place)));
                self.relator.flows(pointer, target);
            }
            Rvalue::Borrow(
                kind @ (BorrowKind::Shared | BorrowKind::Mutable | BorrowKind::TwoPhase),
                place,
            ) => self.borrow(graph, point, *kind, place, holder, target),
            Rvalue::Aggregate(variant, fields) => {
                let fields: Vec<Ty> = fields.iter().map(|field| self.operand_type(field)).collect();
                self.aggregate(target, *variant, &fields);
            }
            Rvalue::Coerce(Coercion::Unsize, operand) => {
                // Subtyping comes before and after. In between, only the unsized part changes.
                let value = self.operand_type(operand);
                let source = self.relator.renumber(value.erase());
                self.relator.flows(value, source);
                let result = self.relator.renumber(target.erase());
                self.unsize(source, result);
                self.relator.flows(result, target);
            }
            Rvalue::Coerce(Coercion::FunctionPointer, operand) => {
                let (function, given) = self.callee(operand);
                let wanted = self.relator.open_for_all(target.children(), false);
                let Some(signature) = self.relator.signature(function, given) else { return };
                wanted
                    .iter()
                    .zip(signature.inputs)
                    .for_each(|(&given, input)| self.relator.flows(given, input));
                self.relator.flows(signature.output, wanted[wanted.len() - 1]);
            }
            Rvalue::Call(callee, arguments) => self.call(callee, arguments, target),
            Rvalue::Cast(operand) => {
                let source = self.operand_type(operand);
                self.cast(source, target);
            }
            // These give a primitive.
            Rvalue::Unary(..) | Rvalue::Binary(..) | Rvalue::Successor(_) | Rvalue::Length(_) => {}
        }
    }

    fn call(&mut self, callee: &Operand, arguments: &[Operand], target: Ty) {
        let reason = std::mem::replace(&mut self.relator.cause.reason, Reason::Argument);
        let (function, given) = self.callee(callee);
        let Some(signature) = self.relator.signature(function, given) else { return };
        for (argument, &input) in arguments.iter().zip(&signature.inputs) {
            let argument = self.operand_type(argument);
            self.relator.flows(argument, input);
        }
        self.relator.cause.reason = Reason::Plumbing;
        self.relator.prove_signature(&signature);
        self.relator.cause.reason = reason;
        self.relator.flows(signature.output, target);
    }

    /// The type of an operand whose signature is about to be asked for, and the lifetimes that its path gives.
    fn callee(&mut self, operand: &Operand) -> (Ty, List) {
        match &operand.kind {
            OperandKind::Constant(Constant { ty, .. }) if let TyKind::FnItem(..) = ty.kind() => {
                (self.relator.renumber(*ty), &[])
            }
            _ => {
                let given = operand.place().and_then(|place| self.given.get(&place.local).copied());
                (self.operand_type(operand), given.unwrap_or_default())
            }
        }
    }

    /// A cast that is no coercion. A raw pointer may become any other, but for the lifetimes in a `dyn`'s trait.
    fn cast(&mut self, source: Ty, target: Ty) {
        match (*source.kind(), *target.kind()) {
            (TyKind::Ref(_, [_, array]), TyKind::Ptr(mutability, _))
                if let Some(element) = array.element() =>
            {
                self.relator.flows(Ty::new(TyKind::Ptr(mutability, element)), target)
            }
            (TyKind::Ptr(_, from), TyKind::Ptr(_, to))
                if !matches!(to.kind(), TyKind::Dyn(..)) || !from.has_shape_of(to) => {}
            _ if source.has_shape_of(target) => self.relator.flows(source, target),
            _ => {}
        }
    }

    fn operand_type(&mut self, operand: &Operand) -> Ty {
        match &operand.kind {
            OperandKind::Move(place) => self.place_type(place),
            OperandKind::Copy(place) => {
                // A type may be `Copy` for some lifetimes only.
                let ty = self.place_type(place);
                if ty.contains(Contains::REAL_REGIONS.or(Contains::PARAMS)) && !ty.is_trivially_copy() {
                    self.relator.prove(Predicate::Trait(self.relator.types.bound(Lang::Copy, &[ty])));
                }
                ty
            }
            OperandKind::Constant(constant) => self.constant_type(constant),
        }
    }

    fn constant_type(&mut self, Constant { kind, ty }: &Constant) -> Ty {
        let ty = self.relator.renumber(*ty);
        match kind {
            ConstantKind::Bits(_)
            | ConstantKind::Str(_)
            | ConstantKind::Bytes(_)
            | ConstantKind::Named(..)
            | ConstantKind::Param(_) => {}
            ConstantKind::Block(..) => unreachable!("the checks see the code of a `const` block in place"),
            ConstantKind::Item(item, generics) => {
                let arguments = Arguments::of(map_list(generics, |it| self.relator.renumber(it)));
                self.relator.prove_clauses(*item, arguments);
                let declared = self.relator.instantiate(self.relator.types.type_of(*item), arguments);
                self.relator.flows(declared, ty);
            }
            ConstantKind::Aggregate(variant, parts) => {
                let parts: Vec<Ty> = parts.iter().map(|part| self.constant_type(part)).collect();
                self.aggregate(ty, *variant, &parts);
            }
            ConstantKind::Repeat(element) => {
                let element = self.constant_type(element);
                self.relator.flows(element, ty.children()[0]);
            }
            ConstantKind::Reference(pointee) => {
                let pointee = self.constant_type(pointee);
                self.relator.flows(pointee, ty.children()[1]);
            }
        }
        ty
    }

    fn place_type(&mut self, place: &Place) -> Ty {
        place.steps.iter().fold(self.locals[place.local], |base, step| self.step_type(base, step))
    }

    fn step_type(&mut self, base: Ty, step: &Step) -> Ty {
        if !step.ty.contains(Contains::REGIONS) {
            return step.ty;
        }
        match step.kind {
            StepKind::Field { variant, index } => self.field_type(base, variant, index),
            StepKind::Deref => self.relator.types.pointee(base).unwrap_or(step.ty),
            StepKind::Middle { .. } => step
                .ty
                .map_children(|child| if child.as_const().is_some() { child } else { base.children()[0] }),
            StepKind::Index(_) | StepKind::FixedIndex(_) | StepKind::Element { .. } => {
                base.element().unwrap_or(step.ty)
            }
        }
    }

    fn field_type(&mut self, base: Ty, variant: u32, index: u32) -> Ty {
        match *base.kind() {
            TyKind::Adt(def, arguments) => {
                let declared =
                    self.relator.types.adt(def).variants[variant as usize].fields[index as usize].ty;
                self.relator.instantiate(declared, Arguments::of(arguments))
            }
            TyKind::Closure(_, parts) => ClosureParts::of(parts).captures.children()[index as usize],
            TyKind::Array([element, _]) => element,
            _ => base.children().get(index as usize).copied().unwrap_or(Ty::ERROR),
        }
    }

    fn aggregate(&mut self, ty: Ty, variant: u32, fields: &[Ty]) {
        for (index, &value) in (0..).zip(fields).filter(|(_, value)| value.contains(Contains::REGIONS)) {
            let field = self.field_type(ty, variant, index);
            self.relator.flows(value, field);
        }
        match *ty.kind() {
            TyKind::Adt(..) => self.relator.prove_well_formed(ty),
            // Their bounds must hold where they are made, even if they are never called.
            TyKind::Closure(..) | TyKind::FnItem(..) => _ = self.relator.signature(ty, &[]),
            _ => {}
        }
    }

    /// A new reference may last no longer than those that it is reached through.
    fn borrow(
        &mut self,
        graph: &Graph,
        point: Point,
        kind: BorrowKind,
        place: &'g Place,
        holder: Local,
        target: Ty,
    ) {
        let (region, mut ty, mut pointers) = (self.relator.fresh(), self.locals[place.local], Vec::new());
        for step in &place.steps {
            pointers.extend((step.kind == StepKind::Deref).then_some(ty));
            ty = self.step_type(ty, step);
        }
        self.relator.flows(Ty::new(TyKind::Ref(kind.mutability(), [region, ty])), target);
        self.relator.cause.reason = Reason::Plumbing;
        for pointer in pointers.into_iter().rev() {
            if let TyKind::Ref(_, [outer, _]) = *pointer.kind() {
                self.relator.outlives(outer, region);
            }
            // Behind a `&` or a raw pointer, nothing that happens to the way there matters.
            if matches!(pointer.kind(), TyKind::Ref(Mutability::Shared, _) | TyKind::Ptr(..)) {
                return;
            }
        }
        let is_static = matches!(graph.locals[place.local].role, Role::Static(_) | Role::Lasting);
        self.loans.extend(as_region(region).filter(|_| !is_static).map(|region| Loan {
            point,
            place,
            kind,
            region,
            holder,
        }));
    }

    /// Relates two pointers, or what they point to, which differ in the type at the end.
    fn unsize(&mut self, source: Ty, target: Ty) {
        let relator = &mut self.relator;
        match (*source.kind(), *target.kind()) {
            (TyKind::Array([element, _]), TyKind::Slice(wanted)) => relator.equate(element, wanted),
            (_, TyKind::Dyn(_, &[region, ..])) => {
                for bound in relator.types.dyn_bounds(target) {
                    relator.prove(bound.map(|ty| if ty == target { source } else { ty }));
                }
                let lasting = if let TyKind::Dyn(_, &[own, ..]) = *source.kind() { own } else { source };
                relator.type_outlives(lasting, region, Demand::TypeBound);
            }
            _ => {
                for (&from, &to) in source.children().iter().zip(target.children()) {
                    if from.without_lifetimes() == to.without_lifetimes() {
                        self.relator.equate(from, to)
                    } else {
                        self.unsize(from, to)
                    }
                }
            }
        }
    }
}
