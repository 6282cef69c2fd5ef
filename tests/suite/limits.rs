//! Input past a limit is refused by name, and input near one still runs, in 1 GiB of address space.

use crate::common::{Finished, Folder, RNR, check_each, finish};

fn run_capped(source: &str, flags: &str) -> Finished {
    let folder = Folder::with("main.rs", source);
    let arguments = format!("{flags} --error-format short");
    if cfg!(target_os = "linux") {
        finish(
            folder.command("sh").args(["-c", &format!("ulimit -v 1048576 && exec \"$0\" {arguments}"), RNR]),
            b"",
        )
    } else {
        folder.rnr(&arguments)
    }
}

fn program(items: &str, body: &str) -> String {
    format!("{items}\nfn main() {{ {body} }}")
}

fn each(count: usize, text: impl Fn(usize) -> String) -> String {
    (0..count).map(text).collect()
}

/// Each needs the next, so the first cannot be worked out before the last.
fn constants(count: usize) -> String {
    each(count, |n| format!("const C{n}: usize = C{} + 1;", n + 1)) + &format!("const C{count}: usize = 0;")
}

fn aliases(count: usize) -> String {
    each(count, |n| format!("type T{n} = T{};", n + 1)) + &format!("type T{count} = u8;")
}

#[test]
fn a_generic_recursion_that_fans_out_is_refused_on_every_path() {
    let source = program("fn wrap<T: Copy>(it: T) { wrap(Some(it)); wrap([it]) }", "wrap(1);");
    for flags in ["-v", "--emit ir"] {
        run_capped(&source, flags).fails(1, "more than 150 deep");
    }
}

#[test]
fn what_is_past_a_limit_is_refused_by_name() {
    let doubled_aliases = each(60, |n| format!("type T{} = (T{n}, T{n});", n + 1));
    let many_cases = format!("match ({}) {{ ({}) => {{}} _ => {{}} }}", "1,".repeat(30), "0 | 1,".repeat(30));
    let cases = [
        ("larger than 16 MiB", " ".repeat(17 << 20)),
        ("more than 1000 levels", program("", &format!("{}1{};", "(".repeat(5000), ")".repeat(5000)))),
        ("more than 1000 levels", program("", &format!("let _: {}u8;", "&".repeat(5000)))),
        ("more than 20000 operations", program("", &format!("1{};", " + 1".repeat(30_000)))),
        ("recursion limit", program("macro_rules! again { () => { again!() } }", "again!();")),
        (
            "4000000 tokens",
            program("macro_rules! grow { ($($t:tt)*) => { grow!($($t)* $($t)*) } }", "grow!(x);"),
        ),
        ("more than 150 deep", program("fn wrap<T>(it: T) { wrap(Some(it)) }", "wrap(1);")),
        ("1048576 parts", program("", &format!("let a = 1u8; {}", "let a = (a, a);".repeat(60)))),
        ("1048576 parts", program(&format!("type T0 = u8; {doubled_aliases}"), "")),
        (
            "E0275",
            program(
                "trait A {} impl<T> A for T where (T, T): A, [T; 1]: A {} fn need<T: A>() {}",
                "need::<u8>();",
            ),
        ),
        ("10000 definitions", program(&constants(10_100), "")),
        ("10000 definitions", program(&aliases(10_100), "")),
        ("1000000 cases", program("", &many_cases)),
        ("E0080", program("const fn down(n: u64) -> u64 { down(n + 1) + 1 } const DEEP: u64 = down(0);", "")),
        ("more than 128 MiB", program("static ALL: [u8; 900_000_000] = [1; 900_000_000];", "")),
        ("more than 1024 MiB", program("", "let all = [0u64; 1_000_000_000]; drop(all);")),
    ];
    check_each(cases, |(limit, source)| {
        let run = run_capped(&source, "-v");
        (run.status == 1 && run.stderr.contains(limit)).then_some(()).ok_or(format!("{limit}: {run:#?}"))
    });
}

#[test]
#[ignore = "needs a release build to be quick"]
fn an_endless_constant_is_refused() {
    let run = Folder::with("main.rs", program("const NEVER: u8 = loop {};", "")).rnr("-t");
    run.fails(1, "more than 10000000 steps");
}

#[test]
fn a_frame_too_large_for_the_stack_overflows_it() {
    let source = program(
        "",
        "let mut all = [0u8; 100_000_000]; all[std::env::args().count()] = 1; println!(\"{}\", all[1]);",
    );
    for engine in ["-v", "-r"] {
        run_capped(&source, engine).fails(134, "stack overflow");
    }
}

#[test]
fn what_is_near_a_limit_runs() {
    let one = "let one = std::env::args().count();";
    let nested = each(100, |n| format!("struct S{}(S{n});", n + 1));
    let wrapped = format!("{}S0{}", each(100, |n| format!("S{}(", 100 - n)), ")".repeat(100));
    let cases = [
        ("1\n", program("", &format!("println!(\"{{}}\", {}1{});", "(".repeat(400), ")".repeat(400)))),
        ("9000\n", program(&constants(9_000), "println!(\"{}\", C0);")),
        ("255\n", program(&aliases(9_000), "println!(\"{}\", T0::MAX);")),
        ("15001\n", program("", &format!("{one} println!(\"{{}}\", one{});", " + one".repeat(15_000)))),
        (
            "none\n",
            program(
                "",
                &format!(
                    "{one} {}{{ println!(\"none\") }}",
                    each(2000, |n| format!("if one == {} {{}} else ", n + 2))
                ),
            ),
        ),
        (
            "0\n",
            program(
                "static ALL: [u32; 10_000_000] = [0; 10_000_000];",
                &format!("{one} println!(\"{{}}\", ALL[one]);"),
            ),
        ),
        (
            "dropped\n",
            program(
                &format!(
                    "struct S0; impl Drop for S0 {{ fn drop(&mut self) {{ println!(\"dropped\") }} }} {nested}"
                ),
                &format!("{wrapped};"),
            ),
        ),
    ];
    check_each(cases, |(expected, source)| {
        ["-v", "-r"].into_iter().try_for_each(|engine| {
            let run = run_capped(&source, engine);
            (run.stdout == expected).then_some(()).ok_or(format!("{expected} {engine}: {run:#?}"))
        })
    });
}
