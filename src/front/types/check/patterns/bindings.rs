//! The variables that a pattern binds: each once, and the same in every alternative of a `|`.

use crate::base::diagnostic::Diagnostic;
use crate::front::resolve::{DefKind, LocalId, Namespace, PathError, Resolution};
use crate::front::syntax::ast::{FieldStyle, Ident};
use crate::front::types::check::draft::Draft;
use crate::front::types::check::scope::Scope;
use crate::front::types::infer::Because;
use crate::front::types::tree::PatternId;
use crate::front::types::{ParamKind, Ty};

type Variables = Vec<(Ident, LocalId)>;

/// What has been bound so far.
pub(super) struct Bindings {
    bound: Variables,
    /// What the earlier alternatives of each `|` around this point bound, which the others must bind too.
    shared: Variables,
    /// The code of the error for a name that is bound twice.
    duplicate_code: &'static str,
}

/// The alternatives of one `|` that have been checked.
pub(super) struct Alternatives {
    /// How many variables were bound, and how many shared, before it.
    outer: (usize, usize),
    checked: Vec<(PatternId, Variables)>,
    /// What any of them binds.
    all: Variables,
}

impl Bindings {
    pub fn new(duplicate_code: &'static str) -> Bindings {
        Bindings { bound: Vec::new(), shared: Vec::new(), duplicate_code }
    }

    pub fn into_variables(self) -> Variables {
        self.bound
    }

    /// A new variable, or the one that an earlier alternative made for this name.
    pub fn bind(&mut self, draft: &mut Draft, scope: &Scope, ident: Ident, ty: Ty, mutable: bool) -> LocalId {
        let Ident { name, span } = ident;
        let hidden =
            (!draft.in_library()).then(|| scope.item(ident)).flatten().filter(|def| def.function().is_none());
        if let Some(def) =
            hidden.filter(|def| def.fields().is_none_or(|fields| fields.style != FieldStyle::Named))
        {
            let message = format!("a variable cannot be called `{name}`, as a {} is", def.noun());
            draft.report(Diagnostic::error("E0530", message).primary(span, "would hide it"));
        }
        if let Some((first, _)) = self.bound.iter().find(|(other, _)| same_name(*other, ident)) {
            let diagnostic = Diagnostic::error(self.duplicate_code, format!("`{name}` is bound twice"));
            draft.report(diagnostic.primary(span, "again here").secondary(first.span, "first here"));
        }
        let local = match self.shared.iter().find(|(other, _)| same_name(*other, ident)) {
            Some(&(first, local)) => {
                if draft.tree.locals[local].mutable != mutable {
                    let diagnostic =
                        Diagnostic::error("E0409", format!("`{name}` is `mut` in only some alternatives"));
                    draft.report(
                        diagnostic
                            .primary(span, "bound in one way here")
                            .secondary(first.span, "and in another here"),
                    );
                }
                draft.infer.demand_equal(
                    span,
                    draft.tree.locals[local].ty,
                    ty,
                    Because::EarlierBranch(first.span),
                );
                local
            }
            None => draft.add_local(ident, ty, mutable),
        };
        self.bound.push((ident, local));
        local
    }

    pub fn start_alternatives(&self) -> Alternatives {
        Alternatives { outer: (self.bound.len(), self.shared.len()), checked: Vec::new(), all: Vec::new() }
    }

    /// Sets aside what `pattern` bound, so that the next alternative can bind it again.
    pub fn end_alternative(&mut self, alternatives: &mut Alternatives, pattern: PatternId) {
        let own = self.bound.split_off(alternatives.outer.0);
        let is_new = |(_, local): &(Ident, LocalId)| alternatives.all.iter().all(|(_, known)| known != local);
        let new: Variables = own.iter().copied().filter(is_new).collect();
        self.shared.extend(&new);
        alternatives.all.extend(new);
        alternatives.checked.push((pattern, own));
    }

    /// Reports each variable that some alternative lacks, and gives their patterns.
    pub fn join_alternatives(&mut self, draft: &mut Draft, alternatives: Alternatives) -> Vec<PatternId> {
        let Alternatives { outer: (_, outer_shared), checked, all } = alternatives;
        for (ident, local) in &all {
            if let Some((lacking, _)) =
                checked.iter().find(|(_, own)| own.iter().all(|(_, other)| other != local))
            {
                let diagnostic =
                    Diagnostic::error("E0408", format!("`{}` is not bound in every alternative", ident.name));
                let diagnostic = diagnostic.primary(draft.tree.patterns[*lacking].span, "not bound here");
                draft.report(diagnostic.secondary(ident.span, "bound here"));
            }
        }
        self.shared.truncate(outer_shared);
        self.bound.extend(all);
        checked.into_iter().map(|(pattern, _)| pattern).collect()
    }
}

fn same_name(a: Ident, b: Ident) -> bool {
    a.name == b.name && a.span.expansion == b.span.expansion
}

/// Whether a bare name in a pattern is compared with, rather than bound.
pub(super) fn names_constant(draft: &Draft, scope: &Scope, ident: Ident) -> bool {
    // The library follows the naming conventions, which spares it a search of the prelude for each variable.
    let is_capitalised = ident.name.as_str().starts_with(char::is_uppercase);
    if draft.in_library() && !is_capitalised {
        return false;
    }
    match draft.types.resolver.resolve_path(scope.items, false, &[ident], Namespace::Value) {
        Ok((Resolution::Def(id), _)) => {
            let def = draft.types.def(id);
            matches!(def.kind, DefKind::Const(_))
                || def.fields().is_some_and(|fields| fields.style == FieldStyle::Unit)
        }
        Err(PathError::Ambiguous { .. }) => is_capitalised,
        _ => false,
    }
}

pub(super) fn names_constant_parameter(draft: &Draft, scope: &Scope, ident: Ident) -> bool {
    let generics = draft.types.generics(scope.owner);
    generics.position(ident.name).is_some_and(|index| generics.parameters[index].kind == ParamKind::Const)
}

/// A variant that is not in scope reads as a new variable, which matches everything.
pub(super) fn warn_if_variant(draft: &mut Draft, Ident { name, span }: Ident, ty: Ty) {
    let matched = name
        .as_str()
        .starts_with(char::is_uppercase)
        .then(|| draft.infer.resolve(ty).peel_references().as_adt());
    let Some(def) = matched
        .flatten()
        .map(|(def, _)| draft.types.def(def))
        .filter(|def| def.members().names().contains(&name))
    else {
        return;
    };
    let diagnostic = Diagnostic::warning(
        "E0170",
        format!("`{name}` is a new variable here, and not the variant of that name"),
    );
    draft.report(diagnostic.primary(span, "matches every value").suggest(
        span.before(),
        format!("{}::", def.name()),
        "name the variant",
    ));
}
