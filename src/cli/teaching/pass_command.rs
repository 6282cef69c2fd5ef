//! Runs a pass that is another program: the IR goes to its stdin as JSON, and comes back on its stdout.

use std::io::Write;
use std::time::Duration;

use crate::base::diagnostic::Diagnostic;
use crate::base::source::SourceMap;
use crate::cli::arguments::PassCommand;
use crate::cli::process::{self, Finished};
use crate::ir::{self, Program};
use crate::tools::grade::{Verdict, read_pass_output};

pub(in crate::cli) struct Failure {
    pub verdict: Verdict,
    pub error: Box<Diagnostic>,
}

impl PassCommand {
    /// What the pass prints joins `sources`, so that an error can point into it. Its stderr goes to rnr's.
    pub(in crate::cli) fn apply(
        &self,
        program: &Program,
        timeout: Duration,
        sources: &SourceMap,
    ) -> Result<Program, Failure> {
        let Finished { stdout, stderr } =
            process::run(&self.words, None, ir::to_json(program, None), timeout);
        _ = std::io::stderr().write_all(&stderr);
        let output = stdout.map_err(|mistake| Failure {
            verdict: mistake.verdict,
            error: Diagnostic::uncoded(format!("the pass `{}` {}", self.text, mistake.note)).into(),
        })?;
        read_pass_output(&self.text, program, &output, sources)
            .map_err(|error| Failure { verdict: Verdict::Invalid, error })
    }
}
