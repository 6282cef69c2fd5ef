//! Whatever goes wrong, no file of the user's is destroyed and nothing that a program printed is lost.

use std::io::Read;
use std::process::Stdio;

use crate::common::{Folder, RNR};

const ENGINES: [&str; 5] = ["-v", "-ov", "-r", "-or", "--interpret"];

#[test]
fn no_file_of_the_program_is_overwritten() {
    let source = r#"mod util; #[cfg(test)] mod tests; #[cfg(windows)] #[path = "win.rs"] mod system;
        const TEXT: &str = include_str!("text.txt"); fn main() {}"#;
    let parts = [
        ("util.rs", "mod deep;"),
        ("util/deep.rs", "//"),
        ("tests.rs", "//"),
        ("win.rs", "//"),
        ("text.txt", "a"),
    ];
    let folder =
        parts.iter().fold(Folder::with("main.rs", source), |folder, (name, text)| folder.and(name, text));
    for (name, text) in parts {
        for flags in ["-a ", "--emit tokens=", "-t --ast "] {
            folder.rnr(&format!("main.rs {flags}{name}")).fails(2, "is an input");
            assert_eq!(folder.read(name), text);
        }
    }
    folder.and("old.txt", "").rnr("main.rs -a old.txt").success();
}

#[test]
fn two_outputs_cannot_share_a_file() {
    let folder = Folder::with("main.rs", "fn main() {}").and("old", "kept");
    folder.rnr("--ast new --emit ir=./new").fails(2, "two outputs");
    folder.rnr("--asm old --emit ir=old").fails(2, "two outputs");
    assert!(!folder.path("new").exists() && folder.read("old") == "kept");
    let both = folder.rnr("--ast - --emit ir").success();
    assert!(both.starts_with("fn main()") && both.contains("entry:"), "{both}");
}

const HANGS: &str = r#"
fn main() { (0..300).for_each(|n| println!("{n}")); print!("started\nand"); loop {} }
#[test] fn hangs() { main() }"#;

#[test]
fn a_run_that_reaches_its_limit_keeps_its_lines() {
    let folder = Folder::with("main.rs", HANGS);
    for engine in ENGINES.into_iter().chain(["test main.rs"]) {
        let run = folder.rnr(&format!("{engine} --max-steps 500000"));
        assert!(run.stdout.contains("\n299\nstarted\n"), "{engine}: {run:?}");
        assert_eq!(run.status, if engine.starts_with("test") { 101 } else { 124 });
    }
}

#[test]
fn a_run_that_hangs_has_shown_its_lines() {
    let folder = Folder::with("main.rs", HANGS);
    let expected: String = (0..300).map(|n| format!("{n}\n")).chain(["started\n".into()]).collect();
    for engine in ENGINES {
        // The limit only ends a run whose lines never come.
        let mut command = folder.command(RNR);
        command.args([engine, "--max-steps", "2000000000"]).stdout(Stdio::piped()).stderr(Stdio::null());
        let (mut child, mut shown) = (command.spawn().unwrap(), vec![0; expected.len()]);
        child.stdout.take().unwrap().read_exact(&mut shown).unwrap();
        assert_eq!(child.try_wait().unwrap(), None, "{engine}");
        child.kill().and_then(|()| child.wait()).unwrap();
        assert_eq!(String::from_utf8_lossy(&shown), expected, "{engine}");
    }
}

#[test]
fn a_limit_that_only_the_mips_run_reaches_is_no_fault() {
    let source =
        "fn main() { let mut n = 1u64; for _ in 0..300 { n = n * 7 % 100_000_000_003; } println!(\"{n}\"); }";
    let folder = Folder::with("main.rs", source);
    let answer = folder.rnr("-v --max-steps 20000").success();
    let run = folder.rnr("-vr --max-steps 20000");
    run.fails(124, "not compared");
    assert_eq!(run.stdout, answer);
}

/// The status and stderr of a run whose stdout nobody reads.
fn with_closed_pipe(source: &str, engine: &str) -> (Option<i32>, String) {
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let folder = Folder::with("main.rs", source);
    let ended = folder.command(RNR).arg(engine).stdout(writer).output().unwrap();
    (ended.status.code(), String::from_utf8_lossy(&ended.stderr).into_owned())
}

#[test]
fn a_closed_pipe_is_a_panic_or_an_error_as_for_rustc() {
    let writes = r#"use std::io::Write;
        fn main() { loop { if let Err(error) = writeln!(std::io::stdout(), "more") { return eprint!("{:?}", error.kind()); } } }"#;
    for engine in ENGINES {
        let (status, message) = with_closed_pipe(r#"fn main() { loop { println!("more"); } }"#, engine);
        assert!(
            message.contains("failed printing to stdout: Broken pipe (os error 32)"),
            "{engine}: {message}"
        );
        assert_eq!(status, Some(101));
        assert_eq!(with_closed_pipe(writes, engine), (Some(0), "BrokenPipe".into()), "{engine}");
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_is_a_failure() {
    let folder = Folder::with("main.rs", "fn main() { println!(); } #[test] fn passes() {}");
    for (command, status) in [("test", 1), ("run", 101)] {
        let full = std::fs::File::create("/dev/full").unwrap();
        let ended = folder.command(RNR).args([command, "main.rs"]).stdout(full).output().unwrap();
        assert_eq!(ended.status.code(), Some(status));
        assert!(String::from_utf8_lossy(&ended.stderr).contains("No space left on device"));
    }
}

#[test]
fn should_panic_sees_only_the_message() {
    let tests = r#"
        #[test] #[should_panic(expected = "end\n")] fn line_end() { panic!("end") }
        #[test] #[should_panic(expected = "fake")] fn printed() { eprintln!("thread 'main' panicked at x:\nfake"); std::process::exit(101) }
        #[test] #[should_panic(expected = "first")] fn quoted() { panic!("first 'x' panicked at y:\nsecond") }"#;
    let report = Folder::with("main.rs", tests).rnr("test main.rs").stdout;
    for line in [
        "line_end - should panic ... FAILED",
        "printed - should panic ... FAILED",
        "quoted - should panic ... ok",
    ] {
        assert!(report.contains(line), "{report}");
    }
}
