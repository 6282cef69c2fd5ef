//! No assembly text can crash rnr: a valid program is mangled in many ways, assembled and run.

use crate::base::host::{Limits, MemoryHost};
use crate::base::source::SourceMap;

const PIECES: [&str; 24] = [
    "$",
    "$f31",
    "$ra",
    "$sp",
    "(",
    ")",
    ",",
    ":",
    ";",
    "=",
    "-",
    "+",
    "\"",
    "'",
    "\\",
    "é",
    "\n",
    " 2147483648",
    "1e",
    "main",
    "\n.data\n",
    "\n.ktext\n",
    "\neret\n",
    "\n.align 0\n",
];

#[test]
fn mangled_text_is_refused_or_runs() {
    let original = include_str!("../../../../tests/mips/dialect.s");
    let (mut accepted, mut refused) = (0, 0);
    for round in 0..1500 {
        let (mut text, at) = (original.to_string(), round * 7919 % (original.len() - 8));
        text.replace_range(
            at..at + round % 5,
            if round % 3 == 0 { "" } else { PIECES[round / 3 % PIECES.len()] },
        );
        let sources = SourceMap::default();
        match crate::back::mips::assemble_alone(sources.add("mangled.s".into(), text.into())) {
            Ok(executable) => {
                let limits = Limits { steps: Some(5000), memory_bytes: Some(1 << 20) };
                executable.run(&mut MemoryHost::new(b"1\ntext\n", Vec::new()), limits);
                accepted += 1;
            }
            Err(error) => {
                let span = error
                    .primary
                    .unwrap_or_else(|| panic!("round {round}: `{}` has no place", error.message))
                    .span;
                assert!(
                    sources.file_of(span).text.get(span.start as usize..span.end as usize).is_some(),
                    "round {round}"
                );
                refused += 1;
            }
        }
    }
    assert!(accepted > 100 && refused > 100, "{accepted} accepted, {refused} refused");
}
