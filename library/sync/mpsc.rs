//! A queue with any number of senders and one receiver.

use super::deadlock;
use crate::cell::RefCell;
use crate::collections::VecDeque;
use crate::fmt::{self, Debug, Display, Formatter};
use crate::rc::{Rc, Weak};

/// The receiver owns the queue, and its weak count is the number of senders.
pub struct Receiver<T>(Rc<RefCell<VecDeque<T>>>);

pub struct Sender<T>(Weak<RefCell<VecDeque<T>>>);

unsafe impl<T: Send> Send for Receiver<T> {}
unsafe impl<T: Send> Send for Sender<T> {}
unsafe impl<T: Send> Sync for Sender<T> {}

#[must_use]
pub fn channel<T>() -> (Sender<T>, Receiver<T>) {
    let queue = Rc::new(RefCell::new(VecDeque::new()));
    (Sender(Rc::downgrade(&queue)), Receiver(queue))
}

impl<T> Sender<T> {
    pub fn send(&self, message: T) -> Result<(), SendError<T>> {
        let Some(queue) = self.0.upgrade() else { return Err(SendError(message)) };
        queue.borrow_mut().push_back(message);
        Ok(())
    }
}

clone_fields!([T] Sender<T> { 0 });

impl<T> Receiver<T> {
    pub fn try_recv(&self) -> Result<T, TryRecvError> {
        let error =
            if Rc::weak_count(&self.0) == 0 { TryRecvError::Disconnected } else { TryRecvError::Empty };
        self.0.borrow_mut().pop_front().ok_or(error)
    }

    pub fn recv(&self) -> Result<T, RecvError> {
        self.try_recv().map_err(|error| if error == TryRecvError::Empty { deadlock() } else { RecvError })
    }

    pub fn iter(&self) -> Iter<'_, T> {
        Iter(self)
    }

    pub fn try_iter(&self) -> TryIter<'_, T> {
        TryIter(self)
    }
}

pub struct Iter<'a, T>(&'a Receiver<T>);
pub struct TryIter<'a, T>(&'a Receiver<T>);
pub struct IntoIter<T>(Receiver<T>);

macro_rules! receiving_iterator {
    ($type:ty, $receive:ident) => {
        impl<T> Iterator for $type {
            type Item = T;

            fn next(&mut self) -> Option<T> {
                (self.0).$receive().ok()
            }
        }
    };
}

receiving_iterator!(Iter<'_, T>, recv);
receiving_iterator!(TryIter<'_, T>, try_recv);
receiving_iterator!(IntoIter<T>, recv);
iterate_by_reference!(['a, T] Receiver<T>, T, Iter<'a, T>);

impl<T> IntoIterator for Receiver<T> {
    type Item = T;
    type IntoIter = IntoIter<T>;

    fn into_iter(self) -> IntoIter<T> {
        IntoIter(self)
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct SendError<T>(pub T);

impl<T> Debug for SendError<T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str("SendError { .. }")
    }
}

impl<T> Display for SendError<T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.pad("sending on a closed channel")
    }
}

impl<T> crate::error::Error for SendError<T> {}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct RecvError;

error_message!(RecvError, "receiving on a closed channel");

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TryRecvError {
    Empty,
    Disconnected,
}

impl Display for TryRecvError {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            TryRecvError::Empty => f.pad("receiving on an empty channel"),
            TryRecvError::Disconnected => Display::fmt(&RecvError, f),
        }
    }
}

impl crate::error::Error for TryRecvError {}
