//! A counted pointer for unsafe code: as a raw pointer that keeps its count, pinned, or with contents that come later.

macro_rules! raw_counted_pointer {
    ($name:ident) => {
        use crate::mem::MaybeUninit;

        impl<T: ?Sized> $name<T> {
            #[must_use]
            pub fn into_raw(this: Self) -> *const T {
                let value = this.0.0;
                forget(this);
                value
            }

            pub unsafe fn from_raw(value: *const T) -> Self {
                $name(NonNull(value))
            }

            pub unsafe fn increment_strong_count(value: *const T) {
                counts(NonNull(value)).strong += 1;
            }

            pub unsafe fn decrement_strong_count(value: *const T) {
                drop($name(NonNull(value)))
            }
        }

        impl<T> $name<T> {
            pub fn pin(value: T) -> crate::pin::Pin<Self> {
                unsafe { crate::pin::Pin::new_unchecked(Self::new(value)) }
            }

            #[must_use]
            pub fn new_uninit() -> $name<MaybeUninit<T>> {
                $name::new(MaybeUninit::uninit())
            }

            #[must_use]
            pub fn new_zeroed() -> $name<MaybeUninit<T>> {
                $name::new(MaybeUninit::zeroed())
            }
        }

        impl<T> $name<[T]> {
            #[must_use]
            pub fn new_uninit_slice(length: usize) -> $name<[MaybeUninit<T>]> {
                $name(move_out_of_box(Box::new_uninit_slice(length)))
            }

            #[must_use]
            pub fn new_zeroed_slice(length: usize) -> $name<[MaybeUninit<T>]> {
                $name(move_out_of_box(Box::new_zeroed_slice(length)))
            }
        }

        impl<T> $name<MaybeUninit<T>> {
            pub unsafe fn assume_init(self) -> $name<T> {
                $name(NonNull(Self::into_raw(self) as *const T))
            }
        }

        impl<T> $name<[MaybeUninit<T>]> {
            pub unsafe fn assume_init(self) -> $name<[T]> {
                $name(NonNull(Self::into_raw(self) as *const [T]))
            }
        }

        impl<T: ?Sized> Weak<T> {
            #[must_use]
            pub fn into_raw(self) -> *const T {
                let value = self.0.0;
                forget(self);
                value
            }

            pub unsafe fn from_raw(value: *const T) -> Self {
                Weak(NonNull(value))
            }
        }
    };
}
