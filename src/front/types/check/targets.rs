//! Resolves labels: which loop or block a `break` or a `continue` leaves.

use rustc_hash::FxHashMap;

use super::merge::Merge;
use crate::base::diagnostic::Diagnostic;
use crate::base::source::{SourceMap, Span};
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
    /// How many targets had been entered where each macro was defined.
    seen_by_macro: FxHashMap<Span, u32>,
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

    pub fn define_macro(&mut self, definition: Span) {
        self.seen_by_macro.insert(definition, self.count);
    }

    pub fn leave(&mut self) -> Merge {
        self.enclosing.pop().expect("entered before").merge
    }

    /// What a `break` leaves.
    pub fn of_break(
        &self,
        sources: &SourceMap,
        label: Option<Ident>,
        has_value: bool,
        span: Span,
    ) -> Result<Target, Box<Diagnostic>> {
        let found = &self.enclosing[self.find(sources, label, "break", span)?];
        if has_value && found.construct == Construct::Conditional {
            let diagnostic =
                Diagnostic::error("E0571", "only `loop` and a labelled block can break with a value");
            return Err(diagnostic.primary(span, "this leaves a `while` or a `for`").into());
        }
        Ok(found.target)
    }

    /// The loop that a `continue` goes on with.
    pub fn of_continue(
        &self,
        sources: &SourceMap,
        label: Option<Ident>,
        span: Span,
    ) -> Result<Target, Box<Diagnostic>> {
        let found = &self.enclosing[self.find(sources, label, "continue", span)?];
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

    fn find(
        &self,
        sources: &SourceMap,
        label: Option<Ident>,
        keyword: &str,
        span: Span,
    ) -> Result<usize, Box<Diagnostic>> {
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
        self.labelled(sources, label).ok_or_else(|| {
            let (code, message) = match self.beyond_closure.iter().flatten().any(is_named) {
                true => ("E0767", format!("`{}` is outside this closure", label.name)),
                false => ("E0426", format!("there is no label `{}` around this", label.name)),
            };
            Diagnostic::error(code, message).primary(label.span, "cannot be reached").into()
        })
    }

    /// A label that a macro wrote means one that the same expansion wrote, or else one around the macro's definition.
    fn labelled(&self, sources: &SourceMap, label: Ident) -> Option<usize> {
        let (mut expansion, mut visible) = (label.span.expansion, self.count);
        loop {
            let is_meant = |it: &Enclosing| {
                it.target.0 <= visible
                    && it.label.is_some_and(|own| own.name == label.name && own.span.expansion == expansion)
            };
            if let Some(position) = self.enclosing.iter().rposition(is_meant) {
                return Some(position);
            }
            let origin = sources.origin(expansion)?;
            visible = visible.min(*self.seen_by_macro.get(&origin.definition)?);
            expansion = origin.outer;
        }
    }
}
