//! The MIPS back end from the command line: listings, panics, limits, and code of any size.
//! `programs.rs` runs whole programs on it, and `src/back/mips/tests/` strains selection and allocation.

use std::fmt::Write;

use crate::common::{Finished, Folder, cases, check_each, finish, project, read, snapshot};
use crate::programs::Program;

/// Runs a file of the folder, with these flags, on one machine.
type Machine = fn(&Folder, &str) -> Finished;

fn simulator(folder: &Folder, input: &str) -> Finished {
    folder.rnr(&format!("{input} -r"))
}

fn simulator_from_text(folder: &Folder, input: &str) -> Finished {
    folder.rnr(&format!("{input} --asm program.s")).success();
    folder.rnr("program.s -r")
}

fn spim(folder: &Folder, input: &str) -> Finished {
    folder.rnr(&format!("{input} --asm program.s")).success();
    folder.spim("")
}

fn qemu(folder: &Folder, input: &str) -> Finished {
    folder.rnr(&format!("{input} --elf program")).success();
    folder.qemu("")
}

#[test]
fn listings() {
    let mut text = String::new();
    for (title, program) in cases(&read(project("tests/mips/listings.txt"))) {
        let folder = Folder::with("f.ir", format!("{program}\nfn main() {{\nentry:\n    return\n}}\n"));
        // Any pass brings the back end of `-o`, and this one leaves the example as it is.
        let listing = folder.rnr("f.ir --passes ssa --emit asm --function f").success();
        writeln!(text, "=== {title}\n{listing}").unwrap();
    }
    snapshot("mips", "listings", &text);
}

#[test]
fn the_steps_of_the_back_end() {
    let mut text = String::new();
    for (title, program) in cases(&read(project("tests/mips/steps.txt"))) {
        let folder = Folder::with("main.rs", program);
        writeln!(text, "=== {title}").unwrap();
        for kind in ["selected", "live-ranges", "interference", "interference-dot", "frame", "asm"] {
            let view = folder.rnr(&format!("--brief --function f --registers 3 --emit {kind}")).success();
            writeln!(text, "--- {kind}\n{view}").unwrap();
        }
        let json = folder.rnr("--function f --json --emit live-ranges").success();
        let json: serde_json::Value = serde_json::from_str(&json).unwrap();
        assert_eq!(json["functions"][0]["values"][0]["live_after"][0][0], 2, "{json}");
    }
    snapshot("mips", "steps", &text);
}

/// They have calls of all kinds, and many values at once.
fn programs_for_mips() -> Vec<Program> {
    Program::all()
        .into_iter()
        .filter(|program| {
            ["mips", "core"].iter().any(|folder| program.path.parent().unwrap().ends_with(folder))
        })
        .collect()
}

#[test]
fn programs_run_with_two_registers() {
    let levels = |program| [(program, "-r --registers 2"), (program, "-o -r --registers 2")];
    check_each(programs_for_mips().iter().flat_map(levels), |(program, flags)| {
        program.judge(&program.rnr(&Folder::empty(), flags))
    });
}

#[test]
fn without_optimisation_no_t_register_outlives_a_call() {
    check_each(programs_for_mips(), |program| {
        let listing = program.rnr(&Folder::empty(), "--brief --emit asm").success();
        // From a call to the next label: the `$t` registers that have been written since.
        let (mut written, mut calls) = (None::<Vec<&str>>, 0);
        for line in listing.lines().map(|line| line.split('#').next().unwrap()) {
            let words: Vec<&str> = line.split([' ', ',', '(', ')']).filter(|word| !word.is_empty()).collect();
            let Some((&name, operands)) = words.split_first() else { continue };
            let only_reads = name.starts_with(['b', 't', 'j'])
                || ["sw", "sh", "sb", "mult", "multu", "div", "divu"].contains(&name)
                || name.starts_with("mt");
            let (results, sources) = operands.split_at(usize::from(!only_reads).min(operands.len()));
            if let Some(written) = &mut written {
                if let Some(stale) = sources.iter().find(|it| it.starts_with("$t") && !written.contains(it)) {
                    return Err(format!("{}: {stale} in `{line}`", program.path.display()));
                }
                written.extend(results);
            }
            if name.starts_with("jal") {
                (written, calls) = (Some(Vec::new()), calls + 1);
            } else if name.ends_with(':') {
                written = None;
            }
        }
        if calls > 0 { Ok(()) } else { Err(format!("{} has no call", program.path.display())) }
    });
}

#[test]
fn a_listing_can_be_edited_and_run() {
    let folder = Folder::with(
        "main.rs",
        "fn main() {\n    println!(\"{}\", twice(21));\n}\nfn twice(x: i32) -> i32 {\n    x + x\n}\n",
    );
    let listing = folder.rnr("--emit asm").success();
    let run_with = |inserted: &str| {
        let edited = listing.replace("\nfn_twice:\n", &format!("\nfn_twice:\n{inserted}\n"));
        Folder::with("edited.s", edited).rnr("edited.s -r")
    };
    assert_eq!(run_with("li $a0, 50").success(), "100\n");
    run_with("li $a0, 0x7fffffff").fails(101, "main.rs:5:5:\nattempt to add with overflow");
    let line = listing.lines().position(|line| line == "fn_twice:").unwrap() + 2;
    run_with("lw $a0, 1($sp)")
        .fails(1, &format!("misaligned: it must be a multiple of 4, at edited.s:{line}:1"));
    run_with("teq $a0, $a0").fails(1, &format!("the instruction trapped, at edited.s:{line}:1"));
}

/// The title of each case is a part of what it must say. The rest must be as on the VM.
fn check_endings(machine: Machine) {
    let text = read(project("tests/mips/endings.txt"));
    check_each(
        cases(&text).flat_map(|case| [(case, "main.rs"), (case, "main.rs -o")]),
        |((message, program), input)| {
            let folder = Folder::with("main.rs", program);
            let (expected, run) = (folder.rnr(&format!("{input} -v")), machine(&folder, input));
            let last_words = expected.stderr.rsplit("\nthread").next().unwrap().lines().take(2);
            let is_same = (run.status, &run.stdout) == (expected.status, &expected.stdout)
                && last_words.filter(|line| line.contains("panicked")).all(|line| run.stderr.contains(line));
            let is_right = is_same && run.status > 100 && run.stderr.contains(&message.replace("\\n", "\n"));
            if is_right {
                Ok(())
            } else {
                Err(format!("{message} with {input}: {run:#?}, where the VM gives {expected:#?}"))
            }
        },
    );
}

/// A loop that no branch can span, in a frame that no offset can, and a recursion 100,000 calls deep.
fn check_sizes(machine: Machine) {
    let steps = (0..17_000).map(|step| format!("x: u32 = add x, {step}\nx: u32 = xor x, round\n"));
    let text = read(project("tests/mips/sizes.txt")).replace("STEPS", &steps.collect::<String>());
    let mut expected = 100_000u32;
    for round in 0..3 {
        expected += (0..if round == 1 { 0 } else { 17_000 }).fold(expected, |x, step| (x + step) ^ round);
    }
    assert_eq!(machine(&Folder::with("long.ir", text), "long.ir").success(), expected.to_string());
}

/// So many values live through so many blocks that the allocator gives up tracing them.
#[test]
fn hundreds_of_values_live_at_once() {
    let mut text = String::from("fn main() {\nentry:\n x0: u32 = copy 7\n");
    for n in 1..600 {
        writeln!(
            text,
            "x{n}: u32 = mul x{}, 3\n low: bool = lt x{n}, 1000\n branch low, rare{n}, on{n}",
            n - 1
        )
        .unwrap();
        writeln!(text, "rare{n}:\n call print_u32(x{n})\n jump on{n}\n on{n}:").unwrap();
    }
    (1..600).for_each(|n| writeln!(text, "call print_u32(x{n})").unwrap());
    let expected: String =
        (1..5).chain(1..600).map(|n| 3u32.wrapping_pow(n).wrapping_mul(7).to_string()).collect();
    assert_eq!(simulator(&Folder::with("live.ir", text + "return\n}\n"), "live.ir").success(), expected);
}

#[test]
fn endings_on_the_simulator() {
    check_endings(simulator);
}

#[test]
fn sizes_on_the_simulator() {
    check_sizes(simulator);
    check_sizes(simulator_from_text);
}

#[test]
#[ignore = "needs SPIM"]
fn endings_and_sizes_on_spim() {
    check_endings(spim);
    check_endings(simulator_from_text);
    check_sizes(spim);
}

#[test]
#[ignore = "needs QEMU"]
fn endings_and_sizes_on_qemu() {
    check_endings(qemu);
    check_sizes(qemu);
}

#[test]
#[ignore = "needs binutils-mipsel-linux-gnu"]
fn objdump_reads_an_executable() {
    let folder = Folder::with("main.rs", read(project("examples/fact.rs")));
    folder.rnr("--elf program").success();
    let listing = finish(folder.command("mipsel-linux-gnu-objdump").args(["-d", "program"]), b"").success();
    assert!(
        listing.contains("<fact>:") && listing.contains("mult") && !listing.contains(".word"),
        "{listing}"
    );
}

#[test]
fn steps_are_counted_and_limited_exactly() {
    let folder = Folder::with(
        "count.s",
        "li $t0, 5000\nloop: addiu $t0, $t0, -1\nbnez $t0, loop\nli $v0, 10\nsyscall\n",
    );
    assert_eq!(
        folder.rnr("count.s -r --stats").stderr,
        "MIPS code size: 28 bytes\nMIPS instructions: 10003\n"
    );
    folder.rnr("count.s -r --max-steps 10003").success();
    folder.rnr("count.s -r --max-steps 10002").fails(124, "limit of steps");
}

#[test]
fn ir_that_cannot_run_is_reported() {
    let run = |text: &str| Folder::with("f.ir", text).rnr("f.ir -r --max-steps 100000");
    run("fn f() {\nentry:\n    return\n}\n").fails(1, "there is no function `main`");
    run("fn main() {\nentry:\n    call flush()\n    unreachable\n}\n").fails(1, "`break`, at f.ir:4:5");
}

#[test]
fn memory_is_limited() {
    let folder = Folder::with(
        "main.rs",
        "fn main() { println!(\"{}\", std::hint::black_box(Vec::<u8>::with_capacity(3_000_000)).len()); }",
    );
    assert_eq!(folder.rnr("-r --max-memory 4000000").success(), "0\n");
    folder.rnr("-r --max-memory 2000000").fails(134, "memory allocation of");
}
