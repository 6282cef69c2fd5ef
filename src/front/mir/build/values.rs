//! Expressions as values: operands, operators, aggregates, calls and assignments.

use super::constants::Constants;
use super::{Builder, captured_place};
use crate::base::source::Span;
use crate::front::mir::graph::*;
use crate::front::resolve::DefId;
use crate::front::syntax::ast::{BinaryOp, Mutability, UnaryOp};
use crate::front::types::tree::{
    BorrowKind, ClosureId, ExprId, ExprKind, is_built_in_index, is_built_in_operator,
};
use crate::front::types::{ClosureKind, ClosureParts, Lang, Ty, TyKind};

/// An array of constants that takes more stores is a table.
const MOST_STORES: usize = 4;
/// The same for an operand, which is then passed where it lies.
const MOST_STORES_FOR_OPERAND: usize = 2;

fn stores_for(constant: &Constant) -> usize {
    match &constant.kind {
        ConstantKind::Aggregate(_, parts) => parts.iter().map(stores_for).sum::<usize>().max(1),
        ConstantKind::Str(_) => 2,
        _ => 1,
    }
}

/// Such an operand keeps a borrow alive until it is read, which in `x = *x_again` must be before the write.
fn follows_pointer(operand: &Operand) -> bool {
    operand.place().is_some_and(|place| place.steps.iter().any(|step| step.kind == StepKind::Deref))
}

impl<'a> Builder<'a> {
    pub(super) fn constants(&self) -> Constants<'a> {
        let mut constants = Constants::new(self.types, self.environment, self.body);
        constants.names_blocks = self.names_blocks;
        constants.allows_calls = self.branches_before_constant == Some(self.out.branch_count);
        constants
    }

    pub(super) fn function(&self, function: DefId, generics: &[Ty], span: Span) -> Operand {
        Operand::empty(Ty::new(TyKind::FnItem(function, Ty::list(generics))), span)
    }

    /// An operand for use at once. One that names a place is read only when it is used.
    pub(super) fn operand(&mut self, id: ExprId) -> Operand {
        let span = self.span(id);
        if let Some(annotated) = self.annotated(id) {
            return annotated;
        }
        if let Some(constant) = self.constants().leaf(id) {
            return Operand { kind: OperandKind::Constant(constant), span };
        }
        if self.body.is_place(id) && self.ty(id) != Ty::NEVER {
            let place = self.place(id, Mutability::Shared);
            return self.consume(place, span);
        }
        if let Some(table) = self.table(id, MOST_STORES_FOR_OPERAND) {
            return table;
        }
        let local = self.out.local(self.ty(id), Role::Temporary, span);
        self.evaluate(local.into(), id);
        self.pending_operand(local, span)
    }

    /// Operands that are used together. Each has the value that it had before the later ones ran.
    pub(super) fn operands(&mut self, ids: &[ExprId]) -> Vec<Operand> {
        let last_effect = ids.iter().rposition(|&id| !self.is_simple(id)).unwrap_or(0);
        // A two-phase borrow becomes exclusive at the call, so other references must have been read by then.
        let reserves =
            ids.iter().any(|&id| matches!(self.expr(id).kind, ExprKind::Borrow(BorrowKind::TwoPhase, _)));
        let operand = |(position, &id): (usize, &ExprId)| {
            let operand = self.operand(id);
            let is_steady = match &operand.kind {
                OperandKind::Copy(place) => {
                    place.steps.iter().all(|it| matches!(it.kind, StepKind::Field { .. }))
                        && !self.may_change(place.local)
                }
                _ => !self.body.is_place(id),
            };
            if is_steady || position >= last_effect && !(reserves && follows_pointer(&operand)) {
                operand
            } else {
                self.compute(Rvalue::Use(operand), self.ty(id), self.span(id))
            }
        };
        ids.iter().enumerate().map(operand).collect()
    }

    /// Whether evaluating an expression only copies and computes, and so disturbs no earlier operand.
    pub(super) fn is_simple(&self, id: ExprId) -> bool {
        self.is_simple_within(id, 4) && self.ty(id).is_trivially_copy() && self.ty(id) != Ty::NEVER
    }

    fn is_simple_within(&self, id: ExprId, depth: u32) -> bool {
        let inner = |id| depth > 0 && self.is_simple_within(id, depth - 1);
        match self.expr(id).kind {
            ExprKind::Literal(_)
            | ExprKind::Local(_)
            | ExprKind::Const(..)
            | ExprKind::ConstParam(_)
            | ExprKind::Function => true,
            ExprKind::Field(base, _) => inner(base),
            ExprKind::Cast(base) | ExprKind::Unary(_, base) => self.ty(base).is_primitive() && inner(base),
            ExprKind::Deref(base) => self.ty(base).as_reference().is_some() && inner(base),
            ExprKind::Index(base, index) => {
                is_built_in_index(self.ty(base), self.ty(index)) && inner(base) && inner(index)
            }
            ExprKind::Binary(op, left, right) => {
                is_built_in_operator(op, self.ty(left), self.ty(right)) && inner(left) && inner(right)
            }
            _ => false,
        }
    }

    /// The last step of an expression, or `None` for one that is made of branches or has no value.
    pub(super) fn rvalue(&mut self, id: ExprId) -> Option<Rvalue> {
        let (ty, span) = (self.ty(id), self.span(id));
        if let Some(annotated) = self.annotated(id) {
            return Some(Rvalue::Use(annotated));
        }
        if let Some(constant) = self.constants().leaf(id) {
            return Some(Rvalue::Use(Operand { kind: OperandKind::Constant(constant), span }));
        }
        Some(match self.expr(id).kind {
            _ if self.body.is_place(id) => {
                let place = self.place(id, Mutability::Shared);
                Rvalue::Use(self.consume(place, span))
            }
            ExprKind::Borrow(kind, place) => self.borrow(kind, place),
            ExprKind::Cast(operand) => Rvalue::Cast(self.operand(operand)),
            ExprKind::Coerce(coercion, operand) => Rvalue::Coerce(coercion, self.operand(operand)),
            ExprKind::Unary(op, operand) if self.ty(operand).is_primitive() || ty == Ty::NEVER => {
                Rvalue::Unary(op, self.operand(operand))
            }
            ExprKind::Unary(op, operand)
                if self.ty(operand).peel_references().is_primitive() && self.takes_shortcuts() =>
            {
                let reference = self.operand(operand);
                Rvalue::Unary(op, self.pointee(reference))
            }
            ExprKind::Unary(op, operand) => {
                let (item, name) = if op == UnaryOp::Neg { (Lang::Neg, "neg") } else { (Lang::Not, "not") };
                Rvalue::Call(
                    self.function(self.types.lang_member(item, name), &[self.ty(operand)], span),
                    vec![self.operand(operand)],
                )
            }
            ExprKind::Binary(BinaryOp::And | BinaryOp::Or, ..) => return None,
            ExprKind::Binary(op, left, right) => self.binary(op, left, right, span),
            ExprKind::Aggregate { ref fields, .. } if self.types.is_union(ty) => {
                self.union(ty, fields[0], span)
            }
            ExprKind::Aggregate { variant, ref fields, base } => {
                Rvalue::Aggregate(variant, self.fields(ty, fields, base))
            }
            ExprKind::Array(ref elements) => match self.table(id, MOST_STORES) {
                Some(table) => Rvalue::Use(table),
                None => Rvalue::Aggregate(0, self.operands(elements)),
            },
            ExprKind::Repeat(value) => self.repeat(value, ty),
            ExprKind::Call(callee, ref arguments) => self.call(callee, arguments),
            ExprKind::Closure(closure) => Rvalue::Aggregate(0, self.captures(closure)),
            _ => return None,
        })
    }

    fn union(&mut self, ty: Ty, (index, value): (u32, ExprId), span: Span) -> Rvalue {
        let (operand, local) = (self.operand(value), self.out.local(ty, Role::Temporary, span));
        self.initialize(local.into(), Rvalue::Aggregate(0, Vec::new()), span);
        self.initialize(Place::from(local).field(0, index, self.ty(value)), Rvalue::Use(operand), span);
        Rvalue::Use(Operand::moved(local, span))
    }

    fn table(&self, id: ExprId, most_stores: usize) -> Option<Operand> {
        let is_array = matches!(self.expr(id).kind, ExprKind::Array(_));
        let table = is_array
            .then(|| self.constants().written_out(id))?
            .filter(|table| stores_for(table) > most_stores)?;
        Some(Operand { kind: OperandKind::Constant(table), span: self.span(id) })
    }

    /// `[value; 0]` makes its value all the same, and drops it at once. A constant is not made.
    fn repeat(&mut self, value: ExprId, array: Ty) -> Rvalue {
        let is_constant = matches!(self.expr(value).kind, ExprKind::Const(..) | ExprKind::ConstBlock(_));
        let (operand, ty) = (self.operand(value), self.ty(value));
        if is_constant
            || array.children()[1].as_const() != Some(0)
            || !self.types.needs_drop(self.environment, ty)
        {
            return Rvalue::Repeat(operand);
        }
        let unused = self.copy_of(operand, ty);
        self.out.push(StatementKind::Drop(unused.into()), self.span(value));
        Rvalue::Aggregate(0, Vec::new())
    }

    fn binary(&mut self, op: BinaryOp, left: ExprId, right: ExprId, span: Span) -> Rvalue {
        let (mut left_type, mut right_type) = (self.ty(left), self.ty(right));
        if is_built_in_operator(op, left_type, right_type) || right_type == Ty::NEVER {
            let [left, right] = self.operand_pair(left, right);
            return Rvalue::Binary(op, left, right);
        }
        if self.is_built_in_behind_references(op, left_type, right_type) {
            let [left, right] = self.operand_pair(left, right);
            return Rvalue::Binary(op, self.pointee(left), self.pointee(right));
        }
        let is_shared = |ty: Ty| ty.as_reference().filter(|it| it.0 == Mutability::Shared).map(|it| it.1);
        let arguments = match (op.is_comparison(), is_shared(left_type), is_shared(right_type)) {
            // Comparing two references compares what they point to, so they can be passed as they are.
            (true, Some(left_pointee), Some(right_pointee)) if left_pointee == right_pointee => {
                (left_type, right_type) = (left_pointee, right_pointee);
                self.operands(&[left, right])
            }
            (true, ..) => {
                vec![self.borrowed(BorrowKind::Shared, left), self.borrowed(BorrowKind::Shared, right)]
            }
            (false, ..) => self.operands(&[left, right]),
        };
        let (item, name) = Lang::of_operator(op, false);
        Rvalue::Call(
            self.function(self.types.lang_member(item, name), &[left_type, right_type], span),
            arguments,
        )
    }

    fn operand_pair(&mut self, left: ExprId, right: ExprId) -> [Operand; 2] {
        self.operands(&[left, right]).try_into().unwrap_or_else(|_| unreachable!("two in, two out"))
    }

    fn is_built_in_behind_references(&self, op: BinaryOp, left: Ty, right: Ty) -> bool {
        self.takes_shortcuts() && is_built_in_operator(op, left.peel_references(), right.peel_references())
    }

    /// The primitive behind any number of references.
    fn pointee(&mut self, operand: Operand) -> Operand {
        let (ty, span) = (self.out.graph.operand_type(&operand), operand.span);
        let Some((_, pointee)) = ty.as_reference() else { return operand };
        let reference = operand.place().cloned().unwrap_or_else(|| self.copy_of(operand, ty).into());
        self.pointee(Operand::copy(reference.deref(pointee), span))
    }

    /// The fields in the order of their declaration, evaluated in the order in which they are written.
    fn fields(&mut self, ty: Ty, written: &[(u32, ExprId)], base: Option<ExprId>) -> Vec<Operand> {
        let mut values = self.operands(&written.iter().map(|field| field.1).collect::<Vec<_>>());
        let Some(base) = base else {
            let mut numbered: Vec<(u32, Operand)> = written.iter().map(|field| field.0).zip(values).collect();
            numbered.sort_by_key(|field| field.0);
            return numbered.into_iter().map(|field| field.1).collect();
        };
        for (value, field) in values.iter_mut().zip(written).filter(|(_, field)| self.body.is_place(field.1))
        {
            *value = self.compute(Rvalue::Use(value.clone()), self.ty(field.1), value.span);
        }
        let place = self.place(base, Mutability::Shared);
        let field = |(index, &ty)| match written.iter().position(|field| field.0 == index) {
            Some(position) => values[position].clone(),
            None => self.consume(place.clone().field(0, index, ty), self.span(base)),
        };
        (0..).zip(self.types.variant_fields(self.environment, ty, 0)).map(field).collect()
    }

    fn call(&mut self, callee: ExprId, arguments: &[ExprId]) -> Rvalue {
        let (ty, span) = (self.ty(callee), self.span(callee));
        if let TyKind::FnItem(..) | TyKind::FnPtr(..) = ty.kind() {
            let mut operands = self.operands(&[&[callee], arguments].concat());
            return Rvalue::Call(operands.remove(0), operands);
        }
        let inputs = self.inputs_of(ty, arguments);
        let has =
            |kind| self.types.holds(self.environment, self.types.bound(Lang::of_call(kind).0, &[ty, inputs]));
        let kind = match *ty.kind() {
            TyKind::Closure(_, parts) => ClosureParts::of(parts).kind,
            _ => [ClosureKind::Fn, ClosureKind::FnMut].into_iter().find(|&kind| has(kind)),
        };
        let receiver = match kind {
            Some(ClosureKind::Fn) => self.borrowed(BorrowKind::Shared, callee),
            Some(ClosureKind::FnMut) => self.borrowed(BorrowKind::Mutable, callee),
            _ => {
                let value = self.operand(callee);
                self.compute(Rvalue::Use(value), ty, span)
            }
        };
        let tuple = Rvalue::Aggregate(0, self.operands(arguments));
        let (item, name) = Lang::of_call(kind.unwrap_or(ClosureKind::FnOnce));
        Rvalue::Call(
            self.function(self.types.lang_member(item, name), &[ty, inputs], span),
            vec![receiver, self.compute(tuple, inputs, span)],
        )
    }

    fn inputs_of(&self, callee: Ty, arguments: &[ExprId]) -> Ty {
        match *callee.kind() {
            TyKind::Closure(_, parts)
                if let Some((inputs, _)) = ClosureParts::of(parts).signature.as_function() =>
            {
                Ty::tuple(inputs)
            }
            _ => Ty::tuple(&arguments.iter().map(|&argument| self.ty(argument)).collect::<Vec<_>>()),
        }
    }

    fn captures(&mut self, id: ClosureId) -> Vec<Operand> {
        let closure = &self.body.closures[id];
        for matched in &closure.matched {
            if self.is_own(matched.local) {
                let place = captured_place(self.variable(matched.local), matched);
                self.out.push(StatementKind::Inspect(place), matched.span);
            }
        }
        let capture = |(capture, &ty): (&crate::front::types::tree::Capture, &Ty)| {
            let place = captured_place(self.variable(capture.local), capture);
            match capture.borrow {
                Some(mutability) => {
                    let local = self.out.local(ty, Role::Capture(capture.span), closure.head_span);
                    self.initialize(
                        local.into(),
                        Rvalue::Borrow(BorrowKind::of(mutability), place),
                        closure.head_span,
                    );
                    Operand::moved(local, closure.head_span)
                }
                None => self.consume(place, closure.head_span),
            }
        };
        closure
            .captures
            .iter()
            .zip(ClosureParts::of(closure.ty.children()).captures.children())
            .map(capture)
            .collect()
    }

    pub(super) fn assign(&mut self, target: ExprId, value: ExprId, span: Span) {
        let ty = self.ty(target);
        let mut elements = Vec::new();
        if ty.element().is_some()
            && self.takes_shortcuts()
            && self.find_elements(value, Vec::new(), &mut elements)
        {
            return self.assign_elements(target, elements, span);
        }
        let mut operand = self.operand(value);
        let is_undisturbed = ty.is_trivially_copy() && self.is_simple_within(target, 4);
        if self.body.is_place(value) && !is_undisturbed || follows_pointer(&operand) {
            operand = self.compute(Rvalue::Use(operand), ty, self.span(value));
        }
        let place = self.place(target, Mutability::Mutable);
        if self.types.needs_drop(self.environment, ty) {
            self.out.push(StatementKind::Drop(place.clone()), span);
        }
        let rvalue = Rvalue::Use(operand);
        self.scopes.note_uses(&rvalue);
        self.out.push(StatementKind::Assign(place, rvalue), span);
    }

    /// Lists the primitives in an array that is written out, each with the way to it. Fails if there are many.
    fn find_elements(&self, id: ExprId, way: Vec<Step>, found: &mut Vec<(Vec<Step>, ExprId)>) -> bool {
        let ExprKind::Array(elements) = &self.expr(id).kind else {
            found.push((way, id));
            return self.ty(id).is_primitive() && found.len() <= MOST_STORES;
        };
        let find = |(index, &element): (u32, &ExprId)| {
            let step = Step { kind: StepKind::FixedIndex(index), ty: self.ty(element) };
            self.find_elements(element, [&way[..], &[step]].concat(), found)
        };
        !elements.is_empty() && (0..).zip(elements).all(find)
    }

    /// `a = [x, y]` needs no second array, if all is read before anything is written.
    fn assign_elements(&mut self, target: ExprId, elements: Vec<(Vec<Step>, ExprId)>, span: Span) {
        let read = |(way, element)| {
            let operand = self.operand(element);
            (way, self.copy_of(operand, self.ty(element)))
        };
        let values: Vec<(Vec<Step>, Local)> = elements.into_iter().map(read).collect();
        let array = self.place(target, Mutability::Mutable);
        for (way, value) in values {
            let element = Place { steps: [&array.steps[..], &way].concat(), ..array };
            self.out.push(StatementKind::Assign(element, Rvalue::Use(Operand::copy(value, span))), span);
        }
    }

    pub(super) fn assign_with(&mut self, op: BinaryOp, target: ExprId, value: ExprId, span: Span) {
        let (target_type, value_type) = (self.ty(target), self.ty(value));
        if is_built_in_operator(op, target_type, value_type) || value_type == Ty::NEVER {
            let mut right = self.operand(value);
            if self.body.is_place(value) && !self.is_simple_within(target, 4) || follows_pointer(&right) {
                right = self.compute(Rvalue::Use(right), value_type, self.span(value));
            }
            let place = self.place(target, Mutability::Mutable);
            return self.out.push(
                StatementKind::Assign(place.clone(), Rvalue::Binary(op, Operand::copy(place, span), right)),
                span,
            );
        }
        if self.is_built_in_behind_references(op, target_type, value_type) {
            // As in the call that this stands for, the target comes first.
            let mut place = self.place(target, Mutability::Mutable);
            if !self.is_simple(value) {
                place = self.behind(
                    Rvalue::Borrow(BorrowKind::Mutable, place),
                    Mutability::Mutable,
                    target_type,
                    span,
                );
            }
            let reference = self.operand(value);
            let result = Rvalue::Binary(op, Operand::copy(place.clone(), span), self.pointee(reference));
            return self.out.push(StatementKind::Assign(place, result), span);
        }
        let (reserved, mut right) = (self.borrowed(BorrowKind::TwoPhase, target), self.operand(value));
        if follows_pointer(&right) {
            right = self.compute(Rvalue::Use(right), value_type, self.span(value));
        }
        let arguments = vec![reserved, right];
        let (item, name) = Lang::of_operator(op, true);
        self.compute(
            Rvalue::Call(
                self.function(self.types.lang_member(item, name), &[target_type, value_type], span),
                arguments,
            ),
            Ty::UNIT,
            span,
        );
    }
}
