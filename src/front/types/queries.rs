//! The memoised queries. Each answer is worked out when it is first asked for and then kept, so items can be
//! checked in any order, and what nobody asks about costs nothing. A query that needs its own answer is an
//! error in the program.

use std::cell::{Cell, OnceCell};

use rustc_hash::FxHashSet;

use super::declared::{Adt, clauses, generics};
use super::tree::Body;
use super::written::TypeReader;
use super::{
    Clause, Contains, Environment, Generics, List, Memo, Signature, TraitRef, Ty, Types, check, declared,
};
use crate::base::diagnostic::Diagnostic;
use crate::front::resolve::{DefId, DefKind};

/// Each query that waits for another takes room on the compiler's stack.
const MAX_CHAIN: u32 = 10_000;

/// The answers so far.
#[derive(Default)]
pub(super) struct Answers {
    generics: Memo<DefId, Generics>,
    types: Memo<DefId, Ty>,
    signatures: Memo<DefId, Signature>,
    adts: Memo<DefId, Adt>,
    unsized_ends: Memo<DefId, bool>,
    discriminants: Memo<DefId, Vec<u128>>,
    impl_traits: Memo<DefId, Option<TraitRef>>,
    clauses: Memo<DefId, Vec<Clause>>,
    promises: Memo<DefId, Vec<Clause>>,
    environments: Memo<DefId, Environment>,
    /// For types without generic parameters, before and after `impl Trait` is seen through.
    closed: Environment,
    revealed: Environment,
    bodies: Memo<DefId, Option<Body>>,
    private_types: OnceCell<FxHashSet<DefId>>,
    /// How many answers are being worked out, each for the one before it.
    waiting: Cell<u32>,
}

impl Types<'_> {
    /// The generic parameters of an item.
    pub fn generics(&self, id: DefId) -> &Generics {
        self.answers.generics.get(id, || generics::of(self, id))
    }

    /// The type that an item defines, stands for or has. For an impl, that is `Self`.
    pub fn type_of(&self, id: DefId) -> Ty {
        let compute = || self.deeper(id, || declared::type_of(self, id)).unwrap_or(Ty::ERROR);
        self.answers.types.get_unless_cyclic(id, compute).copied().unwrap_or_else(|| {
            self.report_cycle(id, "its type");
            Ty::ERROR
        })
    }

    /// The signature of a function, or of the constructor of a struct or a variant.
    pub fn signature(&self, id: DefId) -> &Signature {
        static UNKNOWN: Signature =
            Signature { inputs: &[], output: Ty::ERROR, lifetime_count: 0, opaques: Vec::new() };
        self.answers.signatures.get_unless_cyclic(id, || declared::signature(self, id)).unwrap_or_else(|| {
            self.report_cycle(id, "its signature");
            &UNKNOWN
        })
    }

    /// The variants and fields of a struct or an enum.
    pub fn adt(&self, id: DefId) -> &Adt {
        self.answers.adts.get_unless_cyclic(id, || declared::adt(self, id, true)).unwrap_or_else(|| {
            self.report_cycle(id, "its layout");
            self.answers.adts.get(id, || declared::adt(self, id, false))
        })
    }

    /// Whether a struct or an alias may lack a size. One that ends in itself is reported elsewhere.
    pub(super) fn may_end_unsized(&self, id: DefId) -> bool {
        let compute = || self.deeper(id, || super::properties::may_end_unsized(self, id)) == Some(true);
        self.answers.unsized_ends.get_unless_cyclic(id, compute) == Some(&true)
    }

    /// The number of each variant, as `as` gives it.
    pub fn discriminants(&self, id: DefId) -> &[u128] {
        let known = &self.answers.discriminants;
        known.get_unless_cyclic(id, || declared::discriminants(self, id)).unwrap_or_else(|| {
            self.report_cycle(id, "a discriminant");
            known.get(id, || (0..self.def(id).members().iter().len() as u128).collect())
        })
    }

    /// The trait that an impl implements. `None` for an inherent impl, and after an error.
    pub fn impl_trait(&self, id: DefId) -> Option<TraitRef> {
        let DefKind::Impl(header, _) = &self.def(id).kind else { return None };
        let compute = || TypeReader::for_item(self, id).impl_trait(header, self.type_of(id));
        *self.answers.impl_traits.get_unless_cyclic(id, compute)?
    }

    /// The bounds that an item itself states.
    pub fn own_clauses(&self, id: DefId) -> &[Clause] {
        self.answers.clauses.get_unless_cyclic(id, || clauses::own(self, id)).map_or(&[], Vec::as_slice)
    }

    /// What a trait promises of `Self`, or what an associated type promises of itself.
    pub fn promises(&self, id: DefId) -> &[Clause] {
        let known = self.answers.promises.get_unless_cyclic(id, || clauses::promises(self, id));
        known.map(Vec::as_slice).unwrap_or_else(|| {
            self.report_cycle(id, "the list of its supertraits");
            &[]
        })
    }

    /// What may be assumed inside an item.
    pub fn environment(&self, item: DefId) -> &Environment {
        if self.clauses(item).next().is_none() && self.container(item).is_none() {
            return self.closed();
        }
        self.answers
            .environments
            .get_unless_cyclic(item, || Environment::of_item(self, item))
            .unwrap_or(self.closed())
    }

    /// The environment that assumes nothing.
    pub fn closed(&self) -> &Environment {
        &self.answers.closed
    }

    /// The environment of generated code: no parameters are left, and `impl Trait` hides nothing.
    pub fn concrete(&self) -> &Environment {
        &self.answers.revealed
    }

    /// The typed body of a function, a constant or a static, if it has one.
    pub fn body(&self, owner: DefId) -> Option<&Body> {
        let Some(body) = self.checked_body(owner) else {
            self.report_cycle(owner, "its value");
            return None;
        };
        body.as_ref()
    }

    /// The same, but `None` and no error while that body is being checked.
    pub(super) fn body_unless_open(&self, owner: DefId) -> Option<&Body> {
        self.checked_body(owner)?.as_ref()
    }

    fn checked_body(&self, owner: DefId) -> Option<&Option<Body>> {
        self.answers
            .bodies
            .get_unless_cyclic(owner, || self.deeper(owner, || check::check_body(self, owner))?)
    }

    /// Works out something of an item that others may be waiting for. `None`, and an error, if too many are.
    pub fn deeper<T>(&self, item: DefId, compute: impl FnOnce() -> T) -> Option<T> {
        let waiting = self.answers.waiting.get();
        if waiting >= MAX_CHAIN {
            let message =
                format!("more than {MAX_CHAIN} definitions wait for one another, which is rnr's limit");
            let diagnostic =
                Diagnostic::uncoded(message).primary(self.def(item).ident.span, "the chain reaches this");
            self.report(diagnostic.help("put each definition after those that it uses"));
            return None;
        }
        self.answers.waiting.set(waiting + 1);
        let answer = compute();
        self.answers.waiting.set(waiting);
        Some(answer)
    }

    /// The user's types and traits that some part of the program may not see.
    pub(super) fn private_types(&self) -> &FxHashSet<DefId> {
        self.answers.private_types.get_or_init(|| check::private_types(self))
    }

    /// A body if it has been checked already.
    pub(super) fn finished_body(&self, owner: DefId) -> Option<&Body> {
        self.answers.bodies.peek(owner)?.as_ref()
    }

    /// The value of a primitive constant, unless it depends on generic parameters.
    pub fn constant_bits(&self, constant: DefId, arguments: List) -> Option<u128> {
        let is_concrete = !arguments.iter().any(|argument| argument.contains(Contains::PARAMS));
        is_concrete.then(|| self.evaluator.item(self, constant, arguments))?
    }

    /// Reports that working out `what` of an item needs that very answer.
    pub fn report_cycle(&self, id: DefId, what: &str) {
        let def = self.def(id);
        let message = format!("`{}` depends on itself", def.name());
        self.report(
            Diagnostic::error("E0391", message)
                .primary(def.ident.span, format!("{what} is needed to work out {what}")),
        );
    }
}
