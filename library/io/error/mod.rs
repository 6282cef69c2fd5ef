//! Why reading or writing failed.

use crate::error;
use crate::fmt::{self, Debug, Display, Formatter};
use crate::runtime::{eprint_number, eprint_str};

mod kind;

pub use self::kind::ErrorKind;

type Cause = Box<dyn error::Error + Send + Sync>;

pub struct Error(Details);

enum Details {
    Os(i32),
    Kind(ErrorKind),
    Message(ErrorKind, &'static str),
    /// The function is `eprint_debug`. Only a program that makes such an error has to compile it.
    Custom(ErrorKind, Cause, fn(&Error)),
}

/// The result of a system call, which is a count or a negated error number.
pub(crate) fn status_to_result(status: i32) -> super::Result<usize> {
    if status < 0 { Err(Error(Details::Os(-status))) } else { Ok(status as usize) }
}

impl Error {
    pub fn new<E: Into<Cause>>(kind: ErrorKind, error: E) -> Error {
        Error(Details::Custom(kind, error.into(), |error| super::eprint_debug(error)))
    }

    pub fn other<E: Into<Cause>>(error: E) -> Error {
        Error::new(ErrorKind::Other, error)
    }

    #[must_use]
    pub fn from_raw_os_error(code: i32) -> Error {
        Error(Details::Os(code))
    }

    /// The message must hold nothing that `{:?}` would escape.
    pub(crate) fn with_message(kind: ErrorKind, message: &'static str) -> Error {
        Error(Details::Message(kind, message))
    }

    #[must_use]
    pub fn kind(&self) -> ErrorKind {
        match &self.0 {
            Details::Os(code) => kind::of_os_error(*code).0,
            Details::Kind(kind) | Details::Message(kind, _) | Details::Custom(kind, _, _) => *kind,
        }
    }

    #[must_use]
    pub fn raw_os_error(&self) -> Option<i32> {
        if let Details::Os(code) = self.0 { Some(code) } else { None }
    }

    #[must_use]
    pub fn get_ref(&self) -> Option<&(dyn error::Error + Send + Sync + 'static)> {
        if let Details::Custom(_, cause, _) = &self.0 { Some(&**cause) } else { None }
    }

    #[must_use]
    pub fn into_inner(self) -> Option<Cause> {
        if let Details::Custom(_, cause, _) = self.0 { Some(cause) } else { None }
    }
}

impl From<ErrorKind> for Error {
    fn from(kind: ErrorKind) -> Error {
        Error(Details::Kind(kind))
    }
}

impl Debug for Error {
    #[cold]
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Details::Os(code) => {
                let (kind, message) = kind::of_os_error(*code);
                f.debug_struct("Os")
                    .field("code", code)
                    .field("kind", &kind)
                    .field("message", &message)
                    .finish()
            }
            Details::Kind(kind) => f.debug_tuple("Kind").field(kind).finish(),
            Details::Message(kind, message) => {
                f.debug_struct("Error").field("kind", kind).field("message", message).finish()
            }
            Details::Custom(kind, cause, _) => {
                f.debug_struct("Custom").field("kind", kind).field("error", &&**cause).finish()
            }
        }
    }

    #[cold]
    fn eprint_as_debug(&self) {
        let (kind, message) = match self.0 {
            Details::Os(code) => {
                eprint_str("Os { code: ");
                if code < 0 {
                    eprint_number("-", !code as usize + 1)
                } else {
                    eprint_number("", code as usize)
                }
                eprint_str(", kind: ");
                kind::of_os_error(code)
            }
            Details::Message(kind, message) => {
                eprint_str("Error { kind: ");
                (kind, message)
            }
            Details::Kind(kind) => {
                eprint_str("Kind(");
                eprint_str(kind.name());
                return eprint_str(")");
            }
            Details::Custom(_, _, eprint) => return eprint(self),
        };
        eprint_str(kind.name());
        eprint_str(", message: \"");
        eprint_str(message);
        eprint_str("\" }");
    }
}

impl Display for Error {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Details::Os(code) => write!(f, "{} (os error {code})", kind::of_os_error(*code).1),
            Details::Kind(kind) => Display::fmt(kind, f),
            Details::Message(_, message) => f.pad(message),
            Details::Custom(_, cause, _) => Display::fmt(&**cause, f),
        }
    }
}

impl error::Error for Error {
    fn source(&self) -> Option<&(dyn error::Error + 'static)> {
        if let Details::Custom(_, cause, _) = &self.0 { error::Error::source(&**cause) } else { None }
    }
}
