//! Standard input. Every handle shares one buffer.

use super::read::read_buffered;
use super::{BUFFER_SIZE, BufRead, Error, Lines, Read, Result};
use crate::intrinsics::{offset, slice_from_parts, sys_read, wrapping_sub};
use crate::marker::PhantomData;

static mut BUFFER: [u8; BUFFER_SIZE] = [0; BUFFER_SIZE];
/// The unread bytes are those from `START` up to `END`.
static mut START: usize = 0;
static mut END: usize = 0;

pub struct Stdin(());

#[must_use]
pub struct StdinLock<'a>(PhantomData<&'a ()>);

#[must_use]
pub fn stdin() -> Stdin {
    Stdin(())
}

impl Stdin {
    pub fn lock(&self) -> StdinLock<'static> {
        StdinLock(PhantomData)
    }

    pub fn read_line(&self, buf: &mut String) -> Result<usize> {
        BufRead::read_line(&mut self.lock(), buf)
    }

    #[must_use]
    pub fn lines(self) -> Lines<StdinLock<'static>> {
        BufRead::lines(self.lock())
    }
}

impl BufRead for StdinLock<'_> {
    fn fill_buf(&mut self) -> Result<&[u8]> {
        let buffer = &raw mut BUFFER as *mut u8;
        unsafe {
            if START >= END {
                // A prompt must be seen before the program waits for the answer.
                crate::runtime::flush();
                let status = sys_read(0, buffer, BUFFER_SIZE);
                if status < 0 {
                    return Err(Error::from_raw_os_error(wrapping_sub(0, status)));
                }
                START = 0;
                END = status as usize;
            }
            Ok(&*slice_from_parts(offset(buffer, START), wrapping_sub(END, START)))
        }
    }

    fn consume(&mut self, amount: usize) {
        unsafe { START += amount }
    }
}

impl Read for StdinLock<'_> {
    fn read(&mut self, buf: &mut [u8]) -> Result<usize> {
        read_buffered(self, buf)
    }
}

impl Read for Stdin {
    fn read(&mut self, buf: &mut [u8]) -> Result<usize> {
        read_buffered(&mut self.lock(), buf)
    }
}

impl Read for &Stdin {
    fn read(&mut self, buf: &mut [u8]) -> Result<usize> {
        read_buffered(&mut self.lock(), buf)
    }
}

debug_by_name!([] Stdin, "Stdin");
debug_by_name!([] StdinLock<'_>, "StdinLock");
