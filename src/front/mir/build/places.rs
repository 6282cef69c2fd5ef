//! Expressions as places: variables, fields, elements, and temporaries for what has no place of its own.

use super::Builder;
use super::constants::Fixed;
use crate::base::source::Span;
use crate::front::mir::graph::*;
use crate::front::syntax::ast::Mutability;
use crate::front::types::tree::{BorrowKind, ExprId, ExprKind, is_built_in_index};
use crate::front::types::{Lang, Ty};

impl Builder<'_> {
    /// `access` picks between `Deref` and `DerefMut`, and between `Index` and `IndexMut`.
    pub(super) fn place(&mut self, id: ExprId, access: Mutability) -> Place {
        let (ty, span) = (self.ty(id), self.span(id));
        match self.expr(id).kind {
            ExprKind::Local(variable) => self.variable(variable),
            ExprKind::Static(item) => self.out.local(ty, Role::Static(item), span).into(),
            ExprKind::Field(base, index) => self.place(base, access).field(0, index, ty),
            ExprKind::Deref(base) if let Some((place, access)) = self.borrowed_place(base) => {
                self.place(place, access)
            }
            ExprKind::Deref(base) if self.takes_shortcuts() && self.has_contents(self.ty(base), access) => {
                let owner = self.place(base, access);
                self.contents_of(owner, access, span)
            }
            ExprKind::Deref(base) if self.types.pointee(self.ty(base)).is_some() => {
                // What a shared reference or a raw pointer leads to does not depend on how one got to it.
                let passes_on = self.types.is_box(self.ty(base))
                    || self.ty(base).as_reference().is_some_and(|it| it.0 == Mutability::Mutable);
                self.place(base, if passes_on { access } else { Mutability::Shared }).deref(ty)
            }
            ExprKind::Deref(base) => self.overloaded_place(id, base, None, access),
            ExprKind::Index(base, index) if is_built_in_index(self.ty(base), self.ty(index)) => {
                let sequence = self.place(base, access);
                self.element(sequence, index, ty, span)
            }
            ExprKind::Index(base, index)
                if self.ty(index) == Ty::USIZE
                    && self.types.as_lang(self.ty(base), Lang::Vec).is_some()
                    && self.takes_shortcuts() =>
            {
                let vector = self.place(base, access);
                let elements = self.contents_of(vector, access, self.span(base));
                self.element(elements, index, ty, self.bracket(base, span))
            }
            ExprKind::Index(base, index) => self.overloaded_place(id, base, Some(index), access),
            // A table in a `const` is read where it lies, and not copied for each look.
            ExprKind::Const(..)
                if access == Mutability::Shared
                    && ty.element().is_some()
                    && self.types.is_copy(self.environment, ty)
                    && let Some(table) = self.constants().promotable(id) =>
            {
                self.promoted(id, table)
            }
            _ => self.temporary(id).into(),
        }
    }

    pub(super) fn borrow(&mut self, kind: BorrowKind, id: ExprId) -> Rvalue {
        let (constants, whole) = (self.constants(), self.constants().whole_of(id));
        let fixed = constants.can_last(kind, whole).then(|| constants.promotable(whole)).flatten();
        match fixed {
            // All of an empty array can be changed through any number of references.
            Some(Fixed { constant: Some(array), .. }) if kind != BorrowKind::Shared && whole == id => {
                let ty = Ty::reference(Mutability::Mutable, array.ty);
                Rvalue::Use(Operand::constant(ConstantKind::Reference(Box::new(array)), ty, self.span(id)))
            }
            Some(fixed) if kind == BorrowKind::Shared => {
                Rvalue::Borrow(kind, self.promoted_part(id, whole, fixed))
            }
            _ => Rvalue::Borrow(kind, self.place(id, kind.mutability())),
        }
    }

    /// Borrows an expression into a temporary.
    pub(super) fn borrowed(&mut self, kind: BorrowKind, id: ExprId) -> Operand {
        let rvalue = self.borrow(kind, id);
        self.compute(rvalue, Ty::reference(kind.mutability(), self.ty(id)), self.span(id))
    }

    pub(super) fn borrow_place(&mut self, access: Mutability, place: Place, span: Span) -> Operand {
        let ty = Ty::reference(access, self.out.graph.type_of(&place));
        self.compute(Rvalue::Borrow(BorrowKind::of(access), place), ty, span)
    }

    /// What `&place` or `&mut place` borrows, for one who would only follow the reference.
    pub(super) fn borrowed_place(&self, id: ExprId) -> Option<(ExprId, Mutability)> {
        let ExprKind::Borrow(kind, place) = self.expr(id).kind else { return None };
        let is_made_here = matches!(self.expr(place).kind, ExprKind::Call(..))
            && self.has_contents(self.ty(place), kind.mutability());
        (self.takes_shortcuts() && (self.body.is_place(place) || is_made_here))
            .then_some((place, kind.mutability()))
    }

    fn has_contents(&self, ty: Ty, access: Mutability) -> bool {
        self.types.as_lang(ty, Lang::Vec).is_some()
            || access == Mutability::Shared && self.types.as_lang(ty, Lang::String).is_some()
    }

    /// The slice that a `Vec` holds, or the text of a `String`. Anything else stands for itself.
    pub(super) fn contents_of(&mut self, owner: Place, access: Mutability, span: Span) -> Place {
        let ty = self.out.graph.type_of(&owner);
        let (item, name, contents) = match *ty.children() {
            _ if !self.has_contents(ty, access) => return owner,
            [element] if access == Mutability::Shared => (Lang::Vec, "as_slice", Ty::slice(element)),
            [element] => (Lang::Vec, "as_mut_slice", Ty::slice(element)),
            _ => (Lang::String, "as_str", Ty::STR),
        };
        let view = self.function(self.types.lang_member(item, name), ty.children(), span);
        let owner = self.borrow_place(access, owner, span);
        self.behind(Rvalue::Call(view, vec![owner]), access, contents, span)
    }

    /// rustc places the panic of an overloaded index at its `[`.
    fn bracket(&self, base: ExprId, whole: Span) -> Span {
        Span { start: self.span(base).end.clamp(whole.start, whole.end), ..whole }
    }

    /// The place of `id`, which is `whole` or lies in it.
    fn promoted_part(&mut self, id: ExprId, whole: ExprId, fixed: Fixed) -> Place {
        let (ty, span) = (self.ty(id), self.span(id));
        match self.expr(id).kind {
            _ if id == whole => self.promoted(id, fixed),
            ExprKind::Field(base, index) => self.promoted_part(base, whole, fixed).field(0, index, ty),
            ExprKind::Index(base, index) => {
                let sequence = self.promoted_part(base, whole, fixed);
                self.element(sequence, index, ty, span)
            }
            _ => unreachable!("only fields and elements lie in a value"),
        }
    }

    /// Memory that holds the value for the whole program.
    fn promoted(&mut self, id: ExprId, fixed: Fixed) -> Place {
        let (ty, span) = (self.ty(id), self.span(id));
        let Some(constant) = fixed.constant else {
            let local = self.out.local(ty, Role::Lasting, span);
            self.evaluate(local.into(), id);
            return local.into();
        };
        let reference = Operand::constant(
            ConstantKind::Reference(Box::new(constant)),
            Ty::reference(Mutability::Shared, ty),
            span,
        );
        self.behind(Rvalue::Use(reference), Mutability::Shared, ty, span)
    }

    /// The place that a new reference points to.
    pub(super) fn behind(&mut self, reference: Rvalue, mutability: Mutability, ty: Ty, span: Span) -> Place {
        let local = self.out.local(Ty::reference(mutability, ty), Role::Temporary, span);
        self.initialize(local.into(), reference, span);
        Place::from(local).deref(ty)
    }

    /// Evaluates an expression into a temporary that lasts to the end of the statement, or as extended.
    pub(super) fn temporary(&mut self, id: ExprId) -> Local {
        self.temporary_for(id, self.ty(id), |builder, local| builder.evaluate(local.into(), id))
    }

    pub(super) fn temporary_for(&mut self, id: ExprId, ty: Ty, fill: impl FnOnce(&mut Self, Local)) -> Local {
        let scope = self.extended.get(&id).copied().unwrap_or(Some(self.scopes.temporaries()));
        let local =
            self.out.local(ty, if scope.is_some() { Role::Temporary } else { Role::Lasting }, self.span(id));
        fill(self, local);
        scope.into_iter().for_each(|scope| self.schedule(local, scope));
        local
    }

    fn element(&mut self, mut sequence: Place, index: ExprId, ty: Ty, span: Span) -> Place {
        if !self.is_simple(index) {
            self.pin_indices(&mut sequence, span);
        }
        let (index_type, operand) = (self.ty(index), self.index_into(&sequence, index));
        let is_direct = |local: &Local| match self.out.graph.locals[*local].role {
            Role::Variable(variable, _) => self.is_own(variable),
            role => role == Role::Temporary,
        };
        let step = match (&operand.kind, operand.place().and_then(Place::as_local).filter(is_direct)) {
            (OperandKind::Constant(Constant { kind: ConstantKind::Bits(bits), .. }), _)
                if let Ok(index) = u32::try_from(*bits) =>
            {
                StepKind::FixedIndex(index)
            }
            (_, Some(local)) => StepKind::Index(local),
            _ => StepKind::Index(self.copy_of(operand.clone(), index_type)),
        };
        let index =
            if let StepKind::Index(local) = step { Operand::copy(local, operand.span) } else { operand };
        self.out.push(StatementKind::CheckBounds { sequence: sequence.clone(), index }, span);
        sequence.then(step, ty)
    }

    /// Copies the variables that pick a place's elements, so that changing them no longer moves the place.
    pub(super) fn pin_indices(&mut self, place: &mut Place, span: Span) {
        for step in &mut place.steps {
            if let StepKind::Index(local) = &mut step.kind
                && self.may_change(*local)
            {
                *local = self.copy_of(Operand::copy(*local, span), self.out.graph.locals[*local].ty);
            }
        }
    }

    pub(super) fn may_change(&self, local: Local) -> bool {
        match self.out.graph.locals[local].role {
            Role::Variable(variable, _) => self.body.locals[variable].mutable,
            role => matches!(role, Role::Static(_)),
        }
    }

    pub(super) fn copy_of(&mut self, operand: Operand, ty: Ty) -> Local {
        let (span, local) = (operand.span, self.out.local(ty, Role::Temporary, operand.span));
        self.initialize(local.into(), Rvalue::Use(operand), span);
        local
    }

    /// `*Deref::deref(&base)` or `*Index::index(&base, index)`, or the mutable form if it is wanted and exists.
    fn overloaded_place(
        &mut self,
        id: ExprId,
        base: ExprId,
        index: Option<ExprId>,
        access: Mutability,
    ) -> Place {
        let generics: Vec<Ty> = [base].into_iter().chain(index).map(|it| self.ty(it)).collect();
        let [shared, mutable] = match index {
            Some(_) => [(Lang::Index, "index"), (Lang::IndexMut, "index_mut")],
            None => [(Lang::Deref, "deref"), (Lang::DerefMut, "deref_mut")],
        };
        let is_mutable = access == Mutability::Mutable
            && self.types.holds(self.environment, self.types.bound(mutable.0, &generics));
        let ((item, name), access) =
            if is_mutable { (mutable, access) } else { (shared, Mutability::Shared) };
        let mut arguments = vec![self.borrowed(BorrowKind::of(access), base)];
        arguments.extend(index.map(|index| self.operand(index)));
        let span = self.span(id);
        let bracket = index.map_or(span, |_| self.bracket(base, span));
        let call =
            Rvalue::Call(self.function(self.types.lang_member(item, name), &generics, bracket), arguments);
        self.behind(call, access, self.ty(id), span)
    }
}
