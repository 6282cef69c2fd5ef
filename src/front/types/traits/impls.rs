//! The impls of the program, filed by trait and by the outermost part of their type.

use std::cell::{Cell, RefCell};

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::built_in::Marker;
use crate::front::resolve::{DefId, DefKind, FloatType, Head, ImplKey, IntType, Primitive};
use crate::front::types::{List, Memo, Predicate, Ty, TyKind, Types, VarKind, map_list};

impl Ty {
    /// `None` for a type that might be anything, and for one that no impl can name, such as a closure.
    pub fn head(self) -> Option<Head> {
        Some(match *self.kind() {
            TyKind::Adt(def, _) => Head::Item(def),
            TyKind::Bool => Head::Primitive(Primitive::Bool),
            TyKind::Char => Head::Primitive(Primitive::Char),
            TyKind::Str => Head::Primitive(Primitive::Str),
            TyKind::Int(int) => Head::Primitive(Primitive::Int(int)),
            TyKind::Float(float) => Head::Primitive(Primitive::Float(float)),
            TyKind::Never => Head::Never,
            TyKind::Tuple(_) => Head::Tuple,
            TyKind::Array(_) => Head::Array,
            TyKind::Slice(_) => Head::Slice,
            TyKind::Ref(..) => Head::Reference,
            TyKind::Ptr(..) => Head::Pointer,
            TyKind::FnPtr(..) => Head::Function,
            TyKind::Dyn(..) => Head::Dyn,
            _ => return None,
        })
    }
}

/// Finds the impls that might apply to a type.
#[derive(Default)]
pub(crate) struct ImplIndex {
    of_user: RefCell<FxHashMap<ImplKey, Vec<DefId>>>,
    has_user_impls: Cell<bool>,
    /// Those that have been looked up.
    of_library: RefCell<FxHashMap<ImplKey, Vec<DefId>>>,
    headers: Memo<DefId, Header>,
}

/// An impl as the solver matches it, with its lifetimes erased.
pub(super) struct Header {
    pub trait_arguments: List,
    /// Bounds that a glance at a parameter decides, and that count as part of the header.
    pub markers: Vec<(Marker, Ty)>,
    pub conditions: Vec<Predicate>,
    pub is_negative: bool,
    /// Its conditions might lead back to it.
    pub may_recur: bool,
}

impl ImplIndex {
    /// The impls of a trait that might apply to `ty`.
    pub fn of_trait(&self, types: &Types, of_trait: DefId, ty: Ty) -> SmallVec<[DefId; 8]> {
        let mut found = SmallVec::new();
        let mut add = |head| self.filed_under(types, ImplKey { of_trait: Some(of_trait), head }, &mut found);
        match ty.kind() {
            TyKind::Var(VarKind::Int, _) => {
                IntType::ALL.into_iter().for_each(|it| add(Some(Head::Primitive(Primitive::Int(it)))))
            }
            TyKind::Var(VarKind::Float, _) => {
                let floats = [FloatType::F32, FloatType::F64].map(Primitive::Float);
                floats.into_iter().for_each(|it| add(Some(Head::Primitive(it))));
            }
            _ => ty.head().into_iter().for_each(|head| add(Some(head))),
        }
        add(None);
        found
    }

    /// The impls without a trait that might apply to `ty`.
    pub fn inherent(&self, types: &Types, ty: Ty) -> SmallVec<[DefId; 8]> {
        let mut found = SmallVec::new();
        if let head @ Some(_) = ty.head() {
            self.filed_under(types, ImplKey { of_trait: None, head }, &mut found);
        }
        found
    }

    fn filed_under(&self, types: &Types, key: ImplKey, found: &mut SmallVec<[DefId; 8]>) {
        if !self.has_user_impls.replace(true) {
            let impls = types.resolver.user_definitions().into_iter();
            impls
                .filter(|&id| matches!(types.def(id).kind, DefKind::Impl(..)))
                .for_each(|id| self.file(types, id));
        }
        found.extend_from_slice(self.of_user.borrow().get(&key).map_or(&[], Vec::as_slice));
        let mut of_library = self.of_library.borrow_mut();
        found.extend_from_slice(of_library.entry(key).or_insert_with(|| types.resolver.library_impls(key)));
    }

    fn file(&self, types: &Types, id: DefId) {
        let DefKind::Impl(header, _) = &types.def(id).kind else { return };
        let (of_trait, ty) = (types.impl_trait(id), types.type_of(id));
        if of_trait.is_some() == header.of_trait.is_some() && ty != Ty::ERROR {
            let key = ImplKey { of_trait: of_trait.map(|bound| bound.def), head: ty.head() };
            self.of_user.borrow_mut().entry(key).or_default().push(id);
        }
    }

    /// What the solver matches of an impl.
    pub(super) fn header(&self, types: &Types, id: DefId) -> &Header {
        self.headers.get(id, || {
            let trait_arguments =
                map_list(types.impl_trait(id).map_or(&[], |bound| bound.arguments), Ty::erase);
            let is_negative = matches!(&types.def(id).kind, DefKind::Impl(header, _) if header.is_negative);
            let mut header = Header {
                trait_arguments,
                markers: Vec::new(),
                conditions: Vec::new(),
                is_negative,
                may_recur: false,
            };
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
            if let (&[self_type, ..], false) = (trait_arguments, types.def(id).is_library()) {
                header.may_recur =
                    header.conditions.iter().any(|&it| super::cycles::may_recur(self_type, it));
            }
            header
        })
    }
}
