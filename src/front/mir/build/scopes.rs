//! Drop scopes: when variables and temporaries end, and the drops that each way out of a scope runs.
//!
//! A panic does not unwind, so the only ways out are a scope's end, `break`, `continue` and `return`.

use rustc_hash::FxHashSet;

use super::Builder;
use crate::base::source::Span;
use crate::front::mir::graph::*;
use crate::front::syntax::ast::FormatPurpose;
use crate::front::types::tree::{ExprId, ExprKind, PatternId, PatternKind};

/// A scope, by how many lie around it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Depth(usize);

/// What the end of a scope does for one local.
#[derive(Clone, Copy)]
struct Cleanup {
    local: Local,
    needs_drop: bool,
}

/// The scopes that are open, outermost first.
pub(super) struct Scopes {
    stack: Vec<Vec<Cleanup>>,
    /// The scope whose end is that of new temporaries.
    temporaries: Depth,
    /// Only borrow checking cares where memory ends, and only for locals that are borrowed.
    marks_ends: bool,
    borrowed: FxHashSet<Local>,
    /// Temporaries that wait to be moved into a call or an aggregate. They are dropped only on an early exit.
    pending: FxHashSet<Local>,
    spent: FxHashSet<Local>,
}

impl Scopes {
    pub fn new(marks_ends: bool) -> Scopes {
        let (borrowed, pending, spent) = Default::default();
        Scopes { stack: vec![Vec::new()], temporaries: Depth(0), marks_ends, borrowed, pending, spent }
    }

    pub fn innermost(&self) -> Depth {
        Depth(self.stack.len() - 1)
    }

    pub fn temporaries(&self) -> Depth {
        self.temporaries
    }

    /// How many locals the innermost scope has so far.
    pub fn scheduled_count(&self) -> usize {
        self.stack[self.innermost().0].len()
    }

    pub fn note_uses(&mut self, rvalue: &Rvalue) {
        if let (Rvalue::Borrow(_, place), true) = (rvalue, self.marks_ends) {
            self.borrowed.insert(place.local);
        }
        if !self.pending.is_empty() {
            let used = rvalue.operands().into_iter().filter_map(|operand| operand.place()?.as_local());
            self.spent.extend(used.filter(|local| self.pending.remove(local)));
        }
    }
}

impl Builder<'_> {
    pub(super) fn schedule(&mut self, local: Local, scope: Depth) {
        let needs_drop = self.types.needs_drop(self.environment, self.out.graph.locals[local].ty);
        if needs_drop || self.scopes.marks_ends {
            self.scopes.stack[scope.0].push(Cleanup { local, needs_drop });
        }
    }

    pub(super) fn schedule_variables(&mut self, pattern: PatternId, scope: Depth) {
        let kind = &self.body.patterns[pattern].kind;
        let mut parts = kind.children();
        match kind {
            &PatternKind::Binding { local, .. } => {
                let local = self.variable(local).local;
                self.schedule(local, scope);
            }
            // All alternatives bind the same variables.
            PatternKind::Or(_) => parts.truncate(1),
            // rustc binds what follows a `..` from the end.
            PatternKind::Slice { before, rest, .. } => parts[before.len() + rest.iter().len()..].reverse(),
            _ => {}
        }
        parts.into_iter().for_each(|part| self.schedule_variables(part, scope));
    }

    /// The operand that moves a temporary on to its one use.
    pub(super) fn pending_operand(&mut self, local: Local, span: Span) -> Operand {
        if self.types.needs_drop(self.environment, self.out.graph.locals[local].ty) {
            self.schedule(local, self.scopes.innermost());
            self.scopes.pending.insert(local);
        }
        Operand::moved(local, span)
    }

    /// Builds something in a scope for variables.
    pub(super) fn in_scope<T>(&mut self, span: Span, build: impl FnOnce(&mut Self) -> T) -> T {
        self.scopes.stack.push(Vec::new());
        let result = build(self);
        self.clean_up(self.scopes.stack.len() - 1, last_character(span), false);
        self.scopes.stack.pop();
        result
    }

    /// Builds something in a scope that also ends its temporaries.
    pub(super) fn with_temporaries<T>(&mut self, span: Span, build: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.scopes.temporaries, Depth(self.scopes.stack.len()));
        let result = self.in_scope(span, build);
        self.scopes.temporaries = outer;
        result
    }

    /// Builds a side path on which all but the first `count` locals of the innermost scope have ended.
    pub(super) fn after_ending_since(&mut self, count: usize, span: Span, build: impl FnOnce(&mut Self)) {
        let scope = self.scopes.innermost().0;
        let later = self.scopes.stack[scope].split_off(count);
        self.in_scope(span, |builder| builder.scopes.stack[scope + 1].clone_from(&later));
        build(self);
        self.scopes.stack[scope].extend(later);
    }

    /// Leaves the scopes inside `outer` early.
    pub(super) fn leave_to(&mut self, outer: Depth, target: BlockId, span: Span) {
        self.clean_up(outer.0 + 1, span, true);
        self.out.exit(Exit::Jump(target), span);
    }

    /// A block that leaves the scopes inside `outer`, and then goes to `target`.
    pub(super) fn way_out(&mut self, outer: Depth, target: BlockId, span: Span) -> BlockId {
        if self.scopes.stack[outer.0 + 1..].iter().all(Vec::is_empty) {
            return target;
        }
        let way = self.out.block("leave");
        let here = std::mem::replace(&mut self.out.current, way);
        self.leave_to(outer, target, span);
        self.out.current = here;
        way
    }

    pub(super) fn leave_function(&mut self, span: Span) {
        self.clean_up(0, last_character(span), false);
        self.out.exit(Exit::Return, last_character(span));
    }

    /// `may_borrow_later` is for a jump inside a loop, which a borrow further down can reach on the next round.
    fn clean_up(&mut self, first_scope: usize, span: Span, may_borrow_later: bool) {
        let Scopes { stack, marks_ends, borrowed, pending, spent, .. } = &self.scopes;
        // An operand belongs to the expression that waits for it, which lies inside the scope and so ends first.
        let in_order = stack[first_scope..].iter().rev().flat_map(|scope| {
            let those = move |are_pending| {
                scope.iter().rev().filter(move |it| pending.contains(&it.local) == are_pending)
            };
            those(true).chain(those(false))
        });
        for &Cleanup { local, needs_drop } in in_order {
            if needs_drop && !spent.contains(&local) {
                self.out.push(StatementKind::Drop(local.into()), span);
            }
            let is_variable = matches!(self.out.graph.locals[local].role, Role::Variable(..));
            if *marks_ends && (may_borrow_later && is_variable || borrowed.contains(&local)) {
                self.out.push(StatementKind::End(local), span);
            }
        }
    }

    /// In `let x = &make();` and its kin, the temporary lasts as long as the variable.
    pub(super) fn extend_temporaries(&mut self, expr: ExprId, scope: Option<Depth>) {
        let extend_all = |builder: &mut Self, parts: &mut dyn Iterator<Item = ExprId>| {
            parts.for_each(|part| builder.extend_temporaries(part, scope));
        };
        match &self.expr(expr).kind {
            ExprKind::Borrow(_, place) => self.extend_place(*place, scope),
            ExprKind::Cast(inner)
            | ExprKind::Coerce(_, inner)
            | ExprKind::Block { tail: Some(inner), .. } => self.extend_temporaries(*inner, scope),
            ExprKind::Aggregate { fields, .. } => extend_all(self, &mut fields.iter().map(|field| field.1)),
            ExprKind::Array(elements) => extend_all(self, &mut elements.iter().copied()),
            ExprKind::If { then, otherwise, .. } => {
                extend_all(self, &mut [*then].into_iter().chain(*otherwise))
            }
            ExprKind::Match { arms, .. } => extend_all(self, &mut arms.iter().map(|arm| arm.body)),
            ExprKind::Format { purpose: FormatPurpose::Arguments, arguments, .. } => {
                self.extended.insert(expr, scope);
                extend_all(self, &mut arguments.iter().copied());
            }
            _ => {}
        }
    }

    /// Extends the temporary that a place lies in.
    pub(super) fn extend_place(&mut self, place: ExprId, scope: Option<Depth>) {
        match self.expr(place).kind {
            ExprKind::Field(base, _) | ExprKind::Index(base, _) | ExprKind::Deref(base) => {
                self.extend_place(base, scope)
            }
            _ => {
                self.extended.insert(place, scope);
                self.extend_temporaries(place, scope);
            }
        }
    }
}

fn last_character(span: Span) -> Span {
    Span { start: span.end.saturating_sub(1).max(span.start), ..span }
}
