//! From verdicts and costs to points.

use super::{Assignment, Mistake, Question};

/// How a submission did on one program. A correct answer that is a program has a cost.
pub(crate) type Answer = Result<Option<u64>, Mistake>;

pub(crate) struct Submission {
    pub name: String,
    /// One for each program.
    pub answers: Vec<Answer>,
}

/// What is known of an assignment before any submission is looked at.
pub(crate) struct Gradebook<'a> {
    pub(super) assignment: &'a Assignment,
    pub(super) programs: Vec<Entry>,
    /// Without the hidden programs and the reference, nobody can tell the points.
    pub(super) gives_points: bool,
}

pub(super) struct Entry {
    pub name: String,
    pub is_hidden: bool,
    pub baseline: Option<u64>,
    reference: Option<u64>,
}

impl<'a> Gradebook<'a> {
    pub fn new(assignment: &'a Assignment, gives_points: bool) -> Gradebook<'a> {
        Gradebook { assignment, programs: Vec::new(), gives_points }
    }

    /// `reference` is what the program costs after the reference solution.
    pub fn add(&mut self, name: String, is_hidden: bool, question: &Question, reference: Option<u64>) {
        self.programs.push(Entry { name, is_hidden, baseline: question.baseline, reference });
    }

    /// Each program is worth the same.
    pub(super) fn points_each(&self) -> f64 {
        self.assignment.points.0 / self.programs.len() as f64
    }

    /// The highest cost that earns full marks, if cost matters. A pass is measured by what it saves, and other
    /// work by what is left.
    pub(super) fn target(&self, program: &Entry) -> Option<u64> {
        let (reference, share) = (program.reference?, self.assignment.full_marks_at());
        let target = match program.baseline {
            Some(baseline) if baseline > reference => baseline as f64 - share * (baseline - reference) as f64,
            Some(_) => reference as f64,
            None => reference as f64 / share,
        };
        // The allowance keeps a rounding error from costing a whole unit.
        self.assignment.weighs_cost().then_some((target + 1e-6) as u64)
    }

    pub(super) fn points(&self, program: &Entry, answer: &Answer) -> f64 {
        let Ok(cost) = *answer else { return 0.0 };
        let progress = match (cost.zip(self.target(program)), program.baseline) {
            (Some((cost, target)), Some(baseline)) if cost > target => {
                baseline.saturating_sub(cost) as f64 / baseline.saturating_sub(target).max(1) as f64
            }
            (Some((cost, target)), None) if cost > target => target as f64 / cost as f64,
            _ => 1.0,
        };
        let for_correctness = self.assignment.for_correctness();
        self.points_each() * (for_correctness + (1.0 - for_correctness) * progress)
    }

    pub(super) fn score(&self, submission: &Submission) -> f64 {
        self.programs
            .iter()
            .zip(&submission.answers)
            .map(|(program, answer)| self.points(program, answer))
            .sum()
    }
}
