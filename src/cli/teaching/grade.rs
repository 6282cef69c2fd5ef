//! `rnr grade`: runs programs before and after a pass, and compares.

use std::path::{Path, PathBuf};

use clap::Args;

use crate::base::diagnostic::Severity;
use crate::base::host::{Limits, Outcome};
use crate::cli::arguments::Passes;
use crate::cli::driver::Driver;
use crate::cli::options::{Confinement, Reporting};
use crate::cli::{Status, files, print};
use crate::ir::{self, Program};
use crate::opt;
use crate::tools::teach::grade::{self, Behaviour, Grade, Verdict};

/// Before the pass, unless `--max-steps` says otherwise.
const DEFAULT_STEPS: u64 = 200_000_000;

#[derive(Args)]
#[command(mut_arg("commands", |commands| commands.required(true)))]
#[command(mut_arg("built_in", |passes| passes.help("Run these passes first, such as `ssa`")))]
pub(in crate::cli) struct Grading {
    /// Programs in Rust or IR. NAME.stdin beside one is its input
    #[arg(required = true)]
    files: Vec<PathBuf>,
    /// Optimise each program first
    #[arg(short, long, alias = "optimise")]
    optimize: bool,
    #[command(flatten)]
    passes: Passes,
    /// Print CSV in place of a table
    #[arg(long)]
    csv: bool,
    #[command(flatten)]
    reporting: Reporting,
    #[command(flatten)]
    confinement: Confinement,
}

type Rejection = (Verdict, String);

impl Grading {
    /// The status is 0 only if the pass is correct on every program.
    pub fn execute(&self) -> Result<u8, Status> {
        let grades: Vec<Grade> = self.files.iter().map(|path| self.grade(path)).collect();
        let table = grade::table(&grades);
        print(if self.csv { table.csv() } else { (table.text() + &grade::summary(&grades)).into() })?;
        if grades.iter().all(|grade| grade.verdict == Verdict::Correct) {
            Ok(0)
        } else {
            Err(Status::BadInput)
        }
    }

    fn grade(&self, path: &Path) -> Grade {
        let program = path.display().to_string();
        match self.compare(path) {
            Ok(counts) => {
                Grade { program, verdict: Verdict::Correct, counts: Some(counts), note: String::new() }
            }
            Err((verdict, note)) => Grade { program, verdict, counts: None, note },
        }
    }

    /// The instructions executed before and after.
    fn compare(&self, path: &Path) -> Result<(u64, u64), Rejection> {
        let driver = &Driver::new(&self.reporting, &self.confinement);
        let compiler = &driver.compiler;
        let first_error = || {
            let error =
                compiler.diagnostics.take().into_iter().find(|found| found.severity == Severity::Error);
            (Verdict::Unusable, error.map(|error| error.message).unwrap_or_default())
        };
        let loaded = driver.open(path).and_then(|file| driver.lower(file, false));
        let (mut program, checked) = loaded.ok_or_else(first_error)?;
        let input = files::input_beside(path)
            .map_err(|error| (Verdict::Unusable, format!("its input cannot be read: {error}")))?;
        if self.optimize {
            opt::optimize(&mut program);
        } else if !self.passes.built_in.is_empty() {
            opt::run_passes(&mut program, &self.passes.built_in, None);
        }
        let limits = self.confinement.limits();
        let run = |mut program: Program, steps: u64| {
            compiler.link(&checked, &mut program, ir::runtime::needed, true).ok_or_else(first_error)?;
            Ok::<_, Rejection>(Behaviour::of(&program, &input, Limits { steps: Some(steps), ..limits }))
        };

        let steps = limits.steps.unwrap_or(DEFAULT_STEPS);
        let before = run(program.clone(), steps)?;
        match &before.outcome {
            Outcome::Exited(_) => {}
            Outcome::StepLimit => {
                return Err((Verdict::Unusable, format!("it does not end within {steps} steps")));
            }
            Outcome::Fault(message) => return Err((Verdict::Unusable, message.clone())),
        }
        for command in &self.passes.commands {
            let changed = command.apply(&program, self.passes.timeout, &compiler.sources);
            program = changed.map_err(|failure| (failure.verdict, failure.error.message))?;
        }
        let after = run(program, before.patience())?;
        before
            .difference(&after)
            .map_or(Ok((before.instructions, after.instructions)), |how| Err((Verdict::Wrong, how)))
    }
}
