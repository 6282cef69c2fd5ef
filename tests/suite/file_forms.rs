//! Files as editors and shells save them give the same result as a clean one.

use crate::common::Folder;

/// The panic is the 18th character of line 5. On a screen, where each of `日本語` takes two columns, it is in the 21st.
const PROGRAM: &str = "// größer
fn main() {
    let größe = \"naïve
text\"; println!(\"{größe:?}\");
    /* 日本語 */ 1; panic!();
}
";

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

fn forms(text: &str) -> Vec<(&'static str, Vec<u8>)> {
    let windows = format!("\u{feff}{}", text.replace('\n', "\r\n"));
    vec![
        ("clean", text.into()),
        ("a byte-order mark", format!("\u{feff}{text}").into()),
        ("CRLF", text.replace('\n', "\r\n").into()),
        ("UTF-16 as PowerShell writes it", utf16(&windows, u16::to_le_bytes)),
        ("big-endian UTF-16", utf16(&windows, u16::to_be_bytes)),
        ("tabs", text.replace("    ", "\t").into()),
        ("no final newline", text.trim_end().into()),
    ]
}

#[test]
fn every_form_runs_alike_and_has_the_same_columns() {
    for (form, bytes) in forms(PROGRAM) {
        for flags in ["-v", "-r"] {
            let run = Folder::with("main.rs", &bytes).rnr(flags);
            assert_eq!(run.stdout, "\"naïve\\ntext\"\n", "{form}");
            run.fails(101, "main.rs:5:21");
        }
    }
    // As with rustc, an error counts characters.
    for (form, bytes) in forms(&PROGRAM.replace("panic!()", "unknown")) {
        let place = if form == "tabs" { "main.rs:5:15" } else { "main.rs:5:18" };
        Folder::with("main.rs", bytes).rnr("-t").fails(1, place);
    }
}

#[test]
fn so_do_ir_and_assembly() {
    let source = Folder::with("main.rs", "fn main() { println!(\"é {}\", 6 * 7); }");
    for (kind, name, flags) in [("ir", "p.ir", "-v"), ("ir-json", "P.JSON", "-v"), ("asm", "P.S", "-r")] {
        let text = source.rnr(&format!("--emit {kind}")).success();
        for (form, bytes) in forms(&text).into_iter().chain([("lone CR", text.replace('\n', "\r").into())]) {
            assert_eq!(
                Folder::with(name, bytes).rnr(&format!("{name} {flags}")).success(),
                "é 42\n",
                "{kind}: {form}"
            );
        }
    }
}

#[test]
fn assembly_may_be_in_windows_1252() {
    let program =
        b"# Gr\xf6\xdfe\r\n.data\r\ns: .asciiz \"5 \x80\"\r\n.text\r\nla $a0, s; li $v0, 4; syscall\r\n";
    assert_eq!(Folder::with("p.s", program).rnr("run p.s").success(), "5 €");
    let mistake = Folder::with("p.s", [program, &b"wrong"[..]].concat()).rnr("p.s --error-format json");
    mistake.fails(1, &format!("\"byte_start\":{}", program.len()));
}

#[test]
fn lone_carriage_returns_in_rust_are_named() {
    Folder::with("main.rs", "// Greets.\rfn main() {}\r").rnr("-t").fails(1, "end in a lone carriage return");
}

#[test]
fn a_path_may_have_any_letters() {
    let folder = Folder::with("übung/GRÖSSE.RS", "mod teil; fn main() { teil::f() }")
        .and("übung/teil.rs", "\u{feff}pub fn f() { panic!() }\r\n");
    for flags in ["-v", "-r"] {
        folder.rnr(&format!("übung/GRÖSSE.RS {flags}")).fails(101, "übung/teil.rs:1:14");
    }
}

#[test]
fn latin_1_and_non_breaking_spaces_are_named_with_their_place() {
    let latin = Folder::with("main.rs", b"fn main() {\r\n    // caf\xe9\r\n}").rnr("");
    latin.fails(1, "Latin-1");
    latin.fails(1, "main.rs:2:11");
    let spaced = Folder::with("main.rs", "fn main() {\n    let\u{a0}x = 1;\n}").rnr("");
    spaced.fails(1, "non-breaking space");
    spaced.fails(1, "main.rs:2:8");
}
