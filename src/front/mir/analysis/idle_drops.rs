//! Finds the drops that run no destructor because of the value that they meet, such as `None`. Only those may
//! happen at compile time. rustc calls this the `NeedsDrop` qualif.
//!
//! It is a forward dataflow analysis of which locals may hold something with a destructor.

use index_vec::{IndexVec, index_vec};
use rustc_hash::FxHashSet;

use crate::front::mir::graph::*;
use crate::front::syntax::ast::Mutability;
use crate::front::types::{Environment, Ty, Types};

/// The locals that may hold something with a destructor.
type Laden = FxHashSet<Local>;

/// The statements that can be reached, but for the drops that are sure to do nothing.
pub(crate) fn without_idle_drops<'g>(types: &Types, graph: &'g Graph) -> Vec<&'g Statement> {
    let (flow, order) = (Flow::new(types, graph), graph.reverse_postorder());
    let mut at_start: IndexVec<BlockId, Laden> = index_vec![Laden::default(); graph.blocks.len()];
    at_start[BlockId::ENTRY].extend(graph.parameters());
    loop {
        let (mut kept, mut has_grown) = (Vec::new(), false);
        for &block in &order {
            let mut laden = at_start[block].clone();
            for statement in &graph.blocks[block].statements {
                let is_idle =
                    matches!(&statement.kind, StatementKind::Drop(place) if !flow.place(place, &laden));
                kept.extend((!is_idle).then_some(statement));
                flow.apply(statement, &mut laden);
            }
            for next in graph.blocks[block].exit.successors() {
                laden.iter().for_each(|&local| has_grown |= at_start[next].insert(local));
            }
        }
        if !has_grown {
            return kept;
        }
    }
}

struct Flow<'a> {
    types: &'a Types<'a>,
    environment: &'a Environment,
    graph: &'a Graph,
    /// A reference may put anything into these.
    lent: FxHashSet<Local>,
}

impl<'a> Flow<'a> {
    fn new(types: &'a Types<'a>, graph: &'a Graph) -> Flow<'a> {
        let environment = types.environment(graph.owner);
        let definitions =
            graph.blocks.iter().flat_map(|block| &block.statements).filter_map(Statement::definition);
        let lent = definitions.filter_map(|(_, rvalue)| {
            let Rvalue::Borrow(kind, place) = rvalue else { return None };
            let may_change = kind.mutability() == Mutability::Mutable
                || types.has_interior_mutability(environment, graph.type_of(place));
            may_change.then_some(place.local)
        });
        Flow { types, environment, graph, lent: lent.collect() }
    }

    fn apply(&self, statement: &Statement, laden: &mut Laden) {
        let Some((place, rvalue)) = statement.definition() else { return };
        let ty = self.graph.type_of(place);
        let by_parts = || rvalue.operands().into_iter().any(|operand| self.operand(operand, laden));
        let is_laden = match rvalue {
            Rvalue::Use(_) | Rvalue::Repeat(_) => by_parts(),
            Rvalue::Aggregate(..) => self.types.destructor(ty).is_some() || by_parts(),
            _ => true,
        };
        if is_laden && self.needs_drop(ty) {
            laden.insert(place.local);
        } else if place.steps.is_empty() {
            laden.remove(&place.local);
        }
    }

    fn operand(&self, operand: &Operand, laden: &Laden) -> bool {
        match &operand.kind {
            OperandKind::Copy(_) => false,
            OperandKind::Move(place) => self.place(place, laden),
            OperandKind::Constant(constant) => self.constant(constant),
        }
    }

    fn constant(&self, constant: &Constant) -> bool {
        match &constant.kind {
            ConstantKind::Aggregate(_, parts) => {
                self.types.destructor(constant.ty).is_some() || parts.iter().any(|part| self.constant(part))
            }
            _ => self.needs_drop(constant.ty),
        }
    }

    fn place(&self, place: &Place, laden: &Laden) -> bool {
        let is_unknown = self.lent.contains(&place.local)
            || matches!(self.graph.locals[place.local].role, Role::Static(_))
            || place.steps.iter().any(|step| step.kind == StepKind::Deref);
        (is_unknown || laden.contains(&place.local)) && self.needs_drop(self.graph.type_of(place))
    }

    fn needs_drop(&self, ty: Ty) -> bool {
        self.types.needs_drop(self.environment, ty)
    }
}
