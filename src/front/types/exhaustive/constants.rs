//! Replaces the constants in patterns with the values that they stand for.

use crate::base::diagnostic::Diagnostic;
use crate::base::source::Span;
use crate::front::resolve::{FloatType, IntType};
use crate::front::types::tree::{Body, Expr, ExprId, ExprKind, Pattern, PatternKind};
use crate::front::types::{Contains, Lang, List, TyKind, Types};

pub(super) fn evaluate(types: &Types, body: &mut Body) -> Vec<Diagnostic> {
    let mut found = Vec::new();
    for id in body.patterns.indices() {
        let Pattern { ref kind, ty, .. } = body.patterns[id];
        let evaluated = match *kind {
            PatternKind::Equal(value) if ty.as_discrete().is_some() => {
                bits(types, body, value).map(|it| Some(PatternKind::Discrete(it, it)))
            }
            PatternKind::Equal(value) if ty.is_float() => float(types, body, value).map(|_| None),
            PatternKind::Range { start, end, inclusive } if ty.is_float() => {
                float_range(types, body, [start, end], inclusive, body.patterns[id].span).map(|()| None)
            }
            PatternKind::Equal(value) => structured(types, body, value),
            PatternKind::Range { start, end, inclusive } if ty.as_discrete().is_some() => {
                range(types, body, id, [start, end], inclusive).map(Some)
            }
            _ => Ok(None),
        };
        match evaluated {
            Ok(Some(kind)) => body.patterns[id].kind = kind,
            Ok(None) => {}
            Err(diagnostic) => {
                body.has_errors = true;
                found.extend(diagnostic.map(|it| *it));
            }
        }
    }
    found
}

/// `Err(None)` has been reported.
type Evaluated<T> = Result<T, Option<Box<Diagnostic>>>;

fn bits(types: &Types, body: &Body, value: ExprId) -> Evaluated<u128> {
    let expr = &body.exprs[value];
    match &expr.kind {
        ExprKind::Literal(literal) => literal.bits(expr.ty, types.target).ok_or(None),
        ExprKind::Const(item, arguments) => {
            types.evaluator.item(types, *item, concrete(arguments, expr.span)?).ok_or(None)
        }
        ExprKind::ConstParam(_) => Err(Some(generic_pattern(expr.span).into())),
        _ => Err(Some(
            Diagnostic::error("E0080", "a pattern can hold only constants")
                .primary(expr.span, "not known until the program runs")
                .into(),
        )),
    }
}

/// The error for a constant in a pattern that has no one value.
pub(crate) fn generic_pattern(span: Span) -> Diagnostic {
    Diagnostic::error("E0158", "a pattern cannot depend on generic parameters")
        .primary(span, "compare it in an `if` instead")
}

fn concrete(arguments: List, span: Span) -> Evaluated<List> {
    let is_generic = arguments.iter().any(|it| it.contains(Contains::PARAMS));
    if is_generic { Err(Some(generic_pattern(span).into())) } else { Ok(arguments) }
}

fn range(
    types: &Types,
    body: &Body,
    id: crate::front::types::tree::PatternId,
    [start, end]: [Option<ExprId>; 2],
    inclusive: bool,
) -> Evaluated<PatternKind> {
    let Pattern { ty, span, .. } = body.patterns[id];
    let int = ty.as_discrete().ok_or(None)?;
    let low = start.map_or(Ok(int.on(types.target).min()), |start| bits(types, body, start))?;
    let high = end.map_or(Ok(int.on(types.target).max()), |end| bits(types, body, end))?;
    let excludes_end = end.is_some() && !inclusive;
    if int.rank(low) > int.rank(high) || excludes_end && low == high {
        return Err(empty_range(inclusive, span));
    }
    let goes_beyond = |end: Option<ExprId>, is_open: bool| u128::from(end.is_none() && is_open);
    let [below, above] = open_ends(int);
    let high = high.wrapping_sub(excludes_end.into()).wrapping_add(goes_beyond(end, above));
    Ok(PatternKind::Discrete(low.wrapping_sub(goes_beyond(start, below)), high))
}

fn empty_range(inclusive: bool, span: Span) -> Option<Box<Diagnostic>> {
    let diagnostic =
        Diagnostic::error(if inclusive { "E0030" } else { "E0579" }, "this range holds no value");
    Some(diagnostic.primary(span, "it ends before it starts").into())
}

fn float(types: &Types, body: &Body, value: ExprId) -> Evaluated<f64> {
    let (expr, bits) = (&body.exprs[value], bits(types, body, value)?);
    let is_single = *expr.ty.kind() == TyKind::Float(FloatType::F32);
    let number = if is_single { f32::from_bits(bits as u32).into() } else { f64::from_bits(bits as u64) };
    let diagnostic = || {
        Diagnostic::uncoded("NaN equals nothing, so it cannot be a pattern")
            .primary(expr.span, "use `is_nan()`")
    };
    if number.is_nan() { Err(Some(diagnostic().into())) } else { Ok(number) }
}

fn float_range(
    types: &Types,
    body: &Body,
    ends: [Option<ExprId>; 2],
    inclusive: bool,
    span: Span,
) -> Evaluated<()> {
    let [start, end] = ends.map(|end| end.map(|end| float(types, body, end)).transpose());
    match (start?, end?) {
        (Some(start), Some(end)) if start > end || start == end && !inclusive => {
            Err(empty_range(inclusive, span))
        }
        _ => Ok(()),
    }
}

/// Whether a type has values below its least and above its greatest, as `isize` has on a wider machine. One
/// value stands for them, which only a range without that end takes.
pub(super) fn open_ends(int: IntType) -> [bool; 2] {
    [int == IntType::Isize, matches!(int, IntType::Isize | IntType::Usize)]
}

/// Takes those values out of the ranges again, for the stages that follow.
pub(super) fn close_ranges(types: &Types, body: &mut Body) {
    for pattern in &mut body.patterns {
        if let (PatternKind::Discrete(low, high), Some(int)) = (&mut pattern.kind, pattern.ty.as_discrete()) {
            let (min, max) = (int.on(types.target).min(), int.on(types.target).max());
            *low = if int.rank(*low) < int.rank(min) { min } else { *low };
            *high = if int.rank(*high) > int.rank(max) { max } else { *high };
        }
    }
}

/// A constant counts as the pattern that spells it out. One that no pattern can spell is compared with `==`.
fn structured(types: &Types, body: &mut Body, value: ExprId) -> Evaluated<Option<PatternKind>> {
    let Expr { kind: ExprKind::Const(item, arguments), ty, span, .. } = body.exprs[value] else {
        return Ok(None);
    };
    let value = types.evaluator.value(types, item, concrete(arguments, span)?).ok_or(None)?;
    let lacks_equality =
        || !types.holds(types.environment(body.owner), types.bound(Lang::PartialEq, &[ty, ty]));
    if let Some(part) = value.part_with_own_equality(types).or_else(|| lacks_equality().then_some(ty)) {
        let message = format!("a constant of type `{}` cannot be a pattern", types.show(ty));
        let label = match part == ty {
            true => "the type must have `#[derive(PartialEq)]`".into(),
            false => format!("`{}` must have `#[derive(PartialEq)]`", types.show(part)),
        };
        return Err(Some(Diagnostic::uncoded(message).primary(span, label).into()));
    }
    Ok(value.can_be_written(types).then(|| value.write(body, span)))
}
