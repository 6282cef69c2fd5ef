//! Appends the program of a new entry to that of the entries before it.
//!
//! Values in memory hold the addresses of old functions and globals, so all of those keep their numbers.

use index_vec::IndexVec;
use rustc_hash::FxHashMap;

use crate::ir::{Global, GlobalId, Operand, Origin, PointerTarget, Program};
use crate::lower::KEPT_MARK;

/// The name under which a global is the same in every entry: a variable's or a static's.
fn lasting_name(global: &Global) -> Option<&str> {
    global
        .name
        .as_deref()
        .filter(|name| global.mutable && global.origin != Origin::User || name.contains(KEPT_MARK))
}

pub(super) fn extend(old: &Program, new: Program) -> Program {
    let mut all = old.clone();
    let known: FxHashMap<&str, GlobalId> =
        old.globals.iter_enumerated().filter_map(|(id, global)| Some((lasting_name(global)?, id))).collect();
    let mut place = |global: Global| {
        lasting_name(&global)
            .and_then(|name| known.get(name).copied())
            .unwrap_or_else(|| all.globals.push(global))
    };
    let globals: IndexVec<GlobalId, GlobalId> = new.globals.into_iter().map(&mut place).collect();
    let (first_function, first_file) = (old.functions.len(), old.files.len());
    for pointer in all.globals.iter_mut().skip(old.globals.len()).flat_map(|global| &mut global.pointers) {
        match &mut pointer.target {
            PointerTarget::Global(id, _) => *id = globals[*id],
            PointerTarget::Function(id) => *id += first_function,
        }
    }
    if let Some(main) = old.main() {
        all.functions[main].name = format!("main.{first_function}");
    }
    all.files.extend(new.files);
    for mut function in new.functions {
        function.for_each_operand_mut(|operand| match operand {
            Operand::Global(id) => *id = globals[*id],
            Operand::Function(id) => *id += first_function,
            _ => {}
        });
        for block in &mut function.blocks {
            let locations = block.instructions.iter_mut().map(|instruction| &mut instruction.location);
            locations
                .chain([&mut block.terminator.location])
                .for_each(|location| location.file += first_file);
        }
        all.functions.push(function);
    }
    all
}
