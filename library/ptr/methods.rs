//! The methods that `*const T`, `*mut T` and `NonNull<T>` share. All three lie alike in memory, so `transmute`
//! turns one into another at no cost.

/// The pointer as a `*mut T`.
macro_rules! raw {
    ($pointer:expr) => {
        unsafe { crate::intrinsics::transmute::<Self, *mut T>($pointer) }
    };
}

/// The address of a pointer, as a `*mut u8`.
macro_rules! bytes {
    ($pointer:expr) => {
        raw!($pointer) as *mut u8
    };
}

/// Methods that move a pointer by whole elements, or by bytes. `$steps` is `$count` as a `usize` that wraps around.
macro_rules! steps {
    ([$($safety:tt)?] $name:ident, $by_bytes:ident, |$count:ident: $type:ty| $steps:expr) => {
        #[must_use]
        #[inline(always)]
        pub const $($safety)? fn $name(self, $count: $type) -> Self where T: Sized {
            let moved = crate::intrinsics::offset(raw!(self), $steps);
            unsafe { crate::intrinsics::transmute(moved) }
        }

        #[must_use]
        #[inline(always)]
        pub const $($safety)? fn $by_bytes(self, $count: $type) -> Self {
            self.moved_to(crate::intrinsics::offset(bytes!(self), $steps))
        }
    };
}

/// `$origin` is what a distance is measured from, and `$target` what is copied to.
macro_rules! reading_methods {
    (origin: $origin:ty, any_origin: $any_origin:ty, target: $target:ty) => {
        #[inline(always)]
        const fn moved_to(self, address: *const u8) -> Self {
            let moved = crate::intrinsics::with_address(raw!(self), address);
            unsafe { crate::intrinsics::transmute(moved) }
        }

        steps!([unsafe] add, byte_add, |count: usize| count);
        steps!([unsafe] sub, byte_sub, |count: usize| crate::intrinsics::wrapping_sub(0, count));
        steps!([unsafe] offset, byte_offset, |count: isize| count as usize);

        pub const unsafe fn offset_from(self, origin: $origin) -> isize where T: Sized {
            assert!(size_of::<T>() > 0);
            unsafe { self.byte_offset_from(origin) / size_of::<T>() as isize }
        }

        pub const unsafe fn byte_offset_from<U: ?Sized>(self, origin: $any_origin) -> isize {
            let origin = unsafe { crate::intrinsics::transmute::<_, *const U>(origin) } as *const u8;
            crate::intrinsics::wrapping_sub(bytes!(self) as isize, origin as isize)
        }

        pub const unsafe fn offset_from_unsigned(self, origin: $origin) -> usize where T: Sized {
            unsafe { self.offset_from(origin) as usize }
        }

        pub const unsafe fn byte_offset_from_unsigned<U: ?Sized>(self, origin: $any_origin) -> usize {
            unsafe { self.byte_offset_from(origin) as usize }
        }

        #[inline(always)]
        pub const unsafe fn read(self) -> T where T: Sized {
            unsafe { crate::intrinsics::read(raw!(self)) }
        }

        pub const unsafe fn read_unaligned(self) -> T where T: Sized {
            unsafe { super::read_unaligned(raw!(self)) }
        }

        pub unsafe fn read_volatile(self) -> T where T: Sized {
            unsafe { super::read_volatile(raw!(self)) }
        }

        pub const unsafe fn copy_to(self, to: $target, count: usize) where T: Sized {
            unsafe { crate::intrinsics::copy(raw!(self), crate::intrinsics::transmute(to), count) }
        }

        pub const unsafe fn copy_to_nonoverlapping(self, to: $target, count: usize) where T: Sized {
            unsafe { self.copy_to(to, count) }
        }

        /// How many elements further on the pointer is aligned, or `usize::MAX` if it never is.
        #[must_use]
        pub fn align_offset(self, align: usize) -> usize where T: Sized {
            assert!(align.is_power_of_two(), "align_offset: align is not a power-of-two");
            super::steps_to_alignment(bytes!(self) as usize, size_of::<T>(), align)
        }

        #[must_use]
        pub fn is_aligned(self) -> bool where T: Sized {
            bytes!(self) as usize % align_of::<T>() == 0
        }
    };
}

/// `$source` is what is copied from.
macro_rules! writing_methods {
    (source: $source:ty) => {
        #[inline(always)]
        pub const unsafe fn write(self, value: T)
        where
            T: Sized,
        {
            unsafe { crate::intrinsics::write(raw!(self), value) }
        }

        pub const unsafe fn write_unaligned(self, value: T)
        where
            T: Sized,
        {
            unsafe { super::write_unaligned(raw!(self), value) }
        }

        pub unsafe fn write_volatile(self, value: T)
        where
            T: Sized,
        {
            unsafe { super::write_volatile(raw!(self), value) }
        }

        pub const unsafe fn write_bytes(self, byte: u8, count: usize)
        where
            T: Sized,
        {
            unsafe { super::write_bytes(raw!(self), byte, count) }
        }

        pub const unsafe fn replace(self, value: T) -> T
        where
            T: Sized,
        {
            unsafe { super::replace(raw!(self), value) }
        }

        pub const unsafe fn swap(self, other: Self)
        where
            T: Sized,
        {
            unsafe { super::swap(raw!(self), raw!(other)) }
        }

        pub const unsafe fn copy_from(self, from: $source, count: usize)
        where
            T: Sized,
        {
            unsafe { crate::intrinsics::copy(crate::intrinsics::transmute(from), raw!(self), count) }
        }

        pub const unsafe fn copy_from_nonoverlapping(self, from: $source, count: usize)
        where
            T: Sized,
        {
            unsafe { self.copy_from(from, count) }
        }

        pub unsafe fn drop_in_place(self) {
            unsafe { crate::intrinsics::drop_in_place(raw!(self)) }
        }
    };
}

/// Pointers are ordered by their addresses, and then by how much they point to.
macro_rules! order_by_address {
    ($type:ty) => {
        impl<T: ?Sized> Ord for $type {
            fn cmp(&self, other: &Self) -> crate::cmp::Ordering {
                let key = |pointer| (bytes!(pointer) as usize, crate::intrinsics::size_of_val(raw!(pointer)));
                key(*self).cmp(&key(*other))
            }
        }

        impl<T: ?Sized> PartialOrd for $type {
            fn partial_cmp(&self, other: &Self) -> Option<crate::cmp::Ordering> {
                Some(Ord::cmp(self, other))
            }
        }
    };
}
