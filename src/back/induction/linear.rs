//! Induction variable analysis. It finds the values of a loop that are linear in its counter, and so change
//! by a constant in each round.

use rustc_hash::FxHashMap;
use smallvec::{SmallVec, smallvec};

use crate::back::survey::Survey;
use crate::ir::analysis::LoopId;
use crate::ir::arithmetic::as_offset;
use crate::ir::{BinaryOp, BlockId, Comparison, Effect, Operand, Operation, Type, Var};

const MAX_TERMS: usize = 3;

/// The counter times `slope`, plus each invariant times its factor, plus `constant`. All of it wraps
/// as addresses do.
#[derive(Clone, Default, PartialEq)]
pub(super) struct Linear {
    pub slope: i32,
    pub invariants: SmallVec<[(Operand, i32); MAX_TERMS]>,
    pub constant: i32,
}

/// `word` is the type that the arithmetic is done in. `None` if a number no longer fits.
impl Linear {
    fn times(mut self, factor: i32, word: Type) -> Option<Linear> {
        let factors = self.invariants.iter_mut().map(|term| &mut term.1);
        for number in factors.chain([&mut self.slope, &mut self.constant]) {
            *number = as_offset(word, (i64::from(*number) * i64::from(factor)) as u64)?;
        }
        Some(self)
    }

    fn plus(mut self, other: Linear, word: Type) -> Option<Linear> {
        let sum = |first: i32, second: i32| as_offset(word, (i64::from(first) + i64::from(second)) as u64);
        self.invariants.extend(other.invariants);
        let (slope, constant) = (sum(self.slope, other.slope)?, sum(self.constant, other.constant)?);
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

    /// Whether it is an integer or a pointer that is as wide as an address.
    fn is_word(&self, ty: Type) -> bool {
        !ty.is_float() && ty.size() == self.survey.function.target.pointer_bytes()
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
                BinaryOp::Add => as_offset(by.ty, by.bits)?,
                BinaryOp::Sub => as_offset(by.ty, by.bits.wrapping_neg())?,
                _ => return None,
            };
            let start = phi.value_from(self.entry);
            (old == var && self.is_word(by.ty) && self.is_invariant(start)).then_some(())?;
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
                    && self.is_word(function.variables[result].ty)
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
        let word = Type::usize(self.survey.function.target);
        let of = |operand: Operand| match operand {
            _ if !self.is_word(self.survey.function.type_of(operand)) => None,
            Operand::Constant(constant) => {
                Some(Linear { constant: as_offset(word, constant.bits)?, ..Linear::default() })
            }
            Operand::Var(var) if let Some(linear) = counter.values.get(&var) => Some(linear.clone()),
            _ => self
                .is_invariant(operand)
                .then(|| Linear { invariants: smallvec![(operand, 1)], ..Linear::default() }),
        };
        match *operation {
            Operation::Cast(value) | Operation::Bitcast(value) => of(value),
            Operation::Element { base, index, stride } => {
                of(base)?.plus(of(index)?.times(stride as i32, word)?, word)
            }
            Operation::Binary(op, left, right) => match (op.unchecked(), right.as_constant()) {
                (BinaryOp::Add, _) => of(left)?.plus(of(right)?, word),
                (BinaryOp::Sub, _) => of(left)?.plus(of(right)?.times(-1, word)?, word),
                (BinaryOp::Mul, Some(factor)) => of(left)?.times(as_offset(word, factor.bits)?, word),
                (BinaryOp::Shl, Some(amount)) => {
                    of(left)?.times(as_offset(word, 1 << (amount.bits % u64::from(8 * word.size())))?, word)
                }
                _ => None,
            },
            _ => None,
        }
    }
}
