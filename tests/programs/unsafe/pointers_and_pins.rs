// Arithmetic on raw pointers, memory by hand, and a pinned value that points into itself.
use std::alloc::{Layout, alloc_zeroed, dealloc, realloc};
use std::marker::PhantomPinned;
use std::pin::{Pin, pin};
use std::ptr::{self, NonNull};
use std::rc::Rc;
use std::sync::atomic::{AtomicPtr, Ordering::SeqCst};

struct Cursor {
    items: [u32; 3],
    at: *const u32,
    _pinned: PhantomPinned,
}

impl Cursor {
    fn start(self: Pin<&mut Self>) {
        let this = unsafe { self.get_unchecked_mut() };
        this.at = &raw const this.items[1];
    }

    #[inline(never)]
    fn set_and_look(&mut self, value: u32) -> u32 {
        self.items[1] = value;
        let seen = unsafe { *self.at };
        self.items[1] = 0;
        seen
    }
}

trait Shape {
    fn sides(self: Pin<&Self>) -> u32;
}

impl Shape for u32 {
    fn sides(self: Pin<&Self>) -> u32 {
        *self
    }
}

fn main() {
    let mut numbers = [1u16, 2, 3, 4, 5, 6];
    let range = numbers.as_mut_ptr_range();
    unsafe {
        let (first, last) = (range.start, range.end.sub(1));
        first.swap(last);
        first.add(1).copy_from(first, 3);
        last.byte_offset(-2).write_bytes(1, 1);
        println!("{} {} {}", first.offset_from(last), last.byte_offset_from(first), first < last);
        println!("{:?} {:?}", first.cast_const().as_ref(), ptr::null::<u8>().as_ref());
        println!("{}", first.wrapping_sub(1000).wrapping_add(1001).read_volatile());
    }
    let (short, long) = (&raw const numbers[..2], &raw const numbers[..3]);
    println!("{numbers:?} {} {} {:?}", short < long, short >= long, short.cmp(&long));
    let offsets = [(8, 8), (12, 16), (2, 4), (4, 64)];
    println!("{:?}", offsets.map(|(at, align)| (at as *const [u8; 12]).align_offset(align).min(99)));

    let (layout, offset) = Layout::new::<u8>().extend(Layout::array::<u32>(5).unwrap()).unwrap();
    let layout = layout.align_to(256).unwrap();
    println!("{layout:?} {offset} {}", Layout::from_size_align(1, 3).is_err());
    unsafe {
        let block = alloc_zeroed(layout);
        block.add(offset).cast::<u32>().write(77);
        let block = realloc(block, layout, 5000);
        println!("{} {:?}", block.addr() % 256, *block.cast::<[u32; 3]>());
        dealloc(block, Layout::from_size_align(5000, 256).unwrap());
    }

    let shared = Rc::into_raw(Rc::<str>::from("shared"));
    unsafe { Rc::increment_strong_count(shared) };
    let again = unsafe { Rc::from_raw(shared) };
    println!("{again} {}", Rc::strong_count(&again));
    let atomic = AtomicPtr::new(ptr::null_mut());
    println!("{}", atomic.compare_exchange(ptr::null_mut(), NonNull::<u32>::dangling().as_ptr(), SeqCst, SeqCst).is_ok());
    println!("{:?}", atomic.load(SeqCst));
    let moved = [atomic.fetch_ptr_add(5, SeqCst), atomic.fetch_ptr_sub(1, SeqCst), atomic.fetch_byte_add(9, SeqCst)];
    let tagged = [atomic.fetch_byte_sub(2, SeqCst), atomic.fetch_or(6, SeqCst), atomic.fetch_and(!9, SeqCst)];
    println!("{moved:?} {tagged:?} {:?} {atomic:?}", atomic.fetch_xor(3, SeqCst));

    let mut cursor = pin!(Cursor { items: [1, 2, 3], at: ptr::null(), _pinned: PhantomPinned });
    cursor.as_mut().start();
    println!("{}", unsafe { cursor.as_mut().get_unchecked_mut() }.set_and_look(std::hint::black_box(9)));
    let shape: Pin<Box<dyn Shape>> = Box::pin(4);
    println!("{}", shape.as_ref().sides());
}
