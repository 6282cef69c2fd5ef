//! `--brief` and `--function` on the IR and the MIPS code: what they show, and that it holds still.

use rnr::{Compiler, Dump, View};

use crate::common::{Folder, check_each};

const PROGRAM: &str = r#"
#[derive(Debug, Clone)]
struct Point { x: f64, y: f64 }
fn square(n: i32) -> i32 { n * n }
fn main() {
    let v = vec![Point { x: 1.0, y: 2.0 }];
    let lower: Vec<_> = v.iter().filter(|p| p.x < p.y).collect();
    println!("{lower:?} // {:>4}", square(v.len() as i32));
    assert!((1..9).contains(&v.len()), "{} points", v.len());
}
"#;

/// It shares names, texts, closures and library functions with `main`.
const BYSTANDER: &str = r#"
pub fn v(points: &[Point]) -> String {
    let lower: Vec<_> = points.iter().filter(|p| p.y < p.x).collect();
    println!("{} / / {}", (2..7).contains(&lower.len()), square(2));
    format!("{lower:?} points")
}
"#;

fn headings(dump: &str) -> Vec<&str> {
    dump.lines().filter_map(|line| Some(line.strip_prefix("fn ")?.split_once('(')?.0)).collect()
}

#[test]
fn comments_names_and_other_functions_change_nothing() {
    let commented = PROGRAM.replace("\nfn ", "\n\n/// Said.\nfn /* of */ ").replace(";\n", "; // so\n\n");
    let folder = Folder::with("main.rs", PROGRAM)
        .and("other.rs", commented)
        .and("grown.rs", BYSTANDER.to_owned() + PROGRAM);
    check_each(["", "-o"], |level| {
        let kinds = "ir,ir-json,cfg,liveness,selected,live-ranges,interference-dot,frame,asm,registers";
        let dump = |rest: &str| folder.rnr(&format!("{level} --brief --emit {kinds} {rest}")).success();
        let own = "--function main --function square";
        assert_eq!(dump("main.rs"), dump("other.rs"));
        assert_eq!(dump(&format!("main.rs {own}")), dump(&format!("grown.rs {own}")));
        Ok(())
    });
}

#[test]
fn it_has_what_the_user_wrote_and_no_place() {
    let folder = Folder::with("main.rs", PROGRAM);
    let ir = folder.rnr("--brief --emit ir").success();
    assert_eq!(headings(&ir), ["square", "main", "main::closure0"]);
    assert!(ir.starts_with("global main::constant0: 8 align 4 = hex \"01000000 09\"\n"), "{ir}");
    assert!(!ir.contains('@') && !ir.contains("main.rs"), "{ir}");
    let listing = folder.rnr("--brief --emit asm").success();
    assert!(listing.contains("# println!(\"{lower:?} // {:>4}\", square(v.len() as i32));\n"), "{listing}");
    assert!(!listing.contains(".call.") && !listing.contains(".data"), "{listing}");
}

#[test]
fn a_function_that_is_inlined_away_is_shown_by_itself_and_alters_no_other() {
    let folder = Folder::with("main.rs", PROGRAM);
    let whole = folder.rnr("-o --emit ir").success();
    assert!(!headings(&whole).contains(&"square"));
    let shown = folder.rnr("-o --emit ir --function square --function main").success();
    let (square, main) = shown.split_once("\n\n").unwrap();
    assert!(
        square.starts_with("fn square(n: i32) -> i32 {\nentry:\n    t0: i32 = mul.checked n, n"),
        "{square}"
    );
    assert!(whole.contains(main), "{main}");
    assert!(folder.rnr("-o --brief --emit asm").success().contains("fn_square:\n"));
}

#[test]
fn the_api_gives_what_the_command_line_does() {
    let view = View::new(Dump::LiveRanges).brief().function("main").registers(3);
    let flags = "--emit live-ranges --brief --function main --registers 3";
    assert_eq!(
        Compiler::new().dump(PROGRAM, view).unwrap(),
        Folder::with("main.rs", PROGRAM).rnr(flags).success()
    );
}
