//! The Rust API, as far as it goes beyond what `released` pins.

use rnr::{Compiler, Dump, Edition, Engine, Form, Run, Target, View};

use crate::common::{Folder, project, read};

#[path = "../course/dumps.rs"]
mod course;

const SUM: &str = "fn sum(n: u8) -> u8 { let mut s = 0; for i in 0..n { s += i; } s }
fn main() { let n = &sum(5); print!(\"{n}\"); }";

#[test]
fn the_manual_shows_the_test_that_runs() {
    assert!(read(project("docs/snapshots.md")).contains(&read(project("tests/course/dumps.rs"))));
}

#[test]
fn a_view_is_what_the_command_line_writes() {
    let (folder, plain) = (Folder::with("main.rs", SUM), Compiler::new().target(Target::Mips));
    for (compiler, view, flags) in [
        (plain.clone(), Dump::Asm.into(), "asm"),
        (plain.clone(), Dump::Cfg.into(), "cfg"),
        (plain.clone(), View::new(Dump::Loans).brief(), "loans --brief"),
        (plain.clone(), View::new(Dump::Liveness).rounds().json(), "liveness --rounds --json"),
        (plain.clone().optimize(true), View::new(Dump::Ir).function("sum"), "ir -o --function sum"),
        (plain.clone().passes(["ssa", "copies"]), Dump::Changes.into(), "changes --passes ssa,copies"),
    ] {
        assert_eq!(
            compiler.dump(SUM, view).unwrap(),
            folder.rnr(&format!("--emit {flags}")).success(),
            "{flags}"
        );
    }
}

#[test]
fn a_dump_needs_only_its_own_stages_and_may_outlast_errors() {
    let (compiler, ill_typed) = (Compiler::new(), "fn main() { let n: u8 = true; }");
    assert!(compiler.dump(ill_typed, Dump::Tree).unwrap().contains("Bool true"));
    let error = compiler.dump(ill_typed, Dump::Types).unwrap_err();
    assert_eq!(error.diagnostics()[0].code(), Some("E0308"));
    assert!(error.dump().unwrap().contains("bool"));
    assert_eq!(compiler.dump(ill_typed, Dump::Ir).unwrap_err().dump(), None);
}

#[test]
fn a_wrong_request_is_an_error() {
    let message = |compiler: Compiler, view: View| compiler.dump(SUM, view).unwrap_err().to_string();
    assert!(message(Compiler::new().passes(["hoits"]), Dump::Ir.into()).contains("there is `hoist`"));
    assert!(message(Compiler::new(), View::new(Dump::Ir).function("sun")).contains("called `sum`"));
    assert!(message(Compiler::new(), View::new(Dump::Asm).json()).contains("no JSON form"));
    assert!(message(Compiler::new().form(Form::Ir), Dump::Tree.into()).contains("is IR"));
}

#[test]
fn a_stated_edition_is_the_only_one_tried() {
    let source = "fn main() { let gen = 1; print!(\"{gen}\"); }";
    assert!(Compiler::new().edition(Edition::Rust2024).compile(source).is_err());
    assert_eq!(Compiler::new().edition(Edition::Rust2021).compile(source).unwrap().warnings(), []);
}

#[test]
fn ir_is_loaded_from_text_and_from_json() {
    for (dump, form) in [(Dump::Ir, Form::Ir), (Dump::IrJson, Form::IrJson)] {
        let stored = Compiler::new().dump(SUM, dump).unwrap();
        let program = Compiler::new().form(form).optimize(true).compile(&stored).unwrap();
        for engine in [Engine::Vm, Engine::Mips] {
            assert_eq!(program.run(&Run::new().engine(engine)).stdout, b"10");
        }
    }
    let no_main = Compiler::new().form(Form::Ir).compile("fn f() {\nentry:\nreturn\n}\n").unwrap();
    let output = no_main.run(&Run::new());
    assert!(output.status == 1 && String::from_utf8_lossy(&output.stderr).contains("main"), "{output:?}");
}

#[test]
fn a_program_may_have_several_files() {
    let main = "mod shapes; fn main() { print!(\"{}\", shapes::square::NAME); }";
    let compiler = Compiler::new().file("shapes/mod.rs", "pub mod square;").file("./name.txt", "square");
    let whole =
        compiler.clone().file("shapes/square.rs", "pub const NAME: &str = include_str!(\"../name.txt\");");
    assert_eq!(whole.compile(main).unwrap().run(&Run::new()).stdout, b"square");
    let error = compiler.compile(main).unwrap_err();
    let missing = &error.diagnostics()[0];
    assert_eq!((missing.code(), missing.file()), (Some("E0583"), Some("shapes/mod.rs")));
}
