//! Without an assignment: runs programs before and after a pass, and compares.

use std::path::Path;

use super::Grading;
use crate::base::host::Limits;
use crate::cli::driver::Driver;
use crate::cli::{Status, files, print};
use crate::opt;
use crate::tools::grade::{Behaviour, Costs, Mistake, Verdict, savings};
use crate::tools::teach::Json;

/// The status is 0 only if the pass is correct on every program.
pub(super) fn execute(flags: &Grading) -> Result<u8, Status> {
    let rows: Vec<savings::Row> =
        flags.files.iter().map(|path| (path.display().to_string(), compare(flags, path))).collect();
    let table = savings::table(&rows);
    print(match (flags.csv, flags.json) {
        (true, _) => table.csv(),
        (_, true) => Json::document([("programs", table.json())]).into(),
        _ => (table.text() + &savings::summary(&rows)).into(),
    })?;
    if rows.iter().all(|(_, result)| result.is_ok()) { Ok(0) } else { Err(Status::BadInput) }
}

/// The instructions executed before and after.
fn compare(flags: &Grading, path: &Path) -> Result<(u64, u64), Mistake> {
    let driver = &Driver::new(&flags.reporting, &flags.confinement);
    let (compiler, passes, limits) = (&driver.compiler, &flags.passes, flags.confinement.limits());
    let loaded = driver.open(path).and_then(|file| driver.lower(file, false));
    let (mut program, checked) = loaded.ok_or_else(|| Verdict::Unusable.for_compilation(compiler))?;
    let stdin = files::input_beside(path)
        .map_err(|error| Verdict::Unusable.because(format!("its input cannot be read: {error}")))?;
    if flags.optimize {
        opt::optimize(&mut program);
    } else if !passes.built_in.is_empty() {
        opt::run_passes(&mut program, &passes.built_in, None);
    }
    let run =
        |program, limits| Behaviour::of((compiler, &checked), program, &stdin, limits, &Costs::default());
    let before = run(program.clone(), limits)?.into_standard()?;
    for command in &passes.commands {
        let changed = command.apply(&program, passes.timeout, &compiler.sources);
        program = changed.map_err(|failure| failure.verdict.because(failure.error.message))?;
    }
    let after = run(program, Limits { steps: Some(before.patience()), ..limits })?;
    before.compare(&after).map(|()| (before.cost, after.cost))
}
