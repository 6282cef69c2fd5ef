//! The steps that give no code, and are there for borrow checking: the lifetimes that the user wrote, and what
//! an index must leave alone.

use super::matches::parts_of;
use super::{Builder, Purpose};
use crate::front::mir::graph::*;
use crate::front::types::tree::{Annotation, ExprId, PatternId, PatternKind};
use crate::front::types::{Ty, TyKind};

impl Builder<'_> {
    pub(super) fn annotate(&mut self, place: Place, annotation: Annotation, is_exact: bool) {
        if self.purpose == Purpose::Checking {
            self.out.push(StatementKind::Annotate { place, annotation, is_exact }, annotation.span);
        }
    }

    /// If an expression has an annotation: its value, by way of a temporary of exactly that type.
    pub(super) fn annotated(&mut self, id: ExprId) -> Option<Operand> {
        let annotation =
            *self.expr(id).annotation.as_deref().filter(|_| self.purpose == Purpose::Checking)?;
        if self.being_annotated.take() == Some(id) {
            return None;
        }
        self.being_annotated = Some(id);
        let local = self.out.local(self.ty(id), Role::Temporary, self.span(id));
        self.evaluate(local.into(), id);
        self.annotate(local.into(), annotation, true);
        Some(self.pending_operand(local, self.span(id)))
    }

    /// What is matched must fit the types that the paths in a pattern name.
    pub(super) fn annotate_pattern(&mut self, place: &Place, id: PatternId) {
        if self.purpose != Purpose::Checking {
            return;
        }
        self.body.patterns[id].annotation.iter().for_each(|it| self.annotate(place.clone(), **it, false));
        for (step, part) in self.steps_into(id) {
            let ty = self.body.patterns[part].ty;
            self.annotate_pattern(&step.map_or(place.clone(), |step| place.clone().then(step, ty)), part);
        }
    }

    /// Gives each variable of a `let` its part of the written type.
    pub(super) fn annotate_variables(&mut self, id: PatternId, annotation: Annotation) {
        if self.purpose != Purpose::Checking {
            return;
        }
        if let PatternKind::Binding { local, by_reference, .. } = self.body.patterns[id].kind {
            let ty =
                by_reference.map_or(annotation.ty, |mutability| Ty::reference(mutability, annotation.ty));
            let variable = self.variable(local);
            self.annotate(variable, Annotation { ty, ..annotation }, true);
        }
        for (step, part) in self.steps_into(id) {
            let ty = step.map_or(Some(annotation.ty), |step| self.written_part(annotation.ty, step));
            let annotation = ty.and_then(|ty| Annotation::of(ty, annotation.span));
            annotation.into_iter().for_each(|annotation| self.annotate_variables(part, annotation));
        }
    }

    /// The patterns directly inside one, each with the step to what it is matched against, if that differs.
    fn steps_into(&self, id: PatternId) -> Vec<(Option<StepKind>, PatternId)> {
        match &self.body.patterns[id].kind {
            PatternKind::Deref(inner) => vec![(Some(StepKind::Deref), *inner)],
            PatternKind::Variant(..) | PatternKind::Slice { .. } => {
                parts_of(self.body, id).into_iter().map(|(step, part)| (Some(step), part)).collect()
            }
            kind => kind.children().into_iter().map(|part| (None, part)).collect(),
        }
    }

    fn written_part(&self, written: Ty, step: StepKind) -> Option<Ty> {
        match (step, *written.kind()) {
            (StepKind::Deref, _) => self.types.pointee(written),
            (StepKind::Field { index, .. }, TyKind::Tuple(fields)) => Some(fields[index as usize]),
            (StepKind::Field { variant, index }, TyKind::Adt(def, arguments)) => Some(
                self.types.adt(def).variants[variant as usize].fields[index as usize]
                    .ty
                    .substitute(arguments),
            ),
            (StepKind::Middle { .. }, _) => Some(written),
            _ => written.element(),
        }
    }

    /// Evaluates an index. In `slice[i][j]`, `i` has passed its bounds check by now, so `j` must leave alone the
    /// pointers that lead to the slice.
    pub(super) fn index_into(&mut self, sequence: &Place, index: ExprId) -> Operand {
        let (graph, steps) = (&self.out.graph, &sequence.steps);
        let checked = (0..steps.len()).rfind(|&step| {
            matches!(steps[step].kind, StepKind::Index(_) | StepKind::FixedIndex(_))
                && matches!(graph.type_after(sequence, step).kind(), TyKind::Slice(_))
        });
        let Some(checked) = checked.filter(|_| self.purpose == Purpose::Checking && !self.is_simple(index))
        else {
            return self.operand(index);
        };
        let pointers = (0..checked).filter(|&step| steps[step].kind == StepKind::Deref);
        let tested =
            pointers.map(|step| Place { local: sequence.local, steps: steps[..step].to_vec() }).collect();
        let (first, span) = (self.out.block("index"), self.span(index));
        self.out.jump(first, span, first);
        let operand = self.operand(index);
        let after = self.out.block("indexed");
        self.out.jump(after, span, after);
        self.out.graph.guards.push(Guard { blocks: first..after, tested, is_index: true });
        operand
    }
}
