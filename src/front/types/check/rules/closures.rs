//! The type of a closure, from what is written and from the `Fn` bound that it is expected to meet.
//!
//! Its kind and its fields stay variables until capture analysis has seen its body.

use crate::base::diagnostic::Diagnostic;
use crate::front::syntax::ast;
use crate::front::types::check::draft::Draft;
use crate::front::types::check::expect::Expect;
use crate::front::types::check::scope::Scope;
use crate::front::types::infer::Inference;
use crate::front::types::traits::implied;
use crate::front::types::tree::{Annotation, Closure, ClosureId, ExprId};
use crate::front::types::{
    ClosureKind, Contains, Lang, List, Predicate, Region, Ty, TyKind, Within, map_list,
};

/// A closure whose body is yet to be checked.
pub(crate) struct Head {
    pub id: ClosureId,
    pub inputs: Vec<Ty>,
    pub output: Ty,
}

/// Adds a closure to the tree, without its parameters and its body.
pub(crate) fn declare(draft: &mut Draft, scope: &Scope, written: &ast::Closure, expect: Expect) -> Head {
    let wanted = expect.ty().map(|ty| Wanted::of(&mut draft.infer, ty)).unwrap_or_default();
    let miscount = wanted.inputs.map(<[Ty]>::len).filter(|&count| count != written.parameters.len());
    if let Some(count) = miscount {
        let message = format!(
            "this closure takes {} arguments, but it will be called with {count}",
            written.parameters.len()
        );
        draft.report(
            Diagnostic::error("E0593", message).primary(written.head_span, "the parameters do not fit"),
        );
    }
    let is_in_error =
        miscount.is_some() || expect.ty().is_some_and(|ty| draft.infer.shallow(ty) == Ty::ERROR);
    let (mut annotations, mut as_written) = (Vec::new(), Vec::new());
    let mut part = |written: Option<&ast::Type>, wanted: Option<Ty>| {
        let read = written.map(|written| (scope.reader(&mut draft.infer).ty(written), written.span));
        annotations.push(read.and_then(|(ty, span)| Annotation::of(ty, span)));
        let ty = match read {
            Some((ty, span)) => scope.admit(&mut draft.infer, ty, span),
            None if is_in_error => Ty::ERROR,
            None => draft.infer.fresh(),
        };
        as_written.push(read.map(|it| it.0).filter(|it| !it.contains(Contains::PROJECTIONS)).unwrap_or(ty));
        // A mismatch is reported when the closure meets the bound.
        _ = wanted.is_some_and(|wanted| draft.infer.unify(ty, wanted));
        draft.infer.shallow(ty)
    };
    let given = |index: usize| wanted.inputs.filter(|_| !is_in_error).map(|inputs| inputs[index]);
    let inputs: Vec<Ty> = written
        .parameters
        .iter()
        .enumerate()
        .map(|(index, parameter)| part(parameter.ty.as_ref(), given(index)))
        .collect();
    let output = part(written.result.as_ref(), wanted.output);

    let (is_deduced, mut bound) = (wanted.inputs.is_some(), 0);
    let signature = if is_deduced {
        Ty::function(&inputs, output)
    } else {
        let general = as_written[..inputs.len()].iter().map(|&input| bind_elided(input, 0, &mut bound));
        Ty::function(&general.collect::<Vec<_>>(), output).erase()
    };
    let id = draft.tree.closures.next_idx();
    let kind = wanted.kind.map_or_else(|| draft.infer.fresh(), ClosureKind::as_ty);
    let own = [kind, signature, draft.infer.fresh()];
    let arguments = Ty::list(&[draft.types.erased_identity(draft.tree.owner), &own].concat());
    let ty = Ty::new(TyKind::Closure(Within { owner: draft.tree.owner, index: id.raw() }, arguments));
    let (is_move, head_span) = (written.is_move, written.head_span);
    let (parameters, captures, parent) = (Vec::new(), Vec::new(), draft.closure);
    draft.tree.closures.push(Closure {
        ty,
        is_move,
        parameters,
        body: ExprId::new(0),
        parent,
        captures,
        head_span,
        annotations,
        is_deduced,
        matched: Vec::new(),
    });
    draft.infer.solver.closure_heads.push((ty, head_span));
    Head { id, inputs, output }
}

/// Gives each lifetime that a parameter's type leaves out to the `for<..>` that lies `depth` binders further out.
fn bind_elided(ty: Ty, depth: u32, count: &mut u32) -> Ty {
    match *ty.kind() {
        _ if !ty.contains(Contains::ERASED_REGIONS) => ty,
        TyKind::Region(_) => {
            *count += 1;
            Ty::region(Region::Bound { binder: depth, index: *count - 1 })
        }
        TyKind::Ref(mutability, [lifetime, object])
            if lifetime == Ty::ERASED
                && let TyKind::Dyn(..) = object.kind() =>
        {
            let lifetime = bind_elided(Ty::ERASED, depth, count);
            let mut own = Some(lifetime).filter(|_| object.children()[0] == Ty::ERASED);
            let object = bind_elided(object, depth, count).map_children(|child| own.take().unwrap_or(child));
            Ty::new(TyKind::Ref(mutability, [lifetime, object]))
        }
        // The lifetime of any other `dyn` is inferred.
        TyKind::Dyn(traits, [lifetime, rest @ ..]) => {
            let rest = map_list(rest, |child| bind_elided(child, depth + 1, count));
            Ty::new(TyKind::Dyn(traits, Ty::list(&[&[*lifetime], rest].concat())))
        }
        TyKind::FnPtr(..) => ty,
        _ => ty.map_children(|child| bind_elided(child, depth, count)),
    }
}

/// What the context of a closure says of it.
#[derive(Default)]
struct Wanted {
    inputs: Option<List>,
    output: Option<Ty>,
    kind: Option<ClosureKind>,
}

impl Wanted {
    fn of(infer: &mut Inference, expected: Ty) -> Wanted {
        let types = infer.types();
        let expected = infer.learn(expected);
        if let Some((inputs, output)) = expected.as_function() {
            return Wanted { inputs: Some(inputs), output: Some(output), kind: None };
        }
        let bounds = match expected.kind() {
            TyKind::Dyn(..) => types.dyn_bounds(expected),
            _ => infer.waiting_for(expected),
        };
        let mut wanted = Wanted::default();
        for bound in implied::with_implied(types, bounds) {
            match bound {
                Predicate::Trait(bound) if infer.resolve(bound.self_type()) == infer.resolve(expected) => {
                    let Some(kind) = types.role(bound.def).and_then(Lang::closure_kind) else {
                        continue;
                    };
                    wanted.kind = Some(wanted.kind.map_or(kind, |earlier| earlier.min(kind)));
                    if let TyKind::Tuple(inputs) = *infer.shallow(bound.arguments[1]).kind() {
                        wanted.inputs = Some(inputs);
                    }
                }
                Predicate::Equals(projection, output)
                    if let TyKind::Projection(member, &[subject, _]) = *projection.kind() =>
                {
                    let is_call = types.container(member).and_then(|it| types.role(it)) == Some(Lang::FnOnce);
                    if is_call && infer.resolve(subject) == infer.resolve(expected) {
                        wanted.output = Some(output);
                    }
                }
                _ => {}
            }
        }
        wanted
    }
}
