//! A run on the VM compiles in pieces and a dump all at once. The user's functions must come out the same.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::sync::Mutex;

use crate::back::vm;
use crate::base::host::{Limits, MemoryHost};
use crate::base::stack::on_deep_stack;
use crate::front::expand::FileReader;
use crate::ir::{self, Function, Operand, Origin, Program};
use crate::pipeline::Compiler;

struct Disk;

impl FileReader for Disk {
    fn read(&self, path: &Path) -> std::io::Result<Vec<u8>> {
        std::fs::read(path)
    }
}

fn programs() -> Vec<PathBuf> {
    let entries = |folder: &Path| std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let folders = entries(&root.join("tests/programs")).chain([root.join("examples")]);
    let files = folders.flat_map(|folder| entries(&folder).collect::<Vec<_>>());
    files.filter(|path| path.extension().is_some_and(|it| it == "rs")).collect()
}

/// The text of each of the user's functions. A number tells things of one name apart, and counts those that
/// only a dump has too. So it is left out of a function's name, and a global is named by its contents.
fn user_functions(program: &Program) -> BTreeMap<String, Vec<String>> {
    let plain = |name: &str| match name.rsplit_once('.') {
        Some((name, number)) if number.parse::<u32>().is_ok() => name.to_owned(),
        _ => name.to_owned(),
    };
    let mut program = program.clone();
    program.functions.iter_mut().for_each(|function| function.name = plain(&function.name));
    let mut texts = BTreeMap::<_, Vec<_>>::new();
    let own = program.functions.iter().filter(|function| function.origin == Origin::User);
    for function in own {
        // A program of only what it names, so that nothing else has a say in how it is printed.
        let mut alone =
            Program { files: program.files.clone(), target: program.target, ..Program::default() };
        let mut function = function.clone();
        function.for_each_operand_mut(|operand| match operand {
            Operand::Function(id) => {
                let name = program.functions[*id].name.clone();
                *id = alone.functions.push(Function::empty(name, Origin::Library, program.target));
            }
            Operand::Global(id) => {
                let mut global = program.globals[*id].clone();
                global.name = global.name.map(|name| format!("{} {:x?}", plain(&name), global.bytes));
                *id = alone.globals.push(global);
            }
            _ => {}
        });
        let name = function.name.clone();
        alone.functions.push(function);
        texts.entry(name).or_default().push(ir::print(&alone, Some(&|it| it.origin == Origin::User)));
    }
    texts
}

/// Gives the number of functions that it has compared.
fn compare(path: &Path) -> usize {
    let compiler = Compiler::new(Rc::new(Disk), false);
    let file = compiler.add_file(path.display().to_string(), &std::fs::read(path).unwrap()).unwrap();
    let checked = compiler.check(file).unwrap();
    let mut count = 0;
    for optimize in [false, true] {
        let mut dumped = compiler.lower(&checked, !optimize).unwrap();
        if optimize {
            compiler.optimize(&mut dumped);
        }
        let mut supplier = compiler.supplier(&checked, checked.main.unwrap(), optimize).unwrap();
        // What the run has compiled late must not have changed them either.
        let limits = Limits { steps: Some(2_000), ..Limits::default() };
        vm::run_supplied(&mut *supplier, &mut MemoryHost::new(&[], Vec::new()), limits);
        let (dumped, given) = (user_functions(&dumped), user_functions(supplier.program()));
        // A plain dump also has the functions that nothing calls, and an optimised one lacks those.
        let (fewer, more) = if optimize { (dumped, given) } else { (given, dumped) };
        for (name, text) in fewer.iter().flat_map(|(name, texts)| texts.iter().map(move |text| (name, text)))
        {
            let others = more.get(name).map_or(&[][..], Vec::as_slice);
            assert!(others.contains(text), "{}, -o {optimize}:\n{text}\n{}", path.display(), others.concat());
            count += 1;
        }
    }
    count
}

#[test]
fn the_vm_is_given_the_functions_that_a_dump_shows() {
    let waiting = Mutex::new(programs());
    let next = || waiting.lock().unwrap().pop();
    let work = || on_deep_stack(|| std::iter::from_fn(next).map(|path| compare(&path)).sum::<usize>());
    let count: usize = std::thread::scope(|scope| {
        let workers: Vec<_> = (0..std::thread::available_parallelism().map_or(1, usize::from))
            .map(|_| scope.spawn(work))
            .collect();
        workers.into_iter().map(|worker| worker.join().unwrap()).sum()
    });
    assert!(count > 1000, "only {count} functions were compared");
}
