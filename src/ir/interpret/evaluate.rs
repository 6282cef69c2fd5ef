//! Constant evaluation. It runs a function at compile time, to work out the value of a `const` or a `static`.

use super::machine::{Machine, Stop, Values};
use super::memory::Memory;
use crate::base::host::Outcome;
use crate::ir::system::{self, Memory as _};
use crate::ir::{FunctionId, GlobalId, Location, PointerTarget, Program};

/// The memory that a function left behind.
pub(crate) struct Evaluated {
    memory: Memory,
    function_count: usize,
}

impl Evaluated {
    /// Null for a global that the run never named.
    pub fn global_address(&self, global: GlobalId) -> u32 {
        self.memory.placed_global(global).unwrap_or(0)
    }

    /// Empty unless all the bytes lie in one global.
    pub fn read(&self, address: u32, size: u32) -> &[u8] {
        self.memory.bytes(address, size).unwrap_or(&[])
    }

    /// What an address points into, or just past.
    pub fn target_of(&self, address: u32) -> Option<PointerTarget> {
        let global =
            self.memory.global_at(address).map(|(global, offset)| PointerTarget::Global(global, offset));
        global.or(system::function_at(address, self.function_count).map(PointerTarget::Function))
    }
}

/// Why a function could not be run at compile time.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct EvaluationError {
    pub message: String,
    /// The innermost place on the stack that is outside the library.
    pub location: Option<Location>,
}

/// Calls a function without parameters. The program need not be linked, and any global may be written.
pub(crate) fn evaluate(
    program: &Program,
    function: FunctionId,
    step_limit: u64,
) -> Result<Evaluated, EvaluationError> {
    let mut machine = Machine::new(program, Memory::new(Some(0), true));
    let ran =
        machine.call(function, Values::new()).and_then(|()| (0..step_limit).try_for_each(|_| machine.step()));
    let message = match ran.err().unwrap_or(Stop::Ended(Outcome::StepLimit)) {
        Stop::Returned(_) => {
            return Ok(Evaluated { memory: machine.memory, function_count: program.functions.len() });
        }
        Stop::CheckFailed(failure) => failure.message().to_owned(),
        Stop::OutOfBounds { index, length } => {
            format!("index out of bounds: the length is {length} but the index is {}", index.value())
        }
        Stop::StackOverflow => "the evaluation overflowed its stack".to_owned(),
        Stop::Unlinked(id, arguments) => match (program.functions[id].name.as_str(), &arguments[..]) {
            ("panic", &[text, length]) => {
                let text =
                    machine.memory.bytes(system::saturated(text), system::saturated(length)).unwrap_or(&[]);
                String::from_utf8_lossy(text).into_owned()
            }
            ("panic_begin", _) => "the evaluation panicked".to_owned(),
            ("alloc" | "realloc" | "free", _) => "the heap cannot be used at compile time".to_owned(),
            (name, _) => format!("`{name}` cannot be called at compile time"),
        },
        Stop::System(..) => "a system call cannot be made at compile time".to_owned(),
        Stop::Ended(Outcome::Fault(message)) => message,
        Stop::Ended(_) => format!("the evaluation takes more than {step_limit} steps"),
    };
    Err(EvaluationError { message, location: machine.user_location() })
}
