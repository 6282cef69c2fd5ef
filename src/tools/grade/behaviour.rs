//! What can be seen of a run, and how two runs differ.

use super::{Costs, Mistake, Verdict};
use crate::base::host::{Limits, MemoryHost, Outcome};
use crate::ir::{self, Program, interpret};
use crate::pipeline::{Checked, Compiler};
use crate::tools::teach::Profile;

/// Of a program as it is given, unless the lecturer says otherwise.
const DEFAULT_STEPS: u64 = 200_000_000;

/// All that can be seen of a run.
pub(crate) struct Behaviour {
    pub(super) outcome: Outcome,
    pub(super) stdout: Vec<u8>,
    pub(super) stderr: Vec<u8>,
    /// Of the instructions that are not the runtime's.
    pub cost: u64,
    /// With the runtime's.
    pub(super) steps: u64,
}

/// A world with only this input.
pub(super) fn host(stdin: &[u8]) -> MemoryHost<'_> {
    MemoryHost::new(stdin, vec!["program".to_owned()])
}

impl Behaviour {
    /// Links a program, and runs it on the reference interpreter.
    pub fn of(
        (compiler, checked): (&Compiler, &Checked),
        mut program: Program,
        stdin: &[u8],
        limits: Limits,
        costs: &Costs,
    ) -> Result<Behaviour, Mistake> {
        let linked = compiler.link(checked, &mut program, ir::runtime::needed, true);
        linked.ok_or_else(|| Verdict::Unusable.for_compilation(compiler))?;
        let (mut host, mut profile) = (host(stdin), Profile::new(&program));
        let limits = Limits { steps: limits.steps.or(Some(DEFAULT_STEPS)), ..limits };
        let outcome = interpret::run(&program, &mut host, limits, &mut profile);
        let (cost, steps) = (profile.cost(|opcode| costs.of(opcode.mnemonic())), profile.steps());
        Ok(Behaviour { outcome, stdout: host.stdout, stderr: host.stderr, cost, steps })
    }

    /// Only a run that ends by itself can be what others are compared with.
    pub fn into_standard(self) -> Result<Behaviour, Mistake> {
        self.failure().map_or(Ok(self), |note| Err(Verdict::Unusable.because(note)))
    }

    fn failure(&self) -> Option<String> {
        match &self.outcome {
            Outcome::Exited(_) => None,
            Outcome::StepLimit => Some(format!("it does not end within {} steps", self.steps)),
            Outcome::Fault(message) => Some(message.clone()),
        }
    }

    /// A changed program that takes more steps than this is taken to run for ever.
    pub fn patience(&self) -> u64 {
        10 * self.steps + 100_000
    }

    /// Finds the first way in which another run differs from this one.
    pub fn compare(&self, other: &Behaviour) -> Result<(), Mistake> {
        self.compare_without_stderr(other)?;
        first_difference("stderr", &self.stderr, &other.stderr)
            .map_or(Ok(()), |note| Err(Verdict::Wrong.because(note)))
    }

    /// The same for code that cannot know the places that panics name.
    pub(super) fn compare_without_stderr(&self, other: &Behaviour) -> Result<(), Mistake> {
        let note = match (&self.outcome, &other.outcome) {
            (Outcome::Exited(expected), Outcome::Exited(found)) if expected != found => {
                Some(format!("the exit status is {found}, not {expected}"))
            }
            _ => other.failure().or_else(|| first_difference("stdout", &self.stdout, &other.stdout)),
        };
        let last_words = String::from_utf8_lossy(&other.stderr[other.stderr.len().saturating_sub(1000)..]);
        let details = match last_words.trim() {
            "" => String::new(),
            words => format!("The program wrote to stderr:\n{words}\n"),
        };
        note.map_or(Ok(()), |note| Err(Mistake { details, ..Verdict::Wrong.because(note) }))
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
