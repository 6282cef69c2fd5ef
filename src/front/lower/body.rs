//! Lowers one flow graph, for one list of generic arguments.

use index_vec::{IndexVec, index_vec};
use rustc_hash::{FxHashMap, FxHashSet};

use super::calls::Returning;
use super::image::Referent;
use super::instance::Instance;
use super::layout::Tag;
use super::shims;
use super::values::{At, Builder, Value};
use crate::base::symbol::Symbol;
use crate::front::mir::analysis::usage::Usage;
use crate::front::mir::graph::*;
use crate::front::types::tree::{ClosureId, Coercion};
use crate::front::types::{ClosureParts, Contains, List, Ty, TyKind};
use crate::ir::{self, Operation, Transfer};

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
    let mut lowering = Lowering {
        is_library: builder.context.types.def(graph.owner).is_library(),
        builder,
        graph,
        usage,
        generics,
        types: FxHashMap::default(),
        locals: index_vec![None; graph.locals.len()],
        blocks: index_vec![None; graph.blocks.len()],
        reassigned: FxHashSet::default(),
        result,
    };
    lowering.enter();
    for &id in &usage.order {
        let Some(block) = lowering.blocks[id] else { continue };
        lowering.builder.code.current = block;
        graph.blocks[id].statements.iter().for_each(|statement| lowering.statement(statement));
        lowering.exit(&graph.blocks[id]);
    }
}

/// Where the locals and the blocks of the graph have gone in the IR.
struct Lowering<'b, 'u, 'a> {
    builder: &'b mut Builder<'u, 'a>,
    graph: &'b Graph,
    usage: &'b Usage,
    generics: List,
    is_library: bool,
    types: FxHashMap<Ty, Ty>,
    /// `None` until a local is first used.
    locals: IndexVec<Local, Option<Value>>,
    /// `None` until a lowered block jumps there, so a branch on a constant leaves the other side out.
    blocks: IndexVec<BlockId, Option<ir::BlockId>>,
    reassigned: FxHashSet<ir::Var>,
    /// The memory that the result is returned in, if any.
    result: Option<Value>,
}

impl Lowering<'_, '_, '_> {
    fn enter(&mut self) {
        self.blocks[BlockId::ENTRY] = Some(self.builder.code.current);
        let result_type = self.concrete(self.graph.locals[Local::RESULT].ty);
        self.result = self.result.take().or_else(|| self.builder.declare_result(result_type));
        self.locals[Local::RESULT] = self.result.clone();
        for local in self.graph.parameters() {
            let ty = self.concrete(self.graph.locals[local].ty);
            let mut value = self.builder.declare_parameter(ty, self.name(local));
            if !self.is_library {
                super::promises::note(self.builder, &value);
            }
            if let At::Cells(cells) = &value.at {
                if self.usage.locals[local].is_addressed {
                    let slot = self.builder.slot(ty, self.name(local));
                    self.builder.write(&slot, &value);
                    value = slot;
                } else if self.usage.locals[local].writes > 1 {
                    self.reassigned.extend(cells.iter().filter_map(|cell| cell.as_var()));
                }
            }
            self.locals[local] = Some(value);
        }
    }

    fn concrete(&mut self, ty: Ty) -> Ty {
        if !ty.contains(Contains::PARAMS.or(Contains::PROJECTIONS).or(Contains::OPAQUES)) {
            return ty;
        }
        *self.types.entry(ty).or_insert_with(|| self.builder.context.concrete(ty, self.generics))
    }

    fn name(&self, local: Local) -> Option<Symbol> {
        match self.graph.locals[local].role {
            Role::Variable(_, name) if name == "<iterator>" => Some(Symbol::new("iterator")),
            Role::Variable(_, name) => Some(name).filter(|name| !name.as_str().starts_with('<')),
            Role::DropFlag => Some(Symbol::new("is_owned")),
            _ => None,
        }
    }

    fn local(&mut self, local: Local) -> Value {
        if let Some(value) = &self.locals[local] {
            return value.clone();
        }
        let (ty, name, usage) =
            (self.concrete(self.graph.locals[local].ty), self.name(local), &self.usage.locals[local]);
        let value = match (self.graph.locals[local].role, &self.builder.context.layout(ty).cells) {
            (Role::Static(item), _) => {
                Value::behind(ty, &[self.builder.address_of(&Referent::Static(item), 0)])
            }
            (Role::Lasting, _) => {
                Value::behind(ty, &[ir::Operand::Global(self.builder.unit.computed_global(ty))])
            }
            (Role::Global(name), _) => Value::behind(
                ty,
                &[ir::Operand::Global(self.builder.unit.zeroed_global(name.to_string(), ty))],
            ),
            (_, Some(cells)) if !usage.is_addressed => {
                let names = self.builder.cell_names(ty, name);
                let variables: Vec<ir::Var> = cells
                    .iter()
                    .zip(names)
                    .map(|(cell, name)| self.builder.code.variable(name, cell.ty))
                    .collect();
                self.reassigned.extend(variables.iter().filter(|_| usage.writes > 1));
                Value::cells(ty, variables.into_iter().map(ir::Operand::Var))
            }
            _ => self.builder.slot(ty, name),
        };
        self.locals[local].insert(value).clone()
    }

    fn place(&mut self, place: &Place) -> Value {
        let (start, steps) = match &self.usage.locals[place.local].forwards_to {
            Some(target) => (self.place(target), &place.steps[1..]),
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
        if self.may_be_misaligned(place) { self.builder.read_unaligned(&value) } else { value }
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
                return Value {
                    ty: self.concrete(step.ty),
                    at: At::Memory(self.builder.address(&first), length),
                };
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

    /// A callee may use up the memory of a large argument, so one that is not moved is copied first.
    fn argument(&mut self, operand: &Operand) -> Value {
        let value = self.operand(operand);
        let is_lent = !matches!(operand.kind, OperandKind::Move(_))
            && self.builder.context.layout(value.ty).cells.is_none();
        if is_lent { self.builder.copy_to_slot(&value) } else { value }
    }

    fn statement(&mut self, statement: &Statement) {
        use StatementKind::*;
        if let Declare(_) | End(_) | Inspect(_) | Annotate { .. } = statement.kind {
            return;
        }
        self.builder.move_to(statement.span);
        match &statement.kind {
            Initialize(place, rvalue) | Assign(place, rvalue) => self.define(place, rvalue),
            Drop(place) => {
                let ty = self.concrete(self.graph.type_of(place));
                if self.builder.context.needs_drop(ty) {
                    let value = self.read(place);
                    self.builder.drop(&value);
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

    fn define(&mut self, place: &Place, rvalue: &Rvalue) {
        let (ty, usage) = (self.concrete(self.graph.type_of(place)), &self.usage.locals[place.local]);
        if place.steps.is_empty() && usage.forwards_to.is_some() {
            return;
        }
        // What is set once and has no name for a reader to look for needs no variable: it is its value.
        let is_anonymous = self.is_library || self.name(place.local).is_none();
        let is_local = self.locals[place.local].is_none()
            && !matches!(
                self.graph.locals[place.local].role,
                Role::Static(_) | Role::Lasting | Role::Global(_)
            );
        let is_small = self.builder.context.layout(ty).cells.is_some();
        if is_small
            && is_local
            && is_anonymous
            && place.steps.is_empty()
            && usage.writes == 1
            && !usage.is_addressed
        {
            let value = self.rvalue(rvalue, Returning::new(ty));
            let steady = self.builder.cells(&value).into_iter().map(|cell| match cell {
                ir::Operand::Var(variable) if self.reassigned.contains(&variable) => {
                    self.builder.code.value(self.builder.code.type_of(cell), Operation::Copy(cell))
                }
                _ => cell,
            });
            self.locals[place.local] = Some(Value::cells(ty, steady));
            return;
        }
        let target = self.place(place);
        if self.may_be_misaligned(place) {
            let value = self.rvalue(rvalue, Returning::new(ty));
            return self.builder.write_unaligned(&target, &value);
        }
        let value = self.rvalue(
            rvalue,
            Returning { ty, place: Some(&target).filter(|it| matches!(it.at, At::Memory(..))) },
        );
        self.builder.write_unless_there(&target, &value);
    }

    fn rvalue(&mut self, rvalue: &Rvalue, returning: Returning) -> Value {
        let ty = returning.ty;
        let operands: smallvec::SmallVec<[Value; 2]> = match rvalue {
            Rvalue::Call(callee, arguments) => [self.operand(callee)]
                .into_iter()
                .chain(arguments.iter().map(|it| self.argument(it)))
                .collect(),
            Rvalue::Borrow(_, place) | Rvalue::Length(place) => [self.place(place)].into_iter().collect(),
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

    fn target(&mut self, block: BlockId) -> ir::BlockId {
        *self.blocks[block].get_or_insert_with(|| self.builder.code.block(self.graph.blocks[block].name))
    }

    fn exit(&mut self, block: &Block) {
        self.builder.move_to(block.exit_span);
        let transfer = match &block.exit {
            Exit::Jump(target) => Transfer::Jump(self.target(*target)),
            &Exit::Branch { ref condition, if_true, if_false } => match self.scalar(condition) {
                ir::Operand::Constant(known) if self.is_library => {
                    Transfer::Jump(self.target(if known.bits != 0 { if_true } else { if_false }))
                }
                condition => Transfer::Branch {
                    condition,
                    if_true: self.target(if_true),
                    if_false: self.target(if_false),
                },
            },
            Exit::Switch { value, cases, otherwise } => self.switch(value, cases, *otherwise),
            Exit::Variant { place, cases, otherwise, .. } if let Some(only) = self.only_variant(place) => {
                let case = cases.iter().find(|case| case.0 == only).map(|case| case.1).or(*otherwise);
                case.map_or(Transfer::Unreachable, |block| Transfer::Jump(self.target(block)))
            }
            Exit::Variant { place, cases, otherwise, .. } => {
                let (value, mut cases) = (
                    self.read(place),
                    cases.iter().map(|&(variant, block)| (variant, self.target(block))).collect::<Vec<_>>(),
                );
                let default = otherwise
                    .map(|block| self.target(block))
                    .or_else(|| Some(cases.pop()?.1))
                    .expect("a switch has a target");
                return self.builder.switch_on_variant(&value, &cases, default);
            }
            Exit::Return if self.result.is_some() => Transfer::Return(Vec::new()),
            Exit::Return => {
                let value = self.local(Local::RESULT);
                Transfer::Return(self.builder.cells(&value).to_vec())
            }
            Exit::Unreachable => Transfer::Unreachable,
        };
        self.builder.code.end(transfer, self.builder.code.current);
    }

    /// The variant of an enum whose others cannot exist, so that their code is never lowered.
    fn only_variant(&mut self, place: &Place) -> Option<u32> {
        let ty = self.concrete(self.graph.type_of(place));
        if let Tag::Only(variant) = self.builder.context.layout(ty).tag { Some(variant) } else { None }
    }

    fn switch(&mut self, operand: &Operand, cases: &[(u128, BlockId)], otherwise: BlockId) -> Transfer {
        let value = self.operand(operand);
        if let [scalar] = self.builder.cells(&value)[..] {
            let ty = self.builder.code.type_of(scalar);
            let cases = cases
                .iter()
                .map(|&(bits, block)| (ir::Constant::new(ty, bits as u64).bits, self.target(block)))
                .collect();
            return Transfer::Switch { value: scalar, cases, default: self.target(otherwise) };
        }
        for &(bits, block) in cases {
            let case = self.builder.constant(
                &Constant { kind: ConstantKind::Bits(bits), ty: value.ty },
                value.ty,
                &[],
            );
            let is_equal = self.builder.compare(ir::Comparison::Eq, &value, &case);
            let (condition, if_true, if_false) =
                (self.builder.scalar(&is_equal), self.target(block), self.builder.code.block("test"));
            self.builder.code.end(Transfer::Branch { condition, if_true, if_false }, if_false);
        }
        Transfer::Jump(self.target(otherwise))
    }
}
