//! Hints to the optimiser.

/// Returns its argument through a call that the optimiser leaves in place.
#[inline(never)]
pub const fn black_box<T>(value: T) -> T {
    value
}

pub fn spin_loop() {}

pub const unsafe fn unreachable_unchecked() -> ! {
    unsafe { crate::intrinsics::unreachable() }
}

pub const unsafe fn assert_unchecked(holds: bool) {
    if !holds {
        unsafe { unreachable_unchecked() }
    }
}
