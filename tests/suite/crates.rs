//! The boundary between a project's program and its library. The cases are in `tests/crates/`.

use crate::common::{Finished, Folder, cases, check_each, finish, project, read, snapshot};

/// A line `--- path` starts each file of a case.
fn unpack(case: &str) -> Folder {
    let usual = Folder::with("Cargo.toml", "[package]\nname = \"word-tools\"\nedition = \"2024\"\n");
    let files = case.trim_start_matches("--- ").split("\n--- ").filter_map(|file| file.split_once('\n'));
    files.fold(usual, |folder, (path, text)| folder.and(path, text))
}

fn error_codes(run: &Finished) -> Vec<&str> {
    let mut codes: Vec<&str> = run.stderr.split("error[").skip(1).filter_map(|rest| rest.get(..5)).collect();
    codes.sort_unstable();
    codes
}

#[test]
fn each_project_runs_or_is_refused() {
    let mut report = String::new();
    for (title, case) in cases(&read(project("tests/crates/projects.txt"))) {
        let run = unpack(case).rnr("run . --error-format short");
        let messages = run.stderr.replace('\\', "/");
        report += &format!(
            "=== {title}\n{}\n--- status {}\n{messages}{}\n",
            case.trim_end(),
            run.status,
            run.stdout
        );
    }
    snapshot("crates", "projects", &report);
}

#[test]
#[ignore = "slow: it builds each case with cargo"]
fn cargo_agrees() {
    check_each(cases(&read(project("tests/crates/projects.txt"))), |(title, case)| {
        let folder = unpack(case);
        let mut cargo = folder.command("cargo");
        let theirs = finish(cargo.args(["run", "--quiet", "--offline", "--target-dir", "target"]), b"");
        let ours = folder.rnr("run .");
        let is_alike = (ours.status == 0, &ours.stdout) == (theirs.status == 0, &theirs.stdout)
            && error_codes(&ours) == error_codes(&theirs);
        if is_alike { Ok(()) } else { Err(format!("{title}:\n{ours:#?}\n{theirs:#?}")) }
    });
}
