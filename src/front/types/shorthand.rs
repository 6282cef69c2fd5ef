//! Short names for what is asked most often, so that a stage needs only a [`Types`] to ask it.
//!
//! These keep no state, and any real work is handed to the module whose job it is.

use rustc_hash::FxHashSet;
use smallvec::SmallVec;

use super::declared::clauses;
use super::display::Printer;
use super::traits::{Evidence, implied};
use super::{
    Clause, Environment, Lang, List, Predicate, Repr, Safety, TraitRef, Ty, TyKind, Types, declared, lang,
    map_list, properties, traits,
};
use crate::front::resolve::{DefId, DefKind, IntType};

/// Items.
impl Types<'_> {
    /// The trait or impl that an item is a member of.
    pub fn container(&self, id: DefId) -> Option<DefId> {
        self.def(id).parent.filter(|_| self.def(id).is_member)
    }

    /// The trait that declares an item, if it is a member of one.
    pub fn trait_of_member(&self, id: DefId) -> Option<DefId> {
        self.container(id).filter(|&container| self.def(container).is_trait())
    }

    /// The trait part of a projection, or of a use of any other member of a trait.
    pub fn trait_ref_of(&self, member: DefId, arguments: List) -> TraitRef {
        let def = self.def(member).parent.expect("a member has a parent");
        TraitRef { def, arguments: &arguments[..self.generics(def).parameters.len().min(arguments.len())] }
    }

    /// An item's own parameters as arguments, with the lifetimes erased.
    pub fn erased_identity(&self, id: DefId) -> List {
        map_list(self.generics(id).identity, Ty::erase)
    }

    /// Whether `#[derive]` wrote this impl, or the impl that this member is in.
    pub fn is_derived(&self, id: DefId) -> bool {
        matches!(&self.def(self.container(id).unwrap_or(id)).kind, DefKind::Impl(header, _) if header.is_derived)
    }

    /// The type that a struct or a variant builds, and which of its variants.
    pub fn variant_of(&self, id: DefId) -> (DefId, u32) {
        declared::variant_of(self, id)
    }

    /// The numbers of the lifetimes that a path to a function may give. Each call chooses the others.
    pub fn early_bound(&self, function: DefId) -> Vec<u32> {
        declared::early_bound(self, function)
    }

    /// The `fn` type of a function or a constructor, in terms of its generic parameters.
    pub fn pointer_type(&self, function: DefId) -> Ty {
        let signature = self.signature(function);
        Ty::function(signature.inputs, signature.output)
            .with_safety(Safety::of(self.def(function).is_unsafe()))
    }

    /// The integer type that `#[repr]` gives an enum's discriminants.
    pub fn discriminant_type(&self, id: DefId) -> Option<IntType> {
        Repr::of(self.def(id)).integer
    }

    /// What must hold for an item to be used, and may be assumed inside it.
    pub fn clauses(&self, id: DefId) -> impl Iterator<Item = Clause> {
        clauses::all(self, id)
    }

    /// The items of the user's that `roots` lead to.
    pub fn reachable_from(&self, roots: impl IntoIterator<Item = DefId>) -> FxHashSet<DefId> {
        self.mentions.reachable_from(self, roots)
    }

    /// The user's items that the signature and the body of `item` name.
    pub fn mentioned_by(&self, item: DefId) -> Vec<DefId> {
        self.mentions.of(item)
    }
}

/// Lang items.
impl Types<'_> {
    /// The definition of a known item.
    pub fn lang(&self, item: Lang) -> DefId {
        self.lang_items.item(self, item)
    }

    /// Which known item this is, if any.
    pub fn role(&self, id: DefId) -> Option<Lang> {
        self.lang_items.role(self, id)
    }

    /// The arguments of `ty` if it is the known struct or enum `item`.
    pub fn as_lang(&self, ty: Ty, item: Lang) -> Option<List> {
        ty.as_adt().filter(|&(def, _)| self.role(def) == Some(item)).map(|(_, arguments)| arguments)
    }

    /// A member of a known trait, or an inherent one of a known type.
    pub fn lang_member(&self, item: Lang, name: &str) -> DefId {
        lang::member(self, item, name)
    }

    /// The function at a path below the root of the library.
    pub fn library_function(&self, path: &str) -> DefId {
        lang::library_function(self, path)
    }

    /// A known trait with its arguments, `Self` first.
    pub fn bound(&self, item: Lang, arguments: &[Ty]) -> TraitRef {
        TraitRef::new(self.lang(item), arguments)
    }

    /// `<arguments[0] as item<..>>::name`
    pub fn projection(&self, item: Lang, name: &str, arguments: &[Ty]) -> Ty {
        Ty::new(TyKind::Projection(self.lang_member(item, name), Ty::list(arguments)))
    }
}

/// Traits.
impl Types<'_> {
    /// Whether a bound without inference variables holds.
    pub fn holds(&self, environment: &Environment, bound: TraitRef) -> bool {
        environment.holds(self, bound)
    }

    /// Works out the associated types in a type without inference variables. One that fails stays as it is.
    pub fn normalize(&self, environment: &Environment, ty: Ty) -> Ty {
        environment.normalize(self, ty)
    }

    /// Why a bound without inference variables holds.
    pub fn evidence(&self, environment: &Environment, bound: TraitRef) -> Option<Evidence> {
        environment.evidence(self, bound)
    }

    /// The member of an impl that stands for a trait's `member`, or the trait's own if it has none.
    pub fn member_in_impl(
        &self,
        member: DefId,
        arguments: List,
        id: DefId,
        impl_arguments: List,
    ) -> (DefId, List) {
        traits::member_in_impl(self, member, arguments, id, impl_arguments)
    }

    /// The impls of a trait that might apply to `ty`.
    pub fn impls_for(&self, of_trait: DefId, ty: Ty) -> SmallVec<[DefId; 8]> {
        self.impls.of_trait(self, of_trait, ty)
    }

    /// The impls without a trait that might apply to `ty`.
    pub fn inherent_impls(&self, ty: Ty) -> SmallVec<[DefId; 8]> {
        self.impls.inherent(self, ty)
    }

    /// The predicates and all that their supertraits say, lifetimes included.
    pub fn with_implied_as_written(&self, predicates: impl IntoIterator<Item = Predicate>) -> Vec<Predicate> {
        implied::with_implied_as_written(self, predicates)
    }

    /// A trait and all its supertraits, itself first.
    pub fn supertraits(&self, bound: TraitRef) -> Vec<TraitRef> {
        implied::supertraits(self, bound)
    }

    /// Whether a trait's member says `where Self: Sized`, which keeps it out of `dyn`.
    pub fn needs_sized_self(&self, member: DefId) -> bool {
        implied::needs_sized_self(self, member)
    }

    /// The main trait of a `dyn` type, with that type as `Self`.
    pub fn principal(&self, object: Ty) -> Option<TraitRef> {
        implied::principal(self, object)
    }

    /// What a `dyn` type says of itself.
    pub fn dyn_bounds(&self, object: Ty) -> Vec<Predicate> {
        implied::dyn_bounds(self, object)
    }

    /// What the declaration of an associated type or an `impl Trait` promises of it.
    pub fn alias_bounds(&self, alias: Ty) -> Vec<Predicate> {
        implied::alias_bounds(self, alias)
    }

    /// All that is known of a `dyn` or an alias from the type alone.
    pub fn inherent_bounds(&self, ty: Ty) -> Vec<Predicate> {
        implied::inherent_bounds(self, ty)
    }
}

/// Properties of a type.
impl Types<'_> {
    /// The fields of a tuple, a closure, or one variant of a struct or an enum.
    pub fn variant_fields(&self, environment: &Environment, ty: Ty, variant: u32) -> List {
        properties::variant_fields(self, environment, ty, variant)
    }

    /// The last field of a struct, if that may lack a size.
    pub fn unsized_tail(&self, def: DefId) -> Option<Ty> {
        properties::unsized_tail(self, def)
    }

    /// The `str`, slice or `dyn` at the end of a type that has no size. A pointer to it carries more than an
    /// address.
    pub fn unsized_end(&self, ty: Ty) -> Option<Ty> {
        properties::unsized_end(self, ty)
    }

    /// The type at the end of `pointee` that may lack a size. `None` if a pointer to it is only an address.
    pub fn open_end(&self, environment: &Environment, pointee: Ty) -> Option<Ty> {
        properties::open_end(self, environment, pointee)
    }

    /// The parts of a value whose size depends on a generic parameter.
    pub fn open_parts(&self, environment: &Environment, ty: Ty) -> Vec<Ty> {
        properties::open_parts(self, environment, ty)
    }

    /// Whether it is a union.
    pub fn is_union(&self, ty: Ty) -> bool {
        ty.as_adt().is_some_and(|(def, _)| self.def(def).is_union())
    }

    /// The greatest alignment of its fields, if it is packed.
    pub fn packing(&self, ty: Ty) -> Option<u32> {
        self.adt(ty.as_adt()?.0).repr.pack
    }

    /// Whether a value may point into itself, which it says by holding a `PhantomPinned`.
    pub fn is_pinned(&self, environment: &Environment, ty: Ty) -> bool {
        properties::is_pinned(self, environment, ty)
    }

    /// What `*` gives without any trait: the pointee of a reference, a raw pointer or a `Box`.
    pub fn pointee(&self, ty: Ty) -> Option<Ty> {
        properties::pointee(self, ty)
    }

    /// Whether it is a `Box`.
    pub fn is_box(&self, ty: Ty) -> bool {
        properties::is_box(self, ty)
    }

    /// Whether using a value copies it, rather than moving it.
    pub fn is_copy(&self, environment: &Environment, ty: Ty) -> bool {
        properties::is_copy(self, environment, ty)
    }

    /// The `impl Drop` of a struct or an enum.
    pub fn destructor(&self, ty: Ty) -> Option<DefId> {
        properties::destructor(self, ty)
    }

    /// Whether dropping a value may run any code.
    pub fn needs_drop(&self, environment: &Environment, ty: Ty) -> bool {
        properties::needs_drop(self, environment, ty)
    }

    /// Whether a value may change behind a shared reference, as a `Cell` does.
    pub fn has_interior_mutability(&self, environment: &Environment, ty: Ty) -> bool {
        properties::has_interior_mutability(self, environment, ty)
    }
}

/// Types in words.
impl Types<'_> {
    /// A type as a message shows it.
    pub fn show(&self, ty: Ty) -> String {
        Printer::new(self).ty(ty)
    }

    /// As `std::any::type_name` gives it.
    pub fn show_in_full(&self, ty: Ty) -> String {
        Printer::with_full_paths(self).ty(ty)
    }

    /// Writes types for the names of functions in the IR.
    pub fn printer_for_code(&self) -> Printer<'_> {
        Printer::for_code(self)
    }

    /// A trait with its arguments after `Self`.
    pub fn show_trait(&self, bound: TraitRef) -> String {
        Printer::new(self).trait_ref(bound)
    }
}
