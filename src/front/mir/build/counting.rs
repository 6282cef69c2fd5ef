//! Counted loops: a `for` that needs no iterator, as a counter says where it is.

use super::Builder;
use crate::base::source::Span;
use crate::base::symbol::Symbol;
use crate::front::mir::graph::*;
use crate::front::resolve::LocalId;
use crate::front::syntax::ast::{BinaryOp, Mutability};
use crate::front::types::tree::{Arm, BorrowKind, ExprId, ExprKind, PatternId, PatternKind, Target};
use crate::front::types::{Lang, Ty, TyKind};

/// What a `for` does in each round.
#[derive(Clone, Copy)]
pub(super) struct Round {
    pub target: Target,
    pub pattern: PatternId,
    pub body: ExprId,
}

/// Which numbers a counter takes, and in which order.
#[derive(Clone, Copy)]
pub(super) struct Course {
    pub is_inclusive: bool,
    pub is_reversed: bool,
}

/// What a counted loop can run over.
enum Countable {
    Range {
        ends: [ExprId; 2],
        is_inclusive: bool,
    },
    /// An array, a slice or a `Vec`, or a reference to one.
    Elements {
        sequence: ExprId,
        is_numbered: bool,
    },
}

impl Builder<'_> {
    /// Builds the expansion of a `for` as a counted loop, if it can be one.
    pub(super) fn counted_for(&mut self, into_iter: ExprId, arms: &[Arm]) -> Option<()> {
        let (round, iterator) = self.round_of(arms)?;
        let iterable = self.receiver_of(into_iter, &["into_iter"])?;
        let reversed = self.receiver_of(iterable, &["rev"]);
        let is_reversed = reversed.is_some();
        match self.countable(reversed.unwrap_or(iterable))? {
            Countable::Range { ends, is_inclusive } => {
                self.over_range(round, ends, Course { is_inclusive, is_reversed })
            }
            Countable::Elements { sequence, is_numbered } => {
                let (number, pattern) = match self.body.patterns[round.pattern].kind {
                    _ if !is_numbered => (None, round.pattern),
                    PatternKind::Variant(_, ref parts) if let [(0, number), (1, element)] = parts[..] => {
                        (Some(number), element)
                    }
                    _ => return None,
                };
                self.over_elements(Round { pattern, ..round }, sequence, number, iterator, is_reversed)
            }
        }
        Some(())
    }

    /// Takes apart what `desugar::for_loop` has built. Also gives the variable that would hold the iterator.
    fn round_of(&self, arms: &[Arm]) -> Option<(Round, LocalId)> {
        let ExprKind::Loop { target, body: step, .. } = self.expr(arms[0].body).kind else { return None };
        let ExprKind::Match { arms: ref cases, .. } = self.expr(step).kind else { return None };
        let pattern = *self.body.patterns[cases[0].pattern].kind.children().first()?;
        Some((Round { target, pattern, body: cases[0].body }, self.plain_variable(arms[0].pattern)?))
    }

    /// The arguments of a call of the library's function with one of these names.
    fn arguments_of(&self, call: ExprId, names: &[&str]) -> Option<&[ExprId]> {
        let ExprKind::Call(callee, ref arguments) = self.expr(call).kind else { return None };
        let TyKind::FnItem(function, _) = *self.ty(callee).kind() else { return None };
        let def = self.types.def(function);
        (def.is_library() && names.contains(&def.name().as_str())).then_some(arguments)
    }

    fn receiver_of(&self, call: ExprId, names: &[&str]) -> Option<ExprId> {
        self.arguments_of(call, names)?.first().copied()
    }

    fn countable(&self, iterable: ExprId) -> Option<Countable> {
        let is_range =
            |kind| self.types.as_lang(self.ty(iterable), kind).is_some_and(|it| it[0].is_integer());
        match self.expr(iterable).kind {
            ExprKind::Aggregate { ref fields, base: None, .. }
                if let [(0, start), (1, end)] = fields[..]
                    && is_range(Lang::Range) =>
            {
                return Some(Countable::Range { ends: [start, end], is_inclusive: false });
            }
            _ if is_range(Lang::RangeInclusive) => {
                let ends = self.arguments_of(iterable, &["new"])?.try_into().ok()?;
                return Some(Countable::Range { ends, is_inclusive: true });
            }
            _ => {}
        }
        let numbered = self.receiver_of(iterable, &["enumerate"]);
        let iterable = numbered.unwrap_or(iterable);
        let sequence = self.receiver_of(iterable, &["iter", "iter_mut", "into_iter"]).unwrap_or(iterable);
        let borrowed = self.ty(sequence).as_reference().map(|it| it.1);
        let whole = borrowed.unwrap_or(self.ty(sequence));
        let element = whole.element().or_else(|| Some(self.types.as_lang(whole, Lang::Vec)?[0]))?;
        // Only an iterator knows which elements it has yet to drop.
        (borrowed.is_some() || !self.types.needs_drop(self.environment, element))
            .then_some(Countable::Elements { sequence, is_numbered: numbered.is_some() })
    }

    /// `for pattern in start..end`
    pub(super) fn over_range(&mut self, round: Round, [start, end]: [ExprId; 2], course: Course) {
        let (ty, span) = (self.ty(start), self.span(start).to(self.span(end)));
        let ty = if ty == Ty::NEVER { self.body.patterns[round.pattern].ty } else { ty };
        let counter = self.counter_for(Some(round.pattern), ty, Role::Temporary, span);
        let mut limit = if course.is_reversed {
            let limit = self.limit(start, ty, span);
            self.evaluate(counter.into(), end);
            limit
        } else {
            self.evaluate(counter.into(), start);
            self.limit(end, ty, span)
        };
        limit.span = span;
        self.count(round, counter, limit, course, |builder| builder.bind_counter(round.pattern, counter));
    }

    /// `for pattern in sequence`, or `for (number, pattern) in sequence.iter().enumerate()`
    fn over_elements(
        &mut self,
        round: Round,
        sequence: ExprId,
        number: Option<PatternId>,
        iterator: LocalId,
        is_reversed: bool,
    ) {
        let (span, reference) = (self.span(sequence), self.ty(sequence).as_reference());
        let access = reference.map_or(Mutability::Shared, |it| it.0);
        let whole = match (reference, &self.expr(sequence).kind) {
            // The slice is taken at once, so the body cannot change which vector is meant.
            (Some((_, pointee)), _)
                if pointee.as_adt().is_some()
                    && let Some((vector, _)) = self.borrowed_place(sequence) =>
            {
                self.place(vector, access)
            }
            (Some((_, pointee)), _) => Place::from(self.temporary(sequence)).deref(pointee),
            (None, &ExprKind::Local(variable))
                if !self.body.locals[variable].mutable
                    && self.types.is_copy(self.environment, self.ty(sequence)) =>
            {
                self.variable(variable)
            }
            (None, _) => self.temporary(sequence).into(),
        };
        let elements = self.contents_of(whole, access, span);
        let length = Rvalue::Length(elements.clone());
        let hidden = Role::Variable(iterator, Symbol::new("<index>"));
        let (index, zero) =
            (self.counter_for(number, Ty::USIZE, hidden, span), Operand::bits(0, Ty::USIZE, span));
        let (first, limit) = match is_reversed {
            true => (length, zero),
            false => (Rvalue::Use(zero), self.compute(length, Ty::USIZE, span)),
        };
        self.initialize(index.into(), first, span);
        let ty = self.out.graph.type_of(&elements).element().expect("it is an array or a slice");
        let element = elements.then(StepKind::Index(index), ty);
        self.count(round, index, limit, Course { is_inclusive: false, is_reversed }, |builder| {
            number.into_iter().for_each(|number| builder.bind_counter(number, index));
            let (item_type, item) = match reference {
                Some(_) => (Ty::reference(access, ty), Rvalue::Borrow(BorrowKind::of(access), element)),
                None => (ty, Rvalue::Use(Operand::copy(element, span))),
            };
            let (local, span) = (
                builder.out.local(item_type, Role::Temporary, span),
                builder.body.patterns[round.pattern].span,
            );
            builder.initialize(local.into(), item, span);
            builder.bind_irrefutable(round.pattern, local.into(), builder.scopes.innermost());
        });
    }

    /// A variable that the body cannot change is itself the counter.
    fn counter_for(&mut self, pattern: Option<PatternId>, ty: Ty, otherwise: Role, span: Span) -> Local {
        match pattern.and_then(|pattern| self.fixed_variable(pattern)) {
            Some(variable) => self.variable(variable).local,
            None => self.out.local(ty, otherwise, span),
        }
    }

    fn fixed_variable(&self, pattern: PatternId) -> Option<LocalId> {
        self.plain_variable(pattern).filter(|&variable| !self.body.locals[variable].mutable)
    }

    fn bind_counter(&mut self, pattern: PatternId, counter: Local) {
        match self.fixed_variable(pattern) {
            Some(_) => self.schedule(counter, self.scopes.innermost()),
            None => self.bind_irrefutable(pattern, counter.into(), self.scopes.innermost()),
        }
    }

    /// The end of a range, as it was before the loop.
    fn limit(&mut self, end: ExprId, ty: Ty, span: Span) -> Operand {
        let end = self.operand(end);
        match end.place() {
            Some(place) if !place.steps.is_empty() || self.may_change(place.local) => {
                Operand::copy(self.copy_of(end, ty), span)
            }
            _ => end,
        }
    }

    /// Runs the rounds, each after `bind`, while the counter goes from where it is towards `limit`.
    fn count(
        &mut self,
        round: Round,
        counter: Local,
        limit: Operand,
        course: Course,
        bind: impl FnOnce(&mut Self),
    ) {
        let LocalDecl { ty, .. } = self.out.graph.locals[counter];
        let span = limit.span;
        let limit = limit.place().map_or(limit.clone(), |place| Operand::copy(place.clone(), span));
        let compare = |builder: &mut Self, op, if_true, if_false| {
            let test = Rvalue::Binary(op, Operand::copy(counter, span), limit.clone());
            let condition = builder.compute(test, Ty::BOOL, span);
            builder.out.exit_to(Exit::Branch { condition, if_true, if_false }, span, if_true);
        };
        let step = |builder: &mut Self| {
            let next = match course.is_reversed {
                true => Rvalue::Call(
                    builder.function(builder.types.library_function("intrinsics::wrapping_sub"), &[ty], span),
                    vec![Operand::copy(counter, span), Operand::bits(1, ty, span)],
                ),
                false => Rvalue::Successor(Operand::copy(counter, span)),
            };
            builder.initialize(counter.into(), next, span);
        };
        let (before, up_to) =
            if course.is_reversed { (BinaryOp::Gt, BinaryOp::Ge) } else { (BinaryOp::Lt, BinaryOp::Le) };
        // Going down, the counter starts at an end that is not part of the range.
        let steps_first = course.is_reversed && !course.is_inclusive;
        let [head, first, again, done] = ["for", "body", "next", "end_for"].map(|name| self.out.block(name));
        self.out.jump(head, span, head);
        compare(self, if course.is_inclusive { up_to } else { before }, first, done);
        if steps_first {
            step(self);
        }
        let nowhere = self.nowhere();
        self.in_loop(round.target, &nowhere, done, again, |builder| {
            builder.in_scope(builder.span(round.body), |builder| {
                bind(builder);
                builder.discard(round.body);
            });
        });
        self.out.jump(again, span, again);
        // An inclusive range may end at the last value of its type, so test before stepping.
        if course.is_inclusive {
            let stepping = self.out.block("step");
            compare(self, before, stepping, done);
        }
        if !steps_first {
            step(self);
        }
        self.out.jump(if course.is_inclusive { first } else { head }, span, done);
    }
}
