//! Judges a pass by running a program before and after it.

use super::{Profile, Table};
use crate::base::host::{Limits, MemoryHost, Outcome};
use crate::ir::{Program, interpret};

/// All that can be seen of a run.
pub(crate) struct Behaviour {
    pub outcome: Outcome,
    stdout: Vec<u8>,
    stderr: Vec<u8>,
    /// Those that `--stats` counts.
    pub instructions: u64,
    /// With the runtime's.
    steps: u64,
}

impl Behaviour {
    /// Of a linked program, on the reference interpreter.
    pub fn of(program: &Program, input: &[u8], limits: Limits) -> Behaviour {
        let (mut host, mut profile) =
            (MemoryHost::new(input, vec!["program".to_owned()]), Profile::new(program));
        let outcome = interpret::run(program, &mut host, limits, &mut profile);
        let (instructions, steps) = (profile.total(), profile.steps());
        Behaviour { outcome, stdout: host.stdout, stderr: host.stderr, instructions, steps }
    }

    /// A changed program that takes more steps than this is taken to run for ever.
    pub fn patience(&self) -> u64 {
        10 * self.steps + 100_000
    }

    /// The first way in which the run after a pass differs from this one.
    pub fn difference(&self, after: &Behaviour) -> Option<String> {
        let streams = [("stdout", &self.stdout, &after.stdout), ("stderr", &self.stderr, &after.stderr)];
        match (&self.outcome, &after.outcome) {
            (_, Outcome::StepLimit) => Some(format!("it does not end within {} steps", self.patience())),
            (_, Outcome::Fault(message)) => Some(message.clone()),
            (Outcome::Exited(expected), Outcome::Exited(found)) if expected != found => {
                Some(format!("the exit status is {found}, not {expected}"))
            }
            _ => streams
                .into_iter()
                .find_map(|(name, expected, found)| first_difference(name, expected, found)),
        }
    }
}

fn first_difference(stream: &str, expected: &[u8], found: &[u8]) -> Option<String> {
    if expected == found {
        return None;
    }
    let common = expected.iter().zip(found).take_while(|(first, second)| first == second).count();
    let number = expected[..common].iter().filter(|&&byte| byte == b'\n').count();
    let show = |text: &[u8]| match text.split_inclusive(|&byte| byte == b'\n').nth(number) {
        Some(line) => format!("{:?}", String::from_utf8_lossy(line).chars().take(60).collect::<String>()),
        None => "missing".to_owned(),
    };
    Some(format!("line {} of {stream} is {}, not {}", number + 1, show(found), show(expected)))
}

/// How a student's pass did on one program.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Verdict {
    Correct,
    /// The program does something else after the pass.
    Wrong,
    /// The pass printed something that is not valid IR.
    Invalid,
    /// The pass did not start, or ended with an error.
    Failed,
    TimedOut,
    /// The program does not compile or run even without the pass.
    Unusable,
}

impl Verdict {
    fn word(self) -> &'static str {
        match self {
            Verdict::Correct => "correct",
            Verdict::Wrong => "wrong",
            Verdict::Invalid => "invalid",
            Verdict::Failed => "failed",
            Verdict::TimedOut => "timeout",
            Verdict::Unusable => "unusable",
        }
    }
}

/// One row of the grader's table.
pub(crate) struct Grade {
    pub program: String,
    pub verdict: Verdict,
    /// The instructions executed before and after a pass that is correct.
    pub counts: Option<(u64, u64)>,
    pub note: String,
}

/// A row for each program.
pub(crate) fn table(grades: &[Grade]) -> Table {
    let mut table = Table::new(&["program", "verdict", "before", "after", "saved", "note"]);
    for grade in grades {
        let counts =
            grade.counts.map(|(before, after)| [before as i64, after as i64, before as i64 - after as i64]);
        let counts = counts.map_or_else(Default::default, |counts| counts.map(|count| count.to_string()));
        let start = [grade.program.clone(), grade.verdict.word().to_owned()];
        table.row(start.into_iter().chain(counts).chain([grade.note.clone()]));
    }
    table
}

/// The line under the table.
pub(crate) fn summary(grades: &[Grade]) -> String {
    let counts = || grades.iter().filter_map(|grade| grade.counts);
    let (before, after): (u64, u64) = (counts().map(|it| it.0).sum(), counts().map(|it| it.1).sum());
    let mut text = format!("{} of {} correct", counts().count(), grades.len());
    if before > 0 {
        let saved = before as i64 - after as i64;
        text += &format!(
            ", {saved} of {before} instructions saved ({:.1}%)",
            100.0 * saved as f64 / before as f64
        );
    }
    text + "\n"
}
