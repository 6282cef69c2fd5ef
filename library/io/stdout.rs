//! Standard output and standard error. The runtime holds the buffer.

use super::{Error, Result, Stdin, Write};
use crate::fmt::Arguments;
use crate::intrinsics::sys_is_terminal;
use crate::marker::PhantomData;
use crate::runtime;

pub trait IsTerminal {
    fn is_terminal(&self) -> bool;
}

impl IsTerminal for Stdin {
    fn is_terminal(&self) -> bool {
        sys_is_terminal(0)
    }
}

/// The failure that `print!` would have made a panic of.
fn caught() -> Result<()> {
    match runtime::catch_print_errors(false) {
        0 => Ok(()),
        number => Err(Error::from_raw_os_error(number)),
    }
}

macro_rules! output_stream {
    ($function:ident, $handle:ident, $lock:ident, $descriptor:literal, $write_text:path, $print:path) => {
        pub struct $handle(());

        pub struct $lock<'a>(PhantomData<&'a ()>);

        pub fn $function() -> $handle {
            $handle(())
        }

        impl $handle {
            pub fn lock(&self) -> $lock<'static> {
                $lock(PhantomData)
            }
        }

        impl IsTerminal for $handle {
            fn is_terminal(&self) -> bool {
                sys_is_terminal($descriptor)
            }
        }

        debug_by_name!([] $handle, stringify!($handle));
        debug_by_name!([] $lock<'_>, stringify!($lock));
        stream_writer!($handle, $write_text, $print);
        stream_writer!(&$handle, $write_text, $print);
        stream_writer!($lock<'_>, $write_text, $print);
    };
}

macro_rules! stream_writer {
    ($type:ty, $write_text:path, $print:path) => {
        impl Write for $type {
            fn write(&mut self, buf: &[u8]) -> Result<usize> {
                runtime::catch_print_errors(true);
                $write_text(unsafe { &*(buf as *const [u8] as *const str) });
                caught()?;
                Ok(buf.len())
            }

            fn flush(&mut self) -> Result<()> {
                runtime::catch_print_errors(true);
                runtime::flush();
                caught()
            }

            fn write_fmt(&mut self, args: Arguments<'_>) -> Result<()> {
                runtime::catch_print_errors(true);
                $print(args);
                caught()
            }
        }
    };
}

output_stream!(stdout, Stdout, StdoutLock, 1, runtime::print_str, super::print::formatted);
output_stream!(stderr, Stderr, StderrLock, 2, runtime::eprint_str, super::print::eprint);
