//! Words the error for a method or an associated item that cannot be found.

use super::{Candidate, Lookup, Miss, Probe, Source};
use crate::base::diagnostic::Diagnostic;
use crate::base::symbol::Symbol;
use crate::front::resolve::{FloatType, Namespace, is_in_std, nearest_name};
use crate::front::syntax::ast::Ident;
use crate::front::types::infer::unmet;
use crate::front::types::{Contains, Lang, Predicate, TraitRef, Ty, TyKind, VarKind};

/// What other languages call a method, and what Rust does.
const FOREIGN_NAMES: [(&str, &str); 5] =
    [("length", "len"), ("size", "len"), ("push_back", "push"), ("includes", "contains"), ("put", "insert")];

/// `None` if the type has been reported already.
pub(super) fn explain(probe: &mut Probe, ty: Ty, ident: Ident, miss: Miss) -> Option<Diagnostic> {
    let (types, ty) = (probe.infer.types(), probe.infer.resolve(ty));
    let (Ident { name, span }, shown) = (ident, types.show(ty));
    let unfit = match miss {
        _ if ty.contains(Contains::ERRORS) => return None,
        Miss::Unknown(_) => return None,
        Miss::NotFound(unfit) => unfit,
        Miss::Ambiguous(candidates) => {
            let diagnostic =
                Diagnostic::error("E0034", format!("more than one `{name}` applies to `{shown}`"))
                    .primary(span, "ambiguous")
                    .help(format!("say which is meant, as in `Trait::{name}(..)`"));
            let own = candidates.iter().map(|it| types.def(it.member)).filter(|def| !def.is_library());
            return Some(own.fold(diagnostic, |diagnostic, def| {
                diagnostic.secondary(def.ident.span, "it could be this")
            }));
        }
    };
    let is_private =
        |it: &&Candidate| !types.resolver.is_visible(types.def(it.member).visibility, probe.scope);
    if let Some(def) =
        unfit.iter().find(is_private).map(|it| types.def(it.member)).filter(|def| !def.is_library())
    {
        let diagnostic = Diagnostic::error("E0624", format!("the {} `{name}` is private", def.noun()));
        return Some(
            diagnostic
                .primary(span, "not visible here")
                .secondary(def.ident.span, "defined here without `pub`"),
        );
    }
    let steps = probe.steps(ty, span);
    if let TyKind::Var(kind, _) = *steps[steps.len() - 1].kind() {
        let example = if kind == VarKind::Int { Ty::I32 } else { Ty::new(TyKind::Float(FloatType::F64)) };
        if probe.find(example, span).is_ok()
            || !types.resolver.importable_traits(probe.scope, name).is_empty()
        {
            let diagnostic =
                Diagnostic::error("E0689", format!("`{name}` needs to know which type of number this is"));
            let help = format!("give the number a type, as in `2_{0}` or `let x: {0}`", types.show(example));
            return Some(diagnostic.primary(span, format!("called on a `{shown}`")).help(help));
        }
    }
    let noun = match ty.as_adt() {
        _ if probe.lookup == Lookup::Method => "method",
        Some((def, _)) if types.adt(def).is_enum => "variant or function",
        _ => "function or constant",
    };
    let diagnostic =
        Diagnostic::error("E0599", format!("`{shown}` has no {noun} `{name}`")).primary(span, "not found");
    Some(advise(probe, diagnostic, &steps, ident, &unfit))
}

fn advise(
    probe: &mut Probe,
    diagnostic: Diagnostic,
    steps: &[Ty],
    ident: Ident,
    unfit: &[Candidate],
) -> Diagnostic {
    let (types, Ident { name, span }) = (probe.infer.types(), ident);
    let subject = probe.infer.resolve(steps[0]).peel_references();
    for (candidate, path) in types.resolver.importable_traits(probe.scope, name) {
        if probe.find_among(steps[0], span, &|_| vec![candidate]).is_ok() {
            let note = format!("the trait `{}` has it, but is not in scope", types.def(candidate).name());
            return types.resolver.suggest_import(diagnostic.note(note), probe.scope, &path);
        }
    }
    if let Some(inner) =
        [Lang::Option, Lang::Result].iter().find_map(|&wrapper| types.as_lang(subject, wrapper))
        && probe.lookup == Lookup::Method
        && probe.find(inner[0], span).is_ok()
    {
        let inner = probe.infer.show(inner[0]);
        return diagnostic.suggest(
            span.before(),
            "unwrap().",
            format!("the `{inner}` inside has it; take that out first"),
        );
    }
    let lacks_self =
        |it: &&Candidate| types.def(it.member).function().is_some_and(|function| !function.has_self);
    match unfit.iter().find(lacks_self).filter(|_| probe.lookup == Lookup::Method).or(unfit.first()) {
        Some(found) if lacks_self(&found) && probe.lookup == Lookup::Method => {
            return diagnostic.help(format!(
                "`{name}` takes no `self`, so call it as `{}::{name}(..)`",
                types.show(subject)
            ));
        }
        Some(Candidate { source: Source::Trait(def), .. }) => {
            if types.role(*def) == Some(Lang::Iterator) && steps.iter().any(|step| step.element().is_some()) {
                return diagnostic.suggest(span.before(), "iter().", "it is a method of iterators");
            }
            let note = format!(
                "`{}` has it, but `{}` does not implement that trait",
                types.def(*def).name(),
                types.show(subject)
            );
            let arguments = vec![subject; types.generics(*def).parameters.len()];
            return unmet::suggest_impl(types, diagnostic.note(note), TraitRef::new(*def, &arguments));
        }
        Some(_) => {
            return diagnostic
                .note("there is one of that name, but this type does not meet the bounds of its `impl`");
        }
        None => {}
    }
    let is_missing =
        steps.iter().any(|&step| documented_as(probe, step).iter().any(|owner| is_in_std(owner, name)));
    let impls = steps.iter().flat_map(|&step| types.inherent_impls(probe.infer.shallow(step)));
    let members =
        impls.chain(subject.as_adt().map(|(def, _)| def)).flat_map(|owner| types.def(owner).members().iter());
    let visible = members
        .map(|member| types.def(member))
        .filter(|def| types.resolver.is_visible(def.visibility, probe.scope));
    let is_field = subject
        .as_adt()
        .is_some_and(|(def, _)| types.adt(def).variants.iter().any(|it| it.field_named(name).is_some()));
    let known: Vec<Symbol> = visible.map(|def| def.name()).collect();
    let foreign = FOREIGN_NAMES
        .iter()
        .find(|(theirs, _)| name == *theirs || nearest_name(name, [Symbol::new(theirs)]).is_some());
    let translated = foreign.map(|(_, ours)| Symbol::new(ours)).filter(|ours| known.contains(ours));
    match nearest_name(name, known).or(translated) {
        _ if is_field => diagnostic.help(format!(
            "`{name}` is a field: leave out the `()`, or call what it holds as `(x.{name})(..)`"
        )),
        _ if is_missing => diagnostic.note("Rust's own library has it, but it is missing from rnr's library"),
        Some(near) => diagnostic.suggest(span, near.as_str(), format!("did you mean `{near}`?")),
        None => diagnostic,
    }
}

/// The names under which Rust's documentation lists the methods of a type: its own, and its traits'.
fn documented_as(probe: &mut Probe, ty: Ty) -> Vec<&'static str> {
    let types = probe.infer.types();
    let own = match *probe.infer.shallow(ty).kind() {
        TyKind::Adt(def, _) if types.def(def).is_library() => types.def(def).name().as_str(),
        TyKind::Int(int) => int.name(),
        TyKind::Float(float) => float.name(),
        TyKind::Var(VarKind::Int, _) => "i32",
        TyKind::Var(VarKind::Float, _) => "f64",
        TyKind::Bool => "bool",
        TyKind::Char => "char",
        TyKind::Str => "str",
        TyKind::Array(_) => "array",
        TyKind::Slice(_) => "slice",
        TyKind::Ptr(..) => "pointer",
        _ => "",
    };
    let paths = ["iter::Iterator", "iter::DoubleEndedIterator", "io::Read", "io::BufRead", "io::Write"];
    let mut traits: Vec<_> =
        paths.iter().filter_map(|path| types.resolver.library_item(path, Namespace::Type)).collect();
    traits.retain(|&def| probe.infer.solver.may_hold(&[Predicate::Trait(TraitRef::new(def, &[ty]))]));
    traits.into_iter().map(|def| types.def(def).name().as_str()).chain([own]).collect()
}
