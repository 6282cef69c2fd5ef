//! `--emit mir`: a function's flow graph as lowering gets it, with each move, borrow and drop written out.

use std::cell::{Cell, RefCell};

use index_vec::{IndexVec, index_vec};
use indexmap::IndexMap;
use rustc_hash::FxHashSet;

use super::{Function, Quotes};
use crate::base::source::Span;
use crate::front::mir::graph::*;
use crate::front::mir::primitives::spell;
use crate::front::mir::{self, Part};
use crate::front::syntax::ast::{FieldStyle, Literal, Mutability, UnaryOp};
use crate::front::syntax::print_literal;
use crate::front::types::tree::BorrowKind;
use crate::front::types::{Ty, TyKind};
use crate::ir::Namespace;
use crate::tools::teach::shortened;

/// The places in the source stand in this column, unless a line is longer.
const COMMENT_COLUMN: usize = 56;

/// Of a constant.
const MAX_CHARACTERS: usize = 60;

/// The function, and then each of its closures.
pub(super) fn dump(function: &Function, quotes: &Quotes) -> String {
    if function.body.has_errors {
        return format!("fn {}: it has no MIR, as its types are wrong\n", function.name);
    }
    let parts = [Part::Whole].into_iter().chain(function.body.closures.indices().map(Part::Closure));
    let text = |part| {
        let graph = mir::finished_graph(function.types, function.body, part);
        let lines = Writer::new(function, &graph).lines().into_iter().map(|(line, span)| {
            let place = span.and_then(|span| quotes.place(quotes.sources.outermost_call_site(span)));
            place.map_or(format!("{line}\n"), |place| format!("{line:COMMENT_COLUMN$} // {}\n", place.text))
        });
        lines.collect::<String>()
    };
    parts.map(text).collect::<Vec<_>>().join("\n")
}

fn borrowed_variables(graph: &Graph) -> FxHashSet<Local> {
    let definitions = graph.blocks.iter().flat_map(|it| &it.statements).filter_map(Statement::definition);
    let borrowed = definitions.filter_map(|(_, value)| match value {
        Rvalue::Borrow(_, place) if place.steps.iter().all(|it| it.kind != StepKind::Deref) => {
            Some(place.local)
        }
        _ => None,
    });
    borrowed.filter(|&local| matches!(graph.locals[local].role, Role::Variable(..))).collect()
}

struct Writer<'a> {
    function: &'a Function<'a>,
    graph: &'a Graph,
    /// The blocks that are shown.
    order: Vec<BlockId>,
    labels: IndexVec<BlockId, String>,
    /// Only the ends of these variables are shown, as no other's can matter.
    borrowed: FxHashSet<Local>,
    /// The locals in the order in which they first appear, which numbers the temporaries.
    seen: RefCell<IndexMap<Local, String>>,
    temporaries: Cell<usize>,
}

impl<'a> Writer<'a> {
    fn new(function: &'a Function, graph: &'a Graph) -> Writer<'a> {
        let (order, labels) = (graph.reverse_postorder(), index_vec![String::new(); graph.blocks.len()]);
        let (borrowed, seen, temporaries) = (borrowed_variables(graph), RefCell::default(), Cell::new(0));
        let mut writer = Writer { function, graph, order, labels, borrowed, seen, temporaries };
        writer.label_blocks();
        writer
    }

    /// A block that would show nothing but a jump forwards is left out, and bears the label of its target.
    fn label_blocks(&mut self) {
        let (mut namespace, mut passed_over) = (Namespace::default(), Vec::new());
        for id in std::mem::take(&mut self.order) {
            let block = &self.graph.blocks[id];
            let is_forwards = |target: BlockId| target != id && self.labels[target].is_empty();
            match block.exit {
                Exit::Jump(target)
                    if id != BlockId::ENTRY
                        && is_forwards(target)
                        && !block.statements.iter().any(|it| self.is_shown(it)) =>
                {
                    self.labels[id] = block.name.to_owned();
                    passed_over.push((id, target));
                }
                _ => {
                    self.labels[id] = namespace.claim(block.name);
                    self.order.push(id);
                }
            }
        }
        passed_over.into_iter().rev().for_each(|(id, target)| self.labels[id] = self.labels[target].clone());
    }

    /// Each with the source that it came from.
    fn lines(&self) -> Vec<(String, Option<Span>)> {
        let (graph, types) = (self.graph, self.function.types);
        let declare = |local: Local| format!("{}: {}", self.local(local), types.show(graph.locals[local].ty));
        let closure = graph.closure.map(|id| format!("::closure{}", id.index())).unwrap_or_default();
        let result = Some(graph.locals[Local::RESULT].ty).filter(|&ty| ty != Ty::UNIT);
        let result = result.map(|ty| format!(" -> {}", types.show(ty))).unwrap_or_default();
        let parameters = graph.parameters().map(declare).collect::<Vec<_>>().join(", ");
        let heading = format!("fn {}{closure}({parameters}){result} {{", self.function.name);

        let mut code = Vec::new();
        for &id in &self.order {
            let block = &graph.blocks[id];
            code.push((format!("{}:", self.labels[id]), None));
            let statements = block.statements.iter().filter(|it| self.is_shown(it));
            code.extend(statements.map(|it| (format!("    {}", self.statement(it)), Some(it.span))));
            let has_place = !matches!(block.exit, Exit::Jump(_) | Exit::Return | Exit::Unreachable);
            code.push((format!("    {}", self.exit(&block.exit)), has_place.then_some(block.exit_span)));
        }
        let locals: Vec<Local> = self.seen.borrow().keys().copied().collect();
        let is_own = |&local: &Local| {
            local.index() > graph.parameter_count && !matches!(graph.locals[local].role, Role::Static(_))
        };
        let declarations =
            locals.into_iter().filter(is_own).map(|it| (format!("    let {}", declare(it)), None));
        [(heading, None)]
            .into_iter()
            .chain(declarations)
            .chain(code)
            .chain([("}".to_owned(), None)])
            .collect()
    }

    fn is_shown(&self, statement: &Statement) -> bool {
        use StatementKind::*;
        match &statement.kind {
            Initialize(place, value) | Assign(place, value) => {
                matches!(value, Rvalue::Call(..)) || self.graph.type_of(place) != Ty::UNIT
            }
            Drop(_) | Free(_) | CheckBounds { .. } => true,
            End(local) => self.borrowed.contains(local),
            Declare(_) | Inspect(_) | Annotate { .. } => false,
        }
    }

    fn statement(&self, statement: &Statement) -> String {
        use StatementKind::*;
        match &statement.kind {
            Initialize(place, value) | Assign(place, value) => match self.graph.type_of(place) {
                ty if ty == Ty::UNIT || ty == Ty::NEVER => self.rvalue(value, ty),
                ty => format!("{} = {}", self.place(place), self.rvalue(value, ty)),
            },
            Drop(place) => format!("drop {}", self.place(place)),
            Free(place) => format!("free {}", self.place(place)),
            CheckBounds { sequence, index } => {
                format!("check {} < length {}", self.operand(index), self.place(sequence))
            }
            End(local) => format!("end {}", self.local(*local)),
            Declare(_) | Inspect(_) | Annotate { .. } => unreachable!("these are not shown"),
        }
    }

    fn exit(&self, exit: &Exit) -> String {
        let choice = |subject: String, cases: Vec<(String, BlockId)>, otherwise: Option<BlockId>| {
            let cases = cases.into_iter().chain(otherwise.map(|block| ("_".to_owned(), block)));
            let cases: Vec<String> =
                cases.map(|(case, block)| format!("{case} => {}", self.labels[block])).collect();
            format!("match {subject} {{ {} }}", cases.join(", "))
        };
        match exit {
            Exit::Jump(target) => format!("goto {}", self.labels[*target]),
            Exit::Branch { condition, if_true, if_false } => {
                format!(
                    "if {} goto {} else {}",
                    self.operand(condition),
                    self.labels[*if_true],
                    self.labels[*if_false]
                )
            }
            Exit::Switch { value, cases, otherwise } => {
                let ty = self.graph.operand_type(value);
                let cases =
                    cases.iter().map(|&(bits, block)| (spell(bits, ty, self.function.types.target), block));
                choice(self.operand(value), cases.collect(), Some(*otherwise))
            }
            Exit::Variant { place, cases, otherwise, .. } => {
                let name =
                    |variant| self.variant_name(self.graph.type_of(place), variant).unwrap_or_default();
                choice(self.place(place), cases.iter().map(|it| (name(it.0), it.1)).collect(), *otherwise)
            }
            Exit::Return if self.graph.locals[Local::RESULT].ty == Ty::UNIT => "return".to_owned(),
            Exit::Return => format!("return {}", self.local(Local::RESULT)),
            Exit::Unreachable => "unreachable".to_owned(),
        }
    }

    fn rvalue(&self, value: &Rvalue, ty: Ty) -> String {
        let all = |operands: &[Operand]| operands.iter().map(|it| self.operand(it)).collect::<Vec<_>>();
        match value {
            Rvalue::Use(operand) => self.operand(operand),
            Rvalue::Borrow(kind, place) => {
                let raw = if matches!(kind, BorrowKind::Raw(_)) { "raw " } else { "" };
                let mutable = if kind.mutability() == Mutability::Mutable { "mut " } else { "" };
                format!("&{raw}{mutable}{}", self.place(place))
            }
            Rvalue::Unary(op, operand) => {
                format!("{}{}", if *op == UnaryOp::Neg { "-" } else { "!" }, self.operand(operand))
            }
            Rvalue::Binary(op, left, right) => {
                format!("{} {} {}", self.operand(left), op.symbol(), self.operand(right))
            }
            Rvalue::Successor(operand) => format!("{} + 1", self.operand(operand)),
            Rvalue::Cast(operand) | Rvalue::Coerce(_, operand) => {
                format!("{} as {}", self.operand(operand), self.function.types.show(ty))
            }
            Rvalue::Aggregate(variant, parts) => self.aggregate(ty, *variant, all(parts)),
            Rvalue::Repeat(operand) => self.repeat(ty, self.operand(operand)),
            Rvalue::Length(place) => format!("length {}", self.place(place)),
            Rvalue::Call(callee, arguments) => {
                format!("{}({})", self.operand(callee), all(arguments).join(", "))
            }
        }
    }

    fn aggregate(&self, ty: Ty, variant: u32, parts: Vec<String>) -> String {
        let list = parts.join(", ");
        match *ty.kind() {
            TyKind::FnItem(item, arguments) => self.function.item_name(item, arguments),
            TyKind::Closure(id, _) => format!("closure{}({list})", id.index),
            TyKind::Array(_) => format!("[{list}]"),
            TyKind::Adt(def, _) => {
                let variant = &self.function.types.adt(def).variants[variant as usize];
                let fields =
                    variant.fields.iter().zip(&parts).map(|(field, part)| format!("{}: {part}", field.name));
                match variant.style {
                    FieldStyle::Named => {
                        format!("{} {{ {} }}", variant.name, fields.collect::<Vec<_>>().join(", "))
                    }
                    FieldStyle::Tuple => format!("{}({list})", variant.name),
                    FieldStyle::Unit => variant.name.to_string(),
                }
            }
            _ => format!("({list}{})", if parts.len() == 1 { "," } else { "" }),
        }
    }

    fn repeat(&self, array: Ty, element: String) -> String {
        format!("[{element}; {}]", self.function.types.show(array.children()[1]))
    }

    /// A copy goes without saying.
    fn operand(&self, operand: &Operand) -> String {
        let (types, environment) = (self.function.types, self.function.types.environment(self.function.id));
        match &operand.kind {
            OperandKind::Move(place) if !types.is_copy(environment, self.graph.type_of(place)) => {
                format!("move {}", self.place(place))
            }
            OperandKind::Copy(place) | OperandKind::Move(place) => self.place(place),
            OperandKind::Constant(constant) if let Some(name) = self.function.callee_name(constant.ty) => {
                name
            }
            OperandKind::Constant(constant) => shortened(&self.constant(constant), MAX_CHARACTERS),
        }
    }

    fn constant(&self, Constant { kind, ty }: &Constant) -> String {
        match kind {
            ConstantKind::Bits(bits) => spell(*bits, *ty, self.function.types.target),
            ConstantKind::Str(text) => print_literal(&Literal::Str(text.clone())),
            ConstantKind::Bytes(bytes) => print_literal(&Literal::ByteStr(bytes.clone())),
            ConstantKind::Item(item, arguments) => self.function.item_name(*item, arguments),
            ConstantKind::Block(..) => "const { … }".to_owned(),
            ConstantKind::Param(parameter) => self.function.types.show(*parameter),
            ConstantKind::Aggregate(variant, parts) => {
                self.aggregate(*ty, *variant, parts.iter().map(|part| self.constant(part)).collect())
            }
            ConstantKind::Named(name, _) => format!("`{name}`"),
            ConstantKind::Repeat(element) => self.repeat(*ty, self.constant(element)),
            ConstantKind::Reference(target) => format!("&{}", self.constant(target)),
        }
    }

    fn variant_name(&self, ty: Ty, variant: u32) -> Option<String> {
        let adt = self.function.types.adt(ty.as_adt()?.0);
        adt.is_enum.then(|| adt.variants[variant as usize].name.to_string())
    }

    fn place(&self, place: &Place) -> String {
        let mut text = self.local(place.local);
        for (position, step) in place.steps.iter().enumerate() {
            if text.starts_with('*') && step.kind != StepKind::Deref {
                text = format!("({text})");
            }
            text = match step.kind {
                StepKind::Deref => format!("*{text}"),
                StepKind::Field { variant, index } => {
                    let ty = self.graph.type_after(place, position);
                    let whole =
                        self.variant_name(ty, variant).map_or(text.clone(), |it| format!("({text} as {it})"));
                    format!("{whole}.{}", self.function.field_name(ty, variant, index))
                }
                StepKind::Index(index) => format!("{text}[{}]", self.local(index)),
                StepKind::FixedIndex(offset) | StepKind::Element { offset, from_end: false, .. } => {
                    format!("{text}[{offset}]")
                }
                StepKind::Element { offset, .. } => format!("{text}[length - {offset}]"),
                StepKind::Middle { before, after } => format!("{text}[{before}..length - {after}]"),
            };
        }
        text
    }

    fn local(&self, local: Local) -> String {
        let numbered =
            |prefix| format!("{prefix}{}", self.temporaries.replace(self.temporaries.get() + 1) + 1);
        let name = || match self.graph.locals[local].role {
            Role::Variable(variable, _) => self.function.variables[variable].clone(),
            Role::Static(item) => self.function.types.def(item).name().to_string(),
            Role::DropFlag => numbered("_drop_flag"),
            _ if local == Local::RESULT => "_result".to_owned(),
            _ if local.index() == 1 && self.graph.closure.is_some() => "_captures".to_owned(),
            _ => numbered("_"),
        };
        self.seen.borrow_mut().entry(local).or_insert_with(name).clone()
    }
}
