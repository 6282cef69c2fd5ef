//! The trait of error values.

use crate::any::TypeId;
use crate::fmt::{self, Debug, Display, Formatter};
use crate::ptr::NonNull;

pub trait Error: Debug + Display {
    fn source(&self) -> Option<&(dyn Error + 'static)> {
        None
    }

    fn description(&self) -> &str {
        "description() is deprecated; use Display"
    }

    fn cause(&self) -> Option<&dyn Error> {
        self.source()
    }

    #[doc(hidden)]
    fn error_type(&self) -> TypeId {
        TypeId(crate::intrinsics::type_id::<Self>())
    }
}

impl<T: Error> Error for Box<T> {
    fn source(&self) -> Option<&(dyn Error + 'static)> {
        T::source(self)
    }
}

impl<T: Error + ?Sized> Error for &T {
    fn source(&self) -> Option<&(dyn Error + 'static)> {
        T::source(*self)
    }
}

downcast_methods!(dyn Error, Error, error_type);
downcast_methods!(dyn Error + Send, Error, error_type);
downcast_methods!(dyn Error + Send + Sync, Error, error_type);

/// The error that a string becomes in a `Box<dyn Error>`.
pub(crate) struct Message(pub(crate) String);

impl Display for Message {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.pad(self.0.as_str())
    }
}

impl Debug for Message {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        Debug::fmt(self.0.as_str(), f)
    }
}

impl Error for Message {
    fn description(&self) -> &str {
        self.0.as_str()
    }
}
