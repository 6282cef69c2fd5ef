//! Higher-ranked lifetimes: which of those inside `fn(&str)` and `dyn Fn(&str)` belong to a `for<..>`.
//!
//! Type checking has erased that. It is recovered from the declared types that a body meets, and failing that
//! from the rules of elision.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::front::borrows::Subject;
use crate::front::mir::graph::{Rvalue, Statement, StatementKind};
use crate::front::types::{Contains, Lang, Region, Ty, TyKind, Types};

/// For erased types that bind lifetimes: the same type with the bound ones put back.
#[derive(Default)]
pub(super) struct Binders {
    shapes: FxHashMap<Ty, Ty>,
    seen: FxHashSet<Ty>,
}

fn binds(ty: Ty) -> bool {
    let inner: &[Ty] = match *ty.kind() {
        TyKind::FnPtr(parts) => parts,
        TyKind::Dyn(_, parts) => &parts[1..],
        _ => &[],
    };
    inner.iter().any(|part| part.contains(Contains::REGIONS))
}

impl Binders {
    pub fn of(Subject { types, body, graph }: Subject) -> Binders {
        let (mut binders, mut is_needed) = (Binders::default(), false);
        graph
            .locals
            .iter()
            .for_each(|local| local.ty.visit(Contains::REGIONS, &mut |part| is_needed |= binds(part)));
        if !is_needed {
            return binders;
        }
        for statement in graph.blocks.iter().flat_map(|block| &block.statements) {
            if let Statement { kind: StatementKind::Annotate { place: _, ty: written, .. }, .. } = statement {
                binders.learn(types, *written);
            }
            if let Some((_, Rvalue::Call(callee, _))) = statement.definition() {
                binders.learn(types, graph.operand_type(callee));
            }
        }
        let own = types
            .def(body.owner)
            .function()
            .map(|_| Ty::new(TyKind::FnItem(body.owner, types.generics(body.owner).identity)));
        own.into_iter().chain(body.exprs.iter().map(|expr| expr.ty)).for_each(|ty| binders.learn(types, ty));
        binders
    }

    /// Takes note of the binders in a type, and in the fields or the signature that it stands for.
    fn learn(&mut self, types: &Types, ty: Ty) {
        if ty.depth() > 24 || !self.seen.insert(ty) {
            return;
        }
        let declared: Vec<Ty> = match *ty.kind() {
            TyKind::FnItem(item, _) => {
                types.signature(item).inputs.iter().copied().chain([types.signature(item).output]).collect()
            }
            TyKind::Adt(def, _) if !types.def(def).is_library() => {
                types.adt(def).variants.iter().flat_map(|it| &it.fields).map(|it| it.ty).collect()
            }
            _ => Vec::new(),
        };
        for declared in declared {
            declared.visit(Contains::REGIONS.or(Contains::PARAMS), &mut |part| {
                // `fn(T)` binds nothing, even where `T` turns out to be a reference.
                if matches!(part.kind(), TyKind::FnPtr(_) | TyKind::Dyn(..)) {
                    self.record(part.substitute(ty.children()));
                }
            });
            self.learn(types, declared.substitute(ty.children()));
        }
        if ty.contains(Contains::REAL_REGIONS) {
            self.record(ty);
        }
        ty.children().iter().for_each(|&child| self.learn(types, child));
    }

    fn record(&mut self, declared: Ty) {
        if binds(declared)
            && declared
                .free_regions()
                .iter()
                .all(|it| !matches!(it.kind(), TyKind::Region(Region::Bound { .. })))
        {
            let is_free =
                |ty: Ty| ty.is_region() && !matches!(ty.kind(), TyKind::Region(Region::Bound { .. }));
            let shape =
                declared.replace(Contains::REAL_REGIONS, &mut |part| is_free(part).then_some(Ty::ERASED));
            let known = self.shapes.entry(declared.erase()).or_insert(shape);
            if !known.contains(Contains::REAL_REGIONS) {
                *known = shape;
            }
        }
    }

    /// Puts the bound lifetimes back, if `erased` is a type that has any.
    pub fn restore(&self, types: &Types, erased: Ty) -> Option<Ty> {
        (binds(erased) && !erased.contains(Contains::REAL_REGIONS))
            .then(|| self.shapes.get(&erased).copied().unwrap_or_else(|| by_elision(types, erased)))
    }
}

fn by_elision(types: &Types, erased: Ty) -> Ty {
    let is_call = |def| types.role(def).and_then(Lang::closure_kind).is_some();
    let (first_input, count) = match *erased.kind() {
        TyKind::FnPtr(parts) => (0, parts.len() - 1),
        TyKind::Dyn(traits, _) if traits.principal.is_some_and(is_call) => (1, 1),
        _ => return erased,
    };
    let (mut position, mut bound) = (0, 0);
    erased.map_children(|child| {
        position += 1;
        let is_input = (first_input..first_input + count).contains(&(position - 1));
        child.replace(Contains::REGIONS, &mut |part| match part.kind() {
            TyKind::FnPtr(_) | TyKind::Dyn(..) => Some(part),
            TyKind::Region(_) if is_input => {
                bound += 1;
                Some(Ty::region(Region::Bound { binder: 0, index: bound - 1 }))
            }
            TyKind::Region(_) if bound > 0 => Some(Ty::region(Region::Bound { binder: 0, index: 0 })),
            _ => None,
        })
    })
}

/// Replaces the lifetimes that the binder just outside `ty` binds.
pub(super) fn open(ty: Ty, replace: &mut impl FnMut(u32) -> Ty) -> Ty {
    fn at_depth(ty: Ty, depth: u32, replace: &mut impl FnMut(u32) -> Ty) -> Ty {
        match *ty.kind() {
            _ if !ty.contains(Contains::REAL_REGIONS) => ty,
            TyKind::Region(Region::Bound { binder, index }) if binder == depth => replace(index),
            TyKind::FnPtr(_) => ty.map_children(|child| at_depth(child, depth + 1, replace)),
            TyKind::Dyn(..) => {
                let mut is_lifetime = true;
                ty.map_children(|child| {
                    at_depth(child, depth + u32::from(!std::mem::take(&mut is_lifetime)), replace)
                })
            }
            _ => ty.map_children(|child| at_depth(child, depth, replace)),
        }
    }
    at_depth(ty, 0, replace)
}
