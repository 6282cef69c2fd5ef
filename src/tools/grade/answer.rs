//! Judges what a student's work printed for one question.

use super::question::{Expected, limits};
use super::{Assignment, Behaviour, Kind, Mistake, Question, Verdict, convention, documents};
use crate::base::diagnostic::Diagnostic;
use crate::base::source::{SourceFile, SourceMap};
use crate::ir::{self, Program};
use crate::opt;
use crate::pipeline::Compiler;

/// Code from a student's own lowering or back end may take so many times the steps that a pass may.
const PATIENCE_WITH_NEW_CODE: u64 = 10;

impl Question {
    /// For a correct answer that is a program, gives what a run of it costs.
    pub fn judge(
        &self,
        assignment: &Assignment,
        compiler: &Compiler,
        output: &[u8],
    ) -> Result<Option<u64>, Mistake> {
        let file = add_output("<output>", output, &compiler.sources)
            .map_err(|complaint| Verdict::Invalid.because(format!("it {complaint}")))?;
        let document = || documents::parse(&file.text);
        match &self.expected {
            Expected::Tree(tree) => documents::compare_trees(tree.as_ref(), &document()?, assignment.spans)?,
            Expected::Errors(errors) => documents::compare_verdicts(errors, &document()?)?,
            Expected::Tables(tables) => documents::compare_tables(tables, &document()?, &assignment.columns)?,
            Expected::Run(expected) if assignment.kind == Kind::BackEnd => {
                let limits = limits(Some(PATIENCE_WITH_NEW_CODE * expected.patience()));
                let run = convention::run(compiler, file, self, limits, &assignment.costs)?;
                return expected.compare_without_stderr(&run).map(|()| Some(run.cost));
            }
            Expected::Run(expected) => return self.judge_ir(assignment, compiler, file, expected).map(Some),
        }
        Ok(None)
    }

    /// The program must be right as it is printed, since later passes may hide what has no meaning.
    fn judge_ir(
        &self,
        assignment: &Assignment,
        compiler: &Compiler,
        file: &SourceFile,
        expected: &Behaviour,
    ) -> Result<u64, Mistake> {
        let read = if file.text.trim_start().starts_with('{') { ir::from_json } else { ir::parse };
        let mut program =
            read(file).map_err(|error| Verdict::Invalid.for_error(&error, &compiler.sources))?;
        program.main().ok_or_else(|| Verdict::Invalid.because("the program has no function `main`"))?;
        let (library, is_pass) = (compiler.library(), assignment.kind == Kind::Pass);
        let limits = limits(Some(expected.patience() * if is_pass { 1 } else { PATIENCE_WITH_NEW_CODE }));
        let cost = |program: Program| {
            let run = Behaviour::of((compiler, &library), program, &self.stdin, limits, &assignment.costs)?;
            if is_pass { expected.compare(&run) } else { expected.compare_without_stderr(&run) }
                .map(|()| run.cost)
        };
        let passes = assignment.passes_after();
        if !passes.is_empty() {
            cost(program.clone())?;
            opt::run_passes(&mut program, &passes, None);
        }
        cost(program)
    }
}

/// What was printed joins `sources`, so that an error can point into it.
fn add_output<'a>(name: &str, output: &[u8], sources: &'a SourceMap) -> Result<&'a SourceFile, &'static str> {
    let text = str::from_utf8(output).map_err(|_| "printed bytes that are not UTF-8")?;
    match text.trim_start_matches('\u{feff}') {
        blank if blank.trim().is_empty() => Err("printed nothing"),
        text => Ok(sources.add(name.to_owned(), text.replace("\r\n", "\n").into())),
    }
}

/// The program that the pass with this command made of `before`, for `--pass-command`.
pub(crate) fn read_pass_output(
    command: &str,
    before: &Program,
    output: &[u8],
    sources: &SourceMap,
) -> Result<Program, Box<Diagnostic>> {
    let refusal =
        |complaint: &str| Box::new(Diagnostic::uncoded(format!("the pass `{command}` {complaint}")));
    let file = add_output("<output of the pass>", output, sources).map_err(refusal)?;
    let changed =
        ir::from_json(file).map_err(|error| error.note(format!("the pass `{command}` printed this")))?;
    if before.main().is_some() && changed.main().is_none() {
        return Err(refusal("removed `main`"));
    }
    Ok(changed)
}
