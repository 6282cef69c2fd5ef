//! Which locals keep each region alive. One that will only be dropped keeps fewer than one that will be used,
//! which rustc calls the drop check.

use index_vec::{IndexVec, index_vec};
use rustc_hash::FxHashSet;
use smallvec::SmallVec;

use super::constraints::{RegionId, as_region};
use super::relate::{Arguments, Relator};
use crate::front::borrows::liveness::Need;
use crate::front::mir::graph::Local;
use crate::front::types::{Contains, Lang, Ty, TyKind};

/// A type with more parts than this to look at is taken to use all its lifetimes when it is dropped.
const MAX_PARTS: usize = 1000;

/// For each region, the locals that need it while they may be used, or dropped.
pub(super) type Holders = IndexVec<RegionId, SmallVec<[(Local, Need); 1]>>;

pub(super) fn of(relator: &mut Relator, locals: &IndexVec<Local, Ty>) -> Holders {
    let mut needs = Vec::new();
    for (local, &ty) in locals.iter_enumerated().filter(|(_, ty)| ty.contains(Contains::REAL_REGIONS)) {
        used_by_value(relator, ty, &mut |region| needs.push((region, local, Need::Use)));
        for part in with_destructors(relator, ty) {
            used_by_value(relator, part, &mut |region| needs.push((region, local, Need::Drop)));
        }
    }
    let mut holders: Holders = index_vec![SmallVec::new(); relator.constraints.count()];
    needs.into_iter().for_each(|(region, local, need)| holders[region].push((local, need)));
    holders
}

/// A type that is declared to outlive one lifetime can hold no borrow that ends earlier.
fn used_by_value(relator: &Relator, ty: Ty, visit: &mut impl FnMut(RegionId)) {
    match ty.kind() {
        _ if !ty.contains(Contains::REAL_REGIONS) => {}
        TyKind::Region(_) => as_region(ty).into_iter().for_each(visit),
        TyKind::Opaque(..) | TyKind::Projection(..) if let [bound] = relator.declared_lifetimes(ty)[..] => {
            used_by_value(relator, bound, visit)
        }
        _ => ty.children().iter().for_each(|&child| used_by_value(relator, child, visit)),
    }
}

/// The parts of a value that code may look at when it is dropped.
fn with_destructors(relator: &mut Relator, whole: Ty) -> Vec<Ty> {
    let types = relator.types;
    let (mut found, mut seen, mut waiting) =
        (Vec::new(), FxHashSet::default(), SmallVec::<[Ty; 4]>::from_elem(whole, 1));
    while let Some(ty) = waiting.pop() {
        match *ty.kind() {
            TyKind::Ref(..) | TyKind::Ptr(..) | TyKind::FnPtr(..) | TyKind::FnItem(..) => {}
            _ if !ty.contains(Contains::REAL_REGIONS) || !seen.insert(ty) => {}
            _ if seen.len() > MAX_PARTS => return vec![whole],
            TyKind::Array([_, length]) if length.as_const() == Some(0) => {}
            TyKind::Tuple(_) | TyKind::Array(_) | TyKind::Slice(_) => {
                waiting.extend_from_slice(ty.children())
            }
            TyKind::Closure(_, [.., captures]) => waiting.push(*captures),
            TyKind::Adt(def, _) if matches!(types.role(def), Some(Lang::ManuallyDrop | Lang::NonNull)) => {}
            TyKind::Adt(def, _) if types.def(def).attribute("strict_drop").is_some() => found.push(ty),
            // The library's other containers do nothing with what they hold but drop it.
            TyKind::Adt(def, arguments)
                if types.is_box(ty) || types.def(def).is_library() && types.destructor(ty).is_some() =>
            {
                waiting.extend_from_slice(arguments)
            }
            TyKind::Adt(def, arguments) if types.destructor(ty).is_none() => {
                let fields = types.adt(def).variants.iter().flat_map(|variant| &variant.fields);
                waiting.extend(fields.map(|field| relator.instantiate(field.ty, Arguments::of(arguments))));
            }
            _ => found.push(ty),
        }
    }
    found
}
