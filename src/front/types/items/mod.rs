//! The checks on an item's own declaration, as opposed to its body.

mod coherence;
mod data;
mod dyn_compatibility;
mod trait_impls;

pub(crate) use dyn_compatibility::dyn_violation;

use super::infer::{Cause, Inference};
use super::{Contains, Lang, Predicate, Ty, TyKind, Types};
use crate::base::diagnostic::Diagnostic;
use crate::base::source::Span;
use crate::base::symbol::Symbol;
use crate::front::resolve::{DefId, DefKind};
use crate::front::syntax::ast::{self, GenericParameterKind, Ident};

pub(crate) fn check_item(types: &Types, id: DefId) {
    let def = types.def(id);
    let mut infer = Inference::new(types, types.environment(id));
    check_generics(types, id, &mut infer);
    match &def.kind {
        DefKind::Struct(..) | DefKind::Enum { .. } => data::check_adt(types, id, &mut infer),
        DefKind::Function(function) => {
            check_function(types, id, &function.syntax, &mut infer);
            // Revealing an `impl Trait` finds out whether it contains itself.
            let output = types.signature(id).output;
            if output.contains(Contains::OPAQUES)
                && types.generics(id).parameters.is_empty()
                && !def.is_library
            {
                types.normalize(types.concrete(), output.erase());
            }
        }
        DefKind::Trait(_, members) => {
            report_duplicates(types, members.iter().map(|member| types.def(member).ident), "E0428", "member");
            types
                .promises(id)
                .iter()
                .for_each(|clause| require_sound(&mut infer, clause.predicate, clause.span));
            check_supertrait_cycle(types, id);
        }
        DefKind::Impl(header, members) => {
            let code = if header.of_trait.is_some() { "E0201" } else { "E0592" };
            report_duplicates(types, members.iter().map(|member| types.def(member).ident), code, "member");
            infer.require_well_formed(types.type_of(id).erase(), header.self_type.span);
            coherence::check_impl(types, id, header);
            if let Some(bound) = types.impl_trait(id) {
                trait_impls::check_impl(types, id, header, bound, &mut infer);
            }
        }
        DefKind::Const(syntax) | DefKind::Static(syntax) => {
            let (ty, span) = (infer.normalize(types.type_of(id).erase(), syntax.ty.span), syntax.ty.span);
            infer.require_well_formed(ty, span);
            if def.has_definition() {
                infer.require_trait(Lang::Sized, &[ty], span, Cause::Bound(None));
            }
            if matches!(def.kind, DefKind::Static(_)) && !def.is_library {
                infer.require_trait(Lang::Sync, &[ty], span, Cause::Bound(None));
            }
        }
        DefKind::TypeAlias(_) => _ = (types.type_of(id), types.promises(id)),
        DefKind::Module(_) | DefKind::Variant { .. } => {}
    }
    if !def.has_definition() && types.trait_of_member(id).is_none() && def.attribute("intrinsic").is_none() {
        let message = format!("the {} `{}` is declared but not defined", def.noun(), def.name());
        types.report(Diagnostic::uncoded(message).primary(def.span, "only a trait may leave this open"));
    }
    finish(infer);
}

fn finish(mut infer: Inference) {
    infer.solve();
    infer.diagnostics.into_iter().for_each(|diagnostic| infer.solver.types.report(diagnostic));
}

fn check_generics(types: &Types, id: DefId, infer: &mut Inference) {
    let Some(written) = types.def(id).generics() else { return };
    let outer = types.def(id).generic_parent().and_then(|parent| types.def(parent).generics());
    for (index, parameter) in written.parameters.iter().enumerate() {
        let Ident { name, span } = parameter.ident;
        let is_same = |other: &&ast::GenericParameter| other.ident.name == name;
        let is_lifetime = matches!(parameter.kind, GenericParameterKind::Lifetime);
        let inherited = outer.and_then(|outer| outer.parameters.iter().find(is_same));
        if let Some(first) = written.parameters[..index].iter().find(is_same).or(inherited) {
            let code = if is_lifetime && inherited.is_some() { "E0496" } else { "E0403" };
            let diagnostic = Diagnostic::error(code, format!("there is already a parameter called `{name}`"));
            types.report(
                diagnostic
                    .primary(span, "declared again here")
                    .secondary(first.ident.span, "first declared here"),
            );
        }
        if name == "'static" || name == "'_" {
            let diagnostic = Diagnostic::error(
                if name == "'_" { "E0637" } else { "E0262" },
                format!("`{name}` cannot be declared"),
            );
            types.report(diagnostic.primary(span, "this name is reserved"));
        }
    }
    super::written::TypeReader::for_item(types, id).check_parameter_declarations();
    let stated = types.own_clauses(id).iter().skip(usize::from(types.def(id).is_trait()));
    stated.for_each(|clause| require_sound(infer, clause.predicate, clause.span));
}

/// A bound must itself meet the bounds of its trait's parameters.
fn require_sound(infer: &mut Inference, predicate: Predicate, span: Span) {
    if let Some(bound) = predicate.map(Ty::erase).as_trait() {
        bound.arguments.iter().for_each(|&ty| infer.require_well_formed(ty, span));
        // Assumed here, so only trying it without assumptions shows that an impl needs itself.
        let mut solver = super::traits::Solver::new(infer.solver.types, infer.solver.types.closed());
        if bound.self_type().depth() > 0 && !solver.may_hold(&[Predicate::Trait(bound)]) && solver.overflowed
        {
            infer.diagnostics.push(
                Diagnostic::error("E0275", "checking this bound never ends")
                    .primary(span, "each impl asks for another"),
            );
        }
        let is_closed = !bound.contains(super::Contains::PARAMS);
        if is_closed {
            let (types, mut closed) =
                (infer.solver.types, Inference::new(infer.solver.types, infer.solver.types.closed()));
            closed.require(
                Predicate::Trait(bound.map(|ty| types.normalize(types.closed(), ty))),
                span,
                Cause::Bound(None),
            );
            finish(closed);
        }
    }
}

fn check_function(types: &Types, id: DefId, function: &ast::Function, infer: &mut Inference) {
    let signature = types.signature(id);
    let written = function.parameters.iter().map(|parameter| &parameter.ty).chain(&function.result);
    for (&ty, written) in signature.inputs.iter().chain([&signature.output]).zip(written) {
        infer.require_well_formed(ty.erase(), written.span);
    }
    if let (Some(result), true) = (&function.result, types.def(id).has_definition()) {
        if matches!(signature.output.kind(), TyKind::Dyn(..)) {
            let diagnostic =
                Diagnostic::error("E0746", "a function cannot return a bare `dyn`, as its size is not known");
            types.report(diagnostic.primary(result.span, "return `Box<dyn ..>` or `impl ..`"));
        } else if !matches!(signature.output.kind(), TyKind::Opaque(..)) {
            let output = infer.normalize(signature.output.erase(), result.span);
            infer.require_trait(Lang::Sized, &[output], result.span, Cause::Bound(None));
        }
    }
    if function.is_const
        && types.container(id).is_some_and(|it| types.def(it).is_trait() || types.impl_trait(it).is_some())
    {
        types.report(
            Diagnostic::error("E0379", "a trait's function cannot be `const`")
                .primary(function.signature_span, "remove `const`"),
        );
    }
    let has_pattern = |it: &&ast::Parameter| {
        !matches!(it.pattern.kind, ast::PatternKind::Binding { .. } | ast::PatternKind::Wildcard)
    };
    if let Some(parameter) =
        function.parameters.iter().find(has_pattern).filter(|_| !types.def(id).has_definition())
    {
        types.report(
            Diagnostic::error("E0642", "a function without a body cannot have patterns")
                .primary(parameter.pattern.span, "use a name"),
        );
    }
    if function.has_self {
        check_receiver(types, id, signature.inputs[0].erase(), function.parameters[0].ty.span);
    }
}

fn check_receiver(types: &Types, id: DefId, receiver: Ty, span: Span) {
    let Some(holder) = types.container(id) else {
        return types.report(
            Diagnostic::uncoded("only a function in an impl or a trait can take `self`")
                .primary(span, "not allowed here"),
        );
    };
    let own = if types.def(holder).is_trait() {
        types.generics(holder).identity[0]
    } else {
        types.type_of(holder).erase()
    };
    let inner = |ty: &Ty| {
        ty.children().last().copied().filter(|_| {
            ty.as_reference().is_some() || ty.as_adt().is_some_and(|it| types.def(it.0).is_library)
        })
    };
    if !std::iter::successors(Some(receiver), inner).any(|ty| ty == own || ty == Ty::ERROR) {
        let diagnostic =
            Diagnostic::error("E0307", format!("`self` cannot have the type `{}`", types.show(receiver)));
        types.report(diagnostic.primary(span, "use `Self`, or a reference, `Box` or `Rc` to it"));
    }
}

fn check_supertrait_cycle(types: &Types, id: DefId) {
    let direct = types.promises(id).iter().map(|clause| clause.predicate);
    if types
        .with_implied(direct)
        .into_iter()
        .filter_map(Predicate::as_trait)
        .any(|bound| bound.def == id && bound.self_type().depth() == 0)
    {
        types.report_cycle(id, "the list of its supertraits");
    }
}

fn report_duplicates(types: &Types, names: impl Iterator<Item = Ident>, code: &'static str, noun: &str) {
    let mut seen = rustc_hash::FxHashMap::<Symbol, Span>::default();
    for Ident { name, span } in names.filter(|ident| ident.name != "_") {
        if let Some(first) = seen.insert(name, span) {
            let diagnostic = Diagnostic::error(code, format!("there is already a {noun} called `{name}`"));
            types.report(
                diagnostic.primary(span, "defined again here").secondary(first, "first defined here"),
            );
        }
    }
}

impl Types {
    /// The function where the program starts. If there is none, or it is unfit, that is reported.
    pub fn entry_point(&self) -> Option<DefId> {
        use crate::front::resolve::{Namespace, Resolver};
        let main = self.resolver.item_below(Resolver::USER_ROOT, "main", Namespace::Value);
        let Some((main, function)) = main.and_then(|main| Some((main, self.def(main).function()?))) else {
            let diagnostic =
                Diagnostic::error("E0601", "there is no `main` function, where a program starts");
            let file = self.def(Resolver::USER_ROOT).span;
            let end = file.start + self.resolver.sources.text(file).trim_end().len() as u32;
            self.report(diagnostic.primary(Span::new(end, end), "add `fn main() { .. }`"));
            return None;
        };
        if !function.generics.parameters.is_empty() || !function.generics.predicates.is_empty() {
            let code = if function.generics.parameters.is_empty() { "E0646" } else { "E0131" };
            self.report(
                Diagnostic::error(code, "`main` cannot be generic")
                    .primary(function.signature_span, "nothing could choose the types"),
            );
        } else if !function.parameters.is_empty() {
            let diagnostic = Diagnostic::error("E0580", "`main` takes no parameters")
                .primary(function.signature_span, "has some");
            self.report(diagnostic.help("`std::env::args()` gives the program's arguments"));
        } else {
            self.require_exit_status(main);
        }
        Some(main)
    }

    /// The result of `main`, or of a test, must say whether it went well.
    pub fn require_exit_status(&self, function: DefId) {
        if let Some(result) = self.def(function).function().and_then(|syntax| syntax.result.as_ref()) {
            let (mut infer, output) =
                (Inference::new(self, self.closed()), self.signature(function).output.erase());
            infer.require_trait(Lang::Termination, &[output], result.span, Cause::Bound(None));
            finish(infer);
        }
    }
}
