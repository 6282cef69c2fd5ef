//! `rnr grade` with an assignment: a whole class, each kind of work, and the assignments that are shipped.

use std::fmt::Write;
use std::fs;
use std::process::Command;

use serde_json::Value;

use crate::common::{Finished, Folder, RNR, cases, check_each, files, finish, project, read, rnr, snapshot};

const HEAD: &str = "version = 1\npoints = 10\nfile = \"work.sh\"\ncommand = \"sh {file}\"\n";

/// It prints `number - 2`, and could do so for 5 less if a `mul` costs 3.
fn wasteful(number: u32) -> String {
    let dead = "dead1: i32 = mul 1, 2\ndead2: i32 = add 1, 2\ndead3: i32 = add 2, 3";
    format!(
        "fn main() {{\nentry:\n{dead}\nlive: i32 = sub {number}, 2\ncall print_i32(live)\njump end\nend:\nreturn\n}}\n"
    )
}

/// With `a.toml`, whose one open program is `a.ir`.
fn assignment(keys: &str) -> Folder {
    Folder::with("a.toml", format!("{HEAD}programs = [\"a.ir\"]\n{keys}")).and("a.ir", wasteful(7))
}

fn sweeping() -> Folder {
    let keys =
        "kind = \"pass\"\nhidden = [\"secret.ir\"]\nreference = \"grep -v dead\"\nfull_marks_at = 0.8\n";
    assignment(&format!("{keys}timeout = 5\ncosts = {{ mul = 3 }}\n")).and("secret.ir", wasteful(99))
}

fn json(run: Finished) -> Value {
    serde_json::from_str(&run.success()).unwrap()
}

/// The title of each case is its points, its worst verdict and its name.
#[test]
fn thirty_mixed_submissions_are_graded_by_one_command() {
    let text = read(project("tests/grading/class.txt"));
    let mut folder = sweeping()
        .and("class/misnamed/other.sh", "cat")
        .and("class/packed.zip", "PK")
        .and("class/.DS_Store", "");
    let mut expected = vec!["0 failed misnamed".to_owned(), "0 failed packed".to_owned()];
    for (index, (title, script)) in cases(&text).enumerate() {
        let name = title.splitn(3, ' ').nth(2).unwrap();
        let path = [format!("{name}.sh"), format!("{name}/work.sh"), format!("{name}/unpacked/work.sh")];
        folder = folder.and(&format!("class/{}", path[index % 3]), script);
        expected.push(title.to_owned());
    }
    let results = json(folder.rnr("grade a.toml --submissions class --json --feedback feedback -j 4"));
    let summary = |submission: &Value| {
        let verdict = submission["results"][1]["verdict"].as_str().unwrap();
        format!(
            "{} {verdict} {}",
            submission["points"].as_f64().unwrap(),
            submission["name"].as_str().unwrap()
        )
    };
    let mut found: Vec<String> = results["submissions"].as_array().unwrap().iter().map(summary).collect();
    found.sort();
    expected.sort();
    assert_eq!((found.len(), found), (30, expected));

    let shown =
        ["only_one", "wrong_when_hidden", "wrong_operation", "wrong_type", "crashes", "floods", "misnamed"];
    let feedback =
        shown.map(|name| format!("=== {name}\n{}", folder.read(&format!("feedback/{name}.feedback.txt"))));
    snapshot("grading", "feedback", &feedback.join("\n"));

    let ids = finish(folder.command("sh").args(["-c", "find class -name 'sleeper.*' -exec cat {} +"]), b"")
        .success();
    assert!(ids.lines().count() == 4 && ids.lines().all(has_ended), "{ids}");
}

/// A process that has ended is still listed, as a zombie, until somebody waits for it.
fn has_ended(id: &str) -> bool {
    let state = || finish(Command::new("ps").args(["-o", "stat=", "-p", id.trim()]), b"").stdout;
    (0..500).map(|_| state()).any(|state| state.is_empty() || state.contains('Z'))
}

#[test]
fn ctrl_c_ends_the_submissions_too() {
    let folder =
        assignment("kind = \"pass\"\n").and("work.sh", "echo $$ > id; kill -INT $PPID; exec sleep 600");
    assert_eq!(folder.rnr("grade a.toml work.sh").status, 130);
    assert!(has_ended(&folder.read("id")));
}

#[test]
fn each_format_has_the_same_points() {
    let folder = sweeping().and("class/=1+1.sh", "grep -v dead1").and("class/b.sh", "sed s/99/98/");
    let commands = [
        "--submissions class",
        "--submissions class --csv",
        "class/b.sh --gradescope",
        "class/b.sh --public",
        "",
    ];
    let outputs = commands
        .map(|flags| format!("=== {flags}\n{}", folder.rnr(&format!("grade a.toml {flags}")).success()));
    snapshot("grading", "formats", &outputs.join("\n"));
    folder.rnr("grade a.toml --submissions class --gradescope").fails(2, "cannot be used with");
    folder.rnr("grade a.toml class/b.sh -o").fails(2, "set in the assignment");
    folder.rnr("grade a.toml class/c.sh").fails(1, "there is no submission `class/c.sh`");
    folder.rnr("grade a.ir").fails(2, "--pass-command");
}

#[test]
fn a_bad_assignment_is_refused() {
    let mut text = String::new();
    for (title, keys) in cases(&read(project("tests/grading/bad_assignments.txt"))) {
        let folder =
            if keys.starts_with("version") { Folder::with("a.toml", keys) } else { assignment(keys) };
        let run = folder.rnr("grade a.toml --pass-command cat --error-format short");
        assert_eq!((run.status, &*run.stdout), (1, ""), "{title}");
        writeln!(text, "=== {title}\n{}", run.stderr).unwrap();
    }
    snapshot("grading", "bad_assignments", &text);
}

#[test]
fn a_back_end_is_held_to_the_convention() {
    let mut folder = assignment("kind = \"back-end\"\n");
    let programs = read(project("tests/grading/back_ends.txt"));
    for (index, (_, program)) in cases(&programs).enumerate() {
        folder = folder.and(&format!("class/{index}.sh"), format!("cat <<'END'\n{program}\nEND\n"));
    }
    folder.rnr("grade a.toml --submissions class --feedback out").success();
    let feedback =
        |(index, (title, _))| format!("=== {title}\n{}", folder.read(&format!("out/{index}.feedback.txt")));
    snapshot(
        "grading",
        "back_ends",
        &cases(&programs).enumerate().map(feedback).collect::<Vec<_>>().join("\n"),
    );
}

/// Each submission is rnr itself, with one thing changed by `sed`.
#[test]
fn a_difference_in_a_document_is_named() {
    let note = |keys: &str, source: &str, script: &str| {
        let folder = Folder::with("a.toml", format!("{HEAD}programs = [\"a.rs\"]\n{keys}"))
            .and("a.rs", source)
            .and("work.sh", script.replace("rnr", &format!("'{RNR}'")));
        let result = json(folder.rnr("grade a.toml work.sh --json"))["submissions"][0]["results"][0].take();
        result["note"].as_str().unwrap_or("correct").to_owned()
    };
    let sum = "fn main() {\n    let _ = 1 + 2;\n}\n";
    let parser = |keys: &str, change: &str| {
        note(
            &format!("kind = \"parser\"\n{keys}"),
            sum,
            &format!("rnr - --emit tree-json --brief | sed '{change}'"),
        )
    };
    assert_eq!(parser("", r#"s/"name": "main"/&, "parameters": [], "result": null/"#), "correct");
    assert_eq!(parser("", "s/+/-/"), r#"at 2:13, `Binary.operator` is "-", not "+""#);
    assert!(parser("spans = true", "").contains("span` is missing"));
    assert_eq!(note("kind = \"parser\"", "fn main( {}", r#"echo '{"accepted": false}'"#), "correct");

    let checker =
        |answer: &str| note("kind = \"checker\"", "fn main() {\n    x;\n}\n", &format!("echo '{answer}'"));
    assert_eq!(checker(r#"{"accepted": false, "line": 2}"#), "correct");
    assert!(
        checker(r#"{"accepted": false, "line": 3}"#)
            .starts_with("it is rejected at line 3, but the error is on line 2")
    );
    assert!(checker(r#"{"accepted": true}"#).starts_with("it is accepted, but line 2"));

    let looping = "fn main() {\n    let mut n = 0;\n    while n < 3 {\n        n += 1;\n    }\n}\n";
    let analysis = |table: &str, change: &str| {
        let script = format!("rnr - --input-format ir-json --emit {table} --json | sed '{change}'");
        note(&format!("kind = \"analysis\"\ntable = \"{table}\""), looping, &script)
    };
    for table in ["liveness", "reaching", "available", "dominators", "loops"] {
        assert_eq!(analysis(table, ""), "correct");
    }
    assert_eq!(
        analysis("liveness", r#"s/"live_in": \[\]/"live_in": ["n"]/"#),
        r#"in `main`, `live_in` of the block "entry" is ["n"], not []"#
    );
    assert!(analysis("loops", "/header/d").ends_with("has no row"));
}

/// For each shipped assignment, a small change to its reference that makes it wrong on some programs only.
const SLIPS: [(&str, &str, &str); 9] = [
    ("parser", "self.expression(power)}", "self.expression(power - 1)}"),
    ("checker", "inner = scope.new_child()", "inner = scope"),
    ("lowering", "inner = scope.new_child()", "inner = scope"),
    ("liveness", "has_changed |= live != live_in[label]", "pass"),
    ("dead-code", r#"PURE | {"phi"}"#, r#"PURE | {"phi", "div.checked"}"#),
    ("value-numbering", "COMMUTATIVE = {", r#"COMMUTATIVE = {"sub", "#),
    ("constant-propagation", "abs(a) // abs(b) * (1 if (a < 0) == (b < 0) else -1)", "a // b"),
    ("code-motion", "PURE |= {", r#"PURE |= {"div.checked", "#),
    ("back-end", r#""sub": "subu""#, r#""sub": "addu""#),
];

#[test]
#[ignore = "needs Python"]
fn only_the_reference_earns_full_marks() {
    assert_eq!(files("docs/assignments", "toml").len(), SLIPS.len());
    check_each(SLIPS, |(name, right, wrong)| {
        let [starter, reference] = &files(&format!("docs/assignments/{name}"), "py")[..] else {
            panic!("{name}")
        };
        let folder = Folder::with("slip.py", read(reference).replace(right, wrong));
        let mut command = Command::new(RNR);
        command.arg("grade").arg(reference.with_file_name("assignment.toml"));
        command.args([reference, &folder.path("slip.py"), starter]).args(["--pass-command", "cat", "--json"]);
        let results = json(finish(&mut command, b""));
        let [reference, slip, starter, cat] = [0, 1, 2, 3].map(|index| &results["submissions"][index]);
        let points = |submission: &Value| submission["points"].as_f64().unwrap();
        let is_ever =
            |verdict: &str| slip["results"].as_array().unwrap().iter().any(|it| it["verdict"] == verdict);
        let is_right = points(reference) == 10.0 && points(cat) <= 2.0 && points(starter) <= 5.0;
        if is_right && is_ever("wrong") && is_ever("correct") {
            Ok(())
        } else {
            Err(format!("{name}: {results:#}"))
        }
    });
}

#[test]
fn each_shipped_assignment_can_be_set() {
    check_each(files("docs/assignments", "toml"), |path| {
        let run = rnr(["grade", path.to_str().unwrap(), "--public", "--pass-command", "false"]);
        let has_handout = fs::exists(path.with_file_name("README.md")).unwrap();
        if run.status == 0 && run.stdout.contains("\n0 of ") && has_handout {
            Ok(())
        } else {
            Err(format!("{run:#?}"))
        }
    });
}
