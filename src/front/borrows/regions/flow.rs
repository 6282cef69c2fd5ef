//! Constraint generation: goes through a graph and records, for each statement, where references flow.

use index_vec::IndexVec;

use super::binders::Binders;
use super::constraints::{Cause, Reason, as_region};
use super::relate::{Arguments, Relator};
use super::universal::Universals;
use super::{Summaries, Variances};
use crate::base::source::Span;
use crate::front::borrows::Subject;
use crate::front::borrows::loans::Loan;
use crate::front::mir::analysis::points::{Point, Points};
use crate::front::mir::graph::*;
use crate::front::syntax::ast::Mutability;
use crate::front::types::tree::{BorrowKind, Coercion};
use crate::front::types::{ClosureParts, Contains, Predicate, Ty, TyKind};

/// The constraints and the loans that a graph gives.
pub(super) struct Flow<'a, 'g> {
    pub relator: Relator<'a>,
    /// The type of each local, with its lifetimes.
    pub locals: IndexVec<Local, Ty>,
    pub loans: Vec<Loan<'g>>,
    pub universals: Universals,
}

pub(super) fn follow<'a, 'g: 'a>(
    subject: Subject<'g>,
    variances: &'a Variances,
    points: &Points,
    summaries: &'a Summaries,
) -> Flow<'a, 'g> {
    let Subject { types, body, graph } = subject;
    let cause = Cause { span: graph.locals[Local::RESULT].span, reason: Reason::Return };
    let mut relator = Relator {
        binders: Binders::of(subject),
        ..Relator::new(types, variances, summaries, graph.owner, cause)
    };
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
    let mut flow = Flow { relator, locals, loans: Vec::new(), universals };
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
        self.relator.cause = Cause { span, reason };
    }

    fn statement(&mut self, graph: &Graph, point: Point, statement: &'g Statement) {
        self.relator.proved.clear();
        self.blame(statement.span, Reason::Plumbing);
        if let StatementKind::Annotate { place, ty: written, is_exact } = &statement.kind {
            let (ty, arguments) = (self.place_type(place), self.universals.arguments());
            let written = self.relator.instantiate(*written, arguments);
            self.blame(statement.span, Reason::Annotation);
            return if *is_exact {
                self.relator.equate(ty, written)
            } else {
                self.relator.flows(ty, written)
            };
        }
        let Some((place, rvalue)) = statement.definition() else { return };
        let target = self.place_type(place);
        let reason = match statement.kind {
            _ if place.local == Local::RESULT => Reason::Return,
            StatementKind::Assign(..) => Reason::Assignment,
            _ if matches!(rvalue, Rvalue::Coerce(..)) => Reason::Coercion,
            _ => Reason::Plumbing,
        };
        let operands: Vec<Ty> =
            rvalue.operands().into_iter().map(|operand| self.operand_type(operand)).collect();
        self.blame(statement.span, reason);
        match rvalue {
            Rvalue::Use(_) => self.relator.flows(operands[0], target),
            Rvalue::Repeat(_) => self.relator.flows(operands[0], target.children()[0]),
            Rvalue::Borrow(BorrowKind::Raw(_), _) => {}
            Rvalue::Borrow(kind, borrowed) => self.borrow(graph, point, *kind, borrowed, place.local, target),
            Rvalue::Aggregate(variant, _) => self.aggregate(target, *variant, &operands),
            Rvalue::Coerce(Coercion::Unsize, _) => self.unsize(operands[0], target),
            Rvalue::Coerce(Coercion::FunctionPointer, _) => {
                let wanted = self.relator.open(target.children(), true);
                let Some((inputs, output)) = self.relator.signature(operands[0]) else { return };
                wanted.iter().zip(inputs).for_each(|(&given, input)| self.relator.flows(given, input));
                self.relator.flows(output, wanted[wanted.len() - 1]);
            }
            Rvalue::Call(..) => {
                self.blame(statement.span, Reason::Argument);
                let Some((inputs, output)) = self.relator.signature(operands[0]) else { return };
                operands[1..]
                    .iter()
                    .zip(inputs)
                    .for_each(|(&argument, input)| self.relator.flows(argument, input));
                self.blame(statement.span, reason);
                self.relator.flows(output, target);
            }
            Rvalue::Unary(..)
            | Rvalue::Binary(..)
            | Rvalue::Successor(_)
            | Rvalue::Cast(_)
            | Rvalue::Length(_) => {}
        }
    }

    fn operand_type(&mut self, operand: &Operand) -> Ty {
        match &operand.kind {
            OperandKind::Copy(place) | OperandKind::Move(place) => self.place_type(place),
            OperandKind::Constant(constant) => self.relator.renumber(constant.ty),
        }
    }

    fn place_type(&mut self, place: &Place) -> Ty {
        place.steps.iter().fold(self.locals[place.local], |base, step| self.step_type(base, step))
    }

    fn step_type(&mut self, base: Ty, step: &Step) -> Ty {
        match step.kind {
            _ if !step.ty.contains(Contains::REGIONS) => step.ty,
            StepKind::Field { variant, index } => self.field_type(base, variant, index),
            StepKind::Deref => self.relator.types.pointee(base).unwrap_or(step.ty),
            StepKind::Middle { .. } => step
                .ty
                .map_children(|child| if child.as_const().is_some() { child } else { base.children()[0] }),
            _ => base.element().unwrap_or(step.ty),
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
            TyKind::Adt(def, arguments) if ty.contains(Contains::REGIONS) => {
                self.relator.prove_clauses(def, Arguments::of(arguments))
            }
            TyKind::Closure(..) => _ = self.relator.signature(ty),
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

    fn unsize(&mut self, source: Ty, target: Ty) {
        let relator = &mut self.relator;
        match (*source.kind(), *target.kind()) {
            (TyKind::Array([element, _]), TyKind::Slice(wanted)) => relator.flows(element, wanted),
            (TyKind::Dyn(..), TyKind::Dyn(..)) => {
                relator.outlives(source.children()[0], target.children()[0])
            }
            (_, TyKind::Dyn(_, &[region, ..])) => {
                let bounds = relator
                    .types
                    .dyn_bounds(target)
                    .into_iter()
                    .map(|it| it.map(|ty| if ty == target { source } else { ty }));
                bounds.chain([Predicate::Outlives(source, region)]).for_each(|bound| relator.prove(bound));
            }
            (TyKind::Ref(Mutability::Mutable, [from, array]), TyKind::Ref(_, [to, slice]))
                if array.element().is_some() && slice.element().is_some() =>
            {
                relator.outlives(from, to);
                relator.equate(array.children()[0], slice.children()[0]);
            }
            _ => {
                for (&from, &to) in source.children().iter().zip(target.children()) {
                    if from.erase() == to.erase() {
                        self.relator.flows(from, to)
                    } else {
                        self.unsize(from, to)
                    }
                }
            }
        }
    }
}
