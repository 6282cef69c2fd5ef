//! Pattern-match compilation, to a backtracking automaton.
//!
//! The arms are tried in order, but a run of arms that test the same place shares one switch. If that leads to
//! no match, control falls back to the arms after the run.

use std::collections::VecDeque;

use indexmap::IndexMap;
use rustc_hash::FxHashSet;

use super::Builder;
use super::scopes::Depth;
use crate::base::source::Span;
use crate::front::mir::graph::*;
use crate::front::resolve::LocalId;
use crate::front::syntax::ast::{BinaryOp, Mutability};
use crate::front::types::tree::{Arm, Body, BorrowKind, ExprId, MatchOrigin, PatternId, PatternKind};
use crate::front::types::{Lang, Ty, TyKind};

/// A variable that gets its value once its pattern has matched.
#[derive(Clone)]
struct Binding {
    variable: LocalId,
    by_reference: Option<Mutability>,
    place: Place,
    has_parts: bool,
    span: Span,
}

/// One way in which an arm can match.
#[derive(Clone)]
struct Candidate {
    arm: usize,
    has_guard: bool,
    /// For an arm with a guard, all the places that it tests.
    tested: Vec<Place>,
    /// What remains to be tested.
    tests: Vec<(Place, PatternId)>,
    bindings: Vec<Binding>,
}

/// A candidate whose tests have all passed.
struct Success {
    arm: usize,
    block: BlockId,
    bindings: Vec<Binding>,
    /// The places that the pattern has looked at.
    tested: Vec<Place>,
    /// Where to go if the guard fails.
    next: Option<BlockId>,
}

impl Builder<'_> {
    pub(super) fn binds_by_reference(&self, pattern: PatternId) -> bool {
        match &self.body.patterns[pattern].kind {
            PatternKind::Binding { by_reference: Some(_), .. } => true,
            PatternKind::Deref(_) => false,
            kind => kind.children().into_iter().any(|child| self.binds_by_reference(child)),
        }
    }

    pub(super) fn scrutinee(&mut self, id: ExprId, patterns: impl IntoIterator<Item = PatternId>) -> Place {
        let mut access = None;
        patterns.into_iter().for_each(|pattern| {
            self.body.each_binding(pattern, &mut |_, by_reference| access = access.max(by_reference))
        });
        let mut place = self.place(id, access.unwrap_or(Mutability::Shared));
        self.pin_indices(&mut place, self.span(id));
        self.scrutinees.insert(place.local, self.span(id));
        place
    }

    pub(super) fn match_arms(
        &mut self,
        result: Place,
        scrutinee: ExprId,
        arms: &[Arm],
        origin: MatchOrigin,
        span: Span,
    ) {
        // A `for` or a `match` that only names its value can take it directly.
        if let [Arm { pattern, guard: None, body }] = *arms
            && let Some(variable) = self.plain_variable(pattern)
        {
            return self.with_variable(variable, scrutinee, |builder| builder.evaluate(result, body));
        }
        let place = self.scrutinee(scrutinee, arms.iter().map(|arm| arm.pattern));
        arms.iter().for_each(|arm| self.annotate_pattern(&place, arm.pattern));
        let candidates = arms
            .iter()
            .enumerate()
            .map(|(index, arm)| self.candidate(index, arm.pattern, arm.guard.is_some(), place.clone()))
            .collect();
        let (impossible, done) = (self.out.block("impossible"), self.out.block("end_match"));
        let mut successes = Vec::new();
        let (mut before, tests) = (self.out.current, self.out.block("match"));
        self.out.current = tests;
        self.dispatch(candidates, impossible, self.span(scrutinee), &mut successes);
        // An arm that no value reaches is checked all the same, behind a branch that is never taken.
        let reached: FxHashSet<usize> = successes.iter().map(|success| success.arm).collect();
        for (index, arm) in arms.iter().enumerate().filter(|(index, _)| !reached.contains(index)) {
            let (if_true, if_false) = (self.out.block("unreached"), self.out.block("match"));
            self.out.current = before;
            self.out.graph.branches_for_checks.push(before);
            self.out.exit_to(
                Exit::Branch { condition: Operand::bits(0, Ty::BOOL, span), if_true, if_false },
                span,
                if_true,
            );
            let candidate = self.candidate(index, arm.pattern, arm.guard.is_some(), place.clone());
            self.dispatch([candidate].into(), impossible, self.span(scrutinee), &mut successes);
            before = if_false;
        }
        self.out.current = before;
        self.out.jump(tests, span, tests);
        successes.sort_by_key(|success| success.arm);
        let blocks = &mut self.out.graph.blocks;
        match origin {
            MatchOrigin::For => {
                successes.iter().zip(["body", "end_for"]).for_each(|(it, name)| blocks[it.block].name = name)
            }
            MatchOrigin::Try => blocks[done].name = blocks[successes[0].block].name,
            MatchOrigin::Written => {}
        }
        for group in successes.chunk_by(|a, b| a.arm == b.arm) {
            let (arm, outer) = (&arms[group[0].arm], self.scopes.innermost());
            self.with_temporaries(self.span(arm.body), |builder| {
                // What a guard binds is dropped before what the pattern does.
                builder.schedule_variables(arm.pattern, builder.scopes.innermost());
                builder.enter_arm(group, arm.guard, outer);
                builder.with_temporaries(builder.span(arm.body), |builder| {
                    builder.evaluate(result.clone(), arm.body)
                });
            });
            self.out.jump(done, span.after(), done);
        }
        self.out.current = done;
    }

    fn with_variable(&mut self, variable: LocalId, value: ExprId, build: impl FnOnce(&mut Self)) {
        let place = self.variable(variable);
        self.evaluate(place.clone(), value);
        self.with_temporaries(self.span(value), |builder| {
            builder.schedule(place.local, builder.scopes.innermost());
            build(builder);
        });
    }

    pub(super) fn bind_irrefutable(&mut self, pattern: PatternId, place: Place, scope: Depth) {
        self.bind_or_else(pattern, place, None, scope);
    }

    /// Goes on with the pattern's variables bound for `scope`, or else jumps to `otherwise`.
    pub(super) fn bind_or_else(
        &mut self,
        pattern: PatternId,
        place: Place,
        otherwise: Option<BlockId>,
        scope: Depth,
    ) {
        self.annotate_pattern(&place, pattern);
        let candidate = self.candidate(0, pattern, false, place);
        if candidate.tests.is_empty() {
            candidate.bindings.iter().for_each(|binding| self.bind(binding));
        } else {
            let (otherwise, mut successes) =
                (otherwise.unwrap_or_else(|| self.out.block("impossible")), Vec::new());
            self.dispatch([candidate].into(), otherwise, self.body.patterns[pattern].span, &mut successes);
            self.enter_arm(&successes, None, scope);
        }
        self.schedule_variables(pattern, scope);
    }

    /// Runs the guard and binds the variables for each way into an arm, and goes on where they meet.
    fn enter_arm(&mut self, ways: &[Success], guard: Option<ExprId>, outer: Depth) {
        let body = self.out.block(if let ([only], None) = (ways, guard) {
            self.out.graph.blocks[only.block].name
        } else {
            "arm"
        });
        for Success { block, bindings, next, tested, .. } in ways {
            self.out.current = *block;
            let (borrowed, owned): (Vec<&Binding>, Vec<&Binding>) =
                bindings.iter().partition(|it| it.by_reference.is_some() && guard.is_some());
            borrowed.into_iter().for_each(|binding| self.bind(binding));
            if let (Some(guard), Some(next)) = (guard, *next) {
                // Nothing may be moved before the guard has passed, so there a variable is a view of its source.
                let own: Vec<Place> = owned.iter().map(|binding| self.variable(binding.variable)).collect();
                for binding in &owned {
                    let (ty, view) = (
                        self.out.graph.type_of(&binding.place),
                        Rvalue::Borrow(BorrowKind::Shared, binding.place.clone()),
                    );
                    let view = self.behind(view, Mutability::Shared, ty, binding.span);
                    self.variables.insert(binding.variable, view);
                }
                let first = self.out.block("guard");
                self.out.jump(first, self.span(guard), first);
                self.require(guard, outer, next);
                self.out.graph.guards.push(Guard {
                    blocks: first..self.out.graph.blocks.next_idx(),
                    tested: tested.clone(),
                    is_index: false,
                });
                self.variables.extend(owned.iter().map(|binding| binding.variable).zip(own));
            }
            owned.into_iter().for_each(|binding| self.bind(binding));
            let span = self.out.graph.blocks[*block].exit_span;
            self.out.jump(body, span, body);
        }
        self.out.current = body;
    }

    fn bind(&mut self, Binding { variable, by_reference, place, span, .. }: &Binding) {
        let rvalue = match by_reference {
            Some(mutability) => Rvalue::Borrow(BorrowKind::of(*mutability), place.clone()),
            None => Rvalue::Use(self.consume(place.clone(), *span)),
        };
        let variable = self.variable(*variable);
        // A move that cannot be made is blamed on what is matched.
        let is_move = matches!(&rvalue, Rvalue::Use(Operand { kind: OperandKind::Move(_), .. }));
        self.initialize(
            variable,
            rvalue,
            self.scrutinees.get(&place.local).copied().filter(|_| is_move).unwrap_or(*span),
        );
    }

    fn candidate(&self, arm: usize, pattern: PatternId, has_guard: bool, place: Place) -> Candidate {
        let mut candidate =
            Candidate { arm, has_guard, tested: Vec::new(), tests: Vec::new(), bindings: Vec::new() };
        self.add(&mut candidate, place, pattern);
        candidate
    }

    /// Takes apart what needs no test, and lists the rest.
    fn add(&self, candidate: &mut Candidate, place: Place, id: PatternId) {
        let (body, pattern) = (self.body, &self.body.patterns[id]);
        match pattern.kind {
            PatternKind::Wildcard => {}
            PatternKind::Binding { local, by_reference, inner } => {
                inner.into_iter().for_each(|inner| self.add(candidate, place.clone(), inner));
                candidate.bindings.push(Binding {
                    variable: local,
                    by_reference,
                    place,
                    has_parts: inner.is_some(),
                    span: pattern.span,
                });
            }
            PatternKind::Deref(inner) => self.add(candidate, place.deref(body.patterns[inner].ty), inner),
            PatternKind::Variant(..) if self.variant_count(pattern.ty) <= 1 => {
                self.add_parts(candidate, &place, id)
            }
            PatternKind::Slice { .. } if !pattern.kind.tests_length_of(pattern.ty) => {
                self.add_parts(candidate, &place, id)
            }
            _ => {
                candidate.tested.extend(candidate.has_guard.then(|| place.clone()));
                candidate.tests.push((place, id));
            }
        }
    }

    /// Adds the patterns inside one whose own test has passed.
    fn add_parts(&self, candidate: &mut Candidate, place: &Place, id: PatternId) {
        for (step, part) in parts_of(self.body, id) {
            self.add(candidate, place.clone().then(step, self.body.patterns[part].ty), part);
        }
    }

    fn variant_count(&self, ty: Ty) -> usize {
        ty.as_adt().map_or(1, |(def, _)| self.types.adt(def).variants.len())
    }

    fn dispatch(
        &mut self,
        mut candidates: VecDeque<Candidate>,
        otherwise: BlockId,
        span: Span,
        successes: &mut Vec<Success>,
    ) {
        while let Some(first) = candidates.front() {
            let Some((place, pattern)) = first.tests.first().cloned() else {
                let Candidate { arm, has_guard, mut bindings, tested, .. } =
                    candidates.pop_front().expect("it is the first");
                let (block, next) = (self.out.current, has_guard.then(|| self.out.block("otherwise")));
                self.out.graph.blocks[block].exit_span = span;
                // In `whole @ Some(part)`, the part is taken first.
                bindings.sort_by_key(|binding| {
                    binding.has_parts.then_some(std::cmp::Reverse(binding.place.steps.len()))
                });
                successes.push(Success { arm, block, bindings, tested, next });
                let Some(next) = next else { return };
                self.out.current = next;
                continue;
            };
            if self.expand_alternatives(&mut candidates, &place) {
                continue;
            }
            let rest = self.out.block("otherwise");
            match self.switch_key(pattern) {
                Some(_) => self.switch(&mut candidates, place, rest, span, successes),
                None => {
                    let mut candidate = candidates.pop_front().expect("it is the first");
                    candidate.tests.remove(0);
                    self.test(&place, pattern, rest);
                    self.add_parts(&mut candidate, &place, pattern);
                    self.dispatch([candidate].into(), rest, span, successes);
                }
            }
            self.out.current = rest;
        }
        self.out.jump(otherwise, span, otherwise);
    }

    /// If the first candidate tests `place` against a `|`, replaces it with one for each alternative.
    fn expand_alternatives(&self, candidates: &mut VecDeque<Candidate>, place: &Place) -> bool {
        let found = candidates
            .front()
            .and_then(|first| first.tests.iter().enumerate().find(|(_, test)| test.0 == *place));
        let Some((position, PatternKind::Or(alternatives))) =
            found.map(|(position, test)| (position, &self.body.patterns[test.1].kind))
        else {
            return false;
        };
        let mut common = candidates.pop_front().expect("it is the first");
        common.tests.remove(position);
        for &alternative in alternatives.iter().rev() {
            let mut candidate = common.clone();
            self.add(&mut candidate, place.clone(), alternative);
            candidates.push_front(candidate);
        }
        true
    }

    fn switch_key(&self, pattern: PatternId) -> Option<u128> {
        match self.body.patterns[pattern].kind {
            PatternKind::Variant(index, _) => Some(index.into()),
            PatternKind::Discrete(low, high) if low == high => Some(low),
            _ => None,
        }
    }

    /// Takes the run of candidates that test `place` for one value each, and switches between them.
    fn switch(
        &mut self,
        candidates: &mut VecDeque<Candidate>,
        place: Place,
        rest: BlockId,
        span: Span,
        successes: &mut Vec<Success>,
    ) {
        let mut cases: IndexMap<u128, VecDeque<Candidate>> = IndexMap::new();
        loop {
            while self.expand_alternatives(candidates, &place) {}
            let tests = candidates.front().into_iter().flat_map(|first| first.tests.iter().enumerate());
            let Some((position, key)) = tests
                .filter(|it| it.1.0 == place)
                .find_map(|(position, test)| Some((position, self.switch_key(test.1)?)))
            else {
                break;
            };
            let mut candidate = candidates.pop_front().expect("it is the first");
            let (_, pattern) = candidate.tests.remove(position);
            self.add_parts(&mut candidate, &place, pattern);
            cases.entry(key).or_default().push_back(candidate);
        }
        let ty = self.out.graph.type_of(&place);
        let variants = ty.as_adt().map(|(def, _)| &self.types.adt(def).variants);
        let name = |key: u128| variants.map_or("case", |variants| variants[key as usize].name.as_str());
        let targets: Vec<(u128, BlockId)> =
            cases.keys().map(|&key| (key, self.out.block(name(key)))).collect();
        let target_of = |key| targets.iter().find(|target| target.0 == key).map_or(rest, |target| target.1);
        let exit = match ty.as_discrete() {
            _ if ty == Ty::BOOL => Exit::Branch {
                condition: Operand::copy(place, span),
                if_true: target_of(1),
                if_false: target_of(0),
            },
            Some(_) => {
                Exit::Switch { value: Operand::copy(place, span), cases: targets.clone(), otherwise: rest }
            }
            None => {
                let otherwise = (targets.len() < self.variant_count(ty)).then_some(rest);
                Exit::Variant {
                    place,
                    cases: targets.iter().map(|&(key, block)| (key as u32, block)).collect(),
                    otherwise,
                    is_for_drop: false,
                }
            }
        };
        self.out.exit_to(exit, span, rest);
        for (group, (_, block)) in cases.into_values().zip(targets) {
            self.out.current = block;
            self.dispatch(group, rest, span, successes);
        }
    }

    /// Goes on if the value lies in a range, equals a constant, or has a fitting length.
    fn test(&mut self, place: &Place, id: PatternId, otherwise: BlockId) {
        let (pattern, ty, span) =
            (&self.body.patterns[id].kind, self.body.patterns[id].ty, self.body.patterns[id].span);
        let mut value = Operand::copy(place.clone(), span);
        let limits: Vec<(BinaryOp, Operand)> = match *pattern {
            PatternKind::Discrete(low, high) => vec![
                (BinaryOp::Ge, Operand::bits(low, ty, span)),
                (BinaryOp::Le, Operand::bits(high, ty, span)),
            ],
            PatternKind::Range { start, end, inclusive } => {
                let ends =
                    [(BinaryOp::Ge, start), (if inclusive { BinaryOp::Le } else { BinaryOp::Lt }, end)];
                ends.into_iter().filter_map(|(op, end)| Some((op, self.operand(end?)))).collect()
            }
            PatternKind::Equal(constant) if ty.is_primitive() => vec![(BinaryOp::Eq, self.operand(constant))],
            PatternKind::Equal(constant) => {
                let (compared, arguments) = match ty.as_reference() {
                    Some((_, pointee)) => (pointee, vec![value, self.operand(constant)]),
                    None => {
                        let own = self.borrow_place(Mutability::Shared, place.clone(), span);
                        (ty, vec![own, self.borrowed(BorrowKind::Shared, constant)])
                    }
                };
                let equals =
                    self.function(self.types.lang_member(Lang::PartialEq, "eq"), &[compared, compared], span);
                let condition = self.compute(Rvalue::Call(equals, arguments), Ty::BOOL, span);
                return self.out.guard(condition, otherwise);
            }
            PatternKind::Slice { ref before, rest, ref after } => {
                value = self.compute(Rvalue::Length(place.clone()), Ty::USIZE, span);
                let length = Operand::bits((before.len() + after.len()) as u128, Ty::USIZE, span);
                vec![(if rest.is_some() { BinaryOp::Ge } else { BinaryOp::Eq }, length)]
            }
            _ => unreachable!("the others need no test or take a switch"),
        };
        for (op, limit) in limits {
            let condition = self.compute(Rvalue::Binary(op, value.clone(), limit), Ty::BOOL, span);
            self.out.guard(condition, otherwise);
        }
    }
}

pub(super) fn parts_of(body: &Body, id: PatternId) -> Vec<(StepKind, PatternId)> {
    match &body.patterns[id].kind {
        &PatternKind::Variant(variant, ref fields) => {
            fields.iter().map(|&(index, field)| (StepKind::Field { variant, index }, field)).collect()
        }
        PatternKind::Slice { before, rest, after } => {
            let length = body.patterns[id]
                .ty
                .children()
                .get(1)
                .and_then(|length| length.as_const())
                .map(|length| length as u32);
            let is_slice = matches!(body.patterns[id].ty.kind(), TyKind::Slice(_));
            let least_length = if is_slice { (before.len() + after.len()) as u32 } else { 0 };
            let from_start = (0..)
                .zip(before)
                .map(|(offset, &part)| (StepKind::Element { offset, from_end: false, least_length }, part));
            let middle = rest.map(|rest| {
                (StepKind::Middle { before: before.len() as u32, after: after.len() as u32 }, rest)
            });
            let from_end = (1..=after.len() as u32).rev().zip(after).map(|(offset, &part)| {
                (
                    StepKind::Element {
                        offset: length.map_or(offset, |length| length - offset),
                        from_end: length.is_none(),
                        least_length,
                    },
                    part,
                )
            });
            from_start.chain(middle).chain(from_end).collect()
        }
        _ => Vec::new(),
    }
}
