//! Files, read and written from start to end.

use crate::fmt::{self, Debug, Formatter};
use crate::intrinsics::{sys_close, sys_open, sys_read, sys_write};
use crate::io::{self, Error, ErrorKind, Read, Write, status_to_result};
use crate::path::Path;

// The bits of the mode that `sys_open` takes.
const READ: u32 = 1;
const WRITE: u32 = 2;
const APPEND: u32 = 4;
const CREATE: u32 = 8;
const TRUNCATE: u32 = 16;
const CREATE_NEW: u32 = 32;

pub fn read<P: AsRef<Path>>(path: P) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    File::open(path)?.read_to_end(&mut bytes)?;
    Ok(bytes)
}

pub fn read_to_string<P: AsRef<Path>>(path: P) -> io::Result<String> {
    let mut text = String::new();
    File::open(path)?.read_to_string(&mut text)?;
    Ok(text)
}

pub fn write<P: AsRef<Path>, C: AsRef<[u8]>>(path: P, contents: C) -> io::Result<()> {
    File::create(path)?.write_all(C::as_ref(&contents))
}

pub fn copy<P: AsRef<Path>, Q: AsRef<Path>>(from: P, to: Q) -> io::Result<u64> {
    io::copy(&mut File::open(from)?, &mut File::create(to)?)
}

pub fn exists<P: AsRef<Path>>(path: P) -> io::Result<bool> {
    match File::open(path) {
        Ok(_) => Ok(true),
        Err(error) if error.kind() == ErrorKind::NotFound => Ok(false),
        Err(error) => Err(error),
    }
}

pub struct File {
    descriptor: u32,
}

impl File {
    pub fn open<P: AsRef<Path>>(path: P) -> io::Result<File> {
        File::with_mode(P::as_ref(&path), READ)
    }

    pub fn create<P: AsRef<Path>>(path: P) -> io::Result<File> {
        File::with_mode(P::as_ref(&path), WRITE | CREATE | TRUNCATE)
    }

    pub fn create_new<P: AsRef<Path>>(path: P) -> io::Result<File> {
        File::with_mode(P::as_ref(&path), READ | WRITE | CREATE_NEW)
    }

    #[must_use]
    pub fn options() -> OpenOptions {
        OpenOptions::new()
    }

    fn with_mode(path: &Path, mode: u32) -> io::Result<File> {
        let mut name = Vec::<u8>::new();
        for &byte in path.0.as_bytes() {
            if byte == 0 {
                return Err(Error::with_message(
                    ErrorKind::InvalidInput,
                    "file name contained an unexpected NUL byte",
                ));
            }
            name.push(byte);
        }
        name.push(0);
        match status_to_result(unsafe { sys_open(name.pointer.0, mode) }) {
            Ok(descriptor) => Ok(File { descriptor: descriptor as u32 }),
            Err(error) => Err(error),
        }
    }
}

impl Drop for File {
    fn drop(&mut self) {
        sys_close(self.descriptor);
    }
}

impl Debug for File {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_struct("File").field("fd", &self.descriptor).finish()
    }
}

macro_rules! read_and_write {
    ($type:ty) => {
        impl Read for $type {
            fn read(&mut self, buf: &mut [u8]) -> io::Result<usize> {
                status_to_result(unsafe { sys_read(self.descriptor, buf.as_mut_ptr(), buf.len()) })
            }
        }

        impl Write for $type {
            fn write(&mut self, buf: &[u8]) -> io::Result<usize> {
                status_to_result(unsafe { sys_write(self.descriptor, buf.as_ptr(), buf.len()) })
            }

            fn flush(&mut self) -> io::Result<()> {
                Ok(())
            }
        }
    };
}

read_and_write!(File);
read_and_write!(&File);

#[derive(Clone, Debug)]
pub struct OpenOptions {
    mode: u32,
}

impl OpenOptions {
    #[must_use]
    pub fn new() -> Self {
        OpenOptions { mode: 0 }
    }

    fn set(&mut self, bit: u32, is_wanted: bool) -> &mut Self {
        self.mode = if is_wanted { self.mode | bit } else { self.mode & !bit };
        self
    }

    pub fn read(&mut self, read: bool) -> &mut Self {
        self.set(READ, read)
    }

    pub fn write(&mut self, write: bool) -> &mut Self {
        self.set(WRITE, write)
    }

    pub fn append(&mut self, append: bool) -> &mut Self {
        self.set(APPEND, append)
    }

    pub fn create(&mut self, create: bool) -> &mut Self {
        self.set(CREATE, create)
    }

    pub fn truncate(&mut self, truncate: bool) -> &mut Self {
        self.set(TRUNCATE, truncate)
    }

    pub fn create_new(&mut self, create_new: bool) -> &mut Self {
        self.set(CREATE_NEW, create_new)
    }

    pub fn open<P: AsRef<Path>>(&self, path: P) -> io::Result<File> {
        let has = |bits: u32| self.mode & bits != 0;
        if !has(WRITE | APPEND) && has(CREATE | TRUNCATE | CREATE_NEW)
            || has(APPEND) && has(TRUNCATE) && !has(CREATE_NEW)
        {
            Err(Error::new(
                ErrorKind::InvalidInput,
                "creating or truncating a file requires write or append access",
            ))
        } else if self.mode == 0 {
            Err(Error::new(
                ErrorKind::InvalidInput,
                "must specify at least one of read, write, or append access",
            ))
        } else {
            File::with_mode(P::as_ref(&path), self.mode)
        }
    }
}
