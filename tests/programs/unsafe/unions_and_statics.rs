// Unions, `static mut`, `transmute`, C strings and pointers to unsafe functions, at run time and in constants.
use std::ffi::{CStr, CString};
use std::hint::black_box;
use std::mem::{self, ManuallyDrop, MaybeUninit};
use std::ptr::{self, NonNull, addr_of_mut};

#[derive(Clone, Copy)]
#[repr(C)]
union Word {
    whole: u32,
    halves: [u16; 2],
    real: f32,
    low: u8,
}

union Either<T> {
    value: ManuallyDrop<T>,
    nothing: (),
}

impl<T> Drop for Either<T> {
    fn drop(&mut self) {
        println!("only the union is dropped");
    }
}

union Slot {
    text: ManuallyDrop<String>,
    number: u64,
}

const ONE: u32 = unsafe { Word { real: 1.0 }.whole };
const NAME: MaybeUninit<&str> = MaybeUninit::new("name");
const REGISTER: *const u32 = 0x1000 as *const u32;
const GREETING: &CStr = c"h\xc3\xa9llo \u{e9}\n";
static WORDS: [Word; 2] = [Word { whole: 7 }, Word { halves: [1, 2] }];
static mut COUNT: u32 = 1;
static mut FIRST: &mut [u8] = &mut [0; 2];
static mut SECOND: &mut [u8] = &mut [0; 2];
static mut LINK: *mut u32 = &raw mut COUNT;

fn kind(word: Word) -> &'static str {
    unsafe {
        match word {
            Word { whole: 0 } => "zero",
            Word { low: 1..=9 } => "digit",
            Word { halves: [_, high] } if high > 0 => "large",
            _ => "other",
        }
    }
}

unsafe fn bump(by: u32) -> u32 {
    unsafe {
        COUNT += by;
        COUNT
    }
}

fn keep(by: u32) -> u32 {
    by
}

fn main() {
    let mut word = black_box(Word { whole: 0x1122_3344 });
    word.low = 0xff;
    unsafe { word.halves[1] += 1 };
    println!("{:x} {ONE:x} {} {}", unsafe { word.whole }, size_of::<Word>(), align_of::<Slot>());
    println!("{:?}", [Word { whole: 0 }, WORDS[0], Word { whole: 1 << 20 }, Word { whole: 99 }].map(kind));
    let mut either = Either { value: ManuallyDrop::new(vec![1, 2]) };
    println!("{:?}", unsafe { ManuallyDrop::take(&mut either.value) });
    either.nothing = ();
    drop(either);
    let mut slot = Slot { text: ManuallyDrop::new("text".to_string()) };
    let text = unsafe { ManuallyDrop::into_inner(slot.text) };
    slot.number = 9;
    println!("{text} {} {} {:?}", unsafe { slot.number }, unsafe { NAME.assume_init() }, REGISTER);

    let steps: [unsafe fn(u32) -> u32; 4] = [bump, keep, |by| by * 2, keep as fn(u32) -> u32];
    println!("{:?} {}", steps.map(|step| unsafe { step(3) }), std::any::type_name_of_val(&steps[0]));
    unsafe {
        println!("{:?}", (COUNT, bump(1), COUNT + bump(1)));
        *LINK *= 2;
        FIRST[0] = 1;
        println!("{} {} {}", *addr_of_mut!(COUNT), { FIRST[0] }, { SECOND[0] });
    }

    unsafe {
        println!("{:?}", mem::transmute::<u32, [u8; 4]>(black_box(0x0102_0304)));
        println!("{:?}", mem::transmute::<[u8; 2], [Option<bool>; 2]>(black_box([0, 1])));
        println!("{:?}", mem::transmute::<*const u8, Option<&u8>>(black_box(ptr::null())));
        println!("{:?}", mem::transmute::<&str, &[u8]>("ab"));
        println!("{:?}", mem::transmute::<*const (), fn(u32) -> u32>(keep as *const ())(4));
        println!("{:?}", mem::zeroed::<(u64, Option<NonNull<u8>>, [f32; 2])>());
    }

    let owned = CString::new("owned").unwrap();
    let raw = owned.clone().into_raw();
    println!("{:?} {GREETING:?} {} {:?}", unsafe { CStr::from_ptr(raw) }, GREETING.count_bytes(), cr"\n\xff");
    println!("{} {:?}", unsafe { CString::from_raw(raw) } == owned, c"\xff".to_str().is_err());
    println!("{} {}", CString::new("a\0b").unwrap_err(), CStr::from_bytes_with_nul(b"a\0b\0").unwrap_err());
    println!("{}", matches!(owned.as_c_str().to_bytes(), b"owned") && c"a" < c"ab");
}
