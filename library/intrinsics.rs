//! What the compiler provides and the library is built on.
//!
//! An `if` on `size_of`, `needs_drop`, `is_signed` or `is_primitive` is decided for each instance of a
//! generic function, and the other branch is never compiled.

// Types.

#[intrinsic]
pub(crate) const fn size_of<T>() -> usize;
#[intrinsic]
pub(crate) const fn align_of<T>() -> usize;
#[intrinsic]
pub(crate) const fn size_of_val<T: ?Sized>(value: *const T) -> usize;
#[intrinsic]
pub(crate) const fn align_of_val<T: ?Sized>(value: *const T) -> usize;
#[intrinsic]
pub(crate) const fn needs_drop<T>() -> bool;
#[intrinsic]
pub(crate) const fn is_signed<T>() -> bool;
/// Whether `T` is a number, `bool` or `char`, so that its `clone` is a plain copy.
#[intrinsic]
pub(crate) const fn is_primitive<T>() -> bool;
#[intrinsic]
pub(crate) const fn type_name<T: ?Sized>() -> &'static str;
/// A number that no other type of the program has.
#[intrinsic]
pub(crate) const fn type_id<T: ?Sized>() -> u32;
/// The number of the variant, cast to the integer type `D`.
#[intrinsic]
pub(crate) const fn discriminant<T, D>(value: &T) -> D;
/// The size of the integer in an enum's `repr`. It is 0 for `isize`, which an enum without one has too.
#[intrinsic]
pub(crate) const fn discriminant_size<T>() -> usize;
#[intrinsic]
pub(crate) const fn has_signed_discriminant<T>() -> bool;

// Memory. Counts are in elements.

#[intrinsic]
pub(crate) const unsafe fn read<T>(from: *const T) -> T;
#[intrinsic]
pub(crate) const unsafe fn write<T>(to: *mut T, value: T);
#[intrinsic]
pub(crate) unsafe fn drop_in_place<T: ?Sized>(value: *mut T);
#[intrinsic]
pub(crate) const fn forget<T>(value: T);
#[intrinsic]
pub(crate) const unsafe fn uninitialized<T>() -> T;
#[intrinsic]
pub(crate) const unsafe fn transmute<A, B>(value: A) -> B;
/// Wraps around, so a negated count goes backwards.
#[intrinsic]
pub(crate) const fn offset<T>(pointer: *const T, count: usize) -> *mut T;
/// The two ranges may overlap.
#[intrinsic]
pub(crate) const unsafe fn copy<T>(from: *const T, to: *mut T, count: usize);
#[intrinsic]
pub(crate) const unsafe fn fill<T>(to: *mut T, byte: u8, count: usize);
#[intrinsic]
pub(crate) const fn slice_from_parts<T>(start: *const T, length: usize) -> *mut [T];
#[intrinsic]
pub(crate) const fn slice_length<T>(slice: *const [T]) -> usize;
/// Keeps the length or the vtable of `pointer`.
#[intrinsic]
pub(crate) const fn with_address<T: ?Sized>(pointer: *const T, address: *const u8) -> *mut T;
/// Consumes the function, but not the memory that holds it.
#[intrinsic]
pub(crate) unsafe fn call_once_in_place<A, F: FnOnce<A> + ?Sized>(
    function: *mut F,
    arguments: A,
) -> F::Output;
#[intrinsic]
pub(crate) const unsafe fn unreachable() -> !;

// The operators on primitives, with their checks.

#[intrinsic]
pub(crate) const fn add<T>(left: T, right: T) -> T;
#[intrinsic]
pub(crate) const fn sub<T>(left: T, right: T) -> T;
#[intrinsic]
pub(crate) const fn mul<T>(left: T, right: T) -> T;
#[intrinsic]
pub(crate) const fn div<T>(left: T, right: T) -> T;
#[intrinsic]
pub(crate) const fn rem<T>(left: T, right: T) -> T;
#[intrinsic]
pub(crate) const fn bit_and<T>(left: T, right: T) -> T;
#[intrinsic]
pub(crate) const fn bit_or<T>(left: T, right: T) -> T;
#[intrinsic]
pub(crate) const fn bit_xor<T>(left: T, right: T) -> T;
#[intrinsic]
pub(crate) const fn shl<T, U>(value: T, amount: U) -> T;
#[intrinsic]
pub(crate) const fn shr<T, U>(value: T, amount: U) -> T;
#[intrinsic]
pub(crate) const fn neg<T>(value: T) -> T;
#[intrinsic]
pub(crate) const fn not<T>(value: T) -> T;
#[intrinsic]
pub(crate) const fn eq<T>(left: T, right: T) -> bool;
#[intrinsic]
pub(crate) const fn ne<T>(left: T, right: T) -> bool;
#[intrinsic]
pub(crate) const fn lt<T>(left: T, right: T) -> bool;
#[intrinsic]
pub(crate) const fn le<T>(left: T, right: T) -> bool;
#[intrinsic]
pub(crate) const fn gt<T>(left: T, right: T) -> bool;
#[intrinsic]
pub(crate) const fn ge<T>(left: T, right: T) -> bool;
/// `as`, which here also turns any integer into a `char`, unchecked.
#[intrinsic]
pub(crate) const fn cast<A, B>(value: A) -> B;

// Arithmetic that has no operator.

#[intrinsic]
pub(crate) const fn wrapping_add<T>(left: T, right: T) -> T;
#[intrinsic]
pub(crate) const fn wrapping_sub<T>(left: T, right: T) -> T;
#[intrinsic]
pub(crate) const fn wrapping_mul<T>(left: T, right: T) -> T;
#[intrinsic]
pub(crate) const fn wrapping_shl<T>(value: T, amount: u32) -> T;
#[intrinsic]
pub(crate) const fn wrapping_shr<T>(value: T, amount: u32) -> T;
#[intrinsic]
pub(crate) const fn add_overflows<T>(left: T, right: T) -> bool;
#[intrinsic]
pub(crate) const fn sub_overflows<T>(left: T, right: T) -> bool;
#[intrinsic]
pub(crate) const fn mul_overflows<T>(left: T, right: T) -> bool;
#[intrinsic]
pub(crate) const fn leading_zeros(value: u32) -> u32;
#[intrinsic]
pub(crate) fn sqrt<T>(value: T) -> T;

// System calls. An `i32` result below zero is a Linux error number, negated.

#[intrinsic]
pub(crate) unsafe fn sys_read(descriptor: u32, buffer: *mut u8, size: usize) -> i32;
#[intrinsic]
pub(crate) unsafe fn sys_write(descriptor: u32, bytes: *const u8, size: usize) -> i32;
#[intrinsic]
pub(crate) unsafe fn sys_open(path: *const u8, mode: u32) -> i32;
#[intrinsic]
pub(crate) fn sys_close(descriptor: u32) -> i32;
#[intrinsic]
pub(crate) fn sys_is_terminal(descriptor: u32) -> bool;
#[intrinsic]
pub(crate) fn sys_exit(status: i32) -> !;
#[intrinsic]
pub(crate) fn sys_clock() -> u64;
#[intrinsic]
pub(crate) fn sys_grow_heap(size: usize) -> *mut u8;
#[intrinsic]
pub(crate) fn sys_argument(index: usize) -> *const u8;
/// The file's name and its length, the line and the column of the innermost call outside the library.
#[intrinsic]
pub(crate) fn sys_panic_site() -> (*const u8, usize, u32, u32);

// The source.

/// The place of this call, which in a `#[track_caller]` function is the caller's.
#[intrinsic]
pub(crate) const fn current_location() -> &'static crate::panic::Location<'static>;
