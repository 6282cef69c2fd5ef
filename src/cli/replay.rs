//! Lets two engines run one program while its effects happen once. The first run is recorded; the second is
//! given the same answers, and must ask the same things.

use std::collections::VecDeque;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher, Hash};
use std::io;

use crate::base::host::{Host, OpenMode};

struct Exchange {
    /// A hash of what was asked, which keeps the record of a large output small.
    request: u64,
    answer: Result<u64, (io::ErrorKind, Option<i32>)>,
    bytes_read: Vec<u8>,
}

pub(super) struct Recorder<'h> {
    host: &'h mut dyn Host,
    record: VecDeque<Exchange>,
    is_replaying: bool,
    has_diverged: bool,
}

impl<'h> Recorder<'h> {
    pub fn new(host: &'h mut dyn Host) -> Recorder<'h> {
        Recorder { host, record: VecDeque::new(), is_replaying: false, has_diverged: false }
    }

    pub fn start_replay(&mut self) {
        self.is_replaying = true;
    }

    /// Whether the second run asked all that the first did, and nothing else.
    pub fn runs_agree(&self) -> bool {
        !self.has_diverged && self.record.is_empty()
    }

    /// `act` may fill the start of `buffer`, and then gives the number of bytes.
    fn exchange(
        &mut self,
        request: impl Hash,
        buffer: &mut [u8],
        act: impl FnOnce(&mut dyn Host, &mut [u8]) -> io::Result<u64>,
    ) -> io::Result<u64> {
        let request = BuildHasherDefault::<DefaultHasher>::default().hash_one(request);
        if !self.is_replaying {
            let result = act(self.host, buffer);
            let answer = result.as_ref().copied().map_err(|error| (error.kind(), error.raw_os_error()));
            let bytes_read = buffer[..answer.map_or(0, |count| buffer.len().min(count as usize))].to_vec();
            self.record.push_back(Exchange { request, answer, bytes_read });
            return result;
        }
        let Some(recorded) = self.record.pop_front().filter(|recorded| recorded.request == request) else {
            self.has_diverged = true;
            return Err(io::ErrorKind::BrokenPipe.into());
        };
        buffer[..recorded.bytes_read.len()].copy_from_slice(&recorded.bytes_read);
        recorded.answer.map_err(|(kind, number)| number.map_or(kind.into(), io::Error::from_raw_os_error))
    }
}

impl Host for Recorder<'_> {
    fn read(&mut self, descriptor: u32, buffer: &mut [u8]) -> io::Result<usize> {
        let request = ("read", descriptor, buffer.len());
        Ok(self.exchange(request, buffer, |host, buffer| Ok(host.read(descriptor, buffer)? as u64))? as usize)
    }

    fn write(&mut self, descriptor: u32, bytes: &[u8]) -> io::Result<usize> {
        Ok(self.exchange(("write", descriptor, bytes), &mut [], |host, _| {
            Ok(host.write(descriptor, bytes)? as u64)
        })? as usize)
    }

    fn open(&mut self, path: &[u8], mode: OpenMode) -> io::Result<u32> {
        Ok(self.exchange(("open", path, mode.0), &mut [], |host, _| Ok(host.open(path, mode)?.into()))?
            as u32)
    }

    fn close(&mut self, descriptor: u32) -> io::Result<()> {
        self.exchange(("close", descriptor), &mut [], |host, _| host.close(descriptor).map(|()| 0)).map(drop)
    }

    fn is_terminal(&mut self, descriptor: u32) -> bool {
        self.exchange(("terminal", descriptor), &mut [], |host, _| Ok(host.is_terminal(descriptor).into()))
            .is_ok_and(|answer| answer == 1)
    }

    fn clock(&mut self) -> u64 {
        self.exchange("clock", &mut [], |host, _| Ok(host.clock())).unwrap_or(0)
    }

    fn arguments(&self) -> &[String] {
        self.host.arguments()
    }
}
