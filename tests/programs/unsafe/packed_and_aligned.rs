// Fields that packing misaligns, and values that ask for more alignment than a frame or the heap has.
use std::cell::RefCell;
use std::collections::{BTreeMap, HashMap, VecDeque};
use std::fmt::Debug;
use std::hint::black_box;
use std::mem::offset_of;
use std::rc::Rc;

#[derive(Clone, Copy, Debug, Default, PartialEq, PartialOrd)]
#[repr(C, packed)]
struct Packet {
    kind: u8,
    length: u32,
    ratio: f64,
    sizes: [u16; 3],
    next: Option<char>,
}

#[derive(Clone, Debug)]
#[repr(C, packed(2))]
struct Half<T>(u8, T);

struct Loud(u32);

impl Drop for Loud {
    fn drop(&mut self) {
        println!("drop {}", self.0);
    }
}

#[repr(C, packed)]
struct Owner<'a>(u8, Box<Loud>, Loud, &'a mut u32);

#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[repr(align(64))]
struct Line(u8);

#[derive(Debug)]
#[repr(align(16))]
enum Light {
    Off,
    On(u16),
}

static FIXED: (u8, Line) = (1, Line(2));
const TEMPLATE: Packet = Packet { kind: 1, length: 0x0102_0304, ratio: 0.5, sizes: [1, 2, 3], next: Some('x') };

fn is_aligned<T: ?Sized>(value: &T) -> bool {
    black_box(value as *const T as *const u8 as usize) % 64 == 0
}

fn by_value(line: Line, late: bool) -> bool {
    let other;
    if late {
        other = Line(1);
    } else {
        other = line;
    }
    is_aligned(&line) && is_aligned(&other)
}

fn main() {
    println!("{} {} {}", size_of::<Packet>(), align_of::<Packet>(), offset_of!(Packet, sizes));
    println!("{} {} {}", size_of::<Half<u64>>(), align_of::<Half<u64>>(), offset_of!(Half<u64>, 1));
    let mut packets = black_box([TEMPLATE, Packet::default(), Packet { kind: 3, ..TEMPLATE }]);
    for (index, packet) in packets.iter_mut().enumerate() {
        packet.length += 7;
        packet.sizes[index] *= 100;
        packet.ratio = packet.ratio * 3.0 + f64::from(packet.kind);
        if let Some(letter) = packet.next {
            packet.next = char::from_u32(letter as u32 + 1);
        }
        let mut double = || packet.length *= 2;
        double();
    }
    println!("{packets:?} {}", packets[0] < packets[2]);
    let length = &raw mut packets[1].length;
    unsafe { length.write_unaligned(length.read_unaligned() + 1) };
    println!("{} {:?}", { packets[1].length }, Half(1, 2u64).clone());

    let mut count = 5;
    let mut owner = black_box(Owner(0, Box::new(Loud(1)), Loud(2), &mut count));
    *owner.3 += owner.1.0 + owner.2.0;
    owner.2 = Loud(3);
    drop(owner);
    let Owner(_, boxed, ..) = Owner(0, Box::new(Loud(4)), Loud(5), &mut count);
    println!("{} {count}", boxed.0);

    println!("{} {} {} {:?}", size_of::<Line>(), size_of::<[(u8, Line); 2]>(), size_of::<Light>(), [Light::Off, Light::On(3)]);
    println!("{} {} {}", is_aligned(&FIXED.1), is_aligned(&Line(3)), by_value(Line(4), black_box(true)));
    let (mut lines, mut queue, mut hashed, mut sorted) = (Vec::new(), VecDeque::new(), HashMap::new(), BTreeMap::new());
    let mut all = true;
    for number in 0..70 {
        let (boxed, counted) = (Box::new(Line(number)), Rc::new(Line(number)));
        let object: Rc<dyn Debug> = Rc::from(boxed.clone() as Box<dyn Debug>);
        let cell: Box<RefCell<dyn Debug>> = Box::new(RefCell::new(Line(number)));
        lines.push(*boxed);
        queue.push_front(*counted);
        hashed.insert(number, Line(number));
        sorted.insert(number, Line(number));
        all &= is_aligned(&*boxed) && is_aligned(&*counted) && is_aligned(&*object) && is_aligned(&*cell.borrow());
        all &= [&lines[0], &queue[0], &hashed[&number], &sorted[&number], &lines.clone()[0]].into_iter().all(is_aligned);
        all &= format!("{object:?}") == format!("{:?}", cell.borrow());
    }
    lines.truncate(3);
    lines.shrink_to_fit();
    println!("{all} {} {lines:?} {}", is_aligned(&lines[0]), is_aligned(&Vec::<Line>::with_capacity(0)[..]));
}
