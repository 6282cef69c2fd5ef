//! A growing list of ops, whose jumps name labels.

use index_vec::{IndexVec, define_index_type, index_vec};

use crate::back::vm::code::Routine;
use crate::back::vm::execute::control::Jump;
use crate::back::vm::execute::{Fields, Op, Selected, combine};
use crate::ir::{BlockId, FunctionId, Location};

define_index_type! {
    /// A place among the ops that a jump can name before it is reached.
    pub(super) struct Label = u32;
}

impl From<BlockId> for Label {
    fn from(block: BlockId) -> Label {
        Label::new(block.index())
    }
}

/// The ops of one function so far.
pub(super) struct Assembly {
    ops: Vec<(Selected, Fields)>,
    locations: Vec<Location>,
    /// The index of the op at each label. The blocks have the first labels.
    labels: IndexVec<Label, Option<usize>>,
    jumps: Vec<(usize, Label)>,
    /// Of the ops that are added next.
    pub location: Location,
}

impl Assembly {
    pub fn new(block_count: usize, location: Location) -> Assembly {
        let (ops, locations, jumps) = Default::default();
        Assembly { ops, locations, labels: index_vec![None; block_count], jumps, location }
    }

    pub fn push(&mut self, selected: Selected, fields: Fields) {
        self.ops.push((selected, fields));
        self.locations.push(self.location);
    }

    /// Field `a` becomes the distance to `target`.
    pub fn push_jump(&mut self, selected: Selected, fields: Fields, target: Label) {
        self.jumps.push((self.ops.len(), target));
        self.push(selected, fields);
    }

    pub fn new_label(&mut self) -> Label {
        self.labels.push(None)
    }

    pub fn bind(&mut self, label: Label) {
        self.labels[label] = Some(self.ops.len());
    }

    pub fn is_bound(&self, label: Label) -> bool {
        self.labels[label].is_some()
    }

    pub fn finish(mut self, function: FunctionId, frame_size: u32) -> Routine {
        let mut next: Vec<usize> = (1..=self.ops.len()).collect();
        for (from, label) in self.jumps {
            let to = self.labels[label].expect("a jump leads to a reachable block");
            if self.ops[from].0.is::<Jump>() {
                next[from] = to;
            }
            let distance = (to as isize - from as isize) * size_of::<Op>() as isize;
            self.ops[from].1.a =
                i32::try_from(distance).expect("a function's ops take less than 2 GiB") as u32;
        }
        let (selected, fields): (Vec<Selected>, Vec<Fields>) = self.ops.into_iter().unzip();
        let combined = combine::handlers(&selected, |index| next[index]);
        let ops = combined.into_iter().zip(fields).map(|(selected, fields)| Op::new(selected, fields));
        Routine { function, ops: ops.collect(), locations: self.locations, frame_size }
    }
}
