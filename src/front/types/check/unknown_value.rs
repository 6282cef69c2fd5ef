//! Words the error for a name that is no variable and no item.

use super::scope::Scope;
use crate::base::diagnostic::Diagnostic;
use crate::base::symbol::Symbol;
use crate::front::resolve::{DefId, Namespace, nearest_name};
use crate::front::syntax::ast::{self, Ident, Segment};
use crate::front::types::Types;
use crate::front::types::tree::Body;

/// Those that a learner is likely to call without the `!`.
const MACROS: [&str; 11] = [
    "println",
    "print",
    "eprintln",
    "format",
    "vec",
    "panic",
    "assert",
    "assert_eq",
    "write",
    "writeln",
    "dbg",
];

/// The error for a bare name that no item has, if what the body declares says more than the resolver could.
pub(super) fn explain(types: &Types, scope: &Scope, tree: &Body, path: &ast::Path) -> Option<Diagnostic> {
    let ([Segment { ident, .. }], None) = (&path.segments[..], &path.qualifier) else { return None };
    let (resolver, Ident { name, span }) = (&types.resolver, *ident);
    let exists = |namespace| resolver.resolve_path(scope.items, path.global, &[*ident], namespace).is_ok();
    if name == "Self" || exists(Namespace::Value) || name != "self" && exists(Namespace::Type) {
        return None;
    }
    let unknown = Diagnostic::error("E0425", format!("there is no value called `{name}` here"))
        .primary(span, "not found in this scope");
    let own_type = types.container(scope.owner).and_then(|holder| types.type_of(holder).as_adt());
    let is_field = own_type
        .is_some_and(|(def, _)| types.adt(def).variants.iter().any(|it| it.field_named(name).is_some()));
    let diagnostic = if name == "self" {
        Diagnostic::error("E0424", "this function has no `self`")
            .primary(span, "only a method has one")
            .help("make `&self` its first parameter")
    } else if MACROS.contains(&name.as_str()) {
        Diagnostic::error("E0423", format!("`{name}` is a macro, and not a function"))
            .primary(span, "needs a `!`")
            .mend(span.after(), "!", "call the macro")
    } else if let Some(ended) = tree.locals.iter().rfind(|local| local.ident.name == name) {
        unknown.secondary(ended.ident.span, "this one is in scope only inside its block")
    } else if is_local_of_outer_function(types, scope.owner, name) {
        Diagnostic::error(
            "E0434",
            format!("an inner item cannot use the variable `{name}` of the function around it"),
        )
        .primary(span, "not in scope here")
        .help("pass it as a parameter, or use a closure")
    } else if is_field && scope.locals.names().any(|local| local == "self") {
        unknown.suggest(span.before(), "self.", "a field is reached through `self`")
    } else if let Some(near) = nearest_name(name, scope.locals.names()) {
        unknown.suggest(span, near.as_str(), format!("did you mean `{near}`?"))
    } else {
        return None;
    };
    Some(diagnostic)
}

fn is_local_of_outer_function(types: &Types, owner: DefId, name: Symbol) -> bool {
    let outer = types.def(owner).parent.filter(|&it| types.def(it).function().is_some());
    let body = outer.and_then(|outer| types.finished_body(outer));
    body.is_some_and(|body| body.locals.iter().any(|local| local.ident.name == name))
}
