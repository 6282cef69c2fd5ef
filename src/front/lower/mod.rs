//! Lowering, or IR generation: from MIR to the IR, with every generic filled in and every type given a layout.
//!
//! `monomorphize` decides which functions a program has, and `body` writes each. `layout` and `vtable` say how
//! values lie in memory, and `evaluate` computes constants.

mod body;
mod caller;
mod calls;
mod code;
mod constants;
mod dropping;
mod evaluate;
mod identities;
mod image;
mod instance;
mod intrinsics;
mod layout;
mod monomorphize;
mod operators;
mod promises;
mod shims;
mod tags;
mod take_apart;
#[cfg(test)]
mod tests;
mod tidy;
mod unaligned;
mod unit;
mod values;
mod vtable;

use std::cell::OnceCell;
use std::rc::Rc;

use crate::front::mir::analysis::usage::Usage;
use crate::front::mir::{self, Part, graph::Graph};
use crate::front::resolve::{DefId, DefKind};
use crate::front::types::{List, Memo, Ty, TyKind, Types};
use crate::ir::Origin;
pub(crate) use identities::Identities;
use identities::Numbered;
use image::Image;
use instance::Callee;
use layout::{Layout, PartNames};
pub(crate) use layout::{Plan, VariantPlan};
pub(crate) use monomorphize::{Extra, Monomorphizer, runtime_for};

/// A function or a constant, or a closure or a `const` block in it.
type BodyId = (DefId, Part);

/// What lowering has worked out so far. The program, the runtime and every constant share it.
#[derive(Default)]
pub(crate) struct Lowerer {
    graphs: Memo<BodyId, Option<(Graph, Usage)>>,
    layouts: Memo<Ty, Layout>,
    part_names: PartNames,
    callees: Memo<Ty, Callee>,
    constants: Memo<(BodyId, List), Option<Rc<Image>>>,
    numbered: Numbered,
    identities: OnceCell<&'static dyn Identities>,
    /// The program's arithmetic wraps where it would overflow. That of a constant never does.
    wraps: bool,
}

/// What every part of lowering can ask: the types, and what has been worked out from them.
#[derive(Clone, Copy)]
struct Context<'a> {
    types: &'a Types<'a>,
    known: &'a Lowerer,
}

impl Lowerer {
    pub fn new(has_overflow_checks: bool) -> Lowerer {
        Lowerer { wraps: !has_overflow_checks, ..Lowerer::default() }
    }

    /// Has `graph` lowered in place of the one that its owner's body gives. Its drops must be elaborated.
    pub fn replace_graph(&self, types: &Types, graph: Graph) {
        let (body, usage) = ((graph.owner, graph.closure.into()), Usage::of(types, &graph));
        assert!(self.graphs.peek(body).is_none(), "the body has been lowered already");
        self.graphs.get(body, || Some((graph, usage)));
    }

    /// What the IR calls an item with these generic arguments.
    pub fn item_name(&self, types: &Types, item: DefId, arguments: List) -> String {
        Context { types, known: self }.item_name(item, arguments)
    }

    /// Sets how what is lowered from now on tells its statics and its types apart.
    pub fn identify_by(&self, identities: &'static dyn Identities) {
        assert!(self.identities.set(identities).is_ok(), "they have been set already");
    }

    /// Checks the rules that take a layout to judge. The types must be sound.
    pub fn check_layouts(&self, types: &Types) {
        Context { types, known: self }.check_layouts(&types.resolver.user_definitions());
    }

    /// Evaluates the user's constants, statics and `const` blocks, so that a mistake is found even in one that is
    /// unused. One that depends on generic parameters waits for its arguments.
    pub fn check_constants(&self, types: &Types) {
        let context = Context { types, known: self };
        let is_closed = |&item: &DefId| types.generics(item).parameters.iter().all(|it| it.is_lifetime());
        for item in types.resolver.user_definitions().into_iter().filter(|&it| types.def(it).has_definition())
        {
            match types.def(item).kind {
                DefKind::Const(_) | DefKind::Static(_) if types.generics(item).parameters.is_empty() => {
                    _ = context.constant(item, &[])
                }
                _ if types.def(item).function().is_some() && is_closed(&item) => {
                    for block in types.body(item).into_iter().flat_map(mir::constant_blocks) {
                        context.block_value(item, block, types.erased_identity(item));
                    }
                }
                _ => {}
            }
        }
    }
}

impl<'a> Context<'a> {
    /// `None` if the body has errors.
    fn graph(self, owner: DefId, part: Part) -> Option<&'a (Graph, Usage)> {
        let compute = || {
            let body = self.types.body(owner).filter(|body| !body.has_errors)?;
            let graph = mir::finished_graph(self.types, body, part);
            let usage = Usage::of(self.types, &graph);
            Some((graph, usage))
        };
        self.known.graphs.get((owner, part), compute).as_ref()
    }

    /// A declared type for these arguments, with nothing left to work out.
    fn concrete(self, ty: Ty, arguments: List) -> Ty {
        self.types.normalize(self.types.concrete(), ty.instantiate(arguments))
    }

    fn identities(self) -> &'a dyn Identities {
        self.known.identities.get().copied().unwrap_or(&self.known.numbered)
    }

    fn is_copy(self, ty: Ty) -> bool {
        self.types.is_copy(self.types.concrete(), ty)
    }

    fn needs_drop(self, ty: Ty) -> bool {
        self.types.needs_drop(self.types.concrete(), ty)
    }

    /// The parameters and the result of a function, a function pointer or a closure.
    fn signature(self, callable: Ty) -> (List, Ty) {
        let pointer = match *callable.kind() {
            TyKind::FnItem(item, arguments) => self.concrete(self.types.pointer_type(item), arguments),
            TyKind::Closure(_, parts) => crate::front::types::ClosureParts::of(parts).signature,
            _ => callable,
        };
        pointer.as_function().expect("the type can be called")
    }

    fn origin(self, item: DefId) -> Origin {
        if self.types.def(item).is_library() { Origin::Library } else { Origin::User }
    }
}
