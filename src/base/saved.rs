//! How a file on disk differs from its decoded text, for tools that edit the file by byte offsets.

/// The default is UTF-8 with `\n` line ends and no byte-order mark.
#[derive(Default)]
pub(crate) struct SavedForm {
    pub mark_bytes: u32,
    pub is_utf16: bool,
    /// The offset in the text of each `\n` that has lost a `\r`.
    pub carriage_returns: Vec<u32>,
    /// The offset in the text of each byte that a character has gained over its one in Windows-1252.
    pub gained_bytes: Vec<u32>,
}

impl SavedForm {
    /// The offset in the file of an offset in its text. One at a line's end stays before the `\r`.
    pub fn offset(&self, text: &str, offset: u32) -> u32 {
        let lost = self.carriage_returns.partition_point(|&line_end| line_end < offset) as u32;
        let gained = self.gained_bytes.partition_point(|&byte| byte < offset) as u32;
        let before = || text[..text.floor_char_boundary(offset as usize)].encode_utf16().count() as u32;
        self.mark_bytes + if self.is_utf16 { 2 * (before() + lost) } else { offset + lost - gained }
    }

    /// Text that is to be put into the file.
    pub fn with_own_line_ends(&self, text: &str) -> String {
        if self.carriage_returns.is_empty() { text.into() } else { text.replace('\n', "\r\n") }
    }
}
