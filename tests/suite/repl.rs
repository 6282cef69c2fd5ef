//! `rnr eval`, and `rnr repl` from a pipe and from a terminal.

use crate::common::{Finished, Folder, rnr};

fn repl(lines: &[&str]) -> Finished {
    Folder::empty().rnr_with_input("repl", lines.join("\n"))
}

#[test]
fn eval_prints_the_debug_form() {
    assert_eq!(rnr(["eval", "(1..=10).sum::<i32>()"]).success(), "55\n");
    assert_eq!(rnr(["eval", "-1"]).success(), "-1\n");
    assert_eq!(rnr(["eval", "let word = \"a b\"; word.to_uppercase().as_str()"]).success(), "\"A B\"\n");
    assert_eq!(rnr(["eval", "println!(\"no value\")"]).success(), "no value\n");
    rnr(["eval", "1 + true"]).fails(1, "<eval>:1:3");
    rnr(["eval", "[1][1 + std::env::args().count()]"]).fails(101, "panicked at <eval>:1:1");
}

#[test]
fn variables_items_and_references_persist() {
    let run = repl(&[
        "use std::collections::BTreeMap;",
        "#[derive(Debug)]",
        "struct Pet {",
        "    legs: u8,",
        "}",
        "let mut pets = BTreeMap::new(); pets.insert(\"cat\", Pet { legs: 4 });",
        "let extra = 2u8",
        "let more: Box<dyn Fn(u8) -> u8> = Box::new(move |n| n + extra);",
        "let cat = &pets[\"cat\"];",
        "more(cat.legs) +",
        "    1",
        "let any: Box<dyn std::any::Any> = Box::new(Pet { legs: 0 });",
        "(any.is::<u8>(), any.is::<Pet>(), pets)",
    ]);
    assert_eq!(run.stderr, "");
    assert_eq!(run.stdout, "7\n(false, true, {\"cat\": Pet { legs: 4 }})\n");
}

#[test]
fn an_item_hides_an_earlier_one_of_its_name() {
    assert_eq!(
        repl(&["fn f() -> u8 { 1 }", "let a = f();", "fn f() -> char { 'b' }", "(a, f())"]).success(),
        "(1, 'b')\n"
    );
}

#[test]
fn an_entry_runs_once() {
    let folder = Folder::empty();
    let lines = [
        "use std::io::Write;",
        "let mut log = std::fs::File::create(\"log\").unwrap();",
        "static TICKS: std::sync::Mutex<u8> = std::sync::Mutex::new(0);",
        "write!(log, \"a\").unwrap(); println!(\"once\"); *TICKS.lock().unwrap() += 1;",
        "write!(log, \"b\").unwrap(); *TICKS.lock().unwrap()",
    ];
    let run = folder.rnr_with_input("repl", lines.join("\n"));
    assert_eq!(
        (run.stdout.as_str(), run.stderr.as_str(), folder.read("log").as_str()),
        ("once\n1\n", "", "ab")
    );
}

#[test]
fn earlier_work_is_not_done_again() {
    let (work, limit) = ("for n in 0..20_000 { sum = sum / 3 + n; }", "repl --max-steps 400_000");
    let with = |separator| format!("let mut sum = 0u32;\n{}", [work; 12].join(separator));
    assert_eq!(Folder::empty().rnr_with_input(limit, with("\n")).stderr, "");
    Folder::empty().rnr_with_input(limit, with(" ")).fails(0, "limit of steps");
}

#[test]
fn an_error_or_a_panic_leaves_the_state_as_it_was() {
    let run = repl(&[
        "let mut items = vec![1];",
        "items.push(2); drop(items); panic!()",
        "items.pusj(3)",
        "let n: u8 = items[0];",
        "items",
    ]);
    assert_eq!(run.stdout, "[1]\n");
    assert!(
        ["panicked at <entry 2>", "E0599", "E0308"].iter().all(|it| run.stderr.contains(it)),
        "{}",
        run.stderr
    );
}

#[test]
fn moves_and_drops_hold_across_entries() {
    let run = repl(&[
        "struct Loud(u8); impl Drop for Loud { fn drop(&mut self) { println!(\"drop {}\", self.0); } }",
        "let mut a = Loud(1);",
        "if a.0 > 5 { drop(a); } a = Loud(2);",
        "let b = a;",
        "a.0",
        "a = Loud(3);",
        "drop(b);",
    ]);
    assert_eq!(run.stdout, "drop 1\ndrop 2\n");
    assert!(run.stderr.contains("E0382"), "{}", run.stderr);
}

#[test]
fn the_types_of_an_entry_are_final() {
    assert_eq!(repl(&["let n = 3;", "n.pow(2)"]).success(), "9\n");
    repl(&["let n = 3;", "let byte: u8 = n;"]).fails(0, "E0308");
}

#[test]
fn a_value_that_an_earlier_entry_may_have_moved_is_not_dropped() {
    let run = repl(&[
        "struct Loud(u8); impl Drop for Loud { fn drop(&mut self) { println!(\"drop {}\", self.0); } }",
        "let mut a = Loud(1); let kept = &Loud(7);",
        "if a.0 == 1 { drop(a); }",
        "a = Loud(2); kept.0",
    ]);
    assert_eq!(run.success(), "drop 1\n7\n");
}

#[test]
fn commands_show_types_and_code_and_run_nothing() {
    let square = "fn square(n: i32) -> i32 { println!(\"ran\"); n * n }";
    assert_eq!(repl(&[square, ":type vec![square(2)]"]).success(), "Vec<i32>\n");
    assert!(repl(&[square, ":ir square"]).success().contains("mul.checked n, n"));
    assert!(repl(&[square, ":asm square"]).success().contains("mult"));
    assert!(repl(&["let x = 1;", ":ir x + 2"]).success().contains("add.checked"));
    repl(&["let x = 1;", ":reset", "x", ":frobnicate"]).fails(0, "no command `:frobnicate`");
    assert_eq!(repl(&["std::process::exit(3)", "1"]).status, 3);
}

#[cfg(unix)]
mod on_a_terminal {
    use rexpect::session::{PtySession, spawn_command};

    use crate::common::{Folder, RNR};

    fn type_in(terminal: &mut PtySession, keys: &str, answer: &str) {
        terminal.send(keys).and_then(|_| terminal.flush()).unwrap();
        terminal.exp_string(answer).unwrap();
        terminal.exp_string(">> ").unwrap();
    }

    #[test]
    fn it_has_editing_history_and_ctrl_c() {
        let home = Folder::empty();
        let mut command = home.command(RNR);
        command.arg("repl").env("HOME", home.path("")).env("TERM", "xterm");
        let mut terminal = spawn_command(command, Some(120_000)).unwrap();
        terminal.exp_string(">> ").unwrap();
        type_in(&mut terminal, "let mut n = 1000;\r", "\n");
        type_in(&mut terminal, "n += 111; n\r", "1111");
        type_in(&mut terminal, "\x1b[A\r", "1222");
        type_in(&mut terminal, "* 2\x01n \r", "2444");
        terminal.send_line("println!(\"{}\", n + 1); loop { n ^= 1; }").unwrap();
        terminal.exp_string("1223").unwrap();
        type_in(&mut terminal, "\x03", "interrupted");
        terminal
            .send_line("println!(\"{}\", n + 5); n = 0; std::io::stdin().read_line(&mut String::new())")
            .unwrap();
        terminal.exp_string("1227").unwrap();
        type_in(&mut terminal, "\x03", "interrupted");
        type_in(&mut terminal, "n + 2\r", "1224");
        terminal.send_control('d').unwrap();
        terminal.exp_eof().unwrap();
        assert!(home.read(".rnr_history").contains("n += 111; n"));
    }
}
