//! `rnr test`: runs each `#[test]` function as a program of its own, and reports as `cargo test` does.

use std::cell::RefCell;
use std::path::PathBuf;
use std::time::Instant;

use clap::Args;

use super::driver::Driver;
use super::host::System;
use super::options::{Confinement, Reporting};
use super::{Status, output};
use crate::back::vm;
use crate::base::diagnostic::Diagnostic;
use crate::pipeline::Checked;
use crate::tools::harness::{self, Test};

const FAILED: u8 = 101;

#[derive(Args)]
pub(super) struct TestArguments {
    /// A Rust file or a Cargo project
    #[arg(default_value = ".")]
    file: PathBuf,
    /// Run only the tests whose names contain one of these
    #[arg(value_name = "FILTER")]
    filters: Vec<String>,
    /// A filter must be the whole name
    #[arg(long)]
    exact: bool,
    /// Leave out the tests whose names contain this
    #[arg(long, value_name = "FILTER")]
    skip: Vec<String>,
    /// Run only the tests marked `#[ignore]`
    #[arg(long)]
    ignored: bool,
    /// Run those too
    #[arg(long, alias = "include_ignored", conflicts_with = "ignored")]
    include_ignored: bool,
    /// Show what the tests print, also if they pass
    #[arg(long, aliases = ["no_capture", "nocapture", "show-output"])]
    no_capture: bool,
    /// Name the tests, and run none
    #[arg(long)]
    list: bool,
    #[command(flatten)]
    reporting: Reporting,
    #[command(flatten)]
    confinement: Confinement,
}

impl TestArguments {
    fn selects(&self, test: &Test) -> bool {
        let fits =
            |filter: &String| if self.exact { test.name == *filter } else { test.name.contains(filter) };
        (self.filters.is_empty() || self.filters.iter().any(fits))
            && !self.skip.iter().any(fits)
            && (!self.ignored || test.ignored.is_some())
    }
}

pub(super) fn execute(arguments: &TestArguments) -> Result<u8, Status> {
    let mut driver = Driver::new(&arguments.reporting, &arguments.confinement);
    driver.compiler.for_tests = true;
    let compiler = &driver.compiler;
    let checked = driver.open(&arguments.file).and_then(|file| compiler.check(file));
    let tests =
        checked.as_ref().and_then(|checked| compiler.unless_failed(harness::find_tests(&checked.types)));
    driver.show_diagnostics();
    let (checked, tests) = checked.zip(tests).ok_or(Status::BadInput)?;
    let (selected, filtered): (Vec<Test>, Vec<Test>) =
        tests.into_iter().partition(|test| arguments.selects(test));
    if arguments.list {
        return super::print(
            selected.iter().map(|test| format!("{}: test\n", test.name)).collect::<String>(),
        );
    }
    let status = Suite { arguments, driver: &driver, checked, unwritten: RefCell::default() }
        .run(&selected, filtered.len());
    driver.show_diagnostics();
    driver.show_timings(false);
    status.ok_or(Status::BadInput)
}

struct Suite<'a> {
    arguments: &'a TestArguments,
    driver: &'a Driver,
    checked: Checked<'a>,
    /// The first failure to write the report.
    unwritten: RefCell<Option<Box<Diagnostic>>>,
}

impl Suite<'_> {
    /// A closed pipe does not stop the tests: their status still counts.
    fn show(&self, text: &str) {
        if let Err(error) = output::write("-".as_ref(), text.as_bytes(), false) {
            self.unwritten.borrow_mut().get_or_insert(error);
        }
    }

    fn run(&self, tests: &[Test], filtered: usize) -> Option<u8> {
        let (start, mut ignored, mut failures) = (Instant::now(), 0, Vec::new());
        self.show(&format!("\nrunning {} test{}\n", tests.len(), if tests.len() == 1 { "" } else { "s" }));
        for test in tests {
            self.show(&format!(
                "test {}{} ... ",
                test.name,
                test.expected_panic.as_ref().map_or("", |_| " - should panic")
            ));
            match &test.ignored {
                Some(reason) if !self.arguments.ignored && !self.arguments.include_ignored => {
                    ignored += 1;
                    self.show(&format!("ignored{}{reason}\n", if reason.is_empty() { "" } else { ", " }));
                }
                _ => {
                    let failure = self.run_one(test)?.err();
                    self.show(if failure.is_some() { "FAILED\n" } else { "ok\n" });
                    failures.extend(failure.map(|output| (&test.name, output)));
                }
            }
        }
        if !failures.is_empty() {
            self.show("\nfailures:\n\n");
            failures
                .iter()
                .for_each(|(name, output)| self.show(&format!("---- {name} stdout ----\n{output}\n")));
            self.show("\nfailures:\n");
            failures.iter().for_each(|(name, _)| self.show(&format!("    {name}\n")));
        }
        let (failed, seconds) = (failures.len(), start.elapsed().as_secs_f64());
        let (verdict, passed) = (if failed == 0 { "ok" } else { "FAILED" }, tests.len() - ignored - failed);
        self.show(&format!(
            "\ntest result: {verdict}. {passed} passed; {failed} failed; {ignored} ignored; 0 measured; \
             {filtered} filtered out; finished in {seconds:.2}s\n\n"
        ));
        self.driver.or_report(self.unwritten.take().map_or(Ok(()), Err))?;
        Some(if failed == 0 { 0 } else { FAILED })
    }

    /// A failure has the text to show for it.
    fn run_one(&self, test: &Test) -> Option<Result<(), String>> {
        let (compiler, confinement) = (&self.driver.compiler, &self.arguments.confinement);
        let mut program = compiler.supplier(&self.checked, test.function, true)?;
        let mut system = System::new(vec![self.arguments.file.display().to_string()], confinement.no_files);
        system.captured = Some(Vec::new());
        let outcome = vm::run_supplied(&mut *program, &mut system, confinement.limits());
        compiler.finished("run");
        let mut output = String::from_utf8_lossy(&system.captured.unwrap_or_default())
            .replace("\nthread 'main' ", &format!("\nthread '{}' ", test.name));
        let verdict =
            test.judge(&outcome, system.panic_report.as_deref().map(String::from_utf8_lossy).as_deref());
        if self.arguments.no_capture {
            self.show(&std::mem::take(&mut output));
        }
        Some(verdict.map_err(|note| output + &note))
    }
}
