//! How a graph uses each local, which decides whether the local needs memory, a variable, or nothing at all.

use index_vec::{IndexVec, index_vec};
use rustc_hash::FxHashSet;

use crate::front::mir::graph::*;
use crate::front::syntax::ast::Mutability;
use crate::front::types::{Lang, TyKind, Types};

/// What lowering asks of a graph before it starts.
pub(crate) struct Usage {
    pub locals: IndexVec<Local, LocalUse>,
    /// The blocks that can be reached, each after the one that defines its temporaries.
    pub order: Vec<BlockId>,
}

/// How often a local is assigned, and whether its address is needed.
#[derive(Clone, Default)]
pub(crate) struct LocalUse {
    pub writes: u32,
    pub is_addressed: bool,
    /// It is a reference that is only ever followed, so its uses can go straight to this place. That keeps a
    /// variable out of memory when `println!` borrows it.
    pub forwards_to: Option<Place>,
    /// It is a temporary that is soon moved into this variant and part of a local, so it may as well start there.
    pub destination: Option<(Local, u32, u32)>,
    /// It, or a part of it.
    pub is_lent_mutably: bool,
    is_written_through: bool,
    is_used_whole: bool,
    is_reborrowed: bool,
}

/// Whether the steps stay inside the local that they start from.
pub(crate) fn is_direct(steps: &[Step]) -> bool {
    steps.iter().all(|step| step.kind != StepKind::Deref)
}

impl Usage {
    pub fn of(types: &Types, graph: &Graph) -> Usage {
        let mut usage = Usage {
            locals: index_vec![LocalUse::default(); graph.locals.len()],
            order: graph.reverse_postorder(),
        };
        graph.parameters().for_each(|parameter| usage.locals[parameter].writes = 1);
        usage.locals[Local::RESULT].is_used_whole = true;
        let mut borrows = Vec::new();
        let blocks = usage.order.clone().into_iter().map(|block| &graph.blocks[block]);
        for statement in blocks.flat_map(|block| &block.statements) {
            let Some((place, rvalue)) = statement.definition() else { continue };
            usage.locals[place.local].writes +=
                if place.steps.is_empty() { 1 } else { 2 * u32::from(is_direct(&place.steps)) };
            usage.locals[place.local].is_written_through |= !is_direct(&place.steps);
            let followed = if only_follows_receiver(types, graph, rvalue) { 2 } else { 0 };
            for read in rvalue.operands().into_iter().skip(followed).filter_map(Operand::place) {
                usage.locals[read.local].is_used_whole |= read.steps.is_empty();
            }
            match rvalue {
                Rvalue::Borrow(kind, borrowed) if is_direct(&borrowed.steps) => {
                    usage.locals[borrowed.local].is_lent_mutably |= kind.mutability() == Mutability::Mutable;
                    borrows.push((place.as_local(), borrowed))
                }
                Rvalue::Borrow(_, borrowed) => {
                    usage.locals[borrowed.local].is_reborrowed |= is_direct(&borrowed.steps[1..])
                }
                _ => {}
            }
        }
        borrows.iter().for_each(|(_, borrowed)| usage.locals[borrowed.local].is_used_whole = true);
        for (reference, borrowed) in borrows {
            let is_fixed = borrowed.steps.iter().all(|step| matches!(step.kind, StepKind::Field { .. }));
            let is_only_followed = |&local: &Local| {
                let own = &usage.locals[local];
                graph.locals[local].role == Role::Temporary
                    && own.writes == 1
                    && !own.is_used_whole
                    && !own.is_reborrowed
            };
            match reference.filter(|_| is_fixed).filter(is_only_followed) {
                Some(reference) => {
                    usage.locals[reference].forwards_to = Some(borrowed.clone());
                    // A write through the reference has not been counted.
                    usage.locals[borrowed.local].writes +=
                        u32::from(usage.locals[reference].is_written_through);
                }
                None => usage.locals[borrowed.local].is_addressed = true,
            }
        }
        graph.blocks.iter().for_each(|block| usage.find_destinations(graph, block));
        usage
    }

    /// Within one block, nothing can leave before the aggregate is whole.
    fn find_destinations(&mut self, graph: &Graph, block: &Block) {
        let is_aggregate =
            |statement: &Statement| matches!(statement.definition(), Some((_, Rvalue::Aggregate(..))));
        let Some(last) = block.statements.iter().rposition(is_aggregate) else { return };
        let mut made_here = FxHashSet::default();
        for statement in &block.statements[..=last] {
            let StatementKind::Initialize(place, rvalue) = &statement.kind else { continue };
            let Some(whole) = place.as_local() else { continue };
            if let Rvalue::Aggregate(variant, fields) = rvalue {
                for (index, field) in (0..).zip(fields) {
                    if let OperandKind::Move(part) = &field.kind
                        && let Some(part) = part.as_local().filter(|part| made_here.contains(part))
                    {
                        self.locals[part].destination = Some((whole, *variant, index));
                    }
                }
            }
            let (LocalDecl { ty, role, .. }, own) = (&graph.locals[whole], &self.locals[whole]);
            if *role == Role::Temporary && own.writes == 1 && !own.is_addressed && !ty.is_trivially_copy() {
                made_here.insert(whole);
            }
        }
    }
}

/// Whether it calls an `#[in_place]` method of a `Vec` or a `String`. Those only read fields of `*self`.
fn only_follows_receiver(types: &Types, graph: &Graph, rvalue: &Rvalue) -> bool {
    let Rvalue::Call(callee, arguments) = rvalue else { return false };
    let (TyKind::FnItem(method, _), [receiver]) = (graph.operand_type(callee).kind(), &arguments[..]) else {
        return false;
    };
    let owner = graph.operand_type(receiver).as_reference().and_then(|(_, pointee)| pointee.as_adt());
    owner.is_some_and(|(owner, _)| matches!(types.role(owner), Some(Lang::Vec | Lang::String)))
        && types.def(*method).is_in_place()
}
