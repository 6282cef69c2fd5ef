//! Linking. It joins a program to the runtime, which is compiled as a program of its own.

use index_vec::IndexVec;
use rustc_hash::{FxHashMap, FxHashSet};

use super::{FileId, Function, FunctionId, Origin, Program, Renumbering};

/// Gives bodies to the declarations in `program`, and appends the rest of `runtime` to it.
///
/// The functions that `runtime` exports are those of `Origin::Runtime`. They keep their names, by which
/// the engines find them; whatever else would share a name is renamed.
pub(crate) fn link(program: &mut Program, runtime: Program) {
    let files: IndexVec<FileId, FileId> = runtime
        .files
        .into_iter()
        .map(|file| {
            program.files.position(|known| *known == file).unwrap_or_else(|| program.files.push(file))
        })
        .collect();
    let functions = reserve_functions(program, &runtime.functions);
    let globals = runtime.globals.indices().map(|id| id + program.globals.len()).collect();
    let renumbering = Renumbering { functions, globals, files };

    let mut global_names: FxHashSet<_> =
        program.globals.iter().filter_map(|global| global.name.clone()).collect();
    for mut global in runtime.globals {
        global.origin = Origin::Runtime;
        if let Some(name) = &mut global.name {
            *name = unused_name(name, |candidate| global_names.contains(candidate));
            global_names.insert(name.clone());
        }
        renumbering.apply_to_global(&mut global);
        program.globals.push(global);
    }

    for (mut function, &id) in runtime.functions.into_iter().zip(&renumbering.functions) {
        if function.is_declaration() && !program.functions[id].is_declaration() {
            continue;
        }
        renumbering.apply_to_function(&mut function);
        let name = std::mem::take(&mut program.functions[id].name);
        program.functions[id] = Function { name, origin: Origin::Runtime, ..function };
    }
}

/// Finds or makes the place in `program`, with its final name, of each function of the runtime.
fn reserve_functions(
    program: &mut Program,
    incoming: &IndexVec<FunctionId, Function>,
) -> IndexVec<FunctionId, FunctionId> {
    let mut by_name: FxHashMap<String, FunctionId> =
        program.functions.iter_enumerated().map(|(id, function)| (function.name.clone(), id)).collect();
    let mut reserve = |function: &Function| {
        let is_exported = function.origin == Origin::Runtime;
        let mut name = unused_name(&function.name, |candidate| by_name.contains_key(candidate));
        match by_name.get(&function.name).copied() {
            Some(known) if is_exported && program.functions[known].origin == Origin::Runtime => return known,
            Some(known) if is_exported => {
                by_name.insert(name.clone(), known);
                std::mem::swap(&mut name, &mut program.functions[known].name);
            }
            _ => {}
        }
        let id = program.functions.push(Function::empty(name.clone(), Origin::Runtime, program.target));
        by_name.insert(name, id);
        id
    };
    // Exported functions go first, so that no other takes one of their names.
    let exported: Vec<_> = incoming
        .iter()
        .map(|function| (function.origin == Origin::Runtime).then(|| reserve(function)))
        .collect();
    incoming.iter().zip(exported).map(|(function, id)| id.unwrap_or_else(|| reserve(function))).collect()
}

fn unused_name(name: &str, is_taken: impl Fn(&str) -> bool) -> String {
    let mut candidate = name.to_owned();
    let mut number = 0;
    while is_taken(&candidate) {
        number += 1;
        candidate = format!("{name}.{number}");
    }
    candidate
}
