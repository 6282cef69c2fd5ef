//! Resolves labels: which loop or block a `break` or a `continue` leaves.

use super::merge::Merge;
use crate::base::diagnostic::Diagnostic;
use crate::base::source::Span;
use crate::front::syntax::ast::Ident;
use crate::front::types::tree::Target;

/// What can be left.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Construct {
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
    pub in_condition: Option<Target>,
    /// The labels outside the closure that is being checked, or `None` outside of closures.
    beyond_closure: Option<Vec<Option<Ident>>>,
}

impl Targets {
    /// Those inside a closure that starts here, which no `break` can leave.
    pub fn for_closure(&self) -> Targets {
        Targets {
            beyond_closure: Some(self.enclosing.iter().map(|it| it.label).collect()),
            ..Targets::default()
        }
    }

    /// `merge` takes the values of the `break`s that leave it.
    pub fn enter(&mut self, label: Option<Ident>, construct: Construct, merge: Merge) -> Target {
        self.count += 1;
        self.enclosing.push(Enclosing { target: Target(self.count), label, construct, merge });
        Target(self.count)
    }

    pub fn leave(&mut self) -> Merge {
        self.enclosing.pop().expect("entered before").merge
    }

    /// What a `break` leaves.
    pub fn of_break(
        &self,
        label: Option<Ident>,
        has_value: bool,
        span: Span,
    ) -> Result<Target, Box<Diagnostic>> {
        let found = &self.enclosing[self.find(label, "break", span)?];
        if has_value && found.construct == Construct::Conditional {
            let diagnostic =
                Diagnostic::error("E0571", "only `loop` and a labelled block can break with a value");
            return Err(diagnostic.primary(span, "this leaves a `while` or a `for`").into());
        }
        Ok(found.target)
    }

    /// The loop that a `continue` goes on with.
    pub fn of_continue(&self, label: Option<Ident>, span: Span) -> Result<Target, Box<Diagnostic>> {
        let found = &self.enclosing[self.find(label, "continue", span)?];
        if found.construct == Construct::Block {
            let diagnostic = Diagnostic::error("E0696", "`continue` must name a loop");
            return Err(diagnostic.primary(span, "this label is on a block").into());
        }
        Ok(found.target)
    }

    /// The values that leave an enclosing loop or block.
    pub fn merge_of(&mut self, target: Target) -> &mut Merge {
        &mut self.enclosing.iter_mut().rfind(|it| it.target == target).expect("not left yet").merge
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
