//! Sequentialisation of a parallel copy: copies that must act at once, as those of a block's phis do, are put
//! in an order that has the same effect.
//!
//! A register is overwritten only when no other copy still reads it. What is then left are cycles, and a
//! temporary opens each.

use std::hash::Hash;

use rustc_hash::FxHashMap;

/// A back end's way to write one copy.
pub(super) trait Copier {
    type Register: Copy + Eq + Hash;
    /// What can be copied: a constant, or something made from one register.
    type Source: Copy + PartialEq;

    /// The register that a source reads.
    fn register_in(source: Self::Source) -> Option<Self::Register>;
    /// The source that is just what a register holds.
    fn contents(register: Self::Register) -> Self::Source;
    fn copy(&mut self, to: Self::Register, from: Self::Source);
    /// Copies to a temporary, which must last until the next call of this.
    fn save(&mut self, source: Self::Source) -> Self::Register;
}

/// Writes copies that give each register what its source held before any of them.
pub(super) fn copy_at_once<C: Copier>(copier: &mut C, copies: &[(C::Register, C::Source)]) {
    if let [(to, from)] = *copies {
        return copier.copy(to, from);
    }
    let mut pending: FxHashMap<C::Register, C::Source> =
        copies.iter().copied().filter(|&(to, from)| from != C::contents(to)).collect();
    let mut readers: FxHashMap<C::Register, u32> = FxHashMap::default();
    for register in pending.values().filter_map(|&from| C::register_in(from)) {
        *readers.entry(register).or_default() += 1;
    }
    for &(mut to, _) in copies {
        while readers.get(&to).is_none_or(|&count| count == 0)
            && let Some(from) = pending.remove(&to)
        {
            copier.copy(to, from);
            let Some(read) = C::register_in(from) else { break };
            *readers.entry(read).or_default() -= 1;
            to = read;
        }
    }
    for &(first, _) in copies {
        let (mut cycle, mut next) = (Vec::new(), Some(first));
        while let Some((to, from)) = next.and_then(|to| pending.remove_entry(&to)) {
            cycle.push((to, from));
            next = C::register_in(from);
        }
        // The last copy reads what the first overwrites.
        if let Some((_, last)) = cycle.last_mut() {
            *last = C::contents(copier.save(*last));
        }
        cycle.into_iter().for_each(|(to, from)| copier.copy(to, from));
    }
}

#[cfg(test)]
mod tests {
    use super::{Copier, copy_at_once};

    const COUNT: usize = 4;

    /// A register, if any, plus a number.
    type Source = (Option<usize>, u32);

    /// The last register is the temporary.
    struct Machine([u32; COUNT + 1]);

    impl Machine {
        fn read(&self, (register, number): Source) -> u32 {
            register.map_or(0, |register| self.0[register]) + number
        }
    }

    impl Copier for Machine {
        type Register = usize;
        type Source = Source;

        fn register_in(source: Source) -> Option<usize> {
            source.0
        }

        fn contents(register: usize) -> Source {
            (Some(register), 0)
        }

        fn copy(&mut self, to: usize, from: Source) {
            self.0[to] = self.read(from);
        }

        fn save(&mut self, source: Source) -> usize {
            self.copy(COUNT, source);
            COUNT
        }
    }

    #[test]
    fn every_parallel_copy_of_four_registers_acts_at_once() {
        let from_registers = (0..COUNT).flat_map(|register| [(Some(register), 0), (Some(register), 1)]);
        let sources: Vec<Source> = from_registers.chain([(None, 7)]).collect();
        for choice in 0..sources.len().pow(COUNT as u32) {
            let source = |to: usize| sources[choice / sources.len().pow(to as u32) % sources.len()];
            let copies: Vec<_> = (0..COUNT).map(|to| (to, source(to))).collect();
            let mut machine = Machine([100, 200, 300, 400, 0]);
            let expected: Vec<u32> = copies.iter().map(|copy| machine.read(copy.1)).collect();
            copy_at_once(&mut machine, &copies);
            assert_eq!(machine.0[..COUNT], expected, "{copies:?}");
        }
    }
}
