//! Every flag in every spelling, every command, the names of the passes, and the exit statuses.

use super::{ANSWER, with_answer};
use crate::common::{Finished, Folder, RNR, finish};

const PASSES: &str = "ssa leave-ssa copies constants number-values ranges dead-code dead-stores dead-functions \
    simplify-cfg thread-jumps selects split-slots inline inline-recursion tail-recursion parameters merge-loops \
    rotate hoist peel sink";
const ENDLESS: &str = "fn main() {\nentry:\njump again\nagain:\njump again\n}\n";
const MISTAKE: &str = "fn main() { let n = 1; n = 2; }";
const ARGUMENTS: &str = "fn main() { for word in std::env::args().skip(1) { print!(\"<{word}>\"); } }";

/// A flag or a name with `-` between its words, and with `_`.
fn spellings(name: &str) -> [String; 2] {
    let words = name.trim_start_matches('-');
    [name.to_owned(), name.replace(words, &words.replace('-', "_"))]
}

/// IR that prints a number, after any other lines.
fn printing(lines: &str, number: i32) -> String {
    format!("fn main() {{\nentry:\n{lines}\ncall print_i32({number})\nreturn\n}}\n")
}

/// rnr itself stands in for the pass, since it is there on every system.
fn with_pass(folder: &Folder, flags: &str, pass_flags: &str) -> Finished {
    finish(folder.command(RNR).args(flags.split(' ')).arg(format!("\"{RNR}\" {pass_flags}")), b"")
}

#[test]
fn the_input() {
    let folder = Folder::with("answer.rs", ANSWER).and("app/src/main.rs", ANSWER);
    let folder = folder.and("app/Cargo.toml", "[package]\nname = \"app\"\nedition = \"2024\"\n");
    for input in ["answer.rs", "-i answer.rs", "--input answer.rs", "-", "app"] {
        assert_eq!(folder.rnr_with_input(&format!("{input} -v"), ANSWER).success(), "42\n", "{input}");
    }
    let exit = "main: li $a0, 7\nli $v0, 17\nsyscall\n";
    for name in ["exit.s", "exit.asm"] {
        assert_eq!(Folder::with(name, exit).rnr(&format!("{name} -r")).status, 7);
    }
    assert_eq!(Folder::with("main.rs", ARGUMENTS).rnr("-v -- a -b").success(), "<a><-b>");
}

#[test]
fn the_stages() {
    let (answer, mistake) = (with_answer(), Folder::with("main.rs", MISTAKE));
    assert_eq!(mistake.rnr("").success(), "");
    for flag in "-t --type_check --type-check -o --optimize --optimise -c --code_gen --code-gen".split(' ') {
        assert_eq!(answer.rnr(flag).success(), "", "{flag}");
        mistake.rnr(flag).fails(1, "E0384");
    }
    for flag in "-v --vm --virtual_machine --virtual-machine -r --run --interpret --trace -tovcr".split(' ') {
        assert_eq!(answer.rnr(flag).success(), "42\n", "{flag}");
    }
    for flag in ["-o", "--optimize", "--optimise"] {
        assert_ne!(answer.rnr(&format!("{flag} --emit ir")).success(), answer.rnr("--emit ir").success());
    }
}

#[test]
fn the_output_files() {
    let folder = with_answer();
    for (flag, kind) in [("-a", "ast"), ("--ast", "ast"), ("--asm", "asm")] {
        let dump = folder.rnr(&format!("--emit {kind}")).success();
        assert_eq!(folder.rnr(&format!("{flag} -")).success(), dump);
        assert_eq!(folder.rnr(&format!("{flag} by_flag --emit {kind}=by_kind")).success(), "");
        assert_eq!([folder.read("by_flag"), folder.read("by_kind")], [&*dump; 2]);
    }
    let both = folder.rnr("--emit tokens").success() + &folder.rnr("--emit ir-json").success();
    assert_eq!(folder.rnr("--emit tokens,ir_json").success(), both);
    assert_eq!(folder.rnr("--emit tokens --emit ir-json").success(), both);

    folder.rnr("--elf program").success();
    let elf = std::fs::read(folder.path("program")).unwrap();
    // 32 bits and little-endian; an executable for MIPS.
    assert_eq!((&elf[..6], &elf[16..20]), (&b"\x7fELF\x01\x01"[..], &[2, 0, 8, 0][..]));
}

#[test]
fn the_flags_for_messages_hold_in_every_command() {
    let course = "let text: String = \"course\"; drop(text);";
    let folder = Folder::with("main.rs", format!("fn main() {{ {course} }}"));
    let pass = format!("\"{RNR}\" main.rs --emit ir-json --error-format short");
    let commands: [&[&str]; 6] = [
        &["-t"],
        &["run"],
        &["test", "main.rs"],
        &["eval", course],
        &["repl"],
        &["explore", "main.rs", "--html", "-"],
    ];
    for command in commands {
        let run =
            |flags: &str| finish(folder.command(RNR).args(command).args(flags.split(' ')), course.as_bytes());
        assert!(run("--strict --color never").stderr.starts_with("error[E0308]"), "{command:?}");
        assert!(run("--strict --color always").stderr.contains("\x1b["), "{command:?}");
        assert!(run("--strict --error_format json").stderr.starts_with('{'), "{command:?}");
        let timed = run("--timings --color auto --error-format human");
        assert_eq!(timed.status, 0, "{command:?}: {}", timed.stderr);
        assert!(timed.stderr.contains(" ms\n") || command[0] == "explore", "{command:?}: {}", timed.stderr);
    }
    let flags = "grade main.rs --csv --strict --timings --color never --error-format short --pass-command";
    let graded = finish(folder.command(RNR).args(flags.split(' ')).arg(pass), b"");
    assert!(graded.stdout.contains("main.rs,unusable,"), "{graded:?}");
}

#[test]
fn the_limits() {
    let folder = Folder::with("endless.ir", ENDLESS)
        .and("hungry.rs", "fn main() { print!(\"{}\", vec![1u8; 3_000_000][7]); }")
        .and("nosy.rs", "fn main() { print!(\"{}\", std::fs::read(\"nosy.rs\").is_ok()); }");
    for flag in spellings("--max-steps") {
        assert_eq!(folder.rnr(&format!("endless.ir -v {flag} 1_000")).status, 124);
        assert_eq!(folder.rnr(&format!("endless.ir -r {flag} 1000")).status, 124);
    }
    for flag in spellings("--max-memory") {
        assert_eq!(folder.rnr(&format!("hungry.rs -v {flag} 1M")).status, 134);
    }
    for size in ["67108864", "65536K", "64MB", "64MiB", "1G"] {
        assert_eq!(folder.rnr(&format!("hungry.rs -v --max-memory {size}")).success(), "1");
    }
    assert_eq!(folder.rnr("nosy.rs -v").success(), "true");
    for flag in spellings("--no-files") {
        assert_eq!(folder.rnr(&format!("nosy.rs -v {flag}")).success(), "false");
    }
}

#[test]
fn the_limits_hold_in_every_command_that_runs_a_program() {
    let folder = Folder::with("main.rs", "fn main() { loop {} }\n#[test]\nfn spins() { main() }");
    let limits = "--max-steps 1000 --max-memory 64M --no-files";
    assert_eq!(folder.rnr(&format!("run main.rs {limits}")).status, 124);
    assert_eq!(folder.rnr(&format!("eval loop{{}} {limits}")).status, 124);
    assert_eq!(folder.rnr(&format!("test main.rs {limits}")).status, 101);
    assert_eq!(folder.rnr_with_input(&format!("repl {limits}"), "loop {}\n7\n").success(), "7\n");
    let graded = with_pass(&folder, &format!("grade main.rs --csv {limits} --pass-command"), "");
    assert!(graded.stdout.contains("main.rs,unusable,"), "{graded:?}");
}

#[test]
fn the_passes() {
    let folder = with_answer();
    for flag in spellings("--list-passes") {
        let table = folder.rnr(&flag).success();
        let listed: Vec<&str> = table.lines().filter_map(|line| line.split(' ').next()).collect();
        assert_eq!(PASSES.split(' ').find(|pass| !listed.contains(pass)), None);
    }
    for names in spellings(&PASSES.replace(' ', ",")) {
        assert_eq!(folder.rnr(&format!("--passes {names} -v")).success(), "42\n");
    }
    for flag in spellings("--print-changes") {
        let changes = folder.rnr(&format!("{flag} --passes ssa --function main")).success();
        assert!(changes.starts_with("== ssa changes main\n") && changes.contains("\n+    "), "{changes}");
    }
    let narrowed = folder.rnr("-o --emit ir --function double").success();
    assert!(narrowed.contains("fn double(") && !narrowed.contains("fn main("), "{narrowed}");
}

#[test]
fn a_pass_of_ones_own() {
    let folder =
        Folder::with("one.ir", printing("", 1)).and("two.ir", printing("", 2)).and("endless.ir", ENDLESS);
    for (command, timeout) in spellings("--pass-command").iter().zip(spellings("--pass-timeout")) {
        let flags = |seconds| format!("one.ir -v {timeout} {seconds} {command}");
        assert_eq!(with_pass(&folder, &flags(600.0), "two.ir --emit ir-json").success(), "2");
        assert_eq!(with_pass(&folder, &flags(0.01), "endless.ir -v").status, 1);
    }
}

#[test]
fn grade_has_its_columns_and_verdicts() {
    let folder = Folder::with("long.ir", printing("unused: i32 = add 1, 2", 1))
        .and("short.ir", printing("", 1))
        .and("other.ir", printing("", 2))
        .and("endless.ir", ENDLESS);
    let row = |flags: &str, pass_flags| {
        let run = with_pass(&folder, &format!("grade --csv {flags} --pass-command"), pass_flags);
        let (columns, row) = run.stdout.split_once('\n').unwrap();
        assert_eq!(columns, "program,verdict,before,after,saved,note");
        (run.status, row.to_owned())
    };
    let shortening = "short.ir --emit ir-json";
    assert_eq!(row("long.ir --pass-timeout 600", shortening), (0, "long.ir,correct,3,2,1,\n".into()));
    for first in ["-o", "--optimize", "--optimise", "--passes dead-code"] {
        let flags = format!("long.ir --pass-timeout 600 {first}");
        assert_eq!(row(&flags, shortening), (0, "long.ir,correct,2,2,0,\n".into()));
    }
    for (flags, pass_flags, start) in [
        ("long.ir --pass-timeout 600", "other.ir --emit ir-json", "long.ir,wrong,,,,"),
        ("long.ir --pass-timeout 600", "other.ir -v", "long.ir,invalid,,,,"),
        ("long.ir --pass-timeout 600", "absent.ir", "long.ir,failed,,,,"),
        ("long.ir --pass-timeout 0.01", "endless.ir -v", "long.ir,timeout,,,,"),
        ("absent.ir", shortening, "absent.ir,unusable,,,,"),
    ] {
        let (status, row) = row(flags, pass_flags);
        assert!(status == 1 && row.starts_with(start), "{start} {status} {row}");
    }
}

#[test]
fn run() {
    let folder =
        Folder::with("words.rs", ARGUMENTS).and("script", format!("#!/usr/bin/env -S rnr run\n{ARGUMENTS}"));
    for words in ["run words.rs a -- -b", "run -r words.rs a -- -b", "run script a -b"] {
        assert_eq!(folder.rnr(words).success(), "<a><-b>", "{words}");
    }
}

#[test]
fn test() {
    let tests = "#[test] fn one() { println!(\"said\") }\n#[test] fn one_more() {}\n\
                 #[test] #[ignore] fn slow() { panic!() }";
    let folder = Folder::with("src/lib.rs", tests)
        .and("Cargo.toml", "[package]\nname = \"app\"\nedition = \"2024\"\n");
    for (words, status, said) in [
        ("", 0, "test result: ok. 2 passed; 0 failed; 1 ignored"),
        ("src/lib.rs more", 0, "1 passed"),
        (". one --exact", 0, "1 passed"),
        (". --skip more", 0, "1 passed"),
        (". --ignored", 101, "test result: FAILED. 0 passed; 1 failed"),
        (". -- --include-ignored", 101, "2 passed; 1 failed"),
        (". --include_ignored", 101, "2 passed; 1 failed"),
        (". --no-capture", 0, "said"),
        (". --no_capture", 0, "said"),
        (". --nocapture", 0, "said"),
        (". --show-output", 0, "said"),
        (". --list", 0, "one: test\n"),
    ] {
        let run = folder.rnr(&format!("test {words}"));
        assert!(run.status == status && run.stdout.contains(said), "{words}: {run:?}");
    }
}

#[test]
fn eval_and_repl() {
    let folder = Folder::empty();
    assert_eq!(folder.rnr("eval -6*7").success(), "-42\n");
    for (entries, said) in [
        ("let n = 6u8;\nn * 7\n:type n\n:t n\n:quit\n1\n", "42\nu8\nu8\n"),
        ("let n = 1;\n:reset\nn\n2\n:q\n3\n", "2\n"),
        (":exit\n1\n", ""),
    ] {
        assert_eq!(folder.rnr_with_input("repl", entries).success(), said);
    }
    for (command, said) in
        [(":ir f", "entry:\n"), (":asm f", "$ra"), (":help", ":type"), (":h", ":type"), (":?", ":type")]
    {
        let answer = folder.rnr_with_input("repl", format!("fn f() {{}}\n{command}\n")).success();
        assert!(answer.contains(said), "{command}: {answer}");
    }
}

#[test]
fn explore() {
    let folder = with_answer().and("input", "");
    folder.rnr("explore main.rs").success();
    folder.rnr("explore main.rs --html page --stdin input --steps 3 -- word").success();
    let (whole, short) = (folder.read("main.html"), folder.read("page"));
    assert!(whole.starts_with("<!doctype html>") && short.starts_with("<!doctype html>"));
    assert!(short.len() < whole.len());
}

#[test]
fn the_manuals() {
    let folder = Folder::empty();
    assert!(folder.rnr("explain").success().contains("\nE0502"));
    assert!(folder.rnr("explain E0502").success().starts_with("E0502"));
    assert!(folder.rnr("man").success().contains(".TH rnr"));
    for shell in ["bash", "zsh", "fish", "elvish", "powershell"] {
        assert!(folder.rnr(&format!("completions {shell}")).success().contains("max-steps"), "{shell}");
    }
    for flag in ["-h", "--help"] {
        assert!(folder.rnr(flag).success().contains("--emit"));
    }
    for flag in ["-V", "--version"] {
        assert_eq!(folder.rnr(flag).success(), format!("rnr {}\n", env!("CARGO_PKG_VERSION")));
    }
}

#[test]
fn the_exit_statuses() {
    for (source, status) in [
        ("fn main() { std::process::exit(7) }", 7),
        (MISTAKE, 1),
        ("fn main() { panic!() }", 101),
        ("fn main() { loop {} }", 124),
        (
            "fn down(n: u8) -> u8 { let big = [n; 1 << 20]; down(big[n as usize]) / 2 } fn main() { down(1); }",
            134,
        ),
    ] {
        for engine in ["-v", "-r"] {
            let limit = if status == 124 { "--max-steps 1000" } else { "" };
            let run = Folder::with("main.rs", source).rnr(&format!("{engine} {limit}"));
            assert_eq!(run.status, status, "{source} {engine}");
        }
    }
    assert_eq!(with_answer().rnr("--asm absent/out.s").status, 1);
    assert_eq!(with_answer().rnr("--no-such-flag").status, 2);
    // The engines put a function at different addresses, and two engines that disagree are a fault in rnr.
    let address = printing("address: u32 = cast &main\ncall print_u32(address)", 0);
    assert_eq!(Folder::with("address.ir", address).rnr("address.ir -vr").status, 70);
}
