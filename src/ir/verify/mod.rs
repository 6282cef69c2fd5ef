//! The verifier. It checks that a program is well formed, so that no later stage has to.
//!
//! - Names of functions and of globals are unique, and each of the user's functions has a body.
//! - Globals and slots have a valid size and alignment, and a global's contents fit in it.
//! - Every variable, slot, global, function, block and file that is named exists.
//! - Every function is for the program's target, and every `ptr` has that target's width.
//! - Nothing jumps to the entry block, and a phi has exactly one entry for each predecessor.
//! - Operands and results have the types that their operation takes (`types.rs`).
//! - A function with a phi is in SSA form: each variable has one definition, which dominates its uses.

mod ssa;
mod types;

use std::fmt;

use index_vec::{IndexVec, index_vec};
use rustc_hash::FxHashSet;
pub(crate) use ssa::verify_ssa;

use super::{
    BlockId, Function, FunctionId, Global, GlobalId, Location, Operand, Origin, PointerTarget, Program, Type,
};

/// The most bytes that a program's globals, or one function's slots, may take.
const MAX_DATA_SIZE: u64 = 1 << 30;

/// A line of a block. Phis count first, then instructions, then the terminator.
pub(crate) type Line = (BlockId, usize);

/// Where a mistake is, for a reader that can point at its text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Place {
    Global(GlobalId),
    Function(FunctionId, Option<Line>),
}

/// The first mistake in a program.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct VerifyError {
    pub place: Place,
    /// The place in words.
    pub context: String,
    pub message: String,
}

impl fmt::Display for VerifyError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "invalid IR in {}: {}", self.context, self.message)
    }
}

/// What is wrong with a function, and on which line.
type Mistake = (Option<Line>, String);

fn require(holds: bool, message: impl FnOnce() -> String) -> Result<(), String> {
    if holds { Ok(()) } else { Err(message()) }
}

/// Checks a whole program.
pub(crate) fn verify(program: &Program) -> Result<(), VerifyError> {
    let mut names = FxHashSet::default();
    let mut total_size = 0;
    for (id, global) in program.globals.iter_enumerated() {
        total_size += u64::from(global.size);
        require(global.name.as_ref().is_none_or(|name| names.insert(name)), || "it is defined twice".into())
            .and(require(total_size <= MAX_DATA_SIZE, || "the globals take more than 1 GiB".into()))
            .and(check_global(program, global))
            .map_err(|message| {
                let context = format!("global `{}`", global.name.as_deref().unwrap_or("(text)"));
                VerifyError { place: Place::Global(id), context, message }
            })?;
    }
    names.clear();
    for (id, function) in program.functions.iter_enumerated() {
        if !names.insert(&function.name) {
            return Err(located(function, id, (None, "it is defined twice".into())));
        }
        verify_function(program, id)?;
    }
    Ok(())
}

/// Checks one function of a program.
pub(crate) fn verify_function(program: &Program, id: FunctionId) -> Result<(), VerifyError> {
    verify_replacement(program, id, &program.functions[id])
}

/// Checks a function that is to be used in place of the program's own with this `id`.
pub(crate) fn verify_replacement(
    program: &Program,
    id: FunctionId,
    function: &Function,
) -> Result<(), VerifyError> {
    check_target(program, function)
        .and_then(|()| check_heading(function))
        .map_err(|message| (None, message))
        .and_then(|()| check_lines(program, function))
        .and_then(|()| check_phi_edges(function))
        .map_err(|mistake| located(function, id, mistake))?;
    if function.blocks.iter().any(|block| !block.phis.is_empty()) { ssa::check(function, id) } else { Ok(()) }
}

fn located(function: &Function, id: FunctionId, (line, message): Mistake) -> VerifyError {
    let mut context = format!("function `{}`", function.name);
    if let Some((block, index)) = line {
        context +=
            &format!(", line {} of block {} (`{}`)", index + 1, block.raw(), function.blocks[block].name);
    }
    VerifyError { place: Place::Function(id, line), context, message }
}

const MAX_GLOBAL_ALIGN: u32 = 4096;

fn check_alignment(align: u32) -> Result<(), String> {
    require(matches!(align, 1 | 2 | 4 | 8), || format!("an alignment is 1, 2, 4 or 8, not {align}"))
}

fn check_global(program: &Program, global: &Global) -> Result<(), String> {
    require(global.align.is_power_of_two() && global.align <= MAX_GLOBAL_ALIGN, || {
        format!("a global's alignment is a power of two up to {MAX_GLOBAL_ALIGN}, not {}", global.align)
    })?;
    require(global.bytes.len() <= global.size as usize, || "it has more bytes than its size".into())?;
    for pointer in &global.pointers {
        let (offset, size) = (pointer.offset, program.target.pointer_bytes());
        let fits = u64::from(offset) + u64::from(size) <= u64::from(global.size);
        require(fits, || format!("the pointer at {offset} lies outside it"))?;
        require(offset % size == 0 && global.align >= size, || {
            format!("the pointer at {offset} is not aligned")
        })?;
        let exists = match pointer.target {
            PointerTarget::Global(target, _) => target < program.globals.len(),
            PointerTarget::Function(target) => target < program.functions.len(),
        };
        require(exists, || format!("the pointer at {offset} points to nothing"))?;
    }
    Ok(())
}

fn check_target(program: &Program, function: &Function) -> Result<(), String> {
    require(function.target == program.target, || "it is for another target than the program".into())?;
    let mut types = function.variables.iter().map(|variable| &variable.ty).chain(&function.results);
    require(types.all(|ty| ty.exists_on(program.target)), || "it has a `ptr` of another width".into())
}

fn check_heading(function: &Function) -> Result<(), String> {
    require(!function.is_declaration() || function.origin != Origin::User, || "it has no blocks".into())?;
    let mut seen = FxHashSet::default();
    for &parameter in &function.parameters {
        require(parameter < function.variables.len(), || "a parameter is not a variable".into())?;
        require(seen.insert(parameter), || "two parameters have one name".into())?;
    }
    if function.name == "main" {
        let fits = function.parameters.is_empty() && matches!(function.results[..], [] | [Type::I32]);
        require(fits, || "`main` takes no parameters, and returns nothing or an `i32`".into())?;
    }
    function.slots.iter().try_for_each(|slot| check_alignment(slot.align))?;
    let size: u64 = function.slots.iter().map(|slot| u64::from(slot.size)).sum();
    require(size <= MAX_DATA_SIZE, || "its slots take more than 1 GiB".into())
}

fn check_lines(program: &Program, function: &Function) -> Result<(), Mistake> {
    let exists = |operand: Operand| {
        let exists = match operand {
            Operand::Var(var) => var < function.variables.len(),
            Operand::Constant(constant) => {
                constant.ty.exists_on(program.target)
                    && operand == Operand::constant(constant.ty, constant.bits)
            }
            Operand::Slot(slot) => slot < function.slots.len(),
            Operand::Global(global) => global < program.globals.len(),
            Operand::Function(callee) => callee < program.functions.len(),
        };
        require(exists, || format!("there is no such operand as {operand:?}"))
    };
    let has_file = |at: Location| require(at.file < program.files.len(), || "its file does not exist".into());
    for (id, block) in function.blocks.iter_enumerated() {
        let phis = block.phis.iter().map(|phi| {
            exists(Operand::Var(phi.result))?;
            has_file(phi.location)?;
            phi.incoming.iter().try_for_each(|entry| exists(entry.1))?;
            types::check_phi(function, phi)
        });
        let instructions = block.instructions.iter().map(|instruction| {
            let mut checked = instruction.results.iter().try_for_each(|&var| exists(Operand::Var(var)));
            instruction.operation.for_each_operand(|operand| checked = checked.clone().and(exists(operand)));
            checked.and(has_file(instruction.location))?;
            types::check_instruction(program, function, instruction)
        });
        let terminator = std::iter::once_with(|| {
            has_file(block.terminator.location)?;
            block.terminator.kind.operands().iter().copied().try_for_each(exists)?;
            for target in block.successors() {
                require(target < function.blocks.len(), || "it jumps to a block that does not exist".into())?;
                require(target != Function::ENTRY, || "nothing may jump to the entry block".into())?;
            }
            types::check_transfer(function, &block.terminator.kind)
        });
        for (index, checked) in phis.chain(instructions).chain(terminator).enumerate() {
            checked.map_err(|message| (Some((id, index)), message))?;
        }
    }
    Ok(())
}

fn check_phi_edges(function: &Function) -> Result<(), Mistake> {
    let mut predecessors: IndexVec<BlockId, Vec<BlockId>> = index_vec![Vec::new(); function.blocks.len()];
    for (id, block) in function.blocks.iter_enumerated() {
        for successor in block.successors() {
            if !function.blocks[successor].phis.is_empty() && predecessors[successor].last() != Some(&id) {
                predecessors[successor].push(id);
            }
        }
    }
    for (id, block) in function.blocks.iter_enumerated() {
        for (index, phi) in block.phis.iter().enumerate() {
            let mut named: Vec<_> = phi.incoming.iter().map(|entry| entry.0).collect();
            named.sort_unstable();
            let message = if id == Function::ENTRY {
                "the entry block can have no phi".to_owned()
            } else if named != predecessors[id] {
                let names = predecessors[id].iter().map(|&from| format!("`{}`", function.blocks[from].name));
                format!(
                    "a phi needs one entry for each predecessor: {}",
                    names.collect::<Vec<_>>().join(", ")
                )
            } else {
                continue;
            };
            return Err((Some((id, index)), message));
        }
    }
    Ok(())
}
