use rnr::{Compiler, Dump, View};

#[test]
fn each_program_keeps_its_dumps() {
    insta::glob!("programs/*.rs", |path| {
        let source = std::fs::read_to_string(path).unwrap();
        let dump = |compiler: Compiler, dump| {
            // A rejected program is pinned by its errors.
            compiler.dump(&source, View::new(dump).brief()).unwrap_or_else(|error| error.to_string())
        };
        insta::assert_snapshot!("tree", dump(Compiler::new(), Dump::Tree));
        insta::assert_snapshot!("ssa", dump(Compiler::new().passes(["ssa", "copies"]), Dump::Ir));
    });
}
