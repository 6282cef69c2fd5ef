//! Cuts out of a program what one function needs.

use indexmap::IndexSet;

use super::{FunctionId, GlobalId, Operand, PointerTarget, Program};

impl Program {
    /// A copy of `root`, as the first function, and of all that it reaches.
    pub fn reached_from(&self, root: FunctionId) -> Program {
        let mut part = Program { target: self.target, files: self.files.clone(), ..Program::default() };
        let (mut functions, mut globals) = (IndexSet::from([root]), IndexSet::<GlobalId>::new());
        loop {
            if let Some(&id) = functions.get_index(part.functions.len()) {
                let mut function = self.functions[id].clone();
                function.for_each_operand_mut(|operand| match operand {
                    Operand::Function(id) => *id = functions.insert_full(*id).0.into(),
                    Operand::Global(id) => *id = globals.insert_full(*id).0.into(),
                    _ => {}
                });
                part.functions.push(function);
            } else if let Some(&id) = globals.get_index(part.globals.len()) {
                let mut global = self.globals[id].clone();
                global.pointers.iter_mut().for_each(|pointer| match &mut pointer.target {
                    PointerTarget::Function(id) => *id = functions.insert_full(*id).0.into(),
                    PointerTarget::Global(id, _) => *id = globals.insert_full(*id).0.into(),
                });
                part.globals.push(global);
            } else {
                return part;
            }
        }
    }
}
