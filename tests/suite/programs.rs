//! Runs every program in `tests/programs/` and `examples/` on every engine, with and without `-o`.
//!
//! Beside `NAME.rs` lie what rustc's build of it prints (`NAME.stdout`) and, if needed, its input
//! (`NAME.stdin`), its exit status (`NAME.status`) and lines that its stderr has (`NAME.stderr`).
//! For the examples, these lie in `tests/examples/`.

use std::path::{Path, PathBuf};

use crate::common::{Finished, Folder, RNR, check_each, files, finish, project, read};

pub struct Program {
    pub path: PathBuf,
    pub stdin: String,
    expected: Finished,
}

impl Program {
    pub fn all() -> Vec<Program> {
        let tests = files("tests/programs", "rs").into_iter().map(|path| Program::new(path.clone(), &path));
        let examples = files("examples", "rs").into_iter().map(|path| {
            let answers = project("tests/examples").join(path.file_name().unwrap());
            Program::new(path, &answers)
        });
        tests.chain(examples).collect()
    }

    fn new(path: PathBuf, answers: &Path) -> Program {
        let optional =
            |extension| Some(answers.with_extension(extension)).filter(|path| path.exists()).map(read);
        let expected = Finished {
            status: optional("status").map_or(0, |status| status.trim().parse().unwrap()),
            stdout: read(answers.with_extension("stdout")),
            stderr: optional("stderr").unwrap_or_default(),
        };
        Program { path, stdin: optional("stdin").unwrap_or_default(), expected }
    }

    /// Runs rnr on this program, in `folder`.
    pub fn rnr(&self, folder: &Folder, flags: &str) -> Finished {
        finish(folder.command(RNR).arg(&self.path).args(flags.split_whitespace()), self.stdin.as_bytes())
    }

    /// Whether a run did what rustc's build does.
    pub fn judge(&self, run: &Finished) -> Result<(), String> {
        self.compare(run, &self.expected)
    }

    /// For a run of other text that must mean the same.
    pub fn judge_apart_from_places(&self, run: &Finished) -> Result<(), String> {
        let lines = self.expected.stderr.lines().filter(|line| !line.contains(".rs:"));
        self.compare(run, &Finished { stderr: lines.collect::<Vec<_>>().join("\n"), ..self.expected.clone() })
    }

    fn compare(&self, run: &Finished, Finished { status, stdout, stderr }: &Finished) -> Result<(), String> {
        let fault = if run.status != *status {
            format!("status {}, not {status}", run.status)
        } else if run.stdout != *stdout {
            let same = run.stdout.lines().zip(stdout.lines()).take_while(|(own, right)| own == right).count();
            format!(
                "line {} is {:?}, not {:?}",
                same + 1,
                run.stdout.lines().nth(same),
                stdout.lines().nth(same)
            )
        } else if let Some(line) = stderr.lines().find(|line| !run.stderr.contains(line)) {
            format!("stderr lacks {line:?}")
        } else {
            return Ok(());
        };
        Err(format!("{}: {fault}\n{}", self.path.display(), run.stderr))
    }
}

pub fn all_run_with(flags: &str) {
    check_each(Program::all(), |program| program.judge(&program.rnr(&Folder::empty(), flags)));
}

#[test]
fn on_the_vm() {
    all_run_with("-v");
}

#[test]
fn on_the_vm_optimised() {
    all_run_with("-ov");
}

#[test]
fn on_the_simulator() {
    all_run_with("-r");
}

#[test]
fn on_the_simulator_optimised() {
    all_run_with("-or");
}

#[test]
#[ignore = "needs SPIM"]
fn on_spim() {
    // That one prints why a file does not open, which SPIM's system calls cannot tell.
    let programs = Program::all().into_iter().filter(|it| !it.path.ends_with("library/files_and_paths.rs"));
    check_each(programs, |program| {
        let folder = Folder::empty();
        program.rnr(&folder, "-o --asm program.s").success();
        program.judge(&folder.spim(&program.stdin))
    });
}

#[test]
#[ignore = "needs QEMU"]
fn on_qemu() {
    check_each(Program::all(), |program| {
        let folder = Folder::empty();
        program.rnr(&folder, "-o --elf program").success();
        program.judge(&folder.qemu(&program.stdin))
    });
}
