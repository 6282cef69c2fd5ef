//! Panics whose message has to be formatted. None of them unwinds.

mod location;

pub use location::Location;

use crate::any::Any;
use crate::cell::UnsafeCell;
use crate::fmt::{Arguments, Debug};
use crate::intrinsics::{cast, is_signed, size_of};
use crate::rc::Rc;
use crate::runtime;
use crate::sync::{Arc, Mutex, RwLock};

/// A type has this if no code could see it half changed after a panic.
pub trait UnwindSafe {}
/// The same for a shared reference to the type.
pub trait RefUnwindSafe {}

impl<T: ?Sized> !UnwindSafe for &mut T {}
impl<T: ?Sized + RefUnwindSafe> UnwindSafe for &T {}
impl<T: ?Sized + RefUnwindSafe> UnwindSafe for *const T {}
impl<T: ?Sized + RefUnwindSafe> UnwindSafe for *mut T {}
impl<T: ?Sized + RefUnwindSafe> UnwindSafe for Rc<T> {}
impl<T: ?Sized + RefUnwindSafe> UnwindSafe for Arc<T> {}
impl<T: ?Sized> UnwindSafe for Mutex<T> {}
impl<T: ?Sized> UnwindSafe for RwLock<T> {}

impl<T: ?Sized> !RefUnwindSafe for UnsafeCell<T> {}
impl<T: ?Sized> RefUnwindSafe for Mutex<T> {}
impl<T: ?Sized> RefUnwindSafe for RwLock<T> {}

#[doc(hidden)]
#[cold]
pub const fn with_message(message: &str) -> ! {
    runtime::panic(message)
}

/// The message of `panic!(payload)` in an edition before 2021, where the payload may be any value.
#[doc(hidden)]
pub fn text_of<T: Any + Send>(payload: &T) -> &str {
    let payload: &dyn Any = payload;
    match (payload.downcast_ref::<&str>(), payload.downcast_ref::<String>()) {
        (Some(text), _) => text,
        (_, Some(text)) => text,
        _ => "Box<dyn Any>",
    }
}

#[cold]
pub(crate) fn formatted(message: Arguments<'_>) -> ! {
    runtime::panic_begin();
    crate::io::eprint(message);
    runtime::panic_end()
}

#[cold]
#[inline(never)]
pub(crate) fn unwrap_failed<T: Debug>(message: &str, value: &T) -> ! {
    runtime::panic_begin();
    runtime::eprint_str(message);
    runtime::eprint_str(": ");
    T::eprint_as_debug(value);
    runtime::panic_end()
}

#[doc(hidden)]
#[cold]
pub fn assertion_failed<A: Debug + ?Sized, B: Debug + ?Sized>(operator: &str, left: &A, right: &B) -> ! {
    begin_assertion(operator);
    end_assertion(&left, &right)
}

#[doc(hidden)]
#[cold]
pub fn assertion_failed_because<A: Debug + ?Sized, B: Debug + ?Sized>(
    operator: &str,
    left: &A,
    right: &B,
    reason: Arguments<'_>,
) -> ! {
    begin_assertion(operator);
    runtime::eprint_str(": ");
    crate::io::eprint(reason);
    end_assertion(&left, &right)
}

#[cold]
fn begin_assertion(operator: &str) {
    runtime::panic_begin();
    runtime::eprint_str("assertion `left ");
    runtime::eprint_str(operator);
    runtime::eprint_str(" right` failed");
}

#[cold]
fn end_assertion(left: &dyn Debug, right: &dyn Debug) -> ! {
    runtime::eprint_str("\n  left: ");
    crate::io::eprint_debug(left);
    runtime::eprint_str("\n right: ");
    crate::io::eprint_debug(right);
    runtime::panic_end()
}

#[cold]
pub(crate) fn clamp_failed<T: Debug>(problem: &str, min: T, max: T) -> ! {
    panic!("{problem}. min = {min:?}, max = {max:?}")
}

/// Prints the bounds as the narrowest numbers that hold them, so that little code is drawn in.
#[cold]
pub(crate) fn discrete_clamp_failed<T>(min: T, max: T) -> ! {
    macro_rules! fail_as {
        ($signed:ty, $unsigned:ty) => {
            if is_signed::<T>() {
                clamp_failed::<$signed>("min > max", cast(min), cast(max))
            } else {
                clamp_failed::<$unsigned>("min > max", cast(min), cast(max))
            }
        };
    }
    if size_of::<T>() <= 4 {
        fail_as!(i32, u32)
    } else if size_of::<T>() == 8 {
        fail_as!(i64, u64)
    } else {
        fail_as!(i128, u128)
    }
}
