//! Assembly as input: what courses write for MARS and SPIM, its mistakes, and its trace.

use std::fmt::Write;
use std::fs;
use std::process::Command;

use crate::common::{Folder, RNR, cases, check_each, files, finish, project, read, rnr, snapshot};

const DIALECT_INPUT: &str = "42\nhello\n";

#[test]
fn bad_assembly_is_reported_at_its_line() {
    let mut text = String::new();
    for (title, program) in cases(&read(project("tests/mips/bad_assembly.txt"))) {
        let run = Folder::with("bad.s", program).rnr("bad.s -r --max-steps 1000000 --error-format short");
        writeln!(text, "=== {title}\n{program}\n--- status {}\n{}", run.status, run.stderr).unwrap();
    }
    snapshot("mips", "bad_assembly", &text);
}

#[test]
fn hand_written_assembly_runs() {
    assert_eq!(rnr(["run", "examples/gcd.s"]).success(), read(project("tests/examples/gcd.stdout")));
    let folder = Folder::with("program.s", read(project("tests/mips/dialect.s")));
    assert_eq!(
        folder.rnr_with_input("program.s -r", DIALECT_INPUT).success(),
        read(project("tests/mips/dialect.stdout"))
    );
    folder.rnr("program.s -v").fails(1, "is assembly");
}

#[test]
#[ignore = "needs SPIM"]
fn hand_written_assembly_runs_on_spim() {
    for (program, output) in [
        ("examples/gcd.s", "tests/examples/gcd.stdout"),
        ("tests/mips/dialect.s", "tests/mips/dialect.stdout"),
    ] {
        let folder = Folder::with("program.s", read(project(program)));
        assert_eq!(folder.spim(DIALECT_INPUT).success(), read(project(output)));
    }
}

/// Each prints what MARS does, or in `spim/` what SPIM does. A folder's name is the dialect.
#[test]
fn course_programs_run() {
    check_each(files("tests/mips/course", "s"), |path| {
        let dialect = ["mars", "spim"].into_iter().find(|name| path.parent().unwrap().ends_with(name));
        let mut command = Command::new(RNR);
        command.arg("run").arg(&path).args(dialect.into_iter().flat_map(|name| ["--dialect", name]));
        let run = finish(&mut command, &fs::read(path.with_extension("stdin")).unwrap_or_default());
        let is_right = run.status == 0 && run.stdout == read(path.with_extension("stdout"));
        if is_right { Ok(()) } else { Err(format!("{}: {run:#?}", path.display())) }
    });
}

#[test]
#[ignore = "needs SPIM"]
fn spim_agrees_with_its_dialect() {
    for path in files("tests/mips/course/spim", "s") {
        let run = Folder::with("program.s", read(&path)).spim(&read(path.with_extension("stdin")));
        assert_eq!(run.success(), read(path.with_extension("stdout")));
    }
}

#[test]
fn a_trace_shows_what_each_statement_wrote() {
    let program = read(project("tests/mips/traced.s"));
    let run = Folder::with("traced.s", program).rnr_with_input("traced.s --trace", "70000\n");
    snapshot("mips", "trace", &run.stderr);
    assert_eq!(run.success(), "70000");
}

#[test]
fn a_file_is_created_as_on_mars_unless_it_is_given_permissions() {
    let opens = |permissions: &str, flags: &str| {
        let program = format!(
            ".data\nname: .asciiz \"made\"\n.text\nla $a0, name; li $a1, 1; li $a2, {permissions}; li $v0, 13; syscall"
        );
        let folder = Folder::with("open.s", program);
        folder.rnr(&format!("run open.s {flags}")).success();
        folder.path("made").exists()
    };
    assert!(opens("0", "") && opens("100", "") && opens("438", "--dialect mars"));
    assert!(!opens("438", "") && !opens("0", "--dialect spim") && !opens("0", "--no-files"));
}

/// Neither MARS nor SPIM takes these, and release 0.1.0 did.
#[test]
fn odd_forms_are_still_accepted() {
    let program = ".eqv b 3+4\n1: li $a0, -b; b on\non:\n.text 0x00400000\n2nd: li $v0, 1; syscall";
    assert_eq!(Folder::with("odd.s", program).rnr("run odd.s").success(), "-7");
}

#[test]
fn no_files_denies_an_include() {
    let folder = Folder::with("main.s", ".include \"part.s\"").and("part.s", "nop");
    folder.rnr("run main.s").success();
    folder.rnr("run main.s --no-files").fails(1, "`--no-files` denies");
    Folder::with("main.s", ".include \"part.s\"").rnr("main.s").fails(1, "cannot read `part.s`");
    folder.rnr("main.rs --dialect mars").fails(2, "is for assembly as input");
}

#[test]
fn the_runtime_keeps_to_what_mars_can_do() {
    let folder = Folder::with("main.rs", read(project("tests/mips/on_mars.rs"))).and("old", "kept ");
    folder.rnr("--asm program.s").success();
    let run = folder.rnr("run program.s --dialect mars first second");
    assert_eq!(run.stdout, "program first second\ntrue false false true false\nunfinished");
    run.fails(134, "memory allocation of");
    assert_eq!(folder.read("old"), "kept appended");
    assert!(folder.path("new").exists() && !folder.path("missing").exists());
}
