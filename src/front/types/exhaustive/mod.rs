//! Exhaustiveness checking: that a `match` covers every value, that each of its arms can be reached, and that
//! a pattern which must always fit (an irrefutable one) does.

mod constants;
mod matrix;
mod value_tree;

use super::Types;
use super::tree::{Arm, Body, ExprId, ExprKind, MatchOrigin, PatternId, PatternKind, Statement};
use crate::base::diagnostic::{Diagnostic, Severity};
use crate::base::source::{Expansion, Span};
pub(super) use constants::generic_pattern;
use matrix::{Column, Coverage};
pub(crate) use value_tree::{ValueNode, ValueTree};

/// Also turns the constants in patterns into their values.
pub(super) fn check_patterns(types: &Types, body: &mut Body) -> Vec<Diagnostic> {
    let found = constants::evaluate(types, body);
    let found = check_coverage(types, body, found);
    constants::close_ranges(types, body);
    found
}

fn check_coverage(types: &Types, body: &Body, mut found: Vec<Diagnostic>) -> Vec<Diagnostic> {
    let is_checked_elsewhere = types.def(body.owner).is_library() && !cfg!(test);
    if is_checked_elsewhere || body.has_errors || found.iter().any(|it| it.severity == Severity::Error) {
        return found;
    }
    let mut must_fit: Vec<(PatternId, &str)> = Vec::new();
    let closure_parameters = body.closures.iter().flat_map(|closure| &closure.parameters);
    must_fit
        .extend(body.parameters.iter().chain(closure_parameters).map(|&pattern| (pattern, "a parameter")));
    for expr in &body.exprs {
        match &expr.kind {
            ExprKind::Match { scrutinee, arms, origin: MatchOrigin::Written } => {
                check_match(types, body, *scrutinee, arms, expr.span, &mut found);
            }
            ExprKind::Match { arms, origin: MatchOrigin::For, .. } => {
                if let PatternKind::Variant(_, fields) = &body.patterns[arms[0].pattern].kind {
                    must_fit.push((fields[0].1, "a `for`"));
                }
            }
            ExprKind::Count { pattern, .. } => must_fit.push((*pattern, "a `for`")),
            ExprKind::Block { statements, .. } => {
                must_fit.extend(statements.iter().filter_map(|statement| match statement {
                    Statement::Let { pattern, otherwise: None, .. } => Some((*pattern, "a `let`")),
                    _ => None,
                }))
            }
            _ => {}
        }
    }
    found.extend(must_fit.into_iter().filter_map(|(pattern, place)| refutable(types, body, pattern, place)));
    found
}

fn check_match(
    types: &Types,
    body: &Body,
    scrutinee: ExprId,
    arms: &[Arm],
    span: Span,
    found: &mut Vec<Diagnostic>,
) {
    let column =
        Column { ty: body.exprs[scrutinee].ty, is_behind_pointer: is_behind_pointer(body, scrutinee) };
    let scrutinee = &body.exprs[scrutinee];
    let coverage =
        Coverage::of(types, body, column, arms.iter().map(|arm| (arm.pattern, arm.guard.is_some())));
    if coverage.is_too_complex {
        return found.push(too_complex(scrutinee.span));
    }
    for (arm, _) in arms.iter().zip(&coverage.reachable).filter(|(_, reachable)| !**reachable) {
        let diagnostic = Diagnostic::warning("unreachable_patterns", "this arm can never be taken");
        found.push(
            diagnostic.primary(body.patterns[arm.pattern].span, "earlier arms take all that it matches"),
        );
    }
    if coverage.missing.is_empty() {
        return;
    }
    let mut diagnostic =
        Diagnostic::error("E0004", format!("this `match` does not cover {}", in_words(&coverage.missing)))
            .primary(scrutinee.span, format!("this is a `{}`", types.show(scrutinee.ty)));
    if arms.iter().any(|arm| arm.guard.is_some()) {
        diagnostic = diagnostic.note("an arm with an `if` does not count, as its condition may be false");
    }
    if let Some(last) = arms.last().filter(|_| span.expansion == Expansion::NONE) {
        let (file, first) = (types.sources.file_of(span), body.patterns[last.pattern].span);
        let indent = " ".repeat(file.line_and_column(first.start.clamp(span.start, span.end)).1 as usize - 1);
        let missing = if coverage.missing.len() > matrix::MAX_MISSING {
            "_".into()
        } else {
            coverage.missing.join(" | ")
        };
        let before_brace = types.sources.text(span).trim_end_matches('}').trim_end();
        let (end, comma) =
            (span.start + before_brace.len() as u32, if before_brace.ends_with(',') { "" } else { "," });
        diagnostic = diagnostic.suggest(
            Span::new(end, end),
            format!("{comma}\n{indent}{missing} => todo!(),"),
            "add an arm",
        );
    }
    found.push(diagnostic);
}

fn is_behind_pointer(body: &Body, place: ExprId) -> bool {
    match body.exprs[place].kind {
        ExprKind::Deref(_) => true,
        ExprKind::Field(base, _) => is_behind_pointer(body, base),
        _ => false,
    }
}

fn too_complex(span: Span) -> Diagnostic {
    let message = format!("these patterns make more than {} cases, which is rnr's limit", matrix::MAX_ROWS);
    Diagnostic::uncoded(message).primary(span, "match its parts one after another")
}

fn refutable(types: &Types, body: &Body, id: PatternId, place: &str) -> Option<Diagnostic> {
    let pattern = &body.patterns[id];
    if matches!(pattern.kind, PatternKind::Wildcard | PatternKind::Binding { inner: None, .. }) {
        return None;
    }
    let Coverage { missing, is_too_complex, .. } = Coverage::of(
        types,
        body,
        Column { ty: pattern.ty, is_behind_pointer: false },
        [(id, false)].into_iter(),
    );
    if is_too_complex {
        return Some(too_complex(pattern.span));
    }
    (!missing.is_empty()).then(|| {
        Diagnostic::error("E0005", format!("the pattern of {place} must fit every value"))
            .primary(pattern.span, format!("does not cover {}", in_words(&missing)))
            .help("use `if let`, `let ... else` or `match` to say what happens otherwise")
    })
}

fn in_words(missing: &[String]) -> String {
    let quoted: Vec<String> = missing.iter().take(3).map(|pattern| format!("`{pattern}`")).collect();
    match quoted.split_last() {
        _ if missing.len() > 3 => format!("{} and more", quoted.join(", ")),
        Some((last, others)) if !others.is_empty() => format!("{} and {last}", others.join(", ")),
        _ => quoted.concat(),
    }
}
