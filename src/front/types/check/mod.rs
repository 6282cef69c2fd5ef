//! Type checks one body and builds its typed tree, by bidirectional checking: what the context expects flows
//! down into an expression, and the type that it has flows back up.
//!
//! | Part | Job |
//! |---|---|
//! | [`walk`] | Visits expressions and statements in order |
//! | [`rules`], [`desugar`], [`paths`] | The type and the node of each kind of expression |
//! | [`patterns`] | The same for patterns |
//! | [`coercion`], [`merge`] | Make one value, or several, fit a type |
//! | [`draft`], [`scope`] | The tree so far, and the names in scope |
//! | [`finish`], [`captures`], [`judge`], [`privacy`], [`unsafety`] | What waits until the walk is done |

mod captures;
mod coercion;
mod course;
mod desugar;
mod draft;
mod expect;
mod finish;
mod flow;
mod judge;
mod mend;
mod merge;
mod paths;
mod patterns;
mod privacy;
mod rules;
mod scope;
mod targets;
mod unknown_value;
mod unsafety;
mod walk;

use super::tree::{Body, Expr, ExprKind};
use super::{Contains, Ty, Types};
use crate::base::diagnostic::Diagnostic;
use crate::front::resolve::{DefId, DefKind, ScopeId};
use crate::front::syntax::ast;
use course::IndexRule;
use draft::Draft;
pub(super) use privacy::{first_private, private_types};
use scope::Scope;

/// The typed tree of a function, a constant or a static. `None` if the item has no body.
pub(super) fn check_body(types: &Types, owner: DefId) -> Option<Body> {
    let def = types.def(owner);
    course::under_either_index_rule(types, |rule| {
        let (mut draft, mut scope) = (Draft::new(types, owner, rule), Scope::new(types, owner, def.scope));
        match &def.kind {
            DefKind::Function(function) => {
                walk::function(&mut draft, &mut scope, &function.syntax, types.resolver.function_body(owner)?)
            }
            DefKind::Const(syntax) | DefKind::Static(syntax) => {
                walk::constant(&mut draft, &mut scope, syntax.value.as_ref()?, types.type_of(owner))
            }
            _ => return None,
        }
        Some(finish::finish(draft))
    })
}

/// Checks a constant that stands inside a type. `None` has been reported.
pub(super) fn check_anonymous_constant(
    types: &Types,
    owner: DefId,
    scope: ScopeId,
    value: &ast::Expr,
    ty: Ty,
) -> Option<Body> {
    let mut draft = Draft::new(types, owner, IndexRule::default());
    walk::constant(&mut draft, &mut Scope::new(types, owner, scope), value, ty);
    let is_generic = |expr: &&Expr| match expr.kind {
        ExprKind::Const(_, arguments) => {
            arguments.iter().any(|&it| draft.infer.resolve(it).contains(Contains::PARAMS))
        }
        ExprKind::ConstParam(_) => true,
        _ => draft.infer.resolve(expr.ty).contains(Contains::PARAMS),
    };
    if let Some(span) = draft.tree.exprs.iter().find(is_generic).map(|expr| expr.span) {
        let message = "a constant in a type cannot be computed from generic parameters";
        types.report(Diagnostic::uncoded(message).primary(span, "a parameter may only stand alone here"));
        return None;
    }
    if let Some(closure) = draft.tree.closures.first() {
        types.report(Diagnostic::unsupported("closures in the constants of a type", closure.head_span));
        return None;
    }
    Some(finish::finish(draft).publish(types)).filter(|body| !body.has_errors)
}
