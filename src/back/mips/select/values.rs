//! Which words hold each operand of the IR.
//!
//! A variable with one assignment simply names the words that its operation gave, so a cast that changes no
//! bits costs nothing. Any other has registers of its own, and each assignment is a copy.

use index_vec::{IndexVec, index_vec};
use rustc_hash::FxHashMap;

use super::builder::Word::{In, Number};
use super::builder::{Builder, Word, ZERO};
use super::call::Words;
use super::float;
use super::memory::Place;
use super::wide::Pair;
use crate::back::mips::data::Data;
use crate::back::mips::isa::{Area, Operand, Register};
use crate::back::parallel_copy::copy_at_once;
use crate::back::survey::Survey;
use crate::ir::{self, BlockId, SlotId, Type, Var};

pub(super) fn word_count(ty: Type) -> usize {
    if matches!(ty, Type::I64 | Type::U64) { 2 } else { 1 }
}

/// For each word of these types, whether it is a float.
pub(super) fn classes(types: impl IntoIterator<Item = Type>) -> Vec<bool> {
    types.into_iter().flat_map(|ty| std::iter::repeat_n(ty.is_float(), word_count(ty))).collect()
}

/// The words of each variable, and the other forms in which some are known.
pub(super) struct Values<'a, 'p> {
    survey: &'a Survey<'a>,
    pub data: &'a mut Data<'p>,
    variables: IndexVec<Var, Option<Pair>>,
    /// Pointers that are known as a base and an offset, which a load or a store can add for nothing.
    places: FxHashMap<Var, Place>,
    /// Pointers that a loop has already stepped, each as an offset from its next value, and the block of the
    /// step.
    stepped: FxHashMap<Var, (Place, BlockId)>,
}

impl<'a, 'p> Values<'a, 'p> {
    pub fn new(survey: &'a Survey<'a>, data: &'a mut Data<'p>, builder: &mut Builder) -> Self {
        let slots = &survey.function.slots;
        let mut slot_offsets = index_vec![0; slots.len()];
        // Small slots come first, where short offsets reach them.
        let mut order: Vec<SlotId> = slots.indices().collect();
        order.sort_by_key(|&slot| slots[slot].size);
        for slot in order {
            let offset = builder.code.slot_bytes.next_multiple_of(slots[slot].align.max(4));
            slot_offsets[slot] = offset as i32;
            builder.code.slot_bytes = offset.saturating_add(slots[slot].size).min(1 << 30);
        }
        builder.code.slot_offsets = slot_offsets;
        let variables = index_vec![None; survey.function.variables.len()];
        Values { survey, data, variables, places: FxHashMap::default(), stepped: FxHashMap::default() }
    }

    pub fn pair(&mut self, builder: &mut Builder, operand: ir::Operand) -> Pair {
        match operand {
            ir::Operand::Var(var) => self.of_variable(builder, var),
            ir::Operand::Constant(constant) if constant.ty.is_float() => {
                [float::constant(builder, self.data, constant), ZERO]
            }
            ir::Operand::Constant(constant) if constant.ty.size() < 8 => [Number(constant.bits as i32), ZERO],
            ir::Operand::Constant(constant) => {
                [Number(constant.bits as i32), Number((constant.bits >> 32) as i32)]
            }
            _ => [self.place(builder, operand).address(builder), ZERO],
        }
    }

    pub fn word(&mut self, builder: &mut Builder, operand: ir::Operand) -> Word {
        self.pair(builder, operand)[0]
    }

    pub fn words(&mut self, builder: &mut Builder, operands: &[ir::Operand]) -> Words {
        let function = self.survey.function;
        let words_of =
            |&operand| self.pair(builder, operand).into_iter().take(word_count(function.type_of(operand)));
        operands.iter().flat_map(words_of).collect()
    }

    pub fn place(&mut self, builder: &mut Builder, pointer: ir::Operand) -> Place {
        let (base, offset) = match pointer {
            ir::Operand::Slot(slot) => {
                (In(Register::SP), Operand::Frame(Area::Slots, builder.code.slot_offsets[slot]))
            }
            ir::Operand::Global(global) => (ZERO, Operand::Label(self.data.globals[global], 0)),
            ir::Operand::Function(function) => (ZERO, Operand::Label(self.data.functions[function], 0)),
            ir::Operand::Var(var)
                if let Some(&(place, block)) = self.stepped.get(&var)
                    && self.survey.dominators.dominates(block, builder.origin) =>
            {
                return place;
            }
            ir::Operand::Var(var) if let Some(&place) = self.places.get(&var) => return place,
            _ => (self.word(builder, pointer), Operand::NONE),
        };
        Place { base, offset }
    }

    /// A variable that has no words yet is a phi's result or is assigned more than once, and gets registers.
    pub fn of_variable(&mut self, builder: &mut Builder, var: Var) -> Pair {
        let (ty, is_stable) = (self.survey.function.variables[var].ty, self.survey.is_stable(var));
        let mut register =
            || In(if is_stable { builder.temporary(ty.is_float()) } else { builder.variable(ty.is_float()) });
        *self.variables[var]
            .get_or_insert_with(|| [register(), if word_count(ty) == 2 { register() } else { ZERO }])
    }

    /// The copies that would give a variable's registers a value.
    pub fn copies(
        &mut self,
        builder: &mut Builder,
        var: Var,
        value: Pair,
    ) -> impl Iterator<Item = (Register, Word)> + use<> {
        let targets = self.of_variable(builder, var).into_iter().zip(value);
        targets.filter_map(|(to, from)| if let In(to) = to { Some((to, from)) } else { None })
    }

    pub fn define(&mut self, builder: &mut Builder, var: Var, value: Pair) {
        if self.survey.is_stable(var) {
            self.variables[var] = Some(value.map(|word| builder.stable(word)));
        } else {
            let copies: Vec<_> = self.copies(builder, var, value).collect();
            copy_at_once(builder, &copies);
        }
    }

    pub fn define_all(&mut self, builder: &mut Builder, variables: &[Var], words: Words) {
        let mut words = words.into_iter();
        for &var in variables {
            let mut value = [ZERO; 2];
            let count = word_count(self.survey.function.variables[var].ty);
            value.iter_mut().take(count).zip(&mut words).for_each(|(half, word)| *half = word);
            self.define(builder, var, value);
        }
    }

    pub fn define_pointer(&mut self, builder: &mut Builder, var: Var, place: Place) {
        if self.survey.is_stable(var) && place.offset != Operand::NONE {
            self.places.insert(var, Place { base: builder.stable(place.base), ..place });
        }
        let address = place.address(builder);
        self.define(builder, var, [address, ZERO]);
    }

    /// Once a loop has worked out a pointer's next value, accesses go by way of that. The old value then
    /// dies, and the two can share a register.
    pub fn note_step(&mut self, builder: &mut Builder, old: ir::Operand, next: Var, place: Place) {
        let (Some(old), Operand::Number(step @ -0x4000..0x4000)) = (old.as_var(), place.offset) else {
            return;
        };
        let phis = self.survey.home(old).map_or(&[][..], |home| &self.survey.function.blocks[home].phis);
        let is_its_next = |phi: &ir::Phi| {
            phi.result == old && phi.incoming.iter().any(|entry| entry.1.as_var() == Some(next))
        };
        if self.survey.is_stable(next)
            && phis.iter().take(32).any(is_its_next)
            && place.base == self.of_variable(builder, old)[0]
        {
            let (base, offset) = (self.of_variable(builder, next)[0], Operand::Number(-step));
            self.stepped.insert(old, (Place { base, offset }, builder.origin));
            self.places.remove(&next);
        }
    }

    /// The registers of each variable that has any.
    pub fn into_registers(self) -> Vec<(Var, Register)> {
        let words = self
            .variables
            .iter_enumerated()
            .flat_map(|(var, pair)| pair.iter().flatten().map(move |&word| (var, word)));
        words
            .filter_map(|(var, word)| if let In(register) = word { Some((var, register)) } else { None })
            .collect()
    }
}
