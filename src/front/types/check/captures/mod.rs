//! Capture analysis: which places a closure captures, by reference or by value, and so which `Fn` traits it
//! has.
//!
//! It is the first half of closure conversion. [`uses`] lists what the body does with the variables around
//! it, and [`Captures`] keeps the least that serves all of that.

mod uses;

use crate::base::crates::Edition;
use crate::base::source::Span;
use crate::front::resolve::LocalId;
use crate::front::syntax::ast::Mutability;
use crate::front::types::infer::Inference;
use crate::front::types::tree::{Body, Capture, CaptureStep, ClosureId, ExprId};
use crate::front::types::{ClosureKind, Contains, Lang, Predicate, Ty, TyKind};
use uses::Uses;

/// What a use demands of a place, least first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Demand {
    Read,
    Change,
    Consume,
}

impl From<Mutability> for Demand {
    fn from(mutability: Mutability) -> Demand {
        if mutability == Mutability::Shared { Demand::Read } else { Demand::Change }
    }
}

impl Demand {
    /// A value that is `Copy` is only read.
    fn by_value(infer: &mut Inference, ty: Ty) -> Demand {
        let (types, ty) = (infer.types(), infer.resolve(ty));
        let is_copied = ty.is_trivially_copy()
            || ty.contains(Contains::ERRORS)
            || infer.solver.may_hold(&[Predicate::Trait(types.bound(Lang::Copy, &[ty]))]);
        if is_copied { Demand::Read } else { Demand::Consume }
    }
}

/// A variable, and the fields and `*` that lead on from it.
#[derive(Clone)]
struct Place {
    local: LocalId,
    path: Vec<(CaptureStep, Ty)>,
    /// The real place lies further in, past a step that no capture follows, such as an index.
    is_cut: bool,
}

impl Place {
    fn then(&self, step: CaptureStep, ty: Ty) -> Place {
        let mut place = self.clone();
        place.path.extend((!self.is_cut).then_some((step, ty)));
        place
    }

    fn cut(&self) -> Place {
        Place { is_cut: true, ..self.clone() }
    }
}

/// One use, inside a closure, of a place outside it.
struct Use {
    place: Place,
    demand: Demand,
    span: Span,
}

/// Analyses every closure of a body. One that a closure contains or calls is done before it.
pub(super) fn analyse(body: &mut Body, infer: &mut Inference) {
    let mut finished: Vec<(ExprId, ClosureId)> =
        body.closures.iter_enumerated().map(|(id, closure)| (closure.body, id)).collect();
    finished.sort();
    for (_, id) in finished {
        let edition = infer.types().sources.edition_at(body.closures[id].head_span);
        let takes_whole = edition < Edition::Rust2021;
        let (found, mut matched) = Uses::of(body, infer, id, takes_whole);
        let demand = found.iter().map(|it| it.demand).max().unwrap_or(Demand::Read);
        let captures =
            Captures { infer, body, is_move: body.closures[id].is_move, takes_whole }.covering(found);
        let held = |capture: &Capture| {
            let ty = capture.path.last().map_or(body.locals[capture.local].ty, |step| step.1);
            capture.borrow.map_or(ty, |mutability| Ty::reference(mutability, ty))
        };
        let [.., kind, _, fields] = *body.closures[id].ty.children() else {
            unreachable!("a closure type ends in three parts")
        };
        infer.solver.table.settle(kind, ClosureKind::ALL[demand as usize].as_ty());
        _ = infer.unify(fields, Ty::tuple(&captures.iter().map(held).collect::<Vec<_>>()));
        let covers =
            |whole: &Capture, part: &Capture| whole.path.len() <= part.path.len() && overlaps(whole, part);
        matched.retain(|place| !captures.iter().any(|capture| covers(capture, place)));
        (body.closures[id].captures, body.closures[id].matched) = (captures, matched);
    }
}

fn overlaps(first: &Capture, second: &Capture) -> bool {
    first.local == second.local && first.path.iter().zip(&second.path).all(|(a, b)| a.0 == b.0)
}

/// Chooses the captures of one closure.
struct Captures<'a, 't> {
    infer: &'a mut Inference<'t>,
    body: &'a Body,
    is_move: bool,
    /// Before edition 2021 a closure captures variables, and never a field by itself.
    takes_whole: bool,
}

impl Captures<'_, '_> {
    /// Keeps, for each variable, the shortest places that cover all uses.
    fn covering(&mut self, uses: Vec<Use>) -> Vec<Capture> {
        let mut captures: Vec<Capture> = Vec::new();
        let strength = |capture: &Capture| capture.borrow.map_or(Demand::Consume, Demand::from);
        for Use { place, demand, span } in uses {
            let mut new = self.capture_for(place, demand, span);
            let position = captures.iter().position(|old| overlaps(old, &new)).unwrap_or(captures.len());
            let probe = new.clone();
            for old in captures.extract_if(.., |old| overlaps(old, &probe)) {
                new.path.truncate(old.path.len());
                if strength(&old) >= strength(&new) {
                    (new.borrow, new.span) = (old.borrow, old.span);
                }
            }
            captures.insert(position, new);
        }
        // Variables keep the order of their first use, and the parts of one that of its fields.
        let first_use: Vec<LocalId> = captures.iter().map(|capture| capture.local).collect();
        captures.sort_by_cached_key(|capture| {
            let fields = capture
                .path
                .iter()
                .map(|step| if let CaptureStep::Field(index) = step.0 { index } else { 0 });
            (first_use.iter().position(|&local| local == capture.local), fields.collect::<Vec<_>>())
        });
        captures
    }

    fn capture_for(&mut self, Place { local, mut path, .. }: Place, demand: Demand, span: Span) -> Capture {
        let root = self.infer.resolve(self.body.locals[local].ty);
        let bases: Vec<Ty> =
            [root].into_iter().chain(path.iter().map(|step| step.1)).take(path.len()).collect();
        // The fields of a union overlap, and those of a packed type may be misaligned.
        let types = self.infer.types();
        let whole = bases.iter().position(|&base| types.is_union(base) || types.packing(base).is_some());
        path.truncate(whole.unwrap_or(path.len()));
        let bases = &bases[..path.len()];
        let is_shared = |base: &Ty| matches!(base.kind(), TyKind::Ref(Mutability::Shared, _));
        let borrow = if self.is_move || demand == Demand::Consume {
            // Nothing can be moved from behind a pointer, or out of a value that has a destructor.
            path.truncate(path.iter().position(|step| step.0 == CaptureStep::Deref).unwrap_or(path.len()));
            if Demand::by_value(self.infer, path.last().map_or(root, |step| step.1)) == Demand::Consume {
                let has_destructor = |base: &Ty| self.infer.types().destructor(*base).is_some();
                path.truncate(bases.iter().position(has_destructor).unwrap_or(path.len()));
            }
            None
        } else if let Some(shared) = bases.iter().rposition(is_shared) {
            // A write through it is an error, which is best reported inside the closure.
            path.truncate(shared + 1);
            Some(Mutability::Shared)
        } else {
            Some(if demand == Demand::Change { Mutability::Mutable } else { Mutability::Shared })
        };
        if self.takes_whole {
            // To change what a `&mut` in it points to, the variable need not be `mut`, which a borrow of it would ask.
            let is_unique = |base: &Ty| matches!(base.kind(), TyKind::Ref(Mutability::Mutable, _));
            let needs_detour = borrow == Some(Mutability::Mutable) && !self.body.locals[local].mutable;
            path.truncate(bases.iter().position(is_unique).filter(|_| needs_detour).map_or(0, |at| at + 1));
        }
        Capture { local, path, borrow, span }
    }
}
