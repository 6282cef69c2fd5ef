//! Type checking: what items declare, which traits hold, and a typed tree for each body.
//!
//! Everything is worked out on demand and kept in [`Types`], so a program pays only for the parts of the
//! library that it uses. A good order to read it in:
//!
//! | Part | Job |
//! |---|---|
//! | [`ty`], [`predicate`], [`tree`] | The data: types, bounds and the typed tree |
//! | [`queries`] | The memoised questions about an item |
//! | [`written`], [`declared`] | From the types and bounds in the source to those of items |
//! | [`unify`], [`traits`] | Unification, and the proof of bounds |
//! | [`infer`] | Inference, coercion and method lookup, on types alone |
//! | [`check`] | The checking of a body, which uses all of the above |
//! | [`exhaustive`], [`items`] | The checks on a `match`, and on a declaration |

mod check;
mod declared;
mod display;
mod exhaustive;
mod fold;
mod infer;
mod items;
mod lang;
mod memo;
mod mentions;
mod predicate;
mod properties;
mod queries;
mod shorthand;
mod traits;
pub(crate) mod tree;
mod ty;
mod unify;
mod written;

use std::rc::Rc;

pub(crate) use declared::generics::{Generics, ParamKind};
pub(crate) use declared::repr::Repr;
pub(crate) use declared::{Adt, Signature, Variant};
pub(crate) use exhaustive::{ValueNode, ValueTree};
pub(crate) use fold::map_list;
pub(crate) use items::{check_item, require_exit_status};
pub(crate) use lang::Lang;
pub(crate) use memo::Memo;
pub(crate) use predicate::{Clause, Predicate, TraitRef};
pub(crate) use traits::{Environment, Evidence};
pub(crate) use ty::*;

use crate::base::diagnostic::{Diagnostic, Diagnostics};
use crate::base::source::SourceMap;
use crate::base::target::Target;
use crate::front::resolve::{Def, DefId, Resolver};
use tree::Body;

/// An array's length may be any constant, and only a later stage can run one. `None` has been reported.
pub(crate) trait ConstEvaluator {
    /// The bits of a primitive constant.
    fn item(&self, types: &Types, constant: DefId, arguments: List) -> Option<u128>;
    /// The bits of a primitive expression.
    fn anonymous(&self, types: &Types, body: &Body) -> Option<u128>;
    /// Any constant, taken apart.
    fn value(&self, types: &Types, constant: DefId, arguments: List) -> Option<ValueTree>;
}

/// The database of one compilation, which the later stages ask about types.
pub(crate) struct Types<'c> {
    pub resolver: &'c Resolver,
    pub sources: &'c SourceMap,
    pub diagnostics: &'c Diagnostics,
    /// The machine, which decides the range of `usize`.
    pub target: Target,
    /// Refuse the two extensions for the course language.
    pub strict: bool,
    evaluator: Rc<dyn ConstEvaluator>,
    answers: queries::Answers,
    impls: traits::ImplIndex,
    lang_items: lang::LangItems,
    mentions: mentions::Mentions,
}

impl<'c> Types<'c> {
    /// A database that knows nothing yet.
    pub fn new(
        resolver: &'c Resolver,
        sources: &'c SourceMap,
        diagnostics: &'c Diagnostics,
        evaluator: Rc<dyn ConstEvaluator>,
        target: Target,
        strict: bool,
    ) -> Types<'c> {
        Types {
            resolver,
            sources,
            diagnostics,
            target,
            strict,
            evaluator,
            answers: Default::default(),
            impls: Default::default(),
            lang_items: Default::default(),
            mentions: Default::default(),
        }
    }

    /// An item as the resolver knows it.
    pub fn def(&self, id: DefId) -> &Def {
        self.resolver.def(id)
    }

    /// Adds an error or a warning to those of the compilation.
    pub fn report(&self, diagnostic: Diagnostic) {
        self.diagnostics.report(diagnostic);
    }
}

/// Checks the user's declarations and bodies. Gives `main`, if it is needed and sound, and the sound bodies.
pub(crate) fn check_program<'t>(types: &'t Types, needs_main: bool) -> (Option<DefId>, Vec<&'t Body>) {
    let items = types.resolver.user_definitions();
    items.iter().for_each(|&item| check_item(types, item));
    let main = needs_main.then(|| items::entry_point(types)).flatten();
    (main, items.iter().filter_map(|&item| types.body(item)).filter(|body| !body.has_errors).collect())
}
