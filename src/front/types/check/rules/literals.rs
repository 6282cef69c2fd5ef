//! Literals: their types, and whether their values fit.

use crate::base::diagnostic::Diagnostic;
use crate::base::source::Span;
use crate::base::symbol::Symbol;
use crate::base::target::Target;
use crate::front::resolve::{FloatType, IntType, Primitive};
use crate::front::syntax::ast::{self, Mutability};
use crate::front::types::check::draft::Draft;
use crate::front::types::check::expect::Expect;
use crate::front::types::infer::Inference;
use crate::front::types::tree::{ExprId, ExprKind, Literal};
use crate::front::types::{Lang, Ty, TyKind, VarKind};

/// A `-` belongs to the literal, as `128i8` alone would not fit.
pub(crate) fn literal(
    draft: &mut Draft,
    written: &ast::Literal,
    negative: bool,
    expect: Expect,
    span: Span,
) -> ExprId {
    let int = |magnitude: u128| Literal::Int { magnitude, negative };
    let byte = Ty::int(IntType::U8);
    let (literal, ty) = match written {
        ast::Literal::Bool(value) => (int((*value).into()), Ty::BOOL),
        ast::Literal::Char(value) => (int((*value).into()), Ty::CHAR),
        ast::Literal::Byte(value) => (int((*value).into()), byte),
        ast::Literal::Integer(value, suffix) => {
            (int(*value), number_type(&mut draft.infer, *suffix, VarKind::Int, expect))
        }
        ast::Literal::Float(digits, suffix) => (
            Literal::Float { digits: *digits, negative },
            number_type(&mut draft.infer, *suffix, VarKind::Float, expect),
        ),
        ast::Literal::Str(text) => (Literal::Str(text.clone()), Ty::reference(Mutability::Shared, Ty::STR)),
        ast::Literal::CStr(bytes) => {
            let text = Ty::adt(draft.types.lang(Lang::CStr), &[]);
            (Literal::Bytes([&bytes[..], &[0]].concat().into()), Ty::reference(Mutability::Shared, text))
        }
        ast::Literal::ByteStr(bytes) => {
            let array = Ty::array(byte, Ty::constant(bytes.len() as u128));
            (Literal::Bytes(bytes.clone()), Ty::reference(Mutability::Shared, array))
        }
    };
    draft.add(ExprKind::Literal(literal), ty, span)
}

fn number_type(infer: &mut Inference, suffix: Option<Symbol>, kind: VarKind, expect: Expect) -> Ty {
    let suits = |ty: &Ty| if kind == VarKind::Int { ty.is_integer() } else { ty.is_float() };
    let written = suffix.and_then(|suffix| Primitive::named(suffix.as_str())).map(Ty::primitive);
    let expected = expect.ty().map(|ty| infer.shallow(ty)).filter(suits);
    written.or(expected).unwrap_or_else(|| infer.fresh_number(kind))
}

/// The error for a literal that its final type cannot hold.
pub(crate) fn out_of_range(literal: &Literal, ty: Ty, target: Target, span: Span) -> Option<Diagnostic> {
    let (name, range) = match (literal, *ty.kind()) {
        (&Literal::Int { magnitude, negative }, TyKind::Int(int))
            if magnitude > int.on(target).max().saturating_add(negative.into()) =>
        {
            (
                int.name(),
                format!(
                    "its values are {}..={}",
                    int.show(int.on(target).min()),
                    int.show(int.on(target).max())
                ),
            )
        }
        (Literal::Float { .. }, TyKind::Float(float)) => {
            let bits = literal.bits(ty, target)?;
            let value = if float == FloatType::F32 {
                f32::from_bits(bits as u32).into()
            } else {
                f64::from_bits(bits as u64)
            };
            value.is_infinite().then(|| (float.name(), "it would be infinite".into()))?
        }
        _ => return None,
    };
    Some(
        Diagnostic::warning("overflowing_literals", format!("this number does not fit in `{name}`"))
            .primary(span, range),
    )
}
