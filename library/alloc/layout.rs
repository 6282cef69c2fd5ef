//! The size and the alignment of a block of memory.

use crate::ptr::NonNull;

/// The alignment is a power of two, and the size rounded up to it is at most `isize::MAX`.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Layout {
    size: usize,
    align: usize,
}

#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct LayoutError;

error_message!(LayoutError, "invalid parameters to Layout::from_size_align");

impl Layout {
    pub const fn from_size_align(size: usize, align: usize) -> Result<Layout, LayoutError> {
        if align.is_power_of_two() && size <= isize::MAX as usize - (align - 1) {
            Ok(Layout { size, align })
        } else {
            Err(LayoutError)
        }
    }

    #[must_use]
    pub const unsafe fn from_size_align_unchecked(size: usize, align: usize) -> Layout {
        Layout { size, align }
    }

    #[must_use]
    pub const fn new<T>() -> Layout {
        Layout { size: size_of::<T>(), align: align_of::<T>() }
    }

    #[must_use]
    pub const fn for_value<T: ?Sized>(value: &T) -> Layout {
        Layout { size: size_of_val(value), align: align_of_val(value) }
    }

    pub const fn array<T>(count: usize) -> Result<Layout, LayoutError> {
        Layout::new::<T>().repeat_packed(count)
    }

    #[must_use]
    pub const fn size(&self) -> usize {
        self.size
    }

    #[must_use]
    pub const fn align(&self) -> usize {
        self.align
    }

    #[must_use]
    pub const fn dangling_ptr(&self) -> NonNull<u8> {
        NonNull(self.align as *const u8)
    }

    pub const fn align_to(&self, align: usize) -> Result<Layout, LayoutError> {
        if !align.is_power_of_two() {
            return Err(LayoutError);
        }
        Layout::from_size_align(self.size, if align > self.align { align } else { self.align })
    }

    #[must_use]
    pub const fn pad_to_align(&self) -> Layout {
        Layout { size: self.size.next_multiple_of(self.align), align: self.align }
    }

    /// Places `next` behind this, as a field of a `repr(C)` struct. Also gives its offset.
    pub const fn extend(&self, next: Layout) -> Result<(Layout, usize), LayoutError> {
        let offset = self.size.next_multiple_of(next.align);
        match (Layout { size: offset + next.size, align: self.align }).align_to(next.align) {
            Ok(whole) => Ok((whole, offset)),
            Err(error) => Err(error),
        }
    }

    pub const fn extend_packed(&self, next: Layout) -> Result<Layout, LayoutError> {
        Layout::from_size_align(self.size + next.size, self.align)
    }

    /// An array of `count`, without padding after the last. Also gives the distance from one to the next.
    pub const fn repeat(&self, count: usize) -> Result<(Layout, usize), LayoutError> {
        let stride = self.pad_to_align().size;
        let size = if count == 0 { 0 } else { stride.saturating_mul(count - 1).saturating_add(self.size) };
        match Layout::from_size_align(size, self.align) {
            Ok(whole) => Ok((whole, stride)),
            Err(error) => Err(error),
        }
    }

    pub const fn repeat_packed(&self, count: usize) -> Result<Layout, LayoutError> {
        Layout::from_size_align(self.size.saturating_mul(count), self.align)
    }
}

impl crate::fmt::Debug for Layout {
    fn fmt(&self, f: &mut crate::fmt::Formatter<'_>) -> crate::fmt::Result {
        let align = format_args!("{} (1 << {})", self.align, self.align.trailing_zeros());
        f.debug_struct("Layout").field("size", &self.size).field("align", &align).finish()
    }
}
