//! The impls of the program, filed by trait and by the outermost part of their type.

use std::cell::{Cell, RefCell};

use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use super::built_in::Marker;
use crate::base::symbol::Symbol;
use crate::front::resolve::{DefId, DefKind, FloatType, IntType, Namespace, Sought};
use crate::front::types::{List, Memo, Predicate, Ty, TyKind, Types, VarKind, map_list};

/// The outermost part of a type. Two types with different heads never unify.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Head {
    Item(DefId),
    BuiltIn(&'static str),
}

impl Head {
    fn of(ty: Ty) -> Option<Head> {
        Some(Head::BuiltIn(match *ty.kind() {
            TyKind::Adt(def, _) => return Some(Head::Item(def)),
            TyKind::Bool => "bool",
            TyKind::Char => "char",
            TyKind::Str => "str",
            TyKind::Never => "never",
            TyKind::Int(int) => int.name(),
            TyKind::Float(float) => float.name(),
            TyKind::Tuple(_) => "tuple",
            TyKind::Array(_) => "array",
            TyKind::Slice(_) => "slice",
            TyKind::Ref(..) => "reference",
            TyKind::Ptr(..) => "ptr",
            TyKind::FnPtr(_) => "fn",
            TyKind::Dyn(..) => "dyn",
            _ => return None,
        }))
    }
}

type Key = (Option<DefId>, Option<Head>);

/// Finds the impls that might apply to a type. Those of the library are read when first sought.
#[derive(Default)]
pub(crate) struct ImplIndex {
    filed: RefCell<FxHashMap<Key, Vec<DefId>>>,
    has_user_impls: Cell<bool>,
    library_impls_filed: Cell<usize>,
    opened_primitives: RefCell<FxHashSet<&'static str>>,
    headers: Memo<DefId, Header>,
}

/// An impl as the solver matches it, with its lifetimes erased.
pub(super) struct Header {
    pub trait_arguments: List,
    /// Bounds that a glance at a parameter decides, and that count as part of the header.
    pub markers: Vec<(Marker, Ty)>,
    pub conditions: Vec<Predicate>,
    pub is_negative: bool,
}

impl ImplIndex {
    /// The impls of a trait that might apply to `ty`.
    pub fn of_trait(&self, types: &Types, of_trait: DefId, ty: Ty) -> SmallVec<[DefId; 8]> {
        let mut found = SmallVec::new();
        let mut add = |head| self.filed_under(types, Sought::Trait(of_trait), head, &mut found);
        match ty.kind() {
            TyKind::Var(VarKind::Int, _) => {
                IntType::ALL.iter().for_each(|it| add(Some(Head::BuiltIn(it.name()))))
            }
            TyKind::Var(VarKind::Float, _) => {
                [FloatType::F32, FloatType::F64].iter().for_each(|it| add(Some(Head::BuiltIn(it.name()))));
            }
            _ => Head::of(ty).into_iter().for_each(|head| add(Some(head))),
        }
        add(None);
        found
    }

    /// With a name, those of the library may be left out that have no such member.
    pub fn inherent(&self, types: &Types, ty: Ty, member: Option<Symbol>) -> SmallVec<[DefId; 8]> {
        let mut found = SmallVec::new();
        let head = Head::of(ty);
        if let Some(Head::BuiltIn(name)) = head
            && self.opened_primitives.borrow_mut().insert(name)
        {
            // Looking for any name in a primitive's module reads it.
            types.resolver.library_item(&format!("{name}::self"), Namespace::Type);
        }
        if head.is_some() {
            self.filed_under(types, member.map_or(Sought::AllMembers, Sought::Member), head, &mut found);
        }
        found
    }

    fn filed_under(
        &self,
        types: &Types,
        sought: Sought,
        head: Option<Head>,
        found: &mut SmallVec<[DefId; 8]>,
    ) {
        if !self.has_user_impls.replace(true) {
            let impls = types.resolver.user_definitions().into_iter();
            impls
                .filter(|&id| matches!(types.def(id).kind, DefKind::Impl(..)))
                .for_each(|id| self.file(types, id));
        }
        let of_trait = if let Sought::Trait(id) = sought { Some(id) } else { None };
        let type_name = head.map(|head| match head {
            Head::Item(def) => types.def(def).name().as_str(),
            Head::BuiltIn(name) => name,
        });
        let is_users = |def: DefId| !types.def(def).is_library;
        if !of_trait.is_some_and(is_users) && !matches!(head, Some(Head::Item(def)) if is_users(def)) {
            types.resolver.read_library_impls(sought, type_name);
        }
        while let Some(id) = types.resolver.library_impl(self.library_impls_filed.get()) {
            self.library_impls_filed.update(|count| count + 1);
            self.file(types, id);
        }
        found.extend_from_slice(self.filed.borrow().get(&(of_trait, head)).map_or(&[], Vec::as_slice));
    }

    fn file(&self, types: &Types, id: DefId) {
        let DefKind::Impl(header, _) = &types.def(id).kind else { return };
        let (of_trait, ty) = (types.impl_trait(id), types.type_of(id));
        if of_trait.is_some() == header.of_trait.is_some() && ty != Ty::ERROR {
            let key = (of_trait.map(|bound| bound.def), Head::of(ty));
            self.filed.borrow_mut().entry(key).or_default().push(id);
        }
    }

    /// What the solver matches of an impl.
    pub(super) fn header(&self, types: &Types, id: DefId) -> &Header {
        self.headers.get(id, || {
            let trait_arguments =
                map_list(types.impl_trait(id).map_or(&[], |bound| bound.arguments), Ty::erase);
            let is_negative = matches!(&types.def(id).kind, DefKind::Impl(header, _) if header.is_negative);
            let mut header =
                Header { trait_arguments, markers: Vec::new(), conditions: Vec::new(), is_negative };
            for predicate in types.own_clauses(id).iter().map(|clause| clause.predicate.map(Ty::erase)) {
                match predicate {
                    Predicate::Outlives(..) => {}
                    Predicate::Trait(bound)
                        if let TyKind::Param(..) = bound.self_type().kind()
                            && let Some(marker) = types.role(bound.def).and_then(Marker::of) =>
                    {
                        header.markers.push((marker, bound.self_type()));
                    }
                    _ => header.conditions.push(predicate),
                }
            }
            header
        })
    }
}
