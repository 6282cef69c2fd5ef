//! Finds the values of a loop that are linear in its counter, and so change by a constant in each round.

use rustc_hash::FxHashMap;
use smallvec::{SmallVec, smallvec};

use crate::back::mips::survey::Survey;
use crate::ir::analysis::LoopId;
use crate::ir::{BinaryOp, BlockId, Comparison, Effect, Operand, Operation, Type, Var};

const MAX_TERMS: usize = 3;

/// The counter times `slope`, plus each invariant times its factor, plus `constant`. All of it wraps.
#[derive(Clone, Default, PartialEq)]
pub(super) struct Linear {
    pub slope: i32,
    pub invariants: SmallVec<[(Operand, i32); MAX_TERMS]>,
    pub constant: i32,
}

impl Linear {
    fn times(mut self, factor: i32) -> Linear {
        self.invariants.iter_mut().for_each(|term| term.1 = term.1.wrapping_mul(factor));
        Linear {
            slope: self.slope.wrapping_mul(factor),
            constant: self.constant.wrapping_mul(factor),
            ..self
        }
    }

    fn plus(mut self, other: Linear) -> Option<Linear> {
        self.invariants.extend(other.invariants);
        let (slope, constant) =
            (self.slope.wrapping_add(other.slope), self.constant.wrapping_add(other.constant));
        (self.invariants.len() <= MAX_TERMS).then_some(Linear { slope, constant, ..self })
    }
}

/// A phi of the header that grows by a constant in each round, and all that is linear in it.
pub(super) struct Counter {
    pub var: Var,
    pub start: Operand,
    /// Its value for the next round.
    pub next: Var,
    pub step: i32,
    pub values: FxHashMap<Var, Linear>,
    /// The block and the index of each instruction that gives one of the `values`.
    pub instructions: Vec<(BlockId, usize)>,
}

impl Counter {
    /// For a counter that runs down, "above" plays the part of "below".
    pub fn oriented(&self, comparison: Comparison) -> Comparison {
        if self.step < 0 { comparison.swapped() } else { comparison }
    }

    /// The end of a type's range that the counter runs from, and the one that it runs towards.
    pub fn ends(&self, ty: Type) -> (i128, i128) {
        let (least, greatest) = ty.range();
        if self.step < 0 { (greatest, least) } else { (least, greatest) }
    }
}

/// A loop with one way in and one way round.
#[derive(Clone, Copy)]
pub(super) struct SimpleLoop<'a> {
    pub survey: &'a Survey<'a>,
    pub id: LoopId,
    pub entry: BlockId,
    pub header: BlockId,
    pub latch: BlockId,
}

fn is_word(ty: Type) -> bool {
    matches!(ty, Type::I32 | Type::U32 | Type::Ptr32)
}

impl<'a> SimpleLoop<'a> {
    pub fn new(survey: &'a Survey<'a>, id: LoopId) -> Option<SimpleLoop<'a>> {
        let found = &survey.loops.all[id];
        let (&[entry, _], &[latch]) = (survey.cfg.predecessors(found.header), &found.latches[..]) else {
            return None;
        };
        (survey.loops.innermost(latch) == Some(id)).then_some(SimpleLoop {
            survey,
            id,
            entry,
            header: found.header,
            latch,
        })
    }

    pub fn blocks(&self) -> &'a [BlockId] {
        &self.survey.loops.all[self.id].blocks
    }

    pub fn is_invariant(&self, operand: Operand) -> bool {
        operand.as_var().is_none_or(|var| {
            self.survey.home(var).is_some_and(|home| !self.survey.loops.contains(self.id, home))
        })
    }

    pub fn counters(self) -> impl Iterator<Item = Counter> {
        self.survey.function.blocks[self.header].phis.iter().filter_map(move |phi| {
            let (var, next) = (phi.result, phi.value_from(self.latch));
            let &Operation::Binary(op, Operand::Var(old), Operand::Constant(by)) =
                self.survey.definition(next)?.0
            else {
                return None;
            };
            let step = match op.unchecked() {
                BinaryOp::Add => by.bits as i32,
                BinaryOp::Sub => (by.bits as i32).wrapping_neg(),
                _ => return None,
            };
            let start = phi.value_from(self.entry);
            (old == var && is_word(by.ty) && self.is_invariant(start)).then_some(())?;
            let values = [(var, Linear { slope: 1, ..Linear::default() })].into_iter().collect();
            Some(self.with_values(Counter {
                var,
                start,
                next: next.as_var()?,
                step,
                values,
                instructions: Vec::new(),
            }))
        })
    }

    fn with_values(&self, mut counter: Counter) -> Counter {
        let function = self.survey.function;
        for &block in self.blocks() {
            for (index, instruction) in function.blocks[block].instructions.iter().enumerate() {
                if let [result] = instruction.results[..]
                    && is_word(function.variables[result].ty)
                    && self.survey.is_stable(result)
                    && matches!(instruction.operation.effect(), Effect::Pure | Effect::Panics)
                    && let Some(linear) =
                        self.linear(&counter, &instruction.operation).filter(|linear| linear.slope != 0)
                {
                    counter.values.insert(result, linear);
                    counter.instructions.push((block, index));
                }
            }
        }
        counter
    }

    /// A checked operation counts too: where it does not panic, it gives what the plain one does.
    fn linear(&self, counter: &Counter, operation: &Operation) -> Option<Linear> {
        let of = |operand: Operand| match operand {
            _ if !is_word(self.survey.function.type_of(operand)) => None,
            Operand::Constant(constant) => {
                Some(Linear { constant: constant.bits as i32, ..Linear::default() })
            }
            Operand::Var(var) if let Some(linear) = counter.values.get(&var) => Some(linear.clone()),
            _ => self
                .is_invariant(operand)
                .then(|| Linear { invariants: smallvec![(operand, 1)], ..Linear::default() }),
        };
        match *operation {
            Operation::Cast(value) | Operation::Bitcast(value) => of(value),
            Operation::Element { base, index, stride } => of(base)?.plus(of(index)?.times(stride as i32)),
            Operation::Binary(op, left, right) => match (op.unchecked(), right.as_constant()) {
                (BinaryOp::Add, _) => of(left)?.plus(of(right)?),
                (BinaryOp::Sub, _) => of(left)?.plus(of(right)?.times(-1)),
                (BinaryOp::Mul, Some(factor)) => Some(of(left)?.times(factor.bits as i32)),
                (BinaryOp::Shl, Some(amount)) => Some(of(left)?.times(1i32.wrapping_shl(amount.bits as u32))),
                _ => None,
            },
            _ => None,
        }
    }
}
