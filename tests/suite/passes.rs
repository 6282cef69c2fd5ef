//! Each pass of the optimiser, alone.

use crate::common::{Folder, check_each, project, read, rnr, snapshot};
use crate::ir::sample;
use crate::programs::Program;

fn pass_names() -> Vec<String> {
    let list = rnr(["--list-passes"]).success();
    list.lines().skip(1).map(|line| line.split(' ').next().unwrap().to_owned()).collect()
}

/// `tests/passes/` has a program for each pass, which that pass must change without changing what it does.
#[test]
fn before_and_after() {
    for pass in pass_names() {
        let before = read(project(&format!("tests/passes/{pass}.ir")));
        let folder = Folder::with("before.ir", &before);
        let run = |flags: &str| folder.rnr(&format!("before.ir {flags}"));
        let changes = run(&format!("--passes {pass} --print-changes")).success();
        assert!(changes.contains(&format!("== {pass} ")), "`{pass}` changes nothing");
        assert_eq!(run("--interpret"), run(&format!("--passes {pass} --interpret")), "{pass}");
        let after = run(&format!("--passes {pass} --emit ir")).success();
        snapshot("passes", &pass, &format!("{before}\n// After `{pass}`:\n\n{after}"));
    }
}

fn keeps_behaviour(program: &Program, passes: &str) -> Result<(), String> {
    let run = program.rnr(&Folder::empty(), &format!("--passes {passes} -v"));
    program.judge(&run).map_err(|fault| format!("--passes {passes}: {fault}"))
}

#[test]
fn each_pass_alone_keeps_a_program() {
    let (passes, programs) = (pass_names(), sample(24));
    check_each(passes.iter().zip(programs.iter().cycle()), |(pass, program)| keeps_behaviour(program, pass));
}

#[test]
#[ignore = "needs a release build to be quick"]
fn each_pass_alone_keeps_all_programs() {
    let passes = pass_names();
    check_each(Program::all(), |program| passes.iter().try_for_each(|pass| keeps_behaviour(&program, pass)));
}

/// No pass may count on the order in which `-o` runs them.
#[test]
fn the_passes_work_in_other_orders() {
    let passes = pass_names();
    check_each(sample(6).iter().zip(1..), |(program, seed): (_, usize)| {
        let order =
            (0..30).map(|step| passes[(seed * step * step + 7 * step + seed) % passes.len()].as_str());
        keeps_behaviour(program, &format!("inline,split-slots,{}", order.collect::<Vec<_>>().join(",")))
    });
}
