//! Lowers one flow graph, for one list of generic arguments. `homes` decides where each local lives, and `exits`
//! ends the blocks.

mod exits;
mod homes;

use index_vec::{IndexVec, index_vec};
use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::{SmallVec, smallvec};

use super::calls::Returning;
use super::image::Referent;
use super::instance::Instance;
use super::shims;
use super::values::{At, Builder, Value};
use crate::front::mir::Part;
use crate::front::mir::analysis::usage::{Usage, is_direct};
use crate::front::mir::graph::*;
use crate::front::resolve::DefId;
use crate::front::types::tree::{ClosureId, Coercion};
use crate::front::types::{ClosureParts, Contains, List, Ty, TyKind};
use crate::ir::{self, Operation};

/// Writes the body of a function, from its graph if it has one.
pub(super) fn lower_instance(builder: &mut Builder, instance: Instance) {
    let context = builder.context;
    let (owner, closure, generics) = match instance {
        Instance::Item(item, generics) => (item, None, generics),
        Instance::Closure(ty) if let TyKind::Closure(id, parts) = *ty.kind() => {
            (id.owner, Some(ClosureId::from_raw(id.index)), ClosureParts::of(parts).outer_arguments)
        }
        _ => return shims::lower_shim(builder, instance),
    };
    match context.graph(owner, closure.into()) {
        Some((graph, usage)) => lower_graph(builder, graph, usage, generics, None),
        None => builder.unit.has_failed = true,
    }
}

/// A constant's graph is given the memory for its `result`.
pub(super) fn lower_graph(
    builder: &mut Builder,
    graph: &Graph,
    usage: &Usage,
    generics: List,
    result: Option<Value>,
) {
    builder.move_to(graph.locals[Local::RESULT].span);
    let mut lowering = Lowering::new(builder, graph, usage, generics, result);
    lowering.enter();
    for &id in &usage.order {
        let Some(block) = lowering.blocks[id] else { continue };
        lowering.builder.code.current = block;
        graph.blocks[id].statements.iter().for_each(|statement| lowering.statement(statement));
        lowering.exit(&graph.blocks[id]);
    }
}

/// Writes the steps of a function where its call would stand, and at the call's place. Only for the library's
/// `#[in_place]` functions, which have no branch and neither change nor borrow a parameter. A `receiver` is what the
/// first parameter points to, and stands in for its argument.
pub(super) fn lower_in_place(
    builder: &mut Builder,
    item: DefId,
    generics: List,
    arguments: &[Value],
    receiver: Option<Value>,
) -> Value {
    let (graph, usage) = builder.context.graph(item, Part::Whole).expect("the library has no error");
    let outer = (std::mem::replace(&mut builder.stays_at_caller, true), builder.unit.span);
    let mut lowering = Lowering { receiver, ..Lowering::new(builder, graph, usage, generics, None) };
    for (parameter, argument) in graph.parameters().zip(arguments) {
        debug_assert!(usage.locals[parameter].writes == 1 && !usage.locals[parameter].is_addressed);
        lowering.locals[parameter] = Some(lowering.builder.loaded(argument));
    }
    for block in usage.order.iter().map(|&id| &graph.blocks[id]) {
        debug_assert!(matches!(block.exit, Exit::Jump(_) | Exit::Return));
        block.statements.iter().for_each(|statement| lowering.statement(statement));
    }
    let result = lowering.local(Local::RESULT);
    (builder.stays_at_caller, builder.unit.span) = outer;
    result
}

/// Where the locals and the blocks of the graph have gone in the IR.
struct Lowering<'b, 'u, 'a> {
    builder: &'b mut Builder<'u, 'a>,
    graph: &'b Graph,
    usage: &'b Usage,
    generics: List,
    is_library: bool,
    /// `*self`, where that has no address.
    receiver: Option<Value>,
    types: FxHashMap<Ty, Ty>,
    /// `None` until a local is first used.
    locals: IndexVec<Local, Option<Value>>,
    /// The variables that hold a local which never changes, and lies in memory only to be borrowed.
    mirrors: FxHashMap<Local, Value>,
    mirrored_slots: FxHashMap<ir::SlotId, Value>,
    /// `None` until a lowered block jumps there, so a branch on a constant leaves the other side out.
    blocks: IndexVec<BlockId, Option<ir::BlockId>>,
    reassigned: FxHashSet<ir::Var>,
    /// The memory that the result is returned in, if any.
    result: Option<Value>,
}

impl<'b, 'u, 'a> Lowering<'b, 'u, 'a> {
    fn new(
        builder: &'b mut Builder<'u, 'a>,
        graph: &'b Graph,
        usage: &'b Usage,
        generics: List,
        result: Option<Value>,
    ) -> Self {
        Lowering {
            is_library: builder.context.types.def(graph.owner).is_library(),
            receiver: None,
            builder,
            graph,
            usage,
            generics,
            types: FxHashMap::default(),
            locals: index_vec![None; graph.locals.len()],
            mirrors: FxHashMap::default(),
            mirrored_slots: FxHashMap::default(),
            blocks: index_vec![None; graph.blocks.len()],
            reassigned: FxHashSet::default(),
            result,
        }
    }

    fn concrete(&mut self, ty: Ty) -> Ty {
        if !ty.contains(Contains::PARAMS.or(Contains::PROJECTIONS).or(Contains::OPAQUES)) {
            return ty;
        }
        *self.types.entry(ty).or_insert_with(|| self.builder.context.concrete(ty, self.generics))
    }

    fn place(&mut self, place: &Place) -> Value {
        let (start, steps) = match &self.usage.locals[place.local].forwards_to {
            Some(target) => (self.place(target), &place.steps[1..]),
            None if let Some(receiver) = self.receiver.as_ref().filter(|_| place.local == 1) => {
                (receiver.clone(), &place.steps[1..])
            }
            None if let Some(mirror) = self.mirrors.get(&place.local) => (mirror.clone(), &place.steps[..]),
            None => (self.local(place.local), &place.steps[..]),
        };
        let mut is_packed = false;
        steps.iter().fold(start, |mut value, step| {
            if step.kind == StepKind::Deref && std::mem::take(&mut is_packed) {
                value = self.builder.read_unaligned(&value);
            }
            is_packed |= self.builder.context.types.packing(value.ty).is_some();
            self.step(&value, step)
        })
    }

    fn may_be_misaligned(&self, place: &Place) -> bool {
        self.graph.packing(self.builder.context.types, place).is_some()
    }

    /// The value in a place, where loads can reach it.
    fn read(&mut self, place: &Place) -> Value {
        let value = self.place(place);
        if self.may_be_misaligned(place) {
            return self.builder.read_unaligned(&value);
        }
        // A reference may have led back to a local that has a mirror.
        match value.at {
            At::Memory(ir::Address { base: ir::Operand::Slot(slot), offset: 0 }, _) => self
                .mirrored_slots
                .get(&slot)
                .filter(|mirror| mirror.ty == value.ty)
                .cloned()
                .unwrap_or(value),
            _ => value,
        }
    }

    /// The same for one who needs its address, and so has no use for a mirror.
    fn place_in_memory(&mut self, place: &Place) -> Value {
        if !is_direct(&place.steps) {
            return self.place(place);
        }
        let start = self.local(place.local);
        place.steps.iter().fold(start, |value, step| self.step(&value, step))
    }

    fn step(&mut self, base: &Value, step: &Step) -> Value {
        let index = match step.kind {
            StepKind::Deref => return self.builder.deref(base),
            StepKind::Field { variant, index } => return self.builder.field(base, variant, index),
            StepKind::Index(local) => {
                let index = self.local(local);
                self.builder.scalar(&index)
            }
            StepKind::FixedIndex(offset) | StepKind::Element { offset, from_end: false, .. } => {
                self.builder.code.word(offset)
            }
            StepKind::Element { offset, from_end: true, .. } => self.builder.code.binary(
                ir::BinaryOp::Sub,
                self.builder.length(base),
                self.builder.code.word(offset),
            ),
            StepKind::Middle { before, after } => {
                let first = self.builder.element(base, self.builder.code.word(before));
                let length = base.extra().map(|length| {
                    self.builder.code.binary(
                        ir::BinaryOp::Sub,
                        length,
                        self.builder.code.word(before + after),
                    )
                });
                return Value::at(self.concrete(step.ty), At::Memory(self.builder.address(&first), length));
            }
        };
        self.builder.element(base, index)
    }

    fn operand(&mut self, operand: &Operand) -> Value {
        match &operand.kind {
            OperandKind::Copy(place) | OperandKind::Move(place) => self.read(place),
            OperandKind::Constant(constant) => {
                let ty = self.concrete(constant.ty);
                self.builder.constant(constant, ty, self.generics)
            }
        }
    }

    fn scalar(&mut self, operand: &Operand) -> ir::Operand {
        let value = self.operand(operand);
        self.builder.scalar(&value)
    }

    /// A large argument is passed where it lies if it is moved, or else cannot change during the call.
    fn add_argument(&mut self, operand: &Operand, earlier: &mut SmallVec<[Value; 2]>) {
        let value = self.operand(operand);
        let can_stay = match &operand.kind {
            _ if self.builder.context.layout(value.ty).cells.is_some() => true,
            OperandKind::Move(_) => true,
            OperandKind::Constant(_) => self.builder.context.is_copy(value.ty),
            OperandKind::Copy(place) => {
                is_direct(&place.steps)
                    && self.is_out_of_reach(place.local)
                    && !self.shows_address(place.local)
            }
        };
        // Two parameters must differ in their addresses.
        let is_repeated = self.builder.context.layout(value.ty).cells.is_none()
            && earlier.iter().any(|it| it.shares_memory_with(&value));
        earlier.push(if can_stay && !is_repeated { value } else { self.builder.copy_to_slot(&value) });
    }

    fn statement(&mut self, statement: &Statement) {
        use StatementKind::*;
        if let Declare(_) | End(_) | Inspect(_) | Annotate { .. } = statement.kind {
            return;
        }
        self.builder.move_to(statement.span);
        match &statement.kind {
            Initialize(place, rvalue) => self.define(place, rvalue, true),
            Assign(place, rvalue) => self.define(place, rvalue, false),
            Drop(place) => {
                let ty = self.concrete(self.graph.type_of(place));
                if self.builder.context.needs_drop(ty) {
                    let value = if self.may_be_misaligned(place) {
                        self.read(place)
                    } else {
                        self.place_in_memory(place)
                    };
                    match value.at {
                        At::Cells(_) if !self.is_library => self.builder.drop_by_value(value),
                        _ => self.builder.drop(&value),
                    }
                }
            }
            Free(place) => {
                let boxed = self.read(place);
                let contents = self.builder.deref(&boxed);
                self.builder.free(&contents);
            }
            CheckBounds { sequence, index } => {
                let sequence = self.place(sequence);
                let (index, length) = (self.scalar(index), self.builder.length(&sequence));
                if index
                    .as_constant()
                    .zip(length.as_constant())
                    .is_none_or(|(index, length)| index.bits >= length.bits)
                {
                    self.builder.code.effect(Operation::CheckBounds { index, length });
                }
            }
            Declare(_) | End(_) | Inspect(_) | Annotate { .. } => {}
        }
    }

    fn rvalue(&mut self, rvalue: &Rvalue, returning: Returning) -> Value {
        let ty = returning.ty;
        if let Rvalue::Call(callee, arguments) = rvalue
            && let Some(reference) = arguments.first().and_then(Operand::place).and_then(Place::as_local)
            && let Some(receiver) = &self.usage.locals[reference].forwards_to
            && let TyKind::FnItem(method, generics) = *self.concrete(self.graph.operand_type(callee)).kind()
        {
            let receiver = self.place(receiver);
            return lower_in_place(self.builder, method, generics, &[], Some(receiver));
        }
        let operands: SmallVec<[Value; 2]> = match rvalue {
            Rvalue::Call(callee, arguments) => {
                let mut values = smallvec![self.operand(callee)];
                arguments.iter().for_each(|argument| self.add_argument(argument, &mut values));
                values
            }
            Rvalue::Borrow(_, place) => smallvec![self.place_in_memory(place)],
            Rvalue::Length(place) => smallvec![self.place(place)],
            _ => rvalue.operands().into_iter().map(|operand| self.operand(operand)).collect(),
        };
        let builder = &mut *self.builder;
        match *rvalue {
            Rvalue::Use(_) => operands[0].clone(),
            Rvalue::Borrow(..) => Value::cells(ty, builder.pointer_to(&operands[0])),
            Rvalue::Length(_) => Value::cells(ty, [builder.length(&operands[0])]),
            Rvalue::Unary(op, _) => builder.unary(op, &operands[0]),
            Rvalue::Binary(op, ..) => builder.binary(op, &operands[0], &operands[1]),
            Rvalue::Successor(_) => {
                let one = builder.constant(&Constant { kind: ConstantKind::Bits(1), ty }, ty, &[]);
                builder.arithmetic(ir::BinaryOp::Add, &operands[0], &one)
            }
            Rvalue::Cast(_) => builder.cast(&operands[0], ty),
            Rvalue::Coerce(Coercion::Unsize, _) => builder.unsize(&operands[0], ty),
            Rvalue::Coerce(Coercion::FunctionPointer, _) if operands[0].ty.as_function().is_some() => {
                Value { ty, ..operands[0].clone() }
            }
            Rvalue::Coerce(Coercion::FunctionPointer, _) => Value::cells(
                ty,
                [builder.address_of(&Referent::Function(builder.context.pointee_of(operands[0].ty)), 0)],
            ),
            Rvalue::Aggregate(variant, _) => builder.aggregate(ty, variant, &operands, returning.place),
            Rvalue::Repeat(_) => {
                let array = returning.place.cloned().unwrap_or_else(|| builder.slot(ty, None));
                builder.fill(&array, &operands[0]);
                array
            }
            Rvalue::Call(_, ref arguments) => {
                let name = rvalue.operands()[0].span;
                let is_method = arguments.first().is_some_and(|receiver| receiver.span.start < name.start);
                // As in rustc, a panic inside a method is placed at its name.
                if is_method {
                    builder.move_to(name);
                }
                builder.call(&operands[0], &operands[1..], returning)
            }
        }
    }
}
