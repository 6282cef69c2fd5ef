//! Every operation of the table, from text to its word and back.

use std::fs;
use std::process::Command;

use crate::back::mips::isa::{Decoder, Field, Op};
use crate::back::mips::link::TEXT_START;
use crate::base::source::SourceMap;

/// Each operation with two sets of operands, so that every field has both high and low bits set.
fn statements() -> Vec<(Op, String)> {
    let mut statements = Vec::new();
    for &op in Op::ALL.iter().filter(|op| op.bits().is_some()) {
        for (registers, number, label) in [([30, 10, 20], 0, "first"), ([3, 25, 14], 1, "last")] {
            let operand = |(field, register): (&Field, i32)| match field {
                Field::Out(_) | Field::In(_) => format!("${register}"),
                Field::FloatOut(_) | Field::FloatIn(_) => format!("$f{}", register & !1),
                Field::ShiftAmount => ["31", "1"][number].into(),
                Field::Signed => ["-32768", "32767"][number].into(),
                Field::Unsigned | Field::Word => ["65535", "258"][number].into(),
                Field::Memory => format!("{}(${register})", [-8, 32760][number]),
                Field::Zero => "0".into(),
                Field::Near | Field::Far => label.into(),
            };
            let operands: Vec<String> = op.fields().iter().zip(registers).map(operand).collect();
            statements.push((op, format!("{} {}", op.mnemonic(), operands.join(", "))));
        }
    }
    statements
}

fn program(statements: impl Iterator<Item = String>) -> String {
    format!("first:\n{}\nlast:\n", statements.collect::<Vec<_>>().join("\n"))
}

fn our_words() -> Vec<u32> {
    let (sources, text) =
        (SourceMap::default(), program(statements().into_iter().map(|statement| statement.1)));
    crate::back::mips::assemble_alone(sources.add("all.s".into(), text.into())).unwrap().image.words
}

#[test]
fn each_word_decodes_to_its_operation() {
    let decoder = Decoder::new();
    for ((op, text), word) in statements().into_iter().zip(our_words()) {
        assert_eq!(decoder.decode(word, TEXT_START).map(|decoded| decoded.op), Some(op), "{text}");
    }
}

#[test]
#[ignore = "needs binutils-mipsel-linux-gnu"]
fn each_word_is_that_of_gnu_as() {
    // GNU spells two things in its own way.
    let respelled = statements().into_iter().map(|(op, text)| match op {
        Op::Div | Op::Divu => text.replacen(' ', " $0, ", 1),
        _ if op.flag_position().is_some() => text.replace(", 0", ", $fcc0"),
        _ => text,
    });
    let folder = tempfile::tempdir().unwrap();
    fs::write(
        folder.path().join("all.s"),
        ".set noreorder\n.set nomacro\n".to_string() + &program(respelled),
    )
    .unwrap();
    for step in [
        "as -mips32 -mfp32 -mno-fix-loongson3-llsc -o all.o all.s",
        "objcopy -j .text all.o",
        "ld -Ttext 0x400000 -e 0x400000 -o all all.o",
        "objcopy -O binary -j .text all words",
    ] {
        let mut words = step.split(' ');
        let tool = format!("mipsel-linux-gnu-{}", words.next().unwrap());
        let output = Command::new(tool).args(words).current_dir(folder.path()).output().unwrap();
        assert!(output.status.success(), "{step}: {}", String::from_utf8_lossy(&output.stderr));
    }
    let theirs = fs::read(folder.path().join("words")).unwrap();
    assert!(theirs.len() >= 4 * statements().len());
    for (((_, text), ours), theirs) in statements().into_iter().zip(our_words()).zip(theirs.as_chunks().0) {
        assert_eq!(format!("{ours:08x}"), format!("{:08x}", u32::from_le_bytes(*theirs)), "{text}");
    }
}
