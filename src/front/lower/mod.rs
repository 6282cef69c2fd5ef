//! From flow graphs to IR: one function for each use of a generic, with every type given a layout.

mod body;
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
mod on_demand;
mod operators;
mod promises;
mod tidy;
mod unit;
mod values;
mod vtable;

use std::cell::OnceCell;
use std::rc::Rc;

use crate::front::mir::usage::Usage;
use crate::front::mir::{self, graph::Graph};
use crate::front::resolve::{DefId, DefKind};
use crate::front::types::tree::{Body, ClosureId};
use crate::front::types::{ConstEvaluator, List, Memo, Ty, TyKind, Types};
use crate::ir::{self, Origin};
pub(crate) use identities::Identities;
use identities::Numbered;
use image::Image;
use instance::{Callee, Instance};
use layout::Layout;
pub(crate) use layout::primitive_type;
pub(crate) use on_demand::OnDemand;
pub(crate) use operators::{Operator, operator, unary_operator};
use unit::Unit;

/// A function or a constant, or one of the closures in it.
type BodyId = (DefId, Option<ClosureId>);

/// What lowering has worked out so far. The program, the runtime and every constant share it.
#[derive(Default)]
pub(crate) struct Lowerer {
    graphs: Memo<BodyId, Option<(Graph, Usage)>>,
    layouts: Memo<Ty, Layout>,
    callees: Memo<Ty, Callee>,
    constants: Memo<(DefId, List), Option<Rc<Image>>>,
    numbered: Numbered,
    identities: OnceCell<&'static dyn Identities>,
}

#[derive(Clone, Copy)]
struct Context<'a> {
    types: &'a Types,
    known: &'a Lowerer,
}

impl Lowerer {
    /// Has `graph` lowered in place of the one that its owner's body gives. Its drops must be elaborated.
    pub fn replace_graph(&self, graph: Graph) {
        let (body, usage) = ((graph.owner, graph.closure), Usage::of(&graph));
        assert!(self.graphs.peek(body).is_none(), "the body has been lowered already");
        self.graphs.get(body, || Some((graph, usage)));
    }

    /// Sets how what is lowered from now on tells its statics and its types apart.
    pub fn identify_by(&self, identities: &'static dyn Identities) {
        assert!(self.identities.set(identities).is_ok(), "they have been set already");
    }

    /// The program that starts at `main`. With `keep_unused`, it also has the user's functions that nothing calls.
    pub fn program(&self, types: &Types, main: DefId, keep_unused: bool) -> ir::Program {
        let mut unit = Unit::new(Context { types, known: self });
        let entry = Instance::entry(types, main);
        unit.entry = Some(entry);
        if keep_unused {
            for id in types.resolver.user_definitions() {
                let is_plain = || {
                    types.generics(id).parameters.iter().all(|it| it.is_lifetime()) && !types.is_derived(id)
                };
                if types.def(id).function().is_some() && is_plain() {
                    unit.function(Instance::Item(id, types.erased_identity(id)));
                }
            }
        }
        unit.function(entry);
        unit.finish()
    }

    /// The program at `main`, and the name of `value` in it if that is a function. Otherwise it is `main`.
    pub fn program_with(&self, types: &Types, main: DefId, value: Ty) -> (ir::Program, String) {
        let mut unit = Unit::new(Context { types, known: self });
        unit.entry = Some(Instance::Item(main, &[]));
        let mut shown = unit.function(Instance::Item(main, &[]));
        match value.kind() {
            TyKind::FnItem(..) => shown = unit.function(unit.context.pointee_of(value)),
            TyKind::Closure(..) => shown = unit.function(Instance::Closure(value)),
            _ => {}
        }
        let program = unit.finish();
        let name = program.functions[shown].name.clone();
        (program, name)
    }

    /// The named functions of the runtime, with all that they use.
    pub fn runtime(&self, types: &Types, names: &[&str]) -> ir::Program {
        let mut unit = Unit::new(Context { types, known: self });
        unit.defines_runtime = true;
        for name in names {
            unit.function(Instance::Item(types.library_function(&format!("runtime::{name}")), &[]));
        }
        unit.finish()
    }

    /// Evaluates a constant or a static of the user's, so that a mistake in it is found even if it is unused.
    pub fn check_constant(&self, types: &Types, item: DefId) {
        let is_constant = matches!(types.def(item).kind, DefKind::Const(_) | DefKind::Static(_));
        if is_constant && types.generics(item).parameters.is_empty() && types.def(item).has_definition() {
            Context { types, known: self }.constant(item, &[]);
        }
    }
}

impl ConstEvaluator for Lowerer {
    fn item(&self, types: &Types, constant: DefId, arguments: List) -> Option<u128> {
        let context = Context { types, known: self };
        Some(
            context
                .constant(constant, arguments)?
                .primitive(context.concrete(types.type_of(constant), arguments), types.target),
        )
    }

    fn anonymous(&self, types: &Types, body: &Body) -> Option<u128> {
        let graph = mir::finished_graph(types, body, None);
        Some(
            evaluate::evaluate(Context { types, known: self }, &graph, &Usage::of(&graph), &[])?
                .primitive(body.result, types.target),
        )
    }
}

impl<'a> Context<'a> {
    /// `None` if the body has errors.
    fn graph(self, owner: DefId, closure: Option<ClosureId>) -> Option<&'a (Graph, Usage)> {
        let compute = || {
            let body = self.types.body(owner).filter(|body| !body.has_errors)?;
            let graph = mir::finished_graph(self.types, body, closure);
            let usage = Usage::of(&graph);
            Some((graph, usage))
        };
        self.known.graphs.get((owner, closure), compute).as_ref()
    }

    /// A declared type for these arguments, with nothing left to work out.
    fn concrete(self, ty: Ty, arguments: List) -> Ty {
        self.types.normalize(self.types.concrete(), ty.instantiate(arguments))
    }

    fn identities(self) -> &'a dyn Identities {
        self.known.identities.get().copied().unwrap_or(&self.known.numbered)
    }

    fn needs_drop(self, ty: Ty) -> bool {
        self.types.needs_drop(self.types.concrete(), ty)
    }

    /// The parameters and the result of a function, a function pointer or a closure.
    fn signature(self, callable: Ty) -> (List, Ty) {
        let pointer = match *callable.kind() {
            TyKind::FnItem(item, arguments) => {
                let signature = self.types.signature(item);
                self.concrete(Ty::function(signature.inputs, signature.output), arguments)
            }
            TyKind::Closure(_, parts) => crate::front::types::ClosureParts::of(parts).signature,
            _ => callable,
        };
        pointer.as_function().expect("the type can be called")
    }

    fn origin(self, item: DefId) -> Origin {
        if self.types.def(item).is_library { Origin::Library } else { Origin::User }
    }
}
