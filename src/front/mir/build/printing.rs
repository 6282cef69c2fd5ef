//! `print!` and `println!`: one call for each piece, after all the arguments have been evaluated.

use super::Builder;
use super::format::{is_plain, text};
use crate::base::source::Span;
use crate::front::mir::graph::*;
use crate::front::resolve::{FloatType, IntType};
use crate::front::syntax::ast::{FormatCount, FormatHole, FormatPiece, FormatTrait, Mutability};
use crate::front::types::tree::{ExprId, ExprKind};
use crate::front::types::{Lang, Ty, TyKind};

impl Builder<'_> {
    pub(super) fn print(&mut self, id: ExprId, pieces: &[FormatPiece], arguments: &[ExprId]) {
        let (places, span): (Vec<Place>, _) =
            (arguments.iter().map(|&it| self.printed_place(it)).collect(), self.span(id));
        let mut uses = vec![0; arguments.len()];
        for piece in pieces {
            if let FormatPiece::Hole(hole) = piece {
                uses[hole.argument] += 1;
            }
        }
        for piece in pieces {
            let (printer, generics, operands) = match piece {
                FormatPiece::Text(piece) => ("runtime::print_str", None, vec![text(piece, span)]),
                FormatPiece::Hole(hole) if hole.format_trait == FormatTrait::Pointer => {
                    let formatted = self.arguments_value(id, std::slice::from_ref(piece), &places);
                    ("io::print::formatted", None, vec![formatted])
                }
                FormatPiece::Hole(hole) => {
                    let is_spare = uses[hole.argument] == 1 && !self.borrows_place(arguments[hole.argument]);
                    self.print_hole(hole, &places, is_spare, span)
                }
            };
            let printer = self.function(self.types.library_function(printer), generics.as_slice(), span);
            self.compute(Rvalue::Call(printer, operands), Ty::UNIT, span);
        }
    }

    /// Where an argument is found once all have been evaluated.
    fn printed_place(&mut self, argument: ExprId) -> Place {
        let ExprKind::Borrow(_, value) = self.expr(argument).kind else {
            return self.format_argument(argument);
        };
        match self.body.is_place(value) {
            false => self.temporary(value).into(),
            true if self.takes_shortcuts() && self.stays_put(value) => self.place(value, Mutability::Shared),
            true => self.format_argument(argument),
        }
    }

    fn borrows_place(&self, argument: ExprId) -> bool {
        !matches!(self.expr(argument).kind, ExprKind::Borrow(_, value) if !self.body.is_place(value))
    }

    /// Whether a drop does no more than free memory, so that it may come early.
    fn is_dropped_unseen(&self, ty: Ty) -> bool {
        let is_container = match *ty.kind() {
            TyKind::Tuple(_) => true,
            TyKind::Adt(def, _) => {
                matches!(self.types.role(def), Some(Lang::Vec | Lang::String | Lang::Option | Lang::Result))
            }
            _ => false,
        };
        !self.types.needs_drop(self.environment, ty)
            || is_container && ty.children().iter().all(|&it| self.is_dropped_unseen(it))
    }

    /// Whether no later argument can make a place that is borrowed mean other memory.
    fn stays_put(&self, place: ExprId) -> bool {
        match self.expr(place).kind {
            ExprKind::Local(_) => true,
            ExprKind::Field(base, _) => self.stays_put(base),
            ExprKind::Deref(base) if let ExprKind::Local(pointer) = self.expr(base).kind => {
                self.ty(base).as_reference().is_some() && !self.body.locals[pointer].mutable
            }
            _ => false,
        }
    }

    /// The function that prints a hole, its generic argument, and its arguments. `is_spare` says that the
    /// place is a temporary which nothing else reads.
    fn print_hole(
        &mut self,
        hole: &FormatHole,
        places: &[Place],
        is_spare: bool,
        span: Span,
    ) -> (&'static str, Option<Ty>, Vec<Operand>) {
        let place = self.formatted_place(places[hole.argument].clone(), hole.format_trait);
        let is_text = self.types.as_lang(self.out.graph.type_of(&place), Lang::String).is_some();
        let place = if is_text { self.contents_of(place, Mutability::Shared, span) } else { place };
        let ty = self.out.graph.type_of(&place);
        let value = match self.is_small_and_copy(ty, 3) {
            true => Operand::copy(place, span),
            false
                if is_spare
                    && place.steps.is_empty()
                    && self.takes_shortcuts()
                    && self.is_dropped_unseen(ty) =>
            {
                Operand::moved(place, span)
            }
            false => self.borrow_place(Mutability::Shared, place, span),
        };
        let passed = self.out.graph.operand_type(&value);
        match (is_plain(hole), hole.format_trait, self.own_printer(passed)) {
            (true, FormatTrait::Display, Some(printer)) => self.print_primitive(printer, value),
            (true, FormatTrait::Debug, Some(printer)) if ty.is_integer() || ty == Ty::BOOL => {
                self.print_primitive(printer, value)
            }
            (true, FormatTrait::Display, None) => ("io::print::display", Some(passed), vec![value]),
            (true, FormatTrait::Debug, _) => ("io::print::debug", Some(passed), vec![value]),
            _ => {
                let mut operands = vec![value, self.formatter(hole, passed, span), self.style(hole, span)];
                if !has_computed_count(hole) {
                    return ("io::print::styled", Some(passed), operands);
                }
                operands.extend([hole.width, hole.precision].map(|count| match count {
                    Some(FormatCount::Argument(index)) => Operand::copy(places[index].clone(), span),
                    _ => Operand::bits(0, Ty::USIZE, span),
                }));
                ("io::print::measured", Some(passed), operands)
            }
        }
    }

    fn print_primitive(
        &mut self,
        (printer, wanted): (&'static str, Ty),
        value: Operand,
    ) -> (&'static str, Option<Ty>, Vec<Operand>) {
        let (is_wanted, span) = (self.out.graph.operand_type(&value) == wanted, value.span);
        (printer, None, vec![if is_wanted { value } else { self.compute(Rvalue::Cast(value), wanted, span) }])
    }

    /// The function that prints just this type, and the type that it takes.
    fn own_printer(&self, ty: Ty) -> Option<(&'static str, Ty)> {
        Some(match *ty.kind() {
            TyKind::Bool => ("runtime::print_bool", ty),
            TyKind::Char => ("runtime::print_char", ty),
            TyKind::Float(FloatType::F32) => ("runtime::print_f32", ty),
            TyKind::Float(FloatType::F64) => ("runtime::print_f64", ty),
            TyKind::Int(int) => match (int.on(self.types.target).bits, int.is_signed()) {
                (..=32, true) => ("runtime::print_i32", Ty::I32),
                (..=32, false) => ("runtime::print_u32", Ty::int(IntType::U32)),
                (64, true) => ("runtime::print_i64", Ty::int(IntType::I64)),
                (64, false) => ("runtime::print_u64", Ty::int(IntType::U64)),
                _ => return None,
            },
            TyKind::Ref(_, [_, text]) if text == Ty::STR => ("runtime::print_str", ty),
            _ => return None,
        })
    }

    /// Such a value is passed as it is. To be borrowed, its variable would have to live in memory.
    fn is_small_and_copy(&self, ty: Ty, depth: u32) -> bool {
        let variants = match *ty.kind() {
            _ if ty.is_trivially_copy() => return true,
            TyKind::Tuple(_) => 1,
            TyKind::Adt(def, _) => self.types.adt(def).variants.len() as u32,
            _ => return false,
        };
        let is_small = |variant| {
            let fields = self.types.variant_fields(self.environment, ty, variant);
            fields.len() <= 3 && fields.iter().all(|&field| self.is_small_and_copy(field, depth - 1))
        };
        depth > 0 && self.types.is_copy(self.environment, ty) && (0..variants).all(is_small)
    }
}

fn has_computed_count(hole: &FormatHole) -> bool {
    [hole.width, hole.precision].iter().any(|count| matches!(count, Some(FormatCount::Argument(_))))
}
