//! `--function`, the tables, traces and counts, passes that are other programs, and `rnr grade`.

use crate::common::{Folder, rnr, snapshot};

const SHAPES: &str = "
struct Square(i32);
trait Shape { fn area(&self) -> i32; }
impl Shape for Square { fn area(&self) -> i32 { self.0 * self.0 } }
fn larger<T: PartialOrd>(a: T, b: T) -> T { if a > b { a } else { b } }
#[allow(dead_code)]
fn unused(n: i32) -> i32 { n + 1 }
fn main() { println!(\"{} {}\", larger(Square(3).area(), 2), larger('a', 'b')); }
";

fn headings(dump: &str) -> Vec<&str> {
    dump.lines().filter(|line| line.starts_with("fn ")).map(|line| line.split('(').next().unwrap()).collect()
}

#[test]
fn a_function_is_shown_even_if_it_is_inlined_or_unused() {
    let folder = Folder::with("main.rs", SHAPES);
    let shown = |flags: &str| folder.rnr(&format!("-o {flags}")).success();
    assert_eq!(headings(&shown("--emit ir")), ["fn main"]);
    assert_eq!(headings(&shown("--emit ir --function unused")), ["fn unused"]);
    assert_eq!(headings(&shown("--emit ir --function larger")), ["fn `larger<i32>`", "fn `larger<char>`"]);
    assert_eq!(headings(&shown("--emit loops --function larger<char>")), ["fn `larger<char>`"]);
    for name in ["area", "Square::area"] {
        assert_eq!(
            headings(&shown(&format!("--emit liveness --function {name}"))),
            ["fn `<Square as Shape>::area`"]
        );
    }
    assert_eq!(headings(&shown("--emit ast --function unused")), ["fn unused"]);
    assert!(shown("--function area -v").ends_with("9 b\n"));
}

#[test]
fn the_passes_are_listed_after_run_too() {
    assert_eq!(rnr(["run", "--list-passes"]).success(), rnr(["--list-passes"]).success());
}

#[test]
fn a_wrong_name_gets_a_suggestion() {
    let folder = Folder::with("main.rs", SHAPES);
    folder.rnr("--emit ir --function arae").fails(1, "there is one called `area`");
    folder.rnr("--passes ssa,dead-cod").fails(2, "there is `dead-code`");
    folder.rnr("--passes ssa -o").fails(2, "cannot be used with");
    folder.rnr("--emit livenes").fails(2, "liveness, reaching");
}

#[test]
fn the_tables_of_nested_loops() {
    for (form, flags) in [("plain", &[][..]), ("ssa", &["--passes", "ssa"])] {
        let kinds = ["ir", "liveness", "reaching", "available", "dominators", "loops", "cfg"];
        let table = |kind| {
            rnr(["tests/ir/nested_loops.ir", "--rounds", "--emit", kind].iter().chain(flags)).success()
        };
        snapshot("teaching", &format!("tables_{form}"), &kinds.map(table).join("\n"));
    }
}

#[test]
fn a_trace_has_each_value_and_stops_at_a_panic() {
    let source = "fn halve(n: u8) -> u8 { let mut n = n; while n > 100 { n /= 2; } n }
                  fn main() { println!(\"{}\", halve(250) - 63); }";
    let run = Folder::with("main.rs", source).rnr("--passes ssa --trace --stats");
    assert_eq!((run.status, &*run.stdout), (101, ""));
    snapshot("teaching", "trace", &run.stderr);
}

#[test]
fn text_from_the_program_stays_text_in_graphviz() {
    let graph = Folder::with("main.rs", r#"fn main() { print!("\"]; x -> y [&lt;\\"); }"#)
        .rnr("--emit cfg")
        .success();
    assert!(graph.contains(r#"print_str(\"\\\"]; x -> y [&amp;lt;\\\\\", 17)\l"#), "{graph}");
}

#[cfg(unix)]
mod with_unix_tools {
    use crate::common::{Finished, Folder, RNR, finish, project, read, snapshot};

    /// In a folder with `fact.rs`, and `dead.ir`, which has one instruction too many.
    fn with_pass(flags: &str, command: &str) -> Finished {
        let dead = "fn main() {\nentry:\nx: i32 = add 1, 2\ncall print_i32(7)\nreturn\n}\n";
        let folder = Folder::with("fact.rs", read(project("examples/fact.rs")))
            .and("dead.ir", dead)
            .and("=sum.ir", dead)
            .and("pass.py", read(project("examples/dead_code.py")));
        finish(folder.command(RNR).args(flags.split(' ')).args(["--pass-command", command]), b"")
    }

    #[test]
    fn a_pass_changes_the_program_that_runs() {
        let run = with_pass("dead.ir -v --print-changes", "sed 's/\"const\": 7/\"const\": 8/'").success();
        assert!(
            run.contains("-    call print_i32(7)\n+    call print_i32(8)\n") && run.ends_with('8'),
            "{run}"
        );
    }

    #[test]
    fn a_broken_pass_is_reported() {
        with_pass("fact.rs -v", "false").fails(1, "the pass `false` failed with exit status: 1");
        with_pass("fact.rs -v", "./absent").fails(1, "cannot be started");
        with_pass("fact.rs -v", "true").fails(1, "printed nothing");
        with_pass("fact.rs -v", "echo hello").fails(1, "this is not JSON");
        with_pass("fact.rs -v", "sed s/bool/i32/").fails(1, "<output of the pass>:");
        with_pass("fact.rs -v", "sed s/main/other/").fails(1, "removed `main`");
        with_pass("fact.rs -v --pass-timeout 0.1", "sleep 60").fails(1, "did not end within 100ms");
        with_pass("fact.rs -v", "'open").fails(2, "a quote is not closed");
    }

    #[test]
    fn the_example_pass_is_graded_correct() {
        snapshot("teaching", "grade", &with_pass("grade fact.rs dead.ir", "python3 pass.py").success());
    }

    #[test]
    #[ignore = "needs a release build to be quick"]
    fn the_example_pass_is_correct_on_all_programs() {
        let mut command = std::process::Command::new(RNR);
        command.args(["grade", "--passes", "ssa", "--pass-command", "python3 examples/dead_code.py"]);
        command.args(crate::programs::Program::all().iter().map(|program| &program.path));
        finish(command.current_dir(project("")), b"").success();
    }

    #[test]
    fn a_wrong_pass_is_caught() {
        let passes = [
            "sed s/mul.checked/add.checked/",
            "sed s/mul.checked/shl.checked/",
            r#"sed 's/"labels": \["then", "else"\]/"labels": ["else", "else"]/'"#,
            r#"sed 's/"op": "return", "dests": \[\], "args": \[\]/"op": "unreachable"/'"#,
            "sed s/i32/i33/",
            "false",
        ];
        let rows = passes.map(|pass| {
            let run = with_pass("grade --csv fact.rs", pass);
            assert_eq!(run.status, 1, "{pass}");
            // The number of steps depends on the runtime.
            run.stdout.lines().nth(1).unwrap().split(" within ").next().unwrap().to_owned()
        });
        snapshot("teaching", "wrong_passes", &rows.join("\n"));
        let hung = with_pass("grade fact.rs --pass-timeout 0.1", "sleep 60");
        assert!(hung.status == 1 && hung.stdout.contains("fact.rs  timeout"), "{hung:?}");
    }

    #[test]
    fn one_bad_program_does_not_stop_the_rest_and_csv_holds_no_formula() {
        let run = with_pass("grade --csv absent.rs =sum.ir", "cat");
        let rows: Vec<&str> = run.stdout.lines().collect();
        assert!(rows[1].starts_with("absent.rs,unusable,,,,cannot read"), "{run:?}");
        assert_eq!(
            (run.status, rows[0], rows[2]),
            (1, "program,verdict,before,after,saved,note", "'=sum.ir,correct,3,3,0,")
        );
    }

    #[test]
    fn a_graded_program_reads_the_input_beside_it() {
        let source = "fn main() { for _ in std::io::stdin().lines() { print!(\"x\"); } }";
        let folder = Folder::with("count.rs", source).and("count.stdin", "a\nb\n");
        let change = "sed 's/\"text\": \"x\"/\"text\": \"y\"/'";
        let run = finish(folder.command(RNR).args(["grade", "count.rs", "--pass-command", change]), b"");
        assert!(run.stdout.contains(r#"line 1 of stdout is "yy", not "xx""#), "{run:?}");
    }
}
