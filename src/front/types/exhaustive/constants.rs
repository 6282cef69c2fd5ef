//! Replaces the constants in patterns with the values that they stand for.

use crate::base::diagnostic::Diagnostic;
use crate::base::source::Span;
use crate::front::types::tree::{Body, ExprId, ExprKind, Pattern, PatternKind};
use crate::front::types::{Contains, Lang, List, Types};

pub(super) fn evaluate(types: &Types, body: &mut Body) -> Vec<Diagnostic> {
    let mut found = Vec::new();
    for id in body.patterns.indices() {
        let Pattern { ref kind, ty, .. } = body.patterns[id];
        let evaluated = match *kind {
            PatternKind::Equal(value) if ty.as_discrete().is_some() => {
                bits(types, body, value).map(|it| Some(PatternKind::Discrete(it, it)))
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
        _ => Err(Some(
            Diagnostic::error("E0080", "a pattern can hold only constants")
                .primary(expr.span, "not known until the program runs")
                .into(),
        )),
    }
}

fn concrete(arguments: List, span: Span) -> Evaluated<List> {
    let diagnostic = || {
        Diagnostic::error("E0158", "a pattern cannot depend on generic parameters")
            .primary(span, "compare it in an `if` instead")
    };
    if arguments.iter().any(|it| it.contains(Contains::PARAMS)) {
        Err(Some(diagnostic().into()))
    } else {
        Ok(arguments)
    }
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
        let diagnostic =
            Diagnostic::error(if inclusive { "E0030" } else { "E0579" }, "this range holds no value");
        return Err(Some(diagnostic.primary(span, "it ends before it starts").into()));
    }
    Ok(PatternKind::Discrete(low, high.wrapping_sub(excludes_end.into())))
}

/// A constant that is a variant without fields counts as that variant. Any other is compared with `==`.
fn structured(types: &Types, body: &Body, value: ExprId) -> Evaluated<Option<PatternKind>> {
    let expr = &body.exprs[value];
    let (ExprKind::Const(item, arguments), Some((adt, _))) = (&expr.kind, expr.ty.as_adt()) else {
        return Ok(None);
    };
    concrete(arguments, expr.span)?;
    if !types.def(adt).is_library()
        && !types.impls_for(types.lang(Lang::PartialEq), expr.ty).into_iter().any(|id| types.is_derived(id))
    {
        let message = format!("a constant of type `{}` cannot be a pattern", types.show(expr.ty));
        return Err(Some(
            Diagnostic::uncoded(message)
                .primary(expr.span, "the type must have `#[derive(PartialEq)]`")
                .into(),
        ));
    }
    let variants = &types.adt(adt).variants;
    let is_plain = |&variant: &u32| variants[variant as usize].fields.is_empty();
    if !variants.iter().any(|variant| variant.fields.is_empty()) {
        return Ok(None);
    }
    let variant = types.evaluator.variant(types, *item, arguments).ok_or(None)?;
    Ok(Some(variant).filter(is_plain).map(|variant| PatternKind::Variant(variant, Vec::new())))
}
