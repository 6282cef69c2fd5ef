//! The views of each stage: the tree, the front end's findings, and `--brief` and `--json`.

use std::collections::BTreeSet;

use serde_json::{Value, json};

use crate::common::{Folder, cases, project, read, rnr, snapshot};

/// Each case of `tests/views/NAME.txt` with its view, and the first line of each error.
fn transcript(name: &str, flags: &str) -> String {
    let show = |(title, source)| {
        let run = Folder::with("main.rs", source).rnr(&format!("--error-format short {flags}"));
        let errors: String = run.stderr.split_inclusive('\n').filter(|line| line.contains("error")).collect();
        assert_eq!(run.status, i32::from(!errors.is_empty()), "{title}: {run:#?}");
        format!("=== {title}\n{source}\n---\n{errors}{}\n", run.stdout)
    };
    cases(read(project(&format!("tests/views/{name}.txt"))).trim_end()).map(show).collect()
}

fn parsed(text: &str) -> Value {
    serde_json::from_str(text).unwrap_or_else(|error| panic!("{error}: {text}"))
}

#[test]
fn the_tree_as_an_outline() {
    snapshot("views", "tree", &transcript("tree", "--emit tree --brief"));
}

#[test]
fn each_view_of_the_front_end() {
    for kind in ["pratt", "scopes", "types", "mir", "loans", "layout"] {
        snapshot("views", kind, &transcript(kind, &format!("--emit {kind} --brief")));
    }
    snapshot("views", "expanded", &transcript("expanded", "--emit expanded"));
    snapshot("views", "layout_whole", &transcript("layout", "--emit layout"));
}

#[test]
fn ssa_form_in_its_steps() {
    snapshot("views", "ssa", &transcript("ssa", "--emit ssa --function steps"));
}

#[test]
fn the_views_with_their_places_and_as_json() {
    let source =
        "fn main() {\n    let mut t = (1, 'a');\n    let r = &t.0;\n    t.0 = 1 + 2;\n    r.clone();\n}\n";
    let folder = Folder::with("main.rs", source);
    let text = folder.rnr("--emit pratt,scopes,types,mir,loans").stdout;
    let json =
        ["pratt", "scopes", "types", "loans"].map(|kind| folder.rnr(&format!("--json --emit {kind}")).stdout);
    json.iter().for_each(|json| assert_eq!(parsed(json)["version"], 1));
    snapshot("views", "places", &(text + &json.concat()));
    let layout =
        Folder::with("main.rs", "enum E { A(u16), B } fn main() {}").rnr("--emit layout --json").success();
    let piece = json!({"variant": "B", "offset": 0, "size": 1, "holds": "tag = 1"});
    assert_eq!(parsed(&layout)["types"][0]["pieces"][3], piece);
}

#[test]
fn a_brief_view_holds_still() {
    let main = "fn main() {\n    let v = vec![(1, 2)];\n    let f = |n| &v[n + 1];\n    println!(\"{:?}\", f(0));\n}\n";
    let commented = main.replace("\n ", " // one\n\n ").replace("+ 1", "+ /* two */ 1");
    let other = format!("/// Three.\nfn other() {{ let v = &[|| 1 + 2]; }}\n{commented}");
    let folder = Folder::with("main.rs", main).and("other.rs", other);
    let flags =
        "--brief --function main --emit pratt,ast,tree,tree-json,tree-dot,expanded,scopes,types,mir,loans";
    for flags in [flags, &format!("{flags} --json")] {
        assert_eq!(folder.rnr(flags).success(), folder.rnr(&format!("other.rs {flags}")).success());
    }
}

#[test]
fn macro_calls_that_nest_without_end_stay_tokens() {
    let source = format!("fn main() {{ {}1 + 2{}; }}", "vec![".repeat(20_000), "]".repeat(20_000));
    let dumps = Folder::with("main.rs", source).rnr("--emit pratt,tree --brief").success();
    assert!(dumps.starts_with("no expressions") && dumps.contains("Macro vec [vec![vec!["), "{dumps}");
}

#[test]
fn the_tree_in_each_form_with_its_places() {
    let folder = Folder::with("main.rs", "fn f() {\n    g(\"é\\\"&\", 1 + 2)\n}\n");
    snapshot("views", "tree_forms", &folder.rnr("--emit tree,tree-json,tree-dot").success());
    assert_eq!(folder.rnr("--emit tree --json").success(), folder.rnr("--emit tree-json").success());
}

#[test]
fn the_manual_has_each_node_and_field_of_the_json_tree() {
    fn gather(value: &Value, found: &mut BTreeSet<(String, String)>) {
        value.as_array().into_iter().flatten().for_each(|element| gather(element, found));
        for (key, field) in value.as_object().into_iter().flatten() {
            found.insert((value["kind"].as_str().unwrap().to_owned(), key.clone()));
            gather(field, found);
        }
    }
    let dump = rnr(["tests/views/every_node.rs", "--emit", "tree-json", "--brief"]).success();
    snapshot("views", "every_node", &dump);
    let (manual, mut found) = (read(project("docs/tree.md")), BTreeSet::new());
    gather(&parsed(&dump)["tree"], &mut found);
    for (kind, key) in found {
        let mut rows = manual.lines().filter_map(|line| line.split_once("` |"));
        let row = rows.find(|(kinds, _)| kinds.split('`').any(|own| own == kind));
        let fields = row.unwrap_or_else(|| panic!("the manual lacks `{kind}`")).1;
        let is_listed = fields.split(|it: char| !it.is_alphabetic() && it != '_').any(|word| word == key);
        assert!(is_listed || ["kind", "attributes", "pub", "in"].contains(&&*key), "`{kind}` lacks `{key}`");
    }
}

#[test]
fn a_tree_is_pruned_and_narrowed() {
    let source = "struct A; struct B;
        impl A { fn size() -> u8 { 1 } }
        impl B { fn size() -> u8 { fn inner() {} 2 * 3 } }
        fn main() { if false { A::size(); } println!(\"{}\", 6 * 7); }";
    let folder = Folder::with("main.rs", source);
    let flags = ["-o", "-o --function B::size", "--function inner"];
    let trees = flags
        .map(|flags| format!("{flags}\n{}", folder.rnr(&format!("--emit tree --brief {flags}")).success()));
    snapshot("views", "tree_narrowed", &trees.join("\n"));
    folder.rnr("--emit tree --function siz").fails(1, "there is one called `size`");
}

#[test]
fn only_a_view_that_helps_with_errors_is_written_despite_them() {
    let folder = Folder::with("main.rs", "fn main() { 1 + }");
    folder.rnr("--emit tree=tree.txt,ast=ast.rs").fails(1, "expected an expression");
    assert!(folder.read("tree.txt").contains("Error") && !folder.path("ast.rs").exists());
}

#[test]
fn every_table_is_also_json() {
    let table = |kind| rnr(["tests/ir/nested_loops.ir", "--rounds", "--json", "--emit", kind]).success();
    let tables = ["liveness", "reaching", "available", "dominators", "loops"].map(table);
    tables.iter().for_each(|table| assert_eq!(parsed(table)["version"], 1));
    snapshot("views", "tables_json", &tables.concat());
    assert_eq!(parsed(&table("registers"))["functions"][0]["variables"][0]["type"], "i32");
    assert_eq!(parsed(&rnr(["--list-passes", "--json"]).success())["passes"][0]["pass"], "ssa");
    let tokens = Folder::with("main.rs", "\n use a;").rnr("--emit tokens --json").success();
    assert_eq!(
        parsed(&tokens)["tokens"][0],
        json!({"line": 2, "column": 2, "class": "keyword", "text": "use"})
    );
    rnr(["examples/fact.rs", "--emit", "asm", "--json"]).fails(2, "needs a table or a report");
}

#[test]
fn statistics_as_json_are_one_line_with_the_same_figures() {
    let stderr = |flags: &[&str]| rnr(["examples/fact.rs", "-vr", "--stats"].iter().chain(flags)).stderr;
    let (text, stats) = (stderr(&[]), parsed(stderr(&["--json"]).lines().last().unwrap()));
    for line in [
        format!("IR instructions executed: {}\n", stats["ir_instructions"]),
        format!("MIPS instructions: {}\n", stats["mips_instructions"]),
        format!("MIPS code size: {} bytes\n", stats["mips_code_bytes"]),
        format!(
            "{}%  {}\n",
            stats["operations"][0]["share"],
            stats["operations"][0]["operation"].as_str().unwrap()
        ),
    ] {
        assert!(text.contains(&line), "{line}: {text}");
    }
}

#[test]
fn stdin_may_hold_any_form_of_input() {
    let folder = Folder::with("main.rs", "fn main() { print!(\"{}\", 6 * 7); }");
    for (form, engine) in [("ir", "-v"), ("ir-json", "-v"), ("asm", "-r")] {
        let dump = folder.rnr(&format!("--emit {form}")).success();
        for command in [format!("- {engine}"), "run -".to_owned()] {
            assert_eq!(
                folder.rnr_with_input(&format!("{command} --input-format {form}"), &dump).success(),
                "42"
            );
        }
    }
}

#[test]
fn the_page_reports_its_timings() {
    let run = Folder::with("main.rs", "fn main() {}").rnr("explore main.rs --timings");
    assert!(run.stderr.contains("\npage ") && run.stderr.contains("\ntotal "), "{run:?}");
}
