//! Errors and warnings: their snapshots, their suggestions, their JSON, and `rnr explain`.

use std::collections::{BTreeSet, HashSet};

use cargo_metadata::diagnostic::{Diagnostic, DiagnosticLevel};

use crate::common::{Folder, cases, check_each, files, finish, project, read, rnr, snapshot};

const ERROR_FILES: [&str; 6] = ["names", "items", "types", "borrows", "uncoded", "library_gaps"];

fn data(name: &str) -> String {
    read(project("tests/diagnostics").join(name).with_extension("txt"))
}

fn parse(stderr: &str) -> Vec<Diagnostic> {
    stderr
        .lines()
        .map(|line| serde_json::from_str(line).unwrap_or_else(|error| panic!("{error}: {line}")))
        .collect()
}

fn errors(source: &str) -> Vec<Diagnostic> {
    let run = Folder::with("main.rs", source).rnr("-t --strict --error-format json");
    let mut found = parse(&run.stderr);
    found.retain(|diagnostic| diagnostic.level == DiagnosticLevel::Error);
    assert_eq!(run.status, i32::from(!found.is_empty()), "{source}\n{}", run.stderr);
    found
}

fn code(diagnostic: &Diagnostic) -> Option<&str> {
    diagnostic.code.as_ref().map(|code| code.code.as_str())
}

/// Each source with what rnr says of it. A title that is a code must be among what is said.
fn transcript<'a>(cases: impl Iterator<Item = (&'a str, &'a str)>, flags: &str, status: i32) -> String {
    let show = |(title, source): (&str, &str)| {
        let run = Folder::with("main.rs", source).rnr(flags);
        run.fails(status, if title.starts_with("E0") || title.contains('_') { title } else { "" });
        format!("=== {title}\n{}\n\n{}", source.trim_end(), run.stderr)
    };
    cases.map(show).collect()
}

#[test]
fn errors_match_their_snapshots() {
    check_each(ERROR_FILES, |name| {
        snapshot("diagnostics", name, &transcript(cases(&data(name)), "-t --strict", 1));
        Ok(())
    });
}

#[test]
fn warnings_match_their_snapshot() {
    snapshot("diagnostics", "warnings", &transcript(cases(&data("warnings")), "-t", 0));
}

/// The code, the wrong example and the mended one of each section of `docs/errors.md`.
fn explained() -> Vec<(String, String, String)> {
    let section = |text: &str| {
        let examples: Vec<&str> =
            text.split("```rust\n").skip(1).filter_map(|rest| rest.split("```").next()).collect();
        assert_eq!(examples.len(), 2, "{text}");
        (text[..5].to_owned(), examples[0].to_owned(), examples[1].to_owned())
    };
    read(project("docs/errors.md")).split("\n## ").skip(1).map(section).collect()
}

#[test]
fn each_explanation_has_a_wrong_and_a_mended_example() {
    let all = explained();
    assert!(all.len() >= 40);
    check_each(&all, |(own, wrong, mended)| {
        assert!(rnr(["explain", own]).success().starts_with(own));
        match (errors(wrong).first().and_then(code), &errors(mended)[..]) {
            (Some(found), []) if found == own => Ok(()),
            found => Err(format!("{own}: {found:?}")),
        }
    });
    let wrong = all.iter().map(|(code, wrong, _)| (code.as_str(), wrong.as_str()));
    snapshot("diagnostics", "explained", &transcript(wrong, "-t", 1));
}

#[test]
fn explain_takes_a_bare_number_and_refuses_an_unknown_code() {
    assert_eq!(rnr(["explain", "502"]).success(), rnr(["explain", "e0502"]).success());
    assert!(rnr(["explain"]).success().contains("E0382: "));
    rnr(["explain", "E9999"]).fails(1, "no explanation of `E9999`");
}

#[test]
fn every_error_code_has_a_snapshot_or_a_pair() {
    let codes_in = |folder: &str, extension: &str, before: &str| -> BTreeSet<String> {
        let texts = files(folder, extension).into_iter().map(read);
        let codes = |text: String| {
            text.split(before)
                .skip(1)
                .filter_map(|rest| Some(format!("E{:04}", rest.get(..3)?.parse::<u16>().ok()?)))
                .collect::<Vec<_>>()
        };
        texts.flat_map(codes).collect()
    };
    let reported = codes_in("src", "rs", "\"E0");
    let shown = &codes_in("snapshots", "snap", "error[E0") | &codes_in("tests/pairs", "txt", "=== E0");
    assert!(reported.len() > 200);
    assert_eq!(reported.difference(&shown).collect::<Vec<_>>(), Vec::<&String>::new());
}

#[test]
fn each_suggestion_mends_its_program() {
    check_each(cases(&data("suggestions")), |(title, source)| {
        let found = errors(source);
        let children = found.first().ok_or(format!("{title}: no error"))?.children.iter();
        let edits = children.map(|child| &child.spans).find(|spans| !spans.is_empty());
        let mut mended = source.to_owned();
        for span in edits.ok_or(format!("{title}: no suggestion"))?.iter().rev() {
            let replacement = span.suggested_replacement.as_ref().unwrap();
            mended.replace_range(span.byte_start as usize..span.byte_end as usize, replacement);
        }
        errors(&mended).first().map_or(Ok(()), |error| Err(format!("{title}:\n{mended}\n{}", error.message)))
    });
}

#[test]
fn suggestions_match_their_snapshot() {
    snapshot("diagnostics", "suggestions", &transcript(cases(&data("suggestions")), "-t --strict", 1));
}

/// Applies what is certain, as `cargo fix` would, until nothing is left.
fn fixed(source: String) -> String {
    let messages = Folder::with("main.rs", &source).rnr("-t --error-format json").stderr;
    let only_certain = rustfix::Filter::MachineApplicableOnly;
    match &rustfix::get_suggestions_from_json(&messages, &HashSet::new(), only_certain).unwrap()[..] {
        [] => source,
        suggestions => fixed(rustfix::apply_suggestions(&source, suggestions).unwrap()),
    }
}

#[test]
fn rustfix_mends_a_file_however_it_is_saved() {
    let before = "// größe\nfn main() {\n    let n = 0\n    let mut unread = ';';\n    while true {\n        n += 1;\n        if(n > 2 || 'é' == \"é\") { break }\n    }\n}\n";
    let after = "// größe\nfn main() {\n    let mut n = 0;\n    let unread = ';';\n    loop {\n        n += 1;\n        if n > 2 || 'é' == 'é' { break }\n    }\n}\n";
    for (mark, line_end) in [("", "\n"), ("", "\r\n"), ("\u{feff}", "\n"), ("\u{feff}", "\r\n")] {
        let saved = |text: &str| format!("{mark}{}", text.replace('\n', line_end));
        assert_eq!(fixed(saved(before)), saved(after));
    }
}

/// The lint and the line of each warning.
fn warnings_in(stderr: &str) -> BTreeSet<(String, usize)> {
    let place =
        |it: &Diagnostic| Some((code(it)?.into(), it.spans.iter().find(|span| span.is_primary)?.line_start));
    parse(stderr).iter().filter_map(place).collect()
}

#[test]
fn lints_match_their_snapshot() {
    snapshot("diagnostics", "lints", &transcript(cases(&data("lints")), "-t", 0));
}

#[test]
#[ignore = "needs the rustc that rnr follows, whose lints change from release to release"]
fn rustc_gives_the_same_warnings() {
    check_each(cases(&data("lints")), |(title, source)| {
        let (folder, flags) =
            (Folder::with("main.rs", source), "--edition 2024 --emit metadata --error-format json main.rs");
        let theirs = warnings_in(&finish(folder.command("rustc").args(flags.split(' ')), b"").stderr);
        let ours = warnings_in(&folder.rnr("-t --error-format json").stderr);
        let (missing, extra): (Vec<_>, Vec<_>) =
            (theirs.difference(&ours).collect(), ours.difference(&theirs).collect());
        if ours == theirs { Ok(()) } else { Err(format!("{title}: missing {missing:?}, extra {extra:?}")) }
    });
}

#[test]
fn a_result_that_holds_itself_is_one_error_at_its_place() {
    let found = errors("fn main() {}\nfn pair() -> impl Sized { (pair(), 1) }\n");
    assert_eq!(found.iter().map(|error| error.spans[0].line_start).collect::<Vec<_>>(), [2]);
}

/// rustc's error has no place, so this cannot be a pair.
#[test]
fn an_instance_that_holds_itself_through_an_associated_type_is_an_error_at_its_struct() {
    let source = "trait Pick { type Out; }
        impl<T> Pick for Option<T> { type Out = Node<T>; }
        struct Node<T>(T, <Option<T> as Pick>::Out);
        fn main() { println!(\"{}\", size_of::<Node<u8>>()); }";
    Folder::with("main.rs", source).rnr("-v --error-format short").fails(1, "main.rs:3:16: error[E0391]");
}

#[test]
fn colour_is_only_for_a_terminal_unless_it_is_asked_for() {
    let folder = Folder::with("main.rs", "fn main() { 1 }");
    assert!(!folder.rnr("-t").stderr.contains('\x1b'));
    assert!(folder.rnr("-t --color always").stderr.contains('\x1b'));
}

#[test]
#[ignore = "needs the rustc that rnr follows, whose codes change from release to release"]
fn rustc_gives_the_same_code_on_the_same_line() {
    let place = |error: &Diagnostic| {
        (
            code(error).map(String::from),
            error.spans.iter().find(|span| span.is_primary).map(|span| span.line_start),
        )
    };
    let texts = ["names", "types", "borrows"].map(data);
    let explained = explained();
    let examples = explained.iter().map(|(code, wrong, _)| (code.as_str(), wrong.as_str()));
    check_each(texts.iter().flat_map(|text| cases(text)).chain(examples), |(title, source)| {
        let folder = Folder::with("main.rs", source);
        let flags = "--edition 2024 --emit metadata --error-format json -A warnings main.rs".split(' ');
        let theirs: Vec<_> =
            parse(&finish(folder.command("rustc").args(flags), b"").stderr).iter().map(place).collect();
        let own = place(&errors(source)[0]);
        if theirs.contains(&own) { Ok(()) } else { Err(format!("{title}: {own:?} is not in {theirs:?}")) }
    });
}
