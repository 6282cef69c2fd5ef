//! The system calls, as the VM and the reference interpreter carry them out on a `Host`.

use std::io::{self, ErrorKind};

use index_vec::IndexVec;
use smallvec::{SmallVec, smallvec};

use super::{FileId, FunctionId, Location, Program, SystemCall, arithmetic};
use crate::base::host::{Host, OpenMode, Outcome};
use crate::base::target::Target;

/// No address below this is ever valid.
pub(crate) const FIRST_ADDRESS: u32 = 4096;
/// Data lies below this address, and functions from it on.
pub(crate) const FIRST_FUNCTION_ADDRESS: u32 = 0x8000_0000;

/// An address or a size, in the 32 bits that the interpreters' memories take whatever the target is. One that
/// has more becomes one that is as surely outside them.
pub(crate) fn saturated(bits: u64) -> u32 {
    bits.try_into().unwrap_or(u32::MAX)
}

/// The value of `&function` in both interpreters.
pub(crate) fn function_address(function: FunctionId) -> u32 {
    FIRST_FUNCTION_ADDRESS + 4 * function.raw()
}

/// The function that an indirect call of this address reaches.
#[inline]
pub(crate) fn function_at(address: u32, function_count: usize) -> Option<FunctionId> {
    let index = address.checked_sub(FIRST_FUNCTION_ADDRESS)? as usize / 4;
    (address.is_multiple_of(4) && index < function_count).then(|| FunctionId::new(index))
}

/// A running program's memory, as a system call needs it. An error says what is wrong with the address.
pub(crate) trait Memory {
    fn bytes(&self, address: u32, size: u32) -> Result<&[u8], String>;
    fn bytes_mut(&mut self, address: u32, size: u32) -> Result<&mut [u8], String>;
    /// The address of `size` more bytes of heap, if there is room.
    fn grow_heap(&mut self, size: u32) -> Option<u32>;
}

/// The host of a run, and the addresses of the texts that system calls hand out.
pub(crate) struct System<'run> {
    host: &'run mut dyn Host,
    target: Target,
    arguments: Vec<u32>,
    /// The address and the length of each file's name. The library's files have none.
    file_names: IndexVec<FileId, Option<(u32, u32)>>,
}

impl<'run> System<'run> {
    /// `place` puts text in the program's memory and gives its address.
    pub fn new(program: &Program, host: &'run mut dyn Host, mut place: impl FnMut(&[u8]) -> u32) -> Self {
        let arguments =
            host.arguments().iter().map(|text| place(&[text.as_bytes(), b"\0"].concat())).collect();
        let file_names = program
            .files
            .iter()
            .map(|file| (!file.is_library).then(|| (place(file.name.as_bytes()), file.name.len() as u32)));
        System { host, target: program.target, arguments, file_names: file_names.collect() }
    }

    /// Gives the call's results, or how the run ends. `stack` has the place that each active function
    /// has reached, innermost first.
    pub fn call(
        &mut self,
        call: SystemCall,
        arguments: &[u64],
        memory: &mut dyn Memory,
        mut stack: impl Iterator<Item = Location>,
    ) -> Result<SmallVec<[u64; 4]>, Outcome> {
        // The VM leaves anything in the bits of a register that its type does not use.
        let argument = |index: usize| {
            saturated(arithmetic::wrap(
                call.signature().0[index].on(self.target).unsigned(),
                arguments[index],
            ))
        };
        let result = match call {
            SystemCall::Read => {
                let buffer = memory.bytes_mut(argument(1), argument(2)).map_err(Outcome::Fault)?;
                match self.host.read(argument(0), buffer) {
                    Err(error) if error.kind() == ErrorKind::Interrupted => return Err(Outcome::StepLimit),
                    read => status(read),
                }
            }
            SystemCall::Write => {
                let bytes = memory.bytes(argument(1), argument(2)).map_err(Outcome::Fault)?;
                status(self.host.write(argument(0), bytes))
            }
            SystemCall::Open => {
                let path = zero_terminated(memory, argument(0)).map_err(Outcome::Fault)?;
                status(self.host.open(&path, OpenMode(argument(1))).map(|descriptor| descriptor as usize))
            }
            SystemCall::Close => status(self.host.close(argument(0)).map(|()| 0)),
            SystemCall::IsTerminal => u64::from(self.host.is_terminal(argument(0))),
            SystemCall::Exit => return Err(Outcome::Exited(argument(0) as i32)),
            SystemCall::Clock => self.host.clock(),
            SystemCall::GrowHeap => u64::from(memory.grow_heap(argument(0)).unwrap_or(0)),
            SystemCall::Argument => self.arguments.get(argument(0) as usize).map_or(0, |&at| u64::from(at)),
            SystemCall::PanicSite => {
                self.host.panics();
                let site = stack.find_map(|at| {
                    let (name, length) = (*self.file_names.get(at.file)?)?;
                    Some([name, length, at.line, at.column])
                });
                return Ok(site.unwrap_or([FIRST_ADDRESS, 0, 0, 0]).map(u64::from).into());
            }
        };
        Ok(smallvec![result])
    }
}

fn zero_terminated(memory: &dyn Memory, start: u32) -> Result<Vec<u8>, String> {
    let mut text = Vec::new();
    loop {
        match memory.bytes(start.wrapping_add(text.len() as u32), 1)?[0] {
            0 => return Ok(text),
            byte => text.push(byte),
        }
    }
}

/// A count, or Linux's number for the error, negated.
fn status(result: io::Result<usize>) -> u64 {
    result.map_or_else(|error| -i64::from(error_number(&error)) as u64, |count| count as u64)
}

/// Linux's number for an error, whatever the host's own system is.
pub(crate) fn error_number(error: &io::Error) -> i32 {
    if let (true, Some(number)) = (cfg!(target_os = "linux"), error.raw_os_error()) {
        return number;
    }
    match error.kind() {
        ErrorKind::NotFound => 2,
        ErrorKind::Interrupted => 4,
        ErrorKind::PermissionDenied => 13,
        ErrorKind::AlreadyExists => 17,
        ErrorKind::NotADirectory => 20,
        ErrorKind::IsADirectory => 21,
        ErrorKind::InvalidInput => 22,
        ErrorKind::StorageFull => 28,
        ErrorKind::BrokenPipe => 32,
        _ => 5,
    }
}
