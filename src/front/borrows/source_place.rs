//! A place as the user would write it. Inside a closure, that undoes the detour through its captures.

use super::Subject;
use crate::front::mir::graph::*;
use crate::front::resolve::LocalId;
use crate::front::types::tree::{Capture, CaptureStep};
use crate::front::types::{Lang, Ty, TyKind};

/// A place that starts at a variable of the source, where there is one.
pub(super) struct SourcePlace {
    pub root: Root,
    pub ty: Ty,
    pub steps: Vec<Step>,
}

/// Where a `SourcePlace` starts.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Root {
    Variable(LocalId),
    /// A variable of the function around this closure.
    Captured(LocalId),
    Other(Local),
}

impl SourcePlace {
    pub fn type_after(&self, steps: usize) -> Ty {
        self.steps[..steps].last().map_or(self.ty, |step| step.ty)
    }

    pub fn variable(&self) -> Option<LocalId> {
        if let Root::Variable(variable) | Root::Captured(variable) = self.root {
            Some(variable)
        } else {
            None
        }
    }
}

impl<'a> Subject<'a> {
    /// The capture that a place goes through, and how many of its steps that takes.
    pub(super) fn capture_of(self, place: &Place) -> Option<(&'a Capture, usize)> {
        let closure = &self.body.closures[self.graph.closure.filter(|_| place.local.index() == 1)?];
        let position = usize::from(self.graph.locals[place.local].ty.as_reference().is_some());
        let StepKind::Field { index, .. } = place.steps.get(position)?.kind else { return None };
        let capture = &closure.captures[index as usize];
        Some((capture, (position + 1 + usize::from(capture.borrow.is_some())).min(place.steps.len())))
    }

    pub(super) fn source_place(self, place: &Place) -> SourcePlace {
        if let Some((capture, used)) = self.capture_of(place) {
            let step = |&(step, ty): &(CaptureStep, Ty)| match step {
                CaptureStep::Deref => Step { kind: StepKind::Deref, ty },
                CaptureStep::Field(index) => Step { kind: StepKind::Field { variant: 0, index }, ty },
            };
            let steps = capture.path.iter().map(step).chain(place.steps[used..].iter().copied()).collect();
            return SourcePlace {
                root: Root::Captured(capture.local),
                ty: self.body.locals[capture.local].ty,
                steps,
            };
        }
        let LocalDecl { ty, role, .. } = self.graph.locals[place.local];
        let root = match role {
            Role::Variable(variable, _) if !self.body.locals[variable].is_hidden => Root::Variable(variable),
            _ => Root::Other(place.local),
        };
        SourcePlace { root, ty, steps: place.steps.clone() }
    }

    /// In backquotes, such as `self.items[_]`, or else "this value".
    pub(super) fn quote(self, place: &Place) -> String {
        self.spell(place).map_or("this value".into(), |text| format!("`{text}`"))
    }

    pub(super) fn spell(self, place: &Place) -> Option<String> {
        let source = self.source_place(place);
        let mut text = match (source.variable(), self.graph.locals[place.local].role) {
            (Some(variable), _) => self.body.locals[variable].ident.name.to_string(),
            (None, Role::Static(item)) => self.types.def(item).name().to_string(),
            _ => return None,
        };
        for (position, step) in source.steps.iter().enumerate() {
            text = match step.kind {
                // A field or an index follows references by itself.
                StepKind::Deref
                    if source.steps[position..].iter().any(|later| later.kind != StepKind::Deref) =>
                {
                    text
                }
                StepKind::Deref => format!("*{text}"),
                StepKind::Field { variant, index } => match source.type_after(position).as_adt() {
                    Some((def, _)) => format!(
                        "{text}.{}",
                        self.types.adt(def).variants[variant as usize].fields[index as usize].name
                    ),
                    None => format!("{text}.{index}"),
                },
                _ => format!("{text}[..]"),
            };
        }
        Some(text)
    }

    /// If a local holds what `Deref::deref` or `Index::index` gave: that trait, and the type that it was asked of.
    pub(super) fn overloaded_source(self, local: Local) -> Option<(Lang, Ty)> {
        let mut definitions =
            self.graph.blocks.iter().flat_map(|block| &block.statements).filter_map(Statement::definition);
        let (_, Rvalue::Call(callee, _)) = definitions.find(|(place, _)| place.as_local() == Some(local))?
        else {
            return None;
        };
        let TyKind::FnItem(method, generics) = *self.graph.operand_type(callee).kind() else { return None };
        let role = self.types.role(self.types.trait_of_member(method)?)?;
        let is_overloading = matches!(role, Lang::Deref | Lang::DerefMut | Lang::Index | Lang::IndexMut);
        (is_overloading && self.graph.locals[local].role == Role::Temporary).then(|| (role, generics[0]))
    }
}
