//! Runs a program in memory, cut off from files and the terminal.

use super::Program;
use crate::back::{mips, vm};
use crate::base::host::{Limits, MemoryHost, Outcome};
use crate::ir;

/// What runs a program.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Engine {
    /// The virtual machine for the IR.
    #[default]
    Vm,
    /// The MIPS simulator.
    Mips,
}

/// The input and the limits of a run.
#[derive(Clone, Debug, Default)]
pub struct Run {
    engine: Engine,
    stdin: Vec<u8>,
    arguments: Vec<String>,
    limits: Limits,
}

/// What a run wrote, and how it ended.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Output {
    /// The program's own, or 101 after a panic, 134 if stack or memory ran out, 124 at the limit of steps.
    pub status: i32,
    /// The bytes written to standard output.
    pub stdout: Vec<u8>,
    /// The bytes written to standard error, with the message of a panic.
    pub stderr: Vec<u8>,
}

impl Run {
    /// A run on the VM, with no input, arguments or limits.
    pub fn new() -> Run {
        Run::default()
    }

    /// Sets what runs the program.
    #[must_use]
    pub fn engine(self, engine: Engine) -> Run {
        Run { engine, ..self }
    }

    /// Sets all that the program can read from standard input.
    #[must_use]
    pub fn stdin(self, input: impl Into<Vec<u8>>) -> Run {
        Run { stdin: input.into(), ..self }
    }

    /// Sets what `std::env::args` gives after the program's name.
    #[must_use]
    pub fn arguments(self, arguments: impl IntoIterator<Item: Into<String>>) -> Run {
        Run { arguments: arguments.into_iter().map(Into::into).collect(), ..self }
    }

    /// Ends the run with status 124 once the engine has executed this many of its instructions.
    #[must_use]
    pub fn max_steps(self, steps: u64) -> Run {
        Run { limits: Limits { steps: Some(steps), ..self.limits }, ..self }
    }

    /// Ends the run with status 134 if it needs more bytes of memory.
    #[must_use]
    pub fn max_memory(self, bytes: u64) -> Run {
        Run { limits: Limits { memory_bytes: u32::try_from(bytes).ok(), ..self.limits }, ..self }
    }
}

impl Program {
    /// Runs the program from its start. It can open no file and its clock stands still, so the same run
    /// always gives the same output. Past 64 MiB on a stream, its writes fail as on a full disk.
    ///
    /// ```
    /// use rnr::{Compiler, Engine, Run};
    ///
    /// let source = r#"
    ///     fn main() {
    ///         let text = std::io::read_to_string(std::io::stdin()).unwrap();
    ///         let mut n: u64 = text.trim().parse().unwrap();
    ///         while n != 1 {
    ///             n = if n % 2 == 0 { n / 2 } else { 3 * n + 1 };
    ///             print!("{n} ");
    ///         }
    ///     }
    /// "#;
    /// let program = Compiler::new().optimize(true).compile(source)?;
    /// let limited = Run::new().max_steps(100_000);
    ///
    /// assert_eq!(program.run(&limited.clone().stdin("5")).stdout, b"16 8 4 2 1 ");
    /// assert_eq!(program.run(&limited.clone().stdin("five")).status, 101);
    /// assert_eq!(program.run(&limited.stdin("0").engine(Engine::Mips)).status, 124);
    /// # Ok::<(), rnr::CompileError>(())
    /// ```
    pub fn run(&self, run: &Run) -> Output {
        self.with_stages(|stages| {
            let arguments = [&self.compiler.file_name].into_iter().chain(&run.arguments).cloned().collect();
            let mut host = MemoryHost::new(&run.stdin, arguments);
            let style = mips::Style::new(self.compiler.optimize || !self.compiler.passes.is_empty());
            let outcome = match run.engine {
                Engine::Vm => vm::run(&self.linked(stages, ir::runtime::needed)?, &mut host, run.limits),
                Engine::Mips => {
                    match mips::compile(&self.linked(stages, mips::needed)?, style).executable() {
                        Ok(executable) => executable.run(&mut host, run.limits).outcome,
                        Err(refusal) => Outcome::Fault(refusal.message),
                    }
                }
            };
            let status = match outcome {
                Outcome::Exited(status) => status,
                Outcome::StepLimit => 124,
                Outcome::Fault(message) => {
                    host.stderr.extend(format!("error: {message}\n").bytes());
                    1
                }
            };
            Some(Output { status, stdout: host.stdout, stderr: host.stderr })
        })
    }
}
