//! `arithmetic_overflow` and `unconditional_panic`: a check that fails whenever it is reached.
//!
//! It is constant propagation of the plainest kind, over integers that are never borrowed. rustc refuses such a
//! program. Here it gets a warning, as the panic is often the point of a lesson.

use index_vec::{IndexVec, index_vec};

use crate::base::diagnostic::Diagnostic;
use crate::base::source::Span;
use crate::front::mir::graph::*;
use crate::front::mir::primitives;
use crate::front::syntax::ast::BinaryOp;
use crate::front::types::{Ty, TyKind, Types};

/// For how long the value of a local can be trusted.
#[derive(Clone, Copy, PartialEq)]
enum Trust {
    Unassigned,
    Always,
    /// It is assigned again somewhere.
    UntilBranchOrCall,
    Never,
}

struct Propagation<'a> {
    types: &'a Types<'a>,
    graph: &'a Graph,
    known: IndexVec<Local, Option<u128>>,
    found: &'a mut Vec<Diagnostic>,
}

pub(super) fn check(types: &Types, graph: &Graph, found: &mut Vec<Diagnostic>) {
    // A constant is evaluated anyway, which makes such a panic an error.
    if types.def(graph.owner).function().is_none() {
        return;
    }
    let trust = trust(graph);
    let mut propagation = Propagation { types, graph, known: index_vec![None; graph.locals.len()], found };
    let (mut is_reached, mut waiting) = (index_vec![false; graph.blocks.len()], vec![BlockId::ENTRY]);
    let mut fleeting = Vec::new();
    while let Some(id) = waiting.pop() {
        if std::mem::replace(&mut is_reached[id], true) {
            continue;
        }
        for statement in &graph.blocks[id].statements {
            if let StatementKind::CheckBounds { sequence, index } = &statement.kind {
                propagation.check_index(sequence, index, statement.span);
            }
            let Some((place, rvalue)) = statement.definition() else { continue };
            let value = propagation.evaluate(rvalue, graph.type_of(place), statement.span);
            if matches!(rvalue, Rvalue::Call(..)) {
                fleeting.drain(..).for_each(|local| propagation.known[local] = None);
            }
            if let Some(local) = place.as_local().filter(|&local| trust[local] != Trust::Never) {
                propagation.known[local] = value;
                fleeting.extend((trust[local] == Trust::UntilBranchOrCall).then_some(local));
            }
        }
        waiting.extend(propagation.taken(&graph.blocks[id].exit));
        fleeting.drain(..).for_each(|local| propagation.known[local] = None);
    }
}

fn trust(graph: &Graph) -> IndexVec<Local, Trust> {
    let mut trust = index_vec![Trust::Unassigned; graph.locals.len()];
    trust.iter_mut().take(graph.parameter_count + 1).for_each(|it| *it = Trust::Always);
    for (place, rvalue) in
        graph.blocks.iter().flat_map(|block| &block.statements).filter_map(Statement::definition)
    {
        trust[place.local] = match trust[place.local] {
            Trust::Unassigned => Trust::Always,
            Trust::Always | Trust::UntilBranchOrCall => Trust::UntilBranchOrCall,
            Trust::Never => Trust::Never,
        };
        if let Rvalue::Borrow(_, borrowed) = rvalue {
            trust[borrowed.local] = Trust::Never;
        }
    }
    trust
}

impl Propagation<'_> {
    fn value(&self, operand: &Operand) -> Option<u128> {
        match &operand.kind {
            OperandKind::Copy(place) | OperandKind::Move(place) => self.known[place.as_local()?],
            OperandKind::Constant(Constant { kind: ConstantKind::Bits(bits), ty }) => {
                ty.as_discrete().map(|_| *bits)
            }
            OperandKind::Constant(Constant { kind: ConstantKind::Item(item, arguments), ty }) => {
                ty.as_discrete().and_then(|_| self.types.constant_bits(*item, arguments))
            }
            OperandKind::Constant(_) => None,
        }
    }

    fn taken(&self, exit: &Exit) -> Vec<BlockId> {
        match exit {
            Exit::Branch { condition, if_true, if_false } if let Some(truth) = self.value(condition) => {
                vec![*if truth == 0 { if_false } else { if_true }]
            }
            Exit::Switch { value, cases, otherwise } if let Some(value) = self.value(value) => {
                vec![cases.iter().find(|case| case.0 == value).map_or(*otherwise, |case| case.1)]
            }
            _ => exit.successors().into_vec(),
        }
    }

    fn evaluate(&mut self, rvalue: &Rvalue, ty: Ty, span: Span) -> Option<u128> {
        let result = ty.as_discrete()?.on(self.types.target);
        match rvalue {
            Rvalue::Use(operand) | Rvalue::Cast(operand) => self.value(operand),
            Rvalue::Binary(op, left, right) => self.binary(*op, left, right, span),
            _ => None,
        }
        .map(|bits| result.wrap(bits))
    }

    fn binary(&mut self, op: BinaryOp, left: &Operand, right: &Operand, span: Span) -> Option<u128> {
        use BinaryOp::*;
        let (ty, target, second) = (self.graph.operand_type(left), self.types.target, self.value(right)?);
        let named = ty.as_discrete()?;
        let int = named.on(target);
        let (lint, failure) = match op {
            Div | Rem if second == 0 => ("unconditional_panic", "it divides by zero".into()),
            Shl | Shr if second >= int.bits.into() => {
                ("arithmetic_overflow", format!("the type has only {} bits", int.bits))
            }
            _ if int.bits > u64::BITS => return None,
            _ => {
                let first = self.value(left)?;
                if let Some(bits) = primitives::fold(op, ty, first as u64, second as u64, target) {
                    return Some(bits.into());
                }
                let lint =
                    if matches!(op, Div | Rem) { "unconditional_panic" } else { "arithmetic_overflow" };
                (
                    lint,
                    format!(
                        "`{} {} {}` does not fit a `{}`",
                        named.show(first),
                        op.symbol(),
                        named.show(second),
                        self.types.show(ty)
                    ),
                )
            }
        };
        self.warn(lint, span, failure);
        None
    }

    fn check_index(&mut self, sequence: &Place, index: &Operand, span: Span) {
        if let TyKind::Array([_, length]) = *self.graph.type_of(sequence).kind()
            && let (Some(length), Some(index)) = (length.as_const(), self.value(index))
            && index >= length
        {
            self.warn(
                "unconditional_panic",
                span,
                format!("the length is {length}, but the index is {}", index as i128),
            );
        }
    }

    fn warn(&mut self, lint: &'static str, span: Span, failure: String) {
        let warning =
            Diagnostic::warning(lint, "this will panic whenever it is reached").primary(span, failure);
        self.found.push(warning.note("rustc refuses such a program"));
    }
}
