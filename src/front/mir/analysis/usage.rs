//! How a graph uses each local, which decides whether the local needs memory, a variable, or nothing at all.

use index_vec::{IndexVec, index_vec};

use crate::front::mir::graph::*;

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
    is_used_whole: bool,
    is_reborrowed: bool,
}

fn is_direct(steps: &[Step]) -> bool {
    steps.iter().all(|step| step.kind != StepKind::Deref)
}

impl Usage {
    pub fn of(graph: &Graph) -> Usage {
        let mut usage = Usage {
            locals: index_vec![LocalUse::default(); graph.locals.len()],
            order: graph.reverse_postorder(),
        };
        graph.parameters().for_each(|parameter| usage.locals[parameter].writes = 1);
        usage.locals[Local::RESULT].is_used_whole = true;
        let mut borrows = Vec::new();
        let blocks = usage.order.clone().into_iter().map(|block| &graph.blocks[block]);
        for (place, rvalue) in blocks.flat_map(|block| &block.statements).filter_map(Statement::definition) {
            usage.locals[place.local].writes +=
                if place.steps.is_empty() { 1 } else { 2 * u32::from(is_direct(&place.steps)) };
            for read in rvalue.operands().into_iter().filter_map(Operand::place) {
                usage.locals[read.local].is_used_whole |= read.steps.is_empty();
            }
            match rvalue {
                Rvalue::Borrow(_, borrowed) if is_direct(&borrowed.steps) => {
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
                    usage.locals[borrowed.local].writes += u32::from(
                        graph.locals[reference]
                            .ty
                            .as_reference()
                            .is_none_or(|it| it.0 != crate::front::syntax::ast::Mutability::Shared),
                    );
                }
                None => usage.locals[borrowed.local].is_addressed = true,
            }
        }
        usage
    }
}
