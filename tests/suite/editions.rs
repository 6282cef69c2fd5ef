//! What differs between editions, and how a program's edition is chosen. The cases are in `tests/editions/`.

use crate::common::{Finished, Folder, cases, check_each, finish, project, read, snapshot};

const YEARS: [&str; 4] = ["2015", "2018", "2021", "2024"];

/// What a run printed and the message of its panic, or that the program was refused.
fn outcome(run: &Finished) -> String {
    let panic = run.stderr.split_once("panicked at ").and_then(|(_, rest)| rest.lines().nth(1));
    match (run.status, panic) {
        (1, _) => "refused".into(),
        (_, Some(message)) => format!("{:?}, then panics with {message:?}", run.stdout),
        _ => format!("{:?}", run.stdout),
    }
}

fn run_in(folder: &Folder, year: &str) -> Finished {
    folder.rnr(&format!("main.rs -v --error-format short --edition {year}"))
}

#[test]
fn each_rule_holds_in_its_editions() {
    let mut report = String::new();
    for (title, source) in cases(&read(project("tests/editions/rules.txt"))) {
        let folder = Folder::with("main.rs", source);
        report += &format!("=== {title}\n{}\n\n", source.trim_end());
        for year in YEARS {
            let run = run_in(&folder, year);
            let error = run.stderr.lines().next().filter(|_| run.status == 1);
            report += &format!("{year}: {}\n", error.map_or(outcome(&run), String::from));
        }
        report += "\n";
    }
    snapshot("editions", "rules", &report);
}

#[test]
#[ignore = "slow: it builds each case with rustc, in each edition"]
fn rustc_agrees() {
    check_each(cases(&read(project("tests/editions/rules.txt"))), |(title, source)| {
        let folder = Folder::with("main.rs", source);
        YEARS.into_iter().try_for_each(|year| {
            let built = finish(folder.command("rustc").args(["main.rs", "--edition", year]), b"");
            let theirs =
                if built.status == 0 { finish(&mut folder.command(folder.path("main")), b"") } else { built };
            let (ours, theirs) = (outcome(&run_in(&folder, year)), outcome(&theirs));
            if ours == theirs { Ok(()) } else { Err(format!("{title}, {year}: {ours}, not {theirs}")) }
        })
    });
}

const DROPS: &str = "
struct Loud(&'static str);
impl Drop for Loud { fn drop(&mut self) { print!(\"{} \", self.0); } }
fn tail() -> usize { let _local = Loud(\"local\"); Loud(\"tail\").0.len() }
fn main() { tail(); }
";

#[test]
fn a_file_that_only_2021_accepts_is_told_which_line_decided() {
    let plain = Folder::with("main.rs", DROPS).rnr("run main.rs");
    assert_eq!((plain.stdout.as_str(), plain.stderr.as_str()), ("tail local ", ""));
    for old in ["fn _old() { let gen = 1; _ = gen; }", "fn _old(pair: &(u8, u8)) { let (ref _a, _) = pair; }"]
    {
        let folder = Folder::with("main.rs", format!("#![deny(warnings)]{DROPS}{old}"));
        let guessed = folder.rnr("run main.rs --strict --error-format short");
        assert_eq!(guessed.stdout, "local tail ");
        let is_told = guessed.stderr.starts_with("main.rs:6:") && guessed.stderr.contains("`--edition 2021`");
        assert!(is_told && guessed.stderr.lines().count() == 1, "{}", guessed.stderr);
        let stated = folder.rnr("run main.rs --edition 2021");
        assert_eq!((stated.stdout.as_str(), stated.stderr.as_str()), ("local tail ", ""));
        folder.rnr("run main.rs --edition 2024").fails(1, "main.rs:6:");
        assert!(folder.rnr("main.rs -o --emit ast").success().contains("fn main"));
    }
}

#[test]
fn the_warning_reads_well() {
    let source = "fn main() {\n    let [ref first] = &[1];\n    println!(\"{first}\");\n}\n";
    snapshot("editions", "warning", &Folder::with("main.rs", source).rnr("run main.rs").stderr);
}

#[test]
fn a_file_cannot_mix_two_editions() {
    let source = "fn main() { let gen = Some(1); if let Some(n) = gen && n > 0 {} }";
    Folder::with("main.rs", source).rnr("-t").fails(1, "`gen` is a keyword");
}

#[test]
fn the_flag_serves_every_command_and_overrules_a_manifest() {
    let folder = Folder::with("Cargo.toml", "[package]\nname = \"app\"\nedition = \"2024\"\n")
        .and("src/main.rs", format!("{DROPS} #[test] fn try() {{}}"));
    assert_eq!(folder.rnr("run . --edition 2015").success(), "local tail ");
    assert!(folder.rnr("test --edition 2015").success().contains("1 passed"));
    assert_eq!(folder.rnr("eval --edition 2018 [1].into_iter().eq([&1])").success(), "true\n");
    assert_eq!(folder.rnr_with_input("repl --edition 2015", "let async = 2;\nasync\n").success(), "2\n");
    folder.rnr("run . --edition 2020").fails(2, "2015, 2018, 2021 or 2024");
}

#[test]
fn a_manifest_without_an_edition_falls_back_aloud() {
    let folder = Folder::with("Cargo.toml", "[package]\nname = \"app\"\n")
        .and("src/lib.rs", "pub const N: u8 = 1;")
        .and("src/main.rs", "use app::N; fn main() { print!(\"{N}\"); }");
    let run = folder.rnr("run . --error-format short");
    assert!(run.stderr.contains("main.rs:1:5: warning") && run.stderr.contains("--edition 2024"), "{run:?}");
    assert_eq!(run.success(), "1");
}
