//! `rnr grade`: a class's work on an assignment, or one pass on some programs.

mod class;
mod one_pass;
mod submission;

use std::num::NonZero;
use std::path::PathBuf;

use clap::Args;

use super::arguments::Passes;
use super::options::{Confinement, Reporting};
use super::{Status, say};

const EXAMPLES: &str = "\
Examples:
  rnr grade assignment.toml                        try the assignment on its reference solution
  rnr grade assignment.toml mine.py --public       try your own work on the programs that you were given
  rnr grade assignment.toml --submissions handed-in --csv
  rnr grade --pass-command 'python3 pass.py' a.rs b.rs";

#[derive(Args)]
#[command(after_help = EXAMPLES)]
#[command(mut_arg("built_in", |passes| passes.help("Without an assignment: run these passes first, such as `ssa`")))]
pub(super) struct Grading {
    /// An assignment (.toml) and then submissions; or programs in Rust or IR, for --pass-command
    #[arg(required = true)]
    files: Vec<PathBuf>,
    /// Grade each file or folder in this folder as a submission
    #[arg(long, value_name = "FOLDER")]
    submissions: Option<PathBuf>,
    /// Leave out the hidden programs and the reference solution, and so the points
    #[arg(long)]
    public: bool,
    /// Write a report for each student into this folder
    #[arg(long, value_name = "FOLDER")]
    feedback: Option<PathBuf>,
    /// How many programs run at once [default: one for each core]
    #[arg(short, long, value_name = "N")]
    jobs: Option<NonZero<usize>>,
    /// Print CSV in place of a table
    #[arg(long, group = "format")]
    csv: bool,
    /// Print JSON
    #[arg(long, group = "format")]
    json: bool,
    /// Print Gradescope's results.json for one submission
    #[arg(long, group = "format", conflicts_with_all = ["public", "submissions"])]
    gradescope: bool,
    /// Without an assignment: optimise each program first
    #[arg(short, long, alias = "optimise")]
    optimize: bool,
    #[command(flatten)]
    passes: Passes,
    #[command(flatten)]
    reporting: Reporting,
    #[command(flatten)]
    confinement: Confinement,
}

impl Grading {
    pub fn execute(&self) -> Result<u8, Status> {
        let has_assignment = self.files[0].extension().is_some_and(|end| end.eq_ignore_ascii_case("toml"));
        if let Some(complaint) = self.complaint(has_assignment) {
            say(&format!("error: {complaint}"));
            return Err(Status::Usage);
        }
        if has_assignment { class::execute(self) } else { one_pass::execute(self) }
    }

    fn complaint(&self, has_assignment: bool) -> Option<&'static str> {
        let limits = self.confinement.limits();
        let sets_terms = self.optimize
            || !self.passes.built_in.is_empty()
            || limits.steps.is_some()
            || limits.memory_bytes.is_some()
            || !self.reporting.overflow_checks;
        let is_for_class =
            self.submissions.is_some() || self.feedback.is_some() || self.public || self.gradescope;
        let given = self.files.len() - 1 + self.passes.commands.len();
        Some(match has_assignment {
            true if sets_terms => {
                "passes, limits and overflow checks are set in the assignment, and not by flags"
            }
            true if self.gradescope && given != 1 => "`--gradescope` takes exactly one submission",
            true if self.public && given == 0 && self.submissions.is_none() => {
                "`--public` needs a submission"
            }
            false if is_for_class => {
                "these flags need an assignment, which is a `.toml` file, as the first argument"
            }
            false if self.passes.commands.is_empty() => {
                "`rnr grade` needs an assignment (.toml), or `--pass-command`"
            }
            _ => return None,
        })
    }
}
