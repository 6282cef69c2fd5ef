//! SipHash-1-3 with a key of zeros (Aumasson and Bernstein), so that a printed hash is the one std gives.

use super::Hasher;

#[derive(Clone, Debug)]
pub struct DefaultHasher {
    state: [u64; 4],
    /// The bytes that do not fill a word yet.
    pending: u64,
    length: u8,
}

impl DefaultHasher {
    #[must_use]
    pub const fn new() -> DefaultHasher {
        let state =
            [0x736F_6D65_7073_6575, 0x646F_7261_6E64_6F6D, 0x6C79_6765_6E65_7261, 0x7465_6462_7974_6573];
        DefaultHasher { state, pending: 0, length: 0 }
    }

    fn round(&mut self) {
        let [a, b, c, d] = self.state;
        let (a, c) = (a.wrapping_add(b), c.wrapping_add(d));
        let (b, d) = (b.rotate_left(13) ^ a, d.rotate_left(16) ^ c);
        let (a, c) = (a.rotate_left(32).wrapping_add(d), c.wrapping_add(b));
        self.state = [a, b.rotate_left(17) ^ c, c.rotate_left(32), d.rotate_left(21) ^ a];
    }

    fn absorb(&mut self, word: u64) {
        self.state[3] ^= word;
        self.round();
        self.state[0] ^= word;
    }
}

impl Default for DefaultHasher {
    fn default() -> DefaultHasher {
        DefaultHasher::new()
    }
}

impl Hasher for DefaultHasher {
    fn write(&mut self, bytes: &[u8]) {
        for &byte in bytes {
            self.pending |= (byte as u64) << (8 * (self.length % 8));
            self.length = self.length.wrapping_add(1);
            if self.length % 8 == 0 {
                self.absorb(self.pending);
                self.pending = 0;
            }
        }
    }

    fn finish(&self) -> u64 {
        let mut last = self.clone();
        last.absorb((self.length as u64) << 56 | self.pending);
        last.state[2] ^= 0xFF;
        for _ in 0..3 {
            last.round();
        }
        let [a, b, c, d] = last.state;
        a ^ b ^ c ^ d
    }
}
