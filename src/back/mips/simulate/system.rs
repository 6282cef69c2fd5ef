//! System calls, carried out on a `Host`: those of SPIM and MARS, and the few of Linux that the runtime
//! makes.

use std::io;

use super::memory::Memory;
use super::processor::Processor;
use crate::back::mips::isa::Register;
use crate::base::host::{Host, OpenMode};
use crate::ir::system::error_number;

const F0: u8 = 32;
const F12: u8 = 44;

/// What a system call can reach.
pub(super) struct System<'a, 'p> {
    pub processor: &'a mut Processor<'p>,
    pub memory: &'a mut Memory,
    pub host: &'a mut dyn Host,
}

/// How a system call ends the run.
pub(super) enum Ending {
    Exit(i32),
    OutOfMemory,
    Fault(String),
}

impl From<String> for Ending {
    fn from(message: String) -> Ending {
        Ending::Fault(message)
    }
}

impl System<'_, '_> {
    fn set(&mut self, register: Register, value: u32) {
        self.processor.registers[register.index()] = value;
    }

    pub fn call(&mut self) -> Result<(), Ending> {
        let [number, arguments @ ..] = [Register::V0, Register::A0, Register::A1, Register::A2]
            .map(|at| self.processor.registers[at.index()]);
        if number < 4000 {
            return self.spim_call(number, arguments);
        }
        let result = self.linux_call(number, arguments)?;
        self.set(Register::A3, result.is_err().into());
        self.set(Register::V0, result.unwrap_or_else(|error| error_number(&error) as u32));
        Ok(())
    }

    fn spim_call(&mut self, number: u32, [first, second, third]: [u32; 3]) -> Result<(), Ending> {
        let or_minus_one = |result: io::Result<u32>| result.unwrap_or(u32::MAX);
        let result = match number {
            1 => return self.print(&(first as i32).to_string()),
            2 => {
                return self
                    .print(&format!("{:.8}", f32::from_bits(self.processor.registers[usize::from(F12)])));
            }
            3 => return self.print(&self.processor.double(F12).to_string()),
            4 => return print(self.host, self.memory.text(first)?),
            5 => self.read_number::<i32>()? as u32,
            6 => {
                return self
                    .read_number::<f32>()
                    .map(|number| self.processor.registers[usize::from(F0)] = number.to_bits());
            }
            7 => return self.read_number().map(|number| self.processor.set_double(F0, number)),
            8 => return self.read_string(first, second),
            9 => {
                let start = self.memory.heap_end;
                self.memory
                    .grow_heap_to(start.saturating_add(first.saturating_add(3) & !3))
                    .ok_or(Ending::OutOfMemory)?;
                start
            }
            10 => return Err(Ending::Exit(0)),
            11 => return print(self.host, &[first as u8]),
            12 => self.read_byte().unwrap_or(b'\n').into(),
            13 => or_minus_one(self.host.open(self.memory.text(first)?, spim_mode(second, third))),
            14 => or_minus_one(self.linux_call(4003, [first, second, third])?),
            15 => or_minus_one(self.linux_call(4004, [first, second, third])?),
            16 => or_minus_one(self.linux_call(4006, [first, second, third])?),
            17 => return Err(Ending::Exit(first as i32)),
            30 => {
                let milliseconds = self.host.clock() / 1_000_000;
                self.set(Register::A0, milliseconds as u32);
                self.set(Register::A1, (milliseconds >> 32) as u32);
                number
            }
            34 => return self.print(&format!("{first:#010x}")),
            35 => return self.print(&format!("{first:032b}")),
            36 => return self.print(&first.to_string()),
            _ => return Err(unknown(number)),
        };
        self.set(Register::V0, result);
        Ok(())
    }

    fn linux_call(
        &mut self,
        number: u32,
        [first, second, third]: [u32; 3],
    ) -> Result<io::Result<u32>, Ending> {
        Ok(match number {
            4001 => return Err(Ending::Exit(first as i32)),
            4003 => self.host.read(first, self.memory.bytes(second, third)?).map(|count| count as u32),
            4004 => self.host.write(first, self.memory.bytes(second, third)?).map(|count| count as u32),
            4005 => self.host.open(self.memory.text(first)?, mode(second, [0x8, 0x100, 0x200, 0x400])),
            4006 => self.host.close(first).map(|()| 0),
            4045 => {
                self.memory.grow_heap_to(first);
                Ok(self.memory.heap_end)
            }
            4054 if self.host.is_terminal(first) => Ok(0),
            4054 => Err(io::ErrorKind::InvalidInput.into()),
            4403 => {
                let now = self.host.clock();
                let time = [now / 1_000_000_000, now % 1_000_000_000].map(u64::to_le_bytes);
                self.memory.bytes(second, 16)?.copy_from_slice(time.as_flattened());
                Ok(0)
            }
            _ => return Err(unknown(number)),
        })
    }

    fn print(&mut self, text: &str) -> Result<(), Ending> {
        print(self.host, text.as_bytes())
    }

    fn read_byte(&mut self) -> Option<u8> {
        let mut byte = [0];
        self.host.read(0, &mut byte).is_ok_and(|count| count == 1).then_some(byte[0])
    }

    /// With its line end, if that comes within `limit` bytes.
    fn read_line(&mut self, limit: usize) -> Vec<u8> {
        let mut line = Vec::new();
        while line.len() < limit
            && line.last() != Some(&b'\n')
            && let Some(byte) = self.read_byte()
        {
            line.push(byte);
        }
        line
    }

    fn read_number<T: std::str::FromStr>(&mut self) -> Result<T, Ending> {
        let line = self.read_line(256);
        let line = String::from_utf8_lossy(&line);
        line.trim().parse().map_err(|_| {
            Ending::Fault(format!("the program asked for a number, and the input has {:?}", line.trim()))
        })
    }

    fn read_string(&mut self, buffer: u32, size: u32) -> Result<(), Ending> {
        let Some(room) = self.memory.bytes(buffer, size)?.len().checked_sub(1) else { return Ok(()) };
        let line = [self.read_line(room), vec![0]].concat();
        self.memory.bytes(buffer, line.len() as u32)?.copy_from_slice(&line);
        Ok(())
    }
}

/// The calls that print cannot tell the program of a failure, so one ends the run.
fn print(host: &mut dyn Host, bytes: &[u8]) -> Result<(), Ending> {
    host.write(1, bytes).map(drop).map_err(|error| match error.kind() {
        io::ErrorKind::BrokenPipe => Ending::Exit(0),
        _ => Ending::Fault(format!("cannot print: {error}")),
    })
}

fn unknown(number: u32) -> Ending {
    Ending::Fault(format!("there is no system call {}, which is in `$v0`", number as i32))
}

/// `bits` are a system's flags for appending, creating, truncating, and refusing a file that exists.
fn mode(flags: u32, bits: [u32; 4]) -> OpenMode {
    let access = [OpenMode::READ, OpenMode::WRITE, OpenMode::READ | OpenMode::WRITE, 0][flags as usize % 4];
    let options =
        bits.into_iter().zip([OpenMode::APPEND, OpenMode::CREATE, OpenMode::TRUNCATE, OpenMode::CREATE_NEW]);
    OpenMode(options.filter(|(bit, _)| flags & bit != 0).fold(access, |mode, (_, option)| mode | option))
}

/// SPIM passes on the flags of a PC's Linux. MARS has two of its own, which come without permissions.
fn spim_mode(flags: u32, permissions: u32) -> OpenMode {
    match (flags, permissions) {
        (1, 0) => OpenMode(OpenMode::WRITE | OpenMode::CREATE | OpenMode::TRUNCATE),
        (9, _) => OpenMode(OpenMode::WRITE | OpenMode::CREATE | OpenMode::APPEND),
        _ => mode(flags, [0x400, 0x40, 0x200, 0x80]),
    }
}
