//! How a tool watches a run.

use super::machine::{Frame, Machine};
use super::memory::Memory;
use crate::ir::SystemCall;
use crate::ir::system::Memory as _;

/// What a tool may see of a run.
pub(crate) struct State<'a> {
    /// The innermost is last.
    pub frames: &'a [Frame<'a>],
    memory: &'a Memory,
}

impl<'a> State<'a> {
    pub(super) fn of(machine: &'a Machine) -> State<'a> {
        State { frames: &machine.frames, memory: &machine.memory }
    }

    /// That of the running function.
    pub fn frame(&self) -> &Frame<'a> {
        self.frames.last().expect("a function is running")
    }

    /// Empty if they are not all valid.
    pub fn bytes(&self, address: u32, size: u32) -> &[u8] {
        self.memory.bytes(address, size).unwrap_or(&[])
    }
}

/// A tool that is told of each step, such as a trace or a profile.
pub(crate) trait Observer {
    /// The innermost frame is about to carry out an instruction or a terminator.
    fn before_step(&mut self, state: &State);

    fn before_system_call(&mut self, _call: SystemCall, _arguments: &[u64], _state: &State) {}
}

impl<T: Observer> Observer for Option<T> {
    fn before_step(&mut self, state: &State) {
        self.iter_mut().for_each(|observer| observer.before_step(state));
    }

    fn before_system_call(&mut self, call: SystemCall, arguments: &[u64], state: &State) {
        self.iter_mut().for_each(|observer| observer.before_system_call(call, arguments, state));
    }
}

impl<First: Observer, Second: Observer> Observer for (First, Second) {
    fn before_step(&mut self, state: &State) {
        self.0.before_step(state);
        self.1.before_step(state);
    }

    fn before_system_call(&mut self, call: SystemCall, arguments: &[u64], state: &State) {
        self.0.before_system_call(call, arguments, state);
        self.1.before_system_call(call, arguments, state);
    }
}
