//! Types: what items declare, which traits hold, and a typed tree for each body.
//!
//! Everything is worked out on demand and kept in [`Types`], so a program pays only for the parts of the
//! library that it uses.

mod check;
mod declared;
mod display;
mod exhaustive;
mod fold;
mod generics;
mod infer;
mod items;
mod lang;
mod memo;
mod mentions;
mod predicate;
mod properties;
mod traits;
pub(crate) mod tree;
mod ty;
mod unify;
mod written;

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use rustc_hash::FxHashMap;

pub(crate) use declared::{Signature, Variant};
pub(crate) use fold::map_list;
pub(crate) use generics::{Generics, ParamKind};
pub(crate) use items::check_item;
pub(crate) use lang::Lang;
pub(crate) use memo::Memo;
pub(crate) use predicate::{Clause, Predicate, TraitRef};
pub(crate) use traits::{Environment, Evidence};
pub(crate) use ty::*;

use crate::base::diagnostic::{Diagnostic, Diagnostics};
use crate::base::symbol::Symbol;
use crate::base::target::Target;
use crate::front::resolve::{Def, DefId, Namespace, Resolver};
use tree::Body;

/// An array's length may be any constant, and only a later stage can run one. Both methods give the bits of
/// a primitive value, or report why not.
pub(crate) trait ConstEvaluator {
    fn item(&self, types: &Types, constant: DefId, arguments: List) -> Option<u128>;
    fn anonymous(&self, types: &Types, body: &Body) -> Option<u128>;
}

/// Where the two differ, a program is read by the rules of 2024, and by those of 2021 only if that fails.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Edition {
    Rust2021,
    Rust2024,
}

pub(crate) struct Types {
    pub resolver: Rc<Resolver>,
    pub diagnostics: Rc<Diagnostics>,
    /// The machine, which decides the range of `usize`.
    pub target: Target,
    /// Refuse the two extensions for the course language.
    pub strict: bool,
    edition: Edition,
    evaluator: Rc<dyn ConstEvaluator>,
    declared: declared::Declarations,
    generics: Memo<DefId, Generics>,
    traits: traits::TraitTables,
    bodies: Memo<DefId, Option<Body>>,
    lang_items: Vec<Cell<Option<DefId>>>,
    lang_roles: RefCell<FxHashMap<DefId, Option<Lang>>>,
    mentions: mentions::Mentions,
}

impl Types {
    pub fn new(
        resolver: Rc<Resolver>,
        diagnostics: Rc<Diagnostics>,
        evaluator: Rc<dyn ConstEvaluator>,
        target: Target,
        strict: bool,
        edition: Edition,
    ) -> Types {
        Types {
            resolver,
            diagnostics,
            target,
            strict,
            edition,
            evaluator,
            declared: Default::default(),
            generics: Memo::default(),
            traits: Default::default(),
            bodies: Memo::default(),
            lang_items: vec![Cell::new(None); Lang::ALL.len()],
            lang_roles: RefCell::default(),
            mentions: Default::default(),
        }
    }

    pub fn def(&self, id: DefId) -> &Def {
        self.resolver.def(id)
    }

    pub fn edition_of(&self, id: DefId) -> Edition {
        if self.def(id).is_library { Edition::Rust2024 } else { self.edition }
    }

    pub fn report(&self, diagnostic: Diagnostic) {
        self.diagnostics.report(diagnostic);
    }

    /// The typed body of a function, a constant or a static, if it has one.
    pub fn body(&self, owner: DefId) -> Option<&Body> {
        let Some(body) = self.bodies.get_unless_cyclic(owner, || check::check_body(self, owner)) else {
            self.report_cycle(owner, "its value");
            return None;
        };
        body.as_ref()
    }

    /// The value of a primitive constant, unless it depends on generic parameters.
    pub fn constant_bits(&self, constant: DefId, arguments: List) -> Option<u128> {
        let is_concrete = !arguments.iter().any(|argument| argument.contains(Contains::PARAMS));
        is_concrete.then(|| self.evaluator.item(self, constant, arguments))?
    }

    /// A body if it has been checked already.
    fn finished_body(&self, owner: DefId) -> Option<&Body> {
        self.bodies.peek(owner)?.as_ref()
    }

    pub fn report_cycle(&self, id: DefId, what: &str) {
        let def = self.def(id);
        let message = format!("`{}` depends on itself", def.name());
        self.report(
            Diagnostic::error("E0391", message)
                .primary(def.ident.span, format!("{what} is needed to work out {what}")),
        );
    }

    pub fn lang(&self, item: Lang) -> DefId {
        let slot = &self.lang_items[item as usize];
        slot.get().unwrap_or_else(|| {
            let found = self.resolver.library_item(item.path(), Lang::NAMESPACE);
            slot.set(found);
            found.unwrap_or_else(|| panic!("the library lacks `{}`", item.path()))
        })
    }

    /// Which known item this is, if any. Asking loads no part of the library that is not needed.
    pub fn role(&self, id: DefId) -> Option<Lang> {
        let def = self.def(id);
        if !def.is_library {
            return None;
        }
        if let Some(&known) = self.lang_roles.borrow().get(&id) {
            return known;
        }
        let role = Lang::ALL.iter().copied().find(|item| def.name() == item.name() && self.lang(*item) == id);
        self.lang_roles.borrow_mut().insert(id, role);
        role
    }

    /// The arguments of `ty` if it is the known struct or enum `item`.
    pub fn as_lang(&self, ty: Ty, item: Lang) -> Option<List> {
        ty.as_adt().filter(|&(def, _)| self.role(def) == Some(item)).map(|(_, arguments)| arguments)
    }

    /// A member of a known trait, or an inherent one of a known type.
    pub fn lang_member(&self, item: Lang, name: &str) -> DefId {
        let (owner, name) = (self.lang(item), Symbol::new(name));
        let inherent = || {
            let impls = self.inherent_impls(self.type_of(owner), Some(name));
            impls.into_iter().find_map(|id| self.def(id).members().named(name).next())
        };
        let found = self.def(owner).members().named(name).next().or_else(inherent);
        found.unwrap_or_else(|| panic!("the library lacks `{}::{name}`", item.path()))
    }

    pub fn library_function(&self, path: &str) -> DefId {
        self.resolver
            .library_item(path, Namespace::Value)
            .unwrap_or_else(|| panic!("the library lacks `{path}`"))
    }

    pub fn bound(&self, item: Lang, arguments: &[Ty]) -> TraitRef {
        TraitRef::new(self.lang(item), arguments)
    }

    /// `<arguments[0] as item<..>>::name`
    pub fn projection(&self, item: Lang, name: &str, arguments: &[Ty]) -> Ty {
        Ty::new(TyKind::Projection(self.lang_member(item, name), Ty::list(arguments)))
    }

    /// How deep `Deref` may lead.
    fn recursion_limit(&self) -> usize {
        let written =
            self.def(Resolver::USER_ROOT).attribute("recursion_limit").and_then(|it| it.value.as_ref());
        written
            .and_then(|it| {
                if let crate::front::syntax::ast::Literal::Str(text) = it { text.parse().ok() } else { None }
            })
            .unwrap_or(128)
    }
}
