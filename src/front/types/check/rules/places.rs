//! Place expressions: fields, elements and what lies behind a `*`. The first two search by autoderef.

use crate::base::diagnostic::Diagnostic;
use crate::base::source::Span;
use crate::front::resolve::nearest_name;
use crate::front::syntax::ast::Ident;
use crate::front::types::check::draft::Draft;
use crate::front::types::check::scope::Scope;
use crate::front::types::check::unsafety::Operation;
use crate::front::types::check::{coercion, course};
use crate::front::types::infer::methods::Lookup;
use crate::front::types::infer::{Autoderef, Because, Cause, autoderef};
use crate::front::types::tree::{ExprId, ExprKind};
use crate::front::types::{Lang, Predicate, Ty, TyKind};

/// `*operand`
pub(crate) fn deref(draft: &mut Draft, operand: ExprId, span: Span) -> ExprId {
    let ty = draft.infer.known(draft.ty(operand), draft.span(operand));
    if matches!(ty.kind(), TyKind::Ptr(..)) {
        draft.unsafety.note(Operation::Deref, span);
    }
    match autoderef::target_of(&mut draft.infer, ty, span) {
        Some(target) => draft.add(ExprKind::Deref(operand), target, span),
        None if ty == Ty::ERROR => operand,
        None => draft.fail(
            Diagnostic::error("E0614", format!("`{}` is not a reference", draft.show(ty)))
                .primary(span, "`*` has nothing to follow"),
        ),
    }
}

/// `base.name`
pub(crate) fn field(draft: &mut Draft, scope: &Scope, base: ExprId, name: Ident, span: Span) -> ExprId {
    let mut steps = Autoderef::new(draft.ty(base), span);
    let mut private = None;
    loop {
        let owner = draft.infer.known(steps.current(&draft.infer), draft.span(base));
        let found = match *owner.kind() {
            TyKind::Error => return draft.error(span),
            TyKind::Tuple(fields) => name
                .name
                .as_str()
                .parse()
                .ok()
                .filter(|_| name.name == "0" || !name.name.as_str().starts_with('0'))
                .and_then(|index: u32| Some((index, *fields.get(index as usize)?))),
            TyKind::Adt(def, arguments) if !draft.types.adt(def).is_enum => {
                let variant = &draft.types.adt(def).variants[0];
                variant.field_named(name.name).and_then(|index| {
                    let field = &variant.fields[index as usize];
                    let is_visible = scope.sees(field.visibility);
                    private = private.or((!is_visible).then_some(owner));
                    is_visible.then(|| (index, draft.infer.instantiate(field.ty, arguments, span)))
                })
            }
            _ => None,
        };
        if let Some((index, ty)) = found {
            let base = draft.dereference(base, &steps.types()[1..]);
            let field = draft.add(ExprKind::Field(base, index), ty, span);
            if draft.types.is_union(owner) {
                draft.unsafety.note(Operation::UnionField(field), span);
            }
            return field;
        }
        if steps.advance(&mut draft.infer).is_none() {
            let diagnostic = no_field(draft, scope, steps.types(), private, name);
            return draft.fail(diagnostic);
        }
    }
}

fn no_field(
    draft: &mut Draft,
    scope: &Scope,
    owners: &[Ty],
    private: Option<Ty>,
    ident: Ident,
) -> Diagnostic {
    let (Ident { name, span }, shown) = (ident, draft.show(owners[0]));
    if let Some(owner) = private {
        return Diagnostic::error(
            "E0616",
            format!("the field `{name}` of `{}` is private", draft.show(owner)),
        )
        .primary(span, "not visible here");
    }
    if scope.probe(&mut draft.infer, Lookup::Method, name).exists(owners[0], span) {
        return Diagnostic::error("E0615", format!("`{name}` is a method of `{shown}`, not a field"))
            .primary(span, "not called")
            .suggest(span.after(), "()", "call it");
    }
    let code = if draft.infer.shallow(owners[0]).is_primitive() { "E0610" } else { "E0609" };
    let diagnostic =
        Diagnostic::error(code, format!("`{shown}` has no field `{name}`")).primary(span, "unknown field");
    let adts = owners.iter().filter_map(|&owner| draft.infer.shallow(owner).as_adt());
    let fields = adts.flat_map(|(def, _)| &draft.types.adt(def).variants).flat_map(|variant| &variant.fields);
    let visible = fields.filter(|field| scope.sees(field.visibility));
    match nearest_name(name, visible.map(|field| field.name)) {
        Some(near) => diagnostic.suggest(span, near.as_str(), format!("did you mean `{near}`?")),
        None => diagnostic,
    }
}

/// `base[index]`
pub(crate) fn index(draft: &mut Draft, base: ExprId, index: ExprId, span: Span) -> ExprId {
    let mut steps = Autoderef::new(draft.ty(base), span);
    loop {
        let container = draft.infer.known(steps.current(&draft.infer), draft.span(base));
        let index_type = draft.infer.learn(draft.ty(index));
        if container == Ty::ERROR || index_type == Ty::ERROR {
            return draft.error(span);
        }
        let found = match container.element() {
            Some(element) if course::admits_index(draft, container, index_type) => Some((index, element)),
            _ => overloaded_index(draft, container, index),
        };
        if let Some((index, element)) = found {
            let base = draft.dereference(base, &steps.types()[1..]);
            return draft.add(ExprKind::Index(base, index), element, span);
        }
        if steps.advance(&mut draft.infer).is_none() {
            let diagnostic =
                Diagnostic::error("E0608", format!("`{}` cannot be indexed", draft.show(draft.ty(base))));
            let diagnostic = diagnostic.primary(
                Span { start: draft.span(base).end.min(span.end), ..span },
                "has no elements to pick from",
            );
            let is_tuple = matches!(container.kind(), TyKind::Tuple(_));
            return draft.fail(if is_tuple {
                diagnostic.help("the fields of a tuple are `.0`, `.1` and so on")
            } else {
                diagnostic
            });
        }
    }
}

fn overloaded_index(draft: &mut Draft, container: Ty, index: ExprId) -> Option<(ExprId, Ty)> {
    let (expected, span) = (draft.infer.fresh(), draft.span(index));
    let bound = Predicate::Trait(draft.types.bound(Lang::Index, &[container, expected]));
    (container.as_reference().is_none() && draft.infer.solver.may_hold(&[bound])).then_some(())?;
    draft.infer.require(bound, span, Cause::Bound(None));
    draft.infer.solve();
    let index = coercion::demand(draft, index, expected, Because::Unstated);
    draft.infer.solve();
    Some((
        index,
        draft.infer.normalize(draft.types.projection(Lang::Index, "Output", &[container, expected]), span),
    ))
}
