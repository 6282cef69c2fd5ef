//! What users stored with the release still opens and runs.
//!
//! Release 0.1.0 wrote each `.ir`, `.json` and `.s` file in `tests/released/` from the `.rs` file of its name,
//! with `-o` where the name says so. They are never written anew.

use std::path::Path;

use crate::common::{Finished, check_each, files, read, rnr};

/// Each of the programs ends in a panic.
fn expected(file: &Path) -> Finished {
    let program = file.with_extension("");
    let output = |stream| read(program.with_extension(stream)).replace('\r', "");
    Finished { status: 101, stdout: output("stdout"), stderr: output("stderr") }
}

fn run_each(extension: &str, engines: &[&str]) {
    let files = files("tests/released", extension);
    let runs = files.iter().flat_map(|file| engines.iter().map(move |engine| (file, engine)));
    check_each(runs, |(file, engine)| match rnr([file.as_os_str(), engine.as_ref()]) {
        run if run == expected(file) => Ok(()),
        run => Err(format!("{} {engine}: {run:#?}", file.display())),
    });
}

#[test]
fn ir_text_runs() {
    run_each("ir", &["--interpret", "-v", "-ov", "-r", "-or"]);
}

#[test]
fn ir_json_runs() {
    run_each("json", &["--interpret", "-v", "-or"]);
}

#[test]
fn listings_run() {
    run_each("s", &["-r"]);
}

#[test]
fn nothing_is_lost_on_the_way_in() {
    check_each(files("tests/released", "ir"), |text| {
        let json = text.with_extension("json");
        for (input, stored, kind) in [(&text, &json, "ir-json"), (&json, &text, "ir")] {
            let written = rnr([input.as_os_str(), "--emit".as_ref(), kind.as_ref()]).success();
            if !written.lines().eq(read(stored).lines()) {
                return Err(format!("{} is not written as {}", input.display(), stored.display()));
            }
        }
        Ok(())
    });
}
