//! How a program ends.

use crate::fmt::Debug;
use crate::runtime;

pub fn exit(code: i32) -> ! {
    runtime::exit(code)
}

pub fn abort() -> ! {
    runtime::exit(134)
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct ExitCode(u8);

impl ExitCode {
    pub const SUCCESS: ExitCode = ExitCode(0);
    pub const FAILURE: ExitCode = ExitCode(1);
}

impl From<u8> for ExitCode {
    fn from(code: u8) -> Self {
        ExitCode(code)
    }
}

/// What `main` may return.
pub trait Termination {
    fn report(self) -> ExitCode;
}

impl Termination for () {
    fn report(self) -> ExitCode {
        ExitCode(0)
    }
}

impl Termination for ! {
    fn report(self) -> ExitCode {
        self
    }
}

impl Termination for ExitCode {
    fn report(self) -> ExitCode {
        self
    }
}

impl<T: Termination, E: Debug> Termination for Result<T, E> {
    fn report(self) -> ExitCode {
        match self {
            Ok(value) => value.report(),
            Err(error) => {
                runtime::eprint_str("Error: ");
                E::eprint_as_debug(&error);
                runtime::eprint_str("\n");
                ExitCode(1)
            }
        }
    }
}

pub(crate) fn start<T: Termination>(main: fn() -> T) -> i32 {
    main().report().0 as i32
}
