//! `format_args!`, `print!` and `panic!`. Where it can, a print is a few calls of the runtime.

use super::Builder;
use crate::base::source::Span;
use crate::front::mir::graph::*;
use crate::front::resolve::{FloatType, IntType};
use crate::front::syntax::ast::{
    FormatCount, FormatHole, FormatPiece, FormatPurpose, FormatTrait, Mutability,
};
use crate::front::types::tree::{BorrowKind, Coercion, ExprId, ExprKind};
use crate::front::types::{Lang, Ty, TyKind};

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
        let is_direct = |piece: &FormatPiece| match piece {
            FormatPiece::Text(_) => true,
            FormatPiece::Hole(hole) => {
                is_plain(hole)
                    && hole.format_trait == FormatTrait::Display
                    && self.printer(self.ty(arguments[hole.argument])).is_some()
            }
        };
        match (purpose, pieces) {
            (FormatPurpose::Print, _) if pieces.iter().all(is_direct) => {
                self.print_directly(pieces, arguments, span)
            }
            (FormatPurpose::Panic, [FormatPiece::Text(message)]) => {
                self.call_library("runtime::panic", text(message, span), Ty::NEVER)
            }
            (FormatPurpose::Arguments, _) => {
                let rvalue = self.format_arguments(id, pieces, arguments);
                self.initialize(result, rvalue, span);
            }
            _ => {
                let rvalue = self.format_arguments(id, pieces, arguments);
                let arguments =
                    self.compute(rvalue, self.types.type_of(self.types.lang(Lang::Arguments)).erase(), span);
                self.call_library(
                    if purpose == FormatPurpose::Print { "io::print" } else { "panic::formatted" },
                    arguments,
                    self.ty(id),
                );
            }
        }
    }

    fn call_library(&mut self, path: &str, argument: Operand, result: Ty) {
        let span = argument.span;
        self.compute(
            Rvalue::Call(self.function(self.types.library_function(path), &[], span), vec![argument]),
            result,
            span,
        );
    }

    /// The runtime's function for what lies behind the references of `ty`, and the type that it takes.
    fn printer(&self, ty: Ty) -> Option<(&'static str, Ty)> {
        let ty = ty.peel_references();
        Some(match *ty.kind() {
            TyKind::Bool => ("runtime::print_bool", ty),
            TyKind::Char => ("runtime::print_char", ty),
            TyKind::Float(FloatType::F32) => ("runtime::print_f32", ty),
            TyKind::Float(FloatType::F64) => ("runtime::print_f64", ty),
            TyKind::Int(IntType::I64) => ("runtime::print_i64", ty),
            TyKind::Int(IntType::U64) => ("runtime::print_u64", ty),
            TyKind::Int(int) if int.on(self.types.target).bits <= 32 && int.is_signed() => {
                ("runtime::print_i32", Ty::I32)
            }
            TyKind::Int(int) if int.on(self.types.target).bits <= 32 => {
                ("runtime::print_u32", Ty::int(IntType::U32))
            }
            _ if ty == Ty::STR || self.types.as_lang(ty, Lang::String).is_some() => {
                ("runtime::print_str", Ty::reference(Mutability::Shared, Ty::STR))
            }
            _ => return None,
        })
    }

    fn print_directly(&mut self, pieces: &[FormatPiece], arguments: &[ExprId], span: Span) {
        let evaluate = |&argument: &ExprId| match self.expr(argument).kind {
            ExprKind::Borrow(_, value) if !self.body.is_place(value) => self.temporary(value).into(),
            _ => Place::from(self.temporary(argument)).deref(self.ty(argument).children()[1]),
        };
        let places: Vec<Place> = arguments.iter().map(evaluate).collect();
        for piece in pieces {
            let mut place = match piece {
                FormatPiece::Text(piece) => {
                    self.call_library("runtime::print_str", text(piece, span), Ty::UNIT);
                    continue;
                }
                FormatPiece::Hole(hole) => places[hole.argument].clone(),
            };
            while let Some((_, pointee)) = self.out.graph.type_of(&place).as_reference() {
                place = place.deref(pointee);
            }
            let ty = self.out.graph.type_of(&place);
            let (printer, wanted) = self.printer(ty).expect("only such holes are printed directly");
            let value = match ty {
                _ if ty == wanted => Operand::copy(place, span),
                _ if ty.is_integer() => self.compute(Rvalue::Cast(Operand::copy(place, span)), wanted, span),
                _ => self.text_of(place, ty, span),
            };
            self.call_library(printer, value, Ty::UNIT);
        }
    }

    fn text_of(&mut self, place: Place, ty: Ty, span: Span) -> Operand {
        let borrowed = self.compute(
            Rvalue::Borrow(BorrowKind::Shared, place),
            Ty::reference(Mutability::Shared, ty),
            span,
        );
        if ty == Ty::STR {
            return borrowed;
        }
        let as_str = self.function(self.types.lang_member(Lang::String, "as_str"), &[], span);
        self.compute(Rvalue::Call(as_str, vec![borrowed]), Ty::reference(Mutability::Shared, Ty::STR), span)
    }

    /// `Arguments::new(&[Part::text(..), Part::plain(&value, Display::fmt), ..])`
    fn format_arguments(&mut self, id: ExprId, pieces: &[FormatPiece], arguments: &[ExprId]) -> Rvalue {
        let (types, span) = (self.types, self.span(id));
        let part_type = types.type_of(types.lang(Lang::Part)).erase();
        let array_type = Ty::array(part_type, Ty::constant(pieces.len() as u128));
        let array = match fixed_parts(pieces, array_type) {
            Some(parts) => Operand::constant(
                ConstantKind::Reference(Box::new(parts)),
                Ty::reference(Mutability::Shared, array_type),
                span,
            ),
            None => self.computed_parts(id, pieces, arguments, array_type),
        };
        let slice = self.compute(
            Rvalue::Coerce(Coercion::Unsize, array),
            Ty::reference(Mutability::Shared, Ty::slice(part_type)),
            span,
        );
        Rvalue::Call(self.member(Lang::Arguments, "new", None, span), vec![slice])
    }

    /// A reference to a temporary array of the parts.
    fn computed_parts(
        &mut self,
        id: ExprId,
        pieces: &[FormatPiece],
        arguments: &[ExprId],
        array_type: Ty,
    ) -> Operand {
        let span = self.span(id);
        let references: Vec<Local> = arguments.iter().map(|&argument| self.temporary(argument)).collect();
        let part = |piece: &FormatPiece| {
            let call = match piece {
                FormatPiece::Text(piece) => {
                    Rvalue::Call(self.member(Lang::Part, "text", None, span), vec![text(piece, span)])
                }
                FormatPiece::Hole(hole) => self.hole(hole, &references, span),
            };
            self.compute(call, array_type.children()[0], span)
        };
        let parts: Vec<Operand> = pieces.iter().map(part).collect();
        let array = self.temporary_for(id, array_type, |builder, array| {
            builder.initialize(array.into(), Rvalue::Aggregate(0, parts), span)
        });
        self.compute(
            Rvalue::Borrow(BorrowKind::Shared, array.into()),
            Ty::reference(Mutability::Shared, array_type),
            span,
        )
    }

    /// A function of a type whose only generic parameters are lifetimes.
    fn member(&self, owner: Lang, name: &str, own_argument: Option<Ty>, span: Span) -> Operand {
        let function = self.types.lang_member(owner, name);
        let lifetimes = std::iter::repeat_n(Ty::ERASED, self.types.generics(function).inherited);
        self.function(function, &lifetimes.chain(own_argument).collect::<Vec<_>>(), span)
    }

    fn hole(&mut self, hole: &FormatHole, references: &[Local], span: Span) -> Rvalue {
        let reference = references[hole.argument];
        let ty = self.out.graph.locals[reference].ty.children()[1];
        let method = self.types.lang_member(Lang::of_format(hole.format_trait), "fmt");
        let signature = self.types.signature(method);
        let pointer_type = Ty::function(signature.inputs, signature.output).bind_late(&[]).instantiate(&[ty]);
        let format = self.compute(
            Rvalue::Coerce(Coercion::FunctionPointer, self.function(method, &[ty], span)),
            pointer_type,
            span,
        );
        let mut arguments = vec![Operand::copy(reference, span), format];
        if is_plain(hole) {
            return Rvalue::Call(self.member(Lang::Part, "plain", Some(ty), span), arguments);
        }
        arguments.extend([
            Operand::bits(hole.fill.into(), Ty::CHAR, span),
            Operand::bits(hole.flags.into(), Ty::int(IntType::U32), span),
        ]);
        arguments.extend([hole.width, hole.precision].map(|count| match count {
            Some(FormatCount::Argument(index)) => {
                Operand::copy(Place::from(references[index]).deref(Ty::USIZE), span)
            }
            Some(FormatCount::Fixed(count)) => Operand::bits(count.into(), Ty::USIZE, span),
            None => Operand::bits(IntType::Usize.on(self.types.target).max(), Ty::USIZE, span),
        }));
        Rvalue::Call(self.member(Lang::Part, "styled", Some(ty), span), arguments)
    }
}

/// The array of parts as a constant, if there is only text. Then the `Arguments` borrow nothing that ends.
fn fixed_parts(pieces: &[FormatPiece], array_type: Ty) -> Option<Constant> {
    /// The number of `Part::Text`.
    const TEXT: u32 = 0;
    let part = |piece: &FormatPiece| {
        let FormatPiece::Text(text) = piece else { return None };
        let text = Constant {
            kind: ConstantKind::Str(text.clone()),
            ty: Ty::reference(Mutability::Shared, Ty::STR),
        };
        Some(Constant { kind: ConstantKind::Aggregate(TEXT, vec![text]), ty: array_type.children()[0] })
    };
    Some(Constant {
        kind: ConstantKind::Aggregate(0, pieces.iter().map(part).collect::<Option<_>>()?),
        ty: array_type,
    })
}

fn is_plain(hole: &FormatHole) -> bool {
    hole.flags == 0 && hole.width.is_none() && hole.precision.is_none()
}

fn text(text: &std::rc::Rc<str>, span: Span) -> Operand {
    Operand::constant(ConstantKind::Str(text.clone()), Ty::reference(Mutability::Shared, Ty::STR), span)
}
