//! The flags, the exit statuses, and what becomes of files when something goes wrong.

use crate::common::{Folder, project, read, rnr};

const HELLO: &str = r#"fn main() { println!("hello"); }"#;
const ARGUMENTS: &str = r#"fn main() {
    println!("{:?}", std::env::args().skip(1).collect::<Vec<_>>());
    std::process::exit(7);
}"#;
const ENGINES: [&str; 4] = ["-v", "-ov", "-r", "-or"];

#[test]
fn the_stage_flags_combine() {
    for flags in
        ["-tovcr", "-tov", "--type_check -ovcr", "--type-check --virtual_machine", "-r", "--optimize --run"]
    {
        assert_eq!(
            rnr(["-i", "examples/fact.rs"].into_iter().chain(flags.split(' '))).success(),
            "5! = 120\n"
        );
    }
    assert!(rnr(["examples/fact.rs", "-vr"]).stderr.contains("agrees"));
}

#[test]
fn with_no_flags_main_rs_is_only_parsed() {
    assert_eq!(Folder::with("main.rs", "fn main() { unknown }").rnr("").success(), "");
    Folder::with("main.rs", "fn main( {").rnr("").fails(1, "main.rs:1:");
    Folder::empty().rnr("").fails(1, "cannot read `main.rs`");
}

#[test]
fn a_dash_is_standard_input_or_output() {
    assert_eq!(Folder::empty().rnr_with_input("- -v", HELLO).success(), "hello\n");
    assert!(Folder::empty().rnr_with_input("- --ast -", HELLO).success().starts_with("fn main()"));
}

#[test]
fn wrong_usage_gives_status_2() {
    rnr(["--no-such-flag"]).fails(2, "--no-such-flag");
    rnr(["a.rs", "b.rs"]).fails(2, "`b.rs` is a second");
    rnr(["a.rs", "--emit", "pictures"]).fails(2, "pictures");
    rnr(["a.rs", "--max-memory", "lots"]).fails(2, "64M");
}

#[test]
fn an_error_leaves_an_old_output_whole() {
    let folder = Folder::with("main.rs", "fn main() { let n: u8 = true; }").and("out", "old");
    for flags in ["--asm out", "--elf out", "-t --ast out", "--emit ir=out"] {
        folder.rnr(flags).fails(1, "E0308");
        assert_eq!(folder.read("out"), "old");
    }
}

#[test]
fn an_input_is_never_written_to() {
    let folder = Folder::with("main.rs", "mod part; fn main() {}").and("part.rs", "");
    folder.rnr("--ast ./main.rs").fails(2, "is an input");
    folder.rnr("--asm part.rs").fails(2, "is an input");
    assert_eq!(folder.read("main.rs"), "mod part; fn main() {}");
}

#[test]
fn a_path_that_cannot_be_written_is_an_error() {
    let folder = Folder::with("main.rs", HELLO);
    folder.rnr("--asm missing/out.s").fails(1, "cannot write `missing/out.s`");
    if cfg!(target_os = "linux") {
        folder.rnr("--asm /dev/full").fails(1, "cannot write `/dev/full`");
    }
}

#[test]
fn endless_recursion_is_a_stack_overflow() {
    let source = r#"fn down(n: u64) -> u64 { down(n + 1) + 1 } fn main() { println!("start"); down(0); }"#;
    for engine in ENGINES {
        let run = Folder::with("main.rs", source).rnr(engine);
        run.fails(134, "stack overflow");
        assert_eq!(run.stdout, "start\n");
    }
}

#[test]
fn arguments_and_the_status_pass_through() {
    let folder = Folder::with("main.rs", ARGUMENTS);
    for flags in ["-v -- a -b", "-r -- a -b", "run main.rs a -- -b"] {
        let run = folder.rnr(flags);
        assert_eq!((run.status, run.stdout.as_str()), (7, "[\"a\", \"-b\"]\n"), "{flags}");
    }
}

#[test]
#[cfg(unix)]
fn a_script_gets_all_of_its_arguments() {
    use std::os::unix::fs::PermissionsExt;
    use std::path::Path;

    use crate::common::{RNR, finish};

    let folder = Folder::with("tool", format!("#!/usr/bin/env -S rnr run\n{ARGUMENTS}"));
    std::fs::set_permissions(folder.path("tool"), PermissionsExt::from_mode(0o755)).unwrap();
    let path = format!("{}:/usr/bin:/bin", Path::new(RNR).parent().unwrap().display());
    let run = finish(folder.command("sh").env("PATH", path).args(["-c", "./tool --help -o 'a b'"]), b"");
    assert_eq!((run.status, run.stdout.as_str()), (7, "[\"--help\", \"-o\", \"a b\"]\n"));
}

#[test]
fn a_cargo_project_runs_with_its_modules_and_its_library() {
    let folder = Folder::with(
        "app/Cargo.toml",
        "[package]\nname = \"word-tools\"\nedition = \"2024\"\n\n[dependencies]\n",
    )
    .and("app/src/main.rs", "mod show; fn main() { show::line(word_tools::twice(\"ab\")); }")
    .and(
        "app/src/show.rs",
        "use word_tools::NAME; pub fn line(text: String) { println!(\"{NAME} {text}\"); }",
    )
    .and("app/src/lib.rs", "mod inner; pub const NAME: &str = \"tools\"; pub use crate::inner::twice;")
    .and("app/src/inner.rs", "pub fn twice(text: &str) -> String { text.repeat(crate::NAME.len() - 3) }");
    let run = folder.rnr("run app");
    assert_eq!((run.stdout.as_str(), run.stderr.as_str()), ("tools abab\n", ""));
}

#[test]
fn a_dependency_is_named() {
    let manifest = "[package]\nname = \"game\"\n\n[dependencies]\nrand = \"0.9\"\n\n[dependencies.serde]\nversion = \"1\"\n";
    let run =
        Folder::with("Cargo.toml", manifest).and("src/main.rs", HELLO).rnr("run . --error-format short");
    run.fails(1, "Cargo.toml:5:1: error: rnr cannot serve the dependency `rand`");
    run.fails(1, "`serde`");
    Folder::with("Cargo.toml", "[package").and("src/main.rs", HELLO).rnr("run .").fails(1, "not valid TOML");
    Folder::empty().rnr("run .").fails(1, "no `src/main.rs`");
}

#[test]
fn the_limits_end_a_run() {
    let endless = Folder::with("main.rs", "fn main() { loop {} }");
    let hungry = Folder::with(
        "main.rs",
        "fn main() { let mut all = Vec::new(); loop { all.push(vec![1u8; 4096]); } }",
    );
    for engine in ENGINES {
        endless.rnr(&format!("{engine} --max-steps 100_000")).fails(124, "limit of steps");
        hungry.rnr(&format!("{engine} --max-memory 1M")).fails(134, "memory");
        let modest =
            Folder::with("main.rs", HELLO).rnr(&format!("{engine} --max-steps 100000 --max-memory 1M"));
        assert_eq!(modest.success(), "hello\n");
    }
}

#[test]
fn no_files_denies_every_way_to_a_file() {
    let with = |source: &str| Folder::with("main.rs", source).and("secret.rs", "// words");
    let reader = r#"fn main() { println!("{:?} {}", std::fs::read_to_string("secret.rs").map_err(|e| e.kind()), std::fs::write("new", "").is_ok()); }"#;
    for engine in ["-v", "-r"] {
        let folder = with(reader);
        assert_eq!(folder.rnr(&format!("{engine} --no-files")).success(), "Err(PermissionDenied) false\n");
        assert!(!folder.path("new").exists());
        assert_eq!(folder.rnr(engine).success(), "Ok(\"// words\") true\n");
    }
    for source in ["mod secret; fn main() {}", r#"fn main() { include_str!("secret.rs"); }"#] {
        with(source).rnr("-t").success();
        with(source).rnr("-t --no-files").fails(1, "--no-files");
    }
}

#[test]
fn timings_go_to_stderr() {
    let run = rnr(["run", "examples/fact.rs", "--timings"]);
    let stages: Vec<&str> =
        run.stderr.lines().filter_map(|line| line.strip_suffix(" ms")?.split(' ').next()).collect();
    assert!(
        ["parse", "types", "lower", "optimise", "run", "total"].iter().all(|stage| stages.contains(stage)),
        "{stages:?}"
    );
    assert_eq!(run.stdout, "5! = 120\n");
}

#[test]
fn help_completions_and_the_manual_page_know_the_flags() {
    assert!(rnr(["--help"]).success().contains("Examples:"));
    assert!(rnr(["man"]).success().contains(".TH rnr"));
    for shell in ["bash", "zsh", "fish"] {
        assert!(rnr(["completions", shell]).success().contains("max-steps"), "{shell}");
    }
}

/// The expected output is that of rustc with `-C overflow-checks=off`.
#[test]
fn without_overflow_checks_arithmetic_wraps() {
    let folder = Folder::with("main.rs", read(project("tests/grading/wrapping.rs")));
    for flags in ["-v", "-o -r"] {
        let run = folder.rnr(&format!("{flags} --overflow-checks off"));
        assert_eq!(run.stdout, read(project("tests/grading/wrapping.stdout")));
        run.fails(101, "main.rs:9:");
    }
    let divides = Folder::with("main.rs", "fn f(n: i32) -> i32 { -n / (n + 1) }\nfn main() { f(-1); }");
    let ir = divides.rnr("--emit ir --overflow-checks=off").success();
    assert!(ir.matches(".checked").count() == 1 && ir.contains("div.checked"), "{ir}");
}
