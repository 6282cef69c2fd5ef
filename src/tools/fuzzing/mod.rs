//! What must hold of the four parsers for any bytes at all. Each function panics if it does not.
//!
//! The targets in `fuzz/` and the tests beside this file call them. Each says whether its input was accepted.
//! They need as deep a stack as the compiler has.

#[cfg(test)]
mod tests;

use crate::back::mips;
use crate::base::crates::{CrateId, Edition};
use crate::base::diagnostic::{Diagnostic, Diagnostics, Format, render};
use crate::base::host::{Limits, MemoryHost};
use crate::base::source::{SourceFile, SourceMap};
use crate::front::syntax;
use crate::ir;

type ReadIr = fn(&SourceFile) -> Result<ir::Program, Box<Diagnostic>>;
type WriteIr = fn(&ir::Program, Option<&dyn Fn(&ir::Function) -> bool>) -> String;

/// A tree that is printed parses back to the same tree.
pub fn rust(bytes: &[u8]) -> bool {
    round_trip(bytes, |file, diagnostics| {
        let tree = syntax::parse_file(file, Edition::Rust2024, diagnostics);
        (diagnostics.error_count() == 0).then(|| syntax::print(&tree))
    })
}

/// A program that is printed reads back as the same program.
pub fn ir_text(bytes: &[u8]) -> bool {
    ir_round_trip(bytes, ir::parse, ir::print)
}

/// As for the text.
pub fn ir_json(bytes: &[u8]) -> bool {
    ir_round_trip(bytes, ir::from_json, ir::to_json)
}

/// Whatever assembles can be simulated.
pub fn assembly(bytes: &[u8]) -> bool {
    let run = |file: &SourceFile, diagnostics: &Diagnostics| {
        let executable = mips::assemble_alone(file).map_err(|error| diagnostics.report(*error)).ok()?;
        let limits = Limits { steps: Some(2_000), memory_bytes: Some(1 << 20) };
        executable.run(&mut MemoryHost::new(b"12\nab\n", Vec::new()), limits);
        Some(())
    };
    accept_or_explain(bytes, run).is_ok()
}

fn ir_round_trip(bytes: &[u8], read: ReadIr, write: WriteIr) -> bool {
    round_trip(bytes, |file, diagnostics| {
        let program = read(file).map_err(|error| diagnostics.report(*error)).ok()?;
        Some(write(&program, None))
    })
}

fn round_trip(bytes: &[u8], reprint: impl Fn(&SourceFile, &Diagnostics) -> Option<String>) -> bool {
    let Ok(once) = accept_or_explain(bytes, &reprint) else { return false };
    match accept_or_explain(once.as_bytes(), &reprint) {
        Ok(twice) => assert_eq!(once, twice),
        // Printing adds parentheses, which can take a deep expression past the limit.
        Err(errors) => assert!(errors.contains("rnr's limit"), "{once}\n{errors}"),
    }
    true
}

/// A refusal comes with an error, and every message can be shown in every format.
fn accept_or_explain<T>(
    bytes: &[u8],
    read: impl FnOnce(&SourceFile, &Diagnostics) -> Option<T>,
) -> Result<T, String> {
    let (sources, diagnostics) = (SourceMap::default(), Diagnostics::default());
    let file = syntax::add_file(&sources, CrateId::MAIN, "input".into(), bytes, &diagnostics);
    let result = if diagnostics.error_count() == 0 { read(file, &diagnostics) } else { None };
    assert_eq!(result.is_some(), diagnostics.error_count() == 0);
    let found = diagnostics.take();
    for line in render(&found, &sources, Format::Json).lines() {
        serde_json::from_str::<serde_json::Value>(line).expect("each message is a line of JSON");
    }
    let shown = render(&found, &sources, Format::Human { color: false });
    result.ok_or(shown + &render(&found, &sources, Format::Short))
}
