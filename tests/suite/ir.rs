//! The IR as a language: its two formats, its verifier and its reference interpreter.

use crate::common::{Folder, RNR, cases, check_each, finish, project, read, rnr, snapshot};
use crate::programs::Program;

/// About `count` of the programs, spread evenly.
pub fn sample(count: usize) -> Vec<Program> {
    let all = Program::all();
    let stride = all.len().div_ceil(count);
    all.into_iter().step_by(stride).collect()
}

const FORMS: [(&str, &str, &str); 4] = [
    ("", "ir", "dump.ir"),
    ("-o", "ir", "dump.ir"),
    ("", "ir-json", "dump.json"),
    ("-o", "ir-json", "dump.json"),
];

/// A dump runs as its source does, and prints back the same.
fn round_trip(program: &Program, (flag, kind, name): (&str, &str, &str)) -> Result<(), String> {
    let folder = Folder::empty();
    program.rnr(&folder, &format!("{flag} --emit {kind}={name}")).success();
    program.judge(&folder.rnr_with_input(&format!("{name} -v --emit {kind}=again"), &program.stdin))?;
    let is_same = folder.read(name) == folder.read("again");
    if is_same {
        Ok(())
    } else {
        Err(format!("{}: {flag} {kind} prints back otherwise", program.path.display()))
    }
}

#[test]
fn some_dumps_run_and_print_back() {
    check_each(sample(12).iter().zip(FORMS.into_iter().cycle()), |(program, form)| round_trip(program, form));
}

#[test]
#[ignore = "needs a release build to be quick"]
fn all_dumps_run_and_print_back() {
    check_each(Program::all(), |program| FORMS.into_iter().try_for_each(|form| round_trip(&program, form)));
}

#[test]
fn the_reference_interpreter_runs_some_programs() {
    let short =
        Program::all().into_iter().filter(|program| program.path.parent().unwrap().ends_with("borrow_ok"));
    check_each(short, |program| program.judge(&program.rnr(&Folder::empty(), "--interpret")));
}

#[test]
#[ignore = "needs a release build to be quick"]
fn the_reference_interpreter_runs_all_programs() {
    crate::programs::all_run_with("--interpret");
    crate::programs::all_run_with("-o --interpret");
}

#[test]
fn version_1_stays_readable() {
    let expected = "-371 -50 -1440 true false true false true false false true true \
                    28 4624633867356078080 -10 72340172838076673 2 i!\n12\n";
    for name in ["every_operation.ir", "every_operation.json"] {
        for engine in ["--interpret", "-v", "-ov", "-r", "-or"] {
            let run = rnr([&format!("tests/ir/version1/{name}"), engine]);
            assert_eq!((run.status, &*run.stdout, &*run.stderr), (7, expected, ""), "{name} {engine}");
        }
    }
}

#[test]
fn the_two_formats_hold_the_same() {
    let text = |name: &str| rnr([&format!("tests/ir/version1/{name}"), "--emit", "ir"]).success();
    assert_eq!(text("every_operation.ir"), text("every_operation.json"));
}

/// Each case's text, then what rnr says of it.
fn report(file: &str, flags: &str) -> String {
    let outcome = |(title, text): (&str, &str)| {
        let name = if text.starts_with('{') { "case.json" } else { "case.ir" };
        let run = Folder::with(name, text).rnr(&format!("{name} {flags}"));
        assert_ne!(run.status, 0, "{title}");
        format!("=== {title} (status {})\n{}\n", run.status, run.stderr.trim())
    };
    cases(&read(project(file))).map(outcome).collect()
}

#[test]
fn mistakes_are_located() {
    snapshot("ir", "mistakes", &report("tests/ir/mistakes.txt", ""));
}

#[test]
fn the_reference_interpreter_says_where_a_run_goes_wrong() {
    snapshot("ir", "faults", &report("tests/ir/faults.txt", "--interpret"));
}

#[test]
fn a_meaningless_program_crashes_neither_the_optimiser_nor_the_vm() {
    check_each(cases(&read(project("tests/ir/faults.txt"))), |(title, text)| {
        let folder = Folder::with("case.ir", text);
        let runs = ["-v", "-ov"].map(|flag| folder.rnr(&format!("case.ir {flag}")));
        match runs.iter().find(|run| ![0, 1, 101].contains(&run.status)) {
            Some(run) => Err(format!("{title}: {run:?}")),
            None => Ok(()),
        }
    });
}

#[test]
fn text_with_a_line_missing_is_run_or_refused() {
    let text = read(project("examples/squares.ir"));
    check_each(0..text.lines().count(), |missing| {
        let lines =
            text.split_inclusive('\n').enumerate().filter(|line| line.0 != missing).map(|line| line.1);
        let folder = Folder::with("case.ir", lines.collect::<String>());
        let run = finish(folder.command(RNR).args(["case.ir", "-o", "--emit", "ir,liveness,reaching"]), b"");
        let is_clean = run.status == 0 || run.status == 1 && run.stderr.contains("case.ir:");
        if is_clean { Ok(()) } else { Err(format!("without line {}: {run:?}", missing + 1)) }
    });
}
