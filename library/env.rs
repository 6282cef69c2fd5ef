//! The program's arguments.

use crate::fmt::{self, Debug, Formatter};
use crate::intrinsics::{offset, slice_from_parts, sys_argument};
use crate::ops::Range;

#[must_use]
pub struct Args(Range<usize>);

/// The program's name, and then its arguments.
pub fn args() -> Args {
    let mut count = 0;
    while sys_argument(count) as usize != 0 {
        count += 1;
    }
    Args(0..count)
}

#[must_use]
pub struct ArgsOs(Args);

pub fn args_os() -> ArgsOs {
    ArgsOs(args())
}

mapped_iterator!([] ArgsOs, crate::ffi::OsString, |text| text.into(), DoubleEndedIterator, ExactSizeIterator);

fn argument(index: usize) -> String {
    let (start, mut length) = (sys_argument(index), 0);
    unsafe {
        while *offset(start, length) != 0 {
            length += 1;
        }
        match crate::str::from_utf8(&*slice_from_parts(start, length)) {
            Ok(text) => String::from_literal(text),
            Err(_) => panic!("an argument of the program is not valid Unicode"),
        }
    }
}

mapped_iterator!([] Args, String, |index| argument(index), DoubleEndedIterator, ExactSizeIterator);

impl Debug for Args {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_struct("Args").field("inner", &Args(self.0.clone()).collect::<Vec<_>>()).finish()
    }
}
