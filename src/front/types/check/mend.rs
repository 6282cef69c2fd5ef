//! Reports a value of the wrong type, and looks for a change to the source that would mend it.

use super::draft::Draft;
use crate::base::diagnostic::Diagnostic;
use crate::base::source::{Expansion, Span};
use crate::front::syntax::ast::{self, Mutability, StatementKind};
use crate::front::types::infer::{Because, mismatch};
use crate::front::types::tree::{Expr, ExprId, ExprKind, Statement};
use crate::front::types::{Contains, Lang, List, Predicate, Ty, TyKind};

/// Blames the last expression of a block, rather than the block.
pub(super) fn report_mismatch(draft: &mut Draft, expr: ExprId, expected: Ty, because: Because) {
    let mut culprit = expr;
    while let ExprKind::Block { tail: Some(tail), .. } = draft.tree.exprs[culprit].kind {
        culprit = tail;
    }
    if let Some(diagnostic) =
        mismatch::explain(&draft.infer, draft.span(culprit), expected, draft.ty(expr), because)
    {
        let diagnostic = suggest_conversion(draft, diagnostic, culprit, draft.infer.shallow(expected));
        let diagnostic = match because {
            Because::Result { is_written: false, .. } => suggest_result(draft, diagnostic, draft.ty(expr)),
            _ => diagnostic,
        };
        draft.report(diagnostic);
    }
}

/// Where a `-> Type` would stand, if the function has none and is free to have one.
fn place_for_result(draft: &Draft) -> Option<Span> {
    let (types, owner) = (draft.types, draft.tree.owner);
    let is_free = types.container(owner).is_none_or(|holder| types.impl_trait(holder).is_none());
    let function =
        types.def(owner).function().filter(|it| it.result.is_none() && is_free && draft.closure.is_none())?;
    Some(function.signature_span.after()).filter(|place| place.expansion == Expansion::NONE)
}

fn suggest_result(draft: &Draft, diagnostic: Diagnostic, found: Ty) -> Diagnostic {
    match (place_for_result(draft), spelled_out(draft, found)) {
        (Some(place), Some(ty)) if draft.types.def(draft.tree.owner).name() != "main" => {
            diagnostic.suggest(place, format!(" -> {ty}"), format!("to return it, declare `-> {ty}`"))
        }
        _ => diagnostic,
    }
}

/// A type as it can be written, with the defaults of open numbers.
fn spelled_out(draft: &Draft, ty: Ty) -> Option<String> {
    let text = draft.show(ty).replace("{integer}", "i32").replace("{float}", "f64");
    let is_open = text.split(|it: char| !it.is_alphanumeric() && it != '_').any(|word| word == "_");
    (!is_open && !text.contains('{')).then_some(text)
}

/// For a `?` on a `Result` in a function that returns nothing.
pub(super) fn suggest_returning_errors(draft: &Draft, diagnostic: Diagnostic) -> Diagnostic {
    let body = draft.types.resolver.function_body(draft.tree.owner);
    let (Some(place), Some(body)) = (place_for_result(draft), body) else { return diagnostic };
    let inside = draft.types.sources.text(body.span).trim_end_matches('}').trim_end();
    let end = body.span.start + inside.len() as u32;
    let (semicolon, last_line) =
        (if inside.ends_with(';') || body.tail.is_none() { "" } else { ";" }, inside.rsplit_once('\n'));
    let indentation = last_line.map(|(_, line)| &line[..line.len() - line.trim_start().len()]);
    let gap = indentation.map_or(" ".into(), |spaces| format!("\n{spaces}"));
    diagnostic
        .suggest(
            place,
            " -> Result<(), Box<dyn std::error::Error>>",
            "let it return any error, and end it with `Ok(())`",
        )
        .and_then_put(Span::new(end, end), format!("{semicolon}{gap}Ok(())"))
}

/// For a call of `sum`, `product` or `collect` whose result nothing decides.
pub(super) fn suggest_result_of_call(draft: &Draft, diagnostic: Diagnostic) -> Diagnostic {
    let suggestion = draft.infer.undecided().find_map(|waiting| {
        let [result, item] = *waiting.predicate.as_trait()?.arguments else { return None };
        let is_its_call = |callee: &&Expr| matches!(*callee.ty.kind(), TyKind::FnItem(_, [_, own]) if *own == draft.infer.resolve(result));
        let call = draft.tree.exprs.iter().filter(|it| matches!(it.kind, ExprKind::Function)).find(is_its_call)?.span;
        match draft.types.sources.text(call) {
            "sum" | "product" => Some((call, spelled_out(draft, draft.infer.resolve(item).peel_references())?)),
            "collect" => Some((call, "Vec<_>".into())),
            _ => None,
        }
    });
    match suggestion {
        Some((call, ty)) => Diagnostic { helps: Vec::new(), ..diagnostic }.suggest(
            call.after(),
            format!("::<{ty}>"),
            "say what it is to give",
        ),
        None => diagnostic,
    }
}

/// Whether `?` on a value of this type could leave the function.
fn can_pass_on(draft: &mut Draft, ty: Ty) -> bool {
    let (types, result) = (draft.types, draft.infer.shallow(draft.tree.result));
    let both = |item| types.as_lang(result, item).zip(types.as_lang(ty, item));
    let mut converts = |(outer, inner): (List, List)| {
        draft.infer.solver.may_hold(&[Predicate::Trait(types.bound(Lang::From, &[outer[1], inner[1]]))])
    };
    (both(Lang::Option).is_some() || both(Lang::Result).is_some_and(&mut converts)) && draft.closure.is_none()
}

/// Reports a block that ends without the value that it must have.
pub(super) fn report_missing_value(
    draft: &mut Draft,
    block: &ast::Block,
    statements: &[Statement],
    expected: Ty,
    because: Because,
) {
    let is_function_body =
        draft.types.resolver.function_body(draft.tree.owner).is_some_and(|body| std::ptr::eq(body, block));
    let place = if let (Because::Result { span, .. }, true) = (because, is_function_body) {
        span
    } else {
        block.span
    };
    let Some(mut diagnostic) = mismatch::explain(&draft.infer, place, expected, Ty::UNIT, because) else {
        return;
    };
    diagnostic = diagnostic.primary(place, "the block ends without a value");
    if let (Some(&Statement::Expr(last)), Some(written)) = (statements.last(), block.statements.last())
        && matches!(written.kind, StatementKind::Expr { has_semicolon: true, .. })
        && draft.infer.solver.table.could_unify(&[draft.tree.exprs[last].ty], &[expected])
    {
        let semicolon = Span { start: written.span.end - 1, ..written.span };
        diagnostic = diagnostic.suggest(semicolon, "", "remove the `;` to make this the block's value");
    }
    draft.report(diagnostic);
}

fn suggest_conversion(
    draft: &mut Draft,
    mut diagnostic: Diagnostic,
    expr: ExprId,
    expected: Ty,
) -> Diagnostic {
    let (span, found) = (draft.span(expr), draft.ty(expr));
    if span.expansion != Expansion::NONE {
        return diagnostic;
    }
    let text = draft.types.sources.text(span).to_string();
    let binds_loosely =
        matches!(draft.tree.exprs[expr].kind, ExprKind::Binary(..) | ExprKind::Cast(_) | ExprKind::Unary(..));
    let operand =
        if binds_loosely || text.starts_with(['&', '*']) { format!("({text})") } else { text.clone() };
    let types = draft.types;
    let can_pass_on = can_pass_on(draft, found);
    let is_string = |ty| types.as_lang(ty, Lang::String).is_some();
    let mut fits = |a: Ty, b: Ty| draft.infer.solver.table.could_unify(&[a], &[b]);
    let wrapped_in = |item, ty| types.as_lang(ty, item).map(|arguments| arguments[0]);
    let (replacement, advice) = match (expected.as_reference(), found.as_reference()) {
        _ if matches!(draft.tree.exprs[expr].kind, ExprKind::Assign(..)) && expected == Ty::BOOL => {
            (text.replacen('=', "==", 1), "`=` assigns; compare with `==`")
        }
        (Some((mutability, pointee)), None)
            if fits(pointee, found) || pointee == Ty::STR && is_string(found) =>
        {
            let prefix = if mutability == Mutability::Mutable { "&mut " } else { "&" };
            (format!("{prefix}{}", if binds_loosely { &operand } else { &text }), "borrow it")
        }
        (Some((Mutability::Mutable, _)), Some((Mutability::Shared, _))) if text.starts_with('&') => {
            (format!("&mut {}", &text[1..]), "borrow it mutably")
        }
        (None, Some((_, pointee))) if pointee == Ty::STR && is_string(expected) => {
            (format!("{operand}.to_string()"), "make a `String` of it")
        }
        (None, Some((_, pointee))) if fits(expected, pointee) => match text.strip_prefix('&') {
            Some(inner) => (inner.trim_start_matches("mut ").into(), "pass it without the `&`"),
            None if expected.is_primitive() => (format!("*{text}"), "take the value behind the reference"),
            None => (format!("{operand}.clone()"), "make a copy of the value"),
        },
        _ if expected.is_number() && found.is_number() && !expected.contains(Contains::VARS) => {
            match draft.tree.exprs[expr].kind {
                ExprKind::Literal(_) if expected.is_float() && text.bytes().all(|it| it.is_ascii_digit()) => {
                    (format!("{text}.0"), "write it as a float")
                }
                _ => (format!("{operand} as {}", types.show(expected)), "convert it"),
            }
        }
        _ if wrapped_in(Lang::Option, expected).is_some_and(|it| fits(it, found)) => {
            (format!("Some({text})"), "wrap it")
        }
        _ if wrapped_in(Lang::Result, expected).is_some_and(|it| fits(it, found)) => {
            (format!("Ok({text})"), "wrap it")
        }
        _ if wrapped_in(Lang::Box, expected).is_some_and(|it| fits(it, found)) => {
            (format!("Box::new({text})"), "put it in a box")
        }
        _ if [Lang::Option, Lang::Result]
            .iter()
            .any(|&it| wrapped_in(it, found).is_some_and(|it| fits(it, expected))) =>
        {
            if can_pass_on {
                diagnostic = diagnostic.suggest(
                    span,
                    format!("{operand}?"),
                    "take the value out, and return early if there is none",
                );
            }
            (format!("{operand}.unwrap()"), "take the value out, and panic if there is none")
        }
        _ => return diagnostic,
    };
    let is_unit_statement = found == Ty::UNIT && !advice.starts_with("`=`");
    if is_unit_statement { diagnostic } else { diagnostic.suggest(span, replacement, advice) }
}
