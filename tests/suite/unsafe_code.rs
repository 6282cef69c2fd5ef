//! Unsafe code that goes wrong: the interpreter names the mistake, and no engine lets it reach rnr itself.

use crate::common::{Folder, cases, check_each, project, read, snapshot};

#[test]
fn the_interpreter_names_undefined_behaviour() {
    let outcome = |(title, source): (&str, &str)| {
        let run = Folder::with("main.rs", source).rnr("--interpret");
        assert_eq!(run.status, 1, "{title}");
        let error = run.stderr.lines().last().unwrap_or_default();
        format!("=== {title}\n{source}\n{}{error}\n\n", run.stdout)
    };
    let text: String = cases(&read(project("tests/ir/undefined.txt"))).map(outcome).collect();
    snapshot("ir", "undefined", &text);
}

/// Each does something with `at`, an address that the optimiser cannot see.
const DEEDS: [&str; 9] = [
    "black_box(*(at as *const u64));",
    "*(at as *mut u8) = 1;",
    "(at as *mut u8).write_bytes(0xff, black_box(usize::MAX / 2));",
    "(&raw const at).cast::<u8>().copy_to(at as *mut u8, black_box(1 << 30));",
    "println!(\"{}\", transmute::<(usize, usize), &str>((at, 1 << 28)));",
    "black_box(transmute::<usize, fn(u64, f64) -> (u64, u64, u64)>(at)(1, 2.0));",
    "println!(\"{:?}\", transmute::<(usize, usize), &dyn std::fmt::Debug>((at, at)));",
    "drop(Box::from_raw(at as *mut [u8; 64])); black_box([Box::new([1u8; 64]), Box::new([2; 64])]);",
    "match transmute::<u8, Step>(at as u8 | 8) { Step::A => print!(\"a\"), Step::B => print!(\"b\"), Step::C => print!(\"c\"), Step::D => {} }",
];

/// Null, the edges of the address space, the program's own data and stack, and functions that take other arguments.
const ADDRESSES: &str = "[0, 1, 0x7fff_fffc, 0x8000_0004, usize::MAX - 3, usize::MAX, \
    \"text\".as_ptr() as usize, &raw const which as usize, main as *const () as usize, other as *const () as usize + 4, \
    other as *const () as usize]";

#[test]
fn wild_reads_writes_and_calls_stay_inside_the_machine() {
    let deeds: String =
        DEEDS.iter().enumerate().map(|(index, deed)| format!("{index} => {{ {deed} }}\n")).collect();
    let source = format!(
        "use std::{{hint::black_box, mem::transmute}};
        #[allow(dead_code)] enum Step {{ A, B, C, D }}
        fn other(a: u8, b: [u32; 40], c: u64, d: u64, e: u64) -> u64 {{ u64::from(a) + u64::from(b[39]) + c + d + e }}
        fn main() {{
            let which: Vec<usize> = std::env::args().skip(1).map(|word| word.parse().unwrap()).collect();
            let at: usize = {ADDRESSES}[which[1]];
            println!(\"begun\");
            std::io::Write::flush(&mut std::io::stdout()).unwrap();
            unsafe {{ match which[0] {{ {deeds} _ => {{}} }} }}
        }}"
    );
    let folder = Folder::with("main.rs", source);
    for flags in ["--emit ir=plain.ir --asm plain.s", "-o --emit ir=optimised.ir --asm optimised.s"] {
        folder.rnr(flags).success();
    }
    let addresses = 0..ADDRESSES.split(", ").count();
    let choices = (0..DEEDS.len()).flat_map(|deed| addresses.clone().map(move |address| (deed, address)));
    let engines = ["plain.ir -v", "optimised.ir -v", "plain.s -r", "optimised.s -r"];
    let runs = choices.enumerate().map(|(index, choice)| (choice, engines[index % engines.len()]));
    check_each(runs, |((deed, address), engine)| {
        let run = folder.rnr(&format!("{engine} --max-steps 300000 -- {deed} {address}"));
        // It may end well, or with a fault of its own, a panic or a limit. A signal or a fault in rnr is neither.
        let has_held = run.stdout.starts_with("begun") && run.status >= 0 && run.status != 70;
        if has_held {
            Ok(())
        } else {
            Err(format!("{engine} {deed} {address}: status {}\n{}", run.status, run.stderr))
        }
    });
}
