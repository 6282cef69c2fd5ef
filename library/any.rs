//! Asking for a value's type while the program runs.

use crate::fmt::{self, Debug, Formatter};
use crate::intrinsics;
use crate::ptr::NonNull;

#[must_use]
pub fn type_name<T: ?Sized>() -> &'static str {
    intrinsics::type_name::<T>()
}

#[must_use]
pub fn type_name_of_val<T: ?Sized>(_: &T) -> &'static str {
    intrinsics::type_name::<T>()
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct TypeId(pub(crate) u32);

impl TypeId {
    #[must_use]
    pub const fn of<T: ?Sized + 'static>() -> TypeId {
        TypeId(intrinsics::type_id::<T>())
    }
}

pub trait Any: 'static {
    fn type_id(&self) -> TypeId;
}

impl<T: ?Sized + 'static> Any for T {
    fn type_id(&self) -> TypeId {
        TypeId::of::<T>()
    }
}

downcast_methods!(dyn Any, Any, type_id);
downcast_methods!(dyn Any + Send, Any, type_id);
downcast_methods!(dyn Any + Send + Sync, Any, type_id);

impl Debug for dyn Any {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str("Any { .. }")
    }
}

impl Debug for dyn Any + Send {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str("Any { .. }")
    }
}
