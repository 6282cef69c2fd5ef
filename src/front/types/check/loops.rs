//! Loops, and the `break` and `continue` that leave them.

use super::coerce::Merge;
use super::mismatch::Because;
use super::{Cause, Checker, Expect, Flow};
use crate::base::diagnostic::Diagnostic;
use crate::base::source::Span;
use crate::front::syntax::ast::{self, Ident};
use crate::front::types::tree::{Arm, BorrowKind, ExprId, ExprKind, MatchOrigin, PatternKind, Target};
use crate::front::types::{Lang, Ty};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Construct {
    Block,
    Loop,
    /// `while` or `for`, which give no value.
    Conditional,
}

struct Enclosing {
    target: Target,
    label: Option<Ident>,
    construct: Construct,
    merge: Merge,
}

/// The loops and labelled blocks around the current point.
#[derive(Default)]
pub(super) struct Targets {
    enclosing: Vec<Enclosing>,
    count: u32,
    /// The `while` whose condition is being checked.
    in_condition: Option<Target>,
    /// The labels outside the closure that is being checked, or `None` outside of closures.
    beyond_closure: Option<Vec<Option<Ident>>>,
}

impl Targets {
    pub fn for_closure(&self) -> Targets {
        Targets {
            beyond_closure: Some(self.enclosing.iter().map(|it| it.label).collect()),
            ..Targets::default()
        }
    }

    pub fn enter_block(&mut self, label: Option<Ident>, merge: Merge) -> Target {
        self.enter(label, Construct::Block, merge)
    }

    fn enter(&mut self, label: Option<Ident>, construct: Construct, merge: Merge) -> Target {
        self.count += 1;
        self.enclosing.push(Enclosing { target: Target(self.count), label, construct, merge });
        Target(self.count)
    }

    pub fn leave(&mut self) -> Merge {
        self.enclosing.pop().expect("entered before").merge
    }

    fn find(&self, label: Option<Ident>, keyword: &str, span: Span) -> Result<usize, Box<Diagnostic>> {
        let Some(label) = label else {
            let (code, message) = match self.enclosing.last() {
                Some(innermost) if Some(innermost.target) == self.in_condition => {
                    ("E0590", format!("in the condition of a `while`, `{keyword}` needs a label"))
                }
                Some(innermost) if innermost.construct != Construct::Block => {
                    return Ok(self.enclosing.len() - 1);
                }
                Some(_) => ("E0695", format!("inside a labelled block, `{keyword}` needs a label")),
                None if self.beyond_closure.is_some() => {
                    ("E0267", format!("`{keyword}` cannot leave a closure"))
                }
                None => ("E0268", format!("`{keyword}` must be inside a loop")),
            };
            return Err(Diagnostic::error(code, message).primary(span, "no loop to go to").into());
        };
        let is_named = |other: &Option<Ident>| other.is_some_and(|other| other.name == label.name);
        let is_same = |other: &Option<Ident>| {
            is_named(other) && other.is_some_and(|it| it.span.expansion == label.span.expansion)
        };
        let labels = || self.enclosing.iter().map(|it| it.label);
        // A label that a macro's body names without defining it is one from around the macro.
        let from_macro =
            || labels().rposition(|it| is_named(&it)).filter(|_| label.span.expansion != Default::default());
        labels().rposition(|it| is_same(&it)).or_else(from_macro).ok_or_else(|| {
            let (code, message) = match self.beyond_closure.iter().flatten().any(is_named) {
                true => ("E0767", format!("`{}` is outside this closure", label.name)),
                false => ("E0426", format!("there is no label `{}` around this", label.name)),
            };
            Diagnostic::error(code, message).primary(label.span, "cannot be reached").into()
        })
    }
}

impl Checker<'_> {
    pub(super) fn endless_loop(
        &mut self,
        label: Option<Ident>,
        body: &ast::Block,
        (expect, because): (Expect, Because),
        span: Span,
    ) -> ExprId {
        let merge = self.merge(expect, because);
        let target = self.frame.targets.enter(label, Construct::Loop, merge);
        let (body, merge) = self.loop_body(body);
        self.add(ExprKind::Loop { target, condition: None, body }, merge.ty(), span)
    }

    pub(super) fn while_loop(
        &mut self,
        label: Option<Ident>,
        condition: &ast::Expr,
        body: &ast::Block,
        span: Span,
    ) -> ExprId {
        let (mark, target) = (self.locals.enter(), self.enter_conditional(label));
        let outer = self.frame.targets.in_condition.replace(target);
        let condition = Some(self.condition(condition));
        self.frame.targets.in_condition = outer;
        let (body, _) = self.loop_body(body);
        self.locals.leave(mark);
        self.add(ExprKind::Loop { target, condition, body }, Ty::UNIT, span)
    }

    fn enter_conditional(&mut self, label: Option<Ident>) -> Target {
        self.frame.targets.enter(label, Construct::Conditional, Merge::to(Ty::UNIT, Because::Unstated))
    }

    /// Checks the body and leaves the loop.
    fn loop_body(&mut self, body: &ast::Block) -> (ExprId, Merge) {
        let before = std::mem::replace(&mut self.flow, Flow::Continues);
        let body = self.block(body, None, Expect::Type(Ty::UNIT), Because::Unstated);
        self.flow = before;
        (body, self.frame.targets.leave())
    }

    pub(super) fn for_loop(
        &mut self,
        label: Option<Ident>,
        pattern: &ast::Pattern,
        mut written: &ast::Expr,
        body: &ast::Block,
        span: Span,
    ) -> ExprId {
        while let ast::ExprKind::Parenthesized(inner) = &written.kind {
            written = inner;
        }
        let ast::ExprKind::Range { start: Some(start), end: Some(end), inclusive } = &written.kind else {
            let iterable = self.expr(written, Expect::Nothing);
            return self.iterator_loop(label, pattern, iterable, body, span);
        };
        let ends = self.range_ends(Some(start), Some(end), Expect::Nothing);
        let item = self.infer.learn(ends.ty);
        let (Some(start), Some(end), true) = (ends.start, ends.end, item.is_integer()) else {
            let iterable = self.range(ends, *inclusive, written.span);
            return self.iterator_loop(label, pattern, iterable, body, span);
        };
        let (mark, target) = (self.locals.enter(), self.enter_conditional(label));
        let pattern = self.pattern(pattern, item, Because::Scrutinee(written.span));
        let (body, _) = self.loop_body(body);
        self.locals.leave(mark);
        self.add(ExprKind::Count { target, pattern, start, end, inclusive: *inclusive, body }, Ty::UNIT, span)
    }

    /// `match into_iter(iterable) { mut iterator => loop { match next(&mut iterator) { Some(pattern) => body, None => break } } }`
    fn iterator_loop(
        &mut self,
        label: Option<Ident>,
        pattern: &ast::Pattern,
        iterable: ExprId,
        body: &ast::Block,
        span: Span,
    ) -> ExprId {
        let (types, source, head) = (self.types, self.ty(iterable), self.span(iterable));
        self.infer.require_trait(Lang::IntoIterator, &[source], head, Cause::Bound(None));
        let iterator =
            self.infer.normalize(types.projection(Lang::IntoIterator, "IntoIter", &[source]), head);
        let item = self.infer.normalize(types.projection(Lang::Iterator, "Item", &[iterator]), head);
        let option = Ty::adt(types.lang(Lang::Option), &[item]);
        let scrutinee = self.library_call(
            types.lang_member(Lang::IntoIterator, "into_iter"),
            &[source],
            vec![iterable],
            iterator,
            head,
        );
        let (binding, variable) = self.hidden_variable("<iterator>", iterator, head);
        let borrowed = self.borrow(variable, BorrowKind::Mutable);
        let next = self.library_call(
            types.lang_member(Lang::Iterator, "next"),
            &[iterator],
            vec![borrowed],
            option,
            head,
        );

        let (mark, target) = (self.locals.enter(), self.enter_conditional(label));
        let pattern = self.pattern(pattern, item, Because::Unstated);
        let (body, _) = self.loop_body(body);
        self.locals.leave(mark);
        let some = self.add_pattern(PatternKind::Variant(1, vec![(0, pattern)]), option, head);
        let none = self.add_pattern(PatternKind::Variant(0, Vec::new()), option, head);
        let stop = self.add(ExprKind::Break(target, None), Ty::NEVER, head);
        let arms =
            vec![Arm { pattern: some, guard: None, body }, Arm { pattern: none, guard: None, body: stop }];
        let step =
            self.add(ExprKind::Match { scrutinee: next, arms, origin: MatchOrigin::For }, Ty::UNIT, span);
        let body = self.add(ExprKind::Loop { target, condition: None, body: step }, Ty::UNIT, span);
        let arms = vec![Arm { pattern: binding, guard: None, body }];
        self.add(ExprKind::Match { scrutinee, arms, origin: MatchOrigin::For }, Ty::UNIT, span)
    }

    pub(super) fn break_out(
        &mut self,
        label: Option<Ident>,
        value: Option<&ast::Expr>,
        span: Span,
    ) -> ExprId {
        let index = match self.frame.targets.find(label, "break", span) {
            Ok(index) => index,
            Err(diagnostic) => return self.fail(*diagnostic),
        };
        let Enclosing { target, construct, ref merge, .. } = self.frame.targets.enclosing[index];
        if value.is_some() && construct == Construct::Conditional {
            let diagnostic =
                Diagnostic::error("E0571", "only `loop` and a labelled block can break with a value");
            return self.fail(diagnostic.primary(span, "this leaves a `while` or a `for`"));
        }
        let expect = merge.expectation();
        let value = value.map(|value| self.expr(value, expect));
        let mut merge = std::mem::replace(
            &mut self.frame.targets.enclosing[index].merge,
            Merge::to(Ty::UNIT, Because::Unstated),
        );
        match value {
            Some(value) => self.join(&mut merge, value),
            None => {
                self.demand_equal(span, merge.target().0, Ty::UNIT, merge.target().1);
                merge.reach();
            }
        }
        self.frame.targets.enclosing[index].merge = merge;
        self.add(ExprKind::Break(target, value), Ty::NEVER, span)
    }

    pub(super) fn continue_loop(&mut self, label: Option<Ident>, span: Span) -> ExprId {
        match self
            .frame
            .targets
            .find(label, "continue", span)
            .map(|index| &self.frame.targets.enclosing[index])
        {
            Ok(found) if found.construct == Construct::Block => self.fail(
                Diagnostic::error("E0696", "`continue` must name a loop")
                    .primary(span, "this label is on a block"),
            ),
            Ok(found) => self.add(ExprKind::Continue(found.target), Ty::NEVER, span),
            Err(diagnostic) => self.fail(*diagnostic),
        }
    }
}
