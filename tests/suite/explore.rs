//! `rnr explore`. What the page does in a browser is tested in `tests/explore/page.test.js`.

use std::process::Command;

use crate::common::{Folder, RNR, check_each, finish, project, read};
use crate::programs::Program;

const SMALL: &str = "fn main() { println!(\"</script>\"); }";

#[test]
fn the_page_is_one_file_and_the_same_each_time() {
    let folder = Folder::with("src/main.rs", read(project("examples/collatz.rs")));
    assert_eq!(folder.rnr("explore src/main.rs").stderr, "Wrote main.html. Open it in a browser.\n");
    let page = folder.read("main.html");
    assert_eq!(folder.rnr("explore src/main.rs --html -").success(), page);
    assert!(!page.contains("src=") && !page.contains("href=") && !page.contains("\nimport "));
}

#[test]
fn the_program_cannot_end_a_script() {
    let page = Folder::with("main.rs", SMALL).rnr("explore main.rs --html -").success();
    assert_eq!(page.matches("</script>").count(), 2);
}

#[test]
fn only_an_earlier_page_is_overwritten_unasked() {
    let folder = Folder::with("main.rs", SMALL).and("main.html", "mine").and("input", "mine");
    folder.rnr("explore main.rs").fails(1, "`main.html` is not a page of rnr's");
    folder.rnr("explore main.rs --html main.rs").fails(1, "is an input");
    folder.rnr("explore main.rs --stdin input --html input").fails(1, "is an input");
    assert_eq!(["main.html", "main.rs", "input"].map(|name| folder.read(name)), ["mine", SMALL, "mine"]);
    folder.rnr("explore main.rs --html main.html").success();
    folder.rnr("explore main.rs").success();
}

#[test]
fn a_program_with_errors_gets_no_page() {
    let folder = Folder::with("main.rs", "fn main() { missing(); }");
    folder.rnr("explore main.rs").fails(1, "E0425");
    assert!(!folder.path("main.html").exists());
}

#[test]
fn ir_and_modules_can_be_explored() {
    let folder = Folder::with("squares.ir", read(project("examples/squares.ir")))
        .and("main.rs", "mod other;\nfn main() { other::greet(); }")
        .and("other.rs", "pub fn greet() { println!(\"from afar\"); }");
    assert!(folder.rnr("explore squares.ir --html -").success().contains(r#",1,"30\n"]"#));
    let page = folder.rnr("explore main.rs --html -").success();
    assert!(page.contains(r#"["other.rs",0,"#) && page.contains("File other.rs"));
}

#[test]
fn assembly_is_not_taken_for_rust() {
    Folder::with("main.s", "main: jr $ra").rnr("explore main.s").fails(1, "is assembly");
}

#[test]
#[ignore = "needs a release build to be quick"]
fn the_page_of_a_program_of_200_lines_is_under_3_mb() {
    let programs = Program::all().into_iter().filter(|program| read(&program.path).lines().count() <= 200);
    check_each(programs, |program| {
        let page = finish(Command::new(RNR).arg("explore").arg(&program.path).args(["--html", "-"]), b"");
        let is_fine = page.status == 0 && page.stdout.len() < 3_000_000;
        let fault = || format!("{}: {} bytes\n{}", program.path.display(), page.stdout.len(), page.stderr);
        if is_fine { Ok(()) } else { Err(fault()) }
    });
}

#[test]
#[ignore = "needs Chromium, Node.js and `npm ci` in tests/explore"]
fn the_page_works_in_a_browser() {
    let mut node = Command::new("node");
    finish(node.args(["--test", "page.test.js"]).env("RNR", RNR).current_dir(project("tests/explore")), b"")
        .success();
}
