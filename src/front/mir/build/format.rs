//! `format_args!` and `panic!`. The text and the styles are a constant, and the values an array beside it.

use std::rc::Rc;

use super::Builder;
use crate::base::source::Span;
use crate::base::symbol::Symbol;
use crate::front::mir::graph::*;
use crate::front::resolve::IntType;
use crate::front::syntax::ast::{
    FormatCount, FormatHole, FormatPiece, FormatPurpose, FormatTrait, Mutability,
};
use crate::front::syntax::print_hole;
use crate::front::types::tree::{Coercion, ExprId, ExprKind};
use crate::front::types::{Lang, Ty};

/// The variants of the library's `Part`.
const TEXT: u32 = 0;
const PLAIN: u32 = 1;
const STYLED: u32 = 2;

impl Builder<'_> {
    pub(super) fn format(
        &mut self,
        result: Place,
        id: ExprId,
        purpose: FormatPurpose,
        pieces: &[FormatPiece],
        arguments: &[ExprId],
    ) {
        let span = self.span(id);
        let (function, argument) = match (purpose, pieces) {
            (FormatPurpose::Print, _) => return self.print(id, pieces, arguments),
            (FormatPurpose::Panic, [FormatPiece::Text(message)]) => ("runtime::panic", text(message, span)),
            _ => {
                let places: Vec<Place> = arguments.iter().map(|&it| self.lent_argument(it)).collect();
                ("panic::formatted", self.arguments_value(id, pieces, &places))
            }
        };
        if purpose == FormatPurpose::Arguments {
            return self.initialize(result, Rvalue::Use(argument), span);
        }
        let panic = self.function(self.types.library_function(function), &[], span);
        self.compute(Rvalue::Call(panic, vec![argument]), Ty::NEVER, span);
    }

    /// The place of what an argument borrows.
    pub(super) fn format_argument(&mut self, argument: ExprId) -> Place {
        Place::from(self.temporary(argument)).deref(self.ty(argument).children()[1])
    }

    /// The same, or else a copy of a primitive variable, which then need not live in memory.
    fn lent_argument(&mut self, argument: ExprId) -> Place {
        match self.expr(argument).kind {
            ExprKind::Borrow(_, value)
                if matches!(self.expr(value).kind, ExprKind::Local(_))
                    && self.ty(value).is_primitive()
                    && self.takes_shortcuts() =>
            {
                self.temporary(value).into()
            }
            _ => self.format_argument(argument),
        }
    }

    /// A reference is formatted as what it points to, so it is followed as long as that has a size.
    pub(super) fn formatted_place(&self, mut place: Place, format_trait: FormatTrait) -> Place {
        let has = |item, ty| self.types.holds(self.environment, self.types.bound(item, &[ty]));
        while let Some((_, pointee)) = self.out.graph.type_of(&place).as_reference()
            && format_trait != FormatTrait::Pointer
            && (pointee.is_primitive()
                || has(Lang::Sized, pointee) && has(Lang::of_format(format_trait), pointee))
        {
            place = place.deref(pointee);
        }
        place
    }

    /// `Arguments::new(&TEMPLATE, &[Value::new(&first, Display::fmt), ..])`
    pub(super) fn arguments_value(
        &mut self,
        id: ExprId,
        pieces: &[FormatPiece],
        places: &[Place],
    ) -> Operand {
        let (span, mut values) = (self.span(id), Vec::new());
        for piece in pieces {
            let FormatPiece::Hole(hole) = *piece else { continue };
            let counts = [hole.width, hole.precision].into_iter().filter_map(|count| match count? {
                FormatCount::Argument(argument) => {
                    Some(FormatHole { argument, format_trait: FormatTrait::Display, ..hole })
                }
                FormatCount::Fixed(_) => None,
            });
            for hole in counts.chain([hole]) {
                values.push(self.erased_value(&hole, places[hole.argument].clone(), span));
            }
        }
        let count = Ty::constant(values.len() as u128);
        let array_type = Ty::array(self.lang_type(Lang::FormatValue), count);
        // Without values the result borrows nothing that ends.
        let array = if values.is_empty() {
            reference(Constant { kind: ConstantKind::Aggregate(0, Vec::new()), ty: array_type }, span)
        } else {
            let array = self.temporary_for(id, array_type, |builder, array| {
                builder.initialize(array.into(), Rvalue::Aggregate(0, values), span)
            });
            self.borrow_place(Mutability::Shared, array.into(), span)
        };
        let operands = vec![self.template(pieces, span), array];
        self.construct(Lang::Arguments, count, operands, span)
    }

    fn erased_value(&mut self, hole: &FormatHole, mut place: Place, span: Span) -> Operand {
        // The checks must see that the result borrows the outermost reference.
        if self.takes_shortcuts() {
            place = self.formatted_place(place, hole.format_trait);
        }
        let ty = self.out.graph.type_of(&place);
        let operands =
            vec![self.borrow_place(Mutability::Shared, place, span), self.formatter(hole, ty, span)];
        self.construct(Lang::FormatValue, ty, operands, span)
    }

    /// Calls the `new` of a type that has one lifetime.
    fn construct(&mut self, item: Lang, generic: Ty, operands: Vec<Operand>, span: Span) -> Operand {
        let new = self.function(self.types.lang_member(item, "new"), &[Ty::ERASED, generic], span);
        self.compute(Rvalue::Call(new, operands), self.lang_type(item), span)
    }

    fn lang_type(&self, item: Lang) -> Ty {
        self.types.type_of(self.types.lang(item)).erase()
    }

    /// A pointer to the `fmt` that a hole asks of a type.
    pub(super) fn formatter(&mut self, hole: &FormatHole, ty: Ty, span: Span) -> Operand {
        let method = self.types.lang_member(Lang::of_format(hole.format_trait), "fmt");
        let signature = self.types.signature(method);
        let pointer_type = Ty::function(signature.inputs, signature.output).bind_late(&[]).instantiate(&[ty]);
        self.compute(
            Rvalue::Coerce(Coercion::FunctionPointer, self.function(method, &[ty], span)),
            pointer_type,
            span,
        )
    }

    /// A slice of parts, which is named after the format string that would give it.
    fn template(&mut self, pieces: &[FormatPiece], span: Span) -> Operand {
        let (part_type, mut name) = (self.lang_type(Lang::Part), String::from('"'));
        let part = |piece: &FormatPiece| {
            let (variant, field, spelling) = match piece {
                FormatPiece::Text(piece) => {
                    (TEXT, Some(text_constant(piece)), piece.replace('{', "{{").replace('}', "}}"))
                }
                FormatPiece::Hole(hole) if is_plain(hole) => (PLAIN, None, print_hole(hole, "")),
                FormatPiece::Hole(hole) => (STYLED, Some(self.style_constant(hole)), print_hole(hole, "")),
            };
            name += &spelling;
            Constant { kind: ConstantKind::Aggregate(variant, field.into_iter().collect()), ty: part_type }
        };
        let parts = ConstantKind::Aggregate(0, pieces.iter().map(part).collect());
        let array = Constant { kind: parts, ty: Ty::array(part_type, Ty::constant(pieces.len() as u128)) };
        let array = reference(named(&(name + "\""), array), span);
        self.compute(
            Rvalue::Coerce(Coercion::Unsize, array),
            Ty::reference(Mutability::Shared, Ty::slice(part_type)),
            span,
        )
    }

    /// A reference to the options of a hole, which are named after it.
    pub(super) fn style(&self, hole: &FormatHole, span: Span) -> Operand {
        reference(named(&print_hole(hole, ""), self.style_constant(hole)), span)
    }

    fn style_constant(&self, hole: &FormatHole) -> Constant {
        let absent = IntType::Usize.on(self.types.target).max();
        let [width, precision] = [hole.width, hole.precision].map(|count| match count {
            Some(FormatCount::Fixed(count)) => (count.into(), Ty::USIZE),
            Some(FormatCount::Argument(_)) => (absent - 1, Ty::USIZE),
            None => (absent, Ty::USIZE),
        });
        let fields =
            [(hole.fill.into(), Ty::CHAR), (hole.flags.into(), Ty::int(IntType::U32)), width, precision];
        let fields = fields.map(|(bits, ty)| Constant { kind: ConstantKind::Bits(bits), ty });
        Constant { kind: ConstantKind::Aggregate(0, fields.into()), ty: self.lang_type(Lang::FormatStyle) }
    }
}

fn named(name: &str, constant: Constant) -> Constant {
    Constant { ty: constant.ty, kind: ConstantKind::Named(Symbol::new(name), Box::new(constant)) }
}

fn reference(constant: Constant, span: Span) -> Operand {
    let ty = Ty::reference(Mutability::Shared, constant.ty);
    Operand::constant(ConstantKind::Reference(Box::new(constant)), ty, span)
}

pub(super) fn is_plain(hole: &FormatHole) -> bool {
    hole.flags == 0 && hole.width.is_none() && hole.precision.is_none()
}

fn text_constant(text: &Rc<str>) -> Constant {
    Constant { kind: ConstantKind::Str(text.clone()), ty: Ty::reference(Mutability::Shared, Ty::STR) }
}

pub(super) fn text(text: &Rc<str>, span: Span) -> Operand {
    Operand { kind: OperandKind::Constant(text_constant(text)), span }
}
