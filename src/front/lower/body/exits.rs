//! The way out of each block: jumps, branches, switches and returns.

use super::Lowering;
use crate::front::lower::layout::Tag;
use crate::front::mir::graph::*;
use crate::ir::{self, Transfer};

impl Lowering<'_, '_, '_> {
    fn target(&mut self, block: BlockId) -> ir::BlockId {
        *self.blocks[block].get_or_insert_with(|| self.builder.code.block(self.graph.blocks[block].name))
    }

    pub(super) fn exit(&mut self, block: &Block) {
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
