//! A client of the Rust API that uses each public item. Most of what it checks, it checks by compiling.

use std::error::Error;
use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::panic::{RefUnwindSafe, UnwindSafe};

use rnr::{CompileError, Compiler, Diagnostic, Dump, Engine, Output, Position, Program, Run};

use crate::common::Folder;

#[allow(clippy::type_complexity, reason = "each signature is spelled out")]
const _SIGNATURES: () = {
    let _: fn() -> Compiler = Compiler::new;
    let _: fn(Compiler, String) -> Compiler = Compiler::file_name;
    let _: fn(Compiler, &'static str) -> Compiler = Compiler::file_name;
    let _: [fn(Compiler, bool) -> Compiler; 2] = [Compiler::optimize, Compiler::strict];
    let _: fn(&Compiler, &str) -> Result<Program, CompileError> = Compiler::compile;

    let _: fn(&Program) -> &[Diagnostic] = Program::warnings;
    let _: fn(&Program, Dump) -> String = Program::dump;
    let _: fn(&Program, &Run) -> Output = Program::run;

    let _: fn() -> Run = Run::new;
    let _: fn(Run, Engine) -> Run = Run::engine;
    let _: fn(Run, Vec<u8>) -> Run = Run::stdin;
    let _: fn(Run, &'static [u8]) -> Run = Run::stdin;
    let _: fn(Run, Vec<String>) -> Run = Run::arguments;
    let _: [fn(Run, u64) -> Run; 2] = [Run::max_steps, Run::max_memory];
    let _: fn(Output) -> (i32, Vec<u8>, Vec<u8>) =
        |Output { status, stdout, stderr, .. }| (status, stdout, stderr);

    let _: fn(&CompileError) -> &[Diagnostic] = CompileError::diagnostics;
    let _: fn(&Diagnostic) -> bool = Diagnostic::is_error;
    let _: fn(&Diagnostic) -> Option<&str> = Diagnostic::code;
    let _: [fn(&Diagnostic) -> &str; 2] = [Diagnostic::message, Diagnostic::json];
    let _: fn(&Diagnostic) -> Option<Position> = Diagnostic::position;
    let _: fn(Position) -> (u32, u32) = |Position { line, column, .. }| (line, column);
};

/// Compiles only if the type has these traits, and those that all the public types have.
macro_rules! implements {
    ($ty:ty: $($bounds:tt)*) => {
        const _: () = {
            const fn check<T: Clone + Debug + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static + $($bounds)*>() {}
            check::<$ty>()
        };
    };
}

implements!(Compiler: Default);
implements!(Program:);
implements!(Dump: Copy + Eq);
implements!(Run: Default);
implements!(Engine: Copy + Default + Eq);
implements!(Output: Eq);
implements!(CompileError: Eq + Display + Error);
implements!(Diagnostic: Eq + Display);
implements!(Position: Copy + Ord + Hash);

#[test]
fn a_dump_is_what_the_command_writes() {
    let source = "fn main() { println!(\"{}\", 6 * 7); }";
    let kinds = [
        (Dump::Tokens, "tokens"),
        (Dump::Ast, "ast"),
        (Dump::Ir, "ir"),
        (Dump::IrJson, "ir-json"),
        (Dump::Cfg, "cfg"),
        (Dump::Asm, "asm"),
    ];
    for (compiler, flag) in [(Compiler::default(), ""), (Compiler::new().optimize(true), "-o")] {
        let program = compiler.compile(source).unwrap();
        for (dump, kind) in kinds {
            let written = Folder::with("main.rs", source).rnr(&format!("{flag} --emit {kind}")).success();
            // In a listing only the code counts: its data may name more files than the code needs.
            assert_eq!(
                program.dump(dump).split(".data").next(),
                written.split(".data").next(),
                "{flag} {kind}"
            );
        }
    }
}

#[test]
fn errors_and_warnings_are_values() {
    let source = "fn main() {\n    let text: String = \"course\";\n    drop(text);\n}";
    let compiler = Compiler::new().file_name("course.rs");
    let program = compiler.compile(source).unwrap();
    let [warning] = program.warnings() else { panic!("{:?}", program.warnings()) };
    assert_eq!((warning.is_error(), warning.code()), (false, Some("course_string")));

    let refusal = compiler.strict(true).compile(source).unwrap_err();
    let [error] = refusal.diagnostics() else { panic!("{refusal}") };
    assert_eq!((error.is_error(), error.code()), (true, Some("E0308")));
    assert_eq!(error.position().map(|at| (at.line, at.column)), Some((2, 24)));
    assert!(error.to_string().contains(error.message()) && error.to_string().contains("course.rs:2:24"));
    assert_eq!(refusal.to_string(), error.to_string());
    let json: cargo_metadata::diagnostic::Diagnostic = serde_json::from_str(error.json()).unwrap();
    assert_eq!(json.message, error.message());
}

#[test]
fn a_run_has_its_input_and_its_limits() {
    let source = r#"fn main() {
        let size: usize = std::io::read_to_string(std::io::stdin()).unwrap().parse().unwrap();
        print!("{}", vec![1u8; size].len());
        for word in std::env::args() { eprint!("<{word}>"); }
        std::process::exit(7);
    }"#;
    let program = Compiler::new().compile(source).unwrap();
    assert_eq!(Engine::default(), Engine::Vm);
    for engine in [Engine::Vm, Engine::Mips] {
        let run = Run::default().engine(engine).stdin("3").arguments(["a", "b"]);
        let output = program.run(&run);
        assert_eq!(
            (output.status, &*output.stdout, &*output.stderr),
            (7, &b"3"[..], &b"<main.rs><a><b>"[..])
        );
        assert_eq!(program.run(&run.clone().stdin("three")).status, 101);
        assert_eq!(program.run(&run.clone().max_steps(10)).status, 124);
        assert_eq!(program.run(&run.stdin("3000000").max_memory(1 << 20)).status, 134);
    }
}
