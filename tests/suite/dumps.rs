//! What `--emit` and `--ast` write.

use crate::common::{Folder, cases, check_each, project, read, rnr, snapshot};
use crate::programs::Program;

fn transcript(name: &str, flags: &str) -> String {
    let show = |(title, source)| {
        format!("=== {title}\n{source}\n---\n{}\n", Folder::with("main.rs", source).rnr(flags).success())
    };
    cases(read(project("tests/dumps").join(name)).trim_end()).map(show).collect()
}

#[test]
fn the_factorial_in_each_stage() {
    for kind in ["tokens", "ast", "ir"] {
        snapshot("dumps", &format!("fact_{kind}"), &rnr(["examples/fact.rs", "--emit", kind]).success());
    }
}

#[test]
fn each_construct_is_lowered_plainly() {
    snapshot("dumps", "lowering", &transcript("lowering.txt", "--emit ir --function f --brief"));
}

#[test]
fn an_optimised_tree_is_pruned() {
    snapshot("dumps", "pruning", &transcript("pruning.txt", "-o --ast -"));
}

#[test]
fn pruning_keeps_what_the_examples_of_it_print() {
    check_each(cases(&read(project("tests/dumps/pruning.txt"))), |(title, source)| {
        let folder = Folder::with("main.rs", source);
        let (whole, pruned) = (folder.rnr("-ov --ast pruned.rs"), folder.rnr("pruned.rs -v"));
        (whole.stdout == pruned.stdout && whole.status == pruned.status)
            .then_some(())
            .ok_or(format!("{title}: {pruned:#?}"))
    });
}

#[test]
fn a_pruned_tree_runs_as_its_program_does() {
    // A tree is written on other lines than its source.
    let prints_its_places = |program: &Program| read(&program.path).contains("Location::caller");
    check_each(Program::all().into_iter().filter(|program| !prints_its_places(program)), |program| {
        let folder = Folder::empty();
        program.rnr(&folder, "-o --ast pruned.rs").success();
        program.judge_apart_from_places(&folder.rnr_with_input("pruned.rs -v", &program.stdin))
    });
}
