//! Text for unsafe code, which vouches that it is UTF-8 and is cut between characters.

use crate::slice::SliceIndex;

#[must_use]
pub const unsafe fn from_utf8_unchecked(bytes: &[u8]) -> &str {
    unsafe { &*(bytes as *const [u8] as *const str) }
}

#[must_use]
pub const unsafe fn from_utf8_unchecked_mut(bytes: &mut [u8]) -> &mut str {
    unsafe { &mut *(bytes as *mut [u8] as *mut str) }
}

#[must_use]
pub unsafe fn from_boxed_utf8_unchecked(bytes: Box<[u8]>) -> Box<str> {
    unsafe { Box::from_raw(Box::into_raw(bytes) as *mut str) }
}

impl str {
    #[must_use]
    pub const unsafe fn from_utf8_unchecked(bytes: &[u8]) -> &str {
        unsafe { from_utf8_unchecked(bytes) }
    }

    #[must_use]
    pub const unsafe fn from_utf8_unchecked_mut(bytes: &mut [u8]) -> &mut str {
        unsafe { from_utf8_unchecked_mut(bytes) }
    }

    #[must_use]
    pub const unsafe fn as_bytes_mut(&mut self) -> &mut [u8] {
        unsafe { &mut *(self as *mut str as *mut [u8]) }
    }

    #[must_use]
    pub const fn as_mut_ptr(&mut self) -> *mut u8 {
        self as *mut str as *mut u8
    }

    pub unsafe fn get_unchecked<I: SliceIndex<str>>(&self, index: I) -> &I::Output {
        unsafe { &*index.locate_unchecked(self) }
    }

    pub unsafe fn get_unchecked_mut<I: SliceIndex<str>>(&mut self, index: I) -> &mut I::Output {
        unsafe { &mut *index.locate_unchecked(self) }
    }

    #[must_use]
    pub unsafe fn slice_unchecked(&self, start: usize, end: usize) -> &str {
        unsafe { self.part(start, end) }
    }
}

impl String {
    #[must_use]
    pub unsafe fn from_utf8_unchecked(bytes: Vec<u8>) -> String {
        String { bytes }
    }

    pub const unsafe fn as_mut_vec(&mut self) -> &mut Vec<u8> {
        &mut self.bytes
    }

    pub unsafe fn from_raw_parts(start: *mut u8, length: usize, capacity: usize) -> String {
        String { bytes: unsafe { Vec::from_raw_parts(start, length, capacity) } }
    }

    #[must_use]
    pub fn into_raw_parts(self) -> (*mut u8, usize, usize) {
        self.bytes.into_raw_parts()
    }
}
