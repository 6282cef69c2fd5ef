//! Appends to a graph at a moving point.

use crate::base::source::Span;
use crate::front::mir::graph::*;
use crate::front::types::Ty;

/// A graph under construction, and the block that is being filled.
pub(super) struct Emitter {
    pub graph: Graph,
    pub current: BlockId,
    /// How many blocks have ended in a choice.
    pub branch_count: u32,
}

impl Emitter {
    pub fn new(mut graph: Graph) -> Emitter {
        Emitter { current: graph.add_block("entry"), graph, branch_count: 0 }
    }

    pub fn local(&mut self, ty: Ty, role: Role, span: Span) -> Local {
        self.graph.locals.push(LocalDecl { ty, role, span })
    }

    pub fn block(&mut self, name: &'static str) -> BlockId {
        self.graph.add_block(name)
    }

    pub fn push(&mut self, kind: StatementKind, span: Span) {
        self.graph.blocks[self.current].statements.push(Statement { kind, span });
    }

    /// Ends the current block, and goes on in `next`.
    pub fn exit_to(&mut self, exit: Exit, span: Span, next: BlockId) {
        self.branch_count +=
            u32::from(matches!(exit, Exit::Branch { .. } | Exit::Switch { .. } | Exit::Variant { .. }));
        let block = &mut self.graph.blocks[self.current];
        (block.exit, block.exit_span) = (exit, span);
        self.current = next;
    }

    /// Ends the current block. What follows cannot be reached.
    pub fn exit(&mut self, exit: Exit, span: Span) {
        let next = self.block("dead");
        self.exit_to(exit, span, next);
    }

    pub fn jump(&mut self, target: BlockId, span: Span, next: BlockId) {
        self.exit_to(Exit::Jump(target), span, next);
    }

    /// Goes on in a new block if the condition holds.
    pub fn guard(&mut self, condition: Operand, if_false: BlockId) {
        let (if_true, span) = (self.block("test"), condition.span);
        self.exit_to(Exit::Branch { condition, if_true, if_false }, span, if_true);
    }
}
