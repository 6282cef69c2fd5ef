//! System calls, carried out on a `Host`: those of SPIM and MARS, and the few of Linux that the runtime
//! makes.

use std::io;
use std::str::FromStr;
use std::time::Duration;

use rustc_hash::FxHashMap;

use super::exception::Interruption;
use super::memory::Memory;
use super::numbers;
use super::processor::Processor;
use super::random::Random;
use crate::back::mips::Dialect;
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
    /// The streams of random numbers, by the number that the program gives each.
    pub generators: &'a mut FxHashMap<u32, Random>,
    pub dialect: Dialect,
}

impl System<'_, '_> {
    fn set(&mut self, register: Register, value: u32) {
        self.processor.registers[register.index()] = value;
    }

    pub fn call(&mut self) -> Result<(), Interruption> {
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

    fn spim_call(&mut self, number: u32, [first, second, third]: [u32; 3]) -> Result<(), Interruption> {
        let (dialect, or_minus_one) = (self.dialect, |result: io::Result<u32>| result.unwrap_or(u32::MAX));
        let single = f32::from_bits(self.processor.registers[usize::from(F12)]);
        match number {
            1 => self.print(&(first as i32).to_string())?,
            2 => self.print(&numbers::single_text(single, dialect))?,
            3 => self.print(&numbers::double_text(self.processor.double(F12), dialect))?,
            4 => print(self.host, self.memory.text(first)?, dialect)?,
            5 => self.read_number::<i32>().map(|number| self.set(Register::V0, number as u32))?,
            6 => self.read_number().map(|number| self.set_single(number))?,
            7 => self.read_number().map(|number| self.processor.set_double(F0, number))?,
            8 => self.read_string(first, second)?,
            9 => self.allocate(first).map(|start| self.set(Register::V0, start))?,
            10 => return Err(Interruption::Exit(0)),
            11 => print(self.host, &[first as u8], dialect)?,
            12 => {
                let character = self.read_line(1).first().copied().unwrap_or(b'\n');
                self.set(Register::V0, character.into())
            }
            13 => {
                let path = self.memory.text(first)?;
                let opened = open_mode(second, third, dialect).and_then(|mode| self.host.open(path, mode));
                self.set(Register::V0, or_minus_one(opened))
            }
            14..=16 => {
                let result =
                    self.linux_call([4003, 4004, 4006][number as usize - 14], [first, second, third])?;
                self.set(Register::V0, or_minus_one(result))
            }
            17 => return Err(Interruption::Exit(first as i32)),
            30 => {
                let milliseconds = self.host.clock() / 1_000_000;
                self.set(Register::A0, milliseconds as u32);
                self.set(Register::A1, (milliseconds >> 32) as u32);
            }
            31 | 33 => return Err(refused(number, "plays MIDI")),
            32 => self.host.sleep(Duration::from_millis((first as i32).max(0) as u64)),
            34 => self.print(&format!("{first:#010x}"))?,
            35 => self.print(&format!("{first:032b}"))?,
            36 => self.print(&first.to_string())?,
            40 => _ = self.generators.insert(first, Random::new((second as i32).into())),
            41..=44 => self.random(number, first, second)?,
            50..=59 => return Err(refused(number, "opens a dialog")),
            _ => return Err(unknown(number)),
        }
        Ok(())
    }

    fn set_single(&mut self, value: f32) {
        self.processor.registers[usize::from(F0)] = value.to_bits();
    }

    fn allocate(&mut self, bytes: u32) -> Result<u32, Interruption> {
        let start = self.memory.heap_end;
        let end = start.saturating_add(bytes.saturating_add(3) & !3);
        self.memory.grow_heap_to(end).map(|()| start).ok_or(Interruption::OutOfMemory)
    }

    fn random(&mut self, number: u32, stream: u32, bound: u32) -> Result<(), Interruption> {
        let unseeded = || Random::new((self.host.clock() ^ u64::from(stream) << 16) as i64);
        let generator = self.generators.entry(stream).or_insert_with(unseeded);
        let registers = &mut self.processor.registers;
        match number {
            41 => registers[Register::A0.index()] = generator.bits(32),
            42 if bound as i32 > 0 => registers[Register::A0.index()] = generator.below(bound),
            42 => {
                return Err(format!(
                    "a random number's bound, in `$a1`, is {} and not above 0",
                    bound as i32
                )
                .into());
            }
            43 => registers[usize::from(F0)] = generator.single().to_bits(),
            _ => self.processor.set_double(F0, generator.double()),
        }
        Ok(())
    }

    fn linux_call(
        &mut self,
        number: u32,
        [first, second, third]: [u32; 3],
    ) -> Result<io::Result<u32>, Interruption> {
        Ok(match number {
            4001 => return Err(Interruption::Exit(first as i32)),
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

    fn print(&mut self, text: &str) -> Result<(), Interruption> {
        print(self.host, text.as_bytes(), self.dialect)
    }

    fn read_byte(&mut self) -> Option<u8> {
        let mut byte = [0];
        self.host.read(0, &mut byte).is_ok_and(|count| count == 1).then_some(byte[0])
    }

    /// With its line end, if that comes within `limit` bytes. MARS drops the rest of a longer line.
    fn read_line(&mut self, limit: usize) -> Vec<u8> {
        let (mut line, is_mars) = (Vec::new(), self.dialect == Dialect::Mars);
        while (line.len() < limit || is_mars)
            && let Some(byte) = self.read_byte()
        {
            if line.len() < limit && !(is_mars && byte == b'\r') {
                line.push(byte);
            }
            if byte == b'\n' {
                break;
            }
        }
        line
    }

    fn read_number<T: FromStr + Default>(&mut self) -> Result<T, Interruption> {
        let line = self.read_line(256);
        let line = String::from_utf8_lossy(&line);
        let complaint =
            || format!("the program asked for a number, and the input has {:?}", line.trim()).into();
        numbers::parse(line.trim(), self.dialect).ok_or_else(complaint)
    }

    /// Only the bytes that are read must fit, as programs often state a size that their buffer does not have.
    fn read_string(&mut self, buffer: u32, size: u32) -> Result<(), Interruption> {
        let Ok(room) = usize::try_from(i64::from(size as i32) - 1) else { return Ok(()) };
        let line = [self.read_line(room), vec![0]].concat();
        self.memory.bytes(buffer, line.len() as u32)?.copy_from_slice(&line);
        Ok(())
    }
}

/// The calls that print cannot tell the program of a failure, so one ends the run.
fn print(host: &mut dyn Host, bytes: &[u8], dialect: Dialect) -> Result<(), Interruption> {
    let written = match dialect {
        // To MARS a byte is a character of Latin-1.
        Dialect::Mars if str::from_utf8(bytes).is_err() => {
            host.write(1, bytes.iter().map(|&byte| char::from(byte)).collect::<String>().as_bytes())
        }
        _ => host.write(1, bytes),
    };
    written.map(drop).map_err(|error| match error.kind() {
        io::ErrorKind::BrokenPipe => Interruption::Exit(0),
        _ => Interruption::Fault(format!("cannot print: {error}")),
    })
}

fn unknown(number: u32) -> Interruption {
    format!("there is no system call {}, which is in `$v0`", number as i32).into()
}

fn refused(number: u32, action: &str) -> Interruption {
    Interruption::Fault(format!("rnr does not support MARS's system call {number}, which {action}"))
}

/// `bits` are a system's flags for appending, creating, truncating, and refusing a file that exists.
fn mode(flags: u32, bits: [u32; 4]) -> OpenMode {
    let access = [OpenMode::READ, OpenMode::WRITE, OpenMode::READ | OpenMode::WRITE, 0][flags as usize % 4];
    let options =
        bits.into_iter().zip([OpenMode::APPEND, OpenMode::CREATE, OpenMode::TRUNCATE, OpenMode::CREATE_NEW]);
    OpenMode(options.filter(|(bit, _)| flags & bit != 0).fold(access, |mode, (_, option)| mode | option))
}

/// SPIM passes on the flags of a PC's Linux. MARS knows 0, 1 and 9, and does not look at the permissions. So
/// without a dialect, 1 is SPIM's only if they let the file's owner read and write it.
fn open_mode(flags: u32, permissions: u32, dialect: Dialect) -> io::Result<OpenMode> {
    let is_for_spim =
        dialect == Dialect::Spim || dialect == Dialect::Either && (0o600..=0o777).contains(&permissions);
    match flags {
        1 if !is_for_spim => Ok(OpenMode(OpenMode::WRITE | OpenMode::CREATE | OpenMode::TRUNCATE)),
        9 if dialect != Dialect::Spim => Ok(OpenMode(OpenMode::WRITE | OpenMode::CREATE | OpenMode::APPEND)),
        2.. if dialect == Dialect::Mars => Err(io::ErrorKind::InvalidInput.into()),
        _ => Ok(mode(flags, [0x400, 0x40, 0x200, 0x80])),
    }
}
