//! Reads and writes: what each step of a graph does to which places.

use std::borrow::Cow;

use smallvec::SmallVec;

use crate::base::source::Span;
use crate::front::mir::graph::*;
use crate::front::types::tree::BorrowKind;

/// One use of one place.
pub(crate) struct Access<'g> {
    pub place: Cow<'g, Place>,
    pub kind: AccessKind,
    pub span: Span,
}

/// What a use does to its place.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum AccessKind {
    Copy,
    Move,
    Borrow(BorrowKind),
    /// Reads only the variant or the length.
    Glance,
    /// Needs a value there, but reads nothing.
    Mention,
    Initialize,
    Assign,
    Drop,
    End,
}

#[derive(Default)]
struct Accesses<'g>(SmallVec<[Access<'g>; 4]>);

impl<'g> Accesses<'g> {
    fn add(&mut self, place: &'g Place, kind: AccessKind, span: Span) {
        self.0.extend(place.indices().map(|index| Access {
            place: Cow::Owned(index.into()),
            kind: AccessKind::Copy,
            span,
        }));
        self.0.push(Access { place: Cow::Borrowed(place), kind, span });
    }

    fn operand(&mut self, operand: &'g Operand) {
        match &operand.kind {
            OperandKind::Copy(place) => self.add(place, AccessKind::Copy, operand.span),
            OperandKind::Move(place) => self.add(place, AccessKind::Move, operand.span),
            OperandKind::Constant(_) => {}
        }
    }
}

/// What a statement does to places, in the order in which it happens.
pub(crate) fn of_statement(statement: &Statement) -> SmallVec<[Access<'_>; 4]> {
    let (mut all, span) = (Accesses::default(), statement.span);
    match statement.definition().map(|(_, rvalue)| rvalue) {
        Some(Rvalue::Borrow(kind, place)) => all.add(place, AccessKind::Borrow(*kind), span),
        Some(Rvalue::Length(place)) => all.add(place, AccessKind::Glance, span),
        Some(rvalue) => rvalue.operands().into_iter().for_each(|operand| all.operand(operand)),
        None => {}
    }
    match &statement.kind {
        StatementKind::Initialize(place, _) => all.add(place, AccessKind::Initialize, span),
        StatementKind::Assign(place, _) => all.add(place, AccessKind::Assign, span),
        StatementKind::Drop(place) | StatementKind::Free(place) => all.add(place, AccessKind::Drop, span),
        StatementKind::Inspect(place) => all.add(place, AccessKind::Mention, span),
        StatementKind::End(local) => {
            all.0.push(Access { place: Cow::Owned((*local).into()), kind: AccessKind::End, span })
        }
        StatementKind::CheckBounds { sequence, index } => {
            all.operand(index);
            all.add(sequence, AccessKind::Glance, span);
        }
        StatementKind::Declare(_) | StatementKind::Annotate { .. } => {}
    }
    all.0
}

/// What the exit of a block reads.
pub(crate) fn of_exit(block: &Block) -> SmallVec<[Access<'_>; 4]> {
    let mut all = Accesses::default();
    match &block.exit {
        Exit::Branch { condition: value, .. } | Exit::Switch { value, .. } => all.operand(value),
        Exit::Variant { place, is_for_drop: false, .. } => {
            all.add(place, AccessKind::Glance, block.exit_span)
        }
        Exit::Variant { .. } | Exit::Jump(_) | Exit::Return | Exit::Unreachable => {}
    }
    all.0
}
