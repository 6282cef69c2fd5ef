//! Which real registers are taken at each point of the code.

use super::ranges::Segment;
use crate::back::mips::isa::RegisterSet;

const PAGE: usize = 32;

/// The set of taken registers for each point. It stands in for an interference graph.
pub(super) struct Timeline {
    points: Vec<RegisterSet>,
    /// The union of each `PAGE` points, so that a long segment is quick to ask about.
    pages: Vec<RegisterSet>,
}

impl Timeline {
    pub fn new(end: u32) -> Timeline {
        let length = end as usize;
        Timeline {
            points: vec![RegisterSet::EMPTY; length],
            pages: vec![RegisterSet::EMPTY; length / PAGE + 1],
        }
    }

    pub fn take(&mut self, segment: Segment, registers: RegisterSet) {
        let (start, end) = (segment.start as usize, segment.end as usize);
        self.points[start..end].iter_mut().for_each(|taken| *taken |= registers);
        self.pages[start / PAGE..=(end - 1) / PAGE].iter_mut().for_each(|taken| *taken |= registers);
    }

    pub fn taken_during(&self, segments: &[Segment]) -> RegisterSet {
        let union = |sets: &[RegisterSet]| sets.iter().fold(RegisterSet::EMPTY, |all, &set| all | set);
        segments.iter().fold(RegisterSet::EMPTY, |taken, segment| {
            let (start, end) = (segment.start as usize, segment.end as usize);
            let (first, last) = (start.div_ceil(PAGE), end / PAGE);
            if first >= last {
                return taken | union(&self.points[start..end]);
            }
            let edges = union(&self.points[start..first * PAGE]) | union(&self.points[last * PAGE..end]);
            taken | edges | union(&self.pages[first..last])
        })
    }
}
