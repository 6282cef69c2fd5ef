//! MIR construction: flattens a typed tree into a flow graph, in the order in which Rust evaluates it.

mod checks;
mod constants;
mod control;
mod counting;
mod emitter;
mod format;
mod matches;
mod places;
mod printing;
mod scopes;
mod values;

use index_vec::IndexVec;
use rustc_hash::FxHashMap;

use super::graph::*;
use crate::base::source::Span;
use crate::front::resolve::LocalId;
use crate::front::syntax::ast::Mutability;
use crate::front::types::tree::{
    Body, Capture, CaptureStep, ClosureId, Expr, ExprId, PatternId, PatternKind, Target,
};
use crate::front::types::{ClosureKind, ClosureParts, Environment, Ty, Types};
use emitter::Emitter;
use scopes::{Depth, Scopes};

/// Where `break` and `continue` go.
struct Loop {
    target: Target,
    depth: Depth,
    result: Place,
    done: BlockId,
    again: BlockId,
}

/// Builds one graph. The other files each add the rules for one kind of expression.
struct Builder<'a> {
    types: &'a Types<'a>,
    environment: &'a Environment,
    body: &'a Body,
    out: Emitter,
    scopes: Scopes,
    variables: FxHashMap<LocalId, Place>,
    loops: Vec<Loop>,
    unit: Option<Local>,
    /// Where each local was last matched against.
    scrutinees: FxHashMap<Local, Span>,
    /// Temporaries that a `let` keeps alive, and the scope that they last for. `None` is the whole program.
    extended: FxHashMap<ExprId, Option<Depth>>,
    /// Whether a `const` block is a constant with a graph of its own. The checks see its code in place instead.
    names_blocks: bool,
    /// Inside a constant or a `const` block, how many branches the graph had where that started.
    branches_before_constant: Option<u32>,
    purpose: Purpose,
    /// The expression whose annotation has just been seen to.
    being_annotated: Option<ExprId>,
}

/// What a graph is built for. Only borrow checking needs the steps that `checks` adds, and only lowering
/// takes shortcuts.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Purpose {
    Checking,
    Lowering,
}

/// The code in a body that gets a graph.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Part {
    Whole,
    Closure(ClosureId),
    /// What stands in a `const` block.
    Constant(ExprId),
}

impl From<Option<ClosureId>> for Part {
    fn from(closure: Option<ClosureId>) -> Part {
        closure.map_or(Part::Whole, Part::Closure)
    }
}

/// The graph of a body, or of one of its closures, as the checks need it. Its drops are not elaborated yet.
pub(crate) fn build(types: &Types, body: &Body, closure: Option<ClosureId>) -> Graph {
    build_part(types, body, closure.into(), Purpose::Checking, false)
}

pub(super) fn build_part(
    types: &Types,
    body: &Body,
    part: Part,
    purpose: Purpose,
    names_blocks: bool,
) -> Graph {
    let graph = Graph {
        owner: body.owner,
        closure: if let Part::Closure(closure) = part { Some(closure) } else { None },
        locals: IndexVec::new(),
        parameter_count: 0,
        blocks: IndexVec::new(),
        guards: Vec::new(),
        branches_for_checks: Vec::new(),
    };
    let mut builder = Builder {
        types,
        environment: types.environment(body.owner),
        body,
        out: Emitter::new(graph),
        scopes: Scopes::new(super::is_checked(types, body.owner)),
        variables: FxHashMap::default(),
        loops: Vec::new(),
        unit: None,
        scrutinees: FxHashMap::default(),
        extended: FxHashMap::default(),
        names_blocks,
        branches_before_constant: None,
        purpose,
        being_annotated: None,
    };
    match part {
        Part::Whole if body.is_constant => builder.constant_body(body.value, body.result),
        Part::Whole => builder.function_body(),
        Part::Closure(closure) => builder.closure_body(closure),
        Part::Constant(value) => builder.constant_body(value, body.exprs[value].ty),
    }
    builder.out.graph
}

impl<'a> Builder<'a> {
    fn function_body(&mut self) {
        let body = self.body;
        self.out.local(body.result, Role::Temporary, self.span(body.value));
        let declare = |&pattern: &PatternId| match self.plain_variable(pattern) {
            Some(variable) => (self.variable(variable).local, None),
            None => (
                self.out.local(body.patterns[pattern].ty, Role::Temporary, body.patterns[pattern].span),
                Some(pattern),
            ),
        };
        let parameters: Vec<(Local, Option<PatternId>)> = body.parameters.iter().map(declare).collect();
        self.out.graph.parameter_count = parameters.len();
        for (local, pattern) in parameters {
            self.schedule(local, self.scopes.innermost());
            pattern
                .into_iter()
                .for_each(|pattern| self.bind_irrefutable(pattern, local.into(), self.scopes.innermost()));
        }
        self.finish_with(body.value);
    }

    fn constant_body(&mut self, value: ExprId, ty: Ty) {
        self.out.local(ty, Role::Temporary, self.span(value));
        self.constant_value(Local::RESULT.into(), value);
        self.leave_function(self.span(value));
    }

    fn closure_body(&mut self, id: ClosureId) {
        let closure = &self.body.closures[id];
        let parts = ClosureParts::of(closure.ty.children());
        let (inputs, output) = parts.signature.as_function().expect("a closure has a signature");
        self.out.local(output, Role::Temporary, self.span(closure.body));
        let own_type = match parts.kind {
            Some(ClosureKind::Fn) => Ty::reference(Mutability::Shared, closure.ty),
            Some(ClosureKind::FnMut) => Ty::reference(Mutability::Mutable, closure.ty),
            _ => closure.ty,
        };
        let [own, arguments] =
            [own_type, Ty::tuple(inputs)].map(|ty| self.out.local(ty, Role::Temporary, closure.head_span));
        self.out.graph.parameter_count = 2;
        [own, arguments].into_iter().for_each(|local| self.schedule(local, self.scopes.innermost()));
        for ((index, &pattern), &ty) in (0..).zip(&closure.parameters).zip(inputs) {
            let mut argument = Place::from(arguments).field(0, index, ty);
            // What a pattern leaves of an argument is dropped in that argument's turn, and not with the tuple.
            if self.plain_variable(pattern).is_none() && self.types.needs_drop(self.environment, ty) {
                let local = self.copy_of(self.consume(argument, self.body.patterns[pattern].span), ty);
                self.schedule(local, self.scopes.innermost());
                argument = local.into();
            }
            self.bind_irrefutable(pattern, argument, self.scopes.innermost());
        }
        self.finish_with(closure.body);
        let own = if own_type == closure.ty { Place::from(own) } else { Place::from(own).deref(closure.ty) };
        self.redirect_captures(&closure.captures, own, parts.captures.children());
    }

    fn finish_with(&mut self, value: ExprId) {
        self.with_temporaries(self.span(value), |builder| builder.evaluate(Local::RESULT.into(), value));
        self.leave_function(self.span(value));
    }

    /// The body was built as if it could name the outer variables. This makes it go through the closure.
    fn redirect_captures(&mut self, captures: &[Capture], own: Place, fields: &[Ty]) {
        let graph = &mut self.out.graph;
        let mut outer = Vec::new();
        for ((index, capture), &ty) in (0..).zip(captures).zip(fields) {
            let Some(variable) = self.variables.get(&capture.local) else { continue };
            let field = own.clone().field(0, index, ty);
            let inner = match capture.borrow.and(ty.as_reference()) {
                Some((_, pointee)) => field.deref(pointee),
                None => field,
            };
            outer.push((captured_place(variable.clone(), capture), inner));
        }
        for block in &mut graph.blocks {
            for place in block.places_mut() {
                let covers = |(outer, _): &&(Place, Place)| {
                    outer.local == place.local
                        && outer.steps.len() <= place.steps.len()
                        && outer.steps.iter().zip(&place.steps).all(|(a, b)| a.kind == b.kind)
                };
                if let Some((outer, inner)) = outer.iter().find(covers) {
                    *place = Place {
                        local: inner.local,
                        steps: [&inner.steps, &place.steps[outer.steps.len()..]].concat(),
                    };
                }
            }
        }
    }

    /// Whether what the library defines on primitives and vectors may be built as the steps that it comes to. The
    /// checks, also those of a constant, must see the calls that Rust's rules speak of.
    fn takes_shortcuts(&self) -> bool {
        self.purpose == Purpose::Lowering && self.branches_before_constant.is_none()
    }

    fn expr(&self, id: ExprId) -> &'a Expr {
        &self.body.exprs[id]
    }

    fn ty(&self, id: ExprId) -> Ty {
        self.body.exprs[id].ty
    }

    fn span(&self, id: ExprId) -> Span {
        self.body.exprs[id].span
    }

    fn variable(&mut self, id: LocalId) -> Place {
        let variable = &self.body.locals[id];
        let declare = || {
            self.out.local(variable.ty, Role::Variable(id, variable.ident.name), variable.ident.span).into()
        };
        self.variables.entry(id).or_insert_with(declare).clone()
    }

    /// The variable of a pattern that is nothing but a name.
    fn plain_variable(&self, pattern: PatternId) -> Option<LocalId> {
        match self.body.patterns[pattern].kind {
            PatternKind::Binding { local, by_reference: None, inner: None } => Some(local),
            _ => None,
        }
    }

    /// Whether a variable belongs to the body that is being built, and not to one around it.
    fn is_own(&self, variable: LocalId) -> bool {
        self.body.locals[variable].closure == self.out.graph.closure
    }

    /// Copies the value if its type allows, and moves it otherwise.
    fn consume(&self, place: Place, span: Span) -> Operand {
        if self.types.is_copy(self.environment, self.out.graph.type_of(&place)) {
            Operand::copy(place, span)
        } else {
            Operand::moved(place, span)
        }
    }

    fn initialize(&mut self, place: Place, rvalue: Rvalue, span: Span) {
        self.scopes.note_uses(&rvalue);
        self.out.push(StatementKind::Initialize(place, rvalue), span);
    }

    /// Computes a value into a temporary that the returned operand uses up.
    fn compute(&mut self, rvalue: Rvalue, ty: Ty, span: Span) -> Operand {
        let local = self.out.local(ty, Role::Temporary, span);
        self.initialize(local.into(), rvalue, span);
        self.pending_operand(local, span)
    }
}

fn captured_place(variable: Place, capture: &Capture) -> Place {
    capture.path.iter().fold(variable, |place, &(step, ty)| match step {
        CaptureStep::Deref => place.deref(ty),
        CaptureStep::Field(index) => place.field(0, index, ty),
    })
}
